//! Natural numbers as slices of little-endian words, for the loops that cannot afford an allocation for each result.

/// A sum of products of two words.
#[derive(Clone, Copy, Default)]
pub(crate) struct WideSum {
    pub low: u128,
    pub high: u64,
}

impl WideSum {
    #[inline(always)]
    pub fn add(&mut self, value: u128) {
        let (low, carry) = self.low.overflowing_add(value);
        self.low = low;
        self.high += u64::from(carry);
    }

    #[inline(always)]
    pub fn add_products(&mut self, a: &[u64], b: &[u64]) {
        for (&a, &b) in a.iter().zip(b) {
            self.add(u128::from(a) * u128::from(b));
        }
    }

    /// Takes the lowest word, and shifts the others down.
    #[inline(always)]
    pub fn take_word(&mut self) -> u64 {
        let word = self.low as u64;
        self.low = self.low >> 64 | u128::from(std::mem::take(&mut self.high)) << 64;
        word
    }
}

/// Adds `a * b` to a number that has room for the sum.
#[inline]
pub(crate) fn add_product(sum: &mut [u64], a: &[u64], b: &[u64]) {
    let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
    // Two rows at a time halve the passes over the sum.
    for (row, pair) in short.chunks(2).enumerate() {
        let first = u128::from(pair[0]);
        let second = u128::from(pair.get(1).copied().unwrap_or(0));
        let (words, higher) = sum[2 * row..].split_at_mut(long.len());
        let mut near = 0;
        let mut far = 0;
        for (word, &factor) in words.iter_mut().zip(long) {
            let lower = first * u128::from(factor) + u128::from(*word) + u128::from(near);
            let upper = second * u128::from(factor) + (lower >> 64) + u128::from(far);
            *word = lower as u64;
            near = upper as u64;
            far = (upper >> 64) as u64;
        }
        let mut carry = u128::from(far) << 64 | u128::from(near);
        for word in higher {
            if carry == 0 {
                break;
            }
            let (total, over) = word.overflowing_add(carry as u64);
            *word = total;
            carry = (carry >> 64) + u128::from(over);
        }
    }
}

/// The inverse of an odd word modulo 2^64, by Newton's iteration.
pub(crate) const fn inverse_of_odd(value: u64) -> u64 {
    let mut inverse = value;
    let mut bits = 3;
    while bits < 64 {
        inverse = inverse.wrapping_mul(2u64.wrapping_sub(value.wrapping_mul(inverse)));
        bits *= 2;
    }
    inverse
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::field::integer_from_words as number;
    use crate::random::Random;

    #[test]
    fn products_agree_with_big_integers() {
        let random = &mut Random::new(1);
        for _ in 0..2000 {
            let mut draw = || -> Vec<u64> {
                let is_full = random.next().is_multiple_of(3);
                (0..1 + random.next() % 7)
                    .map(|_| if is_full { u64::MAX } else { random.next() | 1 })
                    .collect()
            };
            let (a, b, c) = (draw(), draw(), draw());
            let mut sum = c.clone();
            sum.resize(c.len().max(a.len() + b.len()) + 1, 0);
            add_product(&mut sum, &a, &b);
            assert_eq!(number(&sum), number(&a) * number(&b) + number(&c));
        }
    }
}
