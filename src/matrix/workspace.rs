//! The polynomials of one run modulo one prime, and the matrices that make new ones.

use super::export::export;
use super::scout::expected_reducers;
use super::store::Import;
use super::trace::Recorded;
use super::values::{Arithmetic, arithmetic};
use super::{Choice, Columns, Matrix, Mode, Preprocessing, Role, Row, Store, Trace};
use crate::control::{Buf, Control, Counter, Counts};
use crate::error::Result;
use crate::field::PrimeField;
use crate::poly::{List, Shape, TermOrder, with_widening};
use std::cell::Cell;
use std::sync::Arc;

/// How many multiply-adds make one unit of a run's work.
pub(crate) const MULTIPLY_ADDS_PER_WORK: u64 = 64;

pub(crate) struct Workspace<'a> {
    pub store: Store,
    pub control: &'a Control,
    /// The work so far, in units of about ten nanoseconds that do not depend on the machine.
    spent: Cell<u64>,
    /// The run is abandoned once its work would pass this.
    pub budget: u64,
    /// The reductions of the latest matrices, the older counting for less.
    reductions: u64,
    /// The memory of the last matrix's entries. Fresh pages would have to be fetched by one thread alone.
    spare: Cell<Option<Buf<u32>>>,
    values: Box<dyn Arithmetic>,
    recording: Option<(Arc<Shape>, Import, Buf<Recorded>)>,
}

/// What came of a matrix.
pub(crate) struct Made {
    /// The new polynomials, by increasing lead or else in the order of the rows, each with its row.
    pub polynomials: Buf<(u32, Row)>,
    /// The rows that reduced to zero.
    pub zeros: Buf<Row>,
}

impl<'a> Workspace<'a> {
    /// Runs `body` in a new workspace, and in another if its exponents were too narrow.
    pub fn with<T>(
        order: &TermOrder,
        largest_exponent: u32,
        field: PrimeField,
        control: &'a Control,
        mut body: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<T> {
        with_widening(order, largest_exponent, |packing| {
            body(&mut Self {
                store: Store::new(packing, control)?,
                control,
                spent: Cell::new(0),
                budget: u64::MAX,
                reductions: 0,
                spare: Cell::new(None),
                values: arithmetic(field, control),
                recording: None,
            })
        })
    }

    /// Takes in a list, and returns its polynomials. If the run is to be recorded, there is only one list.
    pub fn import(&mut self, list: &List<u64>, role: Role, record: bool) -> Result<Buf<u32>> {
        let first = self.store.len();
        let import = self.store.import(&list.shape, role, self.control)?;
        self.values.import(list, &import, self.control)?;
        self.recording = record.then(|| (list.shape.clone(), import, self.control.buf()));
        self.control.collect(first..self.store.len())
    }

    /// The matrix of the rows that `add_rows` gives, and of their reducers.
    pub fn preprocess(
        &self,
        add_rows: impl Fn(&mut Preprocessing) -> Result<()>,
        choice: Choice,
    ) -> Result<(Matrix, Columns)> {
        let start = || {
            let mut matrix =
                Preprocessing::new(&self.store, self.budget.saturating_sub(self.spent()), self.control)?;
            self.spare.take().into_iter().for_each(|memory| matrix.groups.reuse(memory));
            add_rows(&mut matrix).map(|()| matrix)
        };
        let mut matrix = start()?;
        let mut most = expected_reducers(matrix.rows.len() + matrix.reducers.len(), self.reductions);
        // Either way may be by far the cheaper, so they take turns with a growing allowance.
        while !matrix.close(choice.reducer, most)? {
            most = most.saturating_mul(4);
            self.spend({ matrix }.work);
            matrix = start()?;
            if self.values.scout(&mut matrix, choice, most)? {
                break;
            }
            self.spend({ matrix }.work);
            matrix = start()?;
        }
        self.spend(1000 + matrix.work);
        matrix.finish()
    }

    pub fn spend(&self, work: u64) {
        self.spent.set(self.spent() + work);
    }

    pub fn spent(&self) -> u64 {
        self.spent.get()
    }

    pub fn eliminate(
        &mut self,
        matrix: Matrix,
        columns: &Columns,
        mode: Mode,
        counts: &mut Counts,
    ) -> Result<Made> {
        let (first, before) = (self.store.len(), *counts);
        let (layout, zeros) = self.values.eliminate(&matrix, mode, counts, self.control)?;
        self.reductions = self.reductions / 4 + counts[Counter::Reductions] - before[Counter::Reductions];
        self.store.adopt(&layout, columns, self.control)?;
        self.spend((counts[Counter::MultiplyAdds] - before[Counter::MultiplyAdds]) / MULTIPLY_ADDS_PER_WORK);
        let size = [
            (Counter::MatrixRows, matrix.rows.len() + matrix.reducers.len()),
            (Counter::MatrixColumns, matrix.pivots.len()),
        ];
        size.into_iter().for_each(|(counter, size)| counts[counter] = counts[counter].max(size as u64));
        let sources = layout.rows.iter().map(|row| *matrix.source(row.source));
        let polynomials = self.control.collect((first..self.store.len()).zip(sources))?;
        let made = Made {
            polynomials,
            zeros: self.control.collect(zeros.iter().map(|&source| *matrix.source(source)))?,
        };
        match &mut self.recording {
            Some((.., matrices)) => {
                matrices.push(Recorded::new(matrix, mode, layout, &zeros, self.control)?)?
            }
            None => self.spare.set(Some(matrix.groups.into_memory())),
        }
        Ok(made)
    }

    /// Frees the tail of a polynomial that no matrix will use again.
    pub fn release(&mut self, polynomial: u32) {
        self.store.release(polynomial);
        self.values.release(polynomial);
    }

    pub fn export(&mut self, polynomials: &[u32], role: Role) -> Result<(List<u64>, Option<Trace>)> {
        self.values.rest();
        self.spare.take();
        let (list, patterns) = export(polynomials, role, &mut self.store, &mut *self.values, self.control)?;
        let basis = self.control.collect(polynomials.iter().copied())?;
        let trace = self.recording.take().map(|(input, import, matrices)| Trace {
            input,
            import,
            matrices,
            basis,
            patterns,
            output: list.shape.clone(),
        });
        Ok((list, trace))
    }
}
