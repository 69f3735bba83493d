//! Faugère's F4, for the inputs on which signatures lose.
//!
//! Each round takes all critical pairs of the lowest degree, and the generators of that degree, as the rows of one
//! matrix. The nonzero rows of its reduced echelon form join the basis. At the end the basis is interreduced.

mod selection;

pub(crate) use selection::{Difference, Selection};

use super::extent::Extent;
use super::interreduce::{Interreduction, Minimal};
use super::pairs::{DegreeQueue, Need, Pairs};
use super::reducers::Reducers;
use super::way::{Backlog, Progress, Turn, Way};
use crate::control::{Buf, Counter, Counts, Log, WorkLimit};
use crate::error::Result;
use crate::index::IdVec;
use crate::matrix::{Choice, Made, Mode, PolyId, Preprocessing, Store, Workspace};
use crate::poly::hilbert::WrappedNumerator;

/// A round is barren if fewer than one row in so many gives a polynomial.
const BARREN: u64 = 32;
/// After a barren round, one matrix takes up to so many further degrees, while they have so many pairs at most.
const MERGED_DEGREES: u64 = 2;
const MERGED_PAIRS: usize = 128;

/// If the Hilbert series shows at most so many leads to be missing, a round first tries just that many rows. Those
/// of the least lcms mostly give them, and need far fewer reducers than the rest.
const FEW_MISSING: usize = 8;

/// Once a polynomial has fallen in degree, a round takes only so many of a multitude of pairs, since the next fall
/// may make the others needless. The slices grow by this factor while nothing falls.
const FIRST_SLICE: usize = 1024;
const SLICE_GROWTH: usize = 4;

/// When a round is over.
#[derive(Clone, Copy)]
enum Goal {
    AllRows,
    /// Once it has so many new polynomials.
    Enough(usize),
    /// After so many rows. Unless each gives a polynomial, the degree has another round.
    FirstRows(usize),
    /// After so many of the degree's pairs.
    Slice(usize),
}

/// What F4 starts from.
pub(super) struct Start {
    /// Polynomials that become the basis at once.
    pub partial: Buf<PolyId>,
    /// Those of them that are a Gröbner basis, so that their pairs with each other are done.
    pub complete: Buf<PolyId>,
    /// All pairs of the partial basis are done up to this degree.
    pub done_up_to: Option<u64>,
    /// Polynomials that wait for the round of their degree.
    pub generators: Buf<PolyId>,
}

/// Whether the tails of the partial basis are reduced before the first round.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Tails {
    Reduce,
    Leave,
}

pub(super) struct F4 {
    basis: Reducers,
    pairs: Pairs,
    /// By sugar.
    generators: DegreeQueue<PolyId>,
    extent: Extent,
    was_barren: bool,
    /// The pairs of the next slice, once a polynomial has fallen.
    slice: Option<usize>,
    /// The degree of the latest round.
    last_degree: Option<u64>,
    /// There once the basis is complete.
    closing: Option<Interreduction>,
}

/// The highest degree of a term.
fn sugar(polynomial: PolyId, store: &Store) -> u64 {
    let tail = if store.packing.is_graded() {
        &[]
    } else {
        store.tail(polynomial)
    };
    let degrees = tail
        .iter()
        .map(|&monomial| store.packing.degree(&store.monomials()[monomial]));
    degrees.fold(store.packing.sugar(&store.leads[polynomial]), u64::max)
}

impl F4 {
    pub fn new<C>(
        start: Start,
        tails: Tails,
        hilbert: Option<&WrappedNumerator>,
        extent: Extent,
        workspace: &mut Workspace<C>,
        log: &mut Log,
    ) -> Result<Self> {
        let control = workspace.control;
        let minimal = Minimal::new(&start.partial, &workspace.store, control)?;
        let partial = match tails {
            Tails::Reduce => {
                Interreduction::of_shared(minimal.basis, workspace)?.finish(workspace, log)?
            }
            Tails::Leave => minimal.basis.polynomials.into_buf(),
        };

        let store = &workspace.store;
        let is_done_by = |degree: u64| start.done_up_to.is_some_and(|done| degree <= done);
        let mut is_complete: IdVec<PolyId, bool> = control.filled(store.len(), false)?.into();
        for &polynomial in start.complete.iter() {
            is_complete[polynomial] = true;
        }
        let mut basis = Reducers::new(&store.packing, control);
        let mut pairs = Pairs::new(&store.packing, hilbert, control)?;
        for &newer in partial.iter() {
            let is_done = |&older: &PolyId, degree| {
                (is_complete[older] && is_complete[newer]) || is_done_by(degree)
            };
            basis.push_stored(newer, store)?;
            pairs.update(&mut basis, sugar(newer, store), is_done, control)?;
        }

        // The pair of a redundant member with its divisor has the member's own degree.
        let redundant = minimal
            .redundant
            .iter()
            .filter(|&&polynomial| !is_done_by(store.degree(polynomial)));
        let mut generators = DegreeQueue::new(control);
        for &polynomial in start.generators.iter().chain(redundant) {
            generators.push(sugar(polynomial, store), polynomial, control)?;
        }
        Ok(Self {
            basis,
            pairs,
            generators,
            extent,
            was_barren: false,
            slice: None,
            last_degree: None,
            closing: None,
        })
    }

    /// Whether it has begun to interreduce, which frees polynomials that another way may have shared.
    pub fn is_closing(&self) -> bool {
        self.closing.is_some()
    }

    fn lowest_degree(&self) -> Option<u64> {
        self.generators
            .lowest_degree()
            .into_iter()
            .chain(self.pairs.pending.lowest_degree())
            .min()
    }

    fn reduce<C>(
        &self,
        selection: &Selection,
        degree: u64,
        mode: Mode,
        workspace: &mut Workspace<C>,
        limit: WorkLimit,
        counts: &mut Counts,
    ) -> Result<Made> {
        let add_rows = |matrix: &mut Preprocessing| {
            selection.add_to(matrix, &self.basis)?;
            for &generator in self.generators.up_to(degree) {
                matrix.add_row(generator, &workspace.store.leads[generator])?;
            }
            Ok(())
        };
        let basis = &self.basis;
        let choice = Choice {
            reducer: &|monomial| basis.choose(monomial),
            serves_all: &|_, _| true,
        };
        let (matrix, columns) = workspace.preprocess(add_rows, choice, limit)?;
        workspace.eliminate(matrix, &columns, mode, limit, counts)
    }

    /// Treats the pairs and generators up to a degree.
    fn round<C>(
        &mut self,
        degree: u64,
        goal: Goal,
        workspace: &mut Workspace<C>,
        limit: WorkLimit,
    ) -> Result<Counts> {
        let control = workspace.control;
        let slice = match goal {
            Goal::Slice(count) => Some(count),
            _ => None,
        };
        let mut selection = control.within(limit, || {
            Selection::new(&self.pairs, degree, slice, &self.basis, control)
        })?;
        let generators = self.generators.count_up_to(degree);
        let rows = (selection.rows() + generators) as u64;
        let enough = match goal {
            Goal::AllRows | Goal::Slice(_) => None,
            Goal::Enough(count) => Some(count),
            Goal::FirstRows(count) => {
                selection.truncate(count);
                Some(count)
            }
        };
        let mut counts = Counts::default();
        let mut new = control.buf();
        if rows > 0 && enough != Some(0) {
            let made = self.reduce(
                &selection,
                degree,
                Mode::Echelon { enough },
                workspace,
                limit,
                &mut counts,
            )?;
            new.extend(made.polynomials.iter().map(|&(polynomial, _)| polynomial))?;
            counts[Counter::Polynomials] = new.len() as u64;
            counts[Counter::ZeroReductions] = made.zeros.len() as u64;
        }

        // The round can no longer be abandoned.
        self.last_degree = Some(degree);
        if !matches!(goal, Goal::FirstRows(count) if new.len() < count) {
            match goal {
                Goal::Slice(count) => {
                    self.pairs.pending.remove_first(count);
                    self.slice = Some(count * SLICE_GROWTH);
                }
                _ => self.pairs.pending.remove_up_to(degree),
            }
            self.generators.remove_up_to(degree);
            let skipped = rows - counts[Counter::Polynomials] - counts[Counter::ZeroReductions];
            counts[Counter::Pairs] = selection.pairs + generators as u64;
            counts[Counter::BuchbergerCriteria] = selection.chained + skipped;
        }
        // One new lead may divide another, and must then come after it.
        if new
            .iter()
            .any(|&polynomial| workspace.store.degree(polynomial) != degree)
        {
            new.reverse();
            // Under other orders the degree of a lead says nothing, and merged degrees are no fall.
            if workspace.store.packing.is_graded() && !self.was_barren {
                self.slice = Some(FIRST_SLICE);
            }
        }
        for &polynomial in new.iter() {
            self.basis.push_stored(polynomial, &workspace.store)?;
            // In a graded order, F4 does best to take the pairs of a member that has fallen at once.
            let store = &workspace.store;
            let sugar = if store.packing.is_graded() {
                sugar(polynomial, store)
            } else {
                degree
            };
            self.pairs
                .update(&mut self.basis, sugar, |_, _| false, control)?;
        }

        counts[Counter::Degree] = degree;
        counts[Counter::BasisSize] = self.basis.len() as u64;
        Ok(counts)
    }

    /// The highest degree for a round that starts at `lowest`. The last few pairs mostly reduce to zero, by the
    /// same reducers, so one matrix serves a few degrees.
    fn merged_degree(&self, lowest: u64) -> u64 {
        if !self.was_barren || !self.basis.leads.packing().is_graded() {
            return lowest;
        }
        let is_small = |&degree: &u64| {
            self.extent.bound.admits(degree)
                && self.pairs.pending.count_up_to(degree) <= MERGED_PAIRS
        };
        (lowest + 1..=lowest + MERGED_DEGREES)
            .take_while(is_small)
            .last()
            .unwrap_or(lowest)
    }

    /// Runs the next round, unless the basis is complete.
    fn next_round<C>(
        &mut self,
        workspace: &mut Workspace<C>,
        limit: WorkLimit,
    ) -> Result<Option<Counts>> {
        let is_reached = self.extent.is_reached_by(&self.basis);
        let Some(degree) = self
            .lowest_degree()
            .filter(|&degree| self.extent.bound.admits(degree) && !is_reached)
        else {
            return Ok(None);
        };
        let is_untouched =
            self.last_degree != Some(degree) && self.generators.count_up_to(degree) == 0;
        let (highest, goal) = match self.pairs.need(degree) {
            Need::Complete => return Ok(None),
            Need::Exactly(count @ 1..=FEW_MISSING) if is_untouched => {
                (degree, Goal::FirstRows(count))
            }
            Need::Exactly(count) => (degree, Goal::Enough(count)),
            Need::Unknown => match self.slice {
                Some(slice) if self.pairs.pending.count_up_to(degree) > SLICE_GROWTH * slice => {
                    (degree, Goal::Slice(slice))
                }
                _ => (self.merged_degree(degree), Goal::AllRows),
            },
        };
        let counts = self.round(highest, goal, workspace, limit)?;
        self.was_barren = BARREN * counts[Counter::Polynomials] < counts[Counter::ZeroReductions];
        Ok(Some(counts))
    }

    /// Whether everything reduces to zero.
    pub fn finds_nothing<C>(mut self, workspace: &mut Workspace<C>) -> Result<bool> {
        while let Some(degree) = self.lowest_degree() {
            if self.round(degree, Goal::Enough(1), workspace, WorkLimit::NONE)?
                [Counter::Polynomials]
                > 0
            {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

impl<C> Way<Workspace<'_, C>> for F4 {
    /// The reduced basis.
    type Output = Buf<PolyId>;

    fn advance(
        &mut self,
        workspace: &mut Workspace<C>,
        turn: &mut Turn,
    ) -> Result<Progress<Buf<PolyId>>> {
        if let Some(closing) = &mut self.closing {
            return closing.advance(workspace, turn);
        }
        match self.next_round(workspace, turn.limit)? {
            Some(counts) => turn.log.record(counts, workspace.control)?,
            None => {
                self.closing = Some(Interreduction::new(
                    &self.basis.polynomials,
                    self.extent.bound,
                    workspace,
                )?)
            }
        }
        Ok(Progress::Unfinished)
    }

    fn backlog(&self, workspace: &Workspace<C>) -> Backlog {
        match &self.closing {
            Some(closing) => closing.backlog(workspace),
            None => self.pairs.pending.backlog() + self.generators.backlog(),
        }
    }
}
