//! Dense polynomials in one variable over any field.

mod arithmetic;
mod factors;
mod interpolation;

pub(crate) use arithmetic::{DenseArithmetic, matrix_product};

use crate::control::{Buf, Control};
use crate::error::Result;
use crate::field::Field;
use num_bigint::BigUint;

/// Coefficients from the constant up. The last is not zero, so the zero polynomial has none.
pub(crate) type Dense<F> = Buf<<F as Field>::Element>;

/// The ring of such polynomials.
#[derive(Clone, Copy)]
pub(crate) struct Univariate<'c, F> {
    pub field: F,
    pub control: &'c Control,
}

pub(crate) struct Division<F: Field> {
    pub quotient: Dense<F>,
    pub remainder: Dense<F>,
}

impl<F: DenseArithmetic> Univariate<'_, F> {
    pub fn trimmed(self, mut values: Buf<F::Element>) -> Dense<F> {
        let last = values.iter().rposition(|value| !self.field.is_zero(value));
        values.truncate(last.map_or(0, |last| last + 1));
        values
    }

    /// Terms that differ only in the exponent of `variable`, from the highest down, as a polynomial in that.
    pub fn of_terms<'a>(
        self,
        terms: impl Iterator<Item = (&'a [u32], &'a F::Element)>,
        variable: usize,
    ) -> Result<Dense<F>>
    where
        F::Element: 'a,
    {
        let mut values = self.control.buf();
        for (exponents, value) in terms {
            let power = exponents[variable] as usize;
            if values.is_empty() {
                self.control
                    .fill_to(&mut values, power + 1, self.field.small(0))?;
            }
            values[power] = value.clone();
        }
        Ok(values)
    }

    pub fn copy(self, polynomial: &[F::Element]) -> Result<Dense<F>> {
        self.control.collect(polynomial.iter().cloned())
    }

    pub fn one(self) -> Result<Dense<F>> {
        self.copy(&[self.field.small(1)])
    }

    pub fn variable(self) -> Result<Dense<F>> {
        self.copy(&[self.field.small(0), self.field.small(1)])
    }

    pub fn difference(self, mut a: Dense<F>, b: &[F::Element]) -> Result<Dense<F>> {
        let mut pace = self.control.pace();
        a.resize(a.len().max(b.len()), self.field.small(0))?;
        for (own, value) in a.iter_mut().zip(b) {
            *own = self.field.add(own, &self.field.neg(value), &mut pace)?;
        }
        Ok(self.trimmed(a))
    }

    pub fn product(self, a: &[F::Element], b: &[F::Element]) -> Result<Dense<F>> {
        if a.is_empty() || b.is_empty() {
            return Ok(self.control.buf());
        }
        self.field.convolve(a, b, self.control)
    }

    pub fn derivative(self, polynomial: &[F::Element]) -> Result<Dense<F>> {
        let mut derivative = self.control.buf();
        let mut pace = self.control.pace();
        for (power, value) in polynomial.iter().enumerate().skip(1) {
            derivative.push(self.field.mul(
                value,
                &self.field.small(power as u64),
                &mut pace,
            )?)?;
        }
        Ok(self.trimmed(derivative))
    }

    pub fn divide(self, mut dividend: Dense<F>, monic: &[F::Element]) -> Result<Division<F>> {
        let degree = monic.len() - 1;
        self.field
            .divide_in_place(&mut dividend, &monic[..degree], self.control)?;
        let quotient = self
            .control
            .collect(dividend.drain(degree.min(dividend.len())..))?;
        Ok(Division {
            quotient,
            remainder: self.trimmed(dividend),
        })
    }

    pub fn quotient(self, dividend: &[F::Element], monic: &[F::Element]) -> Result<Dense<F>> {
        Ok(self.divide(self.copy(dividend)?, monic)?.quotient)
    }

    pub fn product_modulo(
        self,
        a: &[F::Element],
        b: &[F::Element],
        monic: &[F::Element],
    ) -> Result<Dense<F>> {
        Ok(self.divide(self.product(a, b)?, monic)?.remainder)
    }

    pub fn power_modulo(
        self,
        base: &[F::Element],
        exponent: &BigUint,
        monic: &[F::Element],
    ) -> Result<Dense<F>> {
        let mut power = self.one()?;
        for bit in (0..exponent.bits()).rev() {
            power = self.product_modulo(&power, &power, monic)?;
            if exponent.bit(bit) {
                power = self.product_modulo(base, &power, monic)?;
            }
        }
        Ok(power)
    }

    fn scale(self, values: &mut [F::Element], factor: &F::Element) -> Result<()> {
        let mut pace = self.control.pace();
        for value in values {
            *value = self.field.mul(value, factor, &mut pace)?;
        }
        Ok(())
    }

    pub fn divide_each(self, values: &mut [F::Element], divisor: &F::Element) -> Result<()> {
        self.scale(values, &self.field.inverse(divisor))
    }

    /// Zero stays zero.
    pub fn monic(self, mut polynomial: Dense<F>) -> Result<Dense<F>> {
        if let Some(lead) = polynomial.last().cloned() {
            self.divide_each(&mut polynomial, &lead)?;
        }
        Ok(polynomial)
    }

    /// It is monic or zero.
    pub fn gcd(self, a: &[F::Element], b: &[F::Element]) -> Result<Dense<F>> {
        let mut a = self.copy(a)?;
        let mut b = self.copy(b)?;
        while !b.is_empty() {
            let divisor = self.monic(b)?;
            b = self.divide(a, &divisor)?.remainder;
            a = divisor;
        }
        self.monic(a)
    }
}
