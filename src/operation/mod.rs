//! What is computed from Gröbner bases. Each is an `engine::Operation`, written once for every field.

mod representation;
mod triangular;

pub(crate) use representation::{Representation, Rows, Splitting};
