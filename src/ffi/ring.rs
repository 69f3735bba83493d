//! Rings

use super::error::{f5c_error, f5c_status};
use super::guard::{guard_with_room, require_room};
use super::order::{described, f5c_order};
use super::pointer::{array, hand_over, required, string, terminated};
use crate::control::out_of_memory;
use crate::poly::MAX_VARIABLES;
use crate::{Error, Result, Ring};
use std::ffi::c_char;
use std::mem::MaybeUninit;

/// What making a ring allocates at most for each variable, apart from its name.
pub(super) const BYTES_PER_VARIABLE: usize = 512;

/// Variables, a field and a monomial order. It never changes. Rings that agree in all three are the same
/// ring, whichever handles they came from. It may also be a free module; see below.
pub struct f5c_ring {
    pub(super) ring: Ring,
    names: Vec<u8>,
    name_starts: Vec<usize>,
}

impl f5c_ring {
    pub(super) fn new(ring: Ring) -> Result<Self> {
        let names = terminated(ring.variables().iter().map(String::as_str))?;
        let mut name_starts = Vec::new();
        name_starts
            .try_reserve_exact(ring.variables().len())
            .map_err(|_| out_of_memory())?;
        let start =
            |next: &mut usize, name: &String| Some(std::mem::replace(next, *next + name.len() + 1));
        name_starts.extend(ring.variables().iter().scan(0, start));
        Ok(Self {
            ring,
            names,
            name_starts,
        })
    }
}

/// The names of a new ring's variables, once there is room for that ring.
///
/// # Safety
/// Unless it is NULL, `names` points to `count` C strings.
pub(super) unsafe fn variable_names(
    names: *const *const c_char,
    count: u64,
) -> Result<Vec<String>> {
    if !(1..=MAX_VARIABLES as u64).contains(&count) {
        return Err(Error::invalid(format!(
            "a ring has from 1 to {MAX_VARIABLES} variables"
        )));
    }
    let room = count as usize * BYTES_PER_VARIABLE;
    require_room(room)?;
    if names.is_null() {
        return Ok((1..=count).map(|index| format!("x{index}")).collect());
    }
    // SAFETY: the caller passes `count` pointers.
    let names = unsafe { array(names, count, "names") }?;
    // SAFETY: each of them is a C string.
    let names = names
        .iter()
        .map(|&name| unsafe { string(name, "a variable name") });
    let names = names.collect::<Result<Vec<_>>>()?;
    require_room(
        names
            .iter()
            .fold(room, |room, name| room.saturating_add(name.len())),
    )?;
    Ok(names.into_iter().map(String::from).collect())
}

/// Makes the ring in 1 to 32767 variables over the rationals (characteristic 0) or modulo a prime below 2^64.
/// The functions `f5c_ring_new_with_*` make those over other fields.
///
/// `names` has a NUL-terminated UTF-8 name such as "x", "x_1", "x(1)" or "x[1]" for each variable, largest
/// first; NULL names them x1, x2 and so on. `order` may be NULL for grevlex. Both are copied. The caller
/// frees the ring with `f5c_ring_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn f5c_ring_new(
    names: *const *const c_char,
    variable_count: u64,
    characteristic: u64,
    order: Option<&f5c_order>,
    out: Option<&mut MaybeUninit<Box<f5c_ring>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        let out = required!(out);
        // SAFETY: the caller passes `variable_count` names, or NULL.
        let names = unsafe { variable_names(names, variable_count) }?;
        let ring = Ring::new(names, characteristic, described(order)?)?;
        hand_over(out, f5c_ring::new(ring)?)
    })
}

/// The number of variables.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_ring_variable_count(ring: Option<&f5c_ring>) -> u64 {
    ring.map_or(0, |ring| ring.name_starts.len() as u64)
}

/// The name of a variable, counted from 0, or NULL if there is none. The string belongs to this handle.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_ring_variable_name(ring: Option<&f5c_ring>, index: u64) -> *const c_char {
    let name = ring.and_then(|ring| {
        ring.names
            .get(*ring.name_starts.get(usize::try_from(index).ok()?)?..)
    });
    name.map_or(std::ptr::null(), |name| name.as_ptr().cast())
}

/// The characteristic; 0 for the rationals and their extensions. It is 1 for a prime above 2^64, which
/// `f5c_ring_whole_characteristic` gives.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_ring_characteristic(ring: Option<&f5c_ring>) -> u64 {
    ring.map_or(0, |ring| ring.ring.characteristic())
}

/// A copy of the order as it was given. Equal rings may describe their order differently. The caller frees it
/// with `f5c_order_free`.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_ring_order(
    ring: Option<&f5c_ring>,
    out: Option<&mut MaybeUninit<Box<f5c_order>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        let order = required!(ring).ring.monomial_order();
        hand_over(required!(out), f5c_order::copy_of(order)?)
    })
}

/// Releases a ring; its ideals stay valid. No other thread may be using the handle.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_ring_free(ring: Option<Box<f5c_ring>>) {
    drop(ring);
}
