//! One run in one order: F5C, one signature step or F4, and the choice among them.

use super::f4::{F4, Settled};
use super::interreduce::{interreduce, minimise, reduce_tails};
use super::signature::Step;
use crate::control::{Algorithm, Buf, Counter, Counts, Log, Phase};
use crate::error::Result;
use crate::matrix::Workspace;
use crate::poly::hilbert::Numerator;

/// `Auto` gives up signatures before it holds this many polynomials for each that a minimal basis needs. Where
/// signatures win the figure levels off near or below 2.5, and where they lose it grows with every degree.
const REDUNDANCY: f64 = 3.3;

/// With generators of this many different degrees, a few falls in degree are enough: the redundancy follows.
const MIXED_DEGREES: usize = 4;
/// After that, the step goes on with no more than one part in this many of the work, in case F4 does worse.
const F4_SHARE: u64 = 8;
/// How much more work the interreduction may take than a run that had a budget and met it.
const CLOSING: u64 = 64;

pub(super) struct Run<'a, 'c> {
    pub algorithm: Algorithm,
    pub max_degree: u64,
    pub hilbert: Option<&'a Numerator>,
    pub workspace: &'a mut Workspace<'c>,
    pub log: &'a mut Log,
}

impl Run<'_, '_> {
    /// The reduced basis, from a Gröbner basis of some generators and the other generators.
    pub fn basis(&mut self, known: &[u32], generators: &mut [u32]) -> Result<Buf<u32>> {
        let Workspace { store, control, .. } = &*self.workspace;
        // Ties in degree go by decreasing lead, against the paper: that takes several times less arithmetic.
        let by_lead = |a: u32, b: u32| store.packing.compare(&store.leads[b], &store.leads[a]);
        let by_tail = |a: u32, b: u32| store.tails[a as usize].len.cmp(&store.tails[b as usize].len);
        control.sort(generators, &|&a, &b| {
            store.degree(a).cmp(&store.degree(b)).then(by_lead(a, b)).then(by_tail(a, b)).then(a.cmp(&b))
        })?;
        self.log.algorithm = match self.algorithm {
            Algorithm::Auto if self.hilbert.is_some() || !store.packing.is_graded() => Algorithm::F4,
            // Few generators leave the ideals on the way small, and then F5C's reduced bases pay.
            Algorithm::Auto if generators.len() <= (store.packing.variables() / 2).clamp(1, 16) => {
                Algorithm::F5c
            }
            Algorithm::Auto => Algorithm::Signature,
            chosen => chosen,
        };
        let all = control.collect(known.iter().chain(&*generators).copied())?;
        if all.iter().all(|&polynomial| store.tail(polynomial).is_empty()) || generators.is_empty() {
            return self.close(&all, 0);
        }
        let mut basis = if known.is_empty() { control.buf() } else { self.close(known, 0)? };
        match self.log.algorithm {
            Algorithm::F4 => {
                let mut f4 =
                    F4::new(&basis, Settled { basis: &basis, degree: None }, generators, self.workspace)?;
                while self.advance(&mut f4)? {}
                self.workspace.budget = self.workspace.budget.saturating_mul(CLOSING);
                self.close(f4.basis(), 0)
            }
            algorithm => {
                let at_once = if algorithm == Algorithm::F5c { 1 } else { generators.len() };
                for done in (0..generators.len()).step_by(at_once) {
                    self.workspace.control.advance(Phase::Basis, done, generators.len());
                    let number = if algorithm == Algorithm::F5c { done as u64 + 1 } else { 0 };
                    let mut step = Step::new(&basis, &generators[done..done + at_once], self.workspace)?;
                    if let Some(f4) =
                        self.complete(&mut step, number, &basis, &generators[done + at_once..])?
                    {
                        self.log.algorithm = Algorithm::F4;
                        return self.close(f4.basis(), 0);
                    }
                    basis = self.close(step.basis(), number)?;
                }
                Ok(basis)
            }
        }
    }

    /// Interreduces a Gröbner basis, and logs that as the close of a generator.
    fn close(&mut self, basis: &[u32], generator: u64) -> Result<Buf<u32>> {
        let (mut counts, store) = (Counts::default(), &self.workspace.store);
        let within = self
            .workspace
            .control
            .collect(basis.iter().copied().filter(|&member| store.degree(member) <= self.max_degree))?;
        let reduced = interreduce(&within, &mut counts, self.workspace)?;
        self.log.close(counts, generator, reduced.len(), self.workspace.control).map(|()| reduced)
    }

    fn advance(&mut self, f4: &mut F4) -> Result<bool> {
        let Some(counts) = f4.advance(self.max_degree, self.hilbert, self.workspace)? else {
            return Ok(false);
        };
        self.log.record(counts, self.workspace.control).map(|()| true)
    }

    /// Lets F4, if it has started, go on until the run has spent so much. Returns whether it has finished.
    fn race(&mut self, rival: &mut Option<F4>, until: u64) -> Result<bool> {
        while let Some(f4) = rival.as_mut().filter(|_| self.workspace.spent() <= until) {
            if !self.advance(f4)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Runs a step to its end. Under `Auto`, F4 may take the `later` generators too and finish first, and is then
    /// returned.
    fn complete(
        &mut self,
        step: &mut Step,
        generator: u64,
        reduced: &[u32],
        later: &[u32],
    ) -> Result<Option<F4>> {
        let (mut next_review, mut before, mut rival) = (step.basis().len() + 16, None, None);
        let is_mixed = step.degrees(&self.workspace.store) >= MIXED_DEGREES;
        let (start, mut own, mut last_round) = (self.workspace.spent(), 0, 0);
        while let Some(degree) =
            step.next_degree(&self.workspace.store).filter(|&degree| degree <= self.max_degree)
        {
            let size = step.basis().len();
            if self.algorithm == Algorithm::Auto && rival.is_none() && size >= next_review {
                let (minimal, _) = minimise(step.basis(), &self.workspace.store, self.workspace.control)?;
                let redundancy = size as f64 / minimal.polynomials.len() as f64;
                let growth = before.replace(redundancy).map_or(1.0, |before| redundancy / before);
                let is_losing = redundancy * growth > REDUNDANCY || (is_mixed && step.has_fallen());
                rival = is_losing.then(|| self.hand_over(step, reduced, later)).transpose()?;
                next_review = size + size / 4;
            }
            // A round of a step that is losing costs several times the one before.
            if self.race(&mut rival, start + F4_SHARE * (own + 4 * last_round))? {
                return Ok(rival);
            }
            let spent = self.workspace.spent();
            let round = step.prepare(degree, self.workspace)?;
            let preparing = self.workspace.spent() - spent;
            if let Some(cost) =
                round.cost_if_crowded(&self.workspace.store).filter(|_| self.algorithm == Algorithm::Auto)
            {
                rival = Some(rival.map_or_else(|| self.hand_over(step, reduced, later), Ok)?);
                if self.race(&mut rival, start + F4_SHARE * (own + cost))? {
                    return Ok(rival);
                }
            }
            let spent = self.workspace.spent();
            let mut counts = step.finish(round, self.workspace)?;
            if counts[Counter::MatrixRows] > 0 {
                last_round = preparing + self.workspace.spent() - spent;
                own += last_round;
            }
            counts[Counter::Generator] = generator;
            self.log.record(counts, self.workspace.control)?;
        }
        Ok(None)
    }

    /// Starts F4 from what a step has found.
    fn hand_over(&mut self, step: &Step, reduced: &[u32], later: &[u32]) -> Result<F4> {
        let (mut remains, mut counts) = (step.remains(self.workspace)?, Counts::default());
        let settled = Settled { basis: reduced, degree: remains.degree };
        remains.generators.extend_from_slice(later)?;
        let minimal = settled.minimise(&remains.partial, &mut remains.generators, self.workspace)?;
        let partial = reduce_tails(minimal, |_, _| {}, &mut counts, self.workspace)?;
        self.log.close(counts, 0, partial.len(), self.workspace.control)?;
        F4::new(&partial, settled, &remains.generators, self.workspace)
    }
}
