//! Proved bases over a tower, with its parameters as further variables over the ground field.
//!
//! Under an order that compares the ring's own monomials first, a Gröbner basis there is one over the tower too.
//! A root brings its minimal polynomial as a further generator. This is far slower than working in images, but it
//! is exact, and has no limit on a root's degree.

use super::division::normal_forms;
use super::images::ImageField;
use crate::control::{Control, Log};
use crate::engine::{self, DegreeBound, Problem, minimal_inputs};
use crate::error::Result;
use crate::field::{
    Field, Fraction, LONG, PackedField, PrimeField, Rationals, Term, Tower, common_denominator,
};
use crate::modular::{Assurance, Domain, Request};
use crate::poly::{
    ExponentTable, Integers, List, ListBuilder, TermOrder, total_degree, with_widening,
};
use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};

/// Each generator times its denominators, and the minimal polynomial in each component that occurs.
fn adjoined<F: Field>(
    input: &List<Fraction>,
    tower: &Tower,
    field: F,
    order: &TermOrder,
    control: &Control,
) -> Result<List<F::Element>> {
    let mut list = ListBuilder::new(field, order.variables, control)?;
    let mut pace = control.pace();
    let push = |list: &mut ListBuilder<F>, monomial: &[u32], polynomial: &[Term]| {
        polynomial.iter().try_for_each(|term| {
            list.term(
                &[monomial, &term.exponents].concat(),
                field.integer(&term.value),
            )
        })
    };
    for generator in 0..input.len() {
        let mut common = tower.small(1);
        for (_, value) in input.terms(generator) {
            let missing = tower
                .denominator(&tower.mul(value, &common, &mut pace)?)
                .to_vec();
            common = tower.mul(&common, &tower.polynomial(missing), &mut pace)?;
        }
        for (monomial, value) in input.terms(generator) {
            push(
                &mut list,
                monomial,
                &tower.mul(value, &common, &mut pace)?.numerator,
            )?;
        }
        list.end_polynomial()?;
    }
    if let Some(minimal) = &tower.minimal_polynomial {
        let variables = order
            .slots
            .map_or(input.shape.variables(), |slots| slots.position);
        let mut components = ExponentTable::new(input.shape.variables(), control)?;
        for monomial in input.shape.monomials.iter() {
            let mut component = control.collect(monomial.iter().copied())?;
            component[..variables].fill(0);
            components.intern(&component, control)?;
        }
        for component in components.monomials.iter() {
            push(&mut list, component, minimal)?;
            list.end_polynomial()?;
        }
    }
    list.finish(order)
}

/// The monic polynomials over the tower that are not zero there. `integers` gives a multiple of some coefficients.
fn gathered<C: Clone>(
    list: &List<C>,
    integers: impl Fn(&[C]) -> Result<Integers>,
    tower: &Tower,
    order: &TermOrder,
    control: &Control,
) -> Result<List<Fraction>> {
    let mut gathered = ListBuilder::new(tower, order.variables, control)?;
    let mut pace = control.pace();
    let one = tower.small(1).numerator;
    for member in 0..list.len() {
        let values = integers(&list.coefficients[list.shape.range(member)])?;
        let terms = control.collect(
            list.terms(member)
                .zip(values.iter())
                .map(|((exponents, _), value)| (exponents.split_at(order.variables), value)),
        )?;
        let mut inverse = None;
        for alike in terms.chunk_by(|a, b| a.0.0 == b.0.0) {
            let mut polynomial: Vec<Term> = alike
                .iter()
                .map(|&((_, exponents), value)| Term {
                    exponents: exponents.into(),
                    value: BigInt::clone(value),
                })
                .collect();
            polynomial.sort_unstable_by(|a, b| b.exponents.cmp(&a.exponents));
            let value = tower.fraction(polynomial, one.clone(), &mut pace)?;
            if !tower.is_zero(&value) {
                let inverse = inverse.get_or_insert_with(|| tower.inverse(&value));
                gathered.term(alike[0].0.0, tower.mul(&value, inverse, &mut pace)?)?;
            }
        }
        gathered.end_polynomial()?;
    }
    gathered.finish(order)
}

/// From a monic Gröbner basis to the reduced one, as far as a bound admits.
fn interreduced(
    basis: &List<Fraction>,
    tower: &Tower,
    problem: &Problem,
    control: &Control,
) -> Result<List<Fraction>> {
    let order = &problem.order;
    let is_within = |lead: &[u32]| problem.bound.admits(total_degree(lead));
    let minimal = with_widening(order, basis.shape.largest_exponent(), |packing| {
        minimal_inputs(&basis.shape, basis.len(), is_within, &packing, control)
    })?;
    let mut tails = ListBuilder::new(tower, order.variables, control)?;
    for &member in minimal.iter() {
        basis
            .terms(member)
            .skip(1)
            .try_for_each(|(monomial, value)| tails.term(monomial, value.clone()))?;
        tails.end_polynomial()?;
    }
    let tails = normal_forms(basis, &tails.finish(order)?, tower, order, control)?;
    let mut reduced = ListBuilder::new(tower, order.variables, control)?;
    for (index, &member) in minimal.iter().enumerate() {
        reduced.term(
            basis.shape.exponents(basis.shape.range(member).start),
            tower.small(1),
        )?;
        reduced.append_embedded(&tails, [index])?;
    }
    reduced.finish(order)
}

fn over_prime<F: ImageField>(
    input: &List<Fraction>,
    tower: &Tower,
    field: F,
    [own, larger]: [&Problem; 2],
    log: &mut Log,
    control: &Control,
) -> Result<List<Fraction>> {
    let basis = engine::perform(
        larger,
        &adjoined(input, tower, field, &larger.order, control)?,
        field,
        log,
        control,
    )?;
    let residues = |values: &[F::Element]| {
        Integers::collect(
            values
                .iter()
                .map(|value| field.coordinates_of(value).swap_remove(0).into()),
            control,
        )
    };
    gathered(&basis, residues, tower, &own.order, control)
}

pub(super) fn basis(
    problem: &Problem,
    input: &List<Fraction>,
    tower: &Tower,
    seed: u64,
    log: &mut Log,
    control: &Control,
) -> Result<List<Fraction>> {
    let larger = Problem {
        bound: DegreeBound::NONE,
        ..problem.in_order(problem.order.followed_by_grevlex(tower.parameters.len()))
    };
    let p = &tower.characteristic;
    let basis = if p.is_zero() {
        let generators = adjoined(input, tower, Rationals, &larger.order, control)?;
        let request = Request {
            seed,
            assurance: Assurance::Proved,
        };
        let integers = |values: &[_]| {
            Integers::of_fractions(
                values,
                &common_denominator(values, &mut control.pace())?,
                control,
            )
        };
        gathered(
            &Rationals.basis(&larger, &generators, request, log, control)?,
            integers,
            tower,
            &problem.order,
            control,
        )?
    } else if let Some(p) = p.to_u64() {
        over_prime(
            input,
            tower,
            PrimeField { p },
            [problem, &larger],
            log,
            control,
        )?
    } else {
        let field = PackedField::<LONG>::prime(p.magnitude()).expect("a ring's prime fits");
        over_prime(input, tower, field, [problem, &larger], log, control)?
    };
    interreduced(&basis, tower, problem, control)
}
