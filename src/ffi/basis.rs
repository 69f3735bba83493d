//! Groebner bases

use super::error::{f5c_error, f5c_status};
use super::guard::{guard, guard_with_room, require_room};
use super::ideal::f5c_ideal;
use super::options::{F5C_NO_LIMIT, f5c_options, settings};
use super::order::{described, f5c_order};
use super::pointer::{array, buffer, hand_over, required};
use super::ring::BYTES_PER_VARIABLE;
use super::statistics::f5c_statistics;
use crate::control::out_of_memory;
use crate::{Basis, Error, Result};
use std::mem::MaybeUninit;

/// A Groebner basis. It never changes.
pub struct f5c_basis(pub(super) Basis);

/// Computes the reduced basis: monic, by increasing leading monomial, and empty for the zero ideal. The
/// caller frees it with `f5c_basis_free`.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_basis_compute(
    ideal: Option<&f5c_ideal>,
    options: Option<&f5c_options>,
    out: Option<&mut MaybeUninit<Box<f5c_basis>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        hand_over(
            required!(out),
            f5c_basis(required!(ideal).0.groebner(&settings(options))?),
        )
    })
}

/// Takes polynomials for a Groebner basis without checking, so it does not count as proved. If they are not
/// one, the answers that come from it are wrong. The caller frees it with `f5c_basis_free`.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_basis_assume(
    ideal: Option<&f5c_ideal>,
    options: Option<&f5c_options>,
    out: Option<&mut MaybeUninit<Box<f5c_basis>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        hand_over(
            required!(out),
            f5c_basis(required!(ideal).0.assume_groebner(&settings(options))?),
        )
    })
}

/// Computes the basis of the ideal of `basis` and further generators of its ring, without redoing the work
/// on `basis`. The result is proved only if `basis` is. The caller frees it with `f5c_basis_free`.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_basis_extend(
    basis: Option<&f5c_basis>,
    generators: Option<&f5c_ideal>,
    options: Option<&f5c_options>,
    out: Option<&mut MaybeUninit<Box<f5c_basis>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        let basis = required!(basis);
        let generators = required!(generators);
        hand_over(
            required!(out),
            f5c_basis(basis.0.extend(&generators.0, &settings(options))?),
        )
    })
}

/// Computes the basis of the same ideal in `order`; NULL is grevlex. It belongs to the ring with that order,
/// and is proved only if `basis` is. The caller frees it with `f5c_basis_free`.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_basis_convert(
    basis: Option<&f5c_basis>,
    order: Option<&f5c_order>,
    options: Option<&f5c_options>,
    out: Option<&mut MaybeUninit<Box<f5c_basis>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        let basis = &required!(basis).0;
        let out = required!(out);
        require_room(basis.ideal().ring().variables().len() * BYTES_PER_VARIABLE)?;
        let converted = basis.convert(described(order)?, &settings(options))?;
        hand_over(out, f5c_basis(converted))
    })
}

/// Indices of variables, as the Rust API takes them.
fn widened(variables: &[u32]) -> Result<Vec<usize>> {
    let mut indices = Vec::new();
    indices
        .try_reserve_exact(variables.len())
        .map_err(|_| out_of_memory())?;
    indices.extend(variables.iter().map(|&index| index as usize));
    Ok(indices)
}

/// Computes the basis, in the same ring, of the members of the ideal in which none of `variables` (indices
/// from 0) occurs. The result is proved only if `basis` is. The caller frees it with `f5c_basis_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn f5c_basis_eliminate(
    basis: Option<&f5c_basis>,
    variables: *const u32,
    variable_count: u64,
    options: Option<&f5c_options>,
    out: Option<&mut MaybeUninit<Box<f5c_basis>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        // SAFETY: the caller passes `variable_count` indices.
        let variables = unsafe { array(variables, variable_count, "variables") }?;
        let indices = widened(variables)?;
        hand_over(
            required!(out),
            f5c_basis(required!(basis).0.eliminate(&indices, &settings(options))?),
        )
    })
}

/// Computes the same basis as `f5c_basis_eliminate`, from any generators. It needs no basis of the whole
/// ideal in the ring's order. The caller frees the result with `f5c_basis_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn f5c_ideal_eliminate(
    ideal: Option<&f5c_ideal>,
    variables: *const u32,
    variable_count: u64,
    options: Option<&f5c_options>,
    out: Option<&mut MaybeUninit<Box<f5c_basis>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        let ideal = required!(ideal);
        let out = required!(out);
        // SAFETY: the caller passes `variable_count` indices.
        let variables = unsafe { array(variables, variable_count, "variables") }?;
        let basis = ideal
            .0
            .eliminate(&widened(variables)?, &settings(options))?;
        hand_over(out, f5c_basis(basis))
    })
}

/// A new handle to the polynomials of the basis, which are shared and not copied. The caller frees it with
/// `f5c_ideal_free`.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_basis_ideal(
    basis: Option<&f5c_basis>,
    out: Option<&mut MaybeUninit<Box<f5c_ideal>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard(error, || {
        hand_over(
            required!(out),
            f5c_ideal(required!(basis).0.ideal().clone()),
        )
    })
}

/// 1 if the basis is proved; 0 if it is assumed, or probable: lifted and not certified, or from a pruned trace.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_basis_is_proved(basis: Option<&f5c_basis>) -> i32 {
    basis.is_some_and(|basis| basis.0.is_proved()).into()
}

/// The degree bound that the basis was computed under, or `F5C_NO_LIMIT`. A truncated basis may lack elements
/// of higher degree, and refuses the questions whose answers depend on them.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_basis_truncation(basis: Option<&f5c_basis>) -> u64 {
    basis.map_or(0, |basis| {
        basis.0.truncation().map_or(F5C_NO_LIMIT, u64::from)
    })
}

/// A new handle to what the computation took. The caller frees it with `f5c_statistics_free`.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_basis_statistics(
    basis: Option<&f5c_basis>,
    out: Option<&mut MaybeUninit<Box<f5c_statistics>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard(error, || {
        hand_over(
            required!(out),
            f5c_statistics(required!(basis).0.statistics().clone()),
        )
    })
}

/// The signatures of a raw basis (see `f5c_options_set_raw`); any other basis is an error.
///
/// Element k has monomial k of `out` times the module generator `indices[k]`, numbered from 1 as in the
/// paper. A homogenising variable is set to 1. `indices` is the caller's, with room for `capacity` entries,
/// and needs one per element. The caller frees the monomials with `f5c_ideal_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn f5c_basis_signatures(
    basis: Option<&f5c_basis>,
    indices: *mut u32,
    capacity: u64,
    out: Option<&mut MaybeUninit<Box<f5c_ideal>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        let signatures = required!(basis).0.signatures();
        let out = required!(out);
        let signatures =
            signatures.ok_or_else(|| Error::invalid("only a raw basis has signatures"))?;
        // SAFETY: the caller passes room for `capacity` indices.
        let indices = unsafe { buffer(indices, capacity, "indices") }?;
        if indices.len() < signatures.indices().len() {
            return Err(Error::invalid(
                "`capacity` is less than the number of elements",
            ));
        }
        hand_over(out, f5c_ideal(signatures.monomials().clone()))?;
        for (place, &index) in indices.iter_mut().zip(signatures.indices()) {
            place.write(index);
        }
        Ok(())
    })
}

/// Releases a basis; what came from it stays valid. No other thread may be using the handle.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_basis_free(basis: Option<Box<f5c_basis>>) {
    drop(basis);
}
