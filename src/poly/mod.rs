//! Monomials, orders, rings and lists of polynomials.
//!
//! Polynomials pass between the layers as a [`List`]: flat arrays of terms, with monomials as exponent vectors
//! and each polynomial's terms decreasing. Its [`Shape`], all but the coefficients, is shared by its images
//! modulo different primes.
//!
//! Inside a computation a monomial is packed into a few words by a [`Packing`]. A module's monomials
//! have further exponents for their component (`space`), and are otherwise like any others.

mod accumulator;
mod builder;
mod divisors;
mod ground;
mod heap;
pub(crate) mod hilbert;
mod integers;
mod list;
mod member_set;
mod order;
mod packing;
mod rearrangement;
mod ring;
mod space;
pub(crate) mod staircase;
mod table;
mod term_order;

pub(crate) use accumulator::{Accumulator, Hashed, multiply_hashed, set_hash, unhashed};
pub(crate) use builder::ListBuilder;
pub(crate) use divisors::{DivisorIndex, Member};
pub(crate) use ground::{AnyList, GroundField, map_list, map_lists, with_field, with_list};
pub(crate) use heap::Heap;
pub(crate) use integers::Integers;
pub(crate) use list::{List, Shape, total_degree};
pub(crate) use member_set::MemberSet;
pub use order::Order;
pub(crate) use packing::{Packing, with_widening};
pub(crate) use rearrangement::Rearrangement;
pub use ring::Ring;
pub(crate) use ring::{MAX_VARIABLES, name_length};
pub use space::ModuleOrder;
pub(crate) use space::{MAX_RANK, MAX_SHIFT, Slots, Space, VectorBuilder};
pub(crate) use table::{ExponentTable, ExponentVectors, MonomialId, Monomials, Table, same_words};
pub(crate) use term_order::TermOrder;

pub(crate) const MAX_DEGREE: u64 = (1 << 31) - 1;
