//! Operations on ideals and submodules
//!
//! These take any generators, and no degree bound. `relations` may be NULL; otherwise it holds polynomials,
//! and the operation takes place modulo them. Where there is no such parameter, add them with
//! `f5c_ideal_sum`. Over an infinite field a result is probable unless the options certify: a basis says which
//! through `f5c_basis_is_proved`, and other results through `proved`, which may be NULL. The caller frees
//! every result, with `f5c_ideal_free` or `f5c_basis_free`.

use super::basis::f5c_basis;
use super::error::{f5c_error, f5c_status};
use super::guard::{guard_with_room, require_room};
use super::ideal::f5c_ideal;
use super::options::{f5c_options, settings};
use super::pointer::{hand_over, hand_over_both, required};
use super::ring::{BYTES_PER_VARIABLE, f5c_ring};
use std::mem::MaybeUninit;

/// The generators of `ideal`, and then those of `other`. If the first are vectors and the second polynomials,
/// each polynomial comes in every component, which makes a submodule over the quotient ring by them.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_ideal_sum(
    ideal: Option<&f5c_ideal>,
    other: Option<&f5c_ideal>,
    options: Option<&f5c_options>,
    out: Option<&mut MaybeUninit<Box<f5c_ideal>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        let ideal = &required!(ideal).0;
        let other = &required!(other).0;
        hand_over(
            required!(out),
            f5c_ideal(ideal.sum(other, &settings(options))?),
        )
    })
}

/// The basis of `ideal` : `divisor`. By polynomials, that is all that they multiply into the ideal or
/// submodule. By vectors, it is the ideal of the polynomials that multiply them into the submodule.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_ideal_quotient(
    ideal: Option<&f5c_ideal>,
    divisor: Option<&f5c_ideal>,
    options: Option<&f5c_options>,
    out: Option<&mut MaybeUninit<Box<f5c_basis>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        let ideal = &required!(ideal).0;
        let divisor = &required!(divisor).0;
        hand_over(
            required!(out),
            f5c_basis(ideal.quotient(divisor, &settings(options))?),
        )
    })
}

/// The basis of all that some power of the ideal `divisor` multiplies into the ideal or submodule.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_ideal_saturation(
    ideal: Option<&f5c_ideal>,
    divisor: Option<&f5c_ideal>,
    options: Option<&f5c_options>,
    out: Option<&mut MaybeUninit<Box<f5c_basis>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        let ideal = &required!(ideal).0;
        let divisor = &required!(divisor).0;
        hand_over(
            required!(out),
            f5c_basis(ideal.saturation(divisor, &settings(options))?),
        )
    })
}

/// The basis of the intersection of two ideals of one ring, or of two submodules of one free module.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_ideal_intersection(
    ideal: Option<&f5c_ideal>,
    other: Option<&f5c_ideal>,
    options: Option<&f5c_options>,
    out: Option<&mut MaybeUninit<Box<f5c_basis>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        let ideal = &required!(ideal).0;
        let other = &required!(other).0;
        hand_over(
            required!(out),
            f5c_basis(ideal.intersection(other, &settings(options))?),
        )
    })
}

/// Sets `answer` to 1 if each of `polynomials` has a power in the ideal, and otherwise to 0.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_ideal_radical_contains(
    ideal: Option<&f5c_ideal>,
    polynomials: Option<&f5c_ideal>,
    options: Option<&f5c_options>,
    answer: Option<&mut MaybeUninit<i32>>,
    proved: Option<&mut MaybeUninit<i32>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        let ideal = &required!(ideal).0;
        let polynomials = &required!(polynomials).0;
        let answer = required!(answer);
        let verdict = ideal.radical_contains(polynomials, &settings(options))?;
        answer.write((*verdict.value()).into());
        if let Some(proved) = proved {
            proved.write(verdict.is_proved().into());
        }
        Ok(())
    })
}

/// Generators of the vectors s for which the sum of s_i f_i is 0, where the f_i are those of `ideal`. Their
/// free module has a component for each f_i, under term over position. For homogeneous input they are
/// minimal, and the shifts are the degrees of the f_i.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_ideal_syzygies(
    ideal: Option<&f5c_ideal>,
    relations: Option<&f5c_ideal>,
    options: Option<&f5c_options>,
    out: Option<&mut MaybeUninit<Box<f5c_ideal>>>,
    proved: Option<&mut MaybeUninit<i32>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        let ideal = &required!(ideal).0;
        let out = required!(out);
        let relations = relations.map(|relations| &relations.0);
        let syzygies = ideal.syzygies(relations, &settings(options))?;
        hand_over(out, f5c_ideal(syzygies.value().clone()))?;
        if let Some(proved) = proved {
            proved.write(syzygies.is_proved().into());
        }
        Ok(())
    })
}

/// The basis, in `source`, of the kernel of the map that takes each variable of `source` to one of `images`.
/// `relations` belong to the ring of the images, and make the result the preimage of their ideal.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_ideal_kernel(
    images: Option<&f5c_ideal>,
    source: Option<&f5c_ring>,
    relations: Option<&f5c_ideal>,
    options: Option<&f5c_options>,
    out: Option<&mut MaybeUninit<Box<f5c_basis>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        let images = &required!(images).0;
        let source = &required!(source).ring;
        let out = required!(out);
        let relations = relations.map(|relations| &relations.0);
        // The work is done in a ring with the variables of both.
        let variables = source.variables().len() + images.ring().variables().len();
        require_room(variables * BYTES_PER_VARIABLE)?;
        hand_over(
            out,
            f5c_basis(images.kernel(source, relations, &settings(options))?),
        )
    })
}

/// For each of `members`, a vector t for which it is the sum of t_i f_i, in the free module of
/// `f5c_ideal_syzygies`. The vectors are exact over a finite field and the rationals, and over other fields
/// are probable unless the options certify. It is an error if something is no member; over
/// an infinite field that verdict is probable unless the options certify.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_ideal_cofactors(
    ideal: Option<&f5c_ideal>,
    members: Option<&f5c_ideal>,
    relations: Option<&f5c_ideal>,
    options: Option<&f5c_options>,
    out: Option<&mut MaybeUninit<Box<f5c_ideal>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        let ideal = &required!(ideal).0;
        let members = &required!(members).0;
        let out = required!(out);
        let relations = relations.map(|relations| &relations.0);
        hand_over(
            out,
            f5c_ideal(ideal.cofactors(members, relations, &settings(options))?),
        )
    })
}

/// The reduced basis of `ideal` together with any `relations`, and the cofactors of each of its elements, as
/// `f5c_ideal_cofactors` gives them.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_basis_compute_with_cofactors(
    ideal: Option<&f5c_ideal>,
    relations: Option<&f5c_ideal>,
    options: Option<&f5c_options>,
    out: Option<&mut MaybeUninit<Box<f5c_basis>>>,
    cofactors: Option<&mut MaybeUninit<Box<f5c_ideal>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        let ideal = &required!(ideal).0;
        let out = required!(out);
        let cofactors = required!(cofactors);
        let relations = relations.map(|relations| &relations.0);
        let (basis, vectors) = ideal.groebner_with_cofactors(relations, &settings(options))?;
        hand_over_both((out, f5c_basis(basis)), (cofactors, f5c_ideal(vectors)))
    })
}

/// For each of `dividends`, a vector q with a component for each element g_i of the basis, and the normal
/// form r, so that it is r plus the sum of q_i g_i. No q_i g_i has a leading monomial above the dividend's.
/// The division is exact over any field.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_basis_divide(
    basis: Option<&f5c_basis>,
    dividends: Option<&f5c_ideal>,
    options: Option<&f5c_options>,
    quotients: Option<&mut MaybeUninit<Box<f5c_ideal>>>,
    remainders: Option<&mut MaybeUninit<Box<f5c_ideal>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        let basis = &required!(basis).0;
        let dividends = &required!(dividends).0;
        let quotients = required!(quotients);
        let remainders = required!(remainders);
        let (vectors, forms) = basis.divide(dividends, &settings(options))?;
        hand_over_both(
            (quotients, f5c_ideal(vectors)),
            (remainders, f5c_ideal(forms)),
        )
    })
}
