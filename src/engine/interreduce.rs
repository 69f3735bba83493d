//! From a Gröbner basis to the reduced one.

use super::divisors::Divisors;
use crate::control::{Buf, Control, Counts};
use crate::error::Result;
use crate::matrix::{Choice, Mode, Store, Workspace};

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
    let (mut reducible, mut pace) = (control.filled(store.dictionary.len(), None)?, control.pace());
    // By support, how many of its first monomials are known to be standard.
    let (mut checked, mut members) = (control.filled(store.supports.len(), 0)?, control.buf());
    for (member, &polynomial) in basis.polynomials.iter().enumerate() {
        let checked = &mut checked[store.tails[polynomial as usize].support as usize];
        for &id in store.tail(polynomial).iter().skip(*checked) {
            let known = &mut reducible[id as usize];
            pace.tick(if known.is_some() { 2 } else { basis.leads.query_cost() })?;
            if *known.get_or_insert_with(|| basis.leads.has_divisor(&store.dictionary.monomials[id])) {
                members.push(member)?;
                break;
            }
            *checked += 1;
        }
    }
    Ok(members)
}

/// Reduces the tails of a minimal basis, lowest first, so that the reducers are mostly reduced themselves. The
/// polynomials that are replaced go to `retire`.
pub(super) fn reduce_tails(
    mut basis: Divisors,
    retire: fn(&mut Workspace, u32),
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
        // Without a degree to bound them, the multiples of one unreduced tail can swamp a matrix.
        let len = if store.packing.is_graded() { len } else { 1 };
        let (chunk, polynomials) = (rest.split_off(..len).unwrap_or_default(), &basis.polynomials);
        let (matrix, columns) = workspace.preprocess(
            |matrix| {
                chunk.iter().try_for_each(|&member| {
                    matrix.add_row(polynomials[member], Some(&store.leads[polynomials[member]]))
                })
            },
            Choice {
                reducer: &|monomial| basis.choose(monomial),
                serves_all: &|polynomial, monomial| store.leads[polynomial] != *monomial,
            },
        )?;
        let made = workspace.eliminate(matrix, &columns, Mode::Tails, counts)?;
        for (&member, &(polynomial, _)) in chunk.iter().zip(made.polynomials.iter()) {
            let old = std::mem::replace(&mut basis.polynomials[member], polynomial);
            retire(workspace, old);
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
    reduce_tails(minimal, |workspace, old| workspace.release(old), counts, workspace)
}
