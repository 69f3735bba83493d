//! Coefficients with parameters or a root
//!
//! In such a ring, monomials cross as the arrays above, and coefficients as an `f5c_ideal` in the ring of
//! `f5c_ring_parameters`. It has a numerator and then a denominator for each term of each polynomial in turn,
//! and itself crosses as arrays or text. So (a+1)/b*x + 3 has the fractions a+1, b, 3, 1.
//!
//! These functions serve polynomials and vectors; in a polynomial ring `components` may be NULL. In a ring
//! with neither parameters nor a root they are an error. The caller frees every result with `f5c_ideal_free`.

use super::error::{f5c_error, f5c_status};
use super::fields::{has_parameters, require_room_for};
use super::from_arrays::Monomials;
use super::guard::guard_with_room;
use super::ideal::f5c_ideal;
use super::options::{f5c_options, settings};
use super::pointer::{hand_over, required};
use super::ring::f5c_ring;
use super::to_arrays::Selection;
use crate::{Error, Ideal};
use std::mem::MaybeUninit;

/// Makes polynomials or vectors. `fractions` has twice `term_total` polynomials, which need not be in lowest
/// terms, nor below the degree of a root. A denominator that is zero in the field is an error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn f5c_ideal_from_fractions(
    ring: Option<&f5c_ring>,
    polynomial_count: u64,
    term_counts: *const u64,
    term_total: u64,
    exponents: *const u32,
    components: *const u32,
    fractions: Option<&f5c_ideal>,
    options: Option<&f5c_options>,
    out: Option<&mut MaybeUninit<Box<f5c_ideal>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        // SAFETY: the caller passes arrays of the stated lengths.
        let monomials = unsafe {
            Monomials::new(
                ring,
                (term_counts, polynomial_count),
                (exponents, components, term_total),
            )
        }?;
        let ring = &required!(ring).ring;
        let fractions = &required!(fractions).0;
        let out = required!(out);
        require_room_for(ring.field().parameters())?;
        let polynomials = monomials
            .ranges()
            .map(|terms| terms.map(|term| monomials.get(term)));
        let ideal = Ideal::from_fractions(ring, polynomials, fractions, &settings(options))?;
        hand_over(out, f5c_ideal(ideal))
    })
}

/// Writes the monomials of polynomials or vectors as `f5c_ideal_to_vector_rationals` does, and gives their
/// fractions. A numerator and its denominator are coprime, and in characteristic 0 have integer coefficients.
/// A denominator leads with a positive number, which modulo a prime is 1. With a root it is a number, and the
/// numerator has a degree below the root's.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn f5c_ideal_to_fractions(
    ideal: Option<&f5c_ideal>,
    first: u64,
    polynomial_count: u64,
    term_counts: *mut u64,
    term_capacity: u64,
    exponents: *mut u32,
    components: *mut u32,
    options: Option<&f5c_options>,
    out: Option<&mut MaybeUninit<Box<f5c_ideal>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        let selection = Selection::new(ideal, first, polynomial_count)?;
        let ring = required!(ideal).0.ring();
        let out = required!(out);
        if !has_parameters(ring) {
            return Err(Error::invalid(
                "the ring has no parameters: use f5c_ideal_to_rationals or f5c_ideal_to_vector_rationals",
            ));
        }
        require_room_for(ring.field().parameters())?;
        let fractions = selection.fractions(&settings(options))?;
        // SAFETY: the caller passes buffers with the stated room.
        unsafe {
            selection.write(
                term_counts,
                (exponents, components, term_capacity),
                |_| Ok(()),
                options,
            )
        }?;
        hand_over(out, f5c_ideal(fractions))
    })
}

/// The different denominators in which a parameter occurs, without their numerical factors, in the ring of
/// `f5c_ring_parameters`. The polynomials of `ideal` have a value wherever none of these vanishes.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_ideal_denominators(
    ideal: Option<&f5c_ideal>,
    options: Option<&f5c_options>,
    out: Option<&mut MaybeUninit<Box<f5c_ideal>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        let ideal = &required!(ideal).0;
        let out = required!(out);
        require_room_for(ideal.ring().field().parameters())?;
        hand_over(out, f5c_ideal(ideal.denominators(&settings(options))?))
    })
}
