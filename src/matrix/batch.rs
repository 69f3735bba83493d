//! The rows in the lanes of one sweep, and those that must wait for a later one.

use super::Row;
use super::kernel::{Kernel, LANES};
use super::relay::Relays;
use crate::bits::ones;
use crate::control::{Buf, Control};
use crate::error::Result;

/// Whether a displaced reducer is worth reducing.
pub(super) type Admits<'a> = &'a (dyn Fn(&Row) -> bool + Sync);

#[derive(Clone, Copy, Default)]
pub(super) struct Entry {
    pub source: u32,
    pub rank: u32,
    /// For a displaced reducer, the rank of the row that took its pivot.
    pub displacer: u32,
}

pub(super) struct Batch<'a, K: Kernel> {
    ranks: [u32; LANES],
    pub entries: Buf<Entry>,
    /// Rows of higher rank than this would miss a row that is not in the batch, so their results do not count.
    pub cutoff: u32,
    pub deferred: Buf<Entry>,
    admits: Admits<'a>,
    pub relays: Relays<'a, K>,
}

impl<'a, K: Kernel> Batch<'a, K> {
    pub fn new(cutoff: u32, admits: Admits<'a>, control: &Control) -> Self {
        Self {
            ranks: [u32::MAX; LANES],
            entries: control.buf(),
            cutoff,
            deferred: control.buf(),
            admits,
            relays: Relays { receivers: control.buf(), sender: None },
        }
    }

    pub fn push(&mut self, entry: Entry) -> Result<()> {
        self.ranks[self.entries.len()] = entry.rank;
        self.entries.push(entry)
    }

    /// The lanes of this rank or lower.
    #[inline]
    pub fn up_to(&self, rank: u32) -> u32 {
        if rank < self.ranks[0] {
            return 0;
        }
        self.ranks.iter().rev().fold(0, |mask, &own| mask << 1 | u32::from(own <= rank))
    }

    pub fn lowest(&self, lanes: u32) -> Option<usize> {
        ones(lanes).min_by_key(|&lane| self.ranks[lane])
    }

    /// Takes a displaced reducer, and returns its lane if it gets one of the first `lanes`.
    pub fn displace(&mut self, entry: Entry, row: &Row, lanes: usize) -> Result<Option<usize>> {
        if entry.displacer > self.cutoff || !(self.admits)(row) {
            return Ok(None);
        }
        if entry.rank <= self.cutoff && self.entries.len() < lanes {
            return self.push(entry).map(|()| Some(self.entries.len() - 1));
        }
        self.cutoff = self.cutoff.min(entry.rank);
        self.deferred.push(entry).map(|()| None)
    }
}
