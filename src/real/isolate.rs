//! Isolating the real roots of a squarefree integer polynomial, by Descartes' rule in the Bernstein basis.
//!
//! The changes of sign among a polynomial's Bernstein coefficients on an interval bound its roots there, and have
//! their parity. Intervals are halved by de Casteljau's rule until each has no change or one. The coefficients are
//! rounded (after Eigenwillig and others), and a sign that the error could alter counts as the worst. Where the
//! value at an end is lost in the error, they are found anew from the polynomial.

use super::evaluate::{Interval, shifted, value};
use super::root::Root;
use crate::control::{Buf, Control};
use crate::error::Result;
use crate::field::limbs;
use crate::poly::Integers;
use num_bigint::{BigInt, Sign};
use num_traits::{One, Zero};

/// The bits that the smaller end value starts with, besides one for each degree.
const SPARE_BITS: u64 = 64;

/// An interval with no root at its ends.
struct Node {
    interval: Interval,
    /// A positive multiple of the Bernstein coefficients, each off by at most `error`.
    coefficients: Integers,
    error: u64,
}

enum Roots {
    None,
    One,
    Unknown,
}

/// Replaces `p(y)` by `p(y + by)`.
fn taylor_shift(polynomial: &mut Integers, by: &BigInt, control: &Control) -> Result<()> {
    let mut pace = control.pace();
    for start in (0..polynomial.len() - 1).rev().filter(|_| !by.is_zero()) {
        for place in start..polynomial.len() - 1 {
            let [lower, higher] = polynomial
                .get_disjoint_mut([place, place + 1])
                .expect("they differ");
            pace.tick(16 + limbs(higher) * limbs(by))?;
            if by.is_one() {
                *lower += &*higher
            } else {
                *lower += &*higher * by
            }
        }
        polynomial.recount()?;
    }
    Ok(())
}

impl Node {
    fn new(polynomial: &[BigInt], interval: Interval, control: &Control) -> Result<Self> {
        let degree = polynomial.len() as i64 - 1;
        let lift = interval.scale.max(0) * degree;
        let scaled = polynomial
            .iter()
            .zip(0..)
            .map(|(value, power)| value << (lift - interval.scale * power));
        let mut coefficients = Integers::collect(scaled, control)?;
        taylor_shift(&mut coefficients, &interval.low, control)?;
        coefficients.reverse();
        taylor_shift(&mut coefficients, &BigInt::one(), control)?;
        coefficients.reverse();

        // These are the Bernstein coefficients times binomials.
        let smaller_end = coefficients[0]
            .bits()
            .min(coefficients[degree as usize].bits());
        let shift = (SPARE_BITS as i64 + degree) - smaller_end as i64;
        let mut binomial = BigInt::one();
        let mut pace = control.pace();
        for (coefficient, index) in coefficients.iter_mut().zip(0..) {
            pace.tick(200 + limbs(coefficient) * limbs(&binomial))?;
            *coefficient = shifted(coefficient, shift) / &binomial;
            binomial = binomial * (degree - index) / (index + 1);
        }
        coefficients.recount()?;
        Ok(Self {
            interval,
            coefficients,
            error: 2,
        })
    }

    /// None if the error could alter it.
    fn sign(&self, index: usize) -> Option<Sign> {
        let coefficient = &self.coefficients[index];
        (*coefficient.magnitude() > self.error.into()).then(|| coefficient.sign())
    }

    fn roots(&self) -> Roots {
        let mut changes = 0;
        let mut last = 0;
        for index in (1..self.coefficients.len()).filter(|&index| self.sign(index).is_some()) {
            changes += match (index - last - 1, self.sign(index) != self.sign(last)) {
                (0, false) => 0,
                (0 | 1, true) => 1,
                _ => 2,
            };
            last = index;
        }
        match changes {
            _ if self.sign(0).is_none() || last + 1 < self.coefficients.len() => Roots::Unknown,
            0 => Roots::None,
            1 => Roots::One,
            _ => Roots::Unknown,
        }
    }

    /// Sums stand for averages until the end, so that each coefficient is rounded once.
    fn halves(mut self, control: &Control) -> Result<[Self; 2]> {
        let degree = self.coefficients.len() - 1;
        let mut left = Integers::collect([], control)?;
        let mut pace = control.pace();
        for round in 0..=degree {
            left.push(&self.coefficients[0] >> round)?;
            for place in 0..degree - round {
                let [sum, next] = self
                    .coefficients
                    .get_disjoint_mut([place, place + 1])
                    .expect("they differ");
                pace.tick(8 + limbs(next))?;
                *sum += &*next;
            }
            self.coefficients[degree - round] >>= round;
        }
        let half = |index: u8, coefficients| Self {
            interval: self.interval.piece(index, 1),
            coefficients,
            error: self.error + 1,
        };
        Ok([half(0, left), half(1, self.coefficients)])
    }
}

/// All roots are less than two to this power in size (Fujiwara).
fn root_bound(polynomial: &[BigInt]) -> i64 {
    let lead_bits = polynomial[polynomial.len() - 1].bits() as i64;
    let below = polynomial
        .iter()
        .rev()
        .zip(0i64..)
        .skip(1)
        .filter(|(value, _)| !value.is_zero());
    let bounds =
        below.map(|(value, distance)| (value.bits() as i64 - lead_bits).div_euclid(distance) + 2);
    bounds.max().unwrap_or(0)
}

/// Divides out the root at an interval's lower end, whose `low` is odd or zero.
fn deflate(polynomial: &mut Integers, root: &Interval, control: &Control) -> Result<()> {
    let numerator = &root.low << (-root.scale).max(0);
    let mut carried = BigInt::zero();
    let mut pace = control.pace();
    for coefficient in polynomial[1..].iter_mut().rev() {
        pace.tick(100 + limbs(coefficient) * limbs(&numerator))?;
        *coefficient = (&*coefficient + carried) >> root.scale.max(0);
        carried = &*coefficient * &numerator;
    }
    polynomial.remove_first();
    Ok(())
}

/// The real roots. Those that are met exactly are divided out of the polynomial.
pub(super) fn roots(polynomial: &mut Integers, control: &Control) -> Result<Buf<Root>> {
    let mut roots = control.buf();
    if polynomial[0].is_zero() {
        let zero = Interval {
            low: BigInt::zero(),
            scale: 0,
        };
        deflate(polynomial, &zero, control)?;
        roots.push(Root::new(zero, true))?;
    }
    let scale = -root_bound(polynomial);
    let mut nodes = control.buf();
    for low in [-1, 0] {
        nodes.push(Node::new(
            polynomial,
            Interval {
                low: low.into(),
                scale,
            },
            control,
        )?)?;
    }
    while let Some(node) = nodes.pop() {
        match node.roots() {
            Roots::None => {}
            Roots::One => roots.push(Root::new(node.interval, false))?,
            Roots::Unknown => {
                let [mut left, mut right] = node.halves(control)?;
                if right.sign(0).is_none() {
                    if value(polynomial, &right.interval, 0, &mut 64, control)?.is_none() {
                        deflate(polynomial, &right.interval, control)?;
                        roots.push(Root::new(right.interval.clone(), true))?;
                    }
                    left = Node::new(polynomial, left.interval, control)?;
                    right = Node::new(polynomial, right.interval, control)?;
                }
                nodes.extend([left, right])?;
            }
        }
    }
    Ok(roots)
}
