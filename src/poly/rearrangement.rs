//! Changes to a list that only move its coefficients: a choice of polynomials, another order, homogenising.
//!
//! The work on the monomials is done once, and then serves the list's images modulo every prime.

use super::builder::renumber_by_order;
use super::{ExponentTable, List, MonomialId, Shape, TermOrder, total_degree};
use crate::control::{Buf, Control};
use crate::error::Result;
use crate::field::Field;
use crate::index::{IdVec, Maybe};
use std::sync::Arc;

pub(crate) struct Rearrangement {
    pub to: Arc<Shape>,
    /// By term of the new shape, the term of the old one that it comes from.
    sources: Buf<usize>,
}

impl Rearrangement {
    /// The chosen polynomials under `order`.
    ///
    /// If the order has one variable more than the list, that makes each polynomial homogeneous. If it has one
    /// less, the polynomials must be homogeneous, and their last variable is set to 1.
    pub fn new(
        from: &Arc<Shape>,
        polynomials: impl IntoIterator<Item = usize>,
        order: &TermOrder,
        control: &Control,
    ) -> Result<Self> {
        let homogenises = order.variables > from.variables();
        let kept = order.variables.min(from.variables());
        let mut table = ExponentTable::new(order.variables, control)?;
        let mut images: IdVec<MonomialId, _> =
            control.filled(from.monomials.len(), Maybe::NONE)?.into();
        let mut exponents = control.filled(order.variables, 0)?;
        let mut terms = control.buf();
        let mut sources = control.buf();
        let mut ends = control.buf();
        let mut pace = control.pace();
        for polynomial in polynomials {
            let degree = if homogenises {
                from.degree(polynomial)
            } else {
                0
            };
            for term in from.range(polynomial) {
                pace.tick(8)?;
                let image = &mut images[from.terms[term]];
                // A monomial's homogenised form depends on its polynomial, so it cannot be remembered.
                if image.is_none() || homogenises {
                    pace.tick(32 + 4 * order.variables)?;
                    exponents[..kept].copy_from_slice(&from.exponents(term)[..kept]);
                    if homogenises {
                        exponents[kept] = (degree - total_degree(from.exponents(term))) as u32;
                    }
                    *image = Maybe::some(table.intern(&exponents, control)?);
                }
                terms.extend(image.get())?;
                sources.push(term)?;
            }
            ends.push(terms.len())?;
        }
        let monomials = renumber_by_order(&table.monomials, &mut terms, order, control)?;
        let mut to = Shape {
            monomials,
            terms,
            ends,
        };
        sort_terms(&mut to, &mut sources, control)?;
        Ok(Self {
            to: Arc::new(to),
            sources,
        })
    }

    /// The polynomials, none of them zero, by increasing lead. Their terms are in `order` already.
    pub fn by_lead(from: &Arc<Shape>, order: &TermOrder, control: &Control) -> Result<Self> {
        let lead = |polynomial: usize| from.exponents(from.range(polynomial).start);
        let mut sequence = control.collect(0..from.len())?;
        control.sort(&mut sequence, &|&a, &b| order.compare(lead(a), lead(b)))?;
        Self::new(from, sequence.iter().copied(), order, control)
    }

    /// Rearranges a list that has the old shape.
    pub fn apply<F: Field>(
        &self,
        list: &List<F::Element>,
        field: F,
        control: &Control,
    ) -> Result<List<F::Element>> {
        let mut coefficients = control.buf();
        let mut digits = control.charge();
        let mut pace = control.pace();
        coefficients.reserve(self.sources.len())?;
        for &source in self.sources.iter() {
            let coefficient = &list.coefficients[source];
            pace.tick(2 + field.heap_bytes(coefficient))?;
            digits.add(field.heap_bytes(coefficient))?;
            coefficients.push(coefficient.clone())?;
        }
        Ok(List {
            shape: self.to.clone(),
            coefficients,
            _digits: digits,
        })
    }
}

/// Sorts each polynomial's terms by the numbers of their monomials, and their sources with them.
fn sort_terms(shape: &mut Shape, sources: &mut [usize], control: &Control) -> Result<()> {
    let mut pairs = control.buf();
    let mut pace = control.pace();
    for polynomial in 0..shape.len() {
        let range = shape.range(polynomial);
        pace.tick(range.len())?;
        if shape.terms[range.clone()].is_sorted() {
            continue;
        }
        pace.tick(32 * range.len())?;
        pairs.extend(range.clone().map(|term| (shape.terms[term], sources[term])))?;
        control.sort(&mut pairs, &|a, b| a.0.cmp(&b.0))?;
        for (term, (monomial, source)) in range.zip(pairs.drain(..)) {
            shape.terms[term] = monomial;
            sources[term] = source;
        }
    }
    Ok(())
}
