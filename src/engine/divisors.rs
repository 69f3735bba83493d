//! Polynomials indexed by their leads, and the choice of a reducer among them.

use crate::control::{Buf, Control};
use crate::error::Result;
use crate::matrix::Store;
use crate::poly::{DivisorIndex, Packing};
use std::sync::Arc;

/// How many divisors of a monomial are compared.
const CANDIDATES: usize = 8;

pub(crate) struct Divisors {
    pub leads: DivisorIndex,
    pub polynomials: Buf<u32>,
    /// Whether a later member's lead divides this one's.
    pub retired: Buf<bool>,
    lengths: Buf<u32>,
}

impl Divisors {
    pub fn new(packing: &Arc<Packing>, control: &Control) -> Self {
        Self {
            leads: DivisorIndex::new(packing, control),
            polynomials: control.buf(),
            retired: control.buf(),
            lengths: control.buf(),
        }
    }

    pub fn len(&self) -> u32 {
        self.polynomials.len() as u32
    }

    pub fn push(&mut self, polynomial: u32, store: &Store) -> Result<()> {
        self.leads.push(&store.leads[polynomial])?;
        self.retired.push(false)?;
        self.lengths.push(store.tails[polynomial as usize].len)?;
        self.polynomials.push(polynomial)
    }

    /// The best of the oldest divisors, whose multiples share more columns than the newest ones' do. That is the
    /// shortest, or without a degree to bound the tails the one of least lead, which keeps the lesser variables low.
    pub fn choose(&self, monomial: &[u64]) -> Option<u32> {
        let (mut best, mut seen, packing) = (None, 0, self.leads.packing());
        let is_better = |a: u32, b: u32| match packing.is_graded() {
            true => self.lengths[a as usize] < self.lengths[b as usize],
            false => packing.compare(&self.leads.members[a], &self.leads.members[b]).is_lt(),
        };
        self.leads.find_divisor(monomial, |member| {
            if !self.retired[member as usize] {
                best = best.filter(|&best| !is_better(member, best)).or(Some(member));
                seen += 1;
            }
            seen == CANDIDATES
        });
        best.map(|member| self.polynomials[member as usize])
    }
}
