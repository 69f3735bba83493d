//! Decimal digits, fast enough for bases of hundreds of megabytes.

use crate::control::{Buf, Pace};
use crate::error::Result;
use num_bigint::BigUint;
use num_traits::ToPrimitive;

const EIGHT_DIGITS: u64 = 100_000_000;
const NINETEEN_DIGITS: u64 = 10_000_000_000_000_000_000;
const ZEROS: u64 = u64::from_le_bytes(*b"00000000");
/// The room that [`word`] needs.
pub(super) const WORD_ROOM: usize = 32;

/// The digits of a number below 10^8, first digit in the lowest byte, by three rounds of halving in place.
#[inline]
fn eight(value: u64) -> u64 {
    let fours = (value / 10_000) | (value % 10_000) << 32;
    let hundreds = (fours * 10_486) >> 20 & 0x7f_0000_007f;
    let twos = hundreds | (fours - 100 * hundreds) << 16;
    let tens = (twos * 103) >> 10 & 0xf_000f_000f_000f;
    tens | (twos - 10 * tens) << 8
}

#[inline(always)]
fn leading(value: u64, out: &mut [u8]) -> usize {
    let digits = eight(value);
    let zeros = (digits.trailing_zeros() / 8).min(7);
    out[..8].copy_from_slice(&((digits + ZEROS) >> (8 * zeros)).to_le_bytes());
    8 - zeros as usize
}

/// Writes a number at the start of `out`, and returns its length.
#[inline(always)]
pub(super) fn word(value: u64, out: &mut [u8]) -> usize {
    let append = |value: u64, len: usize, out: &mut [u8]| {
        out[len..len + 8].copy_from_slice(&(eight(value % EIGHT_DIGITS) + ZEROS).to_le_bytes());
        len + 8
    };
    match value / EIGHT_DIGITS {
        0 => leading(value, out),
        high @ ..EIGHT_DIGITS => append(value, leading(high, out), out),
        high => append(
            value,
            append(high, leading(high / EIGHT_DIGITS, out), out),
            out,
        ),
    }
}

/// Divides two words by 10^19 with a precomputed reciprocal (Möller and Granlund).
#[inline]
fn divide(high: u64, low: u64) -> (u64, u64) {
    const RECIPROCAL: u128 = u128::MAX / NINETEEN_DIGITS as u128 - (1 << 64);
    let estimate = RECIPROCAL * u128::from(high) + (u128::from(high) << 64 | u128::from(low));
    let quotient = ((estimate >> 64) as u64).wrapping_add(1);
    let rest = low.wrapping_sub(quotient.wrapping_mul(NINETEEN_DIGITS));
    let over = u64::from(rest > estimate as u64).wrapping_neg();
    let quotient = quotient.wrapping_add(over);
    let rest = rest.wrapping_add(over & NINETEEN_DIGITS);
    if rest >= NINETEEN_DIGITS {
        (quotient + 1, rest - NINETEEN_DIGITS)
    } else {
        (quotient, rest)
    }
}

/// Appends the digits of a big number.
pub(super) fn natural(
    value: &BigUint,
    words: &mut Buf<u64>,
    out: &mut Buf<u8>,
    pace: &mut Pace,
) -> Result<()> {
    let start = out.len();
    if let Some(value) = value.to_u64() {
        let mut digits = [0; WORD_ROOM];
        let len = word(value, &mut digits);
        out.extend_from_slice(&digits)?;
        out.truncate(start + len);
        return Ok(());
    }
    words.clear();
    words.extend(value.iter_u64_digits())?;
    out.resize(start + 20 * words.len() + 80, b'0')?;
    let mut end = out.len();
    while !words.is_empty() {
        pace.tick(64 + 8 * words.len())?;
        // Four divisions run through the words together, since each alone waits on its own remainder.
        let mut rests = [0; 4];
        for word in words.iter_mut().rev() {
            for rest in rests.iter_mut() {
                (*word, *rest) = divide(*rest, *word);
            }
        }
        words.truncate(
            words
                .iter()
                .rposition(|&word| word != 0)
                .map_or(0, |top| top + 1),
        );
        let used = if words.is_empty() {
            rests
                .iter()
                .rposition(|&rest| rest != 0)
                .map_or(0, |top| top + 1)
        } else {
            4
        };
        for rest in &rests[..used] {
            let pieces = [
                rest / EIGHT_DIGITS / EIGHT_DIGITS,
                rest / EIGHT_DIGITS % EIGHT_DIGITS,
                rest % EIGHT_DIGITS,
            ];
            out[end - 19..end].copy_from_slice(
                &pieces
                    .map(|piece| (eight(piece) + ZEROS).to_le_bytes())
                    .as_flattened()[5..],
            );
            end -= 19;
        }
    }
    let first = out[end..]
        .iter()
        .position(|&digit| digit != b'0')
        .map_or(out.len() - 1, |zeros| end + zeros);
    out.drain(start..first);
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Control;
    use crate::random::Random;

    #[test]
    fn digits_agree_with_the_standard_formatting() {
        let control = Control::unlimited();
        let mut random = Random::new(6);
        let tens = (0..20).flat_map(|power| [10u64.pow(power) - 1, 10u64.pow(power)]);
        for value in tens.chain((0..20_000).map(|round| random.next() >> (round % 64))) {
            let mut out = [0; WORD_ROOM];
            let len = word(value, &mut out);
            assert_eq!(&out[..len], value.to_string().as_bytes());
        }
        for power in 0..400 {
            for value in [
                BigUint::from(10u8).pow(power),
                BigUint::from(10u8).pow(power) - 1u8,
                BigUint::from(random.next()).pow(power / 8),
            ] {
                let mut out = control.buf();
                natural(&value, &mut control.buf(), &mut out, &mut control.pace()).unwrap();
                assert_eq!(&out[..], value.to_string().as_bytes());
            }
        }
    }
}
