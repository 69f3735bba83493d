//! Putting many fractions with one denominator in lowest terms, without a long gcd for each.
//!
//! What cancels is nearly always made of small primes. Those are divided out a word at a time, and one gcd with
//! the product of all the numerators shows whether anything else is shared.

use crate::control::{Buf, Control, Pace};
use crate::error::Result;
use crate::field::{gcd, integer_from_words, inverse_of_odd, limbs};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::One;

const SMALL_PRIMES: [Odd; 64] = {
    let mut primes = [Odd::new(1); 64];
    let mut count = 0;
    let mut candidate = 3;
    while count < primes.len() {
        let mut index = 0;
        while index < count && candidate % primes[index].value != 0 {
            index += 1;
        }
        if index == count {
            primes[count] = Odd::new(candidate);
            count += 1;
        }
        candidate += 2;
    }
    primes
};

/// An odd word and its inverse modulo 2^64, for Hensel's division from the low end.
#[derive(Clone, Copy)]
struct Odd {
    value: u64,
    inverse: u64,
}

impl Odd {
    const fn new(value: u64) -> Self {
        Self {
            value,
            inverse: inverse_of_odd(value),
        }
    }

    fn times(self, other: Self) -> Option<Self> {
        Some(Self {
            value: self.value.checked_mul(other.value)?,
            inverse: self.inverse.wrapping_mul(other.inverse),
        })
    }

    /// One word of the quotient, and the borrow from the next.
    #[inline]
    fn step(self, word: u64, borrow: u64) -> (u64, u64) {
        let (difference, under) = word.overflowing_sub(borrow);
        let quotient = difference.wrapping_mul(self.inverse);
        (
            quotient,
            ((u128::from(quotient) * u128::from(self.value)) >> 64) as u64 + u64::from(under),
        )
    }

    /// A word that has the same common factor with this one as `words` have, and is zero if this divides them.
    fn residue(self, words: &[u64]) -> u64 {
        words
            .iter()
            .fold(0, |borrow, &word| self.step(word, borrow).1)
    }

    fn divide_exactly(self, words: &mut [u64]) {
        let mut borrow = 0;
        for word in words.iter_mut() {
            (*word, borrow) = self.step(*word, borrow);
        }
    }
}

/// A factor of the denominator that fits a word, and its primes with their exponents.
struct Smooth {
    factor: Odd,
    primes: Buf<(Odd, u32)>,
    /// What all numerators so far have shared with it.
    content: u64,
}

/// The odd small-prime factors of a number, and what is left without them and its twos.
fn split(number: &BigUint, control: &Control, pace: &mut Pace) -> Result<(Buf<Smooth>, BigUint)> {
    let mut words =
        control.collect((number >> number.trailing_zeros().unwrap_or(0)).iter_u64_digits())?;
    let mut factors = control.buf::<Smooth>();
    for prime in SMALL_PRIMES {
        pace.tick(4 * words.len())?;
        while prime.residue(&words) == 0 {
            pace.tick(8 * words.len())?;
            prime.divide_exactly(&mut words);
            if factors
                .last()
                .is_none_or(|last| last.factor.times(prime).is_none())
            {
                factors.push(Smooth {
                    factor: Odd::new(1),
                    primes: control.buf(),
                    content: 0,
                })?;
            }
            let last = factors.last_mut().expect("there is a factor with room");
            last.factor = last.factor.times(prime).expect("the factor has room");
            match last
                .primes
                .last_mut()
                .filter(|power| power.0.value == prime.value)
            {
                Some(power) => power.1 += 1,
                None => last.primes.push((prime, 1))?,
            }
        }
    }
    Ok((factors, integer_from_words(&words)))
}

impl Smooth {
    fn divide_out(&mut self, numerator: &mut [u64], denominator: &mut [u64]) {
        let mut residue = self.factor.residue(numerator);
        let mut common = Odd::new(1);
        for &(prime, exponent) in self.primes.iter() {
            for _ in 0..exponent {
                let (quotient, 0) = prime.step(residue, 0) else {
                    break;
                };
                residue = quotient;
                common = common.times(prime).unwrap_or(common);
            }
        }
        if common.value > 1 {
            common.divide_exactly(numerator);
            common.divide_exactly(denominator);
        }
        if self.content != 1 {
            self.content = self.content.gcd(&common.value);
        }
    }
}

/// The number in `words`, halved so many times.
fn halved(words: &mut [u64], times: u64) -> BigUint {
    let words = &mut words[(times / 64) as usize..];
    let mut above = 0;
    for word in words.iter_mut().rev() {
        let both = u128::from(std::mem::replace(&mut above, *word)) << 64 | u128::from(*word);
        *word = (both >> (times % 64)) as u64;
    }
    integer_from_words(words)
}

/// Moves `numerators / denominator` to `fractions`. Returns a smaller common denominator, if it sees one.
pub(super) fn move_to_lowest_terms(
    numerators: &mut Buf<BigInt>,
    denominator: &BigUint,
    fractions: &mut Buf<BigRational>,
    control: &Control,
) -> Result<BigUint> {
    if numerators.is_empty() {
        return Ok(denominator.clone());
    }
    let mut pace = control.pace();
    let (mut factors, rough) = split(denominator, control, &mut pace)?;
    let mut product = BigUint::one();
    for numerator in numerators.iter().filter(|_| !rough.is_one()) {
        pace.tick(100 + 4 * limbs(numerator).pow(2))?;
        product = product * numerator.magnitude() % &rough;
    }
    let shared = gcd(&product, &rough, &mut pace)?;
    let own_twos = denominator.trailing_zeros().unwrap_or(0);
    let mut top = control.buf();
    let mut bottom = control.buf();
    let mut content = shared.clone();
    let mut content_twos = own_twos;
    for numerator in numerators.drain(..) {
        pace.tick(200 + 16 * limbs(&numerator) * (1 + factors.len()))?;
        let twos = numerator.trailing_zeros().unwrap_or(0).min(own_twos);
        top.clear();
        top.extend(numerator.iter_u64_digits())?;
        bottom.clear();
        bottom.extend(denominator.iter_u64_digits())?;
        for factor in factors.iter_mut() {
            factor.divide_out(&mut top, &mut bottom);
        }
        let [mut top, mut bottom] = [&mut top, &mut bottom].map(|words| halved(words, twos));
        if !shared.is_one() {
            let common = gcd(&top, &shared, &mut pace)?;
            content = gcd(&content, &common, &mut pace)?;
            if !common.is_one() {
                top /= &common;
                bottom /= common;
            }
        }
        content_twos = content_twos.min(twos);
        fractions.push(BigRational::new_raw(
            BigInt::from_biguint(numerator.sign(), top),
            bottom.into(),
        ))?;
    }
    Ok(factors
        .iter()
        .fold(denominator / (content << content_twos), |rest, factor| {
            rest / factor.content.max(1)
        }))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;

    #[test]
    fn fractions_come_out_in_lowest_terms() {
        let control = Control::unlimited();
        let mut random = Random::new(8);
        let mut number = || -> BigUint {
            let power =
                |prime: u64| BigUint::from(prime).pow([0, 0, 1, 2, 70][random.next() as usize % 5]);
            [2, 3, 5, 7, 313, 317, 1000003, (1 << 61) - 1]
                .map(power)
                .iter()
                .product()
        };
        for _ in 0..100 {
            let denominator = number();
            let mut fractions = control.buf();
            let numerators: Vec<BigInt> = (0..8)
                .map(|index| BigInt::from(number()) * (2 * index - 7))
                .collect();
            let common = move_to_lowest_terms(
                &mut control.collect(numerators.clone()).unwrap(),
                &denominator,
                &mut fractions,
                &control,
            )
            .unwrap();
            for (numerator, fraction) in numerators.into_iter().zip(fractions.iter()) {
                let expected = BigRational::new(numerator, denominator.clone().into());
                assert_eq!(
                    (fraction.numer(), fraction.denom()),
                    (expected.numer(), expected.denom())
                );
                assert!(common.is_multiple_of(expected.denom().magnitude()));
            }
        }
    }
}
