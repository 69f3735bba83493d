//! Finite fields whose elements take up to `N` words: large prime fields, and extensions of small ones.
//!
//! They are one type, told apart at run time, so that the engine is compiled once for all of them. Their one
//! operation is the dot product, which reduces only once.
//!
//! An extension's modulus may also be reducible, as a number field's is modulo most primes. A divisor of zero is
//! then about as rare as a multiple of the prime. Its inverse comes out as 0, and the prime is an unlucky one.

use super::{Cardinality, Field, PrimeField, WideSum, integer_from_words, inverse_of_odd};
use crate::control::Pace;
use crate::error::Result;
use crate::random::Random;
use num_bigint::BigUint;
use num_traits::{One, ToPrimitive};

/// The words of the two sizes that there are.
pub(crate) const SHORT: usize = 4;
pub(crate) const LONG: usize = 16;

#[derive(Clone, Copy)]
enum Kind {
    /// `x` is kept as `x 2^(64 (words + 1))`. With that spare word, Montgomery's reduction of a sum of many
    /// products is still below twice the prime.
    Prime { words: usize, negated_inverse: u64 },
    /// A polynomial with a coefficient in each half of a word.
    Odd { p: u64, degree: usize },
    /// A polynomial with a coefficient in each bit of the first word.
    Binary { degree: usize },
}

#[derive(Clone, Copy)]
pub(crate) struct PackedField<const N: usize> {
    kind: Kind,
    /// The prime, or the element that the generator to the field's degree is.
    modulus: [u64; N],
    /// For a prime, the square of Montgomery's factor.
    r_squared: [u64; N],
    one: [u64; N],
}

#[cfg(target_arch = "x86_64")]
#[derive(Clone, Copy)]
pub(crate) struct LargePrime<'a> {
    pub words: &'a [u64],
    /// Modulo 2^64.
    pub negated_inverse: u64,
}

fn words_of<const N: usize>(value: &BigUint) -> [u64; N] {
    let mut digits = value.iter_u64_digits();
    std::array::from_fn(|_| digits.next().unwrap_or(0))
}

/// Returns the carry.
#[inline(always)]
fn add_words<const N: usize>(a: &mut [u64; N], b: [u64; N], mut carry: bool) -> bool {
    for (own, other) in a.iter_mut().zip(b) {
        let sum = u128::from(*own) + u128::from(other) + u128::from(carry);
        *own = sum as u64;
        carry = sum >> 64 != 0;
    }
    carry
}

#[inline(always)]
fn half<const N: usize>(element: &[u64; N], index: usize) -> u64 {
    element[index / 2] >> (32 * (index % 2)) & u64::from(u32::MAX)
}

impl<const N: usize> PackedField<N> {
    /// None if the prime, which is odd, does not fit.
    pub fn prime(p: &BigUint) -> Option<Self> {
        let words = [2, 4, 6, 8, 16]
            .into_iter()
            .find(|&words| p.bits() <= 64 * words as u64 && words <= N)?;
        let modulus: [u64; N] = words_of(p);
        let r = (BigUint::one() << (64 * (words + 1))) % p;
        let kind = Kind::Prime {
            words,
            negated_inverse: inverse_of_odd(modulus[0]).wrapping_neg(),
        };
        Some(Self {
            kind,
            modulus,
            r_squared: words_of(&(&r * &r % p)),
            one: words_of(&r),
        })
    }

    /// The residues modulo the monic polynomial with this tail, from the constant up. None if they do not fit.
    pub fn extension(base: PrimeField, tail: &[u64]) -> Option<Self> {
        let degree = tail.len();
        let kind = match base.p {
            2 if degree <= 64 => Kind::Binary { degree },
            p if 2 < p && p < 1 << 31 && degree <= 2 * N => Kind::Odd { p, degree },
            _ => return None,
        };
        let mut field = Self {
            kind,
            modulus: [0; N],
            r_squared: [0; N],
            one: [0; N],
        };
        field.one[0] = 1;
        field.modulus = field.of_digits(tail.iter().map(|&value| base.negative(value)));
        Some(field)
    }

    /// The prime field and the degree of an extension.
    fn base(&self) -> Option<(PrimeField, usize)> {
        match self.kind {
            Kind::Prime { .. } => None,
            Kind::Odd { p, degree } => Some((PrimeField { p }, degree)),
            Kind::Binary { degree } => Some((PrimeField { p: 2 }, degree)),
        }
    }

    #[inline(always)]
    fn of_digits(&self, digits: impl Iterator<Item = u64>) -> [u64; N] {
        let bits = if matches!(self.kind, Kind::Binary { .. }) {
            1
        } else {
            32
        };
        let mut element = [0; N];
        for (index, digit) in digits.enumerate() {
            element[index * bits / 64] |= digit << (index * bits % 64);
        }
        element
    }

    fn digits(&self, element: &[u64; N]) -> Vec<u64> {
        match self.kind {
            Kind::Binary { degree } => (0..degree).map(|bit| element[0] >> bit & 1).collect(),
            Kind::Odd { degree, .. } => (0..degree).map(|index| half(element, index)).collect(),
            Kind::Prime { .. } => unreachable!("a prime field has no digits"),
        }
    }

    /// The root of an extension's modulus.
    pub fn generator(&self) -> [u64; N] {
        match self.base() {
            Some((_, 2..)) => self.of_digits([0, 1].into_iter()),
            _ => self.modulus,
        }
    }

    /// The coefficients of an element over the prime field, from the constant up.
    pub fn coordinates(&self, element: &[u64; N]) -> Vec<BigUint> {
        if self.base().is_some() {
            return self
                .digits(element)
                .into_iter()
                .map(BigUint::from)
                .collect();
        }
        vec![integer_from_words(
            &self.product(element, &words_of(&BigUint::one())),
        )]
    }

    #[inline(always)]
    fn prime_dot<const WORDS: usize>(
        &self,
        a: &[[u64; N]],
        b: &[[u64; N]],
        negated_inverse: u64,
    ) -> [u64; N] {
        let mut quotient = [0; LONG + 1];
        let mut result = [0; N];
        let mut sum = WideSum::default();
        // The first columns of the products and of the quotient times the prime cancel, and the rest are the result.
        let mut column = inlined(
            #[inline(always)]
            |column: usize| {
                if column > 2 * WORDS {
                    return;
                }
                let rows = (column + 1).saturating_sub(WORDS);
                for (a, b) in a.iter().zip(b) {
                    for row in rows..WORDS.min(column + 1) {
                        sum.add(u128::from(a[row]) * u128::from(b[column - row]));
                    }
                }
                for (row, &digit) in quotient
                    .iter()
                    .enumerate()
                    .take(column.min(WORDS + 1))
                    .skip(rows)
                {
                    sum.add(u128::from(digit) * u128::from(self.modulus[column - row]));
                }
                if column <= WORDS {
                    quotient[column] = (sum.low as u64).wrapping_mul(negated_inverse);
                    sum.add(u128::from(quotient[column]) * u128::from(self.modulus[0]));
                    sum.take_word();
                } else {
                    result[column - WORDS - 1] = sum.take_word();
                }
            },
        );
        // Spelled out, the first columns have loops of known length, which the compiler unrolls.
        column(0);
        column(1);
        column(2);
        column(3);
        column(4);
        column(5);
        column(6);
        column(7);
        column(8);
        (9..=2 * WORDS).for_each(column);
        let overflow = sum.take_word();
        if let Some(next) = result.get_mut(WORDS) {
            *next = overflow;
        }
        self.below_prime(result, overflow)
    }

    /// A number below twice the prime, less the prime if it is no less. `overflow` is its word beyond the prime's.
    #[inline(always)]
    pub fn below_prime(&self, number: [u64; N], overflow: u64) -> [u64; N] {
        let mut less = number;
        let is_above = add_words(&mut less, self.modulus.map(|word| !word), true);
        std::hint::select_unpredictable(is_above | (overflow != 0), less, number)
    }

    #[inline(always)]
    pub fn prime_difference(&self, mut a: [u64; N], b: [u64; N]) -> [u64; N] {
        let is_negative = !add_words(&mut a, b.map(|word| !word), true);
        add_words(
            &mut a,
            self.modulus
                .map(|word| word & u64::from(is_negative).wrapping_neg()),
            false,
        );
        a
    }

    #[cfg(target_arch = "x86_64")]
    pub fn large_prime(&self) -> Option<LargePrime<'_>> {
        let Kind::Prime {
            words,
            negated_inverse,
        } = self.kind
        else {
            return None;
        };
        Some(LargePrime {
            words: &self.modulus[..words],
            negated_inverse,
        })
    }

    #[inline(always)]
    fn odd_dot(&self, a: &[[u64; N]], b: &[[u64; N]], p: u64, degree: usize) -> [u64; N] {
        let mut sums = [[0u128; 4]; N];
        let sums = sums.as_flattened_mut();
        for (a, b) in a.iter().zip(b) {
            for row in 0..degree {
                for index in 0..degree {
                    sums[row + index] += u128::from(half(a, row) * half(b, index));
                }
            }
        }
        let residue = |sum: u128| {
            u64::try_from(sum).map_or_else(|_| (sum % u128::from(p)) as u64, |word| word % p)
        };
        for top in (degree..2 * degree - 1).rev() {
            let factor = residue(sums[top]);
            for index in 0..degree {
                sums[top - degree + index] += u128::from(factor * half(&self.modulus, index));
            }
        }
        self.of_digits(sums[..degree].iter().map(|&sum| residue(sum)))
    }

    fn binary_dot(&self, a: &[[u64; N]], b: &[[u64; N]], degree: usize) -> [u64; N] {
        let mask = |word: u64, bit: usize| (word >> bit & 1).wrapping_neg();
        let mut result = [0; N];
        // Horner's rule over the bits of `a`.
        for bit in (0..degree).rev() {
            let shifted = (result[0] << 1 & u64::MAX >> (64 - degree))
                ^ self.modulus[0] & mask(result[0], degree - 1);
            result[0] = a
                .iter()
                .zip(b)
                .fold(shifted, |sum, (a, b)| sum ^ b[0] & mask(a[0], bit));
        }
        result
    }

    pub fn dot(&self, a: &[[u64; N]], b: &[[u64; N]]) -> [u64; N] {
        match self.kind {
            Kind::Prime {
                words: 2,
                negated_inverse,
            } => self.prime_dot::<2>(a, b, negated_inverse),
            Kind::Prime {
                words,
                negated_inverse,
            } if words == SHORT || N == SHORT => self.prime_dot::<SHORT>(a, b, negated_inverse),
            Kind::Prime {
                words: 6,
                negated_inverse,
            } => self.prime_dot::<6>(a, b, negated_inverse),
            Kind::Prime {
                words: 8,
                negated_inverse,
            } => self.prime_dot::<8>(a, b, negated_inverse),
            Kind::Prime {
                negated_inverse, ..
            } => self.prime_dot::<LONG>(a, b, negated_inverse),
            Kind::Odd { p, degree: 2 } => self.odd_dot(a, b, p, 2),
            Kind::Odd { p, degree: 3 } => self.odd_dot(a, b, p, 3),
            Kind::Odd { p, degree } => self.odd_dot(a, b, p, degree),
            Kind::Binary { degree } => self.binary_dot(a, b, degree),
        }
    }

    #[inline]
    pub fn product(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        self.dot(std::slice::from_ref(a), std::slice::from_ref(b))
    }

    #[inline]
    pub fn difference(&self, mut a: [u64; N], b: [u64; N]) -> [u64; N] {
        match self.kind {
            Kind::Prime { .. } => a = self.prime_difference(a, b),
            Kind::Odd { p, degree } => {
                let base = PrimeField { p };
                a = self.of_digits(
                    (0..degree)
                        .map(|index| base.sum(half(&a, index), base.negative(half(&b, index)))),
                );
            }
            Kind::Binary { .. } => a[0] ^= b[0],
        }
        a
    }

    /// By Euclid's algorithm, which keeps `cofactor * element` congruent to each remainder.
    fn extension_inverse(&self, element: &[u64; N], base: PrimeField, degree: usize) -> [u64; N] {
        let monic = self
            .digits(&self.modulus)
            .into_iter()
            .map(|value| base.negative(value))
            .chain([1]);
        let mut larger = [monic.collect(), vec![0; degree + 1]];
        let mut smaller = [self.digits(element), vec![1]];
        let top = |polynomial: &[u64]| polynomial.iter().rposition(|&value| value != 0);
        smaller[1].resize(degree + 1, 0);
        while let Some(low) = top(&smaller[0]) {
            let inverse = base.reciprocal(smaller[0][low]);
            if low == 0 {
                return self.of_digits(
                    smaller[1][..degree]
                        .iter()
                        .map(|&value| base.product(value, inverse)),
                );
            }
            while let Some(high) = top(&larger[0]).filter(|&high| high >= low) {
                let factor = base.negative(base.product(larger[0][high], inverse));
                for (own, other) in larger.iter_mut().zip(&smaller) {
                    for (own, &value) in own[high - low..].iter_mut().zip(other) {
                        *own = base.sum(*own, base.product(factor, value));
                    }
                }
            }
            std::mem::swap(&mut larger, &mut smaller);
        }
        [0; N]
    }

    /// About the nanoseconds of a product.
    pub fn cost(&self) -> usize {
        match self.kind {
            Kind::Prime { words, .. } => 4 + words * words,
            Kind::Odd { degree, .. } => 8 + degree * degree,
            Kind::Binary { degree } => 2 + degree,
        }
    }
}

/// Lets a closure take the attribute that inlines it.
#[inline(always)]
fn inlined<T>(closure: T) -> T {
    closure
}

impl<const N: usize> Field for PackedField<N> {
    type Element = [u64; N];

    fn cardinality(self) -> Option<Cardinality> {
        Some(match self.base() {
            Some((base, degree)) => Cardinality {
                characteristic: base.p.into(),
                degree: degree as u32,
            },
            None => Cardinality {
                characteristic: integer_from_words(&self.modulus),
                degree: 1,
            },
        })
    }

    fn size(self) -> Option<u64> {
        self.base()
            .and_then(|(base, degree)| base.p.checked_pow(degree as u32))
    }

    fn small(self, value: u64) -> [u64; N] {
        match self.base() {
            Some((base, _)) => self.of_digits([base.small(value)].into_iter()),
            None if value == 1 => self.one,
            None => self.product(
                &std::array::from_fn(|word| if word == 0 { value } else { 0 }),
                &self.r_squared,
            ),
        }
    }

    fn natural(self, value: BigUint) -> [u64; N] {
        match self.base() {
            Some((base, _)) => self.small((value % base.p).to_u64().expect("it is below a word")),
            None => self.product(
                &words_of(&(value % integer_from_words(&self.modulus))),
                &self.r_squared,
            ),
        }
    }

    fn element(self, mut index: u64) -> [u64; N] {
        let Some((base, degree)) = self.base() else {
            return self.small(index);
        };
        self.of_digits((0..degree).map(|_| {
            let digit = index % base.p;
            index /= base.p;
            digit
        }))
    }

    fn random(self, random: &mut Random) -> [u64; N] {
        match self.base() {
            Some((base, degree)) => self.of_digits((0..degree).map(|_| base.small(random.next()))),
            None => self.small(random.next()),
        }
    }

    fn is_zero(self, a: &[u64; N]) -> bool {
        *a == [0; N]
    }

    fn neg(self, a: &[u64; N]) -> [u64; N] {
        self.difference([0; N], *a)
    }

    fn inverse(self, a: &[u64; N]) -> [u64; N] {
        match self.base() {
            Some((base, degree)) => self.extension_inverse(a, base, degree),
            None => self.natural(
                self.coordinates(a)[0]
                    .modinv(&integer_from_words(&self.modulus))
                    .unwrap_or_default(),
            ),
        }
    }

    fn add(self, a: &[u64; N], b: &[u64; N], pace: &mut Pace) -> Result<[u64; N]> {
        pace.tick(4 * N)?;
        Ok(self.difference(*a, self.neg(b)))
    }

    fn mul(self, a: &[u64; N], b: &[u64; N], pace: &mut Pace) -> Result<[u64; N]> {
        pace.tick(16 + 2 * self.cost())?;
        Ok(self.product(a, b))
    }

    fn heap_bytes(self, _: &[u64; N]) -> usize {
        0
    }
}
