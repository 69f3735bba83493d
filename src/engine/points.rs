//! The solutions in a finite field of a lex basis that has finitely many.
//!
//! The variables get their values from the last to the first. With the later ones fixed, the members that start
//! with a variable are polynomials in it alone, and its values are the roots of their gcd.

use super::univariate::{Dense, DenseArithmetic, Univariate};
use crate::control::{Buf, Control};
use crate::error::Result;
use crate::poly::{List, Shape};

/// A value for a variable, which goes with the values that the later ones had when it was found.
struct Choice<C> {
    variable: usize,
    value: C,
}

/// By variable, the members in which it is the first to occur. None if a member is a constant.
fn members_by_variable(shape: &Shape, control: &Control) -> Result<Option<Buf<Buf<usize>>>> {
    let mut members = control.collect((0..shape.variables()).map(|_| control.buf()))?;
    for (member, lead) in shape.leads().enumerate() {
        let Some(variable) = lead.iter().position(|&exponent| exponent > 0) else {
            return Ok(None);
        };
        members[variable].push(member)?;
    }
    Ok(Some(members))
}

/// A member as a polynomial in its first variable, with the later ones taken from `point`.
fn substitute<F: DenseArithmetic>(
    basis: &List<F::Element>,
    member: usize,
    variable: usize,
    point: &[F::Element],
    ring: Univariate<F>,
) -> Result<Dense<F>> {
    let Univariate { field, control } = ring;
    // In a field of q elements x^q is x, which bounds the degree.
    let units = field.size().map_or(u64::MAX, |size| size - 1);
    let place = |exponent: u32| {
        u64::from(exponent)
            .checked_sub(1)
            .map_or(0, |less| 1 + less % units) as usize
    };
    let degree =
        u64::from(basis.shape.exponents(basis.shape.range(member).start)[variable]).min(units);
    let mut values = control.buf();
    control.fill_to(&mut values, degree as usize + 1, field.small(0))?;
    let mut pace = control.pace();
    for (exponents, coefficient) in basis.terms(member) {
        pace.tick(50 + exponents.len())?;
        let term = field.times_powers(
            coefficient.clone(),
            &point[variable + 1..],
            &exponents[variable + 1..],
            &mut pace,
        )?;
        let value = &mut values[place(exponents[variable])];
        *value = field.add(value, &term, &mut pace)?;
    }
    Ok(ring.trimmed(values))
}

/// The coordinates of one point after another, in no particular sequence.
pub(crate) fn points<F: DenseArithmetic>(
    basis: &List<F::Element>,
    field: F,
    control: &Control,
) -> Result<Buf<F::Element>> {
    let mut coordinates = control.buf();
    let Some(members) = members_by_variable(&basis.shape, control)? else {
        return Ok(coordinates);
    };
    let ring = Univariate { field, control };
    let size = field.cardinality().expect("the field is finite");
    let mut point = control.filled(members.len(), field.small(0))?;
    let mut choices = control.buf();
    let mut unknown = members.len();
    loop {
        if let Some(variable) = unknown.checked_sub(1) {
            let mut gcd = control.buf();
            for &member in members[variable].iter() {
                gcd = ring.gcd(&gcd, &substitute(basis, member, variable, &point, ring)?)?;
            }
            // A polynomial can vanish everywhere only if its degree was at least the field's size.
            let values = match field.size().filter(|_| gcd.is_empty()) {
                Some(size) => control.collect((0..size).map(|index| field.element(index)))?,
                None => ring.roots(gcd, &size)?,
            };
            choices.extend(
                values
                    .iter()
                    .cloned()
                    .map(|value| Choice { variable, value }),
            )?;
        } else {
            coordinates.extend_from_slice(&point)?;
        }
        // The latest choice is taken first, so the later variables still have the values that go with it.
        let Some(Choice { variable, value }) = choices.pop() else {
            return Ok(coordinates);
        };
        point[variable] = value;
        unknown = variable;
    }
}
