//! The rows that others are reduced by: a matrix's reducers, and the rows that have been reduced so far.

use crate::control::{Buf, Control};
use crate::error::Result;
use crate::index::{Id, IdVec, Maybe, id_type};
use crate::matrix::kernel::{Ascending, Column, Kernel};
use crate::matrix::store::PolyId;
use crate::matrix::symbolic::{Link, Matrix, ReducerId, RowId};
use std::sync::Arc;

id_type! {
    /// A reducer of the matrix or, counting on, a pivot that has been found.
    pub(super) struct PivotId;
}

impl From<ReducerId> for PivotId {
    #[inline(always)]
    fn from(reducer: ReducerId) -> Self {
        Self::new(reducer.index())
    }
}

/// A row with its coefficients: 1 at `lead`, if there is one, and `values` at the first `columns`.
#[derive(Clone, Copy)]
pub(super) struct RowView<'a, C> {
    pub source: RowId,
    pub lead: Maybe<Column>,
    pub columns: Ascending<&'a [Column]>,
    pub values: &'a [C],
}

/// What has become of a row. Its values lie at the first columns of its block.
pub(crate) struct ReducedRow<C> {
    pub source: RowId,
    pub lead: Maybe<Column>,
    pub values: Buf<C>,
}

/// The rows that one sweep leaves, over the columns where any of them is nonzero.
pub(crate) struct Block<C> {
    pub columns: Ascending<Buf<Column>>,
    pub rows: Buf<ReducedRow<C>>,
}

impl<C> Block<C> {
    #[inline(always)]
    fn view<'a>(&'a self, row: &'a ReducedRow<C>) -> RowView<'a, C> {
        RowView {
            source: row.source,
            lead: row.lead,
            columns: self.columns.borrowed(),
            values: &row.values,
        }
    }

    pub(super) fn views(&self) -> impl Iterator<Item = RowView<'_, C>> {
        self.rows.iter().map(|row| self.view(row))
    }
}

pub(super) fn unshared<C>(block: Arc<Block<C>>) -> Block<C> {
    Arc::into_inner(block).expect("no sweep is running")
}

/// A matrix with its coefficients.
#[derive(Clone, Copy)]
pub(super) struct Sources<'a, C> {
    pub matrix: &'a Matrix,
    pub tails: &'a IdVec<PolyId, Buf<C>>,
}

impl<'a, C> Sources<'a, C> {
    #[inline(always)]
    pub fn row(&self, source: RowId) -> RowView<'a, C> {
        let row = self.matrix.row(source);
        RowView {
            source,
            lead: row.lead,
            columns: self.matrix.groups.get(row.group),
            values: &self.tails[row.polynomial],
        }
    }

    /// The rows that the matrix came with.
    pub fn rows(&self) -> impl Iterator<Item = RowView<'a, C>> {
        RowId::first(self.matrix.rows.len()).map(|source| self.row(source))
    }
}

/// Where a found pivot lies.
#[derive(Clone, Copy)]
struct Found {
    block: u32,
    row: u32,
    link: Link,
}

pub(super) struct Pivots<'a, K: Kernel> {
    pub sources: Sources<'a, K::Coef>,
    /// Sweeps that run at once each have their own `Pivots`, and share the blocks.
    pub blocks: Buf<Arc<Block<K::Coef>>>,
    found: Buf<Found>,
    /// A found pivot takes precedence over the matrix's reducer, whose rank is higher.
    pub found_at: IdVec<Column, Maybe<PivotId>>,
}

impl<'a, K: Kernel> Pivots<'a, K> {
    pub fn new(sources: Sources<'a, K::Coef>, control: &Control) -> Result<Self> {
        let found_at = control.filled(sources.matrix.width(), Maybe::NONE)?.into();
        Ok(Self {
            sources,
            blocks: control.buf(),
            found: control.buf(),
            found_at,
        })
    }

    pub fn copy(&self, control: &Control) -> Result<Self> {
        let mut copy = Self::new(self.sources, control)?;
        for block in self.blocks.iter() {
            copy.add(block.clone())?;
        }
        Ok(copy)
    }

    pub fn len(&self) -> usize {
        self.sources.matrix.reducers.len() + self.found.len()
    }

    /// How many pivots have been found.
    pub fn found(&self) -> usize {
        self.found.len()
    }

    /// Makes a block's rows, whose leads decrease, a further group of pivots.
    pub fn add(&mut self, block: Arc<Block<K::Coef>>) -> Result<()> {
        if block.rows.is_empty() {
            return Ok(());
        }
        let group_start = self.len() as u32;
        for (index, row) in block.rows.iter().enumerate() {
            let next = block.rows.get(index + 1);
            let link = Link {
                group_start,
                next_lead: next.map_or(Maybe::NONE, |next| next.lead),
                next_len: next.map_or(0, |next| next.values.len() as u32),
            };
            let pivot = PivotId::new(self.len());
            self.found_at[row.lead.get().expect("a pivot has a lead")] = Maybe::some(pivot);
            self.found.push(Found {
                block: self.blocks.len() as u32,
                row: index as u32,
                link,
            })?;
        }
        self.blocks.push(block)
    }

    /// Forgets all but the first `blocks`.
    pub fn truncate(&mut self, blocks: usize) {
        for block in self.blocks.drain(blocks..) {
            for lead in block.rows.iter().filter_map(|row| row.lead.get()) {
                self.found_at[lead] = Maybe::NONE;
            }
            self.found.truncate(self.found.len() - block.rows.len());
        }
    }

    pub fn into_blocks(mut self, control: &Control) -> Result<Buf<Block<K::Coef>>> {
        control.collect(self.blocks.drain(..).map(unshared))
    }

    /// The pivot of a column.
    #[inline]
    pub fn at(&self, column: Column) -> Option<PivotId> {
        self.found_at[column]
            .get()
            .or(self.sources.matrix.reducer_at[column]
                .get()
                .map(PivotId::from))
    }

    #[inline(always)]
    fn as_found(&self, pivot: PivotId) -> Option<Found> {
        let index = pivot
            .index()
            .checked_sub(self.sources.matrix.reducers.len())?;
        Some(self.found[index])
    }

    #[inline(always)]
    pub fn link(&self, pivot: PivotId) -> Link {
        match self.as_found(pivot) {
            Some(found) => found.link,
            None => self.sources.matrix.links[ReducerId::new(pivot.index())],
        }
    }

    #[inline(always)]
    pub fn row(&self, pivot: PivotId) -> RowView<'_, K::Coef> {
        match self.as_found(pivot) {
            Some(found) => {
                let block = &self.blocks[found.block as usize];
                block.view(&block.rows[found.row as usize])
            }
            None => self.sources.row(
                self.sources
                    .matrix
                    .reducer_as_row(ReducerId::new(pivot.index())),
            ),
        }
    }
}
