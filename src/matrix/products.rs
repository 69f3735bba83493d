//! Looking up a monomial times a support: the inner loop of symbolic preprocessing.

use super::dictionary::Dictionary;
use crate::control::Control;
use crate::error::Result;
use crate::poly::NONE;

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
    fn is(&self, factor: u32, monomial: &[u64]) -> bool {
        self.keys_suffice || self.words(factor).zip(monomial).fold(true, |same, (a, b)| same & (a == *b))
    }

    /// Fills in the products that the table has.
    pub fn find(&self, table: &Dictionary, columns: &mut [u32]) {
        columns
            .iter_mut()
            .zip(self.factors)
            .for_each(|(column, &factor)| *column = table.glance(self.key(factor)));
        if !self.keys_suffice {
            for (column, &factor) in columns.iter_mut().zip(self.factors) {
                if *column != NONE && !self.is(factor, &table.monomials[*column]) {
                    *column = NONE;
                }
            }
        }
    }

    /// Fills in the rest.
    pub fn intern(&self, table: &mut Dictionary, columns: &mut [u32], control: &Control) -> Result<()> {
        for (columns, factors) in columns.chunks_mut(32).zip(self.factors.chunks(32)) {
            let mut missing = columns
                .iter()
                .enumerate()
                .fold(0u32, |mask, (t, &column)| mask | u32::from(column == NONE) << t);
            while missing != 0 {
                let t = missing.trailing_zeros() as usize;
                let (factor, key) = (factors[t], self.key(factors[t]));
                columns[t] = match table.find(key, |monomial| self.is(factor, monomial)) {
                    Ok(id) => id,
                    Err(place) => table.insert(place, key, self.words(factor), control)?,
                };
                missing &= missing - 1;
            }
        }
        Ok(())
    }
}
