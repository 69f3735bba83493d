//! Euclid's algorithm, for gcds and rational reconstruction. num-bigint's own gcd is binary, which is many times
//! slower, and cannot be interrupted.
//!
//! The first quotients of two numbers depend only on their leading digits. A *step* finds them from one word
//! (Lehmer), and a *leap* from half of the digits, recursively (Schönhage), which makes the whole subquadratic.

use super::integer_from_words;
use crate::control::Pace;
use crate::error::Result;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

/// From this many leading bits, a leap is cheaper than steps.
const LEAP_BITS: usize = 64 * 24;
/// Steps and leaps stop before a quotient of this many bits, so that reconstruction sees it.
const QUOTIENT_BITS: usize = 20;

/// Little-endian words with no leading zero.
type Words = Vec<u64>;

fn bits(a: &[u64]) -> usize {
    a.last()
        .map_or(0, |top| 64 * a.len() - top.leading_zeros() as usize)
}

fn trim(a: &mut Words) {
    a.truncate(
        a.iter()
            .rposition(|&word| word != 0)
            .map_or(0, |top| top + 1),
    );
}

/// Replaces `(a, b)` by `(m0 a + m1 b, m2 a + m3 b)`, both of which the caller knows not to be negative.
fn transform(a: &mut Words, b: &mut Words, matrix: [i64; 4]) {
    let len = a.len().max(b.len()) + 1;
    a.resize(len, 0);
    b.resize(len, 0);
    let [m0, m1, m2, m3] = matrix.map(i128::from);
    let mut first = 0i128;
    let mut second = 0i128;
    for (x, y) in a.iter_mut().zip(b.iter_mut()) {
        first += m0 * i128::from(*x) + m1 * i128::from(*y);
        second += m2 * i128::from(*x) + m3 * i128::from(*y);
        *x = first as u64;
        *y = second as u64;
        first >>= 64;
        second >>= 64;
    }
    trim(a);
    trim(b);
}

/// The steps that the leading 62 bits of `a >= b` determine, and their number.
fn leading_steps(a: &[u64], b: &[u64]) -> ([i64; 4], usize) {
    let shift = bits(a).saturating_sub(62);
    let top = |x: &[u64]| {
        let word = |index: usize| u128::from(x.get(index).copied().unwrap_or(0));
        ((word(shift / 64 + 1) << 64 | word(shift / 64)) >> (shift % 64)) as i64
    };
    let mut x = top(a);
    let mut y = top(b);
    let mut m = [1i64, 0, 0, 1];
    let mut steps = 0;
    while y > 0 {
        let quotient = x / y;
        let rest = x % y;
        if quotient >= 1 << QUOTIENT_BITS {
            break;
        }
        let next = [m[2], m[3], m[0] - quotient * m[2], m[1] - quotient * m[3]];
        // Jebelean's condition, on the larger cofactor: the quotient is that of the full numbers.
        if rest < next[3].abs() || y - rest < next[3].abs() + m[3].abs() {
            break;
        }
        x = y;
        y = rest;
        m = next;
        steps += 1;
    }
    (m, steps)
}

/// The last two remainders, the larger first.
struct Remainders<const COLUMNS: usize> {
    a: Words,
    b: Words,
    /// For each of the last so many of the two original numbers, the sizes of its cofactors in `a` and in `b`.
    cofactors: [[Words; 2]; COLUMNS],
    /// The signs of the cofactors form a chessboard. This tells that of the second number in `b`.
    is_negative: bool,
}

impl<const COLUMNS: usize> Remainders<COLUMNS> {
    fn new(a: Words, b: Words) -> Self {
        let column = |column: usize| {
            if column + 1 == COLUMNS {
                [vec![], vec![1]]
            } else {
                [vec![1], vec![]]
            }
        };
        Self {
            a,
            b,
            cofactors: std::array::from_fn(column),
            is_negative: false,
        }
    }

    fn swap(&mut self) {
        std::mem::swap(&mut self.a, &mut self.b);
        self.cofactors
            .iter_mut()
            .for_each(|column| column.reverse());
        self.is_negative = !self.is_negative;
    }

    /// One division, whatever its quotient.
    fn divide(&mut self, pace: &mut Pace) -> Result<()> {
        pace.tick(300 + (8 + self.a.len() - self.b.len()) * self.a.len())?;
        let (quotient, rest) = integer_from_words(&self.a).div_rem(&integer_from_words(&self.b));
        self.a = rest.to_u64_digits();
        for [s, t] in &mut self.cofactors {
            *s = (integer_from_words(s) + &quotient * integer_from_words(t)).to_u64_digits();
        }
        self.swap();
        Ok(())
    }

    /// Returns whether it got anywhere.
    fn step(&mut self, pace: &mut Pace) -> Result<bool> {
        pace.tick(300 + 4 * self.a.len() * (1 + COLUMNS))?;
        let (matrix, steps) = leading_steps(&self.a, &self.b);
        if steps > 0 {
            transform(&mut self.a, &mut self.b, matrix);
            for [s, t] in &mut self.cofactors {
                transform(s, t, matrix.map(i64::abs));
            }
            self.is_negative ^= steps % 2 == 1;
        }
        Ok(steps > 0)
    }

    /// Takes the quotients that so many leading bits determine. Returns whether there were any.
    fn leap(&mut self, leading: usize, pace: &mut Pace) -> Result<bool> {
        let low_words = (bits(&self.a) - leading).div_ceil(64);
        let top = |number: &[u64]| number.get(low_words..).unwrap_or_default().to_vec();
        let mut tops = Remainders::<2>::new(top(&self.a), top(&self.b));
        // The remainders stay far above the cofactors, so the low words cannot make them negative.
        let floor = bits(&tops.a) / 2 + 64;
        while tops.advance(floor, pace)? {}
        let [[m0, m2], [m1, m3]] = tops
            .cofactors
            .map(|column| column.map(|words| integer_from_words(&words)));
        if m1.is_zero() && m2.is_zero() {
            return Ok(false);
        }
        pace.require_scratch(128 * self.a.len())?;
        let mut product = |factor: &BigUint, number: &BigUint| {
            pace.tick(200 + 64 * self.a.len())?;
            Ok(factor * number)
        };
        let [a, b] = [&self.a, &self.b].map(|number| integer_from_words(&number[..low_words]));
        let sign = if tops.is_negative { -1 } else { 1 };
        let mut whole = |top: &[u64], gain: [&BigUint; 2], loss: [&BigUint; 2]| -> Result<Words> {
            let change =
                BigInt::from(product(gain[0], gain[1])?) - BigInt::from(product(loss[0], loss[1])?);
            let whole: BigInt =
                BigInt::from(integer_from_words(top) << (64 * low_words)) + change * sign;
            Ok(whole.magnitude().to_u64_digits())
        };
        let next_a = whole(&tops.a, [&m0, &a], [&m1, &b])?;
        let next_b = whole(&tops.b, [&m3, &b], [&m2, &a])?;
        for column in &mut self.cofactors {
            let [s, t] = column.each_ref().map(|words| integer_from_words(words));
            let next = [
                product(&m0, &s)? + product(&m1, &t)?,
                product(&m2, &s)? + product(&m3, &t)?,
            ];
            *column = next.map(|cofactor| cofactor.to_u64_digits());
        }
        self.a = next_a;
        self.b = next_b;
        self.is_negative ^= tops.is_negative;
        // The last quotient may have been one too small.
        if (self.a.len(), self.a.iter().rev().cmp(self.b.iter().rev()))
            < (self.b.len(), std::cmp::Ordering::Equal)
        {
            self.swap();
        }
        Ok(true)
    }

    /// Takes some small quotients, and leaves `b` with more than `floor` bits. Returns whether it could.
    fn advance(&mut self, floor: usize, pace: &mut Pace) -> Result<bool> {
        let room = bits(&self.b).saturating_sub(floor + 64);
        let leading = (2 * room).min(bits(&self.a) / 2);
        Ok((leading >= LEAP_BITS && self.leap(leading, pace)?) || (room > 0 && self.step(pace)?))
    }

    /// Takes some small quotients, or else one of any size.
    fn proceed(&mut self, pace: &mut Pace) -> Result<()> {
        if self.advance(0, pace)? || self.step(pace)? {
            return Ok(());
        }
        self.divide(pace)
    }
}

pub(crate) fn gcd(a: &BigUint, b: &BigUint, pace: &mut Pace) -> Result<BigUint> {
    let (large, small) = if a >= b { (a, b) } else { (b, a) };
    if small.is_zero() || small.is_one() {
        return Ok(if small.is_zero() { large } else { small }.clone());
    }
    if let Some(word) = small.to_u64() {
        let shift_in =
            |rest, digit| ((u128::from(rest) << 64 | u128::from(digit)) % u128::from(word)) as u64;
        pace.tick(100 + large.bits() as usize / 4)?;
        return Ok(word
            .gcd(&large.iter_u64_digits().rev().fold(0, shift_in))
            .into());
    }
    let mut last = Remainders::<0>::new(large.to_u64_digits(), small.to_u64_digits());
    while last.b.len() > 1 {
        last.proceed(pace)?;
    }
    gcd(
        &integer_from_words(&last.a),
        &integer_from_words(&last.b),
        pace,
    )
}

/// A fraction `n / d` that is `residue` modulo `modulus`, with `|n| d` about `margin` bits shorter than the
/// modulus or more: the convergent before the first large quotient (after Monagan's maximal quotient rule).
///
/// The fraction is not cancelled. A common factor is a prime at which the residue is wrong.
pub(crate) fn reconstruct_fraction(
    residue: &BigUint,
    modulus: &BigUint,
    margin: usize,
    pace: &mut Pace,
) -> Result<Option<(BigInt, BigUint)>> {
    let mut last = Remainders::<1>::new(modulus.to_u64_digits(), residue.to_u64_digits());
    while !last.b.is_empty() {
        if bits(&last.a) - bits(&last.b) >= margin {
            let numerator = BigInt::from(integer_from_words(&last.b));
            let [[_, denominator]] = &last.cofactors;
            return Ok(Some((
                if last.is_negative {
                    -numerator
                } else {
                    numerator
                },
                integer_from_words(denominator),
            )));
        }
        last.proceed(pace)?;
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Control;
    use crate::random::Random;

    fn number(random: &mut Random, most_words: u64) -> BigUint {
        let words: Vec<u64> = (0..1 + random.next() % most_words)
            .map(|_| random.next())
            .collect();
        (integer_from_words(&words) >> (random.next() % 64)) + 1u8
    }

    #[test]
    fn gcd_agrees_with_the_binary_algorithm() {
        let control = Control::unlimited();
        let mut random = Random::new(1);
        for _ in 0..3000 {
            let common = number(&mut random, 4);
            let a = number(&mut random, 9) * &common;
            let b = number(&mut random, 9) * &common;
            assert_eq!(gcd(&a, &b, &mut control.pace()).unwrap(), a.gcd(&b));
        }
    }

    #[test]
    fn lopsided_fractions_are_recovered() {
        let control = Control::unlimited();
        let mut random = Random::new(2);
        let modulus = (BigUint::one() << 607u32) - 1u8;
        for round in 0..500 {
            let n = number(&mut random, 1 + round % 7);
            let d = number(&mut random, 7 - round % 7);
            let residue = &modulus - &n * d.modinv(&modulus).unwrap() % &modulus;
            let found = reconstruct_fraction(&residue, &modulus, 40, &mut control.pace())
                .unwrap()
                .unwrap();
            assert_eq!(found.0 * BigInt::from(d), -BigInt::from(n * found.1));
        }
    }

    #[test]
    fn leaps_find_planted_gcds_and_fractions() {
        let control = Control::unlimited();
        let random = &mut Random::new(2);
        for _ in 0..60 {
            let mut draw = |least: u64| {
                let words: Words = (0..least + random.next() % 400)
                    .map(|_| random.next() >> (random.next() % 50 / 49 * 60))
                    .collect();
                integer_from_words(&words) + 1u8
            };
            let (a, b, common) = (draw(1), draw(1), draw(1));
            assert_eq!(
                gcd(&(&a * &common), &(&b * &common), &mut control.pace()).unwrap(),
                a.gcd(&b) * &common
            );

            // The modulus is -1 modulo b, which gives b's inverse.
            let multiple = (&a * &common) << 40u8;
            let modulus = &b * &multiple - 1u8;
            let residue = &a * multiple % &modulus;
            let (top, bottom) = reconstruct_fraction(&residue, &modulus, 32, &mut control.pace())
                .unwrap()
                .unwrap();
            assert!(
                ((&top - BigInt::from(&bottom * residue)) % BigInt::from(modulus.clone()))
                    .is_zero()
            );
            assert!(top.bits() + bottom.bits() + 30 <= modulus.bits() && bottom <= b);
        }
    }
}
