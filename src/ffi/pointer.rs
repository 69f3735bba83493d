//! Checks of the pointers and lengths that C passes, and the memory of handles.
//!
//! Handles and outputs cross as `Option<&T>` and `Option<Box<T>>`, which are nullable pointers to C.

use crate::control::{boxed, out_of_memory};
use crate::{Error, Result};
use std::alloc::Layout;
use std::ffi::{CStr, c_char, c_void};
use std::mem::MaybeUninit;

/// The contents of an argument that must not be NULL.
macro_rules! required {
    ($argument:ident) => {
        $argument.ok_or_else(|| {
            $crate::Error::invalid(concat!("`", stringify!($argument), "` is NULL"))
        })?
    };
}
pub(super) use required;

/// Gives the caller a new handle.
pub(super) fn hand_over<T>(out: &mut MaybeUninit<Box<T>>, handle: T) -> Result<()> {
    out.write(boxed(handle)?);
    Ok(())
}

/// Gives the caller a new handle, or NULL if there is none.
pub(super) fn hand_over_any<T>(
    out: &mut MaybeUninit<Option<Box<T>>>,
    handle: Option<T>,
) -> Result<()> {
    out.write(handle.map(boxed).transpose()?);
    Ok(())
}

/// Gives the caller two new handles, or neither.
pub(super) fn hand_over_both<A, B>(
    (first_out, first): (&mut MaybeUninit<Box<A>>, A),
    (second_out, second): (&mut MaybeUninit<Box<B>>, B),
) -> Result<()> {
    let first = boxed(first)?;
    hand_over(second_out, second)?;
    first_out.write(first);
    Ok(())
}

/// The strings one after another, each with a NUL.
pub(super) fn terminated<'a>(strings: impl Iterator<Item = &'a str> + Clone) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    bytes
        .try_reserve_exact(strings.clone().map(|string| string.len() + 1).sum())
        .map_err(|_| out_of_memory())?;
    bytes.extend(strings.flat_map(|string| string.bytes().chain([0])));
    Ok(bytes)
}

/// The length of an array, if there can be such an array at `start`.
fn checked_length<T>(start: *const T, length: u64, name: &str) -> Result<usize> {
    let fault = match usize::try_from(length) {
        Ok(0) => return Ok(0),
        _ if start.is_null() => "is NULL",
        _ if !start.is_aligned() => "is not aligned",
        Ok(length) if Layout::array::<T>(length).is_ok() => return Ok(length),
        _ => "is longer than any array can be",
    };
    Err(Error::invalid(format!("`{name}` {fault}")))
}

/// # Safety
/// Unless it is NULL, `start` points to `length` values that do not change during the call.
pub(super) unsafe fn array<'a, T>(start: *const T, length: u64, name: &str) -> Result<&'a [T]> {
    match checked_length(start, length, name)? {
        0 => Ok(&[]),
        // SAFETY: the pointer and the length are checked, and the caller vouches for the contents.
        length => Ok(unsafe { std::slice::from_raw_parts(start, length) }),
    }
}

/// # Safety
/// Unless it is NULL, `start` points to room for `length` values that nothing else uses during the call.
pub(super) unsafe fn buffer<'a, T>(
    start: *mut T,
    length: u64,
    name: &str,
) -> Result<&'a mut [MaybeUninit<T>]> {
    match checked_length(start, length, name)? {
        0 => Ok(&mut []),
        // SAFETY: the pointer and the length are checked, and the caller vouches for the room.
        length => Ok(unsafe { std::slice::from_raw_parts_mut(start.cast(), length) }),
    }
}

/// # Safety
/// Unless it is NULL, `start` points to a NUL-terminated string that does not change during the call.
pub(super) unsafe fn string<'a>(start: *const c_char, name: &str) -> Result<&'a str> {
    if start.is_null() {
        return Err(Error::invalid(format!("{name} is NULL")));
    }
    // SAFETY: the pointer is not NULL, and the caller vouches for the terminator.
    unsafe { CStr::from_ptr(start) }
        .to_str()
        .map_err(|_| Error::invalid(format!("{name} is not UTF-8")))
}

/// The caller's pointer, which goes back to the caller's callback and is never read.
#[derive(Clone, Copy)]
pub(super) struct Context(*mut c_void);

// SAFETY: the pointer is only passed on, to a callback that runs on a thread that called the library.
unsafe impl Send for Context {}
// SAFETY: as for `Send`.
unsafe impl Sync for Context {}

impl Context {
    pub fn new(pointer: *mut c_void) -> Self {
        Self(pointer)
    }

    pub fn pointer(self) -> *mut c_void {
        self.0
    }
}
