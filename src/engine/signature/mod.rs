//! The signature step: from a reduced basis and further generators to a Gröbner basis of them all.
//!
//! This is the paper's INCREMENTAL_BASIS. It works in rounds, one for each degree of signatures:
//!
//! | In a round | The paper's name | Here |
//! |---|---|---|
//! | Take the pairs of the lowest degree, and drop those that a criterion removes | COMPUTE_SPOLS | `Queue::select`, `criteria` |
//! | Find reducers for their terms | FIND_REDUCTOR | `SignatureBasis::choose` |
//! | Reduce each only by smaller signatures | REDUCTION, TOP_REDUCTION | `rank`, then [`Mode::Ranked`] |
//! | Add what remains to the basis and the rules | ADD_RULE | `SignatureBasis::push` |
//! | Make its pairs | CRITICAL_PAIR | `Queue::update` |
//!
//! It departs from the paper as follows.
//!
//! - All S-polynomials of a round are reduced as one matrix.
//! - Rounds go by the degree of the signature, so the generators need not be homogeneous.
//! - A step may add several generators.
//! - Of the multiples with one signature, the one with the least lead rewrites the others, not the newest.
//! - The criteria judge only the larger half of a pair, and do not judge reducers. Any multiple of smaller signature
//!   may reduce a row.
//!
//! docs/algorithm.md shows that with these changes the step still gives a Gröbner basis, and that it terminates.
//!
//! Between rounds, every signature of a lower degree than the next round's has been dealt with.

mod basis;
mod colon;
mod criteria;
mod labels;
mod pairs;

use super::extent::Extent;
use super::f4;
use super::way::{Backlog, Progress, Turn, Way};
use crate::control::{Buf, Control, Counter, Counts, Work, WorkLimit, lock};
use crate::error::Result;
use crate::matrix::{
    Choice, Columns, Made, Matrix, Mode, PolyId, Preprocessing, Rank, Row, Store, Workspace,
};
use crate::poly::{MonomialId, Monomials};
use basis::SignatureBasis;
use criteria::{Signature, Verdict};
use labels::Multiple;
use pairs::{Queue, Rows};
use std::cell::LazyCell;
use std::sync::Mutex;

pub(super) struct Step {
    basis: SignatureBasis,
    queue: Queue,
    /// The generators that have not been reduced yet, by increasing degree.
    generators: Buf<PolyId>,
    extent: Extent,
    /// The generator's number in the statistics.
    iteration: u64,
    has_enough: bool,
    /// A round is two pieces of work, so that the race can see its matrix before paying for the elimination.
    prepared: Option<Round>,
    /// That of the latest round that had a matrix.
    last_cost: RoundCost,
}

/// Where the work of a round went.
#[derive(Clone, Copy, Default)]
pub(super) struct RoundCost {
    pub pairs: u64,
    /// The pairs that passed the criteria.
    pub rows: u64,
    pub on_pairs: Work,
    pub on_matrix: Work,
}

impl RoundCost {
    pub fn total(&self) -> Work {
        self.on_pairs + self.on_matrix
    }
}

/// The work of one degree, before its elimination.
struct Round {
    degree: u64,
    counts: Counts,
    cost: RoundCost,
    matrix: Matrix,
    columns: Columns,
}

fn multiple_of<'a>(row: &Row, columns: &'a Columns) -> Multiple<'a> {
    Multiple {
        polynomial: row.polynomial,
        lead: columns.monomial(row.leading_column()),
    }
}

impl Step {
    /// The generators are by increasing degree.
    pub fn new<C>(
        reduced: &[PolyId],
        generators: &[PolyId],
        iteration: u64,
        extent: Extent,
        workspace: &Workspace<C>,
    ) -> Result<Self> {
        let control = workspace.control;
        let basis = SignatureBasis::new(reduced, generators, &workspace.store, control)?;
        Ok(Self {
            queue: Queue::new(&basis, control)?,
            basis,
            generators: control.collect(generators.iter().copied())?,
            extent,
            iteration,
            has_enough: false,
            prepared: None,
            last_cost: RoundCost::default(),
        })
    }

    fn next_degree(&self, store: &Store) -> Option<u64> {
        let of_generator = self
            .generators
            .first()
            .map(|&generator| store.degree(generator));
        let lowest = of_generator
            .into_iter()
            .chain(self.queue.lowest_degree())
            .min();
        lowest.filter(|_| !self.has_enough)
    }

    /// Ranks the rows and reducers by signature. Reducers whose signature has a lower degree stay free for all.
    fn rank(
        &self,
        matrix: &mut Matrix,
        columns: &Columns,
        degree: u64,
        control: &Control,
    ) -> Result<()> {
        struct Ranked<'a> {
            /// All keys start with the degree, so their second word mostly decides.
            second_word: u64,
            key: MonomialId,
            rank: &'a mut Rank,
        }

        let labels = &self.basis.labels;
        let mut keys: Monomials = Monomials::new(self.basis.packing.words() + 1, control);
        let mut ranked = control.buf();
        let mut pace = control.pace();
        for row in matrix.rows.iter_mut().chain(matrix.reducers.iter_mut()) {
            pace.tick(32)?;
            let multiple = multiple_of(row, columns);
            if labels.degree(multiple) == Some(degree) {
                let key = keys.push_words(labels.key(multiple))?;
                ranked.push(Ranked {
                    second_word: keys[key][1],
                    key,
                    rank: &mut row.rank,
                })?;
            }
        }
        let compare = |a: &Ranked, b: &Ranked| {
            a.second_word
                .cmp(&b.second_word)
                .then_with(|| keys[a.key].cmp(&keys[b.key]))
        };
        control.sort_inlined(&mut ranked, &compare)?;
        let mut rank = Rank::FIRST;
        for equals in ranked.chunk_by_mut(|a, b| compare(a, b).is_eq()) {
            for entry in equals {
                *entry.rank = rank;
            }
            rank = rank.next();
        }
        Ok(())
    }

    /// A row for each signature of this degree that passes the criteria.
    fn select(
        &self,
        degree: u64,
        store: &Store,
        counts: &mut Counts,
        control: &Control,
    ) -> Result<Rows> {
        let mut rows = self.queue.select(degree, &self.basis, counts, control)?;
        for &polynomial in self
            .generators
            .iter()
            .take_while(|&&generator| store.degree(generator) == degree)
        {
            rows.push(Multiple {
                polynomial,
                lead: &store.leads[polynomial],
            })?;
        }
        Ok(rows)
    }

    fn preprocess<C>(
        &self,
        rows: &Rows,
        degree: u64,
        workspace: &Workspace<C>,
        limit: WorkLimit,
    ) -> Result<(Matrix, Columns)> {
        let labels = &self.basis.labels;
        let add_rows = |matrix: &mut Preprocessing| {
            for row in rows.iter() {
                matrix.add_row(row.polynomial, row.lead)?;
            }
            Ok(())
        };
        let least_row = || {
            rows.iter()
                .min_by(|&a, &b| labels.key(a).cmp(labels.key(b)))
                .expect("there is a row")
        };
        let least_row = LazyCell::new(least_row);
        let choice = Choice {
            reducer: &|monomial| self.basis.choose(monomial, degree),
            serves_all: &|polynomial, lead| {
                let reducer = Multiple { polynomial, lead };
                labels.degree(reducer) != Some(degree)
                    || labels.key(reducer).lt(labels.key(*least_row))
            },
        };
        let (mut matrix, columns) = workspace.preprocess(add_rows, choice, limit)?;
        self.rank(&mut matrix, &columns, degree, workspace.control)?;
        Ok((matrix, columns))
    }

    /// Reduces each row by smaller signatures only. A reducer whose column is taken by a row of smaller signature
    /// forms an S-polynomial with it, and is reduced too if it passes the criteria.
    fn reduce<C>(
        &self,
        matrix: Matrix,
        columns: &Columns,
        workspace: &mut Workspace<C>,
        limit: WorkLimit,
        counts: &mut Counts,
    ) -> Result<Made> {
        let basis = &self.basis;
        let width = basis.packing.words();
        let room = Mutex::new(workspace.control.filled(2 * width, 0)?);
        let admits = |reducer: &Row| {
            let multiple = multiple_of(reducer, columns);
            let mut room = lock(&room);
            let (monomial, scratch) = room.split_at_mut(width);
            let Some(component) = basis.labels.signature(multiple, monomial) else {
                return false;
            };
            // A signature that overflows comes back as a pair, and widens the exponents then.
            basis.packing.check(monomial).is_ok()
                && basis.verdict(
                    Signature {
                        monomial,
                        component,
                    },
                    multiple.lead,
                    scratch,
                ) == Verdict::Needed
        };
        workspace.eliminate(
            matrix,
            columns,
            Mode::Ranked { admits: &admits },
            limit,
            counts,
        )
    }

    /// Takes in the syzygies and the polynomials that came of a matrix.
    fn take_in(
        &mut self,
        made: &Made,
        columns: &Columns,
        store: &Store,
        control: &Control,
    ) -> Result<()> {
        const LABELLED: &str = "a row has a signature";
        let mut signature = control.filled(store.packing.words(), 0)?;
        let mut pace = control.pace();
        for row in made.zeros.iter() {
            pace.tick(64 + 4 * store.packing.variables())?;
            let component = self
                .basis
                .labels
                .signature(multiple_of(row, columns), &mut signature)
                .expect(LABELLED);
            self.basis.push_syzygy(&signature, component)?;
        }
        // Larger leads go in first. Any sequence is correct, and this one decides which reducers are the oldest.
        for &(polynomial, row) in made.polynomials.iter().rev() {
            let component = self
                .basis
                .labels
                .signature(multiple_of(&row, columns), &mut signature)
                .expect(LABELLED);
            self.basis.push(polynomial, &signature, component, store)?;
            self.queue.update(&self.basis, control)?;
            self.has_enough |= self.extent.is_reached_by(&self.basis.reducers);
        }
        Ok(())
    }

    /// Forgets the pairs and generators of a round that can no longer be abandoned.
    fn remove_degree(&mut self, degree: u64, store: &Store) {
        self.queue.remove_up_to(degree);
        self.generators
            .retain(|&generator| store.degree(generator) != degree);
    }

    fn record(
        &self,
        degree: u64,
        mut counts: Counts,
        turn: &mut Turn,
        control: &Control,
    ) -> Result<()> {
        counts[Counter::Generator] = self.iteration;
        counts[Counter::Degree] = degree;
        counts[Counter::BasisSize] = self.basis.reducers.len() as u64;
        turn.log.record(counts, control)
    }

    fn begin_round<C>(
        &mut self,
        degree: u64,
        workspace: &Workspace<C>,
        turn: &mut Turn,
    ) -> Result<()> {
        let Workspace { store, control, .. } = workspace;
        let mut counts = Counts::default();
        let start = control.work();
        let rows = control.within(turn.limit, || {
            self.select(degree, store, &mut counts, control)
        })?;
        if rows.iter().next().is_none() {
            self.remove_degree(degree, store);
            return self.record(degree, counts, turn, control);
        }
        let selected = control.work();
        let (matrix, columns) = self.preprocess(&rows, degree, workspace, turn.limit)?;
        let cost = RoundCost {
            pairs: counts[Counter::Pairs],
            rows: matrix.rows.len() as u64,
            on_pairs: selected - start,
            on_matrix: control.work() - selected,
        };
        self.prepared = Some(Round {
            degree,
            counts,
            cost,
            matrix,
            columns,
        });
        Ok(())
    }

    fn end_round<C>(
        &mut self,
        round: Round,
        workspace: &mut Workspace<C>,
        turn: &mut Turn,
    ) -> Result<()> {
        let Round {
            degree,
            mut counts,
            mut cost,
            matrix,
            columns,
        } = round;
        let control = workspace.control;
        let start = control.work();
        let made = self.reduce(matrix, &columns, workspace, turn.limit, &mut counts)?;
        let reduced = control.work();
        self.remove_degree(degree, &workspace.store);
        self.take_in(&made, &columns, &workspace.store, control)?;
        cost.on_matrix += reduced - start;
        cost.on_pairs += control.work() - reduced;
        self.last_cost = cost;
        counts[Counter::Polynomials] = made.polynomials.len() as u64;
        counts[Counter::ZeroReductions] = made.zeros.len() as u64;
        self.record(degree, counts, turn, control)
    }
}

impl<C> Way<Workspace<'_, C>> for Step {
    /// A Gröbner basis, not reduced.
    type Output = Buf<PolyId>;

    fn advance(
        &mut self,
        workspace: &mut Workspace<C>,
        turn: &mut Turn,
    ) -> Result<Progress<Buf<PolyId>>> {
        if let Some(round) = self.prepared.take() {
            self.end_round(round, workspace, turn)?;
            return Ok(Progress::Unfinished);
        }
        let Some(degree) = self
            .next_degree(&workspace.store)
            .filter(|&degree| self.extent.bound.admits(degree))
        else {
            return Ok(Progress::Finished(self.basis.reducers.polynomials.take()));
        };
        self.begin_round(degree, workspace, turn)?;
        Ok(Progress::Unfinished)
    }

    fn backlog(&self, _: &Workspace<C>) -> Backlog {
        self.queue.backlog()
    }
}

/// What the race asks of a step.
impl Step {
    pub fn polynomials(&self) -> &[PolyId] {
        &self.basis.reducers.polynomials
    }

    pub fn waiting_generators(&self) -> &[PolyId] {
        &self.generators
    }

    /// How many members have a lower degree than their signature.
    pub fn fallen(&self) -> usize {
        self.basis.falls.iter().filter(|&&fall| fall > 0).count()
    }

    pub fn last_cost(&self) -> RoundCost {
        self.last_cost
    }

    /// The matrix that the next piece of work will reduce.
    pub fn prepared_matrix(&self) -> Option<&Matrix> {
        self.prepared.as_ref().map(|round| &round.matrix)
    }

    /// What F4 can take over, with some `later` generators.
    ///
    /// The members whose degree is that of their signature are what F4 would have found itself, and their pairs
    /// are done up to the last finished degree. Those that have fallen count as generators.
    pub fn start_for_f4(
        &self,
        later: &[PolyId],
        store: &Store,
        control: &Control,
    ) -> Result<f4::Start> {
        let mut partial = control.buf();
        let mut generators = control.collect(self.generators.iter().chain(later).copied())?;
        for (member, &polynomial) in self.basis.reducers.polynomials.entries() {
            if self.basis.falls[member] > 0 {
                generators.push(polynomial)?;
            } else {
                partial.push(polynomial)?;
            }
        }
        Ok(f4::Start {
            partial,
            complete: control.collect(self.polynomials()[..self.basis.old].iter().copied())?,
            done_up_to: self.next_degree(store).and_then(|next| next.checked_sub(1)),
            generators,
        })
    }
}
