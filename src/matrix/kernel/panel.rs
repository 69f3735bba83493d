//! A few matrix rows stored by column, a lane each: the safe face of the kernels.

use super::{Ascending, Column, Kernel, LANE_STEP, LANES, LaneSet, TERMS, Term, Update};
use crate::control::{Buf, Control};
use crate::error::Result;
use crate::index::Id;
use std::ops::Range;

const CACHE_LINE: usize = 64;
/// Columns per task.
const COLUMNS: usize = 1 << 13;
/// The multiply-adds from which an update is worth sharing among threads.
const SHARED_WORK: usize = 1 << 18;

pub(crate) struct Panel<K: Kernel> {
    kernel: K,
    lanes: usize,
    columns: usize,
    /// The sums start here, on a cache line.
    aligned: usize,
    sums: Buf<K::Sum>,
}

#[derive(Clone, Copy)]
struct Shared<T>(*mut T);

// SAFETY: the threads that share the pointer write different columns.
unsafe impl<T> Sync for Shared<T> {}

impl<K: Kernel> Panel<K> {
    pub fn new(kernel: K, control: &Control) -> Self {
        Self {
            kernel,
            lanes: LANES,
            columns: 0,
            aligned: 0,
            sums: control.buf(),
        }
    }

    /// Makes room for at least `rows` lanes, in a panel that is all zero.
    pub fn reshape(&mut self, columns: usize, rows: usize, control: &Control) -> Result<()> {
        let lanes = rows.next_multiple_of(LANE_STEP).clamp(LANE_STEP, LANES);
        if self.sums.len() < columns * lanes + CACHE_LINE {
            self.columns = 0;
            control.fill_to(
                &mut self.sums,
                columns * lanes + CACHE_LINE,
                K::Sum::default(),
            )?;
            self.aligned = self.sums.as_ptr().align_offset(CACHE_LINE).min(CACHE_LINE);
        }
        self.lanes = lanes;
        self.columns = columns;
        Ok(())
    }

    #[inline]
    pub fn lanes(&self) -> usize {
        self.lanes
    }

    #[inline]
    pub fn column(&mut self, column: Column) -> &mut [K::Sum] {
        &mut self.sums[self.aligned + column.index() * self.lanes..][..self.lanes]
    }

    #[inline]
    pub fn scatter(&mut self, lane: usize, columns: &[Column], values: &[K::Coef]) {
        let kernel = self.kernel;
        let lanes = self.lanes;
        let sums = &mut self.sums[self.aligned + lane..];
        for (&column, &value) in columns.iter().zip(values) {
            sums[column.index() * lanes] = kernel.to_sum(value);
        }
    }

    /// The lanes from the lowest to the highest of some, in whole steps. Sparse rows are bound by memory, so the
    /// others are left alone.
    #[inline]
    pub fn span(&self, lanes: LaneSet) -> Range<usize> {
        let end = ((u32::BITS - lanes.0.leading_zeros()) as usize)
            .next_multiple_of(LANE_STEP)
            .min(self.lanes);
        (lanes.0.trailing_zeros() as usize / LANE_STEP * LANE_STEP).min(end)..end
    }

    /// Turns a column that is zero outside the span of `lanes` into multipliers, and returns those not zero.
    #[inline]
    pub fn settle(&mut self, column: Column, lanes: LaneSet) -> LaneSet {
        let kernel = self.kernel;
        let span = self.span(lanes);
        let within_span = kernel.settle(&mut self.column(column)[span.clone()]);
        LaneSet(within_span.0 << span.start)
    }

    /// Clears a column that is zero outside `lanes`.
    #[inline]
    pub fn clear(&mut self, column: Column, lanes: LaneSet) {
        let span = self.span(lanes);
        self.column(column)[span]
            .as_chunks_mut()
            .0
            .fill([K::Sum::default(); LANE_STEP]);
    }

    /// Subtracts from column `columns[t]`, for each `t` in `range`, each term's `values[t]` times its multiplier.
    /// The multipliers lie beyond those columns, and are zero outside the lanes of `nonzero`.
    pub fn subtract(
        &mut self,
        columns: Ascending<&[Column]>,
        range: Range<usize>,
        terms: &[Term<K::Coef>],
        nonzero: LaneSet,
        control: &Control,
    ) -> Result<()> {
        let start = range.start;
        let columns = &columns[range.clone()];
        let Some(&last) = columns.last() else {
            return Ok(());
        };
        let fits = |term: &Term<K::Coef>| {
            last < term.multiplier
                && term.multiplier.index() < self.columns
                && range.end <= term.values.len()
        };
        assert!(!terms.is_empty() && terms.len() <= TERMS && terms.iter().all(fits));
        let kernel = self.kernel;
        let stride = self.lanes;
        let span = self.span(nonzero);
        assert!(!span.is_empty());
        let lanes = span.len();
        let panel = &Shared(self.sums[self.aligned + span.start..].as_mut_ptr());
        // SAFETY: the assertion covers the bounds and keeps columns and multipliers apart. The columns are
        // distinct, and each call of `run` has its own.
        let run = |start: usize, columns: &[Column]| unsafe {
            kernel.subtract(
                { *panel }.0,
                &Update {
                    lanes,
                    stride,
                    columns,
                    start,
                    terms,
                },
            )
        };
        let multiply_adds = columns.len() * terms.len() * lanes;
        let weight = kernel.weight();
        if weight > 0 {
            control
                .pace()
                .tick(weight * columns.len() * terms.len() * nonzero.len().min(lanes))?;
        }
        if multiply_adds * (1 + weight) < SHARED_WORK {
            run(start, columns);
            return Ok(());
        }
        let longest = (COLUMNS / (1 + 8 * weight)).next_multiple_of(16);
        let piece = columns
            .len()
            .div_ceil(control.threads())
            .min(longest)
            .next_multiple_of(16);
        control.for_each(columns.chunks(piece).enumerate(), |(index, columns)| {
            run(start + index * piece, columns);
            if piece == longest {
                control.check()
            } else {
                Ok(())
            }
        })
    }
}
