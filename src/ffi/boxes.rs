//! Real solutions

use super::error::{f5c_error, f5c_status};
use super::guard::{guard, guard_with_room};
use super::ideal::f5c_ideal;
use super::options::{f5c_options, settings};
use super::pointer::{hand_over, required};
use super::solutions::f5c_solutions;
use crate::{Error, RealSolutions};
use std::mem::MaybeUninit;

/// Closed boxes that do not meet, with one real solution in each and none outside. They are numbered from 0,
/// in increasing lexicographic order of their lower corners. It never changes.
pub struct f5c_boxes(RealSolutions);

/// Finds a box around each real solution, with sides of at most 2^-bits. The boxes are proved if the
/// solutions are. It is an error over any field but the rationals. The caller frees the boxes with
/// `f5c_boxes_free`.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_solutions_real(
    solutions: Option<&f5c_solutions>,
    bits: u32,
    options: Option<&f5c_options>,
    out: Option<&mut MaybeUninit<Box<f5c_boxes>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        let solutions = &required!(solutions).0;
        let out = required!(out);
        hand_over(out, f5c_boxes(solutions.real(bits, &settings(options))?))
    })
}

/// The number of boxes, and so of different real solutions.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_boxes_count(boxes: Option<&f5c_boxes>) -> u64 {
    boxes.map_or(0, |boxes| boxes.0.len() as u64)
}

/// The multiplicity of the solution in a box.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_boxes_multiplicity(
    boxes: Option<&f5c_boxes>,
    index: u64,
    out: Option<&mut MaybeUninit<u64>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard(error, || {
        let multiplicities = &required!(boxes).0.multiplicities;
        let multiplicity = usize::try_from(index)
            .ok()
            .and_then(|index| multiplicities.get(index))
            .ok_or_else(|| Error::invalid("`index` is past the last box"))?;
        required!(out).write(*multiplicity);
        Ok(())
    })
}

/// A new handle to the bounds, as constants of the ideal's ring for `f5c_ideal_to_rationals`. With n
/// variables, polynomial 2(kn + i) is the lower bound of variable i in box k, and the next is its upper
/// bound. A bound of 0 has no term, and denominators are powers of two. The caller frees the bounds with
/// `f5c_ideal_free`.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_boxes_bounds(
    boxes: Option<&f5c_boxes>,
    out: Option<&mut MaybeUninit<Box<f5c_ideal>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard(error, || {
        let bounds = &required!(boxes).0.bounds;
        hand_over(required!(out), f5c_ideal(bounds.clone()))
    })
}

/// Releases boxes; what came from them stays valid. No other thread may be using the handle.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_boxes_free(boxes: Option<Box<f5c_boxes>>) {
    drop(boxes);
}
