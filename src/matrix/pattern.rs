//! Which entries of a row are not zero, as bits, since most may be zero or none.

use crate::bits::{full, ones};
use crate::control::{Buf, Control};
use crate::error::Result;

/// A set of columns, as the nonzero words of a bit set.
pub(super) type Words = Buf<(u32, u64)>;

/// A bit for each of up to 64 values that is not zero.
#[inline]
pub(super) fn nonzero<C: Copy + Default + PartialEq>(values: &[C]) -> u64 {
    // The comparisons vectorise, and a product gathers the lowest bits of eight bytes.
    let mut flags = [0u8; 64];
    flags.iter_mut().zip(values).for_each(|(flag, &value)| *flag = u8::from(value != C::default()));
    let gather = |flags: &[u8; 8]| u64::from_le_bytes(*flags).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    flags.as_chunks().0.iter().rev().fold(0, |bits, flags| bits << 8 | gather(flags))
}

/// Appends increasing columns to a set that is below them.
pub(super) fn extend_words(words: &mut Words, columns: impl Iterator<Item = u32>) -> Result<()> {
    for column in columns {
        match words.last_mut().filter(|last| last.0 == column / 64) {
            Some(last) => last.1 |= 1 << (column % 64),
            None => words.push((column / 64, 1 << (column % 64)))?,
        }
    }
    Ok(())
}

/// Increasing columns, ready to turn the rows over them into sets.
pub(super) struct ColumnSet(Buf<(u32, u64, u32)>);

impl ColumnSet {
    pub fn new(columns: &[u32], control: &Control) -> Result<Self> {
        let word = |columns: &[u32]| {
            (
                columns[0] / 64,
                columns.iter().fold(0, |bits, column| bits | 1 << (column % 64)),
                columns.len() as u32,
            )
        };
        control.collect(columns.chunk_by(|a, b| a / 64 == b / 64).map(word)).map(Self)
    }

    /// Appends to `words` the columns in which a row over the first of them is not zero.
    pub fn select<C: Copy + Default + PartialEq>(
        &self,
        columns: &[u32],
        values: &[C],
        words: &mut Words,
    ) -> Result<()> {
        let (mut patterns, mut ahead, mut held, mut start) = (values.chunks(64).map(nonzero), 0u128, 0, 0);
        for &(word, all, count) in self.0.iter() {
            if start >= values.len() {
                break;
            }
            if held < count {
                ahead |= u128::from(patterns.next().unwrap_or(0)) << held;
                held += 64;
            }
            match ahead as u64 & full(count as usize) {
                0 => {}
                some if some == full(count as usize) => words.push((word, all))?,
                some => {
                    words.push((word, ones(some).fold(0, |bits, t| bits | 1 << (columns[start + t] % 64))))?
                }
            }
            (ahead, held, start) = (ahead >> count, held - count, start + count as usize);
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
        let (control, mut random) = (Control::unlimited(), Random::new(9));
        for (present, filled) in [(100, 100), (100, 98), (60, 100), (60, 50), (3, 50), (90, 2)] {
            let columns: Vec<u32> = (0..2000).filter(|_| random.next() % 100 < present).collect();
            let set = ColumnSet::new(&columns, &control).unwrap();
            for len in [0, 1, columns.len() / 2, columns.len()] {
                let values: Vec<i16> =
                    (0..len).map(|_| if random.next() % 100 < filled { -256 } else { 0 }).collect();
                let (mut found, mut expected) = (control.buf(), control.buf());
                set.select(&columns, &values, &mut found).unwrap();
                let nonzero = columns.iter().zip(&values).filter(|entry| *entry.1 != 0);
                extend_words(&mut expected, nonzero.map(|entry| *entry.0)).unwrap();
                assert_eq!(found[..], expected[..]);
            }
        }
    }
}
