//! Finding only the reducers that a matrix will use, where terms cancel that symbolic preprocessing would follow.
//!
//! The rows are reduced term by term, and a monomial gets a reducer only if a row still has it when its turn comes.
//! A reducer that only some rows may use is followed as a further row. Whatever elimination makes of the matrix is
//! a combination of the rows so reduced, and has no other monomials.

use super::{Choice, Preprocessing, Row, Search};
use crate::control::{Buf, Pace};
use crate::error::Result;
use crate::index::{Id, IdVec, Maybe};
use crate::matrix::kernel::{Column, Kernel};
use crate::matrix::store::Coefficients;
use crate::poly::Heap;

/// The rows that are followed together.
const PARTY: usize = 16;

/// How many reducers a matrix may have before a scout is sent, given the reductions of the latest matrices.
pub(in crate::matrix) fn expected_reducers(rows: usize, reductions: u64) -> usize {
    #[cfg(test)]
    if crate::matrix::tests::forces(crate::matrix::tests::Forced::Scouts) {
        return 1;
    }
    (1 << 12) + 64 * rows + 4 * reductions as usize
}

/// What has been found out about a column.
#[derive(Clone, Copy)]
enum Fate {
    Unvisited,
    /// The matrix came with this reducer, and no row has met it yet.
    Given(Row),
    /// This tail takes its place in every row.
    ReplacedBy(Row),
    Stays,
}

struct Scout<'a, 'p, K: Kernel> {
    values: &'a Coefficients<K>,
    matrix: &'a mut Preprocessing<'p>,
    choice: Choice<'a>,
    /// The rows that have not been followed yet.
    rows: Buf<Row>,
    /// The columns in which the party may be nonzero, largest first.
    waiting: Heap<Column>,
    is_waiting: IdVec<Column, bool>,
    fates: IdVec<Column, Fate>,
    sums: IdVec<Column, [K::Sum; PARTY]>,
    pace: Pace<'p>,
}

impl Preprocessing<'_> {
    #[inline]
    fn is_less(&self, a: Column, b: Column) -> bool {
        let monomials = &self.columns.monomials;
        self.store
            .packing
            .compare(&monomials[a], &monomials[b])
            .is_lt()
    }
}

impl<K: Kernel> Scout<'_, '_, K> {
    /// Takes in the columns that rows and reducers have brought.
    fn look_up(&mut self) -> Result<()> {
        self.matrix.look_up()?;
        for column in self.fates.len()..self.matrix.columns.len() {
            self.pace.tick(256)?;
            self.matrix
                .store
                .packing
                .check(&self.matrix.columns.monomials[Column::new(column)])?;
            self.fates.push(Fate::Unvisited)?;
            self.is_waiting.push(false)?;
            self.sums.push(Default::default())?;
        }
        Ok(())
    }

    /// Subtracts a multiple of `row` from each row of the party.
    fn subtract(&mut self, row: Row, factors: [K::Coef; PARTY]) -> Result<()> {
        let kernel = self.values.kernel;
        let matrix = &*self.matrix;
        let values = &self.values.tails[row.polynomial];
        let tail = matrix
            .groups
            .entries(row.group)
            .iter()
            .copied()
            .zip(values.iter().copied());
        let lead = row.lead.get().map(|lead| (lead, kernel.one()));
        kernel.vectorised(
            #[inline(always)]
            || {
                for (column, value) in tail.chain(lead).filter(|term| !K::is_zero(term.1)) {
                    for (sum, factor) in self.sums[column].iter_mut().zip(factors) {
                        *sum = kernel.subtract_product(*sum, value, factor);
                    }
                    if !self.is_waiting[column] {
                        self.is_waiting[column] = true;
                        self.pace.tick(32)?;
                        self.waiting.push(column, |a, b| matrix.is_less(a, b))?;
                    }
                }
                self.pace
                    .tick(64 + values.len() * PARTY * (1 + 4 * kernel.weight()) / 2)
            },
        )
    }

    /// Adds a column's reducer to the matrix, if it has one.
    fn add_reducer(&mut self, column: Column) -> Result<Option<Row>> {
        let Some(polynomial) = (self.choice.reducer)(&self.matrix.columns.monomials[column]) else {
            return Ok(None);
        };
        let reducer = self.matrix.reduce_by(polynomial, column)?;
        self.look_up()?;
        Ok(Some(reducer))
    }

    /// The tail that takes the place of a column in every row, if there is one.
    fn replacement(&mut self, column: Column) -> Result<Option<Row>> {
        let reducer = match self.fates[column] {
            Fate::ReplacedBy(tail) => return Ok(Some(tail)),
            Fate::Stays => return Ok(None),
            Fate::Given(reducer) => Some(reducer),
            Fate::Unvisited => self.add_reducer(column)?,
        };
        self.fates[column] = Fate::Stays;
        let Some(reducer) = reducer else {
            return Ok(None);
        };
        let tail = Row {
            lead: Maybe::NONE,
            ..reducer
        };
        if !(self.choice.serves_all)(tail.polynomial, &self.matrix.columns.monomials[column]) {
            self.rows.push(tail)?;
            return Ok(None);
        }
        self.fates[column] = Fate::ReplacedBy(tail);
        Ok(Some(tail))
    }

    fn start_party(&mut self) -> Result<()> {
        for place in 0..PARTY {
            let Some(row) = self.rows.pop() else { break };
            let mut factors = [K::Coef::default(); PARTY];
            factors[place] = self.values.kernel.one();
            self.subtract(row, factors)?;
        }
        Ok(())
    }

    fn follow_rows(&mut self, most_steps: usize) -> Result<Search> {
        let kernel = self.values.kernel;
        let mut steps = 0;
        while !self.rows.is_empty() {
            self.start_party()?;
            while let Some(column) = self.waiting.pop(|a, b| self.matrix.is_less(a, b)) {
                self.pace.tick(256)?;
                self.is_waiting[column] = false;
                let factors = std::mem::take(&mut self.sums[column]).map(|sum| kernel.reduce(sum));
                if factors == [K::Coef::default(); PARTY] {
                    continue;
                }
                let Some(tail) = self.replacement(column)? else {
                    continue;
                };
                if steps == most_steps {
                    return Ok(Search::CutShort);
                }
                steps += 1;
                self.subtract(tail, factors)?;
            }
        }
        Ok(Search::Complete)
    }
}

/// Adds the reducers that the rows need, unless that takes more than `most_steps` reductions of a party.
pub(in crate::matrix) fn scout<K: Kernel>(
    values: &Coefficients<K>,
    matrix: &mut Preprocessing,
    choice: Choice,
    most_steps: usize,
) -> Result<Search> {
    let control = matrix.control;
    let mut scout = Scout {
        values,
        choice,
        rows: control.collect(matrix.rows.iter().copied())?,
        matrix,
        waiting: Heap::new(control),
        is_waiting: control.buf().into(),
        fates: control.buf().into(),
        sums: control.buf().into(),
        pace: control.pace(),
    };
    scout.look_up()?;
    for &reducer in scout.matrix.reducers.iter() {
        scout.fates[reducer.leading_column()] = Fate::Given(reducer);
    }
    scout.follow_rows(most_steps)
}
