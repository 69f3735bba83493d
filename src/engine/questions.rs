//! Normal forms and the test for a Gröbner basis, on matrices.

use super::extent::Extent;
use super::f4::{F4, Start, Tails};
use super::interreduce::Minimal;
use super::reducers::Reducers;
use super::way::{Progress, Turn, Way};
use crate::control::{Buf, Control, Counts, Log};
use crate::error::Result;
use crate::matrix::{Choice, FiniteField, Mode, PolyId, Preprocessing, Role, Workspace};
use crate::poly::{List, Packing, TermOrder, with_widening};
use std::sync::Arc;

/// Buchberger's test.
pub(crate) fn is_groebner<F: FiniteField>(
    list: &List<F::Element>,
    field: F,
    order: &TermOrder,
    control: &Control,
) -> Result<bool> {
    with_widening(order, list.shape.largest_exponent(), |packing| {
        let mut workspace = Workspace::new(packing, field, control)?;
        let start = Start {
            partial: workspace.import(list, Role::Divisor)?,
            complete: control.buf(),
            done_up_to: None,
            generators: control.buf(),
        };
        let f4 = F4::new(
            start,
            Tails::Leave,
            None,
            Extent::WHOLE,
            &mut workspace,
            &mut Log::silent(control),
        )?;
        f4.finds_nothing(&mut workspace)
    })
}

/// The remainders of some dividends, as the rows of one matrix.
pub(super) struct MatrixRemainders<'c, C> {
    workspace: Workspace<'c, C>,
    basis: Reducers,
    dividends: Buf<PolyId>,
}

impl<'c, C> MatrixRemainders<'c, C> {
    pub fn new<F: FiniteField<Element = C>>(
        basis: &List<C>,
        dividends: &List<C>,
        field: F,
        packing: Arc<Packing>,
        control: &'c Control,
    ) -> Result<Self> {
        let mut workspace = Workspace::new(packing, field, control)?;
        let basis = workspace.import(basis, Role::Divisor)?;
        let dividends = workspace.import(dividends, Role::Dividend)?;
        let basis = Minimal::new(&basis, &workspace.store, control)?.basis;
        Ok(Self {
            workspace,
            basis,
            dividends,
        })
    }
}

impl<C> Way for MatrixRemainders<'_, C> {
    type Output = List<C>;

    fn advance(&mut self, (): &mut (), turn: &mut Turn) -> Result<Progress<List<C>>> {
        let Self {
            workspace,
            basis,
            dividends,
        } = self;
        let add_rows = |matrix: &mut Preprocessing| {
            for &dividend in dividends.iter() {
                matrix.add_dividend(dividend)?;
            }
            Ok(())
        };
        let choice = Choice {
            reducer: &|monomial| basis.choose(monomial),
            serves_all: &|_, _| true,
        };
        let (matrix, columns) = workspace.preprocess(add_rows, choice, turn.limit)?;
        let made = workspace.eliminate(
            matrix,
            &columns,
            Mode::Tails,
            turn.limit,
            &mut Counts::default(),
        )?;
        let remainders = workspace
            .control
            .collect(made.polynomials.iter().map(|&(remainder, _)| remainder))?;
        Ok(Progress::Finished(
            workspace.export(remainders, Role::Dividend)?.0,
        ))
    }
}
