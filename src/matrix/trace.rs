//! A run's matrices, to be repeated at other primes with no symbolic work (Traverso's trace).

use super::arithmetic::{Eliminated, arithmetic};
use super::eliminate::Mode;
use super::kernel::FiniteField;
use super::store::{Import, Layout, PolyId};
use super::symbolic::{Matrix, RowId};
use crate::control::{Buf, Control};
use crate::error::{Error, Result, Retry};
use crate::index::{Id, IdVec};
use crate::poly::{List, Shape};
use std::sync::Arc;

struct RecordedMatrix {
    /// First come the rows that gave a polynomial, and then those that reduced to zero. Displaced reducers are
    /// among the rows, so that sweeps need no lanes to spare.
    matrix: Matrix,
    /// None if the basis does not descend from the matrix.
    mode: Option<Mode<'static>>,
    layout: Layout,
}

/// A trace that is being made.
pub(super) struct Recording {
    import: Import,
    matrices: Buf<RecordedMatrix>,
}

pub(crate) struct Trace {
    recording: Recording,
    basis: Buf<PolyId>,
    /// Which entries of the basis's tails are terms.
    patterns: Buf<u64>,
    output: Arc<Shape>,
}

impl Recording {
    pub fn new(import: Import, control: &Control) -> Self {
        Self {
            import,
            matrices: control.buf(),
        }
    }

    pub fn push(
        &mut self,
        mut matrix: Matrix,
        mode: Mode,
        eliminated: Eliminated,
        control: &Control,
    ) -> Result<()> {
        let Eliminated { layout, mut zeros } = eliminated;
        let mut useful = control.collect(layout.rows.iter().map(|row| RowId::new(row.source)))?;
        useful.sort_unstable();
        zeros.sort_unstable();
        matrix.rows = control.collect(
            useful
                .iter()
                .chain(zeros.iter())
                .map(|&source| *matrix.row(source)),
        )?;
        let mode = match mode {
            Mode::Tails => Mode::Tails,
            Mode::Echelon { .. } => Mode::Echelon { enough: None },
            Mode::Ranked { .. } => Mode::Ranked { admits: &|_| false },
        };
        self.matrices.push(RecordedMatrix {
            matrix,
            mode: Some(mode),
            layout,
        })
    }

    pub fn finish(self, basis: Buf<PolyId>, patterns: Buf<u64>, output: Arc<Shape>) -> Trace {
        Trace {
            recording: self,
            basis,
            patterns,
            output,
        }
    }
}

impl Trace {
    /// Drops the rows that reduced to zero, and the matrices that the basis does not descend from. Until then, a
    /// repetition that succeeds is a whole run at its prime.
    pub fn prune(&mut self, control: &Control) -> Result<()> {
        let Recording {
            import, matrices, ..
        } = &mut self.recording;
        let made: usize = matrices
            .iter()
            .map(|recorded| recorded.layout.rows.len())
            .sum();
        let mut end = import.layout.rows.len() + made;
        let mut is_needed: IdVec<PolyId, bool> = control.filled(end, false)?.into();
        for &polynomial in self.basis.iter() {
            is_needed[polynomial] = true;
        }
        for RecordedMatrix {
            matrix,
            mode,
            layout,
        } in matrices.iter_mut().rev()
        {
            control.check()?;
            let start = end - layout.rows.len();
            matrix.rows.truncate(layout.rows.len());
            if (start..end).any(|made| is_needed[PolyId::new(made)]) {
                for row in matrix.rows.iter().chain(matrix.reducers.iter()) {
                    is_needed[row.polynomial] = true;
                }
            } else {
                *mode = None;
            }
            end = start;
        }
        Ok(())
    }

    /// The output for an input at another prime, unless the run takes another course there.
    pub fn replay<F: FiniteField>(
        &self,
        input: &List<F::Element>,
        field: F,
        control: &Control,
    ) -> Result<List<F::Element>> {
        let mut numbers = arithmetic(field, control)?;
        numbers.import(input, &self.recording.import, control)?;
        for RecordedMatrix {
            matrix,
            mode,
            layout,
        } in self.recording.matrices.iter()
        {
            match *mode {
                Some(mode) => numbers.repeat(matrix, mode, layout, control)?,
                None => numbers.skip(layout.rows.len(), control)?,
            }
        }
        numbers.free_scratch(control);

        let mut coefficients = field.zeros(self.output.terms.len(), control)?;
        let mut expected = &self.patterns[..];
        let mut pattern = control.buf();
        let mut pace = control.pace();
        for (&polynomial, terms) in self.basis.iter().zip(self.output.ranges()) {
            pace.tick(4 * terms.len())?;
            pattern.clear();
            numbers.pattern(polynomial, &mut pattern)?;
            expected = expected
                .strip_prefix(&pattern[..])
                .ok_or_else(|| Error::retry(Retry::OtherPrime))?;
            coefficients[terms.start] = field.small(1);
            numbers.read(polynomial, &mut coefficients[terms.start + 1..terms.end]);
        }
        Ok(List::new(self.output.clone(), coefficients, control))
    }
}
