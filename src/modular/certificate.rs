//! Proving that a lifted basis is the reduced basis of the input. docs/algorithm.md has the argument.

use super::containment::{Containment, first_irregular_degree};
use super::criterion::{Claim, is_groebner, proves};
use super::exact::reduces_to_zero;
use super::{Assurance, Bits, Primes, lifted_basis};
use crate::control::{Control, Log, Phase};
use crate::engine::{self, DegreeBound, Problem};
use crate::error::Result;
use crate::field::Rationals;
use crate::poly::{List, Rearrangement, Shape, TermOrder, staircase, total_degree};
use num_rational::BigRational;

type Polynomials = List<BigRational>;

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
    let within_bound = (0..input.len()).filter(|&index| {
        !input.shape.range(index).is_empty() && problem.bound.admits(input.shape.degree(index))
    });
    let generators = input.select(within_bound, Rationals, &order, control)?;
    let candidate = Rearrangement::by_lead(&candidate.shape, &order, control)?
        .apply(candidate, Rationals, control)?;
    let containment = Containment::new(&generators, &candidate, &order, field, control)?;
    let claim = match &containment {
        Some(containment) => Claim::IsBasisOf(
            containment,
            first_irregular_degree(&generators.shape, &candidate.shape, &order, control)?,
        ),
        None => Claim::IsBasis,
    };
    Ok(reduces_to_zero(&generators, &candidate, &order, control)?
        && proves(claim, &candidate, &order, problem.bound, control)?)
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
        && is_groebner(candidate, order, control)?)
}

/// The degree by which a homogenised basis has all that is left once its last variable is set to 1.
fn last_needed_degree(basis: &Shape, control: &Control) -> Result<u32> {
    let variables = basis.variables() - 1;
    let mut needed = control.buf::<&[u32]>();
    let mut pace = control.pace();
    for lead in basis.leads() {
        pace.tick(16 + 4 * needed.len())?;
        if !needed
            .iter()
            .any(|earlier| earlier[..variables].iter().zip(lead).all(|(a, b)| a <= b))
        {
            needed.push(lead)?;
        }
    }
    Ok(needed.last().map_or(0, |lead| total_degree(lead) as u32))
}

/// Proved members of the input's ideal that probably are a grevlex basis of it, not reduced.
struct Members {
    list: Polynomials,
    /// Whether that is proved too.
    are_basis: bool,
}

/// By way of the homogenised generators.
fn grevlex_members(
    input: &Polynomials,
    grevlex: &TermOrder,
    primes: &mut Primes,
    control: &Control,
) -> Result<Members> {
    let problem = Problem::new(grevlex.homogenised());
    let order = &problem.order;
    let nonzero = (0..input.len()).filter(|&index| !input.shape.range(index).is_empty());
    let generators = input.select(nonzero, Rationals, order, control)?;
    let log = &mut Log::silent(control);
    let members = |basis: Polynomials, are_basis| {
        Ok(Members {
            list: basis.in_order(Rationals, grevlex, control)?,
            are_basis,
        })
    };

    let (field, image) = primes.next_image(&generators, Bits::ThirtyOne, control)?;
    let modular = engine::perform(&problem, &image, field, log, control)?;
    // With many solutions at infinity, Buchberger's test is far dearer on this basis than on the candidate.
    if first_irregular_degree(&generators.shape, &modular.shape, order, control)?.is_some() {
        let bound = DegreeBound(Some(last_needed_degree(&modular.shape, control)?));
        let basis = lifted_basis(
            &Problem {
                bound,
                ..problem.clone()
            },
            &generators,
            primes,
            Assurance::Probable,
            log,
            control,
        )?;
        if let Some(containment) = Containment::new(&generators, &basis, order, field, control)?
            && proves(Claim::LiesIn(&containment), &basis, order, bound, control)?
        {
            return members(basis, false);
        }
    }
    members(
        lifted_basis(
            &problem,
            &generators,
            primes,
            Assurance::Proved,
            log,
            control,
        )?,
        true,
    )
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
    let grevlex = order.grevlex_like();
    let members = grevlex_members(input, &grevlex, primes, control)?;
    if !reduces_to_zero(
        &candidate.in_order(Rationals, &grevlex, control)?,
        &members.list,
        &grevlex,
        control,
    )? {
        return Ok(false);
    }
    if *order == grevlex && members.are_basis {
        return Ok(staircase::corners(&members.list.shape, order, control)?
            .iter()
            .eq(candidate.shape.leads()));
    }
    Ok(reduces_to_zero(input, candidate, order, control)?
        && is_groebner(candidate, order, control)?)
}
