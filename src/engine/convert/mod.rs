//! From the reduced basis in one order to that in another.
//!
//! ```text
//!   the leads stay leads          ->  sort
//!   finitely many solutions       ->  the Hermite form (`hermite`) for an order like lex, and otherwise FGLM
//!   otherwise  ->  homogenise  ->  a run driven by the Hilbert series  ->  dehomogenise and interreduce
//! ```

mod chains;
mod closed;
mod feet;
mod fglm;
mod hermite;
mod plan;
mod quotient;

pub(super) use fglm::FglmStage;
pub(super) use hermite::HermiteStage;

use super::Problem;
use super::legs::{Next, and_then};
use super::tape::{Course, Stage};
use super::way::BoxedWay;
use crate::control::{Phase, boxed};
use crate::error::Result;
use crate::matrix::FiniteField;
use crate::poly::hilbert;
use crate::poly::{ExponentVectors, Rearrangement, TermOrder, staircase, total_degree};
use feet::Feet;
use fglm::Fglm;
use plan::Plan;
use std::sync::Arc;

/// FGLM keeps dense vectors, so its memory is the square of the number of solutions.
const MOST_FOR_FGLM: usize = 1 << 14;
/// Exchanges take at least the square of the number of solutions in time, which past this is mostly hours.
const MOST_SOLUTIONS: usize = 1 << 18;

/// Dividing a foot may meet so many monomials for each solution.
const MONOMIALS_PER_SOLUTION: f64 = 64.0;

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
    drop(reordered);

    // In a homogeneous ideal, dense vectors would run across all degrees, where matrices take one at a time.
    if order.slots.is_some() || shape.is_homogeneous(control)? {
        return by_another_run(course, source, problem, solve);
    }
    let Some(standard) = staircase::standard_monomials(&shape, &source, MOST_SOLUTIONS, control)?
    else {
        return by_another_run(course, source, problem, solve);
    };
    let Some(feet) = Feet::for_shape_position(order, standard.len(), control)? else {
        return by_fglm(course, source, standard, problem, solve);
    };
    by_hermite_form(feet, course, source, standard, problem, solve)
}

/// The degree up to which feet are worth dividing. A division may meet every monomial of lower degree, whereas FGLM
/// divides only the multiples of standard monomials by a variable.
fn most_degree_of_feet(standard: &ExponentVectors) -> u64 {
    if standard.len() > MOST_FOR_FGLM {
        return u64::MAX;
    }
    let mut degree = 0;
    let mut monomials = 1.0;
    while monomials < MONOMIALS_PER_SOLUTION * standard.len() as f64 {
        degree += 1;
        monomials *= 1.0 + standard.width() as f64 / degree as f64;
    }
    let highest_standard = standard.iter().map(total_degree).max().unwrap_or(0);
    degree.max(highest_standard + 1)
}

/// For finitely many solutions, with these standard monomials. `feet` is a guess at the new staircase.
fn by_hermite_form<'c, F: FiniteField>(
    feet: Feet,
    course: Course<'c, F>,
    source: TermOrder,
    standard: ExponentVectors,
    problem: Problem,
    solve: Solver<'c, F>,
) -> Result<Next<'c, Course<'c, F>>> {
    let control = course.control;
    let most_degree = most_degree_of_feet(&standard);
    if feet.degree() > most_degree {
        return by_fglm(course, source, standard, problem, solve);
    }
    let Some(plan) = Plan::new(&course.list.shape, &source, &standard, feet, control)? else {
        return by_fglm(course, source, standard, problem, solve);
    };
    let exchanges = hermite::start(&plan, &course.list, course.field, control)?;
    Ok(Next::Leg(and_then(exchanges, move |form| {
        let order = &problem.order;
        if let Some(feet) = plan.feet.next_guess(
            &form.lengths,
            plan.chains.len(),
            most_degree,
            order,
            control,
        )? {
            return by_hermite_form(feet, course, source, standard, problem, solve);
        }
        if !plan.feet.chains_increase(&form.lengths, order, control)? {
            return by_fglm(course, source, standard, problem, solve);
        }
        let (basis, stage) = HermiteStage::new(plan, form, course.field, order, control)?;
        let stage = Stage::Hermite(boxed(stage)?);
        Ok(Next::Arrived(course.proceed(basis, Some(stage))))
    })))
}

/// For finitely many solutions, with these standard monomials.
fn by_fglm<'c, F: FiniteField>(
    course: Course<'c, F>,
    source: TermOrder,
    standard: ExponentVectors,
    problem: Problem,
    solve: Solver<'c, F>,
) -> Result<Next<'c, Course<'c, F>>> {
    if standard.len() > MOST_FOR_FGLM {
        return by_another_run(course, source, problem, solve);
    }
    Ok(Next::Leg(boxed(Fglm::new(
        course,
        source,
        standard,
        problem.order,
    )?)?))
}

/// By a run in the new order, which the Hilbert series drives if the old basis gives it.
fn by_another_run<'c, F: FiniteField>(
    course: Course<'c, F>,
    source: TermOrder,
    problem: Problem,
    solve: Solver<'c, F>,
) -> Result<Next<'c, Course<'c, F>>> {
    let control = course.control;
    let order = &problem.order;
    let shape = course.list.shape.clone();
    let is_homogeneous = shape.is_homogeneous(control)?;
    if !is_homogeneous && source != order.grevlex_like() {
        return solve(problem.in_order(order.clone()), course.in_order(order)?).map(Next::Leg);
    }

    // Homogenising a grevlex basis gives a basis of the homogenised ideal, and so its Hilbert series.
    let hilbert = Some(Arc::new(hilbert::target(&shape, order, control)?));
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
