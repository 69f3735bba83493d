//! Counters
//!
//! A run is a sequence of steps, each the work on one degree of one generator. A step with no pairs and
//! degree 0 closes a generator, or the run, and holds the work of interreduction.

use super::enumeration::{Table, decode, name_of};
use crate::{Counter, Result};
use std::ffi::c_char;

/// A figure that is kept for every step. The constants count up from 0, and later releases may add some.
pub type f5c_counter = i32;

/// The generator being added, from 1; 0 where all are taken at once.
pub const F5C_COUNTER_GENERATOR: f5c_counter = 0;
/// The degree of the step's pairs, or of their signatures.
pub const F5C_COUNTER_DEGREE: f5c_counter = 1;
/// Critical pairs that were selected.
pub const F5C_COUNTER_PAIRS: f5c_counter = 2;
/// Pairs that Faugere's criterion or another known syzygy removed.
pub const F5C_COUNTER_SYZYGY_CRITERION: f5c_counter = 3;
/// Pairs that the rewritten criterion removed.
pub const F5C_COUNTER_REWRITTEN_CRITERION: f5c_counter = 4;
/// Pairs that F4 removed by Buchberger's criteria or by the Hilbert function.
pub const F5C_COUNTER_BUCHBERGER_CRITERIA: f5c_counter = 5;
/// Polynomials made.
pub const F5C_COUNTER_POLYNOMIALS: f5c_counter = 6;
/// Subtractions of a multiple of one polynomial from another, in reducing pairs and generators.
pub const F5C_COUNTER_REDUCTIONS: f5c_counter = 7;
/// Polynomials that reduced to zero.
pub const F5C_COUNTER_ZERO_REDUCTIONS: f5c_counter = 8;
/// Polynomials in the basis after the step.
pub const F5C_COUNTER_BASIS_SIZE: f5c_counter = 9;
/// Rows of the step's matrix, reducers included.
pub const F5C_COUNTER_MATRIX_ROWS: f5c_counter = 10;
/// Columns of the step's matrix.
pub const F5C_COUNTER_MATRIX_COLUMNS: f5c_counter = 11;
/// Multiply-adds of coefficients in the matrix kernel.
pub const F5C_COUNTER_MULTIPLY_ADDS: f5c_counter = 12;
/// Subtractions of a multiple of one polynomial from another, in interreducing a basis.
pub const F5C_COUNTER_INTERREDUCTIONS: f5c_counter = 13;

pub(super) const COUNTERS: Table<Counter> = &[
    (F5C_COUNTER_GENERATOR, Counter::Generator, c"generator"),
    (F5C_COUNTER_DEGREE, Counter::Degree, c"degree"),
    (F5C_COUNTER_PAIRS, Counter::Pairs, c"pairs"),
    (
        F5C_COUNTER_SYZYGY_CRITERION,
        Counter::SyzygyCriterion,
        c"syzygy_criterion",
    ),
    (
        F5C_COUNTER_REWRITTEN_CRITERION,
        Counter::RewrittenCriterion,
        c"rewritten_criterion",
    ),
    (
        F5C_COUNTER_BUCHBERGER_CRITERIA,
        Counter::BuchbergerCriteria,
        c"buchberger_criteria",
    ),
    (
        F5C_COUNTER_POLYNOMIALS,
        Counter::Polynomials,
        c"polynomials",
    ),
    (F5C_COUNTER_REDUCTIONS, Counter::Reductions, c"reductions"),
    (
        F5C_COUNTER_ZERO_REDUCTIONS,
        Counter::ZeroReductions,
        c"zero_reductions",
    ),
    (F5C_COUNTER_BASIS_SIZE, Counter::BasisSize, c"basis_size"),
    (F5C_COUNTER_MATRIX_ROWS, Counter::MatrixRows, c"matrix_rows"),
    (
        F5C_COUNTER_MATRIX_COLUMNS,
        Counter::MatrixColumns,
        c"matrix_columns",
    ),
    (
        F5C_COUNTER_MULTIPLY_ADDS,
        Counter::MultiplyAdds,
        c"multiply_adds",
    ),
    (
        F5C_COUNTER_INTERREDUCTIONS,
        Counter::Interreductions,
        c"interreductions",
    ),
];

pub(super) fn counter_of(code: f5c_counter) -> Result<Counter> {
    decode(COUNTERS, code, "`counter` is not an F5C_COUNTER constant")
}

/// A static name such as "zero_reductions", or NULL if there is no such counter.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_counter_name(counter: f5c_counter) -> *const c_char {
    name_of(COUNTERS, counter)
}
