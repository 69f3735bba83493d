//! Taking images in waves of primes until they lift, and starting again if the first prime was unlucky.

use super::lift::Lift;
use super::{Bits, Primes};
use crate::control::{Buf, Control, Counter, Log, Phase};
use crate::error::{Error, ErrorKind, Result, Retry};
use crate::field::PrimeField;
use crate::poly::List;
use num_rational::BigRational;

/// How often the work starts from a fresh prime. Even if one prime in ten is unlucky, all of these starts fail
/// less than once in 10^18 times.
const MOST_STARTS: usize = 32;
/// A start is given up once the witness has refuted this many reconstructions.
const MOST_REFUTATIONS: usize = 2;

/// What an image is, unless the work asked for another prime.
fn if_lucky<T>(image: Result<T>) -> Result<Option<T>> {
    match image {
        Err(error) if error.asks_for(Retry::OtherPrime) => Ok(None),
        image => image.map(Some),
    }
}

/// Makes starts until one gives a result.
pub(super) fn first_success<T>(
    log: &mut Log,
    mut start: impl FnMut(&mut Log) -> Result<Option<T>>,
) -> Result<T> {
    let earlier_steps = log.steps.len();
    for _ in 0..MOST_STARTS {
        log.steps.truncate(earlier_steps);
        if let Some(result) = if_lucky(start(log))?.flatten() {
            return Ok(result);
        }
        log.audible = false;
    }
    let message =
        format!("no result came of {MOST_STARTS} starts from different primes: try another seed");
    Err(Error::new(ErrorKind::Internal, message))
}

pub(super) struct Images<'a> {
    /// The coefficients modulo a prime, in the shape of the first image. It asks for another if that is unlucky.
    pub at: &'a (dyn Fn(PrimeField) -> Result<Buf<u64>> + Sync),
    /// Whether the witness agrees.
    pub is_confirmed: &'a dyn Fn(&List<BigRational>) -> Result<bool>,
    /// The size of the next prime, and of all later ones.
    pub bits: [Bits; 2],
}

/// How many primes to replay before the next attempt to reconstruct, and on how many threads, given the primes
/// that agree so far and the columns of all the run's matrices.
fn next_wave(agreeing: usize, columns: usize, control: &Control) -> (usize, usize) {
    let is_tiny = columns < 1000 && agreeing < 64;
    let threads = if is_tiny { 1 } else { control.threads() };
    // An attempt costs nearly the square of the primes, so attempts are spaced as that overtakes a replay.
    let spacing = (agreeing * agreeing / (200 + columns)).clamp(agreeing / 16, agreeing / 4);
    ((1 + spacing).next_multiple_of(threads), threads)
}

/// The lift of a first image and further ones, unless other primes speak against the first.
pub(super) fn lift_in_waves(
    (field, first): (PrimeField, List<u64>),
    images: &Images,
    primes: &mut Primes,
    log: &mut Log,
    control: &Control,
) -> Result<Option<List<BigRational>>> {
    control.advance(Phase::Lifting, 0, first.len());
    log.primes += 2;
    let columns: u64 = log
        .steps
        .iter()
        .map(|step| step[Counter::MatrixColumns])
        .sum();
    let mut lift = Lift::new(first.shape, control);
    lift.add(field, first.coefficients, control)?;
    let mut agreeing = 1;
    let mut dissenting = 0;
    let mut refutations = 0;
    while dissenting <= agreeing && refutations < MOST_REFUTATIONS {
        let (count, threads) = next_wave(agreeing, columns as usize, control);
        let mut fields = control.buf();
        for _ in 0..count {
            fields.push(primes.next(images.bits[usize::from(agreeing > 1)], control)?)?;
        }
        log.primes += count;
        let at = images.at;
        let mut wave = control.map_if(threads > 1, fields.iter(), |&field| if_lucky(at(field)))?;
        for (&field, image) in fields.iter().zip(wave.drain(..)) {
            match image {
                Some(coefficients) => {
                    agreeing += 1;
                    lift.add(field, coefficients, control)?;
                }
                None => dissenting += 1,
            }
        }
        if let Some(candidate) = lift.attempt(control)? {
            if (images.is_confirmed)(&candidate)? {
                return Ok(Some(candidate));
            }
            refutations += 1;
        }
    }
    Ok(None)
}
