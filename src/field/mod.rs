//! The fields, one element at a time.
//!
//! A [`Field`] is all that reading, writing and lists need. To compute bases, a finite one also brings a kernel
//! (`matrix::kernel`), and any other is reached through its finite images (`modular`).

mod euclid;
mod packed;
mod primality;
mod prime;
mod rational;
mod tower;
mod words;

pub(crate) use euclid::{gcd, reconstruct_fraction};
#[cfg(target_arch = "x86_64")]
pub(crate) use packed::LargePrime;
pub(crate) use packed::{LONG, PackedField, SHORT};
pub(crate) use primality::is_large_prime;
pub(crate) use prime::{PrimeField, is_prime};
pub(crate) use rational::{
    Rationals, common_denominator, integer_bytes, integer_from_words, limbs,
};
pub(crate) use tower::{Fraction, Polynomial, Term, Tower, constant};

pub(crate) use words::{WideSum, add_product, inverse_of_odd};

use crate::control::Pace;
use crate::error::Result;
use crate::random::Random;
use num_bigint::{BigInt, BigUint, Sign};

/// The size of a finite field.
pub(crate) struct Cardinality {
    pub characteristic: BigUint,
    /// Over the prime field.
    pub degree: u32,
}

impl Cardinality {
    pub fn elements(&self) -> BigUint {
        self.characteristic.pow(self.degree)
    }
}

pub(crate) trait Field: Copy + Send + Sync {
    type Element: Clone + PartialEq + Send + Sync;

    /// The number of elements, unless they are 2^64 or more.
    fn size(self) -> Option<u64>;
    fn cardinality(self) -> Option<Cardinality>;
    /// The characteristic, if it is a prime that could be an exponent. Only reading needs it.
    fn small_characteristic(self) -> Option<u32> {
        None
    }
    fn small(self, value: u64) -> Self::Element;
    fn natural(self, value: BigUint) -> Self::Element;
    fn is_zero(self, a: &Self::Element) -> bool;
    fn neg(self, a: &Self::Element) -> Self::Element;
    /// The inverse of a nonzero element.
    fn inverse(self, a: &Self::Element) -> Self::Element;
    /// The sum. It counts its work, because one operation on long rationals can take a while.
    fn add(self, a: &Self::Element, b: &Self::Element, pace: &mut Pace) -> Result<Self::Element>;
    fn mul(self, a: &Self::Element, b: &Self::Element, pace: &mut Pace) -> Result<Self::Element>;
    /// The memory that an element holds outside itself.
    fn heap_bytes(self, a: &Self::Element) -> usize;

    /// That of the longest integer in an element.
    fn longest_number_bytes(self, a: &Self::Element) -> usize {
        self.heap_bytes(a)
    }

    fn integer(self, value: &BigInt) -> Self::Element {
        let magnitude = self.natural(value.magnitude().clone());
        if value.sign() == Sign::Minus {
            self.neg(&magnitude)
        } else {
            magnitude
        }
    }

    /// One of the parameters of a field that has any.
    fn parameter(self, _index: usize, _: &mut Pace) -> Result<Self::Element> {
        unreachable!("the field has no parameters")
    }

    /// A value times a monomial at a point.
    fn times_powers(
        self,
        mut value: Self::Element,
        point: &[Self::Element],
        exponents: &[u32],
        pace: &mut Pace,
    ) -> Result<Self::Element> {
        for (base, &exponent) in point
            .iter()
            .zip(exponents)
            .filter(|(_, exponent)| **exponent > 0)
        {
            let mut power = base.clone();
            for bit in (0..exponent.ilog2()).rev() {
                power = self.mul(&power, &power, pace)?;
                if exponent >> bit & 1 == 1 {
                    power = self.mul(&power, base, pace)?;
                }
            }
            value = self.mul(&value, &power, pace)?;
        }
        Ok(value)
    }

    /// Different indices below the field's size give different elements.
    fn element(self, index: u64) -> Self::Element {
        self.small(index)
    }

    /// In a field of up to 2^64 elements, each is about as likely.
    fn random(self, random: &mut Random) -> Self::Element {
        self.element(random.next())
    }

    fn raise(
        self,
        base: &Self::Element,
        exponent: &BigUint,
        pace: &mut Pace,
    ) -> Result<Self::Element> {
        let mut power = self.small(1);
        for bit in (0..exponent.bits()).rev() {
            power = self.mul(&power, &power, pace)?;
            if exponent.bit(bit) {
                power = self.mul(&power, base, pace)?;
            }
        }
        Ok(power)
    }
}
