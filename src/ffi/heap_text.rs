//! A C string that grows as text is written.

use crate::Result;
use crate::control::out_of_memory;
use crate::control::{Charge, Control};
use std::ffi::c_char;
use std::mem::MaybeUninit;
use std::ptr;

/// `realloc` holds a block twice while it copies it, but remaps one that is larger than this.
const LARGEST_COPIED: usize = 32 << 20;

/// A growing block of the C heap, which can be freed without knowing its size.
pub(super) struct HeapText<'a> {
    control: &'a Control,
    start: *mut u8,
    length: usize,
    capacity: usize,
    charge: Charge,
}

impl<'a> HeapText<'a> {
    pub fn new(control: &'a Control) -> Self {
        Self {
            control,
            start: ptr::null_mut(),
            length: 0,
            capacity: 0,
            charge: control.charge(),
        }
    }

    pub fn append(&mut self, bytes: &[u8]) -> Result<()> {
        let needed = self.length + bytes.len();
        // With a byte to spare, `start` is a real block even for no bytes.
        if needed >= self.capacity {
            let capacity = needed + needed / 4 + 1;
            self.charge.raise_to(capacity)?;
            let mut old_block = self.control.charge();
            old_block.add(self.capacity.min(LARGEST_COPIED))?;
            // SAFETY: `start` is NULL or the block that `realloc` last gave.
            let start = unsafe { libc::realloc(self.start.cast(), capacity) };
            if start.is_null() {
                return Err(out_of_memory());
            }
            self.start = start.cast();
            self.capacity = capacity;
        }
        // SAFETY: the block has room for `needed` bytes, and nothing else points into it.
        unsafe {
            self.start
                .add(self.length)
                .copy_from_nonoverlapping(bytes.as_ptr(), bytes.len())
        };
        self.length = needed;
        Ok(())
    }

    /// Gives the string to the caller, and its length too if that is wanted.
    pub fn hand_over(
        mut self,
        out: &mut MaybeUninit<*mut c_char>,
        length: Option<&mut MaybeUninit<u64>>,
    ) -> Result<()> {
        let bytes = self.length as u64;
        self.append(&[0])?;
        out.write(std::mem::replace(&mut self.start, ptr::null_mut()).cast());
        if let Some(length) = length {
            length.write(bytes);
        }
        Ok(())
    }
}

impl Drop for HeapText<'_> {
    fn drop(&mut self) {
        // SAFETY: `start` is NULL or the block that `realloc` last gave.
        unsafe { libc::free(self.start.cast()) }
    }
}
