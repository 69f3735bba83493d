//! The arithmetic of reading: numbers, and products and powers of bracketed sums, within a budget.

use crate::control::{Buf, Charge, Control, Pace};
use crate::error::{Error, Result};
use crate::field::Field;
use crate::poly::{ListBuilder, MAX_DEGREE, NONE, total_degree};

/// Products of two terms that any text may ask for, and further ones per byte of it.
const PRODUCTS: f64 = (1u64 << 26) as f64;
const PRODUCTS_PER_BYTE: f64 = 16.0;
const MAX_DIGITS: usize = 1_000_000;
const MAX_NUMBER_BYTES: usize = MAX_DIGITS * 5 / 12 + 128;

/// Terms, by their number in the builder.
pub(super) struct Sum<F: Field> {
    pub terms: Buf<(u32, F::Element)>,
    digits: Charge,
}

impl<F: Field> Sum<F> {
    pub fn new(control: &Control) -> Self {
        Self { terms: control.buf(), digits: control.charge() }
    }

    pub fn push(&mut self, field: F, monomial: u32, coefficient: F::Element) -> Result<()> {
        self.digits.add(field.heap_bytes(&coefficient))?;
        self.terms.push((monomial, coefficient))
    }
}

pub(super) struct Expansion<'c, F: Field> {
    pub field: F,
    pub builder: ListBuilder<'c, F>,
    control: &'c Control,
    pace: Pace<'c>,
    budget: f64,
    exponents: Buf<u32>,
    /// By monomial, its place in the sum being collected.
    places: Buf<u32>,
}

fn too_long() -> Error {
    Error::invalid(format!("a number has more than {MAX_DIGITS} digits"))
}

fn too_large() -> Error {
    Error::invalid("the expression is too large to expand: the limit is about 2^26 products of terms")
}

impl<'c, F: Field> Expansion<'c, F> {
    pub fn new(field: F, variables: usize, bytes: usize, control: &'c Control) -> Result<Self> {
        Ok(Self {
            field,
            builder: ListBuilder::new(field, variables, control)?,
            control,
            pace: control.pace(),
            budget: PRODUCTS + PRODUCTS_PER_BYTE * bytes as f64,
            exponents: control.filled(variables, 0)?,
            places: control.buf(),
        })
    }

    fn spend(&mut self, products: f64) -> Result<()> {
        self.budget -= products;
        if self.budget < 0.0 { Err(too_large()) } else { Ok(()) }
    }

    /// What a product of two terms counts for.
    fn term_cost(&self) -> f64 {
        1.0 + (self.exponents.len() / 16) as f64
    }

    pub fn times(&mut self, a: &F::Element, b: &F::Element) -> Result<F::Element> {
        let bytes = self.field.heap_bytes(a) + self.field.heap_bytes(b);
        if bytes > 2 * MAX_NUMBER_BYTES {
            return Err(too_long());
        }
        self.spend((bytes / 64) as f64)?;
        let product = self.field.mul(a, b, &mut self.pace)?;
        if self.field.heap_bytes(&product) > MAX_NUMBER_BYTES { Err(too_long()) } else { Ok(product) }
    }

    pub fn constant_power(&mut self, base: &F::Element, exponent: u32) -> Result<F::Element> {
        (0..u32::BITS - exponent.leading_zeros()).rev().try_fold(self.field.small(1), |power, bit| {
            let square = self.times(&power, &power)?;
            if exponent >> bit & 1 == 1 { self.times(&square, base) } else { Ok(square) }
        })
    }

    fn natural(&mut self, digits: &[u8]) -> Result<F::Element> {
        if digits.len() <= 19 {
            return Ok(self
                .field
                .small(digits.iter().fold(0, |value, digit| 10 * value + u64::from(digit - b'0'))));
        }
        if digits.len() > MAX_DIGITS {
            return Err(too_long());
        }
        if digits.len() <= 4096 {
            self.pace.tick(8 * digits.len())?;
            return Ok(self.field.natural(num_bigint::BigUint::parse_bytes(digits, 10).unwrap_or_default()));
        }
        let (high, low) = digits.split_at(digits.len() / 2);
        let (shift, high, low) = (
            self.constant_power(&self.field.small(10), low.len() as u32)?,
            self.natural(high)?,
            self.natural(low)?,
        );
        self.field.add(&self.times(&high, &shift)?, &low, &mut self.pace)
    }

    pub fn inverse(&self, divisor: &F::Element) -> Result<F::Element> {
        if self.field.is_zero(divisor) {
            return Err(Error::invalid("a denominator is zero, or vanishes modulo the characteristic"));
        }
        Ok(self.field.inverse(divisor))
    }

    /// The exact value of a number token.
    pub fn number(&mut self, text: &str) -> Result<F::Element> {
        let Some((whole, rest)) = text.split_once('.') else { return self.natural(text.as_bytes()) };
        let (fraction, exponent) = rest.split_once(['e', 'E']).unwrap_or((rest, "0"));
        let mut digits = self.control.collect(whole.bytes().chain(fraction.bytes()))?;
        let mut tens = i64::from(exponent.parse::<i32>().map_err(|_| too_long())?) - fraction.len() as i64;
        while digits.last() == Some(&b'0') {
            digits.pop();
            tens += 1;
        }
        if digits.is_empty() || tens.unsigned_abs() > MAX_DIGITS as u64 {
            return if digits.is_empty() { Ok(self.field.small(0)) } else { Err(too_long()) };
        }
        // In lowest terms, so that 0.5 has a value modulo 5 and 0.2 has one modulo 2.
        let mut powers = [(2, tens), (5, tens)];
        for (prime, power) in &mut powers {
            while *power < 0
                && digits.last().is_some_and(|digit| (digit - b'0').is_multiple_of(*prime))
                && self.field.is_zero(&self.field.small((*prime).into()))
            {
                self.spend(digits.len() as f64 / 16.0)?;
                self.pace.tick(4 * digits.len())?;
                digits.iter_mut().fold(0, |rest, digit| {
                    let value = 10 * rest + (*digit - b'0');
                    *digit = b'0' + value / *prime;
                    value % *prime
                });
                *power += 1;
            }
        }
        powers.into_iter().try_fold(self.natural(&digits)?, |value, (prime, power)| {
            let factor = self.constant_power(&self.field.small(prime.into()), power.unsigned_abs() as u32)?;
            self.times(&value, &if power < 0 { self.inverse(&factor)? } else { factor })
        })
    }

    /// The number of a product of powers of variables.
    pub fn monomial(&mut self, powers: &[(u32, u32)]) -> Result<u32> {
        self.exponents.fill(0);
        for &(variable, exponent) in powers {
            self.exponents[variable as usize] = self.exponents[variable as usize].saturating_add(exponent);
        }
        self.builder.monomial(&self.exponents)
    }

    fn add_term(&mut self, sum: &mut Sum<F>, monomial: u32, coefficient: F::Element) -> Result<()> {
        self.places.resize(self.builder.monomials.len(), NONE)?;
        match sum.terms.get_mut(self.places[monomial as usize] as usize).filter(|term| term.0 == monomial) {
            Some(term) => term.1 = self.field.add(&term.1, &coefficient, &mut self.pace)?,
            None => {
                self.places[monomial as usize] = sum.terms.len() as u32;
                sum.push(self.field, monomial, coefficient)?;
            }
        }
        Ok(())
    }

    /// The sum with like terms added and zero terms left out.
    pub fn collected(&mut self, mut terms: Sum<F>) -> Result<Sum<F>> {
        let mut sum = Sum::new(self.control);
        self.spend(terms.terms.len() as f64)?;
        for (monomial, coefficient) in terms.terms.drain(..) {
            self.pace.tick(16)?;
            self.add_term(&mut sum, monomial, coefficient)?;
        }
        sum.terms.retain(|term| !self.field.is_zero(&term.1));
        Ok(sum)
    }

    pub fn as_constant(&self, sum: &Sum<F>) -> Option<F::Element> {
        match &sum.terms[..] {
            [] => Some(self.field.small(0)),
            [(monomial, value)] if total_degree(&self.builder.monomials[*monomial]) == 0 => {
                Some(value.clone())
            }
            _ => None,
        }
    }

    pub fn product(&mut self, left: &[(u32, F::Element)], right: &[(u32, F::Element)]) -> Result<Sum<F>> {
        self.spend(left.len() as f64 * right.len() as f64 * self.term_cost())?;
        let mut product = Sum::new(self.control);
        for (a, b) in left.iter().flat_map(|a| right.iter().map(move |b| (a, b))) {
            let factors = self.builder.monomials[a.0].iter().zip(&self.builder.monomials[b.0]);
            self.exponents.iter_mut().zip(factors).for_each(|(sum, (a, b))| *sum = a + b);
            let (monomial, coefficient) = (self.builder.monomial(&self.exponents)?, self.times(&a.1, &b.1)?);
            self.add_term(&mut product, monomial, coefficient)?;
        }
        product.terms.retain(|term| !self.field.is_zero(&term.1));
        Ok(product)
    }

    /// An upper bound on the terms of a power: by the multinomial theorem, by its degree, or by its box.
    fn terms_of_power(&self, base: &Sum<F>, exponent: u32) -> f64 {
        let binomial = |n: f64, k: usize| (1..=k).fold(1.0, |value, i| value * (n + i as f64) / i as f64);
        let (exponent, monomials) =
            (f64::from(exponent), || base.terms.iter().map(|term| &self.builder.monomials[term.0]));
        let spans = (0..self.exponents.len())
            .filter_map(|v| monomials().map(|m| m[v]).max())
            .filter(|&span| span > 0);
        let (variables, box_size) = spans
            .fold((0, 1.0), |(count, size), span| (count + 1, size * (exponent * f64::from(span) + 1.0)));
        let degree = monomials().map(total_degree).max().unwrap_or(0) as f64;
        binomial(exponent, base.terms.len().saturating_sub(1))
            .min(binomial(exponent * degree, variables))
            .min(box_size)
    }

    pub fn power(&mut self, base: &Sum<F>, exponent: u32) -> Result<Sum<F>> {
        let mut power = Sum::new(self.control);
        if let [(monomial, coefficient)] = &base.terms[..] {
            let scaled = |&own: &u32| (u64::from(own) * u64::from(exponent)).min(MAX_DEGREE + 1) as u32;
            self.exponents
                .iter_mut()
                .zip(&self.builder.monomials[*monomial])
                .for_each(|(new, own)| *new = scaled(own));
            power.push(
                self.field,
                self.builder.monomial(&self.exponents)?,
                self.constant_power(coefficient, exponent)?,
            )?;
            return Ok(power);
        }
        if base.terms.is_empty() && exponent > 0 {
            return Ok(power);
        }
        let products = base.terms.len() as f64 * self.term_cost() * f64::from(exponent)
            / base.terms.len().clamp(1, 4) as f64;
        if products * self.terms_of_power(base, exponent) > self.budget {
            return Err(too_large());
        }
        power.push(self.field, self.monomial(&[])?, self.field.small(1))?;
        (0..exponent).try_fold(power, |power, _| self.product(&power.terms, &base.terms))
    }
}
