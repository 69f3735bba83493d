//! Tables of monomials under a key that is additive, so that the key of a product costs one addition.
//!
//! The key reads the exponents as digits. While they stay below its base, equal keys mean equal monomials.

use crate::control::{Buf, Control};
use crate::error::Result;
use crate::poly::{Monomials, Packing};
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

const EMPTY: u64 = u64::MAX;

/// Distinct monomials and their keys, numbered in order of arrival.
pub(crate) struct Dictionary {
    pub monomials: Monomials,
    pub keys: Buf<u64>,
    /// Open addressing on the top `bits` of the key, less than half full. From the top, a slot has the rest of the
    /// key, a bit that is set if this is not the key's own slot, and the monomial's number.
    slots: Buf<u64>,
    bits: u32,
}

impl Dictionary {
    pub fn new(width: usize, control: &Control) -> Result<Self> {
        let (monomials, bits) = (Monomials::new(width, control), 6);
        Ok(Self { monomials, keys: control.buf(), slots: control.filled(1 << bits, EMPTY)?, bits })
    }

    pub fn len(&self) -> usize {
        self.keys.len()
    }

    #[inline(always)]
    fn home(&self, key: u64) -> usize {
        (key >> (64 - self.bits)) as usize
    }

    /// The monomial in a key's own slot, if it has that key, and otherwise no less than the number of monomials.
    /// With no branch, many lookups overlap.
    #[inline(always)]
    pub fn glance(&self, key: u64) -> u64 {
        self.slots[self.home(key)] ^ key << self.bits
    }

    /// The monomial with this key that `is_same` accepts, or else the slot where it belongs.
    #[inline(always)]
    pub fn find(&self, key: u64, is_same: impl Fn(u32) -> bool) -> std::result::Result<u32, usize> {
        let mut place = self.home(key);
        while self.slots[place] != EMPTY {
            let difference = self.slots[place] ^ key << self.bits;
            let id = (difference & (self.slots.len() as u64 / 2 - 1)) as u32;
            if difference >> self.bits == 0 && self.keys[id as usize] == key && is_same(id) {
                return Ok(id);
            }
            place = (place + 1) & (self.slots.len() - 1);
        }
        Err(place)
    }

    #[inline]
    pub fn intern(&mut self, key: u64, monomial: &[u64], control: &Control) -> Result<u32> {
        self.find(key, |id| self.monomials[id].iter().zip(monomial).all(|(a, b)| a == b))
            .or_else(|place| self.insert(place, key, monomial.iter().copied(), control))
    }

    #[inline(always)]
    fn occupy(&mut self, place: usize, key: u64, id: u32) {
        let is_away = place != self.home(key);
        self.slots[place] = key << self.bits | u64::from(is_away) << (self.bits - 1) | u64::from(id);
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
        self.occupy(place, key, id);
        if 2 * (self.len() + 1) >= self.slots.len() {
            self.rehash(self.bits + if self.len() < 1 << 15 { 2 } else { 1 }, control)?;
        }
        Ok(id)
    }

    fn rehash(&mut self, bits: u32, control: &Control) -> Result<()> {
        self.slots.take();
        (self.slots, self.bits) = (control.filled(1 << bits, EMPTY)?, bits);
        let mut pace = control.pace();
        for id in 0..self.len() {
            pace.tick(16)?;
            let (Ok(place) | Err(place)) = self.find(self.keys[id], |_| false).map(|id| id as usize);
            self.occupy(place, self.keys[id], id as u32);
        }
        Ok(())
    }
}
