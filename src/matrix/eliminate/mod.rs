//! Reducing the rows of a matrix by its reducers, and by each other.
//!
//! A matrix starts with its rows taken one at a time (`single_rows`), which is cheapest while they share few
//! columns. Once the `ledger` shows that they share enough, the rest go through sweeps, 32 at a time (`sweep`).
//! Sweeps on several threads follow each other in a `pipeline`, each just behind the last (`relay`).
//!
//! ```text
//!   rows:    r0  r1  r2 | r3 .. r34 | r35 .. r66 | ...
//!            single rows    sweep        sweep
//!                 |           |            |
//!   pivots:   reducers  +  block   +    block   + ...      each reduces all that come after it
//! ```
//!
//! | [`Mode`] | File | For |
//! |---|---|---|
//! | `Tails` | `tails` | Normal forms and interreduction |
//! | `Echelon` | `echelon`, `nullspace` | F4 |
//! | `Ranked` | `ranked` | The signature step |
//!
//! A fully reduced row is unique. So the result depends neither on the ledger nor on the threads.

mod batch;
mod echelon;
mod ledger;
mod marks;
mod mixing;
mod nullspace;
mod pipeline;
mod pivots;
mod ranked;
mod relay;
mod remainder;
mod single_rows;
mod sweep;
mod tails;

pub(super) use pivots::{Block, ReducedRow};

use super::kernel::Kernel;
use super::store::Coefficients;
use super::symbolic::{Matrix, Row, RowId};
use crate::control::{Buf, Control, Counter, Counts, lock};
use crate::error::Result;
use batch::Batch;
use ledger::{Doubt, Ledger};
use pivots::{Pivots, RowView, Sources};
use single_rows::{RowMemory, SingleRows};
use std::sync::Mutex;
use sweep::Sweeper;

/// The pivots from which a matrix is worth sharing among threads.
const SHARED_PIVOTS: usize = 256;

/// Whether a reducer that has lost its column to a row is worth reducing.
type Admits<'a> = &'a (dyn Fn(&Row) -> bool + Sync);

#[derive(Clone, Copy)]
pub(crate) enum Mode<'a> {
    /// Reduces each row's tail by the reducers alone.
    Tails,
    /// Finds the reduced echelon form of the rows modulo the reducers. It stops once it has `enough` rows.
    Echelon { enough: Option<usize> },
    /// Reduces each row by the rows and reducers of lower rank. A reducer that loses its column to a row is
    /// reduced in its turn if it is admitted.
    Ranked { admits: Admits<'a> },
}

pub(super) struct Outcome<C> {
    pub blocks: Buf<Block<C>>,
    /// The rows that reduced to zero.
    pub zeros: Buf<RowId>,
}

/// The arithmetic that some rows took.
#[derive(Clone, Copy, Default)]
struct Effort {
    reductions: u64,
    multiply_adds: u64,
}

/// What one matrix leaves for the next, so that small matrices need not start from nothing.
pub(super) struct Scratch<K: Kernel> {
    sweepers: Mutex<Buf<Sweeper<K>>>,
    row_memory: Mutex<Option<RowMemory<K>>>,
    doubt: Mutex<Doubt>,
}

impl<K: Kernel> Scratch<K> {
    pub fn new(control: &Control) -> Self {
        Self {
            sweepers: Mutex::new(control.buf()),
            row_memory: Mutex::new(None),
            doubt: Mutex::default(),
        }
    }
}

struct Elimination<'a, K: Kernel> {
    kernel: K,
    scratch: &'a Scratch<K>,
    counts: Mutex<&'a mut Counts>,
    control: &'a Control,
}

pub(super) fn eliminate<K: Kernel>(
    matrix: &Matrix,
    values: &Coefficients<K>,
    mode: Mode,
    scratch: &Scratch<K>,
    counts: &mut Counts,
    control: &Control,
) -> Result<Outcome<K::Coef>> {
    let elimination = Elimination {
        kernel: values.kernel,
        scratch,
        counts: Mutex::new(counts),
        control,
    };
    let pivots = Pivots::new(
        Sources {
            matrix,
            tails: &values.tails,
        },
        control,
    )?;
    match mode {
        Mode::Tails => elimination.tails(&pivots),
        Mode::Echelon { enough } => elimination.echelon(pivots, enough),
        Mode::Ranked { admits } => elimination.ranked(pivots, admits),
    }
}

impl<K: Kernel> Elimination<'_, K> {
    fn tally(&self, effort: Effort) {
        let mut counts = lock(&self.counts);
        counts[Counter::Reductions] += effort.reductions;
        counts[Counter::MultiplyAdds] += effort.multiply_adds;
    }

    fn threads(&self, pivots: &Pivots<K>) -> usize {
        if pivots.len() < SHARED_PIVOTS {
            1
        } else {
            self.control.threads()
        }
    }

    /// Runs one sweep, with so many spare lanes.
    fn sweep(
        &self,
        pivots: &Pivots<K>,
        rows: &[RowView<K::Coef>],
        spare: usize,
        batch: Option<&mut Batch<K>>,
    ) -> Result<(Block<K::Coef>, Effort)> {
        let idle = lock(&self.scratch.sweepers).pop();
        let mut sweeper = idle.unwrap_or_else(|| Sweeper::new(self.kernel, self.control));
        // A sweeper that fails is not clean, and is dropped.
        let (block, effort) = sweeper.run(pivots, rows, spare, batch, self.control)?;
        lock(&self.scratch.sweepers).push(sweeper)?;
        self.tally(effort);
        Ok((block, effort))
    }

    /// The means to reduce the first of so many rows one at a time. They go to [`Self::retire`] afterwards.
    fn single_rows(&self, pivots: &Pivots<K>, rows: usize) -> Result<SingleRows<'_, K>> {
        let doubt = *lock(&self.scratch.doubt);
        let ledger = Ledger::new(rows, pivots.sources.matrix, self.threads(pivots), doubt);
        let memory = lock(&self.scratch.row_memory).take();
        let memory = memory.unwrap_or_else(|| RowMemory::new(self.control));
        SingleRows::new(self.kernel, memory, pivots, ledger, self.control)
    }

    fn retire(&self, single_rows: SingleRows<K>) {
        let (memory, ledger) = single_rows.finish();
        *lock(&self.scratch.row_memory) = Some(memory);
        *lock(&self.scratch.doubt) = ledger.doubt_afterwards();
        self.tally(ledger.effort);
    }
}
