//! Polynomials indexed by their leads, and the choice of a reducer among them.

use crate::control::{Buf, Control};
use crate::error::Result;
use crate::matrix::Store;
use crate::poly::{DivisorIndex, Packing};
use std::sync::Arc;

pub(crate) struct Divisors {
    pub leads: DivisorIndex,
    pub polynomials: Buf<u32>,
    /// Of two members that divide a monomial, the one of lower cost reduces it.
    pub costs: Buf<u64>,
}

pub(crate) fn knob(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |v| v.parse().unwrap())
}

fn cost(polynomial: u32, store: &Store) -> u64 {
    static POLICY: std::sync::LazyLock<u64> = std::sync::LazyLock::new(|| knob("POLICY", 0));
    match *POLICY {
        0 => 0,
        1 => u64::from(!polynomial),
        2 => store.tails[polynomial as usize].len.into(),
        _ => (!store.degree(polynomial)) << 32 | u64::from(store.tails[polynomial as usize].len),
    }
}

impl Divisors {
    pub fn new(packing: &Arc<Packing>, control: &Control) -> Self {
        Self { leads: DivisorIndex::new(packing, control), polynomials: control.buf(), costs: control.buf() }
    }

    pub fn len(&self) -> u32 {
        self.polynomials.len() as u32
    }

    pub fn push(&mut self, polynomial: u32, store: &Store) -> Result<()> {
        self.leads.push(&store.leads[polynomial])?;
        self.costs.push(cost(polynomial, store))?;
        self.polynomials.push(polynomial)
    }

    /// Puts in a member's place a polynomial with the same lead, and returns the old one.
    pub fn replace(&mut self, member: usize, polynomial: u32, store: &Store) -> u32 {
        self.costs[member] = cost(polynomial, store);
        std::mem::replace(&mut self.polynomials[member], polynomial)
    }

    /// Keeps a member from being chosen while there is another.
    pub fn retire(&mut self, member: u32) {
        self.costs[member as usize] = u64::MAX;
    }

    pub fn is_retired(&self, member: u32) -> bool {
        self.costs[member as usize] == u64::MAX
    }

    pub fn choose(&self, monomial: &[u64]) -> Option<u32> {
        let mut best: Option<(u64, u32)> = None;
        self.leads.for_each_divisor(monomial, |member| {
            let cost = self.costs[member as usize];
            if best.is_none_or(|best| cost < best.0) {
                best = Some((cost, member));
            }
        });
        best.map(|best| self.polynomials[best.1 as usize])
    }
}
