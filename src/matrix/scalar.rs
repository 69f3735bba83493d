//! Reducing rows one at a time, for as long as they share too few columns to fill a sweep's lanes.
//!
//! Costs are in about nanoseconds, fitted to timings. Each row's is set against what it would have added to a sweep.

use super::kernel::{Ascending, Kernel, LANES};
use super::pivots::{Block, Pivots, Reduced, Sparse};
use crate::bits::ones;
use crate::control::{Buf, Control, Pace};
use crate::error::Result;
use crate::poly::NONE;

fn own_cost(columns: usize, reductions: usize, entries: usize) -> usize {
    8 * columns + 40 * reductions + 2 * entries
}

fn sweep_cost(columns: usize, entries: usize) -> usize {
    160 * columns + 6 * entries
}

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
    rows: usize,
    /// What those rows have cost, and what the sweep would have.
    own: usize,
    swept: usize,
    /// A row's share of a sweep over a quarter of the matrix, and what is left of the shares so far. This stops dense
    /// rows before the first of them is done.
    share: usize,
    allowance: usize,
    /// Sweeps would be shared among so many.
    threads: usize,
    has_yielded: bool,
    pub reductions: u64,
    pub multiply_adds: u64,
}

impl<'a, K: Kernel> Scalar<'a, K> {
    /// Each degree of doubt halves what the rows may cost.
    pub fn new(
        kernel: K,
        pivots: &Pivots<K>,
        rows: usize,
        threads: usize,
        doubt: u32,
        control: &'a Control,
    ) -> Result<Self> {
        let width = pivots.found_at.len();
        let whole = sweep_cost(width, pivots.sources.entries());
        let share = (whole >> doubt) / (2 * rows.clamp(1, LANES) * (1 + threads));
        let pivotal =
            pivots.found_at.chunks(64).zip(pivots.sources.matrix.pivots.chunks(64)).map(|(found, given)| {
                found
                    .iter()
                    .zip(given)
                    .rev()
                    .fold(0, |bits, (&a, &b)| bits << 1 | u64::from(a.min(b) != NONE))
            });
        Ok(Self {
            kernel,
            control,
            pace: control.pace(),
            sums: control.filled(width, K::Sum::default())?,
            marks: control.filled(width.div_ceil(64), 0)?,
            pivotal: control.collect(pivotal)?,
            visited: control.filled(width.div_ceil(64), 0)?,
            rows: 0,
            own: 0,
            swept: 0,
            share,
            allowance: if rows > 1 { share } else { 0 },
            threads,
            has_yielded: false,
            reductions: 0,
            multiply_adds: 0,
        })
    }

    /// The doubt for the next matrix. It grows if too few rows were done to spare a sweep.
    pub fn doubt(&self, before: u32) -> u32 {
        if self.has_yielded && self.rows < LANES { (before + 2).min(4) } else { before.saturating_sub(1) }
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

    /// Clears the columns that the row may use a pivot for. Returns what that cost, unless it passed the allowance.
    fn clear(&mut self, pivots: &Pivots<K>, words: usize, rank: u32) -> Result<Option<usize>> {
        let (matrix, mut cost) = (pivots.sources.matrix, words);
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
                let entries = pivot.values.len();
                self.swept += (!self.visited[word] >> bit & 1) as usize * sweep_cost(1, entries);
                self.visited[word] |= 1 << bit;
                self.reductions += 1;
                self.multiply_adds += entries as u64;
                cost += own_cost(0, 1, entries);
                self.pace.tick(2 * own_cost(0, 1, entries))?;
                if cost > self.allowance {
                    return Ok(None);
                }
            }
        }
        Ok(Some(cost))
    }

    /// Reduces a row by the found pivots and by the reducers below `rank`. If it has a lead, what remains is monic
    /// and must be added to the pivots. It is `None` once sweeps would be cheaper, and this is then of no use.
    pub fn reduce(
        &mut self,
        pivots: &Pivots<K>,
        row: Sparse<K::Coef>,
        rank: u32,
    ) -> Result<Option<Block<K::Coef>>> {
        self.has_yielded = true;
        if self.own * (1 + self.threads) > 2 * self.swept {
            return Ok(None);
        }
        let (kernel, control, one) = (self.kernel, self.control, self.kernel.encode(1));
        let lead = (row.lead != NONE).then_some(row.lead);
        let words =
            lead.or(row.columns[..row.values.len()].last().copied()).map_or(0, |top| top as usize / 64 + 1);
        if self.rows % LANES == 0 {
            (self.own, self.swept) = (0, 16 * words);
            self.visited.fill(0);
        }
        (self.rows, self.allowance) = (self.rows + 1, self.allowance + self.share);
        self.pace.tick(256 + 4 * (words + row.values.len()))?;
        self.subtract(&row.columns, row.values, kernel.negative(one));
        self.subtract(lead.as_slice(), &[one], kernel.negative(one));
        let Some(cost) = self.clear(pivots, words, rank)? else { return Ok(None) };
        self.has_yielded = false;
        let (mut columns, mut values) = self.drain(words)?;
        let cost = cost + own_cost(columns.len(), 0, row.values.len());
        (self.own, self.allowance) = (self.own + cost, self.allowance.saturating_sub(cost));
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
        self.swept += sweep_cost(new, 0);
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
