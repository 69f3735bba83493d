//! A matrix without its numbers: which multiples its rows are, and where their entries lie.

use crate::control::{Buf, Control};
use crate::error::Result;
use crate::index::{Id, IdVec, Maybe, id_type};
use crate::matrix::kernel::{AscendingLists, Column};
use crate::matrix::store::{PolyId, Store};

id_type! {
    /// A group of a matrix: the multiples by one monomial of the polynomials with one support.
    pub(crate) struct GroupId;
}

id_type! {
    /// A reducer of a matrix.
    pub(crate) struct ReducerId;
}

id_type! {
    /// A row of a matrix or, counting on, a reducer that has to be reduced like one.
    pub(crate) struct RowId;
}

/// A row may be reduced by reducers of lower rank, and by rows of no higher rank.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Rank(u32);

impl Rank {
    /// The rank of a reducer that every row may use.
    pub const FREE: Self = Self(0);
    pub const FIRST: Self = Self(1);
    /// Above every row's and reducer's.
    pub const LAST: Self = Self(u32::MAX - 1);
    /// The rank of a lane with no row. It is not even up to [`Self::LAST`].
    pub const VACANT: Self = Self(u32::MAX);

    pub fn next(self) -> Self {
        Self(self.0 + 1)
    }

    pub fn previous(self) -> Self {
        Self(self.0 - 1)
    }
}

/// A multiple of a stored polynomial.
#[derive(Clone, Copy)]
pub(crate) struct Row {
    pub polynomial: PolyId,
    pub group: GroupId,
    /// The leading column, or none if the row is the tail alone.
    pub lead: Maybe<Column>,
    pub rank: Rank,
}

impl Row {
    /// The lead of a row that has one, as every reducer does.
    #[inline]
    pub fn leading_column(&self) -> Column {
        self.lead.get().expect("the row has a lead")
    }
}

/// A pivot's place in its group, whose pivots have decreasing leads and ever shorter tails.
#[derive(Clone, Copy)]
pub(in crate::matrix) struct Link {
    /// How many pivots the groups before this one have.
    pub group_start: u32,
    /// The lead of the group's next pivot, and the length of its tail, which is 0 if there is none.
    pub next_lead: Maybe<Column>,
    pub next_len: u32,
}

impl Link {
    /// The links of reducers that are by increasing lead.
    pub(super) fn of_reducers(
        reducers: &[Row],
        groups: usize,
        store: &Store,
        control: &Control,
    ) -> Result<Buf<Self>> {
        let mut sizes: IdVec<GroupId, u32> = control.filled(groups, 0)?.into();
        for row in reducers {
            sizes[row.group] += 1;
        }
        // By group, the link that its next larger reducer will get.
        let mut upcoming: IdVec<GroupId, Self> = control.buf().into();
        upcoming.reserve(groups)?;
        let mut group_start = 0;
        for &size in sizes.iter() {
            upcoming.push(Self {
                group_start,
                next_lead: Maybe::NONE,
                next_len: 0,
            })?;
            group_start += size;
        }
        control.check()?;
        let mut links = control.buf();
        links.reserve(reducers.len())?;
        for row in reducers {
            let link = &mut upcoming[row.group];
            links.push(*link)?;
            link.next_lead = row.lead;
            link.next_len = store.tails[row.polynomial].len;
        }
        Ok(links)
    }
}

pub(crate) struct Matrix {
    /// By group, the columns of the first monomials of its support.
    pub groups: AscendingLists<GroupId>,
    pub rows: Buf<Row>,
    /// By increasing lead.
    pub reducers: IdVec<ReducerId, Row>,
    pub(in crate::matrix) links: IdVec<ReducerId, Link>,
    pub reducer_at: IdVec<Column, Maybe<ReducerId>>,
    /// The entries of all rows and reducers, leads included.
    pub entries: usize,
}

impl Matrix {
    /// The number of columns.
    pub fn width(&self) -> usize {
        self.reducer_at.len()
    }

    /// The number of columns that have no reducer.
    pub fn free_columns(&self) -> usize {
        self.width() - self.reducers.len()
    }

    pub fn row(&self, id: RowId) -> &Row {
        match id.index().checked_sub(self.rows.len()) {
            None => &self.rows[id.index()],
            Some(reducer) => &self.reducers[ReducerId::new(reducer)],
        }
    }

    pub fn reducer_as_row(&self, reducer: ReducerId) -> RowId {
        RowId::new(self.rows.len() + reducer.index())
    }
}
