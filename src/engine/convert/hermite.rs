//! The change to an order like lex, through the Hermite form of the relations among the chains (`chains`).
//!
//! The feet have their turns as the main chain, from the least up. That is FGLM with polynomials in the least
//! variable for its numbers.

use super::chains::{Chains, State};
use super::feet::{Feet, Foot, Lengths};
use super::plan::Plan;
use crate::control::{Buf, Control, Log, Phase, boxed};
use crate::engine::way::{BoxedWay, Progress, Turn, Way};
use crate::error::{Error, Result, Retry};
use crate::field::Field;
use crate::matrix::FiniteField;
use crate::matrix::kernel::{Element, Kernel, KernelTask};
use crate::poly::{List, ListBuilder, MonomialId, Shape, TermOrder};
use std::sync::Arc;

/// What the exchanges end with.
pub(super) struct HermiteForm<C> {
    pub lengths: Lengths,
    /// The members of the reduced basis: each one's foot, and its tail over the new staircase from 1 up.
    members: Buf<(Foot, Buf<C>)>,
}

struct Exchanges<'c, K: Kernel> {
    chains: Chains<'c, K>,
    feet: Arc<Feet>,
    lengths: Lengths,
    kernel: K,
    control: &'c Control,
}

/// The way to the Hermite form of a basis that has the planned shape.
pub(super) fn start<'c, F: FiniteField>(
    plan: &Plan,
    basis: &List<F::Element>,
    field: F,
    control: &'c Control,
) -> Result<BoxedWay<'c, HermiteForm<F::Element>>> {
    struct Start<'a, 'c, C>(&'a Plan, &'a List<C>, &'c Control);

    impl<'c, F: FiniteField> KernelTask<F> for Start<'_, 'c, F::Element> {
        type Output = Result<BoxedWay<'c, HermiteForm<F::Element>>>;

        fn run<K: Kernel<Field = F>>(self, kernel: K) -> Self::Output {
            let Self(plan, basis, control) = self;
            Ok(boxed(Exchanges {
                chains: plan.chains_of(basis, kernel, control)?,
                feet: plan.feet.clone(),
                lengths: control.buf().into(),
                kernel,
                control,
            })?)
        }
    }

    field.with_kernel(Start(plan, basis, control))
}

impl<K: Kernel> Exchanges<'_, K> {
    fn form(&mut self) -> Result<HermiteForm<Element<K>>> {
        let mut members = self.control.buf();
        let mut pace = self.control.pace();
        let closed = self
            .lengths
            .entries()
            .filter_map(|(foot, length)| Some((foot, (*length)?)));
        for ((foot, length), relation) in closed.zip(self.chains.closed.relations.iter()) {
            // The lead of a chain that is as long as a parent's is a multiple of that one's.
            if self.feet.shortest_parent(foot, &self.lengths) != Some(length) {
                pace.tick(64 + 2 * relation.len())?;
                let tail = relation.iter().map(|&value| self.kernel.decode(value));
                members.push((foot, self.control.collect(tail)?))?;
            }
        }
        Ok(HermiteForm {
            lengths: self.lengths.take().into(),
            members,
        })
    }
}

impl<K: Kernel> Way for Exchanges<'_, K> {
    type Output = HermiteForm<Element<K>>;

    fn advance(&mut self, (): &mut (), _: &mut Turn) -> Result<Progress<Self::Output>> {
        let done = self.chains.main.main.len();
        let total = done + self.chains.main.others.len();
        self.control.advance(Phase::ChangeOfOrder, done, total);
        if let State::Unfinished = self.chains.advance()? {
            return Ok(Progress::Unfinished);
        }
        self.lengths.push(Some(self.chains.close()?))?;
        while let Some(rider) = self.chains.riders.pop() {
            if self
                .feet
                .shortest_parent(self.lengths.next_id(), &self.lengths)
                != Some(0)
            {
                self.chains.main = rider;
                return Ok(Progress::Unfinished);
            }
            self.lengths.push(None)?;
        }
        self.form().map(Progress::Finished)
    }
}

/// A conversion on a tape.
pub(in crate::engine) struct HermiteStage {
    plan: Plan,
    lengths: Lengths,
    /// By entry of the tails, whether it is a term.
    is_term: Buf<bool>,
    output: Arc<Shape>,
}

impl HermiteStage {
    /// The new basis, and the record of how it was found. The form must have the whole staircase.
    pub(super) fn new<F: Field>(
        plan: Plan,
        form: HermiteForm<F::Element>,
        field: F,
        target: &TermOrder,
        control: &Control,
    ) -> Result<(List<F::Element>, Self)> {
        let mut basis = ListBuilder::new(field, target.variables, control)?;
        let mut exponents = control.filled(target.variables, 0)?;
        let mut link = |basis: &mut ListBuilder<F>, foot: Foot, power: usize| {
            exponents.copy_from_slice(&plan.feet.monomials[foot]);
            exponents[plan.feet.least_variable] = power as u32;
            basis.monomial(&exponents)
        };
        let mut staircase = control.buf::<MonomialId>();
        for (foot, length) in form.lengths.entries() {
            for power in 0..length.unwrap_or(0) {
                staircase.push(link(&mut basis, foot, power)?)?;
            }
        }
        let mut is_term = control.buf();
        for (foot, tail) in form.members.iter() {
            let lead = link(&mut basis, *foot, form.lengths[*foot].unwrap_or(0))?;
            basis.numbered_term(lead, field.small(1))?;
            for (&monomial, value) in staircase.iter().zip(tail.iter()).rev() {
                basis.numbered_term(monomial, value.clone())?;
            }
            basis.end_polynomial()?;
            is_term.extend(tail.iter().map(|value| !field.is_zero(value)))?;
        }
        let basis = basis.finish(target)?;
        let stage = Self {
            plan,
            lengths: form.lengths,
            is_term,
            output: basis.shape.clone(),
        };
        Ok((basis, stage))
    }

    /// The new basis at another prime, which must have the recorded terms.
    pub fn replay<F: FiniteField>(
        &self,
        input: &List<F::Element>,
        field: F,
        control: &Control,
    ) -> Result<List<F::Element>> {
        let form =
            start(&self.plan, input, field, control)?.finish(&mut (), &mut Log::silent(control))?;
        let entries = form.members.iter().flat_map(|(_, tail)| tail.iter());
        let is_term = entries.map(|value| !field.is_zero(value));
        if !form.lengths.iter().eq(self.lengths.iter()) || !is_term.eq(self.is_term.iter().copied())
        {
            return Err(Error::retry(Retry::OtherPrime));
        }
        let mut coefficients = control.buf();
        for (_, tail) in form.members.iter() {
            coefficients.push(field.small(1))?;
            coefficients.extend(
                tail.iter()
                    .rev()
                    .copied()
                    .filter(|value| !field.is_zero(value)),
            )?;
            control.check()?;
        }
        Ok(List::new(self.output.clone(), coefficients, control))
    }
}
