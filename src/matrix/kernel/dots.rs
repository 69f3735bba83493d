//! The hot loop for kernels that keep their sums reduced: a dot product for each lane and column.

use super::{Kernel, TERMS, Update};
use crate::index::Id;

/// So many columns pass all the lanes together, so that their values stay cached.
const COLUMNS: usize = 32;

/// `less(sum, a, b)` is the sum less the dot product of at most `MOST` pairs.
///
/// # Safety
/// That of [`Kernel::subtract`].
#[inline(always)]
unsafe fn subtract_at_most<K: Kernel<Sum = <K as Kernel>::Coef>, const MOST: usize>(
    panel: *mut K::Coef,
    update: &Update<K::Coef>,
    less: impl Fn(K::Coef, &[K::Coef], &[K::Coef]) -> K::Coef,
) {
    let mut factors = [K::Coef::default(); MOST];
    let mut values = [K::Coef::default(); MOST];
    let mut rows: [&[K::Coef]; MOST] = [&[]; MOST];
    for (block, columns) in update.columns.chunks(COLUMNS).enumerate() {
        for lane in 0..update.lanes {
            let mut count = 0;
            for term in update.terms {
                // SAFETY: the multiplier is in the panel, and nothing writes it.
                factors[count] =
                    unsafe { *panel.add(term.multiplier.index() * update.stride + lane) };
                rows[count] = &term.values[update.start + block * COLUMNS..];
                count += usize::from(!K::is_zero(factors[count]));
            }
            for (index, column) in columns.iter().enumerate().filter(|_| count > 0) {
                for (value, row) in values.iter_mut().zip(&rows[..count]) {
                    *value = row[index];
                }
                // SAFETY: the column is in the panel, and is this thread's alone.
                let sum = unsafe { &mut *panel.add(column.index() * update.stride + lane) };
                *sum = less(*sum, &factors[..count], &values[..count]);
            }
        }
    }
}

/// # Safety
/// That of [`Kernel::subtract`].
#[inline(always)]
pub(super) unsafe fn subtract<K: Kernel<Sum = <K as Kernel>::Coef>>(
    panel: *mut K::Coef,
    update: &Update<K::Coef>,
    less: impl Fn(K::Coef, &[K::Coef], &[K::Coef]) -> K::Coef,
) {
    // SAFETY: the caller's promises are passed on. Most updates are short, and need not clear room for many terms.
    unsafe {
        match update.terms.len() {
            1 => subtract_at_most::<K, 1>(panel, update, less),
            2..=4 => subtract_at_most::<K, 4>(panel, update, less),
            _ => subtract_at_most::<K, TERMS>(panel, update, less),
        }
    }
}
