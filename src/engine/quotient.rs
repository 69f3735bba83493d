//! The quotient by a zero-dimensional ideal, as a vector space on which the variables act.

use super::normal_forms;
use crate::control::{Buf, Control, Pace};
use crate::error::Result;
use crate::matrix::kernel::Kernel;
use crate::poly::{List, ListBuilder, Monomials, Table, TermOrder};

/// A vector without its leading and trailing zeros.
pub(super) struct Dense<K: Kernel> {
    pub start: usize,
    pub values: Buf<K::Coef>,
}

impl<K: Kernel> Dense<K> {
    pub fn new(kernel: K, sums: &[K::Sum], control: &Control) -> Result<Self> {
        Self::trimmed(&control.collect(sums.iter().map(|&sum| kernel.reduce(sum)))?, control)
    }

    fn trimmed(values: &[K::Coef], control: &Control) -> Result<Self> {
        let is_nonzero = |value: &K::Coef| *value != K::Coef::default();
        let end = values.iter().rposition(is_nonzero).map_or(0, |last| last + 1);
        let start = values.iter().position(is_nonzero).unwrap_or(0);
        Ok(Self { start, values: control.collect(values[start..end].iter().copied())? })
    }

    pub fn subtract_from(
        &self,
        kernel: K,
        sums: &mut [K::Sum],
        factor: K::Coef,
        pace: &mut Pace,
    ) -> Result<()> {
        if factor == K::Coef::default() {
            return pace.tick(8);
        }
        kernel.subtract_multiple(&mut sums[self.start..], factor, &self.values);
        pace.tick(8 + self.values.len())
    }
}

pub(super) struct Quotient<'a, K: Kernel> {
    kernel: K,
    basis: &'a List<u64>,
    order: &'a TermOrder,
    control: &'a Control,
    /// The standard monomials, increasing, and then the other monomials whose normal forms are known.
    monomials: Table<u32>,
    forms: Buf<Dense<K>>,
    dimension: usize,
    /// By variable, its products with the first standard monomials.
    products: Buf<Buf<u32>>,
}

impl<'a, K: Kernel> Quotient<'a, K> {
    pub fn new(
        kernel: K,
        basis: &'a List<u64>,
        order: &'a TermOrder,
        standard: &Monomials<u32>,
        control: &'a Control,
    ) -> Result<Self> {
        let (mut monomials, mut forms) = (Table::new(order.variables, control)?, control.buf());
        for (start, monomial) in standard.iter().enumerate() {
            monomials.intern(monomial, control)?;
            forms.push(Dense { start, values: control.collect([kernel.encode(1)])? })?;
        }
        let products = control.collect((0..order.variables).map(|_| control.buf()))?;
        Ok(Self { kernel, basis, order, control, monomials, forms, dimension: standard.len(), products })
    }

    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// Finds the normal forms of a variable times the first `count` standard monomials.
    fn prepare(&mut self, variable: usize, count: usize) -> Result<()> {
        let Self { kernel, order, control, .. } = *self;
        let mut builder = ListBuilder::new(kernel.field(), order.variables, control)?;
        let (mut exponents, products) = (control.filled(order.variables, 0)?, &mut self.products[variable]);
        for standard in products.len()..count {
            exponents.copy_from_slice(&self.monomials[standard as u32]);
            exponents[variable] += 1;
            if self.monomials.find(&exponents).is_none() {
                builder.term(&exponents, 1)?;
                builder.end_polynomial()?;
            }
            products.push(self.monomials.intern(&exponents, control)?)?;
        }
        if self.monomials.len() == self.forms.len() {
            return Ok(());
        }
        let forms = normal_forms(self.basis, &builder.finish(order)?, kernel.field(), order, control)?;
        let places =
            control.collect(forms.shape.monomials.iter().map(|monomial| self.monomials.find(monomial)))?;
        for terms in forms.shape.ranges() {
            let mut values = control.filled(self.dimension, K::Coef::default())?;
            for term in terms {
                let place =
                    places[forms.shape.terms[term] as usize].expect("a normal form has standard monomials");
                values[place as usize] = kernel.encode(forms.coefficients[term]);
            }
            self.forms.push(Dense::trimmed(&values, control)?)?;
            control.check()?;
        }
        Ok(())
    }

    /// Adds to `sums` a variable times a vector.
    pub fn multiply(&mut self, variable: usize, vector: &Dense<K>, sums: &mut [K::Sum]) -> Result<()> {
        let end = vector.start + vector.values.len();
        if self.products[variable].len() < end {
            // A variable that multiplies more than 1 usually comes to multiply everything.
            self.prepare(variable, if end == 1 { 1 } else { self.dimension })?;
        }
        let mut pace = self.control.pace();
        self.products[variable][vector.start..].iter().zip(vector.values.iter()).try_for_each(
            |(&product, &value)| {
                self.forms[product as usize].subtract_from(
                    self.kernel,
                    sums,
                    self.kernel.negative(value),
                    &mut pace,
                )
            },
        )
    }
}
