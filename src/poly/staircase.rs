//! The corners of a leading ideal, and the monomials under its staircase.

use super::{
    DivisorIndex, ExponentVectors, Monomials, Packing, Shape, Space, TermOrder, with_widening,
};
use crate::control::Control;
use crate::error::Result;
use crate::index::Id;
use std::sync::Arc;

fn unpacked_increasing<I: Id>(
    packed: &Monomials<I>,
    packing: &Packing,
    control: &Control,
) -> Result<ExponentVectors> {
    let mut sorted = control.collect(packed.iter())?;
    control.sort(&mut sorted, &|a, b| packing.compare(a, b))?;
    let mut monomials = Monomials::new(packing.variables(), control);
    let mut pace = control.pace();
    for monomial in sorted.iter() {
        pace.tick(32 + packing.variables())?;
        monomials.push_words(packing.unpack(monomial))?;
    }
    Ok(monomials)
}

fn minimal_leads(shape: &Shape, packing: &Arc<Packing>, control: &Control) -> Result<DivisorIndex> {
    let mut packed = control.filled(shape.leads().count() * packing.words(), 0)?;
    let mut pace = control.pace();
    for (lead, words) in shape.leads().zip(packed.chunks_exact_mut(packing.words())) {
        pace.tick(8 * lead.len())?;
        packing.pack(lead, words)?;
    }
    let mut leads = control.collect(packed.chunks_exact(packing.words()))?;
    control.sort(&mut leads, &|a, b| packing.compare(a, b))?;
    let mut index = DivisorIndex::new(packing, control);
    for lead in leads.iter() {
        pace.tick(index.query_cost())?;
        if !index.has_divisor(lead) {
            index.push(lead)?;
        }
    }
    Ok(index)
}

/// The minimal generators of the ideal of the leading monomials, increasing.
pub(crate) fn corners(
    shape: &Shape,
    order: &TermOrder,
    control: &Control,
) -> Result<ExponentVectors> {
    with_widening(order, shape.largest_exponent(), |packing| {
        unpacked_increasing(
            &minimal_leads(shape, &packing, control)?.members,
            &packing,
            control,
        )
    })
}

/// Whether a lead is 1.
pub(crate) fn is_unit(shape: &Shape) -> bool {
    shape
        .leads()
        .any(|lead| lead.iter().all(|&exponent| exponent == 0))
}

/// Whether only finitely many monomials are standard.
pub(crate) fn is_finite(shape: &Shape, control: &Control) -> Result<bool> {
    let mut bounded = control.filled(shape.variables(), false)?;
    for lead in shape.leads() {
        let mut occurring = (0..lead.len()).filter(|&variable| lead[variable] > 0);
        match (occurring.next(), occurring.next()) {
            (None, _) => return Ok(true),
            (Some(variable), None) => bounded[variable] = true,
            _ => {}
        }
    }
    Ok(!bounded.contains(&false))
}

/// The monomials that no leading monomial divides, increasing, unless they are more than `most` or infinite.
pub(crate) fn standard_monomials(
    shape: &Shape,
    order: &TermOrder,
    most: usize,
    control: &Control,
) -> Result<Option<ExponentVectors>> {
    if !is_finite(shape, control)? {
        return Ok(None);
    }
    with_widening(order, shape.largest_exponent(), |packing| {
        let leads = minimal_leads(shape, &packing, control)?;
        let mut pace = control.pace();
        let mut standard = <Monomials>::new(packing.words(), control);
        let mut packed = control.filled(packing.words(), 0)?;
        // An odometer: a divisible monomial clears the digit that was raised and raises the next.
        let mut exponents = control.filled(order.variables, 0)?;
        let mut digit = 0;
        while standard.len() <= most {
            pace.tick(leads.query_cost())?;
            packing.pack(&exponents, &mut packed)?;
            if leads.has_divisor(&packed) {
                exponents[digit] = 0;
                digit += 1;
                if digit == order.variables {
                    return unpacked_increasing(&standard, &packing, control).map(Some);
                }
            } else {
                standard.push(&packed)?;
                digit = 0;
            }
            exponents[digit] += 1;
        }
        Ok(None)
    })
}

/// [`standard_monomials`] without a limit, and for a module too.
pub(crate) fn all_standard_monomials(
    shape: &Shape,
    space: &Space,
    control: &Control,
) -> Result<Option<ExponentVectors>> {
    if space.module.is_none() {
        return standard_monomials(shape, &space.order, usize::MAX, control);
    }
    let mut all = ExponentVectors::new(space.order.variables, control);
    for component in 0..space.rank() {
        control.pace().tick(100 + 4 * shape.len())?;
        let mut leads = Shape {
            monomials: ExponentVectors::new(space.variables(), control),
            terms: control.buf(),
            ends: control.buf(),
        };
        for lead in shape
            .leads()
            .filter(|lead| space.component(lead) == component)
        {
            leads
                .terms
                .push(leads.monomials.push(&lead[..space.variables()])?)?;
            leads.ends.push(leads.terms.len())?;
        }
        let Some(standard) = standard_monomials(&leads, &space.scalar_order, usize::MAX, control)?
        else {
            return Ok(None);
        };
        for exponents in standard.iter() {
            let monomial = all.push_one()?;
            all.get_mut(monomial)[..exponents.len()].copy_from_slice(exponents);
            space.set_component(all.get_mut(monomial), component);
        }
    }
    let mut sorted = control.collect(all.iter())?;
    control.sort(&mut sorted, &|a, b| space.order.compare(a, b))?;
    let mut increasing = ExponentVectors::new(all.width(), control);
    for monomial in sorted.iter() {
        increasing.push(monomial)?;
    }
    Ok(Some(increasing))
}

/// Whether no leading monomial divides any other term.
pub(crate) fn is_reduced(shape: &Shape, order: &TermOrder, control: &Control) -> Result<bool> {
    with_widening(order, shape.largest_exponent(), |packing| {
        let leads = minimal_leads(shape, &packing, control)?;
        let mut pace = control.pace();
        let mut packed = control.filled(packing.words(), 0)?;
        let mut reducible = control.buf();
        for exponents in shape.monomials.iter() {
            pace.tick(leads.query_cost())?;
            packing.pack(exponents, &mut packed)?;
            reducible.push(leads.has_divisor(&packed))?;
        }
        let mut tails = shape.ranges().flat_map(|terms| terms.skip(1));
        Ok(leads.len() == shape.len() && !tails.any(|term| reducible[shape.terms[term].index()]))
    })
}
