//! From stored polynomials back to a list.

use super::values::Arithmetic;
use super::{Role, Store};
use crate::bits::{full, ones};
use crate::control::{Buf, Control};
use crate::error::{Error, Result};
use crate::poly::{List, MAX_DEGREE, Monomials, NONE, Shape, total_degree};
use std::sync::Arc;

/// The entries that are written before their polynomials are freed.
const PIECE: usize = 1 << 20;
/// From this many entries, one thread writes the coefficients while another writes the monomials.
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
    let (mut coefficients, mut patterns, mut done) = (control.buf(), control.buf(), 0);
    terms.shape.terms.reserve(store.entries(polynomials))?;
    coefficients.reserve(store.entries(polynomials))?;
    while done < polynomials.len() {
        let mut entries = 0;
        let fits = |&&polynomial: &&u32| {
            let before = entries;
            entries += store.entries(&[polynomial]);
            before < PIECE
        };
        let piece = &polynomials[done..][..polynomials[done..].iter().take_while(fits).count()];
        let mut write_terms = || {
            let mut pace = control.pace();
            piece.iter().zip(&leads[done..]).try_for_each(|(&polynomial, &lead)| {
                let (tail, start) = (store.tail(polynomial), patterns.len());
                pace.tick(64 + 4 * tail.len())?;
                values.pattern(polynomial, &mut patterns)?;
                terms.push(lead, tail, &patterns[start..], store, control)
            })
        };
        let mut write_coefficients = || {
            let mut pace = control.pace();
            piece.iter().try_for_each(|&polynomial| {
                pace.tick(64 + 4 * store.tail(polynomial).len())?;
                coefficients.extend((role == Role::Divisor).then_some(1))?;
                values.read(polynomial, &mut coefficients)
            })
        };
        let tasks: [&mut (dyn FnMut() -> Result<()> + Send); 2] = [&mut write_terms, &mut write_coefficients];
        control.map_if(entries >= SHARED, tasks.into_iter(), |task| task())?;
        piece.iter().for_each(|&polynomial| values.release(polynomial));
        done += piece.len();
    }
    Ok((List { shape: Arc::new(terms.shape), coefficients, _digits: control.charge() }, patterns))
}
