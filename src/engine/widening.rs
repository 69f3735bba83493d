//! Starting a way again when an exponent outgrows its field in the packed monomials.

use super::way::{Backlog, BoxedWay, Progress, Turn, Way};
use crate::control::Log;
use crate::error::Result;
use crate::poly::{Packing, TermOrder};
use std::sync::Arc;

/// A way that is set up by `start` on its first turn, with the narrowest packing, and again with wider ones.
pub(super) struct Widening<'a, T, S> {
    order: TermOrder,
    largest_exponent: u32,
    start: S,
    started: Option<(Arc<Packing>, BoxedWay<'a, T>)>,
    /// The packing to start with next, if it is not the narrowest.
    wider: Option<Arc<Packing>>,
}

impl<'a, T, S> Widening<'a, T, S>
where
    S: FnMut(Arc<Packing>, &mut Log) -> Result<BoxedWay<'a, T>>,
{
    pub fn new(order: TermOrder, largest_exponent: u32, start: S) -> Self {
        Self {
            order,
            largest_exponent,
            start,
            started: None,
            wider: None,
        }
    }
}

impl<'a, T, S> Way for Widening<'a, T, S>
where
    S: FnMut(Arc<Packing>, &mut Log) -> Result<BoxedWay<'a, T>>,
{
    type Output = T;

    fn advance(&mut self, (): &mut (), turn: &mut Turn) -> Result<Progress<T>> {
        let (packing, error) = match &mut self.started {
            Some((packing, way)) => match way.advance(&mut (), turn) {
                Err(error) => (packing.clone(), error),
                progress => return progress,
            },
            None => {
                let narrowest = || Packing::narrowest(&self.order, self.largest_exponent);
                let packing = self.wider.take().unwrap_or_else(narrowest);
                match (self.start)(packing.clone(), turn.log) {
                    Ok(way) => {
                        self.started = Some((packing, way));
                        return Ok(Progress::Unfinished);
                    }
                    Err(error) => (packing, error),
                }
            }
        };
        // Any other error is passed on.
        self.wider = Some(packing.widened(&self.order, error)?);
        self.started = None;
        Ok(Progress::Unfinished)
    }

    fn rows_per_matrix(&self) -> Option<f64> {
        self.started.as_ref()?.1.rows_per_matrix()
    }

    fn backlog(&self, (): &()) -> Backlog {
        self.started
            .as_ref()
            .map_or_else(Backlog::default, |(_, way)| way.backlog(&()))
    }
}
