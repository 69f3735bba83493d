//! Operations over Q(a), from their images modulo primes.
//!
//! The minimal polynomial is not factored there. The residues modulo it are a product of fields, which for all but
//! a few primes take the same course and so pass for one. Each coordinate of the result is lifted to Q.

use super::images::{ImageField, Learned, image, with_root};
use super::sparse::unlucky;
use crate::control::{Control, Log};
use crate::engine::{Operation, Recording};
use crate::error::Result;
use crate::field::{Fraction, PackedField, PrimeField, Tower};
use crate::modular::lift::has_image;
use crate::modular::waves::{Images, lift_in_waves};
use crate::modular::{Bits, Primes};
use crate::poly::{List, ListBuilder, TermOrder};
use num_traits::ToPrimitive;

/// The polynomial 1, and then each element as a polynomial in the root.
fn flattened<F: ImageField>(
    elements: &[F::Element],
    field: F,
    base: PrimeField,
    control: &Control,
) -> Result<List<u64>> {
    let mut list = ListBuilder::new(base, 1, control)?;
    for element in std::iter::once(&field.small(1)).chain(elements) {
        for (power, value) in field.coordinates_of(element).iter().enumerate().rev() {
            list.term(&[power as u32], value.to_u64().expect("it is a residue"))?;
        }
        list.end_polynomial()?;
    }
    list.finish(&TermOrder::lex(1))
}

/// One start, for a root whose degree fits `N` words.
pub(super) fn learn_and_lift<const N: usize>(
    operation: &impl Operation,
    input: &List<Fraction>,
    tower: &Tower,
    primes: &mut Primes,
    log: &mut Log,
    control: &Control,
) -> Result<Option<List<Fraction>>>
where
    [u64; N]: Default,
{
    let field_over =
        |base| -> Result<PackedField<N>> { with_root(tower, base).ok_or_else(unlucky) };
    let base = primes.next(Bits::ThirtyOne, control)?;
    let field = field_over(base)?;
    let (first, recording) = Recording::make(
        operation,
        &image(input, tower, &[field.root()], field, control)?,
        field,
        log,
        control,
    )?;
    let mut learned = Learned {
        operation,
        input,
        tower,
        recording,
        output: first.shape.clone(),
    };
    let first = flattened(&first.coefficients, field, base, control)?;
    let shape = first.shape.clone();
    let replay = |learned: &Learned<_>, base| {
        let field = field_over(base)?;
        let flat = flattened(
            &learned.replay(&[field.root()], field, control)?,
            field,
            base,
            control,
        )?;
        flat.shape
            .same_as(&shape)
            .then_some(flat.coefficients)
            .ok_or_else(unlucky)
    };
    let witness_field = primes.next(Bits::ThirtyOne, control)?;
    let witness = replay(&learned, witness_field)?;
    learned.recording.prune(control)?;
    let images = Images {
        at: &|base| replay(&learned, base),
        is_confirmed: &|candidate| has_image(candidate, witness_field, &witness, control),
        bits: [Bits::ThirtyOne; 2],
    };
    let Some(flat) = lift_in_waves((base, first), &images, primes, log, control)? else {
        return Ok(None);
    };
    let values = (1..flat.len()).map(|index| {
        let [numerator, denominator] = flat.integral_pair([index, 0], control)?;
        tower.of_coprime(numerator, &denominator, &mut control.pace())
    });
    List::collect(learned.output.clone(), values, tower, control).map(Some)
}
