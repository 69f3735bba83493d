//! Tables of monomials under a key that is additive, so that the key of a product costs one addition.
//!
//! The key reads the exponents as digits. While they stay below its base, equal keys mean equal monomials.

use crate::control::{Buf, Control};
use crate::error::Result;
use crate::poly::{Monomials, NONE, Packing};
use crate::random::Random;

/// With more variables, the base would be too small to be of use, and random weights spread better.
const MOST_DIGITS: usize = 21;
pub(super) const SCATTER: u64 = 0x9e37_79b9_7f4a_7c15;

pub(super) struct Keying {
    weights: Buf<u64>,
    /// Monomials of lower degree than this have distinct keys.
    pub base: u64,
}

impl Keying {
    pub fn new(variables: usize, control: &Control) -> Result<Self> {
        if variables > MOST_DIGITS {
            let mut random = Random::new(0);
            return Ok(Self { weights: control.collect((0..variables).map(|_| random.next()))?, base: 0 });
        }
        let with_bit = |base: u64, bit: u32| {
            Some(base | 1 << bit).filter(|more| more.checked_pow(variables as u32).is_some())
        };
        let base = (0..32).rev().fold(1u64, |base, bit| with_bit(base, bit).unwrap_or(base));
        Ok(Self {
            weights: control
                .collect((0..variables as u32).map(|digit| base.pow(digit).wrapping_mul(SCATTER)))?,
            base,
        })
    }

    pub fn key(&self, monomial: &[u64], packing: &Packing) -> u64 {
        let digits = packing.unpack(monomial).zip(self.weights.iter());
        digits.fold(0, |key, (exponent, weight)| key.wrapping_add(weight.wrapping_mul(exponent.into())))
    }
}

#[derive(Clone, Copy)]
#[repr(C, packed(4))]
struct Slot {
    key: u64,
    id: u32,
}

const EMPTY: Slot = Slot { key: 0, id: NONE };

/// Distinct monomials and their keys, numbered in order of arrival.
pub(crate) struct Dictionary {
    pub monomials: Monomials,
    pub keys: Buf<u64>,
    /// Open addressing on the top bits of the key, at most half full.
    slots: Buf<Slot>,
    shift: u32,
}

impl Dictionary {
    pub fn new(width: usize, control: &Control) -> Result<Self> {
        Ok(Self {
            monomials: Monomials::new(width, control),
            keys: control.buf(),
            slots: control.filled(64, EMPTY)?,
            shift: 64 - 6,
        })
    }

    pub fn len(&self) -> usize {
        self.keys.len()
    }

    /// The monomial in a key's own slot, if it has that key. With no branch, many lookups overlap.
    #[inline(always)]
    pub fn glance(&self, key: u64) -> u32 {
        let slot = self.slots[(key >> self.shift) as usize];
        slot.id | u32::from(slot.key != key).wrapping_neg()
    }

    /// The monomial with this key that `is_same` accepts, or else the slot where it belongs.
    #[inline(always)]
    pub fn find(&self, key: u64, is_same: impl Fn(&[u64]) -> bool) -> std::result::Result<u32, usize> {
        let mut place = (key >> self.shift) as usize;
        loop {
            let slot = self.slots[place];
            if slot.id == NONE {
                return Err(place);
            }
            if slot.key == key && is_same(&self.monomials[slot.id]) {
                return Ok(slot.id);
            }
            place = (place + 1) & (self.slots.len() - 1);
        }
    }

    #[inline]
    pub fn intern(&mut self, key: u64, monomial: &[u64], control: &Control) -> Result<u32> {
        self.find(key, |other| other.iter().zip(monomial).all(|(a, b)| a == b))
            .or_else(|place| self.insert(place, key, monomial.iter().copied(), control))
    }

    #[inline]
    pub fn insert(
        &mut self,
        place: usize,
        key: u64,
        words: impl Iterator<Item = u64>,
        control: &Control,
    ) -> Result<u32> {
        let id = self.monomials.push_words(words)?;
        self.keys.push(key)?;
        self.slots[place] = Slot { key, id };
        if 2 * self.len() > self.slots.len() {
            self.grow(control)?;
        }
        Ok(id)
    }

    fn grow(&mut self, control: &Control) -> Result<()> {
        self.shift -= if self.len() < 1 << 15 { 2 } else { 1 };
        let old = std::mem::replace(&mut self.slots, control.filled(1 << (64 - self.shift), EMPTY)?);
        for piece in old.chunks(1 << 14) {
            for &slot in piece.iter().filter(|slot| slot.id != NONE) {
                let (Ok(place) | Err(place)) = self.find(slot.key, |_| false).map(|id| id as usize);
                self.slots[place] = slot;
            }
            control.pace().tick(8 * piece.len())?;
        }
        Ok(())
    }
}
