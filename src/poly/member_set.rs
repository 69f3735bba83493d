//! Sets of the members of a divisor index, as bits.

use crate::bits::ones;
use crate::control::{Buf, Control};
use crate::error::Result;
use crate::index::Id;

/// The members that one block of a set covers.
pub(super) const BLOCK: usize = 512;
pub(super) const BLOCK_WORDS: usize = BLOCK / 64;

/// One cache line of bits.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub(super) struct Block(pub [u64; BLOCK_WORDS]);

impl Block {
    pub const FULL: Self = Self([u64::MAX; BLOCK_WORDS]);

    #[inline(always)]
    pub fn combine(&mut self, other: &Self, operation: impl Fn(u64, u64) -> u64) {
        for (own, &other) in self.0.iter_mut().zip(&other.0) {
            *own = operation(*own, other);
        }
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.0.iter().fold(0, |all, word| all | word) == 0
    }

    #[inline]
    pub fn insert(&mut self, member: usize) {
        self.0[member % BLOCK / 64] |= 1 << (member % 64);
    }

    /// The members, if this is the block of that number.
    #[inline]
    pub fn members(self, block: usize) -> impl Iterator<Item = usize> {
        let of_word =
            move |word: usize| ones(self.0[word]).map(move |bit| BLOCK * block + 64 * word + bit);
        (0..BLOCK_WORDS).flat_map(of_word)
    }
}

pub(crate) struct MemberSet {
    pub(super) blocks: Buf<Block>,
}

impl MemberSet {
    pub fn new(control: &Control) -> Self {
        Self {
            blocks: control.buf(),
        }
    }

    pub fn insert(&mut self, member: impl Id) -> Result<()> {
        let block = member.index() / BLOCK;
        self.blocks
            .resize(self.blocks.len().max(block + 1), Block::default())?;
        self.blocks[block].insert(member.index());
        Ok(())
    }

    /// The member must have been inserted once.
    #[inline]
    pub fn remove(&mut self, member: impl Id) {
        let member = member.index();
        self.blocks[member / BLOCK].0[member % BLOCK / 64] &= !(1 << (member % 64));
    }

    /// The member must have been inserted once.
    #[inline]
    pub fn contains(&self, member: impl Id) -> bool {
        let member = member.index();
        self.blocks[member / BLOCK].0[member % BLOCK / 64] >> (member % 64) & 1 == 1
    }

    pub fn copy_from(&mut self, other: &Self) -> Result<()> {
        self.blocks.clear();
        self.blocks.extend_from_slice(&other.blocks)
    }

    /// Takes out the first member, which is no earlier than `bound`.
    #[inline]
    pub fn pop_first<I: Id>(&mut self, bound: I) -> Option<I> {
        for word in bound.index() / 64..self.blocks.len() * BLOCK_WORDS {
            let bits = &mut self.blocks[word / BLOCK_WORDS].0[word % BLOCK_WORDS];
            if let Some(bit) = ones(*bits).next() {
                *bits ^= 1 << bit;
                return Some(I::new(64 * word + bit));
            }
        }
        None
    }
}
