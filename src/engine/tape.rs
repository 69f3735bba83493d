//! The stages by which a list of generators became a basis, to be replayed at other primes.
//!
//! Over the rationals the ways race at the first prime only. The winner leaves a *tape*: a trace for each run on
//! matrices, and what was done to the list in between. A replay that meets other leads or other terms than the
//! recorded ones fails with [`Retry::OtherPrime`].

use super::convert::FglmStage;
use crate::control::{Algorithm, Buf, Control};
use crate::error::{Error, Result, Retry};
use crate::matrix::{FiniteField, Trace};
use crate::poly::{List, Rearrangement, TermOrder};

pub(super) enum Stage {
    Matrices(Box<Trace>),
    Rearranged(Rearrangement),
    Fglm(FglmStage),
}

pub(crate) struct Tape {
    stages: Buf<Stage>,
}

impl Stage {
    fn replay<F: FiniteField>(
        &self,
        input: &List<F::Element>,
        field: F,
        control: &Control,
    ) -> Result<List<F::Element>> {
        match self {
            Self::Matrices(trace) => trace.replay(input, field, control),
            Self::Fglm(stage) => stage.replay(input, field, control),
            Self::Rearranged(rearrangement) if rearrangement.from.same_as(&input.shape) => {
                rearrangement.apply(input, field, control)
            }
            Self::Rearranged(_) => Err(Error::retry(Retry::OtherPrime)),
        }
    }
}

impl Tape {
    pub(super) fn new(control: &Control) -> Self {
        Self {
            stages: control.buf(),
        }
    }

    /// The basis of the same input at another prime. It has the shape of the recorded one.
    pub fn replay<F: FiniteField>(
        &self,
        mut list: List<F::Element>,
        field: F,
        control: &Control,
    ) -> Result<List<F::Element>> {
        for stage in self.stages.iter() {
            list = stage.replay(&list, field, control)?;
        }
        Ok(list)
    }

    /// Drops the work that came to nothing. Until then, a replay that succeeds is a whole run at its prime.
    pub fn prune(&mut self, control: &Control) -> Result<()> {
        for stage in self.stages.iter_mut() {
            if let Stage::Matrices(trace) = stage {
                trace.prune(control)?;
            }
        }
        Ok(())
    }
}

/// A list on its way to becoming the basis, and how it came to be.
pub(super) struct Course<'c, F: FiniteField> {
    pub list: List<F::Element>,
    pub field: F,
    /// None unless the computation is to be replayed.
    pub tape: Option<Tape>,
    /// The algorithm that last worked on the list.
    pub algorithm: Algorithm,
    pub control: &'c Control,
}

impl<'c, F: FiniteField> Course<'c, F> {
    pub fn new(list: List<F::Element>, field: F, tape: Option<Tape>, control: &'c Control) -> Self {
        Self {
            list,
            field,
            tape,
            algorithm: Algorithm::Auto,
            control,
        }
    }

    /// A second course from the same start, for a rival way. Nothing may have been taped yet.
    pub fn fork(&self) -> Result<Self> {
        debug_assert!(self.tape.as_ref().is_none_or(|tape| tape.stages.is_empty()));
        let tape = self.tape.as_ref().map(|_| Tape::new(self.control));
        Ok(Self::new(
            self.list.copy(self.control)?,
            self.field,
            tape,
            self.control,
        ))
    }

    /// Goes on with the list that a stage has made. A course that is taped must be given the stage.
    pub fn proceed(mut self, list: List<F::Element>, stage: Option<Stage>) -> Result<Self> {
        if let Some(tape) = &mut self.tape {
            tape.stages
                .push(stage.expect("a taped course records every stage"))?;
        }
        Ok(Self { list, ..self })
    }

    pub fn rearranged(self, rearrangement: Rearrangement) -> Result<Self> {
        let list = rearrangement.apply(&self.list, self.field, self.control)?;
        self.proceed(list, Some(Stage::Rearranged(rearrangement)))
    }

    /// The list under another order, homogenised or dehomogenised as [`Rearrangement::new`] says.
    pub fn in_order(self, order: &TermOrder) -> Result<Self> {
        let rearrangement =
            Rearrangement::new(&self.list.shape, 0..self.list.len(), order, self.control)?;
        self.rearranged(rearrangement)
    }

    /// The list, whose terms are in `order`, by increasing lead.
    pub fn by_lead(self, order: &TermOrder) -> Result<Self> {
        let rearrangement = Rearrangement::by_lead(&self.list.shape, order, self.control)?;
        self.rearranged(rearrangement)
    }
}
