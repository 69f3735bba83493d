//! Proving that a lifted basis is the reduced basis of the input. docs/algorithm.md has the argument.

use super::{Primes, is_groebner, lifted_basis, normal_forms};
use crate::control::{Algorithm, Control, Log, Phase};
use crate::engine::{self, Problem, Tape};
use crate::error::Result;
use crate::field::Rationals;
use crate::poly::{List, TermOrder, staircase, total_degree};
use num_rational::BigRational;

type Polynomials = List<BigRational>;

fn reduces_to_zero(
    dividends: &Polynomials,
    basis: &Polynomials,
    order: &TermOrder,
    control: &Control,
) -> Result<bool> {
    Ok(normal_forms(basis, dividends, order, control)?.shape.terms.is_empty())
}

/// Arnold's test for homogeneous input: a Gröbner basis whose ideal contains the input, and has the leads of the
/// input's basis modulo some prime, generates nothing more.
fn is_basis_of_homogeneous(
    problem: &Problem,
    input: &Polynomials,
    candidate: &Polynomials,
    primes: &mut Primes,
    control: &Control,
) -> Result<bool> {
    let (field, image) = primes.next_image(input, control)?;
    let modular = engine::basis(problem, &image, field, &mut Tape::Off, &mut Log::silent(control), control)?;
    let order = problem.order.refining(vec![1; problem.order.variables]);
    let within = |&index: &usize| {
        input
            .terms(index)
            .all(|term| problem.max_degree.is_none_or(|most| total_degree(term.0) <= most.into()))
    };
    Ok(modular.shape.leads().eq(candidate.shape.leads())
        && candidate.shape.is_homogeneous(control)?
        && reduces_to_zero(
            &input.select((0..input.len()).filter(within), Rationals, &order, control)?,
            candidate,
            &order,
            control,
        )?
        && is_groebner(candidate, &order, problem.max_degree, control)?)
}

pub(crate) fn certify(
    problem: &Problem,
    input: &Polynomials,
    candidate: &Polynomials,
    primes: &mut Primes,
    control: &Control,
) -> Result<bool> {
    control.advance(Phase::Certifying, 0, 0);
    let (order, problem) = (problem.order, &Problem { known: 0, algorithm: Algorithm::Auto, ..*problem });
    if !staircase::is_reduced(&candidate.shape, order, control)? {
        return Ok(false);
    }
    if input.shape.is_homogeneous(control)? {
        return is_basis_of_homogeneous(problem, input, candidate, primes, control);
    }
    // A proved basis of the homogenised generators gives one of the input, which decides what the input contains.
    let (grevlex, homogeneous) =
        (TermOrder::grevlex(order.variables), TermOrder::grevlex(order.variables + 1));
    let (generators, cone) =
        (input.homogenised(Rationals, &homogeneous, control)?, &Problem { order: &homogeneous, ..*problem });
    let proved = lifted_basis(cone, &generators, primes, true, &mut Log::silent(control), control)?;
    let proved = proved.select(0..proved.len(), Rationals, &grevlex, control)?;
    if !reduces_to_zero(
        &candidate.select(0..candidate.len(), Rationals, &grevlex, control)?,
        &proved,
        &grevlex,
        control,
    )? {
        return Ok(false);
    }
    if *order == grevlex {
        return Ok(staircase::corners(&proved.shape, order, control)?.iter().eq(candidate.shape.leads()));
    }
    Ok(reduces_to_zero(input, candidate, order, control)? && is_groebner(candidate, order, None, control)?)
}
