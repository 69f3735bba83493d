//! Factors of monic polynomials: by multiplicity over any field, and roots and other factors over a finite one.
//!
//! Chance decides only how soon a factor splits, and in which sequence the factors come.

use super::{Dense, DenseArithmetic, Univariate};
use crate::control::Buf;
use crate::error::Result;
use crate::field::{Cardinality, Field};
use crate::random::Random;
use num_traits::ToPrimitive;

/// A monic polynomial without repeated roots, all of which have one multiplicity in another.
pub(crate) struct Layer<F: Field> {
    pub polynomial: Dense<F>,
    pub multiplicity: usize,
}

impl<F: DenseArithmetic> Univariate<'_, F> {
    /// The squarefree decomposition, by Musser's method, by increasing multiplicity.
    pub fn layers(self, monic: &[F::Element]) -> Result<Buf<Layer<F>>> {
        let mut layers = self.control.buf();
        let mut rest = self.copy(monic)?;
        let mut unit = 1;
        while rest.len() > 1 {
            let mut repeated = self.gcd(&rest, &self.derivative(&rest)?)?;
            let mut distinct = self.quotient(&rest, &repeated)?;
            let mut multiplicity = unit;
            while distinct.len() > 1 {
                let higher = self.gcd(&repeated, &distinct)?;
                if higher.len() < distinct.len() {
                    layers.push(Layer {
                        polynomial: self.quotient(&distinct, &higher)?,
                        multiplicity,
                    })?;
                }
                repeated = self.quotient(&repeated, &higher)?;
                distinct = higher;
                multiplicity += unit;
            }
            if repeated.len() == 1 {
                break;
            }
            // The derivative has missed the roots whose multiplicities are multiples of the characteristic.
            let size = self
                .field
                .cardinality()
                .expect("a derivative vanishes only in a finite field");
            let p = size.characteristic.to_usize().expect("it divides a degree");
            let root_exponent = size.characteristic.pow(size.degree - 1);
            let mut pace = self.control.pace();
            rest.clear();
            for value in repeated.iter().step_by(p) {
                rest.push(self.field.raise(value, &root_exponent, &mut pace)?)?;
            }
            unit *= p;
        }
        layers.sort_unstable_by_key(|layer: &Layer<F>| layer.multiplicity);
        Ok(layers)
    }

    /// The product of the different factors.
    pub fn squarefree_part(self, monic: &[F::Element]) -> Result<Dense<F>> {
        let mut part = self.one()?;
        for layer in self.layers(monic)?.iter() {
            part = self.product(&part, &layer.polynomial)?;
        }
        Ok(part)
    }

    /// A proper factor of a product of different irreducibles of one degree, by Cantor and Zassenhaus's method.
    fn split_equal_degrees(
        self,
        monic: &[F::Element],
        degree: usize,
        size: &Cardinality,
        random: &mut Random,
    ) -> Result<Dense<F>> {
        let p = &size.characteristic;
        loop {
            // For roots a shift of the variable is random enough, and cheaper to multiply by.
            let terms = if degree == 1 { 2 } else { monic.len() - 1 };
            let values = (0..terms).map(|_| self.field.random(random));
            let mut conjugate = self.trimmed(self.control.collect(values)?);
            // Modulo each irreducible factor, the trace is a random element of the prime field.
            let mut negated_trace = self.difference(self.control.buf(), &conjugate)?;
            for _ in 1..degree * size.degree as usize {
                conjugate = self.power_modulo(&conjugate, p, monic)?;
                negated_trace = self.difference(negated_trace, &conjugate)?;
            }
            let character = self.power_modulo(&negated_trace, &(p >> 1), monic)?;
            let factor = self.gcd(monic, &self.difference(character, &self.one()?)?)?;
            if 1 < factor.len() && factor.len() < monic.len() {
                return Ok(factor);
            }
        }
    }

    /// A proper factor of a polynomial over a finite field, unless it is irreducible.
    pub fn proper_factor(
        self,
        monic: &[F::Element],
        size: &Cardinality,
    ) -> Result<Option<Dense<F>>> {
        let variable = self.variable()?;
        let mut frobenius = self.variable()?;
        for degree in 1..=(monic.len() - 1) / 2 {
            frobenius = self.power_modulo(&frobenius, &size.elements(), monic)?;
            let factor = self.gcd(monic, &self.difference(self.copy(&frobenius)?, &variable)?)?;
            if factor.len() == monic.len() {
                return self
                    .split_equal_degrees(monic, degree, size, &mut Random::new(0))
                    .map(Some);
            }
            if factor.len() > 1 {
                return Ok(Some(factor));
            }
        }
        Ok(None)
    }

    /// The different roots in a finite field.
    pub fn roots(self, monic: Dense<F>, size: &Cardinality) -> Result<Buf<F::Element>> {
        let distinct = if monic.len() > 2 {
            let variable = self.variable()?;
            let frobenius = self.power_modulo(&variable, &size.elements(), &monic)?;
            self.gcd(&monic, &self.difference(frobenius, &variable)?)?
        } else {
            monic
        };
        let mut roots = self.control.buf();
        let mut unsplit = self.control.collect([distinct])?;
        let mut random = Random::new(0);
        while let Some(factor) = unsplit.pop() {
            match &factor[..] {
                [_] => {}
                [constant, _] => roots.push(self.field.neg(constant))?,
                _ => {
                    let part = self.split_equal_degrees(&factor, 1, size, &mut random)?;
                    unsplit.push(self.quotient(&factor, &part)?)?;
                    unsplit.push(part)?;
                }
            }
        }
        Ok(roots)
    }
}
