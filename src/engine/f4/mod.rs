//! Faugère's F4, for the inputs on which signatures lose.

mod pairs;

pub(crate) use pairs::Pairs;

use super::divisors::Divisors;
use super::interreduce::minimise;
use crate::control::{Buf, Counter, Counts};
use crate::error::Result;
use crate::matrix::{Choice, Mode, Store, Workspace};
use crate::poly::hilbert::Numerator;
use num_traits::ToPrimitive;

pub(super) struct F4 {
    pairs: Pairs,
    /// Polynomials that are not in the basis yet, each with its sugar.
    generators: Buf<(u64, u32)>,
    /// The lowest degree in which the leads last fell short of the Hilbert series, and by how many monomials.
    deficit: Option<(u64, usize)>,
    /// The work of the run when that was found.
    counted_at: u64,
    /// Whether nearly all rows of the last round reduced to zero.
    is_barren: bool,
}

/// What is known of the pairs among some polynomials.
#[derive(Clone, Copy)]
pub(super) struct Settled<'a> {
    /// Those of these polynomials, a Gröbner basis, are done.
    pub basis: &'a [u32],
    /// So are all up to this degree.
    pub degree: Option<u64>,
}

impl Settled<'_> {
    /// The minimal members of a partial basis. The others become `generators`, unless their pairs are done.
    pub fn minimise(
        self,
        partial: &[u32],
        generators: &mut Buf<u32>,
        workspace: &Workspace,
    ) -> Result<Divisors> {
        let (minimal, rest) = minimise(partial, &workspace.store, workspace.control)?;
        let is_open = |&polynomial: &u32| Some(workspace.store.degree(polynomial)) > self.degree;
        generators.extend(rest.iter().copied().filter(is_open)).map(|()| minimal)
    }
}

fn sugar(polynomial: u32, store: &Store) -> u64 {
    let tail = if store.packing.is_graded() { &[] } else { store.tail(polynomial) };
    tail.iter()
        .map(|&id| store.packing.degree(&store.dictionary.monomials[id]))
        .fold(store.degree(polynomial), u64::max)
}

impl F4 {
    /// Starts from polynomials of which no lead divides another, by increasing lead, and further generators.
    pub fn new(partial: &[u32], settled: Settled, generators: &[u32], workspace: &Workspace) -> Result<Self> {
        let Workspace { store, control, .. } = workspace;

        let mut known = control.filled(store.len() as usize, false)?;
        settled.basis.iter().for_each(|&polynomial| known[polynomial as usize] = true);
        let mut pairs = Pairs::new(store, control);
        for &newer in partial {
            let is_done = |older: u32, degree| {
                (known[older as usize] && known[newer as usize]) || Some(degree) <= settled.degree
            };
            pairs.insert(newer, sugar(newer, store), is_done, store, control)?;
        }
        let generators =
            control.collect(generators.iter().map(|&polynomial| (sugar(polynomial, store), polynomial)))?;
        Ok(Self { pairs, generators, deficit: None, counted_at: 0, is_barren: false })
    }

    fn next_degree(&self) -> Option<u64> {
        self.generators.iter().map(|generator| generator.0).chain(self.pairs.next_degree()).min()
    }

    /// Treats the pairs and generators up to a degree, until there are `enough` new polynomials.
    fn round(&mut self, degree: u64, enough: usize, workspace: &mut Workspace) -> Result<Counts> {
        let (store, control, mut counts) = (&workspace.store, workspace.control, Counts::default());
        let selection = self.pairs.select(degree, store, control)?;
        let generators =
            control.collect(self.generators.iter().filter(|entry| entry.0 <= degree).map(|entry| entry.1))?;
        self.generators.retain(|entry| entry.0 > degree);
        let rows = (selection.multiples.len() - selection.lcms.len() + generators.len()) as u64;
        if enough > 0 && rows > 0 {
            let (matrix, columns) = workspace.preprocess(
                |matrix| {
                    selection.add_to(matrix)?;
                    generators
                        .iter()
                        .try_for_each(|&generator| matrix.add_row(generator, Some(&store.leads[generator])))
                },
                Choice { reducer: &|monomial| self.pairs.basis.choose(monomial), serves_all: &|_, _| true },
            )?;
            let made = workspace.eliminate(matrix, &columns, Mode::Echelon { enough }, &mut counts)?;
            // One new lead may divide another, and must then come after it.
            let falls = made.polynomials.iter().any(|made| workspace.store.degree(made.0) != degree);
            for index in 0..made.polynomials.len() {
                let polynomial =
                    made.polynomials[if falls { made.polynomials.len() - 1 - index } else { index }].0;
                self.pairs.insert(polynomial, degree, |_, _| false, &workspace.store, control)?;
                workspace.spend(u64::from(self.pairs.basis.len()) / 2);
            }
            counts[Counter::Polynomials] = made.polynomials.len() as u64;
            counts[Counter::ZeroReductions] = made.zeros.len() as u64;
        }
        let skipped = rows - counts[Counter::Polynomials] - counts[Counter::ZeroReductions];
        counts[Counter::Degree] = degree;
        counts[Counter::Pairs] = selection.pairs + generators.len() as u64;
        counts[Counter::BuchbergerCriteria] = selection.removed + skipped;
        counts[Counter::BasisSize] = self.pairs.basis.len().into();
        Ok(counts)
    }

    fn deficit(&self, target: &Numerator, workspace: &Workspace) -> Result<Option<(u64, usize)>> {
        let packing = &workspace.store.packing;
        let leads = self.pairs.basis.leads.members.iter().map(|lead| packing.unpack(lead));
        let own = Numerator::of_monomials(leads, packing.grading(), workspace.control)?;
        let difference = own.first_difference(target, workspace.control)?;
        Ok(difference.map(|(degree, count)| (degree, count.to_usize().unwrap_or(usize::MAX))))
    }

    /// Treats the next degree, unless the basis is complete up to `max_degree`. For a homogeneous ideal whose
    /// Hilbert series is known, rows that can only reduce to zero are skipped (Traverso).
    pub fn advance(
        &mut self,
        max_degree: u64,
        hilbert: Option<&Numerator>,
        workspace: &mut Workspace,
    ) -> Result<Option<Counts>> {
        let is_unit = self.basis().last().is_some_and(|&newest| workspace.store.degree(newest) == 0);
        let Some(degree) = self.next_degree().filter(|&degree| degree <= max_degree && !is_unit) else {
            return Ok(None);
        };
        // A Hilbert series costs more than a small matrix, of which there may be thousands.
        let pays = || {
            self.pairs.count(degree) >= 32
                || workspace.spent() - self.counted_at >= 1000 * self.basis().len() as u64
        };
        if let Some(target) =
            hilbert.filter(|_| self.deficit.is_none_or(|(lowest, _)| lowest < degree) && pays())
        {
            (self.deficit, self.counted_at) = (self.deficit(target, workspace)?, workspace.spent());
            if self.deficit.is_none() {
                return Ok(None);
            }
        }
        let enough = match self.deficit {
            Some((lowest, count)) if lowest == degree => count,
            Some((lowest, _)) if lowest > degree => 0,
            _ => usize::MAX,
        };
        // The last few pairs mostly reduce to zero, by the same reducers, so one matrix serves a few degrees.
        let merges = self.is_barren && hilbert.is_none() && workspace.store.packing.is_graded();
        let higher = (degree + 1..=max_degree.min(degree + 2))
            .take_while(|&higher| merges && self.pairs.count(higher) <= 128);
        let counts = self.round(higher.last().unwrap_or(degree), enough, workspace)?;
        self.is_barren = 32 * counts[Counter::Polynomials] < counts[Counter::ZeroReductions];
        Ok(Some(counts))
    }

    pub fn basis(&self) -> &[u32] {
        &self.pairs.basis.polynomials
    }

    /// Whether everything reduces to zero.
    pub fn finds_nothing(mut self, workspace: &mut Workspace) -> Result<bool> {
        while let Some(degree) = self.next_degree() {
            if self.round(degree, 1, workspace)?[Counter::Polynomials] > 0 {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
