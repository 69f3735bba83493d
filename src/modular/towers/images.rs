//! From lists over a tower to their images in a finite field, and back.

use super::sparse::unlucky;
use crate::control::{Buf, Control};
use crate::engine::{Operation, Recording};
use crate::error::Result;
use crate::field::{Fraction, PackedField, PrimeField, Term, Tower};
use crate::matrix::FiniteField;
use crate::poly::{List, Shape};
use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};
use std::sync::Arc;

/// A finite field that a tower maps to.
pub(crate) trait ImageField: FiniteField {
    /// An element's coefficients over the prime field, from the constant up.
    fn coordinates_of(self, element: &Self::Element) -> Vec<BigUint>;

    /// What a tower's root maps to. A prime field's is never read.
    fn root(self) -> Self::Element {
        self.small(0)
    }
}

impl ImageField for PrimeField {
    fn coordinates_of(self, element: &u64) -> Vec<BigUint> {
        vec![(*element).into()]
    }
}

impl<const N: usize> ImageField for PackedField<N>
where
    [u64; N]: Default,
{
    fn coordinates_of(self, element: &[u64; N]) -> Vec<BigUint> {
        self.coordinates(element)
    }

    fn root(self) -> [u64; N] {
        self.generator()
    }
}

/// The tower's root adjoined to a prime field, if that fits and the minimal polynomial keeps its degree.
pub(super) fn with_root<const N: usize>(tower: &Tower, base: PrimeField) -> Option<PackedField<N>> {
    let (lead, tail) = tower.minimal_polynomial.as_ref()?.split_first()?;
    let inverse = base.reciprocal(Some(base.of_integer(&lead.value)).filter(|&lead| lead != 0)?);
    let mut monic = vec![0; lead.exponents[0] as usize];
    for term in tail {
        monic[term.exponents[0] as usize] = base.product(base.of_integer(&term.value), inverse);
    }
    PackedField::extension(base, &monic)
}

/// A finite tower as a packed field, if it fits.
pub(crate) fn packed<const N: usize>(tower: &Tower) -> Option<PackedField<N>> {
    if tower.parameters.is_empty() {
        return PackedField::prime(tower.characteristic.magnitude());
    }
    with_root(
        tower,
        PrimeField {
            p: tower.characteristic.to_u64().filter(|&p| p > 0)?,
        },
    )
}

/// Evaluates `$body` with the shorter of the packed fields that `$make` gives. It is None if that gives neither.
macro_rules! with_packed {
    ($make:expr, |$field:ident| $body:expr) => {{
        let short: Option<$crate::field::PackedField<{ $crate::field::SHORT }>> = $make;
        let long = || -> Option<$crate::field::PackedField<{ $crate::field::LONG }>> { $make };
        if let Some($field) = short {
            Some($body)
        } else if let Some($field) = long() {
            Some($body)
        } else {
            None
        }
    }};
}
pub(crate) use with_packed;

/// The list at a point. It asks for another if a coefficient has a zero or a pole there.
pub(crate) fn image<F: FiniteField>(
    list: &List<Fraction>,
    tower: &Tower,
    point: &[F::Element],
    field: F,
    control: &Control,
) -> Result<List<F::Element>> {
    let mut coefficients = control.buf();
    let mut pace = control.pace();
    coefficients.reserve(list.coefficients.len())?;
    for fraction in list.coefficients.iter() {
        let value = tower.image(fraction, point, field, &mut pace)?;
        coefficients.push(
            value
                .filter(|value| !field.is_zero(value))
                .ok_or_else(unlucky)?,
        )?;
    }
    Ok(List::new(list.shape.clone(), coefficients, control))
}

/// The element of a finite tower that has this image.
pub(super) fn preimage<F: ImageField>(element: &F::Element, tower: &Tower, field: F) -> Fraction {
    let coordinates = field.coordinates_of(element);
    // Spare room would not be counted against the memory limit.
    let mut terms = Vec::with_capacity(coordinates.iter().filter(|value| !value.is_zero()).count());
    let coordinates = coordinates.into_iter().enumerate().rev();
    let term = |(power, value): (usize, BigUint)| Term {
        exponents: vec![power as u32; tower.parameters.len()].into(),
        value: value.into(),
    };
    terms.extend(coordinates.filter(|(_, value)| !value.is_zero()).map(term));
    tower.polynomial(terms)
}

pub(crate) fn preimages<F: ImageField>(
    list: &List<F::Element>,
    tower: &Tower,
    field: F,
    control: &Control,
) -> Result<List<Fraction>> {
    let values = list
        .coefficients
        .iter()
        .map(|element| Ok(preimage(element, tower, field)));
    List::collect(list.shape.clone(), values, tower, control)
}

/// An operation on a list over a tower, recorded at one image.
pub(super) struct Learned<'a, O> {
    pub operation: &'a O,
    pub input: &'a List<Fraction>,
    pub tower: &'a Tower,
    pub recording: Recording,
    pub output: Arc<Shape>,
}

impl<O: Operation> Learned<'_, O> {
    /// The coefficients of the result at another image.
    pub fn replay<F: FiniteField>(
        &self,
        point: &[F::Element],
        field: F,
        control: &Control,
    ) -> Result<Buf<F::Element>> {
        let input = image(self.input, self.tower, point, field, control)?;
        let result = self
            .recording
            .replay(self.operation, &input, field, control)?;
        result
            .shape
            .same_as(&self.output)
            .then_some(result.coefficients)
            .ok_or_else(unlucky)
    }
}
