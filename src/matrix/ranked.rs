//! Elimination in which a row is reduced only by rows of lower rank, as signatures require.

use super::batch::{Admits, Batch, Entry};
use super::elimination::{Elimination, Outcome};
use super::kernel::{Kernel, LANES};
use super::pivots::{Block, Pivots};
use super::relay::{Receiver, Relay, Sender};
use crate::control::Buf;
use crate::error::Result;

/// The most sweeps that follow each other at once. Each pays for all that are before it.
const RELAYED: usize = 8;

/// What a sweep leaves.
struct Swept<C> {
    block: Block<C>,
    entries: Buf<Entry>,
    deferred: Buf<Entry>,
    cutoff: u32,
    /// The displaced reducers that belonged in the batch.
    displaced: usize,
}

impl<K: Kernel> Elimination<'_, K> {
    /// Sweeps the last rows of the queue, `rows` to a batch and all batches at once.
    fn wave(
        &self,
        pivots: &Pivots<K>,
        queue: &[Entry],
        (batches, rows, spare): (usize, usize, usize),
        admits: Admits,
    ) -> Result<Buf<Swept<K::Coef>>> {
        let control = self.control;
        let relays = control.collect((1..batches).map(|_| Relay::new(control)))?;
        control.map(queue.rchunks(rows).take(batches).enumerate(), |(index, entries)| {
            let sender = relays.get(index).map(Sender);
            let next = queue.len().checked_sub((index + 1) * rows + 1);
            let cutoff = next.map_or(u32::MAX - 1, |next| queue[next].rank);
            let mut batch = Batch::new(cutoff, admits, control);
            batch.sender = sender;
            batch.receivers.extend(relays[..index].iter().map(|relay| Receiver::new(relay, control)))?;
            entries.iter().rev().try_for_each(|&entry| batch.push(entry))?;
            let rows = control.collect(batch.entries.iter().map(|entry| pivots.source(entry.source)))?;
            let block = self.sweep(pivots, &rows, rows.len() + spare, Some(&mut batch))?;
            let displaced = batch.entries.len() - rows.len()
                + batch.deferred.iter().filter(|entry| entry.rank < cutoff).count();
            Ok(Swept {
                block,
                entries: batch.entries,
                deferred: batch.deferred,
                cutoff: batch.cutoff,
                displaced,
            })
        })
    }

    pub fn ranked(&self, mut pivots: Pivots<K>, admits: Admits) -> Result<Outcome<K>> {
        let entries = pivots.matrix.rows.iter().zip(0..).map(|(row, source)| Entry {
            source,
            rank: row.rank,
            displacer: 0,
        });
        let (mut queue, mut zeros, mut spare) = (self.control.collect(entries)?, self.control.buf(), 1);
        self.control.sort(&mut queue, &|a, b| b.rank.cmp(&a.rank))?;
        while !queue.is_empty() {
            // A displaced reducer that finds no lane spoils the batches after its own.
            let needed = queue.len().div_ceil(LANES);
            let batches = if spare <= 1 { self.threads(&pivots).min(needed).min(RELAYED) } else { 1 };
            let rows = if needed == batches { queue.len().div_ceil(batches) } else { LANES - spare };
            let mut wave = self.wave(&pivots, &queue, (batches, rows, spare), admits)?;
            queue.truncate(queue.len().saturating_sub(batches * rows));
            let (mut cutoff, mut displaced) = (u32::MAX, 0);
            for Swept { mut block, entries, deferred, cutoff: own, displaced: more } in wave.drain(..) {
                let valid = cutoff.min(own);
                block.rows.retain(|row| pivots.matrix.source(row.source).rank <= valid);
                let vanished = |entry: &&Entry| {
                    entry.rank <= valid && block.rows.iter().all(|row| row.source != entry.source)
                };
                zeros.extend(entries.iter().filter(vanished).map(|entry| entry.source))?;
                displaced = displaced.max(more);
                for &entry in entries.iter().filter(|entry| entry.rank > valid).chain(deferred.iter()) {
                    cutoff = cutoff.min(entry.rank - 1);
                    // If the row that displaced a reducer is done again, it will displace it again.
                    if entry.displacer <= valid {
                        queue.insert(
                            queue.partition_point(|other| other.rank > entry.rank),
                            Entry { displacer: 0, ..entry },
                        )?;
                    }
                }
                pivots.add(block)?;
            }
            spare = displaced.max(spare / 2).min(LANES / 2);
        }
        Ok((pivots.blocks, zeros))
    }
}
