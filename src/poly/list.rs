//! Lists of polynomials in flat arrays: the form in which the layers hand them to each other.

use super::{ExponentVectors, Integers, ListBuilder, MonomialId, Rearrangement, TermOrder};
use crate::control::{Buf, Charge, Control};
use crate::error::Result;
use crate::field::{Field, Polynomial, PrimeField, Rationals, Term, common_denominator};
use crate::index::IdVec;
use num_bigint::BigInt;
use num_rational::BigRational;
use std::ops::Range;
use std::sync::Arc;

pub(crate) fn total_degree(exponents: &[u32]) -> u64 {
    exponents.iter().map(|&e| u64::from(e)).sum()
}

/// The monomials of a list, which its images modulo different primes share.
pub(crate) struct Shape {
    /// Distinct exponent vectors, in no particular order.
    pub monomials: ExponentVectors,
    /// The monomial of every term. Those of one polynomial decrease.
    pub terms: Buf<MonomialId>,
    /// Where each polynomial's terms end.
    pub ends: Buf<usize>,
}

impl Shape {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn variables(&self) -> usize {
        self.monomials.width()
    }

    #[inline]
    pub fn range(&self, polynomial: usize) -> Range<usize> {
        polynomial
            .checked_sub(1)
            .map_or(0, |before| self.ends[before])..self.ends[polynomial]
    }

    pub fn ranges(&self) -> impl ExactSizeIterator<Item = Range<usize>> + '_ {
        (0..self.len()).map(|polynomial| self.range(polynomial))
    }

    #[inline]
    pub fn exponents(&self, term: usize) -> &[u32] {
        &self.monomials[self.terms[term]]
    }

    /// The leading monomials of the nonzero polynomials.
    pub fn leads(&self) -> impl Iterator<Item = &[u32]> {
        self.ranges()
            .filter(|range| !range.is_empty())
            .map(|range| self.exponents(range.start))
    }

    pub fn largest_exponent(&self) -> u32 {
        self.monomials.flat().iter().copied().max().unwrap_or(0)
    }

    /// The highest total degree of a polynomial's terms.
    pub fn degree(&self, polynomial: usize) -> u64 {
        self.range(polynomial)
            .map(|term| total_degree(self.exponents(term)))
            .max()
            .unwrap_or(0)
    }

    pub fn is_homogeneous(&self, control: &Control) -> Result<bool> {
        let degrees: IdVec<MonomialId, u64> = control
            .collect(self.monomials.iter().map(total_degree))?
            .into();
        let is_level = |pair: &[MonomialId]| degrees[pair[0]] == degrees[pair[1]];
        Ok(self
            .ranges()
            .all(|range| self.terms[range].windows(2).all(is_level)))
    }

    pub fn same_as(&self, other: &Self) -> bool {
        let same_numbering =
            || self.terms[..] == other.terms[..] && self.monomials.flat() == other.monomials.flat();
        let same_terms =
            || (0..self.terms.len()).all(|term| self.exponents(term) == other.exponents(term));
        std::ptr::eq(self, other)
            || (self.ends[..] == other.ends[..] && (same_numbering() || same_terms()))
    }
}

pub(crate) struct List<C> {
    pub shape: Arc<Shape>,
    pub coefficients: Buf<C>,
    /// Held for the coefficients' digits.
    pub _digits: Charge,
}

impl<C: Clone> List<C> {
    pub fn len(&self) -> usize {
        self.shape.len()
    }

    pub fn terms(&self, polynomial: usize) -> impl ExactSizeIterator<Item = (&[u32], &C)> {
        self.shape
            .range(polynomial)
            .map(|term| (self.shape.exponents(term), &self.coefficients[term]))
    }

    /// The chosen polynomials under `order`, homogenised or dehomogenised as [`Rearrangement::new`] says.
    pub fn select<F: Field<Element = C>>(
        &self,
        polynomials: impl IntoIterator<Item = usize>,
        field: F,
        order: &TermOrder,
        control: &Control,
    ) -> Result<Self> {
        Rearrangement::new(&self.shape, polynomials, order, control)?.apply(self, field, control)
    }

    /// [`Self::select`] of all the polynomials.
    pub fn in_order<F: Field<Element = C>>(
        &self,
        field: F,
        order: &TermOrder,
        control: &Control,
    ) -> Result<Self> {
        self.select(0..self.len(), field, order, control)
    }

    /// The list of a shape with these coefficients.
    pub fn collect<F: Field<Element = C>>(
        shape: Arc<Shape>,
        values: impl Iterator<Item = Result<C>>,
        field: F,
        control: &Control,
    ) -> Result<Self> {
        let mut coefficients = control.buf();
        let mut digits = control.charge();
        let mut pace = control.pace();
        coefficients.reserve(shape.terms.len())?;
        for value in values {
            let value = value?;
            pace.tick(50 + field.heap_bytes(&value))?;
            digits.add(field.heap_bytes(&value))?;
            coefficients.push(value)?;
        }
        Ok(Self {
            shape,
            coefficients,
            _digits: digits,
        })
    }

    /// A polynomial of a list in lex as one in a tower's parameters, with these values.
    pub fn in_parameters(
        &self,
        index: usize,
        values: impl IntoIterator<Item = BigInt>,
    ) -> Polynomial {
        let term = |((exponents, _), value): ((&[u32], _), _)| Term {
            exponents: exponents.into(),
            value,
        };
        self.terms(index).zip(values).map(term).collect()
    }

    /// This list followed by another.
    pub fn joined<F: Field<Element = C>>(
        &self,
        other: &Self,
        field: F,
        order: &TermOrder,
        control: &Control,
    ) -> Result<Self> {
        let mut builder = ListBuilder::new(field, order.variables, control)?;
        builder.append(self)?;
        builder.append(other)?;
        builder.finish(order)
    }
}

impl<C: Copy> List<C> {
    /// A list whose coefficients hold no memory of their own.
    pub fn new(shape: Arc<Shape>, coefficients: Buf<C>, control: &Control) -> Self {
        Self {
            shape,
            coefficients,
            _digits: control.charge(),
        }
    }

    pub fn copy(&self, control: &Control) -> Result<Self> {
        let coefficients = control.collect(self.coefficients.iter().copied())?;
        Ok(Self::new(self.shape.clone(), coefficients, control))
    }
}

impl List<BigRational> {
    /// Two polynomials [in the parameters](Self::in_parameters), times their common denominator.
    pub fn integral_pair(&self, indices: [usize; 2], control: &Control) -> Result<[Polynomial; 2]> {
        let fractions = indices.map(|index| &self.coefficients[self.shape.range(index)]);
        let denominator = common_denominator(fractions.into_iter().flatten(), &mut control.pace())?;
        let integral = |which: usize| {
            let integers = Integers::of_fractions(fractions[which], &denominator, control)?;
            Ok(self.in_parameters(indices[which], integers.iter().cloned()))
        };
        Ok([integral(0)?, integral(1)?])
    }

    /// The image modulo a prime, unless the prime divides a numerator or a denominator.
    pub fn modulo(&self, field: PrimeField, control: &Control) -> Result<Option<List<u64>>> {
        let mut coefficients = control.buf();
        let mut pace = control.pace();
        coefficients.reserve(self.coefficients.len())?;
        for coefficient in self.coefficients.iter() {
            pace.tick(100 + 4 * Rationals.heap_bytes(coefficient))?;
            match field.of_rational(coefficient) {
                None | Some(0) => return Ok(None),
                Some(residue) => coefficients.push(residue)?,
            }
        }
        Ok(Some(List::new(self.shape.clone(), coefficients, control)))
    }
}
