//! Bases over the rationals, from bases modulo many primes.

mod cancel;
mod certificate;
mod election;
mod exact;
mod lift;
mod primes;
mod remainders;

pub(crate) use certificate::certify;
pub(crate) use election::Election;
pub(crate) use exact::{is_groebner, normal_forms};
pub(crate) use primes::Primes;

use crate::control::{Control, Counter, Log, Phase};
use crate::engine::{self, Problem, Tape};
use crate::error::{Error, ErrorKind, Result, Retry};
use crate::field::PrimeField;
use crate::matrix::Trace;
use crate::poly::List;
use lift::{Lift, has_image};
use num_rational::BigRational;

/// How often the work starts from a fresh prime. Even if one prime in ten is unlucky, all of these starts fail
/// less than once in 10^18 times.
const MOST_STARTS: usize = 32;

pub(crate) fn basis(
    problem: &Problem,
    input: &List<BigRational>,
    seed: u64,
    certified: bool,
    log: &mut Log,
    control: &Control,
) -> Result<List<BigRational>> {
    lifted_basis(problem, input, &mut Primes::new(seed, input, control)?, certified, log, control)
}

fn lifted_basis(
    problem: &Problem,
    input: &List<BigRational>,
    primes: &mut Primes,
    certified: bool,
    log: &mut Log,
    control: &Control,
) -> Result<List<BigRational>> {
    let mut problem = *problem;
    for _ in 0..MOST_STARTS {
        log.steps.clear();
        if let Some(candidate) = learn_and_lift(&problem, input, primes, log, control)? {
            if !certified || certify(&problem, input, &candidate, primes, control)? {
                return Ok(candidate);
            }
            // The fault may lie with generators that were wrongly taken for a basis.
            problem.known = 0;
        }
        log.audible = false;
    }
    let message = format!("no basis came of {MOST_STARTS} starts from different primes: try another seed");
    Err(Error::new(ErrorKind::Internal, message))
}

/// Learns the run at one prime and repeats its useful rows at others. Those cannot show that the first
/// prime was unlucky, so the result must also agree with a run of all rows at a prime that had no part in it.
fn learn_and_lift(
    problem: &Problem,
    input: &List<BigRational>,
    primes: &mut Primes,
    log: &mut Log,
    control: &Control,
) -> Result<Option<List<BigRational>>> {
    let (mut traces, (field, image)) = (control.buf(), primes.next_image(input, control)?);
    let first = engine::basis(problem, &image, field, &mut Tape::Record(&mut traces), log, control)?;
    let shape = first.shape.clone();
    control.advance(Phase::Lifting, 0, first.len());
    let repeat = |traces: &[Option<Trace>], (field, image): &(PrimeField, List<u64>)| match engine::basis(
        problem,
        image,
        *field,
        &mut Tape::Replay(traces),
        &mut Log::silent(control),
        control,
    ) {
        Err(error) if error.asks_for(Retry::OtherPrime) => Ok(None),
        outcome => outcome.map(|basis| basis.shape.same_as(&shape).then_some((*field, basis.coefficients))),
    };
    log.primes += 2;
    let Some((witness_field, witness)) = repeat(&traces, &primes.next_image(input, control)?)? else {
        return Ok(None);
    };
    traces.iter_mut().flatten().try_for_each(|trace| trace.prune(control))?;
    let (mut lift, mut agreeing, mut dissenting, mut refuted) =
        (Lift::new(first.shape.clone(), control), 1usize, 0, 0);
    let columns = log.steps.iter().map(|step| step[Counter::MatrixColumns] as usize).sum::<usize>();
    lift.add(field, first.coefficients, control)?;
    while dissenting <= agreeing && refuted < 2 {
        let threads = if columns < 1000 && agreeing < 64 { 1 } else { control.threads() };
        let mut images = control.buf();
        // An attempt to reconstruct costs the square of the primes, so they are spaced as that overtakes a run.
        let more = (agreeing * agreeing / (200 + columns)).clamp(agreeing / 16, agreeing / 2);
        for _ in 0..(1 + more).next_multiple_of(threads) {
            images.push(primes.next_image(input, control)?)?;
        }
        for wave in images.chunks(if threads == 1 { 1 } else { images.len() }) {
            for outcome in control.map(wave.iter(), |image| repeat(&traces, image))?.drain(..) {
                *(if outcome.is_some() { &mut agreeing } else { &mut dissenting }) += 1;
                outcome.map_or(Ok(()), |(field, coefficients)| lift.add(field, coefficients, control))?;
            }
        }
        log.primes += images.len();
        if let Some(candidate) = lift.attempt(control)? {
            if has_image(&candidate, witness_field, &witness, control)? {
                return Ok(Some(candidate));
            }
            refuted += 1;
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
    fn solve(system: &str, planted: &[u64], certified: bool) -> String {
        let control = Control::unlimited();
        let (ring, AnyList::Rational(input)) =
            text::read_system(system.as_bytes(), &Order::GrevLex, &control).unwrap()
        else {
            unreachable!()
        };
        let problem =
            Problem { order: ring.order(), algorithm: crate::Algorithm::Auto, known: 0, max_degree: None };
        let mut primes = Primes::new(0, &input, &control).unwrap();
        primes.candidates.extend(planted.iter().rev().copied()).unwrap();
        let basis =
            lifted_basis(&problem, &input, &mut primes, certified, &mut Log::silent(&control), &control)
                .unwrap();
        let mut out = vec![];
        let mut sink = |bytes: &[u8]| std::io::Write::write_all(&mut out, bytes).map_err(|_| unreachable!());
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
        let ([a, b, c], lucky) = (UNLUCKY, [1073741827, 1073741831]);
        for (system, basis) in traps() {
            for planted in
                [&[a][..], &[lucky[0], a], &[a, lucky[0], b, lucky[1]], &[lucky[0], lucky[1], a, b, c]]
            {
                assert_eq!(solve(&system, planted, false), basis);
            }
        }
    }

    #[test]
    fn certifying_sees_through_unlucky_primes_that_agree() {
        for (system, basis) in traps() {
            assert_ne!(solve(&system, &UNLUCKY, false), basis);
            assert_eq!(solve(&system, &UNLUCKY, true), basis);
        }
    }
}
