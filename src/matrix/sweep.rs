//! One pass over a matrix's columns, from the largest monomial down, that reduces up to 32 rows at once.
//!
//! A pivot column is left holding its reducer's multipliers. A group's rows are subtracted together, from each
//! stretch of its columns as soon as the last row that reaches into that stretch has its multipliers.

use super::batch::{Batch, Entry};
use super::kernel::{Ascending, Kernel, LANE_STEP, LANES, Panel, TERMS, Term, prefetch};
use super::mixing::{Mixing, Vector};
use super::pivots::{Block, Pivots, Reduced, Sparse};
use super::relay::Finished;
use crate::bits::ones;
use crate::control::{Buf, Control, Counter, Counts, Pace};
use crate::error::Result;
use crate::poly::NONE;
use std::ops::Range;

/// Marks a column that may be nonzero, with a bit for each step of lanes.
const TOUCHED: u8 = (1 << (LANES / LANE_STEP)) - 1;
/// Marks a column whose pivot's group has a stretch waiting.
const AWAITED: u8 = TOUCHED + 1;
/// Marks a column that another sweep has passed on.
const RELAYED: u8 = 2 * AWAITED;
/// Sweeps that follow each other compare their progress once in this many columns.
const STRIDE: usize = 128;

/// The mark of a column that may be nonzero in some lanes.
fn touching(lanes: Range<usize>) -> u8 {
    (1 << lanes.end.div_ceil(LANE_STEP)) - (1 << (lanes.start / LANE_STEP))
}

/// The first lane of each step that a mark names.
fn touched(mark: u8) -> u32 {
    (0..LANES / LANE_STEP).fold(0, |lanes, step| lanes | u32::from(mark >> step & 1) << (step * LANE_STEP))
}

/// The memory of a sweep. Between sweeps the panel, the marks and the counts are all zero.
pub(super) struct Sweeper<K: Kernel> {
    kernel: K,
    panel: Panel<K>,
    mixing: Mixing<K>,
    marks: Buf<u8>,
    /// From each group's first place on, its pivots that have multipliers; and at that place their number and
    /// the lanes of their multipliers.
    active: Buf<u32>,
    active_count: Buf<(u32, u32)>,
    /// The columns that remain, each with its nonzero lanes, and the values in those lanes.
    columns: Buf<(u32, u32)>,
    values: Buf<K::Coef>,
    pub counts: Counts,
}

struct Sweep<'a, K: Kernel> {
    memory: &'a mut Sweeper<K>,
    pivots: &'a Pivots<'a, K>,
    control: &'a Control,
    pace: Pace<'a>,
    terms: [Term<'a, K::Coef>; TERMS],
    /// How many more marks are worth setting one by one. After that, all columns have been marked.
    marks_left: Option<usize>,
    rows: usize,
    /// The lanes that have a lead, and for each the column, the inverse, and how many columns remained above.
    led: u32,
    leads: [(u32, K::Coef, usize); LANES],
}

impl<K: Kernel> Sweeper<K> {
    pub fn new(kernel: K, control: &Control) -> Self {
        Self {
            kernel,
            panel: Panel::new(kernel, control),
            mixing: Mixing::new(kernel, control),
            marks: control.buf(),
            active: control.buf(),
            active_count: control.buf(),
            columns: control.buf(),
            values: control.buf(),
            counts: Counts::default(),
        }
    }

    /// Reduces rows by the pivots. In a batch they also reduce each other, and the nonzero ones come out monic.
    /// There are lanes for `room` rows at least.
    pub fn run(
        &mut self,
        pivots: &Pivots<K>,
        rows: &[Sparse<K::Coef>],
        room: usize,
        mut batch: Option<&mut Batch<K>>,
        control: &Control,
    ) -> Result<Block<K::Coef>> {
        let width = pivots.sources.matrix.pivots.len();
        self.panel.reshape(width, room, control)?;
        self.mixing.reset(self.panel.lanes(), control)?;
        self.marks.resize(width.next_multiple_of(8), 0)?;
        self.active.resize(pivots.len(), 0)?;
        self.active_count.resize(pivots.len(), (0, 0))?;
        self.columns.clear();
        self.values.clear();
        let (pace, terms, leads) = (
            control.pace(),
            [Term { values: &[], multiplier: 0 }; TERMS],
            [(NONE, K::Coef::default(), 0); LANES],
        );
        let mut sweep = Sweep {
            memory: self,
            pivots,
            control,
            pace,
            terms,
            marks_left: Some(10 * width),
            rows: 0,
            led: 0,
            leads,
        };
        rows.chunk_by(|a, b| std::ptr::eq(&*a.columns, &*b.columns)).try_for_each(|rows| sweep.load(rows))?;
        for eight in (0..width.div_ceil(8)).rev() {
            if let Some(batch) =
                batch.as_deref_mut().filter(|_| (8 * eight + 8) % STRIDE == 0 || 8 * eight + 8 >= width)
            {
                let columns = (8 * eight / STRIDE * STRIDE) as u32..8 * eight as u32 + 8;
                let marks = &mut sweep.memory.marks;
                batch.relays.exchange(
                    columns,
                    |column| marks[column as usize] |= TOUCHED | RELAYED,
                    control,
                )?;
            }
            while let Some(offset) =
                u64::from_le_bytes(sweep.memory.marks.as_chunks().0[eight]).checked_ilog2()
            {
                sweep.visit(8 * eight as u32 + offset / 8, batch.as_deref_mut())?;
            }
        }
        match batch {
            None => sweep.extract(rows.iter().map(|row| row.source).enumerate()),
            Some(batch) => {
                batch.relays.finish(&mut sweep.memory.panel);
                let mut counted = control.collect(ones(sweep.led & batch.up_to(batch.cutoff)))?;
                counted.sort_unstable_by_key(|&lane| !sweep.leads[lane].0);
                sweep.extract(counted.iter().map(|&lane| (lane, batch.entries[lane].source)))
            }
        }
    }
}

impl<K: Kernel> Sweep<'_, K> {
    /// Puts rows with the same columns into the next lanes, a few columns at a time so that those stay cached.
    fn load(&mut self, rows: &[Sparse<K::Coef>]) -> Result<()> {
        const TILE: usize = 64;
        let Sweeper { kernel, panel, marks, .. } = self.memory;
        let mark = touching(self.rows..self.rows + rows.len());
        let columns = &rows[0].columns[..rows.iter().map(|row| row.values.len()).max().unwrap_or(0)];
        for (tile, columns) in columns.chunks(TILE).enumerate() {
            self.pace.tick(4 * TILE * rows.len())?;
            columns.iter().for_each(|&column| marks[column as usize] |= mark);
            for (row, lane) in rows.iter().zip(self.rows..) {
                panel.scatter(lane, columns, row.values.get(tile * TILE..).unwrap_or_default());
            }
        }
        for (row, lane) in rows.iter().zip(self.rows..).filter(|entry| entry.0.lead != NONE) {
            panel.scatter(lane, &[row.lead], &[kernel.encode(1)]);
            marks[row.lead as usize] |= mark;
        }
        self.rows += rows.len();
        Ok(())
    }

    #[inline]
    fn visit(&mut self, column: u32, mut batch: Option<&mut Batch<K>>) -> Result<()> {
        let (reducer, found) =
            (self.pivots.sources.matrix.pivots[column as usize], self.pivots.found_at[column as usize]);
        let mark = std::mem::take(&mut self.memory.marks[column as usize]);
        let Sweeper { kernel, panel, counts, .. } = self.memory;
        let mut nonzero = match &mut batch {
            _ if mark & TOUCHED == 0 => 0,
            Some(batch) if mark & RELAYED != 0 => {
                batch.relays.settle(column, self.rows, *kernel, panel, counts, self.control)?
            }
            _ => panel.settle(column, touched(mark)),
        };
        self.pace.tick(64)?;
        if nonzero != 0 && found == NONE {
            let rank =
                self.pivots.sources.matrix.reducers.get(reducer as usize).map_or(u32::MAX, |row| row.rank);
            let barred = match &batch {
                _ if reducer == NONE => u32::MAX,
                Some(batch) => batch.up_to(rank),
                None => 0,
            };
            if nonzero & barred != 0 {
                nonzero = self.keep(column, nonzero, barred, batch)?;
            }
        }
        self.memory.counts[Counter::Reductions] += u64::from(nonzero.count_ones());
        if found != NONE {
            self.advance(found, std::mem::take(&mut nonzero))?;
        }
        if reducer != NONE && (nonzero != 0 || mark & AWAITED != 0) {
            // Short rows lie all over the memory, and one that comes soon is probably needed too.
            let soon = self.pivots.row(reducer.saturating_sub(3));
            prefetch(&soon.columns);
            prefetch(soon.values);
            self.advance(reducer, nonzero)?;
        }
        Ok(())
    }

    /// Deals with a column that the `barred` lanes have no reducer for. Returns the lanes that the panel's
    /// column then has multipliers for.
    fn keep(
        &mut self,
        column: u32,
        nonzero: u32,
        barred: u32,
        mut batch: Option<&mut Batch<K>>,
    ) -> Result<u32> {
        let (zero, lanes) = (K::Coef::default(), self.memory.panel.lanes());
        let mut vector = [zero; LANES];
        let (span, sums) = (self.memory.panel.span(nonzero), self.memory.panel.column(column));
        let values = vector[span.clone()].iter_mut().zip(&mut sums[span]);
        values.for_each(|(value, sum)| *value = K::of_multiplier(std::mem::take(sum)));
        self.pace.tick(8 * lanes)?;
        let mut nonzero = self.memory.mixing.apply(&mut vector, nonzero, self.control)?;
        let leading = batch
            .as_deref_mut()
            .and_then(|batch| batch.lowest(nonzero & barred & !self.led).map(|lane| (lane, batch)));
        let mut multiplied = 0;
        let lead = leading.as_ref().map(|leading| leading.0);
        if let Some((lane, batch)) = leading {
            nonzero = self.lead(column, lane, &mut vector, nonzero, batch)?;
        } else if nonzero & !barred != 0 {
            let mut multipliers = [zero; LANES];
            ones(nonzero & !barred).for_each(|lane| multipliers[lane] = std::mem::take(&mut vector[lane]));
            multiplied = self.memory.mixing.undo(&mut multipliers, nonzero & !barred, self.control)?;
            let sums = self.memory.panel.column(column);
            sums.iter_mut().zip(multipliers).for_each(|(sum, value)| *sum = K::to_multiplier(value));
        }
        if nonzero & barred != 0 {
            let Sweeper { columns, values, .. } = self.memory;
            columns.push((column, nonzero & barred))?;
            values.reserve(LANES)?;
            values.extend(ones(nonzero & barred).map(|lane| vector[lane]))?;
        }
        lead.into_iter().for_each(|lane| self.leads[lane].2 = self.memory.columns.len());
        if let Some(sender) = batch.and_then(|batch| batch.relays.sender.as_ref()) {
            let lead = lead.map(|lane| (lane, self.leads[lane].1));
            debug_assert!(ones(!(nonzero & barred)).all(|lane| vector[lane] == zero));
            sender.send(Finished { column, values: vector, nonzero: nonzero & barred, lead })?;
        }
        Ok(multiplied)
    }

    /// Makes `column` the lead of a lane, which clears it in the lanes above. Returns the lanes that keep it.
    fn lead(
        &mut self,
        column: u32,
        lane: usize,
        vector: &mut Vector<K>,
        mut nonzero: u32,
        batch: &mut Batch<K>,
    ) -> Result<u32> {
        let (kernel, matrix, rank) =
            (self.memory.kernel, self.pivots.sources.matrix, batch.entries[lane].rank);
        let reducer = matrix.pivots[column as usize];
        if let Some(row) = matrix.reducers.get(reducer as usize) {
            let entry = Entry { source: matrix.rows.len() as u32 + reducer, rank: row.rank, displacer: rank };
            if let Some(spare) = batch.displace(entry, row, self.memory.panel.lanes())? {
                self.load(&[Sparse { lead: NONE, ..self.pivots.sources.row(entry.source) }])?;
                vector[spare] = kernel.encode(1);
                nonzero |= 1 << spare;
            }
        }
        let inverse = kernel.reciprocal(std::mem::take(&mut vector[lane]));
        let (below, mut factors) = (batch.up_to(rank - 1), [K::Coef::default(); LANES]);
        let cleared = nonzero & !below & !(1 << lane);
        ones(cleared)
            .for_each(|other| factors[other] = kernel.product(std::mem::take(&mut vector[other]), inverse));
        if cleared != 0 {
            self.memory.mixing.eliminate(lane, factors, cleared, self.control)?;
        }
        self.memory.counts[Counter::Reductions] += u64::from(cleared.count_ones());
        self.led |= 1 << lane;
        self.leads[lane] = (column, inverse, 0);
        Ok(nonzero & below)
    }

    /// Subtracts a group's active rows from the stretch between this pivot and the next.
    #[inline]
    fn advance(&mut self, pivot: u32, multiplied: u32) -> Result<()> {
        let (link, memory) = (self.pivots.link(pivot), &mut *self.memory);
        let first = link.first as usize;
        let (count, nonzero) = std::mem::take(&mut memory.active_count[first]);
        if multiplied != 0 {
            memory.active[first + count as usize] = pivot;
        }
        let (count, nonzero) = (count as usize + usize::from(multiplied != 0), nonzero | multiplied);
        if count == 0 {
            return Ok(());
        }
        // A full set of terms is subtracted from all that remains, so that short stretches never have many.
        let row = self.pivots.row(pivot);
        let stretch = if count == TERMS { 0 } else { link.next_len as usize }..row.values.len();
        if !stretch.is_empty() || stretch.start == 0 {
            for (term, &pivot) in self.terms.iter_mut().zip(&memory.active[first..][..count]) {
                let row = self.pivots.row(pivot);
                *term = Term { values: row.values, multiplier: row.lead };
            }
            memory.panel.subtract(
                row.columns,
                stretch.clone(),
                &self.terms[..count],
                nonzero,
                self.control,
            )?;
            if let Some(left) = self.marks_left {
                let mark = touching(memory.panel.span(nonzero));
                self.marks_left = left.checked_sub(stretch.len());
                match self.marks_left {
                    Some(_) => row.columns[stretch.clone()]
                        .iter()
                        .for_each(|&column| memory.marks[column as usize] |= mark),
                    None => memory.marks[..row.lead as usize].iter_mut().for_each(|mark| *mark |= TOUCHED),
                }
            }
            let work = stretch.len() * count * nonzero.count_ones() as usize;
            memory.counts[Counter::MultiplyAdds] += work as u64;
            self.pace.tick(4 * stretch.len() * (count + 1))?;
        }
        if stretch.start == 0 {
            self.terms[..count].iter().for_each(|term| memory.panel.clear(term.multiplier, nonzero));
        } else {
            memory.active_count[first] = (count as u32, nonzero);
            memory.marks[link.next_lead as usize] |= AWAITED;
        }
        Ok(())
    }

    /// The rows in these lanes, each given with its source.
    fn extract(&mut self, lanes: impl Iterator<Item = (usize, u32)>) -> Result<Block<K::Coef>> {
        let Sweeper { kernel, columns, values, .. } = self.memory;
        let (lanes, mut rows) = (self.control.collect(lanes)?, self.control.buf());
        for &(lane, source) in lanes.iter() {
            let (lead, _, above) = self.leads[lane];
            let values = self.control.filled(columns.len() - above, K::Coef::default())?;
            rows.push(Reduced { source, lead, values })?;
        }
        let mut targets: [&mut [K::Coef]; LANES] = Default::default();
        rows.iter_mut().zip(lanes.iter()).for_each(|(row, &(lane, _))| targets[lane] = &mut row.values);
        let mut values = values.iter();
        for (place, &(_, nonzero)) in
            columns.iter().enumerate().map(|(index, kept)| (columns.len() - 1 - index, kept))
        {
            self.pace.tick(LANES)?;
            for (lane, &value) in ones(nonzero).zip(&mut values) {
                if let Some(target) = targets[lane].get_mut(place) {
                    *target = value;
                }
            }
        }
        for (row, &(lane, _)) in rows.iter_mut().zip(lanes.iter()).filter(|entry| entry.0.lead != NONE) {
            kernel.scale(&mut row.values, self.leads[lane].1);
        }
        let columns = self.control.collect(columns.iter().rev().map(|kept| kept.0))?;
        Ok(Block { columns: Ascending::new(columns), rows })
    }
}
