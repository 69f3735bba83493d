//! Telling from the course of a signature step that F4 would do better.

use super::thresholds::{
    CROWDED_ROWS, FALLEN, FIRST_REVIEW, MIXED_DEGREES, MULTIPLY_ADDS_PER_WORK, REDUNDANCY,
};
use crate::control::{Control, Work};
use crate::engine::interreduce::Minimal;
use crate::engine::signature::Step;
use crate::error::Result;
use crate::matrix::{Matrix, Store};

/// About what reducing a matrix will cost, if it is crowded.
pub(super) fn cost_if_crowded(matrix: &Matrix) -> Option<Work> {
    let is_crowded = matrix.rows.len() > CROWDED_ROWS + 2 * matrix.free_columns();
    is_crowded
        .then(|| Work(matrix.entries as u64) * matrix.rows.len() as u64 / MULTIPLY_ADDS_PER_WORK)
}

/// What has been seen of one step.
pub(super) struct Review {
    has_mixed_degrees: bool,
    /// The size of the basis at which it is next looked at, and its redundancy the last time.
    next_size: usize,
    last_redundancy: Option<f64>,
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
            last_redundancy: None,
        }
    }

    pub fn is_losing(&mut self, step: &Step, store: &Store, control: &Control) -> Result<bool> {
        if let Some(matrix) = step.prepared_matrix() {
            return Ok(cost_if_crowded(matrix).is_some());
        }
        let size = step.polynomials().len();
        if size < self.next_size {
            return Ok(false);
        }
        // A review costs a pass over the basis, so they come as it grows by a quarter.
        self.next_size = size + size / 4;
        let needed = Minimal::new(step.polynomials(), store, control)?
            .basis
            .len();
        let redundancy = size as f64 / needed as f64;
        let growth = self.last_redundancy.map_or(1.0, |last| redundancy / last);
        self.last_redundancy = Some(redundancy);
        let has_fallen = FALLEN * step.fallen() >= size;
        Ok(redundancy * growth > REDUNDANCY || (self.has_mixed_degrees && has_fallen))
    }
}
