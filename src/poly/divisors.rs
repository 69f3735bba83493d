//! Finding all the monomials of a set that divide a given one.
//!
//! For each variable and exponent level, a bit set marks the members whose exponent is above that level.
//! The union of one set per variable rules out every non-divisor at a cost of a few bits per member.

use super::{Monomials, Packing};
use crate::control::{Buf, Control};
use crate::error::Result;
use crate::index::{Id, id_type};
use std::sync::Arc;

/// Variables beyond this many share an axis, with their exponents added.
const AXES: usize = 64;
const LEVELS: usize = 32;
const CHUNK: usize = 256;
/// Below this size a scan is faster than setting up the bit sets.
const SCANNED: usize = 24;

/// Exponents below this are their own level.
const EXACT: u32 = 16;

type Bits = [u64; CHUNK / 64];

id_type! {
    /// A place in a [`DivisorIndex`], and so in the basis whose leads it holds. Older members come first.
    pub(crate) struct Member;
}

pub(crate) struct DivisorIndex<I = Member> {
    packing: Arc<Packing>,
    pub members: Monomials<I>,
    /// By chunk of members, then level, then axis, which keeps the low levels together in the cache.
    above: Buf<Bits>,
    /// By chunk, the lowest degree of a member.
    degrees: Buf<u64>,
}

/// A monotone map that is exact on small exponents and has two levels per octave above.
#[inline]
fn level(exponent: u32) -> usize {
    if exponent < EXACT {
        return exponent as usize;
    }
    let octave = exponent.ilog2();
    (8 + 2 * octave + (exponent >> (octave - 1) & 1)).min(LEVELS as u32 - 1) as usize
}

impl<I: Id> DivisorIndex<I> {
    pub fn new(packing: &Arc<Packing>, control: &Control) -> Self {
        Self {
            packing: packing.clone(),
            members: Monomials::new(packing.words(), control),
            above: control.buf(),
            degrees: control.buf(),
        }
    }

    pub fn len(&self) -> usize {
        self.members.len()
    }

    pub fn packing(&self) -> &Packing {
        &self.packing
    }

    fn axes(&self) -> usize {
        self.packing.variables().min(AXES)
    }

    /// Writes for each axis the position in a chunk of the bit set at the monomial's level. Returns whether the
    /// levels tell all about the monomial.
    #[inline]
    fn locate(&self, monomial: &[u64], positions: &mut [u16]) -> bool {
        let variables = self.packing.variables();
        let axes = positions.len();
        let mut all = 0;
        for ((axis, position), mut exponent) in positions
            .iter_mut()
            .enumerate()
            .zip(self.packing.unpack(monomial))
        {
            if variables > AXES {
                let others = (axis + AXES..variables)
                    .step_by(AXES)
                    .map(|v| self.packing.exponent(monomial, v));
                exponent = others.fold(exponent, u32::saturating_add);
            }
            *position = (level(exponent) * axes + axis) as u16;
            all |= exponent;
        }
        all < EXACT && variables <= AXES
    }

    pub fn push(&mut self, monomial: &[u64]) -> Result<I> {
        let id = self.members.push(monomial)?;
        let axes = self.axes();
        if self.len() >= SCANNED {
            let chunks = self.len().div_ceil(CHUNK);
            let positions = &mut [0; AXES][..axes];
            self.above.resize(chunks * axes * LEVELS, Bits::default())?;
            self.degrees.resize(chunks, u64::MAX)?;
            for member in if self.len() == SCANNED { 0 } else { id.index() }..self.len() {
                let chunk = member / CHUNK;
                let monomial = &self.members[I::new(member)];
                self.degrees[chunk] = self.degrees[chunk].min(self.packing.degree(monomial));
                self.locate(monomial, positions);
                for (axis, &position) in positions.iter().enumerate() {
                    for lower in (axis..position as usize).step_by(axes) {
                        self.above[chunk * axes * LEVELS + lower][member % CHUNK / 64] |=
                            1 << (member % 64);
                    }
                }
            }
        }
        Ok(id)
    }

    /// Which of the 64 members from `64 * word` on have more than this power of a variable, if the index can tell.
    #[inline]
    pub fn exceeding(&self, word: usize, variable: usize, exponent: u32) -> Option<u64> {
        let axes = self.packing.variables();
        let member = 64 * word;
        let position = (member / CHUNK * LEVELS + exponent as usize) * axes + variable;
        self.above
            .get(position)
            .filter(|_| exponent < EXACT && axes <= AXES)
            .map(|bits| bits[member % CHUNK / 64])
    }

    /// The oldest member that divides `monomial` and is accepted.
    #[inline]
    pub fn find_divisor(&self, monomial: &[u64], mut accept: impl FnMut(I) -> bool) -> Option<I> {
        let divides = |id: I| self.packing.divides(&self.members[id], monomial);
        if self.len() < SCANNED {
            return self.members.ids().find(|&id| divides(id) && accept(id));
        }
        let positions = &mut [0; AXES][..self.axes()];
        let degree = self.packing.degree(monomial);
        let exact = self.locate(monomial, positions);
        let size = positions.len() * LEVELS;
        for (chunk, _) in self
            .degrees
            .iter()
            .enumerate()
            .filter(|lowest| *lowest.1 <= degree)
        {
            let sets = &self.above[chunk * size..][..size];
            let mut excluded = Bits::default();
            for &position in positions.iter() {
                for (all, one) in excluded.iter_mut().zip(&sets[position as usize]) {
                    *all |= one;
                }
            }
            for (word, excluded) in excluded.into_iter().enumerate() {
                let mut candidates = !excluded;
                while candidates != 0 {
                    let id = chunk * CHUNK + word * 64 + candidates.trailing_zeros() as usize;
                    if id >= self.len() {
                        return None;
                    }
                    if (exact || divides(I::new(id))) && accept(I::new(id)) {
                        return Some(I::new(id));
                    }
                    candidates &= candidates - 1;
                }
            }
        }
        None
    }

    #[inline]
    pub fn any_divisor(&self, monomial: &[u64], accept: impl FnMut(I) -> bool) -> bool {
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
        let control = Control::unlimited();
        let mut random = Random::new(4);
        for (variables, top) in [(1, 9), (3, 20), (4, 9000), (70, 3)] {
            let packing = Arc::new(Packing::new(&TermOrder::grevlex(variables), 16));
            let mut index: DivisorIndex = DivisorIndex::new(&packing, &control);
            let mut draw = |factors: usize| {
                let mut exponents = vec![0; variables];
                let mut monomial = vec![0; packing.words()];
                for _ in 0..factors {
                    exponents[random.next() as usize % variables] = random.next() as u32 % top;
                }
                packing.pack(&exponents, &mut monomial).unwrap();
                monomial
            };
            for _ in 0..600 {
                index.push(&draw(4)).unwrap();
                let query = draw(60);
                let mut found = vec![];
                index.any_divisor(&query, |id| {
                    found.push(id);
                    false
                });
                let scanned = index
                    .members
                    .ids()
                    .filter(|&id| packing.divides(&index.members[id], &query));
                assert_eq!(found, scanned.collect::<Vec<_>>());
                let member = index.len() / 2;
                let exponent = packing.exponent(&query, 0);
                if let Some(bits) = index.exceeding(member / 64, 0, exponent) {
                    assert_eq!(
                        bits >> (member % 64) & 1 == 1,
                        packing.exponent(&index.members[Member::new(member)], 0) > exponent
                    );
                }
            }
        }
    }
}
