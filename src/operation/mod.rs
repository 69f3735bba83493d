//! What is computed from Gröbner bases. Each is an `engine::Operation`, written once for every field.
//!
//! | File | Job |
//! |---|---|
//! | `graph` | The module that records how its members were combined. **Start here.** |
//! | `cofactors` | Members as combinations of the generators, and division with quotients |
//! | `syzygies` | The relations among generators |
//! | `colon` | Quotient, saturation and intersection |
//! | `radical`, `ring_map` | Membership in the radical, and the kernel of a ring map |
//! | `representation`, `triangular` | Finitely many solutions |

mod cofactors;
mod colon;
mod graph;
mod radical;
mod representation;
mod ring_map;
mod syzygies;
mod triangular;

pub(crate) use cofactors::{Cofactors, Quotients, Wanted, no_member};
pub(crate) use colon::{Colon, Kind as ColonKind};
pub(crate) use graph::{Graph, Setting, space_of_tags};
pub(crate) use radical::RadicalMembership;
pub(crate) use representation::{Representation, Rows, Splitting};
pub(crate) use ring_map::RingMapKernel;
pub(crate) use syzygies::Syzygies;
