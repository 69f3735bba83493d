//! Decimal digits, fast enough for bases of hundreds of megabytes.

use crate::control::{Buf, Control, Pace};
use crate::error::Result;
use crate::field::WideSum;
use num_bigint::BigUint;
use num_integer::Integer;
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

/// Longer numbers are first cut in halves by division.
const TABLE_WORDS: usize = 512;

/// Writes big numbers. A *limb* is a digit in base 10^19, and each is the dot product of the number's words with a
/// row of a table.
pub(super) struct Decimals<'c> {
    /// By limb, that limb of each power of 2^64, from the first power that has it.
    rows: Buf<Buf<u64>>,
    /// How many powers the table has, and the limbs of the next.
    powers: usize,
    next_power: Buf<u64>,
    /// 10^19 to the power `TABLE_WORDS / 2`, and its repeated squares.
    divisors: Buf<BigUint>,
    words: Buf<u64>,
    limbs: Buf<u64>,
    control: &'c Control,
    pace: Pace<'c>,
}

impl<'c> Decimals<'c> {
    pub fn new(control: &'c Control) -> Self {
        Self {
            rows: control.buf(),
            powers: 0,
            next_power: control.buf(),
            divisors: control.buf(),
            words: control.buf(),
            limbs: control.buf(),
            control,
            pace: control.pace(),
        }
    }

    fn add_power(&mut self) -> Result<()> {
        self.pace.tick(16 * self.powers)?;
        let mut carry = u64::from(self.powers == 0);
        for limb in self.next_power.iter_mut() {
            (carry, *limb) = divide(*limb, carry);
        }
        while carry > 0 {
            self.next_power.push(carry % NINETEEN_DIGITS)?;
            self.rows.push(self.control.buf())?;
            carry /= NINETEEN_DIGITS;
        }
        for (row, &limb) in self.rows.iter_mut().zip(self.next_power.iter()) {
            row.push(limb)?;
        }
        self.powers += 1;
        Ok(())
    }

    /// Appends the limbs of a number, from the lowest, and perhaps some zeros.
    fn push_limbs(&mut self, value: &BigUint) -> Result<()> {
        let len = value.iter_u64_digits().len();
        if len > TABLE_WORDS {
            return self.push_limbs_of_halves(value, len);
        }
        self.pace.tick(64 + len * (16 + len / 4))?;
        while self.powers < len {
            self.add_power()?;
        }
        self.words.clear();
        self.words.extend(value.iter_u64_digits())?;
        let mut sum = WideSum::default();
        for limb in 0..len + len / 64 + 1 {
            if let Some(row) = self.rows.get(limb) {
                sum.add_products(
                    self.words
                        .get(self.powers - row.len()..)
                        .unwrap_or_default(),
                    row,
                );
            }
            let (high, rest) = divide(sum.high, (sum.low >> 64) as u64);
            let (low, rest) = divide(rest, sum.low as u64);
            sum = WideSum {
                low: u128::from(high) << 64 | u128::from(low),
                high: 0,
            };
            self.limbs.push(rest)?;
        }
        Ok(())
    }

    fn push_limbs_of_halves(&mut self, value: &BigUint, len: usize) -> Result<()> {
        let level = (len / TABLE_WORDS).ilog2() as usize;
        self.pace.require_scratch(64 * len)?;
        while self.divisors.len() <= level {
            self.control.check()?;
            let first = || BigUint::from(NINETEEN_DIGITS).pow(TABLE_WORDS as u32 / 2);
            self.divisors
                .push(self.divisors.last().map_or_else(first, |last| last * last))?;
        }
        self.pace.tick(256 * len)?;
        let (high, low) = value.div_rem(&self.divisors[level]);
        let end = self.limbs.len() + ((TABLE_WORDS / 2) << level);
        self.push_limbs(&low)?;
        self.limbs.resize(end, 0)?;
        self.push_limbs(&high)
    }

    /// Appends the digits of a number.
    pub fn write(&mut self, value: &BigUint, out: &mut Buf<u8>) -> Result<()> {
        self.limbs.clear();
        match value.to_u64() {
            Some(word) => self.limbs.push(word)?,
            None => self.push_limbs(value)?,
        }
        let top = self.limbs.iter().rposition(|&limb| limb != 0).unwrap_or(0);
        let mut digits = [0; WORD_ROOM];
        let len = word(self.limbs[top], &mut digits);
        out.extend_from_slice(&digits[..len])?;
        for limb in self.limbs[..top].iter().rev() {
            let pieces = [
                limb / EIGHT_DIGITS / EIGHT_DIGITS,
                limb / EIGHT_DIGITS % EIGHT_DIGITS,
                limb % EIGHT_DIGITS,
            ];
            out.extend_from_slice(
                &pieces
                    .map(|piece| (eight(piece) + ZEROS).to_le_bytes())
                    .as_flattened()[5..],
            )?;
        }
        self.pace.tick(16 + 16 * top)
    }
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
        let mut decimals = Decimals::new(&control);
        for power in (0..400).chain([9700, 9728, 9900, 19456, 50000]) {
            for value in [
                BigUint::from(10u8).pow(power),
                BigUint::from(10u8).pow(power) - 1u8,
                BigUint::from(random.next()).pow(power / 8),
            ] {
                let mut out = control.buf();
                decimals.write(&value, &mut out).unwrap();
                assert_eq!(&out[..], value.to_string().as_bytes());
            }
        }
    }
}
