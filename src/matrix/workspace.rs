//! The polynomials of one run modulo one prime, and the matrices that make new ones.

use super::export::export;
use super::store::Import;
use super::trace::Recorded;
use super::values::{Arithmetic, arithmetic};
use super::{Columns, Matrix, Mode, Preprocessing, Role, Row, Store, Trace};
use crate::control::{Buf, Control, Counter, Counts};
use crate::error::Result;
use crate::field::PrimeField;
use crate::poly::{List, Packing, Shape};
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
    pub fn new(packing: Arc<Packing>, field: PrimeField, control: &'a Control) -> Result<Self> {
        let (store, values) = (Store::new(packing, control)?, arithmetic(field, control));
        Ok(Self { store, control, spent: Cell::new(0), budget: u64::MAX, values, recording: None })
    }

    /// Takes in a list, and returns its polynomials. If the run is to be recorded, there is only one list.
    pub fn import(&mut self, list: &List<u64>, role: Role, record: bool) -> Result<Buf<u32>> {
        let first = self.store.len();
        let import = self.store.import(&list.shape, role, self.control)?;
        self.values.import(list, &import, self.control)?;
        self.recording = record.then(|| (list.shape.clone(), import, self.control.buf()));
        self.control.collect(first..self.store.len())
    }

    /// The matrix of the rows that `add_rows` gives, and of the reducers that `choose` names.
    pub fn preprocess(
        &self,
        add_rows: impl FnOnce(&mut Preprocessing) -> Result<()>,
        choose: impl Fn(&[u64]) -> Option<u32> + Sync,
    ) -> Result<(Matrix, Columns)> {
        let mut preprocessing = Preprocessing::new(&self.store, self.control)?;
        add_rows(&mut preprocessing)?;
        preprocessing.close(&choose, self.budget.saturating_sub(self.spent()))?;
        self.spend(1000 + preprocessing.work);
        preprocessing.finish()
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
        let (first, before) = (self.store.len(), counts[Counter::MultiplyAdds]);
        let (layout, zeros) = self.values.eliminate(&matrix, mode, counts, self.control)?;
        self.store.adopt(&layout, columns, self.control)?;
        self.spend((counts[Counter::MultiplyAdds] - before) / MULTIPLY_ADDS_PER_WORK);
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
        if let Some((.., matrices)) = &mut self.recording {
            matrices.push(Recorded::new(matrix, mode, layout, &zeros, self.control)?)?;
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
