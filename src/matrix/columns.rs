//! The monomials of a matrix's columns, and their sorting.

use crate::control::{Buf, Control};
use crate::error::Result;
use crate::poly::{Monomials, Packing};

pub(crate) struct Columns {
    monomials: Monomials,
    keys: Buf<u64>,
    ids: Buf<u32>,
}

/// Bits of a packed monomial that lie next to each other.
struct Run {
    word: usize,
    shift: u32,
    len: u32,
    /// What the order inverts in that word.
    flip: u64,
}

/// The first `room` bits in which some monomials differ, and whether those are all.
fn telling_bits(
    monomials: &Monomials,
    mut room: u32,
    packing: &Packing,
    control: &Control,
) -> Result<(Buf<Run>, bool)> {
    let (mut varying, mut runs, mut pace) =
        (control.filled(packing.words(), 0)?, control.buf(), control.pace());
    for monomial in monomials.iter() {
        pace.tick(monomial.len())?;
        varying
            .iter_mut()
            .zip(monomial)
            .zip(monomials.flat())
            .for_each(|((all, own), first)| *all |= own ^ first);
    }
    for ((word, mut bits), &flip) in varying.iter().copied().enumerate().zip(packing.flips()) {
        while bits != 0 {
            if room == 0 {
                return Ok((runs, false));
            }
            let len = (bits << bits.leading_zeros()).leading_ones().min(room);
            let shift = 64 - bits.leading_zeros() - len;
            runs.push(Run { word, shift, len, flip })?;
            (bits, room) = (bits & ((1 << shift) - 1), room - len);
        }
    }
    Ok((runs, true))
}

impl Columns {
    /// Sorts monomials upwards, and returns the column of each too.
    pub(super) fn new(
        monomials: Monomials,
        keys: Buf<u64>,
        packing: &Packing,
        control: &Control,
    ) -> Result<(Self, Buf<u32>)> {
        // Single words sort several times faster, and one mostly holds a monomial's telling bits and its number.
        let id_bits = (monomials.len() | 1).ilog2() + 1;
        let (runs, are_all) = telling_bits(&monomials, 64 - id_bits, packing, control)?;
        let (mut sorted, mut pace) = (control.filled(monomials.len(), 0)?, control.pace());
        for ((entry, monomial), id) in sorted.iter_mut().zip(monomials.iter()).zip(0..) {
            pace.tick(runs.len())?;
            let append = |key: u64, run: &Run| {
                key << run.len | (monomial[run.word] ^ run.flip) >> run.shift & ((1 << run.len) - 1)
            };
            *entry = runs.iter().fold(0, append) << id_bits | id;
        }
        control.sort(&mut sorted, &u64::cmp)?;
        let id = |entry: &u64| (entry & ((1 << id_bits) - 1)) as u32;
        if !are_all {
            for ties in sorted.chunk_by_mut(|a, b| a >> id_bits == b >> id_bits) {
                pace.tick(64 * ties.len())?;
                control.sort(ties, &|a, b| packing.compare(&monomials[id(a)], &monomials[id(b)]))?;
            }
        }
        let (ids, mut columns) = (control.collect(sorted.iter().map(id))?, control.filled(sorted.len(), 0)?);
        ids.iter().zip(0..).for_each(|(&id, column)| columns[id as usize] = column);
        Ok((Self { monomials, keys, ids }, columns))
    }

    pub(super) fn len(&self) -> usize {
        self.ids.len()
    }

    pub fn monomial(&self, column: u32) -> &[u64] {
        &self.monomials[self.ids[column as usize]]
    }

    pub(super) fn key(&self, column: u32) -> u64 {
        self.keys[self.ids[column as usize] as usize]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::TermOrder;
    use crate::random::Random;

    #[test]
    fn columns_follow_the_order_however_many_bits_vary() {
        let (control, mut random) = (Control::unlimited(), Random::new(10));
        for order in ["grevlex", "lex", "weight:3,1,4,1,5,9,2,6,5", "block:2,lex3,deglex4"] {
            for (bits, top) in [(8, 1), (8, 3), (8, 128), (32, 1 << 20)] {
                let packing = Packing::new(&TermOrder::new(&order.parse().unwrap(), 9).unwrap(), bits);
                let mut monomials = Monomials::new(packing.words(), &control);
                for _ in 0..3000 {
                    let exponents = [(); 9]
                        .map(|()| [0, top - 1, random.next() as u32 % top][random.next() as usize % 3]);
                    let id = monomials.push(&vec![0; packing.words()]).unwrap();
                    packing.pack(&exponents, monomials.get_mut(id)).unwrap();
                }
                let keys = control.collect(0..3000).unwrap();
                let (sorted, columns) = Columns::new(monomials, keys, &packing, &control).unwrap();
                assert!(
                    (1..3000).all(|c| packing.compare(sorted.monomial(c - 1), sorted.monomial(c)).is_le())
                );
                assert!(columns.iter().map(|&column| sorted.key(column)).eq(0..3000));
            }
        }
    }
}
