//! Residues in Montgomery's form for primes from 2^31 to 2^64. Sums are kept reduced.
//!
//! The factor is R = 2^64. Where the hot loop runs on 52-bit multipliers it is 2^52 for a prime that fits one limb,
//! and otherwise 2^104.

#[cfg(target_arch = "x86_64")]
use super::word_x86;
use super::{Kernel, LaneSet, Update, dots, has_avx2, has_ifma, settle_portably};
use crate::field::{PrimeField, WideSum, inverse_of_odd};

/// A prime below this takes one limb of 52 bits, with room for sums.
pub(super) const ONE_LIMB: u64 = 1 << 50;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Vectors {
    None,
    Avx2,
    Ifma,
}

impl Vectors {
    /// Those of this processor, the best last.
    pub fn available() -> impl Iterator<Item = Self> {
        [
            Some(Self::None),
            has_avx2().then_some(Self::Avx2),
            has_ifma().then_some(Self::Ifma),
        ]
        .into_iter()
        .flatten()
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Word {
    pub(super) p: u64,
    pub(super) p_inverse: u64,
    r_squared: u64,
    r_bits: u32,
    /// A multiple of `p`, over 2 to the power `estimate_shift`, times this, over 2^32, is about the factor.
    estimator: u64,
    estimate_shift: u32,
    vectors: Vectors,
}

impl Word {
    pub(super) fn new(field: PrimeField, vectors: Vectors) -> Self {
        let r_bits = match vectors {
            Vectors::Ifma if field.p < ONE_LIMB => 52,
            Vectors::Ifma => 104,
            _ => 64,
        };
        let r = ((1u128 << r_bits) % u128::from(field.p)) as u64;
        let estimate_shift = field.p.ilog2() - 8;
        Self {
            p: field.p,
            p_inverse: inverse_of_odd(field.p),
            r_squared: field.product(r, r),
            r_bits,
            estimator: ((1u128 << (32 + estimate_shift)) / u128::from(field.p)) as u64,
            estimate_shift,
            vectors,
        }
    }

    #[inline(always)]
    fn difference(self, a: u64, b: u64) -> u64 {
        let (difference, is_negative) = a.overflowing_sub(b);
        difference.wrapping_add(std::hint::select_unpredictable(is_negative, self.p, 0))
    }

    /// Montgomery's reduction of two words, the higher of which is below `p`.
    #[inline(always)]
    fn reduced(self, high: u64, low: u64) -> u64 {
        let multiple = u128::from(low.wrapping_mul(self.p_inverse)) * u128::from(self.p);
        self.difference(high, (multiple >> 64) as u64)
    }

    /// A sum less a sum of at most [`TERMS`](super::TERMS) products, where R is 2^64.
    #[inline(always)]
    pub(super) fn less(self, sum: u64, mut products: WideSum) -> u64 {
        let low = products.take_word();
        // The estimate is at most one too small.
        let factor = ((products.low >> self.estimate_shift) as u64 * self.estimator) >> 32;
        let rest = products.low - u128::from(factor) * u128::from(self.p);
        let high = rest.min(rest.wrapping_sub(self.p.into())) as u64;
        self.difference(sum, self.reduced(high, low))
    }
}

impl Kernel for Word {
    type Field = PrimeField;
    type Coef = u64;
    type Sum = u64;

    fn field(self) -> PrimeField {
        PrimeField { p: self.p }
    }

    #[inline]
    fn encode(self, residue: u64) -> u64 {
        self.product(residue, self.r_squared)
    }

    #[inline]
    fn decode(self, a: u64) -> u64 {
        self.product(a, 1)
    }

    #[inline]
    fn negative(self, a: u64) -> u64 {
        self.difference(0, a)
    }

    #[inline(always)]
    fn product(self, a: u64, b: u64) -> u64 {
        let product = u128::from(a) * u128::from(b << 64u32.saturating_sub(self.r_bits));
        let reduced = self.reduced((product >> 64) as u64, product as u64);
        if self.r_bits > 64 {
            self.reduced(reduced >> 40, reduced << 24)
        } else {
            reduced
        }
    }

    fn to_sum(self, a: u64) -> u64 {
        a
    }

    fn reduce(self, sum: u64) -> u64 {
        sum
    }

    #[inline(always)]
    fn subtract_product(self, sum: u64, a: u64, b: u64) -> u64 {
        self.difference(sum, self.product(a, b))
    }

    fn to_multiplier(a: u64) -> u64 {
        a
    }

    fn of_multiplier(multiplier: u64) -> u64 {
        multiplier
    }

    #[inline]
    fn settle(self, sums: &mut [u64]) -> LaneSet {
        #[cfg(target_arch = "x86_64")]
        if self.vectors != Vectors::None {
            // SAFETY: AVX2 was detected, or AVX-512, which includes it.
            return unsafe { word_x86::nonzero_lanes(sums) };
        }
        settle_portably(self, sums)
    }

    unsafe fn subtract(self, panel: *mut u64, update: &Update<u64>) {
        // SAFETY: the instructions were detected, and the caller's promises are passed on.
        unsafe {
            match self.vectors {
                #[cfg(target_arch = "x86_64")]
                Vectors::Ifma => word_x86::subtract_ifma(self, panel, update),
                #[cfg(target_arch = "x86_64")]
                Vectors::Avx2 if update.terms.len() > word_x86::FEW_TERMS => {
                    word_x86::subtract_avx2(self, panel, update)
                }
                _ => dots::subtract::<Self>(panel, update, |sum, a, b| {
                    if let ([a], [b]) = (a, b) {
                        return self.subtract_product(sum, *a, *b);
                    }
                    let mut products = WideSum::default();
                    products.add_products(a, b);
                    self.less(sum, products)
                }),
            }
        }
    }
}
