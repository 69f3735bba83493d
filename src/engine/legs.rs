//! Ways that are made of other ways, one after another.

use super::way::{Backlog, BoxedWay, Progress, Turn, Way};
use crate::error::Result;

/// What follows when a leg of a route has finished.
pub(super) enum Next<'a, T> {
    Arrived(T),
    Leg(BoxedWay<'a, T>),
}

type Continuation<'a, T> = Box<dyn FnOnce(T) -> Result<Next<'a, T>> + 'a>;

struct Legs<'a, T> {
    current: BoxedWay<'a, T>,
    /// None on the last leg.
    continuation: Option<Continuation<'a, T>>,
}

/// The way that goes `first`, and then where `continuation` says.
pub(super) fn and_then<'a, T: 'a>(
    first: BoxedWay<'a, T>,
    continuation: impl FnOnce(T) -> Result<Next<'a, T>> + 'a,
) -> BoxedWay<'a, T> {
    Box::new(Legs {
        current: first,
        continuation: Some(Box::new(continuation)),
    })
}

struct Deferred<'a, T> {
    start: Option<Box<dyn FnOnce() -> Result<BoxedWay<'a, T>> + 'a>>,
    way: Option<BoxedWay<'a, T>>,
}

/// A way that is not set up until its first turn, which in a tiny call never comes.
pub(super) fn deferred<'a, T: 'a>(
    start: impl FnOnce() -> Result<BoxedWay<'a, T>> + 'a,
) -> BoxedWay<'a, T> {
    Box::new(Deferred {
        start: Some(Box::new(start)),
        way: None,
    })
}

impl<T> Way for Legs<'_, T> {
    type Output = T;

    fn advance(&mut self, (): &mut (), turn: &mut Turn) -> Result<Progress<T>> {
        let Progress::Finished(output) = self.current.advance(&mut (), turn)? else {
            return Ok(Progress::Unfinished);
        };
        let Some(continuation) = self.continuation.take() else {
            return Ok(Progress::Finished(output));
        };
        match continuation(output)? {
            Next::Arrived(output) => Ok(Progress::Finished(output)),
            Next::Leg(way) => {
                self.current = way;
                Ok(Progress::Unfinished)
            }
        }
    }

    fn backlog(&self, (): &()) -> Backlog {
        self.current.backlog(&())
    }
}

impl<T> Way for Deferred<'_, T> {
    type Output = T;

    fn advance(&mut self, (): &mut (), turn: &mut Turn) -> Result<Progress<T>> {
        if let Some(start) = self.start.take() {
            self.way = Some(start()?);
        }
        self.way
            .as_mut()
            .expect("a way that fails to start has no more turns")
            .advance(&mut (), turn)
    }

    fn backlog(&self, (): &()) -> Backlog {
        self.way
            .as_ref()
            .map_or_else(Backlog::default, |way| way.backlog(&()))
    }
}
