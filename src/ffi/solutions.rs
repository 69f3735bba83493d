//! Solutions in the algebraic closure
//!
//! Finitely many solutions come in parts, each a rational univariate representation of some solutions of one
//! multiplicity. Each solution is in exactly one part. Over the rationals there is one part for each
//! multiplicity, by increasing multiplicity; a small field may need several. Parts are numbered from 0.

use super::error::{f5c_error, f5c_status};
use super::guard::{guard, guard_with_room, require_room};
use super::ideal::f5c_ideal;
use super::options::{f5c_options, settings};
use super::pointer::{hand_over, required};
use super::ring::BYTES_PER_VARIABLE;
use crate::{Error, Representation, Result, Solutions};
use std::mem::MaybeUninit;

/// All solutions of an ideal over the algebraic closure of its field. It never changes.
pub struct f5c_solutions(pub(super) Solutions);

impl f5c_solutions {
    fn part(&self, index: u64) -> Result<&Representation> {
        usize::try_from(index)
            .ok()
            .and_then(|index| self.0.parts().get(index))
            .ok_or_else(|| Error::invalid("`part` is past the last part"))
    }
}

/// Finds the solutions and their multiplicities, from any generators. It is an error if they are infinitely
/// many, or if `options` have a degree bound or a paper's variant. The caller frees the solutions with
/// `f5c_solutions_free`.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_ideal_solve(
    ideal: Option<&f5c_ideal>,
    options: Option<&f5c_options>,
    out: Option<&mut MaybeUninit<Box<f5c_solutions>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        let ideal = &required!(ideal).0;
        let out = required!(out);
        require_room(ideal.ring().variables().len() * BYTES_PER_VARIABLE)?;
        hand_over(out, f5c_solutions(ideal.solve(&settings(options))?))
    })
}

/// 1 if the parts are proved; 0 if they are probable: lifted from primes and not certified.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_solutions_is_proved(solutions: Option<&f5c_solutions>) -> i32 {
    solutions
        .is_some_and(|solutions| solutions.0.is_proved())
        .into()
}

/// The number of parts, which is 0 if there is no solution.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_solutions_part_count(solutions: Option<&f5c_solutions>) -> u64 {
    solutions.map_or(0, |solutions| solutions.0.parts().len() as u64)
}

/// The multiplicity of each solution of a part.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_solutions_multiplicity(
    solutions: Option<&f5c_solutions>,
    part: u64,
    out: Option<&mut MaybeUninit<u64>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard(error, || {
        let part = required!(solutions).part(part)?;
        required!(out).write(part.multiplicity());
        Ok(())
    })
}

/// A new handle to one polynomial of the ideal's ring, whose value at a solution of the part is its t. Over
/// the rationals it is a linear form. The caller frees it with `f5c_ideal_free`.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_solutions_separator(
    solutions: Option<&f5c_solutions>,
    part: u64,
    out: Option<&mut MaybeUninit<Box<f5c_ideal>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard(error, || {
        let part = required!(solutions).part(part)?;
        hand_over(required!(out), f5c_ideal(part.separator().clone()))
    })
}

/// A new handle to a part's f, f' and a numerator v_i for each variable, in a ring with the one variable t.
/// Its name has as many `_` after it as keep it from being that of a parameter.
/// f is monic and has no repeated root. Each root gives one solution, whose coordinates are v_i(t) / f'(t).
/// The caller frees the polynomials with `f5c_ideal_free`.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_solutions_polynomials(
    solutions: Option<&f5c_solutions>,
    part: u64,
    out: Option<&mut MaybeUninit<Box<f5c_ideal>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard(error, || {
        let part = required!(solutions).part(part)?;
        hand_over(required!(out), f5c_ideal(part.polynomials().clone()))
    })
}

/// Releases solutions; what came from them stays valid. No other thread may be using the handle.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_solutions_free(solutions: Option<Box<f5c_solutions>>) {
    drop(solutions);
}
