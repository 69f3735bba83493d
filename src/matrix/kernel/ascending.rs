//! Lists of columns that have been checked once, so that the kernels need not.

use crate::control::{Buf, Control};
use crate::error::Result;
use std::ops::{Deref, Range};

/// Columns that are known to increase, which keeps an update in bounds and its threads apart.
#[derive(Clone, Copy)]
pub(crate) struct Ascending<T>(T);

impl<T: Deref<Target = [u32]>> Ascending<T> {
    pub fn new(columns: T) -> Self {
        assert!(columns.iter().zip(columns.iter().skip(1)).fold(true, |all, (a, b)| all & (a < b)));
        Self(columns)
    }

    #[inline]
    pub fn borrowed(&self) -> Ascending<&[u32]> {
        Ascending(&self.0)
    }
}

impl<T: Deref<Target = [u32]>> Deref for Ascending<T> {
    type Target = [u32];

    #[inline]
    fn deref(&self) -> &[u32] {
        &self.0
    }
}

/// Many such lists in one array.
pub(crate) struct AscendingLists {
    columns: Buf<u32>,
    ranges: Buf<Range<usize>>,
}

impl AscendingLists {
    pub fn new(columns: Buf<u32>, ranges: Buf<Range<usize>>, control: &Control) -> Result<Self> {
        let tasks = 1 + columns.len() / (1 << 17);
        control.for_each(ranges.chunks(1 + ranges.len() / tasks), |ranges| {
            let mut pace = control.pace();
            ranges.iter().try_for_each(|range| pace.tick(16 + Ascending::new(&columns[range.clone()]).len()))
        })?;
        Ok(Self { columns, ranges })
    }

    pub fn into_memory(self) -> Buf<u32> {
        self.columns
    }

    #[inline]
    pub fn get(&self, index: u32) -> Ascending<&[u32]> {
        Ascending(&self.columns[self.ranges[index as usize].clone()])
    }
}
