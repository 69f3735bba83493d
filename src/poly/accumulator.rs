//! A sum of many multiples of polynomials, from which the largest term is taken again and again.
//!
//! A hash table adds like terms as they come, so a heap need only sort the different monomials. In a long
//! division most terms are like one that is there already, and cost one lookup.

use super::{Heap, Packing};
use crate::control::{Buf, Control};
use crate::error::Result;
use crate::index::{Id, IdVec, id_type};
use crate::poly::Monomials;
use crate::random::Random;
use std::sync::Arc;

/// A packed monomial with its hash in a word before it. The hash is additive, so products and quotients of these
/// are taken word by word, as those of packed monomials are.
pub(crate) type Hashed = [u64];

/// The packed monomial without its hash.
#[inline(always)]
pub(crate) fn unhashed(monomial: &Hashed) -> &[u64] {
    &monomial[1..]
}

/// Fills in the hash of a monomial whose other words have been written.
pub(crate) fn set_hash(monomial: &mut Hashed, packing: &Packing) {
    let mut weights = Random::new(0);
    let mut hash = 0u64;
    for (&word, &guards) in unhashed(monomial).iter().zip(packing.guards()) {
        // No exponent lies across the middle of a word, so each half is additive. A whole word would carry its
        // top exponent into too few bits of the hash.
        if guards != 0 {
            hash = hash.wrapping_add((word >> 32).wrapping_mul(weights.next()));
            hash = hash.wrapping_add((word & 0xffff_ffff).wrapping_mul(weights.next()));
        }
    }
    monomial[0] = hash;
}

/// Writes the product of two monomials, unless it overflows.
pub(crate) fn multiply_hashed(
    a: &Hashed,
    b: &Hashed,
    product: &mut Hashed,
    packing: &Packing,
) -> Result<()> {
    for ((word, a), b) in product.iter_mut().zip(a).zip(b) {
        *word = a.wrapping_add(*b);
    }
    packing.check(unhashed(product))
}

/// Lets a closure be marked for inlining, which only an argument can be.
fn inlined<F>(closure: F) -> F {
    closure
}

id_type! {
    /// The place of a term. It is used again once the term has been taken.
    struct Cell;
}

/// A term in the heap, with as much of its monomial as mostly decides a comparison.
#[derive(Clone, Copy)]
struct Waiting {
    prefix: u128,
    cell: Cell,
}

/// The top half of a hash, and below it a cell.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Slot(u64);

impl Slot {
    const EMPTY: Self = Self(u64::MAX);

    fn new(hash: u64, cell: Cell) -> Self {
        Self(hash >> 32 << 32 | cell.index() as u64)
    }

    #[inline(always)]
    fn may_have(self, hash: u64) -> bool {
        (self.0 ^ hash) >> 32 == 0
    }

    #[inline(always)]
    fn cell(self) -> Cell {
        Cell::new(self.0 as u32 as usize)
    }
}

/// The coefficients are `S`s, whose default is zero.
pub(crate) struct Accumulator<S> {
    packing: Arc<Packing>,
    monomials: Monomials<Cell>,
    sums: IdVec<Cell, S>,
    free: Buf<Cell>,
    waiting: Heap<Waiting>,
    /// Linear probing on the top bits of the hash, at most a quarter full.
    slots: Buf<Slot>,
    shift: u32,
}

#[derive(Clone, Copy)]
struct Order<'a> {
    monomials: &'a Monomials<Cell>,
    packing: &'a Packing,
}

impl Order<'_> {
    #[inline(always)]
    fn is_less(self, a: Waiting, b: Waiting) -> bool {
        if a.prefix != b.prefix {
            return a.prefix < b.prefix;
        }
        let words = |term: Waiting| self.monomials[term.cell][3..].iter();
        for ((a, b), flip) in words(a).zip(words(b)).zip(&self.packing.flips()[2..]) {
            if a != b {
                return a ^ flip < b ^ flip;
            }
        }
        false
    }
}

impl<S: Default> Accumulator<S> {
    pub fn new(packing: &Arc<Packing>, control: &Control) -> Result<Self> {
        const BITS: u32 = 7;
        Ok(Self {
            packing: packing.clone(),
            monomials: Monomials::new(1 + packing.words(), control),
            sums: control.buf().into(),
            free: control.buf(),
            waiting: Heap::new(control),
            slots: control.filled(1 << BITS, Slot::EMPTY)?,
            shift: 64 - BITS,
        })
    }

    /// The number of different monomials, some of whose sums may be zero.
    pub fn len(&self) -> usize {
        self.sums.len() - self.free.len()
    }

    /// The sums of all the terms, and some zeros.
    pub fn sums_mut(&mut self) -> &mut [S] {
        &mut self.sums
    }

    #[inline(always)]
    fn home(&self, hash: u64) -> usize {
        (hash >> self.shift) as usize
    }

    /// The sum of the monomial `a b`.
    #[inline(always)]
    pub fn entry(&mut self, a: &Hashed, b: &Hashed, control: &Control) -> Result<&mut S> {
        let hash = a[0].wrapping_add(b[0]);
        let mut place = self.home(hash);
        loop {
            let slot = self.slots[place];
            if slot == Slot::EMPTY {
                return self.insert(place, a, b, control);
            }
            if slot.may_have(hash) {
                // The width is taken from `a`, where it may be a constant.
                let own = &self.monomials.flat()[slot.cell().index() * a.len()..][..a.len()];
                let words = unhashed(own).iter().zip(unhashed(a)).zip(unhashed(b));
                if words.fold(0, |differing, ((own, a), b)| {
                    differing | own ^ a.wrapping_add(*b)
                }) == 0
                {
                    return Ok(&mut self.sums[slot.cell()]);
                }
            }
            place = (place + 1) & (self.slots.len() - 1);
        }
    }

    /// Calls `add` with the sum of each of some monomials times `multiplier`, and with the value of that term.
    #[inline]
    pub fn add_multiple<V: Copy>(
        &mut self,
        monomials: &[u64],
        values: &[V],
        multiplier: &Hashed,
        add: impl Fn(&mut S, V),
        control: &Control,
    ) -> Result<()> {
        let mut with_width = inlined(
            #[inline(always)]
            |width: usize| {
                for (monomial, &value) in monomials.chunks_exact(width).zip(values) {
                    add(self.entry(monomial, &multiplier[..width], control)?, value);
                }
                Ok(())
            },
        );
        // The usual widths get loops of their own, in which the comparison of monomials is unrolled.
        match multiplier.len() {
            3 => with_width(3),
            4 => with_width(4),
            5 => with_width(5),
            width => with_width(width),
        }
    }

    #[inline(never)]
    fn insert(
        &mut self,
        place: usize,
        a: &Hashed,
        b: &Hashed,
        control: &Control,
    ) -> Result<&mut S> {
        let cell = match self.free.pop() {
            Some(cell) => cell,
            None => {
                self.sums.push(S::default())?;
                self.monomials.push_one()?
            }
        };
        let product = self.monomials.get_mut(cell);
        multiply_hashed(a, b, product, &self.packing)?;
        self.slots[place] = Slot::new(product[0], cell);
        // Every packing has a degree and at least one word of exponents.
        let flips = self.packing.flips();
        let prefix = u128::from(product[1] ^ flips[0]) << 64 | u128::from(product[2] ^ flips[1]);
        let order = Order {
            monomials: &self.monomials,
            packing: &self.packing,
        };
        self.waiting.push(
            Waiting { prefix, cell },
            #[inline(always)]
            |a, b| order.is_less(a, b),
        )?;
        if 4 * self.len() > self.slots.len() && self.shift > 32 {
            self.grow(control)?;
        }
        Ok(&mut self.sums[cell])
    }

    fn grow(&mut self, control: &Control) -> Result<()> {
        let larger = control.filled(2 * self.slots.len(), Slot::EMPTY)?;
        let old = std::mem::replace(&mut self.slots, larger);
        self.shift -= 1;
        for &slot in old.iter().filter(|&&slot| slot != Slot::EMPTY) {
            let mut place = self.home(slot.0);
            while self.slots[place] != Slot::EMPTY {
                place = (place + 1) & (self.slots.len() - 1);
            }
            self.slots[place] = slot;
        }
        Ok(())
    }

    /// Empties a slot, and moves back those after it that would otherwise be cut off from their homes.
    #[inline]
    fn remove(&mut self, slot: Slot) {
        let mask = self.slots.len() - 1;
        let mut hole = self.home(slot.0);
        while self.slots[hole] != slot {
            hole = (hole + 1) & mask;
        }
        let mut place = (hole + 1) & mask;
        while self.slots[place] != Slot::EMPTY {
            let from_home = place.wrapping_sub(self.home(self.slots[place].0)) & mask;
            if from_home >= place.wrapping_sub(hole) & mask {
                self.slots[hole] = self.slots[place];
                hole = place;
            }
            place = (place + 1) & mask;
        }
        self.slots[hole] = Slot::EMPTY;
    }

    /// Takes the largest term, writes its monomial and returns its sum, which may be zero.
    #[inline]
    pub fn pop(&mut self, monomial: &mut Hashed) -> Result<Option<S>> {
        let order = Order {
            monomials: &self.monomials,
            packing: &self.packing,
        };
        let Some(Waiting { cell, .. }) = self.waiting.pop(
            #[inline(always)]
            |a, b| order.is_less(a, b),
        ) else {
            return Ok(None);
        };
        for (word, own) in monomial.iter_mut().zip(&self.monomials[cell]) {
            *word = *own;
        }
        self.remove(Slot::new(monomial[0], cell));
        self.free.push(cell)?;
        Ok(Some(std::mem::take(&mut self.sums[cell])))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::TermOrder;
    use std::collections::BTreeMap;

    #[test]
    fn terms_come_out_largest_first_with_like_ones_added() {
        let control = Control::unlimited();
        let mut random = Random::new(12);
        let packing = Arc::new(Packing::new(
            &TermOrder::new(&"lex".parse().unwrap(), 20).unwrap(),
            8,
        ));
        let hashed = |exponents: &[u32]| {
            let mut monomial = vec![0; 1 + packing.words()];
            packing.pack(exponents, &mut monomial[1..]).unwrap();
            set_hash(&mut monomial, &packing);
            monomial
        };
        let mut accumulator = Accumulator::<u64>::new(&packing, &control).unwrap();
        let mut expected = BTreeMap::<Vec<u32>, u64>::new();
        let mut taken = hashed(&[0; 20]);
        for round in 0..30_000 {
            if round < 10_000 && round % 4 != 0 {
                let mut draw = || {
                    (0..20)
                        .map(|v| (random.next() % 3) as u32 * u32::from(v % 4 == 3))
                        .collect()
                };
                let [a, b]: [Vec<u32>; 2] = [draw(), draw()];
                *accumulator
                    .entry(&hashed(&a), &hashed(&b), &control)
                    .unwrap() += round;
                *expected
                    .entry(a.iter().zip(&b).map(|(a, b)| a + b).collect())
                    .or_default() += round;
                continue;
            }
            let sum = accumulator.pop(&mut taken).unwrap();
            let largest = expected
                .pop_last()
                .map(|(exponents, sum)| (hashed(&exponents), sum));
            assert_eq!(sum.map(|sum| (taken.clone(), sum)), largest);
            assert_eq!(accumulator.len(), expected.len());
        }
    }
}
