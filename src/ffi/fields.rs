//! Large primes, extensions and parameters
//!
//! A field is the rationals or a prime field, perhaps with parameters or with one root adjoined. A root counts
//! as a parameter. The functions that make a ring take `names`, `variable_count` and `order` as `f5c_ring_new`
//! does, and the caller frees every ring with `f5c_ring_free`.
//!
//! Over a finite field every result is exact. Over the rationals with a root, and with parameters, results
//! are probable unless the options certify, and that includes normal forms and membership.

use super::error::{f5c_error, f5c_status};
use super::guard::{guard_with_room, require_room};
use super::ideal::f5c_ideal;
use super::options::{f5c_options, settings};
use super::order::{described, f5c_order};
use super::pointer::{array, buffer, hand_over, hand_over_any, required};
use super::ring::{BYTES_PER_VARIABLE, f5c_ring, variable_names};
use crate::poly::GroundField;
use crate::{Error, ErrorKind, Result, Ring};
use std::ffi::c_char;
use std::mem::MaybeUninit;

/// No characteristic within the limit is as long, so a longer one is not copied.
const MOST_WORDS: usize = 64;

pub(super) fn has_parameters(ring: &Ring) -> bool {
    !ring.field().parameters().is_empty()
}

/// Whether every element of the field is one word.
pub(super) fn has_residues(ring: &Ring) -> bool {
    matches!(ring.field(), GroundField::Prime(_))
}

/// Checks that a ring with these variables could be made, their names included.
pub(super) fn require_room_for(variables: &[String]) -> Result<()> {
    require_room(2 * variables.len() * BYTES_PER_VARIABLE)
}

/// Makes the ring over the rationals or modulo a prime of up to 1024 bits. The characteristic has
/// `word_count` of `words`, least significant first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn f5c_ring_new_with_characteristic(
    names: *const *const c_char,
    variable_count: u64,
    words: *const u64,
    word_count: u64,
    order: Option<&f5c_order>,
    out: Option<&mut MaybeUninit<Box<f5c_ring>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        let out = required!(out);
        // SAFETY: the caller passes `word_count` words.
        let words = unsafe { array(words, word_count, "words") }?;
        let (words, rest) = words.split_at(words.len().min(MOST_WORDS));
        if rest.iter().any(|&word| word != 0) {
            return Err(GroundField::too_large());
        }
        // SAFETY: the caller passes `variable_count` names, or NULL.
        let names = unsafe { variable_names(names, variable_count) }?;
        let ring = Ring::with_characteristic(names, words, described(order)?)?;
        hand_over(out, f5c_ring::new(ring)?)
    })
}

/// Makes the ring whose coefficients are the rational functions in the variables of `parameters`, which is a
/// ring over the rationals or a prime field. No name may be both a variable and a parameter.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn f5c_ring_new_with_parameters(
    names: *const *const c_char,
    variable_count: u64,
    parameters: Option<&f5c_ring>,
    order: Option<&f5c_order>,
    out: Option<&mut MaybeUninit<Box<f5c_ring>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        let parameters = &required!(parameters).ring;
        let out = required!(out);
        // SAFETY: the caller passes `variable_count` names, or NULL.
        let names = unsafe { variable_names(names, variable_count) }?;
        require_room_for(parameters.variables())?;
        let ring = Ring::with_parameters(names, parameters, described(order)?)?;
        hand_over(out, f5c_ring::new(ring)?)
    })
}

/// Makes the ring over Q(a) or GF(p^k). `minimal_polynomial` is one polynomial of degree 1 to 1024, in the one
/// variable that names the root, over the rationals or a prime field. It is an error if it is reducible.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn f5c_ring_new_with_root(
    names: *const *const c_char,
    variable_count: u64,
    minimal_polynomial: Option<&f5c_ideal>,
    order: Option<&f5c_order>,
    options: Option<&f5c_options>,
    out: Option<&mut MaybeUninit<Box<f5c_ring>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        let minimal = &required!(minimal_polynomial).0;
        let out = required!(out);
        // SAFETY: the caller passes `variable_count` names, or NULL.
        let names = unsafe { variable_names(names, variable_count) }?;
        require_room_for(minimal.ring().variables())?;
        let ring = Ring::with_root(names, minimal, described(order)?, &settings(options))?;
        hand_over(out, f5c_ring::new(ring)?)
    })
}

/// The characteristic, whatever its length. It fills all `word_count` of the caller's `words`, least
/// significant first. One that does not fit gives `F5C_OVERFLOW`; 16 words hold 1024 bits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn f5c_ring_whole_characteristic(
    ring: Option<&f5c_ring>,
    words: *mut u64,
    word_count: u64,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        let characteristic = required!(ring).ring.whole_characteristic();
        // SAFETY: the caller passes room for `word_count` words.
        let words = unsafe { buffer(words, word_count, "words") }?;
        if characteristic.numerator().len() > words.len() {
            return Err(Error::new(
                ErrorKind::Overflow,
                "the characteristic needs more than `word_count` words",
            ));
        }
        let padded = characteristic.numerator().chain(std::iter::repeat(0));
        for (place, word) in words.iter_mut().zip(padded) {
            place.write(word);
        }
        Ok(())
    })
}

/// The ring, in lex, whose variables are the field's parameters or its root. If the field has neither, the
/// call succeeds and stores NULL.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_ring_parameters(
    ring: Option<&f5c_ring>,
    out: Option<&mut MaybeUninit<Option<Box<f5c_ring>>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        let ring = &required!(ring).ring;
        let out = required!(out);
        require_room_for(ring.field().parameters())?;
        hand_over_any(out, ring.parameters().map(f5c_ring::new).transpose()?)
    })
}

/// The minimal polynomial of the field's root, in the ring of `f5c_ring_parameters`: monic modulo a prime,
/// and otherwise with coprime integers for coefficients. If there is no root, the call succeeds and stores
/// NULL. The caller frees it with `f5c_ideal_free`.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_ring_minimal_polynomial(
    ring: Option<&f5c_ring>,
    options: Option<&f5c_options>,
    out: Option<&mut MaybeUninit<Option<Box<f5c_ideal>>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        let ring = &required!(ring).ring;
        let out = required!(out);
        let minimal = ring.minimal_polynomial(&settings(options))?;
        hand_over_any(out, minimal.map(f5c_ideal))
    })
}
