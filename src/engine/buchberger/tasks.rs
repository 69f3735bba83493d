//! The things that Buchberger's algorithm does to its basis, one at a time.
//!
//! Choosing them is the job of the `agenda`, or of a `script` that is being replayed.

use super::Temper;
use super::division::{Basis, Divider, Division, Divisor, Suspended};
use super::polynomial::{Polynomial, export};
use super::powers::Squaring;
use crate::control::{Buf, Control, WorkLimit};
use crate::engine::pairs::Pair;
use crate::error::Result;
use crate::index::{IdVec, id_type};
use crate::matrix::kernel::{Element, Kernel};
use crate::poly::{Hashed, List, Member, Packing, set_hash, unhashed};
use std::cell::Cell;
use std::sync::Arc;

id_type! {
    /// A division that has been put off.
    pub(super) struct Postponed;
}

/// What came of a task.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Outcome {
    Zero,
    New(Member),
    ReducedTail,
    Postponed(Postponed),
}

#[derive(Clone, Copy)]
pub(super) enum Task {
    /// Takes in this polynomial of the input as it is, since it belongs to a known basis.
    Known(usize),
    /// Divides this polynomial of the input.
    Generator(usize),
    /// Divides an S-polynomial.
    Pair(Pair),
    /// Goes on with a division.
    Resume(Postponed),
    /// Reduces a member's tail.
    Tail(Member),
}

/// `sign * multiplier * polynomial`, from the term `first` on.
struct Summand<'a, K: Kernel> {
    sign: K::Coef,
    multiplier: &'a Hashed,
    polynomial: &'a Polynomial<K>,
    first: usize,
}

/// A basis, and the division of the current task.
pub(super) struct Worker<'c, K: Kernel> {
    pub kernel: K,
    pub temper: Temper,
    pub packing: Arc<Packing>,
    pub control: &'c Control,
    pub basis: Basis<K>,
    pub divider: Divider<'c, K>,
    /// None once it has been resumed.
    pub postponed: IdVec<Postponed, Option<Suspended<K>>>,
    /// Room for the lcm of a pair, and for its two multipliers.
    room: Buf<u64>,
}

/// Starts a division with a sum of multiples. If squaring their high terms passes the limit, nothing is started.
fn load<K: Kernel>(
    summands: &[Summand<K>],
    squaring: Squaring<K>,
    divider: &mut Divider<K>,
    limit: WorkLimit,
) -> Result<()> {
    let Squaring {
        kernel, control, ..
    } = squaring;
    let mut powers = [None, None];
    for (powers, summand) in powers.iter_mut().zip(summands) {
        let monomials = summand
            .polynomial
            .terms()
            .skip(summand.first)
            .map(|(monomial, _)| monomial);
        *powers = control.within(limit, || {
            squaring.of_first_terms(summand.multiplier, monomials)
        })?;
    }
    for (powers, summand) in powers.iter().zip(summands) {
        let factor = kernel.negative(summand.sign);
        let mut terms = summand.polynomial.terms().skip(summand.first);
        for power in powers.iter().flat_map(|powers| powers.iter()) {
            let (_, value) = terms.next().expect("each power is a term's");
            divider.subtract_polynomial(kernel.product(factor, value), power)?;
        }
        divider.subtract(factor, summand.multiplier, terms)?;
    }
    Ok(())
}

impl<'c, K: Kernel> Worker<'c, K> {
    pub fn new(
        kernel: K,
        temper: Temper,
        packing: &Arc<Packing>,
        control: &'c Control,
    ) -> Result<Self> {
        Ok(Self {
            kernel,
            temper,
            packing: packing.clone(),
            control,
            basis: Basis::new(packing, control),
            divider: Divider::new(kernel, packing, control)?,
            postponed: control.buf().into(),
            room: control.filled(3 * (1 + packing.words()), 0)?,
        })
    }

    /// Starts a task's division, which is put off if its lead needs more sugar than `ceiling`. If starting passes the
    /// limit, the task can be begun again.
    pub fn begin(
        &mut self,
        task: Task,
        ceiling: Option<u64>,
        input: &List<Element<K>>,
        limit: WorkLimit,
    ) -> Result<()> {
        let Self {
            kernel, control, ..
        } = *self;
        let packing = &self.packing;
        let squaring = Squaring {
            kernel,
            packing,
            basis: &self.basis,
            control,
        };
        let member = |member: Member| &self.basis.polynomials[member];
        let sign = kernel.one();
        self.divider.ceiling = ceiling;
        self.room.fill(0);
        let (lcm, multipliers) = self.room.split_at_mut(1 + packing.words());
        let (first, second) = multipliers.split_at_mut(lcm.len());
        match task {
            Task::Known(index) => {
                self.divider.remainder =
                    Polynomial::import(input, index, kernel, packing, control)?;
                self.divider.sugar = self.divider.remainder.degree(packing);
                Ok(())
            }
            Task::Generator(index) => {
                let polynomial = &Polynomial::import(input, index, kernel, packing, control)?;
                self.divider.sugar = polynomial.degree(packing);

                load(
                    &[Summand {
                        sign,
                        multiplier: first,
                        polynomial,
                        first: 0,
                    }],
                    squaring,
                    &mut self.divider,
                    limit,
                )
            }
            Task::Pair(Pair { older, newer }) => {
                let [a, b] = [&member(older).polynomial, &member(newer).polynomial];
                packing.lcm(unhashed(a.lead()), unhashed(b.lead()), &mut lcm[1..])?;
                set_hash(lcm, packing);
                packing.divide(lcm, a.lead(), first);
                packing.divide(lcm, b.lead(), second);

                let excess = member(older).excess.max(member(newer).excess);
                self.divider.sugar = packing.degree(unhashed(lcm)) + excess;
                // The leads cancel.
                let summands = [
                    Summand {
                        sign,
                        multiplier: first,
                        polynomial: a,
                        first: 1,
                    },
                    Summand {
                        sign: kernel.negative(sign),
                        multiplier: second,
                        polynomial: b,
                        first: 1,
                    },
                ];
                load(&summands, squaring, &mut self.divider, limit)
            }
            Task::Resume(postponed) => {
                let suspended = self.postponed[postponed].take();
                self.divider
                    .resume(suspended.expect("a division is resumed once"));
                Ok(())
            }
            Task::Tail(own) => {
                let polynomial = &member(own).polynomial;
                load(
                    &[Summand {
                        sign,
                        multiplier: first,
                        polynomial,
                        first: 1,
                    }],
                    squaring,
                    &mut self.divider,
                    limit,
                )?;
                self.divider.remainder.push(polynomial.lead(), sign)
            }
        }
    }

    /// Goes on with the division for about so much work.
    pub fn divide(&mut self, work: usize) -> Result<Division> {
        self.divider.divide(&self.basis, work)
    }

    /// Takes in the remainder of a task's division.
    pub fn end(&mut self, task: Task) -> Result<Outcome> {
        if let Some(suspended) = self.divider.suspend()? {
            return self.postponed.push(Some(suspended)).map(Outcome::Postponed);
        }
        if self.divider.remainder.is_zero() {
            return Ok(Outcome::Zero);
        }
        let members = self.basis.len();
        let mut polynomial = self.divider.remainder.take(self.control)?;
        polynomial.make_monic(self.kernel);
        if let Task::Tail(member) = task {
            let divisor = &mut self.basis.polynomials[member];
            divisor.polynomial = polynomial;
            divisor.set_reduced(members);
            return Ok(Outcome::ReducedTail);
        }

        let lead = &mut self.room[..self.packing.words()];
        lead.copy_from_slice(unhashed(polynomial.lead()));
        let length = polynomial.len() - 1;
        let sugar = match self.temper {
            Temper::Eager => self.divider.sugar,
            Temper::Patient => polynomial.degree(&self.packing),
        };
        let divisor = Divisor {
            excess: sugar.saturating_sub(self.packing.degree(lead)),
            polynomial,
            // A lead never divides a term of its own tail.
            reduced_by: if matches!(task, Task::Known(_)) {
                0
            } else {
                members + 1
            },
            stale_uses: Cell::new(0),
        };
        self.basis.push(divisor, lead, length).map(Outcome::New)
    }

    /// Whether a lead divides a term of a member's tail. If none does, that is noted.
    pub fn has_reducible_tail(&mut self, member: Member) -> Result<bool> {
        let basis = &self.basis;
        let divisor = &basis.polynomials[member];
        let newer = basis.leads.members.iter().skip(divisor.reduced_by);
        let scan_cost = 2 * newer.len() * self.packing.words();
        let query_cost = basis.leads.query_cost();
        let mut pace = self.control.pace();
        for (monomial, _) in divisor.polynomial.tail() {
            pace.tick(scan_cost.min(query_cost))?;
            let is_reducible = if scan_cost < query_cost {
                newer
                    .clone()
                    .any(|lead| self.packing.divides(lead, unhashed(monomial)))
            } else {
                basis.leads.has_divisor(unhashed(monomial))
            };
            if is_reducible {
                return Ok(true);
            }
        }
        let members = basis.len();
        self.basis.polynomials[member].set_reduced(members);
        Ok(false)
    }

    /// The members that have not been retired, by increasing lead.
    pub fn minimal_members(&self) -> Result<Buf<Member>> {
        let basis = &self.basis;
        let mut members = self.control.collect(
            basis
                .leads
                .members
                .ids()
                .filter(|&member| !basis.is_retired(member)),
        )?;
        self.control.sort(&mut members, &|&a, &b| {
            self.packing.compare(basis.lead(a), basis.lead(b))
        })?;
        Ok(members)
    }

    pub fn export(&self, members: &[Member]) -> Result<List<Element<K>>> {
        let polynomials = members
            .iter()
            .map(|&member| &self.basis.polynomials[member].polynomial);
        export(polynomials, self.kernel, &self.packing, self.control)
    }
}
