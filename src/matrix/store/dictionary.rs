//! Tables of monomials under a key that is additive, so that the key of a product costs one addition.
//!
//! The key reads the exponents as digits. While they stay below its base, equal keys mean equal monomials.

use crate::control::{Buf, Control};
use crate::error::Result;
use crate::index::{Id, IdVec};
use crate::poly::{Monomials, Packing, same_words};
use crate::random::Random;

/// With more variables, the base would be too small to be of use, and random weights spread better.
const MOST_DIGITS: usize = 21;
/// Odd, so that multiplying by it loses nothing, and carries every digit into the top bits.
const SCATTER: u64 = 0x9e37_79b9_7f4a_7c15;
const EMPTY: u64 = u64::MAX;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Key(u64);

impl Key {
    /// The key of the monomial 1.
    pub const ONE: Self = Self(0);

    #[inline(always)]
    pub fn times(self, other: Self) -> Self {
        Self(self.0.wrapping_add(other.0))
    }

    #[inline(always)]
    pub fn over(self, divisor: Self) -> Self {
        Self(self.0.wrapping_sub(divisor.0))
    }

    /// The key of a monomial together with a number.
    pub fn tagged(self, tag: u64) -> Self {
        self.times(Self(tag.wrapping_mul(SCATTER.rotate_left(32) | 1)))
    }
}

pub(crate) struct Keying {
    weights: Buf<u64>,
    /// Monomials of lower degree than this have distinct keys.
    pub base: u64,
}

/// The largest base below 2^32 in which so many digits fit a word.
fn largest_base(digits: u32) -> u64 {
    let mut base = 1u64;
    for bit in (0..32).rev() {
        let larger = base | 1 << bit;
        if larger.checked_pow(digits).is_some() {
            base = larger;
        }
    }
    base
}

impl Keying {
    pub fn new(variables: usize, control: &Control) -> Result<Self> {
        if variables > MOST_DIGITS {
            let mut random = Random::new(0);
            let weights = control.collect((0..variables).map(|_| random.next()))?;
            return Ok(Self { weights, base: 0 });
        }
        let base = largest_base(variables as u32);
        let weight = |digit| base.pow(digit).wrapping_mul(SCATTER);
        Ok(Self {
            weights: control.collect((0..variables as u32).map(weight))?,
            base,
        })
    }

    pub fn key(&self, monomial: &[u64], packing: &Packing) -> Key {
        let mut key = Key::ONE;
        for (exponent, weight) in packing.unpack(monomial).zip(self.weights.iter()) {
            key = key.times(Key(weight.wrapping_mul(exponent.into())));
        }
        key
    }
}

/// An empty slot of a dictionary. It is valid until the next insertion.
#[derive(Clone, Copy)]
pub(crate) struct Vacancy(usize);

pub(crate) enum Lookup<I> {
    Found(I),
    Missing(Vacancy),
}

/// Distinct monomials and their keys, numbered in order of arrival.
pub(crate) struct Dictionary<I> {
    pub monomials: Monomials<I>,
    pub keys: IdVec<I, Key>,
    /// Open addressing on the top `bits` of the key, less than half full. From the top, a slot has the rest of the
    /// key, a bit that is set if this is not the key's home, and the monomial's number.
    slots: Buf<u64>,
    bits: u32,
}

impl<I: Id> Dictionary<I> {
    pub fn new(width: usize, control: &Control) -> Result<Self> {
        let bits = 6;
        Ok(Self {
            monomials: Monomials::new(width, control),
            keys: control.buf().into(),
            slots: control.filled(1 << bits, EMPTY)?,
            bits,
        })
    }

    pub fn len(&self) -> usize {
        self.keys.len()
    }

    #[inline(always)]
    fn home(&self, key: Key) -> usize {
        (key.0 >> (64 - self.bits)) as usize
    }

    /// The number of the monomial in a key's home slot if it has that key, and otherwise no less than
    /// [`Self::len`]. With no branch, many lookups overlap.
    #[inline(always)]
    pub fn glance(&self, key: Key) -> u64 {
        self.slots[self.home(key)] ^ key.0 << self.bits
    }

    /// Looks for the monomial with this key that `is_same` accepts.
    #[inline(always)]
    pub fn find(&self, key: Key, is_same: impl Fn(I) -> bool) -> Lookup<I> {
        let mask = self.slots.len() - 1;
        let mut place = self.home(key);
        while self.slots[place] != EMPTY {
            let difference = self.slots[place] ^ key.0 << self.bits;
            let id = I::new(difference as usize & mask >> 1);
            if difference >> self.bits == 0 && self.keys[id] == key && is_same(id) {
                return Lookup::Found(id);
            }
            place = (place + 1) & mask;
        }
        Lookup::Missing(Vacancy(place))
    }

    #[inline]
    pub fn intern(&mut self, key: Key, monomial: &[u64], control: &Control) -> Result<I> {
        match self.find(key, |id| same_words(&self.monomials[id], monomial)) {
            Lookup::Found(id) => Ok(id),
            Lookup::Missing(vacancy) => {
                self.insert(vacancy, key, monomial.iter().copied(), control)
            }
        }
    }

    #[inline(always)]
    fn occupy(&mut self, Vacancy(place): Vacancy, key: Key, id: I) {
        let is_away = u64::from(place != self.home(key));
        self.slots[place] = key.0 << self.bits | is_away << (self.bits - 1) | id.index() as u64;
    }

    #[inline]
    pub fn insert(
        &mut self,
        vacancy: Vacancy,
        key: Key,
        words: impl Iterator<Item = u64>,
        control: &Control,
    ) -> Result<I> {
        let id = self.monomials.push_words(words)?;
        self.keys.push(key)?;
        self.occupy(vacancy, key, id);
        if 2 * (self.len() + 1) >= self.slots.len() {
            self.grow(control)?;
        }
        Ok(id)
    }

    fn grow(&mut self, control: &Control) -> Result<()> {
        self.bits += if self.len() < 1 << 15 { 2 } else { 1 };
        self.slots.take();
        self.slots = control.filled(1 << self.bits, EMPTY)?;
        let mut pace = control.pace();
        for id in I::first(self.len()) {
            pace.tick(16)?;
            if let Lookup::Missing(vacancy) = self.find(self.keys[id], |_| false) {
                self.occupy(vacancy, self.keys[id], id);
            }
        }
        Ok(())
    }
}
