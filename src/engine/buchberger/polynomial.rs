//! Polynomials as plain lists of terms.

use crate::control::{Buf, Control};
use crate::error::{Error, Result};
use crate::index::Id;
use crate::matrix::kernel::{Element, Kernel};
use crate::poly::{
    ExponentVectors, Hashed, List, MAX_DEGREE, MonomialId, Monomials, Packing, Shape, Table,
};
use crate::poly::{set_hash, total_degree, unhashed};
use std::sync::Arc;

/// Terms from the largest down.
pub(super) struct Polynomial<K: Kernel> {
    monomials: Monomials,
    pub values: Buf<K::Coef>,
}

impl<K: Kernel> Polynomial<K> {
    pub fn zero(packing: &Packing, control: &Control) -> Self {
        Self {
            monomials: Monomials::new(1 + packing.words(), control),
            values: control.buf(),
        }
    }

    /// One polynomial of a list.
    pub fn import(
        list: &List<Element<K>>,
        index: usize,
        kernel: K,
        packing: &Packing,
        control: &Control,
    ) -> Result<Self> {
        let mut polynomial = Self::zero(packing, control);
        let terms = list.terms(index);
        polynomial.monomials.reserve(terms.len())?;
        polynomial.values.reserve(terms.len())?;
        let mut pace = control.pace();
        for (exponents, &coefficient) in terms {
            pace.tick(16 + 2 * exponents.len())?;
            let id = polynomial.monomials.push_one()?;
            let monomial = polynomial.monomials.get_mut(id);
            packing.pack(exponents, &mut monomial[1..])?;
            set_hash(monomial, packing);
            polynomial.values.push(kernel.encode(coefficient))?;
        }
        Ok(polynomial)
    }

    pub fn len(&self) -> usize {
        self.values.len()
    }

    pub fn is_zero(&self) -> bool {
        self.values.is_empty()
    }

    #[inline]
    pub fn lead(&self) -> &Hashed {
        &self.monomials[MonomialId::new(0)]
    }

    #[inline]
    pub fn terms(&self) -> impl Iterator<Item = (&Hashed, K::Coef)> {
        self.monomials.iter().zip(self.values.iter().copied())
    }

    #[inline]
    pub fn tail(&self) -> impl Iterator<Item = (&Hashed, K::Coef)> {
        self.tail_words()
            .chunks_exact(self.monomials.width())
            .zip(self.values[1..].iter().copied())
    }

    /// The monomials of the tail, one after another.
    #[inline]
    pub fn tail_words(&self) -> &[u64] {
        &self.monomials.flat()[self.monomials.width()..]
    }

    /// The highest degree of a term.
    pub fn degree(&self, packing: &Packing) -> u64 {
        self.terms()
            .map(|(monomial, _)| packing.degree(unhashed(monomial)))
            .max()
            .unwrap_or(0)
    }

    /// Appends a term that is below all the others.
    #[inline]
    pub fn push(&mut self, monomial: &Hashed, value: K::Coef) -> Result<()> {
        self.monomials.push(monomial)?;
        self.values.push(value)
    }

    pub fn make_monic(&mut self, kernel: K) {
        if self.values[0] != kernel.one() {
            let inverse = kernel.reciprocal(self.values[0]);
            kernel.scale(&mut self.values, inverse);
        }
    }

    /// Moves the terms into a polynomial that has just room for them. This one keeps its memory.
    pub fn take(&mut self, control: &Control) -> Result<Self> {
        let taken = Self {
            monomials: self.monomials.copy(control)?,
            values: control.collect(self.values.iter().copied())?,
        };
        self.monomials.clear();
        self.values.clear();
        Ok(taken)
    }
}

/// The list of some polynomials.
pub(super) fn export<'a, K: Kernel>(
    polynomials: impl Iterator<Item = &'a Polynomial<K>> + Clone,
    kernel: K,
    packing: &Packing,
    control: &Control,
) -> Result<List<Element<K>>> {
    let mut table: Table = Table::new(packing.words(), control)?;
    let mut terms = control.buf();
    let mut coefficients = control.buf();
    let mut ends = control.buf();
    let total = polynomials.clone().map(Polynomial::len).sum();
    terms.reserve(total)?;
    coefficients.reserve(total)?;
    let mut pace = control.pace();
    for polynomial in polynomials {
        for (monomial, value) in polynomial.terms() {
            pace.tick(16 + monomial.len())?;
            terms.push(table.intern(unhashed(monomial), control)?)?;
            coefficients.push(kernel.decode(value))?;
        }
        ends.push(terms.len())?;
    }
    let mut monomials = ExponentVectors::new(packing.variables(), control);
    monomials.reserve(table.len())?;
    for monomial in table.monomials.iter() {
        pace.tick(8 + packing.variables())?;
        let id = monomials.push_words(packing.unpack(monomial))?;
        if total_degree(&monomials[id]) > MAX_DEGREE {
            return Err(Error::degree_overflow());
        }
    }
    Ok(List::new(
        Arc::new(Shape {
            monomials,
            terms,
            ends,
        }),
        coefficients,
        control,
    ))
}
