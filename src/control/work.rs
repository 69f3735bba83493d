//! The work clock: a count of what a call has done, which tracks time but does not depend on the machine.
//!
//! Every loop that can be long reports to a [`Pace`]. That keeps the call responsive, and it advances the
//! clock by which competing ways to a basis are given their shares.

use super::Control;
use crate::error::{Error, Result, Retry};
use std::ops::{Add, AddAssign, Div, Mul, Sub};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// The work between two checks for cancellation: about 0.1 ms.
const CHECK_INTERVAL: usize = 1 << 17;

/// An amount of work, in units of roughly a nanosecond. Its arithmetic saturates.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Work(pub u64);

impl Work {
    pub const ZERO: Self = Self(0);

    pub const fn microseconds(count: u64) -> Self {
        Self(count * 1000)
    }

    pub const fn milliseconds(count: u64) -> Self {
        Self::microseconds(count * 1000)
    }
}

impl Add for Work {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl AddAssign for Work {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sub for Work {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}

impl Mul<u64> for Work {
    type Output = Self;

    fn mul(self, factor: u64) -> Self {
        Self(self.0.saturating_mul(factor))
    }
}

impl Div<u64> for Work {
    type Output = Self;

    fn div(self, divisor: u64) -> Self {
        Self(self.0 / divisor)
    }
}

/// A reading of the work clock at which a piece of work is abandoned.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct WorkLimit(Work);

impl WorkLimit {
    pub const NONE: Self = Self(Work(u64::MAX));
}

pub(super) struct WorkClock {
    spent: AtomicU64,
    limit: AtomicU64,
}

impl WorkClock {
    pub fn new() -> Self {
        Self {
            spent: AtomicU64::new(0),
            limit: AtomicU64::new(u64::MAX),
        }
    }

    pub fn check(&self) -> Result<()> {
        if self.spent.load(Relaxed) > self.limit.load(Relaxed) {
            return Err(Error::retry(Retry::Later));
        }
        Ok(())
    }
}

impl Control {
    /// The work of the call so far, on all its threads.
    pub fn work(&self) -> Work {
        Work(self.clock.spent.load(Relaxed))
    }

    pub fn limit_after(&self, work: Work) -> WorkLimit {
        WorkLimit(self.work() + work)
    }

    pub fn has_passed(&self, limit: WorkLimit) -> bool {
        self.work() > limit.0
    }

    /// The limit of the innermost [`Self::within`] that is still running.
    pub fn work_limit(&self) -> WorkLimit {
        WorkLimit(Work(self.clock.limit.load(Relaxed)))
    }

    /// Runs `body`, which fails with [`Retry::Later`] once the clock passes `limit`. So `body` must change
    /// nothing that is needed for another try.
    pub fn within<T>(&self, limit: WorkLimit, body: impl FnOnce() -> Result<T>) -> Result<T> {
        // The limit is the whole call's. Primes that run side by side have none, and must not write it.
        if limit == WorkLimit::NONE {
            return body();
        }
        let outer = self.clock.limit.fetch_min(limit.0.0, Relaxed);
        let outcome = body();
        self.clock.limit.store(outer, Relaxed);
        outcome
    }

    pub fn pace(&self) -> Pace<'_> {
        // Checks go by the clock, so that many short loops are checked as one long one is.
        let due = CHECK_INTERVAL - self.work().0 as usize % CHECK_INTERVAL;
        Pace {
            control: self,
            work: 0,
            due,
        }
    }
}

/// Calls [`Control::check`] once per so much work, so that inner loops can afford to ask.
pub(crate) struct Pace<'a> {
    control: &'a Control,
    /// What the clock has not been told yet, and how much of that brings the next check.
    work: usize,
    due: usize,
}

impl Pace<'_> {
    /// Checks that there is room for the temporaries of an operation whose allocations cannot fail.
    pub fn require_scratch(&self, bytes: usize) -> Result<()> {
        self.control.charge().add(bytes)
    }

    /// Counts `work`, in the units of [`Work`].
    #[inline]
    pub fn tick(&mut self, work: usize) -> Result<()> {
        self.work = self.work.saturating_add(work);
        if self.work < self.due {
            return Ok(());
        }
        self.due = CHECK_INTERVAL;
        self.tell_clock();
        self.control.check()
    }

    fn tell_clock(&mut self) {
        let work = std::mem::take(&mut self.work);
        self.control.clock.spent.fetch_add(work as u64, Relaxed);
    }
}

impl Drop for Pace<'_> {
    #[inline]
    fn drop(&mut self) {
        if self.work > 0 {
            self.tell_clock();
        }
    }
}
