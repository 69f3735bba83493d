//! From stored polynomials back to a list.

use super::values::Arithmetic;
use super::{Role, Store};
use crate::bits::{full, ones};
use crate::control::{Buf, Control};
use crate::error::{Error, Result};
use crate::poly::{List, MAX_DEGREE, Monomials, NONE, Shape, total_degree};
use std::ops::Range;
use std::sync::Arc;

/// The terms that are written before their polynomials are freed.
const PIECE: usize = 1 << 21;
/// From this many terms, one thread writes the monomials while the others write the coefficients.
const SHARED: usize = 1 << 16;

/// A shape that is being written.
struct Terms {
    shape: Shape,
    /// By monomial of the store, its number in the shape.
    numbers: Buf<u32>,
}

impl Terms {
    /// Appends a polynomial, given which entries of its tail are terms.
    fn push(
        &mut self,
        lead: Option<u32>,
        tail: &[u32],
        pattern: &[u64],
        store: &Store,
        control: &Control,
    ) -> Result<()> {
        let (Shape { monomials, terms, ends }, mut pace) = (&mut self.shape, control.pace());
        let start = terms.len();
        terms.extend(lead)?;
        for (ids, &bits) in tail.chunks(64).zip(pattern).rev() {
            if bits == full(ids.len()) {
                terms.extend(ids.iter().rev().copied())?;
            } else {
                terms.extend(ones(bits).rev().map(|place| ids[place]))?;
            }
        }
        for term in &mut terms[start..] {
            let number = &mut self.numbers[*term as usize];
            if *number == NONE {
                pace.tick(4 * store.packing.variables())?;
                *number = monomials.push_words(store.packing.unpack(&store.dictionary.monomials[*term]))?;
                if total_degree(&monomials[*number]) > MAX_DEGREE {
                    return Err(Error::degree_overflow());
                }
            }
            *term = *number;
        }
        ends.push(terms.len())
    }
}

enum Task<'a> {
    Terms(&'a mut (dyn FnMut() -> Result<()> + Send)),
    /// Some of the polynomials, and the room for their coefficients.
    Coefficients(Range<usize>, &'a mut [u64]),
}

/// How many of the first sizes it takes to reach a total, or else all.
fn count_to_reach(total: usize, sizes: &[usize]) -> usize {
    sizes
        .iter()
        .scan(0, |sum, size| Some(std::mem::replace(sum, *sum + size)))
        .take_while(|&before| before < total)
        .count()
}

/// The list of these polynomials, whose coefficients are freed, and which entries of their tails are terms.
pub(super) fn export(
    polynomials: &[u32],
    role: Role,
    store: &mut Store,
    values: &mut dyn Arithmetic,
    control: &Control,
) -> Result<(List<u64>, Buf<u64>)> {
    let (mut leads, mut pace) = (control.buf(), control.pace());
    for &polynomial in polynomials {
        pace.tick(64 + store.packing.words())?;
        leads.push((role == Role::Divisor).then(|| store.intern_lead(polynomial, control)).transpose()?)?;
    }
    let monomials = Monomials::new(store.packing.variables(), control);
    let shape = Shape { monomials, terms: control.buf(), ends: control.buf() };
    let mut terms = Terms { shape, numbers: control.filled(store.dictionary.len(), NONE)? };
    let (mut patterns, mut sizes) = (control.buf(), control.buf());
    for (&polynomial, lead) in polynomials.iter().zip(leads.iter()) {
        let start = patterns.len();
        pace.tick(64 + store.tail(polynomial).len())?;
        values.pattern(polynomial, &mut patterns)?;
        let tail: u32 = patterns[start..].iter().map(|bits| bits.count_ones()).sum();
        sizes.push(usize::from(lead.is_some()) + tail as usize)?;
    }
    let mut coefficients = control.zeros(sizes.iter().sum())?;
    terms.shape.terms.reserve(coefficients.len())?;
    let (mut room, mut pattern, mut done) = (&mut coefficients[..], &patterns[..], 0);
    while done < polynomials.len() {
        let piece = done..done + count_to_reach(PIECE, &sizes[done..]);
        let mut write_terms = || {
            let mut pace = control.pace();
            piece.clone().try_for_each(|index| {
                let tail = store.tail(polynomials[index]);
                pace.tick(64 + 4 * tail.len())?;
                let pattern = pattern.split_off(..tail.len().div_ceil(64)).unwrap_or_default();
                terms.push(leads[index], tail, pattern, store, control)
            })
        };
        let mut tasks = control.collect([Task::Terms(&mut write_terms)])?;
        while done < piece.end {
            let part = done..done + count_to_reach(PIECE / 3, &sizes[done..piece.end]);
            done = part.end;
            let room = room.split_off_mut(..sizes[part.clone()].iter().sum()).unwrap_or_default();
            tasks.push(Task::Coefficients(part, room))?;
        }
        let is_shared = sizes[piece.clone()].iter().sum::<usize>() >= SHARED;
        control.map_if(is_shared, tasks.drain(..), |task| match task {
            Task::Terms(write) => write(),
            Task::Coefficients(mut part, mut room) => {
                let mut pace = control.pace();
                part.try_for_each(|index| {
                    let own = room.split_off_mut(..sizes[index]).unwrap_or_default();
                    let (lead, tail) = own.split_at_mut(leads[index].is_some().into());
                    lead.fill(1);
                    values.read(polynomials[index], tail);
                    pace.tick(64 + 4 * sizes[index])
                })
            }
        })?;
        drop(tasks);
        polynomials[piece].iter().for_each(|&polynomial| values.release(polynomial));
    }
    Ok((List { shape: Arc::new(terms.shape), coefficients, _digits: control.charge() }, patterns))
}
