//! Gröbner bases modulo a prime.

mod colon;
mod divisors;
mod f4;
mod fglm;
mod interreduce;
mod quotient;
mod route;
mod signature;
mod strategy;

pub(crate) use f4::Pairs;
pub(crate) use interreduce::minimise;

use crate::control::{Algorithm, Buf, Control, Counts, Log};
use crate::error::Result;
use crate::field::PrimeField;
use crate::matrix::{Choice, Mode, Role, Trace, Workspace};
use crate::poly::{List, TermOrder};
use f4::{F4, Settled};

#[derive(Clone, Copy)]
pub(crate) struct Problem<'a> {
    pub order: &'a TermOrder,
    pub algorithm: Algorithm,
    /// How many of the first generators are a Gröbner basis already.
    pub known: usize,
    /// Only for homogeneous generators.
    pub max_degree: Option<u32>,
}

/// A trace for each run on the way to a basis, or none for a run that was abandoned.
pub(crate) enum Tape<'a> {
    Off,
    Record(&'a mut Buf<Option<Trace>>),
    Replay(&'a [Option<Trace>]),
}

/// The reduced basis, by increasing lead.
pub(crate) fn basis(
    problem: &Problem,
    input: &List<u64>,
    field: PrimeField,
    tape: &mut Tape,
    log: &mut Log,
    control: &Control,
) -> Result<List<u64>> {
    route::Route { field, tape, log, control }.basis(problem, input)
}

pub(crate) fn is_groebner(
    list: &List<u64>,
    field: PrimeField,
    order: &TermOrder,
    control: &Control,
) -> Result<bool> {
    Workspace::with(order, list.shape.largest_exponent(), field, control, |workspace| {
        let polynomials = workspace.import(list, Role::Divisor, false)?;
        let (settled, mut generators) = (Settled { basis: &[], degree: None }, control.buf());
        let minimal = settled.minimise(&polynomials, &mut generators, workspace)?;
        F4::new(&minimal.polynomials, settled, &generators, workspace)?.finds_nothing(workspace)
    })
}

pub(crate) fn normal_forms(
    basis: &List<u64>,
    dividends: &List<u64>,
    field: PrimeField,
    order: &TermOrder,
    control: &Control,
) -> Result<List<u64>> {
    Workspace::with(
        order,
        basis.shape.largest_exponent().max(dividends.shape.largest_exponent()),
        field,
        control,
        |workspace| {
            let basis = workspace.import(basis, Role::Divisor, false)?;
            let dividends = workspace.import(dividends, Role::Dividend, false)?;
            let (divisors, _) = minimise(&basis, &workspace.store, control)?;
            let (matrix, columns) = workspace.preprocess(
                |matrix| dividends.iter().try_for_each(|&dividend| matrix.add_row(dividend, None)),
                Choice { reducer: &|monomial| divisors.choose(monomial), serves_all: &|_, _| true },
            )?;
            let made = workspace.eliminate(matrix, &columns, Mode::Tails, &mut Counts::default())?;
            let remainders = control.collect(made.polynomials.iter().map(|made| made.0))?;
            Ok(workspace.export(&remainders, Role::Dividend)?.0)
        },
    )
}
