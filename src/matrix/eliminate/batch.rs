//! The rows in the lanes of one sweep that reduce each other, and those that must wait for a later one.
//!
//! With signatures, a row may come to lead in a column whose reducer it is not allowed to use. That reducer is
//! then *displaced*: it has to be reduced by the row, and becomes a row itself. It takes a spare lane if there is
//! one. Otherwise it is deferred, and every row that ranks above it has missed a pivot.

use super::Admits;
use super::relay::Relays;
use crate::control::{Buf, Control};
use crate::error::Result;
use crate::matrix::kernel::{Kernel, LANES, LaneSet};
use crate::matrix::symbolic::{Rank, Row, RowId};

/// A row to reduce.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub source: RowId,
    pub rank: Rank,
    /// For a reducer that was displaced in this sweep, the rank of the row that took its column.
    pub displacer: Option<Rank>,
}

pub(super) struct Batch<'a, K: Kernel> {
    /// By lane. The first lane has the lowest.
    ranks: [Rank; LANES],
    pub entries: Buf<Entry>,
    /// Rows of higher rank than this would miss a row that is not in the batch, so their results do not count.
    pub cutoff: Rank,
    pub deferred: Buf<Entry>,
    admits: Admits<'a>,
    pub relays: Relays<'a, K>,
}

impl<'a, K: Kernel> Batch<'a, K> {
    pub fn new(cutoff: Rank, admits: Admits<'a>, relays: Relays<'a, K>, control: &Control) -> Self {
        Self {
            ranks: [Rank::VACANT; LANES],
            entries: control.buf(),
            cutoff,
            deferred: control.buf(),
            admits,
            relays,
        }
    }

    /// Gives a row the next lane, and returns that.
    pub fn push(&mut self, entry: Entry) -> Result<usize> {
        let lane = self.entries.len();
        self.ranks[lane] = entry.rank;
        self.entries.push(entry)?;
        Ok(lane)
    }

    /// The lanes of this rank or lower.
    #[inline]
    pub fn up_to(&self, rank: Rank) -> LaneSet {
        if rank < self.ranks[0] {
            return LaneSet::EMPTY;
        }
        LaneSet(
            self.ranks
                .iter()
                .rev()
                .fold(0, |mask, &own| mask << 1 | u32::from(own <= rank)),
        )
    }

    /// The lane of lowest rank among some.
    pub fn lowest(&self, lanes: LaneSet) -> Option<usize> {
        lanes.iter().min_by_key(|&lane| self.ranks[lane])
    }

    /// Takes a displaced reducer, and returns its lane if it gets one of the first `lanes`.
    pub fn displace(&mut self, entry: Entry, reducer: &Row, lanes: usize) -> Result<Option<usize>> {
        if entry.displacer > Some(self.cutoff) || !(self.admits)(reducer) {
            return Ok(None);
        }
        if entry.rank <= self.cutoff && self.entries.len() < lanes {
            return self.push(entry).map(Some);
        }
        self.cutoff = self.cutoff.min(entry.rank);
        self.deferred.push(entry)?;
        Ok(None)
    }
}
