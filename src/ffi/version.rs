//! Version
//!
//! Under the soname libf5c.so.0, functions and constants are added, and none is removed or changed.

use std::ffi::c_char;

/// The version of the library that is loaded, such as "0.1.0"; `F5C_VERSION` is that of the header. The
/// string is static.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
