//! Finding only the reducers that a matrix will use, where terms cancel that symbolic preprocessing would follow.
//!
//! The rows are reduced term by term, and a monomial gets a reducer only if a row still has it when its turn comes.
//! A reducer that only some rows may use is followed as a further row. Whatever elimination makes of the matrix is
//! a combination of the rows so reduced, and has no other monomials.

use super::kernel::Kernel;
use super::rows::Row;
use super::symbolic::{Choice, Preprocessing};
use crate::control::{Buf, Pace};
use crate::error::Result;
use crate::poly::{Monomials, NONE, Packing};

/// The rows that are followed together.
const PARTY: usize = 16;

/// How many reducers a matrix may have before a scout is sent, given the reductions of the latest matrices.
pub(super) fn expected_reducers(rows: usize, reductions: u64) -> usize {
    #[cfg(test)]
    if super::tests::forces(super::tests::Forced::Scouts) {
        return 1;
    }
    (1 << 12) + 64 * rows + 4 * reductions as usize
}

/// A binary heap of the numbers of monomials, with the largest monomial on top.
struct Waiting<'a> {
    heap: Buf<u32>,
    packing: &'a Packing,
}

impl Waiting<'_> {
    fn rise(&mut self, mut place: usize, id: u32, monomials: &Monomials) {
        while place > 0
            && self.packing.compare(&monomials[self.heap[(place - 1) / 2]], &monomials[id]).is_lt()
        {
            self.heap[place] = self.heap[(place - 1) / 2];
            place = (place - 1) / 2;
        }
        self.heap[place] = id;
    }

    fn push(&mut self, id: u32, monomials: &Monomials) -> Result<()> {
        self.heap.push(id).map(|()| self.rise(self.heap.len() - 1, id, monomials))
    }

    fn pop(&mut self, monomials: &Monomials) -> Option<u32> {
        let last = self.heap.pop()?;
        let (Some(&top), mut place) = (self.heap.first(), 0) else { return Some(last) };
        while 2 * place + 1 < self.heap.len() {
            let (left, right) = (2 * place + 1, (2 * place + 2).min(self.heap.len() - 1));
            let order = self.packing.compare(&monomials[self.heap[left]], &monomials[self.heap[right]]);
            let child = if order.is_lt() { right } else { left };
            (self.heap[place], place) = (self.heap[child], child);
        }
        self.rise(place, last, monomials);
        Some(top)
    }
}

#[derive(Clone, Copy, Default)]
struct Visit {
    reducer: Option<Row>,
    is_known: bool,
    is_waiting: bool,
}

struct Scout<'a, 'p, K: Kernel> {
    kernel: K,
    tails: &'a [Buf<K::Coef>],
    matrix: &'a mut Preprocessing<'p>,
    choice: Choice<'a>,
    rows: Buf<Row>,
    waiting: Waiting<'p>,
    /// By monomial, what has been found about it, and its coefficient in each row of the party.
    visits: Buf<Visit>,
    sums: Buf<[K::Sum; PARTY]>,
    pace: Pace<'p>,
}

impl<K: Kernel> Scout<'_, '_, K> {
    /// Takes in the monomials that rows and reducers have brought.
    fn look_up(&mut self) -> Result<()> {
        self.matrix.look_up()?;
        let monomials = self.matrix.monomials();
        for id in self.visits.len()..monomials.len() {
            self.pace.tick(256)?;
            self.waiting.packing.check(&monomials[id as u32])?;
            self.visits.push(Visit::default())?;
            self.sums.push(Default::default())?;
        }
        Ok(())
    }

    fn subtract(&mut self, row: Row, factors: [K::Coef; PARTY]) -> Result<()> {
        let (kernel, values) = (self.kernel, &self.tails[row.polynomial as usize]);
        let lead = (row.lead != NONE).then(|| (row.lead, kernel.encode(1)));
        let terms = self.matrix.entries(row).iter().copied().zip(values.iter().copied()).chain(lead);
        kernel.vectorised(
            #[inline(always)]
            || {
                for (id, value) in terms.filter(|term| term.1 != K::Coef::default()) {
                    let sums = self.sums[id as usize].iter_mut().zip(factors);
                    sums.for_each(|(sum, factor)| *sum = kernel.subtract_product(*sum, value, factor));
                    if !std::mem::replace(&mut self.visits[id as usize].is_waiting, true) {
                        self.pace.tick(128)?;
                        self.waiting.push(id, self.matrix.monomials())?;
                    }
                }
                self.pace.tick(256 + values.len() * PARTY)
            },
        )
    }

    /// The tail that takes the place of a monomial in every row, if there is one.
    fn replacement(&mut self, id: u32) -> Result<Option<Row>> {
        let Visit { mut reducer, is_known, .. } = self.visits[id as usize];
        if is_known {
            let terms = reducer.map_or(0, |row| self.tails[row.polynomial as usize].len());
            return self.matrix.spend(8 + terms).map(|()| reducer);
        }
        if reducer.is_none()
            && let Some(polynomial) = (self.choice.reducer)(&self.matrix.monomials()[id])
        {
            reducer = Some(self.matrix.reduce_by(polynomial, id)?);
            self.look_up()?;
        }
        reducer = reducer.map(|row| Row { lead: NONE, ..row });
        let monomial = &self.matrix.monomials()[id];
        self.rows.extend(reducer.take_if(|row| !(self.choice.serves_all)(row.polynomial, monomial)))?;
        self.visits[id as usize] = Visit { reducer, is_known: true, is_waiting: false };
        Ok(reducer)
    }

    fn follow_rows(&mut self, mut steps: usize) -> Result<bool> {
        let (kernel, zeros) = (self.kernel, [K::Coef::default(); PARTY]);
        while !self.rows.is_empty() {
            for lane in 0..PARTY {
                let (Some(row), mut factors) = (self.rows.pop(), zeros) else { break };
                factors[lane] = kernel.encode(1);
                self.subtract(row, factors)?;
            }
            while let Some(id) = self.waiting.pop(self.matrix.monomials()) {
                self.pace.tick(1024)?;
                self.visits[id as usize].is_waiting = false;
                let factors = std::mem::take(&mut self.sums[id as usize]).map(|sum| kernel.reduce(sum));
                if factors != zeros
                    && let Some(tail) = self.replacement(id)?
                {
                    let Some(left) = steps.checked_sub(1) else { return Ok(false) };
                    steps = left;
                    self.subtract(tail, factors)?;
                }
            }
        }
        Ok(true)
    }
}

/// Adds the reducers that the rows need. Returns whether that took no more than `steps` reductions of a party,
/// and otherwise stops short.
pub(super) fn scout<K: Kernel>(
    kernel: K,
    tails: &[Buf<K::Coef>],
    matrix: &mut Preprocessing,
    choice: Choice,
    steps: usize,
) -> Result<bool> {
    let control = matrix.control;
    let mut scout = Scout {
        kernel,
        tails,
        choice,
        rows: control.collect(matrix.rows.iter().copied())?,
        waiting: Waiting { heap: control.buf(), packing: &matrix.store.packing },
        matrix,
        visits: control.buf(),
        sums: control.buf(),
        pace: control.pace(),
    };
    scout.look_up()?;
    scout.matrix.reducers.iter().for_each(|&row| scout.visits[row.lead as usize].reducer = Some(row));
    scout.follow_rows(steps)
}
