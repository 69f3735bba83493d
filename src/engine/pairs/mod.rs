//! Critical pairs under Gebauer and Möller's form of Buchberger's criteria.
//!
//! Of the pairs of a new member, only those with minimal lcms are kept (`colon`), less those whose leads are
//! coprime. The chain criterion, by which a still later member makes a pair needless, waits until the pair's turn.
//! Then one search for divisors does what would have been a pass over all pairs for every new member.

mod colon;
mod queue;

pub(super) use colon::{ColonIdeals, Offer};
pub(super) use queue::DegreeQueue;

use super::reducers::Reducers;
use crate::bits::{full, ones};
use crate::control::{Buf, Control};
use crate::error::Result;
use crate::index::{Id, IdVec};
use crate::poly::{Member, Packing};
use std::sync::Arc;

#[derive(Clone, Copy)]
pub(crate) struct Pair {
    pub older: Member,
    pub newer: Member,
}

/// The pairs of a basis that remain to be treated.
pub(crate) struct Pairs {
    /// By sugar: the degree that the pair would have if the input had been homogenised (Giovini et al.).
    pub pending: DegreeQueue<Pair>,
    /// By member, how far its sugar is above its degree. Graded orders do without.
    excess: IdVec<Member, u64>,
    colons: ColonIdeals,
}

impl Pair {
    /// Whether a later member's lead divides the pair's `lcm` and has smaller lcms with both its leads.
    pub fn is_chained<P>(self, lcm: &[u64], basis: &Reducers<P>) -> bool {
        let packing = basis.leads.packing();
        let is_smaller =
            |link: Member, end: Member| !packing.is_lcm(basis.lead(link), basis.lead(end), lcm);
        let links = |link: Member| {
            link > self.newer && is_smaller(link, self.older) && is_smaller(link, self.newer)
        };
        basis.leads.any_divisor(lcm, links)
    }
}

impl Pairs {
    pub fn new(packing: &Arc<Packing>, control: &Control) -> Result<Self> {
        Ok(Self {
            pending: DegreeQueue::new(control),
            excess: control.buf().into(),
            colons: ColonIdeals::new(packing, control)?,
        })
    }

    /// The members whose lcms with the newest are minimal, one for each lcm.
    fn partners<P>(&mut self, basis: &Reducers<P>, control: &Control) -> Result<Buf<Member>> {
        let newest = basis.newest();
        let lead = basis.lead(newest);
        let mut partners = control.buf();
        let mut pace = control.pace();
        self.colons.push_member(lead, control)?;
        for word in 0..newest.index().div_ceil(64) {
            let older = full((newest.index() - 64 * word).min(64));
            let open = older & !self.colons.closed_for_newest(word, &basis.leads);
            pace.tick(32 + 8 * open.count_ones() as usize)?;
            for partner in ones(open).map(|place| Member::new(64 * word + place)) {
                if !basis.is_retired[partner]
                    && self.colons.propose(partner, basis.lead(partner), lead)? == Offer::Taken
                {
                    partners.push(partner)?;
                }
            }
        }
        self.colons.settle(&mut partners, control)?;
        self.colons.forget(newest);
        Ok(partners)
    }

    /// Adds the pairs of the basis's newest member, whose lead no other divides, and retires the members whose
    /// leads it divides. `is_done` may recognise a pair, from the partner and the sugar, as treated already.
    pub fn update<P>(
        &mut self,
        basis: &mut Reducers<P>,
        sugar: u64,
        is_done: impl Fn(&P, u64) -> bool,
        control: &Control,
    ) -> Result<()> {
        let partners = self.partners(basis, control)?;
        let newer = basis.newest();
        let packing = basis.leads.packing();
        let lead = &basis.leads.members[newer];
        let degree = packing.degree(lead);
        let excess = if packing.is_graded() {
            0
        } else {
            sugar.saturating_sub(degree)
        };
        self.excess.push(excess)?;

        let mut lcm = control.filled(packing.words(), 0)?;
        let mut pace = control.pace();
        for &older in partners.iter() {
            pace.tick(32 + packing.variables())?;
            if packing.are_coprime(basis.lead(older), lead) {
                continue;
            }
            packing.lcm(basis.lead(older), lead, &mut lcm)?;
            let sugar = packing
                .degree(&lcm)
                .saturating_add(excess.max(self.excess[older]));
            if !is_done(&basis.polynomials[older], sugar) {
                self.pending.push(sugar, Pair { older, newer }, control)?;
            }
        }

        for older in Member::first(newer.index()) {
            let other = &basis.leads.members[older];
            if packing.degree(other) > degree && packing.divides(lead, other) {
                basis.is_retired[older] = true;
            }
        }
        pace.tick(2 * newer.index())?;
        control.check()
    }
}
