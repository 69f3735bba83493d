//! The numeric side of a workspace, behind an interface that hides which kernel does the work.

use super::eliminate::{Block, Mode, Outcome, ReducedRow, Scratch, eliminate};
use super::kernel::{Element, FiniteField, Kernel, KernelTask};
use super::store::{
    self, Coefficients, ColumnBits, ColumnSet, Export, Head, Import, Layout, PolyId, Role, Store,
};
use super::symbolic::{Choice, Matrix, Preprocessing, RowId, Search, scout};
use crate::control::{Buf, Control, Counts, WorkLimit, boxed};
use crate::error::{Error, Result, Retry};
use crate::field::Field;
use crate::index::Id;
use crate::poly::List;

/// Where the rows of a matrix went.
pub(super) struct Eliminated {
    /// The source of each row is its [`RowId`].
    pub layout: Layout,
    pub zeros: Buf<RowId>,
}

/// What the symbolic side asks of the numbers of a run, whose field has elements `C`.
pub(super) trait Arithmetic<C> {
    /// Appends the polynomials of a list whose shape the store has imported.
    fn import(&mut self, list: &List<C>, import: &Import, control: &Control) -> Result<()>;
    /// See [`scout`].
    fn scout(
        &self,
        matrix: &mut Preprocessing,
        choice: Choice,
        most_steps: usize,
    ) -> Result<Search>;
    /// Appends the reduced rows, unless reducing them passes the limit.
    fn eliminate(
        &mut self,
        matrix: &Matrix,
        mode: Mode,
        limit: WorkLimit,
        counts: &mut Counts,
        control: &Control,
    ) -> Result<Eliminated>;
    /// Appends the reduced rows as another prime's were laid out, or asks for another prime.
    fn repeat(
        &mut self,
        matrix: &Matrix,
        mode: Mode,
        layout: &Layout,
        control: &Control,
    ) -> Result<()>;
    /// Appends polynomials that nothing will read.
    fn skip(&mut self, count: usize, control: &Control) -> Result<()>;
    /// See [`Coefficients::pattern`].
    fn pattern(&self, polynomial: PolyId, bits: &mut Buf<u64>) -> Result<()>;
    /// See [`Coefficients::read`].
    fn read(&self, polynomial: PolyId, elements: &mut [C]);
    /// See [`store::export`].
    fn export(
        &mut self,
        polynomials: &[PolyId],
        role: Role,
        store: &mut Store,
        control: &Control,
    ) -> Result<Export<C>>;
    fn release(&mut self, polynomial: PolyId);
    /// Frees the memory that is kept for the next matrix.
    fn free_scratch(&mut self, control: &Control);
}

struct Numbers<K: Kernel> {
    values: Coefficients<K>,
    scratch: Scratch<K>,
}

pub(super) fn arithmetic<F: FiniteField>(
    field: F,
    control: &Control,
) -> Result<Box<dyn Arithmetic<F::Element>>> {
    struct Start<'a>(&'a Control);

    impl<F: FiniteField> KernelTask<F> for Start<'_> {
        type Output = Result<Box<dyn Arithmetic<F::Element>>>;

        fn run<K: Kernel<Field = F>>(self, kernel: K) -> Self::Output {
            Ok(boxed(Numbers {
                values: Coefficients::new(kernel, self.0),
                scratch: Scratch::new(self.0),
            })?)
        }
    }

    field.with_kernel(Start(control))
}

/// A reduced row, and the number of the block whose columns it lies over.
struct Found<C> {
    row: ReducedRow<C>,
    block: usize,
}

/// Takes the rows out of their blocks: by lead, or by source if they have none.
fn take_rows<C>(blocks: &mut [Block<C>], control: &Control) -> Result<Buf<Found<C>>> {
    let mut found = control.buf();
    for (block, Block { rows, .. }) in blocks.iter_mut().enumerate() {
        found.extend(rows.drain(..).map(|row| Found { row, block }))?;
    }
    control.sort(&mut found, &|a, b| {
        (a.row.lead, a.row.source).cmp(&(b.row.lead, b.row.source))
    })?;
    Ok(found)
}

impl<K: Kernel> Numbers<K> {
    fn lay_out(
        &self,
        found: &[Found<K::Coef>],
        blocks: &[Block<K::Coef>],
        width: usize,
        control: &Control,
    ) -> Result<Layout> {
        let mut bits = control.buf();
        for block in blocks {
            bits.push(ColumnBits::new(&block.columns, control)?)?;
        }
        let head = |found: &Found<K::Coef>| Head {
            source: found.row.source.index(),
            lead: found.row.lead,
        };
        let heads = control.collect(found.iter().map(head))?;
        let tail_of = |row: usize, set: &mut ColumnSet| {
            bits[found[row].block].select(&found[row].row.values, set)
        };
        Layout::new(
            &heads,
            tail_of,
            width,
            self.values.kernel.field().size(),
            control,
        )
    }

    fn adopt(
        &mut self,
        mut found: Buf<Found<K::Coef>>,
        blocks: &[Block<K::Coef>],
        layout: &Layout,
        control: &Control,
    ) -> Result<()> {
        let with_columns =
            |found: Found<K::Coef>| (found.row.values, &blocks[found.block].columns[..]);
        let mut rows = control.collect(found.drain(..).map(with_columns))?;
        self.values.adopt(&mut rows, layout, control)
    }
}

impl<K: Kernel> Arithmetic<Element<K>> for Numbers<K> {
    fn import(
        &mut self,
        list: &List<Element<K>>,
        import: &Import,
        control: &Control,
    ) -> Result<()> {
        self.values.import(list, import, control)
    }

    fn scout(
        &self,
        matrix: &mut Preprocessing,
        choice: Choice,
        most_steps: usize,
    ) -> Result<Search> {
        scout(&self.values, matrix, choice, most_steps)
    }

    fn eliminate(
        &mut self,
        matrix: &Matrix,
        mode: Mode,
        limit: WorkLimit,
        counts: &mut Counts,
        control: &Control,
    ) -> Result<Eliminated> {
        let Outcome { mut blocks, zeros } = control.within(limit, || {
            eliminate(matrix, &self.values, mode, &self.scratch, counts, control)
        })?;
        let found = take_rows(&mut blocks, control)?;
        let layout = self.lay_out(&found, &blocks, matrix.width(), control)?;
        self.adopt(found, &blocks, &layout, control)?;
        Ok(Eliminated { layout, zeros })
    }

    fn repeat(
        &mut self,
        matrix: &Matrix,
        mode: Mode,
        layout: &Layout,
        control: &Control,
    ) -> Result<()> {
        let mut blocks = eliminate(
            matrix,
            &self.values,
            mode,
            &self.scratch,
            &mut Counts::default(),
            control,
        )?
        .blocks;
        let found = take_rows(&mut blocks, control)?;
        let leads = found.iter().map(|found| found.row.lead);
        if !leads.eq(layout.rows.iter().map(|placement| placement.lead)) {
            return Err(Error::retry(Retry::OtherPrime));
        }
        self.adopt(found, &blocks, layout, control)
    }

    fn skip(&mut self, count: usize, control: &Control) -> Result<()> {
        self.values.tails.extend((0..count).map(|_| control.buf()))
    }

    fn pattern(&self, polynomial: PolyId, bits: &mut Buf<u64>) -> Result<()> {
        self.values.pattern(polynomial, bits)
    }

    fn read(&self, polynomial: PolyId, elements: &mut [Element<K>]) {
        self.values.read(polynomial, elements);
    }

    fn export(
        &mut self,
        polynomials: &[PolyId],
        role: Role,
        store: &mut Store,
        control: &Control,
    ) -> Result<Export<Element<K>>> {
        store::export(polynomials, role, store, &mut self.values, control)
    }

    fn release(&mut self, polynomial: PolyId) {
        self.values.release(polynomial);
    }

    fn free_scratch(&mut self, control: &Control) {
        self.scratch = Scratch::new(control);
    }
}
