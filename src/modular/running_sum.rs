//! An integer to which products are added in place.

use crate::field::{add_product, integer_from_words};
use num_bigint::{BigInt, Sign};

/// A signed integer as words, for use as a factor.
#[derive(Clone, Copy)]
pub(super) struct Digits<'a> {
    pub is_negative: bool,
    pub words: &'a [u64],
}

/// The sums of the positive and of the negative products are kept apart, so that no borrow runs through either.
#[derive(Default)]
pub(super) struct RunningSum {
    /// The two sums, one in each half. Each has a spare word for carries.
    words: Vec<u64>,
}

impl RunningSum {
    pub fn len(&self) -> usize {
        self.words.len() / 2
    }

    #[cold]
    fn widen(&mut self, len: usize) {
        let (positive, negative) = self.words.split_at(self.len());
        let mut words = vec![0; 2 * len];
        words[..positive.len()].copy_from_slice(positive);
        words[len..][..negative.len()].copy_from_slice(negative);
        self.words = words;
    }

    #[inline]
    pub fn add_product(&mut self, a: Digits, b: Digits) {
        let needed = a.words.len() + b.words.len() + 1;
        if self.len() < needed {
            self.widen(needed + 1);
        }
        let len = self.len();
        let start = if a.is_negative == b.is_negative {
            0
        } else {
            len
        };
        add_product(&mut self.words[start..][..len], a.words, b.words);
    }

    /// Multiplies by a natural number.
    pub fn scale(&mut self, factor: &[u64]) {
        let old = std::mem::take(&mut self.words);
        let (positive, negative) = old.split_at(old.len() / 2);
        let factor = Digits {
            is_negative: false,
            words: factor,
        };
        for (words, is_negative) in [(positive, false), (negative, true)] {
            if let Some(top) = words.iter().rposition(|&word| word != 0) {
                self.add_product(
                    Digits {
                        is_negative,
                        words: &words[..=top],
                    },
                    factor,
                );
            }
        }
    }

    pub fn value(&self) -> BigInt {
        let (positive, negative) = self.words.split_at(self.len());
        BigInt::from_biguint(Sign::Plus, integer_from_words(positive))
            - BigInt::from(integer_from_words(negative))
    }
}
