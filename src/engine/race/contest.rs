//! Several ways to one result, taking turns until the first has it.
//!
//! Each contestant has an account of the work that it has had. Its *standing* is that work times a price, and the
//! lowest standing has the next turn. So each gets a share of the work that is inverse to its price, and the winner
//! is delayed by a bounded factor, whichever it is. Prices change with what the contestants show of their progress.
//!
//! A turn is one piece of work. If a piece runs far past the others' standings it is abandoned. Its work stays on
//! the account, so it is tried again only when the others have caught up, and then with a higher limit.

use super::contestant::Contestant;
use super::thresholds::{FIRST_PIECE, MOST_PATIENCE, REPRIEVE, REPRIEVE_FACTOR};
use crate::control::{Control, Work, WorkLimit};
use crate::engine::way::{Backlog, Progress, Turn, Way};
use crate::error::{Error, ErrorKind, Result, Retry};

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

    fn set_penalties(&mut self) {
        for index in 0..self.contestants.len() {
            self.contestants[index].penalty =
                self.contestants[index].penalty_among(&self.contestants);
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
        self.set_penalties();
        let leader = self.leader();
        // A limit on the whole contest may stop a way anywhere, and then that way must get no further turn.
        let outer_limit = turn.limit.min(self.control.work_limit());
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
