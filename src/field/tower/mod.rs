//! Every field besides Q and the prime fields of one word: larger prime fields, and any of these with a root or
//! with parameters adjoined.
//!
//! An element is a fraction of polynomials in the parameters, of which a root counts as one and a large prime field
//! has none. That suits reading, writing and proofs. Bases are computed in finite images (`modular/towers`).

mod gcd;
mod polynomial;

pub(crate) use polynomial::{Polynomial, Term, constant};

use super::{Cardinality, Field, integer_bytes};
use crate::control::{Control, Limits, Pace, Phase};
use crate::error::{Error, Result};
use num_bigint::{BigInt, BigUint};
use num_traits::{One, ToPrimitive, Zero};
use polynomial::{Polynomials, bytes, evaluate, is_one};

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Tower {
    pub characteristic: BigInt,
    pub parameters: Vec<String>,
    /// That of the only parameter, if it is algebraic. It is monic modulo a prime, and primitive over the integers.
    pub minimal_polynomial: Option<Polynomial>,
    one: Polynomial,
}

/// The two polynomials have no common factor, and the denominator leads with a positive number, which modulo a
/// prime is 1. With a root, the denominator is a number and the numerator has a degree below the root's.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Fraction {
    pub numerator: Polynomial,
    /// Empty if it is 1, which then takes no memory.
    denominator: Polynomial,
}

impl Fraction {
    pub fn is_polynomial(&self) -> bool {
        self.denominator.is_empty()
    }

    /// The numerator and the denominator, if no parameter occurs.
    pub fn as_number(&self) -> Option<[BigInt; 2]> {
        let number = |polynomial: &[Term], if_empty: u8| {
            if polynomial.is_empty() {
                Some(if_empty.into())
            } else {
                constant(polynomial).cloned()
            }
        };
        Some([number(&self.numerator, 0)?, number(&self.denominator, 1)?])
    }
}

impl Tower {
    pub fn new(characteristic: BigUint, parameters: Vec<String>) -> Self {
        let one = vec![Term {
            exponents: vec![0; parameters.len()].into(),
            value: BigInt::one(),
        }];
        Self {
            characteristic: characteristic.into(),
            parameters,
            minimal_polynomial: None,
            one,
        }
    }

    /// Makes the only parameter a root of a polynomial of positive degree.
    pub fn with_root_of(self, polynomial: &[Term], pace: &mut Pace) -> Result<Self> {
        Ok(Self {
            minimal_polynomial: Some(self.primitive(polynomial, pace)?),
            ..self
        })
    }

    /// A polynomial made monic modulo a prime, and otherwise free of numerical factors.
    pub fn primitive(&self, polynomial: &[Term], pace: &mut Pace) -> Result<Polynomial> {
        let ring = self.ring();
        ring.quotient(polynomial, &ring.content([polynomial, &[]], pace)?, pace)
    }

    /// For any two polynomials.
    pub fn quotient(
        &self,
        numerator: Polynomial,
        denominator: Polynomial,
        pace: &mut Pace,
    ) -> Result<Fraction> {
        let denominator = self.fraction(denominator, self.one.clone(), pace)?;
        if self.is_zero(&denominator) {
            return Err(Error::invalid("a denominator is zero"));
        }
        let numerator = self.fraction(numerator, self.one.clone(), pace)?;
        self.mul(&numerator, &self.reciprocal(&denominator, pace)?, pace)
    }

    /// That over the prime field, if it is finite.
    pub fn degree(&self) -> Option<u32> {
        match &self.minimal_polynomial {
            Some(minimal) => Some(minimal[0].exponents[0]),
            None => self.parameters.is_empty().then_some(1),
        }
    }

    fn ring(&self) -> Polynomials<'_> {
        Polynomials {
            parameters: self.parameters.len(),
            prime: Some(&self.characteristic).filter(|p| !p.is_zero()),
        }
    }

    pub fn denominator<'a>(&'a self, fraction: &'a Fraction) -> &'a [Term] {
        if fraction.is_polynomial() {
            &self.one
        } else {
            &fraction.denominator
        }
    }

    /// For terms that are in order and in range, and below the degree of any root.
    pub fn polynomial(&self, numerator: Polynomial) -> Fraction {
        Fraction {
            numerator,
            denominator: Vec::new(),
        }
    }

    /// For polynomials that share at most a number, and are as a root requires.
    pub fn of_coprime(
        &self,
        numerator: Polynomial,
        denominator: &[Term],
        pace: &mut Pace,
    ) -> Result<Fraction> {
        if numerator.is_empty() || is_one(denominator) {
            return Ok(self.polynomial(numerator));
        }
        let ring = self.ring();
        let content = ring.content([denominator, &numerator], pace)?;
        let numerator = ring.quotient(&numerator, &content, pace)?;
        let denominator =
            Some(ring.quotient(denominator, &content, pace)?).filter(|own| !is_one(own));
        Ok(Fraction {
            numerator,
            denominator: denominator.unwrap_or_default(),
        })
    }

    /// For any numerator. With a root, the denominator must be a number.
    pub fn fraction(
        &self,
        mut numerator: Polynomial,
        mut denominator: Polynomial,
        pace: &mut Pace,
    ) -> Result<Fraction> {
        let ring = self.ring();
        if let Some(minimal) = &self.minimal_polynomial {
            while let Some(factors) = ring.cancelling(&numerator, minimal, 0) {
                numerator = ring.combination(&factors, &numerator, minimal, pace)?;
                denominator = ring.product(&factors[0], &denominator, pace)?;
            }
        }
        if constant(&denominator).is_none() && !numerator.is_empty() {
            let common = ring.gcd(&numerator, &denominator, pace)?;
            numerator = ring.quotient(&numerator, &common, pace)?;
            denominator = ring.quotient(&denominator, &common, pace)?;
        }
        self.of_coprime(numerator, &denominator, pace)
    }

    fn reciprocal(&self, a: &Fraction, pace: &mut Pace) -> Result<Fraction> {
        let ring = self.ring();
        // Each remainder is congruent to its cofactor times `a`.
        let mut smaller = [a.numerator.clone(), self.denominator(a).to_vec()];
        if let Some(minimal) = &self.minimal_polynomial {
            let mut larger = [minimal.clone(), Vec::new()];
            while constant(&smaller[0]).is_none() {
                while let Some(factors) = ring.cancelling(&larger[0], &smaller[0], 0) {
                    for (own, other) in larger.iter_mut().zip(&smaller) {
                        *own = ring.combination(&factors, own, other, pace)?;
                    }
                }
                let content = ring.content([&larger[0], &larger[1]], pace)?;
                let next = [
                    ring.quotient(&larger[0], &content, pace)?,
                    ring.quotient(&larger[1], &content, pace)?,
                ];
                larger = std::mem::replace(&mut smaller, next);
            }
        }
        let [remainder, cofactor] = smaller;
        self.of_coprime(cofactor, &remainder, pace)
    }

    /// The value at a point of another field, unless the denominator vanishes there.
    pub fn image<F: Field>(
        &self,
        a: &Fraction,
        point: &[F::Element],
        field: F,
        pace: &mut Pace,
    ) -> Result<Option<F::Element>> {
        let numerator = evaluate(&a.numerator, point, field, pace)?;
        if a.is_polynomial() {
            return Ok(Some(numerator));
        }
        let denominator = evaluate(&a.denominator, point, field, pace)?;
        (!field.is_zero(&denominator))
            .then(|| field.mul(&numerator, &field.inverse(&denominator), pace))
            .transpose()
    }
}

impl Field for &Tower {
    type Element = Fraction;

    fn cardinality(self) -> Option<Cardinality> {
        Some(Cardinality {
            characteristic: self.ring().prime?.magnitude().clone(),
            degree: self.degree()?,
        })
    }

    fn size(self) -> Option<u64> {
        self.cardinality()?.elements().to_u64()
    }

    fn small_characteristic(self) -> Option<u32> {
        self.ring().prime?.to_u32()
    }

    fn small(self, value: u64) -> Fraction {
        self.natural(value.into())
    }

    fn natural(self, value: BigUint) -> Fraction {
        self.polynomial(self.ring().constant(value.into()))
    }

    fn element(self, index: u64) -> Fraction {
        let (Some(p), Some(degree @ 2..)) = (
            self.ring().prime.and_then(ToPrimitive::to_u64),
            self.degree(),
        ) else {
            return self.small(index);
        };
        let digits = std::iter::successors(Some(index), |rest| Some(rest / p)).map(|rest| rest % p);
        let terms = (0..degree.min(64))
            .zip(digits)
            .filter_map(|(power, digit)| self.ring().term([power].into(), digit.into()));
        self.polynomial(terms.collect::<Vec<_>>().into_iter().rev().collect())
    }

    fn parameter(self, index: usize, pace: &mut Pace) -> Result<Fraction> {
        let mut parameter = self.one.clone();
        parameter[0].exponents[index] = 1;
        self.fraction(parameter, self.one.clone(), pace)
    }

    fn is_zero(self, a: &Fraction) -> bool {
        a.numerator.is_empty()
    }

    fn neg(self, a: &Fraction) -> Fraction {
        Fraction {
            numerator: self.ring().negative(&a.numerator),
            denominator: a.denominator.clone(),
        }
    }

    fn inverse(self, a: &Fraction) -> Fraction {
        // Only a root needs more than a swap, and then the work is bounded by its degree.
        let unlimited = Control::new(&Limits::default(), Phase::Basis);
        self.reciprocal(a, &mut unlimited.pace())
            .expect("no degree rises")
    }

    fn add(self, a: &Fraction, b: &Fraction, pace: &mut Pace) -> Result<Fraction> {
        let ring = self.ring();
        let [left, right] = [a, b].map(|own| self.denominator(own));
        if left == right {
            return self.fraction(
                ring.sum(&a.numerator, &b.numerator, pace)?,
                left.to_vec(),
                pace,
            );
        }
        let common = ring.gcd(left, right, pace)?;
        let factors = [
            ring.quotient(right, &common, pace)?,
            ring.quotient(left, &common, pace)?,
        ];
        let numerator = ring.combination(&factors, &a.numerator, &b.numerator, pace)?;
        self.fraction(numerator, ring.product(left, &factors[0], pace)?, pace)
    }

    fn mul(self, a: &Fraction, b: &Fraction, pace: &mut Pace) -> Result<Fraction> {
        let ring = self.ring();
        let denominator = ring.product(self.denominator(a), self.denominator(b), pace)?;
        self.fraction(
            ring.product(&a.numerator, &b.numerator, pace)?,
            denominator,
            pace,
        )
    }

    fn heap_bytes(self, a: &Fraction) -> usize {
        bytes(&a.numerator) + bytes(&a.denominator)
    }

    fn longest_number_bytes(self, a: &Fraction) -> usize {
        a.numerator
            .iter()
            .chain(&a.denominator)
            .map(|term| integer_bytes(&term.value))
            .max()
            .unwrap_or(0)
    }
}
