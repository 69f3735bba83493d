//! Making a [`List`] from terms that may be unsorted, repeated or zero.

use super::{
    ExponentTable, ExponentVectors, List, MAX_DEGREE, MonomialId, Monomials, Shape, TermOrder,
};
use super::{total_degree, with_widening};
use crate::control::{Buf, Charge, Control, Pace};
use crate::error::{Error, Result};
use crate::field::Field;
use crate::index::IdVec;
use std::ops::Range;
use std::sync::Arc;

pub(crate) struct ListBuilder<'c, F: Field> {
    field: F,
    control: &'c Control,
    pace: Pace<'c>,
    monomials: ExponentTable,
    terms: Buf<MonomialId>,
    coefficients: Buf<F::Element>,
    ends: Buf<usize>,
    digits: Charge,
}

/// Numbers the monomials that `terms` use from the largest down, and returns those. Afterwards the terms of a
/// polynomial are in order exactly if their numbers increase.
pub(super) fn renumber_by_order(
    monomials: &ExponentVectors,
    terms: &mut [MonomialId],
    order: &TermOrder,
    control: &Control,
) -> Result<ExponentVectors> {
    let mut pace = control.pace();
    let mut is_used: IdVec<MonomialId, bool> = control.filled(monomials.len(), false)?.into();
    for &monomial in terms.iter() {
        is_used[monomial] = true;
    }
    let mut used = control.collect(monomials.ids().filter(|&id| is_used[id]))?;
    let largest = monomials.flat().iter().copied().max().unwrap_or(0);
    with_widening(order, largest, |packing| {
        let mut packed: Monomials = Monomials::new(packing.words(), control);
        packed.reserve(monomials.len())?;
        for exponents in monomials.iter() {
            pace.tick(8 * exponents.len())?;
            let id = packed.push_one()?;
            packing.pack(exponents, packed.get_mut(id))?;
        }
        control.sort_inlined(&mut used, &|&a, &b| packing.compare(&packed[b], &packed[a]))
    })?;
    let mut sorted = ExponentVectors::new(monomials.width(), control);
    sorted.reserve(used.len())?;
    let mut numbers: IdVec<MonomialId, _> = control
        .filled(monomials.len(), MonomialId::default())?
        .into();
    for &id in used.iter() {
        pace.tick(32 + monomials.width())?;
        numbers[id] = sorted.push(&monomials[id])?;
    }
    for monomial in terms {
        pace.tick(4)?;
        *monomial = numbers[*monomial];
    }
    Ok(sorted)
}

impl<'c, F: Field> ListBuilder<'c, F> {
    pub fn new(field: F, variables: usize, control: &'c Control) -> Result<Self> {
        Ok(Self {
            field,
            control,
            pace: control.pace(),
            monomials: ExponentTable::new(variables, control)?,
            terms: control.buf(),
            coefficients: control.buf(),
            ends: control.buf(),
            digits: control.charge(),
        })
    }

    pub fn variables(&self) -> usize {
        self.monomials.monomials.width()
    }

    pub fn monomial(&mut self, exponents: &[u32]) -> Result<MonomialId> {
        self.pace.tick(32 + 4 * exponents.len())?;
        if total_degree(exponents) > MAX_DEGREE {
            return Err(Error::degree_overflow());
        }
        self.monomials.intern(exponents, self.control)
    }

    pub fn numbered_term(&mut self, monomial: MonomialId, coefficient: F::Element) -> Result<()> {
        self.pace.tick(8)?;
        self.digits.add(self.field.heap_bytes(&coefficient))?;
        self.terms.push(monomial)?;
        self.coefficients.push(coefficient)
    }

    pub fn term(&mut self, exponents: &[u32], coefficient: F::Element) -> Result<()> {
        let monomial = self.monomial(exponents)?;
        self.numbered_term(monomial, coefficient)
    }

    pub fn end_polynomial(&mut self) -> Result<()> {
        self.pace.tick(8)?;
        self.ends.push(self.terms.len())
    }

    /// Appends all the polynomials of a list.
    pub fn append(&mut self, list: &List<F::Element>) -> Result<()> {
        let mut numbers: IdVec<MonomialId, MonomialId> = self.control.buf().into();
        for exponents in list.shape.monomials.iter() {
            numbers.push(self.monomial(exponents)?)?;
        }
        for terms in list.shape.ranges() {
            for term in terms {
                self.numbered_term(
                    numbers[list.shape.terms[term]],
                    list.coefficients[term].clone(),
                )?;
            }
            self.end_polynomial()?;
        }
        Ok(())
    }

    /// Appends some polynomials of a list in more or fewer variables. Those that it has too many are set to 1.
    /// The first polynomial joins any terms that have not been ended.
    pub fn append_embedded(
        &mut self,
        list: &List<F::Element>,
        polynomials: impl IntoIterator<Item = usize>,
    ) -> Result<()> {
        let shared = self.variables().min(list.shape.variables());
        let mut embedded = self.control.filled(self.variables(), 0)?;
        for polynomial in polynomials {
            for (exponents, value) in list.terms(polynomial) {
                embedded[..shared].copy_from_slice(&exponents[..shared]);
                self.term(&embedded, value.clone())?;
            }
            self.end_polynomial()?;
        }
        Ok(())
    }

    fn sort_terms(
        &mut self,
        range: Range<usize>,
        room: &mut Buf<(MonomialId, F::Element)>,
    ) -> Result<()> {
        for term in range.clone() {
            self.pace.tick(16)?;
            let coefficient = std::mem::replace(&mut self.coefficients[term], self.field.small(0));
            room.push((self.terms[term], coefficient))?;
        }
        self.control.sort_inlined(room, &|a, b| a.0.cmp(&b.0))?;
        for (term, (monomial, coefficient)) in range.zip(room.drain(..)) {
            self.terms[term] = monomial;
            self.coefficients[term] = coefficient;
        }
        Ok(())
    }

    /// Adds like terms of a sorted polynomial, and moves those that are not zero to `start`. Returns their end.
    fn add_like_terms(&mut self, range: Range<usize>, start: usize) -> Result<usize> {
        let field = self.field;
        let mut end = start;
        for term in range.clone() {
            self.pace.tick(4)?;
            let next = term + 1;
            if next < range.end && self.terms[term] == self.terms[next] {
                let sum = field.add(
                    &self.coefficients[term],
                    &self.coefficients[next],
                    &mut self.pace,
                )?;
                self.coefficients[next] = sum;
                self.coefficients[term] = field.small(0);
            } else if !field.is_zero(&self.coefficients[term]) {
                self.terms[end] = self.terms[term];
                self.coefficients.swap(end, term);
                end += 1;
            }
        }
        Ok(end)
    }

    pub fn finish(mut self, order: &TermOrder) -> Result<List<F::Element>> {
        let monomials = renumber_by_order(
            &self.monomials.monomials,
            &mut self.terms,
            order,
            self.control,
        )?;
        let mut room = self.control.buf();
        let mut start = 0;
        let mut kept = 0;
        for polynomial in 0..self.ends.len() {
            let range = start..self.ends[polynomial];
            start = range.end;
            if !self.terms[range.clone()].is_sorted() {
                self.sort_terms(range.clone(), &mut room)?;
            }
            kept = self.add_like_terms(range, kept)?;
            self.ends[polynomial] = kept;
        }
        self.terms.truncate(kept);
        self.coefficients.truncate(kept);
        let shape = Arc::new(Shape {
            monomials,
            terms: self.terms,
            ends: self.ends,
        });
        Ok(List {
            shape,
            coefficients: self.coefficients,
            _digits: self.digits,
        })
    }
}
