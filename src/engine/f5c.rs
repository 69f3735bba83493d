//! F5C: the main loop of Eder and Perry's *F5C: a variant of Faugère's F5 algorithm with reduced Gröbner bases*.
//!
//! This is their Algorithm 11, BASIS/C. In outline:
//!
//! ```text
//! sort F by increasing degree                                         sort_generators
//! B := {}
//! for each f in F:
//!     G_curr := INCREMENTAL_BASIS(f, B)        Algorithm 2            signature::Step
//!     if 1 is in G_curr: return {1}
//!     B := SETUP_REDUCED_BASIS(G_curr)         Algorithm 12           Interreduction
//! return B
//! ```
//!
//! Interreducing is all that SETUP_REDUCED_BASIS does here. The paper's Theorem 32 and Corollary 33 show that `B`
//! needs neither rewrite rules nor signatures.
//!
//! `G_curr` is a Gröbner basis because every S-polynomial is reduced without raising its signature, or is dropped by
//! one of two criteria. That is the paper's Theorem 21, and docs/algorithm.md carries it over to our form of the
//! step. Both criteria are in `signature/criteria.rs`:
//!
//! | Criterion | In the paper | Here |
//! |---|---|---|
//! | **Faugère's** | Definition 22, applied in CRITICAL_PAIR | `SignatureBasis::is_known_syzygy` |
//! | **Rewritten** | IS_REWRITABLE, applied in COMPUTE_SPOLS | `SignatureBasis::is_rewritable` |
//!
//! `crate::paper` has the algorithm exactly as printed, one polynomial at a time.

use super::extent::Extent;
use super::interreduce::Interreduction;
use super::signature::Step;
use super::way::{Backlog, Progress, Turn, Way};
use crate::control::{Buf, Control, Phase, boxed};
use crate::error::Result;
use crate::matrix::{PolyId, Store, Workspace};

/// How many generators one pass of the loop adds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Increment {
    /// As in the paper.
    OneGenerator,
    /// The loop runs once, which spares the bases of the ideals on the way.
    AllGenerators,
}

/// Where in the loop the algorithm is.
enum Line {
    IncrementalBasis(Box<Step>),
    SetupReducedBasis(Box<Interreduction>),
}

pub(super) struct F5c {
    /// The paper's `F`, of which the first `added` have been taken up.
    generators: Buf<PolyId>,
    added: usize,
    increment: Increment,
    extent: Extent,
    line: Line,
}

/// By increasing degree. Ties go by decreasing lead, against the paper: that takes several times less arithmetic.
pub(super) fn sort_generators(
    generators: &mut [PolyId],
    store: &Store,
    control: &Control,
) -> Result<()> {
    control.sort(generators, &|&a, &b| {
        let by_degree = store.degree(a).cmp(&store.degree(b));
        let by_lead = store.packing.compare(&store.leads[b], &store.leads[a]);
        let by_length = store.tail(a).len().cmp(&store.tail(b).len());
        by_degree.then(by_lead).then(by_length).then(a.cmp(&b))
    })
}

impl F5c {
    /// Adds sorted generators to a Gröbner basis, which may be empty.
    pub fn new<C>(
        basis: &[PolyId],
        generators: Buf<PolyId>,
        increment: Increment,
        extent: Extent,
        workspace: &mut Workspace<C>,
    ) -> Result<Self> {
        let line =
            Line::SetupReducedBasis(boxed(Interreduction::new(basis, extent.bound, workspace)?)?);
        Ok(Self {
            generators,
            added: 0,
            increment,
            extent,
            line,
        })
    }

    /// The step that is under way, and the generators that come after it.
    pub fn current_step(&self) -> Option<(&Step, &[PolyId])> {
        match &self.line {
            Line::IncrementalBasis(step) => Some((step, &self.generators[self.added..])),
            Line::SetupReducedBasis(_) => None,
        }
    }

    /// The paper's `i`, as the statistics give it.
    fn iteration(&self) -> u64 {
        match self.increment {
            Increment::OneGenerator => self.added as u64,
            Increment::AllGenerators => 0,
        }
    }
}

impl<C> Way<Workspace<'_, C>> for F5c {
    /// The reduced basis.
    type Output = Buf<PolyId>;

    fn advance(
        &mut self,
        workspace: &mut Workspace<C>,
        turn: &mut Turn,
    ) -> Result<Progress<Buf<PolyId>>> {
        match &mut self.line {
            Line::SetupReducedBasis(interreduction) => {
                let Progress::Finished(reduced) = interreduction.advance(workspace, turn)? else {
                    return Ok(Progress::Unfinished);
                };
                let is_unit = reduced
                    .first()
                    .is_some_and(|&least| workspace.store.degree(least) == 0);
                if is_unit || self.added == self.generators.len() {
                    return Ok(Progress::Finished(reduced));
                }
                workspace
                    .control
                    .advance(Phase::Basis, self.added, self.generators.len());
                let first = self.added;
                self.added = match self.increment {
                    Increment::OneGenerator => first + 1,
                    Increment::AllGenerators => self.generators.len(),
                };
                let new = &self.generators[first..self.added];
                let step = Step::new(
                    &reduced,
                    new,
                    self.iteration(),
                    self.extent.clone(),
                    workspace,
                )?;
                self.line = Line::IncrementalBasis(boxed(step)?);
            }
            Line::IncrementalBasis(step) => {
                if let Progress::Finished(current) = step.advance(workspace, turn)? {
                    let interreduction =
                        Interreduction::new(&current, self.extent.bound, workspace)?;
                    self.line =
                        Line::SetupReducedBasis(boxed(interreduction.closing(self.iteration()))?);
                }
            }
        }
        Ok(Progress::Unfinished)
    }

    fn backlog(&self, workspace: &Workspace<C>) -> Backlog {
        match &self.line {
            // The degrees start again with each step.
            Line::IncrementalBasis(step) => Backlog {
                degree: step
                    .backlog(workspace)
                    .degree
                    .filter(|_| matches!(self.current_step(), Some((_, [])))),
                ..step.backlog(workspace)
            },
            Line::SetupReducedBasis(interreduction) => interreduction.backlog(workspace),
        }
    }
}
