//! Options

use super::cancel::f5c_cancel;
use super::enumeration::{Table, decode, name_of};
use super::error::{f5c_error, f5c_status};
use super::guard::{guard, guard_with_room};
use super::pointer::{Context, hand_over, required};
use super::progress::f5c_progress;
use super::turn::wait_for;
use crate::{Algorithm, Error, Options, Result};
use parking_lot::{Mutex, MutexGuard};
use std::ffi::{c_char, c_void};
use std::mem::MaybeUninit;
use std::ops::ControlFlow;
use std::time::Duration;

/// A way to compute a basis; all give the same reduced basis. The constants count up from 0, and later
/// releases may add some.
pub type f5c_algorithm = i32;

/// Lets the next three and Buchberger's take turns, with most for the one that is doing best. The default.
pub const F5C_ALGORITHM_AUTO: f5c_algorithm = 0;
/// F5C with matrices: one generator at a time.
pub const F5C_ALGORITHM_F5C: f5c_algorithm = 1;
/// F5C's step, taken once for all generators.
pub const F5C_ALGORITHM_SIGNATURE: f5c_algorithm = 2;
/// Faugere's F4.
pub const F5C_ALGORITHM_F4: f5c_algorithm = 3;
/// F5 as Eder and Perry print it, one polynomial at a time.
pub const F5C_ALGORITHM_PAPER_F5: f5c_algorithm = 4;
/// F5R as Eder and Perry print it.
pub const F5C_ALGORITHM_PAPER_F5R: f5c_algorithm = 5;
/// F5C as Eder and Perry print it.
pub const F5C_ALGORITHM_PAPER_F5C: f5c_algorithm = 6;
/// Buchberger's algorithm, term by term, with sugar.
pub const F5C_ALGORITHM_BUCHBERGER: f5c_algorithm = 7;

/// No bound on the degree, the time or the memory. The default for all three.
pub const F5C_NO_LIMIT: u64 = u64::MAX;

pub(super) const ALGORITHMS: Table<Algorithm> = &[
    (F5C_ALGORITHM_AUTO, Algorithm::Auto, c"auto"),
    (F5C_ALGORITHM_F5C, Algorithm::F5c, c"f5c"),
    (F5C_ALGORITHM_SIGNATURE, Algorithm::Signature, c"signature"),
    (F5C_ALGORITHM_F4, Algorithm::F4, c"f4"),
    (F5C_ALGORITHM_PAPER_F5, Algorithm::PaperF5, c"paper-f5"),
    (F5C_ALGORITHM_PAPER_F5R, Algorithm::PaperF5r, c"paper-f5r"),
    (F5C_ALGORITHM_PAPER_F5C, Algorithm::PaperF5c, c"paper-f5c"),
    (
        F5C_ALGORITHM_BUCHBERGER,
        Algorithm::Buchberger,
        c"buchberger",
    ),
];

/// Called after every step and about every 20 ms in between, on the thread that made the call. It returns 0
/// to go on, and anything else to stop the call with `F5C_CANCELLED`.
pub type f5c_progress_callback =
    Option<unsafe extern "C" fn(progress: *const f5c_progress, context: *mut c_void) -> i32>;

/// How to compute, and within which limits. The limits apply to each call on its own. A call copies its
/// options as it starts, so a setter, from any thread, affects only later calls.
pub struct f5c_options(Mutex<Options>);

impl f5c_options {
    fn lock(&self) -> MutexGuard<'_, Options> {
        wait_for(|| self.0.try_lock())
    }
}

/// The settings for a call that starts now.
pub(super) fn settings(options: Option<&f5c_options>) -> Options {
    options.map_or_else(Options::new, |options| options.lock().clone())
}

fn change(
    options: Option<&f5c_options>,
    setter: impl FnOnce(&mut Options) -> &mut Options,
) -> Result<()> {
    setter(&mut required!(options).lock());
    Ok(())
}

fn limit(value: u64) -> Option<u64> {
    (value != F5C_NO_LIMIT).then_some(value)
}

/// A static name such as "paper-f5c", or NULL if there is no such algorithm.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_algorithm_name(algorithm: f5c_algorithm) -> *const c_char {
    name_of(ALGORITHMS, algorithm)
}

/// Makes the default options: `F5C_ALGORITHM_AUTO` on one thread, without limits. The caller frees them with
/// `f5c_options_free`.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_options_new(
    out: Option<&mut MaybeUninit<Box<f5c_options>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard(error, || {
        hand_over(required!(out), f5c_options(Mutex::default()))
    })
}

/// Chooses the algorithm.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_options_set_algorithm(
    options: Option<&f5c_options>,
    algorithm: f5c_algorithm,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard(error, || {
        let algorithm = decode(
            ALGORITHMS,
            algorithm,
            "`algorithm` is not an F5C_ALGORITHM constant",
        )?;
        change(options, |options| options.algorithm(algorithm))
    })
}

/// Allows up to `threads` threads (at most 1024), the caller's included; 0 means one per core. The result
/// does not depend on it.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_options_set_threads(
    options: Option<&f5c_options>,
    threads: u32,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || match threads {
        0..=1024 => change(options, |options| options.threads(threads as usize)),
        _ => Err(Error::invalid("a call uses at most 1024 threads")),
    })
}

/// Seeds the choice of primes over the rationals. The default is 0.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_options_set_seed(
    options: Option<&f5c_options>,
    seed: u64,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard(error, || change(options, |options| options.seed(seed)))
}

/// If `certify` is not 0, a result over an infinite field is proved, which can take much longer than
/// finding it.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_options_set_certify(
    options: Option<&f5c_options>,
    certify: i32,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard(error, || {
        change(options, |options| options.certify(certify != 0))
    })
}

/// If `raw` is not 0, a paper variant gives its basis as it leaves it, with signatures. A computation by any
/// other algorithm is then refused.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_options_set_raw(
    options: Option<&f5c_options>,
    raw: i32,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard(error, || change(options, |options| options.raw(raw != 0)))
}

/// Stops at a total degree (below 2^31), and gives a truncated basis. The generators must be homogeneous.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_options_set_max_degree(
    options: Option<&f5c_options>,
    degree: u64,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard(error, || match limit(degree) {
        Some(0x8000_0000..) => Err(Error::invalid("a degree bound is at most 2147483647")),
        degree => change(options, |options| {
            options.max_degree(degree.map(|degree| degree as u32))
        }),
    })
}

/// Limits the wall-clock time of a call, which then ends with `F5C_TIME_LIMIT`.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_options_set_time_limit(
    options: Option<&f5c_options>,
    milliseconds: u64,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard(error, || {
        change(options, |options| {
            options.time_limit(limit(milliseconds).map(Duration::from_millis))
        })
    })
}

/// Limits the memory that a call holds at once, its result included and its input not. A call that needs
/// more ends with `F5C_MEMORY_LIMIT`.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_options_set_memory_limit(
    options: Option<&f5c_options>,
    bytes: u64,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    let bytes = limit(bytes).and_then(|bytes| bytes.try_into().ok());
    guard(error, || {
        change(options, |options| options.memory_limit(bytes))
    })
}

/// Lets a token stop calls; NULL removes it. The options keep the token's flag alive.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_options_set_cancel(
    options: Option<&f5c_options>,
    cancel: Option<&f5c_cancel>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard(error, || {
        change(options, |options| {
            options.cancel_token(cancel.map(|cancel| cancel.0.clone()))
        })
    })
}

/// Sets the progress callback; NULL removes it. `context` stays the caller's, and must be valid during every
/// call that uses these options. Threads that share the options run the callback at once.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn f5c_options_set_progress(
    options: Option<&f5c_options>,
    callback: f5c_progress_callback,
    context: *mut c_void,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    let Some(callback) = callback else {
        return guard(error, || change(options, Options::no_progress));
    };
    let context = Context::new(context);
    let observer = move |progress: &crate::Progress| {
        // SAFETY: the caller vouches for the callback and its context, and the report outlives the call.
        match unsafe { callback(&f5c_progress(*progress), context.pointer()) } {
            0 => ControlFlow::Continue(()),
            _ => ControlFlow::Break(()),
        }
    };
    guard_with_room(error, || {
        change(options, |options| options.progress(observer))
    })
}

/// Releases options. No other thread may be using them.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_options_free(options: Option<Box<f5c_options>>) {
    drop(options);
}
