//! Which entries of a row are not zero, as bits, since most may be zero or none.

use crate::bits::{full, ones};
use crate::control::{Buf, Control};
use crate::error::Result;
use crate::index::Id;
use crate::matrix::kernel::Column;

/// A bit for each of up to 64 values that is not zero.
#[inline]
pub(super) fn nonzero<C: Copy + Default + PartialEq>(values: &[C]) -> u64 {
    // The comparisons vectorise, and a product gathers the lowest bits of eight bytes.
    let mut flags = [0u8; 64];
    for (flag, &value) in flags.iter_mut().zip(values) {
        *flag = u8::from(value != C::default());
    }
    let gather =
        |flags: &[u8; 8]| u64::from_le_bytes(*flags).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    flags
        .as_chunks()
        .0
        .iter()
        .rev()
        .fold(0, |bits, flags| bits << 8 | gather(flags))
}

/// Some of the 64 columns from `64 * word` on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Word {
    pub word: usize,
    pub bits: u64,
}

fn word_of(column: Column) -> usize {
    column.index() / 64
}

fn bit_of(column: Column) -> u64 {
    1 << (column.index() % 64)
}

/// A set of columns, as the nonzero words of a bit set, increasing.
pub(crate) struct ColumnSet {
    pub(super) words: Buf<Word>,
}

impl ColumnSet {
    pub(super) fn new(control: &Control) -> Self {
        Self {
            words: control.buf(),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.words
            .iter()
            .map(|word| word.bits.count_ones() as usize)
            .sum()
    }

    /// Adds increasing columns that are above the set's.
    pub(super) fn extend(&mut self, columns: impl Iterator<Item = Column>) -> Result<()> {
        for column in columns {
            match self.words.last_mut() {
                Some(last) if last.word == word_of(column) => last.bits |= bit_of(column),
                _ => self.words.push(Word {
                    word: word_of(column),
                    bits: bit_of(column),
                })?,
            }
        }
        Ok(())
    }
}

/// Increasing columns, ready to turn the rows over them into sets.
pub(crate) struct ColumnBits<'a> {
    columns: &'a [Column],
    /// The columns as a set, each word with the number of its columns.
    words: Buf<(Word, usize)>,
}

impl<'a> ColumnBits<'a> {
    pub fn new(columns: &'a [Column], control: &Control) -> Result<Self> {
        let mut words = control.buf();
        for run in columns.chunk_by(|&a, &b| word_of(a) == word_of(b)) {
            let bits = run.iter().fold(0, |bits, &column| bits | bit_of(column));
            words.push((
                Word {
                    word: word_of(run[0]),
                    bits,
                },
                run.len(),
            ))?;
        }
        Ok(Self { columns, words })
    }

    /// Adds to an empty set the columns in which a row over the first of them is not zero.
    pub fn select<C: Copy + Default + PartialEq>(
        &self,
        values: &[C],
        set: &mut ColumnSet,
    ) -> Result<()> {
        let mut patterns = values.chunks(64).map(nonzero);
        // The pattern of the values from `start` on, of which `held` bits have been read.
        let mut pattern = 0u128;
        let mut held = 0;
        let mut start = 0;
        for &(all, count) in self.words.iter() {
            if start >= values.len() {
                break;
            }
            if held < count {
                pattern |= u128::from(patterns.next().unwrap_or(0)) << held;
                held += 64;
            }
            let present = pattern as u64 & full(count);
            if present == full(count) {
                set.words.push(all)?;
            } else if present != 0 {
                let bits =
                    ones(present).fold(0, |bits, place| bits | bit_of(self.columns[start + place]));
                set.words.push(Word { bits, ..all })?;
            }
            pattern >>= count;
            held -= count;
            start += count;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;

    #[test]
    fn a_row_becomes_the_set_of_its_nonzero_columns() {
        let control = Control::unlimited();
        let mut random = Random::new(9);
        for (present, filled) in [(100, 100), (100, 98), (60, 100), (60, 50), (3, 50), (90, 2)] {
            let columns: Vec<Column> = Column::first(2000)
                .filter(|_| random.next() % 100 < present)
                .collect();
            let bits = ColumnBits::new(&columns, &control).unwrap();
            for len in [0, 1, columns.len() / 2, columns.len()] {
                let values: Vec<i16> = (0..len)
                    .map(|_| {
                        if random.next() % 100 < filled {
                            -256
                        } else {
                            0
                        }
                    })
                    .collect();
                let mut found = ColumnSet::new(&control);
                bits.select(&values, &mut found).unwrap();
                let mut expected = ColumnSet::new(&control);
                let nonzero = columns.iter().zip(&values).filter(|entry| *entry.1 != 0);
                expected.extend(nonzero.map(|entry| *entry.0)).unwrap();
                assert_eq!(found.words[..], expected.words[..]);
            }
        }
    }
}
