//! The row operations among the lanes of one sweep, kept as a small matrix and applied column by column.
//!
//! When one lane reduces another, the columns below have not been reached yet, and changing them all would cost a
//! pass of its own. So the panel holds lanes `y` as if no lane had reduced another, and the true rows are `T y`.
//! Only the columns of `T` and of its inverse that belong to pivot lanes differ from the identity's.

use crate::control::Control;
use crate::error::Result;
use crate::index::Id;
use crate::matrix::kernel::{Ascending, Column, Kernel, LANES, LaneSet, Panel, Term};

/// One column of a sweep's rows.
#[derive(Clone, Copy)]
pub(super) struct Vector<K: Kernel> {
    pub values: [K::Coef; LANES],
    /// The values are zero in all other lanes.
    pub nonzero: LaneSet,
}

impl<K: Kernel> Vector<K> {
    pub fn zero() -> Self {
        Self {
            values: [K::Coef::default(); LANES],
            nonzero: LaneSet::EMPTY,
        }
    }

    /// Sets a lane that is zero to a value that is not.
    #[inline]
    pub fn put(&mut self, lane: usize, value: K::Coef) {
        self.values[lane] = value;
        self.nonzero |= LaneSet::single(lane);
    }

    #[inline]
    pub fn take(&mut self, lane: usize) -> K::Coef {
        self.nonzero = self.nonzero & !LaneSet::single(lane);
        std::mem::take(&mut self.values[lane])
    }

    /// Writes the values into a column of a panel, as multipliers.
    #[inline]
    pub fn store(&self, column: &mut [K::Sum]) {
        for (sum, &value) in column.iter_mut().zip(&self.values) {
            *sum = K::to_multiplier(value);
        }
    }
}

// The small matrices lie in a panel of their own, so that the kernels can multiply by them. A multiplier must lie
// beyond the columns that it changes, which fixes this sequence.

fn result() -> Column {
    Column::new(0)
}

/// A column of `I - T`.
fn forward(lane: usize) -> Column {
    Column::new(1 + lane)
}

fn factors() -> Column {
    Column::new(1 + LANES)
}

/// A column of `I - T⁻¹`.
fn backward(lane: usize) -> Column {
    Column::new(2 + LANES + lane)
}

pub(super) struct Mixing<K: Kernel> {
    kernel: K,
    panel: Panel<K>,
    /// The lanes that have reduced others.
    mixed: LaneSet,
}

impl<K: Kernel> Mixing<K> {
    pub fn new(kernel: K, control: &Control) -> Self {
        Self {
            kernel,
            panel: Panel::new(kernel, control),
            mixed: LaneSet::EMPTY,
        }
    }

    pub fn reset(&mut self, lanes: usize, control: &Control) -> Result<()> {
        self.mixed = LaneSet::EMPTY;
        self.panel.reshape(backward(lanes).index(), lanes, control)
    }

    /// Subtracts from a vector its product with the matrix that has these columns.
    fn transform(
        &mut self,
        matrix: fn(usize) -> Column,
        vector: &mut Vector<K>,
        control: &Control,
    ) -> Result<()> {
        let lanes = vector.nonzero & self.mixed;
        if lanes.is_empty() {
            return Ok(());
        }
        let mut terms = Term::unused::<LANES>();
        for (term, lane) in terms.iter_mut().zip(lanes.iter()) {
            *term = Term {
                values: &vector.values[lane..=lane],
                multiplier: matrix(lane),
            };
        }
        for (sum, &value) in self.panel.column(result()).iter_mut().zip(&vector.values) {
            *sum = self.kernel.to_sum(value);
        }
        self.panel.subtract(
            Ascending::new(&[result()]),
            0..1,
            &terms[..lanes.len()],
            LaneSet::ALL,
            control,
        )?;
        vector.nonzero = self.kernel.settle(self.panel.column(result()));
        for (value, sum) in vector.values.iter_mut().zip(self.panel.column(result())) {
            *value = K::of_multiplier(*sum);
        }
        Ok(())
    }

    /// Turns a column of the sweep's panel into the true one.
    pub fn apply(&mut self, vector: &mut Vector<K>, control: &Control) -> Result<()> {
        self.transform(forward, vector, control)
    }

    pub fn undo(&mut self, vector: &mut Vector<K>, control: &Control) -> Result<()> {
        self.transform(backward, vector, control)
    }

    /// From here on, every lane loses its factor times lane `pivot`, which has not been a pivot before.
    pub fn eliminate(
        &mut self,
        pivot: usize,
        mut by_lane: Vector<K>,
        control: &Control,
    ) -> Result<()> {
        let kernel = self.kernel;
        by_lane.store(self.panel.column(factors()));
        by_lane.store(self.panel.column(forward(pivot)));

        // The earlier pivots that have gone into this one now reach the other lanes through it.
        let mut columns = [result(); LANES];
        let mut values = [K::Coef::default(); LANES];
        let mut count = 0;
        for lane in self.mixed.iter() {
            let column = self.panel.column(forward(lane));
            let value = K::of_multiplier(column[pivot]);
            if K::is_zero(value) {
                continue;
            }
            for sum in column {
                *sum = kernel.to_sum(K::of_multiplier(*sum));
            }
            columns[count] = forward(lane);
            values[count] = value;
            count += 1;
        }
        let term = Term {
            values: &values,
            multiplier: factors(),
        };
        self.panel.subtract(
            Ascending::new(&columns[..count]),
            0..count,
            &[term],
            by_lane.nonzero,
            control,
        )?;
        for &column in &columns[..count] {
            kernel.settle(self.panel.column(column));
        }

        self.undo(&mut by_lane, control)?;
        by_lane.values = by_lane.values.map(|value| kernel.negative(value));
        by_lane.store(self.panel.column(backward(pivot)));
        self.mixed |= LaneSet::single(pivot);
        Ok(())
    }
}
