//! The monomials of a matrix's columns, and their sorting.

use super::Key;
use crate::control::{Buf, Control};
use crate::error::Result;
use crate::index::{Id, IdVec};
use crate::matrix::kernel::Column;
use crate::poly::{Monomials, Packing};

pub(crate) struct Columns {
    /// The monomials and their keys stay where they arrived.
    monomials: Monomials<Column>,
    keys: IdVec<Column, Key>,
    /// By sorted column, the column that it arrived as.
    arrivals: IdVec<Column, Column>,
}

/// Bits of a packed monomial that lie next to each other.
struct BitField {
    word: usize,
    shift: u32,
    len: u32,
    /// What the order inverts in that word.
    flip: u64,
}

/// The first bits in which some monomials differ. They sort as the monomials do, up to ties.
struct TellingBits {
    fields: Buf<BitField>,
    /// Whether there are no others, and so no ties.
    are_all: bool,
}

impl TellingBits {
    fn new(
        monomials: &Monomials<Column>,
        mut room: u32,
        packing: &Packing,
        control: &Control,
    ) -> Result<Self> {
        let mut varying = control.filled(packing.words(), 0)?;
        let mut pace = control.pace();
        for monomial in monomials.iter() {
            pace.tick(monomial.len())?;
            for ((all, own), first) in varying.iter_mut().zip(monomial).zip(monomials.flat()) {
                *all |= own ^ first;
            }
        }
        let mut fields = control.buf();
        for (word, &flip) in packing.flips().iter().enumerate() {
            let mut bits: u64 = varying[word];
            while bits != 0 {
                if room == 0 {
                    return Ok(Self {
                        fields,
                        are_all: false,
                    });
                }
                let len = (bits << bits.leading_zeros()).leading_ones().min(room);
                let shift = 64 - bits.leading_zeros() - len;
                fields.push(BitField {
                    word,
                    shift,
                    len,
                    flip,
                })?;
                bits &= (1 << shift) - 1;
                room -= len;
            }
        }
        Ok(Self {
            fields,
            are_all: true,
        })
    }

    #[inline]
    fn of(&self, monomial: &[u64]) -> u64 {
        let mut bits = 0;
        for field in self.fields.iter() {
            let own = (monomial[field.word] ^ field.flip) >> field.shift & ((1 << field.len) - 1);
            bits = bits << field.len | own;
        }
        bits
    }
}

impl Columns {
    /// Sorts monomials upwards. It also returns the sorted column of each.
    pub(in crate::matrix) fn new(
        monomials: Monomials<Column>,
        keys: IdVec<Column, Key>,
        packing: &Packing,
        control: &Control,
    ) -> Result<(Self, IdVec<Column, Column>)> {
        // Single words sort several times faster, and one mostly holds a monomial's telling bits and its number.
        let id_bits = (monomials.len() | 1).ilog2() + 1;
        let arrival = |entry: &u64| Column::new((entry & ((1 << id_bits) - 1)) as usize);
        let telling = TellingBits::new(&monomials, 64 - id_bits, packing, control)?;
        let mut entries = control.filled(monomials.len(), 0)?;
        let mut pace = control.pace();
        for ((entry, monomial), id) in entries.iter_mut().zip(monomials.iter()).zip(0..) {
            pace.tick(telling.fields.len())?;
            *entry = telling.of(monomial) << id_bits | id;
        }
        control.sort_inlined(&mut entries, &u64::cmp)?;
        if !telling.are_all {
            for ties in entries.chunk_by_mut(|a, b| a >> id_bits == b >> id_bits) {
                pace.tick(64 * ties.len())?;
                control.sort_inlined(ties, &|a, b| {
                    packing.compare(&monomials[arrival(a)], &monomials[arrival(b)])
                })?;
            }
        }
        let arrivals: IdVec<Column, Column> = control.collect(entries.iter().map(arrival))?.into();
        let mut sorted: IdVec<Column, Column> =
            control.filled(arrivals.len(), Column::default())?.into();
        for (column, &arrival) in arrivals.entries() {
            sorted[arrival] = column;
        }
        Ok((
            Self {
                monomials,
                keys,
                arrivals,
            },
            sorted,
        ))
    }

    pub(super) fn len(&self) -> usize {
        self.arrivals.len()
    }

    pub fn monomial(&self, column: Column) -> &[u64] {
        &self.monomials[self.arrivals[column]]
    }

    pub(super) fn key(&self, column: Column) -> Key {
        self.keys[self.arrivals[column]]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::TermOrder;
    use crate::random::Random;

    #[test]
    fn columns_follow_the_order_however_many_bits_vary() {
        let control = Control::unlimited();
        let mut random = Random::new(10);
        let keys = || (0..3000).map(|tag| Key::ONE.tagged(tag));
        for order in [
            "grevlex",
            "lex",
            "weight:3,1,4,1,5,9,2,6,5",
            "block:2,lex3,deglex4",
        ] {
            for (bits, top) in [(8, 1), (8, 3), (8, 128), (32, 1 << 20)] {
                let packing =
                    Packing::new(&TermOrder::new(&order.parse().unwrap(), 9).unwrap(), bits);
                let mut monomials = Monomials::new(packing.words(), &control);
                for _ in 0..3000 {
                    let exponents = [(); 9].map(|()| {
                        [0, top - 1, random.next() as u32 % top][random.next() as usize % 3]
                    });
                    let id = monomials.push_one().unwrap();
                    packing.pack(&exponents, monomials.get_mut(id)).unwrap();
                }
                let own_keys = control.collect(keys()).unwrap().into();
                let (columns, sorted) =
                    Columns::new(monomials, own_keys, &packing, &control).unwrap();
                let in_sequence = Column::first(3000).map(|column| columns.monomial(column));
                assert!(in_sequence.is_sorted_by(|a, b| packing.compare(a, b).is_le()));
                assert!(sorted.iter().map(|&column| columns.key(column)).eq(keys()));
            }
        }
    }
}
