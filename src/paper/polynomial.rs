//! Polynomials one at a time, over any field: sums and multiples.

use crate::control::{Buf, Charge, Control, Pace};
use crate::error::Result;
use crate::field::Field;
use crate::index::Id;
use crate::poly::{List, ListBuilder, MonomialId, Monomials, Packing};
use std::cmp::Ordering;
use std::sync::Arc;

pub(super) type Monomial = Buf<u64>;

/// Terms from the largest down.
pub(super) struct Polynomial<F: Field> {
    monomials: Monomials,
    coefficients: Buf<F::Element>,
    digits: Charge,
}

impl<F: Field> Polynomial<F> {
    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    pub fn lt(&self) -> &[u64] {
        &self.monomials[MonomialId::new(0)]
    }

    pub fn lc(&self) -> &F::Element {
        &self.coefficients[0]
    }

    pub fn terms(&self) -> impl Iterator<Item = (&[u64], &F::Element)> {
        self.monomials.iter().zip(self.coefficients.iter())
    }

    pub fn push(&mut self, field: F, monomial: &[u64], coefficient: F::Element) -> Result<()> {
        self.digits.add(field.heap_bytes(&coefficient))?;
        self.monomials.push(monomial)?;
        self.coefficients.push(coefficient)
    }
}

pub(super) struct Algebra<'a, F: Field> {
    pub field: F,
    pub packing: &'a Arc<Packing>,
    pub control: &'a Control,
    pub pace: Pace<'a>,
    /// Subtractions of a multiple of one polynomial from another, other than in making S-polynomials.
    pub reductions: u64,
}

impl<'a, F: Field> Algebra<'a, F> {
    pub fn new(field: F, packing: &'a Arc<Packing>, control: &'a Control) -> Self {
        Self {
            field,
            packing,
            control,
            pace: control.pace(),
            reductions: 0,
        }
    }

    pub fn one(&self) -> Result<Monomial> {
        self.control.filled(self.packing.words(), 0)
    }

    pub fn product(&self, a: &[u64], b: &[u64]) -> Result<Monomial> {
        let mut product = self.one()?;
        self.packing.multiply(a, b, &mut product)?;
        Ok(product)
    }

    pub fn quotient(&self, multiple: &[u64], divisor: &[u64]) -> Result<Monomial> {
        let mut quotient = self.one()?;
        self.packing.divide(multiple, divisor, &mut quotient);
        Ok(quotient)
    }

    pub fn lcm(&self, a: &[u64], b: &[u64]) -> Result<Monomial> {
        let mut lcm = self.one()?;
        self.packing.lcm(a, b, &mut lcm)?;
        Ok(lcm)
    }

    pub fn zero(&self) -> Polynomial<F> {
        let monomials = Monomials::new(self.packing.words(), self.control);
        Polynomial {
            monomials,
            coefficients: self.control.buf(),
            digits: self.control.charge(),
        }
    }

    /// The nonzero polynomials of a list.
    pub fn import(&mut self, list: &List<F::Element>) -> Result<Buf<Polynomial<F>>> {
        let mut polynomials = self.control.buf();
        let mut monomial = self.one()?;
        for index in 0..list.len() {
            let mut polynomial = self.zero();
            for (exponents, coefficient) in list.terms(index) {
                self.pace.tick(64 + 8 * exponents.len())?;
                self.packing.pack(exponents, &mut monomial)?;
                polynomial.push(self.field, &monomial, coefficient.clone())?;
            }
            polynomials.extend((!polynomial.is_zero()).then_some(polynomial))?;
        }
        Ok(polynomials)
    }

    /// Appends terms to a list as one polynomial, with any variable that the list lacks set to 1.
    pub fn export<'t>(
        &self,
        terms: impl Iterator<Item = (&'t [u64], F::Element)>,
        builder: &mut ListBuilder<F>,
    ) -> Result<()> {
        let variables = builder.variables();
        for (monomial, coefficient) in terms {
            builder.term(
                &self
                    .control
                    .collect(self.packing.unpack(monomial).take(variables))?,
                coefficient,
            )?;
        }
        builder.end_polynomial()
    }

    pub fn export_polynomial(&self, p: &Polynomial<F>, builder: &mut ListBuilder<F>) -> Result<()> {
        self.export(
            p.terms()
                .map(|(monomial, coefficient)| (monomial, coefficient.clone())),
            builder,
        )
    }

    /// `p + c u q`.
    pub fn add_multiple(
        &mut self,
        p: &Polynomial<F>,
        c: &F::Element,
        u: &[u64],
        q: &Polynomial<F>,
    ) -> Result<Polynomial<F>> {
        let field = self.field;
        let mut sum = self.zero();
        let mut monomial = self.one()?;
        let most = p.coefficients.len() + q.coefficients.len();
        sum.monomials.reserve(most)?;
        sum.coefficients.reserve(most)?;
        self.pace.tick(most * 8 * monomial.len())?;
        let mut own = p.terms().peekable();
        for (factor, coefficient) in q.terms() {
            self.packing.multiply(u, factor, &mut monomial)?;
            while let Some((larger, value)) =
                own.next_if(|term| self.packing.compare(term.0, &monomial) == Ordering::Greater)
            {
                sum.push(field, larger, value.clone())?;
            }
            let mut value = field.mul(c, coefficient, &mut self.pace)?;
            if let Some((_, like)) = own.next_if(|term| *term.0 == *monomial) {
                value = field.add(&value, like, &mut self.pace)?;
            }
            if !field.is_zero(&value) {
                sum.push(field, &monomial, value)?;
            }
        }
        for (monomial, value) in own {
            sum.push(field, monomial, value.clone())?;
        }
        Ok(sum)
    }

    pub fn monic(&mut self, p: &Polynomial<F>) -> Result<Polynomial<F>> {
        if p.is_zero() {
            return Ok(self.zero());
        }
        self.add_multiple(&self.zero(), &self.field.inverse(p.lc()), &self.one()?, p)
    }

    /// `p` less the multiple of the monic `q` that cancels its leading term.
    pub fn top_reduce(&mut self, p: &Polynomial<F>, q: &Polynomial<F>) -> Result<Polynomial<F>> {
        self.reductions += 1;
        self.add_multiple(
            p,
            &self.field.neg(p.lc()),
            &self.quotient(p.lt(), q.lt())?,
            q,
        )
    }
}
