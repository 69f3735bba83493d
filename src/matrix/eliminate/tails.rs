//! Reducing rows by the pivots alone, and not by each other.

use super::pivots::{Block, Pivots, RowView};
use super::{Elimination, Outcome};
use crate::control::Buf;
use crate::error::Result;
use crate::index::Maybe;
use crate::matrix::kernel::{Kernel, LANE_STEP, LANES};
use crate::matrix::symbolic::Rank;

impl<K: Kernel> Elimination<'_, K> {
    pub(super) fn tails(&self, pivots: &Pivots<K>) -> Result<Outcome<K::Coef>> {
        // Rows with one support leave a sweep with few columns.
        let matrix = pivots.sources.matrix;
        let place = |row: &RowView<K::Coef>| (matrix.row(row.source).group, row.source);
        let mut rows = self.control.collect(pivots.sources.rows())?;
        self.control
            .sort(&mut rows, &|a, b| place(a).cmp(&place(b)))?;
        Ok(Outcome {
            blocks: self.reduce_tails(pivots, &rows)?,
            zeros: self.control.buf(),
        })
    }

    /// The rows, in their sequence, with their leads kept and their tails reduced.
    pub(super) fn reduce_tails(
        &self,
        pivots: &Pivots<K>,
        rows: &[RowView<K::Coef>],
    ) -> Result<Buf<Block<K::Coef>>> {
        let control = self.control;
        let tails = control.collect(rows.iter().map(|&row| RowView {
            lead: Maybe::NONE,
            ..row
        }))?;
        let mut blocks = control.buf();
        let mut single_rows = self.single_rows(pivots, rows.len())?;
        while let Some(&tail) = tails.get(blocks.len())
            && let Some(block) = single_rows.reduce(pivots, tail, Rank::LAST)?
        {
            blocks.push(block)?;
        }
        self.retire(single_rows);

        let rest = &tails[blocks.len()..];
        let threads = self.threads(pivots);
        let share = rest
            .len()
            .div_ceil(threads)
            .next_multiple_of(LANE_STEP)
            .clamp(LANE_STEP, LANES);
        let mut swept = control.map_if(threads > 1, rest.chunks(share), |tails| {
            self.sweep(pivots, tails, 0, None)
        })?;
        blocks.extend(swept.drain(..).map(|(block, _)| block))?;

        let mut leads = rows.iter().map(|row| row.lead);
        for Block { columns, rows } in blocks.iter_mut() {
            for (row, lead) in rows.iter_mut().zip(&mut leads) {
                row.lead = lead;
                row.values
                    .truncate(columns.partition_point(|&column| Maybe::some(column) < lead));
            }
        }
        Ok(blocks)
    }
}
