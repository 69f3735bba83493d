//! The choice of algorithm for one run on matrices: signatures first, and F4 beside them if they are losing.

use super::review::{Review, cost_if_crowded};
use super::thresholds::{F4_SHARE, MOST_INCREMENTS, OVERDETERMINED, ROUND_GROWTH};
use crate::control::{Algorithm, Buf, Log, Work, boxed};
use crate::engine::Problem;
use crate::engine::extent::Extent;
use crate::engine::f4::{F4, Start, Tails};
use crate::engine::f5c::{F5c, Increment, sort_generators};
use crate::engine::interreduce::Interreduction;
use crate::engine::run::{Found, Input, MatrixWay};
use crate::engine::way::{Backlog, Progress, Turn, Way};
use crate::error::Result;
use crate::matrix::{PolyId, Store, Workspace};

fn first_algorithm(problem: &Problem, input: &Input, store: &Store) -> Algorithm {
    let few = (store.packing.variables() / 2).clamp(1, MOST_INCREMENTS);
    let is_overdetermined =
        input.generators.len() as f64 > OVERDETERMINED * store.packing.variables() as f64;
    match problem.algorithm {
        Algorithm::Auto if problem.hilbert.is_some() || !store.packing.is_graded() => Algorithm::F4,
        // Nothing reduces to zero in a graph, and only this way do its tags go as the signatures do.
        Algorithm::Auto if problem.order.has_blocks() => Algorithm::Signature,
        Algorithm::Auto if is_overdetermined => Algorithm::F4,
        Algorithm::Auto if problem.order.slots.is_some() => Algorithm::Signature,
        Algorithm::Auto if input.generators.len() <= few => Algorithm::F5c,
        Algorithm::Auto => Algorithm::Signature,
        chosen => chosen,
    }
}

pub(super) fn choose<'c, C>(
    problem: &Problem,
    mut input: Input,
    workspace: &mut Workspace<'c, C>,
    log: &mut Log,
) -> Result<MatrixWay<'c, C>> {
    let control = workspace.control;
    let bound = problem.bound;
    let extent = Extent::new(problem, &workspace.store.packing, control)?;
    let algorithm = first_algorithm(problem, &input, &workspace.store);
    let all = control.collect(input.known.iter().chain(input.generators.iter()).copied())?;
    let are_monomials = all
        .iter()
        .all(|&polynomial| workspace.store.tail(polynomial).is_empty());
    if are_monomials || input.generators.is_empty() {
        return Ok(boxed(Alone {
            way: Interreduction::new(&all, bound, workspace)?,
            algorithm,
        })?);
    }

    sort_generators(&mut input.generators, &workspace.store, control)?;
    if algorithm == Algorithm::F4 {
        let reduced =
            Interreduction::new(&input.known, bound, workspace)?.finish(workspace, log)?;
        let complete = control.collect(reduced.iter().copied())?;
        let start = Start {
            partial: reduced,
            complete,
            done_up_to: None,
            generators: input.generators,
        };
        let way = F4::new(
            start,
            Tails::Leave,
            problem.hilbert.as_deref(),
            extent,
            workspace,
            log,
        )?;
        return Ok(boxed(Alone { way, algorithm })?);
    }
    let increment = if algorithm == Algorithm::F5c {
        Increment::OneGenerator
    } else {
        Increment::AllGenerators
    };
    let f5c = F5c::new(
        &input.known,
        input.generators,
        increment,
        extent.clone(),
        workspace,
    )?;
    if problem.algorithm == Algorithm::Auto {
        Ok(boxed(SignaturesOrF4 {
            f5c,
            algorithm,
            extent,
            rivalry: None,
        })?)
    } else {
        Ok(boxed(Alone {
            way: f5c,
            algorithm,
        })?)
    }
}

fn credit(progress: Progress<Buf<PolyId>>, algorithm: Algorithm) -> Progress<Found> {
    match progress {
        Progress::Unfinished => Progress::Unfinished,
        Progress::Finished(basis) => Progress::Finished(Found { basis, algorithm }),
    }
}

/// An algorithm with no rival.
struct Alone<W> {
    way: W,
    algorithm: Algorithm,
}

impl<S, W: Way<S, Output = Buf<PolyId>>> Way<S> for Alone<W> {
    type Output = Found;

    fn advance(&mut self, shared: &mut S, turn: &mut Turn) -> Result<Progress<Found>> {
        Ok(credit(self.way.advance(shared, turn)?, self.algorithm))
    }

    fn backlog(&self, shared: &S) -> Backlog {
        self.way.backlog(shared)
    }
}

/// The account of one step of F5C, and of its rival.
struct Rivalry {
    review: Review,
    step_work: Work,
    rival: Option<Box<F4>>,
    rival_work: Work,
}

struct SignaturesOrF4 {
    f5c: F5c,
    algorithm: Algorithm,
    extent: Extent,
    /// None between steps. F5C then frees polynomials that a rival would share.
    rivalry: Option<Rivalry>,
}

impl SignaturesOrF4 {
    fn advance_f5c<C>(
        &mut self,
        workspace: &mut Workspace<C>,
        turn: &mut Turn,
    ) -> Result<Progress<Found>> {
        let before = workspace.control.work();
        let progress = self.f5c.advance(workspace, turn);
        if let Some(rivalry) = &mut self.rivalry {
            rivalry.step_work += workspace.control.work() - before;
        }
        Ok(credit(progress?, self.algorithm))
    }
}

impl<C> Way<Workspace<'_, C>> for SignaturesOrF4 {
    type Output = Found;

    fn advance(
        &mut self,
        workspace: &mut Workspace<C>,
        turn: &mut Turn,
    ) -> Result<Progress<Found>> {
        let control = workspace.control;
        let Some((step, later)) = self.f5c.current_step() else {
            self.rivalry = None;
            return self.advance_f5c(workspace, turn);
        };
        let rivalry = self.rivalry.get_or_insert_with(|| Rivalry {
            review: Review::new(step, &workspace.store),
            step_work: Work::ZERO,

            rival: None,
            rival_work: Work::ZERO,
        });
        if rivalry.rival.is_none()
            && rivalry
                .review
                .is_losing(step, rivalry.step_work, &workspace.store, control)?
        {
            let start = step.start_for_f4(later, &workspace.store, control)?;
            rivalry.rival = Some(boxed(F4::new(
                start,
                Tails::Reduce,
                None,
                self.extent.clone(),
                workspace,
                turn.log,
            )?)?);
        }

        let crowded = step.prepared_matrix().and_then(cost_if_crowded);
        let next_round = crowded
            .unwrap_or_default()
            .max(step.last_cost().total() * ROUND_GROWTH);
        let allowance = (rivalry.step_work + next_round) * F4_SHARE;
        // A matrix that waited for F4 would hold its memory for long, so only a crowded one does.
        let may_wait = step.prepared_matrix().is_none() || crowded.is_some();
        match &mut rivalry.rival {
            Some(f4) if f4.is_closing() || (may_wait && rivalry.rival_work <= allowance) => {
                let before = control.work();
                let progress = f4.advance(workspace, turn);
                rivalry.rival_work += control.work() - before;
                Ok(credit(progress?, Algorithm::F4))
            }
            _ => self.advance_f5c(workspace, turn),
        }
    }

    fn backlog(&self, workspace: &Workspace<C>) -> Backlog {
        match self
            .rivalry
            .as_ref()
            .and_then(|rivalry| rivalry.rival.as_ref())
        {
            Some(f4) => f4.backlog(workspace),
            None => self.f5c.backlog(workspace),
        }
    }
}
