//! Looking up a monomial times a support: the inner loop of symbolic preprocessing.

use super::dictionary::Dictionary;
use crate::bits::{full, ones};
use crate::control::{Buf, Control};
use crate::error::Result;

/// A multiplier and some monomials of a support.
pub(super) struct Products<'a> {
    pub key: u64,
    pub multiplier: &'a [u64],
    pub factors: &'a [u32],
    pub source: &'a Dictionary,
    pub keys_suffice: bool,
}

impl Products<'_> {
    #[inline(always)]
    fn key(&self, factor: u32) -> u64 {
        self.key.wrapping_add(self.source.keys[factor as usize])
    }

    #[inline(always)]
    fn words(&self, factor: u32) -> impl Iterator<Item = u64> {
        self.multiplier.iter().zip(&self.source.monomials[factor]).map(|(a, b)| a.wrapping_add(*b))
    }

    #[inline(always)]
    fn is(&self, factor: u32, id: u32, table: &Dictionary) -> bool {
        self.keys_suffice
            || self.words(factor).zip(&table.monomials[id]).fold(true, |same, (a, b)| same & (a == *b))
    }

    /// Fills in the products that the table has, and appends the places of the others.
    pub fn find(&self, table: &Dictionary, columns: &mut [u32], missing: &mut Buf<u32>) -> Result<()> {
        const TILE: usize = 64;
        for (tile, (columns, factors)) in columns.chunks_mut(TILE).zip(self.factors.chunks(TILE)).enumerate()
        {
            let mut unsure = 0;
            for (column, &factor) in columns.iter_mut().zip(factors).rev() {
                let id = table.glance(self.key(factor));
                (*column, unsure) = (id as u32, 2 * unsure + u64::from(id >= table.len() as u64));
            }
            if !self.keys_suffice {
                let differs = |&t: &usize| !self.is(factors[t], columns[t], table);
                unsure =
                    ones(full(columns.len()) & !unsure).filter(differs).fold(unsure, |all, t| all | 1 << t);
            }
            for t in ones(unsure) {
                match table.find(self.key(factors[t]), |id| self.is(factors[t], id, table)) {
                    Ok(id) => columns[t] = id,
                    Err(_) => missing.push((tile * TILE + t) as u32)?,
                }
            }
        }
        Ok(())
    }

    #[inline]
    pub fn intern(&self, place: u32, table: &mut Dictionary, control: &Control) -> Result<u32> {
        let factor = self.factors[place as usize];
        let key = self.key(factor);
        table
            .find(key, |id| self.is(factor, id, table))
            .or_else(|slot| table.insert(slot, key, self.words(factor), control))
    }
}
