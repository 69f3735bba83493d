//! Reducing rows one at a time, for as long as they share too few columns to fill a sweep's lanes.

use super::kernel::{Ascending, Kernel};
use super::ledger::Ledger;
use super::pivots::{Block, Pivots, Reduced, Sparse};
use crate::bits::ones;
use crate::control::{Buf, Control, Pace};
use crate::error::Result;
use crate::poly::NONE;

pub(super) struct Scalar<'a, K: Kernel> {
    kernel: K,
    control: &'a Control,
    pace: Pace<'a>,
    /// By column, the row's sum, and a bit if that may be nonzero. Between rows all are zero.
    sums: Buf<K::Sum>,
    marks: Buf<u64>,
    /// The columns that have a pivot, and those that a sweep of the latest rows would have visited.
    pivotal: Buf<u64>,
    visited: Buf<u64>,
    pub ledger: Ledger,
}

impl<'a, K: Kernel> Scalar<'a, K> {
    pub fn new(kernel: K, pivots: &Pivots<K>, ledger: Ledger, control: &'a Control) -> Result<Self> {
        let (found, given) = (&pivots.found_at, &pivots.sources.matrix.pivots);
        let pivotal = |(found, given): (&[u32], &[u32])| {
            found.iter().zip(given).rev().fold(0, |bits, (&a, &b)| bits << 1 | u64::from(a.min(b) != NONE))
        };
        Ok(Self {
            kernel,
            control,
            pace: control.pace(),
            sums: control.filled(found.len(), K::Sum::default())?,
            marks: control.zeros(found.len().div_ceil(64))?,
            pivotal: control.collect(found.chunks(64).zip(given.chunks(64)).map(pivotal))?,
            visited: control.zeros(found.len().div_ceil(64))?,
            ledger,
        })
    }

    #[inline]
    fn subtract(&mut self, columns: &[u32], values: &[K::Coef], factor: K::Coef) {
        let (kernel, sums, marks) = (self.kernel, &mut self.sums[..], &mut self.marks[..]);
        for (&column, &value) in columns.iter().zip(values) {
            let sum = &mut sums[column as usize];
            *sum = kernel.subtract_product(*sum, value, factor);
            marks[column as usize / 64] |= 1 << (column % 64);
        }
    }

    /// Clears the columns that the row may use a pivot for. Returns whether the ledger let it finish.
    fn clear(&mut self, pivots: &Pivots<K>, words: usize, rank: u32) -> Result<bool> {
        let matrix = pivots.sources.matrix;
        for word in (0..words).rev() {
            let mut left = self.pivotal[word];
            while let Some(bit) = (self.marks[word] & left).checked_ilog2() {
                left &= !(u64::MAX << bit);
                let column = 64 * word + bit as usize;
                let (value, pivot) = (self.kernel.reduce(self.sums[column]), pivots.found_at[column]);
                let pivot = match (pivot, matrix.pivots[column]) {
                    _ if value == K::Coef::default() => continue,
                    (NONE, reducer) if matrix.reducers[reducer as usize].rank >= rank => continue,
                    (NONE, pivot) | (pivot, _) => pivots.row(pivot),
                };
                self.sums[column] = K::Sum::default();
                self.marks[word] ^= 1 << bit;
                self.subtract(&pivot.columns, pivot.values, value);
                self.pace.tick(64 + 4 * pivot.values.len())?;
                if !self.ledger.reduce(pivot.values.len(), self.visited[word] >> bit & 1 == 0) {
                    return Ok(false);
                }
                self.visited[word] |= 1 << bit;
            }
        }
        Ok(true)
    }

    /// Reduces a row by the found pivots and by the reducers below `rank`. If it has a lead, what remains is monic
    /// and must be added to the pivots. It is `None` once sweeps would be cheaper, and this is then of no use.
    pub fn reduce(
        &mut self,
        pivots: &Pivots<K>,
        row: Sparse<K::Coef>,
        rank: u32,
    ) -> Result<Option<Block<K::Coef>>> {
        let (kernel, control, one) = (self.kernel, self.control, self.kernel.encode(1));
        let lead = (row.lead != NONE).then_some(row.lead);
        let words =
            lead.or(row.columns[..row.values.len()].last().copied()).map_or(0, |top| top as usize / 64 + 1);
        if self.ledger.starts_sweep() {
            self.visited.fill(0);
        }
        if !self.ledger.begin_row(words, row.values.len()) {
            return Ok(None);
        }
        self.pace.tick(256 + 4 * (words + row.values.len()))?;
        self.subtract(&row.columns, row.values, kernel.negative(one));
        self.subtract(lead.as_slice(), &[one], kernel.negative(one));
        if !self.clear(pivots, words, rank)? {
            return Ok(None);
        }
        let (mut columns, mut values) = self.drain(words)?;
        let mut rows = control.buf();
        if lead.is_none() {
            rows.push(Reduced { source: row.source, lead: NONE, values })?;
        } else if let Some((lead, value)) = columns.pop().zip(values.pop()) {
            kernel.scale(&mut values, kernel.reciprocal(value));
            self.pivotal[lead as usize / 64] |= 1 << (lead % 64);
            rows.push(Reduced { source: row.source, lead, values })?;
        }
        Ok(Some(Block { columns: Ascending::new(columns), rows }))
    }

    /// Takes out the row's nonzero columns and their values.
    fn drain(&mut self, words: usize) -> Result<(Buf<u32>, Buf<K::Coef>)> {
        let (kernel, control, marks, sums) =
            (self.kernel, self.control, &mut self.marks[..words], &mut self.sums[..]);
        let (mut marked, mut new) = (0, 0);
        kernel.vectorised(
            #[inline(always)]
            || {
                for (&marks, visited) in marks.iter().zip(self.visited.iter_mut()) {
                    marked += marks.count_ones() as usize;
                    new += (marks & !*visited).count_ones() as usize;
                    *visited |= marks;
                }
            },
        );
        self.ledger.end_row(marked, new);
        self.pace.tick(16 * marked)?;
        let (mut columns, mut values) =
            (control.filled(marked, 0)?, control.filled(marked, K::Coef::default())?);
        let (mut len, own_columns, own_values) = (0, &mut columns[..], &mut values[..]);
        for (word, marks) in marks.iter_mut().enumerate().filter(|entry| *entry.1 != 0) {
            for column in ones(std::mem::take(marks)).map(|bit| 64 * word + bit) {
                let value = kernel.reduce(std::mem::take(&mut sums[column]));
                (own_columns[len], own_values[len]) = (column as u32, value);
                len += usize::from(value != K::Coef::default());
            }
        }
        columns.truncate(len);
        values.truncate(len);
        Ok((columns, values))
    }
}
