//! What can be asked over every field, and how a finite field and Q answer it. `towers` has the others.

use super::{Primes, criterion, exact, learn_and_lift, lifted_basis, waves};
use crate::control::{Buf, Control, Log};
use crate::engine::{self, DenseArithmetic, Operation, Problem, Solver};
use crate::error::Result;
use crate::field::{Field, PrimeField, Rationals};
use crate::poly::{List, TermOrder};
use std::ops::Range;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Assurance {
    Probable,
    Proved,
}

/// It makes no difference over a finite field.
#[derive(Clone, Copy)]
pub(crate) struct Request {
    pub seed: u64,
    pub assurance: Assurance,
}

impl Request {
    pub const PROVED: Self = Self {
        seed: 0,
        assurance: Assurance::Proved,
    };
}

type ListOver<F> = List<<F as Field>::Element>;

pub(crate) trait Domain: DenseArithmetic {
    /// A probable result is put together from images alone. For a proved one, every basis on the way is proved.
    fn perform(
        self,
        operation: &impl Operation,
        input: &ListOver<Self>,
        request: Request,
        log: &mut Log,
        control: &Control,
    ) -> Result<ListOver<Self>>;

    /// The whole basis, whichever members the problem asks for.
    fn proved_basis(
        self,
        problem: &Problem,
        input: &ListOver<Self>,
        seed: u64,
        log: &mut Log,
        control: &Control,
    ) -> Result<ListOver<Self>>;

    fn basis(
        self,
        problem: &Problem,
        input: &ListOver<Self>,
        request: Request,
        log: &mut Log,
        control: &Control,
    ) -> Result<ListOver<Self>> {
        match request.assurance {
            Assurance::Probable => self.perform(problem, input, request, log, control),
            Assurance::Proved => self.proved_basis(problem, input, request.seed, log, control),
        }
    }

    /// Over Q they are exact, whatever is requested.
    fn normal_forms(
        self,
        basis: &ListOver<Self>,
        dividends: &ListOver<Self>,
        order: &TermOrder,
        request: Request,
        control: &Control,
    ) -> Result<ListOver<Self>>;

    /// It is exact.
    fn is_groebner(
        self,
        list: &ListOver<Self>,
        order: &TermOrder,
        control: &Control,
    ) -> Result<bool>;

    /// [`engine::points`], for a finite field.
    fn points(self, basis: &ListOver<Self>, control: &Control) -> Result<Buf<Self::Element>> {
        engine::points(basis, self, control)
    }
}

impl Domain for PrimeField {
    fn perform(
        self,
        operation: &impl Operation,
        input: &List<u64>,
        _: Request,
        log: &mut Log,
        control: &Control,
    ) -> Result<List<u64>> {
        engine::perform(operation, input, self, log, control)
    }

    fn proved_basis(
        self,
        problem: &Problem,
        input: &List<u64>,
        _: u64,
        log: &mut Log,
        control: &Control,
    ) -> Result<List<u64>> {
        engine::perform(problem, input, self, log, control)
    }

    fn normal_forms(
        self,
        basis: &List<u64>,
        dividends: &List<u64>,
        order: &TermOrder,
        _: Request,
        control: &Control,
    ) -> Result<List<u64>> {
        engine::normal_forms(basis, dividends, self, order, control)
    }

    fn is_groebner(self, list: &List<u64>, order: &TermOrder, control: &Control) -> Result<bool> {
        engine::is_groebner(list, self, order, control)
    }
}

impl Domain for Rationals {
    fn perform(
        self,
        operation: &impl Operation,
        input: &ListOver<Self>,
        request: Request,
        log: &mut Log,
        control: &Control,
    ) -> Result<ListOver<Self>> {
        if request.assurance == Assurance::Proved {
            return operation.run(
                input,
                &mut Prover::new(self, request.seed, log, control),
                control,
            );
        }
        let mut primes = Primes::new(request.seed, input, control)?;
        waves::first_success(log, |log| {
            learn_and_lift(operation, input, &mut primes, log, control)
        })
    }

    fn proved_basis(
        self,
        problem: &Problem,
        input: &ListOver<Self>,
        seed: u64,
        log: &mut Log,
        control: &Control,
    ) -> Result<ListOver<Self>> {
        lifted_basis(
            problem,
            input,
            &mut Primes::new(seed, input, control)?,
            Assurance::Proved,
            log,
            control,
        )
    }

    fn normal_forms(
        self,
        basis: &ListOver<Self>,
        dividends: &ListOver<Self>,
        order: &TermOrder,
        _: Request,
        control: &Control,
    ) -> Result<ListOver<Self>> {
        exact::normal_forms(basis, dividends, order, control)
    }

    fn is_groebner(
        self,
        list: &ListOver<Self>,
        order: &TermOrder,
        control: &Control,
    ) -> Result<bool> {
        criterion::is_groebner(list, order, control)
    }
}

/// A solver over a field itself, which proves each basis.
pub(super) struct Prover<'a, F> {
    field: F,
    seed: u64,
    log: &'a mut Log,
    control: &'a Control,
}

impl<'a, F> Prover<'a, F> {
    pub fn new(field: F, seed: u64, log: &'a mut Log, control: &'a Control) -> Self {
        Self {
            field,
            seed,
            log,
            control,
        }
    }
}

impl<F: Domain> Solver for Prover<'_, F> {
    type Field = F;

    fn field(&self) -> F {
        self.field
    }

    fn basis(&mut self, problem: &Problem, generators: &ListOver<F>) -> Result<ListOver<F>> {
        let whole = Problem {
            eliminated: None,
            wanted_leads: None,
            ..problem.clone()
        };
        let basis =
            self.field
                .proved_basis(&whole, generators, self.seed, self.log, self.control)?;
        basis.select(
            problem.wanted_members(&basis.shape),
            self.field,
            &problem.order,
            self.control,
        )
    }

    fn select(
        &mut self,
        list: &ListOver<F>,
        members: Range<usize>,
        order: &TermOrder,
    ) -> Result<ListOver<F>> {
        list.select(members, self.field, order, self.control)
    }

    fn normal_forms(
        &mut self,
        basis: &ListOver<F>,
        dividends: &ListOver<F>,
        order: &TermOrder,
    ) -> Result<ListOver<F>> {
        self.field
            .normal_forms(basis, dividends, order, Request::PROVED, self.control)
    }
}
