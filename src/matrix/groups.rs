//! The multiples of polynomials with one support by one monomial form a group, whose columns are looked up once.

use super::dictionary::{Dictionary, SCATTER};
use super::kernel::AscendingLists;
use super::products::Products;
use super::store::{Store, Tail};
use crate::control::{Buf, Control};
use crate::error::Result;
use crate::poly::Monomials;

/// The most entries in a stretch.
const PIECE: usize = 1 << 11;
/// The entries from which threads share a round.
const SHARED: usize = 4 * PIECE;

struct Group {
    key: u64,
    /// Where its entries lie, how many are there or on their way, and how many fit.
    start: usize,
    len: u32,
    room: u32,
    wanted: u32,
    support: u32,
}

/// Entries to look up: a group's from `first` on, which lie at `start`.
#[derive(Clone, Copy)]
struct Stretch {
    group: u32,
    first: u32,
    start: usize,
    len: usize,
}

pub(super) struct Groups<'a> {
    store: &'a Store,
    control: &'a Control,
    list: Buf<Group>,
    multipliers: Monomials,
    /// The multiplier and support of each group whose support has several polynomials, and its number.
    names: Dictionary,
    named: Buf<u32>,
    /// The groups that have fewer entries than are wanted.
    short: Buf<u32>,
    /// The groups have room among the first `used`. What no group has written there is stale.
    entries: Buf<u32>,
    used: usize,
}

impl<'a> Groups<'a> {
    pub fn new(store: &'a Store, control: &'a Control) -> Result<Self> {
        let width = store.packing.words();
        Ok(Self {
            store,
            control,
            list: control.buf(),
            multipliers: Monomials::new(width, control),
            names: Dictionary::new(width + 1, control)?,
            named: control.buf(),
            short: control.buf(),
            entries: control.buf(),
            used: 0,
        })
    }

    /// Keeps the entries, of which there are none yet, in the memory of an earlier matrix's.
    pub fn reuse(&mut self, memory: Buf<u32>) {
        self.entries = memory;
    }

    /// The group of a tail times the multiplier that has this key. `name` is that multiplier and a spare word.
    pub fn want(&mut self, Tail { support, len }: Tail, key: u64, name: &mut [u64]) -> Result<u32> {
        let (mut index, width) = (self.list.len() as u32, self.multipliers.width());
        if self.store.is_shared(support) {
            name[width] = support.into();
            let scattered = name[width].wrapping_mul(SCATTER.rotate_left(32) | 1);
            match self.named.get(self.names.intern(key.wrapping_add(scattered), name, self.control)? as usize)
            {
                Some(&known) => index = known,
                None => self.named.push(index)?,
            }
        }
        if index as usize == self.list.len() {
            self.multipliers.push(&name[..width])?;
            self.list.push(Group { key, start: 0, len: 0, room: 0, wanted: 0, support })?;
        }
        let group = &mut self.list[index as usize];
        if len > group.wanted && std::mem::replace(&mut group.wanted, len) == group.len {
            self.short.push(index)?;
        }
        Ok(index)
    }

    /// Makes room for the entries that groups are short of, until there are `most`. Returns how many there are.
    fn plan(&mut self, most: usize, round: &mut Buf<Stretch>) -> Result<usize> {
        let mut total = 0;
        while let Some(index) = (total < most).then(|| self.short.pop()).flatten() {
            let group = &mut self.list[index as usize];
            if group.wanted > group.room {
                let whole = self.store.supports[group.support as usize].len() as u32;
                let room = group.wanted.max(group.room.saturating_mul(2));
                let room = if room >= whole - whole / 4 { whole } else { room };
                let old = std::mem::replace(&mut group.start, self.used);
                (group.room, self.used) = (room, self.used + room as usize);
                self.entries.resize(self.used.max(self.entries.len()), 0)?;
                self.entries.copy_within(old..old + group.len as usize, group.start);
            }
            for first in (group.len..group.wanted).step_by(PIECE) {
                let len = PIECE.min((group.wanted - first) as usize);
                round.push(Stretch { group: index, first, start: group.start + first as usize, len })?;
            }
            total += (group.wanted - group.len) as usize;
            group.len = group.wanted;
            if total >= 64 * PIECE && round.len().is_multiple_of(16) {
                self.control.check()?;
            }
        }
        self.control.sort(round, &|a, b| a.start.cmp(&b.start)).map(|()| total)
    }

    /// Looks up the entries that groups are short of. `spend` is told of each round before it is done.
    pub fn extend(
        &mut self,
        table: &mut Dictionary,
        keys_suffice: bool,
        mut spend: impl FnMut(usize) -> Result<()>,
    ) -> Result<()> {
        let (store, control, threads) = (self.store, self.control, self.control.threads());
        let (mut round, mut pace) = (control.buf(), control.pace());
        while !self.short.is_empty() {
            round.clear();
            // Threads only find monomials. Rounds grow with the table, so that few are missing.
            let most = if threads == 1 { PIECE } else { (SHARED + 2 * table.len()).min(threads << 16) };
            let total = self.plan(most, &mut round)?;
            spend(total)?;
            let products = |stretch: &Stretch| Products {
                key: self.list[stretch.group as usize].key,
                multiplier: &self.multipliers[stretch.group],
                factors: &store.supports[self.list[stretch.group as usize].support as usize]
                    [stretch.first as usize..],
                source: &store.dictionary,
                keys_suffice,
            };
            let tasks = if total < SHARED { 1 } else { 8 * threads };
            let (mut rest, mut offset) = (&mut self.entries[..], 0);
            let parts = round.chunks(round.len().div_ceil(tasks)).map(|stretches| {
                let end = stretches.last().map_or(offset, |last| last.start + last.len);
                let entries = rest.split_off_mut(..end - offset).unwrap_or_default();
                (stretches, entries, std::mem::replace(&mut offset, end))
            });
            let found = control.map_if(tasks > 1, parts, |(stretches, entries, offset)| {
                let (mut missing, mut gaps, mut pace) = (control.buf(), control.buf(), control.pace());
                for &stretch in stretches {
                    pace.tick(stretch.len * (4 + store.packing.words()))?;
                    let before = missing.len();
                    products(&stretch).find(
                        table,
                        &mut entries[stretch.start - offset..][..stretch.len],
                        &mut missing,
                    )?;
                    gaps.extend((missing.len() > before).then_some((stretch, before..missing.len())))?;
                }
                Ok((missing, gaps))
            })?;
            pace.tick(total * (4 + store.packing.words()))?;
            for (missing, gaps) in found.iter() {
                for (stretch, range) in gaps.iter() {
                    pace.tick(range.len() * (32 + store.packing.words()))?;
                    let products = products(stretch);
                    for &place in &missing[range.clone()] {
                        self.entries[stretch.start + place as usize] =
                            products.intern(place, table, control)?;
                    }
                }
            }
        }
        Ok(())
    }

    pub fn entries(&self, group: u32) -> &[u32] {
        let Group { start, len, .. } = self.list[group as usize];
        &self.entries[start..][..len as usize]
    }

    pub fn len(&self) -> usize {
        self.list.len()
    }

    /// The entries of the groups in this sequence, given the column of each monomial.
    pub fn into_columns(self, sequence: &[u32], columns: &[u32]) -> Result<AscendingLists> {
        let Self { control, list, mut entries, used, .. } = self;
        control.for_each(entries[..used].chunks_mut(16 * PIECE), |entries| {
            entries.iter_mut().for_each(|id| *id = columns.get(*id as usize).copied().unwrap_or(0));
            if entries.len() < 16 * PIECE { Ok(()) } else { control.check() }
        })?;
        let ranges = sequence
            .iter()
            .map(|&index| &list[index as usize])
            .map(|group| group.start..group.start + group.len as usize);
        AscendingLists::new(entries, control.collect(ranges)?, control)
    }
}
