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
        let mut basis =
            if known.is_empty() && !generators.is_empty() { control.buf() } else { self.close(known, 0)? };
        match self.log.algorithm {
            _ if generators.is_empty() => Ok(basis),
            Algorithm::F4 => self.f4(&basis, Settled { basis: &basis, degree: None }, generators),
            algorithm => {
                let at_once = if algorithm == Algorithm::F5c { 1 } else { generators.len() };
                for done in (0..generators.len()).step_by(at_once) {
                    self.workspace.control.advance(Phase::Basis, done, generators.len());
                    let number = if algorithm == Algorithm::F5c { done as u64 + 1 } else { 0 };
                    let mut step = Step::new(&basis, &generators[done..done + at_once], self.workspace)?;
                    if !self.complete(&mut step, number)? {
                        return self.hand_over(step, &basis, &generators[done + at_once..]);
                    }
                    basis = self.close(&step.into_basis(), number)?;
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

    fn f4(&mut self, partial: &[u32], settled: Settled, generators: &[u32]) -> Result<Buf<u32>> {
        self.log.algorithm = Algorithm::F4;
        let f4 = F4::new(partial, settled, generators, self.workspace)?;
        let basis = f4.run(self.max_degree, self.hilbert, self.log, self.workspace)?;
        self.close(&basis, 0)
    }

    /// Runs a step to its end, unless it is better given up.
    fn complete(&mut self, step: &mut Step, generator: u64) -> Result<bool> {
        let (mut next_review, mut before) = (step.basis().len() + 16, None);
        while let Some(degree) =
            step.next_degree(&self.workspace.store).filter(|&degree| degree <= self.max_degree)
        {
            let size = step.basis().len();
            if self.algorithm == Algorithm::Auto && size >= next_review {
                let (minimal, _) = minimise(step.basis(), &self.workspace.store, self.workspace.control)?;
                let redundancy = size as f64 / minimal.polynomials.len() as f64;
                let growth = before.replace(redundancy).map_or(1.0, |before| redundancy / before);
                if redundancy * growth > REDUNDANCY {
                    return Ok(false);
                }
                next_review = size + size / 4;
            }
            let mut counts = step.round(degree, self.workspace)?;
            counts[Counter::Generator] = generator;
            self.log.record(counts, self.workspace.control)?;
        }
        Ok(true)
    }

    /// Lets F4 finish from what a step has found.
    fn hand_over(&mut self, step: Step, reduced: &[u32], later: &[u32]) -> Result<Buf<u32>> {
        let mut remains = step.abandon(self.workspace)?;
        remains.generators.extend_from_slice(later)?;
        let (minimal, rest) = minimise(&remains.partial, &self.workspace.store, self.workspace.control)?;
        for &polynomial in rest.iter() {
            if Some(self.workspace.store.degree(polynomial)) > remains.degree {
                remains.generators.push(polynomial)?;
            } else {
                self.workspace.release(polynomial);
            }
        }
        let mut counts = Counts::default();
        let partial = reduce_tails(minimal, &mut counts, self.workspace)?;
        self.log.close(counts, 0, partial.len(), self.workspace.control)?;
        self.f4(&partial, Settled { basis: reduced, degree: remains.degree }, &remains.generators)
    }
}
