//! Reaching an order by way of grevlex, in which a run is mostly far cheaper.
//!
//! ```text
//!                      the leads stay leads          ->  sort
//!   grevlex basis  ->  finitely many solutions       ->  FGLM
//!                      otherwise  ->  homogenise  ->  a run driven by the Hilbert series  ->  dehomogenise
//! ```

mod fglm;
mod quotient;

pub(super) use fglm::FglmStage;

use super::Problem;
use super::run::{Chooser, Run};
use super::tape::Course;
use super::way::{Progress, Turn, Way};
use crate::control::Phase;
use crate::error::Result;
use crate::matrix::FiniteField;
use crate::poly::hilbert::Numerator;
use crate::poly::{Rearrangement, TermOrder, staircase};
use fglm::Fglm;
use std::rc::Rc;

/// FGLM keeps dense vectors, so its memory is the square of the number of solutions.
const MOST_SOLUTIONS: usize = 1 << 14;

/// What the current leg of the route will give.
#[derive(Clone, Copy)]
enum Leg {
    Grevlex,
    Homogenised,
    Last,
}

pub(super) struct ByGrevlex<'c, F: FiniteField> {
    problem: Problem,
    choose: Chooser<'c, F::Element>,
    leg: Leg,
    way: Box<dyn Way<Output = Course<'c, F>> + 'c>,
}

impl<'c, F: FiniteField> ByGrevlex<'c, F> {
    pub fn new(
        problem: Problem,
        start: Course<'c, F>,
        choose: Chooser<'c, F::Element>,
    ) -> Result<Self> {
        let grevlex = TermOrder::grevlex(problem.order.variables);
        let start = start.in_order(&grevlex)?;
        let way = Box::new(Run::new(problem.in_order(grevlex), start, None, choose));
        Ok(Self {
            problem,
            choose,
            leg: Leg::Grevlex,
            way,
        })
    }

    /// Goes on from the grevlex basis.
    fn convert(&mut self, course: Course<'c, F>) -> Result<Progress<Course<'c, F>>> {
        let control = course.control;
        let order = &self.problem.order;
        let shape = course.list.shape.clone();
        control.advance(Phase::ChangeOfOrder, 0, 0);

        let reordered = Rearrangement::new(&shape, 0..shape.len(), order, control)?;
        if reordered.to.leads().eq(shape.leads()) {
            return course
                .rearranged(reordered)?
                .by_lead(order)
                .map(Progress::Finished);
        }
        drop(reordered);

        let grevlex = TermOrder::grevlex(order.variables);
        if let Some(standard) =
            staircase::standard_monomials(&shape, &grevlex, MOST_SOLUTIONS, control)?
        {
            self.way = Box::new(Fglm::new(course, grevlex, standard, order.clone())?);
            self.leg = Leg::Last;
            return Ok(Progress::Unfinished);
        }

        // Homogenising a grevlex basis gives a basis of the homogenised ideal, and so its Hilbert series.
        let leads = shape.leads().map(|lead| lead.iter().copied());
        let hilbert = Numerator::of_monomials(leads, &vec![1; order.variables], control)?;
        let problem = self.problem.in_order(order.homogenised());
        let course = course.in_order(&problem.order)?;
        self.way = Box::new(Run::new(
            problem,
            course,
            Some(Rc::new(hilbert)),
            self.choose,
        ));
        self.leg = Leg::Homogenised;
        Ok(Progress::Unfinished)
    }

    /// Setting the new variable to 1 gives a Gröbner basis, which only needs interreducing.
    fn dehomogenise(&mut self, course: Course<'c, F>) -> Result<()> {
        let course = course.in_order(&self.problem.order)?;
        let problem = Problem {
            known: course.list.len(),
            ..self.problem.clone()
        };
        self.way = Box::new(Run::new(problem, course, None, self.choose));
        self.leg = Leg::Last;
        Ok(())
    }
}

impl<'c, F: FiniteField> Way for ByGrevlex<'c, F> {
    type Output = Course<'c, F>;

    fn advance(&mut self, (): &mut (), turn: &mut Turn) -> Result<Progress<Course<'c, F>>> {
        let Progress::Finished(course) = self.way.advance(&mut (), turn)? else {
            return Ok(Progress::Unfinished);
        };
        match self.leg {
            Leg::Grevlex => self.convert(course),
            Leg::Homogenised => {
                self.dehomogenise(course)?;
                Ok(Progress::Unfinished)
            }
            Leg::Last => Ok(Progress::Finished(course)),
        }
    }
}
