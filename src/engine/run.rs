//! One run on matrices, from a list of polynomials to a list, in one order.

use super::Problem;
use super::tape::{Course, Stage};
use super::way::{Progress, Turn, Way};
use crate::control::{Algorithm, Buf, Log};
use crate::error::Result;
use crate::matrix::{FiniteField, PolyId, Role, Workspace};
use crate::poly::Packing;
use crate::poly::hilbert::Numerator;
use std::rc::Rc;
use std::sync::Arc;

/// A run's input, in its workspace.
pub(super) struct Input {
    /// A Gröbner basis of some of the generators.
    pub known: Buf<PolyId>,
    pub generators: Buf<PolyId>,
    /// The numerator of the ideal's Hilbert series, if it is homogeneous and that is known.
    pub hilbert: Option<Rc<Numerator>>,
}

/// A reduced basis, and the algorithm that found it.
pub(super) struct Found {
    pub basis: Buf<PolyId>,
    pub algorithm: Algorithm,
}

pub(super) type MatrixWay<'c, C> = Box<dyn Way<Workspace<'c, C>, Output = Found>>;

/// Sets up the algorithm of a run. The race supplies it.
pub(super) type Chooser<'c, C> =
    fn(&Problem, Input, &mut Workspace<'c, C>, &mut Log) -> Result<MatrixWay<'c, C>>;

struct Started<'c, C> {
    workspace: Workspace<'c, C>,
    way: MatrixWay<'c, C>,
}

pub(super) struct Run<'c, F: FiniteField> {
    problem: Problem,
    hilbert: Option<Rc<Numerator>>,
    choose: Chooser<'c, F::Element>,
    /// There until the run has finished.
    course: Option<Course<'c, F>>,
    packing: Arc<Packing>,
    started: Option<Started<'c, F::Element>>,
}

impl<'c, F: FiniteField> Run<'c, F> {
    /// The terms of the course's list must be in the problem's order.
    pub fn new(
        problem: Problem,
        course: Course<'c, F>,
        hilbert: Option<Rc<Numerator>>,
        choose: Chooser<'c, F::Element>,
    ) -> Self {
        let packing = Packing::narrowest(&problem.order, course.list.shape.largest_exponent());
        Self {
            problem,
            hilbert,
            choose,
            course: Some(course),
            packing,
            started: None,
        }
    }

    fn start(&self, log: &mut Log) -> Result<Started<'c, F::Element>> {
        let course = self.course.as_ref().expect("the run has not finished");
        let control = course.control;
        let mut workspace = Workspace::new(self.packing.clone(), course.field, control)?;
        let mut generators = match course.tape {
            Some(_) => workspace.import_and_record(&course.list)?,
            None => workspace.import(&course.list, Role::Divisor)?,
        };
        // Zero polynomials were not imported.
        let known = course
            .list
            .shape
            .ranges()
            .take(self.problem.known)
            .filter(|terms| !terms.is_empty())
            .count();
        let known = control.collect(generators.drain(..known))?;
        let input = Input {
            known,
            generators,
            hilbert: self.hilbert.clone(),
        };
        let way = (self.choose)(&self.problem, input, &mut workspace, log)?;
        Ok(Started { workspace, way })
    }

    fn advance_at_this_width(&mut self, turn: &mut Turn) -> Result<Progress<Course<'c, F>>> {
        let Some(Started { workspace, way }) = &mut self.started else {
            self.started = Some(self.start(turn.log)?);
            return Ok(Progress::Unfinished);
        };
        let Progress::Finished(found) = way.advance(workspace, turn)? else {
            return Ok(Progress::Unfinished);
        };
        let Started { mut workspace, .. } = self.started.take().expect("the run has started");
        let (basis, trace) = workspace.export(found.basis, Role::Divisor)?;
        let mut course = self.course.take().expect("the run has not finished");
        // Merely interreducing does not take the credit from an earlier run.
        if course.algorithm == Algorithm::Auto || self.problem.known < course.list.len() {
            course.algorithm = found.algorithm;
        }
        let stage = trace.map(|trace| Stage::Matrices(Box::new(trace)));
        course.proceed(basis, stage).map(Progress::Finished)
    }
}

impl<'c, F: FiniteField> Way for Run<'c, F> {
    /// The course, with the reduced basis as its list.
    type Output = Course<'c, F>;

    fn advance(&mut self, (): &mut (), turn: &mut Turn) -> Result<Progress<Course<'c, F>>> {
        self.advance_at_this_width(turn).or_else(|error| {
            // An exponent that outgrows its field starts the run again. Any other error is passed on.
            self.packing = self.packing.widened(&self.problem.order, error)?;
            self.started = None;
            Ok(Progress::Unfinished)
        })
    }
}
