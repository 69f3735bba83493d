//! Learning the course of one computation, to repeat it on other systems with the same terms.

use super::solving::problem;
use super::{Basis, Ideal, Options};
use crate::control::{Control, Log, Phase};
use crate::engine::{Problem, Recording};
use crate::error::{Error, Result, Retry};
use crate::matrix::FiniteField;
use crate::modular::{ImageField, image, packed, preimages, with_packed};
use crate::poly::{AnyList, List, Ring};
use std::sync::Arc;
use std::time::Instant;

/// How much of a computation is repeated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Replay {
    /// All of its arithmetic. Whatever comes of it is proved.
    Whole,
    /// Not what reduced to zero, which can be most of it. A basis is then only probable: it is wrong if the system
    /// that was learned from was special in a way that the new one is not.
    Pruned,
}

/// The course of a computation over a finite field, without its numbers. It never changes, clones are cheap, and
/// threads may share it.
///
/// ```
/// use f5c::{Ideal, Options, Order, Replay};
///
/// let options = Options::new();
/// let read = |text| Ideal::parse_system(text, &Order::GrevLex, &options);
/// let (_, trace) = read("x,y\n101\nx^2+3*y, x*y-1")?.learn(Replay::Whole, &options)?;
/// let basis = trace.replay(&read("x,y\n7\nx^2+y, x*y-1")?, &options)?;
/// assert_eq!(format!("{basis:?}"), "Some([y^2+x, x*y+6, x^2+y])");
/// assert!(trace.replay(&read("x,y\n7\nx^2, x*y-1")?, &options)?.is_none());
/// # Ok::<(), f5c::Error>(())
/// ```
#[derive(Clone)]
pub struct Trace {
    ring: Ring,
    problem: Problem,
    recording: Arc<Recording>,
    replay: Replay,
}

/// Work on a list over whichever field the engine has for it.
trait FiniteTask {
    fn run<F: FiniteField>(
        &mut self,
        input: &List<F::Element>,
        field: F,
        control: &Control,
    ) -> Result<List<F::Element>>;

    fn run_on(&mut self, input: &AnyList, control: &Control) -> Result<AnyList> {
        let result = match input {
            &AnyList::Prime(field, ref input) => {
                Some(AnyList::Prime(field, self.run(input, field, control)?))
            }
            AnyList::Rational(_) => None,
            AnyList::Tower(tower, input) => with_packed!(packed(tower), |field| {
                let result = self.run(
                    &image(input, tower, &[field.root()], field, control)?,
                    field,
                    control,
                )?;
                AnyList::Tower(tower.clone(), preimages(&result, tower, field, control)?)
            }),
        };
        result.ok_or_else(|| {
            Error::invalid("a trace needs a prime field, or an extension that the kernels take")
        })
    }
}

struct Learning<'a>(&'a Problem, &'a mut Log, &'a mut Option<Recording>);

impl FiniteTask for Learning<'_> {
    fn run<F: FiniteField>(
        &mut self,
        input: &List<F::Element>,
        field: F,
        control: &Control,
    ) -> Result<List<F::Element>> {
        let (basis, recording) = Recording::make(self.0, input, field, self.1, control)?;
        *self.2 = Some(recording);
        Ok(basis)
    }
}

impl FiniteTask for &Trace {
    fn run<F: FiniteField>(
        &mut self,
        input: &List<F::Element>,
        field: F,
        control: &Control,
    ) -> Result<List<F::Element>> {
        self.recording.replay(&self.problem, input, field, control)
    }
}

impl Ideal {
    /// The basis over a finite field, and the trace of its computation.
    pub fn learn(&self, replay: Replay, options: &Options) -> Result<(Basis, Trace)> {
        if options.algorithm.is_paper() || options.raw || options.max_degree.is_some() {
            return Err(Error::invalid(
                "a trace is of a whole basis, by one of the tuned algorithms",
            ));
        }
        let start = Instant::now();
        let control = options.control(Phase::Basis)?;
        let problem = problem(self.ring(), options);
        let mut log = Log::new(&control);
        let mut recording = None;
        let basis = Learning(&problem, &mut log, &mut recording).run_on(&self.list, &control)?;
        let mut recording = recording.expect("the run has succeeded");
        if replay == Replay::Pruned {
            recording.prune(&control)?;
        }
        let trace = Trace {
            ring: self.ring().clone(),
            problem,
            recording: Arc::new(recording),
            replay,
        };
        Ok((
            Basis::new(Self::new(self.ring(), basis), true, log, start),
            trace,
        ))
    }
}

impl Trace {
    /// The basis of another system, over this or another finite field, with the same variables and order. None if
    /// the system takes another course, as it does if it has other terms. [`Ideal::groebner`] then finds its basis.
    pub fn replay(&self, ideal: &Ideal, options: &Options) -> Result<Option<Basis>> {
        let ring = ideal.ring();
        if ring.variables() != self.ring.variables() || ring.space() != self.ring.space() {
            return Err(Error::invalid(
                "the system has other variables or another order than the trace",
            ));
        }
        let start = Instant::now();
        let control = options.control(Phase::Basis)?;
        match { self }.run_on(&ideal.list, &control) {
            Ok(basis) => Ok(Some(Basis::new(
                Ideal::new(ring, basis),
                self.replay == Replay::Whole,
                Log::silent(&control),
                start,
            ))),
            Err(error) if error.asks_for(Retry::OtherPrime) => Ok(None),
            Err(error) => Err(error),
        }
    }
}
