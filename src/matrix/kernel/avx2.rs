//! The Montgomery kernels in AVX2. One column's sums stay in registers while all the terms pass.

use super::{Column, LaneSet, Narrow, TERMS, Term, Update, Wide};
use crate::index::Id;
use std::arch::x86_64::*;
use std::mem::MaybeUninit;

/// How many columns ahead the panel is prefetched.
const AHEAD: usize = 12;

/// `V` vectors of each column of a panel, whose columns are so many bytes apart.
#[derive(Clone, Copy)]
struct Lanes<const V: usize> {
    first: *mut u8,
    bytes: usize,
}

impl<const V: usize> Lanes<V> {
    #[inline(always)]
    fn at(self, column: Column) -> *mut [__m256i; V] {
        self.first.wrapping_add(column.index() * self.bytes).cast()
    }
}

#[target_feature(enable = "avx2")]
pub(super) fn enabled<T>(body: impl FnOnce() -> T) -> T {
    body()
}

#[target_feature(enable = "avx512f,avx512vl,avx512bw,avx512dq")]
pub(super) fn enabled_with_avx512<T>(body: impl FnOnce() -> T) -> T {
    body()
}

#[inline]
#[target_feature(enable = "avx2")]
fn centred(residues: __m256i, p: __m256i) -> __m256i {
    let half = _mm256_srli_epi32::<1>(p);
    let high = _mm256_and_si256(_mm256_cmpgt_epi32(residues, half), p);
    let low = _mm256_and_si256(
        _mm256_cmpgt_epi32(_mm256_sub_epi32(_mm256_setzero_si256(), half), residues),
        p,
    );
    _mm256_add_epi32(_mm256_sub_epi32(residues, high), low)
}

#[target_feature(enable = "avx2")]
pub(super) fn settle_narrow(kernel: Narrow, sums: &mut [i32]) -> LaneSet {
    let p = _mm256_set1_epi32(kernel.p.into());
    let p_inverse = _mm256_set1_epi32((kernel.p_inverse as u16).into());
    let mut nonzero = 0;
    for (index, sums) in sums.chunks_exact_mut(8).enumerate() {
        // SAFETY: the chunk is 32 bytes long.
        let sum = unsafe { _mm256_loadu_si256(sums.as_ptr().cast()) };
        let multiple = _mm256_madd_epi16(_mm256_mullo_epi16(sum, p_inverse), p);
        let residues = match kernel.p {
            2 => _mm256_and_si256(sum, _mm256_set1_epi32(1)),
            _ => centred(_mm256_srai_epi32::<16>(_mm256_sub_epi32(sum, multiple)), p),
        };
        // SAFETY: the chunk is 32 bytes long.
        unsafe { _mm256_storeu_si256(sums.as_mut_ptr().cast(), residues) };
        let zero = _mm256_movemask_ps(_mm256_castsi256_ps(_mm256_cmpeq_epi32(
            residues,
            _mm256_setzero_si256(),
        )));
        nonzero |= (zero as u32 ^ 0xff) << (8 * index);
    }
    LaneSet(nonzero)
}

#[target_feature(enable = "avx2")]
pub(super) fn settle_wide(kernel: Wide, sums: &mut [i64]) -> LaneSet {
    let p = _mm256_set1_epi64x(kernel.p.into());
    let p_inverse = _mm256_set1_epi32(kernel.p_inverse);
    let mut nonzero = 0;
    for (index, sums) in sums.chunks_exact_mut(4).enumerate() {
        // SAFETY: the chunk is 32 bytes long.
        let sum = unsafe { _mm256_loadu_si256(sums.as_ptr().cast()) };
        let multiple = _mm256_mul_epi32(_mm256_mul_epu32(sum, p_inverse), p);
        let residues = centred(_mm256_srli_epi64::<32>(_mm256_sub_epi64(sum, multiple)), p);
        // SAFETY: the chunk is 32 bytes long.
        unsafe { _mm256_storeu_si256(sums.as_mut_ptr().cast(), residues) };
        let zero = _mm256_movemask_pd(_mm256_castsi256_pd(_mm256_cmpeq_epi64(
            residues,
            _mm256_setzero_si256(),
        )));
        nonzero |= (zero as u32 ^ 0xf) << (4 * index);
    }
    LaneSet(nonzero)
}

#[inline]
#[target_feature(enable = "avx2")]
fn prefetch<const V: usize>(panel: Lanes<V>, columns: &[Column], index: usize) {
    if let Some(&column) = columns.get(index + AHEAD) {
        let start = panel.at(column).cast::<i8>();
        for line in 0..V.div_ceil(2) {
            _mm_prefetch::<_MM_HINT_T0>(start.wrapping_add(64 * line));
        }
    }
}

#[inline]
#[target_feature(enable = "avx2")]
fn fold_wide(sum: __m256i, kernel: Wide) -> __m256i {
    let [up, down] =
        [kernel.bound, -kernel.bound].map(|bound| _mm256_castsi256_pd(_mm256_set1_epi64x(bound)));
    _mm256_add_epi64(
        sum,
        _mm256_castpd_si256(_mm256_blendv_pd(down, up, _mm256_castsi256_pd(sum))),
    )
}

#[inline]
#[target_feature(enable = "avx2")]
fn fold_narrow(sum: __m256i, kernel: Narrow) -> __m256i {
    _mm256_sub_epi32(sum, _mm256_sign_epi32(_mm256_set1_epi32(kernel.bound), sum))
}

/// Replaces each vector of each column by what `change` makes of it, given the column's `value`.
///
/// # Safety
/// The columns are in the panel, and are this thread's alone.
#[inline]
#[target_feature(enable = "avx2")]
unsafe fn scatter<const V: usize, T: Copy>(
    panel: Lanes<V>,
    columns: &[Column],
    values: impl Iterator<Item = T>,
    change: impl Fn(__m256i, T, usize) -> __m256i,
) {
    for ((index, &column), value) in columns.iter().enumerate().zip(values) {
        prefetch(panel, columns, index);
        for v in 0..V {
            let sum = panel.at(column).cast::<__m256i>().wrapping_add(v);
            // SAFETY: the caller's promise.
            unsafe { sum.write_unaligned(change(sum.read_unaligned(), value, v)) };
        }
    }
}

/// [`wide`] for one or two terms, which need no preparation.
///
/// # Safety
/// That of [`super::Kernel::subtract`].
#[target_feature(enable = "avx2")]
unsafe fn thin_wide<const V: usize>(kernel: Wide, panel: Lanes<V>, update: &Update<i32>) {
    let less = |sum, value, factor| _mm256_sub_epi64(sum, _mm256_mul_epi32(value, factor));
    let values = |term: usize| {
        update.terms[term].values[update.start..]
            .iter()
            .map(|&value| _mm256_set1_epi32(value))
    };
    // SAFETY: the caller promises that the multipliers and columns exist.
    unsafe {
        let first = panel.at(update.terms[0].multiplier).read_unaligned();
        let Some(second) = update
            .terms
            .get(1)
            .map(|term| panel.at(term.multiplier).read_unaligned())
        else {
            return scatter(panel, update.columns, values(0), |sum, a, v| {
                fold_wide(less(sum, a, first[v]), kernel)
            });
        };
        scatter(
            panel,
            update.columns,
            values(0).zip(values(1)),
            |sum, (a, b), v| fold_wide(less(less(sum, a, first[v]), b, second[v]), kernel),
        );
    }
}

/// The multipliers of one or two terms, interleaved.
///
/// # Safety
/// They are in the panel.
#[inline]
#[target_feature(enable = "avx2")]
unsafe fn paired<const V: usize>(panel: Lanes<V>, pair: &[Term<i16>]) -> [__m256i; V] {
    // SAFETY: the caller's promise.
    let load = |term: &Term<i16>| unsafe { panel.at(term.multiplier).read_unaligned() };
    let low = load(&pair[0]);
    let high = pair.get(1).map_or([_mm256_setzero_si256(); V], load);
    std::array::from_fn(|v| _mm256_blend_epi16::<0xaa>(low[v], _mm256_slli_epi32::<16>(high[v])))
}

/// [`narrow`] for one or two terms.
///
/// # Safety
/// That of [`super::Kernel::subtract`].
#[target_feature(enable = "avx2")]
unsafe fn thin_narrow<const V: usize>(kernel: Narrow, panel: Lanes<V>, update: &Update<i16>) {
    let values = |term: usize| {
        update.terms[term].values[update.start..]
            .iter()
            .map(|&value| _mm256_set1_epi16(value))
    };
    let pairs = values(0)
        .zip(values(update.terms.len() - 1))
        .map(|(a, b)| _mm256_blend_epi16::<0xaa>(a, b));
    // SAFETY: the caller promises that the multipliers and columns exist.
    unsafe {
        let factors = paired(panel, update.terms);
        scatter(panel, update.columns, pairs, |sum, pair, v| {
            fold_narrow(
                _mm256_sub_epi32(sum, _mm256_madd_epi16(pair, factors[v])),
                kernel,
            )
        });
    }
}

/// `V` vectors of four lanes. Unless the prime is `TINY`, the sums are folded back after every four terms.
///
/// # Safety
/// That of [`super::Kernel::subtract`].
#[target_feature(enable = "avx2")]
unsafe fn wide<const V: usize, const TINY: bool>(
    kernel: Wide,
    panel: Lanes<V>,
    update: &Update<i32>,
) {
    let mut factors = [MaybeUninit::<[__m256i; V]>::uninit(); TERMS];
    let mut rows = [MaybeUninit::<*const i32>::uninit(); TERMS];
    let count = update.terms.len();
    // SAFETY: the caller promises that every column, multiplier and value read here exists. The first `count`
    // factors and rows are written before they are read, and no others are read.
    unsafe {
        for ((factor, row), term) in factors.iter_mut().zip(&mut rows).zip(update.terms) {
            factor.write(panel.at(term.multiplier).read_unaligned());
            let values = *row.write(term.values.as_ptr().add(update.start));
            for line in 0..2 {
                _mm_prefetch::<_MM_HINT_T0>(values.wrapping_add(16 * line).cast());
            }
        }
        for (index, &column) in update.columns.iter().enumerate() {
            prefetch(panel, update.columns, index);
            // There are too many rows for the processor to follow, so each is prefetched once in 16 columns.
            for term in (4 * (index % 16)..count).take(4) {
                _mm_prefetch::<_MM_HINT_T0>(
                    rows.get_unchecked(term)
                        .assume_init()
                        .wrapping_add(index + 32)
                        .cast(),
                );
            }
            let mut sums = panel.at(column).read_unaligned();
            let value =
                |term: usize| _mm256_set1_epi32(*rows.get_unchecked(term).assume_init().add(index));
            let factor = |term: usize, v: usize| factors.get_unchecked(term).assume_init_ref()[v];
            let mut term = 0;
            while term + 4 < count {
                // One vector is finished before the next, or the sixteen registers would not do.
                let values: [__m256i; 4] = std::array::from_fn(|step| value(term + step));
                for (v, sum) in sums.iter_mut().enumerate() {
                    for (step, &value) in values.iter().enumerate() {
                        *sum =
                            _mm256_sub_epi64(*sum, _mm256_mul_epi32(value, factor(term + step, v)));
                    }
                    if !TINY {
                        *sum = fold_wide(*sum, kernel);
                    }
                }
                term += 4;
            }
            for term in term..count {
                let value = value(term);
                for (v, sum) in sums.iter_mut().enumerate() {
                    *sum = _mm256_sub_epi64(*sum, _mm256_mul_epi32(value, factor(term, v)));
                }
            }
            for sum in &mut sums {
                *sum = fold_wide(*sum, kernel);
            }
            panel.at(column).write_unaligned(sums);
        }
    }
}

/// `V` vectors of eight lanes. Terms go in pairs, whose values are interleaved for 16 columns at a time.
///
/// # Safety
/// That of [`super::Kernel::subtract`].
#[target_feature(enable = "avx2")]
unsafe fn narrow<const V: usize, const TINY: bool>(
    kernel: Narrow,
    panel: Lanes<V>,
    update: &Update<i16>,
) {
    let fold = |sums: &mut [__m256i; V]| {
        for sum in sums {
            *sum = fold_narrow(*sum, kernel);
        }
    };
    let mut factors = [MaybeUninit::<[__m256i; V]>::uninit(); TERMS / 2];
    let mut values = [MaybeUninit::<[__m256i; 2]>::uninit(); TERMS / 2];
    let count = update.terms.len().div_ceil(2);
    // SAFETY: the caller promises that every column, multiplier and value read here exists. The first `count`
    // factors, and as many values as the block has columns, are written before they are read.
    unsafe {
        for (factor, pair) in factors.iter_mut().zip(update.terms.chunks(2)) {
            factor.write(paired(panel, pair));
        }
        for (block, columns) in update.columns.chunks(16).enumerate() {
            for (values, pair) in values.iter_mut().zip(update.terms.chunks(2)) {
                let row = |term: usize| pair[term].values.as_ptr().add(update.start + 16 * block);
                let first = row(0);
                let second = row(pair.len() - 1);
                for row in [first, second] {
                    _mm_prefetch::<_MM_HINT_T0>(row.wrapping_add(48).cast());
                }
                if columns.len() == 16 {
                    let a = _mm256_loadu_si256(first.cast());
                    let b = _mm256_loadu_si256(second.cast());
                    let low = _mm256_unpacklo_epi16(a, b);
                    let high = _mm256_unpackhi_epi16(a, b);
                    values.write([
                        _mm256_permute2x128_si256::<0x20>(low, high),
                        _mm256_permute2x128_si256::<0x31>(low, high),
                    ]);
                } else {
                    let pairs = values.as_mut_ptr().cast::<[i16; 2]>();
                    for t in 0..columns.len() {
                        pairs.add(t).write([*first.add(t), *second.add(t)]);
                    }
                }
            }
            for (index, &column) in columns.iter().enumerate() {
                prefetch(panel, update.columns, 16 * block + index);
                let mut sums = panel.at(column).read_unaligned();
                let subtract = |sums: &mut [__m256i; V], pair: usize| {
                    let value = _mm256_set1_epi32(
                        *values.get_unchecked(pair).as_ptr().cast::<i32>().add(index),
                    );
                    for (sum, factor) in sums
                        .iter_mut()
                        .zip(factors.get_unchecked(pair).assume_init_ref())
                    {
                        *sum = _mm256_sub_epi32(*sum, _mm256_madd_epi16(value, *factor));
                    }
                };
                let mut pair = 0;
                while pair + 2 < count {
                    for step in 0..2 {
                        subtract(&mut sums, pair + step);
                    }
                    if !TINY {
                        fold(&mut sums);
                    }
                    pair += 2;
                }
                for pair in pair..count {
                    subtract(&mut sums, pair);
                }
                fold(&mut sums);
                panel.at(column).write_unaligned(sums);
            }
        }
    }
}

macro_rules! by_lanes {
    ($name:ident, $kernel:ty, $coef:ty, $sum:ty, $thin:ident, $body:ident, [$few:literal, $half:literal, $most:literal, $all:literal]) => {
        /// # Safety
        /// That of [`super::Kernel::subtract`], on a processor with AVX2.
        #[inline]
        pub(super) unsafe fn $name(kernel: $kernel, panel: *mut $sum, update: &Update<$coef>) {
            let first = panel.cast();
            let bytes = update.stride * size_of::<$sum>();
            let is_thin = update.terms.len() <= 2;
            // SAFETY: the caller's promises are passed on, with as many vectors as there are lanes.
            unsafe {
                match (update.lanes, kernel.is_tiny()) {
                    (8, _) if is_thin => $thin::<$few>(kernel, Lanes { first, bytes }, update),
                    (16, _) if is_thin => $thin::<$half>(kernel, Lanes { first, bytes }, update),
                    (24, _) if is_thin => $thin::<$most>(kernel, Lanes { first, bytes }, update),
                    _ if is_thin => $thin::<$all>(kernel, Lanes { first, bytes }, update),
                    (8, _) => $body::<$few, false>(kernel, Lanes { first, bytes }, update),
                    (16, _) => $body::<$half, false>(kernel, Lanes { first, bytes }, update),
                    (24, _) => $body::<$most, false>(kernel, Lanes { first, bytes }, update),
                    (_, false) => $body::<$all, false>(kernel, Lanes { first, bytes }, update),
                    (_, true) => $body::<$all, true>(kernel, Lanes { first, bytes }, update),
                }
            }
        }
    };
}

by_lanes!(
    subtract_narrow,
    Narrow,
    i16,
    i32,
    thin_narrow,
    narrow,
    [1, 2, 3, 4]
);
by_lanes!(subtract_wide, Wide, i32, i64, thin_wide, wide, [2, 4, 6, 8]);
