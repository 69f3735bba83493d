//! Every figure that the choice among the ways depends on. None of them changes a result.

use crate::control::Work;

/// F5C adds one generator at a time if there are at most this many, and no more than half the variables. Few
/// generators leave the ideals on the way small, and then the reduced bases in between pay.
pub const MOST_INCREMENTS: usize = 16;

/// With more generators than so many for each variable, F4 runs alone. Such a sequence is far from regular, so
/// signatures would foresee few of its reductions to zero.
pub const OVERDETERMINED: f64 = 1.25;

/// A step is first reviewed once it has made this many polynomials. Fewer say nothing about its trend.
pub const FIRST_REVIEW: usize = 16;

/// A step is losing if it is about to hold this many polynomials for each that a minimal basis needs. Where
/// signatures win the figure levels off near or below 2.5, and where they lose it grows with every degree.
pub const REDUNDANCY: f64 = 3.3;

/// It is also losing if a dear round makes so many polynomials for each that is needed. The basis is then nearly
/// complete, which F4 would see at once, and signatures only several degrees later.
pub const LATE_REDUNDANCY: usize = 4;

/// The cost of a round says nothing below this, where fixed costs count.
pub const NOTABLE_ROUND: Work = Work::milliseconds(10);

/// On sparse systems F4 reduces about one row for so many of the signature step's pairs.
pub const PAIRS_PER_F4_ROW: u64 = 2;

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

/// A way that takes more work than another to the same degree has its price raised by a factor in this range. It
/// starts high because an even race takes twice the time of either way. Work counts from [`NOTABLE_MILESTONE`],
/// since the first degrees are no guide.
pub const LEAST_HANDICAP: f64 = 5.0;
pub const MOST_HANDICAP: f64 = 32.0;
pub const NOTABLE_MILESTONE: Work = Work::milliseconds(1);

/// Matrices are thin if they have at most so many rows on average. Their rows then share too little to pay for them.
pub const THIN_ROWS: f64 = 5.0;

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

/// The prices at which the ways enter a contest. A pair is for Buchberger's algorithm and for matrices.
pub mod odds {
    use crate::control::Work;
    use crate::engine::race::contestant::Odds;

    const fn at(price: f64) -> Odds {
        Odds {
            price,
            head_start: Work::ZERO,
            delay: Work::ZERO,
            most_doubt: super::MOST_DOUBT,
            if_thin: 1.0,
        }
    }

    /// Work term by term has the first turns, since a tiny input is done before a matrix is set up.
    const fn first_at(price: f64) -> Odds {
        Odds {
            head_start: Work::microseconds(300),
            ..at(price)
        }
    }

    /// In a graded order matrices nearly always win, and the more surely the longer their backlog is. Only
    /// thin ones are no better than division.
    pub const GRADED: [Odds; 2] = [
        first_at(32.0),
        Odds {
            most_doubt: 1.0,
            if_thin: 64.0,
            ..at(1.0)
        },
    ];

    /// The two are compared degree by degree, which soon tells them apart.
    pub const HOMOGENEOUS: [Odds; 2] = [first_at(1.5), at(1.0)];

    /// Without a degree to bound them, most reducers of a matrix are never used.
    pub const UNGRADED: [Odds; 2] = [first_at(1.0), at(3.0)];

    /// With as many generators as variables, either the system is nearly triangular or FGLM is the way.
    pub const UNGRADED_SQUARE: [Odds; 2] = [first_at(1.0), at(4.0)];

    /// The second temper of Buchberger's algorithm is mostly a little slower than the first, and is there for when
    /// that one runs away.
    pub const PATIENT: Odds = Odds {
        delay: Work::milliseconds(60),
        ..at(1.0)
    };
    pub const PATIENT_SQUARE: Odds = Odds {
        price: 4.0,
        ..PATIENT
    };

    /// For letting generators of high degree wait, and for taking all at once in case those make the ideal simple.
    pub const OF_HIGH_DEGREES: [Odds; 2] = [first_at(1.0), at(8.0)];

    pub const BY_GREVLEX: Odds = at(1.0);

    /// An input that looks like a lex basis mostly is one, and nothing comes near converting a basis.
    pub const BY_OWN_ORDER: Odds = at(1.0);

    /// A matrix gains with each dividend that shares its reducers.
    pub fn of_normal_forms(dividends: usize) -> [Odds; 2] {
        [first_at(dividends.clamp(1, 32) as f64), at(1.0)]
    }
}
