//! Symbolic preprocessing: finding a matrix's columns, and a reducer for each that has one.
//!
//! The caller gives the rows. Their monomials become columns, each new column is offered to the caller for a
//! reducer, and the reducers' monomials become columns in their turn, until there are no new ones. No coefficient
//! is looked at, unless that closure grows so large that a scout is sent (`scout`).
//!
//! Until [`Preprocessing::finish`], columns are numbered in order of arrival. Afterwards they increase with their
//! monomials, and every reducer's tail lies below its lead.

mod groups;
mod matrix;
mod products;
mod scout;

pub(super) use matrix::{Link, ReducerId, RowId};
pub(crate) use matrix::{Matrix, Rank, Row};
pub(super) use scout::{expected_reducers, scout};

use super::kernel::Column;
use super::store::{Columns, Dictionary, Key, PolyId, Store};
use crate::control::{Buf, Control, Pace};
use crate::error::Result;
use crate::index::{Id, IdVec, Maybe};
use groups::Groups;
use matrix::GroupId;
use products::Identity;

/// The monomials that one task finds reducers for.
const MONOMIALS_PER_TASK: usize = 256;

/// The polynomial whose multiple reduces a monomial, if there is one.
type Chooser<'a> = &'a (dyn Fn(&[u64]) -> Option<PolyId> + Sync);

/// How a matrix's reducers are chosen.
#[derive(Clone, Copy)]
pub(crate) struct Choice<'a> {
    pub reducer: Chooser<'a>,
    /// Whether every row that has a monomial will be reduced by that polynomial's multiple.
    pub serves_all: &'a dyn Fn(PolyId, &[u64]) -> bool,
}

/// How a search for reducers ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Search {
    Complete,
    /// It passed its allowance, and the matrix is of no use.
    CutShort,
}

pub(crate) struct Preprocessing<'a> {
    store: &'a Store,
    control: &'a Control,
    pace: Pace<'a>,
    columns: Dictionary<Column>,
    identity: Identity,
    groups: Groups<'a>,
    multiplier: Buf<u64>,
    rows: Buf<Row>,
    reducers: Buf<Row>,
    /// The columns whose reducers the caller has given.
    is_settled: IdVec<Column, bool>,
}

impl<'a> Preprocessing<'a> {
    /// The entries go into `memory`, which may be an earlier matrix's.
    pub fn new(store: &'a Store, memory: Buf<Column>, control: &'a Control) -> Result<Self> {
        let width = store.packing.words();
        Ok(Self {
            store,
            control,
            pace: control.pace(),
            columns: Dictionary::new(width, control)?,
            // Under a graded order, the degrees of the leads bound those of all columns.
            identity: if store.packing.is_graded() {
                Identity::Key
            } else {
                Identity::KeyAndWords
            },
            groups: Groups::new(store, memory, control)?,
            multiplier: control.filled(width, 0)?,
            rows: control.buf(),
            reducers: control.buf(),
            is_settled: control.buf().into(),
        })
    }

    /// The number of rows and reducers.
    pub(super) fn height(&self) -> usize {
        self.rows.len() + self.reducers.len()
    }

    fn note_degree_of(&mut self, monomial: &[u64]) {
        if self.store.packing.degree(monomial) >= self.store.keying.base {
            self.identity = Identity::KeyAndWords;
        }
    }

    fn column_of(&mut self, lead: &[u64]) -> Result<Column> {
        let Store {
            packing, keying, ..
        } = self.store;
        self.note_degree_of(lead);
        self.pace.tick(128 + 4 * packing.variables())?;
        self.columns
            .intern(keying.key(lead, packing), lead, self.control)
    }

    /// The multiple of a polynomial that has this lead.
    fn multiple(&mut self, polynomial: PolyId, lead: Column, rank: Rank) -> Result<Row> {
        let store = self.store;
        store.packing.divide(
            &self.columns.monomials[lead],
            &store.leads[polynomial],
            &mut self.multiplier,
        );
        let key = self.columns.keys[lead].over(store.lead_keys[polynomial]);
        let group = self
            .groups
            .want(store.tails[polynomial], key, &self.multiplier)?;
        Ok(Row {
            polynomial,
            group,
            lead: Maybe::some(lead),
            rank,
        })
    }

    /// Adds, as a row to reduce, the multiple of a polynomial that has this lead.
    pub fn add_row(&mut self, polynomial: PolyId, lead: &[u64]) -> Result<()> {
        let lead = self.column_of(lead)?;
        let row = self.multiple(polynomial, lead, Rank::FIRST)?;
        self.rows.push(row)
    }

    /// Adds a polynomial that is all tail as a row to reduce.
    pub fn add_dividend(&mut self, polynomial: PolyId) -> Result<()> {
        let store = self.store;
        if let Some(&largest) = store.tail(polynomial).last() {
            self.note_degree_of(&store.monomials()[largest]);
        }
        self.multiplier.fill(0);
        let group = self
            .groups
            .want(store.tails[polynomial], Key::ONE, &self.multiplier)?;
        self.rows.push(Row {
            polynomial,
            group,
            lead: Maybe::NONE,
            rank: Rank::FIRST,
        })
    }

    /// Settles which polynomial reduces the monomial `lead`. It must have no reducer yet.
    pub fn add_reducer(&mut self, polynomial: PolyId, lead: &[u64]) -> Result<()> {
        let lead = self.column_of(lead)?;
        self.is_settled.resize(self.columns.len(), false)?;
        self.is_settled[lead] = true;
        self.reduce_by(polynomial, lead)?;
        Ok(())
    }

    fn reduce_by(&mut self, polynomial: PolyId, lead: Column) -> Result<Row> {
        let reducer = self.multiple(polynomial, lead, Rank::FREE)?;
        self.reducers.push(reducer)?;
        Ok(reducer)
    }

    /// Finds the columns of the rows and reducers so far.
    fn look_up(&mut self) -> Result<()> {
        self.groups.look_up(&mut self.columns, self.identity)
    }

    /// Fills `choices` with the reducers of the columns from `first` on.
    fn choose_reducers(
        &self,
        first: usize,
        choices: &mut [Maybe<PolyId>],
        choose: Chooser,
    ) -> Result<()> {
        let control = self.control;
        control.for_each(
            choices.chunks_mut(MONOMIALS_PER_TASK).enumerate(),
            |(task, choices)| {
                for (choice, column) in choices.iter_mut().zip(first + task * MONOMIALS_PER_TASK..)
                {
                    let column = Column::new(column);
                    let monomial = &self.columns.monomials[column];
                    self.store.packing.check(monomial)?;
                    *choice = if self.is_settled[column] {
                        Maybe::NONE
                    } else {
                        choose(monomial).into()
                    };
                }
                if choices.len() > 16 {
                    control.check()
                } else {
                    Ok(())
                }
            },
        )
    }

    /// Adds the reducers that `choose` names, until every column has been asked about or there are over `most`.
    pub fn close(&mut self, choose: Chooser, most: usize) -> Result<Search> {
        let mut choices = self.control.buf();
        let mut asked = 0;
        while self.reducers.len() <= most {
            self.look_up()?;
            let found = self.columns.len();
            if asked == found {
                return Ok(Search::Complete);
            }
            self.is_settled.resize(found, false)?;
            choices.resize(found - asked, Maybe::NONE)?;
            self.choose_reducers(asked, &mut choices, choose)?;
            for (choice, column) in choices.iter().zip(asked..) {
                self.pace.tick(256 + 8 * self.store.packing.variables())?;
                if let Some(polynomial) = choice.get() {
                    self.reduce_by(polynomial, Column::new(column))?;
                }
            }
            asked = found;
        }
        Ok(Search::CutShort)
    }

    /// Sorts the columns and the reducers.
    pub fn finish(self) -> Result<(Matrix, Columns)> {
        let Self {
            store,
            control,
            groups,
            mut rows,
            reducers: unsorted,
            mut pace,
            ..
        } = self;
        // The braces move the whole dictionary, which frees its slots before the sort needs memory.
        let Dictionary {
            monomials, keys, ..
        } = { self.columns };
        let (columns, sorted) = Columns::new(monomials, keys, &store.packing, control)?;

        let mut reducer_at: IdVec<Column, _> = control.filled(sorted.len(), Maybe::NONE)?.into();
        for (arrival, row) in unsorted.iter().enumerate() {
            reducer_at[sorted[row.leading_column()]] = Maybe::some(ReducerId::new(arrival));
        }
        let mut reducers: IdVec<ReducerId, Row> = control.buf().into();
        reducers.reserve(unsorted.len())?;
        for reducer in reducer_at.iter_mut() {
            if let Some(arrival) = reducer.get() {
                *reducer = Maybe::some(reducers.push(unsorted[arrival.index()])?);
            }
        }
        drop(unsorted);

        // Groups are numbered as their leads come, so that a sweep reads what it needs about them in sequence.
        let mut numbers: IdVec<GroupId, _> = control.filled(groups.len(), Maybe::NONE)?.into();
        let mut sequence: IdVec<GroupId, GroupId> = control.buf().into();
        let mut entries = 0;
        for row in reducers.iter_mut().chain(rows.iter_mut()) {
            pace.tick(32)?;
            let number = match numbers[row.group].get() {
                Some(number) => number,
                None => sequence.push(row.group)?,
            };
            numbers[row.group] = Maybe::some(number);
            row.group = number;
            row.lead = row.lead.get().map(|lead| sorted[lead]).into();
            entries += 1 + store.tails[row.polynomial].len as usize;
        }
        let groups = groups.finish(&sequence, &sorted)?;
        let links = Link::of_reducers(&reducers, sequence.len(), store, control)?.into();
        Ok((
            Matrix {
                groups,
                rows,
                reducers,
                links,
                reducer_at,
                entries,
            },
            columns,
        ))
    }
}
