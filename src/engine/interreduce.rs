//! From a Gröbner basis to the reduced one.

use super::DegreeBound;
use super::reducers::Reducers;
use super::way::{Backlog, Progress, Turn, Way};
use crate::control::{Buf, Control, Counts};
use crate::error::Result;
use crate::index::IdVec;
use crate::matrix::{Choice, Mode, PolyId, Preprocessing, Store, SupportId, Workspace};
use crate::poly::{Member, MonomialId};

/// A matrix takes further degrees until it has this many rows.
const ROWS: usize = 32;

/// Some polynomials, split by whether the lead of another divides theirs.
pub(crate) struct Minimal {
    /// By increasing lead.
    pub basis: Reducers,
    pub redundant: Buf<PolyId>,
}

impl Minimal {
    pub fn new(polynomials: &[PolyId], store: &Store, control: &Control) -> Result<Self> {
        let mut sorted = control.collect(polynomials.iter().copied())?;
        control.sort(&mut sorted, &|&a, &b| {
            store
                .packing
                .compare(&store.leads[a], &store.leads[b])
                .then(a.cmp(&b))
        })?;
        let mut basis = Reducers::new(&store.packing, control);
        let mut redundant = control.buf();
        let mut pace = control.pace();
        for &polynomial in sorted.iter() {
            pace.tick(2 * basis.leads.query_cost())?;
            if basis.leads.has_divisor(&store.leads[polynomial]) {
                redundant.push(polynomial)?;
            } else {
                basis.push_stored(polynomial, store)?;
            }
        }
        Ok(Self { basis, redundant })
    }
}

/// The members whose tails have a place for a reducible monomial.
fn unreduced(basis: &Reducers, store: &Store, control: &Control) -> Result<Buf<Member>> {
    let mut is_reducible: IdVec<MonomialId, Option<bool>> =
        control.filled(store.monomials().len(), None)?.into();
    // By support, how many of its first monomials are known to be standard.
    let mut standard: IdVec<SupportId, usize> = control.filled(store.support_count(), 0)?.into();
    let mut members = control.buf();
    let mut pace = control.pace();
    for (member, &polynomial) in basis.polynomials.entries() {
        let standard = &mut standard[store.support_of(polynomial)];
        for &monomial in store.tail(polynomial).iter().skip(*standard) {
            let answer = &mut is_reducible[monomial];
            pace.tick(if answer.is_some() {
                2
            } else {
                basis.leads.query_cost()
            })?;
            if *answer.get_or_insert_with(|| basis.leads.has_divisor(&store.monomials()[monomial]))
            {
                members.push(member)?;
                break;
            }
            *standard += 1;
        }
    }
    Ok(members)
}

/// What becomes of a polynomial that has been replaced by its reduced form.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Replaced {
    Released,
    /// Another way still uses it.
    Kept,
}

/// Reduces the tails of a minimal basis, lowest first, so that the reducers are mostly reduced themselves.
pub(super) struct Interreduction {
    basis: Reducers,
    /// The members to reduce, of which the first `done` have been.
    unreduced: Buf<Member>,
    done: usize,
    replaced: Replaced,
    counts: Counts,
    /// The generator that this closes in the statistics.
    generator: u64,
}

impl Interreduction {
    /// Of a Gröbner basis that no other way uses. Polynomials past the bound are left out.
    pub fn new<C>(
        basis: &[PolyId],
        bound: DegreeBound,
        workspace: &mut Workspace<C>,
    ) -> Result<Self> {
        let control = workspace.control;
        let is_within = |&polynomial: &PolyId| bound.admits(workspace.store.degree(polynomial));
        let within = control.collect(basis.iter().copied().filter(is_within))?;
        let minimal = Minimal::new(&within, &workspace.store, control)?;
        for &polynomial in minimal.redundant.iter() {
            workspace.release(polynomial);
        }
        Ok(Self {
            replaced: Replaced::Released,
            ..Self::of_shared(minimal.basis, workspace)?
        })
    }

    /// Of minimal polynomials that another way goes on using.
    pub fn of_shared<C>(basis: Reducers, workspace: &Workspace<C>) -> Result<Self> {
        Ok(Self {
            unreduced: unreduced(&basis, &workspace.store, workspace.control)?,
            basis,
            done: 0,
            replaced: Replaced::Kept,
            counts: Counts::default(),
            generator: 0,
        })
    }

    /// Makes this the close of a generator in the statistics.
    pub fn closing(self, generator: u64) -> Self {
        Self { generator, ..self }
    }

    /// How many of the members that are left go into the next matrix.
    fn next_count(&self, store: &Store) -> usize {
        // Without a degree to bound them, the multiples of one unreduced tail can swamp a matrix.
        if !store.packing.is_graded() {
            return 1;
        }
        let left = &self.unreduced[self.done..];
        let degree = |index: usize| store.degree(self.basis.polynomials[left[index]]);
        (ROWS..left.len())
            .find(|&count| degree(count) != degree(count - 1))
            .unwrap_or(left.len())
    }

    fn reduce_next<C>(&mut self, workspace: &mut Workspace<C>, turn: &Turn) -> Result<()> {
        let store = &workspace.store;
        let members = &self.unreduced[self.done..][..self.next_count(store)];
        let add_rows = |matrix: &mut Preprocessing| {
            for &member in members {
                matrix.add_row(self.basis.polynomials[member], self.basis.lead(member))?;
            }
            Ok(())
        };
        let choice = Choice {
            reducer: &|monomial| self.basis.choose(monomial),
            // A row keeps its own lead.
            serves_all: &|polynomial, monomial| store.leads[polynomial] != *monomial,
        };
        let (matrix, columns) = workspace.preprocess(add_rows, choice, turn.limit)?;
        let made =
            workspace.eliminate(matrix, &columns, Mode::Tails, turn.limit, &mut self.counts)?;
        for (&member, &(reduced, _)) in members.iter().zip(made.polynomials.iter()) {
            let old = std::mem::replace(&mut self.basis.polynomials[member], reduced);
            if self.replaced == Replaced::Released {
                workspace.release(old);
            }
        }
        self.done += members.len();
        Ok(())
    }
}

impl<C> Way<Workspace<'_, C>> for Interreduction {
    /// The reduced polynomials, by increasing lead.
    type Output = Buf<PolyId>;

    fn advance(
        &mut self,
        workspace: &mut Workspace<C>,
        turn: &mut Turn,
    ) -> Result<Progress<Buf<PolyId>>> {
        if self.done < self.unreduced.len() {
            self.reduce_next(workspace, turn)?;
            return Ok(Progress::Unfinished);
        }
        if self.basis.len() > 0 {
            turn.log.close(
                self.counts,
                self.generator,
                self.basis.len(),
                workspace.control,
            )?;
        }
        Ok(Progress::Finished(self.basis.polynomials.take()))
    }

    fn backlog(&self, _: &Workspace<C>) -> Backlog {
        Backlog {
            done: self.done as u64,
            waiting: (self.unreduced.len() - self.done) as u64,
            degree: None,
        }
    }
}
