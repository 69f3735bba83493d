//! Operations that are made of Gröbner bases, and the solver that gives them those over a finite field.
//!
//! An [`Operation`] is written once, for any field. Over a finite field it just runs. Over Q it runs at one prime
//! with a solver that records the tape of each basis, and at further primes with one that replays them, so that
//! only its final result is lifted (`modular`).

use super::tape::{Course, Tape, Taping};
use super::univariate::DenseArithmetic;
use super::{Problem, race};
use crate::control::{Buf, Control, Log};
use crate::error::{Error, Result, Retry};
use crate::field::Field;
use crate::matrix::FiniteField;
use crate::poly::{List, Rearrangement, Shape, TermOrder};
use std::ops::Range;
use std::sync::Arc;

/// A list over a solver's field.
pub(crate) type ListOf<S> = List<<<S as Solver>::Field as Field>::Element>;

/// A function from lists to lists. Its course may depend on which numbers are zero, and on nothing else of them,
/// so that at all but finitely many primes its result is the image of that over Q.
pub(crate) trait Operation: Sync {
    fn run<S: Solver>(
        &self,
        input: &ListOf<S>,
        solver: &mut S,
        control: &Control,
    ) -> Result<ListOf<S>>;
}

pub(crate) trait Solver: Sized {
    type Field: DenseArithmetic;

    fn field(&self) -> Self::Field;

    /// The reduced basis, by increasing lead. The terms of the generators are in the problem's order.
    fn basis(&mut self, problem: &Problem, generators: &ListOf<Self>) -> Result<ListOf<Self>>;

    fn normal_forms(
        &mut self,
        basis: &ListOf<Self>,
        dividends: &ListOf<Self>,
        order: &TermOrder,
    ) -> Result<ListOf<Self>>;

    /// Some members of a list whose terms are in `order`.
    fn select(
        &mut self,
        list: &ListOf<Self>,
        members: Range<usize>,
        order: &TermOrder,
    ) -> Result<ListOf<Self>>;

    /// Does work that may come to nothing. If it did when it was recorded, a replay skips it.
    fn attempt<T>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        work(self)
    }
}

impl Operation for Problem {
    fn run<S: Solver>(&self, input: &ListOf<S>, solver: &mut S, _: &Control) -> Result<ListOf<S>> {
        solver.basis(self, input)
    }
}

enum Event {
    Basis(Tape),
    /// Of a list of this shape.
    Selection(Arc<Shape>, Rearrangement),
    FruitfulAttempt,
    FruitlessAttempt,
}

/// What an operation asked of its solver at one prime.
pub(crate) struct Recording(Buf<Event>);

enum Mode<'a> {
    Plain,
    Recording(&'a mut Buf<Event>),
    Replaying(std::slice::Iter<'a, Event>),
}

struct FiniteSolver<'a, F> {
    field: F,
    mode: Mode<'a>,
    log: &'a mut Log,
    control: &'a Control,
}

impl<F: FiniteField> Solver for FiniteSolver<'_, F> {
    type Field = F;

    fn field(&self) -> F {
        self.field
    }

    fn basis(&mut self, problem: &Problem, generators: &ListOf<Self>) -> Result<ListOf<Self>> {
        let generators = generators.copy(self.control)?;
        let taping = match &mut self.mode {
            Mode::Plain => Taping::Off,
            Mode::Recording(_) => Taping::On,
            Mode::Replaying(events) => {
                let Some(Event::Basis(tape)) = events.next() else {
                    return Err(Error::retry(Retry::OtherPrime));
                };
                return tape.replay(generators, self.field, self.control);
            }
        };
        let start = Course::new(generators, self.field, taping, self.control);
        let (basis, tape) = race::solve(problem, start, self.log)?.into_parts()?;
        if let Mode::Recording(events) = &mut self.mode {
            events.push(Event::Basis(tape))?;
        }
        Ok(basis)
    }

    fn normal_forms(
        &mut self,
        basis: &ListOf<Self>,
        dividends: &ListOf<Self>,
        order: &TermOrder,
    ) -> Result<ListOf<Self>> {
        race::normal_forms(basis, dividends, self.field, order, self.control)
    }

    fn select(
        &mut self,
        list: &ListOf<Self>,
        members: Range<usize>,
        order: &TermOrder,
    ) -> Result<ListOf<Self>> {
        if let Mode::Replaying(events) = &mut self.mode {
            return match events.next() {
                Some(Event::Selection(from, selection)) if from.same_as(&list.shape) => {
                    selection.apply(list, self.field, self.control)
                }
                _ => Err(Error::retry(Retry::OtherPrime)),
            };
        }
        let selection = Rearrangement::new(&list.shape, members, order, self.control)?;
        let selected = selection.apply(list, self.field, self.control)?;
        if let Mode::Recording(events) = &mut self.mode {
            events.push(Event::Selection(list.shape.clone(), selection))?;
        }
        Ok(selected)
    }

    fn attempt<T>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        let start = match &mut self.mode {
            Mode::Plain => return work(self),
            Mode::Replaying(events) => {
                return match events.next() {
                    Some(Event::FruitlessAttempt) => Ok(None),
                    Some(Event::FruitfulAttempt) => work(self)?
                        .map(Some)
                        .ok_or_else(|| Error::retry(Retry::OtherPrime)),
                    _ => Err(Error::retry(Retry::OtherPrime)),
                };
            }
            Mode::Recording(events) => {
                events.push(Event::FruitfulAttempt)?;
                events.len() - 1
            }
        };
        let outcome = work(self)?;
        if let (None, Mode::Recording(events)) = (&outcome, &mut self.mode) {
            events.truncate(start);
            events.push(Event::FruitlessAttempt)?;
        }
        Ok(outcome)
    }
}

pub(crate) fn perform<F: FiniteField>(
    operation: &impl Operation,
    input: &List<F::Element>,
    field: F,
    log: &mut Log,
    control: &Control,
) -> Result<List<F::Element>> {
    let mut solver = FiniteSolver {
        field,
        mode: Mode::Plain,
        log,
        control,
    };
    operation.run(input, &mut solver, control)
}

impl Recording {
    /// [`perform`], and its recording.
    pub fn make<F: FiniteField>(
        operation: &impl Operation,
        input: &List<F::Element>,
        field: F,
        log: &mut Log,
        control: &Control,
    ) -> Result<(List<F::Element>, Self)> {
        let mut events = control.buf();
        let mut solver = FiniteSolver {
            field,
            mode: Mode::Recording(&mut events),
            log,
            control,
        };
        Ok((operation.run(input, &mut solver, control)?, Self(events)))
    }

    /// The result of the same operation at another prime, unless a basis takes another course there.
    pub fn replay<F: FiniteField>(
        &self,
        operation: &impl Operation,
        input: &List<F::Element>,
        field: F,
        control: &Control,
    ) -> Result<List<F::Element>> {
        let mut solver = FiniteSolver {
            field,
            mode: Mode::Replaying(self.0.iter()),
            log: &mut Log::silent(control),
            control,
        };
        operation.run(input, &mut solver, control)
    }

    /// See [`Tape::is_term_by_term`].
    pub fn is_term_by_term(&self) -> bool {
        self.0
            .iter()
            .all(|event| matches!(event, Event::Basis(tape) if tape.is_term_by_term()))
    }

    /// See [`Tape::is_on_matrices`].
    pub fn is_on_matrices(&self) -> bool {
        self.0
            .iter()
            .all(|event| !matches!(event, Event::Basis(tape) if !tape.is_on_matrices()))
    }

    /// See [`Tape::prune`].
    pub fn prune(&mut self, control: &Control) -> Result<()> {
        self.0.iter_mut().try_for_each(|event| match event {
            Event::Basis(tape) => tape.prune(control),
            _ => Ok(()),
        })
    }
}
