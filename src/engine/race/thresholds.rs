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

/// A way's price rises by up to this factor while its backlog is far more than it has done. That keeps a hopeless
/// way's share small, and one that only looks hopeless is still no more than so many times late.
pub const MOST_DOUBT: f64 = 8.0;

/// A favourite's first piece may take this much work. Less would abandon pieces that are merely not tiny.
pub const FIRST_PIECE: Work = Work::milliseconds(1);

/// After that, one piece of a favourite may take this many times its work so far. In the classical systems a
/// round takes up to about five times all those before it, and none of them should be abandoned.
pub const MOST_PATIENCE: f64 = 8.0;

/// What holding a byte counts for. It keeps a losing way's memory in proportion to the leader's work: 100 MB only
/// after some tenths of a second at an even price, and after seconds at a high one.
pub const MEMORY_RENT: Work = Work(2);

/// When a favourite meets the memory limit or overflows, the others go on for this much work, and so many times
/// what the favourite had. Then its error stands.
pub const REPRIEVE: Work = Work::milliseconds(100);
pub const REPRIEVE_FACTOR: u64 = 8;

/// Generators wait for the basis of the others if their degree is at least this, and so many times the others'.
/// Any way would come to them only after the pairs in between, and squaring pays from about this degree.
pub const HIGH_DEGREE: u64 = 200;
pub const DEGREE_GAP: u64 = 16;

/// The prices at which the ways enter a contest.
pub mod odds {
    use crate::control::Work;
    use crate::engine::Problem;
    use crate::engine::race::contest::Odds;
    use crate::poly::Shape;

    fn k(name: &str, default: u64) -> u64 {
        std::env::var(name).map_or(default, |v| v.parse().unwrap())
    }

    const fn at(price: u64) -> Odds {
        Odds {
            price,
            head_start: Work::ZERO,
        }
    }

    /// Buchberger's algorithm has the first turns, since a tiny input is done before a matrix is set up.
    const TINY: Work = Work::microseconds(150);

    /// An input that looks like a lex basis mostly is one, and then nothing else comes near.
    pub const BY_LEX: Odds = at(1);

    /// For Buchberger's algorithm, and for matrices, in the problem's own order.
    pub fn in_order(problem: &Problem, shape: &Shape) -> [Odds; 2] {
        let _ = shape;
        if problem.order.is_graded() {
            return [
                Odds {
                    head_start: TINY,
                    ..at(k("GB", 32))
                },
                at(k("GM", 1)),
            ];
        }
        [
            Odds {
                head_start: TINY,
                ..at(k("LB", 1))
            },
            at(k("LM", 1)),
        ]
    }

    pub fn by_grevlex(problem: &Problem, shape: &Shape) -> Odds {
        let _ = (problem, shape);
        at(k("BG", 1))
    }

    /// For division term by term, and for a matrix.
    pub fn of_normal_forms(dividends: usize) -> [Odds; 2] {
        let price = (dividends as u64).clamp(1, 32);
        [
            Odds {
                head_start: TINY,
                ..at(price)
            },
            at(1),
        ]
    }
}
