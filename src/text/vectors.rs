//! Between vectors and the flat lists of their entries, which are what is read and written.

use crate::control::Control;
use crate::error::Result;
use crate::field::Field;
use crate::poly::{List, Space, VectorBuilder};

/// So many vectors from their entries, which come one vector after another.
pub(super) fn from_entries<F: Field>(
    entries: &List<F::Element>,
    vectors: usize,
    space: &Space,
    field: F,
    control: &Control,
) -> Result<List<F::Element>> {
    let scalars = space.scalars();
    let mut list = VectorBuilder::new(space, field, control)?;
    for vector in 0..vectors {
        for component in 0..space.rank() {
            list.add(entries, vector * space.rank() + component, &scalars, |_| {
                Some(component)
            })?;
        }
        list.end_vector()?;
    }
    list.finish()
}

/// The entries of one vector.
pub(super) fn entries<F: Field>(
    list: &List<F::Element>,
    vector: usize,
    space: &Space,
    field: F,
    control: &Control,
) -> Result<List<F::Element>> {
    let mut terms = control.collect(list.terms(vector))?;
    control.sort(&mut terms, &|a, b| {
        space.component(a.0).cmp(&space.component(b.0))
    })?;
    let mut terms = terms.iter().peekable();
    let scalars = space.scalars();
    let mut entries = VectorBuilder::new(&scalars, field, control)?;
    for component in 0..space.rank() {
        while let Some(&(exponents, value)) =
            terms.next_if(|term| space.component(term.0) == component)
        {
            entries.term(exponents.iter().copied(), 0, value.clone())?;
        }
        entries.end_vector()?;
    }
    entries.finish()
}
