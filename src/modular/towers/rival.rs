//! The exact way, as a rival of interpolation.
//!
//! Interpolation takes points by the degrees and terms of the result, however little work that took to find. So it
//! is far the slower where a parameter has a high power, or long coefficients only pass through. It cannot tell
//! that in advance, so it pauses now and then, and the exact way starts afresh with a share of the work so far.

use crate::control::{Control, Work, lock};
use crate::error::{Error, ErrorKind, Result, Retry};
use crate::field::Fraction;
use crate::poly::List;
use std::sync::Mutex;

/// The work of interpolation before the first turn. Below it, a second way costs more than it can save.
const FIRST_TURN: Work = Work::milliseconds(2);
/// A turn is the work so far over this. The next comes when that work has grown by the same factor, so all the
/// turns together add at most a third.
const SHARE: u64 = 4;

type Attempt<'a> = &'a (dyn Fn() -> Result<List<Fraction>> + Sync);

enum State {
    /// Until the call has done so much work since the rival entered.
    Waiting(Work),
    /// It met an error that interpolation may not meet, such as the memory limit.
    Retired,
    Finished(List<Fraction>),
}

pub(super) struct Rival<'a> {
    attempt: Attempt<'a>,
    entered: Work,
    state: Mutex<State>,
}

impl<'a> Rival<'a> {
    pub fn new(attempt: Attempt<'a>, control: &Control) -> Self {
        Self {
            attempt,
            entered: control.work(),
            state: Mutex::new(State::Waiting(FIRST_TURN)),
        }
    }

    /// Gives the rival a turn if one is due, and fails with [`Retry::Overtaken`] if it finishes. No other thread of
    /// the call may be at work, since the turn's limit would stop that too.
    pub fn pause(&self, control: &Control) -> Result<()> {
        let mut state = lock(&self.state);
        let so_far = control.work() - self.entered;
        if !matches!(*state, State::Waiting(due) if due <= so_far) {
            return Ok(());
        }
        match control.within(control.limit_after(so_far / SHARE), self.attempt) {
            Ok(result) => {
                *state = State::Finished(result);
                return Err(Error::retry(Retry::Overtaken));
            }
            Err(error) if error.asks_for(Retry::Later) => *state = State::Waiting(so_far * SHARE),
            Err(error) if matches!(error.kind(), ErrorKind::Cancelled | ErrorKind::TimeLimit) => {
                return Err(error);
            }
            Err(_) => *state = State::Retired,
        }
        Ok(())
    }

    /// The rival's result if it finished first, and otherwise what interpolation came to.
    pub fn or(self, interpolated: Result<List<Fraction>>) -> Result<List<Fraction>> {
        match std::mem::replace(&mut *lock(&self.state), State::Retired) {
            State::Finished(result) => Ok(result),
            _ => interpolated,
        }
    }
}
