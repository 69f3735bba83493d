//! Every figure that the choice among the ways depends on. None of them changes a result.

use crate::control::Work;

/// F5C adds one generator at a time if there are at most this many, and no more than half the variables. Few
/// generators leave the ideals on the way small, and then the reduced bases in between pay.
pub const MOST_INCREMENTS: usize = 16;

/// A step is first reviewed once it has made this many polynomials. Fewer say nothing about its trend.
pub const FIRST_REVIEW: usize = 16;

/// A step is losing if it is about to hold this many polynomials for each that a minimal basis needs. Where
/// signatures win the figure levels off near or below 2.5, and where they lose it grows with every degree.
pub const REDUNDANCY: f64 = 3.3;

/// With generators of this many different degrees, a step is losing once one polynomial in [`FALLEN`] has a lower
/// degree than its signature. The redundancy follows.
pub const MIXED_DEGREES: usize = 4;
pub const FALLEN: usize = 50;

/// A matrix is crowded if it has this many rows more than twice its free columns. Most rows must then vanish, as
/// in overdetermined systems, and F4 disposes of those together. Fewer are not worth a change of algorithm.
pub const CROWDED_ROWS: usize = 128;

/// The multiply-adds of a sweep in one unit of work, for estimating the cost of a crowded matrix.
pub const MULTIPLY_ADDS_PER_WORK: u64 = 6;

/// A step that is losing goes on with one part of the work for so many of F4's, in case F4 does worse.
pub const F4_SHARE: u64 = 7;

/// The next round of a losing step costs about this many times its last, so F4 is paid for that in advance.
pub const ROUND_GROWTH: u64 = 4;

/// The work allowed to a first attempt in an order that is not graded. It suits an input that is nearly a basis.
pub const ATTEMPT: Work = Work::milliseconds(40);
