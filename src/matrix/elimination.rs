//! The three ways to reduce a matrix, as sequences of sweeps.

use super::batch::{Admits, Batch, Entry};
use super::kernel::{Kernel, LANES};
use super::pivots::{Block, Pivots, Sparse};
use super::sweep::Sweeper;
use crate::control::{Buf, Control, lock};
use crate::error::Result;
use crate::poly::NONE;
use std::sync::Mutex;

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
    pub control: &'a Control,
}

impl<K: Kernel> Elimination<'_, K> {
    pub fn sweep(
        &self,
        pivots: &Pivots<K>,
        rows: &[Sparse<K::Coef>],
        room: usize,
        batch: Option<&mut Batch<K>>,
    ) -> Result<Block<K::Coef>> {
        let idle = lock(self.sweepers).pop();
        let mut sweeper = idle.unwrap_or_else(|| Sweeper::new(self.kernel, self.control));
        let block = sweeper.run(pivots, rows, room, batch, self.control)?;
        lock(self.sweepers).push(sweeper).map(|()| block)
    }

    pub fn threads(&self, pivots: &Pivots<K>) -> usize {
        if pivots.len() < SHARED_REDUCERS { 1 } else { self.control.threads() }
    }

    fn reduce_each(&self, pivots: &Pivots<K>, rows: &[Sparse<K::Coef>]) -> Result<Buf<Block<K::Coef>>> {
        let sweep = |rows: &[Sparse<K::Coef>]| self.sweep(pivots, rows, rows.len(), None);
        match self.threads(pivots) {
            1 => rows
                .chunks(LANES)
                .try_fold(self.control.buf(), |mut all, rows| all.push(sweep(rows)?).map(|()| all)),
            threads => self
                .control
                .map(rows.chunks(rows.len().div_ceil(threads).next_power_of_two().clamp(8, LANES)), sweep),
        }
    }

    fn reduce_tails(&self, pivots: &Pivots<K>, rows: &[Sparse<K::Coef>]) -> Result<Buf<Block<K::Coef>>> {
        let tails = self.control.collect(rows.iter().map(|&row| Sparse { lead: NONE, ..row }))?;
        let mut blocks = self.reduce_each(pivots, &tails)?;
        let mut leads = rows.iter().map(|row| row.lead);
        for Block { columns, rows } in blocks.iter_mut() {
            for (row, lead) in rows.iter_mut().zip(&mut leads) {
                row.lead = lead;
                row.values.truncate(columns.partition_point(|&column| column < lead));
            }
        }
        Ok(blocks)
    }

    fn insert(&self, pivots: &mut Pivots<K>, rows: &[Sparse<K::Coef>]) -> Result<()> {
        for rows in rows.chunks(LANES) {
            let mut batch = Batch::new(u32::MAX - 1, &|_| false, self.control);
            rows.iter()
                .try_for_each(|row| batch.push(Entry { source: row.source, rank: 1, displacer: 0 }))?;
            let block = self.sweep(pivots, rows, rows.len(), Some(&mut batch))?;
            pivots.add(block)?;
        }
        Ok(())
    }

    fn echelon(&self, mut pivots: Pivots<K>, rows: &[Sparse<K::Coef>], enough: usize) -> Result<Outcome<K>> {
        let (threads, mut done) = (self.threads(&pivots), 0);
        while done < rows.len() && pivots.found() < enough {
            let wave = &rows[done..rows.len().min(done + threads * LANES)];
            done += wave.len();
            if threads == 1 || wave.len() <= 8 {
                self.insert(&mut pivots, wave)?;
            } else {
                // What is left after the threads have used the known pivots lies in few columns.
                let blocks = self.reduce_each(&pivots, wave)?;
                let nonzero =
                    |row: &Sparse<K::Coef>| row.values.iter().any(|&value| value != K::Coef::default());
                self.insert(
                    &mut pivots,
                    &self.control.collect(blocks.iter().flat_map(Block::sparse).filter(nonzero))?,
                )?;
            }
        }
        let mut found = self.control.collect(pivots.blocks.iter().flat_map(Block::sparse))?;
        let mut useful = self.control.filled(rows.len(), false)?;
        found.iter().for_each(|row| useful[row.source as usize] = true);
        let zeros = self.control.collect((0..done as u32).filter(|&source| !useful[source as usize]))?;
        if pivots.blocks.len() < 2 {
            return Ok((pivots.blocks, zeros));
        }
        found.sort_unstable_by_key(|row| row.lead);
        Ok((self.reduce_tails(&pivots, &found)?, zeros))
    }

    pub fn run(&self, pivots: Pivots<K>, mode: Mode) -> Result<Outcome<K>> {
        let rows =
            || self.control.collect((0..pivots.matrix.rows.len() as u32).map(|source| pivots.source(source)));
        match mode {
            Mode::Tails => {
                // Rows with one support leave a sweep with few columns.
                let (mut rows, group) =
                    (rows()?, |row: &Sparse<K::Coef>| (pivots.matrix.source(row.source).group, row.source));
                self.control.sort(&mut rows, &|a, b| group(a).cmp(&group(b)))?;
                Ok((self.reduce_tails(&pivots, &rows)?, self.control.buf()))
            }
            Mode::Echelon { enough } => rows().and_then(|rows| self.echelon(pivots, &rows, enough)),
            Mode::Ranked { admits } => self.ranked(pivots, admits),
        }
    }
}
