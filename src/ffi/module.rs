//! Free modules
//!
//! An `f5c_ring` may be a free module over a polynomial ring. The polynomials of its ideals are then vectors,
//! and its ideals and bases are those of submodules. Components count from 0, and the first is the largest.
//! Solving, points and the paper's variants refuse vectors.

use super::enumeration::{Table, decode, encode};
use super::error::{f5c_error, f5c_status};
use super::guard::{guard_with_room, require_room};
use super::pointer::{array, hand_over, required};
use super::ring::f5c_ring;
use crate::poly::MAX_RANK;
use crate::{Error, ModuleOrder};
use std::mem::MaybeUninit;

/// How the terms of vectors compare: one of `F5C_MODULE_*`.
pub type f5c_module_order = i32;
/// By monomial, and on a tie by component. If the ring's order starts with a degree in which every variable
/// counts, the component's shift is added to that.
pub const F5C_MODULE_TERM_OVER_POSITION: f5c_module_order = 0;
/// By component, and on a tie by monomial.
pub const F5C_MODULE_POSITION_OVER_TERM: f5c_module_order = 1;

const MODULE_ORDERS: Table<ModuleOrder> = &[
    (
        F5C_MODULE_TERM_OVER_POSITION,
        ModuleOrder::TermOverPosition,
        c"top",
    ),
    (
        F5C_MODULE_POSITION_OVER_TERM,
        ModuleOrder::PositionOverTerm,
        c"pot",
    ),
];

/// Makes the free module of a rank from 0 to 2^24 over the polynomials of `ring`. `shifts` has the degree of
/// each component's generator, up to 2^30, and is copied; NULL makes them all 0. Modules are the same if
/// their rings, shifts and orders are. The caller frees it with `f5c_ring_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn f5c_ring_new_module(
    ring: Option<&f5c_ring>,
    rank: u64,
    shifts: *const u32,
    order: f5c_module_order,
    out: Option<&mut MaybeUninit<Box<f5c_ring>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        let ring = &required!(ring).ring;
        let out = required!(out);
        let order = decode(
            MODULE_ORDERS,
            order,
            "`order` is not an F5C_MODULE_* constant",
        )?;
        if rank > MAX_RANK as u64 {
            return Err(Error::invalid(format!(
                "a free module has a rank of at most {MAX_RANK}"
            )));
        }
        // The ring copies the shifts, which may have to be made first.
        require_room(2 * rank as usize * size_of::<u32>())?;
        let module = if shifts.is_null() {
            ring.free_module(&vec![0; rank as usize], order)
        } else {
            // SAFETY: the caller passes `rank` shifts.
            ring.free_module(unsafe { array(shifts, rank, "shifts") }?, order)
        };
        hand_over(out, f5c_ring::new(module?)?)
    })
}

/// The number of components of a free module; -1 for a polynomial ring.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_ring_rank(ring: Option<&f5c_ring>) -> i64 {
    ring.map_or(0, |ring| ring.ring.rank().map_or(-1, |rank| rank as i64))
}

/// The degree of a component's generator; 0 if there is no such component.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_ring_shift(ring: Option<&f5c_ring>, component: u64) -> u32 {
    let shift = ring.and_then(|ring| {
        let (shifts, _) = ring.ring.shifts_and_order()?;
        shifts.get(usize::try_from(component).ok()?)
    });
    shift.copied().unwrap_or(0)
}

/// How a free module orders its components; -1 for a polynomial ring.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_ring_module_order(ring: Option<&f5c_ring>) -> f5c_module_order {
    ring.map_or(0, |ring| {
        ring.ring
            .shifts_and_order()
            .map_or(-1, |(_, order)| encode(MODULE_ORDERS, order))
    })
}

/// A new handle to the polynomial ring under a free module, or to a polynomial ring itself. The caller frees
/// it with `f5c_ring_free`.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_ring_scalars(
    ring: Option<&f5c_ring>,
    out: Option<&mut MaybeUninit<Box<f5c_ring>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        hand_over(
            required!(out),
            f5c_ring::new(required!(ring).ring.scalars())?,
        )
    })
}
