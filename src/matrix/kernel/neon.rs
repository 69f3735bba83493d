//! The hot loop of the Montgomery kernels in NEON. One column's sums stay in registers while all the terms pass.

use super::{Column, Kernel, Narrow, TERMS, Update, Wide};
use crate::index::Id;
use std::arch::aarch64::*;
use std::mem::MaybeUninit;

/// So many products may leave a sum before it is folded back within its bound.
const PRODUCTS_PER_FOLD: usize = 4;

/// The arithmetic of one group of lanes: a vector of multipliers, whose sums are twice as wide and take two.
///
/// Every function asks for a processor with NEON.
trait Group: Kernel {
    const LANES: usize;
    type Factors: Copy;
    type Sums: Copy;

    /// Narrows a group of settled sums.
    unsafe fn factors(multipliers: Self::Sums) -> Self::Factors;
    unsafe fn less(sums: Self::Sums, factors: Self::Factors, value: Self::Coef) -> Self::Sums;
    unsafe fn folded(self, sums: Self::Sums) -> Self::Sums;
}

impl Group for Narrow {
    const LANES: usize = 8;
    type Factors = int16x8_t;
    type Sums = [int32x4_t; 2];

    #[inline]
    #[target_feature(enable = "neon")]
    unsafe fn factors([low, high]: Self::Sums) -> int16x8_t {
        vmovn_high_s32(vmovn_s32(low), high)
    }

    #[inline]
    #[target_feature(enable = "neon")]
    unsafe fn less([low, high]: Self::Sums, factors: int16x8_t, value: i16) -> Self::Sums {
        [
            vmlsl_n_s16(low, vget_low_s16(factors), value),
            vmlsl_high_n_s16(high, factors, value),
        ]
    }

    #[inline]
    #[target_feature(enable = "neon")]
    unsafe fn folded(self, sums: Self::Sums) -> Self::Sums {
        let up = vdupq_n_s32(self.bound);
        let down = vdupq_n_s32(-self.bound);
        sums.map(|sum| vaddq_s32(sum, vbslq_s32(vcltzq_s32(sum), up, down)))
    }
}

impl Group for Wide {
    const LANES: usize = 4;
    type Factors = int32x4_t;
    type Sums = [int64x2_t; 2];

    #[inline]
    #[target_feature(enable = "neon")]
    unsafe fn factors([low, high]: Self::Sums) -> int32x4_t {
        vmovn_high_s64(vmovn_s64(low), high)
    }

    #[inline]
    #[target_feature(enable = "neon")]
    unsafe fn less([low, high]: Self::Sums, factors: int32x4_t, value: i32) -> Self::Sums {
        [
            vmlsl_n_s32(low, vget_low_s32(factors), value),
            vmlsl_high_n_s32(high, factors, value),
        ]
    }

    #[inline]
    #[target_feature(enable = "neon")]
    unsafe fn folded(self, sums: Self::Sums) -> Self::Sums {
        let up = vdupq_n_s64(self.bound);
        let down = vdupq_n_s64(-self.bound);
        sums.map(|sum| vaddq_s64(sum, vbslq_s64(vcltzq_s64(sum), up, down)))
    }
}

/// # Safety
/// That of [`Kernel::subtract`], for an update of `GROUPS` groups of lanes.
#[target_feature(enable = "neon")]
unsafe fn subtract_groups<K: Group, const GROUPS: usize>(
    kernel: K,
    panel: *mut K::Sum,
    update: &Update<K::Coef>,
) {
    debug_assert_eq!(update.lanes, GROUPS * K::LANES);
    let at = |column: Column| {
        panel
            .wrapping_add(column.index() * update.stride)
            .cast::<[K::Sums; GROUPS]>()
    };
    let mut factors = [MaybeUninit::<[K::Factors; GROUPS]>::uninit(); TERMS];
    // SAFETY: the caller promises that every column, multiplier and value read here exists. Only the factors of
    // the terms are read, and they are written first.
    unsafe {
        for (factors, term) in factors.iter_mut().zip(update.terms) {
            let multipliers = at(term.multiplier).read_unaligned();
            factors.write(multipliers.map(|group| K::factors(group)));
        }
        for (&column, index) in update.columns.iter().zip(update.start..) {
            let mut sums = at(column).read_unaligned();
            let runs = update.terms.chunks(PRODUCTS_PER_FOLD);
            for (terms, factors) in runs.zip(factors.chunks(PRODUCTS_PER_FOLD)) {
                for (term, factors) in terms.iter().zip(factors) {
                    let value = *term.values.get_unchecked(index);
                    for (sums, &factors) in sums.iter_mut().zip(factors.assume_init_ref()) {
                        *sums = K::less(*sums, factors, value);
                    }
                }
                for sums in &mut sums {
                    *sums = kernel.folded(*sums);
                }
            }
            at(column).write_unaligned(sums);
        }
    }
}

/// # Safety
/// That of [`Kernel::subtract`], on a processor with NEON.
#[inline]
pub(super) unsafe fn subtract_narrow(kernel: Narrow, panel: *mut i32, update: &Update<i16>) {
    // SAFETY: the caller's promises are passed on, with as many groups as hold the lanes.
    unsafe {
        match update.lanes {
            8 => subtract_groups::<_, 1>(kernel, panel, update),
            16 => subtract_groups::<_, 2>(kernel, panel, update),
            24 => subtract_groups::<_, 3>(kernel, panel, update),
            _ => subtract_groups::<_, 4>(kernel, panel, update),
        }
    }
}

/// # Safety
/// That of [`Kernel::subtract`], on a processor with NEON.
#[inline]
pub(super) unsafe fn subtract_wide(kernel: Wide, panel: *mut i64, update: &Update<i32>) {
    // SAFETY: the caller's promises are passed on, with as many groups as hold the lanes.
    unsafe {
        match update.lanes {
            8 => subtract_groups::<_, 2>(kernel, panel, update),
            16 => subtract_groups::<_, 4>(kernel, panel, update),
            24 => subtract_groups::<_, 6>(kernel, panel, update),
            _ => subtract_groups::<_, 8>(kernel, panel, update),
        }
    }
}
