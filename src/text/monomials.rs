//! The monomials of a text, as lists of powers.
//!
//! An exponent vector costs as much as the ring has variables. A list of powers costs as much as its text.

use crate::control::{Buf, Control, index32};
use crate::error::{Error, Result};
use crate::index::{Id, Maybe, id_type};
use crate::poly::MAX_DEGREE;

/// A variable with a positive exponent.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Power {
    pub variable: u32,
    pub exponent: u32,
}

id_type! {
    /// The number of a monomial in its [`MonomialTable`].
    pub(super) struct Monomial;
}

/// Distinct monomials, numbered in order of arrival.
pub(super) struct MonomialTable<'c> {
    control: &'c Control,
    /// The powers of all monomials. Those of one monomial are by increasing variable.
    powers: Buf<Power>,
    /// Monomial `m` has the powers from `bounds[m]` to `bounds[m + 1]`.
    bounds: Buf<usize>,
    /// Open addressing, at most half full.
    slots: Buf<Maybe<Monomial>>,
    scratch: Buf<Power>,
}

fn hash(powers: &[Power]) -> usize {
    let mut state = 0u64;
    for power in powers {
        let word = u64::from(power.variable) << 32 | u64::from(power.exponent);
        let product = u128::from(state ^ word) * 0x9e37_79b9_7f4a_7c15;
        state = product as u64 ^ (product >> 64) as u64;
    }
    (state.wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 30) as usize
}

impl<'c> MonomialTable<'c> {
    pub fn new(control: &'c Control) -> Result<Self> {
        Ok(Self {
            control,
            powers: control.buf(),
            bounds: control.collect([0])?,
            slots: control.filled(64, Maybe::NONE)?,
            scratch: control.buf(),
        })
    }

    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    pub fn powers(&self, monomial: Monomial) -> &[Power] {
        &self.powers[self.bounds[monomial.index()]..self.bounds[monomial.index() + 1]]
    }

    pub fn degree(&self, monomial: Monomial) -> u64 {
        self.powers(monomial)
            .iter()
            .map(|power| u64::from(power.exponent))
            .sum()
    }

    /// The product of powers in any sequence. Variables may repeat, and exponents may be zero.
    pub fn of_powers(&mut self, powers: &[Power]) -> Result<Monomial> {
        self.scratch.clear();
        self.scratch.extend_from_slice(powers)?;
        self.intern_scratch()
    }

    pub fn product(&mut self, a: Monomial, b: Monomial) -> Result<Monomial> {
        self.scratch.clear();
        self.push_to_scratch(a)?;
        self.push_to_scratch(b)?;
        self.intern_scratch()
    }

    pub fn power(&mut self, base: Monomial, exponent: u32) -> Result<Monomial> {
        self.scratch.clear();
        self.push_to_scratch(base)?;
        for power in self.scratch.iter_mut() {
            power.exponent = power.exponent.saturating_mul(exponent);
        }
        self.intern_scratch()
    }

    fn push_to_scratch(&mut self, monomial: Monomial) -> Result<()> {
        let range = self.bounds[monomial.index()]..self.bounds[monomial.index() + 1];
        self.scratch.extend_from_slice(&self.powers[range])
    }

    fn normalise_scratch(&mut self) -> Result<()> {
        let degree: u64 = self
            .scratch
            .iter()
            .map(|power| u64::from(power.exponent))
            .sum();
        if degree > MAX_DEGREE {
            return Err(Error::degree_overflow());
        }
        self.scratch.retain(|power| power.exponent > 0);
        self.control
            .sort(&mut self.scratch, &|a, b| a.variable.cmp(&b.variable))?;
        self.scratch.dedup_by(|later, earlier| {
            let repeats = later.variable == earlier.variable;
            if repeats {
                earlier.exponent += later.exponent;
            }
            repeats
        });
        Ok(())
    }

    /// The slot that holds a monomial, or else the empty one where it belongs.
    fn slot_of(&self, powers: &[Power]) -> usize {
        let mask = self.slots.len() - 1;
        let mut slot = hash(powers) & mask;
        while self.slots[slot]
            .get()
            .is_some_and(|other| self.powers(other) != powers)
        {
            slot = (slot + 1) & mask;
        }
        slot
    }

    fn intern_scratch(&mut self) -> Result<Monomial> {
        self.normalise_scratch()?;
        let slot = self.slot_of(&self.scratch);
        if let Some(known) = self.slots[slot].get() {
            return Ok(known);
        }
        let monomial = Monomial::new(index32(self.len())? as usize);
        self.powers.extend_from_slice(&self.scratch)?;
        self.bounds.push(self.powers.len())?;
        self.slots[slot] = Maybe::some(monomial);
        if 2 * self.len() > self.slots.len() {
            self.grow()?;
        }
        Ok(monomial)
    }

    fn grow(&mut self) -> Result<()> {
        let mut pace = self.control.pace();
        self.slots = self.control.filled(2 * self.slots.len(), Maybe::NONE)?;
        for monomial in Monomial::first(self.len()) {
            let powers = self.powers(monomial);
            pace.tick(64 + 4 * powers.len())?;
            let slot = self.slot_of(powers);
            self.slots[slot] = Maybe::some(monomial);
        }
        Ok(())
    }
}
