//! Reducing many rows when few columns have no pivot.
//!
//! Each such column gives a vector that all pivot rows annihilate, by back substitution. A row's product with that
//! vector is what would remain of it in the column, so the pivots are read once per column and not once per row.

use super::pivots::{Block, Pivots, ReducedRow, RowView};
use super::{Effort, Elimination};
use crate::control::{Buf, Pace};
use crate::error::Result;
use crate::index::{Id, IdVec, Maybe};
use crate::matrix::kernel::{Ascending, Column, Kernel};

/// The vectors that are found together.
const WIDTH: usize = 8;
/// The results are dense over the columns with no pivot, so those must be few.
const MOST_COLUMNS: usize = 256;

/// One entry of each of the vectors.
type Entries<K> = [<K as Kernel>::Coef; WIDTH];

/// The cost, in multiply-adds of a sweep, for a matrix with so many entries, unless too many columns are free.
pub(super) fn cost(free: usize, entries: usize) -> Option<u64> {
    (free <= MOST_COLUMNS).then(|| 3 * free.next_multiple_of(WIDTH) as u64 * entries as u64)
}

/// The negated products of a row's tail with the vectors.
fn negated_products<K: Kernel>(
    kernel: K,
    row: &RowView<K::Coef>,
    vectors: &IdVec<Column, Entries<K>>,
    pace: &mut Pace,
) -> Result<Entries<K>> {
    pace.tick(32 + (2 + 2 * WIDTH * kernel.weight()) * row.values.len())?;
    Ok(kernel.vectorised(
        #[inline(always)]
        || {
            let mut sums = [K::Sum::default(); WIDTH];
            for (&column, &value) in row.columns.iter().zip(row.values) {
                for (sum, &entry) in sums.iter_mut().zip(&vectors[column]) {
                    *sum = kernel.subtract_product(*sum, value, entry);
                }
            }
            sums.map(|sum| kernel.reduce(sum))
        },
    ))
}

impl<K: Kernel> Elimination<'_, K> {
    /// What remains of each row in these columns, which have no pivot.
    fn remainders(
        &self,
        pivots: &Pivots<K>,
        rows: &[RowView<K::Coef>],
        free: &[Column],
    ) -> Result<Buf<Entries<K>>> {
        let kernel = self.kernel;
        let width = pivots.sources.matrix.width();
        let mut pace = self.control.pace();
        let mut vectors: IdVec<Column, Entries<K>> =
            self.control.filled(width, Default::default())?.into();
        for (vector, &column) in free.iter().enumerate() {
            vectors[column][vector] = kernel.one();
        }
        let mut entries = 0;
        for column in Column::first(width).skip(free[0].index()) {
            if let Some(pivot) = pivots.at(column) {
                let row = pivots.row(pivot);
                vectors[column] = negated_products(kernel, &row, &vectors, &mut pace)?;
                entries += row.values.len();
            }
        }

        let mut remainders = self.control.buf();
        for row in rows {
            let negated_tail = negated_products(kernel, row, &vectors, &mut pace)?;
            let mut remainder = row.lead.get().map(|lead| vectors[lead]).unwrap_or_default();
            for (value, negated) in remainder.iter_mut().zip(negated_tail) {
                *value = kernel.reduce(kernel.subtract_product(
                    kernel.to_sum(*value),
                    kernel.one(),
                    negated,
                ));
            }
            remainders.push(remainder)?;
            entries += row.values.len();
        }
        self.tally(Effort {
            reductions: 0,
            multiply_adds: (entries * free.len()) as u64,
        });
        Ok(remainders)
    }

    /// The rows that do not reduce to zero by the pivots, reduced.
    pub(super) fn reduce_by_nullspace(
        &self,
        pivots: &Pivots<K>,
        rows: &[RowView<K::Coef>],
    ) -> Result<Block<K::Coef>> {
        let control = self.control;
        let columns = Column::first(pivots.sources.matrix.width());
        let free = control.collect(columns.filter(|&column| pivots.at(column).is_none()))?;
        let parts = control.map(free.chunks(WIDTH), |free| {
            self.remainders(pivots, rows, free)
        })?;
        let mut reduced = control.buf();
        let mut pace = control.pace();
        for (index, row) in rows.iter().enumerate() {
            pace.tick(8 * free.len())?;
            let values = parts.iter().flat_map(|part| part[index]).take(free.len());
            if !values.clone().all(K::is_zero) {
                reduced.push(ReducedRow {
                    source: row.source,
                    lead: Maybe::NONE,
                    values: control.collect(values)?,
                })?;
            }
        }
        Ok(Block {
            columns: Ascending::new(free),
            rows: reduced,
        })
    }
}
