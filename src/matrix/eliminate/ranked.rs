//! Elimination in which a row is reduced only by rows of lower rank, as signatures require.
//!
//! The rows wait in a queue by rank. A row's result is final only if every row below it has been reduced first,
//! and a displaced reducer (see `batch`) joins the queue late. So results above one that was deferred are thrown
//! away, and their rows queue again.

use super::batch::Entry;
use super::pipeline::{Plan, Swept};
use super::pivots::{Pivots, unshared};
use super::{Admits, Elimination, Outcome};
use crate::control::Buf;
use crate::error::Result;
use crate::index::Id;
use crate::matrix::kernel::{Kernel, LANES};
use crate::matrix::symbolic::{Matrix, Rank, RowId};
use std::sync::Arc;

struct Ranked<'a, 'e, 'p, K: Kernel> {
    elimination: &'a Elimination<'e, K>,
    admits: Admits<'a>,
    pivots: Pivots<'p, K>,
    /// By increasing rank.
    queue: Buf<Entry>,
    zeros: Buf<RowId>,
}

fn entry_of(source: RowId, matrix: &Matrix) -> Entry {
    Entry {
        source,
        rank: matrix.row(source).rank,
        displacer: None,
    }
}

impl<K: Kernel> Ranked<'_, '_, '_, K> {
    fn enqueue(&mut self, source: RowId) -> Result<()> {
        let entry = entry_of(source, self.pivots.sources.matrix);
        let place = self.queue.partition_point(|other| other.rank <= entry.rank);
        self.queue.insert(place, entry)
    }

    fn reduce_single_rows(&mut self) -> Result<()> {
        let sources = self.pivots.sources;
        let matrix = sources.matrix;
        let mut single_rows = self
            .elimination
            .single_rows(&self.pivots, self.queue.len())?;
        let mut done = 0;
        while let Some(&entry) = self.queue.get(done)
            && let Some(block) =
                single_rows.reduce(&self.pivots, sources.row(entry.source), entry.rank)?
        {
            match block.rows.first().and_then(|row| row.lead.get()) {
                None => self.zeros.push(entry.source)?,
                Some(lead) => {
                    if let Some(displaced) = matrix.reducer_at[lead].get()
                        && (self.admits)(&matrix.reducers[displaced])
                    {
                        self.enqueue(matrix.reducer_as_row(displaced))?;
                    }
                }
            }
            self.pivots.add(Arc::new(block))?;
            done += 1;
        }
        self.elimination.retire(single_rows);
        self.queue.drain(..done);
        Ok(())
    }

    /// Takes a sweep's results up to the rank `valid`, and queues its other rows again. Returns the rank up to
    /// which later sweeps are valid.
    fn accept(&mut self, swept: Swept<K::Coef>, valid: Rank) -> Result<Rank> {
        let matrix = self.pivots.sources.matrix;
        let mut still_valid = valid;
        let valid = valid.min(swept.cutoff);
        let mut block = unshared(swept.block);
        block
            .rows
            .retain(|row| matrix.row(row.source).rank <= valid);
        for entry in swept.entries.iter().filter(|entry| entry.rank <= valid) {
            if block.rows.iter().all(|row| row.source != entry.source) {
                self.zeros.push(entry.source)?;
            }
        }
        let spoilt = swept.entries.iter().filter(|entry| entry.rank > valid);
        for entry in spoilt.chain(swept.deferred.iter()) {
            still_valid = still_valid.min(entry.rank.previous());
            // If the row that displaced a reducer is done again, it will displace it again.
            if entry.displacer.is_none_or(|displacer| displacer <= valid) {
                self.enqueue(entry.source)?;
            }
        }
        self.pivots.add(Arc::new(block))?;
        Ok(still_valid)
    }

    /// Sweeps the start of the queue. Returns the most reducers that one sweep displaced.
    fn sweep_some(&mut self, spare_lanes: usize) -> Result<usize> {
        let sources = self.pivots.sources;
        // A displaced reducer that finds no lane spoils the batches after its own. So where there are many, sweeps
        // run one at a time, and stop whenever their number changes.
        let has_many = spare_lanes > 1;
        let plan = Plan {
            entries: &self.queue,
            row: &|source| sources.row(source),
            admits: self.admits,
            spare_lanes,
            threads: if has_many {
                1
            } else {
                self.elimination.threads(&self.pivots)
            },
            stops: &|swept, _| {
                !swept.deferred.is_empty() || (has_many && swept.displaced != spare_lanes)
            },
        };
        let mut sweeps = self.elimination.pipeline(&mut self.pivots, &plan)?;
        let entries = sweeps.iter().flat_map(|swept| swept.entries.iter());
        let from_queue = entries.filter(|entry| entry.displacer.is_none()).count();
        self.queue.drain(..from_queue);

        let mut valid = Rank::LAST;
        let mut displaced = 0;
        for swept in sweeps.drain(..) {
            displaced = displaced.max(swept.displaced);
            valid = self.accept(swept, valid)?;
        }
        Ok(displaced)
    }
}

impl<K: Kernel> Elimination<'_, K> {
    pub(super) fn ranked(&self, pivots: Pivots<K>, admits: Admits) -> Result<Outcome<K::Coef>> {
        let control = self.control;
        let matrix = pivots.sources.matrix;
        let mut queue = control
            .collect(RowId::first(matrix.rows.len()).map(|source| entry_of(source, matrix)))?;
        control.sort(&mut queue, &|a, b| {
            (a.rank, a.source).cmp(&(b.rank, b.source))
        })?;
        let mut ranked = Ranked {
            elimination: self,
            admits,
            pivots,
            queue,
            zeros: control.buf(),
        };
        ranked.reduce_single_rows()?;
        let mut spare_lanes = 0;
        while !ranked.queue.is_empty() {
            let displaced = ranked.sweep_some(spare_lanes)?;
            spare_lanes = displaced.max(spare_lanes / 2).min(LANES / 2);
        }
        Ok(Outcome {
            blocks: ranked.pivots.into_blocks(control)?,
            zeros: ranked.zeros,
        })
    }
}
