//! The columns that a sweep has to visit, so that it skips the others eight at a time.

use super::relay::STRIDE;
use crate::control::{Buf, Control};
use crate::error::Result;
use crate::index::Id;
use crate::matrix::kernel::{Column, LANE_STEP, LANES, LaneSet};
use std::ops::Range;

const STEPS: usize = LANES / LANE_STEP;
/// After so many marks per column, marking every column is cheaper than going on one by one.
const MARKS_PER_COLUMN: usize = 10;

/// Why a column must be visited. The low bits name the steps of lanes in which it may be nonzero.
#[derive(Clone, Copy)]
pub(super) struct Mark(u8);

impl Mark {
    const TOUCHED: Self = Self((1 << STEPS) - 1);
    /// Its pivot's group has a stretch waiting.
    pub const AWAITED: Self = Self(1 << STEPS);
    /// Another sweep has passed it on.
    pub const RELAYED: Self = Self(2 << STEPS);

    /// The mark of a column that may be nonzero in some lanes.
    #[inline]
    pub fn touching(lanes: Range<usize>) -> Self {
        Self((1 << lanes.end.div_ceil(LANE_STEP)) - (1 << (lanes.start / LANE_STEP)))
    }

    /// The first lane of each step in which the column may be nonzero.
    #[inline]
    pub fn lanes(self) -> LaneSet {
        let first_lane = |step: usize| u32::from(self.0 >> step & 1) << (step * LANE_STEP);
        LaneSet((0..STEPS).map(first_lane).sum())
    }

    #[inline]
    pub fn is_awaited(self) -> bool {
        self.0 & Self::AWAITED.0 != 0
    }

    #[inline]
    pub fn is_relayed(self) -> bool {
        self.0 & Self::RELAYED.0 != 0
    }
}

enum Marking {
    /// So many more marks are worth setting one by one.
    OneByOne(usize),
    /// Every column that is still to come has been marked.
    Complete,
}

pub(super) struct Marks {
    bytes: Buf<u8>,
    marking: Marking,
}

impl Marks {
    pub fn new(control: &Control) -> Self {
        Self {
            bytes: control.buf(),
            marking: Marking::Complete,
        }
    }

    /// Begins a sweep over so many columns.
    pub fn reset(&mut self, width: usize) -> Result<()> {
        self.marking = Marking::OneByOne(MARKS_PER_COLUMN * width);
        self.bytes.resize(width.next_multiple_of(STRIDE), 0)
    }

    #[inline]
    pub fn set(&mut self, column: Column, mark: Mark) {
        self.bytes[column.index()] |= mark.0;
    }

    #[inline]
    pub fn set_each(&mut self, columns: &[Column], mark: Mark) {
        let bytes = &mut self.bytes[..];
        for column in columns {
            bytes[column.index()] |= mark.0;
        }
    }

    /// Marks at least these columns, which lie below the one being visited.
    #[inline]
    pub fn touch(&mut self, columns: &[Column], visited: Column, mark: Mark) {
        match self.marking {
            Marking::Complete => {}
            Marking::OneByOne(left) if left >= columns.len() => {
                self.marking = Marking::OneByOne(left - columns.len());
                self.set_each(columns, mark);
            }
            Marking::OneByOne(_) => {
                self.marking = Marking::Complete;
                for byte in &mut self.bytes[..visited.index()] {
                    *byte |= Mark::TOUCHED.0;
                }
            }
        }
    }

    /// Unmarks the last marked column of a range that starts at a multiple of eight. None above may be marked.
    #[inline]
    pub fn take_last(&mut self, columns: Range<usize>) -> Option<(Column, Mark)> {
        let eights = self.bytes.as_chunks::<8>().0;
        for eight in (columns.start / 8..columns.end.div_ceil(8)).rev() {
            if let Some(bit) = u64::from_le_bytes(eights[eight]).checked_ilog2() {
                let column = 8 * eight + bit as usize / 8;
                return Some((
                    Column::new(column),
                    Mark(std::mem::take(&mut self.bytes[column])),
                ));
            }
        }
        None
    }
}
