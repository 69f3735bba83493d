//! Results over the rationals, from results modulo many primes. `towers` does the like for the other fields, and
//! `domain` is the one interface to them all.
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
mod domain;
mod election;
mod exact;
mod lift;
mod lowest_terms;
mod primes;
mod remainders;
mod running_sum;
mod substitution;
mod towers;
mod waves;

pub(crate) use certificate::certify;
pub(crate) use domain::{Assurance, Domain, Request};
pub(crate) use election::Election;
pub(crate) use primes::{Bits, Primes};
pub(crate) use substitution::gives_solutions;
pub(crate) use towers::{ImageField, image, packed, preimages, require_field, with_packed};

use crate::control::{Control, Log, Phase};
use crate::engine::{Operation, Problem, Recording};
use crate::error::{Error, Result, Retry};
use crate::field::PrimeField;
use crate::matrix::kernel::has_ifma;
use crate::poly::List;
use lift::has_image;
use num_rational::BigRational;
use waves::{Images, first_success, lift_in_waves};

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

/// The sizes of the primes that a recording is best replayed at: the next, and all later ones.
fn bits_for(recording: &Recording) -> [Bits; 2] {
    if recording.is_term_by_term() {
        // A large prime takes longer to find than a tiny run takes, and most tiny runs need only one more.
        [Bits::ThirtyOne, Bits::SixtyThree]
    } else if recording.is_on_matrices() && has_ifma() {
        [Bits::ThirtyOne, Bits::Fifty]
    } else {
        [Bits::ThirtyOne; 2]
    }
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
    let (first, mut recording) = Recording::make(operation, &image, field, log, control)?;
    control.advance(Phase::Lifting, 0, first.len());
    let shape = first.shape.clone();
    let replay = |recording: &Recording, field: PrimeField| {
        let unlucky = || Error::retry(Retry::OtherPrime);
        let image = input.modulo(field, control)?.ok_or_else(unlucky)?;
        let result = recording.replay(operation, &image, field, control)?;
        result
            .shape
            .same_as(&shape)
            .then_some(result.coefficients)
            .ok_or_else(unlucky)
    };
    let witness_field = primes.next(Bits::ThirtyOne, control)?;
    let witness = replay(&recording, witness_field)?;
    recording.prune(control)?;
    let images = Images {
        at: &|field| replay(&recording, field),
        is_confirmed: &|candidate| has_image(candidate, witness_field, &witness, control),
        bits: bits_for(&recording),
    };
    lift_in_waves((field, first), &images, primes, log, control)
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
        let (ring, AnyList::Rational(input)) = text::read_system(
            system.as_bytes(),
            &Order::GrevLex,
            |_, _, _| unreachable!(),
            &control,
        )
        .unwrap() else {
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
