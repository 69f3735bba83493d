//! A few matrix rows stored by column, a lane each: the safe face of the kernels.

use super::{Kernel, LANES, TERMS, Term, Update};
use crate::control::{Buf, Control};
use crate::error::Result;

const CACHE_LINE: usize = 64;
/// Columns per kernel call, so that they stay in the second cache from one call to the next.
const COLUMNS: usize = 1024;
/// The multiply-adds from which an update is worth sharing among threads.
const SHARED_WORK: usize = 1 << 18;

pub(crate) struct Panel<K: Kernel> {
    kernel: K,
    lanes: usize,
    columns: usize,
    aligned: usize,
    sums: Buf<K::Sum>,
}

#[derive(Clone, Copy)]
struct Shared<T>(*mut T);

// SAFETY: the threads that share the pointer write different columns.
unsafe impl<T> Sync for Shared<T> {}

impl<K: Kernel> Panel<K> {
    pub fn new(kernel: K, control: &Control) -> Self {
        Self { kernel, lanes: LANES, columns: 0, aligned: 0, sums: control.buf() }
    }

    /// Makes room for at least `rows` lanes, in a panel that is all zero.
    pub fn reshape(&mut self, columns: usize, rows: usize, control: &Control) -> Result<()> {
        let lanes = rows.next_power_of_two().clamp(8, LANES);
        if self.sums.len() < columns * lanes + CACHE_LINE {
            self.columns = 0;
            self.sums = control.buf();
            self.sums = control.filled((columns + columns / 8) * lanes + CACHE_LINE, K::Sum::default())?;
            self.aligned = self.sums.as_ptr().align_offset(CACHE_LINE).min(CACHE_LINE);
        }
        (self.lanes, self.columns) = (lanes, columns);
        Ok(())
    }

    #[inline]
    pub fn lanes(&self) -> usize {
        self.lanes
    }

    #[inline]
    pub fn column(&mut self, column: u32) -> &mut [K::Sum] {
        &mut self.sums[self.aligned + column as usize * self.lanes..][..self.lanes]
    }

    #[inline]
    pub fn clear(&mut self, column: u32) {
        self.column(column).as_chunks_mut().0.fill([K::Sum::default(); 8]);
    }

    /// Subtracts from column `columns[t]` each term's `values[start + t]` times its multiplier.
    ///
    /// The columns increase, and the multipliers lie beyond them.
    pub fn subtract(
        &mut self,
        columns: &[u32],
        start: usize,
        terms: &[Term<K::Coef>],
        control: &Control,
    ) -> Result<()> {
        let Some(&last) = columns.last() else { return Ok(()) };
        let fits = |term: &Term<K::Coef>| {
            last < term.multiplier
                && (term.multiplier as usize) < self.columns
                && start + columns.len() <= term.values.len()
        };
        let increasing = columns.iter().zip(&columns[1..]).fold(true, |all, (a, b)| all & (a < b));
        assert!(increasing && terms.iter().all(fits));
        let (kernel, lanes, panel) =
            (self.kernel, self.lanes, &Shared(self.sums[self.aligned..].as_mut_ptr()));
        let work = columns.len() * terms.len() * lanes;
        let run = |start: usize, columns: &[u32]| {
            for terms in terms.chunks(TERMS) {
                // SAFETY: the assertion covers the bounds and keeps columns and multipliers apart. The columns
                // are distinct, and each call of `run` has its own.
                unsafe { kernel.subtract({ *panel }.0, &Update { lanes, columns, start, terms }) };
                if work >= 64 * SHARED_WORK {
                    control.check()?;
                }
            }
            Ok(())
        };
        if work < SHARED_WORK {
            return run(start, columns);
        }
        let share = columns.len().div_ceil(control.threads());
        let piece = share.div_ceil(share.div_ceil(COLUMNS)).next_multiple_of(16);
        control.for_each(columns.chunks(piece).enumerate(), |(index, columns)| {
            run(start + index * piece, columns)
        })
    }
}
