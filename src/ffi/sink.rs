//! Where written text goes: to a callback, or into a C string.

use super::pointer::out_of_memory;
use crate::control::Charge;
use crate::{Error, Result};
use std::ffi::c_char;
use std::{io, ptr};

/// Passes bytes to a function that returns 0 on success.
pub(super) struct CallbackSink<F>(pub F);

impl<F: FnMut(&[u8]) -> i32> io::Write for CallbackSink<F> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self.0(bytes) {
            0 => Ok(bytes.len()),
            code => Err(io::Error::other(format!("the write callback returned {code}"))),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// A growing block of the C heap, which can be freed without knowing its size.
pub(super) struct HeapSink {
    start: *mut u8,
    length: usize,
    capacity: usize,
    charge: Charge,
    /// Kept here because `io::Error` cannot tell the memory limit from exhaustion.
    failure: Option<Error>,
}

impl HeapSink {
    pub fn new(charge: Charge) -> Self {
        Self { start: ptr::null_mut(), length: 0, capacity: 0, charge, failure: None }
    }

    fn append(&mut self, bytes: &[u8]) -> Result<()> {
        let needed = self.length + bytes.len();
        // With a byte to spare, `start` is a real block even for no bytes.
        if needed >= self.capacity {
            let capacity = needed + needed / 4 + 1;
            self.charge.raise_to(capacity)?;
            // SAFETY: `start` is NULL or the block that `realloc` last gave.
            let start = unsafe { libc::realloc(self.start.cast(), capacity) };
            if start.is_null() {
                return Err(out_of_memory());
            }
            (self.start, self.capacity) = (start.cast(), capacity);
        }
        // SAFETY: the block has room for `needed` bytes, and nothing else points into it.
        unsafe { self.start.add(self.length).copy_from_nonoverlapping(bytes.as_ptr(), bytes.len()) };
        self.length = needed;
        Ok(())
    }

    /// Gives up the string and its length, if the writing had a good `outcome`.
    pub fn finish(mut self, outcome: Result<()>) -> Result<(*mut c_char, usize)> {
        self.failure.take().map_or(outcome, Err)?;
        let length = self.length;
        self.append(&[0])?;
        Ok((std::mem::replace(&mut self.start, ptr::null_mut()).cast(), length))
    }
}

impl io::Write for HeapSink {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.append(bytes).map(|()| bytes.len()).map_err(|failure| {
            self.failure = Some(failure);
            io::ErrorKind::OutOfMemory.into()
        })
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Drop for HeapSink {
    fn drop(&mut self) {
        // SAFETY: `start` is NULL or the block that `realloc` last gave.
        unsafe { libc::free(self.start.cast()) }
    }
}
