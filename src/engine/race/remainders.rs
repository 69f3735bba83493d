//! The race for normal forms: term by term, or all dividends as one matrix.

use super::contest::Contest;
use super::contestant::Contestant;
use super::thresholds::odds;
use crate::control::{Control, Log, boxed};
use crate::engine::buchberger::Dividends;
use crate::engine::questions::MatrixRemainders;
use crate::engine::way::{BoxedWay, Way};
use crate::engine::widening::Widening;
use crate::error::Result;
use crate::matrix::FiniteField;
use crate::poly::{List, TermOrder};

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
    let term_by_term = Widening::new(order.clone(), largest_exponent, |packing, _: &mut Log| {
        field.with_kernel(Dividends {
            basis,
            dividends,
            order,
            packing,
            control,
        })
    });
    let as_matrix = Widening::new(order.clone(), largest_exponent, |packing, _: &mut Log| {
        Ok(boxed(MatrixRemainders::new(
            basis, dividends, field, packing, control,
        )?)? as BoxedWay<_>)
    });
    let [for_terms, for_matrix] = odds::of_normal_forms(dividends.len());
    let contestants = vec![
        Contestant::new(boxed(term_by_term)?, for_terms),
        Contestant::new(boxed(as_matrix)?, for_matrix),
    ];
    Contest::new(contestants, control).finish(&mut (), &mut Log::silent(control))
}
