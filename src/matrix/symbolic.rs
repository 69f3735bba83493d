//! Symbolic preprocessing: finding a matrix's columns, and a reducer for each that has one.
//!
//! Multiples of polynomials with one support by one monomial form a group, whose columns are looked up once.

use super::store::{Store, Tail, increasing, inverse};
use crate::control::{Buf, Control, index32};
use crate::error::{Error, Result, Retry};
use crate::poly::{Monomials, NONE, Table};

/// Entries or monomials per task, and the number from which threads share a wave.
const PIECE: usize = 1 << 11;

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

/// Columns are numbered from the smallest monomial up.
pub(crate) struct Matrix {
    /// By group, the columns of the first monomials of its support.
    pub groups: Buf<Buf<u32>>,
    pub rows: Buf<Row>,
    /// By group, and in each by decreasing lead.
    pub reducers: Buf<Row>,
    /// The reducer of each column.
    pub pivots: Buf<u32>,
}

/// The monomials of a matrix's columns.
pub(crate) struct Columns {
    pub monomials: Monomials,
    pub ids: Buf<u32>,
}

impl Columns {
    pub fn monomial(&self, column: u32) -> &[u64] {
        &self.monomials[self.ids[column as usize]]
    }
}

pub(crate) struct Preprocessing<'a> {
    store: &'a Store,
    control: &'a Control,
    monomials: Table,
    /// A multiplier followed by a support.
    keys: Table,
    key: Buf<u64>,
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

/// Calls `visit` on each product of `multiplier` and one of `factors`, unrolled for the usual widths.
#[inline(always)]
fn for_products(
    (multiplier, factors): (&[u64], &[u64]),
    control: &Control,
    mut visit: impl FnMut(usize, &[u64]) -> Result<()>,
) -> Result<()> {
    macro_rules! fixed {
        ($width:literal) => {
            for (index, factor) in factors.as_chunks::<$width>().0.iter().enumerate() {
                visit(
                    index,
                    &std::array::from_fn::<u64, $width, _>(|w| factor[w].wrapping_add(multiplier[w])),
                )?;
            }
        };
    }
    match multiplier.len() {
        2 => fixed!(2),
        3 => fixed!(3),
        4 => fixed!(4),
        width => {
            let mut product = control.filled(width, 0)?;
            for (index, factor) in factors.chunks_exact(width).enumerate() {
                (0..width).for_each(|w| product[w] = factor[w].wrapping_add(multiplier[w]));
                visit(index, &product)?;
            }
        }
    }
    Ok(())
}

impl<'a> Preprocessing<'a> {
    pub fn new(store: &'a Store, control: &'a Control) -> Result<Self> {
        let width = store.packing.words();
        Ok(Self {
            store,
            control,
            monomials: Table::new(width, control)?,
            keys: Table::new(width + 1, control)?,
            key: control.filled(width + 1, 0)?,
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
        let (Tail { support, len }, width) = (self.store.tails[polynomial as usize], self.key.len() - 1);
        match lead {
            NONE => self.key.fill(0),
            _ => {
                self.store.packing.divide(&self.monomials[lead], &self.store.leads[polynomial], &mut self.key)
            }
        }
        self.key[width] = support.into();
        let group = self.keys.intern(&self.key, self.control)?;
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

    /// Adds, as a row to reduce, the multiple of a polynomial with this lead, or else its tail.
    pub fn add_row(&mut self, polynomial: u32, lead: Option<&[u64]>) -> Result<()> {
        let lead = lead.map_or(Ok(NONE), |lead| self.monomials.intern(lead, self.control))?;
        let row = self.multiple(polynomial, lead)?;
        self.rows.push(Row { rank: 1, ..row })
    }

    /// Settles which polynomial reduces the monomial `lead`. It must have no reducer yet.
    pub fn add_reducer(&mut self, polynomial: u32, lead: &[u64]) -> Result<()> {
        let lead = self.monomials.intern(lead, self.control)?;
        self.reduced.resize(self.monomials.len(), false)?;
        self.reduced[lead as usize] = true;
        let row = self.multiple(polynomial, lead)?;
        self.reducers.push(row)
    }

    /// Looks up the columns that groups are short of.
    fn extend_groups(&mut self) -> Result<()> {
        let Self { store, control, keys, wanted, .. } = self;
        let (width, mut pace) = (store.packing.words(), control.pace());
        let factors = |group: u32, start: usize, len: usize| {
            let (multiplier, support) = keys[group].split_at(width);
            (multiplier, &store.supports[support[0] as usize].flat()[start * width..][..len * width])
        };
        let threads = control.threads();
        while !self.short.is_empty() {
            // Threads only find monomials. Rounds grow with the table, so that few are missing.
            let (mut round, mut entries) = (control.buf(), 0);
            while let Some(group) =
                (entries < PIECE + 4 * self.monomials.len()).then(|| self.short.pop()).flatten()
            {
                let mut columns = self.groups[group as usize].take();
                let start = columns.len();
                columns.resize(wanted[group as usize] as usize, NONE)?;
                entries += columns.len() - start;
                round.push((group, start, columns))?;
            }
            self.work += entries as u64;
            let shared = threads > 1 && entries >= 4 * PIECE;
            if shared {
                let table = &self.monomials;
                let piece = round.len().div_ceil(entries / PIECE).max(round.len() / 64);
                control.for_each(round.chunks_mut(piece), |groups| {
                    let mut pace = control.pace();
                    for (group, start, columns) in groups {
                        for (index, columns) in columns[*start..].chunks_mut(PIECE).enumerate() {
                            pace.tick(columns.len() * (8 + width))?;
                            for_products(
                                factors(*group, *start + index * PIECE, columns.len()),
                                control,
                                #[inline(always)]
                                |t, product| {
                                    columns[t] = table.find(product).unwrap_or(NONE);
                                    Ok(())
                                },
                            )?;
                        }
                    }
                    Ok(())
                })?;
            }
            for (group, start, mut columns) in round.drain(..) {
                for (index, columns) in columns[start..].chunks_mut(PIECE).enumerate() {
                    pace.tick(columns.len() * (8 + width))?;
                    if shared && !columns.contains(&NONE) {
                        continue;
                    }
                    for_products(
                        factors(group, start + index * PIECE, columns.len()),
                        control,
                        #[inline(always)]
                        |t, product| {
                            if columns[t] == NONE {
                                columns[t] = self.monomials.intern(product, control)?;
                            }
                            Ok(())
                        },
                    )?;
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
            self.extend_groups()?;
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
                    self.store.packing.check(&self.monomials[id])?;
                    *choice = if self.reduced[id as usize] {
                        NONE
                    } else {
                        choose(&self.monomials[id]).unwrap_or(NONE)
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
        let monomials = self.monomials.into_monomials();
        let ids = increasing(&monomials, &store.packing, control)?;
        let columns = inverse(&ids, control)?;
        let piece = if self.work < 16 * PIECE as u64 { groups.len() + 1 } else { groups.len().div_ceil(16) };
        control.for_each(groups.chunks_mut(piece), |groups| {
            let mut pace = control.pace();
            groups.iter_mut().try_for_each(|group| {
                group.iter_mut().for_each(|id| *id = columns[*id as usize]);
                pace.tick(8 + group.len())
            })
        })?;
        for row in rows.iter_mut().chain(reducers.iter_mut()).filter(|row| row.lead != NONE) {
            row.lead = columns[row.lead as usize];
        }
        let key = |row: &Row| u64::from(row.group) << 32 | u64::from(!row.lead);
        control.sort(&mut reducers, &|a, b| key(a).cmp(&key(b)))?;
        let mut pivots = columns;
        pivots.fill(NONE);
        reducers.iter().zip(0..).for_each(|(row, index)| pivots[row.lead as usize] = index);
        Ok((Matrix { groups, rows, reducers, pivots }, Columns { monomials, ids }))
    }
}

impl Matrix {
    /// A row or, counting on, a reducer.
    pub fn source(&self, source: u32) -> &Row {
        self.rows.get(source as usize).unwrap_or_else(|| &self.reducers[source as usize - self.rows.len()])
    }
}
