//! The monomials of the polynomials that a run has made. Their coefficients are kept apart, by field.

use super::Layout;
use super::dictionary::{Dictionary, Keying};
use crate::control::{Buf, Control, index32};
use crate::error::{Error, Result};
use crate::poly::{MAX_DEGREE, Monomials, NONE, Packing, Shape, total_degree};
use std::sync::Arc;

#[derive(Clone, Copy)]
pub(crate) struct Tail {
    pub support: u32,
    pub len: u32,
}

pub(crate) struct Store {
    pub packing: Arc<Packing>,
    pub(super) keying: Keying,
    /// The monomials of the supports.
    pub dictionary: Dictionary,
    /// By polynomial. A dividend, which is all tail, has 1 here.
    pub leads: Monomials,
    pub(super) lead_keys: Buf<u64>,
    pub tails: Buf<Tail>,
    /// Increasing monomials, of which each tail uses the first few.
    pub supports: Buf<Buf<u32>>,
    users: Buf<u32>,
}

/// The monomials of a matrix's columns.
pub(crate) struct Columns {
    monomials: Monomials,
    keys: Buf<u64>,
    ids: Buf<u32>,
}

impl Columns {
    /// Sorts monomials upwards, and returns the column of each too.
    pub(super) fn new(
        monomials: Monomials,
        keys: Buf<u64>,
        packing: &Packing,
        control: &Control,
    ) -> Result<(Self, Buf<u32>)> {
        let mut keyed =
            control.collect(monomials.iter().zip(0..).map(|(m, id)| (packing.sort_key(m), id)))?;
        let by_words = |a: u32, b: u32| packing.compare(&monomials[a], &monomials[b]);
        control.sort(&mut keyed, &|a, b| a.0.cmp(&b.0).then_with(|| by_words(a.1, b.1)))?;
        let (ids, mut columns) =
            (control.collect(keyed.iter().map(|entry| entry.1))?, control.filled(keyed.len(), 0)?);
        ids.iter().zip(0..).for_each(|(&id, column)| columns[id as usize] = column);
        Ok((Self { monomials, keys, ids }, columns))
    }

    pub fn monomial(&self, column: u32) -> &[u64] {
        &self.monomials[self.ids[column as usize]]
    }

    fn key(&self, column: u32) -> u64 {
        self.keys[self.ids[column as usize] as usize]
    }
}

/// How a list's polynomials are taken in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// Made monic. Zero is left out.
    Divisor,
    /// All tail, as they are.
    Dividend,
}

/// Where the terms of a list went.
pub(crate) struct Import {
    pub layout: Layout,
    /// The column of each of the list's monomials.
    pub columns: Buf<u32>,
}

impl Store {
    pub fn new(packing: Arc<Packing>, control: &Control) -> Result<Self> {
        Ok(Self {
            keying: Keying::new(packing.variables(), control)?,
            dictionary: Dictionary::new(packing.words(), control)?,
            leads: Monomials::new(packing.words(), control),
            lead_keys: control.buf(),
            tails: control.buf(),
            supports: control.buf(),
            users: control.buf(),
            packing,
        })
    }

    pub fn len(&self) -> u32 {
        self.tails.len() as u32
    }

    pub fn degree(&self, polynomial: u32) -> u64 {
        self.packing.degree(&self.leads[polynomial])
    }

    /// The monomials that a polynomial's tail may have, increasing.
    pub fn tail(&self, polynomial: u32) -> &[u32] {
        let Tail { support, len } = self.tails[polynomial as usize];
        &self.supports[support as usize][..len as usize]
    }

    /// Appends a polynomial for each row of a layout.
    pub(super) fn adopt(&mut self, layout: &Layout, columns: &Columns, control: &Control) -> Result<()> {
        let (first, width, mut pace) = (self.supports.len(), self.packing.words(), control.pace());
        let mut ids = control.filled(columns.ids.len(), NONE)?;
        for support in layout.supports.iter() {
            for &column in support.iter() {
                if ids[column as usize] == NONE {
                    pace.tick(64 + width)?;
                    ids[column as usize] =
                        self.dictionary.intern(columns.key(column), columns.monomial(column), control)?;
                }
            }
            pace.tick(2 * support.len())?;
            self.supports.push(control.collect(support.iter().map(|&column| ids[column as usize]))?)?;
            self.users.push(0)?;
        }
        for row in layout.rows.iter() {
            match row.lead {
                NONE => self.leads.push_words(std::iter::repeat_n(0, width))?,
                lead => self.leads.push(columns.monomial(lead))?,
            };
            self.lead_keys.push(if row.lead == NONE { 0 } else { columns.key(row.lead) })?;
            let support = index32(first + row.support as usize)?;
            self.users[support as usize] += 1;
            self.tails.push(Tail { support, len: row.len })?;
        }
        Ok(())
    }

    /// Appends the polynomials of a list whose terms decrease in this store's order.
    pub fn import(&mut self, shape: &Shape, role: Role, control: &Control) -> Result<Import> {
        let (mut packed, mut pace) = (Monomials::new(self.packing.words(), control), control.pace());
        let mut keys = control.buf();
        for exponents in shape.monomials.iter() {
            pace.tick(8 * exponents.len())?;
            let id = packed.push_words(std::iter::repeat_n(0, self.packing.words()))?;
            self.packing.pack(exponents, packed.get_mut(id))?;
            keys.push(self.keying.key(&packed[id], &self.packing))?;
        }
        let (monomials, columns) = Columns::new(packed, keys, &self.packing, control)?;
        let column = |term: usize| columns[shape.terms[term] as usize];
        let skipped = usize::from(role == Role::Divisor);
        let sources =
            control.collect((0..shape.len()).filter(|&source| shape.range(source).len() >= skipped))?;
        let lead = |source| if skipped == 1 { column(shape.range(source).start) } else { NONE };
        let tail = |row: usize| shape.range(sources[row]).skip(skipped).rev().map(column);
        let layout = Layout::new(
            sources.iter().map(|&source| (source as u32, lead(source))),
            tail,
            columns.len(),
            0,
            control,
        )?;
        self.adopt(&layout, &monomials, control)?;
        Ok(Import { layout, columns })
    }

    /// Frees what only this polynomial's tail uses.
    pub fn release(&mut self, polynomial: u32) {
        let support = self.tails[polynomial as usize].support as usize;
        self.users[support] -= 1;
        if self.users[support] == 0 {
            self.supports[support].take();
        }
    }

    /// The shape of these polynomials. `present` says, from the top of a tail down, which entries are terms.
    pub(super) fn export(
        &mut self,
        polynomials: &[u32],
        role: Role,
        mut present: impl FnMut(u32, &mut Buf<bool>) -> Result<()>,
        control: &Control,
    ) -> Result<Shape> {
        let (mut terms, mut ends, mut flags, mut pace) =
            (control.buf(), control.buf(), control.buf(), control.pace());
        terms.reserve(self.entries(polynomials))?;
        for &polynomial in polynomials {
            if role == Role::Divisor {
                terms.push(self.dictionary.intern(
                    self.lead_keys[polynomial as usize],
                    &self.leads[polynomial],
                    control,
                )?)?;
            }
            let (tail, start) = (self.tail(polynomial), terms.len());
            pace.tick(64 + 8 * tail.len())?;
            flags.clear();
            present(polynomial, &mut flags)?;
            terms.resize(start + tail.len(), 0)?;
            let kept = tail.iter().rev().zip(flags.iter()).fold(start, |kept, (&id, &is_term)| {
                terms[kept] = id;
                kept + usize::from(is_term)
            });
            terms.truncate(kept);
            ends.push(kept)?;
        }
        let mut monomials = Monomials::new(self.packing.variables(), control);
        let mut numbers = control.filled(self.dictionary.len(), NONE)?;
        for piece in terms.chunks_mut(1 << 10) {
            pace.tick(piece.len() * self.packing.variables())?;
            for term in piece {
                let number = &mut numbers[*term as usize];
                if *number == NONE {
                    *number = monomials.push_words(self.packing.unpack(&self.dictionary.monomials[*term]))?;
                    if total_degree(&monomials[*number]) > MAX_DEGREE {
                        return Err(Error::degree_overflow());
                    }
                }
                *term = *number;
            }
        }
        Ok(Shape { monomials, terms, ends })
    }

    /// An upper bound on the terms of these polynomials.
    pub fn entries(&self, polynomials: &[u32]) -> usize {
        polynomials.iter().map(|&polynomial| 1 + self.tails[polynomial as usize].len as usize).sum()
    }
}
