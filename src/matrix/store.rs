//! The monomials of the polynomials that a run has made. Their coefficients are kept apart, by field.

use super::Layout;
use crate::control::{Buf, Control, index32};
use crate::error::{Error, Result};
use crate::poly::{MAX_DEGREE, Monomials, NONE, Packing, Shape, Table, total_degree};
use std::sync::Arc;

#[derive(Clone, Copy)]
pub(crate) struct Tail {
    pub support: u32,
    pub len: u32,
}

pub(crate) struct Store {
    pub packing: Arc<Packing>,
    /// By polynomial. A dividend, which is all tail, has 1 here.
    pub leads: Monomials,
    pub tails: Buf<Tail>,
    /// Increasing monomials, of which each tail uses the first few.
    pub supports: Buf<Monomials>,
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

/// The numbers of `monomials`, from the smallest monomial up.
pub(super) fn increasing(monomials: &Monomials, packing: &Packing, control: &Control) -> Result<Buf<u32>> {
    let mut keyed = control.collect(monomials.iter().zip(0..).map(|(m, id)| (packing.sort_key(m), id)))?;
    let by_words = |a: u32, b: u32| packing.compare(&monomials[a], &monomials[b]);
    control.sort(&mut keyed, &|a, b| a.0.cmp(&b.0).then_with(|| by_words(a.1, b.1)))?;
    control.collect(keyed.iter().map(|entry| entry.1))
}

pub(super) fn inverse(permutation: &[u32], control: &Control) -> Result<Buf<u32>> {
    let mut inverse = control.filled(permutation.len(), 0)?;
    permutation.iter().zip(0..).for_each(|(&id, place)| inverse[id as usize] = place);
    Ok(inverse)
}

impl Store {
    pub fn new(packing: Arc<Packing>, control: &Control) -> Self {
        let leads = Monomials::new(packing.words(), control);
        Self { packing, leads, tails: control.buf(), supports: control.buf(), users: control.buf() }
    }

    pub fn len(&self) -> u32 {
        self.tails.len() as u32
    }

    pub fn degree(&self, polynomial: u32) -> u64 {
        self.packing.degree(&self.leads[polynomial])
    }

    /// The monomials that a polynomial's tail may have, increasing.
    pub fn tail(&self, polynomial: u32) -> impl DoubleEndedIterator<Item = &[u64]> + ExactSizeIterator {
        let Tail { support, len } = self.tails[polynomial as usize];
        self.supports[support as usize].iter().take(len as usize)
    }

    /// Appends a polynomial for each row of a layout, whose column `c` is the monomial `monomials[ids[c]]`.
    pub fn adopt(
        &mut self,
        layout: &Layout,
        monomials: &Monomials,
        ids: &[u32],
        control: &Control,
    ) -> Result<()> {
        let (first, width, mut pace) = (self.supports.len(), self.packing.words(), control.pace());
        for columns in layout.supports.iter() {
            let mut support = Monomials::new(width, control);
            support.reserve(columns.len())?;
            for &column in columns.iter() {
                pace.tick(8 + width)?;
                support.push(&monomials[ids[column as usize]])?;
            }
            self.supports.push(support)?;
            self.users.push(0)?;
        }
        for row in layout.rows.iter() {
            match row.lead {
                NONE => self.leads.push_words(std::iter::repeat_n(0, width))?,
                lead => self.leads.push(&monomials[ids[lead as usize]])?,
            };
            let support = index32(first + row.support as usize)?;
            self.users[support as usize] += 1;
            self.tails.push(Tail { support, len: row.len })?;
        }
        Ok(())
    }

    /// Appends the polynomials of a list whose terms decrease in this store's order.
    pub fn import(&mut self, shape: &Shape, role: Role, control: &Control) -> Result<Import> {
        let (mut packed, mut pace) = (Monomials::new(self.packing.words(), control), control.pace());
        for exponents in shape.monomials.iter() {
            pace.tick(8 * exponents.len())?;
            let id = packed.push_words(std::iter::repeat_n(0, self.packing.words()))?;
            self.packing.pack(exponents, packed.get_mut(id))?;
        }
        let ids = increasing(&packed, &self.packing, control)?;
        let columns = inverse(&ids, control)?;
        let column = |term: usize| columns[shape.terms[term] as usize];
        let skipped = usize::from(role == Role::Divisor);
        let sources =
            control.collect((0..shape.len()).filter(|&source| shape.range(source).len() >= skipped))?;
        let lead = |source| if skipped == 1 { column(shape.range(source).start) } else { NONE };
        let tail =
            |row: usize| shape.range(sources[row]).skip(skipped).rev().map(|term| (column(term), true));
        let layout = Layout::new(
            sources.iter().map(|&source| (source as u32, lead(source))),
            tail,
            ids.len(),
            control,
        )?;
        self.adopt(&layout, &packed, &ids, control)?;
        Ok(Import { layout, columns })
    }

    /// Frees what only this polynomial's tail uses.
    pub fn release(&mut self, polynomial: u32, control: &Control) {
        let support = self.tails[polynomial as usize].support as usize;
        self.users[support] -= 1;
        if self.users[support] == 0 {
            self.supports[support] = Monomials::new(self.packing.words(), control);
        }
    }

    /// The shape of these polynomials. `present` says, from the top of a tail down, which entries are terms.
    pub fn export(
        &self,
        polynomials: &[u32],
        role: Role,
        mut present: impl FnMut(u32, &mut Buf<bool>) -> Result<()>,
        control: &Control,
    ) -> Result<Shape> {
        let mut table = Table::new(self.packing.words(), control)?;
        let mut numbers = control.collect(self.supports.iter().map(|_| control.buf::<u32>()))?;
        let (mut terms, mut ends, mut flags, mut pace) =
            (control.buf(), control.buf(), control.buf(), control.pace());
        terms.reserve(self.entries(polynomials))?;
        for &polynomial in polynomials {
            let Tail { support, len } = self.tails[polynomial as usize];
            let (monomials, numbers) = (&self.supports[support as usize], &mut numbers[support as usize]);
            pace.tick(64 + 8 * len as usize)?;
            numbers.resize(monomials.len(), NONE)?;
            if role == Role::Divisor {
                terms.push(table.intern(&self.leads[polynomial], control)?)?;
            }
            flags.clear();
            present(polynomial, &mut flags)?;
            for (index, _) in (0..len).rev().zip(flags.iter()).filter(|entry| *entry.1) {
                let number = &mut numbers[index as usize];
                if *number == NONE {
                    *number = table.intern(&monomials[index], control)?;
                }
                terms.push(*number)?;
            }
            ends.push(terms.len())?;
        }
        let mut monomials = Monomials::new(self.packing.variables(), control);
        for packed in table.monomials.iter() {
            pace.tick(4 * self.packing.variables())?;
            let id = monomials.push_words(self.packing.unpack(packed))?;
            if total_degree(&monomials[id]) > MAX_DEGREE {
                return Err(Error::degree_overflow());
            }
        }
        Ok(Shape { monomials, terms, ends })
    }

    /// An upper bound on the terms of these polynomials.
    pub fn entries(&self, polynomials: &[u32]) -> usize {
        polynomials.iter().map(|&polynomial| 1 + self.tails[polynomial as usize].len as usize).sum()
    }
}
