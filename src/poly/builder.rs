//! Making a [`List`] from terms that may be unsorted, repeated or zero.

use super::{List, MAX_DEGREE, NONE, Packing, Shape, Table, TermOrder, total_degree, with_widening};
use crate::control::{Buf, Charge, Control, Pace};
use crate::error::{Error, Result};
use crate::field::Field;
use crate::poly::Monomials;
use std::sync::Arc;

pub(crate) struct ListBuilder<'c, F: Field> {
    field: F,
    control: &'c Control,
    pace: Pace<'c>,
    monomials: Table<u32>,
    terms: Buf<u32>,
    coefficients: Buf<F::Element>,
    ends: Buf<usize>,
    digits: Charge,
}

impl<'c, F: Field> ListBuilder<'c, F> {
    pub fn new(field: F, variables: usize, control: &'c Control) -> Result<Self> {
        Ok(Self {
            field,
            control,
            pace: control.pace(),
            monomials: Table::new(variables, control)?,
            terms: control.buf(),
            coefficients: control.buf(),
            ends: control.buf(),
            digits: control.charge(),
        })
    }

    pub fn variables(&self) -> usize {
        self.monomials.monomials.width()
    }

    pub fn monomial(&mut self, exponents: &[u32]) -> Result<u32> {
        self.pace.tick(32 + 4 * exponents.len())?;
        if total_degree(exponents) > MAX_DEGREE {
            return Err(Error::degree_overflow());
        }
        self.monomials.intern(exponents, self.control)
    }

    pub fn numbered_term(&mut self, monomial: u32, coefficient: F::Element) -> Result<()> {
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

    /// Appends a polynomial of a list, with any further variables set to 1.
    pub fn copy(&mut self, list: &List<F::Element>, polynomial: usize) -> Result<()> {
        let variables = self.variables();
        list.terms(polynomial)
            .try_for_each(|(exponents, c)| self.term(&exponents[..variables], c.clone()))?;
        self.end_polynomial()
    }

    /// The place of each monomial that a term uses, from the largest down, and those monomials.
    fn rank(&mut self, order: &TermOrder) -> Result<(Buf<u32>, Monomials<u32>)> {
        let (control, monomials) = (self.control, &self.monomials.monomials);
        let mut ranks = control.filled(monomials.len(), NONE)?;
        self.terms.iter().for_each(|&monomial| ranks[monomial as usize] = 0);
        let mut used = control.collect((0..monomials.len() as u32).filter(|&id| ranks[id as usize] == 0))?;
        let largest = monomials.flat().iter().copied().max().unwrap_or(0);
        with_widening(order, largest, |packing: Arc<Packing>| {
            let mut packed = control.filled(monomials.len() * packing.words(), 0)?;
            for (exponents, words) in monomials.iter().zip(packed.chunks_exact_mut(packing.words())) {
                self.pace.tick(8 * exponents.len())?;
                packing.pack(exponents, words)?;
            }
            let words = |id: u32| &packed[id as usize * packing.words()..][..packing.words()];
            control.sort(&mut used, &|&a, &b| packing.compare(words(b), words(a)))
        })?;
        let mut sorted = Monomials::new(monomials.width(), control);
        for &id in used.iter() {
            self.pace.tick(32 + monomials.width())?;
            ranks[id as usize] = sorted.push(&monomials[id])?;
        }
        Ok((ranks, sorted))
    }

    pub fn finish(mut self, order: &TermOrder) -> Result<List<F::Element>> {
        let (control, field) = (self.control, self.field);
        let (ranks, monomials) = self.rank(order)?;
        let (mut start, mut kept, mut unsorted) = (0, 0, control.buf());
        for end in self.ends.iter_mut() {
            let range = std::mem::replace(&mut start, *end)..*end;
            for term in range.clone() {
                self.pace.tick(8)?;
                self.terms[term] = ranks[self.terms[term] as usize];
            }
            if !self.terms[range.clone()].is_sorted() {
                for term in range.clone() {
                    self.pace.tick(16)?;
                    unsorted.push((
                        self.terms[term],
                        std::mem::replace(&mut self.coefficients[term], field.small(0)),
                    ))?;
                }
                control.sort(&mut unsorted, &|a, b| a.0.cmp(&b.0))?;
                for (term, sorted) in range.clone().zip(unsorted.drain(..)) {
                    (self.terms[term], self.coefficients[term]) = sorted;
                }
            }
            for term in range.clone() {
                self.pace.tick(4)?;
                if term + 1 < range.end && self.terms[term] == self.terms[term + 1] {
                    let (this, next) = (&self.coefficients[term], &self.coefficients[term + 1]);
                    self.coefficients[term + 1] = field.add(this, next, &mut self.pace)?;
                    self.coefficients[term] = field.small(0);
                } else if !field.is_zero(&self.coefficients[term]) {
                    self.terms[kept] = self.terms[term];
                    self.coefficients.swap(kept, term);
                    kept += 1;
                }
            }
            *end = kept;
        }
        self.terms.truncate(kept);
        self.coefficients.truncate(kept);
        let shape = Arc::new(Shape { monomials, terms: self.terms, ends: self.ends });
        Ok(List { shape, coefficients: self.coefficients, _digits: self.digits })
    }
}
