//! Sweeps that each reduce by the rows of all those before, on several threads at once.
//!
//! With `n` at once, a sweep has the `n - 1` before it by relay and the earlier ones as pivots, whatever the timing.

use super::batch::{Admits, Batch, Entry};
use super::elimination::Elimination;
use super::kernel::{Kernel, LANE_STEP, LANES};
use super::pivots::{Block, Pivots, Sparse};
use super::relay::{Receiver, Relay, Sender};
use crate::control::{Buf, lock};
use crate::error::Result;
use std::sync::{Arc, Mutex, OnceLock};

/// The most sweeps that follow each other at once. Each pays for all that are before it.
const RELAYED: usize = 16;

/// What a sweep leaves.
pub(super) struct Swept<C> {
    pub block: Arc<Block<C>>,
    pub entries: Buf<Entry>,
    pub deferred: Buf<Entry>,
    pub cutoff: u32,
    /// The displaced reducers that belonged in the batch.
    pub displaced: usize,
    pub multiply_adds: u64,
}

/// Whether to stop after a sweep, given how many entries have been swept and how many pivots found.
pub(super) type Stops<'a, C> = &'a (dyn Fn(&Swept<C>, usize, usize) -> bool + Sync);

/// Rows to reduce, and how.
pub(super) struct Plan<'a, 'r, C> {
    /// By increasing rank.
    pub entries: &'a [Entry],
    pub row: &'a (dyn Fn(u32) -> Sparse<'r, C> + Sync),
    pub admits: Admits<'a>,
    /// The lanes of each sweep that are left for displaced reducers.
    pub spare: usize,
    pub threads: usize,
    pub stops: Stops<'a, C>,
}

struct Stage<K: Kernel> {
    start: usize,
    end: usize,
    relay: Relay<K>,
    /// None if the sweep failed or was not wanted.
    outcome: OnceLock<Option<Swept<K::Coef>>>,
}

/// Releases those that wait for a stage, even on a failure.
struct Closing<'a, K: Kernel>(&'a Stage<K>);

impl<K: Kernel> Drop for Closing<'_, K> {
    fn drop(&mut self) {
        _ = self.0.outcome.set(None);
    }
}

/// Where each batch ends. They are full, but for the last few, which share what is left among the threads.
fn batches(entries: usize, full: usize, threads: usize) -> impl Iterator<Item = (usize, usize)> {
    let whole = entries - entries % (full * threads);
    let share = (entries - whole).div_ceil(threads).next_multiple_of(LANE_STEP).clamp(1, full);
    let cut = |from: usize, to: usize, size: usize| {
        (from..to).step_by(size).map(move |start| (start, to.min(start + size)))
    };
    cut(0, whole, full).chain(cut(whole, entries, share))
}

impl<K: Kernel> Elimination<'_, K> {
    fn stage(
        &self,
        pivots: &Pivots<K>,
        plan: &Plan<K::Coef>,
        ahead: &[Stage<K>],
        own: &Stage<K>,
        sender: Option<Sender<K>>,
    ) -> Result<Swept<K::Coef>> {
        let control = self.control;
        let cutoff = plan.entries.get(own.end).map_or(u32::MAX - 1, |next| next.rank);
        let mut batch = Batch::new(cutoff, plan.admits, control);
        batch.relays.sender = sender;
        batch.relays.receivers.extend(ahead.iter().map(|stage| Receiver::new(&stage.relay, control)))?;
        plan.entries[own.start..own.end].iter().try_for_each(|&entry| batch.push(entry))?;
        let rows = control.collect(batch.entries.iter().map(|entry| (plan.row)(entry.source)))?;
        let (block, multiply_adds) = self.sweep(pivots, &rows, rows.len() + plan.spare, Some(&mut batch))?;
        let Batch { entries, deferred, cutoff: lowered, .. } = batch;
        let displaced =
            entries.len() - rows.len() + deferred.iter().filter(|entry| entry.rank < cutoff).count();
        Ok(Swept { block: Arc::new(block), entries, deferred, cutoff: lowered, displaced, multiply_adds })
    }

    /// Sweeps the first entries of a plan, until it stops. The blocks are not added to `pivots`.
    pub fn pipeline(&self, pivots: &mut Pivots<K>, plan: &Plan<K::Coef>) -> Result<Buf<Swept<K::Coef>>> {
        let (control, known) = (self.control, pivots.blocks.len());
        let stages = batches(plan.entries.len(), LANES - plan.spare, plan.threads.min(RELAYED));
        let mut stages = control.collect(stages.map(|(start, end)| Stage {
            start,
            end,
            relay: Relay::new(control),
            outcome: OnceLock::new(),
        }))?;
        let depth = plan.threads.min(RELAYED).min(stages.len());
        let mut copies = control.buf();
        (1..depth).try_for_each(|_| copies.push(pivots.copy(control)?))?;
        let views =
            control.collect(std::iter::once(&mut *pivots).chain(copies.iter_mut()).map(Mutex::new))?;
        control.map_if(depth > 1, stages.iter().enumerate(), |(index, own)| {
            let sender = (depth > 1 && index + 1 < stages.len()).then(|| Sender(&own.relay));
            let (_closing, settled) = (Closing(own), (index + 1).saturating_sub(depth));
            let new = &stages[settled.saturating_sub(depth)..settled];
            control.wait_until(|| new.iter().all(|stage| stage.outcome.get().is_some()))?;
            let mut view = lock(&views[index % depth]);
            for stage in new {
                let Some(Some(swept)) = stage.outcome.get() else { return Ok(()) };
                if (plan.stops)(swept, stage.end, view.found() + swept.block.rows.len()) {
                    return Ok(());
                }
                view.add(swept.block.clone())?;
            }
            settled.checked_sub(depth).into_iter().for_each(|past| stages[past].relay.discard());
            let swept = self.stage(&view, plan, &stages[settled..index], own, sender)?;
            _ = own.outcome.set(Some(swept));
            Ok(())
        })?;
        drop(views);
        pivots.truncate(known);
        control.collect(stages.drain(..).map_while(|stage| stage.outcome.into_inner().flatten()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn batches_cover_the_entries_and_the_last_are_shared() {
        assert_eq!(batches(100, 32, 2).collect::<Vec<_>>(), [(0, 32), (32, 64), (64, 88), (88, 100)]);
        for (entries, full, threads) in (0..200).flat_map(|n| [(n, 32, 1), (n, 17, 2), (n, 31, 5)]) {
            let end = batches(entries, full, threads).fold(0, |before, (start, end)| {
                assert!(start == before && start < end && end - start <= full);
                end
            });
            assert_eq!(end, entries);
        }
    }
}
