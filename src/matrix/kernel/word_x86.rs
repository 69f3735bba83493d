//! The hot loop of [`Word`] in AVX2 and in AVX-512's 52-bit multiply-adds.

use super::word::{ONE_LIMB, Word};
use super::{LaneSet, TERMS, Update};
use crate::field::WideSum;
use crate::index::Id;
use std::arch::x86_64::*;
use std::mem::MaybeUninit;

/// AVX2 sums are reduced one lane at a time, which does not pay for so few terms.
pub(super) const FEW_TERMS: usize = 4;
/// In AVX2 a multiplier is cut into pieces of so many bits, whose products with half a value can be summed.
const PIECE_BITS: usize = 22;
/// How many columns ahead the panel is prefetched.
const AHEAD: usize = 12;

#[target_feature(enable = "avx2")]
pub(super) fn nonzero_lanes(sums: &[u64]) -> LaneSet {
    let mut nonzero = 0;
    for (index, sums) in sums.chunks_exact(4).enumerate() {
        // SAFETY: the chunk is 32 bytes long.
        let sums = unsafe { _mm256_loadu_si256(sums.as_ptr().cast()) };
        let zero = _mm256_movemask_pd(_mm256_castsi256_pd(_mm256_cmpeq_epi64(
            sums,
            _mm256_setzero_si256(),
        )));
        nonzero |= (zero as u32 ^ 0xf) << (4 * index);
    }
    LaneSet(nonzero)
}

/// Eight lanes from `panel` on, for a prime of so many pieces and halves.
///
/// # Safety
/// That of [`super::Kernel::subtract`].
#[target_feature(enable = "avx2")]
unsafe fn eight_lanes<const PIECES: usize, const HALVES: usize>(
    kernel: Word,
    panel: *mut u64,
    update: &Update<u64>,
) {
    let mut factors = [MaybeUninit::<([[__m256i; PIECES]; 2], *const i32)>::uninit(); TERMS];
    let mut count = 0;
    let mask = _mm256_set1_epi64x((1 << PIECE_BITS) - 1);
    // SAFETY: the caller promises that every column, multiplier and value read here exists. The first `count`
    // factors are written before they are read, and no others are read.
    unsafe {
        for term in update.terms {
            let whole = panel
                .add(term.multiplier.index() * update.stride)
                .cast::<[__m256i; 2]>()
                .read_unaligned();
            let mut pieces = [[mask; PIECES]; 2];
            for (pieces, mut rest) in pieces.iter_mut().zip(whole) {
                for piece in pieces {
                    *piece = _mm256_and_si256(rest, mask);
                    rest = _mm256_srli_epi64::<{ PIECE_BITS as i32 }>(rest);
                }
            }
            factors[count].write((pieces, term.values.as_ptr().add(update.start).cast()));
            let any = _mm256_or_si256(whole[0], whole[1]);
            count += usize::from(_mm256_testz_si256(any, any) == 0);
        }
        for (index, column) in update.columns.iter().enumerate().filter(|_| count > 0) {
            for factor in factors[..count].iter().skip(8 * (index % 8)).take(8) {
                _mm_prefetch::<_MM_HINT_T0>(
                    factor
                        .assume_init_ref()
                        .1
                        .wrapping_add(2 * index + 32)
                        .cast(),
                );
            }
            let mut sums = [[[_mm256_setzero_si256(); PIECES]; HALVES]; 2];
            for factor in &factors[..count] {
                let (pieces, values) = factor.assume_init_ref();
                for half in 0..HALVES {
                    let value = _mm256_set1_epi32(*values.add(2 * index + half));
                    for (sums, pieces) in sums.iter_mut().zip(pieces) {
                        for (sum, &piece) in sums[half].iter_mut().zip(pieces) {
                            *sum = _mm256_add_epi64(*sum, _mm256_mul_epu32(value, piece));
                        }
                    }
                }
            }
            let sums = &*sums.as_ptr().cast::<[[[[u64; 4]; PIECES]; HALVES]; 2]>();
            for lane in 0..8 {
                let mut halves = [0u128; 2];
                for (joined, pieces) in halves.iter_mut().zip(&sums[lane / 4]) {
                    for (piece, lanes) in pieces.iter().enumerate() {
                        *joined += u128::from(lanes[lane % 4]) << (piece * PIECE_BITS);
                    }
                }
                let mut products = WideSum {
                    low: halves[1] << 32,
                    high: (halves[1] >> 96) as u64,
                };
                products.add(halves[0]);
                let sum = panel.add(column.index() * update.stride + lane);
                *sum = kernel.less(*sum, products);
            }
        }
    }
}

/// # Safety
/// That of [`super::Kernel::subtract`], on a processor with AVX2.
pub(super) unsafe fn subtract_avx2(kernel: Word, panel: *mut u64, update: &Update<u64>) {
    for first in (0..update.lanes).step_by(8) {
        // SAFETY: the caller's promises are passed on, and lanes come in eights.
        unsafe {
            match kernel.p.ilog2() {
                ..32 => eight_lanes::<2, 1>(kernel, panel.add(first), update),
                32..44 => eight_lanes::<2, 2>(kernel, panel.add(first), update),
                _ => eight_lanes::<3, 2>(kernel, panel.add(first), update),
            }
        }
    }
}

/// A prime in all lanes.
#[derive(Clone, Copy)]
struct Modulus {
    p: __m512i,
    top_limb: __m512i,
    inverse: __m512i,
    /// It is a little too small, so that no quotient is too large.
    reciprocal: __m512d,
}

impl Modulus {
    #[inline]
    #[target_feature(enable = "avx512f")]
    fn difference(self, a: __m512i, b: __m512i) -> __m512i {
        let difference = _mm512_sub_epi64(a, b);
        _mm512_mask_add_epi64(
            difference,
            _mm512_cmplt_epu64_mask(a, b),
            difference,
            self.p,
        )
    }

    /// Montgomery's reduction by 2^52 of the low and the high limb of a sum of so many products.
    #[inline]
    #[target_feature(enable = "avx512f,avx512dq,avx512ifma")]
    fn reduce_one_limb(self, [low, high, _]: [__m512i; 3], products: usize) -> __m512i {
        let zero = _mm512_setzero_si512();
        let mut high = _mm512_add_epi64(high, _mm512_srli_epi64::<52>(low));
        // Three products leave it below `p`, since that is below a quarter of 2^52.
        if products > 3 {
            let quotient =
                _mm512_cvttpd_epu64(_mm512_mul_pd(_mm512_cvtepu64_pd(high), self.reciprocal));
            high = _mm512_sub_epi64(high, _mm512_mullo_epi64(quotient, self.p));
            high = _mm512_min_epu64(high, _mm512_sub_epi64(high, self.p));
        }
        let quotient = _mm512_madd52lo_epu64(zero, low, self.inverse);
        self.difference(high, _mm512_madd52hi_epu64(zero, quotient, self.p))
    }

    /// The same by 2^104, of three limbs. The highest is far below `p`, and may become negative on the way.
    #[inline]
    #[target_feature(enable = "avx512f,avx512ifma")]
    fn reduce_two_limbs(self, [low, middle, high]: [__m512i; 3]) -> __m512i {
        let zero = _mm512_setzero_si512();
        let upper_limbs_of_multiple = |limb| {
            let quotient = _mm512_madd52lo_epu64(zero, limb, self.inverse);
            let next = _mm512_madd52lo_epu64(
                _mm512_madd52hi_epu64(zero, quotient, self.p),
                quotient,
                self.top_limb,
            );
            [next, _mm512_madd52hi_epu64(zero, quotient, self.top_limb)]
        };
        let first = upper_limbs_of_multiple(low);
        let middle = _mm512_sub_epi64(
            _mm512_add_epi64(middle, _mm512_srli_epi64::<52>(low)),
            first[0],
        );
        let high = _mm512_sub_epi64(
            _mm512_add_epi64(high, _mm512_srai_epi64::<52>(middle)),
            first[1],
        );
        let high = _mm512_add_epi64(
            high,
            _mm512_and_si512(_mm512_srai_epi64::<63>(high), self.p),
        );
        let second = upper_limbs_of_multiple(middle);
        self.difference(
            high,
            _mm512_add_epi64(second[0], _mm512_slli_epi64::<52>(second[1])),
        )
    }
}

/// `V` vectors of eight lanes. Numbers have so many limbs of 52 bits, whose products are summed with no carries.
///
/// # Safety
/// That of [`super::Kernel::subtract`].
#[target_feature(enable = "avx512f,avx512dq,avx512ifma")]
unsafe fn ifma<const V: usize, const LIMBS: usize>(
    kernel: Word,
    panel: *mut u64,
    update: &Update<u64>,
) {
    let modulus = Modulus {
        p: _mm512_set1_epi64(kernel.p as i64),
        top_limb: _mm512_set1_epi64((kernel.p >> 52) as i64),
        inverse: _mm512_set1_epi64(kernel.p_inverse as i64),
        reciprocal: _mm512_set1_pd((1.0 - 1e-9) / kernel.p as f64),
    };
    let at = |column: usize| {
        panel
            .wrapping_add(column * update.stride)
            .cast::<[__m512i; V]>()
    };
    let mut factors = [MaybeUninit::<[__m512i; V]>::uninit(); TERMS];
    let mut rows = [MaybeUninit::<*const u64>::uninit(); TERMS];
    let count = update.terms.len();
    // SAFETY: the caller promises that every column, multiplier and value read here exists. The first `count`
    // factors and rows are written before they are read, and no others are read.
    unsafe {
        for ((factor, row), term) in factors.iter_mut().zip(&mut rows).zip(update.terms) {
            factor.write(at(term.multiplier.index()).read_unaligned());
            row.write(term.values.as_ptr().add(update.start));
        }
        for (index, column) in update.columns.iter().enumerate() {
            if let Some(later) = update.columns.get(index + AHEAD) {
                for vector in 0..V {
                    _mm_prefetch::<_MM_HINT_T0>(
                        at(later.index())
                            .cast::<__m512i>()
                            .wrapping_add(vector)
                            .cast(),
                    );
                }
            }
            for row in rows[..count].iter().skip(8 * (index % 8)).take(8) {
                _mm_prefetch::<_MM_HINT_T0>(row.assume_init().wrapping_add(index + 16).cast());
            }
            let mut products = [[_mm512_setzero_si512(); 3]; V];
            for (factor, row) in factors[..count].iter().zip(&rows) {
                let value = _mm512_set1_epi64(*row.assume_init().add(index) as i64);
                let value_top = _mm512_srli_epi64::<52>(value);
                for ([low, middle, high], &factor) in
                    products.iter_mut().zip(factor.assume_init_ref())
                {
                    *low = _mm512_madd52lo_epu64(*low, value, factor);
                    *middle = _mm512_madd52hi_epu64(*middle, value, factor);
                    if LIMBS > 1 {
                        let factor_top = _mm512_srli_epi64::<52>(factor);
                        *middle = _mm512_madd52lo_epu64(
                            _mm512_madd52lo_epu64(*middle, value, factor_top),
                            value_top,
                            factor,
                        );
                        *high = _mm512_madd52hi_epu64(
                            _mm512_madd52hi_epu64(*high, value, factor_top),
                            value_top,
                            factor,
                        );
                        *high = _mm512_madd52lo_epu64(*high, value_top, factor_top);
                    }
                }
            }
            let mut sums = at(column.index()).read_unaligned();
            for (sum, limbs) in sums.iter_mut().zip(products) {
                let reduced = if LIMBS > 1 {
                    modulus.reduce_two_limbs(limbs)
                } else {
                    modulus.reduce_one_limb(limbs, count)
                };
                *sum = modulus.difference(*sum, reduced);
            }
            at(column.index()).write_unaligned(sums);
        }
    }
}

/// # Safety
/// That of [`super::Kernel::subtract`], on a processor with AVX-512 DQ and IFMA.
pub(super) unsafe fn subtract_ifma(kernel: Word, panel: *mut u64, update: &Update<u64>) {
    let body = match (update.lanes, kernel.p < ONE_LIMB) {
        (8, true) => ifma::<1, 1>,
        (16, true) => ifma::<2, 1>,
        (24, true) => ifma::<3, 1>,
        (_, true) => ifma::<4, 1>,
        (8, false) => ifma::<1, 2>,
        (16, false) => ifma::<2, 2>,
        (24, false) => ifma::<3, 2>,
        (_, false) => ifma::<4, 2>,
    };
    // SAFETY: the caller's promises are passed on, with as many vectors as there are lanes.
    unsafe { body(kernel, panel, update) }
}
