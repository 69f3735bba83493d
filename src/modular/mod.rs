//! Bases over the rationals, from bases modulo many primes.
//!
//! ```text
//!   first prime      the ways race, and the winner leaves a tape
//!   witness prime    the whole tape is replayed, and the result is set aside
//!   further primes   the pruned tape is replayed, until the coefficients can be reconstructed (`lift`)
//!   the witness      must agree with them. The basis is then probable, and `certificate` can prove it.
//! ```
//!
//! A prime is *unlucky* if the run takes another course there than it would over Q. A pruned tape cannot show that
//! the first prime was unlucky, since it skips the rows that vanished there. That is what the witness is for.

mod certificate;
mod containment;
mod criterion;
mod election;
mod exact;
mod lift;
mod lowest_terms;
mod primes;
mod questions;
mod remainders;
mod running_sum;
mod substitution;

pub(crate) use certificate::certify;
pub(crate) use election::Election;
pub(crate) use exact::reduces_to_zero;
pub(crate) use primes::{Bits, Primes};
pub(crate) use questions::ExactField;
pub(crate) use substitution::gives_solutions;

use crate::control::{Buf, Control, Counter, Log, Phase};
use crate::engine::{Operation, Problem, Recording, Solver};
use crate::error::{Error, ErrorKind, Result, Retry};
use crate::field::{PrimeField, Rationals};
use crate::poly::{List, Shape, TermOrder};
use lift::{Lift, has_image};
use num_rational::BigRational;
use std::ops::Range;

/// How often the work starts from a fresh prime. Even if one prime in ten is unlucky, all of these starts fail
/// less than once in 10^18 times.
const MOST_STARTS: usize = 32;
/// A start is given up once the witness has refuted this many reconstructions.
const MOST_REFUTATIONS: usize = 2;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Assurance {
    Probable,
    Proved,
}

pub(crate) fn basis(
    problem: &Problem,
    input: &List<BigRational>,
    seed: u64,
    assurance: Assurance,
    log: &mut Log,
    control: &Control,
) -> Result<List<BigRational>> {
    lifted_basis(
        problem,
        input,
        &mut Primes::new(seed, input, control)?,
        assurance,
        log,
        control,
    )
}

/// Makes starts until one gives a result.
fn first_success(
    log: &mut Log,
    mut start: impl FnMut(&mut Log) -> Result<Option<List<BigRational>>>,
) -> Result<List<BigRational>> {
    let earlier_steps = log.steps.len();
    for _ in 0..MOST_STARTS {
        log.steps.truncate(earlier_steps);
        if let Some(result) = start(log)? {
            return Ok(result);
        }
        log.audible = false;
    }
    let message =
        format!("no result came of {MOST_STARTS} starts from different primes: try another seed");
    Err(Error::new(ErrorKind::Internal, message))
}

fn lifted_basis(
    problem: &Problem,
    input: &List<BigRational>,
    primes: &mut Primes,
    assurance: Assurance,
    log: &mut Log,
    control: &Control,
) -> Result<List<BigRational>> {
    let mut problem = problem.clone();
    first_success(log, |log| {
        let Some(candidate) = learn_and_lift(&problem, input, primes, log, control)? else {
            return Ok(None);
        };
        if assurance == Assurance::Probable
            || certify(&problem, input, &candidate, primes, control)?
        {
            return Ok(Some(candidate));
        }
        // The fault may lie with generators that were wrongly taken for a basis.
        problem.known = 0;
        problem.basis_in = None;
        Ok(None)
    })
}

/// A solver over the rationals themselves, which proves each basis.
struct Prover<'a> {
    seed: u64,
    log: &'a mut Log,
    control: &'a Control,
}

impl Solver for Prover<'_> {
    type Field = Rationals;

    fn field(&self) -> Rationals {
        Rationals
    }

    fn basis(
        &mut self,
        problem: &Problem,
        generators: &List<BigRational>,
    ) -> Result<List<BigRational>> {
        // A proof needs the whole basis.
        let whole = Problem {
            eliminated: None,
            ..problem.clone()
        };
        let basis = basis(
            &whole,
            generators,
            self.seed,
            Assurance::Proved,
            self.log,
            self.control,
        )?;
        basis.select(
            problem.wanted_members(&basis.shape),
            Rationals,
            &problem.order,
            self.control,
        )
    }

    fn select(
        &mut self,
        list: &List<BigRational>,
        members: Range<usize>,
        order: &TermOrder,
    ) -> Result<List<BigRational>> {
        list.select(members, Rationals, order, self.control)
    }

    fn normal_forms(
        &mut self,
        basis: &List<BigRational>,
        dividends: &List<BigRational>,
        order: &TermOrder,
    ) -> Result<List<BigRational>> {
        exact::normal_forms(basis, dividends, order, self.control)
    }
}

/// A probable result is lifted alone. For a proved one, every basis on the way is lifted and proved.
pub(crate) fn perform(
    operation: &impl Operation,
    input: &List<BigRational>,
    seed: u64,
    assurance: Assurance,
    log: &mut Log,
    control: &Control,
) -> Result<List<BigRational>> {
    if assurance == Assurance::Proved {
        return operation.run(input, &mut Prover { seed, log, control }, control);
    }
    let mut primes = Primes::new(seed, input, control)?;
    first_success(log, |log| {
        learn_and_lift(operation, input, &mut primes, log, control)
    })
}

/// The coefficients of the result modulo a prime.
struct Image {
    field: PrimeField,
    coefficients: Buf<u64>,
}

/// An operation's course at its first prime.
struct Course<'a, O> {
    operation: &'a O,
    recording: Recording,
    output: &'a Shape,
}

impl<O: Operation> Course<'_, O> {
    /// The result at another prime, unless the operation takes another course there.
    fn replay(
        &self,
        (field, input): (PrimeField, List<u64>),
        control: &Control,
    ) -> Result<Option<Image>> {
        match self
            .recording
            .replay(self.operation, &input, field, control)
        {
            Ok(result) => Ok(result.shape.same_as(self.output).then_some(Image {
                field,
                coefficients: result.coefficients,
            })),
            Err(error) if error.asks_for(Retry::OtherPrime) => Ok(None),
            Err(error) => Err(error),
        }
    }
}

/// How many primes to replay before the next attempt to reconstruct, and on how many threads, given the primes
/// that agree so far and the columns of all the run's matrices.
fn next_wave(agreeing: usize, columns: usize, control: &Control) -> (usize, usize) {
    let is_tiny = columns < 1000 && agreeing < 64;
    let threads = if is_tiny { 1 } else { control.threads() };
    // An attempt costs the square of the primes, so attempts are spaced as that overtakes a replay.
    let spacing = (agreeing * agreeing / (200 + columns)).clamp(agreeing / 16, agreeing / 2);
    ((1 + spacing).next_multiple_of(threads), threads)
}

/// One start: the result that comes of the next prime's course, unless other primes speak against that.
fn learn_and_lift(
    operation: &impl Operation,
    input: &List<BigRational>,
    primes: &mut Primes,
    log: &mut Log,
    control: &Control,
) -> Result<Option<List<BigRational>>> {
    let (field, image) = primes.next_image(input, Bits::ThirtyOne, control)?;
    let (first, recording) = Recording::make(operation, &image, field, log, control)?;
    let mut course = Course {
        operation,
        recording,
        output: &first.shape,
    };
    control.advance(Phase::Lifting, 0, first.len());
    log.primes += 2;
    let Some(witness) =
        course.replay(primes.next_image(input, Bits::ThirtyOne, control)?, control)?
    else {
        return Ok(None);
    };
    course.recording.prune(control)?;

    let columns: u64 = log
        .steps
        .iter()
        .map(|step| step[Counter::MatrixColumns])
        .sum();
    let mut lift = Lift::new(first.shape.clone(), control);
    lift.add(field, first.coefficients, control)?;
    let mut agreeing = 1;
    let mut dissenting = 0;
    let mut refutations = 0;
    while dissenting <= agreeing && refutations < MOST_REFUTATIONS {
        let (count, threads) = next_wave(agreeing, columns as usize, control);
        // A large prime takes longer to find than a tiny run takes, and most tiny runs need only one more.
        let bits = if course.recording.is_term_by_term() && agreeing > 1 {
            Bits::SixtyThree
        } else {
            Bits::ThirtyOne
        };
        let mut inputs = control.buf();
        for _ in 0..count {
            inputs.push(primes.next_image(input, bits, control)?)?;
        }
        log.primes += count;
        for image in control
            .map_if(threads > 1, inputs.drain(..), |input| {
                course.replay(input, control)
            })?
            .drain(..)
        {
            match image {
                Some(Image {
                    field,
                    coefficients,
                }) => {
                    agreeing += 1;
                    lift.add(field, coefficients, control)?;
                }
                None => dissenting += 1,
            }
        }
        if let Some(candidate) = lift.attempt(control)? {
            if has_image(&candidate, witness.field, &witness.coefficients, control)? {
                return Ok(Some(candidate));
            }
            refutations += 1;
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::{AnyList, Order};
    use crate::text;

    const UNLUCKY: [u64; 3] = [2147483647, 2147483629, 2147483587];

    /// The basis when the first primes are `planted`.
    fn solve(system: &str, planted: &[u64], assurance: Assurance) -> String {
        let control = Control::unlimited();
        let (ring, AnyList::Rational(input)) =
            text::read_system(system.as_bytes(), &Order::GrevLex, &control).unwrap()
        else {
            unreachable!()
        };
        let problem = Problem::new(ring.order().clone());
        let mut primes = Primes::new(0, &input, &control).unwrap();
        primes.plant(planted);
        let basis = lifted_basis(
            &problem,
            &input,
            &mut primes,
            assurance,
            &mut Log::silent(&control),
            &control,
        )
        .unwrap();
        let mut out = vec![];
        let mut sink =
            |bytes: &[u8]| std::io::Write::write_all(&mut out, bytes).map_err(|_| unreachable!());
        text::write_system(&ring, &AnyList::Rational(basis), &mut sink, &control).unwrap();
        String::from_utf8(out).unwrap()
    }

    /// Systems that change modulo the unlucky primes, with their bases: a false unit ideal, a false zero
    /// reduction, and a vanishing coefficient.
    fn traps() -> [(String, String); 3] {
        let n: u128 = UNLUCKY.iter().map(|&p| u128::from(p)).product();
        let m = n + 1;
        [
            (format!("x+y, x+{m}*y-1"), format!("y-1/{n},\nx+1/{n}")),
            (format!("x^2+y^2, x^2+{m}*y^2"), "y^2,\nx^2".to_string()),
            (format!("x-y-{m}, y-z+1"), format!("y-z+1,\nx-z-{n}")),
        ]
        .map(|(input, basis)| (format!("x,y,z\n0\n{input}"), format!("x,y,z\n0\n{basis}\n")))
    }

    #[test]
    fn unlucky_primes_are_outvoted_wherever_they_come() {
        let [a, b, c] = UNLUCKY;
        let lucky = [1073741827, 1073741831];
        for (system, basis) in traps() {
            for planted in [
                &[a][..],
                &[lucky[0], a],
                &[a, lucky[0], b, lucky[1]],
                &[lucky[0], lucky[1], a, b, c],
            ] {
                assert_eq!(solve(&system, planted, Assurance::Probable), basis);
            }
        }
    }

    #[test]
    fn certifying_sees_through_unlucky_primes_that_agree() {
        for (system, basis) in traps() {
            assert_ne!(solve(&system, &UNLUCKY, Assurance::Probable), basis);
            assert_eq!(solve(&system, &UNLUCKY, Assurance::Proved), basis);
        }
    }
}
