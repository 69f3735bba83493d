//! Prime fields and the rationals, one element at a time.
//!
//! A [`Field`] is all that reading, writing and lists need. To compute bases, a finite one also brings a kernel
//! (`matrix::kernel`), and any other is reached through its finite images (`modular`).

mod euclid;
mod prime;
mod rational;

pub(crate) use euclid::{gcd, reconstruct_fraction};
pub(crate) use prime::{PrimeField, is_prime};
pub(crate) use rational::{Rationals, integer_bytes, integer_from_words, limbs};

use crate::control::Pace;
use crate::error::Result;
use num_bigint::BigUint;

pub(crate) trait Field: Copy + Send + Sync {
    type Element: Clone + PartialEq + Send + Sync;

    /// The number of elements, unless they are 2^64 or more.
    fn size(self) -> Option<u64>;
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
}
