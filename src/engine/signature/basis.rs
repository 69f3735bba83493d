//! The polynomials of one signature step, the paper's `G_curr`, and the syzygies that it has met.
//!
//! The *ratio* of a polynomial is its signature divided by its lead. Multiplying does not change it. So of two
//! multiples with the same lead, the one of larger ratio has the larger signature, and of two with the same
//! signature it has the smaller lead.

use super::labels::{Component, Labels};
use crate::control::Control;
use crate::engine::reducers::Reducers;
use crate::error::Result;
use crate::index::{Id, IdVec, id_type};
use crate::matrix::{PolyId, Store};
use crate::poly::{DivisorIndex, Member, Monomials, Packing};
use std::sync::Arc;

/// The fall of a member of the old basis: less than any that a reducer is ever asked to stay below.
const NO_SIGNATURE: i64 = i64::MIN / 2;

id_type! {
    /// A signature among those with one index.
    pub(super) struct Rule;
}

/// What is known about the signatures with one index.
pub(super) struct Rules {
    /// The signatures of the members, as the paper's `Rules` has them, and the member of the basis that has each.
    pub signatures: DivisorIndex<Rule>,
    pub owners: IdVec<Rule, Member>,
    /// The signatures of the rows that reduced to zero.
    pub syzygies: DivisorIndex,
}

pub(super) struct SignatureBasis {
    pub packing: Arc<Packing>,
    /// First come the `old` members: the reduced basis that the step starts from, the paper's `B`.
    pub reducers: Reducers,
    pub old: usize,
    pub labels: Labels,
    /// By member, words that compare as its ratio does, the index last. They are zero for the old basis.
    pub ratios: Monomials<Member>,
    /// By member, the degree of its ratio: how far its degree has fallen below its signature's.
    pub falls: IdVec<Member, i64>,
    pub rules: IdVec<Component, Rules>,
}

impl SignatureBasis {
    pub fn new(
        reduced: &[PolyId],
        generators: &[PolyId],
        store: &Store,
        control: &Control,
    ) -> Result<Self> {
        let packing = &store.packing;
        let mut basis = Self {
            packing: packing.clone(),
            reducers: Reducers::new(packing, control),
            old: reduced.len(),
            labels: Labels::new(packing, control),
            ratios: Monomials::new(packing.words() + 1, control),
            falls: control.filled(reduced.len(), NO_SIGNATURE)?.into(),
            rules: control.buf().into(),
        };
        let mut pace = control.pace();
        for &polynomial in reduced {
            pace.tick(basis.reducers.leads.query_cost())?;
            basis.reducers.push_stored(polynomial, store)?;
            basis.ratios.push_one()?;
        }
        for &generator in generators {
            let component = basis.rules.push(Rules {
                signatures: DivisorIndex::new(packing, control),
                owners: control.buf().into(),
                syzygies: DivisorIndex::new(packing, control),
            })?;
            basis
                .labels
                .set(generator, &store.leads[generator], component, store)?;
        }
        Ok(basis)
    }

    pub fn generator_count(&self) -> usize {
        self.rules.len()
    }

    /// Adds a member, and its rule (the paper's ADD_RULE).
    pub fn push(
        &mut self,
        polynomial: PolyId,
        signature: &[u64],
        component: Component,
        store: &Store,
    ) -> Result<()> {
        let packing = &self.packing;
        let lead = &store.leads[polynomial];
        let member = self.reducers.push_stored(polynomial, store)?;
        self.rules[component].signatures.push(signature)?;
        self.rules[component].owners.push(member)?;
        self.ratios.push_words(
            packing
                .ratio_key(signature, lead)
                .chain([component.index() as u64]),
        )?;
        self.falls
            .push(packing.degree(signature) as i64 - packing.degree(lead) as i64)?;
        self.labels.set(polynomial, signature, component, store)
    }

    pub fn push_syzygy(&mut self, signature: &[u64], component: Component) -> Result<()> {
        self.rules[component].syzygies.push(signature)?;
        Ok(())
    }

    /// The reducer of a monomial in a matrix whose rows have signatures of this degree (in place of FIND_REDUCTOR).
    /// It is the oldest whose signature has a lower degree, which every row may use, or else the one of least
    /// signature.
    pub fn choose(&self, monomial: &[u64], degree: u64) -> Option<PolyId> {
        let room = degree as i64 - self.packing.degree(monomial) as i64;
        let mut least: Option<Member> = None;
        let free = self.reducers.leads.find_divisor(monomial, |member| {
            let fall = self.falls[member];
            if fall == room && least.is_none_or(|least| self.ratios[member] < self.ratios[least]) {
                least = Some(member);
            }
            fall < room
        });
        free.or(least)
            .map(|member| self.reducers.polynomials[member])
    }
}
