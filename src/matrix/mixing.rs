//! The row operations among the lanes of one sweep, kept as a small matrix and applied column by column.
//!
//! The panel holds lanes `y` as if no lane had reduced another, and the true rows are `T y`. Only the columns
//! of `T` and of its inverse that belong to pivot lanes differ from the identity's.

use super::kernel::{Ascending, Kernel, LANES, Panel, Term};
use crate::bits::ones;
use crate::control::Control;
use crate::error::Result;

pub(super) type Vector<K> = [<K as Kernel>::Coef; LANES];

/// Panel columns: a result, the columns of `I - T`, a multiplier, and the columns of `I - T⁻¹`.
const FORWARD: u32 = 1;
const FACTORS: u32 = FORWARD + LANES as u32;
const BACKWARD: u32 = FACTORS + 1;

pub(super) struct Mixing<K: Kernel> {
    kernel: K,
    panel: Panel<K>,
    mixed: u32,
}

impl<K: Kernel> Mixing<K> {
    pub fn new(kernel: K, control: &Control) -> Self {
        Self { kernel, panel: Panel::new(kernel, control), mixed: 0 }
    }

    pub fn reset(&mut self, lanes: usize, control: &Control) -> Result<()> {
        self.mixed = 0;
        self.panel.reshape(BACKWARD as usize + lanes, lanes, control)
    }

    fn transform(
        &mut self,
        matrix: u32,
        vector: &mut Vector<K>,
        nonzero: u32,
        control: &Control,
    ) -> Result<u32> {
        if nonzero & self.mixed == 0 {
            return Ok(nonzero);
        }
        let (kernel, mut terms, mut count) = (self.kernel, [Term { values: &[], multiplier: 0 }; LANES], 0);
        for lane in ones(nonzero & self.mixed) {
            terms[count] = Term { values: &vector[lane..=lane], multiplier: matrix + lane as u32 };
            count += 1;
        }
        self.panel.column(0).iter_mut().zip(&*vector).for_each(|(sum, &value)| *sum = kernel.to_sum(value));
        self.panel.subtract(Ascending::new(&[0]), 0..1, &terms[..count], u32::MAX, control)?;
        let nonzero = kernel.settle(self.panel.column(0));
        vector.iter_mut().zip(self.panel.column(0)).for_each(|(value, sum)| *value = K::of_multiplier(*sum));
        Ok(nonzero)
    }

    /// Turns a column of the panel into the true one. Both come with their nonzero lanes.
    pub fn apply(&mut self, vector: &mut Vector<K>, nonzero: u32, control: &Control) -> Result<u32> {
        self.transform(FORWARD, vector, nonzero, control)
    }

    pub fn undo(&mut self, vector: &mut Vector<K>, nonzero: u32, control: &Control) -> Result<u32> {
        self.transform(BACKWARD, vector, nonzero, control)
    }

    /// From here on, every lane loses its factor times lane `pivot`, which has not been a pivot before.
    pub fn eliminate(
        &mut self,
        pivot: usize,
        mut factors: Vector<K>,
        nonzero: u32,
        control: &Control,
    ) -> Result<()> {
        let kernel = self.kernel;
        let store = |column: &mut [K::Sum], vector: &Vector<K>| {
            column.iter_mut().zip(vector).for_each(|(sum, &value)| *sum = K::to_multiplier(value));
        };
        store(self.panel.column(FACTORS), &factors);
        store(self.panel.column(FORWARD + pivot as u32), &factors);
        let (mut columns, mut values, mut count) = ([0; LANES], [K::Coef::default(); LANES], 0);
        for lane in ones(self.mixed) {
            let column = self.panel.column(FORWARD + lane as u32);
            (columns[count], values[count]) = (FORWARD + lane as u32, K::of_multiplier(column[pivot]));
            if values[count] != K::Coef::default() {
                column.iter_mut().for_each(|sum| *sum = kernel.to_sum(K::of_multiplier(*sum)));
                count += 1;
            }
        }
        self.panel.subtract(
            Ascending::new(&columns[..count]),
            0..count,
            &[Term { values: &values, multiplier: FACTORS }],
            nonzero,
            control,
        )?;
        columns[..count].iter().for_each(|&column| _ = kernel.settle(self.panel.column(column)));
        self.undo(&mut factors, nonzero, control)?;
        store(self.panel.column(BACKWARD + pivot as u32), &factors.map(|value| kernel.negative(value)));
        self.mixed |= 1 << pivot;
        Ok(())
    }
}
