//! Several ways to one result, taking turns until the first has it.
//!
//! Each contestant has an account of the work that it has had. Its *standing* is that work times a price, and the
//! lowest standing has the next turn. So each gets a share of the work that is inverse to its price, and the winner
//! is delayed by a bounded factor, whichever it is. Prices change with what the contestants show of their progress.
//!
//! A turn is one piece of work. If a piece runs far past the others' standings it is abandoned. Its work stays on
//! the account, so it is tried again only when the others have caught up, and then with a higher limit.

use super::thresholds::{
    FIRST_PIECE, MEMORY_RENT, MOST_DOUBT, MOST_PATIENCE, REPRIEVE, REPRIEVE_FACTOR,
};
use crate::control::{Control, Work, WorkLimit};
use crate::engine::way::{Backlog, BoxedWay, Progress, Turn, Way};
use crate::error::{Error, ErrorKind, Result, Retry};

/// What is expected of a way before it has shown anything.
#[derive(Clone, Copy)]
pub(super) struct Odds {
    /// 1 for a favourite.
    pub price: u64,
    /// Work that does not count against it.
    pub head_start: Work,
}

/// A contestant's account at some moment.
#[derive(Clone, Copy, Default)]
struct Reading {
    work: Work,
    done: u64,
}

pub(super) struct Contestant<'a, T> {
    way: BoxedWay<'a, T>,
    odds: Odds,
    work: Work,
    bytes: usize,
    time: std::time::Duration,
    backlog: Backlog,
    /// Two earlier readings. The work has doubled from one to the other, so the older shows the recent rate.
    readings: [Reading; 2],
}

impl<'a, T> Contestant<'a, T> {
    pub fn new(way: BoxedWay<'a, T>, odds: Odds) -> Self {
        Self {
            way,
            odds,
            work: Work::ZERO,
            bytes: 0,
            time: Default::default(),
            backlog: Backlog::default(),
            readings: Default::default(),
        }
    }

    /// From 1 to [`MOST_DOUBT`]: the work that it seems to need in all, over what it has had.
    fn doubt(&self) -> f64 {
        let earlier = self.readings[0];
        let done = self.backlog.done.saturating_sub(earlier.done).max(1);
        let rate = (self.work - earlier.work).0 as f64 / done as f64;
        let remaining = rate * self.backlog.waiting as f64;
        (1.0 + remaining / self.work.0.max(1) as f64).min(MOST_DOUBT)
    }

    fn price(&self) -> f64 {
        self.odds.price as f64 * self.doubt()
    }

    fn standing(&self) -> f64 {
        let charged = self.work + MEMORY_RENT * self.bytes as u64 - self.odds.head_start;
        charged.0 as f64 * self.price()
    }

    fn take_turn(&mut self, turn: &mut Turn, control: &Control) -> Result<Progress<T>> {
        let work = control.work();
        let bytes = control.bytes_in_use();
        let t0 = std::time::Instant::now();
        let progress = self.way.advance(&mut (), turn);
        self.time += t0.elapsed();
        // No piece is free, or a way that counted nothing would keep the turn.
        self.work += (control.work() - work).max(Work::microseconds(1));
        self.bytes = (self.bytes + control.bytes_in_use()).saturating_sub(bytes);
        if matches!(progress, Ok(Progress::Unfinished)) {
            self.backlog = self.way.backlog(&());
        }
        if self.work > self.readings[1].work * 2 {
            self.readings = [
                self.readings[1],
                Reading {
                    work: self.work,
                    done: self.backlog.done,
                },
            ];
        }
        progress
    }
}

/// The failure of a contestant, which stands unless another finishes by some reading of the work clock.
struct Failure {
    error: Error,
    reprieve: WorkLimit,
}

pub(super) struct Contest<'a, T> {
    contestants: Vec<Contestant<'a, T>>,
    failure: Option<Failure>,
    control: &'a Control,
}

impl<'a, T> Contest<'a, T> {
    /// On a tie, the earlier contestant has the turn.
    pub fn new(contestants: Vec<Contestant<'a, T>>, control: &'a Control) -> Self {
        Self {
            contestants,
            failure: None,
            control,
        }
    }

    fn leader(&self) -> usize {
        let standing = |&index: &usize| self.contestants[index].standing();
        let indices = 0..self.contestants.len();
        indices
            .min_by(|a, b| standing(a).total_cmp(&standing(b)))
            .expect("a contest has contestants")
    }

    /// Where a piece of the leader's is abandoned.
    fn limit_for(&self, leader: usize) -> WorkLimit {
        let others = self
            .contestants
            .iter()
            .enumerate()
            .filter(|&(index, _)| index != leader);
        let Some(lowest_price) = others
            .map(|(_, other)| other.price())
            .min_by(f64::total_cmp)
        else {
            return self
                .failure
                .as_ref()
                .map_or(WorkLimit::NONE, |failure| failure.reprieve);
        };
        // A way may overrun its share by as much as it is favoured.
        let own = &self.contestants[leader];
        let patience = (lowest_price / own.price()).clamp(1.0, MOST_PATIENCE);
        self.control
            .limit_after(Work(((FIRST_PIECE + own.work).0 as f64 * patience) as u64))
    }

    /// Drops a contestant that has met a limit which another way may stay within.
    fn disqualify(&mut self, index: usize, error: Error) -> Result<()> {
        let is_its_own = matches!(error.kind(), ErrorKind::MemoryLimit | ErrorKind::Overflow);
        if !is_its_own || self.contestants.len() == 1 {
            return Err(error);
        }
        let contestant = self.contestants.remove(index);
        // The others may need little memory and endless time, and the caller would rather hear of the limit.
        let was_favourite = self
            .contestants
            .iter()
            .all(|other| other.odds.price >= contestant.odds.price);
        if was_favourite && self.failure.is_none() {
            let reprieve = self
                .control
                .limit_after(REPRIEVE + contestant.work * REPRIEVE_FACTOR);
            self.failure = Some(Failure { error, reprieve });
        }
        Ok(())
    }
}

impl<T> Way for Contest<'_, T> {
    type Output = T;

    fn advance(&mut self, (): &mut (), turn: &mut Turn) -> Result<Progress<T>> {
        if let Some(failure) = self
            .failure
            .take_if(|failure| self.control.has_passed(failure.reprieve))
        {
            return Err(failure.error);
        }
        let leader = self.leader();
        let outer_limit = turn.limit;
        let mut own_turn = Turn {
            limit: self.limit_for(leader).min(outer_limit),
            log: turn.log,
        };
        match self.contestants[leader].take_turn(&mut own_turn, self.control) {
            Err(error) if error.asks_for(Retry::Later) && self.control.has_passed(outer_limit) => {
                Err(error)
            }
            Err(error) if error.asks_for(Retry::Later) => Ok(Progress::Unfinished),
            Err(error) => {
                self.disqualify(leader, error)?;
                Ok(Progress::Unfinished)
            }
            progress => progress,
        }
    }

    /// That of the contestant that has had the most work.
    fn backlog(&self, (): &()) -> Backlog {
        let busiest = self
            .contestants
            .iter()
            .max_by_key(|contestant| contestant.work);
        busiest.map_or_else(Backlog::default, |contestant| contestant.backlog)
    }
}

impl<T> Drop for Contest<'_, T> {
    fn drop(&mut self) {
        if std::env::var("DBG").is_ok() && self.contestants.iter().any(|c| c.work.0 > 3000000) {
            for c in &self.contestants {
                eprint!(
                    "[work {}ms time {}ms price {:.1} {}MB] ",
                    c.work.0 / 1000000,
                    c.time.as_millis(),
                    c.price(),
                    c.bytes >> 20
                );
            }
            eprintln!();
        }
    }
}
