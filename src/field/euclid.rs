//! Lehmer's form of Euclid's algorithm, for gcds and rational reconstruction.
//!
//! num-bigint's own gcd is binary, which is many times slower, and cannot be interrupted.

use super::integer_from_words;
use crate::control::Pace;
use crate::error::Result;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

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

/// The steps that the leading 62 bits of `a >= b` determine, and their number. Every quotient is below 2^20.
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
        if quotient >= 1 << 20 {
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
    let mut a = large.to_u64_digits();
    let mut b = small.to_u64_digits();
    while b.len() > 1 {
        pace.tick(200 + 4 * a.len())?;
        match leading_steps(&a, &b) {
            (_, 0) => {
                pace.tick(b.len() * (a.len() - b.len()))?;
                let rest = integer_from_words(&a) % integer_from_words(&b);
                a = std::mem::replace(&mut b, rest.to_u64_digits());
            }
            (matrix, _) => transform(&mut a, &mut b, matrix),
        }
    }
    gcd(&integer_from_words(&a), &integer_from_words(&b), pace)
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
    let mut a = modulus.to_u64_digits();
    let mut b = residue.to_u64_digits();
    let mut s = Words::new();
    let mut t = vec![1];
    let mut negative = false;
    while !b.is_empty() {
        pace.tick(300 + 8 * (a.len() + t.len()))?;
        if bits(&a) - bits(&b) >= margin {
            let numerator = BigInt::from(integer_from_words(&b));
            return Ok(Some((
                if negative { -numerator } else { numerator },
                integer_from_words(&t),
            )));
        }
        let (matrix, steps) = leading_steps(&a, &b);
        if steps == 0 {
            let (quotient, rest) = integer_from_words(&a).div_rem(&integer_from_words(&b));
            let next = integer_from_words(&s) + quotient * integer_from_words(&t);
            a = std::mem::replace(&mut b, rest.to_u64_digits());
            s = std::mem::replace(&mut t, next.to_u64_digits());
        } else {
            transform(&mut a, &mut b, matrix);
            transform(&mut s, &mut t, matrix.map(i64::abs));
        }
        negative ^= steps.max(1) % 2 == 1;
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
}
