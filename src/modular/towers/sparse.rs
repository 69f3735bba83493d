//! Sparse interpolation of polynomials in the parameters, after Ben-Or and Tiwari.
//!
//! At the points `start * ratio^i`, each monomial is a geometric sequence. So a polynomial of `T` terms obeys a
//! recurrence of order `T`, whose roots are its monomials at `ratio`, and whose weights are its terms at `start`.
//! Multiplying one coordinate of `start` by a `twist` multiplies each weight by a power of that, which gives the
//! exponents without a discrete logarithm. Once the monomials are known, `T` points are enough.

use crate::control::{Buf, Control};
use crate::engine::{Dense, Univariate, matrix_product};
use crate::error::{Error, Result, Retry};
use crate::matrix::FiniteField;
use crate::poly::ExponentVectors;
use crate::random::Random;
use std::ops::RangeInclusive;
use std::sync::OnceLock;

/// All monomials of the degrees are taken as candidates if they are at most so many times the points so far.
const DENSE_FACTOR: f64 = 3.0;

pub(super) fn unlucky() -> Error {
    Error::retry(Retry::OtherPrime)
}

/// The parameter that is twisted, if any.
pub(super) type Track = Option<usize>;

/// By point, a value for each of some polynomials.
pub(super) type Rows<C> = Buf<Buf<C>>;

/// Gives the rows at the first so many points of a track.
pub(super) type Source<'a, C> = &'a mut dyn FnMut(Track, usize) -> Result<Rows<C>>;

/// Polynomials with the same monomials.
pub(super) struct Interpolated<C> {
    pub monomials: ExponentVectors,
    /// By monomial and then by polynomial.
    pub coefficients: Rows<C>,
}

pub(super) struct Tracks<'c, F: FiniteField> {
    ring: Univariate<'c, F>,
    start: Buf<F::Element>,
    ratio: Buf<F::Element>,
    twist: F::Element,
    seed: u64,
}

/// What has been computed at the points of each track.
pub(super) struct Samples<T>(Buf<Buf<T>>);

impl<T: Send> Samples<T> {
    pub fn new(parameters: usize, control: &Control) -> Result<Self> {
        control
            .collect((0..=parameters).map(|_| control.buf()))
            .map(Self)
    }

    pub fn first<F: FiniteField>(
        &mut self,
        count: usize,
        track: Track,
        tracks: &Tracks<F>,
        sample: impl Fn(Buf<F::Element>) -> Result<T> + Sync,
    ) -> Result<&mut [T]> {
        let known = &mut self.0[track.map_or(0, |parameter| parameter + 1)];
        let mut new = tracks.ring.control.map(known.len()..count, |index| {
            sample(tracks.point(track, index)?)
        })?;
        known.extend(new.drain(..))?;
        Ok(&mut known[..count])
    }
}

pub(super) fn random_point<F: FiniteField>(
    len: usize,
    field: F,
    random: &mut Random,
    control: &Control,
) -> Result<Buf<F::Element>> {
    control.collect((0..len).map(|_| field.random(random)))
}

/// The number of monomials whose degrees are in a range.
fn dense_count(parameters: usize, degrees: &RangeInclusive<u32>) -> f64 {
    let of_degree = |degree: u32| {
        (1..parameters).fold(1.0, |count, i| {
            count * (f64::from(degree) + i as f64) / i as f64
        })
    };
    degrees.clone().map(of_degree).sum()
}

fn all_monomials(
    parameters: usize,
    degrees: RangeInclusive<u32>,
    control: &Control,
) -> Result<ExponentVectors> {
    let mut monomials = ExponentVectors::new(parameters, control);
    for degree in degrees {
        let mut exponents = control.filled(parameters, 0)?;
        exponents[0] = degree;
        monomials.push(&exponents)?;
        // One unit moves on from the first parameter that has any, and the rest of that go back to the start.
        while let Some(first) = exponents[..parameters - 1]
            .iter()
            .position(|&exponent| exponent > 0)
        {
            exponents[first + 1] += 1;
            exponents[0] = std::mem::take(&mut exponents[first]) - 1;
            monomials.push(&exponents)?;
        }
    }
    Ok(monomials)
}

impl<'c, F: FiniteField> Tracks<'c, F> {
    pub fn new(parameters: usize, ring: Univariate<'c, F>, random: &mut Random) -> Result<Self> {
        let Univariate { field, control } = ring;
        Ok(Self {
            ring,
            start: random_point(parameters, field, random, control)?,
            ratio: random_point(parameters, field, random, control)?,
            twist: field.random(random),
            seed: random.next(),
        })
    }

    fn point(&self, track: Track, index: usize) -> Result<Buf<F::Element>> {
        let Univariate { field, control } = self.ring;
        let mut pace = control.pace();
        let mut point = control.buf();
        for (parameter, (&start, &ratio)) in self.start.iter().zip(self.ratio.iter()).enumerate() {
            let exponents = [index as u32, (track == Some(parameter)).into()];
            point.push(field.times_powers(
                start,
                &[ratio, self.twist],
                &exponents,
                &mut pace,
            )?)?;
        }
        Ok(point)
    }

    /// The weights of geometric sequences with these ratios, whose sums are the columns of the rows.
    fn weights(&self, ratios: &[F::Element], rows: &Rows<F::Element>) -> Result<Rows<F::Element>> {
        let lagrange = self.ring.lagrange_basis(ratios)?.ok_or_else(unlucky)?;
        matrix_product(&lagrange, rows, self.ring.field, self.ring.control)
    }

    /// One random combination of the polynomials, as rows of one value.
    fn combined(
        &self,
        track: Track,
        count: usize,
        source: Source<F::Element>,
    ) -> Result<Rows<F::Element>> {
        let Univariate { field, control } = self.ring;
        let rows = source(track, count)?;
        let mut random = Random::new(self.seed);
        let mut factors = control.buf();
        for _ in 0..rows.first().map_or(0, |row| row.len()) {
            factors.push(control.collect([field.random(&mut random)])?)?;
        }
        matrix_product(&rows, &factors, field, control)
    }

    /// The ratios of the geometric sequences that add up to these values, if the values are enough to tell.
    fn ratios(&self, values: &Rows<F::Element>) -> Result<Option<Buf<F::Element>>> {
        let Univariate { field, control } = self.ring;
        let mut modulus: Dense<F> = control.filled(values.len(), field.small(0))?;
        modulus.push(field.small(1))?;
        let series = self
            .ring
            .trimmed(control.collect(values.iter().map(|row| row[0]))?);
        let Some([_, mut recurrence]) = self.ring.reconstruct(&modulus, series)? else {
            return Ok(None);
        };
        recurrence.reverse();
        let order = recurrence.len() - 1;
        let size = field.cardinality().expect("the field is finite");
        let roots = self
            .ring
            .roots(self.ring.monic(self.ring.trimmed(recurrence))?, &size)?;
        Ok((roots.len() == order).then_some(roots))
    }

    fn monomials_of(
        &self,
        ratios: &[F::Element],
        most: u32,
        source: Source<F::Element>,
    ) -> Result<ExponentVectors> {
        let Univariate { field, control } = self.ring;
        let mut monomials = ExponentVectors::new(self.start.len(), control);
        for _ in ratios {
            monomials.push_one()?;
        }
        let plain = self.weights(ratios, &self.combined(None, ratios.len(), source)?)?;
        let mut pace = control.pace();
        for parameter in 0..self.start.len() {
            let twisted = self.weights(
                ratios,
                &self.combined(Some(parameter), ratios.len(), source)?,
            )?;
            for ((monomial, plain), twisted) in
                monomials.ids().zip(plain.iter()).zip(twisted.iter())
            {
                let exponent = &mut monomials.get_mut(monomial)[parameter];
                let mut weight = plain[0];
                while weight != twisted[0] {
                    if *exponent == most {
                        return Err(unlucky());
                    }
                    *exponent += 1;
                    weight = field.mul(&weight, &self.twist, &mut pace)?;
                }
            }
        }
        Ok(monomials)
    }

    /// Monomials that include those of all the polynomials.
    fn candidates(
        &self,
        degrees: RangeInclusive<u32>,
        source: Source<F::Element>,
    ) -> Result<ExponentVectors> {
        let dense = dense_count(self.start.len(), &degrees);
        let mut count = 4;
        while dense > DENSE_FACTOR * count as f64 {
            if let Some(ratios) = self.ratios(&self.combined(None, count, source)?)? {
                return self.monomials_of(&ratios, *degrees.end(), source);
            }
            count += count / 2;
        }
        all_monomials(self.start.len(), degrees, self.ring.control)
    }

    /// Polynomials whose terms have degrees in a range. Their monomials are found and noted, unless they are known.
    pub fn interpolate(
        &self,
        known: &OnceLock<ExponentVectors>,
        degrees: RangeInclusive<u32>,
        source: Source<F::Element>,
    ) -> Result<Interpolated<F::Element>> {
        let Univariate { field, control } = self.ring;
        let candidates = match known.get() {
            Some(monomials) => monomials.copy(control)?,
            None => self.candidates(degrees, source)?,
        };
        let mut pace = control.pace();
        let mut ratios = control.buf();
        for monomial in candidates.iter() {
            ratios.push(field.times_powers(field.small(1), &self.ratio, monomial, &mut pace)?)?;
        }
        let mut monomials = ExponentVectors::new(self.start.len(), control);
        let mut coefficients = control.buf();
        for (monomial, mut row) in candidates.iter().zip(
            self.weights(&ratios, &source(None, ratios.len())?)?
                .drain(..),
        ) {
            if row.iter().all(|weight| field.is_zero(weight)) {
                continue;
            }
            let at_start = field.times_powers(field.small(1), &self.start, monomial, &mut pace)?;
            self.ring.divide_each(&mut row, &at_start)?;
            monomials.push(monomial)?;
            coefficients.push(row)?;
        }
        if known.get().is_none() {
            let noted = monomials.copy(control)?;
            known.get_or_init(|| noted);
        }
        Ok(Interpolated {
            monomials,
            coefficients,
        })
    }
}
