//! Joins libFuzzer, the instrumented library and a target, which is in C as the library's callers are.
#![no_main]

extern crate f5c;

unsafe extern "C" {
    fn fuzz_one(bytes: *const u8, length: usize);
}

// SAFETY: the target reads `length` bytes and keeps none.
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| unsafe { fuzz_one(bytes.as_ptr(), bytes.len()) });
