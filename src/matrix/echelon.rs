//! The reduced echelon form of a matrix's rows modulo its reducers, as F4 requires.

use super::batch::Entry;
use super::elimination::{Elimination, Outcome};
use super::kernel::Kernel;
use super::nullspace;
use super::pipeline::{Plan, Stops};
use super::pivots::{Pivots, Sparse};
use crate::error::Result;
use std::sync::Arc;

impl<K: Kernel> Elimination<'_, K> {
    /// Adds to the pivots what comes of the first rows, until the plan `stops`. Returns how many rows it took.
    fn insert(
        &self,
        pivots: &mut Pivots<K>,
        rows: &[Sparse<K::Coef>],
        stops: Stops<K::Coef>,
    ) -> Result<usize> {
        let entry = |row: &Sparse<K::Coef>| Entry { source: row.source, rank: 1, displacer: 0 };
        let plan = Plan {
            entries: &self.control.collect(rows.iter().map(entry))?,
            row: &|source| rows[rows.partition_point(|row| row.source < source)],
            admits: &|_| false,
            spare: 0,
            threads: self.threads(pivots),
            stops,
        };
        let mut sweeps = self.pipeline(pivots, &plan)?;
        sweeps
            .drain(..)
            .try_fold(0, |done, swept| pivots.add(swept.block).map(|()| done + swept.entries.len()))
    }

    pub fn echelon(
        &self,
        mut pivots: Pivots<K>,
        rows: &[Sparse<K::Coef>],
        enough: usize,
    ) -> Result<Outcome<K>> {
        let (control, sources) = (self.control, pivots.sources);
        let (free, entries) =
            (sources.matrix.pivots.len() - sources.matrix.reducers.len(), sources.entries());
        let is_complete = |found: usize| found >= enough.min(free);
        let (mut scalar, mut done) = (self.scalar(&pivots, rows.len())?, 0);
        while let Some(&row) = rows.get(done).filter(|_| !is_complete(pivots.found()))
            && let Some(block) = scalar.reduce(&pivots, row, u32::MAX)?
        {
            pivots.add(Arc::new(block))?;
            done += 1;
        }
        self.retire(scalar);
        if done < rows.len() && !is_complete(pivots.found()) {
            let rows = &rows[done..];
            done += self.insert(&mut pivots, rows, &|swept, done, found| {
                let by_sweeps = swept.multiply_adds / swept.entries.len() as u64 * (rows.len() - done) as u64;
                let is_barren = 2 * swept.block.rows.len() <= swept.entries.len();
                is_complete(found) || (is_barren && nullspace::cost(free - found, entries) < by_sweeps)
            })?;
        }
        if done < rows.len() && !is_complete(pivots.found()) {
            let rest = self.reduce_by_nullspace(&pivots, &rows[done..])?;
            self.insert(&mut pivots, &control.collect(rest.sparse())?, &|_, _, found| is_complete(found))?;
            done = rows.len();
        }
        // With no column left, all further rows are known to vanish.
        let done = if pivots.found() == free { rows.len() } else { done };
        let mut found = control.collect(pivots.blocks.iter().flat_map(|block| block.sparse()))?;
        let mut useful = control.filled(rows.len(), false)?;
        found.iter().for_each(|row| useful[row.source as usize] = true);
        let zeros = control.collect((0..done as u32).filter(|&source| !useful[source as usize]))?;
        if pivots.blocks.len() < 2 {
            drop(found);
            return Ok((pivots.into_blocks(control)?, zeros));
        }
        found.sort_unstable_by_key(|row| row.lead);
        Ok((self.reduce_tails(&pivots, &found)?, zeros))
    }
}
