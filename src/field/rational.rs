//! The rationals. Sums and products cancel as Knuth's do (TAOCP 4.5.1), on Lehmer's gcd.

use super::{Cardinality, Field, gcd};
use crate::control::Pace;
use crate::error::Result;
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Rationals;

pub(crate) fn limbs(value: &BigInt) -> usize {
    value.iter_u64_digits().len()
}

/// An estimate of the heap block behind an integer.
pub(crate) fn integer_bytes(value: &BigInt) -> usize {
    8 * limbs(value) + 24
}

pub(crate) fn integer_from_words(words: &[u64]) -> BigUint {
    const SHORT: usize = 32;
    let words = &words[..words
        .iter()
        .rposition(|&word| word != 0)
        .map_or(0, |top| top + 1)];
    if let &[word] = words {
        return word.into();
    }
    if words.len() <= SHORT {
        let mut halves = [[0; 2]; SHORT];
        for (halves, &word) in halves.iter_mut().zip(words) {
            *halves = [word as u32, (word >> 32) as u32];
        }
        return BigUint::from_slice(halves[..words.len()].as_flattened());
    }
    let mut halves = Vec::with_capacity(2 * words.len());
    halves.extend(
        words
            .iter()
            .flat_map(|&word| [word as u32, (word >> 32) as u32]),
    );
    BigUint::new(halves)
}

fn common_factor(a: &BigInt, b: &BigInt, pace: &mut Pace) -> Result<BigInt> {
    gcd(a.magnitude(), b.magnitude(), pace).map(BigInt::from)
}

/// The lcm of the denominators.
pub(crate) fn common_denominator<'a>(
    fractions: impl IntoIterator<Item = &'a BigRational>,
    pace: &mut Pace,
) -> Result<BigInt> {
    let mut denominator = BigInt::one();
    for fraction in fractions {
        pace.tick(50)?;
        denominator *= fraction.denom() / common_factor(&denominator, fraction.denom(), pace)?;
    }
    Ok(denominator)
}

impl Rationals {
    /// `numerator / denominator` in lowest terms. The denominator is not zero.
    pub fn fraction(
        numerator: BigInt,
        denominator: BigInt,
        pace: &mut Pace,
    ) -> Result<BigRational> {
        let common = common_factor(&numerator, &denominator, pace)?;
        let common = if denominator.is_negative() {
            -common
        } else {
            common
        };
        if common.is_one() {
            return Ok(BigRational::new_raw(numerator, denominator));
        }
        Ok(BigRational::new_raw(
            numerator / &common,
            denominator / common,
        ))
    }
}

fn count_product(a: &BigRational, b: &BigRational, pace: &mut Pace) -> Result<()> {
    let size = |x: &BigRational| limbs(x.numer()) + limbs(x.denom());
    // Fast multiplication holds many times its operands at once.
    if size(a) + size(b) > 1 << 10 {
        pace.require_scratch(128 * (size(a) + size(b)))?;
    }
    pace.tick(200 + size(a) * size(b))
}

impl Field for Rationals {
    type Element = BigRational;

    fn size(self) -> Option<u64> {
        None
    }

    fn cardinality(self) -> Option<Cardinality> {
        None
    }

    fn small(self, value: u64) -> BigRational {
        BigRational::from_integer(value.into())
    }

    fn natural(self, value: BigUint) -> BigRational {
        BigRational::from_integer(value.into())
    }

    fn is_zero(self, a: &BigRational) -> bool {
        a.is_zero()
    }

    fn neg(self, a: &BigRational) -> BigRational {
        -a
    }

    fn inverse(self, a: &BigRational) -> BigRational {
        a.recip()
    }

    fn add(self, a: &BigRational, b: &BigRational, pace: &mut Pace) -> Result<BigRational> {
        count_product(a, b, pace)?;
        if a.denom() == b.denom() {
            return Self::fraction(a.numer() + b.numer(), a.denom().clone(), pace);
        }
        let common = common_factor(a.denom(), b.denom(), pace)?;
        let a_rest = a.denom() / &common;
        let b_rest = b.denom() / &common;
        let sum = a.numer() * b_rest + b.numer() * &a_rest;
        let cancelled = common_factor(&sum, &common, pace)?;
        Ok(BigRational::new_raw(
            sum / &cancelled,
            a_rest * (b.denom() / cancelled),
        ))
    }

    fn mul(self, a: &BigRational, b: &BigRational, pace: &mut Pace) -> Result<BigRational> {
        count_product(a, b, pace)?;
        if a.is_integer() && b.is_integer() {
            return Ok(BigRational::from_integer(a.numer() * b.numer()));
        }
        let left = common_factor(a.numer(), b.denom(), pace)?;
        let right = common_factor(b.numer(), a.denom(), pace)?;
        let numerator = (a.numer() / &left) * (b.numer() / &right);
        Ok(BigRational::new_raw(
            numerator,
            (a.denom() / right) * (b.denom() / left),
        ))
    }

    fn heap_bytes(self, a: &BigRational) -> usize {
        integer_bytes(a.numer()) + integer_bytes(a.denom())
    }
}
