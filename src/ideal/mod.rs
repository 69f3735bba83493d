//! The safe Rust API.

mod basis;
mod coefficient;
mod elimination;
mod generators;
mod invariants;
mod lifter;
mod options;
mod statistics;

pub use basis::{Basis, Signatures};
pub use coefficient::Coefficient;
pub use generators::{Ideal, Polynomial};
pub use lifter::Lifter;
pub use options::Options;
pub use statistics::Statistics;

/// Evaluates `$body`, which is generic over the field, on an `AnyList`, and wraps the list that it gives.
macro_rules! map_list {
    ($any:expr, |$field:ident, $list:ident| $body:expr) => {
        match $any {
            &$crate::poly::AnyList::Prime($field, ref $list) => $crate::poly::AnyList::Prime($field, $body),
            $crate::poly::AnyList::Rational($list) => {
                let $field = $crate::field::Rationals;
                $crate::poly::AnyList::Rational($body)
            }
        }
    };
}
use map_list;
