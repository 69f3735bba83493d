//! libf5c: exact Groebner bases over prime fields, the rationals and their extensions.
//!
//! Generated from src/ffi; do not edit. SPDX-License-Identifier: MIT OR Apache-2.0
//!
//! These rules hold for every function, unless its own comment says otherwise.
//!
//! Failure. What can fail returns an `f5c_status` and writes its outputs only on `F5C_OK`. Its last
//! parameter, `error`, may be NULL; otherwise a failure stores a new `f5c_error` there. The inputs of a
//! failed call stay usable.
//!
//! Ownership. A handle that comes through an `out` parameter is the caller's, to be released with its type's
//! `_free`. A handle keeps alive what it needs, so handles can be freed in any order. Arguments are borrowed
//! until the call returns, and none is taken over.
//!
//! NULL. `options` may be NULL for the defaults, and an array may be NULL if it is empty. Any other NULL
//! gives `F5C_INVALID_ARGUMENT`. Given a NULL handle, a function that returns no status does nothing, and
//! returns 0 or NULL.
//!
//! Threads. Threads may share every handle, and call any function on it at once, except `_free` and
//! `f5c_order_add_block`. A call uses one thread unless its options allow more, and leaves none running.
//! Callbacks run on the calling thread. They may call the library, but must return (no `longjmp`, no
//! exception), and must not free an argument of the running call.

#![allow(non_camel_case_types)]

mod basis;
mod boxes;
mod cancel;
mod counter;
mod enumeration;
mod error;
mod fields;
mod fractions;
mod from_arrays;
mod guard;
mod heap_text;
mod ideal;
mod lifter;
mod module;
mod operations;
mod options;
mod order;
mod pointer;
mod points;
mod progress;
mod questions;
mod ring;
mod solutions;
mod statistics;
mod text;
mod to_arrays;
mod trace;
mod turn;
mod version;
