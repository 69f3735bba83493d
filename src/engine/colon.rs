//! For each basis element, the ideal of the multipliers that its critical pairs have had.
//!
//! A pair whose multiplier is already in that ideal is not needed. Most are seen to be so from the ideal's
//! variables alone, which is one mask.

use crate::control::{Buf, Control};
use crate::error::Result;
use crate::poly::{Monomials, Packing};
use std::sync::Arc;

pub(super) struct ColonIdeals {
    packing: Arc<Packing>,
    /// The exponent bits of the variables that are generators.
    variables: Monomials,
    /// The other generators, each after a word that shows which variables it has.
    others: Buf<Buf<u64>>,
    /// Multipliers of the newest element, with their partners, that wait to be sorted.
    waiting: Monomials,
    partners: Buf<u32>,
}

/// Calls `$body` with a width that is a constant where it is small, so that its loops unroll.
macro_rules! with_width {
    ($words:expr, |$width:ident| $body:expr) => {
        match $words {
            2 => {
                let $width = 2;
                $body
            }
            3 => {
                let $width = 3;
                $body
            }
            4 => {
                let $width = 4;
                $body
            }
            $width => $body,
        }
    };
}
pub(super) use with_width;

impl ColonIdeals {
    pub fn new(packing: &Arc<Packing>, control: &Control) -> Self {
        let monomials = || Monomials::new(packing.words(), control);
        Self {
            packing: packing.clone(),
            variables: monomials(),
            others: control.buf(),
            waiting: monomials(),
            partners: control.buf(),
        }
    }

    pub fn push_element(&mut self, control: &Control) -> Result<()> {
        self.variables.push_words(std::iter::repeat_n(0, self.packing.words()))?;
        self.others.push(control.buf())
    }

    /// Whether a variable of an element's ideal divides `other / gcd(other, lead)`.
    #[inline(always)]
    pub fn has_variable_of(&self, element: u32, other: &[u64], lead: &[u64], width: usize) -> bool {
        let (mask, guards) =
            (&self.variables.flat()[element as usize * width..][..width], &self.packing.guards()[..width]);
        // The guard bit survives the subtraction in the fields where `lead` is at least `other`.
        (0..width).fold(0, |any, w| any | !(lead[w] | guards[w]).wrapping_sub(other[w]) & mask[w] & guards[w])
            != 0
    }

    fn insert(&mut self, element: u32, multiplier: &[u64]) -> Result<bool> {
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
        } else {
            others.push(support)?;
            others.extend_from_slice(multiplier)?;
        }
        Ok(true)
    }

    fn is_variable(packing: &Packing, multiplier: &[u64]) -> bool {
        let ones = multiplier
            .iter()
            .zip(packing.guards())
            .any(|(&word, &guard)| packing.ones_word(word, guard) != 0);
        ones && multiplier.iter().map(|word| word.count_ones()).sum::<u32>() == 1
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
