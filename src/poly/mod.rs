//! Monomials, orders, rings and lists of polynomials.

mod builder;
mod divisors;
pub(crate) mod hilbert;
mod list;
mod order;
mod packing;
mod ring;
pub(crate) mod staircase;
mod table;

pub(crate) use builder::ListBuilder;
pub(crate) use divisors::DivisorIndex;
pub(crate) use list::{AnyList, List, Shape, total_degree};
pub use order::Order;
pub(crate) use order::TermOrder;
pub(crate) use packing::{Packing, with_widening};
pub use ring::Ring;
pub(crate) use ring::{MAX_VARIABLES, check_characteristic, name_length};
pub(crate) use table::{Monomials, Table};

pub(crate) const MAX_DEGREE: u64 = (1 << 31) - 1;
/// The index that stands for no index.
pub(crate) const NONE: u32 = u32::MAX;
