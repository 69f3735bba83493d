//! Arithmetic on the residues of polynomials over a small prime field. A residue's coefficients are its digits.

use super::{Kind, PackedField};
use crate::field::PrimeField;

#[inline(always)]
pub(super) fn half<const N: usize>(element: &[u64; N], index: usize) -> u64 {
    element[index / 2] >> (32 * (index % 2)) & u64::from(u32::MAX)
}

impl<const N: usize> PackedField<N> {
    #[inline(always)]
    pub(super) fn of_digits(&self, digits: impl Iterator<Item = u64>) -> [u64; N] {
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

    pub(super) fn digits(&self, element: &[u64; N]) -> Vec<u64> {
        match self.kind {
            Kind::Binary { degree } => (0..degree)
                .map(|bit| element[bit / 64] >> (bit % 64) & 1)
                .collect(),
            Kind::Odd { degree, .. } => (0..degree).map(|index| half(element, index)).collect(),
            Kind::Prime { .. } => unreachable!("a prime field has no digits"),
        }
    }

    #[inline(always)]
    pub(super) fn odd_dot(
        &self,
        a: &[[u64; N]],
        b: &[[u64; N]],
        p: u64,
        degree: usize,
    ) -> [u64; N] {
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

    /// For elements of up to `WORDS` words.
    pub(super) fn binary_dot<const WORDS: usize>(
        &self,
        a: &[[u64; N]],
        b: &[[u64; N]],
        degree: usize,
    ) -> [u64; N] {
        let mask = |element: &[u64; N], bit: usize| {
            (element[bit / 64 % WORDS] >> (bit % 64) & 1).wrapping_neg()
        };
        let top = degree - 1;
        let mut result = [0; N];
        // Horner's rule over the bits of `a`.
        for bit in (0..degree).rev() {
            let overflow = mask(&result, top);
            result[top / 64 % WORDS] &= !(1 << (top % 64));
            let mut carry = 0;
            for (word, modulus) in result.iter_mut().zip(&self.modulus).take(WORDS) {
                let shifted = *word << 1 | carry;
                carry = *word >> 63;
                *word = shifted ^ modulus & overflow;
            }
            for (a, b) in a.iter().zip(b) {
                let is_set = mask(a, bit);
                for (word, other) in result.iter_mut().zip(b).take(WORDS) {
                    *word ^= other & is_set;
                }
            }
        }
        result
    }

    /// By Euclid's algorithm, which keeps `cofactor * element` congruent to each remainder.
    pub(super) fn extension_inverse(
        &self,
        element: &[u64; N],
        base: PrimeField,
        degree: usize,
    ) -> [u64; N] {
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
}
