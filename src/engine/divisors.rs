//! Polynomials indexed by their leads, and the choice of a reducer among them.

use crate::control::{Buf, Control};
use crate::error::Result;
use crate::matrix::Store;
use crate::poly::{DivisorIndex, Packing};
use std::sync::Arc;

pub(crate) struct Divisors {
    pub leads: DivisorIndex,
    pub polynomials: Buf<u32>,
    /// Whether a later member's lead divides this one's.
    pub retired: Buf<bool>,
}

impl Divisors {
    pub fn new(packing: &Arc<Packing>, control: &Control) -> Self {
        Self {
            leads: DivisorIndex::new(packing, control),
            polynomials: control.buf(),
            retired: control.buf(),
        }
    }

    pub fn len(&self) -> u32 {
        self.polynomials.len() as u32
    }

    pub fn push(&mut self, polynomial: u32, store: &Store) -> Result<()> {
        self.leads.push(&store.leads[polynomial])?;
        self.retired.push(false)?;
        self.polynomials.push(polynomial)
    }

    /// The oldest divisor. Its multiples share columns, which the shortest or the newest divisors' do not.
    pub fn choose(&self, monomial: &[u64]) -> Option<u32> {
        let member = self.leads.find_divisor(monomial, |member| !self.retired[member as usize]);
        member.map(|member| self.polynomials[member as usize])
    }
}
