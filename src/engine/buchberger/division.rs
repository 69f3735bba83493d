//! Dividing one polynomial by a basis, term by term.

use super::polynomial::Polynomial;
use crate::control::{Buf, Control};
use crate::engine::reducers::Reducers;
use crate::error::{Error, Result};
use crate::matrix::kernel::Kernel;
use crate::poly::{Accumulator, Hashed, Member, Packing, set_hash, unhashed};
use std::cell::Cell;
use std::sync::Arc;

/// A member of a basis.
pub(super) struct Divisor<K: Kernel> {
    /// It is monic.
    pub polynomial: Polynomial<K>,
    /// How far its sugar is above the degree of its lead.
    pub excess: u64,
    /// No lead among so many of the first members divides a term of its tail.
    pub reduced_by: usize,
    /// How often it has been a reducer since the basis grew past those.
    pub stale_uses: Cell<u32>,
}

impl<K: Kernel> Divisor<K> {
    /// Notes that none of so many members reduces the tail.
    pub fn set_reduced(&mut self, members: usize) {
        self.reduced_by = members;
        self.stale_uses.set(0);
    }
}

pub(super) type Basis<K> = Reducers<Divisor<K>>;

/// A member is due to have its tail reduced again after so many stale uses. Those have then cost about as much as
/// looking at the tail will.
const STALE_USES: u32 = 4;

/// The divisor that is shortest and raises the sugar least.
///
/// Retired members count too. They are often far shorter than the ones that retired them.
pub(super) fn choose<K: Kernel>(basis: &Basis<K>, monomial: &[u64]) -> Option<Member> {
    let mut best = None;
    let mut least_cost = u64::MAX;
    basis.leads.find_divisor(monomial, |member| {
        let divisor = &basis.polynomials[member];
        let terms = divisor.polynomial.len() as u64;
        let cost = (terms - 1)
            .saturating_mul(1 + divisor.excess)
            .min(u64::MAX - 1);
        if cost < least_cost {
            least_cost = cost;
            best = Some(member);
        }
        // No other divisor could be much better than a binomial.
        terms <= 2
    });
    best
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Division {
    Done,
    Paused,
}

/// A division that has been put off.
pub(super) struct Suspended<K: Kernel> {
    sum: Accumulator<K::Sum>,
    pub lead: Buf<u64>,
    /// What reducing the lead takes.
    pub sugar: u64,
}

/// A division under way: the terms that remain to be divided, and the remainder so far.
pub(super) struct Divider<'c, K: Kernel> {
    kernel: K,
    packing: Arc<Packing>,
    control: &'c Control,
    sum: Accumulator<K::Sum>,
    pub remainder: Polynomial<K>,
    /// The highest sugar of a multiple that has gone into the sum.
    pub sugar: u64,
    /// The lead is not reduced by a multiple of higher sugar than this.
    pub ceiling: Option<u64>,
    /// The sugar of such a multiple, if one was needed. That ends the division, with the lead still in the sum.
    blocked_at: Option<u64>,
    /// The members that have become due to have their tails reduced.
    pub due: Buf<Member>,
    pub reductions: u64,
    /// The work of all divisions so far.
    pub work: usize,
    monomial: Buf<u64>,
    multiplier: Buf<u64>,
}

impl<'c, K: Kernel> Divider<'c, K> {
    pub fn new(kernel: K, packing: &Arc<Packing>, control: &'c Control) -> Result<Self> {
        Ok(Self {
            kernel,
            packing: packing.clone(),
            control,
            sum: Accumulator::new(packing, control)?,
            remainder: Polynomial::zero(packing, control),

            sugar: 0,
            ceiling: None,
            blocked_at: None,
            due: control.buf(),
            reductions: 0,
            work: 0,
            monomial: control.filled(1 + packing.words(), 0)?,
            multiplier: control.filled(1 + packing.words(), 0)?,
        })
    }

    /// The work of adding one term to the sum. It rises as the sum outgrows the caches.
    pub fn term_cost(&self) -> usize {
        let words = self.packing.words();
        let misses = ((self.sum.len() * (8 + words)) >> 15).checked_ilog2();
        2 + words
            + 2 * self.kernel.weight()
            + 4 * misses.map_or(0, |doublings| 1 + doublings as usize)
    }

    /// Subtracts `factor * multiplier * terms` from the sum.
    #[inline]
    pub fn subtract<'t>(
        &mut self,
        factor: K::Coef,
        multiplier: &Hashed,
        terms: impl Iterator<Item = (&'t Hashed, K::Coef)>,
    ) -> Result<()> {
        let kernel = self.kernel;
        let mut count = 0;
        let mut pace = self.control.pace();
        for (monomial, value) in terms {
            pace.tick(self.term_cost())?;
            let sum = self.sum.entry(monomial, multiplier, self.control)?;
            *sum = kernel.subtract_product(*sum, value, factor);
            count += 1;
        }
        self.work += count * self.term_cost();
        Ok(())
    }

    pub fn subtract_polynomial(
        &mut self,
        factor: K::Coef,
        polynomial: &Polynomial<K>,
    ) -> Result<()> {
        let one = self.control.filled(self.multiplier.len(), 0)?;
        self.subtract(factor, &one, polynomial.terms())
    }

    /// Applies a binomial to the current term as often as it divides, all at once.
    fn apply_repeatedly(
        &mut self,
        value: K::Coef,
        divisor: &Divisor<K>,
        tail: (&Hashed, K::Coef),
    ) -> Result<()> {
        let packing = &self.packing;
        let lead = unhashed(divisor.polynomial.lead());
        let columns = || {
            packing
                .unpack(unhashed(&self.monomial))
                .zip(packing.unpack(lead))
                .zip(packing.unpack(unhashed(tail.0)))
        };
        let falling = columns().filter(|&((_, lead), tail)| lead > tail);
        let times = falling
            .map(|((own, lead), tail)| 1 + (own - lead) / (lead - tail))
            .min();
        let times = times.expect("a lead does not divide its tail");
        let mut exponents = self.control.buf();
        for ((own, lead), tail) in columns() {
            let exponent = i64::from(own) + i64::from(times) * (i64::from(tail) - i64::from(lead));
            exponents.push(u32::try_from(exponent).map_err(|_| Error::degree_overflow())?)?;
        }
        packing.pack(&exponents, &mut self.monomial[1..])?;
        set_hash(&mut self.monomial, packing);
        self.work += 100 + 8 * packing.variables();

        let last_multiplier =
            packing.degree(unhashed(&self.monomial)) - packing.degree(unhashed(tail.0));
        self.sugar = self
            .sugar
            .max(last_multiplier + packing.degree(lead) + divisor.excess);
        let kernel = self.kernel;
        let factor = kernel.power(kernel.negative(tail.1), times);
        self.put_back(kernel.product(value, factor))
    }

    /// Replaces the current term by a multiple of a divisor's tail.
    fn reduce_by(&mut self, value: K::Coef, divisor: &Divisor<K>) -> Result<()> {
        let packing = &self.packing;
        let polynomial = &divisor.polynomial;
        self.reductions += 1;

        packing.divide(&self.monomial, polynomial.lead(), &mut self.multiplier);
        if polynomial.len() == 2
            && packing.divides(unhashed(polynomial.lead()), unhashed(&self.multiplier))
            && let Some(tail) = polynomial.tail().next()
        {
            return self.apply_repeatedly(value, divisor, tail);
        }
        let kernel = self.kernel;
        self.sum.add_multiple(
            polynomial.tail_words(),
            &polynomial.values[1..],
            &self.multiplier,
            |sum, own| *sum = kernel.subtract_product(*sum, own, value),
            self.control,
        )?;
        self.work += polynomial.len() * self.term_cost();
        Ok(())
    }

    /// Adds a term with the current monomial to the sum.
    fn put_back(&mut self, value: K::Coef) -> Result<()> {
        self.multiplier.fill(0);
        let sum = self
            .sum
            .entry(&self.monomial, &self.multiplier, self.control)?;
        *sum = self
            .kernel
            .subtract_product(*sum, self.kernel.negative(value), self.kernel.one());
        Ok(())
    }

    /// Takes out the division, if it has ended at its ceiling.
    pub fn suspend(&mut self) -> Result<Option<Suspended<K>>> {
        let Some(sugar) = self.blocked_at.take() else {
            return Ok(None);
        };
        let empty = Accumulator::new(&self.packing, self.control)?;
        Ok(Some(Suspended {
            sum: std::mem::replace(&mut self.sum, empty),
            lead: self
                .control
                .collect(unhashed(&self.monomial).iter().copied())?,
            sugar,
        }))
    }

    pub fn resume(&mut self, suspended: Suspended<K>) {
        self.sum = suspended.sum;
        self.sugar = suspended.sugar;
    }

    /// Divides until the sum is empty, or until so much further work has been done.
    pub fn divide(&mut self, basis: &Basis<K>, work: usize) -> Result<Division> {
        let end = self.work.saturating_add(work);
        let members = basis.len();
        let search_cost = basis.leads.query_cost();
        let mut pace = self.control.pace();
        while self.work < end {
            let before = self.work;
            let Some(sum) = self.sum.pop(&mut self.monomial)? else {
                return Ok(Division::Done);
            };
            self.work += 40 + 12 * (self.sum.len() + 1).ilog2() as usize + 4 * self.packing.words();
            let value = self.kernel.reduce(sum);
            if !K::is_zero(value) {
                self.work += search_cost;
                match choose(basis, unhashed(&self.monomial)) {
                    None => self.remainder.push(&self.monomial, value)?,
                    Some(member) => {
                        let divisor = &basis.polynomials[member];
                        let sugar = self.packing.degree(unhashed(&self.monomial)) + divisor.excess;
                        if self.ceiling.is_some_and(|ceiling| sugar > ceiling)
                            && self.remainder.is_zero()
                        {
                            self.blocked_at = Some(sugar);
                            self.put_back(value)?;
                            return Ok(Division::Done);
                        }
                        self.sugar = self.sugar.max(sugar);
                        if divisor.reduced_by < members {
                            divisor
                                .stale_uses
                                .set(divisor.stale_uses.get().saturating_add(1));
                            if divisor.stale_uses.get() == STALE_USES {
                                self.due.push(member)?;
                            }
                        }
                        self.reduce_by(value, divisor)?;
                    }
                }
            }
            pace.tick(self.work - before)?;
        }
        Ok(Division::Paused)
    }
}
