//! The columns that a sweep keeps, and their transposition into rows.

use super::mixing::Vector;
use super::pivots::{Block, ReducedRow};
use super::relay::Leader;
use crate::control::{Buf, Control};
use crate::error::Result;
use crate::index::Maybe;
use crate::matrix::kernel::{Ascending, Column, Kernel, LANES, LaneSet};
use crate::matrix::symbolic::RowId;
use std::cmp::Reverse;

#[derive(Clone, Copy)]
struct Lead<C> {
    column: Column,
    inverse: C,
    /// How many kept columns are not below it.
    above: usize,
}

pub(super) struct Remainder<K: Kernel> {
    /// From the largest down, each with its nonzero lanes.
    columns: Buf<(Column, LaneSet)>,
    /// The values in those lanes, column after column.
    values: Buf<K::Coef>,
    leads: [Option<Lead<K::Coef>>; LANES],
    led: LaneSet,
}

impl<K: Kernel> Remainder<K> {
    pub fn new(control: &Control) -> Self {
        Self {
            columns: control.buf(),
            values: control.buf(),
            leads: [None; LANES],
            led: LaneSet::EMPTY,
        }
    }

    pub fn clear(&mut self) {
        self.columns.clear();
        self.values.clear();
        self.leads = [None; LANES];
        self.led = LaneSet::EMPTY;
    }

    /// The lanes that have a lead.
    pub fn led(&self) -> LaneSet {
        self.led
    }

    /// Keeps a column. The leading entry, if there is one, is not in the vector.
    #[inline]
    pub fn push(
        &mut self,
        column: Column,
        vector: &Vector<K>,
        leader: Option<Leader<K::Coef>>,
    ) -> Result<()> {
        if !vector.nonzero.is_empty() {
            self.columns.push((column, vector.nonzero))?;
            self.values.reserve(LANES)?;
            self.values
                .extend(vector.nonzero.iter().map(|lane| vector.values[lane]))?;
        }
        if let Some(Leader { lane, inverse }) = leader {
            self.leads[lane] = Some(Lead {
                column,
                inverse,
                above: self.columns.len(),
            });
            self.led |= LaneSet::single(lane);
        }
        Ok(())
    }

    /// Those of some lanes that have a lead.
    pub fn by_decreasing_lead(&self, lanes: LaneSet, control: &Control) -> Result<Buf<usize>> {
        let mut lanes = control.collect((lanes & self.led).iter())?;
        lanes.sort_unstable_by_key(|&lane| Reverse(self.leads[lane].map(|lead| lead.column)));
        Ok(lanes)
    }

    /// The rows in the `wanted` lanes, each of which is given with its source. Those with a lead are monic.
    pub fn block(
        &self,
        wanted: &[(usize, RowId)],
        kernel: K,
        control: &Control,
    ) -> Result<Block<K::Coef>> {
        let mut rows = control.buf();
        for &(lane, source) in wanted {
            let lead = self.leads[lane];
            let len = self.columns.len() - lead.map_or(0, |lead| lead.above);
            let values = control.filled(len, K::Coef::default())?;
            rows.push(ReducedRow {
                source,
                lead: Maybe::from(lead.map(|lead| lead.column)),
                values,
            })?;
        }

        // A lane that is not wanted has room for nothing.
        let mut targets: [&mut [K::Coef]; LANES] = Default::default();
        for (row, &(lane, _)) in rows.iter_mut().zip(wanted) {
            targets[lane] = &mut row.values;
        }
        let mut values = self.values.iter();
        let mut pace = control.pace();
        for (&(_, nonzero), place) in self.columns.iter().zip((0..self.columns.len()).rev()) {
            pace.tick(LANES * (1 + kernel.weight()))?;
            for (lane, &value) in nonzero.iter().zip(&mut values) {
                if let Some(target) = targets[lane].get_mut(place) {
                    *target = value;
                }
            }
        }

        for (row, &(lane, _)) in rows.iter_mut().zip(wanted) {
            if let Some(lead) = self.leads[lane] {
                kernel.scale(&mut row.values, lead.inverse);
            }
        }
        let columns = control.collect(self.columns.iter().rev().map(|&(column, _)| column))?;
        Ok(Block {
            columns: Ascending::new(columns),
            rows,
        })
    }
}
