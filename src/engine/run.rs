//! One run on matrices, from a list of polynomials to a list, in one order.

use super::Problem;
use super::tape::{Course, Stage};
use super::way::{Backlog, Progress, Turn, Way};
use crate::control::{Algorithm, Buf, boxed};
use crate::error::Result;
use crate::matrix::{FiniteField, PolyId, Role, Workspace};
use crate::poly::Packing;
use std::sync::Arc;

/// The first matrices of any run have few rows.
const TELLING_MATRICES: u64 = 48;

/// A run's input, in its workspace.
pub(super) struct Input {
    /// A Gröbner basis of some of the generators.
    pub known: Buf<PolyId>,
    pub generators: Buf<PolyId>,
}

/// A reduced basis, and the algorithm that found it.
pub(super) struct Found {
    pub basis: Buf<PolyId>,
    pub algorithm: Algorithm,
}

pub(super) type MatrixWay<'c, C> = Box<dyn Way<Workspace<'c, C>, Output = Found>>;

pub(super) struct Run<'c, F: FiniteField> {
    problem: Problem,
    workspace: Workspace<'c, F::Element>,
    /// These are there until the run has finished.
    running: Option<(Course<'c, F>, MatrixWay<'c, F::Element>)>,
}

impl<'c, F: FiniteField> Run<'c, F> {
    /// The terms of the course's list must be in the problem's order. `choose` sets up the algorithm.
    pub fn new(
        problem: &Problem,
        course: Course<'c, F>,
        packing: Arc<Packing>,
        choose: impl FnOnce(Input, &mut Workspace<'c, F::Element>) -> Result<MatrixWay<'c, F::Element>>,
    ) -> Result<Self> {
        let control = course.control;
        let mut workspace = Workspace::new(packing, course.field, control)?;
        let mut generators = if course.is_taped() {
            workspace.import_and_record(&course.list)?
        } else {
            workspace.import(&course.list, Role::Divisor)?
        };
        // Zero polynomials were not imported.
        let known = course
            .list
            .shape
            .ranges()
            .take(problem.known)
            .filter(|terms| !terms.is_empty())
            .count();
        let known = control.collect(generators.drain(..known))?;
        let way = choose(Input { known, generators }, &mut workspace)?;
        Ok(Self {
            problem: problem.clone(),
            workspace,
            running: Some((course, way)),
        })
    }
}

impl<'c, F: FiniteField> Way for Run<'c, F> {
    /// The course, with the reduced basis as its list.
    type Output = Course<'c, F>;

    fn advance(&mut self, (): &mut (), turn: &mut Turn) -> Result<Progress<Course<'c, F>>> {
        let (_, way) = self.running.as_mut().expect("the run has not finished");
        let Progress::Finished(found) = way.advance(&mut self.workspace, turn)? else {
            return Ok(Progress::Unfinished);
        };
        let (mut course, _) = self.running.take().expect("the run finishes once");
        let (basis, trace) = self.workspace.export(found.basis, Role::Divisor)?;
        course.credit(found.algorithm, &self.problem);
        let stage = trace.map(boxed).transpose()?.map(Stage::Matrices);
        Ok(Progress::Finished(course.proceed(basis, stage)))
    }

    fn rows_per_matrix(&self) -> Option<f64> {
        let Workspace { matrices, rows, .. } = self.workspace;
        (matrices >= TELLING_MATRICES).then(|| rows as f64 / matrices as f64)
    }

    fn backlog(&self, (): &()) -> Backlog {
        self.running
            .as_ref()
            .map_or_else(Backlog::default, |(_, way)| way.backlog(&self.workspace))
    }
}
