//! Numbers as they cross the API, without tying it to a big-integer crate.

use crate::control::Pace;
use crate::error::{Error, Result};
use crate::field::{Field, Fraction, PrimeField, Rationals, Tower, integer_from_words};
use crate::text;
use num_bigint::{BigInt, Sign};
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};
use std::borrow::Cow;
use std::fmt;

#[derive(Clone, Debug)]
enum Value<'a> {
    Word {
        negative: bool,
        magnitude: u64,
    },
    Fraction(Cow<'a, BigRational>),
    /// One in which a parameter occurs.
    Function(&'a Tower, &'a Fraction),
}

/// An integer or a fraction. Those that the library gives are in lowest terms, or residues in `0..p`.
///
/// In a ring with parameters or a root it may also be no number. It then has no words in its denominator, and
/// displays as in the canonical output. [`Ideal::fractions`](crate::Ideal::fractions) gives its terms.
#[derive(Clone, Debug)]
pub struct Coefficient<'a>(Value<'a>);

fn other_field() -> Error {
    Error::invalid("a coefficient has the parameters of another field")
}

/// The words of a number that is either one word or a big integer.
fn words(word: u64, big: Option<&BigInt>) -> impl ExactSizeIterator<Item = u64> {
    let mut digits = big.map(BigInt::iter_u64_digits);
    let len = digits
        .as_ref()
        .map_or(usize::from(word != 0), ExactSizeIterator::len);
    (0..len).map(move |_| digits.as_mut().and_then(Iterator::next).unwrap_or(word))
}

impl<'a> Coefficient<'a> {
    /// A fraction from little-endian 64-bit words. It need not be in lowest terms.
    pub fn from_words(negative: bool, numerator: &[u64], denominator: &[u64]) -> Result<Self> {
        if denominator.iter().all(|&word| word == 0) {
            return Err(Error::invalid("a denominator is zero"));
        }
        if let ([] | [_], [1]) = (numerator, denominator) {
            let magnitude = numerator.first().copied().unwrap_or(0);
            return Ok(Self(Value::Word {
                negative: negative && magnitude != 0,
                magnitude,
            }));
        }
        let sign = if negative { Sign::Minus } else { Sign::Plus };
        let numerator = BigInt::from_biguint(sign, integer_from_words(numerator));
        Ok(Self(Value::Fraction(Cow::Owned(BigRational::new_raw(
            numerator,
            integer_from_words(denominator).into(),
        )))))
    }

    pub(super) fn of_rational(value: Cow<'a, BigRational>) -> Self {
        Self(Value::Fraction(value))
    }

    pub(super) fn of_fraction(tower: &'a Tower, value: &'a Fraction) -> Self {
        Self(match value.as_number() {
            Some([numerator, denominator]) => {
                Value::Fraction(Cow::Owned(BigRational::new_raw(numerator, denominator)))
            }
            None => Value::Function(tower, value),
        })
    }

    /// Whether the number is below zero.
    pub fn is_negative(&self) -> bool {
        match &self.0 {
            Value::Word { negative, .. } => *negative,
            Value::Fraction(value) => value.numer().is_negative(),
            Value::Function(..) => false,
        }
    }

    /// The numerator's magnitude in little-endian words; none for zero.
    pub fn numerator(&self) -> impl ExactSizeIterator<Item = u64> + '_ {
        match &self.0 {
            Value::Word { magnitude, .. } => words(*magnitude, None),
            Value::Fraction(value) => words(0, Some(value.numer())),
            Value::Function(..) => words(0, None),
        }
    }

    /// The denominator in little-endian words; at least one for a number.
    pub fn denominator(&self) -> impl ExactSizeIterator<Item = u64> + '_ {
        match &self.0 {
            Value::Word { .. } => words(1, None),
            Value::Fraction(value) => words(0, Some(value.denom())),
            Value::Function(..) => words(0, None),
        }
    }

    /// The number if it is an integer in `0..2^64`, as every residue is.
    pub fn to_u64(&self) -> Option<u64> {
        match &self.0 {
            Value::Word {
                negative,
                magnitude,
            } => (!negative).then_some(*magnitude),
            Value::Fraction(value) => value.numer().to_u64().filter(|_| value.is_integer()),
            Value::Function(..) => None,
        }
    }

    pub(super) fn into_residue(self, field: PrimeField, pace: &mut Pace) -> Result<u64> {
        match self.0 {
            Value::Word {
                negative: false,
                magnitude,
            } => Ok(field.small(magnitude)),
            Value::Word {
                negative: true,
                magnitude,
            } => Ok(field.negative(field.small(magnitude))),
            Value::Fraction(value) => {
                pace.tick(4 * Rationals.heap_bytes(&value))?;
                let vanishes =
                    || Error::invalid(format!("a denominator is zero modulo {}", field.p));
                field.of_rational(&value).ok_or_else(vanishes)
            }
            Value::Function(..) => Err(other_field()),
        }
    }

    pub(super) fn into_rational(self, pace: &mut Pace) -> Result<BigRational> {
        match self.0 {
            Value::Word {
                negative: false,
                magnitude,
            } => Ok(Rationals.small(magnitude)),
            Value::Word {
                negative: true,
                magnitude,
            } => Ok(-Rationals.small(magnitude)),
            Value::Fraction(Cow::Borrowed(value)) => Ok(value.clone()),
            Value::Fraction(Cow::Owned(value)) if value.numer().is_zero() => {
                Ok(BigRational::zero())
            }
            Value::Fraction(Cow::Owned(value)) => {
                let (numerator, denominator) = value.into_raw();
                Rationals::fraction(numerator, denominator, pace)
            }
            Value::Function(..) => Err(other_field()),
        }
    }

    pub(super) fn into_fraction(self, tower: &Tower, pace: &mut Pace) -> Result<Fraction> {
        if let Value::Function(own, value) = self.0 {
            return (own == tower)
                .then(|| value.clone())
                .ok_or_else(other_field);
        }
        let (numerator, denominator) = self.into_rational(pace)?.into_raw();
        tower.quotient(
            tower.integer(&numerator).numerator,
            tower.integer(&denominator).numerator,
            pace,
        )
    }
}

impl From<u64> for Coefficient<'_> {
    fn from(magnitude: u64) -> Self {
        Self(Value::Word {
            negative: false,
            magnitude,
        })
    }
}

impl From<i64> for Coefficient<'_> {
    fn from(value: i64) -> Self {
        Self(Value::Word {
            negative: value < 0,
            magnitude: value.unsigned_abs(),
        })
    }
}

impl fmt::Display for Coefficient<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Value::Word {
                negative,
                magnitude,
            } => {
                write!(f, "{}{magnitude}", if *negative { "-" } else { "" })
            }
            Value::Fraction(value) => value.fmt(f),
            Value::Function(tower, value) => text::display(f, |sink, control| {
                text::write_fraction(tower, value, sink, control)
            }),
        }
    }
}
