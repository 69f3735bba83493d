//! The three ways to reduce a matrix, as single rows and then a sequence of sweeps.

use super::batch::{Admits, Batch};
use super::kernel::{Kernel, LANE_STEP, LANES};
use super::ledger::Ledger;
use super::pivots::{Block, Pivots, Sparse};
use super::scalar::Scalar;
use super::sweep::Sweeper;
use crate::control::{Buf, Control, Counter, Counts, lock};
use crate::error::Result;
use crate::poly::NONE;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// The reducers from which a matrix is worth sharing among threads.
const SHARED_REDUCERS: usize = 256;

#[derive(Clone, Copy)]
pub(crate) enum Mode<'a> {
    /// Reduces each row's tail by the reducers alone.
    Tails,
    /// Finds the reduced echelon form of the rows modulo the reducers, and stops once it has `enough` rows.
    Echelon { enough: usize },
    /// Reduces each row by the rows and reducers of lower rank. A reducer that loses its pivot to a row is
    /// reduced in its turn if it is admitted.
    Ranked { admits: Admits<'a> },
}

/// The rows that came out, and the sources that reduced to zero.
pub(super) type Outcome<K> = (Buf<Block<<K as Kernel>::Coef>>, Buf<u32>);

pub(super) struct Elimination<'a, K: Kernel> {
    pub kernel: K,
    pub sweepers: &'a Mutex<Buf<Sweeper<K>>>,
    /// How badly reducing rows one at a time has gone lately.
    pub doubt: &'a AtomicU32,
    pub counts: Mutex<&'a mut Counts>,
    pub control: &'a Control,
}

impl<K: Kernel> Elimination<'_, K> {
    pub fn tally(&self, reductions: u64, multiply_adds: u64) {
        let mut counts = lock(&self.counts);
        counts[Counter::Reductions] += reductions;
        counts[Counter::MultiplyAdds] += multiply_adds;
    }

    /// The rows that one sweep leaves, and its multiply-adds.
    pub fn sweep(
        &self,
        pivots: &Pivots<K>,
        rows: &[Sparse<K::Coef>],
        room: usize,
        batch: Option<&mut Batch<K>>,
    ) -> Result<(Block<K::Coef>, u64)> {
        let idle = lock(self.sweepers).pop();
        let mut sweeper = idle.unwrap_or_else(|| Sweeper::new(self.kernel, self.control));
        let block = sweeper.run(pivots, rows, room, batch, self.control)?;
        let counts = std::mem::take(&mut sweeper.counts);
        self.tally(counts[Counter::Reductions], counts[Counter::MultiplyAdds]);
        lock(self.sweepers).push(sweeper).map(|()| (block, counts[Counter::MultiplyAdds]))
    }

    pub fn threads(&self, pivots: &Pivots<K>) -> usize {
        if pivots.len() < SHARED_REDUCERS { 1 } else { self.control.threads() }
    }

    /// The means to reduce the first of so many rows one at a time. They go to [`Self::retire`] afterwards.
    pub fn scalar(&self, pivots: &Pivots<K>, rows: usize) -> Result<Scalar<'_, K>> {
        let (columns, entries) = (pivots.found_at.len(), pivots.sources.entries());
        let ledger = Ledger::new(rows, columns, entries, self.threads(pivots), self.doubt.load(Relaxed));
        Scalar::new(self.kernel, pivots, ledger, self.control)
    }

    pub fn retire(&self, Scalar { ledger, .. }: Scalar<K>) {
        self.doubt.store(ledger.doubt(self.doubt.load(Relaxed)), Relaxed);
        self.tally(ledger.reductions, ledger.multiply_adds);
    }

    pub fn reduce_tails(&self, pivots: &Pivots<K>, rows: &[Sparse<K::Coef>]) -> Result<Buf<Block<K::Coef>>> {
        let tails = self.control.collect(rows.iter().map(|&row| Sparse { lead: NONE, ..row }))?;
        let sweep =
            |rows: &[Sparse<K::Coef>]| self.sweep(pivots, rows, rows.len(), None).map(|swept| swept.0);
        let (mut scalar, mut blocks) = (self.scalar(pivots, rows.len())?, self.control.buf());
        while let Some(&tail) = tails.get(blocks.len())
            && let Some(block) = scalar.reduce(pivots, tail, u32::MAX)?
        {
            blocks.push(block)?;
        }
        self.retire(scalar);
        let tails = &tails[blocks.len()..];
        let share = tails.len().div_ceil(self.threads(pivots)).next_multiple_of(LANE_STEP);
        let batches = tails.chunks(share.clamp(LANE_STEP, LANES));
        blocks.extend(self.control.map_if(self.threads(pivots) > 1, batches, sweep)?.drain(..))?;
        let mut leads = rows.iter().map(|row| row.lead);
        for Block { columns, rows } in blocks.iter_mut() {
            for (row, lead) in rows.iter_mut().zip(&mut leads) {
                row.lead = lead;
                row.values.truncate(columns.partition_point(|&column| column < lead));
            }
        }
        Ok(blocks)
    }

    pub fn run(&self, pivots: Pivots<K>, mode: Mode) -> Result<Outcome<K>> {
        let (sources, matrix) = (pivots.sources, pivots.sources.matrix);
        let rows = || self.control.collect((0..matrix.rows.len() as u32).map(|source| sources.row(source)));
        match mode {
            Mode::Tails => {
                // Rows with one support leave a sweep with few columns.
                let (mut rows, group) =
                    (rows()?, |row: &Sparse<K::Coef>| (matrix.source(row.source).group, row.source));
                self.control.sort(&mut rows, &|a, b| group(a).cmp(&group(b)))?;
                Ok((self.reduce_tails(&pivots, &rows)?, self.control.buf()))
            }
            Mode::Echelon { enough } => rows().and_then(|rows| self.echelon(pivots, &rows, enough)),
            Mode::Ranked { admits } => self.ranked(pivots, admits),
        }
    }
}
