//! Which ways run, and how the work is shared among them.
//!
//! No way is the fastest on every input, and which one will be cannot be told from the input. So all that are
//! promising run in turns, and the first to finish gives the basis.
//!
//! ```text
//!   in the order itself      Buchberger's algorithm, eager and patient
//!                            matrices:  signatures, and F4 beside them if they are losing    (algorithms)
//!   by way of grevlex        those two in grevlex, and then a conversion
//!   by way of another order  if the input is a basis in that, or looks like one in lex
//! ```
//!
//! This file enters the contestants, `contest` shares the work among them, and `thresholds` has every figure. All
//! decisions go by the work clock and never by the time, so they are the same on every machine.

mod algorithms;
mod contest;
mod contestant;
mod remainders;
mod review;
mod structure;
mod thresholds;

pub(crate) use remainders::normal_forms;

use super::buchberger::Temper;
use super::convert::convert;
use super::legs::{Next, and_then, deferred};
use super::run::Run;
use super::tape::Course;
use super::way::BoxedWay;
use super::widening::Widening;
use super::{Problem, buchberger};
use crate::control::{Algorithm, Log, boxed};
use crate::error::Result;
use crate::matrix::FiniteField;
use crate::poly::{Rearrangement, TermOrder};
use contest::Contest;
use contestant::{Contestant, Odds};
use thresholds::odds;

type Route<'c, F> = BoxedWay<'c, Course<'c, F>>;
type Entry<'c, F> = Contestant<'c, Course<'c, F>>;

/// Buchberger's algorithm in the problem's order.
fn term_by_term<'c, F: FiniteField>(
    problem: Problem,
    temper: Temper,
    start: Course<'c, F>,
) -> Route<'c, F> {
    let order = problem.order.clone();
    let largest_exponent = start.list.shape.largest_exponent();
    Box::new(Widening::new(
        order,
        largest_exponent,
        move |packing, _: &mut Log| buchberger::start(&problem, temper, start.clone(), packing),
    ))
}

/// A run on matrices in the problem's order.
fn on_matrices<'c, F: FiniteField>(problem: Problem, start: Course<'c, F>) -> Route<'c, F> {
    let order = problem.order.clone();
    let largest_exponent = start.list.shape.largest_exponent();
    Box::new(Widening::new(
        order,
        largest_exponent,
        move |packing, log: &mut Log| {
            let choose =
                |input, workspace: &mut _| algorithms::choose(&problem, input, workspace, log);
            Ok(boxed(Run::new(&problem, start.clone(), packing, choose)?)? as Route<F>)
        },
    ))
}

/// The basis in `source`, and then a conversion.
fn by_way_of<'c, F: FiniteField>(
    source: TermOrder,
    problem: Problem,
    start: Course<'c, F>,
) -> Route<'c, F> {
    deferred(move || {
        let mut in_source = problem.in_order(source.clone());
        if problem.basis_in.as_ref() == Some(&source) {
            in_source.known = start.list.len();
        }
        let first = in_order_itself(in_source, start.in_order(&source)?)?;
        Ok(and_then(first, move |course| {
            convert(course, source, problem, in_order_itself)
        }))
    })
}

/// The ways that the problem's algorithm allows in its own order.
fn entries_in_order<'c, F: FiniteField>(
    problem: &Problem,
    start: &Course<'c, F>,
) -> Result<Vec<Entry<'c, F>>> {
    let shape = &start.list.shape;
    let is_homogeneous = shape.is_homogeneous(start.control)?;
    let is_square = shape.len() >= shape.variables();
    let [for_terms, for_matrices] = match (problem.order.is_graded(), is_homogeneous) {
        (_, true) => odds::HOMOGENEOUS,
        (true, false) => odds::GRADED,
        (false, false) if is_square => odds::UNGRADED_SQUARE,
        (false, false) => odds::UNGRADED,
    };
    let mut entries = Vec::new();
    if matches!(problem.algorithm, Algorithm::Auto | Algorithm::Buchberger) {
        entries.push(Contestant::new(
            term_by_term(problem.clone(), Temper::Eager, start.clone()),
            for_terms,
        ));
        // Only without a degree in the order can a division raise the sugar.
        if !problem.order.is_graded() && !is_homogeneous {
            let patient = term_by_term(problem.clone(), Temper::Patient, start.clone());
            entries.push(Contestant::new(
                patient,
                if is_square {
                    odds::PATIENT_SQUARE
                } else {
                    odds::PATIENT
                },
            ));
        }
    }
    if problem.algorithm != Algorithm::Buchberger {
        entries.push(Contestant::new(
            on_matrices(problem.clone(), start.clone()),
            for_matrices,
        ));
    }
    // Only then does a degree mean the same to both: the basis is complete below it.
    if is_homogeneous {
        entries.iter_mut().for_each(Contestant::keep_milestones);
    }
    Ok(entries)
}

fn in_order_itself<'c, F: FiniteField>(
    problem: Problem,
    start: Course<'c, F>,
) -> Result<Route<'c, F>> {
    Ok(Box::new(Contest::new(
        entries_in_order(&problem, &start)?,
        start.control,
    )))
}

/// All the ways to a basis, for generators whose degrees are alike.
fn contest<'c, F: FiniteField>(problem: Problem, start: Course<'c, F>) -> Result<Route<'c, F>> {
    let control = start.control;
    let shape = &start.list.shape;
    let order = &problem.order;
    let is_auto = problem.algorithm == Algorithm::Auto;
    if problem.known == shape.len() || problem.algorithm == Algorithm::Buchberger {
        return in_order_itself(problem, start);
    }

    // Signatures need a graded order.
    let runs_in_order = order.is_graded() || is_auto || problem.algorithm == Algorithm::F4;
    let mut entries = if runs_in_order {
        entries_in_order(&problem, &start)?
    } else {
        Vec::new()
    };
    let mut enter = |source: TermOrder, odds: Odds| {
        entries.push(Contestant::new(
            by_way_of(source, problem.clone(), start.clone()),
            odds,
        ));
    };
    // A conversion needs the whole basis, and a graph's in grevlex is no nearer to that in blocks.
    let may_convert = problem.bound.0.is_none() && !(order.has_blocks() && runs_in_order);
    let grevlex = order.grevlex_like();
    if may_convert && *order != grevlex && (is_auto || !order.is_graded()) {
        enter(grevlex.clone(), odds::BY_GREVLEX);
    }
    if may_convert && is_auto {
        match &problem.basis_in {
            Some(source) if *source != grevlex => enter(source.clone(), odds::BY_OWN_ORDER),
            None if order.slots.is_none() && structure::looks_like_lex_basis(shape, control)? => {
                enter(TermOrder::lex(order.variables), odds::BY_OWN_ORDER)
            }
            _ => {}
        }
    }
    Ok(Box::new(Contest::new(entries, control)))
}

/// Finds the basis of the generators of low degree first, so that the others can be reduced by repeated squaring.
fn low_degrees_first<'c, F: FiniteField>(
    problem: Problem,
    start: Course<'c, F>,
    low: &[usize],
    high: &[usize],
) -> Result<Route<'c, F>> {
    let Course { field, control, .. } = start;
    let order = &problem.order;
    let high = start
        .list
        .select(high.iter().copied(), field, order, control)?;
    let low = Rearrangement::new(&start.list.shape, low.iter().copied(), order, control)?;
    let first = contest(
        Problem {
            basis_in: None,
            ..problem.clone()
        },
        start.rearranged(low)?,
    )?;
    Ok(and_then(first, move |course| {
        let order = &problem.order;
        let remainders = normal_forms(&course.list, &high, field, order, control)?;
        let list = course.list.joined(&remainders, field, order, control)?;
        let problem = Problem {
            known: course.list.len(),
            basis_in: None,
            ..problem
        };
        contest(problem, course.proceed(list, None)).map(Next::Leg)
    }))
}

fn route<'c, F: FiniteField>(problem: Problem, start: Course<'c, F>) -> Result<Route<'c, F>> {
    let control = start.control;
    let shape = start.list.shape.clone();
    if shape.is_homogeneous(control)? {
        // The terms of a homogeneous polynomial compare alike whether or not the degree comes first.
        let graded = problem.order.refining(vec![1; problem.order.variables]);
        if graded == problem.order {
            return contest(problem, start);
        }
        let way = contest(
            Problem {
                order: graded,
                ..problem.clone()
            },
            start,
        )?;
        return Ok(and_then(way, move |course| {
            course.by_lead(&problem.order).map(Next::Arrived)
        }));
    }
    // Over the rationals such powers have endless digits, so there is no stage on a tape for this.
    if problem.algorithm == Algorithm::Auto
        && !start.is_taped()
        && let Some([low, high]) = structure::split_by_degree(&shape, problem.known, control)?
    {
        let [for_waiting, for_all] = odds::OF_HIGH_DEGREES;
        let waiting = low_degrees_first(problem.clone(), start.clone(), &low, &high)?;
        let all_at_once = deferred(move || contest(problem, start));
        let entries = vec![
            Contestant::new(waiting, for_waiting),
            Contestant::new(all_at_once, for_all),
        ];
        return Ok(Box::new(Contest::new(entries, control)));
    }
    contest(problem, start)
}

/// Takes a course from the generators to the reduced basis.
pub(super) fn solve<'c, F: FiniteField>(
    problem: &Problem,
    start: Course<'c, F>,
    log: &mut Log,
) -> Result<Course<'c, F>> {
    let course = route(problem.clone(), start)?.finish(&mut (), log)?;
    log.algorithm = course.algorithm;
    if problem.eliminated.is_none() {
        return Ok(course);
    }
    let shape = &course.list.shape;
    let free = Rearrangement::new(
        shape,
        problem.wanted_members(shape),
        &problem.order,
        course.control,
    )?;
    course.rearranged(free)
}
