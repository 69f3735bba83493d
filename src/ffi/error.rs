//! Statuses and errors

use super::pointer::terminated;
use crate::{Error, ErrorKind, Result};
use std::ffi::c_char;

/// How a call ended. Later releases may add failures.
pub type f5c_status = i32;

/// Success.
pub const F5C_OK: f5c_status = 0;
/// An argument makes no sense: a NULL, a composite characteristic, a buffer that is too small.
pub const F5C_INVALID_ARGUMENT: f5c_status = 1;
/// Text could not be read. The error has the line and the column.
pub const F5C_PARSE_ERROR: f5c_status = 2;
/// A degree or a count is past what can be represented.
pub const F5C_OVERFLOW: f5c_status = 3;
/// The cancel token or the progress callback stopped the call.
pub const F5C_CANCELLED: f5c_status = 4;
/// The call used up its time limit.
pub const F5C_TIME_LIMIT: f5c_status = 5;
/// The call would have passed its memory limit.
pub const F5C_MEMORY_LIMIT: f5c_status = 6;
/// The system refused memory.
pub const F5C_OUT_OF_MEMORY: f5c_status = 7;
/// The write callback failed.
pub const F5C_WRITE_ERROR: f5c_status = 8;
/// A bug in the library. The process and its handles are unharmed.
pub const F5C_INTERNAL_ERROR: f5c_status = 9;
/// A system does not follow the trace that it was to replay. `f5c_basis_compute` finds its basis.
pub const F5C_OTHER_COURSE: f5c_status = 10;

pub(super) fn status_of(kind: ErrorKind) -> f5c_status {
    match kind {
        ErrorKind::InvalidArgument => F5C_INVALID_ARGUMENT,
        ErrorKind::Parse => F5C_PARSE_ERROR,
        ErrorKind::Overflow => F5C_OVERFLOW,
        ErrorKind::Cancelled => F5C_CANCELLED,
        ErrorKind::TimeLimit => F5C_TIME_LIMIT,
        ErrorKind::MemoryLimit => F5C_MEMORY_LIMIT,
        ErrorKind::OutOfMemory => F5C_OUT_OF_MEMORY,
        ErrorKind::Io => F5C_WRITE_ERROR,
        ErrorKind::Internal => F5C_INTERNAL_ERROR,
    }
}

/// The details of a failure. It never changes. A failed call stores one without reading or freeing what was
/// there, and stores NULL if there is no memory even for this; the functions below accept that NULL.
pub struct f5c_error {
    message: Vec<u8>,
    position: (u64, u64),
}

impl f5c_error {
    pub(super) fn new(error: &Error) -> Result<Self> {
        let message = terminated([error.message()].into_iter())?;
        Ok(Self {
            message,
            position: error.position().unwrap_or_default(),
        })
    }
}

/// A few words for a status, such as "time limit". The string is static, and never NULL.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_status_name(status: f5c_status) -> *const c_char {
    let name = match status {
        F5C_OK => c"ok",
        F5C_INVALID_ARGUMENT => c"invalid argument",
        F5C_PARSE_ERROR => c"parse error",
        F5C_OVERFLOW => c"overflow",
        F5C_CANCELLED => c"cancelled",
        F5C_TIME_LIMIT => c"time limit",
        F5C_MEMORY_LIMIT => c"memory limit",
        F5C_OUT_OF_MEMORY => c"out of memory",
        F5C_WRITE_ERROR => c"write error",
        F5C_INTERNAL_ERROR => c"internal error",
        F5C_OTHER_COURSE => c"other course",
        _ => c"unknown status",
    };
    name.as_ptr()
}

/// The cause in UTF-8, without the position; "out of memory" for NULL. The string belongs to the error. Its
/// wording may change between releases.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_error_message(error: Option<&f5c_error>) -> *const c_char {
    error.map_or(f5c_status_name(F5C_OUT_OF_MEMORY), |error| {
        error.message.as_ptr().cast()
    })
}

/// The line, from 1, of an error in text; otherwise 0.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_error_line(error: Option<&f5c_error>) -> u64 {
    error.map_or(0, |error| error.position.0)
}

/// The column, in characters from 1, of an error in text; otherwise 0.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_error_column(error: Option<&f5c_error>) -> u64 {
    error.map_or(0, |error| error.position.1)
}

/// Releases an error and its message. No other thread may be using it.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_error_free(error: Option<Box<f5c_error>>) {
    drop(error);
}
