//! The primes that a system over the rationals is reduced by.

use crate::control::{Buf, Control};
use crate::error::Result;
use crate::field::{PrimeField, is_prime};
use crate::poly::{List, Table};
use crate::random::Random;
use num_rational::BigRational;

/// Distinct random primes between 2^30 and 2^31. They depend on the input as well as on the seed, so that no
/// input can be made to suit them.
pub(crate) struct Primes {
    random: Random,
    used: Table,
    /// Primes to give before any other, last first.
    pub(super) planted: Buf<u64>,
}

impl Primes {
    pub fn new(seed: u64, list: &List<BigRational>, control: &Control) -> Result<Self> {
        let (mut random, mut pace) = (Random::new(seed), control.pace());
        for (term, value) in list.coefficients.iter().enumerate() {
            let exponents = list.shape.exponents(term).iter().map(|&exponent| u64::from(exponent));
            for word in
                value.numer().iter_u64_digits().chain(value.denom().iter_u64_digits()).chain(exponents)
            {
                pace.tick(4)?;
                random.absorb(word);
            }
        }
        Ok(Self { random, used: Table::new(1, control)?, planted: control.buf() })
    }

    /// The list modulo the next prime that divides none of its numerators and denominators.
    pub fn next_image(
        &mut self,
        list: &List<BigRational>,
        control: &Control,
    ) -> Result<(PrimeField, List<u64>)> {
        loop {
            let p = self.planted.pop().unwrap_or_else(|| self.random.next() >> 34 | 1 << 30 | 1);
            if is_prime(p) && self.used.find(&[p]).is_none() {
                self.used.intern(&[p], control)?;
                if let Some(image) = list.modulo(PrimeField { p }, control)? {
                    return Ok((PrimeField { p }, image));
                }
            }
        }
    }
}
