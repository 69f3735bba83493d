//! The record of what a run did.

use super::{Buf, Control, Counter, Counts, Step};
use crate::error::{Error, Result};
use std::str::FromStr;

/// A way to compute a basis. All give the same reduced basis.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// Lets `F5c` or `Signature`, `F4` and `Buchberger` take turns, with most for the one that is doing best.
    #[default]
    Auto,
    /// F5C with matrices: one generator at a time.
    F5c,
    /// F5C's step, taken once for all generators.
    Signature,
    /// Faugère's F4 with Gebauer and Möller's pairs.
    F4,
    /// F5 as Eder and Perry print it, one polynomial at a time.
    PaperF5,
    /// Stegers's F5R as Eder and Perry print it.
    PaperF5r,
    /// F5C as Eder and Perry print it.
    PaperF5c,
    /// Buchberger's algorithm, term by term, with sugar.
    Buchberger,
}

const NAMES: [(Algorithm, &str); 8] = [
    (Algorithm::Auto, "auto"),
    (Algorithm::F5c, "f5c"),
    (Algorithm::Signature, "signature"),
    (Algorithm::F4, "f4"),
    (Algorithm::PaperF5, "paper-f5"),
    (Algorithm::PaperF5r, "paper-f5r"),
    (Algorithm::PaperF5c, "paper-f5c"),
    (Algorithm::Buchberger, "buchberger"),
];

impl Algorithm {
    /// The name on the command line, which `parse` reads back.
    pub fn name(self) -> &'static str {
        NAMES[self as usize].1
    }

    pub(crate) fn is_paper(self) -> bool {
        matches!(self, Self::PaperF5 | Self::PaperF5r | Self::PaperF5c)
    }
}

impl FromStr for Algorithm {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        NAMES
            .iter()
            .find(|entry| entry.1 == name)
            .map(|entry| entry.0)
            .ok_or_else(|| {
                let known = NAMES.map(|entry| entry.1).join(", ");
                Error::invalid(format!("unknown algorithm `{name}`: use one of {known}"))
            })
    }
}

pub(crate) struct Log {
    /// The algorithm that last worked on the basis.
    pub algorithm: Algorithm,
    pub steps: Buf<Step>,
    pub primes: usize,
    /// Whether the progress callback hears of the steps. It hears of one run per call.
    pub audible: bool,
}

impl Log {
    pub fn new(control: &Control) -> Self {
        Self {
            audible: true,
            ..Self::silent(control)
        }
    }

    pub fn silent(control: &Control) -> Self {
        Self {
            algorithm: Algorithm::Auto,
            steps: control.buf(),
            primes: 0,
            audible: false,
        }
    }

    /// Records the interreduction that leaves a basis of this size after a generator, or after all.
    pub fn close(
        &mut self,
        mut counts: Counts,
        generator: u64,
        size: usize,
        control: &Control,
    ) -> Result<()> {
        counts[Counter::Interreductions] = std::mem::take(&mut counts[Counter::Reductions]);
        counts[Counter::Generator] = generator;
        counts[Counter::BasisSize] = size as u64;
        self.record(counts, control)
    }

    pub fn record(&mut self, counts: Counts, control: &Control) -> Result<()> {
        self.steps.push(counts.step())?;
        control.report(self.audible.then_some(counts.step()))
    }
}
