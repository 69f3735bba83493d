//! Looking up a monomial times a support: the inner loop of symbolic preprocessing.

use crate::bits::{full, ones};
use crate::control::{Buf, Control};
use crate::error::Result;
use crate::index::Id;
use crate::matrix::kernel::Column;
use crate::matrix::store::{Dictionary, Key, Lookup};
use crate::poly::MonomialId;

/// The products that are looked up together, a bit of a word each.
const TILE: usize = 64;

/// What it takes to recognise a monomial.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Identity {
    /// Every monomial so far has so low a degree that no two have the same key.
    Key,
    KeyAndWords,
}

/// A multiplier and some monomials of a support.
pub(super) struct Products<'a> {
    pub key: Key,
    pub multiplier: &'a [u64],
    pub factors: &'a [MonomialId],
    pub source: &'a Dictionary<MonomialId>,
    pub identity: Identity,
}

impl Products<'_> {
    #[inline(always)]
    fn key(&self, factor: MonomialId) -> Key {
        self.key.times(self.source.keys[factor])
    }

    #[inline(always)]
    fn words(&self, factor: MonomialId) -> impl Iterator<Item = u64> {
        self.multiplier
            .iter()
            .zip(&self.source.monomials[factor])
            .map(|(a, b)| a.wrapping_add(*b))
    }

    /// Whether a column that has the product's key has the product.
    #[inline(always)]
    fn is_at(&self, factor: MonomialId, column: Column, table: &Dictionary<Column>) -> bool {
        self.identity == Identity::Key
            || self
                .words(factor)
                .zip(&table.monomials[column])
                .fold(true, |same, (a, b)| same & (a == *b))
    }

    /// Fills in the products that the table has, and appends the places of the others.
    pub fn find(
        &self,
        table: &Dictionary<Column>,
        columns: &mut [Column],
        missing: &mut Buf<u32>,
    ) -> Result<()> {
        let tiles = columns.chunks_mut(TILE).zip(self.factors.chunks(TILE));
        for (tile, (columns, factors)) in tiles.enumerate() {
            // Most products are in their home slots. A pass with no branches finds those, and notes the rest.
            let mut unsure = 0;
            for (column, &factor) in columns.iter_mut().zip(factors).rev() {
                let seen = table.glance(self.key(factor));
                *column = Column::new(seen as usize);
                unsure = 2 * unsure + u64::from(seen >= table.len() as u64);
            }
            if self.identity == Identity::KeyAndWords {
                for place in ones(full(columns.len()) & !unsure) {
                    unsure |=
                        u64::from(!self.is_at(factors[place], columns[place], table)) << place;
                }
            }
            for place in ones(unsure) {
                let factor = factors[place];
                match table.find(self.key(factor), |column| self.is_at(factor, column, table)) {
                    Lookup::Found(column) => columns[place] = column,
                    Lookup::Missing(_) => missing.push((tile * TILE + place) as u32)?,
                }
            }
        }
        Ok(())
    }

    #[inline]
    pub fn intern(
        &self,
        place: usize,
        table: &mut Dictionary<Column>,
        control: &Control,
    ) -> Result<Column> {
        let factor = self.factors[place];
        let key = self.key(factor);
        match table.find(key, |column| self.is_at(factor, column, table)) {
            Lookup::Found(column) => Ok(column),
            Lookup::Missing(vacancy) => table.insert(vacancy, key, self.words(factor), control),
        }
    }
}
