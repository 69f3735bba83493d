//! Greatest common divisors of polynomials in the parameters, by primitive remainder sequences.
//!
//! That is slow for long polynomials. But it is only needed to read fractions and for proofs, and most pairs are
//! seen to be coprime at once.

use super::polynomial::{Polynomial, Polynomials, Term, evaluate};
use crate::control::Pace;
use crate::error::Result;
use crate::field::{Field, PrimeField};
use crate::random::Random;
use num_traits::{One, ToPrimitive};

/// The prime that integer polynomials are tested modulo.
const TEST_PRIME: u64 = (1 << 61) - 1;
/// The test is dense, so it is not tried above this degree.
const MOST_TESTED_DEGREE: u32 = 1 << 12;
/// In a small field a point often gives a common root by chance.
const TEST_POINTS: usize = 4;

fn degree(polynomial: &[Term], parameter: usize) -> u32 {
    polynomial
        .iter()
        .map(|term| term.exponents[parameter])
        .max()
        .unwrap_or(0)
}

/// The polynomial in one parameter at a point of the others, unless its degree falls there.
fn restricted(
    polynomial: &[Term],
    parameter: usize,
    point: &[u64],
    field: PrimeField,
    pace: &mut Pace,
) -> Result<Option<Vec<u64>>> {
    let mut values = vec![0; degree(polynomial, parameter) as usize + 1];
    for term in polynomial {
        let value = &mut values[term.exponents[parameter] as usize];
        *value = field.sum(
            *value,
            evaluate(std::slice::from_ref(term), point, field, pace)?,
        );
    }
    Ok((values.last() != Some(&0)).then_some(values))
}

fn have_no_common_root(
    mut a: Vec<u64>,
    mut b: Vec<u64>,
    field: PrimeField,
    pace: &mut Pace,
) -> Result<bool> {
    while let Some(&lead) = b.last() {
        let inverse = field.negative(field.reciprocal(lead));
        while let Some(shift) = a.len().checked_sub(b.len()) {
            let factor = field.product(a[a.len() - 1], inverse);
            for (own, value) in a[shift..].iter_mut().zip(&b) {
                *own = field.sum(*own, field.mul(&factor, value, pace)?);
            }
            a.truncate(
                a.iter()
                    .rposition(|&value| value != 0)
                    .map_or(0, |top| top + 1),
            );
        }
        std::mem::swap(&mut a, &mut b);
    }
    Ok(a.len() == 1)
}

/// The coefficient of the highest power of a parameter, times that parameter to `power`. No earlier one occurs.
pub(super) fn initial(polynomial: &[Term], parameter: usize, power: u32) -> Polynomial {
    let top = polynomial[0].exponents[parameter];
    let mut initial: Polynomial = polynomial
        .iter()
        .take_while(|term| term.exponents[parameter] == top)
        .cloned()
        .collect();
    initial
        .iter_mut()
        .for_each(|term| term.exponents[parameter] = power);
    initial
}

impl Polynomials<'_> {
    /// Whether images in one parameter show that no common factor has that parameter.
    fn share_nothing_in(
        self,
        a: &[Term],
        b: &[Term],
        parameter: usize,
        pace: &mut Pace,
    ) -> Result<bool> {
        let degrees = [a, b].map(|polynomial| degree(polynomial, parameter));
        if degrees.contains(&0) {
            return Ok(true);
        }
        let prime = self.prime.map_or(Some(TEST_PRIME), ToPrimitive::to_u64);
        let Some(p) = prime.filter(|_| degrees[0].max(degrees[1]) <= MOST_TESTED_DEGREE) else {
            return Ok(false);
        };
        let field = PrimeField { p };
        let mut random = Random::new(0);
        for _ in 0..TEST_POINTS {
            let point: Vec<u64> = (0..self.parameters)
                .map(|other| {
                    if other == parameter {
                        1
                    } else {
                        field.random(&mut random)
                    }
                })
                .collect();
            if let Some(a) = restricted(a, parameter, &point, field, pace)?
                && let Some(b) = restricted(b, parameter, &point, field, pace)?
                && have_no_common_root(a, b, field, pace)?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// `p a + q b`.
    pub fn combination(
        self,
        [p, q]: &[Polynomial; 2],
        a: &[Term],
        b: &[Term],
        pace: &mut Pace,
    ) -> Result<Polynomial> {
        self.sum(&self.product(p, a, pace)?, &self.product(q, b, pace)?, pace)
    }

    /// The factors of a [`Self::combination`] that cancels the highest power of a parameter in `a`, if one does.
    pub fn cancelling(self, a: &[Term], b: &[Term], parameter: usize) -> Option<[Polynomial; 2]> {
        let excess = a.first()?.exponents[parameter].checked_sub(b[0].exponents[parameter])?;
        Some([
            initial(b, parameter, 0),
            self.negative(&initial(a, parameter, excess)),
        ])
    }

    /// The gcd of the coefficients of a parameter's powers.
    fn content_in(
        self,
        polynomial: &[Term],
        parameter: usize,
        pace: &mut Pace,
    ) -> Result<Polynomial> {
        let mut content = Vec::new();
        for alike in polynomial.chunk_by(|a, b| a.exponents[parameter] == b.exponents[parameter]) {
            content = self.gcd(&content, &initial(alike, parameter, 0), pace)?;
        }
        Ok(content)
    }

    /// Up to a unit. They are not both zero.
    pub fn gcd(self, a: &[Term], b: &[Term], pace: &mut Pace) -> Result<Polynomial> {
        if a.is_empty() || b.is_empty() || a == b {
            return Ok(if a.is_empty() { b } else { a }.to_vec());
        }
        let is_monomial = a.len() == 1 || b.len() == 1;
        let mut are_coprime = true;
        for parameter in 0..self.parameters {
            are_coprime =
                are_coprime && !is_monomial && self.share_nothing_in(a, b, parameter, pace)?;
        }
        if is_monomial || are_coprime {
            let mut common = if self.prime.is_some() {
                self.constant(One::one())
            } else {
                self.content([a, b], pace)?
            };
            for (parameter, exponent) in common[0].exponents.iter_mut().enumerate() {
                *exponent = a
                    .iter()
                    .chain(b)
                    .map(|term| term.exponents[parameter])
                    .min()
                    .unwrap_or(0);
            }
            return Ok(common);
        }
        let occurs = |&parameter: &usize| a[0].exponents[parameter] + b[0].exponents[parameter] > 0;
        let parameter = (0..self.parameters)
            .find(occurs)
            .expect("they are not constant");
        let contents = [
            self.content_in(a, parameter, pace)?,
            self.content_in(b, parameter, pace)?,
        ];
        let mut a = self.quotient(a, &contents[0], pace)?;
        let mut b = self.quotient(b, &contents[1], pace)?;
        loop {
            while let Some(factors) = self.cancelling(&a, &b, parameter) {
                a = self.combination(&factors, &a, &b, pace)?;
            }
            if a.is_empty() {
                return self.product(&b, &self.gcd(&contents[0], &contents[1], pace)?, pace);
            }
            let primitive = self.quotient(&a, &self.content_in(&a, parameter, pace)?, pace)?;
            a = std::mem::replace(&mut b, primitive);
        }
    }
}
