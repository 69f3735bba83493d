//! Prime fields and the rationals, one element at a time.
//!
//! A [`Field`] is all that reading, writing and lists need. To compute bases, a finite one also brings a kernel
//! (`matrix::kernel`), and any other is reached through its finite images (`modular`).

mod euclid;
mod prime;
mod rational;
mod words;

pub(crate) use euclid::{gcd, reconstruct_fraction};
pub(crate) use prime::{PrimeField, is_prime};
pub(crate) use rational::{
    Rationals, common_denominator, integer_bytes, integer_from_words, limbs,
};

pub(crate) use words::{WideSum, add_product, inverse_of_odd};

use crate::control::Pace;
use crate::error::Result;
use crate::random::Random;
use num_bigint::BigUint;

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
    /// `p`, if this is Z/p and `p` could be an exponent.
    fn small_prime(self) -> Option<u32>;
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
