//! The Hilbert series of a monomial ideal, by Bigatti's pivot algorithm.
//!
//! The numerator of an ideal is that of its sum with a pivot, plus `t^deg(pivot)` times that of its colon by the
//! pivot. Splitting so ends in ideals whose generators are coprime, and whose numerators are products of `1 - t^d`.

use super::{MonomialId, Shape, Space, Table, TermOrder};
use crate::control::{Buf, Charge, Control, Pace};
use crate::error::{Error, Result};
use crate::field::integer_bytes;
use crate::index::IdVec;
use num_bigint::BigInt;
use num_traits::{One, Zero};
use std::cmp::Reverse;
use std::num::Wrapping;
use std::ops::{AddAssign, Neg};

/// A product of so many factors `1 - t^d` has coefficients that fit a word.
const FEW_FACTORS: usize = 62;

/// Terms of increasing degree, none of them zero.
type Terms<C> = Buf<(u64, C)>;

/// A numerator modulo 2^64.
pub(crate) type WrappedNumerator = Terms<Wrapping<i64>>;

trait Coefficient: Clone + Zero + One + AddAssign + Neg<Output = Self> {}

impl<C: Clone + Zero + One + AddAssign + Neg<Output = C>> Coefficient for C {}

/// The product of `1 - t^degree`.
fn expand<C: Coefficient>(degrees: &[u64], control: &Control, pace: &mut Pace) -> Result<Terms<C>> {
    let mut product = control.collect([(0u64, C::one())])?;
    let mut next = control.buf();
    let mut digits = control.charge();
    for &degree in degrees {
        // A coefficient has at most a bit for each factor.
        digits.raise_to(2 * product.len() * (degrees.len() / 8))?;
        let mut unshifted = product.iter().peekable();
        for (own, coefficient) in product.iter() {
            pace.tick(8 + degrees.len())?;
            let shifted = own.checked_add(degree).ok_or_else(Error::degree_overflow)?;
            while let Some(lower) = unshifted.next_if(|term| term.0 < shifted) {
                next.push(lower.clone())?;
            }
            let mut sum = -coefficient.clone();
            if let Some(like) = unshifted.next_if(|term| term.0 == shifted) {
                sum += like.1.clone();
            }
            if !sum.is_zero() {
                next.push((shifted, sum))?;
            }
        }
        std::mem::swap(&mut product, &mut next);
        next.clear();
    }
    Ok(product)
}

/// Terms in any sequence, with like ones added.
struct Total<C> {
    degrees: Table,
    coefficients: IdVec<MonomialId, C>,
}

impl<C: Coefficient> Total<C> {
    fn new(control: &Control) -> Result<Self> {
        Ok(Self {
            degrees: Table::new(1, control)?,
            coefficients: control.buf().into(),
        })
    }

    fn add(&mut self, shift: u64, degree: u64, coefficient: C, control: &Control) -> Result<()> {
        let degree = shift
            .checked_add(degree)
            .ok_or_else(Error::degree_overflow)?;
        let id = self.degrees.intern(&[degree], control)?;
        self.coefficients.resize(self.degrees.len(), C::zero())?;
        self.coefficients[id] += coefficient;
        Ok(())
    }

    fn into_terms(mut self, control: &Control) -> Result<Terms<C>> {
        let degrees = self.degrees.monomials.flat().iter().copied();
        let mut terms = control.collect(degrees.zip(self.coefficients.drain(..)))?;
        terms.retain(|term| !term.1.is_zero());
        control.sort(&mut terms, &|a, b| a.0.cmp(&b.0))?;
        Ok(terms)
    }
}

/// An ideal that is still to be split. Its numerator counts times `t^shift` and times the first `factors`.
#[derive(Clone, Copy)]
struct Branch {
    /// Its generators lie from here to the end of the stack.
    start: usize,
    shift: u64,
    factors: usize,
}

/// The memory of the pivot algorithm.
pub(crate) struct Splitter {
    /// The exponent vectors of the generators of the waiting branches.
    stack: Buf<u32>,
    branches: Buf<Branch>,
    /// The degrees of the generators that have been found coprime to all others on the way to the current branch.
    factors: Buf<u64>,
    /// The generators of the current branch, and by variable how many of them have it.
    current: Buf<u32>,
    occurrences: Buf<u32>,
    /// The generators that have the pivot's variable: its exponent, and where each starts.
    with_pivot: Buf<(u32, usize)>,
    supports: Buf<u64>,
}

impl Splitter {
    pub fn new(control: &Control) -> Self {
        Self {
            stack: control.buf(),
            branches: control.buf(),
            factors: control.buf(),
            current: control.buf(),
            occurrences: control.buf(),
            with_pivot: control.buf(),
            supports: control.buf(),
        }
    }

    /// Makes a branch the current one, and moves its generators that are coprime to all others among the factors.
    fn open(&mut self, branch: Branch, weights: &[i32]) -> Result<()> {
        let generators = self.stack[branch.start..].chunks_exact(weights.len());
        self.occurrences.clear();
        self.occurrences.resize(weights.len(), 0)?;
        for generator in generators.clone() {
            for (count, &exponent) in self.occurrences.iter_mut().zip(generator) {
                *count += u32::from(exponent > 0);
            }
        }
        self.factors.truncate(branch.factors);
        self.current.clear();
        for generator in generators {
            let mut powers = generator.iter().zip(self.occurrences.iter());
            if powers.any(|(&exponent, &count)| exponent > 0 && count > 1) {
                self.current.extend_from_slice(generator)?;
            } else {
                let degrees = generator
                    .iter()
                    .zip(weights)
                    .map(|(&e, &w)| u64::from(e) * w as u64);
                self.factors.push(degrees.fold(0, u64::saturating_add))?;
            }
        }
        self.stack.truncate(branch.start);
        Ok(())
    }

    /// Pushes the generators of `current : variable^power`, without those that the division made redundant.
    fn push_colon(&mut self, variable: usize, power: u32, pace: &mut Pace) -> Result<()> {
        let variables = self.occurrences.len();
        let start = self.stack.len();
        // Only a generator that loses the variable altogether can come to divide another, and among those only
        // one that had more of it.
        self.with_pivot
            .sort_unstable_by_key(|&(exponent, _)| (exponent > power, Reverse(exponent)));
        let losing = self
            .with_pivot
            .partition_point(|&(exponent, _)| exponent <= power);
        let without = (0..self.current.len())
            .step_by(variables)
            .filter(|&place| self.current[place + variable] == 0);
        let places = self.with_pivot.iter().map(|&(_, place)| place);
        self.supports.clear();
        for place in places
            .clone()
            .take(losing)
            .chain(without)
            .chain(places.skip(losing))
        {
            pace.tick(2 * variables + self.supports.len())?;
            let generator = &self.current[place..][..variables];
            let end = self.stack.len();
            self.stack.extend_from_slice(generator)?;
            self.stack[end + variable] = generator[variable].saturating_sub(power);
            if generator[variable] > power {
                continue;
            }
            let (kept, divided) = self.stack[start..].split_at(end - start);
            let support = divided.iter().fold(0u64, |bits, &exponent| {
                bits.rotate_left(1) | u64::from(exponent > 0)
            });
            let divides = |(own, other): (&u64, &[u32])| {
                own & !support == 0 && other.iter().zip(divided).all(|(a, b)| a <= b)
            };
            if self
                .supports
                .iter()
                .zip(kept.chunks_exact(variables))
                .any(divides)
            {
                self.stack.truncate(end);
            } else if generator[variable] > 0 {
                self.supports.push(support)?;
            }
        }
        Ok(())
    }

    fn split(&mut self, shift: u64, weights: &[i32], pace: &mut Pace) -> Result<()> {
        let variables = weights.len();
        let variable = (0..variables)
            .max_by_key(|&v| self.occurrences[v])
            .unwrap_or(0);
        self.with_pivot.clear();
        let exponents = (0..self.current.len())
            .step_by(variables)
            .map(|place| (self.current[place + variable], place));
        self.with_pivot
            .extend(exponents.filter(|&(exponent, _)| exponent > 0))?;
        // The lower median is below the largest exponent or shared, so both branches are simpler.
        let median = (self.with_pivot.len() - 1) / 2;
        let power = self.with_pivot.select_nth_unstable(median).1.0;
        let factors = self.factors.len();

        let raised = shift
            .checked_add(u64::from(power) * weights[variable] as u64)
            .ok_or_else(Error::degree_overflow)?;
        self.branches.push(Branch {
            start: self.stack.len(),
            shift: raised,
            factors,
        })?;
        self.push_colon(variable, power, pace)?;

        self.branches.push(Branch {
            start: self.stack.len(),
            shift,
            factors,
        })?;
        for generator in self
            .current
            .chunks_exact(variables)
            .filter(|generator| generator[variable] < power)
        {
            self.stack.extend_from_slice(generator)?;
        }
        self.stack
            .extend((0..variables).map(|v| if v == variable { power } else { 0 }))
    }

    /// Calls `leaf` with each `shift` and `factors` for which the numerator of the quotient by the generators has the
    /// summand `t^shift` times the product of `1 - t^factor`.
    fn walk<G: IntoIterator<Item = u32>>(
        &mut self,
        generators: impl IntoIterator<Item = G>,
        weights: &[i32],
        control: &Control,
        mut leaf: impl FnMut(u64, &[u64], &mut Pace) -> Result<()>,
    ) -> Result<()> {
        let mut pace = control.pace();
        for generator in generators {
            pace.tick(weights.len())?;
            self.stack.extend(generator)?;
        }
        self.branches.push(Branch {
            start: 0,
            shift: 0,
            factors: 0,
        })?;
        while let Some(branch) = self.branches.pop() {
            pace.tick(100 + 2 * (self.stack.len() - branch.start))?;
            self.open(branch, weights)?;
            if self.current.is_empty() {
                leaf(branch.shift, &self.factors, &mut pace)?;
            } else {
                self.split(branch.shift, weights, &mut pace)?;
            }
        }
        Ok(())
    }

    /// The numerator of the quotient by the ideal that `generators` generate.
    pub fn wrapped_numerator<G: IntoIterator<Item = u32>>(
        &mut self,
        generators: impl IntoIterator<Item = G>,
        weights: &[i32],
        control: &Control,
    ) -> Result<WrappedNumerator> {
        let mut total = Total::new(control)?;
        self.walk(generators, weights, control, |shift, factors, pace| {
            for &(degree, coefficient) in expand(factors, control, pace)?.iter() {
                total.add(shift, degree, coefficient, control)?;
            }
            Ok(())
        })?;
        total.into_terms(control)
    }
}

/// The numerator of a Hilbert series over the product of `1 - t^weight`.
pub(crate) struct Numerator {
    pub terms: Terms<BigInt>,
    _digits: Charge,
}

/// The leads, with those of one component together.
fn leads_by_component<'a>(
    shape: &'a Shape,
    order: &TermOrder,
    control: &Control,
) -> Result<Buf<(u32, &'a [u32])>> {
    let component = |lead: &[u32]| order.slots.map_or(0, |slots| lead[slots.index()]);
    let mut leads = control.collect(shape.leads().map(|lead| (component(lead), lead)))?;
    control.sort(&mut leads, &|a, b| a.0.cmp(&b.0))?;
    Ok(leads)
}

/// What drives a run towards a basis with the same series: 1, less what the leads of each component take from it.
pub(crate) fn target(
    shape: &Shape,
    order: &TermOrder,
    control: &Control,
) -> Result<WrappedNumerator> {
    let weights = control.filled(order.variables, 1)?;
    let mut splitter = Splitter::new(control);
    let mut total = Total::new(control)?;
    total.add(0, 0, Wrapping(1), control)?;
    for alike in leads_by_component(shape, order, control)?.chunk_by(|a, b| a.0 == b.0) {
        let leads = alike.iter().map(|(_, lead)| lead.iter().copied());
        total.add(0, 0, Wrapping(-1), control)?;
        for &(degree, coefficient) in splitter.wrapped_numerator(leads, &weights, control)?.iter() {
            total.add(0, degree, coefficient, control)?;
        }
    }
    total.into_terms(control)
}

/// The Krull dimension of the quotient by the leads, or None if that is zero.
pub(crate) fn dimension(shape: &Shape, space: &Space, control: &Control) -> Result<Option<usize>> {
    let figures = Numerator::of_leads(shape, space, control)?.codimension_and_degree(control)?;
    Ok(figures.map(|(codimension, _)| space.variables() - codimension))
}

impl Numerator {
    /// The lowest degree in which two series differ.
    pub fn lowest_difference(&self, other: &Self) -> Option<u64> {
        let missing = |own: &Self, other: &Self| {
            own.terms
                .iter()
                .filter(|term| !other.terms.contains(term))
                .map(|term| term.0)
                .min()
        };
        missing(self, other)
            .into_iter()
            .chain(missing(other, self))
            .min()
    }

    /// With all variables of degree 1, and each component shifted.
    pub fn of_leads(shape: &Shape, space: &Space, control: &Control) -> Result<Self> {
        let weights = control.filled(space.variables(), 1)?;
        let leads = leads_by_component(shape, &space.order, control)?;
        let mut rest = &leads[..];
        let mut total = Total::new(control)?;
        let mut digits = control.charge();
        for (component, &shift) in space.shifts().iter().enumerate() {
            let (own, later) =
                rest.split_at(rest.partition_point(|lead| lead.0 as usize == component));
            rest = later;
            let own = own
                .iter()
                .map(|(_, lead)| lead[..weights.len()].iter().copied());
            for (degree, coefficient) in Self::of_monomials(own, &weights, control)?.terms.drain(..)
            {
                digits.add(integer_bytes(&coefficient))?;
                total.add(shift.into(), degree, coefficient, control)?;
            }
        }
        Ok(Self {
            terms: total.into_terms(control)?,
            _digits: digits,
        })
    }

    /// Of the quotient by the ideal that `generators` generate.
    pub fn of_monomials<G: IntoIterator<Item = u32>>(
        generators: impl IntoIterator<Item = G>,
        weights: &[i32],
        control: &Control,
    ) -> Result<Self> {
        // There are fewer than 2^64 leaves, so those with few factors cannot overflow these sums.
        let mut small = Total::<i128>::new(control)?;
        let mut total = Total::<BigInt>::new(control)?;
        let mut digits = control.charge();
        Splitter::new(control).walk(generators, weights, control, |shift, factors, pace| {
            if factors.len() <= FEW_FACTORS {
                for &(degree, coefficient) in expand::<i64>(factors, control, pace)?.iter() {
                    small.add(shift, degree, coefficient.into(), control)?;
                }
                return Ok(());
            }
            for (degree, coefficient) in expand(factors, control, pace)?.drain(..) {
                total.add(shift, degree, coefficient, control)?;
            }
            digits.raise_to(total.coefficients.len() * (32 + factors.len() / 8))
        })?;
        for &(degree, coefficient) in small.into_terms(control)?.iter() {
            digits.add(48)?;
            total.add(0, degree, coefficient.into(), control)?;
        }
        Ok(Self {
            terms: total.into_terms(control)?,
            _digits: digits,
        })
    }

    /// The order of vanishing at `t = 1` and the value there once it is divided out, unless this is zero.
    /// With unit weights they are the codimension and the degree.
    pub fn codimension_and_degree(&self, control: &Control) -> Result<Option<(usize, BigInt)>> {
        let mut pace = control.pace();
        let mut digits = control.charge();
        // The Taylor coefficients at 1, as sums of coefficient times binomial(degree, order).
        let mut summands = control.collect(self.terms.iter().map(|term| term.1.clone()))?;
        for order in (0..).take_while(|_| !self.terms.is_empty()) {
            let taylor: BigInt = summands.iter().sum();
            if !taylor.is_zero() {
                return Ok(Some((
                    order as usize,
                    if order % 2 == 0 { taylor } else { -taylor },
                )));
            }
            digits.raise_to(summands.iter().map(integer_bytes).sum())?;
            for (summand, term) in summands.iter_mut().zip(self.terms.iter()) {
                pace.tick(100 + integer_bytes(summand))?;
                *summand = &*summand * term.0.saturating_sub(order) / (order + 1);
            }
        }
        Ok(None)
    }
}
