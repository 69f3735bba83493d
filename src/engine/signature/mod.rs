//! The signature step: from a reduced basis and further generators to a Gröbner basis of them all.
//!
//! The reduced basis gets no signatures and no rules (Eder and Perry's last corollary). F5C takes the step once
//! per generator.

mod basis;
mod pairs;

use crate::control::{Buf, Counter, Counts, lock};
use crate::error::Result;
use crate::matrix::{Choice, Columns, MULTIPLY_ADDS_PER_WORK, Matrix, Mode, Row, Store, Workspace};
use crate::poly::Monomials;
use basis::SignatureBasis;
use pairs::Queue;
use std::cell::LazyCell;
use std::sync::Mutex;

/// Fewer vanishing rows than this are not worth a change of algorithm.
const CROWDED: usize = 128;

pub(super) struct Step {
    basis: SignatureBasis,
    queue: Queue,
    /// The generators that have not been reduced yet.
    generators: Buf<u32>,
    is_unit: bool,
}

/// The work of one degree, before its elimination.
pub(super) struct Round {
    degree: u64,
    counts: Counts,
    matrix: Option<(Matrix, Columns)>,
}

impl Round {
    /// About what the elimination will cost, if it has so many rows for the columns that have no reducer that most
    /// rows must vanish.
    pub fn cost_if_crowded(&self, store: &Store) -> Option<u64> {
        let (Matrix { rows, reducers, pivots, .. }, _) = self.matrix.as_ref()?;
        let entries = reducers.iter().map(|row| u64::from(store.tails[row.polynomial as usize].len));
        let is_crowded = rows.len() > CROWDED + 2 * (pivots.len() - reducers.len());
        is_crowded.then(|| entries.sum::<u64>() * rows.len() as u64 / MULTIPLY_ADDS_PER_WORK)
    }
}

/// What F4 can take from an unfinished step.
pub(super) struct Remains {
    /// The polynomials whose degree is that of their signature. Their pairs up to `degree` are done.
    pub partial: Buf<u32>,
    pub degree: Option<u64>,
    pub generators: Buf<u32>,
}

impl Step {
    pub fn new(reduced: &[u32], generators: &[u32], workspace: &Workspace) -> Result<Self> {
        let Workspace { store, control, .. } = workspace;
        let basis = SignatureBasis::new(reduced, generators, store, control)?;
        let (queue, is_unit) = (
            Queue::new(&basis, store, control)?,
            reduced.first().is_some_and(|&first| store.degree(first) == 0),
        );
        Ok(Self { basis, queue, generators: control.collect(generators.iter().copied())?, is_unit })
    }

    pub fn next_degree(&self, store: &Store) -> Option<u64> {
        let generators = self.generators.iter().map(|&generator| store.degree(generator));
        generators.chain(self.queue.next_degree()).min().filter(|_| !self.is_unit)
    }

    /// Ranks the rows and reducers by signature. Reducers of lower degree keep rank 0.
    fn rank(&self, matrix: &mut Matrix, columns: &Columns, degree: u64, workspace: &Workspace) -> Result<()> {
        let Workspace { store, control, .. } = workspace;
        let (packing, mut pace) = (&store.packing, control.pace());
        let (mut keys, mut ranked) = (Monomials::new(packing.words() + 1, control), control.buf());
        let mut signature = control.filled(packing.words(), 0)?;
        for row in matrix.rows.iter_mut().chain(matrix.reducers.iter_mut()) {
            pace.tick(32)?;
            let lead = columns.monomial(row.lead);
            if self.basis.signature_degree(row.polynomial, lead) == Some(degree)
                && let Some(index) = self.basis.signature(row.polynomial, lead, &mut signature)
            {
                let id = keys.push_words(packing.key(&signature).chain([index.into()]))?;
                ranked.push((keys[id][1], id, &mut row.rank))?;
            }
        }
        control.sort(&mut ranked, &|a, b| a.0.cmp(&b.0).then_with(|| keys[a.1].cmp(&keys[b.1])))?;
        for (equals, rank) in ranked.chunk_by_mut(|a, b| a.0 == b.0 && keys[a.1] == keys[b.1]).zip(1..) {
            equals.iter_mut().for_each(|entry| *entry.2 = rank);
        }
        Ok(())
    }

    /// Sets up one matrix with a row for each signature of this degree that passes the criteria.
    pub fn prepare(&self, degree: u64, workspace: &Workspace) -> Result<Round> {
        let (store, mut counts) = (&workspace.store, Counts::default());
        let mut rows = self.queue.select(degree, &self.basis, &mut counts, store, workspace.control)?;
        for &generator in self.generators.iter().filter(|&&generator| store.degree(generator) == degree) {
            rows.leads.push(&store.leads[generator])?;
            rows.polynomials.push(generator)?;
        }
        if rows.polynomials.is_empty() {
            return Ok(Round { degree, counts, matrix: None });
        }
        let multiples = || rows.polynomials.iter().copied().zip(rows.leads.iter());
        let least_row = || multiples().min_by(|&a, &b| self.basis.compare(a, b)).expect("there is a row");
        let least = LazyCell::new(least_row);
        let (mut matrix, columns) = workspace.preprocess(
            |matrix| multiples().try_for_each(|(row, lead)| matrix.add_row(row, Some(lead))),
            Choice {
                reducer: &|monomial| self.basis.choose(monomial, degree),
                serves_all: &|polynomial, monomial| {
                    self.basis.signature_degree(polynomial, monomial) != Some(degree)
                        || self.basis.compare((polynomial, monomial), *least).is_lt()
                },
            },
        )?;
        self.rank(&mut matrix, &columns, degree, workspace)?;
        Ok(Round { degree, counts, matrix: Some((matrix, columns)) })
    }

    /// Reduces a round's rows, and takes in what comes of them.
    pub fn finish(&mut self, round: Round, workspace: &mut Workspace) -> Result<Counts> {
        let (Round { degree, mut counts, matrix }, control) = (round, workspace.control);
        let (packing, width) = (workspace.store.packing.clone(), workspace.store.packing.words());
        self.queue.remove(degree);
        self.generators.retain(|&generator| workspace.store.degree(generator) != degree);
        if let Some((matrix, columns)) = matrix {
            let scratch = Mutex::new(control.filled(2 * width, 0)?);
            let admits = |row: &Row| {
                let (lead, mut scratch) = (columns.monomial(row.lead), lock(&scratch));
                let (signature, scratch) = scratch.split_at_mut(width);
                self.basis.signature(row.polynomial, lead, signature).is_some_and(|index| {
                    packing.check(signature).is_ok()
                        && self.basis.criterion(signature, index, lead, scratch).is_none()
                })
            };
            let made =
                workspace.eliminate(matrix, &columns, Mode::Ranked { admits: &admits }, &mut counts)?;
            let (store, mut signature) = (&workspace.store, control.filled(width, 0)?);
            let outcomes = made
                .zeros
                .iter()
                .map(|row| (None, row))
                .chain(made.polynomials.iter().rev().map(|(new, row)| (Some(*new), row)));
            for (polynomial, row) in outcomes {
                let index = self
                    .basis
                    .signature(row.polynomial, columns.monomial(row.lead), &mut signature)
                    .unwrap_or_default();
                let Some(polynomial) = polynomial else {
                    self.basis.push_syzygy(&signature, index)?;
                    continue;
                };
                self.basis.push(polynomial, &signature, index, store)?;
                self.queue.update(&self.basis, store, control)?;
                workspace.spend(u64::from(self.basis.divisors.len()) / 2);
                self.is_unit |= store.degree(polynomial) == 0;
            }
            counts[Counter::Polynomials] = made.polynomials.len() as u64;
            counts[Counter::ZeroReductions] = made.zeros.len() as u64;
        }
        counts[Counter::Degree] = degree;
        counts[Counter::BasisSize] = self.basis.divisors.len().into();
        Ok(counts)
    }

    /// How many different degrees the waiting generators have.
    pub fn degrees(&self, store: &Store) -> usize {
        self.generators.chunk_by(|&a, &b| store.degree(a) == store.degree(b)).count()
    }

    /// Whether one polynomial in fifty has a lower degree than its signature.
    pub fn has_fallen(&self) -> bool {
        50 * self.basis.falls.iter().filter(|&&fall| fall > 0).count() >= self.basis.falls.len()
    }

    pub fn basis(&self) -> &[u32] {
        &self.basis.divisors.polynomials
    }

    pub fn remains(&self, workspace: &Workspace) -> Result<Remains> {
        let degree = self.next_degree(&workspace.store).and_then(|next| next.checked_sub(1));
        let (mut partial, mut generators) =
            (workspace.control.buf(), workspace.control.collect(self.generators.iter().copied())?);
        for (&polynomial, &fall) in self.basis().iter().zip(self.basis.falls.iter()) {
            if fall > 0 { generators.push(polynomial) } else { partial.push(polynomial) }?;
        }
        Ok(Remains { partial, degree, generators })
    }
}
