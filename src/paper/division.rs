//! Normal forms and interreduction, which the paper takes as given.

use super::polynomial::{Algebra, Polynomial};
use crate::control::Buf;
use crate::error::Result;
use crate::field::Field;
use crate::index::Id;
use crate::poly::{DivisorIndex, MonomialId, Table};

/// Monic polynomials, of which the first that fits reduces a term.
pub(super) struct Divisors<F: Field> {
    pub polynomials: Buf<Polynomial<F>>,
    leads: DivisorIndex,
}

impl<F: Field> Divisors<F> {
    pub fn new(algebra: &Algebra<F>) -> Self {
        Self {
            polynomials: algebra.control.buf(),
            leads: DivisorIndex::new(algebra.packing, algebra.control),
        }
    }

    pub fn push(&mut self, p: &Polynomial<F>, algebra: &mut Algebra<F>) -> Result<()> {
        self.leads.push(p.lt())?;
        self.polynomials.push(algebra.monic(p)?)
    }
}

impl<F: Field> Algebra<'_, F> {
    pub fn normal_form(&mut self, p: &Polynomial<F>, basis: &Divisors<F>) -> Result<Polynomial<F>> {
        let Self {
            field,
            packing,
            control,
            ..
        } = *self;
        let mut remainder = self.zero();
        let mut product = self.one()?;
        let mut digits = control.charge();
        // What is left to divide: a coefficient for each monomial met, and those not yet looked at, increasing.
        let mut monomials = Table::new(packing.words(), control)?;
        let mut values = control.buf();
        for (monomial, coefficient) in p.terms() {
            self.pace.tick(64)?;
            monomials.intern(monomial, control)?;
            values.push(coefficient.clone())?;
        }
        let mut waiting = control.collect(MonomialId::first(values.len()).rev())?;
        while let Some(id) = waiting.pop() {
            let value = std::mem::replace(&mut values[id.index()], field.small(0));
            if field.is_zero(&value) {
                continue;
            }
            self.pace.tick(basis.leads.query_cost())?;
            digits.raise_to(values.len() * field.heap_bytes(&value))?;
            let Some(divisor) = basis.leads.find_divisor(&monomials[id], |_| true) else {
                remainder.push(field, &monomials[id], value)?;
                continue;
            };
            let q = &basis.polynomials[divisor.index()];
            let c = field.neg(&value);
            let u = self.quotient(&monomials[id], q.lt())?;
            self.reductions += 1;
            for (factor, coefficient) in q.terms().skip(1) {
                packing.multiply(&u, factor, &mut product)?;
                let id = monomials.intern(&product, control)?;
                let term = field.mul(&c, coefficient, &mut self.pace)?;
                if let Some(value) = values.get_mut(id.index()) {
                    *value = field.add(value, &term, &mut self.pace)?;
                } else {
                    self.pace.tick(64 + waiting.len() / 8)?;
                    values.push(term)?;
                    waiting.insert(
                        waiting.partition_point(|&other| {
                            packing.compare(&monomials[other], &product).is_lt()
                        }),
                        id,
                    )?;
                }
            }
        }
        Ok(remainder)
    }

    /// The reduced basis, by increasing lead, from a Gröbner basis.
    pub fn interreduction<'p>(
        &mut self,
        basis: impl Iterator<Item = &'p Polynomial<F>>,
    ) -> Result<Divisors<F>>
    where
        F: 'p,
    {
        let mut sorted = self.control.collect(basis.enumerate())?;
        let mut reduced = Divisors::new(self);
        self.control.sort(&mut sorted, &|a, b| {
            self.packing.compare(a.1.lt(), b.1.lt()).then(a.0.cmp(&b.0))
        })?;
        for (_, p) in sorted.iter() {
            self.pace.tick(reduced.leads.query_cost())?;
            if !reduced.leads.has_divisor(p.lt()) {
                reduced.push(&self.normal_form(p, &reduced)?, self)?;
            }
        }
        Ok(reduced)
    }
}
