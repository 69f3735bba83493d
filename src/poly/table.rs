//! Flat arrays of monomials, and hash tables that number them.

use super::NONE;
use crate::control::{Buf, Control, index32};
use crate::error::Result;
use std::ops::Index;

/// Monomials of `width` words each, packed (`u64`) or as exponent vectors (`u32`).
pub(crate) struct Monomials<W = u64> {
    width: usize,
    len: usize,
    words: Buf<W>,
}

impl<W: Copy> Monomials<W> {
    pub fn new(width: usize, control: &Control) -> Self {
        Self { width, len: 0, words: control.buf() }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub fn width(&self) -> usize {
        self.width
    }

    #[inline]
    pub fn flat(&self) -> &[W] {
        &self.words
    }

    pub fn iter(&self) -> std::slice::ChunksExact<'_, W> {
        self.words.chunks_exact(self.width)
    }

    pub fn reserve(&mut self, monomials: usize) -> Result<()> {
        self.words.reserve(monomials * self.width)
    }

    #[inline]
    pub fn push(&mut self, monomial: &[W]) -> Result<u32> {
        self.push_words(monomial.iter().copied())
    }

    #[inline]
    pub fn push_words(&mut self, words: impl IntoIterator<Item = W>) -> Result<u32> {
        let index = index32(self.len)?;
        self.words.extend(words)?;
        self.len += 1;
        debug_assert_eq!(self.words.len(), self.len * self.width);
        Ok(index)
    }

    #[inline]
    pub fn get_mut(&mut self, index: u32) -> &mut [W] {
        &mut self.words[index as usize * self.width..][..self.width]
    }

    pub fn clear(&mut self) {
        self.len = 0;
        self.words.clear();
    }
}

impl<W> Index<u32> for Monomials<W> {
    type Output = [W];

    #[inline]
    fn index(&self, index: u32) -> &[W] {
        &self.words[index as usize * self.width..][..self.width]
    }
}

/// Distinct monomials, numbered in order of arrival.
pub(crate) struct Table<W = u64> {
    pub monomials: Monomials<W>,
    /// Open addressing, at most half full.
    slots: Buf<u32>,
}

#[inline]
fn hash<W: Copy + Into<u64>>(monomial: &[W]) -> usize {
    let mix = |state: u64, &word: &W| {
        let product = u128::from(state ^ word.into()) * 0x9e37_79b9_7f4a_7c15;
        product as u64 ^ (product >> 64) as u64
    };
    (monomial.iter().fold(0x243f_6a88_85a3_08d3, mix).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 30) as usize
}

impl<W: Copy + Eq + Into<u64>> Table<W> {
    pub fn new(width: usize, control: &Control) -> Result<Self> {
        Ok(Self { monomials: Monomials::new(width, control), slots: control.filled(64, NONE)? })
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.monomials.len
    }

    pub fn into_monomials(self) -> Monomials<W> {
        self.monomials
    }

    /// The number of a monomial, or else the slot where it belongs.
    #[inline(always)]
    fn probe(&self, monomial: &[W]) -> std::result::Result<u32, usize> {
        let (mask, width) = (self.slots.len() - 1, monomial.len());
        let mut slot = hash(monomial) & mask;
        loop {
            let id = self.slots[slot];
            if id == NONE {
                return Err(slot);
            }
            let stored = &self.monomials.words[id as usize * width..][..width];
            if stored.iter().zip(monomial).fold(true, |same, (a, b)| same & (a == b)) {
                return Ok(id);
            }
            slot = (slot + 1) & mask;
        }
    }

    #[inline(always)]
    pub fn find(&self, monomial: &[W]) -> Option<u32> {
        self.probe(monomial).ok()
    }

    #[inline(always)]
    pub fn intern(&mut self, monomial: &[W], control: &Control) -> Result<u32> {
        self.probe(monomial).or_else(|slot| self.insert(slot, monomial, control))
    }

    fn insert(&mut self, slot: usize, monomial: &[W], control: &Control) -> Result<u32> {
        let id = self.monomials.push(monomial)?;
        self.slots[slot] = id;
        if 2 * self.len() > self.slots.len() {
            let growth = if self.len() < 1 << 16 { 4 } else { 2 };
            let (mut slots, mut pace) = (control.filled(growth * self.slots.len(), NONE)?, control.pace());
            let mask = slots.len() - 1;
            for (monomial, id) in self.monomials.iter().zip(0..) {
                pace.tick(16 + monomial.len())?;
                let mut slot = hash(monomial) & mask;
                while slots[slot] != NONE {
                    slot = (slot + 1) & mask;
                }
                slots[slot] = id;
            }
            self.slots = slots;
        }
        Ok(id)
    }
}

impl<W> Index<u32> for Table<W> {
    type Output = [W];

    #[inline]
    fn index(&self, id: u32) -> &[W] {
        &self.monomials[id]
    }
}
