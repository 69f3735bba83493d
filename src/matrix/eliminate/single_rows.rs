//! Reducing rows one at a time, for as long as they share too few columns to fill a sweep's lanes.

use super::ledger::{Ledger, PivotUse, Verdict};
use super::pivots::{Block, PivotId, Pivots, ReducedRow, RowView};
use crate::bits::{full, ones};
use crate::control::{Buf, Control, Pace};
use crate::error::Result;
use crate::index::{Id, Maybe};
use crate::matrix::kernel::{Ascending, Column, Kernel};
use crate::matrix::symbolic::Rank;

/// A dense row and some bit sets of columns.
pub(super) struct RowMemory<K: Kernel> {
    /// By column, the row's sum, and a bit if that may be nonzero. Between rows all are zero.
    sums: Buf<K::Sum>,
    marks: Buf<u64>,
    /// A bit for each word of the marks that may be nonzero, since a sparse row has few among very many.
    marked_words: Buf<u64>,
    /// The columns that have a pivot.
    pivotal: Buf<u64>,
    /// The columns that a sweep of the latest rows would have visited.
    visited: Buf<u64>,
}

impl<K: Kernel> RowMemory<K> {
    pub fn new(control: &Control) -> Self {
        Self {
            sums: control.buf(),
            marks: control.buf(),
            marked_words: control.buf(),
            pivotal: control.buf(),
            visited: control.buf(),
        }
    }
}

pub(super) struct SingleRows<'a, K: Kernel> {
    kernel: K,
    control: &'a Control,
    pace: Pace<'a>,
    memory: RowMemory<K>,
    ledger: Ledger,
}

/// The last set bit before `end`.
#[inline]
fn last_bit(bits: &[u64], end: usize) -> Option<usize> {
    let last = end.checked_sub(1)?;
    let mut word = last / 64;
    let mut candidates = bits[word] & full(last % 64 + 1);
    while candidates == 0 {
        word = word.checked_sub(1)?;
        candidates = bits[word];
    }
    Some(64 * word + candidates.ilog2() as usize)
}

/// The places of the set bits, upwards.
#[inline(always)]
fn all_bits(bits: &[u64]) -> impl Iterator<Item = usize> {
    bits.iter()
        .enumerate()
        .flat_map(|(word, &bits)| ones(bits).map(move |bit| 64 * word + bit))
}

/// The pivot that a row of this rank may use in a column.
#[inline]
fn usable_pivot<K: Kernel>(pivots: &Pivots<K>, column: Column, rank: Rank) -> Option<PivotId> {
    let matrix = pivots.sources.matrix;
    pivots.found_at[column].get().or_else(|| {
        let reducer = matrix.reducer_at[column].get()?;
        (matrix.reducers[reducer].rank < rank).then(|| reducer.into())
    })
}

impl<'a, K: Kernel> SingleRows<'a, K> {
    pub fn new(
        kernel: K,
        mut memory: RowMemory<K>,
        pivots: &Pivots<K>,
        ledger: Ledger,
        control: &'a Control,
    ) -> Result<Self> {
        let width = pivots.sources.matrix.width();
        let longest = width.max(memory.sums.len());
        control.fill_to(&mut memory.sums, longest, K::Sum::default())?;
        memory.marks.resize(width.div_ceil(64), 0)?;
        memory.marked_words.resize(width.div_ceil(64 * 64), 0)?;
        memory.visited.resize(width.div_ceil(64), 0)?;
        memory.pivotal.clear();
        let reducers = pivots.sources.matrix.reducer_at.chunks(64);
        for (found, reducers) in pivots.found_at.chunks(64).zip(reducers) {
            let has_pivot = found
                .iter()
                .zip(reducers)
                .map(|(found, reducer)| found.is_some() | reducer.is_some());
            memory.pivotal.push(
                has_pivot
                    .rev()
                    .fold(0, |bits, has| bits << 1 | u64::from(has)),
            )?;
        }
        Ok(Self {
            kernel,
            control,
            pace: control.pace(),
            memory,
            ledger,
        })
    }

    /// Gives back the memory, cleared of any row that was left unfinished.
    pub fn finish(mut self) -> (RowMemory<K>, Ledger) {
        for (word, marks) in self.memory.marks.iter_mut().enumerate() {
            for bit in ones(std::mem::take(marks)) {
                self.memory.sums[64 * word + bit] = K::Sum::default();
            }
        }
        self.memory.marked_words.fill(0);
        (self.memory, self.ledger)
    }

    #[inline]
    fn subtract(&mut self, columns: &[Column], values: &[K::Coef], factor: K::Coef) {
        let kernel = self.kernel;
        let sums = &mut self.memory.sums[..];
        let marks = &mut self.memory.marks[..];
        for (column, &value) in columns.iter().map(|column| column.index()).zip(values) {
            sums[column] = kernel.subtract_product(sums[column], value, factor);
            let word = column / 64;
            if marks[word] == 0 {
                self.memory.marked_words[word / 64] |= 1 << (word % 64);
            }
            marks[word] |= 1 << (column % 64);
        }
    }

    /// Clears the columns that the row may use a pivot for, unless the ledger stops that.
    fn clear_pivotal_columns(
        &mut self,
        pivots: &Pivots<K>,
        words: usize,
        rank: Rank,
    ) -> Result<Verdict> {
        let mut end = words;
        while let Some(word) = last_bit(&self.memory.marked_words, end) {
            end = word;
            // A pivot may mark further columns of this word, but only lower ones.
            let mut lower = self.memory.pivotal[word];
            while let Some(bit) = (self.memory.marks[word] & lower).checked_ilog2() {
                lower &= !(u64::MAX << bit);
                let column = 64 * word + bit as usize;
                let value = self.kernel.reduce(self.memory.sums[column]);
                if K::is_zero(value) {
                    continue;
                }
                let Some(pivot) = usable_pivot(pivots, Column::new(column), rank) else {
                    continue;
                };
                let pivot = pivots.row(pivot);
                self.memory.sums[column] = K::Sum::default();
                self.memory.marks[word] ^= 1 << bit;
                self.subtract(&pivot.columns, pivot.values, value);
                self.pace
                    .tick(40 + (2 + 2 * self.kernel.weight()) * pivot.values.len())?;
                let is_first = self.memory.visited[word] >> bit & 1 == 0;
                let pivot_use = if is_first {
                    PivotUse::First
                } else {
                    PivotUse::Repeated
                };
                if self.ledger.reduce(pivot.values.len(), pivot_use) == Verdict::TurnToSweeps {
                    return Ok(Verdict::TurnToSweeps);
                }
                self.memory.visited[word] |= 1 << bit;
            }
        }
        Ok(Verdict::GoOn)
    }

    /// Reduces a row by the found pivots and by the reducers below `rank`. If it has a lead, what remains is monic
    /// and must be added to the pivots. It is `None` once sweeps would be cheaper, and no row may follow then.
    pub fn reduce(
        &mut self,
        pivots: &Pivots<K>,
        row: RowView<K::Coef>,
        rank: Rank,
    ) -> Result<Option<Block<K::Coef>>> {
        let kernel = self.kernel;
        let lead = row.lead.get();
        let top = lead.or(row.columns[..row.values.len()].last().copied());
        let words = top.map_or(0, |top| top.index() / 64 + 1);
        if self.ledger.starts_sweep() {
            self.memory.visited.fill(0);
        }
        if self.ledger.begin_row(words, row.values.len()) == Verdict::TurnToSweeps {
            return Ok(None);
        }
        self.pace
            .tick(256 + words / 16 + (2 + 4 * kernel.weight()) * row.values.len())?;
        let minus_one = kernel.negative(kernel.one());
        self.subtract(&row.columns, row.values, minus_one);
        self.subtract(lead.as_slice(), &[kernel.one()], minus_one);
        if self.clear_pivotal_columns(pivots, words, rank)? == Verdict::TurnToSweeps {
            return Ok(None);
        }

        let marked = self.enter_remainder()?;
        let mut columns = self.control.filled(marked, Column::default())?;
        let mut values = self.control.filled(marked, K::Coef::default())?;
        let len = self.drain(&mut columns, &mut values);
        columns.truncate(len);
        values.truncate(len);
        let mut rows = self.control.buf();
        if lead.is_none() {
            rows.push(ReducedRow {
                source: row.source,
                lead: Maybe::NONE,
                values,
            })?;
        } else if let Some((lead, value)) = columns.pop().zip(values.pop()) {
            kernel.scale(&mut values, kernel.reciprocal(value));
            self.memory.pivotal[lead.index() / 64] |= 1 << (lead.index() % 64);
            rows.push(ReducedRow {
                source: row.source,
                lead: Maybe::some(lead),
                values,
            })?;
        }
        Ok(Some(Block {
            columns: Ascending::new(columns),
            rows,
        }))
    }

    /// Enters the columns that remain marked in the ledger, and returns their number.
    fn enter_remainder(&mut self) -> Result<usize> {
        let mut marked = 0;
        let mut new = 0;
        self.kernel.vectorised(
            #[inline(always)]
            || {
                for word in all_bits(&self.memory.marked_words) {
                    let marks = self.memory.marks[word];
                    let visited = &mut self.memory.visited[word];
                    marked += marks.count_ones() as usize;
                    new += (marks & !*visited).count_ones() as usize;
                    *visited |= marks;
                }
            },
        );
        self.ledger.end_row(marked, new);
        self.pace.tick(8 * marked)?;
        Ok(marked)
    }

    /// Moves out the row's nonzero columns and their values, and returns how many they are.
    fn drain(&mut self, columns: &mut [Column], values: &mut [K::Coef]) -> usize {
        let sums = &mut self.memory.sums[..];
        let mut len = 0;
        for word in all_bits(&self.memory.marked_words) {
            let marks = &mut self.memory.marks[word];
            for column in ones(std::mem::take(marks)).map(|bit| 64 * word + bit) {
                // A zero is written too, and then overwritten, which spares a branch.
                columns[len] = Column::new(column);
                values[len] = self.kernel.reduce(std::mem::take(&mut sums[column]));
                len += usize::from(!K::is_zero(values[len]));
            }
        }
        self.memory.marked_words.fill(0);
        len
    }
}
