//! Operations over a field of rational functions, from their values at points.
//!
//! The operation is recorded at one random point, replayed whole at a witness, and then replayed without the work
//! that came to nothing at as many points as `functions` asks for. A point where it takes another course is
//! unlucky, as a prime can be. Over Q all this is done modulo primes, and the functions' coefficients are lifted.

use super::functions::{Probe, Structure};
use super::images::{ImageField, Learned, image};
use super::rival::Rival;
use super::sparse::{random_point, unlucky};
use crate::control::{Buf, Control, Log, Phase};
use crate::engine::{Operation, Recording, Univariate};
use crate::error::Result;
use crate::field::{Field, Fraction, Polynomial, PrimeField, Tower};
use crate::modular::waves::{Images, lift_in_waves};
use crate::modular::{Bits, Primes};
use crate::poly::List;
use crate::random::Random;
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::Zero;

/// Points come from a field of at least 2 to this power elements, unless the prime is too large to be extended.
const FIELD_BITS: u32 = 40;

/// The tail of a monic irreducible polynomial whose root gives a small prime field enough points.
pub(super) fn modulus_for_points(base: PrimeField, control: &Control) -> Result<Buf<u64>> {
    let ring = Univariate {
        field: base,
        control,
    };
    let size = base.cardinality().expect("the field is finite");
    let degree = (1..)
        .find(|&degree| u128::from(base.p).pow(degree) >> FIELD_BITS > 0)
        .expect("powers grow");
    let mut random = Random::new(0);
    loop {
        let mut monic = random_point(degree as usize, base, &mut random, control)?;
        monic.push(1)?;
        if ring.proper_factor(&monic, &size)?.is_none() {
            monic.pop();
            return Ok(monic);
        }
    }
}

pub(super) struct Task<'a, O> {
    pub operation: &'a O,
    pub input: &'a List<Fraction>,
    pub tower: &'a Tower,
    pub rival: &'a Rival<'a>,
}

/// An operation that has been learned, and the result of a whole run at another point.
struct Start<'a, O, F: ImageField> {
    learned: Learned<'a, O>,
    structure: Structure,
    witness_field: F,
    witness_point: Buf<F::Element>,
    witness: Buf<F::Element>,
}

impl<'a, O: Operation, F: ImageField> Start<'a, O, F> {
    fn new(
        task: &Task<'a, O>,
        [field, witness_field]: [F; 2],
        random: &mut Random,
        log: &mut Log,
        control: &Control,
    ) -> Result<Self> {
        let Task {
            operation,
            input,
            tower,
            rival,
        } = *task;
        let parameters = tower.parameters.len();
        let point = random_point(parameters, field, random, control)?;
        let (first, recording) = Recording::make(
            operation,
            &image(input, tower, &point, field, control)?,
            field,
            log,
            control,
        )?;
        control.advance(Phase::Lifting, 0, first.len());
        let mut learned = Learned {
            operation,
            input,
            tower,
            recording,
            output: first.shape,
        };
        let witness_point = random_point(parameters, witness_field, random, control)?;
        let witness = learned.replay(&witness_point, witness_field, control)?;
        learned.recording.prune(control)?;
        let structure = Structure::survey(
            parameters,
            Probe {
                at: &|point| learned.replay(point, field, control),
                pause: &|| rival.pause(control),
            },
            Univariate { field, control },
            random,
        )?;
        Ok(Self {
            learned,
            structure,
            witness_field,
            witness_point,
            witness,
        })
    }

    fn interpolate(
        &self,
        field: F,
        rival: Option<&Rival>,
        random: &mut Random,
        control: &Control,
    ) -> Result<List<F::Element>> {
        self.structure.interpolate(
            Probe {
                at: &|point| self.learned.replay(point, field, control),
                pause: &|| rival.map_or(Ok(()), |rival| rival.pause(control)),
            },
            Univariate { field, control },
            random,
        )
    }

    /// The result whose coefficients are the fractions of these polynomials.
    fn assemble(
        &self,
        pair: impl Fn([usize; 2]) -> Result<[Polynomial; 2]>,
        control: &Control,
    ) -> Result<List<Fraction>> {
        let tower = self.learned.tower;
        let values = self.structure.fractions().map(|indices| {
            let [numerator, denominator] = pair(indices)?;
            tower.of_coprime(numerator, &denominator, &mut control.pace())
        });
        List::collect(self.learned.output.clone(), values, tower, control)
    }

    fn confirms(&self, candidate: &List<Fraction>, control: &Control) -> Result<bool> {
        let values = image(
            candidate,
            self.learned.tower,
            &self.witness_point,
            self.witness_field,
            control,
        )?;
        Ok(values.coefficients[..] == self.witness[..])
    }
}

/// One start in a positive characteristic, with points from `field`.
pub(super) fn interpolate<F: ImageField>(
    task: &Task<impl Operation>,
    field: F,
    random: &mut Random,
    log: &mut Log,
    control: &Control,
) -> Result<Option<List<Fraction>>> {
    let start = Start::new(task, [field; 2], random, log, control)?;
    let flat = start.interpolate(field, Some(task.rival), random, control)?;
    let polynomial = |index: usize| {
        let residue = |(_, value)| {
            let mut coordinates = field.coordinates_of(value).into_iter();
            let constant: Option<BigUint> = coordinates.next();
            constant
                .filter(|_| coordinates.all(|higher| higher.is_zero()))
                .map(BigInt::from)
        };
        let residues: Option<Vec<BigInt>> = flat.terms(index).map(residue).collect();
        Ok(flat.in_parameters(index, residues.ok_or_else(unlucky)?))
    };
    let candidate = start.assemble(
        |[numerator, denominator]| Ok([polynomial(numerator)?, polynomial(denominator)?]),
        control,
    )?;
    Ok(start.confirms(&candidate, control)?.then_some(candidate))
}

/// One start in characteristic 0.
pub(super) fn interpolate_and_lift(
    task: &Task<impl Operation>,
    primes: &mut Primes,
    log: &mut Log,
    control: &Control,
) -> Result<Option<List<Fraction>>> {
    // Each prime takes many points, so the primes are large.
    let fields = [
        primes.next(Bits::SixtyThree, control)?,
        primes.next(Bits::SixtyThree, control)?,
    ];
    let seed = primes.next_word()?;
    let random = &mut Random::new(seed);
    let start = Start::new(task, fields, random, log, control)?;
    let first = start.interpolate(fields[0], Some(task.rival), random, control)?;
    let shape = first.shape.clone();
    let assemble = |flat: &List<BigRational>| {
        start.assemble(|indices| flat.integral_pair(indices, control), control)
    };
    let images = Images {
        at: &|field: PrimeField| {
            // These primes run side by side, so the rival gets no more turns.
            let flat = start.interpolate(field, None, &mut Random::new(seed ^ field.p), control)?;
            flat.shape
                .same_as(&shape)
                .then_some(flat.coefficients)
                .ok_or_else(unlucky)
        },
        is_confirmed: &|flat| start.confirms(&assemble(flat)?, control),
        bits: [Bits::SixtyThree; 2],
    };
    lift_in_waves((fields[0], first), &images, primes, log, control)?
        .map(|flat| assemble(&flat))
        .transpose()
}
