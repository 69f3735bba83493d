//! One pass over a matrix's columns, from the largest monomial down, that reduces up to 32 rows at once.
//!
//! The rows lie in a panel, a lane each, so one coefficient of a pivot meets all their multipliers in vector
//! registers. At each column that may be nonzero, the sweep does one of two things:
//!
//! - If there is a pivot, the column is left holding that pivot's multipliers, and the pivot becomes *active*.
//! - Otherwise the column is *kept* as part of the result. In a batch, a lane that has no lead yet leads here, and
//!   clears the column in the lanes that do not rank below it. Those row operations are not carried out in the
//!   panel, so the *true rows* are the panel's times a small matrix (`mixing`).
//!
//! An active pivot is not subtracted at once. The pivots of a group have the same columns and ever shorter tails,
//! so each stretch of those columns is done in one go, as soon as the last pivot that reaches into it is active:
//!
//! ```text
//!   columns     largest ........................ smallest
//!   pivot a      1  a  a  a  a  a  a  a  a  a  a
//!   pivot b               1  b  b  b  b  b  b  b
//!   pivot c                           1  c  c  c
//!   subtracted     [   a   ][   a, b   ][a, b, c]
//! ```

use super::Effort;
use super::batch::{Batch, Entry};
use super::marks::{Mark, Marks};
use super::mixing::{Mixing, Vector};
use super::pivots::{Block, PivotId, Pivots, RowView};
use super::relay::{Leader, STRIDE};
use super::remainder::Remainder;
use crate::control::{Buf, Control, Pace};
use crate::error::Result;
use crate::index::{Id, Maybe};
use crate::matrix::kernel::{Column, Kernel, LaneSet, Panel, TERMS, Term, prefetch};

/// The pivots of one group that are active.
#[derive(Clone, Copy, Default)]
struct ActiveGroup {
    count: u32,
    /// The lanes in which any of their multipliers is not zero.
    lanes: LaneSet,
}

/// The memory of a sweep. Between sweeps the panel is zero, nothing is marked and no pivot is active.
pub(super) struct Sweeper<K: Kernel> {
    kernel: K,
    panel: Panel<K>,
    mixing: Mixing<K>,
    marks: Marks,
    /// From each group's start on, its active pivots.
    active: Buf<PivotId>,
    /// At each group's start, what there is of those.
    active_groups: Buf<ActiveGroup>,
    remainder: Remainder<K>,
}

struct Sweep<'a, K: Kernel> {
    memory: &'a mut Sweeper<K>,
    pivots: &'a Pivots<'a, K>,
    control: &'a Control,
    pace: Pace<'a>,
    terms: [Term<'a, K::Coef>; TERMS],
    /// The lanes that have a row.
    rows: usize,
    effort: Effort,
}

impl<K: Kernel> Sweeper<K> {
    pub fn new(kernel: K, control: &Control) -> Self {
        Self {
            kernel,
            panel: Panel::new(kernel, control),
            mixing: Mixing::new(kernel, control),
            marks: Marks::new(control),
            active: control.buf(),
            active_groups: control.buf(),
            remainder: Remainder::new(control),
        }
    }

    /// Reduces rows by the pivots. In a batch they also reduce each other, and the nonzero ones come out monic.
    pub fn run(
        &mut self,
        pivots: &Pivots<K>,
        rows: &[RowView<K::Coef>],
        spare_lanes: usize,
        mut batch: Option<&mut Batch<K>>,
        control: &Control,
    ) -> Result<(Block<K::Coef>, Effort)> {
        let width = pivots.sources.matrix.width();
        self.panel
            .reshape(width, rows.len() + spare_lanes, control)?;
        self.mixing.reset(self.panel.lanes(), control)?;
        self.marks.reset(width)?;
        self.active.resize(pivots.len(), PivotId::default())?;
        self.active_groups
            .resize(pivots.len(), ActiveGroup::default())?;
        self.remainder.clear();

        let mut sweep = Sweep {
            memory: self,
            pivots,
            control,
            pace: control.pace(),
            terms: Term::unused(),
            rows: 0,
            effort: Effort::default(),
        };
        for alike in rows.chunk_by(|a, b| std::ptr::eq(&*a.columns, &*b.columns)) {
            sweep.load(alike)?;
        }
        for start in (0..width).step_by(STRIDE).rev() {
            sweep.pass_stride(start, batch.as_deref_mut())?;
        }
        let effort = sweep.effort;
        drop(sweep);

        let wanted = match batch {
            None => control.collect(rows.iter().map(|row| row.source).enumerate())?,
            Some(batch) => {
                batch.relays.finish(&mut self.panel);
                let lanes = self
                    .remainder
                    .by_decreasing_lead(batch.up_to(batch.cutoff), control)?;
                control.collect(lanes.iter().map(|&lane| (lane, batch.entries[lane].source)))?
            }
        };
        Ok((self.remainder.block(&wanted, self.kernel, control)?, effort))
    }
}

impl<K: Kernel> Sweep<'_, K> {
    /// Puts rows with the same columns into the next lanes, a few columns at a time so that those stay cached.
    fn load(&mut self, rows: &[RowView<K::Coef>]) -> Result<()> {
        const TILE: usize = 64;
        let Sweeper {
            kernel,
            panel,
            marks,
            ..
        } = self.memory;
        let mark = Mark::touching(self.rows..self.rows + rows.len());
        let longest = rows.iter().map(|row| row.values.len()).max().unwrap_or(0);
        for (tile, columns) in rows[0].columns[..longest].chunks(TILE).enumerate() {
            self.pace.tick(2 * columns.len() * rows.len())?;
            marks.set_each(columns, mark);
            for (row, lane) in rows.iter().zip(self.rows..) {
                panel.scatter(
                    lane,
                    columns,
                    row.values.get(tile * TILE..).unwrap_or_default(),
                );
            }
        }
        for (row, lane) in rows.iter().zip(self.rows..) {
            if let Some(lead) = row.lead.get() {
                panel.scatter(lane, &[lead], &[kernel.one()]);
                marks.set(lead, mark);
            }
        }
        self.rows += rows.len();
        Ok(())
    }

    /// Visits the marked columns among the [`STRIDE`] from `start` on.
    #[inline]
    fn pass_stride(&mut self, start: usize, mut batch: Option<&mut Batch<K>>) -> Result<()> {
        if let Some(batch) = batch.as_deref_mut() {
            batch
                .relays
                .begin_stride(start, |column| self.memory.marks.set(column, Mark::RELAYED))?;
        }
        self.pace.tick(16)?;
        let mut end = start + STRIDE;
        while let Some((column, mark)) = self.memory.marks.take_last(start..end) {
            self.visit(column, mark, batch.as_deref_mut())?;
            end = column.index();
        }
        Ok(())
    }

    /// | The column has | Its nonzero lanes |
    /// |---|---|
    /// | a pivot that an earlier row gave | all become multipliers of that pivot |
    /// | a reducer that ranks below them all | all become multipliers of the reducer |
    /// | a reducer that some are barred from | go to [`Self::keep`], which may leave multipliers for the others |
    /// | neither | are all kept |
    #[inline]
    fn visit(
        &mut self,
        column: Column,
        mark: Mark,
        mut batch: Option<&mut Batch<K>>,
    ) -> Result<()> {
        let matrix = self.pivots.sources.matrix;
        let Sweeper { kernel, panel, .. } = self.memory;
        let nonzero = match &mut batch {
            Some(batch) if mark.is_relayed() => {
                batch
                    .relays
                    .settle(column, self.rows, *kernel, panel, &mut self.effort)?
            }
            _ if mark.lanes().is_empty() => LaneSet::EMPTY,
            _ => panel.settle(column, mark.lanes()),
        };
        self.pace.tick(32)?;

        let found = self.pivots.found_at[column].get();
        let reducer = matrix.reducer_at[column].get();
        let mut multiplied = nonzero;
        if found.is_none() && !nonzero.is_empty() {
            // The lanes that have no pivot here.
            let barred = match (reducer, &batch) {
                (None, _) => LaneSet::ALL,
                (Some(reducer), Some(batch)) => batch.up_to(matrix.reducers[reducer].rank),
                (Some(_), None) => LaneSet::EMPTY,
            };
            if !(nonzero & barred).is_empty() {
                multiplied = self.keep(column, nonzero, barred, batch)?;
            }
        }
        self.effort.reductions += multiplied.len() as u64;

        if let Some(found) = found {
            self.activate(found, column, multiplied)?;
            multiplied = LaneSet::EMPTY;
        }
        // Even a reducer that no lane needs ends a stretch of its group.
        if let Some(reducer) = reducer
            && (!multiplied.is_empty() || mark.is_awaited())
        {
            // Short rows lie all over the memory, and one that comes soon is probably needed too.
            let soon = self
                .pivots
                .row(PivotId::new(reducer.index().saturating_sub(3)));
            prefetch(&soon.columns);
            prefetch(soon.values);
            self.activate(reducer.into(), column, multiplied)?;
        }
        Ok(())
    }

    /// Moves a settled column out of the panel, and returns the true rows' values in it.
    fn take_column(&mut self, column: Column, nonzero: LaneSet) -> Result<Vector<K>> {
        let Sweeper { panel, mixing, .. } = self.memory;
        let mut vector = Vector {
            nonzero,
            ..Vector::zero()
        };
        let span = panel.span(nonzero);
        for (value, sum) in vector.values[span.clone()]
            .iter_mut()
            .zip(&mut panel.column(column)[span])
        {
            *value = K::of_multiplier(std::mem::take(sum));
        }
        self.pace.tick(4 * panel.lanes())?;
        mixing.apply(&mut vector, self.control)?;
        Ok(vector)
    }

    /// Deals with a column that the `barred` lanes have no pivot for. Returns the lanes in which the panel's
    /// column then holds multipliers for its reducer.
    fn keep(
        &mut self,
        column: Column,
        nonzero: LaneSet,
        barred: LaneSet,
        mut batch: Option<&mut Batch<K>>,
    ) -> Result<LaneSet> {
        let mut vector = self.take_column(column, nonzero)?;
        let mut leader = None;
        if let Some(batch) = batch.as_deref_mut()
            && let Some(lane) = batch.lowest(vector.nonzero & barred & !self.memory.remainder.led())
        {
            leader = Some(self.lead(column, lane, &mut vector, batch)?);
        }

        // A leader has cleared all the lanes that may use the reducer, since they rank above it.
        let mut multiplied = LaneSet::EMPTY;
        let allowed = vector.nonzero & !barred;
        if !allowed.is_empty() {
            let mut multipliers = Vector::zero();
            for lane in allowed.iter() {
                multipliers.put(lane, vector.take(lane));
            }
            self.memory.mixing.undo(&mut multipliers, self.control)?;
            multipliers.store(self.memory.panel.column(column));
            multiplied = multipliers.nonzero;
        }

        self.memory.remainder.push(column, &vector, leader)?;
        if let Some(batch) = batch {
            batch.relays.send(column, &vector, leader)?;
        }
        Ok(multiplied)
    }

    /// Gives a spare lane to the reducer of a column that a lane of lower rank leads in, if it should have one.
    fn displace(
        &mut self,
        column: Column,
        lane: usize,
        vector: &mut Vector<K>,
        batch: &mut Batch<K>,
    ) -> Result<()> {
        let sources = self.pivots.sources;
        let Some(reducer) = sources.matrix.reducer_at[column].get() else {
            return Ok(());
        };
        let row = &sources.matrix.reducers[reducer];
        let source = sources.matrix.reducer_as_row(reducer);
        let entry = Entry {
            source,
            rank: row.rank,
            displacer: Some(batch.entries[lane].rank),
        };
        if let Some(spare) = batch.displace(entry, row, self.memory.panel.lanes())? {
            self.load(&[RowView {
                lead: Maybe::NONE,
                ..sources.row(source)
            }])?;
            vector.put(spare, self.memory.kernel.one());
        }
        Ok(())
    }

    /// Makes `column` the lead of a lane. That takes the lane out of the vector, and clears all that do not rank
    /// below it.
    fn lead(
        &mut self,
        column: Column,
        lane: usize,
        vector: &mut Vector<K>,
        batch: &mut Batch<K>,
    ) -> Result<Leader<K::Coef>> {
        self.displace(column, lane, vector, batch)?;
        let kernel = self.memory.kernel;
        let inverse = kernel.reciprocal(vector.take(lane));
        let below = batch.up_to(batch.entries[lane].rank.previous());
        let mut factors = Vector::zero();
        for other in (vector.nonzero & !below).iter() {
            factors.put(other, kernel.product(vector.take(other), inverse));
        }
        if !factors.nonzero.is_empty() {
            self.effort.reductions += factors.nonzero.len() as u64;
            self.memory.mixing.eliminate(lane, factors, self.control)?;
        }
        Ok(Leader { lane, inverse })
    }

    /// Makes a pivot active if it is `multiplied` in any lane, and subtracts its group's active pivots from the
    /// stretch between its lead and the next pivot's.
    #[inline]
    fn activate(&mut self, pivot: PivotId, lead: Column, multiplied: LaneSet) -> Result<()> {
        let memory = &mut *self.memory;
        let link = self.pivots.link(pivot);
        let start = link.group_start as usize;
        let mut group = std::mem::take(&mut memory.active_groups[start]);
        if !multiplied.is_empty() {
            memory.active[start + group.count as usize] = pivot;
            group.count += 1;
            group.lanes |= multiplied;
        }
        let count = group.count as usize;
        if count == 0 {
            return Ok(());
        }

        // A full set of terms is subtracted from all that remains, so that short stretches never have many.
        let row = self.pivots.row(pivot);
        let is_last = count == TERMS || link.next_len == 0;
        let stretch = if is_last { 0 } else { link.next_len as usize }..row.values.len();
        if is_last || !stretch.is_empty() {
            let terms = &mut self.terms[..count];
            for (term, &active) in terms.iter_mut().zip(&memory.active[start..]) {
                let active = self.pivots.row(active);
                *term = Term {
                    values: active.values,
                    multiplier: active.lead.get().unwrap_or(lead),
                };
            }
            memory.panel.subtract(
                row.columns,
                stretch.clone(),
                terms,
                group.lanes,
                self.control,
            )?;
            let mark = Mark::touching(memory.panel.span(group.lanes));
            memory
                .marks
                .touch(&row.columns[stretch.clone()], lead, mark);
            self.effort.multiply_adds += (stretch.len() * count * group.lanes.len()) as u64;
            self.pace.tick(32 + stretch.len() * (count + 4))?;
        }

        if let Some(next) = link.next_lead.get().filter(|_| !is_last) {
            memory.active_groups[start] = group;
            memory.marks.set(next, Mark::AWAITED);
        } else {
            for term in &self.terms[..count] {
                memory.panel.clear(term.multiplier, group.lanes);
            }
        }
        Ok(())
    }
}
