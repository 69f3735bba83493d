//! The quotient by a zero-dimensional ideal, as a vector space on which the variables act.

use crate::control::{Buf, Control, Pace};
use crate::engine::normal_forms;
use crate::error::Result;
use crate::field::Field;
use crate::index::{Id, IdVec};
use crate::matrix::kernel::{Element, Kernel};
use crate::poly::{ExponentTable, ExponentVectors, List, ListBuilder, MonomialId, TermOrder};

/// A vector without its leading and trailing zeros.
pub(super) struct Dense<K: Kernel> {
    pub start: usize,
    pub values: Buf<K::Coef>,
}

impl<K: Kernel> Dense<K> {
    pub fn new(kernel: K, sums: &[K::Sum], control: &Control) -> Result<Self> {
        Self::trimmed(
            &control.collect(sums.iter().map(|&sum| kernel.reduce(sum)))?,
            control,
        )
    }

    fn trimmed(values: &[K::Coef], control: &Control) -> Result<Self> {
        let is_nonzero = |&value: &K::Coef| !K::is_zero(value);
        let end = values
            .iter()
            .rposition(is_nonzero)
            .map_or(0, |last| last + 1);
        let start = values.iter().position(is_nonzero).unwrap_or(0);
        Ok(Self {
            start,
            values: control.collect(values[start..end].iter().copied())?,
        })
    }

    pub fn subtract_from(
        &self,
        kernel: K,
        sums: &mut [K::Sum],
        factor: K::Coef,
        pace: &mut Pace,
    ) -> Result<()> {
        if K::is_zero(factor) {
            return pace.tick(4);
        }
        kernel.subtract_multiple(&mut sums[self.start..], factor, &self.values);
        pace.tick(8 + self.values.len() * (1 + 4 * kernel.weight()) / 2)
    }
}

pub(super) struct Quotient<'c, K: Kernel> {
    kernel: K,
    basis: List<Element<K>>,
    order: TermOrder,
    control: &'c Control,
    /// The standard monomials, increasing, and then the other monomials whose normal forms are known.
    monomials: ExponentTable,
    forms: IdVec<MonomialId, Dense<K>>,
    dimension: usize,
    /// By variable, its products with the first standard monomials.
    products: Buf<Buf<MonomialId>>,
}

impl<'c, K: Kernel> Quotient<'c, K> {
    /// From a Gröbner basis and its standard monomials.
    pub fn new(
        kernel: K,
        basis: List<Element<K>>,
        order: TermOrder,
        standard: &ExponentVectors,
        control: &'c Control,
    ) -> Result<Self> {
        let mut monomials = ExponentTable::new(order.variables, control)?;
        let mut forms: IdVec<MonomialId, Dense<K>> = control.buf().into();
        for (start, monomial) in standard.iter().enumerate() {
            monomials.intern(monomial, control)?;
            forms.push(Dense {
                start,
                values: control.collect([kernel.one()])?,
            })?;
        }
        let products = control.collect((0..order.variables).map(|_| control.buf()))?;
        Ok(Self {
            kernel,
            basis,
            order,
            control,
            monomials,
            forms,
            dimension: standard.len(),
            products,
        })
    }

    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// Finds the normal forms of a variable times the first `count` standard monomials.
    fn prepare(&mut self, variable: usize, count: usize) -> Result<()> {
        let Self {
            kernel, control, ..
        } = *self;
        let field = kernel.field();
        let mut unknown = ListBuilder::new(field, self.order.variables, control)?;
        let mut exponents = control.filled(self.order.variables, 0)?;
        let products = &mut self.products[variable];
        for standard in MonomialId::first(count).skip(products.len()) {
            exponents.copy_from_slice(&self.monomials[standard]);
            exponents[variable] += 1;
            if self.monomials.find(&exponents).is_none() {
                unknown.term(&exponents, field.small(1))?;
                unknown.end_polynomial()?;
            }
            products.push(self.monomials.intern(&exponents, control)?)?;
        }
        if self.monomials.len() == self.forms.len() {
            return Ok(());
        }

        let forms = normal_forms(
            &self.basis,
            &unknown.finish(&self.order)?,
            field,
            &self.order,
            control,
        )?;
        let places = forms
            .shape
            .monomials
            .iter()
            .map(|monomial| self.monomials.find(monomial));
        let places: IdVec<MonomialId, _> = control.collect(places)?.into();
        for terms in forms.shape.ranges() {
            let mut values = control.filled(self.dimension, K::Coef::default())?;
            for term in terms {
                let place =
                    places[forms.shape.terms[term]].expect("a normal form has standard monomials");
                values[place.index()] = kernel.encode(forms.coefficients[term]);
            }
            self.forms.push(Dense::trimmed(&values, control)?)?;
            control.check()?;
        }
        Ok(())
    }

    /// Adds to `sums` a variable times a vector.
    pub fn multiply(
        &mut self,
        variable: usize,
        vector: &Dense<K>,
        sums: &mut [K::Sum],
    ) -> Result<()> {
        let end = vector.start + vector.values.len();
        if self.products[variable].len() < end {
            // A variable that multiplies more than 1 usually comes to multiply everything.
            self.prepare(variable, if end == 1 { 1 } else { self.dimension })?;
        }
        let mut pace = self.control.pace();
        for (&product, &value) in self.products[variable][vector.start..]
            .iter()
            .zip(vector.values.iter())
        {
            self.forms[product].subtract_from(
                self.kernel,
                sums,
                self.kernel.negative(value),
                &mut pace,
            )?;
        }
        Ok(())
    }
}
