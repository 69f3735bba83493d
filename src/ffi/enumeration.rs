//! Enumerations cross as integers, through a table for each.

use crate::{Error, Result};
use std::ffi::{CStr, c_char};

/// Every C constant of an enumeration, with its value and its name.
pub(super) type Table<T> = &'static [(i32, T, &'static CStr)];

/// The value for `code`; `unknown` is the message if there is none.
pub(super) fn decode<T: Copy>(table: Table<T>, code: i32, unknown: &'static str) -> Result<T> {
    table
        .iter()
        .find(|entry| entry.0 == code)
        .map(|entry| entry.1)
        .ok_or_else(|| Error::invalid(unknown))
}

/// The C constant for `value`, or -1.
pub(super) fn encode<T: PartialEq>(table: Table<T>, value: T) -> i32 {
    table
        .iter()
        .find(|entry| entry.1 == value)
        .map_or(-1, |entry| entry.0)
}

/// The name for `code`, or NULL.
pub(super) fn name_of<T>(table: Table<T>, code: i32) -> *const c_char {
    table
        .iter()
        .find(|entry| entry.0 == code)
        .map_or(std::ptr::null(), |entry| entry.2.as_ptr())
}

#[cfg(test)]
mod tests {
    use super::super::{counter::COUNTERS, options::ALGORITHMS, progress::PHASES};
    use super::*;
    use crate::{Algorithm, Counter, Phase};

    fn assert_agrees<T: Copy>(table: Table<T>, name: fn(T) -> &'static str) {
        for (place, &(code, value, c_name)) in table.iter().enumerate() {
            assert_eq!((code, c_name.to_str()), (place as i32, Ok(name(value))));
        }
    }

    #[test]
    fn the_constants_count_up_and_have_the_names_of_the_rust_api() {
        assert_agrees(ALGORITHMS, Algorithm::name);
        assert_agrees(COUNTERS, Counter::name);
        assert_agrees(PHASES, Phase::name);
        assert_eq!(COUNTERS.len(), Counter::ALL.len());
    }
}
