//! Reducing many rows when few columns have no pivot.
//!
//! Each such column gives a vector that all pivot rows annihilate, by back substitution. A row's product with that
//! vector is what would remain of it in the column, so the pivots are read once per column and not once per row.

use super::elimination::Elimination;
use super::kernel::{Ascending, Kernel};
use super::pivots::{Block, Pivots, Reduced, Sparse};
use crate::control::{Buf, Pace};
use crate::error::Result;
use crate::poly::NONE;

/// The vectors that are found together.
const WIDTH: usize = 8;
/// The results are dense over the columns with no pivot, so those must be few.
const MOST_COLUMNS: usize = 256;

type Vectors<K> = [[<K as Kernel>::Coef; WIDTH]];

/// The cost, in multiply-adds of a sweep, for a matrix with so many entries.
pub(super) fn cost(free: usize, entries: usize) -> u64 {
    if free > MOST_COLUMNS { u64::MAX } else { 3 * free.next_multiple_of(WIDTH) as u64 * entries as u64 }
}

/// The negated products of a row's tail with the vectors.
fn negated_products<K: Kernel>(
    kernel: K,
    row: &Sparse<K::Coef>,
    vectors: &Vectors<K>,
    pace: &mut Pace,
) -> Result<[K::Coef; WIDTH]> {
    pace.tick(32 + 2 * row.values.len())?;
    Ok(kernel.vectorised(
        #[inline(always)]
        || {
            let mut sums = [K::Sum::default(); WIDTH];
            for (&column, &value) in row.columns.iter().zip(row.values) {
                let entries = &vectors[column as usize];
                (0..WIDTH)
                    .for_each(|lane| sums[lane] = kernel.subtract_product(sums[lane], value, entries[lane]));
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
        rows: &[Sparse<K::Coef>],
        free: &[u32],
    ) -> Result<Buf<[K::Coef; WIDTH]>> {
        let (kernel, control, mut pace) = (self.kernel, self.control, self.control.pace());
        let mut vectors = control.filled(pivots.found_at.len(), [K::Coef::default(); WIDTH])?;
        free.iter().enumerate().for_each(|(lane, &column)| vectors[column as usize][lane] = kernel.encode(1));
        let mut entries = 0;
        for column in free[0]..vectors.len() as u32 {
            if let Some(row) = pivots.at(column) {
                vectors[column as usize] = negated_products(kernel, &row, &vectors, &mut pace)?;
                entries += row.values.len();
            }
        }
        let mut remainders = control.buf();
        for row in rows {
            let tail = negated_products(kernel, row, &vectors, &mut pace)?;
            let lead = if row.lead == NONE { Default::default() } else { vectors[row.lead as usize] };
            let difference = |lane: usize| {
                kernel.subtract_product(kernel.to_sum(lead[lane]), kernel.encode(1), tail[lane])
            };
            remainders.push(std::array::from_fn(|lane| kernel.reduce(difference(lane))))?;
            entries += row.values.len();
        }
        self.tally(0, (entries * free.len()) as u64);
        Ok(remainders)
    }

    /// The rows that do not reduce to zero by the pivots, reduced.
    pub fn reduce_by_nullspace(
        &self,
        pivots: &Pivots<K>,
        rows: &[Sparse<K::Coef>],
    ) -> Result<Block<K::Coef>> {
        let (control, mut pace) = (self.control, self.control.pace());
        let free = control
            .collect((0..pivots.found_at.len() as u32).filter(|&column| pivots.at(column).is_none()))?;
        let parts = control.map(free.chunks(WIDTH), |free| self.remainders(pivots, rows, free))?;
        let mut reduced = control.buf();
        for (index, row) in rows.iter().enumerate() {
            pace.tick(8 * free.len())?;
            let values = parts.iter().flat_map(|part| part[index]).take(free.len());
            if values.clone().any(|value| value != K::Coef::default()) {
                reduced.push(Reduced { source: row.source, lead: NONE, values: control.collect(values)? })?;
            }
        }
        Ok(Block { columns: Ascending::new(free), rows: reduced })
    }
}
