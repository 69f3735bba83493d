//! Elimination in which a row is reduced only by rows of lower rank, as signatures require.

use super::batch::{Admits, Entry};
use super::elimination::{Elimination, Outcome};
use super::kernel::{Kernel, LANES};
use super::pipeline::{Plan, Swept};
use super::pivots::{Pivots, unshared};
use crate::control::Buf;
use crate::error::Result;
use std::sync::Arc;

impl<K: Kernel> Elimination<'_, K> {
    pub fn ranked(&self, mut pivots: Pivots<K>, admits: Admits) -> Result<Outcome<K>> {
        let (control, sources, matrix) = (self.control, pivots.sources, pivots.sources.matrix);
        let rank = |source: u32| matrix.source(source).rank;
        let entry = |source: u32| Entry { source, rank: rank(source), displacer: 0 };
        let mut queue = control.collect((0..matrix.rows.len() as u32).map(entry))?;
        control.sort(&mut queue, &|a, b| (a.rank, a.source).cmp(&(b.rank, b.source)))?;
        let (mut zeros, mut spare) = (control.buf(), 0);
        let enqueue = |queue: &mut Buf<Entry>, source: u32| {
            queue.insert(queue.partition_point(|other| other.rank <= rank(source)), entry(source))
        };
        let (mut scalar, mut done) = (self.scalar(&pivots, queue.len())?, 0);
        while let Some(&Entry { source, rank, .. }) = queue.get(done)
            && let Some(block) = scalar.reduce(&pivots, sources.row(source), rank)?
        {
            match block.rows.first().map(|row| matrix.pivots[row.lead as usize]) {
                None => zeros.push(source)?,
                Some(reducer) if matrix.reducers.get(reducer as usize).is_some_and(admits) => {
                    enqueue(&mut queue, matrix.rows.len() as u32 + reducer)?
                }
                Some(_) => {}
            }
            pivots.add(Arc::new(block))?;
            done += 1;
        }
        self.retire(scalar);
        queue.drain(..done);
        while !queue.is_empty() {
            // A displaced reducer that finds no lane spoils the batches after its own.
            let plan = Plan {
                entries: &queue,
                row: &|source| sources.row(source),
                admits,
                spare,
                threads: if spare <= 1 { self.threads(&pivots) } else { 1 },
                stops: &|swept, _, _| !swept.deferred.is_empty() || (spare > 1 && swept.displaced != spare),
            };
            let mut sweeps = self.pipeline(&mut pivots, &plan)?;
            let is_queued = |entry: &&Entry| entry.displacer == 0;
            queue.drain(..sweeps.iter().flat_map(|swept| swept.entries.iter()).filter(is_queued).count());
            let (mut cutoff, mut displaced) = (u32::MAX, 0);
            for Swept { block, entries, deferred, cutoff: own, displaced: more, .. } in sweeps.drain(..) {
                let (valid, mut block) = (cutoff.min(own), unshared(block));
                block.rows.retain(|row| rank(row.source) <= valid);
                let vanished = |entry: &&Entry| {
                    entry.rank <= valid && block.rows.iter().all(|row| row.source != entry.source)
                };
                zeros.extend(entries.iter().filter(vanished).map(|entry| entry.source))?;
                displaced = displaced.max(more);
                for redone in entries.iter().filter(|entry| entry.rank > valid).chain(deferred.iter()) {
                    cutoff = cutoff.min(redone.rank - 1);
                    // If the row that displaced a reducer is done again, it will displace it again.
                    if redone.displacer <= valid {
                        enqueue(&mut queue, redone.source)?;
                    }
                }
                pivots.add(Arc::new(block))?;
            }
            spare = displaced.max(spare / 2).min(LANES / 2);
        }
        Ok((pivots.into_blocks(control)?, zeros))
    }
}
