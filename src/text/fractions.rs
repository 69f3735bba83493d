//! The canonical text of coefficients in which parameters occur.

use super::decimal::Decimals;
use super::writer::Sink;
use crate::control::{Buf, Control};
use crate::error::Result;
use crate::field::{Fraction, Term, Tower, constant};
use num_traits::{One, Signed};

pub(super) fn push_polynomial(
    polynomial: &[Term],
    tower: &Tower,
    decimals: &mut Decimals,
    out: &mut Buf<u8>,
) -> Result<()> {
    for (index, Term { exponents, value }) in polynomial.iter().enumerate() {
        out.extend(if value.is_negative() {
            Some(b'-')
        } else {
            (index > 0).then_some(b'+')
        })?;
        let mut has_factor =
            !value.magnitude().is_one() || exponents.iter().all(|&exponent| exponent == 0);
        if has_factor {
            decimals.write(value.magnitude(), out)?;
        }
        for (name, &exponent) in tower
            .parameters
            .iter()
            .zip(exponents)
            .filter(|power| *power.1 > 0)
        {
            out.extend(has_factor.then_some(b'*'))?;
            out.extend_from_slice(name.as_bytes())?;
            if exponent > 1 {
                out.push(b'^')?;
                decimals.write(&exponent.into(), out)?;
            }
            has_factor = true;
        }
    }
    Ok(())
}

/// As `(a+1)`, `(a+1)/2` or `(1)/(a*b)`.
pub(super) fn push_fraction(
    fraction: &Fraction,
    tower: &Tower,
    decimals: &mut Decimals,
    out: &mut Buf<u8>,
) -> Result<()> {
    out.push(b'(')?;
    push_polynomial(&fraction.numerator, tower, decimals, out)?;
    out.push(b')')?;
    if fraction.is_polynomial() {
        return Ok(());
    }
    let denominator = tower.denominator(fraction);
    let is_bracketed = constant(denominator).is_none();
    out.extend_from_slice(if is_bracketed { b"/(" } else { b"/" })?;
    push_polynomial(denominator, tower, decimals, out)?;
    out.extend(is_bracketed.then_some(b')'))
}

pub(crate) fn write_fraction(
    tower: &Tower,
    fraction: &Fraction,
    sink: Sink,
    control: &Control,
) -> Result<()> {
    let mut out = control.buf();
    push_fraction(fraction, tower, &mut Decimals::new(control), &mut out)?;
    sink(&out)
}
