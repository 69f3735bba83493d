//! Flat arrays of monomials, and hash tables that number them.

use crate::control::{Buf, Control, index32};
use crate::error::Result;
use crate::index::{Id, Maybe, id_type};
use std::marker::PhantomData;
use std::ops::Index;

id_type! {
    /// A monomial's place in an array or a table of monomials.
    pub(crate) struct MonomialId;
}

pub(crate) type ExponentVectors = Monomials<MonomialId, u32>;
pub(crate) type ExponentTable = Table<MonomialId, u32>;

/// Monomials of `width` words each, packed (`u64`) or as exponent vectors (`u32`), indexed by `I`.
pub(crate) struct Monomials<I = MonomialId, W = u64> {
    width: usize,
    len: usize,
    words: Buf<W>,
    index: PhantomData<I>,
}

impl<I: Id, W: Copy + Default> Monomials<I, W> {
    pub fn new(width: usize, control: &Control) -> Self {
        Self {
            width,
            len: 0,
            words: control.buf(),
            index: PhantomData,
        }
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

    pub fn ids(
        &self,
    ) -> impl DoubleEndedIterator<Item = I> + ExactSizeIterator + Clone + use<I, W> {
        I::first(self.len)
    }

    pub fn reserve(&mut self, monomials: usize) -> Result<()> {
        self.words.reserve(monomials * self.width)
    }

    #[inline]
    pub fn push(&mut self, monomial: &[W]) -> Result<I> {
        self.push_words(monomial.iter().copied())
    }

    /// Appends the monomial 1, whose words are all zero.
    #[inline]
    pub fn push_one(&mut self) -> Result<I> {
        self.push_words(std::iter::repeat_n(W::default(), self.width))
    }

    #[inline]
    pub fn push_words(&mut self, words: impl IntoIterator<Item = W>) -> Result<I> {
        let id = I::new(index32(self.len)? as usize);
        self.words.extend(words)?;
        self.len += 1;
        debug_assert_eq!(self.words.len(), self.len * self.width);
        Ok(id)
    }

    #[inline]
    pub fn get_mut(&mut self, id: I) -> &mut [W] {
        &mut self.words[id.index() * self.width..][..self.width]
    }

    pub fn copy(&self, control: &Control) -> Result<Self> {
        Ok(Self {
            words: control.collect(self.words.iter().copied())?,
            ..*self
        })
    }

    pub fn clear(&mut self) {
        self.len = 0;
        self.words.clear();
    }
}

impl<I: Id, W> Index<I> for Monomials<I, W> {
    type Output = [W];

    #[inline]
    fn index(&self, id: I) -> &[W] {
        &self.words[id.index() * self.width..][..self.width]
    }
}

/// Equality of two monomials with no branch and no call, which suits a few words.
#[inline(always)]
pub(crate) fn same_words<W: Copy + Eq>(a: &[W], b: &[W]) -> bool {
    a.iter().zip(b).fold(true, |same, (a, b)| same & (a == b))
}

/// Distinct monomials, numbered in order of arrival.
pub(crate) struct Table<I = MonomialId, W = u64> {
    pub monomials: Monomials<I, W>,
    /// Open addressing, at most half full.
    slots: Buf<Maybe<I>>,
}

#[inline]
fn hash<W: Copy + Into<u64>>(monomial: &[W]) -> usize {
    let mut state = 0x243f_6a88_85a3_08d3u64;
    for &word in monomial {
        let product = u128::from(state ^ word.into()) * 0x9e37_79b9_7f4a_7c15;
        state = product as u64 ^ (product >> 64) as u64;
    }
    (state.wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 30) as usize
}

impl<I: Id, W: Copy + Default + Eq + Into<u64>> Table<I, W> {
    pub fn new(width: usize, control: &Control) -> Result<Self> {
        Ok(Self {
            monomials: Monomials::new(width, control),
            slots: control.filled(64, Maybe::NONE)?,
        })
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.monomials.len
    }

    /// The slot that holds a monomial, or else the empty one where it belongs.
    #[inline(always)]
    fn slot_of(&self, monomial: &[W]) -> usize {
        let mask = self.slots.len() - 1;
        let mut slot = hash(monomial) & mask;
        while let Some(id) = self.slots[slot].get()
            && !same_words(&self.monomials[id], monomial)
        {
            slot = (slot + 1) & mask;
        }
        slot
    }

    #[inline(always)]
    pub fn find(&self, monomial: &[W]) -> Option<I> {
        self.slots[self.slot_of(monomial)].get()
    }

    #[inline(always)]
    pub fn intern(&mut self, monomial: &[W], control: &Control) -> Result<I> {
        let slot = self.slot_of(monomial);
        match self.slots[slot].get() {
            Some(id) => Ok(id),
            None => self.insert(slot, monomial, control),
        }
    }

    fn insert(&mut self, slot: usize, monomial: &[W], control: &Control) -> Result<I> {
        let id = self.monomials.push(monomial)?;
        self.slots[slot] = Maybe::some(id);
        if 2 * self.len() > self.slots.len() {
            self.grow(control)?;
        }
        Ok(id)
    }

    fn grow(&mut self, control: &Control) -> Result<()> {
        let growth = if self.len() < 1 << 16 { 4 } else { 2 };
        let mut slots = control.filled(growth * self.slots.len(), Maybe::NONE)?;
        let mut pace = control.pace();
        let mask = slots.len() - 1;
        for (id, monomial) in self.monomials.ids().zip(self.monomials.iter()) {
            pace.tick(16 + monomial.len())?;
            let mut slot = hash(monomial) & mask;
            while slots[slot].is_some() {
                slot = (slot + 1) & mask;
            }
            slots[slot] = Maybe::some(id);
        }
        self.slots = slots;
        Ok(())
    }
}

impl<I: Id, W> Index<I> for Table<I, W> {
    type Output = [W];

    #[inline]
    fn index(&self, id: I) -> &[W] {
        &self.monomials[id]
    }
}
