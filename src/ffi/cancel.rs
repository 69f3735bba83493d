//! Cancel tokens

use super::error::{f5c_error, f5c_status};
use super::guard::guard_with_room;
use super::pointer::{hand_over, required};
use crate::CancelToken;
use std::mem::MaybeUninit;

/// A flag that stops, with `F5C_CANCELLED`, every call whose options hold it. It stays set until it is reset.
pub struct f5c_cancel(pub(super) CancelToken);

/// Makes a token that is not set. The caller frees it with `f5c_cancel_free`.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_cancel_new(
    out: Option<&mut MaybeUninit<Box<f5c_cancel>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        hand_over(required!(out), f5c_cancel(CancelToken::new()))
    })
}

/// Sets the flag. Any thread may call this, and so may a signal handler: it is one atomic store.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_cancel_request(cancel: Option<&f5c_cancel>) {
    if let Some(cancel) = cancel {
        cancel.0.cancel();
    }
}

/// Clears the flag, so that the token can serve another call. It is safe in a signal handler.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_cancel_reset(cancel: Option<&f5c_cancel>) {
    if let Some(cancel) = cancel {
        cancel.0.reset();
    }
}

/// 1 if the flag is set, otherwise 0. It is safe in a signal handler.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_cancel_is_requested(cancel: Option<&f5c_cancel>) -> i32 {
    cancel.is_some_and(|cancel| cancel.0.is_cancelled()).into()
}

/// Releases a token; options that hold it keep the flag. No thread or signal handler may be using the handle.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_cancel_free(cancel: Option<Box<f5c_cancel>>) {
    drop(cancel);
}
