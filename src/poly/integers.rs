//! Arrays of big integers whose digits count against the memory limit.

use super::List;
use crate::control::{Buf, Charge, Control};
use crate::error::Result;
use crate::field::{common_denominator, integer_bytes, limbs};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;
use std::ops::{Deref, DerefMut, Range};

/// As a polynomial in one variable, its coefficients go from the constant up.
pub(crate) struct Integers {
    values: Buf<BigInt>,
    digits: Charge,
}

impl Integers {
    pub fn collect(values: impl IntoIterator<Item = BigInt>, control: &Control) -> Result<Self> {
        let mut integers = Self {
            values: control.buf(),
            digits: control.charge(),
        };
        let mut pace = control.pace();
        for value in values {
            pace.tick(50 + limbs(&value))?;
            integers.push(value)?;
        }
        Ok(integers)
    }

    /// Some fractions times a multiple of all their denominators.
    pub fn of_fractions(
        fractions: &[BigRational],
        denominator: &BigInt,
        control: &Control,
    ) -> Result<Self> {
        let mut integers = Self::collect([], control)?;
        let mut pace = control.pace();
        for fraction in fractions {
            pace.tick(
                200 + limbs(denominator) * (limbs(fraction.numer()) + limbs(fraction.denom())),
            )?;
            integers.push(fraction.numer() * (denominator / fraction.denom()))?;
        }
        Ok(integers)
    }

    /// Some polynomials of a list in one variable, times their common denominator.
    pub fn of_univariate(
        list: &List<BigRational>,
        polynomials: Range<usize>,
        control: &Control,
    ) -> Result<Buf<Self>> {
        let terms = polynomials
            .clone()
            .flat_map(|polynomial| list.terms(polynomial));
        let denominator = common_denominator(terms.map(|(_, value)| value), &mut control.pace())?;
        let mut all = control.buf();
        for terms in polynomials.map(|polynomial| list.shape.range(polynomial)) {
            let mut sparse =
                Self::of_fractions(&list.coefficients[terms.clone()], &denominator, control)?;
            let mut values = control.buf();
            for (term, value) in terms.zip(sparse.values.drain(..)).rev() {
                control.fill_to(
                    &mut values,
                    list.shape.exponents(term)[0] as usize,
                    BigInt::zero(),
                )?;
                values.push(value)?;
            }
            all.push(Self {
                values,
                digits: sparse.digits,
            })?;
        }
        Ok(all)
    }

    pub fn push(&mut self, value: BigInt) -> Result<()> {
        self.digits.add(integer_bytes(&value))?;
        self.values.push(value)
    }

    pub fn remove_first(&mut self) {
        self.values.drain(..1);
    }

    /// Counts what the values have grown by.
    pub fn recount(&mut self) -> Result<()> {
        self.digits
            .raise_to(self.values.iter().map(integer_bytes).sum())
    }
}

impl Deref for Integers {
    type Target = [BigInt];

    fn deref(&self) -> &[BigInt] {
        &self.values
    }
}

impl DerefMut for Integers {
    fn deref_mut(&mut self) -> &mut [BigInt] {
        &mut self.values
    }
}
