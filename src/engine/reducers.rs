//! Polynomials indexed by their leads, and the choice of a reducer among them.

use crate::control::{Buf, Control};
use crate::error::Result;
use crate::index::{Id, IdVec};
use crate::matrix::{PolyId, Store};
use crate::poly::{
    DivisorIndex, Member, MemberSet, MonomialId, Monomials, Packing, Shape, TermOrder,
};
use std::sync::Arc;

/// How many divisors of a monomial are compared.
const CANDIDATES: usize = 8;

/// A growing basis, whose polynomials are `P`s.
pub(crate) struct Reducers<P = PolyId> {
    pub leads: DivisorIndex,
    pub polynomials: IdVec<Member, P>,
    /// The others are retired: a later member's lead divides theirs.
    pub active: MemberSet,
    /// Whether no member came with more than two terms.
    pub is_binomial: bool,
    lengths: IdVec<Member, u32>,
}

impl<P> Reducers<P> {
    pub fn new(packing: &Arc<Packing>, control: &Control) -> Self {
        Self {
            leads: DivisorIndex::new(packing, control),
            polynomials: control.buf().into(),
            active: MemberSet::new(control),
            is_binomial: true,
            lengths: control.buf().into(),
        }
    }

    pub fn len(&self) -> usize {
        self.polynomials.len()
    }

    /// The last member of a basis that has any.
    pub fn newest(&self) -> Member {
        Member::new(self.len() - 1)
    }

    #[inline]
    pub fn lead(&self, member: Member) -> &[u64] {
        &self.leads.members[member]
    }

    /// Adds a polynomial with this lead and a tail of this length.
    pub fn push(&mut self, polynomial: P, lead: &[u64], length: usize) -> Result<Member> {
        self.active.insert(self.leads.push(lead)?)?;
        self.is_binomial &= length <= 1;
        self.lengths.push(length as u32)?;
        self.polynomials.push(polynomial)
    }

    #[inline]
    pub fn is_retired(&self, member: Member) -> bool {
        !self.active.contains(member)
    }

    pub fn retire_multiples_of_newest(&mut self, control: &Control) -> Result<()> {
        let newest = self.newest();
        self.leads
            .for_each_multiple(&self.leads.members[newest], |member| {
                self.active.remove(member)
            });
        self.active.insert(newest)?;
        control.pace().tick(200 + 2 * self.leads.query_cost())
    }

    /// The shorter is better. Without a degree to bound the tails it is the one of lesser lead, which keeps the
    /// lesser variables low.
    fn is_better(&self, a: Member, b: Member) -> bool {
        let packing = self.leads.packing();
        if packing.is_graded() {
            self.lengths[a] < self.lengths[b]
        } else {
            packing.compare(self.lead(a), self.lead(b)).is_lt()
        }
    }

    pub fn shortest_divisor(&self, monomial: &[u64]) -> Option<Member> {
        let mut best = None;
        self.leads.find_divisor(monomial, |member| {
            if best.is_none_or(|best| self.lengths[member] < self.lengths[best]) {
                best = Some(member);
            }
            self.lengths[member] <= 1
        });
        best
    }

    /// The best of the oldest divisors, whose multiples share more columns than the newest ones' do.
    pub fn choose_member(&self, monomial: &[u64]) -> Option<Member> {
        let mut best = None;
        let mut seen = 0;
        self.leads.find_divisor(monomial, |member| {
            if !self.is_retired(member) {
                seen += 1;
                if best.is_none_or(|best| self.is_better(member, best)) {
                    best = Some(member);
                }
            }
            seen == CANDIDATES
        });
        best
    }
}

impl Reducers<PolyId> {
    pub fn push_stored(&mut self, polynomial: PolyId, store: &Store) -> Result<Member> {
        self.push(
            polynomial,
            &store.leads[polynomial],
            store.tail(polynomial).len(),
        )
    }

    pub fn choose(&self, monomial: &[u64]) -> Option<PolyId> {
        self.choose_member(monomial)
            .map(|member| self.polynomials[member])
    }
}

/// Those of the first `count` polynomials whose leads are wanted and minimal, by increasing lead.
pub(crate) fn minimal_inputs(
    shape: &Shape,
    count: usize,
    is_wanted: impl Fn(&[u32]) -> bool,
    packing: &Arc<Packing>,
    control: &Control,
) -> Result<Buf<usize>> {
    let mut leads: Monomials = Monomials::new(packing.words(), control);
    let mut inputs = control.buf::<(MonomialId, usize)>();
    let mut pace = control.pace();
    for (index, terms) in shape.ranges().enumerate().take(count) {
        pace.tick(16 + 2 * packing.variables())?;
        if !terms.is_empty() && is_wanted(shape.exponents(terms.start)) {
            let lead = leads.push_one()?;
            packing.pack(shape.exponents(terms.start), leads.get_mut(lead))?;
            inputs.push((lead, index))?;
        }
    }
    control.sort(&mut inputs, &|a, b| {
        packing
            .compare(&leads[a.0], &leads[b.0])
            .then(a.1.cmp(&b.1))
    })?;
    let mut minimal: DivisorIndex = DivisorIndex::new(packing, control);
    let mut indices = control.buf();
    for &(lead, index) in inputs.iter() {
        pace.tick(2 * minimal.query_cost())?;
        if !minimal.has_divisor(&leads[lead]) {
            minimal.push(&leads[lead])?;
            indices.push(index)?;
        }
    }
    Ok(indices)
}

/// The [`minimal_inputs`] of a basis, without those whose lead is above every dividend. A small dividend leaves
/// most of a basis so.
pub(crate) fn useful_divisors(
    basis: &Shape,
    dividends: &Shape,
    order: &TermOrder,
    packing: &Arc<Packing>,
    control: &Control,
) -> Result<Buf<usize>> {
    let largest = dividends.leads().max_by(|a, b| order.compare(a, b));
    let may_divide =
        |lead: &[u32]| largest.is_some_and(|largest| order.compare(lead, largest).is_le());
    minimal_inputs(basis, basis.len(), may_divide, packing, control)
}
