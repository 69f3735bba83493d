//! Giving rows with similar columns one support, so that their multiples form dense blocks.

use super::pattern::Words;
use crate::bits::ones;
use crate::control::{Buf, Control};
use crate::error::Result;
use crate::poly::NONE;

/// How many supports a row may choose from.
const OPEN: usize = 48;
/// Stored entries, zeros included, per hundred that a support's rows would have without chance zeros. Every
/// zero brings columns and reducers into later matrices, so it is low.
const PADDING: usize = 115;

/// In a row with fewer terms, zeros are not put down to chance.
const LONG: usize = 64;

/// Where one polynomial goes. Its tail is dense over the first `len` columns of its support.
#[derive(Clone, Copy)]
pub(crate) struct Placement {
    /// The row that it came from.
    pub source: u32,
    /// The leading column, if the polynomial has a lead apart from its tail.
    pub lead: u32,
    pub support: u32,
    pub len: u32,
}

pub(crate) struct Layout {
    /// Increasing columns.
    pub supports: Buf<Buf<u32>>,
    pub rows: Buf<Placement>,
}

struct Cluster {
    support: u32,
    bits: Buf<u64>,
    words: Buf<u32>,
    columns: usize,
    rows: usize,
    nonzero: usize,
    stored: usize,
    /// The rows so far lie below this column, so only further columns below it make them longer.
    limit: u32,
}

impl Cluster {
    /// The entries that taking the row would add, and the columns, unless the entries are more than `allowed`.
    fn growth(&self, row: &[(u32, u64)], allowed: usize) -> Option<(usize, usize)> {
        let (mut stored, mut new) = (self.columns, 0);
        for &(word, bits) in row {
            let missing = bits & !self.bits[word as usize];
            if missing != 0 {
                let count = missing.count_ones() as usize;
                new += count;
                stored += count * if word <= self.limit / 64 { 1 + self.rows } else { 1 };
            }
            if stored > allowed {
                return None;
            }
        }
        (stored <= allowed).then_some((stored, new))
    }

    fn take(&mut self, row: &[(u32, u64)], nonzero: usize, limit: u32) -> Result<()> {
        let (stored, new) = self.growth(row, usize::MAX).unwrap_or_default();
        for &(word, bits) in row {
            if self.bits[word as usize] == 0 {
                self.words.push(word)?;
            }
            self.bits[word as usize] |= bits;
        }
        (self.columns, self.rows, self.limit) = (self.columns + new, self.rows + 1, limit);
        (self.nonzero, self.stored) = (self.nonzero + nonzero, self.stored + stored);
        Ok(())
    }

    /// Writes out the support, and leaves the cluster empty.
    fn close(&mut self, supports: &mut [Buf<u32>]) -> Result<()> {
        let support = &mut supports[self.support as usize];
        support.reserve(self.columns)?;
        self.words.sort_unstable();
        for word in self.words.drain(..) {
            let bits = std::mem::take(&mut self.bits[word as usize]);
            support.extend(ones(bits).map(|place| 64 * word + place as u32))?;
        }
        (self.columns, self.rows, self.nonzero, self.stored) = (0, 0, 0, 0);
        Ok(())
    }
}

impl Layout {
    /// Places rows, given as source and lead. `tail` appends a row's nonzero columns to an empty set.
    pub fn new(
        rows: impl Iterator<Item = (u32, u32)>,
        tail: impl Fn(usize, &mut Words) -> Result<()>,
        columns: usize,
        characteristic: u64,
        control: &Control,
    ) -> Result<Self> {
        let chance = PADDING / characteristic.wrapping_sub(1).min(PADDING as u64 + 1) as usize;
        let mut rows =
            control.collect(rows.map(|(source, lead)| Placement { source, lead, support: NONE, len: 0 }))?;
        let mut sequence = control.collect(0..rows.len())?;
        control.sort(&mut sequence, &|&a, &b| (rows[a].lead, a).cmp(&(rows[b].lead, b)))?;
        let (mut supports, mut open) = (control.buf(), control.buf::<Cluster>());
        let (mut words, mut pace) = (control.buf(), control.pace());
        for &index in sequence.iter() {
            words.clear();
            tail(index, &mut words)?;
            let nonzero: usize = words.iter().map(|word| word.1.count_ones() as usize).sum();
            pace.tick(64 + 2 * nonzero + words.len() * open.len())?;
            let padding = if nonzero < LONG { PADDING } else { PADDING + chance };
            let offer = |(slot, cluster): (usize, &Cluster)| {
                let allowed = ((cluster.nonzero + nonzero) * padding / 100)
                    .saturating_sub(cluster.stored)
                    .min(3 * nonzero);
                cluster.growth(&words, allowed).map(|(stored, _)| (stored, slot))
            };
            let slot = match open.iter().enumerate().filter_map(offer).min() {
                Some((_, slot)) => slot,
                None => {
                    if open.len() < OPEN {
                        let (bits, words) = (control.filled(columns.div_ceil(64), 0)?, control.buf());
                        open.push(Cluster {
                            support: 0,
                            bits,
                            words,
                            columns: 0,
                            rows: 0,
                            nonzero: 0,
                            stored: 0,
                            limit: 0,
                        })?;
                    } else {
                        open[0].close(&mut supports)?;
                        open.rotate_left(1);
                    }
                    let slot = open.len() - 1;
                    open[slot].support = supports.len() as u32;
                    supports.push(control.buf())?;
                    slot
                }
            };
            open[slot].take(&words, nonzero, rows[index].lead)?;
            rows[index].support = open[slot].support;
            open[slot..].rotate_left(1);
        }
        open.iter_mut().try_for_each(|cluster| cluster.close(&mut supports))?;
        for row in rows.iter_mut() {
            row.len = supports[row.support as usize].partition_point(|&column| column < row.lead) as u32;
        }
        Ok(Self { supports, rows })
    }

    pub fn tail(&self, row: &Placement) -> &[u32] {
        &self.supports[row.support as usize][..row.len as usize]
    }
}
