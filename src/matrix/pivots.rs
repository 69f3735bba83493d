//! The rows that a sweep reduces by: a matrix's reducers, and the rows that earlier sweeps found.

use super::kernel::{Ascending, Kernel};
use super::rows::Link;
use super::{Matrix, Row};
use crate::control::{Buf, Control};
use crate::error::Result;
use crate::poly::NONE;
use std::sync::Arc;

/// A row with its coefficients: 1 at `lead`, if there is one, and `values` at the first `columns`.
#[derive(Clone, Copy)]
pub(super) struct Sparse<'a, C> {
    pub source: u32,
    pub lead: u32,
    pub columns: Ascending<&'a [u32]>,
    pub values: &'a [C],
}

pub(super) struct Reduced<C> {
    pub source: u32,
    pub lead: u32,
    pub values: Buf<C>,
}

/// The rows that one sweep leaves, over the columns where any of them is nonzero.
pub(super) struct Block<C> {
    pub columns: Ascending<Buf<u32>>,
    pub rows: Buf<Reduced<C>>,
}

impl<C> Block<C> {
    pub fn sparse(&self) -> impl Iterator<Item = Sparse<'_, C>> {
        self.rows.iter().map(|row| Sparse {
            source: row.source,
            lead: row.lead,
            columns: self.columns.borrowed(),
            values: &row.values,
        })
    }
}

pub(super) fn unshared<C>(block: Arc<Block<C>>) -> Block<C> {
    Arc::into_inner(block).expect("no sweep is running")
}

/// A matrix with its coefficients.
#[derive(Clone, Copy)]
pub(super) struct Sources<'a, C> {
    pub matrix: &'a Matrix,
    pub values: &'a [Buf<C>],
}

impl<'a, C> Sources<'a, C> {
    #[inline]
    fn sparse(&self, row: &Row, source: u32) -> Sparse<'a, C> {
        let (columns, values) = (self.matrix.groups.get(row.group), &self.values[row.polynomial as usize]);
        Sparse { source, lead: row.lead, columns, values }
    }

    /// A row of the matrix. Its reducers are numbered after its rows.
    pub fn row(&self, source: u32) -> Sparse<'a, C> {
        self.sparse(self.matrix.source(source), source)
    }

    pub fn entries(&self) -> usize {
        let rows = self.matrix.rows.iter().chain(self.matrix.reducers.iter());
        rows.map(|row| 1 + self.values[row.polynomial as usize].len()).sum()
    }
}

pub(super) struct Pivots<'a, K: Kernel> {
    pub sources: Sources<'a, K::Coef>,
    pub blocks: Buf<Arc<Block<K::Coef>>>,
    /// The block, row and link of each found pivot. They are numbered after the matrix's reducers.
    found: Buf<(u32, u32, Link)>,
    /// The found pivot of each column. It takes precedence over the matrix's reducer.
    pub found_at: Buf<u32>,
}

impl<'a, K: Kernel> Pivots<'a, K> {
    pub fn new(sources: Sources<'a, K::Coef>, control: &Control) -> Result<Self> {
        let found_at = control.filled(sources.matrix.pivots.len(), NONE)?;
        Ok(Self { sources, blocks: control.buf(), found: control.buf(), found_at })
    }

    pub fn copy(&self, control: &Control) -> Result<Self> {
        let mut copy = Self::new(self.sources, control)?;
        self.blocks.iter().try_for_each(|block| copy.add(block.clone())).map(|()| copy)
    }

    pub fn len(&self) -> usize {
        self.sources.matrix.reducers.len() + self.found.len()
    }

    /// Makes a block's rows, whose leads decrease, a further group of pivots.
    pub fn add(&mut self, block: Arc<Block<K::Coef>>) -> Result<()> {
        if block.rows.is_empty() {
            return Ok(());
        }
        let first = self.len() as u32;
        for (row, index) in block.rows.iter().zip(0..) {
            let (next_lead, next_len) = block
                .rows
                .get(index as usize + 1)
                .map_or((NONE, 0), |next| (next.lead, next.values.len() as u32));
            self.found_at[row.lead as usize] = first + index;
            self.found.push((self.blocks.len() as u32, index, Link { first, next_lead, next_len }))?;
        }
        self.blocks.push(block)
    }

    /// Forgets all but the first `blocks`.
    pub fn truncate(&mut self, blocks: usize) {
        for block in self.blocks.drain(blocks..) {
            block.rows.iter().for_each(|row| self.found_at[row.lead as usize] = NONE);
            self.found.truncate(self.found.len() - block.rows.len());
        }
    }

    pub fn into_blocks(mut self, control: &Control) -> Result<Buf<Block<K::Coef>>> {
        control.collect(self.blocks.drain(..).map(unshared))
    }

    pub fn found(&self) -> usize {
        self.found.len()
    }

    /// The pivot of a column.
    pub fn at(&self, column: u32) -> Option<Sparse<'_, K::Coef>> {
        let pivots = [self.found_at[column as usize], self.sources.matrix.pivots[column as usize]];
        pivots.into_iter().find(|&pivot| pivot != NONE).map(|pivot| self.row(pivot))
    }

    #[inline(always)]
    pub fn link(&self, pivot: u32) -> Link {
        let links = &self.sources.matrix.links;
        links.get(pivot as usize).copied().unwrap_or_else(|| self.found[pivot as usize - links.len()].2)
    }

    #[inline(always)]
    pub fn row(&self, pivot: u32) -> Sparse<'_, K::Coef> {
        match self.sources.matrix.reducers.get(pivot as usize) {
            Some(row) => self.sources.sparse(row, NONE),
            None => {
                let (block, index, _) = self.found[pivot as usize - self.sources.matrix.reducers.len()];
                let block = &self.blocks[block as usize];
                let row = &block.rows[index as usize];
                Sparse {
                    source: row.source,
                    lead: row.lead,
                    columns: block.columns.borrowed(),
                    values: &row.values,
                }
            }
        }
    }
}
