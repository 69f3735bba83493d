//! Turning a panic into an error.

use crate::error::{Error, ErrorKind, Result};
use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

thread_local! {
    static CONTAINED: Cell<bool> = const { Cell::new(false) };
}

/// Whether a panic on this thread would be caught by [`contain`], and so need not be printed.
pub(crate) fn is_contained() -> bool {
    CONTAINED.get()
}

pub(crate) fn contain<T>(body: impl FnOnce() -> Result<T>) -> Result<T> {
    let outer = CONTAINED.replace(true);
    let outcome = catch_unwind(AssertUnwindSafe(body));
    CONTAINED.set(outer);
    outcome.unwrap_or_else(|payload| {
        let owned = payload.downcast_ref::<String>().map(String::as_str);
        let cause = owned
            .or(payload.downcast_ref::<&str>().copied())
            .unwrap_or("a panic");
        Err(Error::new(
            ErrorKind::Internal,
            format!("internal error: {cause}"),
        ))
    })
}
