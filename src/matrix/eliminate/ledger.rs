//! What rows cost one at a time, set against what they would have added to sweeps.
//!
//! A sweep pays once for each column that it visits and each pivot that it uses, however many of its rows need
//! them. Single rows pay less for each, but every row pays again. Costs are about nanoseconds, fitted to timings.

use super::Effort;
use crate::matrix::kernel::LANES;
use crate::matrix::symbolic::Matrix;
#[cfg(test)]
use crate::matrix::tests::{Forced, forces};

fn sweep_cost(columns: usize, entries: usize) -> usize {
    160 * columns + 6 * entries
}

/// How badly single rows have gone in the latest matrices. Each degree halves what they may spend on trial.
#[derive(Clone, Copy, Default)]
pub(super) struct Doubt(u32);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Verdict {
    GoOn,
    TurnToSweeps,
}

/// Whether the earlier rows of a would-be sweep have paid for a pivot.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum PivotUse {
    First,
    Repeated,
}

pub(super) struct Ledger {
    rows: usize,
    /// What the latest rows have cost, up to a sweep's worth of them, and what that sweep would have.
    own: usize,
    swept: usize,
    /// Sweeps would be shared among so many.
    threads: usize,
    /// A row's share of a sweep over a quarter of the matrix, and what is left of the shares so far. This stops
    /// dense rows before the first of them is done.
    share: isize,
    allowance: isize,
    verdict: Verdict,
    doubt: Doubt,
    pub effort: Effort,
}

impl Ledger {
    /// For so many rows of a matrix.
    pub fn new(rows: usize, matrix: &Matrix, threads: usize, doubt: Doubt) -> Self {
        let whole = sweep_cost(matrix.width(), matrix.entries) >> doubt.0;
        let share = (whole / (2 * rows.clamp(1, LANES) * (1 + threads))) as isize;
        Self {
            rows: 0,
            own: 0,
            swept: 0,
            threads,
            share,
            allowance: if rows > 1 { share } else { 0 },
            verdict: Verdict::GoOn,
            doubt,
            effort: Effort::default(),
        }
    }

    /// Whether the next row would be the first of a sweep.
    pub fn starts_sweep(&self) -> bool {
        self.rows.is_multiple_of(LANES)
    }

    /// Enters a further row, which lies in so many words of a bit set.
    pub fn begin_row(&mut self, words: usize, entries: usize) -> Verdict {
        if self.own * (1 + self.threads) > 2 * self.swept {
            self.verdict = Verdict::TurnToSweeps;
        }
        if self.starts_sweep() {
            self.own = 0;
            self.swept = 16 * words;
        }
        self.rows += 1;
        self.allowance += self.share;
        self.spend(words / 16 + 2 * entries)
    }

    /// Enters a reduction by a pivot with so many entries.
    #[inline]
    pub fn reduce(&mut self, entries: usize, pivot_use: PivotUse) -> Verdict {
        self.swept += usize::from(pivot_use == PivotUse::First) * sweep_cost(1, entries);
        self.effort.reductions += 1;
        self.effort.multiply_adds += entries as u64;
        self.spend(40 + 2 * entries)
    }

    /// A row was left with so many columns, some of them new to the sweep.
    pub fn end_row(&mut self, columns: usize, new: usize) {
        self.swept += sweep_cost(new, 0);
        self.own += 8 * columns;
        self.allowance = (self.allowance - 8 * columns as isize).max(0);
    }

    #[inline]
    fn spend(&mut self, cost: usize) -> Verdict {
        self.own += cost;
        self.allowance -= cost as isize;
        if self.allowance < 0 {
            self.verdict = Verdict::TurnToSweeps;
        }
        #[cfg(test)]
        if forces(Forced::Sweeps) {
            return Verdict::TurnToSweeps;
        } else if forces(Forced::SingleRows) {
            return Verdict::GoOn;
        }
        self.verdict
    }

    /// The doubt for the next matrix. It grows if too few rows were done to spare a sweep.
    pub fn doubt_afterwards(&self) -> Doubt {
        if self.verdict == Verdict::TurnToSweeps && self.rows <= LANES {
            Doubt((self.doubt.0 + 2).min(4))
        } else {
            Doubt(self.doubt.0.saturating_sub(1))
        }
    }
}
