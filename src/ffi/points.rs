//! Solutions in a prime field

use super::basis::f5c_basis;
use super::error::{f5c_error, f5c_status};
use super::guard::guard_with_room;
use super::options::{f5c_options, settings};
use super::pointer::{buffer, hand_over, required};
use crate::{Error, Phase, Points};
use std::mem::MaybeUninit;

/// Different points, in increasing lexicographic order of their residues. It never changes.
pub struct f5c_points(Points);

/// Finds the solutions whose coordinates are all in the ring's prime field, from a basis in any order. It is
/// an error over the rationals, or if the ideal has positive dimension. The caller frees the points with
/// `f5c_points_free`.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_basis_points(
    basis: Option<&f5c_basis>,
    options: Option<&f5c_options>,
    out: Option<&mut MaybeUninit<Box<f5c_points>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        let basis = required!(basis);
        let out = required!(out);
        hand_over(out, f5c_points(basis.0.points(&settings(options))?))
    })
}

/// The number of points.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_points_count(points: Option<&f5c_points>) -> u64 {
    points.map_or(0, |points| points.0.len() as u64)
}

/// Writes one point after another, each as a residue from 0 to p-1 for every variable of the ring.
///
/// `coordinates` is the caller's, with room for `capacity` residues. Too little room is an error that writes
/// nothing. A call that is cancelled or out of time may have written a part.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn f5c_points_to_residues(
    points: Option<&f5c_points>,
    coordinates: *mut u64,
    capacity: u64,
    options: Option<&f5c_options>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        let points = &required!(points).0;
        // SAFETY: the caller passes room for `capacity` residues.
        let places = unsafe { buffer(coordinates, capacity, "coordinates") }?;
        let variables = points.iter().next().map_or(0, |point| point.len());
        if places.len() < points.len() * variables {
            return Err(Error::invalid(
                "`capacity` is less than the number of points times that of variables",
            ));
        }
        let control = settings(options).control(Phase::Writing)?;
        let mut pace = control.pace();
        for (place, coordinate) in places.iter_mut().zip(points.iter().flatten()) {
            pace.tick(4)?;
            place.write(coordinate.to_u64().expect("a residue is one word"));
        }
        Ok(())
    })
}

/// Releases points. No other thread may be using the handle.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_points_free(points: Option<Box<f5c_points>>) {
    drop(points);
}
