//! High powers by repeated squaring.
//!
//! Dividing `x^p` by a cubic takes `p` steps, where squaring and reducing takes about `log p`. That pays only while
//! the remainders stay short, so it is given as much work as the division would take at the least.

use super::division::{Basis, Divider, Division, choose};
use super::polynomial::Polynomial;
use crate::control::{Buf, Control};
use crate::error::Result;
use crate::matrix::kernel::Kernel;
use crate::poly::{Hashed, Packing, multiply_hashed, set_hash, unhashed};
use std::sync::Arc;

/// A term is high if dividing it takes at least this many steps.
const MANY_STEPS: u64 = 128;
/// A degree that leaves exponents much room.
const SAFE_DEGREE: u64 = 1 << 28;
/// The work of one step of a division, besides its terms.
const STEP_WORK: usize = 100;

#[derive(Clone, Copy)]
pub(super) struct Squaring<'a, 'c, K: Kernel> {
    pub kernel: K,
    pub packing: &'a Arc<Packing>,
    pub basis: &'a Basis<K>,
    pub control: &'c Control,
}

/// The least work that dividing a monomial takes, if it is high.
fn work_if_high<K: Kernel>(
    monomial: &Hashed,
    basis: &Basis<K>,
    packing: &Packing,
) -> Option<usize> {
    let monomial = unhashed(monomial);
    let member = choose(basis, monomial)?;
    let terms = basis.polynomials[member].polynomial.len();
    let exponents = packing
        .unpack(monomial)
        .zip(packing.unpack(basis.lead(member)));
    let lead_degree: u64 = packing.unpack(basis.lead(member)).map(u64::from).sum();
    // A step mostly lowers a power by one, however high the lead is.
    let steps = exponents
        .filter(|&(_, lead)| lead > 0)
        .map(|(own, lead)| u64::from(own - lead))
        .min()?;
    // Binomials have a shortcut of their own. But it may lead to a high power that a longer divisor must reduce, or
    // to one that overflows before another binomial brings it down.
    let has_shortcut = basis.is_binomial
        && steps.saturating_mul(basis.polynomials[member].polynomial.degree(packing)) < SAFE_DEGREE;
    (terms > 1 && !has_shortcut && steps >= MANY_STEPS.max(4 * lead_degree))
        .then(|| steps as usize * (STEP_WORK + 4 * terms))
}

impl<K: Kernel> Squaring<'_, '_, K> {
    /// A polynomial that is congruent to a monomial and no larger, unless that takes more work than is left.
    fn power(
        &self,
        monomial: &Hashed,
        divider: &mut Divider<K>,
        budget: usize,
    ) -> Result<Option<Polynomial<K>>> {
        let Self {
            kernel,
            packing,
            basis,
            control,
        } = *self;
        let exponents = control.collect(packing.unpack(unhashed(monomial)))?;
        let bits = exponents
            .iter()
            .fold(0, |all, exponent| all | exponent)
            .ilog2();
        let mut factor = control.filled(monomial.len(), 0)?;
        let mut multiplier = control.filled(monomial.len(), 0)?;
        let mut power = Polynomial::zero(packing, control);
        power.push(&factor, kernel.one())?;
        for bit in (0..=bits).rev() {
            if divider.work + power.len().pow(2) * divider.term_cost() > budget {
                return Ok(None);
            }
            let odd = control.collect(exponents.iter().map(|exponent| exponent >> bit & 1))?;
            packing.pack(&odd, &mut factor[1..])?;
            set_hash(&mut factor, packing);
            for (term, value) in power.terms() {
                multiply_hashed(term, &factor, &mut multiplier, packing)?;
                divider.subtract(kernel.negative(value), &multiplier, power.terms())?;
            }
            if divider.divide(basis, budget.saturating_sub(divider.work))? == Division::Paused {
                return Ok(None);
            }
            power = divider.remainder.take(control)?;
        }
        Ok(Some(power))
    }

    /// What the first monomials of a multiple are congruent to, as far as those are high and squaring pays.
    pub fn of_first_terms<'t>(
        &self,
        multiplier: &Hashed,
        monomials: impl Iterator<Item = &'t Hashed>,
    ) -> Result<Option<Buf<Polynomial<K>>>> {
        let Self {
            kernel,
            packing,
            basis,
            control,
        } = *self;
        let mut monomials = monomials.peekable();
        let degree = |monomial: &Hashed| packing.degree(unhashed(monomial));
        if monomials
            .peek()
            .is_none_or(|first| degree(first) + degree(multiplier) < MANY_STEPS)
        {
            return Ok(None);
        }
        let mut powers = control.buf();
        let mut product = control.filled(multiplier.len(), 0)?;
        let mut trial = None;
        for monomial in monomials {
            multiply_hashed(monomial, multiplier, &mut product, packing)?;
            let Some(work) = work_if_high(&product, basis, packing) else {
                break;
            };
            // One division would take the later terms along, so they all share the budget of the first.
            let (divider, budget) = match &mut trial {
                Some(trial) => trial,
                None => trial.insert((Divider::new(kernel, packing, control)?, work)),
            };
            let Some(power) = self.power(&product, divider, *budget)? else {
                return Ok(None);
            };
            powers.push(power)?;
        }
        Ok(Some(powers))
    }
}
