//! Solutions in a finite field

use super::basis::f5c_basis;
use super::error::{f5c_error, f5c_status};
use super::fields::has_residues;
use super::guard::guard_with_room;
use super::ideal::f5c_ideal;
use super::options::{f5c_options, settings};
use super::pointer::{buffer, hand_over, required};
use crate::{Error, Ideal, Phase, Points, Ring};
use std::mem::MaybeUninit;

/// Different points, in increasing lexicographic order of their residues. In an extension those compare as
/// polynomials in the root. It never changes.
pub struct f5c_points {
    points: Points,
    ring: Ring,
}

/// Finds the solutions whose coordinates are all in the ring's field, from a basis in any order. It is an
/// error if that field is infinite, or if the ideal has positive dimension. The caller frees the points with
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
        let points = basis.0.points(&settings(options))?;
        let ring = basis.0.ideal().ring().clone();
        hand_over(out, f5c_points { points, ring })
    })
}

/// The number of points.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_points_count(points: Option<&f5c_points>) -> u64 {
    points.map_or(0, |points| points.points.len() as u64)
}

/// Writes one point after another, each as a residue from 0 to p-1 for every variable of the ring. Any
/// field but that of a prime below 2^64 is an error, and needs `f5c_points_coordinates`.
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
        let f5c_points { points, ring } = required!(points);
        if !has_residues(ring) {
            return Err(Error::invalid(
                "a coordinate in this field is not one word: use f5c_points_coordinates",
            ));
        }
        // SAFETY: the caller passes room for `capacity` residues.
        let places = unsafe { buffer(coordinates, capacity, "coordinates") }?;
        let variables = ring.variables().len();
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

/// The coordinates in any field, as constants of the basis's ring. With n variables, polynomial kn + i is
/// variable i of point k. A coordinate of 0 has no term. The caller frees them with `f5c_ideal_free`.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_points_coordinates(
    points: Option<&f5c_points>,
    options: Option<&f5c_options>,
    out: Option<&mut MaybeUninit<Box<f5c_ideal>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        let f5c_points { points, ring } = required!(points);
        let out = required!(out);
        let one = vec![0; ring.variables().len()];
        let constants = points.iter().flatten().map(|value| [(&one, value)]);
        let coordinates = Ideal::from_terms(ring, constants, &settings(options))?;
        hand_over(out, f5c_ideal(coordinates))
    })
}

/// Releases points; what came from them stays valid. No other thread may be using the handle.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_points_free(points: Option<Box<f5c_points>>) {
    drop(points);
}
