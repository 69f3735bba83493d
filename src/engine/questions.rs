//! Normal forms, and the test for a Gröbner basis.

use super::DegreeBound;
use super::f4::{F4, Start, Tails};
use super::interreduce::Minimal;
use crate::control::{Control, Counts, Log, WorkLimit};
use crate::error::Result;
use crate::matrix::{Choice, FiniteField, Mode, Preprocessing, Role, Workspace};
use crate::poly::{List, TermOrder, with_widening};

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
            DegreeBound::NONE,
            &mut workspace,
            &mut Log::silent(control),
        )?;
        f4.finds_nothing(&mut workspace)
    })
}

/// The remainder of each dividend on division by a Gröbner basis.
pub(crate) fn normal_forms<F: FiniteField>(
    basis: &List<F::Element>,
    dividends: &List<F::Element>,
    field: F,
    order: &TermOrder,
    control: &Control,
) -> Result<List<F::Element>> {
    let largest_exponent = basis
        .shape
        .largest_exponent()
        .max(dividends.shape.largest_exponent());
    with_widening(order, largest_exponent, |packing| {
        let mut workspace = Workspace::new(packing, field, control)?;
        let basis = workspace.import(basis, Role::Divisor)?;
        let dividends = workspace.import(dividends, Role::Dividend)?;
        let basis = Minimal::new(&basis, &workspace.store, control)?.basis;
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
        let (matrix, columns) = workspace.preprocess(add_rows, choice, WorkLimit::NONE)?;
        let made = workspace.eliminate(
            matrix,
            &columns,
            Mode::Tails,
            WorkLimit::NONE,
            &mut Counts::default(),
        )?;
        let remainders =
            control.collect(made.polynomials.iter().map(|&(remainder, _)| remainder))?;
        Ok(workspace.export(remainders, Role::Dividend)?.0)
    })
}
