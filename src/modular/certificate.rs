//! Proving that a lifted basis is the reduced basis of the input. docs/algorithm.md has the argument.

use super::{Assurance, Bits, Primes, is_groebner, lifted_basis, normal_forms};
use crate::control::{Control, Log, Phase};
use crate::engine::{self, DegreeBound, Problem};
use crate::error::Result;
use crate::field::Rationals;
use crate::poly::{List, TermOrder, staircase};
use num_rational::BigRational;

type Polynomials = List<BigRational>;

fn reduces_to_zero(
    dividends: &Polynomials,
    basis: &Polynomials,
    order: &TermOrder,
    control: &Control,
) -> Result<bool> {
    Ok(normal_forms(basis, dividends, order, control)?
        .shape
        .terms
        .is_empty())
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
    let (field, image) = primes.next_image(input, Bits::ThirtyOne, control)?;
    let modular = engine::perform(problem, &image, field, &mut Log::silent(control), control)?;
    if !modular.shape.leads().eq(candidate.shape.leads())
        || !candidate.shape.is_homogeneous(control)?
    {
        return Ok(false);
    }
    let order = problem.order.refining(vec![1; problem.order.variables]);
    let within_bound =
        (0..input.len()).filter(|&index| problem.bound.admits(input.shape.degree(index)));
    let generators = input.select(within_bound, Rationals, &order, control)?;
    Ok(reduces_to_zero(&generators, candidate, &order, control)?
        && is_groebner(candidate, &order, problem.bound, control)?)
}

/// The short proof for an input that is a Gröbner basis already: each list reduces to zero by the other.
fn is_interreduction(
    input: &Polynomials,
    candidate: &Polynomials,
    order: &TermOrder,
    control: &Control,
) -> Result<bool> {
    let corners = staircase::corners(&input.shape, order, control)?;
    Ok(corners.iter().eq(candidate.shape.leads())
        && reduces_to_zero(candidate, input, order, control)?
        && reduces_to_zero(input, candidate, order, control)?
        && is_groebner(candidate, order, DegreeBound::NONE, control)?)
}

/// A proved grevlex basis of the input, not reduced, from one of the homogenised generators.
fn proved_grevlex_basis(
    input: &Polynomials,
    primes: &mut Primes,
    control: &Control,
) -> Result<Polynomials> {
    let variables = input.shape.variables();
    let problem = Problem::new(TermOrder::grevlex(variables + 1));
    let generators = input.in_order(Rationals, &problem.order, control)?;
    let basis = lifted_basis(
        &problem,
        &generators,
        primes,
        Assurance::Proved,
        &mut Log::silent(control),
        control,
    )?;
    basis.in_order(Rationals, &TermOrder::grevlex(variables), control)
}

pub(crate) fn certify(
    problem: &Problem,
    input: &Polynomials,
    candidate: &Polynomials,
    primes: &mut Primes,
    control: &Control,
) -> Result<bool> {
    control.advance(Phase::Certifying, 0, 0);
    let order = &problem.order;
    if !staircase::is_reduced(&candidate.shape, order, control)? {
        return Ok(false);
    }
    if input.shape.is_homogeneous(control)? {
        let problem = Problem {
            bound: problem.bound,
            ..Problem::new(order.clone())
        };
        return is_basis_of_homogeneous(&problem, input, candidate, primes, control);
    }
    if is_interreduction(input, candidate, order, control)? {
        return Ok(true);
    }
    let grevlex = TermOrder::grevlex(order.variables);
    let proved = proved_grevlex_basis(input, primes, control)?;
    if !reduces_to_zero(
        &candidate.in_order(Rationals, &grevlex, control)?,
        &proved,
        &grevlex,
        control,
    )? {
        return Ok(false);
    }
    if *order == grevlex {
        return Ok(staircase::corners(&proved.shape, order, control)?
            .iter()
            .eq(candidate.shape.leads()));
    }
    Ok(reduces_to_zero(input, candidate, order, control)?
        && is_groebner(candidate, order, DegreeBound::NONE, control)?)
}
