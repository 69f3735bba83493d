//! Statistics

use super::counter::{counter_of, f5c_counter};
use super::enumeration::encode;
use super::error::{f5c_error, f5c_status};
use super::guard::guard;
use super::options::{ALGORITHMS, f5c_algorithm};
use super::pointer::required;
use crate::{Error, Statistics};
use std::mem::MaybeUninit;

/// What the computation of a basis took, from `f5c_basis_statistics`. It never changes. Over the rationals
/// the counters are those of the first prime. They may differ with the threads and between releases.
pub struct f5c_statistics(pub(super) Statistics);

/// The algorithm that finished the basis. It is `F5C_ALGORITHM_AUTO` only for an assumed or a lifted one.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_statistics_algorithm(statistics: Option<&f5c_statistics>) -> f5c_algorithm {
    statistics.map_or(0, |statistics| encode(ALGORITHMS, statistics.0.algorithm()))
}

/// The wall-clock time of the call.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_statistics_nanoseconds(statistics: Option<&f5c_statistics>) -> u64 {
    statistics.map_or(0, |statistics| {
        statistics
            .0
            .elapsed()
            .as_nanos()
            .try_into()
            .unwrap_or(u64::MAX)
    })
}

/// How many primes a basis over the rationals was computed at.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_statistics_prime_count(statistics: Option<&f5c_statistics>) -> u64 {
    statistics.map_or(0, |statistics| statistics.0.primes() as u64)
}

/// The number of steps.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_statistics_step_count(statistics: Option<&f5c_statistics>) -> u64 {
    statistics.map_or(0, |statistics| statistics.0.steps().len() as u64)
}

/// A counter of one step; the steps are counted from 0 in the order in which they ran.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_statistics_step(
    statistics: Option<&f5c_statistics>,
    step: u64,
    counter: f5c_counter,
    value: Option<&mut MaybeUninit<u64>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard(error, || {
        let steps = required!(statistics).0.steps();
        let step = usize::try_from(step).ok().and_then(|step| steps.get(step));
        let step = step.ok_or_else(|| Error::invalid("`step` is past the last step"))?;
        required!(value).write(step[counter_of(counter)?]);
        Ok(())
    })
}

/// The sum of a counter over the steps; for the generator, the degree, the basis size and the matrix's rows
/// and columns, its maximum.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_statistics_total(
    statistics: Option<&f5c_statistics>,
    counter: f5c_counter,
    value: Option<&mut MaybeUninit<u64>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard(error, || {
        required!(value).write(required!(statistics).0.total(counter_of(counter)?));
        Ok(())
    })
}

/// Releases statistics. No other thread may be using the handle.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_statistics_free(statistics: Option<Box<f5c_statistics>>) {
    drop(statistics);
}
