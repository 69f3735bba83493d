//! Arithmetic on many rows at once, with the reduction modulo the prime delayed.
//!
//! A [`Kernel`] is all that the engine knows of a field's numbers. It keeps them in a form of its own, sums
//! products without reducing them, and has one hot loop, [`Kernel::subtract`]. A [`FiniteField`] picks its kernel
//! once per run, and the code above is compiled for each kernel.
//!
//! | File | Kernel |
//! |---|---|
//! | `montgomery` | Primes below 2^15 and below 2^31, portable |
//! | `avx2`, `neon` | Their hot loops in AVX2 and in NEON, chosen at run time |
//! | `word`, `word_x86` | Primes below 2^64, and their hot loops in AVX2 and AVX-512 |
//! | `packed`, `packed_ifma` | Larger primes and extensions, and the hot loop of the primes in AVX-512 |
//!
//! A new field implements [`Field`], [`FiniteField`] and a kernel. `tests` compares each with its field.

mod ascending;
#[cfg(target_arch = "x86_64")]
mod avx2;
mod dots;
mod lanes;
mod montgomery;
#[cfg(target_arch = "aarch64")]
mod neon;
mod packed;
#[cfg(target_arch = "x86_64")]
mod packed_ifma;
mod panel;
#[cfg(test)]
mod tests;
mod word;
#[cfg(target_arch = "x86_64")]
mod word_x86;

pub(crate) use ascending::{Ascending, AscendingLists, Column};
pub(crate) use lanes::{LANE_STEP, LANES, LaneSet};
pub(crate) use panel::Panel;

use crate::control::{Buf, Control};
use crate::error::Result;
use crate::field::{Field, PrimeField};
use montgomery::{Narrow, Wide};
use word::{Vectors, Word};

/// The most terms in one call of [`Kernel::subtract`], so that their multipliers stay in the first cache.
pub(crate) const TERMS: usize = 64;

/// A field that the engine can work over.
pub(crate) trait FiniteField: Field<Element: Copy> + 'static {
    /// Runs `task` with the best kernel for this field and this processor.
    fn with_kernel<T: KernelTask<Self>>(self, task: T) -> T::Output;

    /// So many zeros, as cheaply as the elements allow.
    fn zeros(self, len: usize, control: &Control) -> Result<Buf<Self::Element>>;
}

/// Work that is generic over the kernel, as a closure cannot be.
pub(crate) trait KernelTask<F> {
    type Output;

    fn run<K: Kernel<Field = F>>(self, kernel: K) -> Self::Output;
}

impl FiniteField for PrimeField {
    fn with_kernel<T: KernelTask<Self>>(self, task: T) -> T::Output {
        if self.p < 1 << 15 {
            task.run(Narrow::new(self))
        } else if self.p < 1 << 31 {
            task.run(Wide::new(self))
        } else {
            task.run(Word::new(
                self,
                Vectors::available().last().unwrap_or(Vectors::None),
            ))
        }
    }

    fn zeros(self, len: usize, control: &Control) -> Result<Buf<u64>> {
        control.zeros(len)
    }
}

/// Whether there are AVX-512's 52-bit multipliers. Primes of 50 bits then cost a matrix little more than those of 31.
pub(crate) fn has_ifma() -> bool {
    #[cfg(target_arch = "x86_64")]
    return is_x86_feature_detected!("avx512ifma") && is_x86_feature_detected!("avx512dq");
    #[cfg(not(target_arch = "x86_64"))]
    false
}

fn has_avx2() -> bool {
    #[cfg(target_arch = "x86_64")]
    return is_x86_feature_detected!("avx2");
    #[cfg(not(target_arch = "x86_64"))]
    false
}

#[cfg(target_arch = "x86_64")]
fn has_avx512() -> bool {
    is_x86_feature_detected!("avx512vl")
        && is_x86_feature_detected!("avx512bw")
        && is_x86_feature_detected!("avx512dq")
}

fn has_neon() -> bool {
    #[cfg(target_arch = "aarch64")]
    return std::arch::is_aarch64_feature_detected!("neon");
    #[cfg(not(target_arch = "aarch64"))]
    false
}

/// The elements of a kernel's field, as lists hold them.
pub(crate) type Element<K> = <<K as Kernel>::Field as Field>::Element;

/// A row of coefficients, and the panel column that holds its multiplier for each lane.
#[derive(Clone, Copy)]
pub(crate) struct Term<'a, C> {
    pub values: &'a [C],
    pub multiplier: Column,
}

impl<C> Term<'_, C> {
    /// Terms for filling an array that is then partly overwritten.
    pub fn unused<const N: usize>() -> [Self; N] {
        std::array::from_fn(|_| Self {
            values: &[],
            multiplier: Column::default(),
        })
    }
}

/// Column `columns[t]` loses each term's `values[start + t]` times that term's multiplier.
pub(crate) struct Update<'a, C> {
    /// The lanes to work on.
    lanes: usize,
    /// The distance between the columns of the panel.
    stride: usize,
    columns: &'a [Column],
    start: usize,
    terms: &'a [Term<'a, C>],
}

pub(crate) trait Kernel: Copy + Send + Sync + 'static {
    type Field: FiniteField;
    /// An element in the kernel's own form. The default is zero, which has no other form.
    type Coef: Copy + Default + PartialEq + Send + Sync;
    /// An unreduced sum of products, or after [`Self::settle`] a multiplier. The default is zero as both.
    type Sum: Copy + Default + Send + Sync;

    fn field(self) -> Self::Field;
    fn encode(self, element: Element<Self>) -> Self::Coef;
    fn decode(self, a: Self::Coef) -> Element<Self>;
    fn negative(self, a: Self::Coef) -> Self::Coef;
    fn product(self, a: Self::Coef, b: Self::Coef) -> Self::Coef;
    fn to_sum(self, a: Self::Coef) -> Self::Sum;
    fn reduce(self, sum: Self::Sum) -> Self::Coef;
    fn subtract_product(self, sum: Self::Sum, a: Self::Coef, b: Self::Coef) -> Self::Sum;
    fn to_multiplier(a: Self::Coef) -> Self::Sum;
    fn of_multiplier(multiplier: Self::Sum) -> Self::Coef;

    /// Turns the sums of a column into multipliers, and returns the lanes that are not zero.
    fn settle(self, sums: &mut [Self::Sum]) -> LaneSet;

    /// # Safety
    /// The panel holds every column and multiplier that `update` names, no multiplier is among the columns, and
    /// no other thread touches the columns or writes the multipliers. There are at most [`TERMS`] terms, each
    /// with `start + columns.len()` values or more.
    unsafe fn subtract(self, panel: *mut Self::Sum, update: &Update<Self::Coef>);

    /// The work that a multiply-add takes beyond what it would in a word.
    fn weight(self) -> usize {
        0
    }

    /// Runs `body`, compiled for the processor's vector instructions if it is inlined.
    fn vectorised<T>(self, body: impl FnOnce() -> T) -> T {
        body()
    }

    /// [`Self::vectorised`] for a pass over a dense row, which gains from the widest vectors.
    #[inline(always)]
    fn over_dense_row<T>(self, body: impl FnOnce() -> T) -> T {
        self.vectorised(body)
    }

    #[inline]
    fn one(self) -> Self::Coef {
        self.encode(self.field().small(1))
    }

    #[inline(always)]
    fn is_zero(a: Self::Coef) -> bool {
        a == Self::Coef::default()
    }

    fn reciprocal(self, a: Self::Coef) -> Self::Coef {
        self.encode(self.field().inverse(&self.decode(a)))
    }

    fn power(self, base: Self::Coef, exponent: u32) -> Self::Coef {
        let mut power = self.one();
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            power = self.product(power, power);
            if exponent >> bit & 1 == 1 {
                power = self.product(power, base);
            }
        }
        power
    }

    fn scale(self, values: &mut [Self::Coef], factor: Self::Coef) {
        self.vectorised(
            #[inline(always)]
            move || {
                for value in values {
                    *value = self.product(*value, factor);
                }
            },
        );
    }

    /// [`Self::subtract_multiple`] for a row that is kept reduced.
    fn subtract_and_reduce(
        self,
        row: &mut [Self::Coef],
        factor: Self::Coef,
        values: &[Self::Coef],
    ) {
        for (own, &value) in row.iter_mut().zip(values) {
            *own = self.reduce(self.subtract_product(self.to_sum(*own), factor, value));
        }
    }

    fn subtract_multiple(self, sums: &mut [Self::Sum], factor: Self::Coef, values: &[Self::Coef]) {
        self.over_dense_row(
            #[inline(always)]
            move || {
                for (sum, &value) in sums.iter_mut().zip(values) {
                    *sum = self.subtract_product(*sum, factor, value);
                }
            },
        );
    }
}

/// Asks for the start of a slice ahead of its use.
#[inline(always)]
pub(crate) fn prefetch<T>(items: &[T]) {
    #[cfg(target_arch = "x86_64")]
    for line in 0..2 {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        // SAFETY: every x86-64 processor has the instruction, and it never faults.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(items.as_ptr().cast::<i8>().wrapping_add(64 * line)) };
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = items;
}

fn settle_portably<K: Kernel>(kernel: K, sums: &mut [K::Sum]) -> LaneSet {
    let mut nonzero = 0;
    for (lane, sum) in sums.iter_mut().enumerate() {
        let value = kernel.reduce(*sum);
        *sum = K::to_multiplier(value);
        nonzero |= u32::from(!K::is_zero(value)) << lane;
    }
    LaneSet(nonzero)
}
