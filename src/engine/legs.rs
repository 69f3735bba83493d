//! Ways that are made of other ways, one after another.

use super::way::{Backlog, BoxedWay, Progress, Turn, Way};
use crate::error::Result;

/// What follows when a leg of a route has finished.
pub(super) enum Next<'a, T> {
    Arrived(T),
    Leg(BoxedWay<'a, T>),
}

type Continuation<'a, M, T> = Box<dyn FnOnce(M) -> Result<Next<'a, T>> + 'a>;

/// Two legs, of which the first ends with an `M`.
enum Legs<'a, M, T> {
    First(BoxedWay<'a, M>, Continuation<'a, M, T>),
    Second(BoxedWay<'a, T>),
    /// It has arrived, or has failed between the legs.
    Over,
}

/// The way that goes `first`, and then where `continuation` says.
pub(super) fn and_then<'a, M: 'a, T: 'a>(
    first: BoxedWay<'a, M>,
    continuation: impl FnOnce(M) -> Result<Next<'a, T>> + 'a,
) -> BoxedWay<'a, T> {
    Box::new(Legs::First(first, Box::new(continuation)))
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

impl<M, T> Way for Legs<'_, M, T> {
    type Output = T;

    fn advance(&mut self, (): &mut (), turn: &mut Turn) -> Result<Progress<T>> {
        let progress = match self {
            Self::First(way, _) => way.advance(&mut (), turn)?,
            Self::Second(way) => return way.advance(&mut (), turn),
            Self::Over => unreachable!("such a way has no more turns"),
        };
        let Progress::Finished(middle) = progress else {
            return Ok(Progress::Unfinished);
        };
        let Self::First(way, continuation) = std::mem::replace(self, Self::Over) else {
            unreachable!("the first leg has just finished");
        };
        drop(way);
        match continuation(middle)? {
            Next::Arrived(output) => Ok(Progress::Finished(output)),
            Next::Leg(way) => {
                *self = Self::Second(way);
                Ok(Progress::Unfinished)
            }
        }
    }

    fn backlog(&self, (): &()) -> Backlog {
        match self {
            Self::First(way, _) => way.backlog(&()),
            Self::Second(way) => way.backlog(&()),
            Self::Over => Backlog::default(),
        }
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
