//! Questions about an ideal
//!
//! The caller frees every ideal that comes from here with `f5c_ideal_free`.

use super::basis::f5c_basis;
use super::error::{f5c_error, f5c_status};
use super::guard::guard_with_room;
use super::ideal::f5c_ideal;
use super::options::{f5c_options, settings};
use super::pointer::{buffer, hand_over, required};
use crate::{Error, ErrorKind};
use std::mem::MaybeUninit;

/// Sets `answer` to 1 if the polynomials are a Groebner basis, reduced or not, and otherwise to 0. It is
/// exact over any field.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_ideal_is_groebner(
    ideal: Option<&f5c_ideal>,
    options: Option<&f5c_options>,
    answer: Option<&mut MaybeUninit<i32>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        required!(answer).write(required!(ideal).0.is_groebner(&settings(options))?.into());
        Ok(())
    })
}

/// The remainder of each of `polynomials`, which belong to the same ring, on division by the basis. A
/// remainder is zero exactly for a member of the ideal. A truncated basis answers up to its degree. Over
/// Q(a) and with parameters the remainders are probable unless the options certify.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_basis_normal_forms(
    basis: Option<&f5c_basis>,
    polynomials: Option<&f5c_ideal>,
    options: Option<&f5c_options>,
    out: Option<&mut MaybeUninit<Box<f5c_ideal>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        let basis = required!(basis);
        let polynomials = required!(polynomials);
        hand_over(
            required!(out),
            f5c_ideal(basis.0.normal_forms(&polynomials.0, &settings(options))?),
        )
    })
}

/// Sets `answer` to 1 if all of `polynomials` are in the ideal, and otherwise to 0. It is as sure as
/// `f5c_basis_normal_forms`.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_basis_contains(
    basis: Option<&f5c_basis>,
    polynomials: Option<&f5c_ideal>,
    options: Option<&f5c_options>,
    answer: Option<&mut MaybeUninit<i32>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        let basis = required!(basis);
        let polynomials = required!(polynomials);
        required!(answer).write(basis.0.contains(&polynomials.0, &settings(options))?.into());
        Ok(())
    })
}

/// The minimal generators of the leading ideal, increasing.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_basis_leading_ideal(
    basis: Option<&f5c_basis>,
    options: Option<&f5c_options>,
    out: Option<&mut MaybeUninit<Box<f5c_ideal>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        hand_over(
            required!(out),
            f5c_ideal(required!(basis).0.leading_ideal(&settings(options))?),
        )
    })
}

/// The monomials outside the leading ideal, increasing. It is an error if they are infinitely many.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_basis_standard_monomials(
    basis: Option<&f5c_basis>,
    options: Option<&f5c_options>,
    out: Option<&mut MaybeUninit<Box<f5c_ideal>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        hand_over(
            required!(out),
            f5c_ideal(required!(basis).0.standard_monomials(&settings(options))?),
        )
    })
}

/// The Krull dimension of the quotient ring; -1 for the unit ideal.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_basis_dimension(
    basis: Option<&f5c_basis>,
    options: Option<&f5c_options>,
    dimension: Option<&mut MaybeUninit<i64>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        let basis = required!(basis);
        let dimension = required!(dimension);
        dimension.write(
            basis
                .0
                .dimension(&settings(options))?
                .map_or(-1, |dimension| dimension as i64),
        );
        Ok(())
    })
}

/// The degree of the leading ideal; 0 for the unit ideal. In dimension 0 it is the number of solutions, with
/// multiplicity. Under a degree order, or for homogeneous generators, it is the ideal's own degree.
///
/// It fills all `word_count` of the caller's `words`, least significant first, so one `uint64_t` takes a
/// degree below 2^64. A degree that does not fit gives `F5C_OVERFLOW`; a word per variable always suffices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn f5c_basis_degree(
    basis: Option<&f5c_basis>,
    options: Option<&f5c_options>,
    words: *mut u64,
    word_count: u64,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        // SAFETY: the caller passes room for `word_count` words.
        let words = unsafe { buffer(words, word_count, "words") }?;
        let degree = required!(basis).0.degree(&settings(options))?;
        if degree.numerator().len() > words.len() {
            return Err(Error::new(
                ErrorKind::Overflow,
                "the degree needs more than `word_count` words",
            ));
        }
        for (place, word) in words
            .iter_mut()
            .zip(degree.numerator().chain(std::iter::repeat(0)))
        {
            place.write(word);
        }
        Ok(())
    })
}

/// The one polynomial N in `Q[t]` for which N / (1-t)^n is the Hilbert series of the quotient by the leading
/// ideal, where all n variables have degree 1.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_basis_hilbert_numerator(
    basis: Option<&f5c_basis>,
    options: Option<&f5c_options>,
    out: Option<&mut MaybeUninit<Box<f5c_ideal>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        hand_over(
            required!(out),
            f5c_ideal(required!(basis).0.hilbert_numerator(&settings(options))?),
        )
    })
}
