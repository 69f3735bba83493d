//! Progress

use super::counter::{counter_of, f5c_counter};
use super::enumeration::{Table, encode, name_of};
use super::error::{f5c_error, f5c_status};
use super::guard::guard;
use super::pointer::required;
use crate::{Error, Phase, Progress};
use std::ffi::c_char;
use std::mem::MaybeUninit;

/// What a call is busy with. Later releases may add phases.
pub type f5c_phase = i32;

/// Reading text or arrays.
pub const F5C_PHASE_READING: f5c_phase = 0;
/// Computing a basis.
pub const F5C_PHASE_BASIS: f5c_phase = 1;
/// Converting a basis to another order.
pub const F5C_PHASE_CHANGE_OF_ORDER: f5c_phase = 2;
/// Computing modulo further primes and reconstructing rationals.
pub const F5C_PHASE_LIFTING: f5c_phase = 3;
/// Proving a basis over the rationals.
pub const F5C_PHASE_CERTIFYING: f5c_phase = 4;
/// Normal forms and the other questions about an ideal.
pub const F5C_PHASE_QUERY: f5c_phase = 5;
/// Writing text or arrays.
pub const F5C_PHASE_WRITING: f5c_phase = 6;

pub(super) const PHASES: Table<Phase> = &[
    (F5C_PHASE_READING, Phase::Reading, c"reading"),
    (F5C_PHASE_BASIS, Phase::Basis, c"basis"),
    (
        F5C_PHASE_CHANGE_OF_ORDER,
        Phase::ChangeOfOrder,
        c"change of order",
    ),
    (F5C_PHASE_LIFTING, Phase::Lifting, c"lifting"),
    (F5C_PHASE_CERTIFYING, Phase::Certifying, c"certifying"),
    (F5C_PHASE_QUERY, Phase::Query, c"query"),
    (F5C_PHASE_WRITING, Phase::Writing, c"writing"),
];

/// One report to the progress callback. It belongs to the library, and lasts until the callback returns.
pub struct f5c_progress(pub(super) Progress);

/// A static name such as "change of order", or NULL if there is no such phase.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_phase_name(phase: f5c_phase) -> *const c_char {
    name_of(PHASES, phase)
}

/// What the call is busy with.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_progress_phase(progress: Option<&f5c_progress>) -> f5c_phase {
    progress.map_or(0, |progress| encode(PHASES, progress.0.phase))
}

/// The units of the phase that are finished: generators, polynomials or monomials.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_progress_done(progress: Option<&f5c_progress>) -> u64 {
    progress.map_or(0, |progress| progress.0.done)
}

/// The units in the whole phase, or 0 if that is unknown.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_progress_total(progress: Option<&f5c_progress>) -> u64 {
    progress.map_or(0, |progress| progress.0.total)
}

/// 1 if the report marks the end of a step, and so has counters; otherwise 0.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_progress_has_step(progress: Option<&f5c_progress>) -> i32 {
    progress
        .is_some_and(|progress| progress.0.step.is_some())
        .into()
}

/// A counter of the step that has just ended. It is an error if the report has no step.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_progress_step(
    progress: Option<&f5c_progress>,
    counter: f5c_counter,
    value: Option<&mut MaybeUninit<u64>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard(error, || {
        let step = required!(progress)
            .0
            .step
            .ok_or_else(|| Error::invalid("the report has no step"))?;
        required!(value).write(step[counter_of(counter)?]);
        Ok(())
    })
}
