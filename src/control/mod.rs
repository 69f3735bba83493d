//! The controls of one call: cancelling, limits, progress, counters and threads.
//!
//! Every call makes one [`Control`] and hands it down. Two rules make the library's guarantees hold:
//!
//! - Memory that grows with the problem is a [`Buf`], which counts against the limit and fails with an error.
//! - A loop that can be long reports its work to a [`Pace`], which checks whether the call should stop.

mod log;
mod memory;
pub(crate) mod panic;
mod pool;
mod statistics;
mod work;

pub use log::Algorithm;
pub(crate) use log::Log;
pub(crate) use memory::{Buf, Charge, Meter, boxed, index32, out_of_memory};
pub(crate) use pool::lock;
pub(crate) use statistics::Counts;
pub use statistics::{Counter, Phase, Progress, Step};
pub(crate) use work::{Pace, Work, WorkLimit};

use crate::error::{Error, ErrorKind, Result};
use std::cmp::Ordering;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

const HEARTBEAT: Duration = Duration::from_millis(20);

/// Stops the calls whose options hold it. Clones share one flag.
#[derive(Clone, Debug, Default)]
pub struct CancelToken(Arc<AtomicBool>);

impl CancelToken {
    /// A token that is not cancelled.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the flag. This is one atomic store, so a signal handler may call it.
    pub fn cancel(&self) {
        self.0.store(true, Relaxed);
    }

    /// Clears the flag, so that the token can serve another call.
    pub fn reset(&self) {
        self.0.store(false, Relaxed);
    }

    /// Whether the flag is set.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Relaxed)
    }
}

pub(crate) type Observer = Arc<dyn Fn(&Progress) -> ControlFlow<()> + Send + Sync>;

/// What a caller allows one call.
#[derive(Clone, Default)]
pub(crate) struct Limits {
    pub threads: usize,
    pub time: Option<Duration>,
    pub memory: Option<usize>,
    pub cancel: Option<CancelToken>,
    pub observer: Option<Observer>,
}

pub(crate) struct Control {
    meter: Meter,
    cancel: Option<CancelToken>,
    deadline: Option<Instant>,
    observer: Option<Observer>,
    stopped_by_observer: AtomicBool,
    caller: usize,
    progress: Mutex<(Progress, Instant)>,
    pool: pool::Pool,
    clock: work::WorkClock,
}

/// Tells threads apart without `std::thread::current`, which would leave a destructor on the host's thread.
fn thread_identity() -> usize {
    thread_local!(static ANCHOR: u8 = const { 0 });
    ANCHOR.with(|anchor| std::ptr::from_ref(anchor).addr())
}

impl Control {
    pub fn new(limits: &Limits, phase: Phase) -> Self {
        let now = Instant::now();
        Self {
            meter: Meter::new(limits.memory.unwrap_or(usize::MAX), limits.threads),
            cancel: limits.cancel.clone(),
            deadline: limits.time.and_then(|time| now.checked_add(time)),
            observer: limits.observer.clone(),
            stopped_by_observer: AtomicBool::new(false),
            caller: thread_identity(),
            progress: Mutex::new((
                Progress {
                    phase,
                    ..Progress::default()
                },
                now,
            )),
            pool: pool::Pool::new(limits.threads.max(1)),
            clock: work::WorkClock::new(),
        }
    }

    #[cfg(test)]
    pub fn unlimited() -> Self {
        Self::new(&Limits::default(), Phase::Basis)
    }

    /// Fails if the call should stop.
    pub fn check(&self) -> Result<()> {
        self.report(None)
    }

    /// Like [`Self::check`], and passes a finished step to the progress callback.
    pub fn report(&self, step: Option<Step>) -> Result<()> {
        if let Some(observer) = self
            .observer
            .as_ref()
            .filter(|_| thread_identity() == self.caller)
        {
            let mut state = lock(&self.progress);
            if (step.is_some() || state.1.elapsed() >= HEARTBEAT)
                && !self.stopped_by_observer.load(Relaxed)
            {
                state.1 = Instant::now();
                let progress = Progress { step, ..state.0 };
                drop(state);
                self.stopped_by_observer
                    .store(observer(&progress).is_break(), Relaxed);
            }
        }
        if self.stopped_by_observer.load(Relaxed)
            || self.cancel.as_ref().is_some_and(CancelToken::is_cancelled)
        {
            return Err(Error::new(ErrorKind::Cancelled, "cancelled"));
        }
        if self
            .deadline
            .is_some_and(|deadline| Instant::now() >= deadline)
        {
            return Err(Error::new(
                ErrorKind::TimeLimit,
                "the time limit was reached",
            ));
        }
        self.clock.check()
    }

    /// Notes how far `phase` has come. A phase inside another, like a basis inside lifting, does not show.
    pub fn advance(&self, phase: Phase, done: usize, total: usize) {
        let progress = &mut lock(&self.progress).0;
        if phase as u8 >= progress.phase as u8 {
            *progress = Progress {
                phase,
                step: None,
                done: done as u64,
                total: total as u64,
            };
        }
    }

    pub fn threads(&self) -> usize {
        self.pool.available()
    }

    /// Waits for another thread of this call, which must not be long.
    pub fn wait_until(&self, is_ready: impl Fn() -> bool) -> Result<()> {
        while !is_ready() {
            self.check()?;
            std::thread::yield_now();
        }
        Ok(())
    }

    /// Runs `task` on every item, on as many threads as are free. Items are begun in their order.
    pub fn for_each<T: Send>(
        &self,
        items: impl IntoIterator<Item = T>,
        task: impl Fn(T) -> Result<()> + Sync,
    ) -> Result<()> {
        let mut items = items.into_iter();
        if self.threads() == 1 || items.size_hint().1.is_some_and(|most| most < 2) {
            return items.try_for_each(task);
        }
        let items = self.collect(items.map(|item| Mutex::new(Some(item))))?;
        let run = |index: usize| lock(&items[index]).take().map_or(Ok(()), &task);
        self.pool.run(items.len(), &run, &|| self.check())
    }

    /// The results of `task` on every item, in the items' order.
    pub fn map<T: Send, R: Send>(
        &self,
        items: impl ExactSizeIterator<Item = T>,
        task: impl Fn(T) -> Result<R> + Sync,
    ) -> Result<Buf<R>> {
        let mut results = self.collect((0..items.len()).map(|_| None))?;
        self.for_each(items.zip(results.iter_mut()), |(item, result)| {
            *result = Some(task(item)?);
            Ok(())
        })?;
        self.collect(results.drain(..).flatten())
    }

    /// [`Self::map`], on the calling thread alone unless the work is worth sharing.
    pub fn map_if<T: Send, R: Send>(
        &self,
        is_shared: bool,
        items: impl ExactSizeIterator<Item = T>,
        task: impl Fn(T) -> Result<R> + Sync,
    ) -> Result<Buf<R>> {
        if is_shared && self.threads() > 1 {
            return self.map(items, task);
        }
        let mut results = self.buf();
        results.reserve(items.len())?;
        for item in items {
            results.push(task(item)?)?;
        }
        Ok(results)
    }

    /// The memory that the call holds.
    pub fn bytes_in_use(&self) -> usize {
        self.meter.used()
    }

    pub fn buf<T>(&self) -> Buf<T> {
        Buf::new(&self.meter)
    }

    pub fn charge(&self) -> Charge {
        Charge::new(&self.meter)
    }

    pub fn collect<T>(&self, items: impl IntoIterator<Item = T>) -> Result<Buf<T>> {
        let mut buf = self.buf();
        buf.extend(items)?;
        Ok(buf)
    }

    pub fn filled<T: Clone>(&self, len: usize, value: T) -> Result<Buf<T>> {
        let mut buf = self.buf();
        self.fill_to(&mut buf, len, value)?;
        Ok(buf)
    }

    pub fn zeros(&self, len: usize) -> Result<Buf<u64>> {
        Buf::zeros(len, &self.meter)
    }

    /// Lengthens a buffer, in pieces between which the call can be stopped.
    pub fn fill_to<T: Clone>(&self, buf: &mut Buf<T>, len: usize, value: T) -> Result<()> {
        const PIECE: usize = 1 << 20;
        buf.reserve(len - buf.len())?;
        while len - buf.len() > PIECE {
            buf.resize(buf.len() + PIECE, value.clone())?;
            self.check()?;
        }
        buf.resize(len, value)
    }

    /// An unstable sort that can be stopped, however long the slice.
    pub fn sort<T>(&self, items: &mut [T], compare: &dyn Fn(&T, &T) -> Ordering) -> Result<()> {
        self.sort_inlined(items, &compare)
    }

    /// [`Self::sort`] with the comparison compiled into it. That is faster, and takes 10 KB of code at each use.
    pub fn sort_inlined<T>(
        &self,
        items: &mut [T],
        compare: &impl Fn(&T, &T) -> Ordering,
    ) -> Result<()> {
        const AT_ONCE: usize = 1 << 14;
        const SAMPLE: usize = 255;
        if items.len() <= AT_ONCE {
            items.sort_unstable_by(compare);
            return Ok(());
        }
        // One quicksort partition about the median of a sample. Equal items alternate sides.
        let stride = items.len() / SAMPLE;
        for index in 0..SAMPLE {
            items.swap(index, index * stride);
        }
        items[..SAMPLE].sort_unstable_by(compare);
        items.swap(0, SAMPLE / 2);
        let mut pace = self.pace();
        let mut low = 0;
        for index in 1..items.len() {
            pace.tick(16)?;
            let side = compare(&items[index], &items[0]);
            if side.is_lt() || (side.is_eq() && index % 2 == 0) {
                low += 1;
                items.swap(low, index);
            }
        }
        items.swap(0, low);
        let (smaller, larger) = items.split_at_mut(low);
        self.sort_inlined(smaller, compare)?;
        self.sort_inlined(&mut larger[1..], compare)
    }
}
