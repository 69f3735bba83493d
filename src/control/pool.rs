//! Worker threads that start on first use and end with the call.
//!
//! The calling thread takes tasks too, so that it keeps running the progress callback. The locks are the
//! standard library's, which share no table with other threads and so stay usable after `fork`.

use super::memory::probe_among_workers;
use super::panic::contain;
use crate::error::{Error, Result};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread::JoinHandle;
use std::time::Duration;

const WORKER_STACK: usize = 1 << 20;
/// In a virtual machine a sleeping thread can take milliseconds to wake, and jobs follow each other faster. So
/// waiting starts by spinning, and goes on by yielding: for a lock briefly, and otherwise for about 20 ms. These
/// are counts because reading the clock can panic.
const SPINS: usize = 1 << 8;
const LOCK_YIELDS: usize = 1 << 8;
const YIELDS: usize = 1 << 15;

type Task<'a> = dyn Fn(usize) -> Result<()> + Sync + 'a;

#[derive(Default)]
struct Job {
    task: Option<&'static Task<'static>>,
    next: usize,
    count: usize,
    failure: Option<Error>,
    shutdown: bool,
}

#[derive(Default)]
struct Shared {
    job: Mutex<Job>,
    posted: Condvar,
    finished: Condvar,
    generation: AtomicUsize,
    running: AtomicUsize,
}

type Workers = (Arc<Shared>, Vec<JoinHandle<()>>);

pub(super) struct Pool {
    threads: usize,
    busy: AtomicBool,
    workers: Mutex<Option<Workers>>,
}

/// The first thing that `attempt` gives while the thread spins and then yields so often.
fn keep_trying<T>(yields: usize, mut attempt: impl FnMut() -> Option<T>) -> Option<T> {
    for round in 0..SPINS + yields {
        match attempt() {
            None if round < SPINS => std::hint::spin_loop(),
            None => std::thread::yield_now(),
            outcome => return outcome,
        }
    }
    None
}

pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    keep_trying(LOCK_YIELDS, || mutex.try_lock().ok())
        .unwrap_or_else(|| mutex.lock().unwrap_or_else(PoisonError::into_inner))
}

impl Shared {
    fn take_tasks(&self) {
        let mut job = lock(&self.job);
        while let Some(task) = job
            .task
            .filter(|_| job.next < job.count && job.failure.is_none())
        {
            let index = job.next;
            job.next += 1;
            self.running.fetch_add(1, SeqCst);
            drop(job);
            let outcome = contain(|| task(index));
            job = lock(&self.job);
            if let Err(error) = outcome {
                job.failure.get_or_insert(error);
            }
            if self.running.fetch_sub(1, SeqCst) == 1 {
                self.finished.notify_one();
            }
        }
    }

    fn work(&self) {
        let mut seen = 0;
        loop {
            keep_trying(YIELDS, || {
                (self.generation.load(SeqCst) != seen).then_some(())
            });
            let idle = |_: &mut Job| self.generation.load(SeqCst) == seen;
            let job = self
                .posted
                .wait_while(lock(&self.job), idle)
                .unwrap_or_else(PoisonError::into_inner);
            if job.shutdown {
                return;
            }
            seen = self.generation.load(SeqCst);
            drop(job);
            self.take_tasks();
        }
    }

    fn post(&self, job: Job) {
        let mut current = lock(&self.job);
        *current = job;
        self.generation.fetch_add(1, SeqCst);
        self.posted.notify_all();
    }
}

/// Threads inherit the signal mask, so blocking around the spawn leaves no moment in which a worker could
/// run one of the host's handlers.
fn with_signals_blocked<T>(spawn: impl FnOnce() -> T) -> T {
    // SAFETY: all-zero bytes are a valid `sigset_t`, and both sets outlive the calls that use them.
    unsafe {
        let mut all = std::mem::zeroed();
        let mut before = std::mem::zeroed();
        libc::sigfillset(&mut all);
        libc::pthread_sigmask(libc::SIG_BLOCK, &all, &mut before);
        let spawned = spawn();
        libc::pthread_sigmask(libc::SIG_SETMASK, &before, std::ptr::null_mut());
        spawned
    }
}

impl Pool {
    pub fn new(threads: usize) -> Self {
        Self {
            threads,
            busy: AtomicBool::new(false),
            workers: Mutex::new(None),
        }
    }

    /// How many threads a job posted now would have. Jobs do not nest.
    pub fn available(&self) -> usize {
        if self.threads == 1 || self.busy.load(SeqCst) {
            1
        } else {
            self.threads
        }
    }

    /// A thread that the system refuses is done without.
    fn start(&self) -> Arc<Shared> {
        let mut workers = lock(&self.workers);
        let (shared, _) = workers.get_or_insert_with(|| {
            let shared = Arc::new(Shared::default());
            let spawn = |_| {
                probe_among_workers(WORKER_STACK).ok()?;
                let shared = shared.clone();
                std::thread::Builder::new()
                    .stack_size(WORKER_STACK)
                    .spawn(move || shared.work())
                    .ok()
            };
            let handles = with_signals_blocked(|| (1..self.threads).map_while(spawn).collect());
            (shared, handles)
        });
        shared.clone()
    }

    /// Runs `task` on `0..count`. `poll` is called while the calling thread waits for the others.
    pub fn run(&self, count: usize, task: &Task<'_>, poll: &dyn Fn() -> Result<()>) -> Result<()> {
        if count < 2 || self.available() == 1 {
            return (0..count).try_for_each(task);
        }
        let shared = self.start();
        self.busy.store(true, SeqCst);
        // SAFETY: only the lifetime changes. Nothing below unwinds, and the reference is withdrawn under the
        // lock, with no task running, before this function returns.
        let task = unsafe { std::mem::transmute::<&Task<'_>, &'static Task<'static>>(task) };
        shared.post(Job {
            task: Some(task),
            count,
            ..Job::default()
        });
        shared.take_tasks();
        let mut yields = 0..YIELDS;
        let is_running = || shared.running.load(SeqCst) > 0;
        keep_trying(0, || (!is_running()).then_some(()));
        let mut job = lock(&shared.job);
        while is_running() {
            let polled = contain(|| {
                if yields.next().is_some() {
                    drop(job);
                    std::thread::yield_now();
                } else {
                    drop(shared.finished.wait_timeout(job, Duration::from_millis(5)));
                }
                poll()
            });
            job = lock(&shared.job);
            if let Err(error) = polled {
                job.failure.get_or_insert(error);
            }
        }
        job.task = None;
        self.busy.store(false, SeqCst);
        job.failure.take().map_or(Ok(()), Err)
    }
}

impl Drop for Pool {
    fn drop(&mut self) {
        if let Some((shared, handles)) = lock(&self.workers).take() {
            shared.post(Job {
                shutdown: true,
                ..Job::default()
            });
            for handle in handles {
                drop(handle.join());
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ErrorKind;

    #[test]
    fn every_task_runs_once_and_a_panic_becomes_an_error() {
        let pool = Pool::new(4);
        let sum = AtomicUsize::new(0);
        let add = |index| {
            sum.fetch_add(index, SeqCst);
            Ok(())
        };
        let explode = |index| {
            if index == 57 {
                panic!("task 57")
            } else {
                Ok(())
            }
        };
        let error = pool.run(100, &explode, &|| Ok(())).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Internal);
        assert!(error.message().contains("task 57"));
        pool.run(100, &add, &|| Ok(())).unwrap();
        assert_eq!(sum.load(SeqCst), 4950);
    }
}
