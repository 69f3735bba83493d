//! Sweeps on several threads, each of which reduces by the rows that those before it are still finding.
//!
//! A sweep never returns to a column. So once it has passed one, its rows are final there, and it sends that
//! column on. The next sweep stays just behind:
//!
//! ```text
//!   columns        900 ....... 640 ...... 512 ............... 0
//!   first sweep    =====================>                   sends each column that it keeps
//!   second sweep   ==============>       ^ frontier         waits rather than pass the frontier
//! ```
//!
//! Where a sender's row leads, the receiver's values become the multipliers of that row. In every later column
//! that arrives, the receiver subtracts the sender's rows times their multipliers.

use super::Effort;
use super::mixing::Vector;
use crate::control::{Buf, Control, lock};
use crate::error::Result;
use crate::index::Id;
use crate::matrix::kernel::{Ascending, Column, Kernel, LANES, LaneSet, Panel, Term};
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

/// Sweeps that follow each other compare their progress once in this many columns.
pub(super) const STRIDE: usize = 128;
/// The most columns that are subtracted together.
const RUN: usize = 64;

/// A row's leading entry.
#[derive(Clone, Copy)]
pub(super) struct Leader<C> {
    pub lane: usize,
    /// The inverse of the leading coefficient.
    pub inverse: C,
}

/// A finished column of a sweep's rows.
#[derive(Clone, Copy)]
struct Finished<K: Kernel> {
    column: Column,
    vector: Vector<K>,
    leader: Option<Leader<K::Coef>>,
}

pub(super) struct Relay<K: Kernel> {
    columns: Mutex<Buf<Finished<K>>>,
    /// All columns from this one up have been passed on.
    frontier: AtomicUsize,
}

impl<K: Kernel> Relay<K> {
    pub fn new(control: &Control) -> Self {
        Self {
            columns: Mutex::new(control.buf()),
            frontier: AtomicUsize::new(usize::MAX),
        }
    }

    /// Frees the columns, once all that follow have had them.
    pub fn discard(&self) {
        lock(&self.columns).take();
    }
}

/// The sending end. Dropping it, even on a failure, releases those that wait.
pub(super) struct Sender<'a, K: Kernel>(pub &'a Relay<K>);

impl<K: Kernel> Sender<'_, K> {
    fn reach(&self, column: usize) {
        self.0.frontier.store(column, Ordering::Release);
    }
}

impl<K: Kernel> Drop for Sender<'_, K> {
    fn drop(&mut self) {
        self.reach(0);
    }
}

/// A sweep's links to those ahead of it and behind it. A sweep that runs alone has none.
pub(super) struct Relays<'a, K: Kernel> {
    receivers: Buf<Receiver<'a, K>>,
    sender: Option<Sender<'a, K>>,
    control: &'a Control,
}

impl<'a, K: Kernel> Relays<'a, K> {
    pub fn new(
        ahead: impl Iterator<Item = &'a Relay<K>>,
        sender: Option<Sender<'a, K>>,
        control: &'a Control,
    ) -> Result<Self> {
        let receivers = control.collect(ahead.map(|relay| Receiver::new(relay, control)))?;
        Ok(Self {
            receivers,
            sender,
            control,
        })
    }

    /// Begins the way down from `lowest + STRIDE` to `lowest`. It tells those behind that all above is finished,
    /// waits for those ahead to reach `lowest`, and calls `mark` on the columns that came.
    pub fn begin_stride(&mut self, lowest: usize, mut mark: impl FnMut(Column)) -> Result<()> {
        if let Some(sender) = &self.sender {
            sender.reach(lowest + STRIDE);
        }
        for receiver in self.receivers.iter_mut() {
            receiver.catch_up(lowest, &mut mark, self.control)?;
        }
        Ok(())
    }

    /// Subtracts the rows of those ahead from a column that came, and settles it. Returns the lanes that are left
    /// for this sweep, which has so many rows, to deal with.
    pub fn settle(
        &mut self,
        column: Column,
        rows: usize,
        kernel: K,
        panel: &mut Panel<K>,
        effort: &mut Effort,
    ) -> Result<LaneSet> {
        for receiver in self.receivers.iter_mut() {
            let entries = receiver.subtract(column, panel, self.control)?;
            effort.multiply_adds += (entries * rows) as u64;
        }
        let mut nonzero = panel.settle(column, LaneSet::ALL);
        for receiver in self.receivers.iter_mut() {
            if let Some(leader) = receiver.pass(column)
                && !nonzero.is_empty()
            {
                receiver.start_subtracting(leader, column, kernel, panel);
                effort.reductions += nonzero.len() as u64;
                nonzero = LaneSet::EMPTY;
            }
        }
        Ok(nonzero)
    }

    /// Passes on what the rows keep of a column. The leading entry, if there is one, is not in the vector.
    #[inline]
    pub fn send(
        &self,
        column: Column,
        vector: &Vector<K>,
        leader: Option<Leader<K::Coef>>,
    ) -> Result<()> {
        match &self.sender {
            Some(Sender(relay)) => lock(&relay.columns).push(Finished {
                column,
                vector: *vector,
                leader,
            }),
            None => Ok(()),
        }
    }

    /// Releases those behind, and clears the multipliers of those ahead.
    pub fn finish(&mut self, panel: &mut Panel<K>) {
        self.sender = None;
        for receiver in self.receivers.iter() {
            for lane in receiver.active.iter() {
                panel.clear(receiver.multipliers[lane], LaneSet::ALL);
            }
        }
    }
}

struct Receiver<'a, K: Kernel> {
    relay: &'a Relay<K>,
    /// The sender's frontier when it was last read, and the columns that had come by then.
    frontier: usize,
    received: usize,
    /// Columns that the sweep has not come to yet, the next one last, and how many have been subtracted already.
    inbox: Buf<Finished<K>>,
    subtracted: usize,
    /// By lane, the values in a run of columns.
    rows: Buf<[K::Coef; RUN]>,
    /// The sender's lanes that are being subtracted, and the columns that hold their multipliers.
    active: LaneSet,
    multipliers: [Column; LANES],
}

impl<'a, K: Kernel> Receiver<'a, K> {
    fn new(relay: &'a Relay<K>, control: &Control) -> Self {
        Self {
            relay,
            frontier: usize::MAX,
            received: 0,
            inbox: control.buf(),
            subtracted: 0,
            rows: control.buf(),
            active: LaneSet::EMPTY,
            multipliers: [Column::default(); LANES],
        }
    }

    /// Waits for the sender to pass `column`, and calls `mark` on the columns that came.
    fn catch_up(
        &mut self,
        column: usize,
        mut mark: impl FnMut(Column),
        control: &Control,
    ) -> Result<()> {
        if self.frontier <= column {
            return Ok(());
        }
        // The inbox is empty here: it reached down to the old frontier, which the sweep has come to.
        control.wait_until(|| self.relay.frontier.load(Ordering::Acquire) <= column)?;
        self.frontier = self.relay.frontier.load(Ordering::Acquire);
        let columns = lock(&self.relay.columns);
        let unread = &columns[self.received..];
        let new =
            &unread[..unread.partition_point(|finished| finished.column.index() >= self.frontier)];
        for finished in new {
            mark(finished.column);
        }
        self.received += new.len();
        self.inbox.extend(new.iter().rev().copied())
    }

    fn is_next(&self, column: Column) -> bool {
        self.inbox
            .last()
            .is_some_and(|finished| finished.column == column)
    }

    /// Subtracts the sender's rows in this column, and in those that follow it up to the next lead. Returns how
    /// many entries that took.
    fn subtract(
        &mut self,
        column: Column,
        panel: &mut Panel<K>,
        control: &Control,
    ) -> Result<usize> {
        if self.subtracted > 0 || !self.is_next(column) {
            return Ok(0);
        }
        let nearest = &self.inbox[self.inbox.len().saturating_sub(RUN)..];
        let run = &nearest[nearest
            .iter()
            .rposition(|finished| finished.leader.is_some())
            .unwrap_or(0)..];
        self.subtracted = run.len();
        let present = run.iter().fold(LaneSet::EMPTY, |lanes, finished| {
            lanes | finished.vector.nonzero
        });
        let lanes = present & self.active;
        if lanes.is_empty() {
            return Ok(0);
        }
        let mut columns = [Column::default(); RUN];
        for (column, finished) in columns.iter_mut().zip(run) {
            *column = finished.column;
        }
        self.rows.resize(LANES, [K::Coef::default(); RUN])?;
        let mut terms = Term::unused::<LANES>();
        for ((term, row), lane) in terms.iter_mut().zip(self.rows.iter_mut()).zip(lanes.iter()) {
            for (value, finished) in row.iter_mut().zip(run) {
                *value = finished.vector.values[lane];
            }
            *term = Term {
                values: row,
                multiplier: self.multipliers[lane],
            };
        }
        let columns = Ascending::new(&columns[..run.len()]);
        panel.subtract(
            columns,
            0..run.len(),
            &terms[..lanes.len()],
            LaneSet::ALL,
            control,
        )?;
        Ok(lanes.len() * run.len())
    }

    /// Moves past a column, and says which of the sender's rows leads there.
    fn pass(&mut self, column: Column) -> Option<Leader<K::Coef>> {
        if !self.is_next(column) {
            return None;
        }
        self.subtracted -= 1;
        self.inbox.pop()?.leader
    }

    /// Makes a settled column the multipliers of the sender's row that leads there.
    fn start_subtracting(
        &mut self,
        leader: Leader<K::Coef>,
        column: Column,
        kernel: K,
        panel: &mut Panel<K>,
    ) {
        for sum in panel.column(column) {
            *sum = K::to_multiplier(kernel.product(K::of_multiplier(*sum), leader.inverse));
        }
        self.active |= LaneSet::single(leader.lane);
        self.multipliers[leader.lane] = column;
    }
}
