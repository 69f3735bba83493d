//! The polynomials of one run over one finite field, and the matrices that make new ones.

use super::arithmetic::{Arithmetic, arithmetic};
use super::eliminate::Mode;
use super::kernel::{Column, FiniteField};
use super::store::{Columns, Export, Import, PolyId, Role, Store};
use super::symbolic::{Choice, Matrix, Preprocessing, Row, RowId, Search, expected_reducers};
use super::trace::{Recording, Trace};
use crate::control::{Buf, Control, Counter, Counts, WorkLimit};
use crate::error::Result;
use crate::index::Id;
use crate::poly::{List, Packing};
use std::cell::Cell;
use std::sync::Arc;

/// What even the smallest matrix costs in work, mostly to allocate.
const MATRIX_OVERHEAD: usize = 8000;

/// For a field with elements `C`.
pub(crate) struct Workspace<'a, C> {
    pub store: Store,
    pub control: &'a Control,
    numbers: Box<dyn Arithmetic<C>>,
    /// The reductions of the latest matrices, the older counting for less.
    recent_reductions: u64,
    /// How many matrices have been reduced, and their rows in all.
    pub matrices: u64,
    pub rows: u64,
    /// The memory of the last matrix's entries. Fresh pages would have to be fetched by one thread alone.
    spare_entries: Cell<Option<Buf<Column>>>,
    recording: Option<Recording>,
}

/// What came of a matrix.
pub(crate) struct Made {
    /// The new polynomials, each with its row. They are by increasing lead, and dividends, which have none, keep
    /// their sequence.
    pub polynomials: Buf<(PolyId, Row)>,
    /// The rows that reduced to zero.
    pub zeros: Buf<Row>,
}

impl<'a, C> Workspace<'a, C> {
    pub fn new<F: FiniteField<Element = C>>(
        packing: Arc<Packing>,
        field: F,
        control: &'a Control,
    ) -> Result<Self> {
        Ok(Self {
            store: Store::new(packing, control)?,
            control,
            numbers: arithmetic(field, control)?,
            recent_reductions: 0,
            matrices: 0,
            rows: 0,
            spare_entries: Cell::new(None),
            recording: None,
        })
    }

    fn take_in(&mut self, list: &List<C>, role: Role) -> Result<(Buf<PolyId>, Import)> {
        let known = self.store.len();
        let import = self.store.import(&list.shape, role, self.control)?;
        self.numbers.import(list, &import, self.control)?;
        Ok((self.control.collect(self.store.since(known))?, import))
    }

    /// Takes in a list, and returns its polynomials.
    pub fn import(&mut self, list: &List<C>, role: Role) -> Result<Buf<PolyId>> {
        Ok(self.take_in(list, role)?.0)
    }

    /// Takes in the only list of a run, and records all that follows in a trace.
    pub fn import_and_record(&mut self, list: &List<C>) -> Result<Buf<PolyId>> {
        let (polynomials, import) = self.take_in(list, Role::Divisor)?;
        self.recording = Some(Recording::new(import, self.control));
        Ok(polynomials)
    }

    /// The matrix of the rows that `add_rows` gives, and of their reducers, unless finding it passes the limit.
    pub fn preprocess(
        &self,
        add_rows: impl Fn(&mut Preprocessing) -> Result<()>,
        choice: Choice,
        limit: WorkLimit,
    ) -> Result<(Matrix, Columns)> {
        let start = || {
            self.control.pace().tick(MATRIX_OVERHEAD)?;
            let memory = self
                .spare_entries
                .take()
                .unwrap_or_else(|| self.control.buf());
            let mut matrix = Preprocessing::new(&self.store, memory, self.control)?;
            add_rows(&mut matrix)?;
            Ok(matrix)
        };
        self.control.within(limit, || {
            let mut matrix = start()?;
            let mut allowance = expected_reducers(matrix.height(), self.recent_reductions);
            // Either way may be by far the cheaper, so they take turns with a growing allowance.
            while matrix.close(choice.reducer, allowance)? == Search::CutShort {
                allowance = allowance.saturating_mul(4);
                drop(matrix);
                matrix = start()?;
                if self.numbers.scout(&mut matrix, choice, allowance)? == Search::Complete {
                    break;
                }
                drop(matrix);
                matrix = start()?;
            }
            matrix.finish()
        })
    }

    /// Reduces a matrix and stores the results. If that passes the limit, nothing is stored.
    pub fn eliminate(
        &mut self,
        matrix: Matrix,
        columns: &Columns,
        mode: Mode,
        limit: WorkLimit,
        counts: &mut Counts,
    ) -> Result<Made> {
        let control = self.control;
        let known = self.store.len();
        let earlier_reductions = counts[Counter::Reductions];
        let eliminated = self
            .numbers
            .eliminate(&matrix, mode, limit, counts, control)?;
        self.store.adopt(&eliminated.layout, columns, control)?;

        self.recent_reductions =
            self.recent_reductions / 4 + counts[Counter::Reductions] - earlier_reductions;
        self.matrices += 1;
        self.rows += matrix.rows.len() as u64;
        let height = matrix.rows.len() + matrix.reducers.len();
        counts[Counter::MatrixRows] = counts[Counter::MatrixRows].max(height as u64);
        counts[Counter::MatrixColumns] = counts[Counter::MatrixColumns].max(matrix.width() as u64);

        let sources = eliminated
            .layout
            .rows
            .iter()
            .map(|row| *matrix.row(RowId::new(row.source)));
        let made = Made {
            polynomials: control.collect(self.store.since(known).zip(sources))?,
            zeros: control.collect(eliminated.zeros.iter().map(|&source| *matrix.row(source)))?,
        };
        match &mut self.recording {
            Some(recording) => recording.push(matrix, mode, eliminated, control)?,
            None => self.spare_entries.set(Some(matrix.groups.into_memory())),
        }
        Ok(made)
    }

    /// Frees the tail of a polynomial that no matrix will use again.
    pub fn release(&mut self, polynomial: PolyId) {
        self.store.release(polynomial);
        self.numbers.release(polynomial);
    }

    /// Ends the run with these polynomials, and gives its trace if it was recorded.
    pub fn export(
        &mut self,
        polynomials: Buf<PolyId>,
        role: Role,
    ) -> Result<(List<C>, Option<Trace>)> {
        self.numbers.free_scratch(self.control);
        self.spare_entries.take();
        let Export { list, patterns } =
            self.numbers
                .export(&polynomials, role, &mut self.store, self.control)?;
        let recording = self.recording.take();
        let trace =
            recording.map(|recording| recording.finish(polynomials, patterns, list.shape.clone()));
        Ok((list, trace))
    }
}
