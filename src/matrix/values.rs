//! The coefficients of a run's polynomials modulo one prime.

use super::elimination::{Elimination, Mode, Outcome};
use super::kernel::{Kernel, with_kernel};
use super::pattern::{ColumnSet, Words, nonzero};
use super::pivots::{Block, Pivots, Sources};
use super::scout::scout;
use super::store::Import;
use super::sweep::Sweeper;
use super::{Choice, Layout, Matrix, Preprocessing};
use crate::bits::{full, ones};
use crate::control::{Buf, Control, Counts, lock};
use crate::error::{Error, Result, Retry};
use crate::field::PrimeField;
use crate::poly::{List, NONE};
use std::sync::Mutex;
use std::sync::atomic::AtomicU32;

/// What the symbolic side asks of the numbers, whatever their width.
pub(super) trait Arithmetic: Sync {
    fn import(&mut self, list: &List<u64>, import: &Import, control: &Control) -> Result<()>;
    /// See [`scout`].
    fn scout(&self, matrix: &mut Preprocessing, choice: Choice, steps: usize) -> Result<bool>;
    /// Appends the reduced rows. Returns their layout, and the sources that reduced to zero.
    fn eliminate(
        &mut self,
        matrix: &Matrix,
        mode: Mode,
        counts: &mut Counts,
        control: &Control,
    ) -> Result<(Layout, Buf<u32>)>;
    /// Appends the reduced rows as another prime's were laid out, or asks for another prime.
    fn repeat(&mut self, matrix: &Matrix, mode: Mode, layout: &Layout, control: &Control) -> Result<()>;
    /// Appends polynomials that nothing will read.
    fn skip(&mut self, count: usize, control: &Control) -> Result<()>;
    /// Appends a bit for each entry of a tail, which is set if it is not zero, in whole words.
    fn pattern(&self, polynomial: u32, bits: &mut Buf<u64>) -> Result<()>;
    /// Writes a tail's nonzero residues from the top down, in room for just so many.
    fn read(&self, polynomial: u32, residues: &mut [u64]);
    fn release(&mut self, polynomial: u32);
    /// Frees the memory of the sweeps.
    fn rest(&mut self);
}

struct Values<K: Kernel> {
    kernel: K,
    tails: Buf<Buf<K::Coef>>,
    sweepers: Mutex<Buf<Sweeper<K>>>,
    doubt: AtomicU32,
}

pub(super) fn arithmetic(field: PrimeField, control: &Control) -> Box<dyn Arithmetic> {
    with_kernel!(field, |kernel| Box::new(Values {
        kernel,
        tails: control.buf(),
        sweepers: Mutex::new(control.buf()),
        doubt: AtomicU32::new(0),
    }))
}

/// Values over `own` columns, moved to `columns`, unless one that is not zero has no place there.
fn spread<C: Copy + Default + PartialEq>(
    values: &[C],
    own: &[u32],
    columns: &[u32],
    control: &Control,
) -> Result<Buf<C>> {
    let (mut spread, mut place) = (control.filled(columns.len(), C::default())?, 0);
    for (values, own) in values.chunks(64).zip(own.chunks(64)) {
        let mut left = nonzero(values);
        while left != 0 {
            let first = left.trailing_zeros() as usize;
            place += columns[place..].iter().take_while(|&&column| column < own[first]).count();
            let same = own[first..values.len()].iter().zip(&columns[place..]).take_while(|(a, b)| a == b);
            let run = same
                .zip(&values[first..])
                .zip(&mut spread[place..])
                .map(|((_, &value), target)| *target = value)
                .count();
            if run == 0 {
                return Err(Error::retry(Retry::OtherPrime));
            }
            (left, place) = (left & !full(first + run), place + run);
        }
    }
    Ok(spread)
}

/// The block and row of each result: by lead, or by source if they have none.
fn sequence<C>(blocks: &[Block<C>], control: &Control) -> Result<Buf<(usize, usize)>> {
    let rows = blocks
        .iter()
        .enumerate()
        .flat_map(|(index, block)| (0..block.rows.len()).map(move |row| (index, row)));
    let mut rows = control.collect(rows)?;
    let key = |&(block, row): &(usize, usize)| (blocks[block].rows[row].lead, blocks[block].rows[row].source);
    control.sort(&mut rows, &|a, b| key(a).cmp(&key(b))).map(|()| rows)
}

impl<K: Kernel> Values<K> {
    fn reduce(
        &self,
        matrix: &Matrix,
        mode: Mode,
        counts: &mut Counts,
        control: &Control,
    ) -> Result<Outcome<K>> {
        let (kernel, sweepers, counts) = (self.kernel, &self.sweepers, Mutex::new(counts));
        let pivots = Pivots::new(Sources { matrix, values: &self.tails }, control)?;
        Elimination { kernel, sweepers, doubt: &self.doubt, counts, control }.run(pivots, mode)
    }

    fn place(
        &mut self,
        blocks: &mut [Block<K::Coef>],
        sequence: &[(usize, usize)],
        layout: &Layout,
        control: &Control,
    ) -> Result<()> {
        const ROWS: usize = 16;
        const SHARED_ENTRIES: usize = 1 << 16;
        let first = self.tails.len();
        for (&(block, row), placement) in sequence.iter().zip(layout.rows.iter()) {
            let row = &mut blocks[block].rows[row];
            if row.lead != placement.lead {
                return Err(Error::retry(Retry::OtherPrime));
            }
            self.tails.push(row.values.take())?;
        }
        let is_shared =
            self.tails[first..].iter().map(|values| values.len()).sum::<usize>() >= SHARED_ENTRIES;
        let pieces =
            self.tails[first..].chunks_mut(ROWS).zip(sequence.chunks(ROWS)).zip(layout.rows.chunks(ROWS));
        control
            .map_if(is_shared, pieces, |((tails, sequence), placements)| {
                for ((values, &(block, _)), placement) in tails.iter_mut().zip(sequence).zip(placements) {
                    let (own, columns) = (&blocks[block].columns[..values.len()], layout.tail(placement));
                    if own != columns {
                        *values = spread(values, own, columns, control)?;
                    }
                }
                control.check()
            })
            .map(drop)
    }
}

impl<K: Kernel> Arithmetic for Values<K> {
    fn import(&mut self, list: &List<u64>, import: &Import, control: &Control) -> Result<()> {
        let (kernel, mut pace) = (self.kernel, control.pace());
        for row in import.layout.rows.iter() {
            let mut terms = list.shape.range(row.source as usize);
            pace.tick(200 + 8 * terms.len())?;
            let lead = if row.lead == NONE { None } else { terms.next() };
            let own = control
                .collect(terms.clone().rev().map(|term| import.columns[list.shape.terms[term] as usize]))?;
            let mut values =
                control.collect(terms.rev().map(|term| kernel.encode(list.coefficients[term])))?;
            if let Some(lead) = lead.map(|lead| list.coefficients[lead]).filter(|&lead| lead != 1) {
                kernel.scale(&mut values, kernel.reciprocal(kernel.encode(lead)));
            }
            if own.len() != row.len as usize {
                values = spread(&values, &own, import.layout.tail(row), control)?;
            }
            self.tails.push(values)?;
        }
        Ok(())
    }

    fn scout(&self, matrix: &mut Preprocessing, choice: Choice, steps: usize) -> Result<bool> {
        scout(self.kernel, &self.tails, matrix, choice, steps)
    }

    fn eliminate(
        &mut self,
        matrix: &Matrix,
        mode: Mode,
        counts: &mut Counts,
        control: &Control,
    ) -> Result<(Layout, Buf<u32>)> {
        let (mut blocks, zeros) = self.reduce(matrix, mode, counts, control)?;
        let sequence = sequence(&blocks, control)?;
        let mut sets = control.buf();
        blocks.iter().try_for_each(|block| sets.push(ColumnSet::new(&block.columns, control)?))?;
        let rows = sequence.iter().map(|&(block, row)| &blocks[block].rows[row]);
        let tail = |index: usize, words: &mut Words| {
            let (block, row) = sequence[index];
            sets[block].select(&blocks[block].columns, &blocks[block].rows[row].values, words)
        };
        let heads = rows.map(|row| (row.source, row.lead));
        let layout = Layout::new(heads, tail, matrix.pivots.len(), self.kernel.field().p, control)?;
        self.place(&mut blocks, &sequence, &layout, control)?;
        Ok((layout, zeros))
    }

    fn repeat(&mut self, matrix: &Matrix, mode: Mode, layout: &Layout, control: &Control) -> Result<()> {
        let (mut blocks, _) = self.reduce(matrix, mode, &mut Counts::default(), control)?;
        let sequence = sequence(&blocks, control)?;
        if sequence.len() != layout.rows.len() {
            return Err(Error::retry(Retry::OtherPrime));
        }
        self.place(&mut blocks, &sequence, layout, control)
    }

    fn pattern(&self, polynomial: u32, bits: &mut Buf<u64>) -> Result<()> {
        bits.extend(self.tails[polynomial as usize].chunks(64).map(nonzero))
    }

    fn read(&self, polynomial: u32, mut residues: &mut [u64]) {
        let kernel = self.kernel;
        for values in self.tails[polynomial as usize].rchunks(64) {
            let bits = nonzero(values);
            let room = residues.split_off_mut(..bits.count_ones() as usize).expect("the terms were counted");
            if room.len() < values.len() {
                room.iter_mut()
                    .zip(ones(bits).rev())
                    .for_each(|(residue, place)| *residue = kernel.decode(values[place]));
                continue;
            }
            kernel.vectorised(
                #[inline(always)]
                || {
                    room.iter_mut()
                        .zip(values.iter().rev())
                        .for_each(|(residue, &value)| *residue = kernel.decode(value))
                },
            );
        }
    }

    fn skip(&mut self, count: usize, control: &Control) -> Result<()> {
        self.tails.extend((0..count).map(|_| control.buf()))
    }

    fn release(&mut self, polynomial: u32) {
        self.tails[polynomial as usize].take();
    }

    fn rest(&mut self) {
        lock(&self.sweepers).clear();
    }
}
