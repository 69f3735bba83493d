//! Finite fields whose elements take up to `N` words: large prime fields, and extensions of small ones.
//!
//! They are one type, told apart at run time, so that the engine is compiled once for all of them. Their one
//! operation is the dot product, which reduces only once.
//!
//! An extension's modulus may also be reducible, as a number field's is modulo most primes. A divisor of zero is
//! then about as rare as a multiple of the prime. Its inverse comes out as 0, and the prime is an unlucky one.

mod extension;
mod large_prime;

#[cfg(target_arch = "x86_64")]
pub(crate) use large_prime::LargePrime;

use super::{Cardinality, Field, PrimeField, integer_from_words, inverse_of_odd};
use crate::control::Pace;
use crate::error::Result;
use crate::random::Random;
use extension::half;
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
    /// A polynomial with a coefficient in each bit.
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

fn words_of<const N: usize>(value: &BigUint) -> [u64; N] {
    let mut digits = value.iter_u64_digits();
    std::array::from_fn(|_| digits.next().unwrap_or(0))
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
            2 if degree <= 64 * N => Kind::Binary { degree },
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
            Kind::Binary {
                degree: degree @ ..=64,
            } => self.binary_dot::<1>(a, b, degree),
            Kind::Binary { degree } => self.binary_dot::<N>(a, b, degree),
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
            Kind::Binary { .. } => a = std::array::from_fn(|word| a[word] ^ b[word]),
        }
        a
    }

    /// About the nanoseconds of a product.
    pub fn cost(&self) -> usize {
        match self.kind {
            Kind::Prime { words, .. } => 4 + words * words,
            Kind::Odd { degree, .. } => 8 + degree * degree,
            Kind::Binary { degree } => 2 + degree * degree.div_ceil(64),
        }
    }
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
