//! The one interface of every way to a basis.

use crate::control::{Log, WorkLimit};
use crate::error::Result;

/// What a way is given for one piece of work.
pub(super) struct Turn<'a> {
    /// Where it records its steps.
    pub log: &'a mut Log,
    pub limit: WorkLimit,
}

pub(super) enum Progress<T> {
    Unfinished,
    Finished(T),
}

/// How far a way has come, in units of its own, such as critical pairs.
#[derive(Clone, Copy, Default)]
pub(super) struct Backlog {
    pub done: u64,
    /// Those that it knows of. More may come of them.
    pub waiting: u64,
    /// The degree that it has come to, if it takes the whole ideal degree by degree.
    pub degree: Option<u64>,
}

impl std::ops::Add for Backlog {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            done: self.done + other.done,
            waiting: self.waiting + other.waiting,
            degree: self.degree.into_iter().chain(other.degree).min(),
        }
    }
}

pub(super) type BoxedWay<'a, T> = Box<dyn Way<Output = T> + 'a>;

/// A computation that can be done piece by piece, so that several can take turns.
///
/// `Shared` is what it has in common with other ways: those on matrices share a workspace.
pub(super) trait Way<Shared = ()> {
    type Output;

    /// Does the next piece, such as one matrix. It must not be called again once it has finished.
    ///
    /// A piece that passes the turn's limit may be abandoned. That is the error [`Retry::Later`], and it leaves the
    /// way as it was, so that the piece can be tried again.
    ///
    /// [`Retry::Later`]: crate::error::Retry::Later
    fn advance(&mut self, shared: &mut Shared, turn: &mut Turn) -> Result<Progress<Self::Output>>;

    /// The rows of its matrices on average, once it has had enough of them to tell.
    fn rows_per_matrix(&self) -> Option<f64> {
        None
    }

    /// The race gives less to a way that has much waiting.
    fn backlog(&self, _shared: &Shared) -> Backlog {
        Backlog::default()
    }

    /// Does all that is left.
    fn finish(&mut self, shared: &mut Shared, log: &mut Log) -> Result<Self::Output> {
        let mut turn = Turn {
            log,
            limit: WorkLimit::NONE,
        };
        loop {
            if let Progress::Finished(output) = self.advance(shared, &mut turn)? {
                return Ok(output);
            }
        }
    }
}
