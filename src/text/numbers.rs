//! The arithmetic on numbers that reading needs, within a budget.

use crate::control::{Control, Pace};
use crate::error::{Error, Result};
use crate::field::Field;

/// Products of two terms that any text may ask for, and further ones per byte of it.
const PRODUCTS: f64 = (1u64 << 26) as f64;
const PRODUCTS_PER_BYTE: f64 = 16.0;
const MAX_DIGITS: usize = 1_000_000;
const MAX_NUMBER_BYTES: usize = MAX_DIGITS * 5 / 12 + 128;

pub(super) struct Numbers<'c, F: Field> {
    field: F,
    control: &'c Control,
    pace: Pace<'c>,
    /// The products of terms that the rest of the text may ask for.
    budget: f64,
}

fn too_long() -> Error {
    Error::invalid(format!("a number has more than {MAX_DIGITS} digits"))
}

impl<'c, F: Field> Numbers<'c, F> {
    /// For a text of so many bytes.
    pub fn new(field: F, bytes: usize, control: &'c Control) -> Self {
        Self {
            field,
            control,
            pace: control.pace(),
            budget: PRODUCTS + PRODUCTS_PER_BYTE * bytes as f64,
        }
    }

    /// Fails unless the budget has room for so many products.
    pub fn require(&self, products: f64) -> Result<()> {
        if products > self.budget {
            let message =
                "the expression is too large to expand: the limit is about 2^26 products of terms";
            return Err(Error::invalid(message));
        }
        Ok(())
    }

    pub fn spend(&mut self, products: f64) -> Result<()> {
        self.require(products)?;
        self.budget -= products;
        Ok(())
    }

    pub fn times(&mut self, a: &F::Element, b: &F::Element) -> Result<F::Element> {
        let bytes = self.field.heap_bytes(a) + self.field.heap_bytes(b);
        if self.field.longest_number_bytes(a) + self.field.longest_number_bytes(b)
            > 2 * MAX_NUMBER_BYTES
        {
            return Err(too_long());
        }
        self.spend((bytes / 64) as f64)?;
        let product = self.field.mul(a, b, &mut self.pace)?;
        if self.field.longest_number_bytes(&product) > MAX_NUMBER_BYTES {
            Err(too_long())
        } else {
            Ok(product)
        }
    }

    pub fn constant_power(&mut self, base: &F::Element, exponent: u32) -> Result<F::Element> {
        let mut power = self.field.small(1);
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            power = self.times(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = self.times(&power, base)?;
            }
        }
        Ok(power)
    }

    fn natural(&mut self, digits: &[u8]) -> Result<F::Element> {
        if digits.len() <= 19 {
            return Ok(self.field.small(
                digits
                    .iter()
                    .fold(0, |value, digit| 10 * value + u64::from(digit - b'0')),
            ));
        }
        if digits.len() > MAX_DIGITS {
            return Err(too_long());
        }
        if digits.len() <= 4096 {
            self.pace.tick(8 * digits.len())?;
            return Ok(self
                .field
                .natural(num_bigint::BigUint::parse_bytes(digits, 10).unwrap_or_default()));
        }
        let (high, low) = digits.split_at(digits.len() / 2);
        let shift = self.constant_power(&self.field.small(10), low.len() as u32)?;
        let high = self.natural(high)?;
        let low = self.natural(low)?;
        self.field
            .add(&self.times(&high, &shift)?, &low, &mut self.pace)
    }

    pub fn inverse(&self, divisor: &F::Element) -> Result<F::Element> {
        if self.field.is_zero(divisor) {
            return Err(Error::invalid(
                "a denominator is zero, or vanishes modulo the characteristic",
            ));
        }
        Ok(self.field.inverse(divisor))
    }

    /// The exact value of a number token.
    pub fn number(&mut self, text: &str) -> Result<F::Element> {
        let Some((whole, rest)) = text.split_once('.') else {
            return self.natural(text.as_bytes());
        };
        let (fraction, exponent) = rest.split_once(['e', 'E']).unwrap_or((rest, "0"));
        let mut digits = self
            .control
            .collect(whole.bytes().chain(fraction.bytes()))?;
        let mut tens =
            i64::from(exponent.parse::<i32>().map_err(|_| too_long())?) - fraction.len() as i64;
        while digits.last() == Some(&b'0') {
            digits.pop();
            tens += 1;
        }
        if digits.is_empty() || tens.unsigned_abs() > MAX_DIGITS as u64 {
            return if digits.is_empty() {
                Ok(self.field.small(0))
            } else {
                Err(too_long())
            };
        }
        // In lowest terms, so that 0.5 has a value modulo 5 and 0.2 has one modulo 2.
        let mut powers = [(2, tens), (5, tens)];
        for (prime, power) in &mut powers {
            while *power < 0
                && digits
                    .last()
                    .is_some_and(|digit| (digit - b'0').is_multiple_of(*prime))
                && self.field.is_zero(&self.field.small((*prime).into()))
            {
                self.spend(digits.len() as f64 / 16.0)?;
                self.pace.tick(4 * digits.len())?;
                let mut rest = 0;
                for digit in digits.iter_mut() {
                    let value = 10 * rest + (*digit - b'0');
                    *digit = b'0' + value / *prime;
                    rest = value % *prime;
                }
                *power += 1;
            }
        }
        let mut value = self.natural(&digits)?;
        for (prime, power) in powers {
            let mut factor =
                self.constant_power(&self.field.small(prime.into()), power.unsigned_abs() as u32)?;
            if power < 0 {
                factor = self.inverse(&factor)?;
            }
            value = self.times(&value, &factor)?;
        }
        Ok(value)
    }
}
