//! The multiples of polynomials with one support by one monomial form a group, whose columns are looked up once.
//!
//! A group's entries are the columns of the multiplier times the first monomials of the support: as many as its
//! longest tail has. A longer tail may join later, and then further entries are looked up.

use super::matrix::GroupId;
use super::products::{Identity, Products};
use crate::control::{Buf, Control};
use crate::error::Result;
use crate::index::{Id, IdVec, id_type};
use crate::matrix::kernel::{AscendingLists, Column};
use crate::matrix::store::{Dictionary, Key, Store, SupportId, Tail};
use crate::poly::Monomials;
use std::ops::Range;

/// The most entries in a stretch.
const STRETCH: usize = 1 << 11;
/// The entries from which threads share a round.
const SHARED_ENTRIES: usize = 4 * STRETCH;

id_type! {
    /// A pair of a multiplier and a support.
    struct NameId;
}

struct Group {
    /// The multiplier's.
    key: Key,
    support: SupportId,
    /// Where its entries lie, and how many fit there.
    start: usize,
    room: u32,
    /// The entries that are there or on their way, and those that its rows need.
    len: u32,
    wanted: u32,
}

/// Entries to look up: a group's from `first` on, which lie at `start`.
#[derive(Clone, Copy)]
struct Stretch {
    group: GroupId,
    first: u32,
    start: usize,
    len: usize,
}

/// The products of some stretches that the table did not have.
struct Missing {
    /// Places within a stretch.
    places: Buf<u32>,
    /// Each stretch that has any, and where they are among the places.
    stretches: Buf<(Stretch, Range<usize>)>,
}

/// All about the groups but their entries.
struct Catalogue<'a> {
    store: &'a Store,
    groups: IdVec<GroupId, Group>,
    multipliers: Monomials<GroupId>,
}

impl Catalogue<'_> {
    fn products(&self, stretch: &Stretch, identity: Identity) -> Products<'_> {
        let group = &self.groups[stretch.group];
        Products {
            key: group.key,
            multiplier: &self.multipliers[stretch.group],
            factors: &self.store.support(group.support)[stretch.first as usize..],
            source: &self.store.dictionary,
            identity,
        }
    }
}

pub(super) struct Groups<'a> {
    catalogue: Catalogue<'a>,
    control: &'a Control,
    /// The multiplier and support of each group whose support has several polynomials, and that group.
    names: Dictionary<NameId>,
    named: IdVec<NameId, GroupId>,
    name: Buf<u64>,
    /// The groups that have fewer entries than are wanted.
    short: Buf<GroupId>,
    /// The groups have room among the first `used`. What no group has written there is stale.
    entries: Buf<Column>,
    used: usize,
}

impl<'a> Groups<'a> {
    /// The entries go into `memory`, which may be an earlier matrix's.
    pub fn new(store: &'a Store, memory: Buf<Column>, control: &'a Control) -> Result<Self> {
        let width = store.packing.words();
        Ok(Self {
            catalogue: Catalogue {
                store,
                groups: control.buf().into(),
                multipliers: Monomials::new(width, control),
            },
            control,
            names: Dictionary::new(width + 1, control)?,
            named: control.buf().into(),
            name: control.filled(width + 1, 0)?,
            short: control.buf(),
            entries: memory,
            used: 0,
        })
    }

    fn find_or_add(&mut self, support: SupportId, key: Key, multiplier: &[u64]) -> Result<GroupId> {
        let catalogue = &mut self.catalogue;
        // A support with one polynomial is too rarely wanted twice with one multiplier to look for it.
        if catalogue.store.is_shared(support) {
            let tag = support.index() as u64;
            self.name[..multiplier.len()].copy_from_slice(multiplier);
            self.name[multiplier.len()] = tag;
            let name = self
                .names
                .intern(key.tagged(tag), &self.name, self.control)?;
            if let Some(&known) = self.named.get(name) {
                return Ok(known);
            }
            self.named.push(catalogue.groups.next_id())?;
        }
        catalogue.multipliers.push(multiplier)?;
        catalogue.groups.push(Group {
            key,
            support,
            start: 0,
            room: 0,
            len: 0,
            wanted: 0,
        })
    }

    /// The group of a tail times a multiplier, which has this key.
    pub fn want(&mut self, tail: Tail, key: Key, multiplier: &[u64]) -> Result<GroupId> {
        let id = self.find_or_add(tail.support, key, multiplier)?;
        let group = &mut self.catalogue.groups[id];
        if tail.len > group.wanted {
            if group.wanted == group.len {
                self.short.push(id)?;
            }
            group.wanted = tail.len;
        }
        Ok(id)
    }

    /// Moves a group's entries to where all that are wanted fit.
    fn make_room(&mut self, id: GroupId) -> Result<()> {
        let group = &mut self.catalogue.groups[id];
        let whole = self.catalogue.store.support(group.support).len() as u32;
        let doubled = group.wanted.max(group.room.saturating_mul(2));
        let old = group.start..group.start + group.len as usize;
        group.room = if doubled >= whole - whole / 4 {
            whole
        } else {
            doubled
        };
        group.start = self.used;
        self.used += group.room as usize;
        if self.entries.len() < self.used {
            self.entries.resize(self.used, Column::default())?;
        }
        self.entries.copy_within(old, group.start);
        Ok(())
    }

    /// Fills `round` with entries that groups are short of, until there are `most`. Returns how many there are.
    fn plan(&mut self, most: usize, round: &mut Buf<Stretch>) -> Result<usize> {
        let mut total = 0;
        let mut pace = self.control.pace();
        round.clear();
        while total < most
            && let Some(id) = self.short.pop()
        {
            if self.catalogue.groups[id].wanted > self.catalogue.groups[id].room {
                self.make_room(id)?;
            }
            let group = &mut self.catalogue.groups[id];
            for first in (group.len..group.wanted).step_by(STRETCH) {
                let len = STRETCH.min((group.wanted - first) as usize);
                pace.tick(16 + len)?;
                round.push(Stretch {
                    group: id,
                    first,
                    start: group.start + first as usize,
                    len,
                })?;
            }
            total += (group.wanted - group.len) as usize;
            group.len = group.wanted;
        }
        // Each thread's share of the entries must be one slice.
        self.control
            .sort_inlined(round, &|a, b| a.start.cmp(&b.start))?;
        Ok(total)
    }

    /// Fills in the entries of a round that the table has, in so many tasks.
    fn find(
        &mut self,
        round: &[Stretch],
        tasks: usize,
        table: &Dictionary<Column>,
        identity: Identity,
    ) -> Result<Buf<Missing>> {
        let control = self.control;
        let catalogue = &self.catalogue;
        let mut shares = control.buf();
        let mut rest = &mut self.entries[..];
        let mut offset = 0;
        for stretches in round.chunks(round.len().div_ceil(tasks)) {
            let last = stretches[stretches.len() - 1];
            let end = last.start + last.len;
            let entries = rest
                .split_off_mut(..end - offset)
                .expect("the stretches have room");
            shares.push((stretches, entries, offset))?;
            offset = end;
        }
        control.map_if(
            tasks > 1,
            shares.drain(..),
            |(stretches, entries, offset)| {
                let mut missing = Missing {
                    places: control.buf(),
                    stretches: control.buf(),
                };
                let mut pace = control.pace();
                for stretch in stretches {
                    pace.tick(stretch.len * (2 + catalogue.multipliers.width()))?;
                    let before = missing.places.len();
                    let entries = &mut entries[stretch.start - offset..][..stretch.len];
                    catalogue.products(stretch, identity).find(
                        table,
                        entries,
                        &mut missing.places,
                    )?;
                    if missing.places.len() > before {
                        missing
                            .stretches
                            .push((*stretch, before..missing.places.len()))?;
                    }
                }
                Ok(missing)
            },
        )
    }

    fn insert(
        &mut self,
        missing: &Missing,
        table: &mut Dictionary<Column>,
        identity: Identity,
    ) -> Result<()> {
        let mut pace = self.control.pace();
        for (stretch, places) in missing.stretches.iter() {
            pace.tick(places.len() * (32 + self.catalogue.multipliers.width()))?;
            let products = self.catalogue.products(stretch, identity);
            for &place in &missing.places[places.clone()] {
                let place = place as usize;
                self.entries[stretch.start + place] =
                    products.intern(place, table, self.control)?;
            }
        }
        Ok(())
    }

    /// Looks up the entries that groups are short of, and adds the new monomials to the table.
    pub fn look_up(&mut self, table: &mut Dictionary<Column>, identity: Identity) -> Result<()> {
        let threads = self.control.threads();
        let mut round = self.control.buf();
        while !self.short.is_empty() {
            // Threads only find monomials. Rounds grow with the table, so that few are missing.
            let most = if threads == 1 {
                STRETCH
            } else {
                (SHARED_ENTRIES + 2 * table.len()).min(threads << 16)
            };
            let total = self.plan(most, &mut round)?;
            let tasks = if threads == 1 || total < SHARED_ENTRIES {
                1
            } else {
                4 * threads
            };
            for missing in self.find(&round, tasks, table, identity)?.iter() {
                self.insert(missing, table, identity)?;
            }
            self.control.check()?;
        }
        Ok(())
    }

    pub fn entries(&self, group: GroupId) -> &[Column] {
        let Group { start, len, .. } = self.catalogue.groups[group];
        &self.entries[start..][..len as usize]
    }

    pub fn len(&self) -> usize {
        self.catalogue.groups.len()
    }

    /// The entries of the groups in this sequence, with their columns renumbered.
    pub fn finish(
        mut self,
        sequence: &[GroupId],
        sorted: &IdVec<Column, Column>,
    ) -> Result<AscendingLists<GroupId>> {
        let control = self.control;
        control.for_each(
            self.entries[..self.used].chunks_mut(16 * STRETCH),
            |entries| {
                for entry in entries.iter_mut() {
                    // A stale entry may be out of range, and is never read.
                    *entry = sorted.get(*entry).copied().unwrap_or_default();
                }
                control.pace().tick(entries.len())?;
                control.check()
            },
        )?;
        let range = |&id: &GroupId| {
            let group = &self.catalogue.groups[id];
            group.start..group.start + group.len as usize
        };
        let ranges = control.collect(sequence.iter().map(range))?;
        AscendingLists::new(self.entries, ranges, control)
    }
}
