//! What rows cost one at a time, set against what they would have added to sweeps.
//!
//! Costs are in about nanoseconds, fitted to timings.

use super::kernel::LANES;
#[cfg(test)]
use super::tests::{Forced, forces};

fn sweep_cost(columns: usize, entries: usize) -> usize {
    160 * columns + 6 * entries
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
    is_closed: bool,
    pub reductions: u64,
    pub multiply_adds: u64,
}

impl Ledger {
    /// For so many rows of a matrix with this many columns and entries. Each degree of doubt halves their share.
    pub fn new(rows: usize, columns: usize, entries: usize, threads: usize, doubt: u32) -> Self {
        let share = (sweep_cost(columns, entries) >> doubt) / (2 * rows.clamp(1, LANES) * (1 + threads));
        Self {
            rows: 0,
            own: 0,
            swept: 0,
            threads,
            share: share as isize,
            allowance: if rows > 1 { share as isize } else { 0 },
            is_closed: false,
            reductions: 0,
            multiply_adds: 0,
        }
    }

    /// Whether the next row would be the first of a sweep.
    pub fn starts_sweep(&self) -> bool {
        self.rows.is_multiple_of(LANES)
    }

    /// Whether to take a further row, which lies in so many words of a bit set.
    pub fn begin_row(&mut self, words: usize, entries: usize) -> bool {
        self.is_closed = self.own * (1 + self.threads) > 2 * self.swept;
        if self.starts_sweep() {
            (self.own, self.swept) = (0, 16 * words);
        }
        (self.rows, self.allowance) = (self.rows + 1, self.allowance + self.share);
        self.spend(words + 2 * entries)
    }

    /// Whether to go on after a reduction, which `is_new` if the sweep's earlier rows had no use for its pivot.
    #[inline]
    pub fn reduce(&mut self, entries: usize, is_new: bool) -> bool {
        self.swept += usize::from(is_new) * sweep_cost(1, entries);
        (self.reductions, self.multiply_adds) = (self.reductions + 1, self.multiply_adds + entries as u64);
        self.spend(40 + 2 * entries)
    }

    /// A row was left with so many columns, some of them new to the sweep.
    pub fn end_row(&mut self, columns: usize, new: usize) {
        self.swept += sweep_cost(new, 0);
        (self.own, self.allowance) = (self.own + 8 * columns, (self.allowance - 8 * columns as isize).max(0));
    }

    #[inline]
    fn spend(&mut self, cost: usize) -> bool {
        (self.own, self.allowance) = (self.own + cost, self.allowance - cost as isize);
        self.is_closed |= self.allowance < 0;
        #[cfg(test)]
        if forces(Forced::Sweeps) || forces(Forced::SingleRows) {
            return forces(Forced::SingleRows);
        }
        !self.is_closed
    }

    /// The doubt for the next matrix. It grows if too few rows were done to spare a sweep.
    pub fn doubt(&self, before: u32) -> u32 {
        if self.is_closed && self.rows <= LANES { (before + 2).min(4) } else { before.saturating_sub(1) }
    }
}
