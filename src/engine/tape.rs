//! The stages by which a list of generators became a basis, to be replayed at other primes.
//!
//! Over the rationals the ways race at the first prime only. The winner leaves a *tape*: a trace for each run on
//! matrices, and what was done to the list in between. A replay that meets other leads or other terms than the
//! recorded ones fails with [`Retry::OtherPrime`].

use super::Problem;
use super::buchberger::Script;
use super::convert::{FglmStage, HermiteStage};
use crate::control::{Algorithm, Buf, Control};
use crate::error::{Error, Result, Retry};
use crate::matrix::{FiniteField, Trace};
use crate::poly::{List, Rearrangement, Shape, TermOrder};
use std::rc::Rc;
use std::sync::Arc;

pub(super) enum Stage {
    Matrices(Box<Trace>),
    Buchberger(Box<Script>),
    Rearranged(Rearrangement),
    Fglm(FglmStage),
    Hermite(Box<HermiteStage>),
}

/// A stage, and the shape of the list that it was given.
struct Recorded {
    input: Arc<Shape>,
    stage: Stage,
}

pub(super) struct Tape {
    stages: Buf<Recorded>,
}

impl Recorded {
    fn replay<F: FiniteField>(
        &self,
        input: &List<F::Element>,
        field: F,
        control: &Control,
    ) -> Result<List<F::Element>> {
        if !input.shape.same_as(&self.input) {
            return Err(Error::retry(Retry::OtherPrime));
        }
        match &self.stage {
            Stage::Matrices(trace) => trace.replay(input, field, control),
            Stage::Buchberger(script) => script.replay(input, field, control),
            Stage::Hermite(stage) => stage.replay(input, field, control),
            Stage::Fglm(stage) => stage.replay(input, field, control),
            Stage::Rearranged(rearrangement) => rearrangement.apply(input, field, control),
        }
    }
}

impl Tape {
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

    /// Whether all its arithmetic is done term by term, where a prime of a whole word costs little more than a
    /// small one.
    pub fn is_term_by_term(&self) -> bool {
        self.stages
            .iter()
            .all(|recorded| matches!(recorded.stage, Stage::Buchberger(_) | Stage::Rearranged(_)))
    }

    /// Whether all its arithmetic is done in matrices.
    pub fn is_on_matrices(&self) -> bool {
        self.stages
            .iter()
            .all(|recorded| matches!(recorded.stage, Stage::Matrices(_) | Stage::Rearranged(_)))
    }

    /// Drops the work that came to nothing. Until then, a replay that succeeds is a whole run at its prime.
    pub fn prune(&mut self, control: &Control) -> Result<()> {
        for recorded in self.stages.iter_mut() {
            match &mut recorded.stage {
                Stage::Matrices(trace) => trace.prune(control)?,
                Stage::Buchberger(script) => script.prune(control)?,
                Stage::Rearranged(_) | Stage::Fglm(_) | Stage::Hermite(_) => {}
            }
        }
        Ok(())
    }
}

/// The latest stage of a course, and those before it. Rival ways share the stages up to their start.
struct Link {
    stage: Recorded,
    earlier: Option<Rc<Link>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Taping {
    Off,
    On,
}

/// A list on its way to becoming the basis, and how it came to be. Clones are cheap.
#[derive(Clone)]
pub(super) struct Course<'c, F: FiniteField> {
    pub list: Rc<List<F::Element>>,
    pub field: F,
    /// The algorithm that last worked on the list.
    pub algorithm: Algorithm,
    pub control: &'c Control,
    taping: Taping,
    latest: Option<Rc<Link>>,
}

impl<'c, F: FiniteField> Course<'c, F> {
    pub fn new(list: List<F::Element>, field: F, taping: Taping, control: &'c Control) -> Self {
        Self {
            list: Rc::new(list),
            field,
            algorithm: Algorithm::Auto,
            control,
            taping,
            latest: None,
        }
    }

    pub fn is_taped(&self) -> bool {
        self.taping == Taping::On
    }

    /// Notes which algorithm has solved a problem on the list. Merely interreducing does not take the credit from
    /// an earlier one.
    pub fn credit(&mut self, algorithm: Algorithm, problem: &Problem) {
        if self.algorithm == Algorithm::Auto || problem.known < self.list.len() {
            self.algorithm = algorithm;
        }
    }

    /// Goes on with the list that a stage has made. A course that is taped must be given the stage.
    pub fn proceed(mut self, list: List<F::Element>, stage: Option<Stage>) -> Self {
        if self.is_taped() {
            let stage = Recorded {
                input: self.list.shape.clone(),
                stage: stage.expect("a taped course records every stage"),
            };
            self.latest = Some(Rc::new(Link {
                stage,
                earlier: self.latest,
            }));
        }
        Self {
            list: Rc::new(list),
            ..self
        }
    }

    /// The list and its tape, once all rivals are gone.
    pub fn into_parts(self) -> Result<(List<F::Element>, Tape)> {
        const ALONE: &str = "the rivals are gone";
        let mut stages = self.control.buf();
        let mut next = self.latest;
        while let Some(link) = next {
            let Link { stage, earlier } = Rc::into_inner(link).expect(ALONE);
            stages.push(stage)?;
            next = earlier;
        }
        stages.reverse();
        Ok((Rc::into_inner(self.list).expect(ALONE), Tape { stages }))
    }

    pub fn rearranged(self, rearrangement: Rearrangement) -> Result<Self> {
        let list = rearrangement.apply(&self.list, self.field, self.control)?;
        Ok(self.proceed(list, Some(Stage::Rearranged(rearrangement))))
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
