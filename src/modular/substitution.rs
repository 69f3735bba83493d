//! Proving, in integers, that a rational univariate representation gives different solutions of some generators.

use super::{Bits, Primes};
use crate::control::Control;
use crate::engine::Univariate;
use crate::error::Result;
use crate::field::{common_denominator, limbs};
use crate::poly::{Integers, List, total_degree};
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::Zero;

/// Adds `a * b` to a polynomial.
pub(super) fn add_product(
    sum: &mut Integers,
    a: &[BigInt],
    b: &[BigInt],
    control: &Control,
) -> Result<()> {
    while sum.len() + 1 < a.len() + b.len() {
        sum.push(BigInt::zero())?;
    }
    let mut pace = control.pace();
    for (power, factor) in a.iter().enumerate() {
        for (sum, value) in sum[power..].iter_mut().zip(b) {
            pace.tick(50 + limbs(factor) * limbs(value))?;
            *sum += factor * value;
        }
        sum.recount()?;
    }
    Ok(())
}

/// By Gauss's lemma, the quotient by a primitive polynomial has integer coefficients if there is no remainder.
pub(super) fn is_multiple(
    mut dividend: Integers,
    primitive: &[BigInt],
    control: &Control,
) -> Result<bool> {
    let degree = primitive.len() - 1;
    let mut pace = control.pace();
    for top in (degree..dividend.len()).rev() {
        let factor = dividend[top].div_floor(&primitive[degree]);
        for (own, value) in dividend[top - degree..].iter_mut().zip(primitive) {
            pace.tick(50 + limbs(&factor) * limbs(value))?;
            *own -= &factor * value;
        }
        if !dividend[top].is_zero() {
            return Ok(false);
        }
    }
    Ok(dividend.iter().all(Zero::is_zero))
}

/// A polynomial at the fractions `values[i + 1] / values[0]`, times their denominator to its degree and a number.
fn substituted(
    list: &List<BigRational>,
    polynomial: usize,
    values: &[Integers],
    control: &Control,
) -> Result<Integers> {
    let fractions = &list.coefficients[list.shape.range(polynomial)];
    let coefficients = Integers::of_fractions(
        fractions,
        &common_denominator(fractions, &mut control.pace())?,
        control,
    )?;
    let degree = list.shape.degree(polynomial);
    let mut sum = Integers::collect([], control)?;
    for ((exponents, _), coefficient) in list.terms(polynomial).zip(coefficients.iter()) {
        let powers = std::iter::once(degree - total_degree(exponents))
            .chain(exponents.iter().map(|&exponent| exponent.into()));
        let mut term = Integers::collect([1.into()], control)?;
        for (value, power) in values.iter().zip(powers) {
            for _ in 0..power {
                let factor = std::mem::replace(&mut term, Integers::collect([], control)?);
                add_product(&mut term, &factor, value, control)?;
            }
        }
        add_product(&mut sum, std::slice::from_ref(coefficient), &term, control)?;
    }
    Ok(sum)
}

/// Whether the denominator vanishes at no root of the eliminant, and those are all different. It is enough that
/// this holds modulo a prime.
fn has_simple_roots(
    part: &List<BigRational>,
    primes: &mut Primes,
    control: &Control,
) -> Result<bool> {
    let (field, image) = primes.next_image(part, Bits::ThirtyOne, control)?;
    let ring = Univariate { field, control };
    let eliminant = ring.of_terms(image.terms(0), 0)?;
    let denominator = ring.of_terms(image.terms(1), 0)?;
    let both = ring.product(&ring.derivative(&eliminant)?, &denominator)?;
    Ok(ring.gcd(&eliminant, &both)?.len() == 1)
}

/// Whether each root of a part's eliminant gives a solution of the generators, at which the separator has that
/// root as its value. The part is the monic `f`, the denominator and the numerators, in one variable. The
/// separator is a linear form with integer coefficients.
pub(crate) fn gives_solutions(
    generators: &List<BigRational>,
    separator: &List<BigRational>,
    part: &List<BigRational>,
    seed: u64,
    control: &Control,
) -> Result<bool> {
    if !has_simple_roots(part, &mut Primes::new(seed, generators, control)?, control)? {
        return Ok(false);
    }
    let eliminant = &Integers::of_univariate(part, 0..1, control)?[0];
    let values = Integers::of_univariate(part, 1..part.len(), control)?;
    let mut difference = substituted(separator, 0, &values, control)?;
    add_product(
        &mut difference,
        &[0.into(), (-1).into()],
        &values[0],
        control,
    )?;
    if !is_multiple(difference, eliminant, control)? {
        return Ok(false);
    }
    let vanishes = control.map(0..generators.len(), |generator| {
        is_multiple(
            substituted(generators, generator, &values, control)?,
            eliminant,
            control,
        )
    })?;
    Ok(!vanishes.contains(&false))
}
