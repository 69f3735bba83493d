//! Lifting from primes
//!
//! Work over the rationals splits by prime: take an image, compute its basis on any machine, add that, and
//! ask for the result, until there is one.

use super::basis::f5c_basis;
use super::error::{f5c_error, f5c_status};
use super::guard::guard_with_room;
use super::ideal::f5c_ideal;
use super::options::{f5c_options, settings};
use super::pointer::{hand_over, hand_over_any, required};
use super::turn::wait_for;
use crate::{Error, Lifter, Options, Phase, Result};
use parking_lot::ReentrantMutex;
use std::cell::RefCell;
use std::mem::MaybeUninit;

/// Finds the basis of an ideal over the rationals from its bases modulo primes, given in any order. Threads
/// that share one take turns. A callback that uses the lifter of its own call gets `F5C_INVALID_ARGUMENT`.
/// What it keeps stays counted against the memory limits of the calls that gave it, so use one limit for all.
pub struct f5c_lifter(ReentrantMutex<RefCell<Lifter>>);

impl f5c_lifter {
    /// Runs `action` when it is this thread's turn. The wait can be cancelled.
    fn in_turn<T>(
        &self,
        options: Option<&f5c_options>,
        action: impl FnOnce(&mut Lifter, &Options) -> Result<T>,
    ) -> Result<T> {
        let options = settings(options);
        let waiting = options.control(Phase::Lifting)?;
        let turn = wait_for(|| match self.0.try_lock() {
            Some(turn) => Some(Ok(turn)),
            None => waiting.check().err().map(Err),
        })?;
        let in_use = |_| Error::invalid("the lifter is in use by the call that runs this callback");
        action(&mut *turn.try_borrow_mut().map_err(in_use)?, &options)
    }
}

/// Makes a lifter for the reduced basis of an ideal over the rationals. The seed of `options` decides the
/// primes that it proposes. The caller frees it with `f5c_lifter_free`.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_lifter_new(
    ideal: Option<&f5c_ideal>,
    options: Option<&f5c_options>,
    out: Option<&mut MaybeUninit<Box<f5c_lifter>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        let ideal = required!(ideal);
        let out = required!(out);
        hand_over(
            out,
            f5c_lifter(ReentrantMutex::new(
                Lifter::new(&ideal.0, &settings(options))?.into(),
            )),
        )
    })
}

/// The generators modulo a prime that has not been proposed before, which is their ring's characteristic.
/// The caller frees them with `f5c_ideal_free`.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_lifter_next_image(
    lifter: Option<&f5c_lifter>,
    options: Option<&f5c_options>,
    out: Option<&mut MaybeUninit<Box<f5c_ideal>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        hand_over(
            required!(out),
            f5c_ideal(required!(lifter).in_turn(options, Lifter::next_image)?),
        )
    })
}

/// Takes the reduced basis modulo any prime below 2^64, proposed or not, in a ring with the same variables
/// and order. A prime that was given before is ignored, and unlucky ones are outvoted. `image` stays the
/// caller's.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_lifter_add(
    lifter: Option<&f5c_lifter>,
    image: Option<&f5c_ideal>,
    options: Option<&f5c_options>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        let image = required!(image);
        required!(lifter).in_turn(options, |lifter, options| lifter.add(&image.0, options))
    })
}

/// The basis, once the images determine it and a further one confirms it. Until then the call succeeds and
/// stores NULL. The basis is proved if `options` ask to certify, and otherwise probable. The caller frees it
/// with `f5c_basis_free`.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_lifter_basis(
    lifter: Option<&f5c_lifter>,
    options: Option<&f5c_options>,
    out: Option<&mut MaybeUninit<Option<Box<f5c_basis>>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        let lifter = required!(lifter);
        let out = required!(out);
        hand_over_any(out, lifter.in_turn(options, Lifter::basis)?.map(f5c_basis))
    })
}

/// Releases a lifter; what came from it stays valid. No other thread may be using it.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_lifter_free(lifter: Option<Box<f5c_lifter>>) {
    drop(lifter);
}
