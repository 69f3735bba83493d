//! The coefficients of a run's polynomials modulo one prime.

use super::elimination::{Elimination, Mode};
use super::kernel::{Kernel, with_kernel};
use super::pivots::{Block, Pivots};
use super::store::Import;
use super::sweep::Sweeper;
use super::{Layout, Matrix};
use crate::control::{Buf, Control, Counter, Counts, lock};
use crate::error::{Error, Result, Retry};
use crate::field::PrimeField;
use crate::poly::{List, NONE};
use std::sync::Mutex;

/// What the symbolic side asks of the numbers, whatever their width.
pub(super) trait Arithmetic {
    fn import(&mut self, list: &List<u64>, import: &Import, control: &Control) -> Result<()>;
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
    /// Appends a tail's nonzero residues from the top down, and for each entry whether it is one of them.
    fn read(&self, polynomial: u32, residues: &mut Buf<u64>, present: &mut Buf<bool>) -> Result<()>;
    fn release(&mut self, polynomial: u32);
    /// Frees the memory of the sweeps.
    fn rest(&mut self);
}

struct Values<K: Kernel> {
    kernel: K,
    tails: Buf<Buf<K::Coef>>,
    sweepers: Mutex<Buf<Sweeper<K>>>,
}

pub(super) fn arithmetic(field: PrimeField, control: &Control) -> Box<dyn Arithmetic> {
    with_kernel!(field, |kernel| Box::new(Values {
        kernel,
        tails: control.buf(),
        sweepers: Mutex::new(control.buf())
    }))
}

/// The places of the nonzero values, found 32 at a time because most may be zero.
fn nonzero<C: Copy + Default + PartialEq>(values: &[C]) -> impl Iterator<Item = usize> {
    let (whole, rest) = values.as_chunks::<32>();
    let mask = |values: &[C]| {
        values.iter().enumerate().fold(0u32, |mask, (t, &value)| mask | u32::from(value != C::default()) << t)
    };
    let (mut masks, mut bits, mut end) =
        (whole.iter().map(move |values| mask(values)).chain([mask(rest)]), 0u32, 0);
    std::iter::from_fn(move || {
        while bits == 0 {
            (bits, end) = (masks.next()?, end + 32);
        }
        let place = end - 32 + bits.trailing_zeros() as usize;
        bits &= bits - 1;
        Some(place)
    })
}

/// Spreads nonzero values over a longer list of columns, unless one has no place there.
fn spread<C: Copy + Default + PartialEq>(
    entries: impl Iterator<Item = (u32, C)>,
    columns: &[u32],
    control: &Control,
) -> Result<Buf<C>> {
    let (mut values, mut place) = (control.filled(columns.len(), C::default())?, 0);
    for (column, value) in entries {
        while columns.get(place).is_some_and(|&own| own < column) {
            place += 1;
        }
        if columns.get(place) != Some(&column) {
            return Err(Error::retry(Retry::OtherPrime));
        }
        values[place] = value;
        place += 1;
    }
    Ok(values)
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
        control: &Control,
    ) -> Result<super::elimination::Outcome<K>> {
        let elimination = Elimination { kernel: self.kernel, sweepers: &self.sweepers, control };
        elimination.run(Pivots::new(matrix, &self.tails, control)?, mode)
    }

    fn place(
        &mut self,
        blocks: &mut [Block<K::Coef>],
        sequence: &[(usize, usize)],
        layout: &Layout,
        control: &Control,
    ) -> Result<()> {
        let mut pace = control.pace();
        for (&(block, row), placement) in sequence.iter().zip(layout.rows.iter()) {
            let (Block { columns, rows }, tail) = (&mut blocks[block], layout.tail(placement));
            if rows[row].lead != placement.lead {
                return Err(Error::retry(Retry::OtherPrime));
            }
            let values = rows[row].values.take();
            pace.tick(64 + 2 * values.len())?;
            let entries = nonzero(&values).map(|place| (columns[place], values[place]));
            let values = if columns[..values.len()] == *tail {
                drop(entries);
                values
            } else {
                spread(entries, tail, control)?
            };
            self.tails.push(values)?;
        }
        Ok(())
    }
}

impl<K: Kernel> Arithmetic for Values<K> {
    fn import(&mut self, list: &List<u64>, import: &Import, control: &Control) -> Result<()> {
        let (kernel, mut pace) = (self.kernel, control.pace());
        for row in import.layout.rows.iter() {
            let mut terms = list.shape.range(row.source as usize);
            pace.tick(200 + 8 * terms.len())?;
            let lead = if row.lead == NONE { None } else { terms.next() };
            let entry = |term: usize| {
                (import.columns[list.shape.terms[term] as usize], kernel.encode(list.coefficients[term]))
            };
            let mut values = spread(terms.rev().map(entry), import.layout.tail(row), control)?;
            if let Some(lead) = lead.filter(|&lead| list.coefficients[lead] != 1) {
                kernel.scale(&mut values, kernel.reciprocal(entry(lead).1));
            }
            self.tails.push(values)?;
        }
        Ok(())
    }

    fn eliminate(
        &mut self,
        matrix: &Matrix,
        mode: Mode,
        counts: &mut Counts,
        control: &Control,
    ) -> Result<(Layout, Buf<u32>)> {
        let (mut blocks, zeros) = self.reduce(matrix, mode, control)?;
        for sweeper in lock(&self.sweepers).iter_mut() {
            let own = std::mem::take(&mut sweeper.counts);
            [Counter::Reductions, Counter::MultiplyAdds]
                .into_iter()
                .for_each(|counter| counts[counter] += own[counter]);
        }
        let sequence = sequence(&blocks, control)?;
        let rows = sequence.iter().map(|&(block, row)| &blocks[block].rows[row]);
        let tail = |index: usize| {
            let (Block { columns, rows }, row) = (&blocks[sequence[index].0], sequence[index].1);
            nonzero(&rows[row].values).map(|place| columns[place])
        };
        let heads = rows.map(|row| (row.source, row.lead));
        let layout = Layout::new(heads, tail, matrix.pivots.len(), self.kernel.field().p, control)?;
        self.place(&mut blocks, &sequence, &layout, control)?;
        Ok((layout, zeros))
    }

    fn repeat(&mut self, matrix: &Matrix, mode: Mode, layout: &Layout, control: &Control) -> Result<()> {
        let (mut blocks, _) = self.reduce(matrix, mode, control)?;
        let sequence = sequence(&blocks, control)?;
        if sequence.len() != layout.rows.len() {
            return Err(Error::retry(Retry::OtherPrime));
        }
        self.place(&mut blocks, &sequence, layout, control)
    }

    fn read(&self, polynomial: u32, residues: &mut Buf<u64>, present: &mut Buf<bool>) -> Result<()> {
        let (tail, start) = (&self.tails[polynomial as usize], residues.len());
        present.extend(tail.iter().rev().map(|&value| value != K::Coef::default()))?;
        residues.resize(start + tail.len(), 0)?;
        let kept = tail.iter().rev().fold(start, |kept, &value| {
            residues[kept] = self.kernel.decode(value);
            kept + usize::from(value != K::Coef::default())
        });
        residues.truncate(kept);
        Ok(())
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
