//! Waiting for a handle's lock without parking.
//!
//! parking_lot keeps parked threads in one table for the whole process. A forked child inherits that table with
//! the entries of threads that it does not have, and can hang on them. So locks are only ever tried.

use std::time::Duration;

/// Options are held for a moment, and yielding this often outlasts that.
const YIELDS: usize = 64;
/// A lifter may be held for long, and its waiters must still notice a cancel soon.
const PAUSE: Duration = Duration::from_micros(200);

/// Repeats `attempt` until it gives something.
pub(super) fn wait_for<T>(mut attempt: impl FnMut() -> Option<T>) -> T {
    let mut failures = 0;
    loop {
        if let Some(outcome) = attempt() {
            return outcome;
        }
        if failures < YIELDS {
            failures += 1;
            std::thread::yield_now();
        } else {
            std::thread::sleep(PAUSE);
        }
    }
}
