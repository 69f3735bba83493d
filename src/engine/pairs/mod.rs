//! Critical pairs under Gebauer and Möller's form of Buchberger's criteria.
//!
//! Of the pairs of a new member, only those with minimal lcms are kept (`partners`), less those whose leads are
//! coprime. The chain criterion, by which a still later member makes a pair needless, waits until the pair's turn.
//! Then one search for divisors does what would have been a pass over all pairs for every new member.

mod hilbert;
mod partners;
mod queue;

pub(super) use hilbert::Need;
pub(super) use queue::DegreeQueue;

use super::reducers::Reducers;
use crate::control::{Buf, Control};
use crate::error::Result;
use crate::index::IdVec;
use crate::poly::hilbert::WrappedNumerator;
use crate::poly::{Member, Packing};
use hilbert::HilbertDriver;
use partners::Partners;

#[derive(Clone, Copy)]
pub(crate) struct Pair {
    pub older: Member,
    pub newer: Member,
}

/// The pairs of a basis that remain to be treated.
pub(crate) struct Pairs {
    /// By sugar: the degree that the pair would have if the input had been homogenised (Giovini et al.).
    pub pending: DegreeQueue<Pair>,
    /// By member, how far its sugar is above its degree.
    excess: IdVec<Member, u64>,
    partners: Partners,
    hilbert: Option<HilbertDriver>,
    lcm: Buf<u64>,
}

impl Pair {
    /// Whether a later member's lead divides the pair's `lcm` and has smaller lcms with both its leads.
    pub fn is_chained<P>(self, lcm: &[u64], basis: &Reducers<P>) -> bool {
        let packing = basis.leads.packing();
        let is_smaller =
            |link: Member, end: Member| !packing.is_lcm(basis.lead(link), basis.lead(end), lcm);
        let links = |link: Member| {
            link != self.newer && is_smaller(link, self.older) && is_smaller(link, self.newer)
        };
        basis
            .leads
            .find_divisor_from(self.newer, lcm, links)
            .is_some()
    }
}

impl Pairs {
    /// `hilbert` is the numerator of the ideal's Hilbert series, if it is homogeneous and that is known.
    pub fn new(
        packing: &Packing,
        hilbert: Option<&WrappedNumerator>,
        control: &Control,
    ) -> Result<Self> {
        Ok(Self {
            pending: DegreeQueue::new(control),
            excess: control.buf().into(),
            partners: Partners::new(packing, control)?,
            hilbert: hilbert
                .map(|target| HilbertDriver::new(target, control))
                .transpose()?,
            lcm: control.filled(packing.words(), 0)?,
        })
    }

    /// What is needed of a degree, once all lower ones are complete.
    pub(super) fn need(&mut self, degree: u64) -> Need {
        self.hilbert
            .as_mut()
            .map_or(Need::Unknown, |hilbert| hilbert.need(degree))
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
        self.partners.find(basis, control)?;
        let newer = basis.newest();
        let packing = basis.leads.packing();
        let lead = &basis.leads.members[newer];
        let degree = packing.degree(lead);
        let excess = sugar.saturating_sub(degree);
        self.excess.push(excess)?;

        if let Some(hilbert) = &mut self.hilbert {
            let colon = self.partners.iter().map(|(_, multiplier)| multiplier);
            hilbert.add_lead(degree, colon, packing, control)?;
        }

        let mut pace = control.pace();
        for (older, _) in self.partners.iter() {
            pace.tick(64 + 8 * packing.words())?;
            if packing.are_coprime(basis.lead(older), lead) {
                continue;
            }
            packing.lcm(basis.lead(older), lead, &mut self.lcm)?;
            let sugar = packing
                .degree(&self.lcm)
                .saturating_add(excess.max(self.excess[older]));
            if !is_done(&basis.polynomials[older], sugar) {
                self.pending.push(sugar, Pair { older, newer }, control)?;
            }
        }

        basis.retire_multiples_of_newest(control)
    }
}
