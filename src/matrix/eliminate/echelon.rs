//! The reduced echelon form of a matrix's rows modulo its reducers, as F4 requires.

use super::batch::Entry;
use super::pipeline::{Plan, Stops};
use super::pivots::{Pivots, RowView};
use super::{Elimination, Outcome, nullspace};
use crate::error::Result;
use crate::index::{Id, IdVec};
use crate::matrix::kernel::Kernel;
use crate::matrix::symbolic::{Rank, RowId};
use std::sync::Arc;

impl<K: Kernel> Elimination<'_, K> {
    /// Adds to the pivots what comes of the first rows, until the plan `stops`. Returns how many rows it took.
    fn sweep_rows(
        &self,
        pivots: &mut Pivots<K>,
        rows: &[RowView<K::Coef>],
        stops: Stops<K::Coef>,
    ) -> Result<usize> {
        let entry = |row: &RowView<K::Coef>| Entry {
            source: row.source,
            rank: Rank::FIRST,
            displacer: None,
        };
        let plan = Plan {
            entries: &self.control.collect(rows.iter().map(entry))?,
            row: &|source| rows[rows.partition_point(|row| row.source < source)],
            admits: &|_| false,
            spare_lanes: 0,
            threads: self.threads(pivots),
            stops,
        };
        let mut done = 0;
        for swept in self.pipeline(pivots, &plan)?.drain(..) {
            done += swept.entries.len();
            pivots.add(swept.block)?;
        }
        Ok(done)
    }

    /// Reduces the first rows until `wanted` pivots are found. Returns how many rows that took.
    fn find_pivots(
        &self,
        pivots: &mut Pivots<K>,
        rows: &[RowView<K::Coef>],
        wanted: usize,
    ) -> Result<usize> {
        let matrix = pivots.sources.matrix;
        let mut done = 0;
        let mut single_rows = self.single_rows(pivots, rows.len())?;
        while done < rows.len()
            && pivots.found() < wanted
            && let Some(block) = single_rows.reduce(pivots, rows[done], Rank::LAST)?
        {
            pivots.add(Arc::new(block))?;
            done += 1;
        }
        self.retire(single_rows);
        if done == rows.len() || pivots.found() >= wanted {
            return Ok(done);
        }

        let rest = &rows[done..];
        done += self.sweep_rows(pivots, rest, &|swept, tally| {
            // Once most rows vanish, few columns will gain a pivot, and the nullspace may be the cheaper way on.
            let is_barren = 2 * swept.block.rows.len() <= swept.entries.len();
            let cost_of_row = swept.multiply_adds / swept.entries.len() as u64;
            let by_sweeps = cost_of_row * (rest.len() - tally.entries_done) as u64;
            let by_nullspace =
                nullspace::cost(matrix.free_columns() - tally.pivots_found, matrix.entries);
            tally.pivots_found >= wanted
                || (is_barren && by_nullspace.is_some_and(|cost| cost < by_sweeps))
        })?;
        if done == rows.len() || pivots.found() >= wanted {
            return Ok(done);
        }

        let remainders = self.reduce_by_nullspace(pivots, &rows[done..])?;
        let remainders = self.control.collect(remainders.views())?;
        self.sweep_rows(pivots, &remainders, &|_, tally| {
            tally.pivots_found >= wanted
        })?;
        Ok(rows.len())
    }

    pub(super) fn echelon(
        &self,
        mut pivots: Pivots<K>,
        enough: Option<usize>,
    ) -> Result<Outcome<K::Coef>> {
        let control = self.control;
        let sources = pivots.sources;
        let free = sources.matrix.free_columns();
        let rows = control.collect(sources.rows())?;
        let mut done = self.find_pivots(&mut pivots, &rows, enough.unwrap_or(free).min(free))?;
        // With no column left, all further rows are known to vanish.
        if pivots.found() == free {
            done = rows.len();
        }

        let mut found = control.collect(pivots.blocks.iter().flat_map(|block| block.views()))?;
        let mut gave_pivot: IdVec<RowId, bool> = control.filled(rows.len(), false)?.into();
        for row in found.iter() {
            gave_pivot[row.source] = true;
        }
        let zeros = control.collect(RowId::first(done).filter(|&source| !gave_pivot[source]))?;

        // The rows of one block have reduced each other, but not those of earlier blocks.
        if pivots.blocks.len() < 2 {
            drop(found);
            return Ok(Outcome {
                blocks: pivots.into_blocks(control)?,
                zeros,
            });
        }
        found.sort_unstable_by_key(|row| row.lead);
        Ok(Outcome {
            blocks: self.reduce_tails(&pivots, &found)?,
            zeros,
        })
    }
}
