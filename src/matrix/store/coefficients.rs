//! The numbers of a run's polynomials, in a kernel's form.

use super::pattern::nonzero;
use super::{Import, Layout, PolyId};
use crate::bits::{full, ones};
use crate::control::{Buf, Control};
use crate::error::{Error, Result, Retry};
use crate::index::IdVec;
use crate::matrix::kernel::{Column, Element, Kernel};
use crate::poly::List;

/// The rows that one task spreads.
const ROWS_PER_TASK: usize = 16;
/// From this many entries, threads share the spreading.
const SHARED_ENTRIES: usize = 1 << 16;

pub(crate) struct Coefficients<K: Kernel> {
    pub kernel: K,
    /// A tail has a value for each of its monomials in the store.
    pub tails: IdVec<PolyId, Buf<K::Coef>>,
}

/// Moves values from their `own` columns to `columns`.
///
/// One that is not zero may have no place there only if the layout is another prime's.
fn spread<K: Kernel>(
    values: &[K::Coef],
    own: &[Column],
    columns: &[Column],
    control: &Control,
) -> Result<Buf<K::Coef>> {
    let mut spread = control.filled(columns.len(), K::Coef::default())?;
    let mut place = 0;
    for (values, own) in values.chunks(64).zip(own.chunks(64)) {
        let mut left = nonzero(values);
        while left != 0 {
            let first = left.trailing_zeros() as usize;
            place += columns[place..]
                .iter()
                .take_while(|&&column| column < own[first])
                .count();
            // Columns mostly agree for long runs.
            let mut end = first;
            while end < values.len() && columns.get(place) == Some(&own[end]) {
                spread[place] = values[end];
                place += 1;
                end += 1;
            }
            if end == first {
                return Err(Error::retry(Retry::OtherPrime));
            }
            left &= !full(end);
        }
    }
    Ok(spread)
}

impl<K: Kernel> Coefficients<K> {
    pub fn new(kernel: K, control: &Control) -> Self {
        Self {
            kernel,
            tails: control.buf().into(),
        }
    }

    /// Appends the polynomials of a list whose shape the store has imported.
    pub fn import(
        &mut self,
        list: &List<Element<K>>,
        import: &Import,
        control: &Control,
    ) -> Result<()> {
        let kernel = self.kernel;
        let mut pace = control.pace();
        for row in import.layout.rows.iter() {
            let mut terms = list.shape.range(row.source);
            pace.tick(200 + 8 * terms.len())?;
            let lead = if row.lead.is_some() {
                terms.next()
            } else {
                None
            };
            let encoded = |term: usize| kernel.encode(list.coefficients[term]);
            let mut values = control.collect(terms.clone().rev().map(encoded))?;
            if let Some(lead) = lead.map(encoded)
                && lead != kernel.one()
            {
                kernel.scale(&mut values, kernel.reciprocal(lead));
            }
            if values.len() != row.len as usize {
                let own = control.collect(
                    terms
                        .rev()
                        .map(|term| import.columns[list.shape.terms[term]]),
                )?;
                values = spread::<K>(&values, &own, import.layout.tail(row), control)?;
            }
            self.tails.push(values)?;
        }
        Ok(())
    }

    /// Appends a tail for each row of a layout, given its values and the columns whose start they lie over.
    pub fn adopt(
        &mut self,
        rows: &mut [(Buf<K::Coef>, &[Column])],
        layout: &Layout,
        control: &Control,
    ) -> Result<()> {
        let entries: usize = rows.iter().map(|(values, _)| values.len()).sum();
        let tasks = rows
            .chunks_mut(ROWS_PER_TASK)
            .zip(layout.rows.chunks(ROWS_PER_TASK));
        control.map_if(entries >= SHARED_ENTRIES, tasks, |(rows, placements)| {
            let mut pace = control.pace();
            for ((values, own), placement) in rows.iter_mut().zip(placements) {
                pace.tick(32 + values.len())?;
                let own = &own[..values.len()];
                if own != layout.tail(placement) {
                    *values = spread::<K>(values, own, layout.tail(placement), control)?;
                }
            }
            Ok(())
        })?;
        for (values, _) in rows {
            self.tails.push(values.take())?;
        }
        Ok(())
    }

    /// Appends a bit for each entry of a tail, which is set if it is not zero, in whole words.
    pub fn pattern(&self, polynomial: PolyId, bits: &mut Buf<u64>) -> Result<()> {
        bits.extend(self.tails[polynomial].chunks(64).map(nonzero))
    }

    /// Writes a tail's nonzero values from the top down, in room for just so many.
    pub fn read(&self, polynomial: PolyId, mut elements: &mut [Element<K>]) {
        let kernel = self.kernel;
        for values in self.tails[polynomial].rchunks(64) {
            let bits = nonzero(values);
            let room = elements
                .split_off_mut(..bits.count_ones() as usize)
                .expect("the terms were counted");
            if room.len() < values.len() {
                for (element, place) in room.iter_mut().zip(ones(bits).rev()) {
                    *element = kernel.decode(values[place]);
                }
                continue;
            }
            kernel.vectorised(
                #[inline(always)]
                || {
                    for (element, &value) in room.iter_mut().zip(values.iter().rev()) {
                        *element = kernel.decode(value);
                    }
                },
            );
        }
    }

    pub fn release(&mut self, polynomial: PolyId) {
        self.tails[polynomial].take();
    }
}
