//! From stored polynomials back to a list.
//!
//! A basis can be most of a run's memory, so it is written in pieces, and each piece is freed before the next.

use super::{Coefficients, PolyId, Role, Store};
use crate::bits::{full, ones};
use crate::control::{Buf, Control};
use crate::error::{Error, Result};
use crate::field::Field;
use crate::index::{IdVec, Maybe};
use crate::matrix::kernel::{Element, FiniteField, Kernel};
use crate::poly::{List, MAX_DEGREE, MonomialId, Monomials, Shape, total_degree};
use std::ops::Range;
use std::sync::Arc;

/// The terms that are written before their polynomials are freed.
const PIECE: usize = 1 << 21;
/// From this many terms, one thread writes the monomials while the others write the coefficients.
const SHARED_TERMS: usize = 1 << 16;

pub(crate) struct Export<C> {
    pub list: List<C>,
    /// Which entries of the tails are terms, as [`Coefficients::pattern`] gives them.
    pub patterns: Buf<u64>,
}

/// A polynomial to write.
struct Outgoing {
    polynomial: PolyId,
    lead: Option<MonomialId>,
    /// Where its pattern lies.
    pattern: Range<usize>,
    terms: usize,
}

/// A shape that is being written.
struct ShapeWriter {
    shape: Shape,
    /// By monomial of the store, its number in the shape.
    numbers: IdVec<MonomialId, Maybe<MonomialId>>,
}

impl ShapeWriter {
    fn push(
        &mut self,
        outgoing: &Outgoing,
        patterns: &[u64],
        store: &Store,
        control: &Control,
    ) -> Result<()> {
        let Shape {
            monomials,
            terms,
            ends,
        } = &mut self.shape;
        let start = terms.len();
        let tail = store.tail(outgoing.polynomial);
        terms.extend(outgoing.lead)?;
        for (ids, &bits) in tail
            .chunks(64)
            .zip(&patterns[outgoing.pattern.clone()])
            .rev()
        {
            if bits == full(ids.len()) {
                terms.extend(ids.iter().rev().copied())?;
            } else {
                terms.extend(ones(bits).rev().map(|place| ids[place]))?;
            }
        }
        let mut pace = control.pace();
        for term in &mut terms[start..] {
            if let Some(number) = self.numbers[*term].get() {
                *term = number;
                continue;
            }
            pace.tick(4 * store.packing.variables())?;
            let number = monomials.push_words(store.packing.unpack(&store.monomials()[*term]))?;
            if total_degree(&monomials[number]) > MAX_DEGREE {
                return Err(Error::degree_overflow());
            }
            self.numbers[*term] = Maybe::some(number);
            *term = number;
        }
        ends.push(terms.len())
    }
}

enum Task<'a, C> {
    Monomials(&'a [Outgoing], &'a mut ShapeWriter),
    /// Some polynomials, and the room for their coefficients.
    Coefficients(&'a [Outgoing], &'a mut [C]),
}

fn terms_of(polynomials: &[Outgoing]) -> usize {
    polynomials.iter().map(|outgoing| outgoing.terms).sum()
}

/// Splits off the first polynomials until they have so many terms, or else all.
fn split_off_terms<'a>(polynomials: &mut &'a [Outgoing], wanted: usize) -> &'a [Outgoing] {
    let mut count = 0;
    let mut terms = 0;
    while count < polynomials.len() && terms < wanted {
        terms += polynomials[count].terms;
        count += 1;
    }
    let (first, rest) = polynomials.split_at(count);
    *polynomials = rest;
    first
}

impl<C: Copy> Task<'_, C> {
    fn run<K>(
        self,
        patterns: &[u64],
        store: &Store,
        values: &Coefficients<K>,
        control: &Control,
    ) -> Result<()>
    where
        K: Kernel<Field: Field<Element = C>>,
    {
        let mut pace = control.pace();
        match self {
            Self::Monomials(polynomials, writer) => {
                for outgoing in polynomials {
                    pace.tick(64 + 2 * outgoing.terms)?;
                    writer.push(outgoing, patterns, store, control)?;
                }
            }
            Self::Coefficients(polynomials, mut room) => {
                for outgoing in polynomials {
                    pace.tick(64 + 2 * outgoing.terms)?;
                    let own = room
                        .split_off_mut(..outgoing.terms)
                        .expect("the terms were counted");
                    let (lead, tail) = own.split_at_mut(outgoing.lead.is_some().into());
                    lead.fill(values.kernel.field().small(1));
                    values.read(outgoing.polynomial, tail);
                }
            }
        }
        Ok(())
    }
}

/// The list of these polynomials. Their coefficients are freed.
pub(crate) fn export<K: Kernel>(
    polynomials: &[PolyId],
    role: Role,
    store: &mut Store,
    values: &mut Coefficients<K>,
    control: &Control,
) -> Result<Export<Element<K>>> {
    let mut all = control.buf();
    let mut patterns = control.buf();
    let mut pace = control.pace();
    for &polynomial in polynomials {
        pace.tick(128 + store.tail(polynomial).len())?;
        let lead = match role {
            Role::Divisor => Some(store.dictionary.intern(
                store.lead_keys[polynomial],
                &store.leads[polynomial],
                control,
            )?),
            Role::Dividend => None,
        };
        let start = patterns.len();
        values.pattern(polynomial, &mut patterns)?;
        let tail_terms: u32 = patterns[start..].iter().map(|bits| bits.count_ones()).sum();
        let terms = usize::from(lead.is_some()) + tail_terms as usize;
        all.push(Outgoing {
            polynomial,
            lead,
            pattern: start..patterns.len(),
            terms,
        })?;
    }

    let mut coefficients = values.kernel.field().zeros(terms_of(&all), control)?;
    let monomials = Monomials::new(store.packing.variables(), control);
    let mut writer = ShapeWriter {
        shape: Shape {
            monomials,
            terms: control.buf(),
            ends: control.buf(),
        },
        numbers: control.filled(store.dictionary.len(), Maybe::NONE)?.into(),
    };
    writer.shape.terms.reserve(coefficients.len())?;
    let mut room = &mut coefficients[..];
    let mut unwritten = &all[..];
    while !unwritten.is_empty() {
        let piece = split_off_terms(&mut unwritten, PIECE);
        let mut tasks = control.collect([Task::Monomials(piece, &mut writer)])?;
        let mut unassigned = piece;
        while !unassigned.is_empty() {
            let part = split_off_terms(&mut unassigned, PIECE / 3);
            let own = room
                .split_off_mut(..terms_of(part))
                .expect("the terms were counted");
            tasks.push(Task::Coefficients(part, own))?;
        }
        let is_shared = terms_of(piece) >= SHARED_TERMS;
        control.map_if(is_shared, tasks.drain(..), |task| {
            task.run(&patterns, store, values, control)
        })?;
        for outgoing in piece {
            values.release(outgoing.polynomial);
        }
    }
    let list = List::new(Arc::new(writer.shape), coefficients, control);
    Ok(Export { list, patterns })
}
