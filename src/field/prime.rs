//! The integers modulo a prime below 2^64.

use super::{Cardinality, Field};
use crate::control::Pace;
use crate::error::Result;
use num_bigint::{BigInt, BigUint, Sign};
use num_rational::BigRational;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct PrimeField {
    pub p: u64,
}

impl PrimeField {
    #[inline]
    pub fn sum(self, a: u64, b: u64) -> u64 {
        if a >= self.p - b {
            a - (self.p - b)
        } else {
            a + b
        }
    }

    #[inline]
    pub fn negative(self, a: u64) -> u64 {
        if a == 0 { 0 } else { self.p - a }
    }

    #[inline]
    pub fn product(self, a: u64, b: u64) -> u64 {
        match a.checked_mul(b) {
            Some(product) => product % self.p,
            None => (u128::from(a) * u128::from(b) % u128::from(self.p)) as u64,
        }
    }

    pub fn power(self, mut base: u64, mut exponent: u64) -> u64 {
        let mut result = 1;
        while exponent > 0 {
            if exponent & 1 == 1 {
                result = self.product(result, base);
            }
            base = self.product(base, base);
            exponent >>= 1;
        }
        result
    }

    /// The inverse of a nonzero residue.
    pub fn reciprocal(self, a: u64) -> u64 {
        // The cofactors alternate in sign, so only their sizes are kept.
        let mut r0 = self.p;
        let mut r1 = a;
        let mut t0 = 0;
        let mut t1 = 1;
        let mut negative = false;
        while r1 > 1 {
            let quotient = r0 / r1;
            (r0, r1) = (r1, r0 - quotient * r1);
            (t0, t1) = (t1, t0 + quotient * t1);
            negative = !negative;
        }
        if negative { self.p - t1 } else { t1 }
    }

    fn of_natural(self, value: &BigUint) -> u64 {
        let shift_in = |rest: u64, word: u64| {
            ((u128::from(rest) << 64 | u128::from(word)) % u128::from(self.p)) as u64
        };
        value.iter_u64_digits().rev().fold(0, shift_in)
    }

    pub fn of_integer(self, value: &BigInt) -> u64 {
        let residue = self.of_natural(value.magnitude());
        if value.sign() == Sign::Minus {
            self.negative(residue)
        } else {
            residue
        }
    }

    /// The image of a fraction, unless its denominator vanishes.
    pub fn of_rational(self, value: &BigRational) -> Option<u64> {
        let denominator = self.of_integer(value.denom());
        (denominator != 0)
            .then(|| self.product(self.of_integer(value.numer()), self.reciprocal(denominator)))
    }
}

impl Field for PrimeField {
    type Element = u64;

    fn size(self) -> Option<u64> {
        Some(self.p)
    }

    fn cardinality(self) -> Option<Cardinality> {
        Some(Cardinality {
            characteristic: self.p.into(),
            degree: 1,
        })
    }

    fn small_characteristic(self) -> Option<u32> {
        self.p.try_into().ok()
    }

    fn small(self, value: u64) -> u64 {
        if value < self.p {
            value
        } else {
            value % self.p
        }
    }

    fn natural(self, value: BigUint) -> u64 {
        self.of_natural(&value)
    }

    fn integer(self, value: &BigInt) -> u64 {
        self.of_integer(value)
    }

    fn is_zero(self, a: &u64) -> bool {
        *a == 0
    }

    fn neg(self, a: &u64) -> u64 {
        self.negative(*a)
    }

    fn inverse(self, a: &u64) -> u64 {
        self.reciprocal(*a)
    }

    #[inline]
    fn add(self, a: &u64, b: &u64, pace: &mut Pace) -> Result<u64> {
        pace.tick(4)?;
        Ok(self.sum(*a, *b))
    }

    #[inline]
    fn mul(self, a: &u64, b: &u64, pace: &mut Pace) -> Result<u64> {
        pace.tick(16)?;
        Ok(self.product(*a, *b))
    }

    fn heap_bytes(self, _: &u64) -> usize {
        0
    }
}

/// Miller and Rabin's test, on bases that leave no pseudoprime in their range.
pub(crate) fn is_prime(n: u64) -> bool {
    const SMALL: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if n < 2 || SMALL.iter().any(|&q| n.is_multiple_of(q)) {
        return SMALL.contains(&n);
    }
    let ring = PrimeField { p: n };
    let twos = (n - 1).trailing_zeros();
    let bases = if n < 3_215_031_751 {
        &SMALL[..4]
    } else {
        &SMALL
    };
    bases.iter().all(|&base| {
        let odd_power = ring.power(base, (n - 1) >> twos);
        let squares = std::iter::successors(Some(odd_power), |&x| Some(ring.product(x, x)));
        odd_power == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primality_agrees_with_trial_division_and_sees_through_pseudoprimes() {
        for n in 0..5000u64 {
            assert_eq!(is_prime(n), n > 1 && (2..n).all(|d| n % d != 0), "{n}");
        }
        assert!(!is_prime(3_215_031_751) && !is_prime(3_825_123_056_546_413_051));
        assert!(is_prime(u64::MAX - 58));
    }

    #[test]
    fn reciprocals_multiply_to_one() {
        for p in [2, 3, 32003, (1 << 31) - 1, u64::MAX - 58] {
            let field = PrimeField { p };
            for a in [1, p / 3 + 1, p / 2, p - 1] {
                assert_eq!(field.product(a, field.reciprocal(a)), 1);
            }
        }
    }
}
