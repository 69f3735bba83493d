//! Which ways run, and how the work is shared among them.
//!
//! This file chooses the route: a run in the order itself, or one in grevlex and a conversion. `algorithms` chooses
//! what a run uses. All decisions go by the work clock and never by the time, so they are the same on every machine.

mod algorithms;
mod review;
mod thresholds;

use super::Problem;
use super::convert::ByGrevlex;
use super::run::Run;
use super::tape::Course;
use super::way::{Progress, Turn, Way};
use crate::control::{Algorithm, Log};
use crate::error::{Result, Retry};
use crate::matrix::FiniteField;
use algorithms::choose;
use thresholds::ATTEMPT;

/// The basis by a run in the order itself, if that takes little work.
fn attempt<'c, F: FiniteField>(
    problem: &Problem,
    start: Course<'c, F>,
    log: &mut Log,
) -> Result<Option<Course<'c, F>>> {
    let control = start.control;
    let mut turn = Turn {
        log,
        limit: control.limit_after(ATTEMPT),
    };
    let mut run = Run::new(problem.clone(), start, None, choose);
    while !control.has_passed(turn.limit) {
        match run.advance(&mut (), &mut turn) {
            Ok(Progress::Finished(course)) => return Ok(Some(course)),
            Ok(Progress::Unfinished) => {}
            Err(error) if error.asks_for(Retry::Later) || error.asks_for(Retry::WiderExponents) => {
                break;
            }
            Err(error) => return Err(error),
        }
    }
    Ok(None)
}

fn route<'c, F: FiniteField>(
    problem: &Problem,
    start: Course<'c, F>,
    log: &mut Log,
) -> Result<Course<'c, F>> {
    let order = &problem.order;
    if start.list.shape.is_homogeneous(start.control)? {
        // The terms of a homogeneous polynomial compare alike whether or not the degree comes first.
        let graded = Problem {
            order: order.refining(vec![1; order.variables]),
            ..*problem
        };
        let is_same = graded.order == *order;
        let course = Run::new(graded, start, None, choose).finish(&mut (), log)?;
        return if is_same {
            Ok(course)
        } else {
            course.by_lead(order)
        };
    }
    if order.is_graded() || problem.known == start.list.len() {
        return Run::new(problem.clone(), start, None, choose).finish(&mut (), log);
    }
    if matches!(problem.algorithm, Algorithm::Auto | Algorithm::F4)
        && let Some(course) = attempt(problem, start.fork()?, log)?
    {
        return Ok(course);
    }
    ByGrevlex::new(problem.clone(), start, choose)?.finish(&mut (), log)
}

/// Takes a course from the generators to the reduced basis.
pub(super) fn solve<'c, F: FiniteField>(
    problem: &Problem,
    start: Course<'c, F>,
    log: &mut Log,
) -> Result<Course<'c, F>> {
    let course = route(problem, start, log)?;
    log.algorithm = course.algorithm;
    Ok(course)
}
