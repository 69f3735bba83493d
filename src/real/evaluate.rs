//! Values of an integer polynomial, approximately and with a bound on the error.

use crate::control::Control;
use crate::error::Result;
use crate::field::limbs;
use num_bigint::BigInt;
use num_traits::{Signed, Zero};

/// From `low / 2^scale` to `(low + 1) / 2^scale`.
#[derive(Clone)]
pub(super) struct Interval {
    pub low: BigInt,
    pub scale: i64,
}

/// The numbers within `radius` of `centre`, both in units of `2^unit`.
pub(super) struct Ball {
    pub centre: BigInt,
    pub radius: BigInt,
    pub unit: i64,
}

/// `value * 2^shift`, rounded down.
pub(super) fn shifted(value: &BigInt, shift: i64) -> BigInt {
    if shift >= 0 {
        value << shift
    } else {
        value >> -shift
    }
}

impl Interval {
    /// The one of its `2^bits` equal pieces that has this index.
    pub fn piece(&self, index: impl Into<BigInt>, bits: u64) -> Self {
        Self {
            low: (&self.low << bits) + index.into(),
            scale: self.scale + bits as i64,
        }
    }

    /// The interval is `2^-precision` as long as a power of two that bounds its numbers.
    pub fn precision(&self) -> u64 {
        self.low.bits()
    }
}

impl Ball {
    pub fn ends(&self) -> [BigInt; 2] {
        [&self.centre - &self.radius, &self.centre + &self.radius]
    }
}

/// The value at an interval's lower end, to `precision` bits below the largest term, by Horner's rule.
///
/// The argument is `u 2^size` with `|u| <= 1`. In terms of `u`, each step rounds twice and magnifies no error.
fn approximate(
    polynomial: &[BigInt],
    at: &Interval,
    precision: u64,
    control: &Control,
) -> Result<Ball> {
    let size = at.precision() as i64 - at.scale;
    let term_bits = polynomial
        .iter()
        .zip(0..)
        .filter(|(value, _)| !value.is_zero())
        .map(|(value, power)| value.bits() as i64 + size * power);
    let unit = term_bits.max().unwrap_or(0) - precision as i64;
    let mut pace = control.pace();
    pace.require_scratch(2 * (precision + at.precision()) as usize)?;
    let mut centre = BigInt::zero();
    for (power, value) in polynomial.iter().enumerate().rev() {
        pace.tick(100 + (4 + limbs(&at.low)) * (1 + precision as usize / 64))?;
        centre =
            ((centre * &at.low) >> at.precision()) + shifted(value, size * power as i64 - unit);
    }
    Ok(Ball {
        centre,
        radius: (2 * polynomial.len()).into(),
        unit,
    })
}

/// A ball that holds all values on the narrowed interval of a root.
pub(super) fn enclose(
    polynomial: &[BigInt],
    interval: &Interval,
    control: &Control,
) -> Result<Ball> {
    if interval.low.is_zero() {
        // The interval stands for the root 0.
        let centre = polynomial.first().cloned().unwrap_or_default();
        return Ok(Ball {
            centre,
            radius: BigInt::zero(),
            unit: 0,
        });
    }
    let mut ball = approximate(polynomial, interval, interval.precision(), control)?;
    // `u` moves by one part in `2^precision`, and every coefficient is below `2^precision` units.
    ball.radius += polynomial.len().pow(2);
    Ok(ball)
}

/// The value at an interval's lower end, with `bits` correct bits. None if it is exactly zero.
///
/// `loss` is a guess at the bits that cancel, which this improves.
pub(super) fn value(
    polynomial: &[BigInt],
    at: &Interval,
    bits: u64,
    loss: &mut u64,
    control: &Control,
) -> Result<Option<Ball>> {
    // The value is a whole multiple of two to this power.
    let grain = -at.scale.max(0) * polynomial.len() as i64;
    loop {
        let precision = at.precision() + bits + *loss;
        let ball = approximate(polynomial, at, precision, control)?;
        if ball.centre.abs() > &ball.radius << bits {
            return Ok(Some(ball));
        }
        if ball.unit + ((ball.radius.bits() + bits) as i64) + 2 < grain {
            return Ok(None);
        }
        *loss = 2 * *loss + 64;
    }
}
