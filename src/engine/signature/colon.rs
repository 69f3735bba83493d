//! For each member of a basis, the ideal of the multipliers that its critical pairs have had.
//!
//! The pair of `f` and `g` multiplies `f` by `lm(g) / gcd(lm(f), lm(g))`, a generator of the colon ideal
//! `(lm(g)) : lm(f)`. A pair whose multiplier is already in `f`'s ideal is not needed. Most are seen to be so from
//! the ideal's variables alone, for 64 partners at a time.

use crate::bits::ones;
use crate::control::{Buf, Control};
use crate::error::Result;
use crate::index::{Id, IdVec, id_type};
use crate::poly::{DivisorIndex, Member, Monomials, Packing};
use std::sync::Arc;

/// Only the first so many variables are followed for 64 members at a time.
const TRACKED: usize = 64;

id_type! {
    /// A multiplier that waits to be sorted.
    struct Proposal;
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Offer {
    /// The multiplier enlarged the ideal, so its pair is needed.
    Taken,
    Declined,
    /// [`ColonIdeals::settle`] will decide.
    Postponed,
}

pub(super) struct ColonIdeals {
    packing: Arc<Packing>,
    /// By member, the exponent bits of the variables that are generators.
    variables: Monomials<Member>,
    /// By member, the other generators, each after a word that shows which variables it has.
    others: IdVec<Member, Buf<u64>>,
    /// By 64 members and then by tracked variable, the members whose ideals have it.
    holders: Buf<u64>,
    /// The exponents of the newest member's lead, and the tracked variables of its ideal.
    newest_exponents: Buf<u32>,
    newest_variables: u64,
    proposals: Monomials<Proposal>,
    proposers: IdVec<Proposal, Member>,
    /// The multiplier that is being offered.
    multiplier: Buf<u64>,
}

impl ColonIdeals {
    pub fn new(packing: &Arc<Packing>, control: &Control) -> Result<Self> {
        Ok(Self {
            packing: packing.clone(),
            variables: Monomials::new(packing.words(), control),
            others: control.buf().into(),
            holders: control.buf(),
            newest_exponents: control.buf(),
            newest_variables: 0,
            proposals: Monomials::new(packing.words(), control),
            proposers: control.buf().into(),
            multiplier: control.filled(packing.words(), 0)?,
        })
    }

    /// Starts the ideal of a new member, which has this lead.
    pub fn push_member(&mut self, lead: &[u64], control: &Control) -> Result<()> {
        self.variables.push_one()?;
        self.others.push(control.buf())?;
        self.holders
            .resize(self.others.len().div_ceil(64) * self.tracked(), 0)?;
        self.newest_variables = 0;
        self.newest_exponents.clear();
        self.newest_exponents
            .extend(self.packing.unpack(lead).take(TRACKED))
    }

    fn tracked(&self) -> usize {
        self.packing.variables().min(TRACKED)
    }

    fn newest(&self) -> Member {
        Member::new(self.others.len() - 1)
    }

    /// Some of the 64 members from `64 * word` on whose pairs multiply the newest by a variable of its ideal.
    pub fn closed_for_newest(&self, word: usize, leads: &DivisorIndex) -> u64 {
        let mut closed = 0;
        for variable in ones(self.newest_variables) {
            closed |= leads
                .exceeding(word, variable, self.newest_exponents[variable])
                .unwrap_or(0);
        }
        closed
    }

    /// Likewise, some whose pairs with the newest multiply them by a variable of their own ideals.
    pub fn closed_for_partners(&self, word: usize, leads: &DivisorIndex) -> u64 {
        let holders = &self.holders[word * self.tracked()..][..self.tracked()];
        let mut closed = 0;
        for (variable, (holders, &exponent)) in
            holders.iter().zip(self.newest_exponents.iter()).enumerate()
        {
            if exponent > 0
                && let Some(reaching) = leads.exceeding(word, variable, exponent - 1)
            {
                closed |= holders & !reaching;
            }
        }
        closed
    }

    /// Whether a variable of a member's ideal divides `other / gcd(other, lead)`.
    #[inline]
    fn has_variable_of(&self, member: Member, other: &[u64], lead: &[u64]) -> bool {
        let words = lead
            .iter()
            .zip(other)
            .zip(&self.variables[member])
            .zip(self.packing.guards());
        let mut any = 0;
        for (((lead, other), variables), guards) in words {
            // The guard bit survives the subtraction in the fields where `lead` is at least `other`.
            any |= !(lead | guards).wrapping_sub(*other) & variables & guards;
        }
        any != 0
    }

    fn set_multiplier(&mut self, other: &[u64], lead: &[u64]) {
        for (word, &guard) in self.packing.guards().iter().enumerate() {
            self.multiplier[word] = self.packing.colon_word(other[word], lead[word], guard);
        }
    }

    fn multiplier_is_variable(&self) -> bool {
        let mut words = self.multiplier.iter().zip(self.packing.guards());
        let bits: u32 = self.multiplier.iter().map(|word| word.count_ones()).sum();
        bits == 1 && words.any(|(&word, &guard)| self.packing.ones_word(word, guard) != 0)
    }

    fn add_variable(&mut self, member: Member) {
        let packing = &self.packing;
        let words = self.multiplier.iter().zip(packing.guards());
        for (variables, (&word, &guard)) in self.variables.get_mut(member).iter_mut().zip(words) {
            let support = packing.support_word(word, guard);
            *variables |= support | packing.fields_under(support);
        }
        let tracked = self.tracked();
        let Some(variable) = packing
            .unpack(&self.multiplier)
            .take(tracked)
            .position(|exponent| exponent != 0)
        else {
            return;
        };
        self.holders[member.index() / 64 * tracked + variable] |= 1 << (member.index() % 64);
        if member == self.newest() {
            self.newest_variables |= 1 << variable;
        }
    }

    /// Adds the multiplier, which has none of the ideal's variables, to a member's ideal.
    fn add_multiplier(&mut self, member: Member) -> Result<Offer> {
        let packing = &self.packing;
        let mut support = 0u64;
        for (&word, &guard) in self.multiplier.iter().zip(packing.guards()) {
            support = support.rotate_right(1) | packing.support_word(word, guard);
        }
        let divides = |other: &[u64]| {
            other[0] & !support == 0 && packing.divides(&other[1..], &self.multiplier)
        };
        if self.others[member]
            .chunks_exact(1 + packing.words())
            .any(divides)
        {
            return Ok(Offer::Declined);
        }
        if self.multiplier_is_variable() {
            self.add_variable(member);
        } else {
            self.others[member].push(support)?;
            self.others[member].extend_from_slice(&self.multiplier)?;
        }
        Ok(Offer::Taken)
    }

    /// Offers `other / gcd(other, lead)` to the ideal of a member that has this lead.
    #[inline]
    pub fn offer(&mut self, member: Member, other: &[u64], lead: &[u64]) -> Result<Offer> {
        if self.has_variable_of(member, other, lead) {
            return Ok(Offer::Declined);
        }
        self.set_multiplier(other, lead);
        self.add_multiplier(member)
    }

    /// Like [`Self::offer`] for the newest member, from a partner with the lead `other`. Only variables are taken
    /// now. The rest are postponed, so that none is taken before its divisors.
    #[inline]
    pub fn propose(&mut self, partner: Member, other: &[u64], lead: &[u64]) -> Result<Offer> {
        if self.has_variable_of(self.newest(), other, lead) {
            return Ok(Offer::Declined);
        }
        self.set_multiplier(other, lead);
        if self.multiplier_is_variable() {
            return self.add_multiplier(self.newest());
        }
        self.proposals.push(&self.multiplier)?;
        self.proposers.push(partner)?;
        Ok(Offer::Postponed)
    }

    /// Appends to `taken` the partners whose postponed multipliers are minimal.
    pub fn settle(&mut self, taken: &mut Buf<Member>, control: &Control) -> Result<()> {
        let newest = self.newest();
        let proposals = &self.proposals;
        let variables = &self.variables[newest];
        let is_open = |&id: &Proposal| {
            proposals[id]
                .iter()
                .zip(variables)
                .all(|(word, bits)| word & bits == 0)
        };
        let mut open = control.collect(proposals.ids().filter(is_open))?;
        // Word by word, a divisor is no larger than its multiple.
        control.sort(&mut open, &|&a, &b| {
            (&proposals[a], a).cmp(&(&proposals[b], b))
        })?;
        let mut pace = control.pace();
        for &id in open.iter() {
            pace.tick(64 + self.others[newest].len() / 4)?;
            self.multiplier.copy_from_slice(&self.proposals[id]);
            if self.add_multiplier(newest)? == Offer::Taken {
                taken.push(self.proposers[id])?;
            }
        }
        self.proposals.clear();
        self.proposers.clear();
        Ok(())
    }
}
