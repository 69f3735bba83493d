//! A matrix without its numbers: which multiples its rows are, and where their entries lie.

use super::Store;
use super::kernel::AscendingLists;
use crate::control::{Buf, Control};
use crate::error::Result;
use crate::poly::NONE;

/// A multiple of a stored polynomial.
#[derive(Clone, Copy)]
pub(crate) struct Row {
    pub polynomial: u32,
    pub group: u32,
    /// The leading column, or none if the row is the tail alone.
    pub lead: u32,
    /// A row may be reduced by rows of lower rank only.
    pub rank: u32,
}

/// A pivot row's place in its group, whose rows have decreasing leads and ever shorter tails.
#[derive(Clone, Copy)]
pub(super) struct Link {
    /// How many pivots the groups before this one have.
    pub first: u32,
    pub next_lead: u32,
    pub next_len: u32,
}

impl Link {
    /// The links of reducers by increasing lead.
    pub fn all(reducers: &[Row], groups: usize, store: &Store, control: &Control) -> Result<Buf<Self>> {
        let mut last = control.filled(groups, Self { first: 0, next_lead: NONE, next_len: 0 })?;
        reducers.iter().for_each(|row| last[row.group as usize].first += 1);
        last.iter_mut().fold(0, |before, link| before + std::mem::replace(&mut link.first, before));
        control.check()?;
        control.collect(reducers.iter().map(|row| {
            let (link, next_len) = (&mut last[row.group as usize], store.tails[row.polynomial as usize].len);
            std::mem::replace(link, Self { next_lead: row.lead, next_len, ..*link })
        }))
    }
}

/// Columns are numbered from the smallest monomial up.
pub(crate) struct Matrix {
    /// By group, the columns of the first monomials of its support.
    pub groups: AscendingLists,
    pub rows: Buf<Row>,
    /// By increasing lead, each with its link.
    pub reducers: Buf<Row>,
    pub(super) links: Buf<Link>,
    /// The reducer of each column.
    pub pivots: Buf<u32>,
}

impl Matrix {
    /// A row or, counting on, a reducer.
    pub fn source(&self, source: u32) -> &Row {
        self.rows.get(source as usize).unwrap_or_else(|| &self.reducers[source as usize - self.rows.len()])
    }
}
