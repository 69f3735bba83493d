//! Monomials, orders, rings and lists of polynomials.
//!
//! Polynomials pass between the layers as a [`List`]: flat arrays of terms, with monomials as exponent vectors
//! and each polynomial's terms decreasing. Its [`Shape`], all but the coefficients, is shared by its images
//! modulo different primes.
//!
//! Inside a computation a monomial is packed into a few words by a [`Packing`]. Products, comparisons, lcms and
//! divisibility are all the packing's, so it is the one place that must learn of a module's components.

mod accumulator;
mod builder;
mod divisors;
mod heap;
pub(crate) mod hilbert;
mod integers;
mod list;
mod member_set;
mod order;
mod packing;
mod rearrangement;
mod ring;
pub(crate) mod staircase;
mod table;

pub(crate) use accumulator::{Accumulator, Hashed, multiply_hashed, set_hash, unhashed};
pub(crate) use builder::ListBuilder;
pub(crate) use divisors::{DivisorIndex, Member};
pub(crate) use heap::Heap;
pub(crate) use integers::Integers;
pub(crate) use list::{AnyList, List, Shape, total_degree};
pub(crate) use member_set::MemberSet;
pub use order::Order;
pub(crate) use order::TermOrder;
pub(crate) use packing::{Packing, with_widening};
pub(crate) use rearrangement::Rearrangement;
pub use ring::Ring;
pub(crate) use ring::{MAX_VARIABLES, check_characteristic, name_length};
pub(crate) use table::{ExponentTable, ExponentVectors, MonomialId, Monomials, Table, same_words};

pub(crate) const MAX_DEGREE: u64 = (1 << 31) - 1;
