//! Reducing many polynomials at once modulo a prime: symbolic preprocessing, elimination and its kernels.

mod batch;
mod columns;
mod dictionary;
mod echelon;
mod elimination;
mod export;
mod groups;
pub(crate) mod kernel;
mod layout;
mod ledger;
mod mixing;
mod nullspace;
mod pattern;
mod pipeline;
mod pivots;
mod products;
mod ranked;
mod relay;
mod rows;
mod scalar;
mod scout;
mod store;
mod sweep;
mod symbolic;
#[cfg(test)]
mod tests;
mod trace;
mod values;
mod workspace;

pub(crate) use columns::Columns;
pub(crate) use elimination::Mode;
pub(crate) use layout::Layout;
pub(crate) use rows::{Matrix, Row};
pub(crate) use store::{Role, Store};
pub(crate) use symbolic::{Choice, Preprocessing};
pub(crate) use trace::Trace;
pub(crate) use workspace::{MULTIPLY_ADDS_PER_WORK, Workspace};
