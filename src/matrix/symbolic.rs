//! Symbolic preprocessing: finding a matrix's columns, and a reducer for each that has one.
//!
//! Multiples of polynomials with one support by one monomial form a group, whose columns are looked up once.

use super::columns::Columns;
use super::dictionary::{Dictionary, SCATTER};
use super::kernel::Ascending;
use super::products::Products;
use super::rows::{Link, Matrix, Row};
use super::store::{Store, Tail};
use crate::control::{Buf, Control, Pace, index32};
use crate::error::{Error, Result, Retry};
use crate::poly::NONE;

/// Entries or monomials per task, and the number from which threads share a wave.
const PIECE: usize = 1 << 11;

pub(crate) struct Preprocessing<'a> {
    store: &'a Store,
    control: &'a Control,
    pace: Pace<'a>,
    monomials: Dictionary,
    /// Whether every monomial so far has so low a degree that its key identifies it.
    keys_suffice: bool,
    /// By group, its multiplier followed by its support.
    names: Dictionary,
    name: Buf<u64>,
    groups: Buf<Buf<u32>>,
    /// How far each group's columns are wanted, and the groups that are short of that.
    wanted: Buf<u32>,
    short: Buf<u32>,
    rows: Buf<Row>,
    reducers: Buf<Row>,
    reduced: Buf<bool>,
    /// Entries looked up so far.
    pub work: u64,
}

fn support_key(support: u64) -> u64 {
    support.wrapping_mul(SCATTER.rotate_left(32) | 1)
}

impl<'a> Preprocessing<'a> {
    pub fn new(store: &'a Store, control: &'a Control) -> Result<Self> {
        let width = store.packing.words();
        Ok(Self {
            store,
            control,
            pace: control.pace(),
            monomials: Dictionary::new(width, control)?,
            keys_suffice: store.packing.is_graded(),
            names: Dictionary::new(width + 1, control)?,
            name: control.filled(width + 1, 0)?,
            groups: control.buf(),
            wanted: control.buf(),
            short: control.buf(),
            rows: control.buf(),
            reducers: control.buf(),
            reduced: control.buf(),
            work: 0,
        })
    }

    /// The multiple of a polynomial that has the monomial `lead`, or its own tail.
    fn multiple(&mut self, polynomial: u32, lead: u32) -> Result<Row> {
        let (store, Tail { support, len }) = (self.store, self.store.tails[polynomial as usize]);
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
        self.name[store.packing.words()] = support.into();
        let group =
            self.names.intern(key.wrapping_add(support_key(support.into())), &self.name, self.control)?;
        if group as usize == self.groups.len() {
            self.groups.push(self.control.buf())?;
            self.wanted.push(0)?;
        }
        let wanted = &mut self.wanted[group as usize];
        if len > *wanted && std::mem::replace(wanted, len) as usize == self.groups[group as usize].len() {
            self.short.push(group)?;
        }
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
        let row = self.multiple(polynomial, lead)?;
        self.reducers.push(row)
    }

    /// Looks up the columns that groups are short of.
    fn extend_groups(&mut self, budget: u64) -> Result<()> {
        let Self { store, control, keys_suffice, ref names, ref wanted, ref mut pace, .. } = *self;
        let (width, threads) = (store.packing.words(), control.threads());
        let products = |group: u32, start: usize| {
            let (multiplier, support) = names.monomials[group].split_at(width);
            let key = names.keys[group as usize].wrapping_sub(support_key(support[0]));
            Products {
                key,
                multiplier,
                factors: &store.supports[support[0] as usize][start..],
                source: &store.dictionary,
                keys_suffice,
            }
        };
        let mut round = control.buf();
        while !self.short.is_empty() {
            // Threads only find monomials. Rounds grow with the table, so that few are missing.
            let (most, mut entries) = (if threads == 1 { 1 } else { PIECE + 4 * self.monomials.len() }, 0);
            while let Some(group) = (entries < most).then(|| self.short.pop()).flatten() {
                let mut columns = self.groups[group as usize].take();
                let start = columns.len();
                columns.resize(wanted[group as usize] as usize, NONE)?;
                entries += columns.len() - start;
                round.push((group, start, columns))?;
            }
            self.work += entries as u64;
            if self.work > budget {
                return Err(Error::retry(Retry::OtherRoute));
            }
            let shared = threads > 1 && entries >= 16 * PIECE;
            if shared {
                let piece = round.len().div_ceil(4 * threads);
                control.for_each(round.chunks_mut(piece), |groups| {
                    let mut pace = control.pace();
                    groups.iter_mut().try_for_each(|(group, start, columns)| {
                        products(*group, *start).find(&self.monomials, &mut columns[*start..]);
                        pace.tick(columns.len() * (4 + width))
                    })
                })?;
            }
            for (group, start, mut columns) in round.drain(..) {
                for (index, columns) in columns[start..].chunks_mut(PIECE).enumerate() {
                    pace.tick(columns.len() * (8 + width))?;
                    let products = products(group, start + index * PIECE);
                    if !shared {
                        products.find(&self.monomials, columns);
                    }
                    products.intern(&mut self.monomials, columns, control)?;
                }
                self.groups[group as usize] = columns;
            }
        }
        Ok(())
    }

    /// Adds the reducers that `choose` names, until every monomial has been asked about. The attempt is
    /// abandoned if that takes more than `budget` entries.
    pub fn close(&mut self, choose: &(dyn Fn(&[u64]) -> Option<u32> + Sync), budget: u64) -> Result<()> {
        let (control, mut asked) = (self.control, 0);
        let (mut choices, mut pace) = (control.buf(), control.pace());
        loop {
            self.extend_groups(budget)?;
            let end = index32(self.monomials.len())?;
            if asked == end {
                return Ok(());
            }
            self.work += 8 * u64::from(end - asked);
            if self.work > budget {
                return Err(Error::retry(Retry::OtherRoute));
            }
            self.reduced.resize(end as usize, false)?;
            choices.resize((end - asked) as usize, NONE)?;
            let ask = |(piece, choices): (usize, &mut [u32])| {
                for (choice, id) in choices.iter_mut().zip(asked + (piece * PIECE / 8) as u32..) {
                    self.store.packing.check(&self.monomials.monomials[id])?;
                    *choice = if self.reduced[id as usize] {
                        NONE
                    } else {
                        choose(&self.monomials.monomials[id]).unwrap_or(NONE)
                    };
                }
                if choices.len() > 16 { control.check() } else { Ok(()) }
            };
            control.for_each(choices.chunks_mut(PIECE / 8).enumerate(), ask)?;
            for (&polynomial, lead) in choices.iter().zip(asked..) {
                pace.tick(256)?;
                if polynomial != NONE {
                    let row = self.multiple(polynomial, lead)?;
                    self.reducers.push(row)?;
                }
            }
            asked = end;
        }
    }

    pub fn finish(self) -> Result<(Matrix, Columns)> {
        let Self { store, control, mut groups, mut rows, mut reducers, .. } = self;
        let Dictionary { monomials, keys, .. } = { self.monomials };
        let (monomials, columns) = Columns::new(monomials, keys, &store.packing, control)?;
        let piece = if self.work < 64 * PIECE as u64 { groups.len() + 1 } else { groups.len().div_ceil(16) };
        let mut ascending = control.collect(groups.iter().map(|_| Ascending::new(control.buf())))?;
        control.for_each(
            groups.chunks_mut(piece).zip(ascending.chunks_mut(piece)),
            |(groups, ascending)| {
                let mut pace = control.pace();
                groups.iter_mut().zip(ascending).try_for_each(|(group, ascending)| {
                    group.iter_mut().for_each(|id| *id = columns[*id as usize]);
                    *ascending = Ascending::new(group.take());
                    pace.tick(16 + ascending.len())
                })
            },
        )?;
        for row in rows.iter_mut().chain(reducers.iter_mut()).filter(|row| row.lead != NONE) {
            row.lead = columns[row.lead as usize];
        }
        let mut pivots = columns;
        pivots.fill(NONE);
        let mut last = control.filled(groups.len(), Link { first: 0, next_lead: NONE, next_len: 0 })?;
        for (row, index) in reducers.iter().zip(0..) {
            pivots[row.lead as usize] = index;
            last[row.group as usize].first += 1;
        }
        last.iter_mut().fold(0, |before, link| before + std::mem::replace(&mut link.first, before));
        let (mut sorted, mut links, mut pace) = (control.buf(), control.buf(), control.pace());
        sorted.reserve(reducers.len())?;
        links.reserve(reducers.len())?;
        for pivot in pivots.iter_mut().filter(|pivot| **pivot != NONE) {
            pace.tick(32)?;
            let row = reducers[std::mem::replace(pivot, sorted.len() as u32) as usize];
            let link = &mut last[row.group as usize];
            sorted.push(row)?;
            links.push(*link)?;
            (link.next_lead, link.next_len) = (row.lead, store.tails[row.polynomial as usize].len);
        }
        Ok((Matrix { groups: ascending, rows, reducers: sorted, links, pivots }, monomials))
    }
}
