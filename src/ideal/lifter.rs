//! Lifting bases that were computed modulo primes elsewhere.

use super::{Basis, Ideal, Options};
use crate::control::{Log, Phase};
use crate::engine::Problem;
use crate::error::{Error, Result};
use crate::modular::{self, Bits, Election, Primes};
use crate::poly::AnyList;

use std::time::Instant;

/// Finds the basis of an ideal over the rationals from its bases modulo primes, given in any order.
///
/// ```
/// use f5c::{Ideal, Lifter, Options, Order};
///
/// let options = Options::new();
/// let ideal = Ideal::parse_system("x,y\n0\n3*x-y, y^2-1/7", &Order::GrevLex, &options)?;
/// let mut lifter = Lifter::new(&ideal, &options)?;
/// let basis = loop {
///     let image = lifter.next_image(&options)?.groebner(&options)?; // on any machine
///     lifter.add(image.ideal(), &options)?;
///     if let Some(basis) = lifter.basis(&options)? {
///         break basis;
///     }
/// };
/// assert_eq!(format!("{basis:?}"), "[x-1/3*y, y^2-1/7]");
/// # Ok::<(), f5c::Error>(())
/// ```
pub struct Lifter {
    ideal: Ideal,
    primes: Primes,
    election: Election,
}

impl Lifter {
    /// A lifter for the reduced basis of `ideal`. The seed of `options` decides the primes that it proposes.
    pub fn new(ideal: &Ideal, options: &Options) -> Result<Self> {
        let control = options.control(Phase::Lifting)?;
        let primes = Primes::new(options.seed, ideal.rational_list()?, &control)?;
        Ok(Self {
            ideal: ideal.clone(),
            primes,
            election: Election::new(&control)?,
        })
    }

    /// The generators modulo a prime that has not been proposed before. Their basis is what to [`Self::add`].
    pub fn next_image(&mut self, options: &Options) -> Result<Ideal> {
        let control = options.control(Phase::Lifting)?;
        let (field, list) =
            self.primes
                .next_image(self.ideal.rational_list()?, Bits::ThirtyOne, &control)?;
        let ring = self.ideal.ring();
        Ok(Ideal::new(&ring.over(field), AnyList::Prime(field, list)))
    }

    /// Takes the reduced basis modulo any prime below 2^64, proposed or not, in a ring with the same variables and order.
    /// A prime that was given before is ignored.
    pub fn add(&mut self, image: &Ideal, options: &Options) -> Result<()> {
        let ring = self.ideal.ring();
        let control = options.control(Phase::Lifting)?;
        match &*image.list {
            AnyList::Prime(field, list) if *image.ring() == ring.over(*field) => {
                self.election.add(*field, list, ring.order(), &control)
            }
            _ => Err(Error::invalid(
                "an image needs the ideal's variables and order, and the field of a prime below 2^64",
            )),
        }
    }

    /// The basis, once the images determine it and a further one confirms it; `None` until then. It is proved
    /// if `options` ask to certify, and otherwise probable.
    pub fn basis(&mut self, options: &Options) -> Result<Option<Basis>> {
        let start = Instant::now();
        let ring = self.ideal.ring();
        let control = options.control(Phase::Lifting)?;
        let Some(list) = self.election.result(&control)? else {
            return Ok(None);
        };
        let problem = Problem::new(ring.order().clone());
        let input = self.ideal.rational_list()?;
        if options.certify && !modular::certify(&problem, input, &list, &mut self.primes, &control)?
        {
            return Ok(None);
        }
        let log = Log {
            primes: self.election.primes(),
            ..Log::silent(&control)
        };
        Ok(Some(Basis::new(
            Ideal::new(ring, AnyList::Rational(list)),
            options.certify,
            log,
            start,
        )))
    }
}
