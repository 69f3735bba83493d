//! Sparse polynomials in the parameters, over the integers or modulo a prime.

use crate::control::Pace;
use crate::error::{Error, Result};
use crate::field::{Field, gcd, integer_bytes, limbs};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use std::collections::BTreeMap;

pub(crate) type Exponents = Box<[u32]>;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Term {
    pub exponents: Exponents,
    /// Not zero. Modulo a prime it is a residue.
    pub value: BigInt,
}

/// Terms in decreasing lexicographic order.
pub(crate) type Polynomial = Vec<Term>;

/// Their ring.
#[derive(Clone, Copy)]
pub(super) struct Polynomials<'a> {
    pub parameters: usize,
    pub prime: Option<&'a BigInt>,
}

pub(super) fn bytes(polynomial: &[Term]) -> usize {
    polynomial
        .iter()
        .map(|term| 80 + 4 * term.exponents.len() + integer_bytes(&term.value))
        .sum()
}

/// The value of a polynomial without parameters, unless it is zero.
pub(crate) fn constant(polynomial: &[Term]) -> Option<&BigInt> {
    match polynomial {
        [term] if term.exponents.iter().all(|&exponent| exponent == 0) => Some(&term.value),
        _ => None,
    }
}

pub(super) fn is_one(polynomial: &[Term]) -> bool {
    constant(polynomial).is_some_and(One::is_one)
}

/// The value at a point of another field.
pub(super) fn evaluate<F: Field>(
    polynomial: &[Term],
    point: &[F::Element],
    field: F,
    pace: &mut Pace,
) -> Result<F::Element> {
    let mut sum = field.small(0);
    for term in polynomial {
        pace.tick(50 + 8 * limbs(&term.value))?;
        let value = field.times_powers(field.integer(&term.value), point, &term.exponents, pace)?;
        sum = field.add(&sum, &value, pace)?;
    }
    Ok(sum)
}

impl Polynomials<'_> {
    /// None if the value is zero.
    pub fn term(self, exponents: Exponents, value: BigInt) -> Option<Term> {
        let value = match self.prime {
            Some(p) if value.is_negative() || value >= *p => value.mod_floor(p),
            _ => value,
        };
        (!value.is_zero()).then_some(Term { exponents, value })
    }

    pub fn constant(self, value: BigInt) -> Polynomial {
        self.term(vec![0; self.parameters].into(), value)
            .into_iter()
            .collect()
    }

    pub fn negative(self, a: &[Term]) -> Polynomial {
        a.iter()
            .filter_map(|term| self.term(term.exponents.clone(), -&term.value))
            .collect()
    }

    pub fn sum(self, a: &[Term], b: &[Term], pace: &mut Pace) -> Result<Polynomial> {
        pace.tick(100 + bytes(a) + bytes(b))?;
        let mut sum = Vec::with_capacity(a.len() + b.len());
        let mut others = b.iter().peekable();
        for own in a {
            sum.extend(
                std::iter::from_fn(|| others.next_if(|other| other.exponents > own.exponents))
                    .cloned(),
            );
            match others.next_if(|other| other.exponents == own.exponents) {
                Some(like) => {
                    sum.extend(self.term(own.exponents.clone(), &own.value + &like.value))
                }
                None => sum.push(own.clone()),
            }
        }
        sum.extend(others.cloned());
        Ok(sum)
    }

    fn add_multiple(
        self,
        sums: &mut BTreeMap<Exponents, BigInt>,
        factor: &Term,
        terms: &[Term],
        pace: &mut Pace,
    ) -> Result<()> {
        for term in terms {
            pace.tick(200 + limbs(&factor.value) * limbs(&term.value))?;
            let exponents: Exponents = factor
                .exponents
                .iter()
                .zip(&term.exponents)
                .map(|(a, b)| a + b)
                .collect();
            if exponents.iter().any(|&exponent| exponent > i32::MAX as u32) {
                return Err(Error::degree_overflow());
            }
            *sums.entry(exponents).or_default() += &factor.value * &term.value;
        }
        // The map's memory cannot fail gracefully, so there must be room for it to go on growing.
        if sums.len() > 256 {
            pace.require_scratch(sums.len() * (bytes(&terms[..1]) + integer_bytes(&factor.value)))?;
        }
        Ok(())
    }

    pub fn product(self, a: &[Term], b: &[Term], pace: &mut Pace) -> Result<Polynomial> {
        if is_one(a) || is_one(b) || b.is_empty() {
            return Ok(if is_one(b) { a } else { b }.to_vec());
        }
        let mut sums = BTreeMap::new();
        for factor in a {
            self.add_multiple(&mut sums, factor, b, pace)?;
        }
        Ok(sums
            .into_iter()
            .rev()
            .filter_map(|(exponents, value)| self.term(exponents, value))
            .collect())
    }

    /// The quotient by a divisor.
    pub fn quotient(
        self,
        dividend: &[Term],
        divisor: &[Term],
        pace: &mut Pace,
    ) -> Result<Polynomial> {
        if is_one(divisor) {
            return Ok(dividend.to_vec());
        }
        let (lead, tail) = divisor.split_first().expect("a divisor is not zero");
        let inverse = self.prime.and_then(|p| lead.value.modinv(p));
        let tail = self.negative(tail);
        let mut rest: BTreeMap<_, _> = dividend
            .iter()
            .map(|term| (term.exponents.clone(), term.value.clone()))
            .collect();
        let mut quotient = Vec::new();
        while let Some((exponents, value)) = rest.pop_last() {
            pace.tick(200 + limbs(&value) * limbs(&lead.value))?;
            let value = inverse
                .as_ref()
                .map_or_else(|| &value / &lead.value, |inverse| &value * inverse);
            let Some(mut term) = self.term(exponents, value) else {
                continue;
            };
            term.exponents
                .iter_mut()
                .zip(&lead.exponents)
                .for_each(|(own, other)| *own -= other);
            if !tail.is_empty() {
                self.add_multiple(&mut rest, &term, &tail, pace)?;
            }
            quotient.push(term);
        }
        Ok(quotient)
    }

    /// The number that makes the first polynomial monic modulo a prime. Over the integers it is the gcd of all
    /// coefficients, with the sign of the first.
    pub fn content(self, polynomials: [&[Term]; 2], pace: &mut Pace) -> Result<Polynomial> {
        let mut values = polynomials.into_iter().flatten().map(|term| &term.value);
        let first = values.next().expect("they are not both zero");
        let mut content = first.clone();
        for value in values.filter(|_| self.prime.is_none()) {
            content =
                BigInt::from(gcd(content.magnitude(), value.magnitude(), pace)?) * first.signum();
        }
        Ok(self.constant(content))
    }
}
