//! The C API, tested by C programs that link the real shared library. They rely on Linux and glibc.
#![cfg(all(target_os = "linux", target_env = "gnu"))]

mod abi;
mod exports;
mod guarantees;
mod header;
mod manual;
mod toolchain;
