//! Sweeps on several threads, each of which reduces by the rows that those before it are still finding.
//!
//! A sweep finishes its rows' columns from the top down and passes them on, so the next can follow just behind.

use super::kernel::{Ascending, Kernel, LANES, Panel, Term};
use super::mixing::Vector;
use crate::bits::ones;
use crate::control::{Buf, Control, Counter, Counts, lock};
use crate::error::Result;
use std::ops::Range;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU32, Ordering};

/// The most columns that are subtracted together.
const RUN: usize = 64;

/// A finished column of a sweep's rows.
#[derive(Clone, Copy)]
pub(super) struct Finished<K: Kernel> {
    pub column: u32,
    /// They are zero outside the lanes of `nonzero`.
    pub values: Vector<K>,
    pub nonzero: u32,
    /// The lane that leads here, and the inverse of its leading coefficient.
    pub lead: Option<(usize, K::Coef)>,
}

pub(super) struct Relay<K: Kernel> {
    columns: Mutex<Buf<Finished<K>>>,
    /// All columns from this one up have been passed on.
    frontier: AtomicU32,
}

impl<K: Kernel> Relay<K> {
    pub fn new(control: &Control) -> Self {
        Self { columns: Mutex::new(control.buf()), frontier: AtomicU32::new(u32::MAX) }
    }

    /// Frees the columns, once all that follow have had them.
    pub fn discard(&self) {
        lock(&self.columns).take();
    }
}

/// The sending end. Dropping it, even on a failure, releases those that wait.
pub(super) struct Sender<'a, K: Kernel>(pub &'a Relay<K>);

impl<K: Kernel> Sender<'_, K> {
    pub fn send(&self, finished: Finished<K>) -> Result<()> {
        lock(&self.0.columns).push(finished)
    }

    fn reach(&self, column: u32) {
        self.0.frontier.store(column, Ordering::Release);
    }
}

impl<K: Kernel> Drop for Sender<'_, K> {
    fn drop(&mut self) {
        self.reach(0);
    }
}

/// A sweep's links to those ahead of it and behind it.
pub(super) struct Relays<'a, K: Kernel> {
    pub receivers: Buf<Receiver<'a, K>>,
    pub sender: Option<Sender<'a, K>>,
}

impl<K: Kernel> Relays<'_, K> {
    /// Lets those behind come down to the end of `columns`, and waits for those ahead to pass them all. Calls
    /// `mark` on the columns that came.
    pub fn exchange(
        &mut self,
        columns: Range<u32>,
        mut mark: impl FnMut(u32),
        control: &Control,
    ) -> Result<()> {
        self.sender.iter().for_each(|sender| sender.reach(columns.end));
        self.receivers
            .iter_mut()
            .try_for_each(|receiver| receiver.catch_up(columns.start, &mut mark, control))
    }

    /// Subtracts the rows of those ahead from a column that came, and settles it. Returns the lanes that are left
    /// for this sweep to deal with.
    pub fn settle(
        &mut self,
        column: u32,
        rows: usize,
        kernel: K,
        panel: &mut Panel<K>,
        counts: &mut Counts,
        control: &Control,
    ) -> Result<u32> {
        for receiver in self.receivers.iter_mut() {
            counts[Counter::MultiplyAdds] += (receiver.subtract(column, panel, control)? * rows) as u64;
        }
        let mut nonzero = panel.settle(column, u32::MAX);
        for receiver in self.receivers.iter_mut() {
            if receiver.takes(column, nonzero, kernel, panel) {
                counts[Counter::Reductions] += u64::from(std::mem::take(&mut nonzero).count_ones());
            }
        }
        Ok(nonzero)
    }

    /// Releases those behind, and clears the multipliers of those ahead.
    pub fn finish(&mut self, panel: &mut Panel<K>) {
        self.sender = None;
        for receiver in self.receivers.iter() {
            ones(receiver.active).for_each(|lane| panel.clear(receiver.multipliers[lane], u32::MAX));
        }
    }
}

pub(super) struct Receiver<'a, K: Kernel> {
    relay: &'a Relay<K>,
    frontier: u32,
    received: usize,
    /// Columns that the sweep has not come to yet, the next one last, and how many have been subtracted already.
    inbox: Buf<Finished<K>>,
    subtracted: usize,
    /// By lane, the values in a run of columns.
    rows: Buf<[K::Coef; RUN]>,
    /// The sender's lanes that are being subtracted, and the columns that hold their multipliers.
    active: u32,
    multipliers: [u32; LANES],
}

impl<'a, K: Kernel> Receiver<'a, K> {
    pub fn new(relay: &'a Relay<K>, control: &Control) -> Self {
        Self {
            relay,
            frontier: u32::MAX,
            received: 0,
            inbox: control.buf(),
            subtracted: 0,
            rows: control.buf(),
            active: 0,
            multipliers: [0; LANES],
        }
    }

    /// Waits for the sender to pass `column`, and calls `mark` on the columns that came.
    fn catch_up(&mut self, column: u32, mut mark: impl FnMut(u32), control: &Control) -> Result<()> {
        if self.frontier <= column {
            return Ok(());
        }
        control.wait_until(|| self.relay.frontier.load(Ordering::Acquire) <= column)?;
        self.frontier = self.relay.frontier.load(Ordering::Acquire);
        let columns = lock(&self.relay.columns);
        let new = &columns[self.received..];
        let new = &new[..new.partition_point(|finished| finished.column >= self.frontier)];
        new.iter().for_each(|finished| mark(finished.column));
        self.received += new.len();
        self.inbox.extend(new.iter().rev().copied())
    }

    /// Subtracts the sender's rows in this column, and in those that follow it up to the next lead. Returns how
    /// many entries that took.
    fn subtract(&mut self, column: u32, panel: &mut Panel<K>, control: &Control) -> Result<usize> {
        if self.subtracted > 0 || self.inbox.last().is_none_or(|finished| finished.column != column) {
            return Ok(0);
        }
        let run = &self.inbox[self.inbox.len().saturating_sub(RUN)..];
        let run = &run[run.iter().rposition(|finished| finished.lead.is_some()).unwrap_or(0)..];
        self.subtracted = run.len();
        let lanes = run.iter().fold(0, |lanes, finished| lanes | finished.nonzero) & self.active;
        if lanes == 0 {
            return Ok(0);
        }
        self.rows.resize(LANES, [K::Coef::default(); RUN])?;
        let (mut columns, mut terms) = ([0; RUN], [Term { values: &[], multiplier: 0 }; LANES]);
        columns.iter_mut().zip(run).for_each(|(column, finished)| *column = finished.column);
        for ((term, row), lane) in terms.iter_mut().zip(self.rows.iter_mut()).zip(ones(lanes)) {
            row.iter_mut().zip(run).for_each(|(value, finished)| *value = finished.values[lane]);
            *term = Term { values: row, multiplier: self.multipliers[lane] };
        }
        let terms = &terms[..lanes.count_ones() as usize];
        panel.subtract(Ascending::new(&columns[..run.len()]), 0..run.len(), terms, u32::MAX, control)?;
        Ok(terms.len() * run.len())
    }

    /// Moves past a column that has been settled. If one of the sender's rows leads there, the column becomes its
    /// multipliers and the answer is yes.
    fn takes(&mut self, column: u32, nonzero: u32, kernel: K, panel: &mut Panel<K>) -> bool {
        let is_next = self.inbox.last().is_some_and(|finished| finished.column == column);
        self.subtracted -= usize::from(is_next);
        let Some((lane, inverse)) =
            is_next.then(|| self.inbox.pop()?.lead).flatten().filter(|_| nonzero != 0)
        else {
            return false;
        };
        panel
            .column(column)
            .iter_mut()
            .for_each(|sum| *sum = K::to_multiplier(kernel.product(K::of_multiplier(*sum), inverse)));
        (self.active, self.multipliers[lane]) = (self.active | 1 << lane, column);
        true
    }
}
