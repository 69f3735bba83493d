//! Finding only the reducers that a matrix will use, where terms cancel that symbolic preprocessing would follow.
//!
//! A few random combinations of the rows are reduced term by term, and a monomial gets a reducer only if one of them
//! has it. Chance decides nothing but the time: a column that was left out wrongly shows in the matrix's results.

use super::kernel::Kernel;
use super::rows::Row;
use super::symbolic::{Choice, Preprocessing};
use crate::control::{Buf, Pace};
use crate::error::Result;
use crate::poly::{Monomials, NONE, Packing};
use crate::random::Random;

/// When to scout, and how carefully.
#[derive(Clone, Copy)]
pub(super) struct Scouting {
    /// The reducers that a matrix may have without, besides its share for each row and for recent reductions.
    floor: usize,
    share: usize,
    /// A column that is needed is left out with a chance of at most one in two to this power.
    pub bits: u32,
}

impl Scouting {
    pub const NEVER: Self = Self { floor: usize::MAX, share: 0, bits: 0 };

    pub fn usual() -> Self {
        #[cfg(test)]
        if let Some(bits) = tests::EAGER.get() {
            return Self { floor: 0, share: 0, bits };
        }
        Self { floor: 1 << 12, share: 4, bits: 32 }
    }

    pub fn most_reducers(self, rows: usize, reductions: u64) -> usize {
        self.floor.saturating_add(self.share * (16 * rows + reductions as usize))
    }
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

struct Scout<'a, 'p, K: Kernel> {
    kernel: K,
    tails: &'a [Buf<K::Coef>],
    matrix: &'a mut Preprocessing<'p>,
    waiting: Waiting<'p>,
    /// By monomial, its coefficient in each combination.
    sums: Buf<K::Sum>,
    /// By combination, the multiplier of the row that is being subtracted.
    factors: Buf<K::Coef>,
    random: Random,
    pace: Pace<'p>,
}

impl<K: Kernel> Scout<'_, '_, K> {
    /// Takes in the monomials that rows and reducers have brought.
    fn look_up(&mut self) -> Result<()> {
        self.matrix.look_up()?;
        let monomials = self.matrix.monomials();
        for id in self.sums.len() / self.factors.len()..monomials.len() {
            self.pace.tick(256)?;
            self.waiting.packing.check(&monomials[id as u32])?;
            self.waiting.push(id as u32, monomials)?;
            self.sums.resize((id + 1) * self.factors.len(), K::Sum::default())?;
        }
        Ok(())
    }

    fn draw_factors(&mut self) {
        self.factors.fill_with(|| self.kernel.encode(self.random.next() % self.kernel.field().p));
    }

    fn subtract(&mut self, row: Row, is_whole: bool) -> Result<()> {
        let (kernel, lanes, values) = (self.kernel, self.factors.len(), &self.tails[row.polynomial as usize]);
        let lead = (is_whole && row.lead != NONE).then(|| (row.lead, kernel.encode(1)));
        let terms = self.matrix.entries(row).iter().copied().zip(values.iter().copied()).chain(lead);
        kernel.vectorised(
            #[inline(always)]
            || {
                for (id, value) in terms {
                    let sums = self.sums[id as usize * lanes..][..lanes].iter_mut().zip(self.factors.iter());
                    sums.for_each(|(sum, &factor)| *sum = kernel.subtract_product(*sum, value, factor));
                }
            },
        );
        self.pace.tick(256 + values.len() * (4 + lanes))
    }
}

/// Adds the reducers that the rows need. Returns, by monomial, whether it was passed over.
pub(super) fn scout<K: Kernel>(
    kernel: K,
    tails: &[Buf<K::Coef>],
    matrix: &mut Preprocessing,
    choice: Choice,
    bits: u32,
) -> Result<Buf<bool>> {
    let (control, lanes) = (matrix.control, bits.div_ceil(kernel.field().p.ilog2()) as usize);
    let (rows, mut given) = (control.collect(matrix.rows.iter().copied())?, control.buf());
    given.resize(matrix.monomials().len(), None)?;
    matrix.reducers.iter().for_each(|&row| given[row.lead as usize] = Some(row));
    let mut scout = Scout {
        kernel,
        tails,
        waiting: Waiting { heap: control.buf(), packing: &matrix.store.packing },
        matrix,
        sums: control.buf(),
        factors: control.filled(lanes, K::Coef::default())?,
        random: Random::new(0),
        pace: control.pace(),
    };
    scout.look_up()?;
    for &row in rows.iter() {
        scout.draw_factors();
        scout.subtract(row, true)?;
    }
    let mut passed = control.buf();
    while let Some(id) = scout.waiting.pop(scout.matrix.monomials()) {
        scout.pace.tick(1024)?;
        let sums = &scout.sums[id as usize * lanes..][..lanes];
        scout.factors.iter_mut().zip(sums).for_each(|(factor, &sum)| *factor = kernel.reduce(sum));
        passed.resize(scout.matrix.monomials().len(), false)?;
        if scout.factors.iter().all(|&factor| factor == K::Coef::default()) {
            passed[id as usize] = true;
            continue;
        }
        let reducer = match given.get(id as usize) {
            Some(&Some(row)) => row,
            _ => match (choice.reducer)(&scout.matrix.monomials()[id]) {
                Some(polynomial) => scout.matrix.reduce_by(polynomial, id)?,
                None => continue,
            },
        };
        if !(choice.serves_all)(reducer.polynomial, &scout.matrix.monomials()[id]) {
            scout.draw_factors();
        }
        scout.look_up()?;
        scout.subtract(reducer, false)?;
    }
    Ok(passed)
}

#[cfg(test)]
mod tests {
    use crate::random::Random;
    use crate::{Algorithm, Ideal, Options, Order};
    use std::cell::Cell;

    thread_local! {
        /// Makes this thread scout every matrix, with so many bits.
        pub(super) static EAGER: Cell<Option<u32>> = const { Cell::new(None) };
    }

    /// With one bit, small primes leave out needed columns all the time.
    #[test]
    fn neither_scouting_nor_its_bad_luck_changes_a_basis() {
        let mut random = Random::new(11);
        for round in 0..120 {
            let mut term = || {
                let [c, x, y, z] = [6, 3, 3, 3].map(|bound| random.next() % bound);
                format!("{}*x^{x}*y^{y}*z^{z}", c + 1)
            };
            let generators = [(); 3].map(|()| [term(), term(), term()].join("+")).join(",");
            let text = format!("x,y,z\n{}\n{generators}", [2, 3, 32003, 0, 2147483647][round % 5]);
            let order = if round % 6 == 0 { Order::Lex } else { Order::GrevLex };
            let mut options = Options::new();
            options.algorithm([Algorithm::F4, Algorithm::F5c, Algorithm::Signature][round % 3]);
            let ideal = Ideal::parse_system(&text, &order, &options).unwrap();
            let [plain, scouted, unlucky] = [None, Some(32), Some(1)].map(|bits| {
                EAGER.set(bits);
                format!("{:?}", ideal.groebner(&options).unwrap())
            });
            assert!(scouted == plain && unlucky == plain, "{text}");
        }
    }
}
