//! A run's matrices without their useless rows, to be repeated at other primes with no symbolic work.

use super::store::Import;
use super::values::arithmetic;
use super::{Layout, Matrix, Mode, Row};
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
}

pub(super) struct Recorded {
    matrix: Matrix,
    kind: Kind,
    /// The leads of the displaced reducers that gave a row, increasing.
    admitted: Buf<u32>,
    layout: Layout,
}

pub(crate) struct Trace {
    pub(super) input: Arc<Shape>,
    pub(super) import: Import,
    pub(super) matrices: Buf<Recorded>,
    pub(super) basis: Buf<u32>,
    /// Which entries of the basis's tails are terms.
    pub(super) present: Buf<bool>,
    pub(super) output: Arc<Shape>,
}

impl Recorded {
    pub fn new(mut matrix: Matrix, mode: Mode, layout: Layout, control: &Control) -> Result<Self> {
        let mut useful = control.collect(layout.rows.iter().map(|row| row.source))?;
        useful.sort_unstable();
        let all = matrix.rows.len() as u32;
        let (rows, displaced) = useful.split_at(useful.partition_point(|&source| source < all));
        let mut admitted = control.collect(displaced.iter().map(|&source| matrix.source(source).lead))?;
        admitted.sort_unstable();
        matrix.rows = control.collect(rows.iter().map(|&source| matrix.rows[source as usize]))?;
        let kind = match mode {
            Mode::Tails => Kind::Tails,
            Mode::Echelon { .. } => Kind::Echelon,
            Mode::Ranked { .. } => Kind::Ranked,
        };
        Ok(Self { matrix, kind, admitted, layout })
    }
}

impl Trace {
    /// The output for an input at another prime, unless the run takes another course there.
    pub fn replay(&self, input: &List<u64>, field: PrimeField, control: &Control) -> Result<List<u64>> {
        if !input.shape.same_as(&self.input) {
            return Err(Error::retry(Retry::OtherPrime));
        }
        let mut values = arithmetic(field, control);
        values.import(input, &self.import, control)?;
        for Recorded { matrix, kind, admitted, layout } in self.matrices.iter() {
            let admits = |row: &Row| admitted.binary_search(&row.lead).is_ok();
            let mode = match kind {
                Kind::Tails => Mode::Tails,
                Kind::Echelon => Mode::Echelon { enough: usize::MAX },
                Kind::Ranked => Mode::Ranked { admits: &admits },
            };
            values.repeat(matrix, mode, layout, control)?;
        }
        values.rest();
        let (mut coefficients, mut present, mut pace) = (control.buf(), control.buf(), control.pace());
        coefficients.reserve(self.present.len() + self.basis.len())?;
        present.reserve(self.present.len())?;
        for (&polynomial, terms) in self.basis.iter().zip(self.output.ranges()) {
            pace.tick(4 * terms.len())?;
            coefficients.push(1)?;
            values.read(polynomial, &mut coefficients, &mut present)?;
        }
        if present[..] != self.present[..] {
            return Err(Error::retry(Retry::OtherPrime));
        }
        Ok(List { shape: self.output.clone(), coefficients, _digits: control.charge() })
    }
}
