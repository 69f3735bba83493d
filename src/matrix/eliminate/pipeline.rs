//! Sweeps that each reduce by the rows of all those before, on several threads at once.
//!
//! The rows are cut into batches, and each batch is a stage. With `depth` stages running at once, a stage has the
//! `depth - 1` before it by relay, and all earlier ones as pivots:
//!
//! ```text
//!   depth 2     stage 0   stage 1   stage 2   stage 3
//!   by relay       -         0         1         2
//!   as pivots      -         -         0        0, 1
//!   view           A         B         A         B
//! ```
//!
//! That is so whatever the timing: a stage waits for the ones that it needs as pivots, and does not take as pivots
//! any that happen to have finished early. A *view* is a copy of the pivots that one stage at a time extends.

use super::batch::{Batch, Entry};
use super::pivots::{Block, Pivots, RowView};
use super::relay::{Relay, Relays, Sender};
use super::{Admits, Elimination};
use crate::control::{Buf, lock};
use crate::error::Result;
use crate::matrix::kernel::{Kernel, LANE_STEP, LANES};
use crate::matrix::symbolic::{Rank, RowId};
use std::ops::Range;
use std::sync::{Arc, Mutex, OnceLock};

/// The most sweeps that follow each other at once. Each pays for all that are before it.
const MOST_DEPTH: usize = 16;

/// What a sweep leaves.
pub(super) struct Swept<C> {
    pub block: Arc<Block<C>>,
    /// The rows in its lanes, displaced reducers included, and the displaced reducers that found no lane.
    pub entries: Buf<Entry>,
    pub deferred: Buf<Entry>,
    /// The highest rank whose result counts.
    pub cutoff: Rank,
    /// How many displaced reducers belonged in the batch.
    pub displaced: usize,
    pub multiply_adds: u64,
}

/// How far a pipeline has come with a sweep.
#[derive(Clone, Copy)]
pub(super) struct Tally {
    pub entries_done: usize,
    pub pivots_found: usize,
}

/// Whether to start no further sweep after this one.
pub(super) type Stops<'a, C> = &'a (dyn Fn(&Swept<C>, Tally) -> bool + Sync);

/// Rows to reduce, and how.
pub(super) struct Plan<'a, 'r, C> {
    /// By increasing rank.
    pub entries: &'a [Entry],
    pub row: &'a (dyn Fn(RowId) -> RowView<'r, C> + Sync),
    pub admits: Admits<'a>,
    /// The lanes of each sweep that are left for displaced reducers.
    pub spare_lanes: usize,
    pub threads: usize,
    pub stops: Stops<'a, C>,
}

enum End<C> {
    Swept(Swept<C>),
    /// The sweep failed, or was not wanted.
    Abandoned,
}

struct Stage<K: Kernel> {
    entries: Range<usize>,
    relay: Relay<K>,
    end: OnceLock<End<K::Coef>>,
}

/// Releases those that wait for a stage, even on a failure.
struct EndOnDrop<'a, K: Kernel>(&'a Stage<K>);

impl<K: Kernel> Drop for EndOnDrop<'_, K> {
    fn drop(&mut self) {
        self.0.end.get_or_init(|| End::Abandoned);
    }
}

/// The entries of each batch. They are full, but for the last few, which share what is left among the threads.
fn batches(entries: usize, full: usize, threads: usize) -> impl Iterator<Item = Range<usize>> {
    let whole = entries - entries % (full * threads);
    let share = (entries - whole)
        .div_ceil(threads)
        .next_multiple_of(LANE_STEP)
        .clamp(1, full);
    let cut = |range: Range<usize>, size: usize| {
        let end = range.end;
        range
            .step_by(size)
            .map(move |start| start..end.min(start + size))
    };
    cut(0..whole, full).chain(cut(whole..entries, share))
}

struct Pipeline<'a, 'e, 'r, K: Kernel> {
    elimination: &'a Elimination<'e, K>,
    plan: &'a Plan<'a, 'r, K::Coef>,
    stages: &'a [Stage<K>],
    depth: usize,
}

impl<K: Kernel> Pipeline<'_, '_, '_, K> {
    fn sweep(
        &self,
        pivots: &Pivots<K>,
        entries: Range<usize>,
        relays: Relays<K>,
    ) -> Result<Swept<K::Coef>> {
        let plan = self.plan;
        let control = self.elimination.control;
        let planned_cutoff = plan
            .entries
            .get(entries.end)
            .map_or(Rank::LAST, |next| next.rank);
        let mut batch = Batch::new(planned_cutoff, plan.admits, relays, control);
        let mut rows = control.buf();
        for &entry in &plan.entries[entries] {
            batch.push(entry)?;
            rows.push((plan.row)(entry.source))?;
        }
        let (block, effort) =
            self.elimination
                .sweep(pivots, &rows, plan.spare_lanes, Some(&mut batch))?;
        let without_lane = batch
            .deferred
            .iter()
            .filter(|entry| entry.rank < planned_cutoff)
            .count();
        Ok(Swept {
            block: Arc::new(block),
            displaced: batch.entries.len() - rows.len() + without_lane,
            entries: batch.entries,
            deferred: batch.deferred,
            cutoff: batch.cutoff,
            multiply_adds: effort.multiply_adds,
        })
    }

    fn run_stage(&self, index: usize, view: &Mutex<&mut Pivots<K>>) -> Result<()> {
        let control = self.elimination.control;
        let stage = &self.stages[index];
        let has_followers = self.depth > 1 && index + 1 < self.stages.len();
        let sender = has_followers.then(|| Sender(&stage.relay));
        let _guard = EndOnDrop(stage);

        // The stages before `relayed` are pivots. The view has all of them but the last `depth`.
        let relayed = (index + 1).saturating_sub(self.depth);
        let unseen = &self.stages[relayed.saturating_sub(self.depth)..relayed];
        control.wait_until(|| unseen.iter().all(|earlier| earlier.end.get().is_some()))?;
        let mut view = lock(view);
        for earlier in unseen {
            let Some(End::Swept(swept)) = earlier.end.get() else {
                return Ok(());
            };
            let pivots_found = view.found() + swept.block.rows.len();
            if (self.plan.stops)(
                swept,
                Tally {
                    entries_done: earlier.entries.end,
                    pivots_found,
                },
            ) {
                return Ok(());
            }
            view.add(swept.block.clone())?;
        }
        // All the followers of the oldest of those have ended too.
        if unseen.len() == self.depth {
            unseen[0].relay.discard();
        }

        let ahead = self.stages[relayed..index]
            .iter()
            .map(|earlier| &earlier.relay);
        let swept = self.sweep(
            &view,
            stage.entries.clone(),
            Relays::new(ahead, sender, control)?,
        )?;
        stage.end.get_or_init(|| End::Swept(swept));
        Ok(())
    }
}

impl<K: Kernel> Elimination<'_, K> {
    /// Sweeps the first entries of a plan, until it stops. The blocks are not added to `pivots`.
    pub(super) fn pipeline(
        &self,
        pivots: &mut Pivots<K>,
        plan: &Plan<K::Coef>,
    ) -> Result<Buf<Swept<K::Coef>>> {
        let control = self.control;
        let threads = plan.threads.min(MOST_DEPTH);
        let mut stages = control.buf();
        for entries in batches(plan.entries.len(), LANES - plan.spare_lanes, threads) {
            stages.push(Stage {
                entries,
                relay: Relay::new(control),
                end: OnceLock::new(),
            })?;
        }
        let depth = threads.min(stages.len());
        let known_blocks = pivots.blocks.len();
        let mut copies = control.buf();
        for _ in 1..depth {
            copies.push(pivots.copy(control)?)?;
        }
        let views = control.collect(
            std::iter::once(&mut *pivots)
                .chain(copies.iter_mut())
                .map(Mutex::new),
        )?;
        let pipeline = Pipeline {
            elimination: self,
            plan,
            stages: &stages,
            depth,
        };
        control.map_if(depth > 1, 0..stages.len(), |index| {
            pipeline.run_stage(index, &views[index % depth])
        })?;
        drop(views);
        pivots.truncate(known_blocks);

        let mut sweeps = control.buf();
        for stage in stages.drain(..) {
            let Some(End::Swept(swept)) = stage.end.into_inner() else {
                break;
            };
            sweeps.push(swept)?;
        }
        Ok(sweeps)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn batches_cover_the_entries_and_the_last_are_shared() {
        assert_eq!(
            batches(100, 32, 2).collect::<Vec<_>>(),
            [0..32, 32..64, 64..88, 88..100]
        );
        for (entries, full, threads) in (0..200).flat_map(|n| [(n, 32, 1), (n, 17, 2), (n, 31, 5)])
        {
            let mut end = 0;
            for batch in batches(entries, full, threads) {
                assert!(batch.start == end && (1..=full).contains(&batch.len()));
                end = batch.end;
            }
            assert_eq!(end, entries);
        }
    }
}
