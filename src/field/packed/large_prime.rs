//! Montgomery's arithmetic modulo a prime of several words.

#[cfg(target_arch = "x86_64")]
use super::Kind;
use super::{LONG, PackedField};
use crate::field::WideSum;

#[cfg(target_arch = "x86_64")]
#[derive(Clone, Copy)]
pub(crate) struct LargePrime<'a> {
    pub words: &'a [u64],
    /// Modulo 2^64.
    pub negated_inverse: u64,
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

/// Lets a closure take the attribute that inlines it.
#[inline(always)]
fn inlined<T>(closure: T) -> T {
    closure
}

impl<const N: usize> PackedField<N> {
    #[inline(always)]
    pub(super) fn prime_dot<const WORDS: usize>(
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
}
