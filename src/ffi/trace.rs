//! Learning and replaying
//!
//! A trace is the course of one computation over a finite field, without its numbers. Replaying it gives the
//! basis of another system with the same terms, and spares the search for pairs and reducers. The field is a
//! prime field, GF(2^k) for k up to 64, or GF(p^k) for an odd p below 2^31 and k up to 32.

use super::basis::f5c_basis;
use super::enumeration::{Table, decode};
use super::error::{F5C_OTHER_COURSE, f5c_error, f5c_status};
use super::guard::guard_with_room;
use super::ideal::f5c_ideal;
use super::options::{f5c_options, settings};
use super::pointer::{hand_over, hand_over_both, required};
use crate::{Error, Replay, Trace};
use std::mem::MaybeUninit;

/// How much of a computation is repeated: one of `F5C_REPLAY_*`.
pub type f5c_replay = i32;
/// All of its arithmetic. A basis that comes of it is proved.
pub const F5C_REPLAY_WHOLE: f5c_replay = 0;
/// Not what reduced to zero, which can be most of it. A basis is then only probable: it is wrong if the system
/// that was learned from was special in a way that the new one is not.
pub const F5C_REPLAY_PRUNED: f5c_replay = 1;

const REPLAYS: Table<Replay> = &[
    (F5C_REPLAY_WHOLE, Replay::Whole, c"whole"),
    (F5C_REPLAY_PRUNED, Replay::Pruned, c"pruned"),
];

/// The course of a computation. It never changes, so any number of threads may replay it at once.
pub struct f5c_trace(Trace);

/// Computes the reduced basis, and the trace of that computation. It is an error if `options` have a degree
/// bound or a paper's variant. The caller frees them with `f5c_basis_free` and `f5c_trace_free`.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_trace_learn(
    ideal: Option<&f5c_ideal>,
    replay: f5c_replay,
    options: Option<&f5c_options>,
    basis: Option<&mut MaybeUninit<Box<f5c_basis>>>,
    out: Option<&mut MaybeUninit<Box<f5c_trace>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        let ideal = &required!(ideal).0;
        let basis = required!(basis);
        let out = required!(out);
        let replay = decode(REPLAYS, replay, "`replay` is not an F5C_REPLAY_* constant")?;
        let (found, trace) = ideal.learn(replay, &settings(options))?;
        hand_over_both((basis, f5c_basis(found)), (out, f5c_trace(trace)))
    })
}

/// The reduced basis of a system with the trace's variables, order and free module, over the same or another
/// finite field. A system that takes another course, as it does if it has other terms, gives
/// `F5C_OTHER_COURSE`. The caller frees the basis with `f5c_basis_free`.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_trace_replay(
    trace: Option<&f5c_trace>,
    ideal: Option<&f5c_ideal>,
    options: Option<&f5c_options>,
    out: Option<&mut MaybeUninit<Box<f5c_basis>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    // To Rust another course is no error, so no kind of error leads to its status.
    let mut has_strayed = false;
    let status = guard_with_room(error, || {
        let trace = &required!(trace).0;
        let ideal = &required!(ideal).0;
        let out = required!(out);
        let Some(basis) = trace.replay(ideal, &settings(options))? else {
            has_strayed = true;
            return Err(Error::invalid(
                "the system takes another course than the trace: use f5c_basis_compute",
            ));
        };
        hand_over(out, f5c_basis(basis))
    });
    if has_strayed {
        F5C_OTHER_COURSE
    } else {
        status
    }
}

/// Releases a trace; what came from it stays valid. No other thread may be using the handle.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_trace_free(trace: Option<Box<f5c_trace>>) {
    drop(trace);
}
