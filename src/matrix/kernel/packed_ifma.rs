//! The hot loop for primes of up to 512 bits in AVX-512's 52-bit multiply-adds, eight lanes at a time.
//!
//! Numbers are cut into *limbs* of 52 bits, whose products are summed column by column with no carries.

use super::{TERMS, Update};
use crate::field::{LargePrime, PackedField};
use crate::index::Id;
use std::arch::x86_64::*;
use std::mem::{MaybeUninit, transmute};

const LIMB_BITS: usize = 52;
/// Room for the limbs of the longest product, and for those that its reduction adds.
const SUM_LIMBS: usize = 23;

/// A limb in the low 52 bits of a word, which are all that the multipliers read.
#[inline(always)]
fn limb<const WORDS: usize>(number: &[u64], index: usize) -> u64 {
    let byte = (index * LIMB_BITS / 8).min(8 * (WORDS - 1));
    // SAFETY: the eight bytes from there are within the first `WORDS` words.
    let word = unsafe { number[..WORDS].as_ptr().byte_add(byte).read_unaligned() };
    word >> (index * LIMB_BITS - 8 * byte)
}

/// Adds `a * b` to some columns.
#[inline]
#[target_feature(enable = "avx512f,avx512ifma")]
fn add_row<const LIMBS: usize>(sums: &mut [__m512i], a: __m512i, b: &[__m512i; LIMBS]) {
    for index in 0..LIMBS {
        sums[index] = _mm512_madd52lo_epu64(sums[index], a, b[index]);
        sums[index + 1] = _mm512_madd52hi_epu64(sums[index + 1], a, b[index]);
    }
}

/// Montgomery's reduction by `2^(64 (WORDS + 1))`. The result is by word and then by lane, below twice the prime.
#[inline]
#[target_feature(enable = "avx512f,avx512ifma")]
fn reduce<const WORDS: usize, const LIMBS: usize>(
    sums: &mut [__m512i; SUM_LIMBS],
    p: &[__m512i; LIMBS],
    negated_inverse: __m512i,
    words: &mut [[u64; 8]],
) {
    let zero = _mm512_setzero_si512();
    let low_bits = |bits: usize| (1i64 << bits) - 1;
    let rounds = 64 * (WORDS + 1) / LIMB_BITS;
    let last_bits = 64 * (WORDS + 1) % LIMB_BITS;
    for round in 0..=rounds {
        let mask = _mm512_set1_epi64(low_bits(if round < rounds { LIMB_BITS } else { last_bits }));
        let quotient = _mm512_and_si512(
            _mm512_madd52lo_epu64(zero, sums[round], negated_inverse),
            mask,
        );
        add_row(&mut sums[round..], quotient, p);
        sums[round + 1] = _mm512_add_epi64(sums[round + 1], _mm512_srli_epi64::<52>(sums[round]));
    }
    for index in rounds..=rounds + LIMBS {
        if index > rounds && index < rounds + LIMBS {
            sums[index + 1] =
                _mm512_add_epi64(sums[index + 1], _mm512_srli_epi64::<52>(sums[index]));
        }
        sums[index] = _mm512_and_si512(sums[index], _mm512_set1_epi64(low_bits(LIMB_BITS)));
    }
    for (word, lanes) in words.iter_mut().enumerate().take(WORDS + 1) {
        let first_bit = last_bits + 64 * word;
        let mut joined = zero;
        for index in first_bit / LIMB_BITS..=((first_bit + 63) / LIMB_BITS).min(LIMBS) {
            let count = _mm512_set1_epi64((index * LIMB_BITS).abs_diff(first_bit) as i64);
            let own = sums[rounds + index];
            let moved = if index * LIMB_BITS < first_bit {
                _mm512_srlv_epi64(own, count)
            } else {
                _mm512_sllv_epi64(own, count)
            };
            joined = _mm512_or_si512(joined, moved);
        }
        // SAFETY: a vector is eight words.
        *lanes = unsafe { transmute::<__m512i, [u64; 8]>(joined) };
    }
}

/// # Safety
/// That of [`super::Kernel::subtract`], for the eight lanes from `panel` on.
#[target_feature(enable = "avx512f,avx512ifma")]
unsafe fn eight_lanes<const N: usize, const WORDS: usize, const LIMBS: usize>(
    field: &PackedField<N>,
    prime: LargePrime,
    panel: *mut [u64; N],
    update: &Update<[u64; N]>,
) {
    let mut p = [_mm512_setzero_si512(); LIMBS];
    for (index, vector) in p.iter_mut().enumerate() {
        *vector = _mm512_set1_epi64(limb::<WORDS>(prime.words, index) as i64);
    }
    let negated_inverse = _mm512_set1_epi64(prime.negated_inverse as i64);
    let mut factors = [MaybeUninit::<([__m512i; LIMBS], *const [u64; N])>::uninit(); TERMS];
    let mut count = 0;
    // SAFETY: the caller promises that every column, multiplier and value read here exists. The first `count`
    // factors are written before they are read, and no others are read.
    unsafe {
        for term in update.terms {
            let lanes = &*panel
                .add(term.multiplier.index() * update.stride)
                .cast::<[[u64; N]; 8]>();
            if lanes.iter().any(|lane| lane[..WORDS] != [0; WORDS]) {
                let mut limbs = p;
                for (index, vector) in limbs.iter_mut().enumerate() {
                    *vector = transmute::<[u64; 8], __m512i>(std::array::from_fn(|lane| {
                        limb::<WORDS>(&lanes[lane], index)
                    }));
                }
                factors[count].write((limbs, term.values.as_ptr().add(update.start)));
                count += 1;
            }
        }
        let mut words = [[0; 8]; 9];
        for (index, column) in update.columns.iter().enumerate().filter(|_| count > 0) {
            let mut sums = [_mm512_setzero_si512(); SUM_LIMBS];
            for factor in &factors[..count] {
                let (limbs, values) = factor.assume_init_ref();
                _mm_prefetch::<_MM_HINT_T0>(values.wrapping_add(index + 3).cast());
                for row in 0..LIMBS {
                    add_row(
                        &mut sums[row..],
                        _mm512_set1_epi64(limb::<WORDS>(&*values.add(index), row) as i64),
                        limbs,
                    );
                }
            }
            reduce::<WORDS, LIMBS>(&mut sums, &p, negated_inverse, &mut words);
            let column = &mut *panel
                .add(column.index() * update.stride)
                .cast::<[[u64; N]; 8]>();
            for (lane, sum) in column.iter_mut().enumerate() {
                let product =
                    std::array::from_fn(|word| if word <= WORDS { words[word][lane] } else { 0 });
                *sum = field.prime_difference(*sum, field.below_prime(product, words[WORDS][lane]));
            }
        }
    }
}

/// Returns whether it takes the field.
///
/// # Safety
/// That of [`super::Kernel::subtract`], on a processor with AVX-512 IFMA.
pub(super) unsafe fn subtract<const N: usize>(
    field: &PackedField<N>,
    panel: *mut [u64; N],
    update: &Update<[u64; N]>,
) -> bool {
    let Some(prime) = field.large_prime() else {
        return false;
    };
    let eight_lanes = match prime.words.len() {
        2 if N <= 4 => eight_lanes::<N, 2, 3>,
        4 if N <= 4 => eight_lanes::<N, 4, 5>,
        6 if N > 4 => eight_lanes::<N, 6, 8>,
        8 if N > 4 => eight_lanes::<N, 8, 10>,
        _ => return false,
    };
    for first in (0..update.lanes).step_by(8) {
        // SAFETY: the caller's promises are passed on, and lanes come in eights.
        unsafe { eight_lanes(field, prime, panel.add(first), update) };
    }
    true
}
