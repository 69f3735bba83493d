//! Multiplying out the products and powers of bracketed sums.

use super::monomials::{Monomial, MonomialTable};
use super::numbers::Numbers;
use crate::control::{Buf, Charge, Control, Pace};
use crate::error::Result;
use crate::field::Field;
use crate::index::{IdVec, Maybe};
use crate::poly::{List, ListBuilder, MonomialId, TermOrder};

pub(super) struct Term<C> {
    pub monomial: Monomial,
    pub coefficient: C,
}

/// Terms in no particular order.
pub(super) struct Sum<F: Field> {
    pub terms: Buf<Term<F::Element>>,
    digits: Charge,
}

impl<F: Field> Sum<F> {
    pub fn new(control: &Control) -> Self {
        Self {
            terms: control.buf(),
            digits: control.charge(),
        }
    }

    pub fn push(&mut self, field: F, term: Term<F::Element>) -> Result<()> {
        self.digits.add(field.heap_bytes(&term.coefficient))?;
        self.terms.push(term)
    }

    fn drop_zeros(&mut self, field: F) {
        self.terms.retain(|term| !field.is_zero(&term.coefficient));
    }
}

pub(super) struct Expansion<'c, F: Field> {
    pub field: F,
    pub numbers: Numbers<'c, F>,
    pub monomials: MonomialTable<'c>,
    control: &'c Control,
    pace: Pace<'c>,
    /// By monomial, its place in the sum being collected. Entries from earlier sums are stale.
    places: IdVec<Monomial, u32>,
    builder: ListBuilder<'c, F>,
    /// By monomial, its number in the builder, once a finished polynomial has used it.
    built: IdVec<Monomial, Maybe<MonomialId>>,
    /// Room for an exponent vector. It is zero between uses.
    exponents: Buf<u32>,
}

/// The binomial coefficient of `n + k` over `k`.
fn compositions(n: f64, k: usize) -> f64 {
    (1..=k).fold(1.0, |value, i| value * (n + i as f64) / i as f64)
}

impl<'c, F: Field> Expansion<'c, F> {
    /// For a text of so many bytes.
    pub fn new(field: F, variables: usize, bytes: usize, control: &'c Control) -> Result<Self> {
        Ok(Self {
            field,
            numbers: Numbers::new(field, bytes, control),
            monomials: MonomialTable::new(control)?,
            control,
            pace: control.pace(),
            places: control.buf().into(),
            builder: ListBuilder::new(field, variables, control)?,
            built: control.buf().into(),
            exponents: control.filled(variables, 0)?,
        })
    }

    /// Adds a term to the like one, if the sum has any. Only one sum can be collected at a time.
    fn add_term(&mut self, sum: &mut Sum<F>, term: Term<F::Element>) -> Result<()> {
        self.places.resize(self.monomials.len(), 0)?;
        let place = &mut self.places[term.monomial];
        match sum.terms.get_mut(*place as usize) {
            Some(like) if like.monomial == term.monomial => {
                like.coefficient =
                    self.field
                        .add(&like.coefficient, &term.coefficient, &mut self.pace)?;
                Ok(())
            }
            _ => {
                *place = sum.terms.len() as u32;
                sum.push(self.field, term)
            }
        }
    }

    /// The sum with like terms added and zero terms left out.
    fn add_like_terms(&mut self, mut terms: Sum<F>) -> Result<Sum<F>> {
        let mut sum = Sum::new(self.control);
        for term in terms.terms.drain(..) {
            self.pace.tick(16)?;
            self.add_term(&mut sum, term)?;
        }
        sum.drop_zeros(self.field);
        Ok(sum)
    }

    /// The contents of a bracket, with like terms added.
    pub fn close_bracket(&mut self, terms: Sum<F>) -> Result<Sum<F>> {
        self.numbers.spend(terms.terms.len() as f64)?;
        self.add_like_terms(terms)
    }

    pub fn as_constant(&self, sum: &Sum<F>) -> Option<F::Element> {
        match &sum.terms[..] {
            [] => Some(self.field.small(0)),
            [term] if self.monomials.degree(term.monomial) == 0 => Some(term.coefficient.clone()),
            _ => None,
        }
    }

    fn term_product(
        &mut self,
        a: &Term<F::Element>,
        b: &Term<F::Element>,
    ) -> Result<Term<F::Element>> {
        let known = self.monomials.len();
        let monomial = self.monomials.product(a.monomial, b.monomial)?;
        // A new monomial may come to need a whole exponent vector.
        let size = if self.monomials.len() > known {
            self.exponents.len()
        } else {
            self.monomials.powers(monomial).len()
        };
        self.numbers.spend((1 + size / 16) as f64)?;
        self.pace.tick(64 + 8 * size)?;
        let coefficient = self.numbers.times(&a.coefficient, &b.coefficient)?;
        Ok(Term {
            monomial,
            coefficient,
        })
    }

    pub fn product(
        &mut self,
        left: &[Term<F::Element>],
        right: &[Term<F::Element>],
    ) -> Result<Sum<F>> {
        self.numbers
            .require(left.len() as f64 * right.len() as f64)?;
        let mut product = Sum::new(self.control);
        for a in left {
            for b in right {
                let term = self.term_product(a, b)?;
                self.add_term(&mut product, term)?;
            }
        }
        product.drop_zeros(self.field);
        Ok(product)
    }

    fn one(&mut self) -> Result<Sum<F>> {
        let monomial = self.monomials.of_powers(&[])?;
        let mut one = Sum::new(self.control);
        one.push(
            self.field,
            Term {
                monomial,
                coefficient: self.field.small(1),
            },
        )?;
        Ok(one)
    }

    /// An upper bound on the terms of a power: by the multinomial theorem, by its degree, or by its box.
    fn terms_of_power(&self, base: &[Term<F::Element>], exponent: u32) -> Result<f64> {
        let exponent = f64::from(exponent);
        let mut powers = self.control.buf();
        let mut degree = 0;
        for term in base {
            powers.extend_from_slice(self.monomials.powers(term.monomial))?;
            degree = degree.max(self.monomials.degree(term.monomial));
        }
        self.control.sort(&mut powers, &|a, b| {
            (a.variable, a.exponent).cmp(&(b.variable, b.exponent))
        })?;
        let mut variables = 0;
        let mut box_size = 1.0;
        for of_variable in powers.chunk_by(|a, b| a.variable == b.variable) {
            let highest = of_variable[of_variable.len() - 1].exponent;
            variables += 1;
            box_size *= exponent * f64::from(highest) + 1.0;
        }
        let by_multinomials = compositions(exponent, base.len().saturating_sub(1));
        let by_degree = compositions(exponent * degree as f64, variables);
        Ok(by_multinomials.min(by_degree).min(box_size))
    }

    /// The same bound modulo `p`, where each digit of the exponent in base `p` gives a factor of its own.
    fn terms_of_power_modulo(
        &self,
        base: &[Term<F::Element>],
        exponent: u32,
        p: u32,
    ) -> Result<f64> {
        let mut by_digits = 1.0;
        let mut digits = exponent;
        while digits > 0 {
            by_digits *= self.terms_of_power(base, digits % p)?;
            digits /= p;
        }
        Ok(by_digits.min(self.terms_of_power(base, exponent)?))
    }

    /// `(first + rest)^exponent` by the binomial theorem. The exponent is below a positive characteristic.
    fn binomial_power(
        &mut self,
        first: &Term<F::Element>,
        rest: &[Term<F::Element>],
        exponent: u32,
    ) -> Result<Sum<F>> {
        let field = self.field;
        // The powers of `rest` grow, so on average one has only a part of the last one's terms.
        let average_terms = self.terms_of_power(rest, exponent)? / (rest.len() + 1).min(4) as f64;
        self.numbers
            .require(f64::from(exponent) * rest.len() as f64 * average_terms)?;

        let inverse = field.inverse(&first.coefficient);
        let mut coefficient = self.numbers.constant_power(&first.coefficient, exponent)?;
        let mut power_of_rest = self.one()?;
        let mut terms = Sum::new(self.control);
        let mut collected = 0;
        for k in 0..=exponent {
            if k > 0 {
                power_of_rest = self.product(&power_of_rest.terms, rest)?;
                let numerator = field.small((exponent - k + 1).into());
                let ratio = self
                    .numbers
                    .times(&numerator, &field.inverse(&field.small(k.into())))?;
                let ratio = self.numbers.times(&ratio, &inverse)?;
                coefficient = self.numbers.times(&coefficient, &ratio)?;
            }
            let monomial = self.monomials.power(first.monomial, exponent - k)?;
            let factor = Term {
                monomial,
                coefficient: coefficient.clone(),
            };
            for term in power_of_rest.terms.iter() {
                let product = self.term_product(&factor, term)?;
                terms.push(field, product)?;
            }
            // Collecting now and then keeps the memory in proportion to the result.
            if terms.terms.len() > 2 * collected {
                terms = self.add_like_terms(terms)?;
                collected = terms.terms.len();
            }
        }
        self.add_like_terms(terms)
    }

    /// A power of a sum that has no like terms and no zero terms.
    pub fn power(&mut self, base: &Sum<F>, exponent: u32) -> Result<Sum<F>> {
        let Some((first, rest)) = base.terms.split_first() else {
            return if exponent == 0 {
                self.one()
            } else {
                Ok(Sum::new(self.control))
            };
        };
        if rest.is_empty() {
            let monomial = self.monomials.power(first.monomial, exponent)?;
            let coefficient = self.numbers.constant_power(&first.coefficient, exponent)?;
            let mut power = Sum::new(self.control);
            power.push(
                self.field,
                Term {
                    monomial,
                    coefficient,
                },
            )?;
            return Ok(power);
        }
        let Some(p) = self.field.small_characteristic().filter(|&p| p <= exponent) else {
            return self.binomial_power(first, rest, exponent);
        };
        // Modulo p, a p-th power is taken term by term (Frobenius).
        self.numbers
            .require(self.terms_of_power_modulo(&base.terms, exponent, p)?)?;
        let mut high = self.power(base, exponent / p)?;
        for term in high.terms.iter_mut() {
            self.pace.tick(64)?;
            term.monomial = self.monomials.power(term.monomial, p)?;
            term.coefficient = self.numbers.constant_power(&term.coefficient, p)?;
        }
        let low = self.binomial_power(first, rest, exponent % p)?;
        self.product(&high.terms, &low.terms)
    }

    /// A monomial's number in the builder.
    fn build(&mut self, monomial: Monomial) -> Result<MonomialId> {
        self.built.resize(self.monomials.len(), Maybe::NONE)?;
        if let Some(number) = self.built[monomial].get() {
            return Ok(number);
        }
        let powers = self.monomials.powers(monomial);
        for power in powers {
            self.exponents[power.variable as usize] = power.exponent;
        }
        let number = self.builder.monomial(&self.exponents)?;
        for power in powers {
            self.exponents[power.variable as usize] = 0;
        }
        self.built[monomial] = Maybe::some(number);
        Ok(number)
    }

    /// Appends a polynomial to the list.
    pub fn end_polynomial(&mut self, terms: Sum<F>) -> Result<()> {
        for term in self.add_like_terms(terms)?.terms.drain(..) {
            let number = self.build(term.monomial)?;
            self.builder.numbered_term(number, term.coefficient)?;
        }
        self.builder.end_polynomial()
    }

    pub fn finish(self, order: &TermOrder) -> Result<List<F::Element>> {
        drop(self.monomials);
        self.builder.finish(order)
    }
}
