//! Faugère, Gianni, Lazard and Mora's change of order for zero-dimensional ideals.

use super::quotient::{Dense, Quotient};
use crate::control::{Buf, Control, Phase};
use crate::error::Result;
use crate::field::PrimeField;
use crate::matrix::kernel::{Kernel, with_kernel};
use crate::poly::{List, ListBuilder, Monomials, Table, TermOrder};

/// The reduced basis in `order`, from the one in `source` and its standard monomials.
pub(super) fn convert(
    basis: &List<u64>,
    source: &TermOrder,
    standard: &Monomials<u32>,
    order: &TermOrder,
    field: PrimeField,
    control: &Control,
) -> Result<List<u64>> {
    with_kernel!(field, |kernel| search(
        kernel,
        Quotient::new(kernel, basis, source, standard, control)?,
        order,
        control
    ))
}

/// A monomial to try: a variable times a monomial of the new staircase.
#[derive(Clone, Copy)]
struct Candidate {
    monomial: u32,
    factors: Option<(usize, usize)>,
}

fn search<K: Kernel>(
    kernel: K,
    mut quotient: Quotient<K>,
    order: &TermOrder,
    control: &Control,
) -> Result<List<u64>> {
    let (dimension, mut pace) = (quotient.dimension(), control.pace());
    let mut builder = ListBuilder::new(kernel.field(), order.variables, control)?;
    let (mut seen, mut exponents) =
        (Table::new(order.variables, control)?, control.filled(order.variables, 0)?);
    let mut candidates =
        control.collect([Candidate { monomial: seen.intern(&exponents, control)?, factors: None }])?;
    let (mut leads, mut staircase) = (control.buf::<u32>(), control.buf::<(u32, Dense<K>)>());
    // The normal forms so far in echelon form, each followed by the combination of monomials that it is.
    let (mut echelon, mut sums): (Buf<Dense<K>>, _) = (control.buf(), control.buf());
    while let Some(Candidate { monomial, factors }) = candidates.pop() {
        pace.tick(leads.len() * order.variables)?;
        if leads.iter().any(|&lead| seen[lead].iter().zip(&seen[monomial]).all(|(a, b)| a <= b)) {
            continue;
        }
        control.advance(Phase::ChangeOfOrder, staircase.len(), dimension);
        sums.clear();
        sums.resize(dimension + staircase.len() + 1, K::Sum::default())?;
        match factors {
            Some((variable, parent)) => quotient.multiply(variable, &staircase[parent].1, &mut sums)?,
            None => sums[0] = kernel.to_sum(kernel.encode(1)),
        }
        let form = Dense::new(kernel, &sums[..dimension], control)?;
        sums[dimension + staircase.len()] = kernel.to_sum(kernel.encode(1));
        for row in echelon.iter() {
            let factor = kernel.reduce(sums[row.start]);
            row.subtract_from(kernel, &mut sums, factor, &mut pace)?;
        }
        let mut row = Dense::new(kernel, &sums, control)?;
        if row.start >= dimension {
            builder.term(&seen[monomial], 1)?;
            for (step, &value) in staircase[row.start - dimension..].iter().zip(row.values.iter()).rev() {
                builder.term(&seen[step.0], kernel.decode(value))?;
            }
            builder.end_polynomial()?;
            leads.push(monomial)?;
            continue;
        }
        let inverse = kernel.reciprocal(row.values[0]);
        kernel.scale(&mut row.values, inverse);
        echelon.push(row)?;
        for variable in 0..order.variables {
            pace.tick(64 * order.variables + candidates.len())?;
            exponents.copy_from_slice(&seen[monomial]);
            exponents[variable] += 1;
            if seen.find(&exponents).is_none() {
                let place = candidates
                    .partition_point(|other| order.compare(&seen[other.monomial], &exponents).is_gt());
                let (monomial, factors) =
                    (seen.intern(&exponents, control)?, Some((variable, staircase.len())));
                candidates.insert(place, Candidate { monomial, factors })?;
            }
        }
        staircase.push((monomial, form))?;
    }
    builder.finish(order)
}
