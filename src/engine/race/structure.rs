//! What can be read off the generators before any work is done.

use super::thresholds::{DEGREE_GAP, HIGH_DEGREE};
use crate::control::{Buf, Control};
use crate::error::Result;
use crate::poly::Shape;

/// The generators of low degree, the `known` ones first, and those whose degree is far above them all.
pub(super) fn split_by_degree(
    shape: &Shape,
    known: usize,
    control: &Control,
) -> Result<Option<[Buf<usize>; 2]>> {
    if u64::from(shape.largest_exponent()) < HIGH_DEGREE {
        return Ok(None);
    }
    let degrees = control.collect((0..shape.len()).map(|index| shape.degree(index)))?;
    let mut sorted = control.collect(degrees[known..].iter().copied())?;
    control.sort(&mut sorted, &u64::cmp)?;
    let is_gap = |pair: &&[u64]| pair[0] > 0 && pair[1] >= HIGH_DEGREE.max(DEGREE_GAP * pair[0]);
    let Some(gap) = sorted.windows(2).find(is_gap) else {
        return Ok(None);
    };
    let is_low = |&index: &usize| index < known || degrees[index] <= gap[0];
    let low = control.collect((0..shape.len()).filter(is_low))?;
    let high = control.collect((0..shape.len()).filter(|index| !is_low(index)))?;
    Ok(Some([low, high]))
}

/// Whether the leads under lex are not those of the order in hand, and include one power of every variable, as
/// those of a lex basis with finitely many solutions do.
pub(super) fn looks_like_lex_basis(shape: &Shape, control: &Control) -> Result<bool> {
    if shape.len() < shape.variables() {
        return Ok(false);
    }
    let mut powers = control.filled(shape.variables(), 0usize)?;
    let mut has_other_lead = false;
    let mut pace = control.pace();
    for terms in shape.ranges() {
        pace.tick(8 * terms.len() + shape.variables())?;
        let Some(lead) = terms.clone().map(|term| shape.exponents(term)).max() else {
            continue;
        };
        has_other_lead |= lead != shape.exponents(terms.start);
        let mut occurring = (0..lead.len()).filter(|&variable| lead[variable] > 0);
        if let (Some(variable), None) = (occurring.next(), occurring.next()) {
            powers[variable] += 1;
        }
    }
    Ok(has_other_lead && powers.iter().all(|&count| count == 1))
}
