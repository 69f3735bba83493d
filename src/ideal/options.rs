//! The settings of a call.

use crate::control::{Algorithm, CancelToken, Control, Limits, Phase, Progress};
use crate::error::Result;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::time::Duration;

const MAX_THREADS: usize = 1024;

/// How to compute, and within which limits. The limits apply to each call on its own.
#[derive(Clone, Default)]
pub struct Options {
    pub(super) algorithm: Algorithm,
    pub(super) seed: u64,
    pub(super) certify: bool,
    pub(super) raw: bool,
    pub(super) max_degree: Option<u32>,
    limits: Limits,
}

impl Options {
    /// [`Algorithm::Auto`] on one thread, without limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the algorithm.
    pub fn algorithm(&mut self, algorithm: Algorithm) -> &mut Self {
        self.algorithm = algorithm;
        self
    }

    /// Allows up to this many threads, the caller's included (1,024 at most are used). 0 means one per core.
    pub fn threads(&mut self, threads: usize) -> &mut Self {
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        self.limits.threads = if threads == 0 { cores() } else { threads }.min(MAX_THREADS);
        self
    }

    /// Seeds the choice of primes over the rationals.
    pub fn seed(&mut self, seed: u64) -> &mut Self {
        self.seed = seed;
        self
    }

    /// Proves a basis over the rationals, which can take much longer than finding it.
    pub fn certify(&mut self, certify: bool) -> &mut Self {
        self.certify = certify;
        self
    }

    /// Asks a paper variant for its basis as it leaves it, with signatures. Other algorithms refuse this.
    pub fn raw(&mut self, raw: bool) -> &mut Self {
        self.raw = raw;
        self
    }

    /// Stops at a total degree. The input must be homogeneous.
    pub fn max_degree(&mut self, degree: Option<u32>) -> &mut Self {
        self.max_degree = degree;
        self
    }

    /// Limits the wall-clock time of a call.
    pub fn time_limit(&mut self, limit: Option<Duration>) -> &mut Self {
        self.limits.time = limit;
        self
    }

    /// Limits the bytes that a call holds at once, its result included and its input not.
    pub fn memory_limit(&mut self, bytes: Option<usize>) -> &mut Self {
        self.limits.memory = bytes;
        self
    }

    /// Lets a token stop the call.
    pub fn cancel_token(&mut self, token: Option<CancelToken>) -> &mut Self {
        self.limits.cancel = token;
        self
    }

    /// Sets the progress callback, which runs on the calling thread only and cancels by breaking.
    pub fn progress(
        &mut self,
        callback: impl Fn(&Progress) -> ControlFlow<()> + Send + Sync + 'static,
    ) -> &mut Self {
        self.limits.observer = Some(Arc::new(callback));
        self
    }

    /// Removes the progress callback.
    pub fn no_progress(&mut self) -> &mut Self {
        self.limits.observer = None;
        self
    }

    /// Starts a call, unless it is cancelled already.
    pub(crate) fn control(&self, phase: Phase) -> Result<Control> {
        let control = Control::new(&self.limits, phase);
        control.check()?;
        Ok(control)
    }
}
