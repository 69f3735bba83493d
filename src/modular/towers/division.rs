//! Division term by term in a field's own arithmetic.

use crate::control::Control;
use crate::engine::{Reducers, useful_divisors};
use crate::error::Result;
use crate::field::Field;
use crate::poly::{
    Accumulator, Hashed, List, ListBuilder, Monomials, Packing, TermOrder, set_hash, unhashed,
    with_widening,
};

/// A list with its monomials packed and hashed.
struct Packed<'a, C> {
    list: &'a List<C>,
    monomials: Monomials,
}

impl<'a, C> Packed<'a, C> {
    fn new(list: &'a List<C>, packing: &Packing, control: &Control) -> Result<Self> {
        let mut monomials = Monomials::new(1 + packing.words(), control);
        let mut pace = control.pace();
        for exponents in list.shape.monomials.iter() {
            pace.tick(16 + 8 * exponents.len())?;
            let id = monomials.push_one()?;
            packing.pack(exponents, &mut monomials.get_mut(id)[1..])?;
            set_hash(monomials.get_mut(id), packing);
        }
        Ok(Self { list, monomials })
    }

    fn terms(&self, polynomial: usize) -> impl Iterator<Item = (&Hashed, &C)> {
        let shape = &self.list.shape;
        shape.range(polynomial).map(|term| {
            (
                &self.monomials[shape.terms[term]],
                &self.list.coefficients[term],
            )
        })
    }
}

pub(super) fn normal_forms<F: Field>(
    basis: &List<F::Element>,
    dividends: &List<F::Element>,
    field: F,
    order: &TermOrder,
    control: &Control,
) -> Result<List<F::Element>> {
    let largest_exponent = basis
        .shape
        .largest_exponent()
        .max(dividends.shape.largest_exponent());
    with_widening(order, largest_exponent, |packing| {
        let packed_basis = Packed::new(basis, &packing, control)?;
        let packed_dividends = Packed::new(dividends, &packing, control)?;
        let mut divisors = Reducers::new(&packing, control);
        for &index in
            useful_divisors(&basis.shape, &dividends.shape, order, &packing, control)?.iter()
        {
            let (lead, value) = packed_basis
                .terms(index)
                .next()
                .expect("a divisor is not zero");
            divisors.push(
                (index, field.neg(&field.inverse(value))),
                unhashed(lead),
                basis.terms(index).len() - 1,
            )?;
        }
        let mut remainders = ListBuilder::new(field, order.variables, control)?;
        let mut sum = Accumulator::<Option<F::Element>>::new(&packing, control)?;
        let mut monomial = control.filled(1 + packing.words(), 0)?;
        let mut multiplier = control.filled(1 + packing.words(), 0)?;
        let mut digits = control.charge();
        let mut pace = control.pace();
        for dividend in 0..dividends.len() {
            multiplier.fill(0);
            for (own, value) in packed_dividends.terms(dividend) {
                *sum.entry(own, &multiplier, control)? = Some(value.clone());
            }
            while let Some(value) = sum.pop(&mut monomial)? {
                pace.tick(100 + divisors.leads.query_cost())?;
                let Some(value) = value.filter(|value| !field.is_zero(value)) else {
                    continue;
                };
                let Some(member) = divisors.shortest_divisor(unhashed(&monomial)) else {
                    remainders.term(
                        &control.collect(packing.unpack(unhashed(&monomial)))?,
                        value,
                    )?;
                    continue;
                };
                let (index, negated_inverse) = &divisors.polynomials[member];
                let factor = field.mul(&value, negated_inverse, &mut pace)?;
                let mut terms = packed_basis.terms(*index);
                packing.divide(
                    &monomial,
                    terms.next().expect("a divisor is not zero").0,
                    &mut multiplier,
                );
                for (own, value) in terms {
                    let product = field.mul(&factor, value, &mut pace)?;
                    digits.raise_to(sum.len() * field.heap_bytes(&product))?;
                    let entry = sum.entry(own, &multiplier, control)?;
                    *entry = Some(match entry.take() {
                        Some(before) => field.add(&before, &product, &mut pace)?,
                        None => product,
                    });
                }
            }
            remainders.end_polynomial()?;
        }
        remainders.finish(order)
    })
}
