//! Ideals as text
//!
//! A system is a line of variables, a line with the characteristic, and polynomials separated by commas:
//!
//! ```text
//! x,y
//! 7
//! x^2+y,
//! x*y-1
//! ```
//!
//! Next may come a line such as `parameters a,b`, and after one parameter a line such as `minpoly a^2-2`.
//! A free module has a further line such as `rank 3 pot shifts 0,1,1`, and vectors such as `[x,0,y]`.
//!
//! Text that is read has `length` bytes of UTF-8 or UTF-16, needs no NUL, and is not kept.

use super::error::{f5c_error, f5c_status};
use super::guard::guard_with_room;
use super::heap_text::HeapText;
use super::ideal::f5c_ideal;
use super::options::{f5c_options, settings};
use super::order::{described, f5c_order};
use super::pointer::{array, hand_over, required};
use super::ring::f5c_ring;
use crate::{Error, ErrorKind, Ideal, Phase};
use std::ffi::{c_char, c_void};
use std::mem::MaybeUninit;

/// Takes the next `length` bytes of the text, which have no NUL and last until it returns. It runs on the
/// thread that made the call, and returns 0 to go on, or anything else to end it with `F5C_WRITE_ERROR`.
pub type f5c_write_callback =
    Option<unsafe extern "C" fn(bytes: *const c_char, length: u64, context: *mut c_void) -> i32>;

/// Reads polynomials of `ring`, separated by commas. The caller frees the ideal with `f5c_ideal_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn f5c_ideal_parse(
    ring: Option<&f5c_ring>,
    text: *const c_char,
    length: u64,
    options: Option<&f5c_options>,
    out: Option<&mut MaybeUninit<Box<f5c_ideal>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        // SAFETY: the caller passes `length` bytes.
        let text = unsafe { array(text.cast::<u8>(), length, "text") }?;
        hand_over(
            required!(out),
            f5c_ideal(Ideal::parse(
                &required!(ring).ring,
                text,
                &settings(options),
            )?),
        )
    })
}

/// Reads a system, whose ring gets `order`; NULL is grevlex. The caller frees the ideal with
/// `f5c_ideal_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn f5c_ideal_parse_system(
    text: *const c_char,
    length: u64,
    order: Option<&f5c_order>,
    options: Option<&f5c_options>,
    out: Option<&mut MaybeUninit<Box<f5c_ideal>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        // SAFETY: the caller passes `length` bytes.
        let text = unsafe { array(text.cast::<u8>(), length, "text") }?;
        hand_over(
            required!(out),
            f5c_ideal(Ideal::parse_system(
                text,
                described(order)?,
                &settings(options),
            )?),
        )
    })
}

/// Gives the system in canonical form, as NUL-terminated UTF-8: one polynomial a line, terms decreasing, no
/// spaces. `length`, which may be NULL, gets the number of bytes before the NUL. The caller frees the text
/// with `f5c_text_free`.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_ideal_to_text(
    ideal: Option<&f5c_ideal>,
    options: Option<&f5c_options>,
    out: Option<&mut MaybeUninit<*mut c_char>>,
    length: Option<&mut MaybeUninit<u64>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        let ideal = required!(ideal);
        let out = required!(out);
        let control = settings(options).control(Phase::Writing)?;
        let mut text = HeapText::new(&control);
        ideal
            .0
            .write_to(&mut |bytes| text.append(bytes), &control)?;
        text.hand_over(out, length)
    })
}

/// Passes the same text to `callback` piece by piece, without holding all of it. A call that fails may have
/// passed a part.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn f5c_ideal_write(
    ideal: Option<&f5c_ideal>,
    callback: f5c_write_callback,
    context: *mut c_void,
    options: Option<&f5c_options>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        let callback = required!(callback);
        let mut pass = |bytes: &[u8]| {
            // SAFETY: the caller vouches for the callback and its context, and the bytes outlive the call.
            match unsafe { callback(bytes.as_ptr().cast(), bytes.len() as u64, context) } {
                0 => Ok(()),
                code => Err(Error::new(
                    ErrorKind::Io,
                    format!("the write callback returned {code}"),
                )),
            }
        };
        required!(ideal)
            .0
            .write_to(&mut pass, &settings(options).control(Phase::Writing)?)
    })
}

/// Releases a text from `f5c_ideal_to_text` or `f5c_order_to_text`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn f5c_text_free(text: *mut c_char) {
    // SAFETY: the text is NULL, or a block from `realloc` that `HeapText` gave up.
    unsafe { libc::free(text.cast()) }
}
