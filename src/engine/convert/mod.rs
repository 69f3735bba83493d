//! From the reduced basis in one order to that in another.
//!
//! ```text
//!   the leads stay leads          ->  sort
//!   finitely many solutions       ->  FGLM
//!   otherwise  ->  homogenise  ->  a run driven by the Hilbert series  ->  dehomogenise and interreduce
//! ```

mod fglm;
mod quotient;

pub(super) use fglm::FglmStage;

use super::Problem;
use super::legs::{Next, and_then};
use super::tape::Course;
use super::way::BoxedWay;
use crate::control::{Phase, boxed};
use crate::error::Result;
use crate::matrix::FiniteField;
use crate::poly::hilbert::Splitter;
use crate::poly::{Rearrangement, TermOrder, staircase};
use fglm::Fglm;
use std::sync::Arc;

/// FGLM keeps dense vectors, so its memory is the square of the number of solutions.
const MOST_SOLUTIONS: usize = 1 << 14;

/// Sets up the ways to a basis in one order. The race supplies it.
pub(super) type Solver<'c, F> = fn(Problem, Course<'c, F>) -> Result<BoxedWay<'c, Course<'c, F>>>;

/// Goes on from a course whose list is the reduced basis in `source`.
pub(super) fn convert<'c, F: FiniteField>(
    course: Course<'c, F>,
    source: TermOrder,
    problem: Problem,
    solve: Solver<'c, F>,
) -> Result<Next<'c, Course<'c, F>>> {
    let control = course.control;
    let order = &problem.order;
    let shape = course.list.shape.clone();
    control.advance(Phase::ChangeOfOrder, 0, 0);

    let reordered = Rearrangement::new(&shape, 0..shape.len(), order, control)?;
    if reordered.to.leads().eq(shape.leads()) {
        return course
            .rearranged(reordered)?
            .by_lead(order)
            .map(Next::Arrived);
    }
    let is_homogeneous = shape.is_homogeneous(control)?;
    // In a homogeneous ideal, FGLM's dense vectors would run across all degrees, where matrices take one at a time.
    if !is_homogeneous
        && let Some(standard) =
            staircase::standard_monomials(&shape, &source, MOST_SOLUTIONS, control)?
    {
        return Ok(Next::Leg(boxed(Fglm::new(
            course,
            source,
            standard,
            problem.order,
        )?)?));
    }
    if !is_homogeneous && source != TermOrder::grevlex(order.variables) {
        return solve(
            problem.in_order(order.clone()),
            course.rearranged(reordered)?,
        )
        .map(Next::Leg);
    }
    drop(reordered);

    // Homogenising a grevlex basis gives a basis of the homogenised ideal, and so its Hilbert series.
    let leads = shape.leads().map(|lead| lead.iter().copied());
    let hilbert = Some(Arc::new(Splitter::new(control).wrapped_numerator(
        leads,
        &vec![1; order.variables],
        control,
    )?));
    let graded = if is_homogeneous {
        order.refining(vec![1; order.variables])
    } else {
        order.homogenised()
    };
    let course = course.in_order(&graded)?;
    let driven = solve(
        Problem {
            hilbert,
            ..problem.in_order(graded)
        },
        course,
    )?;
    Ok(Next::Leg(and_then(driven, move |course| {
        if is_homogeneous {
            return course.by_lead(&problem.order).map(Next::Arrived);
        }
        // Setting the new variable to 1 gives a Gröbner basis, which only needs interreducing.
        let course = course.in_order(&problem.order)?;
        solve(
            Problem {
                known: course.list.len(),
                ..problem
            },
            course,
        )
        .map(Next::Leg)
    })))
}
