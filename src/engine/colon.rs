//! For each basis element, the ideal of the multipliers that its critical pairs have had.
//!
//! A pair whose multiplier is already in that ideal is not needed. Most are seen to be so from the ideal's
//! variables alone, for 64 partners at a time.

use crate::bits::ones;
use crate::control::{Buf, Control};
use crate::error::Result;
use crate::poly::{DivisorIndex, Monomials, Packing};
use std::sync::Arc;

pub(super) struct ColonIdeals {
    packing: Arc<Packing>,
    /// The exponent bits of the variables that are generators.
    variables: Monomials,
    /// Those of the newest element, among the first 64.
    newest: u64,
    /// By 64 elements and then by variable, among the first 64, the elements whose ideals have it.
    holders: Buf<u64>,
    /// The other generators, each after a word that shows which variables it has.
    others: Buf<Buf<u64>>,
    /// Multipliers of the newest element, with their partners, that wait to be sorted.
    waiting: Monomials,
    partners: Buf<u32>,
}

impl ColonIdeals {
    pub fn new(packing: &Arc<Packing>, control: &Control) -> Self {
        let monomials = || Monomials::new(packing.words(), control);
        Self {
            packing: packing.clone(),
            variables: monomials(),
            newest: 0,
            holders: control.buf(),
            others: control.buf(),
            waiting: monomials(),
            partners: control.buf(),
        }
    }

    pub fn push_element(&mut self, control: &Control) -> Result<()> {
        self.variables.push_words(std::iter::repeat_n(0, self.packing.words()))?;
        self.newest = 0;
        self.holders.resize(self.variables.len().div_ceil(64) * self.tracked(), 0)?;
        self.others.push(control.buf())
    }

    fn tracked(&self) -> usize {
        self.packing.variables().min(64)
    }

    /// Whether a variable of an element's ideal divides `other / gcd(other, lead)`.
    #[inline]
    pub fn has_variable_of(&self, element: u32, other: &[u64], lead: &[u64]) -> bool {
        let words = lead.iter().zip(other).zip(&self.variables[element]).zip(self.packing.guards());
        // The guard bit survives the subtraction in the fields where `lead` is at least `other`.
        words.fold(0, |any, (((lead, other), mask), guards)| {
            any | !(lead | guards).wrapping_sub(*other) & mask & guards
        }) != 0
    }

    /// Some of the 64 elements from `64 * word` on whose pairs with the newest, which has these exponents, multiply
    /// the newest by a variable of its ideal.
    pub fn closed_for_newest(&self, word: usize, exponents: &[u32], leads: &DivisorIndex) -> u64 {
        ones(self.newest).fold(0, |all, v| all | leads.exceeding(word, v, exponents[v]).unwrap_or(0))
    }

    /// Likewise, some whose pairs with the newest multiply them by a variable of their own ideals.
    pub fn closed_for_partners(&self, word: usize, exponents: &[u32], leads: &DivisorIndex) -> u64 {
        let holders = &self.holders[word * self.tracked()..][..self.tracked()];
        let reaching = |v: usize| leads.exceeding(word, v, exponents[v].checked_sub(1)?);
        holders
            .iter()
            .enumerate()
            .fold(0, |all, (v, holders)| all | holders & !reaching(v).unwrap_or(u64::MAX))
    }

    fn insert(&mut self, element: u32, multiplier: &[u64]) -> Result<bool> {
        let (tracked, is_newest) = (self.tracked(), element as usize + 1 == self.others.len());
        let (packing, others) = (&self.packing, &mut self.others[element as usize]);
        let mask = self.variables.get_mut(element);
        if multiplier.iter().zip(&*mask).any(|(word, mask)| word & mask != 0) {
            return Ok(false);
        }
        let supports =
            multiplier.iter().zip(packing.guards()).map(|(&word, &guard)| packing.support_word(word, guard));
        let support = supports.fold(0u64, |all, word| all.rotate_right(1) | word);
        let divides = |other: &[u64]| other[0] & !support == 0 && packing.divides(&other[1..], multiplier);
        if others.chunks_exact(1 + multiplier.len()).any(divides) {
            return Ok(false);
        }
        if Self::is_variable(packing, multiplier) {
            for ((mask, &word), &guard) in mask.iter_mut().zip(multiplier).zip(packing.guards()) {
                let support = packing.support_word(word, guard);
                *mask |= support | packing.fields_under(support);
            }
            if let Some(variable) =
                packing.unpack(multiplier).take(tracked).position(|exponent| exponent != 0)
            {
                self.holders[element as usize / 64 * tracked + variable] |= 1 << (element % 64);
                self.newest |= u64::from(is_newest) << variable;
            }
        } else {
            others.push(support)?;
            others.extend_from_slice(multiplier)?;
        }
        Ok(true)
    }

    fn is_variable(packing: &Packing, multiplier: &[u64]) -> bool {
        let has_one = multiplier
            .iter()
            .zip(packing.guards())
            .any(|(&word, &guard)| packing.ones_word(word, guard) != 0);
        has_one && multiplier.iter().map(|word| word.count_ones()).sum::<u32>() == 1
    }

    fn colon(&self, other: &[u64], lead: &[u64], multiplier: &mut [u64]) {
        for (word, &guard) in self.packing.guards().iter().enumerate() {
            multiplier[word] = self.packing.colon_word(other[word], lead[word], guard);
        }
    }

    /// Adds `other / gcd(other, lead)` to an element's ideal, and says whether that enlarged it.
    pub fn offer(&mut self, element: u32, other: &[u64], lead: &[u64], scratch: &mut [u64]) -> Result<bool> {
        self.colon(other, lead, scratch);
        self.insert(element, scratch)
    }

    /// Like [`Self::offer`] for the newest element, but only variables are taken now. The rest wait for
    /// [`Self::settle`], so that none is taken before its divisors.
    pub fn propose(
        &mut self,
        partner: u32,
        other: &[u64],
        lead: &[u64],
        scratch: &mut [u64],
    ) -> Result<bool> {
        self.colon(other, lead, scratch);
        if Self::is_variable(&self.packing, scratch) {
            return self.insert(self.others.len() as u32 - 1, scratch);
        }
        self.waiting.push(scratch)?;
        self.partners.push(partner).map(|()| false)
    }

    /// Appends to `taken` the partners whose waiting multipliers are minimal.
    pub fn settle(&mut self, taken: &mut Buf<u32>, control: &Control) -> Result<()> {
        let (element, mut pace) = (self.others.len() as u32 - 1, control.pace());
        let mut waiting = std::mem::replace(&mut self.waiting, Monomials::new(self.packing.words(), control));
        let is_open =
            |&id: &u32| waiting[id].iter().zip(&self.variables[element]).all(|(word, mask)| word & mask == 0);
        let mut open = control.collect((0..waiting.len() as u32).filter(is_open))?;
        control.sort(&mut open, &|&a, &b| (&waiting[a], a).cmp(&(&waiting[b], b)))?;
        for &id in open.iter() {
            pace.tick(16 + self.others[element as usize].len())?;
            if self.insert(element, &waiting[id])? {
                taken.push(self.partners[id as usize])?;
            }
        }
        waiting.clear();
        self.waiting = waiting;
        self.partners.clear();
        Ok(())
    }

    /// Frees what is kept for an element that will have no more offers.
    pub fn forget(&mut self, element: u32) {
        self.others[element as usize].take();
    }
}
