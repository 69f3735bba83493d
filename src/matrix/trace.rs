//! A run's matrices, to be repeated at other primes with no symbolic work.

use super::store::Import;
use super::values::arithmetic;
use super::{Layout, Matrix, Mode};
use crate::control::{Buf, Control};
use crate::error::{Error, Result, Retry};
use crate::field::PrimeField;
use crate::poly::{List, Shape};
use std::sync::Arc;

#[derive(Clone, Copy)]
enum Kind {
    Tails,
    Echelon,
    Ranked,
    Unused,
}

pub(super) struct Recorded {
    /// First come the rows that gave a polynomial, and then those that reduced to zero. Displaced reducers are
    /// among the rows, so that sweeps need no lanes to spare.
    matrix: Matrix,
    kind: Kind,
    layout: Layout,
}

pub(crate) struct Trace {
    pub(super) input: Arc<Shape>,
    pub(super) import: Import,
    pub(super) matrices: Buf<Recorded>,
    pub(super) basis: Buf<u32>,
    /// Which entries of the basis's tails are terms.
    pub(super) patterns: Buf<u64>,
    pub(super) output: Arc<Shape>,
}

impl Recorded {
    pub fn new(
        mut matrix: Matrix,
        mode: Mode,
        layout: Layout,
        zeros: &[u32],
        control: &Control,
    ) -> Result<Self> {
        let mut sources =
            control.collect(layout.rows.iter().map(|row| row.source).chain(zeros.iter().copied()))?;
        sources[..layout.rows.len()].sort_unstable();
        sources[layout.rows.len()..].sort_unstable();
        matrix.rows = control.collect(sources.iter().map(|&source| *matrix.source(source)))?;
        let kind = match mode {
            Mode::Tails => Kind::Tails,
            Mode::Echelon { .. } => Kind::Echelon,
            Mode::Ranked { .. } => Kind::Ranked,
        };
        Ok(Self { matrix, kind, layout })
    }
}

impl Trace {
    /// Drops the rows that reduced to zero, and the matrices that the basis does not descend from. Until then, a
    /// repetition that succeeds is a whole run at its prime.
    pub fn prune(&mut self, control: &Control) -> Result<()> {
        let mut end = self.import.layout.rows.len()
            + self.matrices.iter().map(|recorded| recorded.layout.rows.len()).sum::<usize>();
        let mut needed = control.filled(end, false)?;
        self.basis.iter().for_each(|&polynomial| needed[polynomial as usize] = true);
        for Recorded { matrix, kind, layout } in self.matrices.iter_mut().rev() {
            control.check()?;
            matrix.rows.truncate(layout.rows.len());
            end -= layout.rows.len();
            if needed[end..][..layout.rows.len()].contains(&true) {
                matrix
                    .rows
                    .iter()
                    .chain(matrix.reducers.iter())
                    .for_each(|row| needed[row.polynomial as usize] = true);
            } else {
                *kind = Kind::Unused;
            }
        }
        Ok(())
    }

    /// The output for an input at another prime, unless the run takes another course there.
    pub fn replay(&self, input: &List<u64>, field: PrimeField, control: &Control) -> Result<List<u64>> {
        if !input.shape.same_as(&self.input) {
            return Err(Error::retry(Retry::OtherPrime));
        }
        let mut values = arithmetic(field, control);
        values.import(input, &self.import, control)?;
        for Recorded { matrix, kind, layout } in self.matrices.iter() {
            let mode = match kind {
                Kind::Unused => {
                    values.skip(layout.rows.len(), control)?;
                    continue;
                }
                Kind::Tails => Mode::Tails,
                Kind::Echelon => Mode::Echelon { enough: usize::MAX },
                Kind::Ranked => Mode::Ranked { admits: &|_| false },
            };
            values.repeat(matrix, mode, layout, control)?;
        }
        values.rest();
        let (mut coefficients, mut patterns, mut pace) =
            (control.zeros(self.output.terms.len())?, control.buf(), control.pace());
        let mut expected = &self.patterns[..];
        for (&polynomial, terms) in self.basis.iter().zip(self.output.ranges()) {
            pace.tick(4 * terms.len())?;
            patterns.clear();
            values.pattern(polynomial, &mut patterns)?;
            expected = expected.strip_prefix(&patterns[..]).ok_or_else(|| Error::retry(Retry::OtherPrime))?;
            coefficients[terms.start] = 1;
            values.read(polynomial, &mut coefficients[terms.start + 1..terms.end]);
        }
        Ok(List { shape: self.output.clone(), coefficients, _digits: control.charge() })
    }
}
