//! Reducing many polynomials at once modulo a prime: symbolic preprocessing, elimination and its kernels.

mod batch;
mod dictionary;
mod elimination;
pub(crate) mod kernel;
mod layout;
mod mixing;
mod pivots;
mod ranked;
mod relay;
mod store;
mod sweep;
mod symbolic;
mod trace;
mod values;
mod workspace;

pub(crate) use elimination::Mode;
pub(crate) use layout::Layout;
pub(crate) use store::{Columns, Role, Store};
pub(crate) use symbolic::{Matrix, Preprocessing, Row};
pub(crate) use trace::Trace;
pub(crate) use workspace::Workspace;
