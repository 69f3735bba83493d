//! What the computation of a basis took.

use crate::control::{Algorithm, Counter, Log, Step};
use std::sync::Arc;
use std::time::Duration;

/// The counters of a computation. Over the rationals they are those of the first prime.
///
/// They describe the work, which may differ with the number of threads and between releases.
#[derive(Clone)]
pub struct Statistics {
    pub(super) log: Arc<Log>,
    pub(super) elapsed: Duration,
}

impl Statistics {
    /// The algorithm that finished the basis. It is `Auto` only if none ran: the basis was assumed, lifted
    /// or picked from another.
    pub fn algorithm(&self) -> Algorithm {
        self.log.algorithm
    }

    /// The steps, in the order in which they ran.
    pub fn steps(&self) -> &[Step] {
        &self.log.steps
    }

    /// The sum of a counter over the steps; for generator, degree and the sizes, its maximum.
    pub fn total(&self, counter: Counter) -> u64 {
        use Counter::{BasisSize, Degree, Generator, MatrixColumns, MatrixRows};
        let values = self.steps().iter().map(|step| step[counter]);
        match counter {
            Generator | Degree | BasisSize | MatrixRows | MatrixColumns => {
                values.max().unwrap_or(0)
            }
            _ => values.sum(),
        }
    }

    /// How many primes a basis over the rationals was computed at.
    pub fn primes(&self) -> usize {
        self.log.primes
    }

    /// The wall-clock time of the call.
    pub fn elapsed(&self) -> Duration {
        self.elapsed
    }
}
