//! The Hilbert series of a monomial ideal, by Bigatti's pivot algorithm.

use crate::control::{Buf, Charge, Control, Pace};
use crate::error::{Error, Result};
use crate::field::integer_bytes;
use num_bigint::BigInt;
use num_traits::{One, Zero};

/// The numerator of a Hilbert series over the product of `1 - t^weight`, as terms of increasing degree.
pub(crate) struct Numerator {
    pub terms: Buf<(u64, BigInt)>,
    digits: Charge,
}

impl Numerator {
    fn zero(control: &Control) -> Self {
        Self {
            terms: control.buf(),
            digits: control.charge(),
        }
    }

    fn push(&mut self, degree: u64, coefficient: BigInt) -> Result<()> {
        self.digits.add(integer_bytes(&coefficient))?;
        self.terms.push((degree, coefficient))
    }

    /// `self ± t^shift other`.
    fn plus(
        &self,
        other: &Self,
        shift: u64,
        negate: bool,
        control: &Control,
        pace: &mut Pace,
    ) -> Result<Self> {
        let mut sum = Self::zero(control);
        let mut own = self.terms.iter().peekable();
        for (degree, coefficient) in other.terms.iter() {
            let degree = degree
                .checked_add(shift)
                .ok_or_else(Error::degree_overflow)?;
            while let Some(lower) = own.next_if(|term| term.0 < degree) {
                pace.tick(100)?;
                sum.push(lower.0, lower.1.clone())?;
            }
            pace.tick(100)?;
            let base = own
                .next_if(|term| term.0 == degree)
                .map_or(&BigInt::ZERO, |term| &term.1);
            let coefficient = if negate {
                base - coefficient
            } else {
                base + coefficient
            };
            if !coefficient.is_zero() {
                sum.push(degree, coefficient)?;
            }
        }
        for term in own {
            pace.tick(100)?;
            sum.push(term.0, term.1.clone())?;
        }
        Ok(sum)
    }

    /// The product of `1 - t^degree`: the numerator of a regular sequence.
    pub fn of_regular_sequence(
        degrees: impl IntoIterator<Item = u64>,
        control: &Control,
    ) -> Result<Self> {
        let mut product = Self::zero(control);
        let mut pace = control.pace();
        product.push(0, BigInt::one())?;
        for degree in degrees {
            product = product.plus(&product, degree, true, control, &mut pace)?;
        }
        Ok(product)
    }

    /// The numerator of the quotient by the ideal that `generators` generate.
    pub fn of_monomials<G: IntoIterator<Item = u32>>(
        generators: impl IntoIterator<Item = G>,
        weights: &[i32],
        control: &Control,
    ) -> Result<Self> {
        let variables = weights.len();
        let mut pace = control.pace();
        let degree = |m: &[u32]| {
            let term = |(&e, &w): (&u32, &i32)| u64::from(e) * w as u64;
            m.iter().zip(weights).map(term).fold(0, u64::saturating_add)
        };
        let mut ideal = control.buf();
        for generator in generators {
            ideal.extend(generator)?;
        }
        let mut total = Self::zero(control);
        let mut pending = control.buf();
        pending.push((0u64, ideal))?;
        let mut occurrences = control.filled(variables, 0usize)?;
        let mut exponents = control.buf();
        while let Some((shift, ideal)) = pending.pop() {
            pace.tick(200 + 4 * ideal.len())?;
            occurrences.fill(0);
            for generator in ideal.chunks_exact(variables) {
                for (count, &e) in occurrences.iter_mut().zip(generator) {
                    *count += usize::from(e > 0);
                }
            }
            let variable = (0..variables).max_by_key(|&v| occurrences[v]).unwrap_or(0);
            if occurrences[variable] <= 1 {
                let coprime =
                    Self::of_regular_sequence(ideal.chunks_exact(variables).map(degree), control)?;
                total = total.plus(&coprime, shift, false, control, &mut pace)?;
                continue;
            }
            // The lower median is below the largest exponent or shared, so both branches are simpler.
            exponents.clear();
            exponents.extend(
                ideal
                    .chunks_exact(variables)
                    .map(|m| m[variable])
                    .filter(|&e| e > 0),
            )?;
            let median = (exponents.len() - 1) / 2;
            let power = *exponents.select_nth_unstable(median).1;
            let mut sum = control.buf();
            for generator in ideal
                .chunks_exact(variables)
                .filter(|m| m[variable] < power)
            {
                sum.extend_from_slice(generator)?;
            }
            sum.extend((0..variables).map(|v| if v == variable { power } else { 0 }))?;
            let raised = shift.checked_add(u64::from(power) * weights[variable] as u64);
            let quotient = colon(&ideal, variables, (variable, power), control, &mut pace)?;
            pending.extend([
                (raised.ok_or_else(Error::degree_overflow)?, quotient),
                (shift, sum),
            ])?;
        }
        Ok(total)
    }

    /// The lowest degree in which the two series differ, and by how much this one is larger there.
    pub fn first_difference(
        &self,
        other: &Self,
        control: &Control,
    ) -> Result<Option<(u64, BigInt)>> {
        Ok(self
            .plus(other, 0, true, control, &mut control.pace())?
            .terms
            .first()
            .cloned())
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

/// Generators of `ideal : variable^power`, without those that the division made redundant.
fn colon(
    ideal: &[u32],
    variables: usize,
    (variable, power): (usize, u32),
    control: &Control,
    pace: &mut Pace,
) -> Result<Buf<u32>> {
    let mut generators = control.collect(ideal.chunks_exact(variables))?;
    // Only a generator that loses the variable altogether can come to divide another, and among those only
    // one that had more of it.
    generators.sort_unstable_by_key(|m| (m[variable] > power, std::cmp::Reverse(m[variable])));
    let mut quotient = control.buf();
    let mut supports = control.buf::<u64>();
    for generator in generators.iter() {
        pace.tick(variables + 2 * supports.len())?;
        let start = quotient.len();
        quotient.extend_from_slice(generator)?;
        quotient[start + variable] = generator[variable].saturating_sub(power);
        let (kept, reduced) = quotient.split_at(start);
        let support = reduced
            .iter()
            .fold(0u64, |mask, &e| mask.rotate_left(1) | u64::from(e > 0));
        let divides = |(mask, m): (&u64, &[u32])| {
            mask & !support == 0 && m.iter().zip(reduced).all(|(a, b)| a <= b)
        };
        if generator[variable] < power
            && supports
                .iter()
                .zip(kept.chunks_exact(variables))
                .any(divides)
        {
            quotient.truncate(start);
        } else if generator[variable] <= power {
            supports.push(support)?;
        }
    }
    Ok(quotient)
}
