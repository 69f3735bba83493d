//! Columns, and lists of them that have been checked once, so that the kernels need not.

use crate::control::{Buf, Control};
use crate::error::Result;
use crate::index::{Id, IdVec, id_type};
use std::ops::{Deref, Range};

id_type! {
    /// A column of a matrix. Once the matrix is finished, a larger column has a larger monomial.
    pub(crate) struct Column;
}

/// Columns that are known to increase, which keeps an update in bounds and its threads apart.
#[derive(Clone, Copy)]
pub(crate) struct Ascending<T>(T);

impl<T: Deref<Target = [Column]>> Ascending<T> {
    pub fn new(columns: T) -> Self {
        // With no early exit, the comparisons vectorise.
        let neighbours = columns.iter().zip(columns.iter().skip(1));
        assert!(neighbours.fold(true, |all, (a, b)| all & (a < b)));
        Self(columns)
    }

    #[inline]
    pub fn borrowed(&self) -> Ascending<&[Column]> {
        Ascending(&self.0)
    }
}

impl<T: Deref<Target = [Column]>> Deref for Ascending<T> {
    type Target = [Column];

    #[inline]
    fn deref(&self) -> &[Column] {
        &self.0
    }
}

/// Many such lists in one array, indexed by `I`.
pub(crate) struct AscendingLists<I> {
    columns: Buf<Column>,
    ranges: IdVec<I, Range<usize>>,
}

impl<I: Id> AscendingLists<I> {
    pub fn new(columns: Buf<Column>, ranges: Buf<Range<usize>>, control: &Control) -> Result<Self> {
        const COLUMNS_PER_TASK: usize = 1 << 17;
        let tasks = 1 + columns.len() / COLUMNS_PER_TASK;
        control.for_each(ranges.chunks(1 + ranges.len() / tasks), |ranges| {
            let mut pace = control.pace();
            for range in ranges {
                let checked = Ascending::new(&columns[range.clone()]);
                pace.tick(4 + checked.len() / 4)?;
            }
            Ok(())
        })?;
        Ok(Self {
            columns,
            ranges: ranges.into(),
        })
    }

    pub fn into_memory(self) -> Buf<Column> {
        self.columns
    }

    #[inline]
    pub fn get(&self, list: I) -> Ascending<&[Column]> {
        Ascending(&self.columns[self.ranges[list].clone()])
    }
}
