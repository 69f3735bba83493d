//! The polynomials of a run.
//!
//! A polynomial is monic, and is kept as its lead and its tail. Tails with nearly the same monomials share a
//! support, and each is a dense array over the start of it:
//!
//! ```text
//!   support     1   z   y   x   z^2  yz
//!   xz + tail   4   0   7   1   2    5
//!   y^2 + tail  3   9   0   6   1    8
//!   z^2 + tail  2   5   5   3
//! ```
//!
//! Multiplying all of them by one monomial then costs one lookup per monomial of the support, and the multiples
//! form a dense block of a matrix. `layout` decides which tails share.
//!
//! The [`Store`] has the monomials, which do not depend on the prime. [`Coefficients`] has the numbers, under the
//! same [`PolyId`]s. Polynomials are only ever appended, and never change.

mod coefficients;
mod columns;
mod dictionary;
mod export;
mod layout;
mod pattern;

pub(super) use coefficients::Coefficients;
pub(crate) use columns::Columns;
pub(super) use dictionary::{Dictionary, Key, Keying, Lookup};
pub(super) use export::{Export, export};
pub(super) use layout::{Head, Layout};
pub(super) use pattern::{ColumnBits, ColumnSet};

use super::kernel::Column;
use crate::control::{Buf, Control};
use crate::error::Result;
use crate::index::{Id, IdVec, Maybe, id_type};
use crate::poly::{MonomialId, Monomials, Packing, Shape};
use std::sync::Arc;

id_type! {
    /// A polynomial of the [`Store`].
    pub(crate) struct PolyId;
}

id_type! {
    /// A support of the [`Store`].
    pub(crate) struct SupportId;
}

/// The first `len` monomials of a support.
#[derive(Clone, Copy)]
pub(super) struct Tail {
    pub support: SupportId,
    pub len: u32,
}

struct Support {
    /// They increase.
    monomials: Buf<MonomialId>,
    /// The tails that have not been released.
    users: u32,
}

pub(crate) struct Store {
    pub packing: Arc<Packing>,
    pub(super) keying: Keying,
    /// The monomials of the supports.
    pub(super) dictionary: Dictionary<MonomialId>,
    /// A dividend, which is all tail, has 1 here.
    pub leads: Monomials<PolyId>,
    pub(super) lead_keys: IdVec<PolyId, Key>,
    pub(super) tails: IdVec<PolyId, Tail>,
    supports: IdVec<SupportId, Support>,
}

/// How a list's polynomials are taken in and given out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// Made monic. Zero is left out.
    Divisor,
    /// All tail, as they are.
    Dividend,
}

/// Where the terms of a list went.
pub(crate) struct Import {
    /// The source of each row is its place in the list.
    pub layout: Layout,
    /// The column of each of the list's monomials.
    pub columns: IdVec<MonomialId, Column>,
}

impl Store {
    pub fn new(packing: Arc<Packing>, control: &Control) -> Result<Self> {
        Ok(Self {
            keying: Keying::new(packing.variables(), control)?,
            dictionary: Dictionary::new(packing.words(), control)?,
            leads: Monomials::new(packing.words(), control),
            lead_keys: control.buf().into(),
            tails: control.buf().into(),
            supports: control.buf().into(),
            packing,
        })
    }

    pub fn len(&self) -> usize {
        self.tails.len()
    }

    /// The polynomials that came after the first `known`.
    pub fn since(&self, known: usize) -> impl ExactSizeIterator<Item = PolyId> + use<> {
        (known..self.len()).map(PolyId::new)
    }

    /// The degree of a polynomial's lead.
    pub fn degree(&self, polynomial: PolyId) -> u64 {
        self.packing.degree(&self.leads[polynomial])
    }

    pub fn monomials(&self) -> &Monomials {
        &self.dictionary.monomials
    }

    pub(super) fn support(&self, support: SupportId) -> &[MonomialId] {
        &self.supports[support].monomials
    }

    pub fn support_count(&self) -> usize {
        self.supports.len()
    }

    pub fn support_of(&self, polynomial: PolyId) -> SupportId {
        self.tails[polynomial].support
    }

    /// The monomials that a polynomial's tail may have, increasing.
    pub fn tail(&self, polynomial: PolyId) -> &[MonomialId] {
        let Tail { support, len } = self.tails[polynomial];
        &self.support(support)[..len as usize]
    }

    /// Appends a polynomial for each row of a layout.
    pub(super) fn adopt(
        &mut self,
        layout: &Layout,
        columns: &Columns,
        control: &Control,
    ) -> Result<()> {
        let first_support = self.supports.len();
        let mut pace = control.pace();
        let mut ids: IdVec<Column, _> = control.filled(columns.len(), Maybe::NONE)?.into();
        for support in layout.supports.iter() {
            pace.tick(2 * support.len())?;
            let mut monomials = control.filled(support.len(), MonomialId::default())?;
            for (monomial, &column) in monomials.iter_mut().zip(support.iter()) {
                if let Some(known) = ids[column].get() {
                    *monomial = known;
                    continue;
                }
                pace.tick(64 + self.packing.words())?;
                *monomial = self.dictionary.intern(
                    columns.key(column),
                    columns.monomial(column),
                    control,
                )?;
                ids[column] = Maybe::some(*monomial);
            }
            self.supports.push(Support {
                monomials,
                users: 0,
            })?;
        }
        for row in layout.rows.iter() {
            match row.lead.get() {
                Some(lead) => {
                    self.leads.push(columns.monomial(lead))?;
                    self.lead_keys.push(columns.key(lead))?;
                }
                None => {
                    self.leads.push_one()?;
                    self.lead_keys.push(Key::ONE)?;
                }
            }
            let support = SupportId::new(first_support + row.support);
            self.supports[support].users += 1;
            self.tails.push(Tail {
                support,
                len: row.len,
            })?;
        }
        Ok(())
    }

    /// A list's monomials as the columns of a matrix, and the column of each.
    fn columns_of(
        &self,
        shape: &Shape,
        control: &Control,
    ) -> Result<(Columns, IdVec<MonomialId, Column>)> {
        let mut packed = Monomials::new(self.packing.words(), control);
        let mut keys: IdVec<Column, Key> = control.buf().into();
        let mut pace = control.pace();
        for exponents in shape.monomials.iter() {
            pace.tick(8 * exponents.len())?;
            let id = packed.push_one()?;
            self.packing.pack(exponents, packed.get_mut(id))?;
            keys.push(self.keying.key(&packed[id], &self.packing))?;
        }
        let (columns, places) = Columns::new(packed, keys, &self.packing, control)?;
        Ok((columns, places.into_buf().into()))
    }

    /// Appends the polynomials of a list whose terms decrease in this store's order.
    pub fn import(&mut self, shape: &Shape, role: Role, control: &Control) -> Result<Import> {
        let (monomials, columns) = self.columns_of(shape, control)?;
        let column_of = |term: usize| columns[shape.terms[term]];
        let mut heads = control.buf();
        for (source, terms) in shape.ranges().enumerate() {
            match role {
                Role::Divisor if terms.is_empty() => {}
                Role::Divisor => heads.push(Head {
                    source,
                    lead: Maybe::some(column_of(terms.start)),
                })?,
                Role::Dividend => heads.push(Head {
                    source,
                    lead: Maybe::NONE,
                })?,
            }
        }
        let tail_of = |row: usize, set: &mut ColumnSet| {
            let terms = shape.range(heads[row].source);
            set.extend(
                terms
                    .skip(usize::from(role == Role::Divisor))
                    .rev()
                    .map(column_of),
            )
        };
        let layout = Layout::new(&heads, tail_of, columns.len(), None, control)?;
        self.adopt(&layout, &monomials, control)?;
        Ok(Import { layout, columns })
    }

    pub(super) fn is_shared(&self, support: SupportId) -> bool {
        self.supports[support].users > 1
    }

    /// Frees what only this polynomial's tail uses.
    pub(super) fn release(&mut self, polynomial: PolyId) {
        let support = &mut self.supports[self.tails[polynomial].support];
        support.users -= 1;
        if support.users == 0 {
            support.monomials.take();
        }
    }
}
