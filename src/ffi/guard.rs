//! What surrounds every call that can fail: a panic or an error becomes a status.

use super::error::{F5C_OK, f5c_error, f5c_status, status_of};
use crate::control::panic::{contain, is_contained};
use crate::control::{boxed, out_of_memory};
use crate::{Error, Result};
use std::mem::MaybeUninit;
use std::panic::{PanicHookInfo, set_hook, take_hook};
use std::sync::OnceLock;

type ErrorSlot<'a> = Option<&'a mut MaybeUninit<Option<Box<f5c_error>>>>;
type Hook = Box<dyn Fn(&PanicHookInfo<'_>) + Send + Sync>;

/// Covers what a call allocates before its meter first asks the system for room.
const HEADROOM: usize = 1 << 20;

/// Keeps the panics that become a status from being printed. The shared library has a Rust runtime of its
/// own; where a Rust host shares one with it, every other panic still reaches the host's hook.
fn silence_contained_panics() {
    static PREVIOUS: OnceLock<Hook> = OnceLock::new();
    // The hook cannot be changed while unwinding, as when a host's destructor calls the library.
    if PREVIOUS.get().is_none() && !std::thread::panicking() {
        PREVIOUS.get_or_init(|| {
            let previous = take_hook();
            set_hook(Box::new(|info| {
                if !is_contained() {
                    PREVIOUS.wait()(info);
                }
            }));
            previous
        });
    }
}

/// Checks that `bytes` could be allocated now, ahead of allocations that would abort on failure.
pub(super) fn require_room(bytes: usize) -> Result<()> {
    let mut block = Vec::<u8>::new();
    block
        .try_reserve_exact(bytes.saturating_add(HEADROOM))
        .map_err(|_| out_of_memory())?;
    std::hint::black_box(&block);
    Ok(())
}

/// Runs the body of a call whose allocations, if any, are all fallible.
pub(super) fn guard(error: ErrorSlot, body: impl FnOnce() -> Result<()>) -> f5c_status {
    silence_contained_panics();
    let Err(failure) = contain(body) else {
        return F5C_OK;
    };
    if let Some(slot) = error {
        slot.write(f5c_error::new(&failure).and_then(boxed).ok());
    }
    status_of(failure.kind())
}

/// Runs the body of a call that enters the Rust API, which makes small allocations that cannot fail.
pub(super) fn guard_with_room(error: ErrorSlot, body: impl FnOnce() -> Result<()>) -> f5c_status {
    guard(error, || {
        require_room(0)?;
        body()
    })
}

/// The failure of a function that was given vectors and has no parameter for their components.
pub(super) fn refuse_vectors(error: ErrorSlot, successor: &str) -> f5c_status {
    guard_with_room(error, || {
        Err(Error::invalid(format!(
            "the terms of vectors have components: use {successor}"
        )))
    })
}
