//! Finding the monomials of a set that divide a given one, or that it divides.
//!
//! The index is a table of bit sets, called rows, with a bit for each member:
//!
//! - for each variable and exponent, the members that have more of that variable;
//! - for each subset of four neighbouring variables, the members that have any of those.
//!
//! A member fails to divide a monomial exactly if it is in the row of one of the monomial's exponents. The second kind
//! of row covers four zero exponents at once. So a union of a few rows rules out every member that is no divisor.

use super::member_set::{BLOCK, Block, MemberSet};
use super::{Monomials, Packing};
use crate::bits::ones;
use crate::control::{Buf, Control};
use crate::error::Result;
use crate::index::{Id, id_type};
use std::sync::Arc;

/// Below this size a scan is faster than a look at the rows.
const SCANNED: usize = 16;
/// Only so many words of a packed monomial are indexed. Members that pass on those are then tested in full.
const INDEXED_WORDS: usize = 64;
/// A search uses at most so many rows, and likewise.
const MOST_ROWS: usize = 160;
/// Exponents below this have a row each. Larger ones share, two rows to an octave.
const EXACT: u32 = 16;
const LEVELS: usize = 64;
/// The exponents in a word, at most.
const FIELDS: usize = 8;
/// The rows for the subsets of each half of a word's variables.
const SUBSET_ROWS: usize = 2 * 16;

id_type! {
    /// A place in a [`DivisorIndex`], and so in the basis whose leads it holds. Older members come first.
    pub(crate) struct Member;
}

/// The number of a row. Row 0 is empty, and stands for every row that no member is in.
type RowNumber = u16;

pub(crate) struct DivisorIndex<I = Member> {
    packing: Arc<Packing>,
    pub members: Monomials<I>,
    /// By word and then by subset, the members that have a variable of the subset.
    subset_rows: Buf<RowNumber>,
    /// By word, field and level, the members whose exponent has a higher level.
    level_rows: Buf<RowNumber>,
    rows: usize,
    /// By block of members and then by row. Each block has room for `stride` rows.
    bits: Buf<Block>,
    stride: usize,
    /// By block, the lowest degree of a member.
    degrees: Buf<u64>,
}

/// A monotone map that is exact on small exponents.
#[inline]
fn level(exponent: u32) -> usize {
    if exponent < EXACT {
        return exponent as usize;
    }
    let octave = exponent.ilog2();
    (8 + 2 * octave + (exponent >> (octave - 1) & 1)).min(LEVELS as u32 - 1) as usize
}

/// The rows that one search combines.
struct Rows {
    numbers: [RowNumber; MOST_ROWS],
    len: usize,
    /// Whether they tell all about the monomial.
    are_exact: bool,
}

impl Rows {
    #[inline(always)]
    fn new(are_exact: bool) -> Self {
        Self {
            numbers: [0; MOST_ROWS],
            len: 0,
            are_exact,
        }
    }

    #[inline(always)]
    fn push(&mut self, number: RowNumber) {
        if self.len < MOST_ROWS {
            self.numbers[self.len] = number;
            self.len += 1;
        } else {
            self.are_exact = false;
        }
    }

    /// Leaves out the empty row, with no branch.
    #[inline(always)]
    fn push_unless_empty(&mut self, number: RowNumber) {
        let len = self.len;
        self.push(number);
        self.len = self.len.min(len + usize::from(number != 0));
    }

    #[inline(always)]
    fn combine(
        &self,
        block: &[Block],
        mut all: Block,
        operation: impl Fn(u64, u64) -> u64 + Copy,
    ) -> Block {
        for &number in &self.numbers[..self.len] {
            all.combine(&block[usize::from(number)], operation);
        }
        all
    }
}

impl<I: Id> DivisorIndex<I> {
    pub fn new(packing: &Arc<Packing>, control: &Control) -> Self {
        Self {
            packing: packing.clone(),
            members: Monomials::new(packing.words(), control),
            subset_rows: control.buf(),
            level_rows: control.buf(),
            rows: 1,
            bits: control.buf(),
            stride: 0,
            degrees: control.buf(),
        }
    }

    pub fn len(&self) -> usize {
        self.members.len()
    }

    pub fn packing(&self) -> &Packing {
        &self.packing
    }

    fn has_rows(&self) -> bool {
        self.len() >= SCANNED
    }

    fn indexed_words(&self) -> usize {
        self.packing.words().min(INDEXED_WORDS)
    }

    #[inline]
    fn block(&self, block: usize) -> &[Block] {
        &self.bits[block * self.stride..][..self.stride]
    }

    #[inline]
    fn level_row(&self, word: usize, field: usize, level: usize) -> RowNumber {
        self.level_rows[(word * FIELDS + field) * LEVELS + level]
    }

    /// Makes room for the rows and blocks that there are.
    fn make_room(&mut self) -> Result<()> {
        let blocks = self.degrees.len();
        let old = self.stride;
        if self.rows > old {
            self.stride = self.rows + self.rows / 2 + 16;
        }
        self.bits.resize(blocks * self.stride, Block::default())?;
        if self.stride > old {
            for block in (1..blocks).rev() {
                self.bits
                    .copy_within(block * old..(block + 1) * old, block * self.stride);
                self.bits[block * old..block * self.stride].fill(Block::default());
            }
        }
        Ok(())
    }

    /// Puts a member into a row, which may have no number yet. Returns its number.
    fn mark(&mut self, mut number: RowNumber, member: usize) -> Result<RowNumber> {
        if number == 0 {
            number = self.rows as RowNumber;
            self.rows += 1;
            self.make_room()?;
        }
        self.bits[member / BLOCK * self.stride + usize::from(number)].insert(member);
        Ok(number)
    }

    fn enter(&mut self, member: usize) -> Result<()> {
        if member.is_multiple_of(BLOCK) {
            self.degrees.push(u64::MAX)?;
            self.make_room()?;
        }
        let degree = self.packing.degree(&self.members[I::new(member)]);
        self.degrees[member / BLOCK] = self.degrees[member / BLOCK].min(degree);
        for word in 0..self.indexed_words() {
            let exponents = self.members[I::new(member)][word];
            let guards = self.packing.guards()[word];
            let all = self.packing.field_set(guards);
            let present = self
                .packing
                .field_set(self.packing.support_word(exponents, guards));
            for (half, shift) in [0, 4].into_iter().enumerate() {
                let is_met = |subset: &usize| {
                    subset & present >> shift != 0 && subset & !(all >> shift) == 0
                };
                for subset in (1..16).filter(is_met) {
                    let place = word * SUBSET_ROWS + 16 * half + subset;
                    self.subset_rows[place] = self.mark(self.subset_rows[place], member)?;
                }
            }
            for field in ones(present as u64) {
                for lower in 0..level(self.packing.field(exponents, field)) {
                    let place = (word * FIELDS + field) * LEVELS + lower;
                    self.level_rows[place] = self.mark(self.level_rows[place], member)?;
                }
            }
        }
        Ok(())
    }

    pub fn push(&mut self, monomial: &[u64]) -> Result<I> {
        let id = self.members.push(monomial)?;
        if self.len() == SCANNED {
            self.subset_rows
                .resize(self.indexed_words() * SUBSET_ROWS, 0)?;
            self.level_rows
                .resize(self.indexed_words() * FIELDS * LEVELS, 0)?;
            for member in 0..SCANNED {
                self.enter(member)?;
            }
        } else if self.has_rows() {
            self.enter(id.index())?;
        }
        Ok(id)
    }

    /// Which of the 64 members from `64 * word` on have more than this power of a variable, if the index can tell.
    #[inline]
    pub fn exceeding(&self, word: usize, variable: usize, exponent: u32) -> Option<u64> {
        let (own_word, field) = self.packing.place_of(variable);
        if !self.has_rows() || exponent >= EXACT || own_word >= INDEXED_WORDS {
            return None;
        }
        let row = self.level_row(own_word, field, level(exponent));
        Some(self.block(64 * word / BLOCK)[usize::from(row)].0[word % (BLOCK / 64)])
    }

    /// Rows whose members do not divide a monomial.
    #[inline]
    fn rows_above(&self, monomial: &[u64]) -> Rows {
        let packing = &*self.packing;
        let mut rows = Rows::new(packing.words() <= INDEXED_WORDS);
        let mut largest = 0;
        let words = monomial
            .iter()
            .zip(packing.guards())
            .zip(self.subset_rows.as_chunks::<SUBSET_ROWS>().0);
        for (word, ((&exponents, &guards), subset_rows)) in words.enumerate() {
            if guards == 0 {
                continue;
            }
            let support = packing.support_word(exponents, guards);
            let absent = packing.field_set(guards ^ support);
            rows.push_unless_empty(subset_rows[absent % 16]);
            rows.push_unless_empty(subset_rows[16 + absent / 16 % 16]);
            for field in ones(packing.field_set(support) as u64) {
                let exponent = packing.field(exponents, field);
                rows.push_unless_empty(self.level_row(word, field, level(exponent)));
                largest |= exponent;
            }
        }
        rows.are_exact &= largest < EXACT;
        rows
    }

    /// The oldest member from `first` on that divides `monomial` and is accepted.
    #[inline]
    pub fn find_divisor_from(
        &self,
        first: I,
        monomial: &[u64],
        mut accept: impl FnMut(I) -> bool,
    ) -> Option<I> {
        let divides = |id: I| self.packing.divides(&self.members[id], monomial);
        if !self.has_rows() {
            return self
                .members
                .ids()
                .skip(first.index())
                .find(|&id| divides(id) && accept(id));
        }
        let rows = self.rows_above(monomial);
        let degree = self.packing.degree(monomial);
        for block in first.index() / BLOCK..self.degrees.len() {
            if self.degrees[block] > degree {
                continue;
            }
            let candidates = rows.combine(self.block(block), Block::FULL, |left, row| left & !row);
            if candidates.is_empty() {
                continue;
            }
            for (word, &bits) in candidates.0.iter().enumerate() {
                for member in ones(bits).map(|bit| BLOCK * block + 64 * word + bit) {
                    if member >= self.len() {
                        return None;
                    }
                    let id = I::new(member);
                    if id >= first && (rows.are_exact || divides(id)) && accept(id) {
                        return Some(id);
                    }
                }
            }
        }
        None
    }

    /// The oldest member that divides `monomial` and is accepted.
    #[inline]
    pub fn find_divisor(&self, monomial: &[u64], accept: impl FnMut(I) -> bool) -> Option<I> {
        self.find_divisor_from(I::new(0), monomial, accept)
    }

    #[inline]
    pub fn any_divisor(&self, monomial: &[u64], accept: impl FnMut(I) -> bool) -> bool {
        self.find_divisor(monomial, accept).is_some()
    }

    pub fn has_divisor(&self, monomial: &[u64]) -> bool {
        self.any_divisor(monomial, |_| true)
    }

    /// For each variable of a monomial, the row at the level that `level_for` gives for its exponent. Only the
    /// monomial's exponents are looked at, not its degrees.
    #[inline]
    fn rows_of_variables(&self, monomial: &[u64], level_for: impl Fn(u32) -> usize) -> Rows {
        let packing = &*self.packing;
        let mut rows = Rows::new(true);
        for (word, (&exponents, &guards)) in monomial.iter().zip(packing.guards()).enumerate() {
            for field in ones(packing.field_set(packing.support_word(exponents, guards)) as u64) {
                if word < INDEXED_WORDS {
                    rows.push(self.level_row(
                        word,
                        field,
                        level_for(packing.field(exponents, field)),
                    ));
                } else {
                    rows.are_exact = false;
                }
            }
        }
        rows
    }

    /// Calls `visit` on every member that a monomial divides.
    pub fn for_each_multiple(&self, monomial: &[u64], mut visit: impl FnMut(I)) {
        let mut try_member = |id: I| {
            if self.packing.divides(monomial, &self.members[id]) {
                visit(id);
            }
        };
        if !self.has_rows() {
            for id in self.members.ids() {
                try_member(id);
            }
            return;
        }
        let rows = self.rows_of_variables(monomial, |exponent| level(exponent) - 1);
        for block in 0..self.degrees.len() {
            let candidates = rows.combine(self.block(block), Block::FULL, |all, row| all & row);
            for member in candidates
                .members(block)
                .take_while(|&member| member < self.len())
            {
                try_member(I::new(member));
            }
        }
    }

    /// Removes from a set, from `first` on, members that a monomial divides. Where exponents are large, or the index
    /// is small, it leaves some or all of them. Returns whether it has left none.
    pub fn remove_multiples(&self, monomial: &[u64], first: I, set: &mut MemberSet) -> bool {
        if !self.has_rows() {
            return false;
        }
        let rows = self.rows_of_variables(monomial, |exponent| level(exponent - 1));
        if !rows.are_exact {
            return false;
        }
        for (block, members) in set
            .blocks
            .iter_mut()
            .enumerate()
            .skip(first.index() / BLOCK)
        {
            if !members.is_empty() {
                let multiples = rows.combine(self.block(block), Block::FULL, |all, row| all & row);
                members.combine(&multiples, |members, multiples| members & !multiples);
            }
        }
        self.packing.are_below(monomial, EXACT)
    }

    /// Roughly the nanoseconds that a query takes.
    pub fn query_cost(&self) -> usize {
        let variables = self.packing.variables();
        if !self.has_rows() {
            return 4 + 2 * self.len();
        }
        let rows = variables.min(8 + variables / 4);
        24 + 2 * rows + (4 + rows) * self.degrees.len()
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
        let shapes = [
            (1, 9, 16, 4),
            (3, 20, 8, 60),
            (4, 9000, 16, 60),
            (3, 1 << 30, 32, 9),
            (70, 3, 8, 60),
            (600, 2, 8, 4000),
        ];
        for (variables, top, bits, query_factors) in shapes {
            let packing = Arc::new(Packing::new(&TermOrder::grevlex(variables), bits));
            let mut index: DivisorIndex = DivisorIndex::new(&packing, &control);
            let mut all = MemberSet::new(&control);
            let mut draw = |factors: usize| {
                let mut exponents = vec![0; variables];
                for _ in 0..factors {
                    exponents[random.next() as usize % variables] = random.next() as u32 % top;
                }
                let mut monomial = vec![0; packing.words()];
                packing.pack(&exponents, &mut monomial).unwrap();
                monomial
            };
            for _ in 0..1100 {
                all.insert(index.push(&draw(4)).unwrap()).unwrap();
                let members = || index.members.ids();

                let query = draw(query_factors);
                let first = Member::new(index.len() / 3);
                let mut found = vec![];
                index.find_divisor_from(first, &query, |id| {
                    found.push(id);
                    false
                });
                let divides =
                    |&id: &Member| id >= first && packing.divides(&index.members[id], &query);
                assert_eq!(found, members().filter(divides).collect::<Vec<_>>());

                let middle = index.len() / 2;
                let exponent = packing.exponent(&query, 0);
                if let Some(bits) = index.exceeding(middle / 64, 0, exponent) {
                    let exceeds =
                        packing.exponent(&index.members[Member::new(middle)], 0) > exponent;
                    assert_eq!(bits >> (middle % 64) & 1 == 1, exceeds);
                }

                let divisor = draw(2);
                let is_multiple = |&id: &Member| packing.divides(&divisor, &index.members[id]);
                let mut multiples = vec![];
                index.for_each_multiple(&divisor, |id| multiples.push(id));
                assert_eq!(multiples, members().filter(is_multiple).collect::<Vec<_>>());
                let mut left = MemberSet::new(&control);
                left.copy_from(&all).unwrap();
                let has_left_none = index.remove_multiples(&divisor, Member::new(0), &mut left);
                for id in members() {
                    assert!(if left.contains(id) {
                        !(has_left_none && is_multiple(&id))
                    } else {
                        is_multiple(&id)
                    });
                }
            }
        }
    }
}
