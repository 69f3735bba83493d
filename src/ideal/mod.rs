//! The safe Rust API.
//!
//! An [`Ideal`] is a list of polynomials in a ring, and a [`Basis`] is one that is known to be a Gröbner basis.
//! Neither ever changes. Each call checks its arguments, makes one `Control` from its [`Options`], and hands the
//! lists to their field's `modular::Domain`.

mod basis;
mod coefficient;
mod cofactors;
mod elimination;
mod fields;
mod generators;
mod invariants;
mod learning;
mod lifter;
mod operations;
mod options;
mod points;
mod real;
mod solutions;
mod solving;
mod statistics;

pub use basis::{Basis, Signatures};
pub use coefficient::Coefficient;
pub use generators::{Ideal, Polynomial};
pub use learning::{Replay, Trace};
pub use lifter::Lifter;
pub use operations::Assured;
pub use options::Options;
pub use points::Points;
pub use real::{RealSolution, RealSolutions};
pub use solutions::{Representation, Solutions};
pub use statistics::Statistics;

use crate::control::Control;
use crate::error::Result;
use crate::poly::{AnyList, TermOrder, map_list};

/// The chosen polynomials of a list, under an order.
fn select(
    list: &AnyList,
    polynomials: impl IntoIterator<Item = usize>,
    order: &TermOrder,
    control: &Control,
) -> Result<AnyList> {
    Ok(map_list!(list, |field, list| list.select(
        polynomials,
        field,
        order,
        control
    )?))
}
