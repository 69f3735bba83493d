//! A way in a contest, with the account of what it has had and what it has shown.

use super::thresholds::{LEAST_HANDICAP, MEMORY_RENT, MOST_HANDICAP, NOTABLE_MILESTONE, THIN_ROWS};
use crate::control::{Control, Work};
use crate::engine::way::{Backlog, BoxedWay, Progress, Turn};
use crate::error::Result;

/// What is expected of a way before it has shown anything.
#[derive(Clone, Copy)]
pub(super) struct Odds {
    /// 1 for a favourite.
    pub price: f64,
    /// Work that does not count against it.
    pub head_start: Work,
    /// The standing that it starts from, so that short calls never set it up.
    pub delay: Work,
    /// The factor by which a long backlog can raise its price.
    pub most_doubt: f64,
    /// The factor by which its price rises while its matrices are thin.
    pub if_thin: f64,
}

/// A contestant's account at some moment.
#[derive(Clone, Copy, Default)]
struct Reading {
    work: Work,
    done: u64,
}

/// With so much work, a contestant had finished all degrees below this.
#[derive(Clone, Copy)]
struct Milestone {
    degree: u64,
    work: Work,
}

pub(super) struct Contestant<'a, T> {
    way: BoxedWay<'a, T>,
    pub odds: Odds,
    pub work: Work,
    pub backlog: Backlog,
    bytes: usize,
    /// Two earlier readings. The work has doubled from one to the other, so the older shows the recent rate.
    readings: [Reading; 2],
    /// Only for ways that go through the same degrees. The work grows by an eighth from each to the next.
    milestones: Option<Vec<Milestone>>,
    /// What its odds are multiplied by, for its progress so far.
    pub penalty: f64,
}

impl<'a, T> Contestant<'a, T> {
    pub fn new(way: BoxedWay<'a, T>, odds: Odds) -> Self {
        Self {
            way,
            odds,
            work: Work::ZERO,
            backlog: Backlog::default(),
            bytes: 0,
            readings: Default::default(),
            milestones: None,
            penalty: 1.0,
        }
    }

    /// Has it compared degree by degree with the other contestants for which this is called.
    pub fn keep_milestones(&mut self) {
        self.milestones = Some(Vec::new());
    }

    /// The work that it seems to need in all, over what it has had.
    fn doubt(&self) -> f64 {
        let earlier = self.readings[0];
        let done = self.backlog.done.saturating_sub(earlier.done).max(1);
        let rate = (self.work - earlier.work).0 as f64 / done as f64;
        let remaining = rate * self.backlog.waiting as f64;
        (1.0 + remaining / self.work.0.max(1) as f64).min(self.odds.most_doubt)
    }

    /// The work that it took to reach a degree, or that it has had without reaching it.
    fn work_to_reach(&self, degree: u64) -> Option<Work> {
        let milestones = self.milestones.as_ref()?;
        let place = milestones.partition_point(|milestone| milestone.degree < degree);
        let milestone = milestones.get(place);
        Some(milestone.map_or(self.work, |milestone| milestone.work))
    }

    /// The handicap for taking more work than `other` to reach the highest degree that both have.
    fn handicap_against(&self, other: &Self) -> Option<f64> {
        let reached = |contestant: &Self| Some(contestant.milestones.as_ref()?.last()?.degree);
        let degree = reached(self)?.min(reached(other)?);
        let own = self.work_to_reach(degree)? + NOTABLE_MILESTONE;
        let others = other.work_to_reach(degree)? + NOTABLE_MILESTONE;
        let lag = own.0 as f64 / others.0 as f64 * self.odds.price / other.odds.price;
        Some(if lag <= 1.0 {
            1.0
        } else {
            (LEAST_HANDICAP * lag).min(MOST_HANDICAP)
        })
    }

    /// Those that are compared by degree have the same way ahead, so the least of their doubts holds for all.
    pub fn penalty_among(&self, all: &[Self]) -> f64 {
        let mut doubt = self.doubt();
        let mut handicap = 1f64;
        for other in all {
            if let Some(against) = self.handicap_against(other) {
                doubt = doubt.min(other.doubt());
                handicap = handicap.max(against);
            }
        }
        let is_thin = self
            .way
            .rows_per_matrix()
            .is_some_and(|rows| rows <= THIN_ROWS);
        doubt * handicap * if is_thin { self.odds.if_thin } else { 1.0 }
    }

    pub fn price(&self) -> f64 {
        self.odds.price * self.penalty
    }

    pub fn standing(&self) -> f64 {
        let charged = self.work + MEMORY_RENT * self.bytes as u64 - self.odds.head_start;
        self.odds.delay.0 as f64 + charged.0 as f64 * self.price()
    }

    fn note_progress(&mut self) {
        let Self { work, backlog, .. } = *self;
        if work > self.readings[1].work * 2 {
            let done = backlog.done;
            self.readings = [self.readings[1], Reading { work, done }];
        }
        if let (Some(milestones), Some(degree)) = (&mut self.milestones, backlog.degree) {
            let is_past =
                |last: &Milestone| degree > last.degree && work > last.work + last.work / 8;
            if milestones.last().is_none_or(is_past) {
                milestones.push(Milestone { degree, work });
            }
        }
    }

    pub fn take_turn(&mut self, turn: &mut Turn, control: &Control) -> Result<Progress<T>> {
        let work = control.work();
        let bytes = control.bytes_in_use();
        let progress = self.way.advance(&mut (), turn);
        // No piece is free, or a way that counted nothing would keep the turn.
        self.work += (control.work() - work).max(Work::microseconds(1));
        self.bytes = (self.bytes + control.bytes_in_use()).saturating_sub(bytes);
        if matches!(progress, Ok(Progress::Unfinished)) {
            self.backlog = self.way.backlog(&());
        }
        self.note_progress();
        progress
    }
}
