//! Telling from the course of a signature step that F4 would do better.

use super::thresholds::{
    CROWDED_ROWS, FALLEN, FIRST_REVIEW, LATE_REDUNDANCY, MIXED_DEGREES, MULTIPLY_ADDS_PER_WORK,
    NOTABLE_ROUND, PAIRS_PER_F4_ROW, REDUNDANCY,
};
use crate::control::{Control, Work};
use crate::engine::interreduce::Minimal;
use crate::engine::signature::{RoundCost, Step};
use crate::error::Result;
use crate::matrix::{Matrix, Store};

/// About what reducing a matrix will cost, if it is crowded.
pub(super) fn cost_if_crowded(matrix: &Matrix) -> Option<Work> {
    let is_crowded = matrix.rows.len() > CROWDED_ROWS + 2 * matrix.free_columns();
    is_crowded
        .then(|| Work(matrix.entries as u64) * matrix.rows.len() as u64 / MULTIPLY_ADDS_PER_WORK)
}

/// Whether a round's pairs cost more than the rows that its criteria spared F4. That is so where rows are very short.
fn pairs_outweigh_savings(cost: RoundCost) -> bool {
    let f4_rows = (cost.pairs / PAIRS_PER_F4_ROW).max(cost.rows);
    let f4_work = cost.on_matrix * f4_rows / cost.rows.max(1);
    cost.on_pairs > NOTABLE_ROUND && cost.total() > f4_work + f4_work / 4
}

/// The size of a step's basis, and how many of its members a minimal basis needs.
#[derive(Clone, Copy)]
struct Census {
    size: usize,
    needed: usize,
}

impl Census {
    fn redundancy(self) -> f64 {
        self.size as f64 / self.needed as f64
    }

    /// Whether the members that have come since an earlier census are nearly all redundant.
    fn is_idling_since(self, earlier: Self) -> bool {
        let new = self.size - earlier.size;
        new >= FIRST_REVIEW && new > LATE_REDUNDANCY * self.needed.saturating_sub(earlier.needed)
    }
}

/// What has been seen of one step.
pub(super) struct Review {
    has_mixed_degrees: bool,
    /// The size of the basis at which a census is next due.
    next_size: usize,
    last_census: Option<Census>,
}

impl Review {
    /// For a step that has not begun.
    pub fn new(step: &Step, store: &Store) -> Self {
        let degrees = step
            .waiting_generators()
            .chunk_by(|&a, &b| store.degree(a) == store.degree(b));
        Self {
            has_mixed_degrees: degrees.count() >= MIXED_DEGREES,
            next_size: step.polynomials().len() + FIRST_REVIEW,
            last_census: None,
        }
    }

    /// `step_work` is all that the step has had.
    pub fn is_losing(
        &mut self,
        step: &Step,
        step_work: Work,
        store: &Store,
        control: &Control,
    ) -> Result<bool> {
        if let Some(matrix) = step.prepared_matrix() {
            return Ok(cost_if_crowded(matrix).is_some());
        }
        let cost = step.last_cost();
        if pairs_outweigh_savings(cost) {
            return Ok(true);
        }
        // A census costs a pass over the basis, so they come as it grows by a quarter, and after dear rounds.
        let size = step.polynomials().len();
        let was_dear = cost.total() > NOTABLE_ROUND.max(step_work / 4);
        let is_new = self.last_census.is_none_or(|last| last.size < size);
        if !is_new || (size < self.next_size && !was_dear) {
            return Ok(false);
        }
        let needed = Minimal::new(step.polynomials(), store, control)?
            .basis
            .len();
        let census = Census { size, needed };
        let last = self.last_census.replace(census).unwrap_or(census);
        self.next_size = size + size / 4;

        let growth = census.redundancy() / last.redundancy();
        let fallen = step.fallen();
        Ok(census.redundancy() * growth > REDUNDANCY
            || (self.has_mixed_degrees && FALLEN * fallen >= size)
            || (was_dear && fallen == 0 && census.is_idling_since(last)))
    }
}
