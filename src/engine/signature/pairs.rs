//! The queue of critical pairs, each of which stands for its multiple of larger signature.

use super::basis::SignatureBasis;
use super::colon::{ColonIdeals, Offer};
use super::criteria::{Signature, Verdict};
use super::labels::{Component, Multiple};
use crate::bits::{full, ones};
use crate::control::{Buf, Control, Counter, Counts};
use crate::engine::pairs::DegreeQueue;
use crate::engine::way::Backlog;
use crate::error::Result;
use crate::index::{Id, IdVec, id_type};
use crate::matrix::PolyId;
use crate::poly::{Member, Monomials, Table};
use std::cmp::Ordering;

/// The signatures that one task judges.
const SIGNATURES_PER_TASK: usize = 256;

id_type! {
    /// One of the different signatures of a round.
    pub(super) struct SignatureId;
}

/// The members are named for the signatures of their multiples.
#[derive(Clone, Copy)]
struct Pair {
    larger: Member,
    smaller: Member,
}

pub(super) struct Queue {
    colons: ColonIdeals,
    /// By the degree of the signature.
    pending: DegreeQueue<Pair>,
}

/// Multiples to reduce, one per signature.
pub(super) struct Rows {
    leads: Monomials<SignatureId>,
    polynomials: Buf<PolyId>,
}

impl Rows {
    pub fn push(&mut self, multiple: Multiple) -> Result<()> {
        self.leads.push(multiple.lead)?;
        self.polynomials.push(multiple.polynomial)
    }

    pub fn iter(&self) -> impl Iterator<Item = Multiple<'_>> {
        self.polynomials
            .iter()
            .zip(self.leads.iter())
            .map(|(&polynomial, lead)| Multiple { polynomial, lead })
    }
}

/// The different signatures of some pairs, each with the pair that rewrites the others.
struct Candidates {
    /// The monomial, and then the index.
    signatures: Table<SignatureId>,
    pairs: IdVec<SignatureId, Pair>,
}

impl Pair {
    /// The multiple of larger signature, with its lead written to `lcm`.
    fn multiple<'a>(self, basis: &SignatureBasis, lcm: &'a mut [u64]) -> Result<Multiple<'a>> {
        let reducers = &basis.reducers;
        basis
            .packing
            .lcm(reducers.lead(self.larger), reducers.lead(self.smaller), lcm)?;
        Ok(Multiple {
            polynomial: reducers.polynomials[self.larger],
            lead: lcm,
        })
    }
}

/// The bits of those among the 64 members from `64 * word` on that come before `end`.
fn before(end: usize, word: usize) -> u64 {
    match end.saturating_sub(64 * word) {
        0 => 0,
        count => full(count.min(64)),
    }
}

impl Queue {
    pub fn new(basis: &SignatureBasis, control: &Control) -> Result<Self> {
        let mut colons = ColonIdeals::new(&basis.packing, control)?;
        for lead in basis.reducers.leads.members.iter() {
            colons.push_member(lead, control)?;
        }
        Ok(Self {
            colons,
            pending: DegreeQueue::new(control),
        })
    }

    /// Adds the pairs of the basis's newest member (the paper's CRITICAL_PAIR). Of those that multiply one
    /// polynomial, only the ones with minimal multipliers are kept: whatever comes of them rewrites the others.
    pub fn update(&mut self, basis: &SignatureBasis, control: &Control) -> Result<()> {
        let reducers = &basis.reducers;
        let newest = reducers.newest();
        let lead = reducers.lead(newest);
        let mut smaller = control.buf();
        let mut larger = control.buf();
        let mut pace = control.pace();
        self.colons.push_member(lead, control)?;
        for word in (0..newest.index().div_ceil(64)).rev() {
            // It is not known yet which side of a pair is the larger, so it must be closed for both.
            let for_partners =
                before(basis.old, word) | self.colons.closed_for_partners(word, &reducers.leads);
            let closed = self.colons.closed_for_newest(word, &reducers.leads) & for_partners;
            let open = before(newest.index(), word) & !closed;
            pace.tick(64 + (20 + 2 * basis.packing.words()) * open.count_ones() as usize)?;
            for partner in ones(open).rev().map(|place| Member::new(64 * word + place)) {
                let other = reducers.lead(partner);
                if !basis.packing.have_one_component(lead, other) {
                    continue;
                }
                let (offer, side) = match basis.ratios[partner].cmp(&basis.ratios[newest]) {
                    Ordering::Less => (self.colons.propose(partner, other, lead)?, &mut smaller),
                    Ordering::Greater => (self.colons.offer(partner, lead, other)?, &mut larger),
                    // The signatures would cancel.
                    Ordering::Equal => continue,
                };
                if offer == Offer::Taken {
                    side.push(partner)?;
                }
            }
        }
        self.colons.settle(&mut smaller, control)?;

        let with_smaller = smaller.iter().map(|&partner| Pair {
            larger: newest,
            smaller: partner,
        });
        let with_larger = larger.iter().map(|&partner| Pair {
            larger: partner,
            smaller: newest,
        });
        let mut lcm = control.filled(basis.packing.words(), 0)?;
        for pair in with_smaller.chain(with_larger) {
            pace.tick(32 + basis.packing.variables())?;
            let lcm_degree = basis.packing.degree(pair.multiple(basis, &mut lcm)?.lead);
            self.pending
                .push(lcm_degree + basis.falls[pair.larger] as u64, pair, control)?;
        }
        control.check()
    }

    pub fn backlog(&self) -> Backlog {
        self.pending.backlog()
    }

    pub fn lowest_degree(&self) -> Option<u64> {
        self.pending.lowest_degree()
    }

    pub fn remove_up_to(&mut self, degree: u64) {
        self.pending.remove_up_to(degree);
    }

    fn candidates(
        &self,
        degree: u64,
        basis: &SignatureBasis,
        control: &Control,
    ) -> Result<Candidates> {
        let width = basis.packing.words();
        let mut signatures = Table::new(width + 1, control)?;
        let mut pairs: IdVec<SignatureId, Pair> = control.buf().into();
        let mut lcm = control.filled(width, 0)?;
        let mut signature = control.filled(width + 1, 0)?;
        let mut pace = control.pace();
        for &pair in self.pending.up_to(degree) {
            pace.tick(64 + 2 * basis.packing.variables())?;
            let component = basis
                .labels
                .signature(pair.multiple(basis, &mut lcm)?, &mut signature);
            signature[width] = component
                .expect("the larger member has a signature")
                .index() as u64;
            basis.packing.check(&signature[..width])?;
            let id = signatures.intern(&signature, control)?;
            if id == pairs.next_id() {
                pairs.push(pair)?;
            } else if basis.ratios[pair.larger] > basis.ratios[pairs[id].larger] {
                pairs[id] = pair;
            }
        }
        Ok(Candidates { signatures, pairs })
    }

    /// The rows of the pairs of the lowest degree that pass both criteria (the paper's COMPUTE_SPOLS).
    pub fn select(
        &self,
        degree: u64,
        basis: &SignatureBasis,
        counts: &mut Counts,
        control: &Control,
    ) -> Result<Rows> {
        let width = basis.packing.words();
        let Candidates { signatures, pairs } = self.candidates(degree, basis, control)?;
        let selected = self.pending.count_up_to(degree);
        counts[Counter::Pairs] += selected as u64;
        counts[Counter::RewrittenCriterion] += (selected - pairs.len()) as u64;

        let mut verdicts = control.filled(pairs.len(), Verdict::Needed)?;
        control.for_each(
            verdicts.chunks_mut(SIGNATURES_PER_TASK).enumerate(),
            |(task, verdicts)| {
                let mut lcm = control.filled(width, 0)?;
                let mut scratch = control.filled(width, 0)?;
                let mut pace = control.pace();
                for (verdict, id) in verdicts
                    .iter_mut()
                    .zip((SIGNATURES_PER_TASK * task..).map(SignatureId::new))
                {
                    pace.tick(basis.verdict_cost())?;
                    let words = &signatures[id];
                    let signature = Signature {
                        monomial: &words[..width],
                        component: Component::new(words[width] as usize),
                    };
                    *verdict = basis.verdict(
                        signature,
                        pairs[id].multiple(basis, &mut lcm)?.lead,
                        &mut scratch,
                    );
                }
                Ok(())
            },
        )?;

        let mut rows = Rows {
            leads: Monomials::new(width, control),
            polynomials: control.buf(),
        };
        let mut lcm = control.filled(width, 0)?;
        let mut pace = control.pace();
        for (pair, verdict) in pairs.iter().zip(verdicts.iter()) {
            pace.tick(16)?;
            match verdict.counter() {
                Some(criterion) => counts[criterion] += 1,
                None => rows.push(pair.multiple(basis, &mut lcm)?)?,
            }
        }
        Ok(rows)
    }
}
