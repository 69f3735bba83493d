//! One run in one order: F5C, one signature step or F4, and the choice among them.

fn knob(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |v| v.parse().unwrap())
}
use super::f4::{F4, Settled};
use super::interreduce::{interreduce, minimise, reduce_tails};
use super::signature::Step;
use crate::control::{Algorithm, Buf, Counter, Counts, Log, Phase};
use crate::error::Result;
use crate::matrix::Workspace;
use crate::poly::hilbert::Numerator;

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
            Algorithm::Auto if generators.len() <= 1 => Algorithm::F5c,
            Algorithm::Auto => Algorithm::Signature,
            chosen => chosen,
        };
        let mut basis =
            if known.is_empty() && !generators.is_empty() { control.buf() } else { self.close(known, 0)? };
        match self.log.algorithm {
            _ if generators.is_empty() => Ok(basis),
            Algorithm::F4 => self.f4(&basis, Settled { basis: &basis, degree: None }, generators),
            Algorithm::F5c => {
                for (done, &generator) in generators.iter().enumerate() {
                    self.workspace.control.advance(Phase::Basis, done, generators.len());
                    basis = self.step(&basis, &[generator], done as u64 + 1)?;
                }
                Ok(basis)
            }
            _ => self.step(&basis, generators, 0),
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
        (counts[Counter::Generator], counts[Counter::BasisSize]) = (generator, reduced.len() as u64);
        self.log.record(counts, self.workspace.control).map(|()| reduced)
    }

    fn f4(&mut self, partial: &[u32], settled: Settled, generators: &[u32]) -> Result<Buf<u32>> {
        self.log.algorithm = Algorithm::F4;
        let f4 = F4::new(partial, settled, generators, self.workspace)?;
        let basis = f4.run(self.max_degree, self.hilbert, self.log, self.workspace)?;
        self.close(&basis, 0)
    }

    fn step(&mut self, reduced: &[u32], generators: &[u32], number: u64) -> Result<Buf<u32>> {
        let mut step = Step::new(reduced, generators, self.workspace)?;
        while let Some(degree) =
            step.next_degree(&self.workspace.store).filter(|&degree| degree <= self.max_degree)
        {
            if self.algorithm == Algorithm::Auto && step.fallen() > 0 {
                return self.hand_over(step, reduced);
            }
            let mut counts = step.round(degree, self.workspace)?;
            counts[Counter::Generator] = number;
            if knob("DBG", 0) == 1 && counts[Counter::MatrixRows] > 0 {
                eprint!(
                    "d{} n{} z{} min{} f{} | ",
                    degree,
                    counts[Counter::Polynomials],
                    counts[Counter::ZeroReductions],
                    step.minimal(),
                    step.fallen()
                );
            }
            self.log.record(counts, self.workspace.control)?;
        }
        self.close(&step.into_basis(), number)
    }

    fn hand_over(&mut self, step: Step, reduced: &[u32]) -> Result<Buf<u32>> {
        let mut remains = step.abandon(self.workspace)?;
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
        counts[Counter::BasisSize] = partial.len() as u64;
        self.log.record(counts, self.workspace.control)?;
        self.f4(&partial, Settled { basis: reduced, degree: remains.degree }, &remains.generators)
    }
}
