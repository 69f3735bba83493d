//! The members that a new lead needs critical pairs with.
//!
//! The pair of `f` with `g` multiplies `f` by `lm(g) / gcd(lm(f), lm(g))`. Those multipliers generate the colon ideal
//! of the older leads by `lm(f)`, and only its minimal generators need a pair (Gebauer and Möller's M and F).

use crate::control::{Buf, Control, Pace};
use crate::engine::reducers::Reducers;
use crate::error::Result;
use crate::index::{Id, IdVec, id_type};
use crate::poly::{Member, MemberSet, Monomials, Packing};

/// So many of the latest members are tried first.
const RECENT: usize = 3;

id_type! {
    /// A multiplier that no earlier one divides.
    struct Candidate;
}

/// The memory of a search, and the result of the last.
pub(super) struct Partners {
    /// The members that have not been looked at, and that no multiplier so far is known to rule out.
    open: MemberSet,
    members: IdVec<Candidate, Member>,
    /// Their degrees are left zero.
    multipliers: Monomials<Candidate>,
    /// A word that shows which variables each has.
    supports: IdVec<Candidate, u64>,
    /// The candidates whose multiples the index could not all rule out.
    loose: Buf<Candidate>,
    minimal: Buf<Candidate>,
    multiplier: Buf<u64>,
    reached: Buf<u64>,
}

impl Partners {
    pub fn new(packing: &Packing, control: &Control) -> Result<Self> {
        Ok(Self {
            open: MemberSet::new(control),
            members: control.buf().into(),
            multipliers: Monomials::new(packing.words(), control),
            supports: control.buf().into(),
            loose: control.buf(),
            minimal: control.buf(),
            multiplier: control.filled(packing.words(), 0)?,
            reached: control.filled(packing.words(), 0)?,
        })
    }

    /// The partners that the last search found, each with its multiplier.
    pub fn iter(&self) -> impl Iterator<Item = (Member, &[u64])> {
        self.minimal
            .iter()
            .map(|&candidate| (self.members[candidate], &self.multipliers[candidate]))
    }

    /// Works out the multiplier that `other` gives `lead`, and returns its support.
    #[inline]
    fn set_multiplier(&mut self, other: &[u64], lead: &[u64], packing: &Packing) -> u64 {
        let mut all = 0u64;
        for (((multiplier, &other), &lead), &guards) in self
            .multiplier
            .iter_mut()
            .zip(other)
            .zip(lead)
            .zip(packing.guards())
        {
            *multiplier = packing.colon_word(other, lead, guards);
            all = all.rotate_right(1) | packing.support_word(*multiplier, guards);
        }
        all
    }

    #[inline]
    fn divides(
        &self,
        candidate: Candidate,
        multiplier: &[u64],
        support: u64,
        packing: &Packing,
    ) -> bool {
        self.supports[candidate] & !support == 0
            && packing.divides(&self.multipliers[candidate], multiplier)
    }

    /// Takes the current multiplier as a candidate, and closes the members whose multipliers it divides. Those are
    /// the ones that have as much as the partner of each of its variables.
    fn accept<P>(
        &mut self,
        partner: Member,
        support: u64,
        first_open: Member,
        basis: &Reducers<P>,
    ) -> Result<()> {
        let packing = basis.leads.packing();
        let candidate = self.members.push(partner)?;
        self.multipliers.push(&self.multiplier)?;
        self.supports.push(support)?;
        for (word, &guards) in packing.guards().iter().enumerate() {
            let variables =
                packing.fields_under(packing.support_word(self.multiplier[word], guards));
            self.reached[word] = basis.lead(partner)[word] & variables;
        }
        if basis
            .leads
            .remove_multiples(&self.reached, first_open, &mut self.open)
        {
            return Ok(());
        }
        // With large exponents each candidate mostly divides the last, so this list stays short.
        let mut loose = self.loose.take();
        loose.retain(|&other| {
            !self.divides(
                candidate,
                &self.multipliers[other],
                self.supports[other],
                packing,
            )
        });
        self.loose = loose;
        self.loose.push(candidate)
    }

    #[inline]
    fn try_partner<P>(
        &mut self,
        partner: Member,
        first_open: Member,
        basis: &Reducers<P>,
        pace: &mut Pace,
    ) -> Result<()> {
        let packing = basis.leads.packing();
        pace.tick(16 + 4 * packing.words() + 2 * self.loose.len())?;
        let support = self.set_multiplier(basis.lead(partner), basis.lead(basis.newest()), packing);
        let is_divided =
            |&other: &Candidate| self.divides(other, &self.multiplier, support, packing);
        if self.loose.iter().any(is_divided) {
            return Ok(());
        }
        pace.tick(100 + 8 * packing.words() + basis.len() / 32)?;
        self.accept(partner, support, first_open, basis)
    }

    /// Searches among the older members of the same component that have not been retired.
    pub fn find<P>(&mut self, basis: &Reducers<P>, control: &Control) -> Result<()> {
        let packing = basis.leads.packing();
        if packing
            .component_of(basis.lead(basis.newest()), &mut self.reached)
            .is_some()
        {
            // The last search has left no member open.
            let mut outcome = Ok(());
            basis.leads.for_each_multiple(&self.reached, |member| {
                if outcome.is_ok() && (member == basis.newest() || !basis.is_retired(member)) {
                    outcome = self.open.insert(member);
                }
            });
            outcome?;
            control.pace().tick(2 * basis.leads.query_cost())?;
        } else {
            self.open.copy_from(&basis.active)?;
        }
        self.open.remove(basis.newest());
        self.members.clear();
        self.multipliers.clear();
        self.supports.clear();
        self.loose.clear();
        let mut pace = control.pace();
        // The oldest leads are the smallest, and the latest are most like the new one. Both give small multipliers,
        // which rule out the most.
        let mut first_open = Member::new(0);
        for recent in Member::first(basis.len() - 1).rev().take(RECENT) {
            if self.open.contains(recent) {
                self.open.remove(recent);
                self.try_partner(recent, first_open, basis, &mut pace)?;
            }
        }
        while let Some(partner) = self.open.pop_first(first_open) {
            first_open = partner;
            self.try_partner(partner, first_open, basis, &mut pace)?;
        }

        // Only a later candidate can divide an earlier one, and if any does, a minimal one does.
        self.minimal.clear();
        for candidate in self.multipliers.ids().rev() {
            pace.tick(16 + 2 * self.minimal.len())?;
            let multiplier = &self.multipliers[candidate];
            let support = self.supports[candidate];
            if !self
                .minimal
                .iter()
                .any(|&later| self.divides(later, multiplier, support, packing))
            {
                self.minimal.push(candidate)?;
            }
        }
        self.minimal.reverse();
        Ok(())
    }
}
