//! The way to a basis in any order. Runs are cheap only under a degree order, so the others mostly go by one.

use super::strategy::Run;
use super::{Problem, Tape, fglm};
use crate::control::{Algorithm, Control, Log, Phase};
use crate::error::{Error, Result, Retry};
use crate::field::PrimeField;
use crate::matrix::{Role, Workspace};
use crate::poly::hilbert::Numerator;
use crate::poly::{List, TermOrder, staircase};

/// The work allowed to a first attempt in the order itself, which suits an input that is nearly a basis.
const ATTEMPT: u64 = 1 << 21;
/// FGLM keeps dense vectors, so its memory is the square of the number of solutions.
const FGLM_SOLUTIONS: usize = 1 << 14;

pub(super) struct Route<'a, 't> {
    pub field: PrimeField,
    pub tape: &'a mut Tape<'t>,
    pub log: &'a mut Log,
    pub control: &'a Control,
}

impl Route<'_, '_> {
    fn run(
        &mut self,
        problem: &Problem,
        input: &List<u64>,
        hilbert: Option<&Numerator>,
        budget: u64,
    ) -> Result<List<u64>> {
        let Self { field, control, .. } = *self;
        if let Tape::Replay(traces) = self.tape {
            return match traces.split_off_first() {
                Some(Some(trace)) => trace.replay(input, field, control),
                Some(None) if budget != u64::MAX => Err(Error::retry(Retry::OtherRoute)),
                _ => Err(Error::retry(Retry::OtherPrime)),
            };
        }
        let (steps, record) = (self.log.steps.len(), matches!(self.tape, Tape::Record(_)));
        let outcome =
            Workspace::with(problem.order, input.shape.largest_exponent(), field, control, |workspace| {
                self.log.steps.truncate(steps);
                workspace.budget = budget;
                let mut polynomials = workspace.import(input, Role::Divisor, record)?;
                let known =
                    input.shape.ranges().take(problem.known).filter(|terms| !terms.is_empty()).count();
                let (known, generators) = polynomials.split_at_mut(known);
                let max_degree = problem.max_degree.map_or(u64::MAX, u64::from);
                let mut run =
                    Run { algorithm: problem.algorithm, max_degree, hilbert, workspace, log: self.log };
                let basis = run.basis(known, generators)?;
                workspace.export(&basis, Role::Divisor)
            });
        let (basis, trace) =
            outcome.map_or_else(|error| (Err(error), None), |(basis, trace)| (Ok(basis), trace));
        if let Tape::Record(traces) = self.tape {
            traces.push(trace)?;
        }
        basis
    }

    /// A reduced basis that is one in `order` too, put in that order's sequence.
    fn resorted(&self, basis: &List<u64>, order: &TermOrder) -> Result<List<u64>> {
        let (mut sequence, shape) = (self.control.collect(0..basis.len())?, &basis.shape);
        let lead = |polynomial: usize| shape.exponents(shape.range(polynomial).start);
        self.control.sort(&mut sequence, &|&a, &b| order.compare(lead(a), lead(b)))?;
        basis.select(sequence.iter().copied(), self.field, order, self.control)
    }

    pub fn basis(&mut self, problem: &Problem, input: &List<u64>) -> Result<List<u64>> {
        let (order, control) = (problem.order, self.control);

        if input.shape.is_homogeneous(control)? {
            // The terms of a homogeneous polynomial compare alike whether or not the degree comes first.
            let graded = order.refining(vec![1; order.variables]);
            let basis = self.run(&Problem { order: &graded, ..*problem }, input, None, u64::MAX)?;
            return if graded == *order { Ok(basis) } else { self.resorted(&basis, order) };
        }
        if order.is_graded() || problem.known == input.len() {
            return self.run(problem, input, None, u64::MAX);
        }
        if matches!(problem.algorithm, Algorithm::Auto | Algorithm::F4) {
            match self.run(problem, input, None, ATTEMPT + 16 * input.coefficients.len() as u64) {
                Err(error) if error.asks_for(Retry::OtherRoute) || error.asks_for(Retry::WiderExponents) => {}
                outcome => return outcome,
            }
        }
        let grevlex = TermOrder::grevlex(order.variables);
        let generators = input.select(0..input.len(), self.field, &grevlex, control)?;
        let basis =
            self.run(&Problem { order: &grevlex, known: 0, ..*problem }, &generators, None, u64::MAX)?;
        self.convert(&basis, &grevlex, problem)
    }

    fn convert(&mut self, basis: &List<u64>, grevlex: &TermOrder, problem: &Problem) -> Result<List<u64>> {
        let (field, control, order) = (self.field, self.control, problem.order);
        control.advance(Phase::ChangeOfOrder, 0, 0);
        let reordered = basis.select(0..basis.len(), field, order, control)?;
        if reordered.shape.leads().eq(basis.shape.leads()) {
            return self.resorted(&reordered, order);
        }
        drop(reordered);
        if let Some(standard) = staircase::standard_monomials(&basis.shape, grevlex, FGLM_SOLUTIONS, control)?
        {
            return fglm::convert(basis, grevlex, &standard, order, field, control);
        }
        // Homogenising a grevlex basis gives a basis of the homogenised ideal, and so its Hilbert series.
        let homogeneous = order.homogenised();
        let generators = basis.homogenised(field, &homogeneous, control)?;
        let leads = basis.shape.leads().map(|lead| lead.iter().copied());
        let hilbert = Numerator::of_monomials(leads, &vec![1; order.variables], control)?;
        let lifted = self.run(
            &Problem { order: &homogeneous, known: 0, ..*problem },
            &generators,
            Some(&hilbert),
            u64::MAX,
        )?;
        let (affine, algorithm) =
            (lifted.select(0..lifted.len(), field, order, control)?, self.log.algorithm);
        self.run(&Problem { known: affine.len(), algorithm, ..*problem }, &affine, None, u64::MAX)
    }
}
