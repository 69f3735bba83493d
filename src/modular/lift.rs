//! From images of one shape to rationals, polynomial by polynomial.
//!
//! The coefficients of a polynomial, and often of its neighbours, have nearly the same denominator. Multiplied
//! by the denominator so far, most are integers and need no reconstruction, and half as many primes suffice.

use super::lowest_terms::move_to_lowest_terms;
use super::remainders::{Factor, ROOM, Remainders, Residues, Scaling};
use crate::control::{Buf, Charge, Control, Pace, Phase};
use crate::error::Result;
use crate::field::{Field, PrimeField, Rationals, integer_bytes, reconstruct_fraction};
use crate::poly::{List, Shape};
use num_bigint::BigUint;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use std::ops::Range;
use std::sync::Arc;

/// The bits of the modulus that a coefficient must leave unused to be believed.
const MARGIN: u64 = 32;

pub(super) struct Lift {
    pub shape: Arc<Shape>,
    residues: Residues,
    /// The coefficients of the polynomials that are done, and how many these are.
    coefficients: Buf<BigRational>,
    digits: Charge,
    done: usize,
    denominator: BigUint,
}

struct Attempt<'a> {
    residues: &'a Residues,
    remainders: Remainders,
    inverses: Buf<u64>,
    reciprocals: Buf<f64>,
    control: &'a Control,
}

/// A polynomial's coefficients, and the denominator to start the next from.
struct Lifted {
    coefficients: Buf<BigRational>,
    denominator: BigUint,
    _digits: Charge,
}

impl Attempt<'_> {
    fn weights(&self, denominator: &BigUint) -> Result<Buf<Factor>> {
        let moduli = &self.residues.moduli;
        let mut residues = self.control.buf();
        self.remainders.residues(
            denominator,
            Scaling::None,
            moduli,
            &mut residues,
            &mut self.control.pace(),
        )?;
        let weight = |index: usize| {
            let p = moduli[index];
            Factor::new(
                PrimeField { p }.product(residues[index], self.inverses[index]),
                p,
            )
        };
        self.control.collect((0..moduli.len()).map(weight))
    }

    /// A coefficient times the denominator that is in the weights, as a fraction.
    fn coefficient(
        &self,
        term: usize,
        weights: &[Factor],
        weighted: &mut [u64],
        room: &mut [u64; ROOM],
        pace: &mut Pace,
    ) -> Result<Option<BigRational>> {
        let modulus = &self.remainders.modulus;
        for ((weighted, weight), values) in weighted
            .iter_mut()
            .zip(weights)
            .zip(self.residues.values.iter())
        {
            *weighted = weight.times(values[term]);
        }
        // The sum is this many times the modulus, give or take the number sought.
        let multiple: f64 = weighted
            .iter()
            .zip(self.reciprocals.iter())
            .map(|(&value, scale)| value as f64 * scale)
            .sum();
        let centred = self
            .remainders
            .combine(weighted, (multiple + 0.5) as u64, room, pace)?;
        if centred.bits() + MARGIN < modulus.bits() {
            return Ok((!centred.is_zero()).then(|| BigRational::from_integer(centred)));
        }
        let Some((numerator, factor)) =
            reconstruct_fraction(centred.magnitude(), modulus, MARGIN as usize, pace)?
        else {
            return Ok(None);
        };
        // A common factor is a prime whose residue is wrong, and must not enter the denominator.
        Rationals::fraction(
            if centred.is_negative() {
                -numerator
            } else {
                numerator
            },
            factor.into(),
            pace,
        )
        .map(Some)
    }

    fn polynomial(&self, terms: Range<usize>, mut denominator: BigUint) -> Result<Option<Lifted>> {
        let control = self.control;
        let mut pace = self.control.pace();
        let mut bytes = 0usize;
        let mut weights = self.weights(&denominator)?;
        let mut weighted = control.filled(self.inverses.len(), 0)?;
        let room = &mut [0; ROOM];
        let mut coefficients = control.buf();
        let mut numerators = control.buf();
        let mut digits = control.charge();
        for term in terms {
            let mut scaled = self.coefficient(term, &weights, &mut weighted, room, &mut pace)?;
            if scaled.is_none() && !denominator.is_one() {
                // The denominator so far may have nothing to do with this coefficient's.
                move_to_lowest_terms(
                    &mut numerators,
                    &std::mem::replace(&mut denominator, BigUint::one()),
                    &mut coefficients,
                    control,
                )?;
                weights = self.weights(&denominator)?;
                scaled = self.coefficient(term, &weights, &mut weighted, room, &mut pace)?;
            }
            let Some((numerator, factor)) = scaled.map(BigRational::into_raw) else {
                return Ok(None);
            };
            if !factor.is_one() {
                move_to_lowest_terms(&mut numerators, &denominator, &mut coefficients, control)?;
                denominator *= factor.magnitude();
                weights = self.weights(&denominator)?;
            }
            bytes += integer_bytes(&numerator) + denominator.bits() as usize / 8 + 32;
            digits.raise_to(bytes.next_multiple_of(4096))?;
            numerators.push(numerator)?;
        }
        let denominator =
            move_to_lowest_terms(&mut numerators, &denominator, &mut coefficients, control)?;
        Ok(Some(Lifted {
            coefficients,
            denominator,
            _digits: digits,
        }))
    }
}

impl Lift {
    pub fn new(shape: Arc<Shape>, control: &Control) -> Self {
        let coefficients = control.buf();
        let digits = control.charge();
        Self {
            shape,
            residues: Residues::new(control),
            coefficients,
            digits,
            done: 0,
            denominator: BigUint::one(),
        }
    }

    pub fn add(
        &mut self,
        field: PrimeField,
        coefficients: Buf<u64>,
        control: &Control,
    ) -> Result<()> {
        self.residues.add(field, coefficients, control)
    }

    /// Goes on from the first polynomial that is not done. Once all are, it gives them and starts afresh.
    pub fn attempt(&mut self, control: &Control) -> Result<Option<List<BigRational>>> {
        let residues = &self.residues;
        if residues.moduli.is_empty() {
            return Ok(None);
        }
        let remainders = Remainders::new(&residues.moduli, control)?;
        let mut inverses = control.buf();
        let mut pace = control.pace();
        remainders.residues(
            &BigUint::one(),
            Scaling::ByCofactor,
            &residues.moduli,
            &mut inverses,
            &mut pace,
        )?;
        for (cofactor, &p) in inverses.iter_mut().zip(residues.moduli.iter()) {
            pace.tick(300)?;
            *cofactor = PrimeField { p }.reciprocal(*cofactor);
        }
        let attempt = Attempt {
            residues,
            remainders,
            inverses,
            reciprocals: control.collect(residues.moduli.iter().map(|&p| 1.0 / p as f64))?,
            control,
        };
        self.coefficients
            .reserve(self.shape.terms.len() - self.coefficients.len())?;
        let mut wave = 1;
        while self.done < self.shape.len() {
            control.advance(Phase::Lifting, self.done, self.shape.len());
            let polynomials = self.done..self.shape.len().min(self.done + wave);
            let shape = &self.shape;
            let denominator = &self.denominator;
            let mut lifted = control.map(polynomials, |polynomial| {
                attempt.polynomial(shape.range(polynomial), denominator.clone())
            })?;
            for lifted in lifted.drain(..) {
                let Some(mut lifted) = lifted else {
                    return Ok(None);
                };
                self.digits.add(
                    lifted
                        .coefficients
                        .iter()
                        .map(|value| Rationals.heap_bytes(value))
                        .sum(),
                )?;
                self.coefficients.extend(lifted.coefficients.drain(..))?;
                self.done += 1;
                self.denominator = lifted.denominator;
            }
            wave = if self.shape.range(self.done - 1).len() * residues.moduli.len() < 256 {
                1
            } else {
                control.threads()
            };
        }
        self.done = 0;
        self.denominator = BigUint::one();
        let digits = std::mem::replace(&mut self.digits, control.charge());
        Ok(Some(List {
            shape: self.shape.clone(),
            coefficients: self.coefficients.take(),
            _digits: digits,
        }))
    }
}

/// Whether a list of the same shape is the image of `candidate`.
pub(super) fn has_image(
    candidate: &List<BigRational>,
    field: PrimeField,
    image: &[u64],
    control: &Control,
) -> Result<bool> {
    let mut pace = control.pace();
    for (value, &residue) in candidate.coefficients.iter().zip(image) {
        pace.tick(Rationals.heap_bytes(value))?;
        if field.of_integer(value.numer())
            != field.product(residue, field.of_integer(value.denom()))
        {
            return Ok(false);
        }
    }
    Ok(true)
}
