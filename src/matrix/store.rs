//! The monomials of the polynomials that a run has made. Their coefficients are kept apart, by field.

use super::dictionary::{Dictionary, Keying};
use super::pattern::{Words, extend_words};
use super::{Columns, Layout};
use crate::control::{Buf, Control, index32};
use crate::error::Result;
use crate::poly::{Monomials, NONE, Packing, Shape};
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
        let mut ids = control.filled(columns.len(), NONE)?;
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
        let tail = |row: usize, words: &mut Words| {
            extend_words(words, shape.range(sources[row]).skip(skipped).rev().map(column))
        };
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

    pub(super) fn is_shared(&self, support: u32) -> bool {
        self.users[support as usize] > 1
    }

    /// Frees what only this polynomial's tail uses.
    pub fn release(&mut self, polynomial: u32) {
        let support = self.tails[polynomial as usize].support as usize;
        self.users[support] -= 1;
        if self.users[support] == 0 {
            self.supports[support].take();
        }
    }

    /// The number in the dictionary of a polynomial's lead.
    pub(super) fn intern_lead(&mut self, polynomial: u32, control: &Control) -> Result<u32> {
        self.dictionary.intern(self.lead_keys[polynomial as usize], &self.leads[polynomial], control)
    }
}
