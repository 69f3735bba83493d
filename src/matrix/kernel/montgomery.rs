//! Residues in Montgomery's form, centred on zero, for primes below 2^15 and below 2^31.
//!
//! With R = 2^16 or 2^32, a residue x is kept as xR and a sum as xR². A sum stays within `bound` = pR/2. Four
//! products move it by at most that much, and one addition or subtraction of `bound` brings it back.

#[cfg(target_arch = "x86_64")]
use super::avx2;
#[cfg(target_arch = "aarch64")]
use super::neon;
use super::{Column, Kernel, LaneSet, Update, has_avx2, has_neon, settle_portably};
use crate::field::PrimeField;
use crate::index::Id;

macro_rules! montgomery {
    ($name:ident, $coef:ty, $sum:ty, $settle:ident, $subtract:ident) => {
        #[derive(Clone, Copy)]
        pub(crate) struct $name {
            pub(super) p: $coef,
            pub(super) p_inverse: $coef,
            pub(super) bound: $sum,
            r_squared: $coef,
            /// Whether the processor has AVX2 or NEON, whichever its architecture may have.
            #[cfg_attr(
                not(any(target_arch = "x86_64", target_arch = "aarch64")),
                allow(dead_code)
            )]
            pub(super) has_vectors: bool,
        }

        impl $name {
            pub fn new(field: PrimeField) -> Self {
                let p = field.p as $coef;
                let newton =
                    |x: $coef, _| x.wrapping_mul((2 as $coef).wrapping_sub(p.wrapping_mul(x)));
                // R is even, so characteristic 2 does without it.
                let r_squared = if p == 2 {
                    1
                } else {
                    field.power(2, 2 * u64::from(<$coef>::BITS)) as $coef
                };
                let bound = <$sum>::from(p) << (<$coef>::BITS - 1);
                Self {
                    p,
                    p_inverse: (0..4).fold(p, newton),
                    bound,
                    r_squared,
                    has_vectors: has_avx2() || has_neon(),
                }
            }

            /// Whether the primes are so small that a full update cannot move a sum by more than `bound`.
            #[cfg(target_arch = "x86_64")]
            pub(super) fn is_tiny(self) -> bool {
                <$sum>::from(self.p / 2).pow(2) <= self.bound / super::TERMS as $sum
            }

            #[inline(always)]
            fn centred(self, a: $coef) -> $coef {
                let half = self.p >> 1;
                a - if a > half { self.p } else { 0 } + if a < -half { self.p } else { 0 }
            }
        }

        impl Kernel for $name {
            type Field = PrimeField;
            type Coef = $coef;
            type Sum = $sum;

            fn field(self) -> PrimeField {
                PrimeField { p: self.p as u64 }
            }

            #[inline(always)]
            fn encode(self, residue: u64) -> $coef {
                self.product(residue as $coef, self.r_squared)
            }

            #[inline(always)]
            fn decode(self, a: $coef) -> u64 {
                let centred = self.reduce(a.into());
                (centred + if centred < 0 { self.p } else { 0 }) as u64
            }

            #[inline(always)]
            fn negative(self, a: $coef) -> $coef {
                -a
            }

            #[inline(always)]
            fn product(self, a: $coef, b: $coef) -> $coef {
                self.reduce(<$sum>::from(a) * <$sum>::from(b))
            }

            #[inline(always)]
            fn to_sum(self, a: $coef) -> $sum {
                if self.p == 2 {
                    a.into()
                } else {
                    <$sum>::from(a) << <$coef>::BITS
                }
            }

            #[inline(always)]
            fn reduce(self, sum: $sum) -> $coef {
                if self.p == 2 {
                    return sum as $coef & 1;
                }
                let quotient = (sum as $coef).wrapping_mul(self.p_inverse);
                self.centred(
                    ((sum - <$sum>::from(quotient) * <$sum>::from(self.p)) >> <$coef>::BITS)
                        as $coef,
                )
            }

            #[inline(always)]
            fn subtract_product(self, sum: $sum, a: $coef, b: $coef) -> $sum {
                let sum = sum - <$sum>::from(a) * <$sum>::from(b);
                if sum < 0 {
                    sum + self.bound
                } else {
                    sum - self.bound
                }
            }

            fn subtract_and_reduce(self, row: &mut [$coef], factor: $coef, values: &[$coef]) {
                // Written with the high halves of products, which the compiler can keep in narrow lanes.
                let high = |a: $coef, b: $coef| {
                    ((<$sum>::from(a) * <$sum>::from(b)) >> <$coef>::BITS) as $coef
                };
                let scaled = factor.wrapping_mul(self.p_inverse);
                let pairs = row.iter_mut().zip(values);
                if self.p == 2 {
                    return pairs.for_each(|(own, value)| *own = (*own ^ value & factor) & 1);
                }
                self.over_dense_row(
                    #[inline(always)]
                    move || {
                        for (own, &value) in pairs {
                            let quotient = value.wrapping_mul(scaled);
                            let product = high(value, factor) - high(quotient, self.p);
                            *own = self.centred(*own - self.centred(product));
                        }
                    },
                );
            }

            #[inline(always)]
            fn to_multiplier(a: $coef) -> $sum {
                a.into()
            }

            #[inline(always)]
            fn of_multiplier(multiplier: $sum) -> $coef {
                multiplier as $coef
            }

            #[inline]
            fn settle(self, sums: &mut [$sum]) -> LaneSet {
                #[cfg(target_arch = "x86_64")]
                if self.has_vectors {
                    // SAFETY: AVX2 was detected.
                    return unsafe { avx2::$settle(self, sums) };
                }
                settle_portably(self, sums)
            }

            #[inline]
            unsafe fn subtract(self, panel: *mut $sum, update: &Update<$coef>) {
                #[cfg(target_arch = "x86_64")]
                if self.has_vectors {
                    // SAFETY: AVX2 was detected, and the caller's promises are passed on.
                    return unsafe { avx2::$subtract(self, panel, update) };
                }
                #[cfg(target_arch = "aarch64")]
                if self.has_vectors {
                    // SAFETY: NEON was detected, and the caller's promises are passed on.
                    return unsafe { neon::$subtract(self, panel, update) };
                }
                let Update { lanes, stride, .. } = *update;
                let at = |column: Column| {
                    std::ptr::slice_from_raw_parts_mut(
                        panel.wrapping_add(column.index() * stride),
                        lanes,
                    )
                };
                for (&column, index) in update.columns.iter().zip(update.start..) {
                    for term in update.terms {
                        // SAFETY: both are in the panel and apart. The column is this thread's alone, and nothing
                        // writes the multiplier.
                        let (sums, factors) = unsafe { (&mut *at(column), &*at(term.multiplier)) };
                        let value = term.values[index];
                        for (sum, &factor) in sums.iter_mut().zip(factors) {
                            *sum = self.subtract_product(*sum, value, factor as $coef);
                        }
                    }
                }
            }

            #[inline(always)]
            fn vectorised<T>(self, body: impl FnOnce() -> T) -> T {
                #[cfg(target_arch = "x86_64")]
                if self.has_vectors {
                    // SAFETY: AVX2 was detected.
                    return unsafe { avx2::enabled(body) };
                }
                body()
            }

            #[cfg(target_arch = "x86_64")]
            #[inline(always)]
            fn over_dense_row<T>(self, body: impl FnOnce() -> T) -> T {
                if self.has_vectors && super::has_avx512() {
                    // SAFETY: AVX-512 was detected.
                    return unsafe { avx2::enabled_with_avx512(body) };
                }
                self.vectorised(body)
            }
        }
    };
}

montgomery!(Narrow, i16, i32, settle_narrow, subtract_narrow);
montgomery!(Wide, i32, i64, settle_wide, subtract_wide);
