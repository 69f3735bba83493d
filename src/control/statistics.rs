//! What a run counts, and what it tells the progress callback.

use std::ops::{Index, IndexMut};

/// A figure that is kept for every [`Step`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Counter {
    /// The generator being added, from 1; 0 where all are taken at once.
    Generator,
    /// The degree of the step's pairs, or of their signatures.
    Degree,
    /// Critical pairs that were selected.
    Pairs,
    /// Pairs that Faugère's criterion or another known syzygy removed.
    SyzygyCriterion,
    /// Pairs that the rewritten criterion removed.
    RewrittenCriterion,
    /// Pairs that F4 removed by Buchberger's criteria or by the Hilbert function.
    BuchbergerCriteria,
    /// Polynomials made.
    Polynomials,
    /// Subtractions of a multiple of one polynomial from another, in reducing pairs and generators.
    Reductions,
    /// Polynomials that reduced to zero.
    ZeroReductions,
    /// Polynomials in the basis after the step.
    BasisSize,
    /// Rows of the step's matrix, reducers included.
    MatrixRows,
    /// Columns of the step's matrix.
    MatrixColumns,
    /// Multiply-adds of coefficients in the matrix kernel.
    MultiplyAdds,
    /// Subtractions of a multiple of one polynomial from another, in interreducing a basis.
    Interreductions,
}

impl Counter {
    /// Every counter. Later releases may append to it.
    pub const ALL: &'static [Self] = &[
        Self::Generator,
        Self::Degree,
        Self::Pairs,
        Self::SyzygyCriterion,
        Self::RewrittenCriterion,
        Self::BuchbergerCriteria,
        Self::Polynomials,
        Self::Reductions,
        Self::ZeroReductions,
        Self::BasisSize,
        Self::MatrixRows,
        Self::MatrixColumns,
        Self::MultiplyAdds,
        Self::Interreductions,
    ];

    /// The counter's key in the JSON statistics.
    pub fn name(self) -> &'static str {
        match self {
            Self::Generator => "generator",
            Self::Degree => "degree",
            Self::Pairs => "pairs",
            Self::SyzygyCriterion => "syzygy_criterion",
            Self::RewrittenCriterion => "rewritten_criterion",
            Self::BuchbergerCriteria => "buchberger_criteria",
            Self::Polynomials => "polynomials",
            Self::Reductions => "reductions",
            Self::ZeroReductions => "zero_reductions",
            Self::BasisSize => "basis_size",
            Self::MatrixRows => "matrix_rows",
            Self::MatrixColumns => "matrix_columns",
            Self::MultiplyAdds => "multiply_adds",
            Self::Interreductions => "interreductions",
        }
    }
}

/// The work on one degree of one generator, indexed by [`Counter`].
///
/// A step with no pairs and degree 0 closes a generator, or the run: it holds the work of interreduction.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Step(Counts);

/// The writable form of a [`Step`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Counts([u64; Counter::ALL.len()]);

impl Counts {
    pub fn step(self) -> Step {
        Step(self)
    }
}

impl Index<Counter> for Counts {
    type Output = u64;

    fn index(&self, counter: Counter) -> &u64 {
        &self.0[counter as usize]
    }
}

impl IndexMut<Counter> for Counts {
    fn index_mut(&mut self, counter: Counter) -> &mut u64 {
        &mut self.0[counter as usize]
    }
}

impl Index<Counter> for Step {
    type Output = u64;

    fn index(&self, counter: Counter) -> &u64 {
        &self.0[counter]
    }
}

/// What a call is busy with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Phase {
    /// Reading text or terms.
    #[default]
    Reading,
    /// Computing a basis.
    Basis,
    /// Converting a basis to another order.
    ChangeOfOrder,
    /// Computing modulo further primes and reconstructing rationals.
    Lifting,
    /// Proving a basis over the rationals.
    Certifying,
    /// Normal forms and the other questions about an ideal.
    Query,
    /// Writing text or terms.
    Writing,
}

impl Phase {
    /// A few words for a progress display.
    pub fn name(self) -> &'static str {
        match self {
            Self::Reading => "reading",
            Self::Basis => "basis",
            Self::ChangeOfOrder => "change of order",
            Self::Lifting => "lifting",
            Self::Certifying => "certifying",
            Self::Query => "query",
            Self::Writing => "writing",
        }
    }
}

/// What the progress callback is told: after every step, and about every 20 ms in between.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Progress {
    /// What the call is busy with.
    pub phase: Phase,
    /// The step that has just ended, if that is the occasion.
    pub step: Option<Step>,
    /// Units of the phase that are finished: generators, polynomials or monomials.
    pub done: u64,
    /// Units in the whole phase, or 0 if that is unknown.
    pub total: u64,
}
