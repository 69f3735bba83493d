//! Ideals

use super::error::{f5c_error, f5c_status};
use super::guard::guard;
use super::pointer::{hand_over, required};
use super::ring::f5c_ring;
use crate::Ideal;
use std::mem::MaybeUninit;

/// A list of polynomials of one ring: generators, the elements of a basis, remainders. It never changes.
/// Zero and repeated polynomials keep their places. It is made from arrays or from text; see below.
/// In a free module its polynomials are vectors.
pub struct f5c_ideal(pub(super) Ideal);

/// The number of polynomials.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_ideal_polynomial_count(ideal: Option<&f5c_ideal>) -> u64 {
    ideal.map_or(0, |ideal| ideal.0.len() as u64)
}

/// A new handle to the ring of the polynomials. The caller frees it with `f5c_ring_free`.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_ideal_ring(
    ideal: Option<&f5c_ideal>,
    out: Option<&mut MaybeUninit<Box<f5c_ring>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard(error, || {
        hand_over(
            required!(out),
            f5c_ring::new(required!(ideal).0.ring().clone())?,
        )
    })
}

/// Releases an ideal; what was computed from it stays valid. No other thread may be using the handle.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_ideal_free(ideal: Option<Box<f5c_ideal>>) {
    drop(ideal);
}
