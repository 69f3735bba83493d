//! Giving rows with similar columns one support, so that their multiples form dense blocks.
//!
//! The rows come by increasing lead. Each joins the open cluster that it pads least with zeros, or starts one.

use super::pattern::{ColumnSet, Word};
use crate::bits::ones;
use crate::control::{Buf, Control};
use crate::error::Result;
use crate::index::{Id, Maybe};
use crate::matrix::kernel::Column;

/// How many supports a row may choose from.
const OPEN_CLUSTERS: usize = 48;
/// Stored entries, zeros included, per hundred that a support's rows would have without chance zeros. Every
/// zero brings columns and reducers into later matrices, so it is low.
const PADDING: usize = 115;
/// In a row with fewer terms, zeros are not put down to chance.
const LONG_ROW: usize = 64;

/// A row that is to be placed.
#[derive(Clone, Copy)]
pub(crate) struct Head {
    /// Where it came from, in the caller's numbering.
    pub source: usize,
    /// The leading column, if the polynomial has a lead apart from its tail.
    pub lead: Maybe<Column>,
}

/// Where one row went. Its tail is dense over the first `len` columns of its support.
#[derive(Clone, Copy)]
pub(crate) struct Placement {
    pub source: usize,
    pub lead: Maybe<Column>,
    pub(super) support: usize,
    pub len: u32,
}

pub(crate) struct Layout {
    /// Increasing columns.
    pub(super) supports: Buf<Buf<Column>>,
    pub rows: Buf<Placement>,
}

/// What a cluster would gain by taking a row.
#[derive(Default)]
struct Growth {
    entries: usize,
    columns: usize,
}

#[derive(Default)]
struct Size {
    columns: usize,
    rows: usize,
    nonzero: usize,
    entries: usize,
}

/// The rows so far of one support.
struct Cluster {
    support: usize,
    /// Their columns as a bit set, and which of its words are not zero.
    bits: Buf<u64>,
    used_words: Buf<usize>,
    size: Size,
    /// The rows end at or below this word, so only further columns up to there make them longer.
    last_word: usize,
}

impl Cluster {
    fn new(columns: usize, control: &Control) -> Result<Self> {
        Ok(Self {
            support: 0,
            bits: control.filled(columns.div_ceil(64), 0)?,
            used_words: control.buf(),
            size: Size::default(),
            last_word: 0,
        })
    }

    /// What taking the row would add, unless that is more than `allowed` entries.
    fn growth(&self, row: &ColumnSet, allowed: usize) -> Option<Growth> {
        let mut growth = Growth {
            entries: self.size.columns,
            columns: 0,
        };
        for &Word { word, bits } in row.words.iter() {
            let missing = bits & !self.bits[word];
            if missing != 0 {
                let count = missing.count_ones() as usize;
                let lengthened = if word <= self.last_word {
                    1 + self.size.rows
                } else {
                    1
                };
                growth.columns += count;
                growth.entries += count * lengthened;
            }
            if growth.entries > allowed {
                return None;
            }
        }
        (growth.entries <= allowed).then_some(growth)
    }

    /// The entries that a row with so many terms would add, if that keeps the zeros within `padding`.
    fn offer(&self, row: &ColumnSet, terms: usize, padding: usize) -> Option<usize> {
        let room = ((self.size.nonzero + terms) * padding / 100).saturating_sub(self.size.entries);
        Some(self.growth(row, room.min(3 * terms))?.entries)
    }

    fn take(&mut self, row: &ColumnSet, terms: usize, lead: Maybe<Column>) -> Result<()> {
        let growth = self.growth(row, usize::MAX).unwrap_or_default();
        for &Word { word, bits } in row.words.iter() {
            if self.bits[word] == 0 {
                self.used_words.push(word)?;
            }
            self.bits[word] |= bits;
        }
        self.size.columns += growth.columns;
        self.size.entries += growth.entries;
        self.size.rows += 1;
        self.size.nonzero += terms;
        self.last_word = lead.get().map_or(self.bits.len(), |lead| lead.index() / 64);
        Ok(())
    }

    /// Writes out the support, and leaves the cluster empty.
    fn close(&mut self, supports: &mut [Buf<Column>]) -> Result<()> {
        let support = &mut supports[self.support];
        support.reserve(self.size.columns)?;
        self.used_words.sort_unstable();
        for word in self.used_words.drain(..) {
            let bits = std::mem::take(&mut self.bits[word]);
            support.extend(ones(bits).map(|place| Column::new(64 * word + place)))?;
        }
        self.size = Size::default();
        Ok(())
    }
}

/// The padding for a row with so many terms. In a field of size `q`, one entry in `q` is zero by chance.
fn padding(terms: usize, field_size: Option<u64>) -> usize {
    match field_size {
        Some(size) if terms >= LONG_ROW => PADDING + (PADDING as u64 / (size - 1)) as usize,
        _ => PADDING,
    }
}

impl Layout {
    /// Places rows over so many columns. `tail_of` puts the nonzero columns of a row's tail into an empty set.
    pub fn new(
        heads: &[Head],
        tail_of: impl Fn(usize, &mut ColumnSet) -> Result<()>,
        columns: usize,
        field_size: Option<u64>,
        control: &Control,
    ) -> Result<Self> {
        let unplaced = |head: &Head| Placement {
            source: head.source,
            lead: head.lead,
            support: 0,
            len: 0,
        };
        let mut rows = control.collect(heads.iter().map(unplaced))?;
        let mut sequence = control.collect(0..rows.len())?;
        control.sort_inlined(&mut sequence, &|&a, &b| {
            (rows[a].lead, a).cmp(&(rows[b].lead, b))
        })?;

        let mut supports = control.buf();
        // The one that was used longest ago is first.
        let mut open = control.buf::<Cluster>();
        let mut tail = ColumnSet::new(control);
        let mut pace = control.pace();
        for &row in sequence.iter() {
            tail.words.clear();
            tail_of(row, &mut tail)?;
            let terms = tail.len();
            pace.tick(64 + 2 * terms + tail.words.len() * open.len())?;
            let padding = padding(terms, field_size);
            let offers = (0..open.len())
                .filter_map(|slot| Some((open[slot].offer(&tail, terms, padding)?, slot)));
            if let Some((_, slot)) = offers.min() {
                open[slot..].rotate_left(1);
            } else {
                if open.len() < OPEN_CLUSTERS {
                    open.push(Cluster::new(columns, control)?)?;
                } else {
                    open[0].close(&mut supports)?;
                    open.rotate_left(1);
                }
                let newest = open.len() - 1;
                open[newest].support = supports.len();
                supports.push(control.buf())?;
            }
            let cluster = open.last_mut().expect("the chosen cluster is last");
            cluster.take(&tail, terms, rows[row].lead)?;
            rows[row].support = cluster.support;
        }
        for cluster in open.iter_mut() {
            cluster.close(&mut supports)?;
        }
        for row in rows.iter_mut() {
            row.len = supports[row.support]
                .partition_point(|&column| Maybe::some(column) < row.lead)
                as u32;
        }
        Ok(Self { supports, rows })
    }

    /// The columns that a row's tail is dense over.
    pub fn tail(&self, row: &Placement) -> &[Column] {
        &self.supports[row.support][..row.len as usize]
    }
}
