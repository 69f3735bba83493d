//! From a Gröbner basis to the reduced one.

use super::divisors::Divisors;
use crate::control::{Buf, Control, Counts};
use crate::error::Result;
use crate::matrix::{Mode, Store, Workspace};
use crate::poly::Table;

/// A matrix takes further degrees until it has this many rows.
const ROWS: usize = 32;

/// Splits off the polynomials whose leads others divide. The rest are by increasing lead.
pub(crate) fn minimise(
    polynomials: &[u32],
    store: &Store,
    control: &Control,
) -> Result<(Divisors, Buf<u32>)> {
    let mut sorted = control.collect(polynomials.iter().copied())?;
    control.sort(&mut sorted, &|&a, &b| {
        store.packing.compare(&store.leads[a], &store.leads[b]).then(a.cmp(&b))
    })?;
    let (mut minimal, mut rest, mut pace) =
        (Divisors::new(&store.packing, control), control.buf(), control.pace());
    for &polynomial in sorted.iter() {
        pace.tick(2 * minimal.leads.query_cost())?;
        if minimal.leads.has_divisor(&store.leads[polynomial]) {
            rest.push(polynomial)
        } else {
            minimal.push(polynomial, store)
        }?;
    }
    Ok((minimal, rest))
}

/// The members whose tails have a place for a reducible monomial.
fn unreduced(basis: &Divisors, workspace: &Workspace) -> Result<Buf<usize>> {
    let Workspace { store, control, .. } = workspace;
    let (mut standard, mut pace) = (Table::new(store.packing.words(), control)?, control.pace());
    // By support, how many of its first monomials are known to be standard.
    let (mut checked, mut members) = (control.filled(store.supports.len(), 0)?, control.buf());
    for (member, &polynomial) in basis.polynomials.iter().enumerate() {
        let tail = store.tails[polynomial as usize];
        let (support, checked) =
            (&store.supports[tail.support as usize], &mut checked[tail.support as usize]);
        while *checked < tail.len {
            pace.tick(32)?;
            if standard.find(&support[*checked]).is_none() {
                pace.tick(basis.leads.query_cost())?;
                if basis.leads.has_divisor(&support[*checked]) {
                    members.push(member)?;
                    break;
                }
                standard.intern(&support[*checked], control)?;
            }
            *checked += 1;
        }
    }
    Ok(members)
}

/// Reduces the tails of a minimal basis, lowest first, so that the reducers are mostly reduced themselves.
pub(super) fn reduce_tails(
    mut basis: Divisors,
    counts: &mut Counts,
    workspace: &mut Workspace,
) -> Result<Buf<u32>> {
    let members = unreduced(&basis, workspace)?;
    let mut rest = &members[..];
    while !rest.is_empty() {
        let store = &workspace.store;
        let degree = |member: usize| store.degree(basis.polynomials[member]);
        let len =
            (ROWS..rest.len()).find(|&len| degree(rest[len]) != degree(rest[len - 1])).unwrap_or(rest.len());
        let (chunk, polynomials) = (rest.split_off(..len).unwrap_or_default(), &basis.polynomials);
        let (matrix, columns) = workspace.preprocess(
            |matrix| {
                chunk.iter().try_for_each(|&member| {
                    matrix.add_row(polynomials[member], Some(&store.leads[polynomials[member]]))
                })
            },
            |monomial| basis.choose(monomial),
        )?;
        let made = workspace.eliminate(matrix, &columns, Mode::Tails, counts)?;
        for (&member, &(polynomial, _)) in chunk.iter().zip(made.polynomials.iter()) {
            let old = basis.replace(member, polynomial, &workspace.store);
            workspace.release(old);
        }
    }
    Ok(basis.polynomials)
}

pub(super) fn interreduce(
    polynomials: &[u32],
    counts: &mut Counts,
    workspace: &mut Workspace,
) -> Result<Buf<u32>> {
    let (minimal, rest) = minimise(polynomials, &workspace.store, workspace.control)?;
    rest.iter().for_each(|&polynomial| workspace.release(polynomial));
    reduce_tails(minimal, counts, workspace)
}
