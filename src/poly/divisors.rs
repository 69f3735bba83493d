//! Finding all the monomials of a set that divide a given one.
//!
//! For each variable and exponent level, a bit set marks the members whose exponent is above that level.
//! The union of one set per variable rules out every non-divisor at a cost of a few bits per member.

use super::{Monomials, Packing};
use crate::control::{Buf, Control};
use crate::error::Result;

use std::sync::Arc;

/// Variables beyond this many share an axis, with their exponents added.
const AXES: usize = 64;
const LEVELS: usize = 32;
const CHUNK: usize = 256;
/// Below this size a scan is faster than setting up the bit sets.
const SCANNED: usize = 24;

type Bits = [u64; CHUNK / 64];

pub(crate) struct DivisorIndex {
    packing: Arc<Packing>,
    pub members: Monomials,
    /// By chunk of members, then axis, then level.
    above: Buf<Bits>,
}

/// A monotone map that is exact on small exponents and has two levels per octave above.
#[inline]
fn level(exponent: u32) -> usize {
    if exponent < 16 {
        return exponent as usize;
    }
    let octave = exponent.ilog2();
    (8 + 2 * octave + (exponent >> (octave - 1) & 1)).min(LEVELS as u32 - 1) as usize
}

impl DivisorIndex {
    pub fn new(packing: &Arc<Packing>, control: &Control) -> Self {
        Self {
            packing: packing.clone(),
            members: Monomials::new(packing.words(), control),
            above: control.buf(),
        }
    }

    pub fn len(&self) -> usize {
        self.members.len()
    }

    fn axes(&self) -> usize {
        self.packing.variables().min(AXES)
    }

    /// For each axis, the position in a chunk of the bit set at the monomial's level.
    #[inline]
    fn positions(&self, monomial: &[u64]) -> [u16; AXES] {
        let mut positions = [0; AXES];
        let variables = self.packing.variables();
        for (axis, position) in positions[..self.axes()].iter_mut().enumerate() {
            let mut exponent = self.packing.exponent(monomial, axis);
            if variables > AXES {
                let others =
                    (axis + AXES..variables).step_by(AXES).map(|v| self.packing.exponent(monomial, v));
                exponent = others.fold(exponent, u32::saturating_add);
            }
            *position = (axis * LEVELS + level(exponent)) as u16;
        }
        positions
    }

    pub fn push(&mut self, monomial: &[u64]) -> Result<u32> {
        let id = self.members.push(monomial)?;
        if self.len() >= SCANNED {
            let chunk_size = self.axes() * LEVELS;
            self.above.resize(self.len().div_ceil(CHUNK) * chunk_size, Bits::default())?;
            for member in if self.len() == SCANNED { 0 } else { id as usize }..self.len() {
                for &position in &self.positions(&self.members[member as u32])[..self.axes()] {
                    let position = member / CHUNK * chunk_size + position as usize;
                    for bits in &mut self.above[position - position % LEVELS..position] {
                        bits[member % CHUNK / 64] |= 1 << (member % 64);
                    }
                }
            }
        }
        Ok(id)
    }

    /// The oldest member that divides `monomial` and is accepted.
    #[inline]
    pub fn find_divisor(&self, monomial: &[u64], mut accept: impl FnMut(u32) -> bool) -> Option<u32> {
        let divides = |id: u32| self.packing.divides(&self.members[id], monomial);
        if self.len() < SCANNED {
            return (0..self.len() as u32).find(|&id| divides(id) && accept(id));
        }
        let positions = self.positions(monomial);
        let positions = &positions[..self.axes()];
        let exact = self.packing.variables() <= AXES && positions.iter().all(|&p| p as usize % LEVELS < 16);
        for (chunk, sets) in self.above.chunks_exact(positions.len() * LEVELS).enumerate() {
            let mut excluded = Bits::default();
            for &position in positions {
                excluded.iter_mut().zip(&sets[position as usize]).for_each(|(all, one)| *all |= one);
            }
            for (word, excluded) in excluded.into_iter().enumerate() {
                let mut candidates = !excluded;
                while candidates != 0 {
                    let id = chunk * CHUNK + word * 64 + candidates.trailing_zeros() as usize;
                    if id >= self.len() {
                        return None;
                    }
                    if (exact || divides(id as u32)) && accept(id as u32) {
                        return Some(id as u32);
                    }
                    candidates &= candidates - 1;
                }
            }
        }
        None
    }

    #[inline]
    pub fn any_divisor(&self, monomial: &[u64], accept: impl FnMut(u32) -> bool) -> bool {
        self.find_divisor(monomial, accept).is_some()
    }

    pub fn has_divisor(&self, monomial: &[u64]) -> bool {
        self.any_divisor(monomial, |_| true)
    }

    /// Roughly the nanoseconds that a query takes.
    pub fn query_cost(&self) -> usize {
        32 + self.packing.variables() * (2 + self.len() / CHUNK) + self.len() / 8
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::TermOrder;
    use crate::random::Random;

    #[test]
    fn the_index_finds_what_a_scan_finds() {
        let (control, mut random) = (Control::unlimited(), Random::new(4));
        for (variables, top) in [(1, 9), (3, 20), (4, 9000), (70, 3)] {
            let packing = Arc::new(Packing::new(&TermOrder::grevlex(variables), 16));
            let mut index = DivisorIndex::new(&packing, &control);
            let mut draw = |factors: usize| {
                let (mut exponents, mut monomial) = (vec![0; variables], vec![0; packing.words()]);
                (0..factors)
                    .for_each(|_| exponents[random.next() as usize % variables] = random.next() as u32 % top);
                packing.pack(&exponents, &mut monomial).unwrap();
                monomial
            };
            for _ in 0..600 {
                index.push(&draw(4)).unwrap();
                let (query, mut found) = (draw(60), vec![]);
                index.any_divisor(&query, |id| {
                    found.push(id);
                    false
                });
                let scanned =
                    (0..index.len() as u32).filter(|&id| packing.divides(&index.members[id], &query));
                assert_eq!(found, scanned.collect::<Vec<_>>());
            }
        }
    }
}
