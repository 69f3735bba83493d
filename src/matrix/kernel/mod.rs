//! Arithmetic on many rows at once, with the reduction modulo the prime delayed.

mod ascending;
#[cfg(target_arch = "x86_64")]
mod avx2;
mod montgomery;
mod panel;
#[cfg(test)]
mod tests;
mod word;

pub(super) use ascending::{Ascending, AscendingLists};
pub(crate) use montgomery::{Narrow, Wide};
pub(super) use panel::Panel;
pub(crate) use word::Word;

use crate::field::PrimeField;

/// The most rows that one sweep reduces.
pub(super) const LANES: usize = 32;
/// Lanes come in multiples of this.
pub(super) const LANE_STEP: usize = 8;
/// The most terms in one call of [`Kernel::subtract`], so that their multipliers stay in the first cache.
pub(super) const TERMS: usize = 64;

/// A row of coefficients, and the panel column that holds its multiplier for each lane.
#[derive(Clone, Copy)]
pub(crate) struct Term<'a, C> {
    pub values: &'a [C],
    pub multiplier: u32,
}

/// One rank-`terms.len()` update: column `columns[t]` loses each term's `values[start + t]` times its multiplier.
pub(crate) struct Update<'a, C> {
    /// The lanes to work on, and the distance between columns.
    lanes: usize,
    stride: usize,
    columns: &'a [u32],
    start: usize,
    terms: &'a [Term<'a, C>],
}

pub(crate) trait Kernel: Copy + Send + Sync + 'static {
    /// A residue. The default is zero, which has no other form.
    type Coef: Copy + Default + PartialEq + Send + Sync;
    /// An unreduced sum of products, or after [`Self::settle`] a multiplier. The default is zero as both.
    type Sum: Copy + Default + Send + Sync;

    fn field(self) -> PrimeField;
    fn encode(self, residue: u64) -> Self::Coef;
    fn decode(self, a: Self::Coef) -> u64;
    fn negative(self, a: Self::Coef) -> Self::Coef;
    fn product(self, a: Self::Coef, b: Self::Coef) -> Self::Coef;
    fn to_sum(self, a: Self::Coef) -> Self::Sum;
    fn reduce(self, sum: Self::Sum) -> Self::Coef;
    fn subtract_product(self, sum: Self::Sum, a: Self::Coef, b: Self::Coef) -> Self::Sum;
    fn to_multiplier(a: Self::Coef) -> Self::Sum;
    fn of_multiplier(multiplier: Self::Sum) -> Self::Coef;

    /// Turns the sums of a column into multipliers, and returns the lanes that are not zero.
    fn settle(self, sums: &mut [Self::Sum]) -> u32;

    /// # Safety
    /// The panel holds every column and multiplier that `update` names, no multiplier is among the columns, and
    /// no other thread touches the columns or writes the multipliers. There are at most [`TERMS`] terms, each
    /// with `start + columns.len()` values or more.
    unsafe fn subtract(self, panel: *mut Self::Sum, update: &Update<Self::Coef>);

    /// Runs `body`, compiled for the processor's vector instructions if it is inlined.
    fn vectorised<T>(self, body: impl FnOnce() -> T) -> T {
        body()
    }

    fn reciprocal(self, a: Self::Coef) -> Self::Coef {
        self.encode(self.field().reciprocal(self.decode(a)))
    }

    fn scale(self, values: &mut [Self::Coef], factor: Self::Coef) {
        self.vectorised(
            #[inline(always)]
            || values.iter_mut().for_each(|value| *value = self.product(*value, factor)),
        );
    }

    fn subtract_multiple(self, sums: &mut [Self::Sum], factor: Self::Coef, values: &[Self::Coef]) {
        self.vectorised(
            #[inline(always)]
            || {
                sums.iter_mut()
                    .zip(values)
                    .for_each(|(sum, &v)| *sum = self.subtract_product(*sum, factor, v))
            },
        );
    }
}

/// Asks for the start of a slice ahead of its use.
#[inline(always)]
pub(super) fn prefetch<T>(items: &[T]) {
    #[cfg(target_arch = "x86_64")]
    for line in 0..2 {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        // SAFETY: every x86-64 processor has the instruction, and it never faults.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(items.as_ptr().cast::<i8>().wrapping_add(64 * line)) };
    }
}

fn settle_portably<K: Kernel>(kernel: K, sums: &mut [K::Sum]) -> u32 {
    sums.iter_mut().enumerate().fold(0, |nonzero, (lane, sum)| {
        let residue = kernel.reduce(*sum);
        *sum = K::to_multiplier(residue);
        nonzero | u32::from(residue != K::Coef::default()) << lane
    })
}

/// Evaluates `$body` with the best kernel for a prime field.
macro_rules! with_kernel {
    ($field:expr, |$kernel:ident| $body:expr) => {{
        let field: $crate::field::PrimeField = $field;
        if field.p < 1 << 15 {
            let $kernel = $crate::matrix::kernel::Narrow::new(field);
            $body
        } else if field.p < 1 << 31 {
            let $kernel = $crate::matrix::kernel::Wide::new(field);
            $body
        } else {
            let $kernel = $crate::matrix::kernel::Word(field);
            $body
        }
    }};
}
pub(crate) use with_kernel;
