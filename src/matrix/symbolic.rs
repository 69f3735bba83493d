//! Symbolic preprocessing: finding a matrix's columns, and a reducer for each that has one.

use super::columns::Columns;
use super::dictionary::Dictionary;
use super::groups::Groups;
use super::rows::{Link, Matrix, Row};
use super::store::Store;
use crate::control::{Buf, Control, Pace, index32};
use crate::error::{Error, Result, Retry};
use crate::poly::{Monomials, NONE};

/// Monomials per task.
const PIECE: usize = 256;

/// How a matrix's reducers are chosen.
#[derive(Clone, Copy)]
pub(crate) struct Choice<'a> {
    /// The polynomial whose multiple reduces a monomial.
    pub reducer: &'a (dyn Fn(&[u64]) -> Option<u32> + Sync),
    /// Whether every row that has the monomial will be reduced by that multiple.
    pub serves_all: &'a dyn Fn(u32, &[u64]) -> bool,
}

pub(crate) struct Preprocessing<'a> {
    pub(super) store: &'a Store,
    pub(super) control: &'a Control,
    pace: Pace<'a>,
    monomials: Dictionary,
    /// Whether every monomial so far has so low a degree that its key identifies it.
    keys_suffice: bool,
    pub(super) groups: Groups<'a>,
    /// Room for a multiplier and one more word.
    name: Buf<u64>,
    pub(super) rows: Buf<Row>,
    pub(super) reducers: Buf<Row>,
    reduced: Buf<bool>,
    /// Entries looked up so far.
    pub(super) work: u64,
    /// The attempt is abandoned once its work would pass this.
    budget: u64,
}

/// Adds to the work, and abandons the attempt once that passes the budget.
fn spend(work: &mut u64, more: usize, budget: u64) -> Result<()> {
    *work += more as u64;
    if *work > budget { Err(Error::retry(Retry::OtherRoute)) } else { Ok(()) }
}

impl<'a> Preprocessing<'a> {
    pub fn new(store: &'a Store, budget: u64, control: &'a Control) -> Result<Self> {
        let width = store.packing.words();
        Ok(Self {
            store,
            control,
            pace: control.pace(),
            monomials: Dictionary::new(width, control)?,
            keys_suffice: store.packing.is_graded(),
            name: control.filled(width + 1, 0)?,
            groups: Groups::new(store, control)?,
            rows: control.buf(),
            reducers: control.buf(),
            reduced: control.buf(),
            work: 0,
            budget,
        })
    }

    /// The multiple of a polynomial that has the monomial `lead`, or its own tail.
    fn multiple(&mut self, polynomial: u32, lead: u32) -> Result<Row> {
        let store = self.store;
        let key = if lead == NONE {
            let top = store
                .tail(polynomial)
                .last()
                .map_or(0, |&id| store.packing.degree(&store.dictionary.monomials[id]));
            self.keys_suffice &= top < store.keying.base;
            self.name.fill(0);
            0
        } else {
            store.packing.divide(&self.monomials.monomials[lead], &store.leads[polynomial], &mut self.name);
            self.monomials.keys[lead as usize].wrapping_sub(store.lead_keys[polynomial as usize])
        };
        let group = self.groups.want(store.tails[polynomial as usize], key, &mut self.name)?;
        Ok(Row { polynomial, group, lead, rank: 0 })
    }

    fn intern_lead(&mut self, lead: &[u64]) -> Result<u32> {
        let Store { packing, keying, .. } = self.store;
        self.keys_suffice &= packing.degree(lead) < keying.base;
        self.pace.tick(128 + 4 * packing.variables())?;
        self.monomials.intern(keying.key(lead, packing), lead, self.control)
    }

    /// Adds, as a row to reduce, the multiple of a polynomial with this lead, or else its tail.
    pub fn add_row(&mut self, polynomial: u32, lead: Option<&[u64]>) -> Result<()> {
        let lead = lead.map_or(Ok(NONE), |lead| self.intern_lead(lead))?;
        let row = self.multiple(polynomial, lead)?;
        self.rows.push(Row { rank: 1, ..row })
    }

    /// Settles which polynomial reduces the monomial `lead`. It must have no reducer yet.
    pub fn add_reducer(&mut self, polynomial: u32, lead: &[u64]) -> Result<()> {
        let lead = self.intern_lead(lead)?;
        self.reduced.resize(self.monomials.len(), false)?;
        self.reduced[lead as usize] = true;
        self.reduce_by(polynomial, lead).map(drop)
    }

    pub(super) fn reduce_by(&mut self, polynomial: u32, lead: u32) -> Result<Row> {
        let row = self.multiple(polynomial, lead)?;
        self.reducers.push(row).map(|()| row)
    }

    /// Finds the monomials of the rows and reducers so far.
    pub(super) fn look_up(&mut self) -> Result<()> {
        let known = self.monomials.len();
        self.groups.extend(&mut self.monomials, self.keys_suffice, |entries| {
            spend(&mut self.work, entries, self.budget)
        })?;
        self.spend(8 * (self.monomials.len() - known))
    }

    pub(super) fn spend(&mut self, work: usize) -> Result<()> {
        spend(&mut self.work, work, self.budget)
    }

    pub(super) fn monomials(&self) -> &Monomials {
        &self.monomials.monomials
    }

    /// The monomials of a row's tail and perhaps further ones, once they have been looked up.
    pub(super) fn entries(&self, row: Row) -> &[u32] {
        self.groups.entries(row.group)
    }

    /// Adds the reducers that `choose` names, until every monomial has been asked about. Returns whether that
    /// took no more than `most`, and otherwise stops short.
    pub fn close(&mut self, choose: &(dyn Fn(&[u64]) -> Option<u32> + Sync), most: usize) -> Result<bool> {
        let (control, mut asked) = (self.control, 0);
        let (mut choices, mut pace) = (control.buf(), control.pace());
        while self.reducers.len() <= most {
            self.look_up()?;
            let end = index32(self.monomials.len())?;
            if asked == end {
                return Ok(true);
            }
            self.reduced.resize(end as usize, false)?;
            choices.resize((end - asked) as usize, NONE)?;
            let ask = |(piece, choices): (usize, &mut [u32])| {
                for (choice, id) in choices.iter_mut().zip(asked + (piece * PIECE) as u32..) {
                    self.store.packing.check(&self.monomials.monomials[id])?;
                    *choice = if self.reduced[id as usize] {
                        NONE
                    } else {
                        choose(&self.monomials.monomials[id]).unwrap_or(NONE)
                    };
                }
                if choices.len() > 16 { control.check() } else { Ok(()) }
            };
            control.for_each(choices.chunks_mut(PIECE).enumerate(), ask)?;
            for (&polynomial, lead) in choices.iter().zip(asked..) {
                pace.tick(256)?;
                if polynomial != NONE {
                    self.reduce_by(polynomial, lead)?;
                }
            }
            asked = end;
        }
        Ok(false)
    }

    pub fn finish(self) -> Result<(Matrix, Columns)> {
        let Self { store, control, groups, mut rows, reducers, mut pace, .. } = self;
        let Dictionary { monomials, keys, .. } = { self.monomials };
        let (monomials, columns) = Columns::new(monomials, keys, &store.packing, control)?;
        let mut pivots = control.filled(columns.len(), NONE)?;
        reducers.iter().zip(0..).for_each(|(row, index)| pivots[columns[row.lead as usize] as usize] = index);
        // Groups are numbered as their leads come, so that a sweep reads what it needs about them in sequence.
        let (mut numbers, mut sequence) = (control.filled(groups.len(), NONE)?, control.buf());
        let mut renumber = |row: Row| {
            let number = &mut numbers[row.group as usize];
            if *number == NONE {
                *number = sequence.len() as u32;
                sequence.push(row.group)?;
            }
            pace.tick(32)?;
            let lead = columns.get(row.lead as usize).copied().unwrap_or(NONE);
            Ok(Row { group: *number, lead, ..row })
        };
        let mut sorted = control.buf();
        sorted.reserve(reducers.len())?;
        for pivot in pivots.iter_mut().filter(|pivot| **pivot != NONE) {
            let index = std::mem::replace(pivot, sorted.len() as u32);
            sorted.push(renumber(reducers[index as usize])?)?;
        }
        rows.iter_mut().try_for_each(|row| renumber(*row).map(|new| *row = new))?;
        let (groups, links) =
            (groups.into_columns(&sequence, &columns)?, Link::all(&sorted, sequence.len(), store, control)?);
        Ok((Matrix { groups, rows, reducers: sorted, links, pivots }, monomials))
    }
}
