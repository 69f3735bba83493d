//! The solutions of an ideal in its finite field.

use super::{Basis, Coefficient, Options};
use crate::control::{Buf, Control, Phase};
use crate::error::{Error, Result};
use crate::field::{Fraction, Tower};
use crate::modular::Domain;
use crate::poly::{AnyList, Order};
use std::fmt;
use std::sync::Arc;

enum Coordinates {
    Residues(Buf<u64>),
    Tower(Arc<Tower>, Buf<Fraction>),
}

/// Different points, in increasing lexicographic order of their residues. In an extension those are compared as
/// polynomials in the root. Clones are cheap.
#[derive(Clone)]
pub struct Points {
    coordinates: Arc<Coordinates>,
    variables: usize,
}

fn sorted<C: Ord + Clone>(
    coordinates: &[C],
    variables: usize,
    control: &Control,
) -> Result<Buf<C>> {
    let mut points = control.collect(coordinates.chunks(variables))?;
    control.sort(&mut points, &|a, b| a.cmp(b))?;
    control.collect(points.iter().copied().flatten().cloned())
}

impl Points {
    /// The number of points.
    pub fn len(&self) -> usize {
        match &*self.coordinates {
            Coordinates::Residues(all) => all.len() / self.variables,
            Coordinates::Tower(_, all) => all.len() / self.variables,
        }
    }

    /// Whether there is no point.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Each point's coordinates, one for each variable of the ring.
    pub fn iter(
        &self,
    ) -> impl ExactSizeIterator<Item = impl ExactSizeIterator<Item = Coefficient<'_>>> {
        let coordinate = |index: usize| match &*self.coordinates {
            Coordinates::Residues(all) => all[index].into(),
            Coordinates::Tower(tower, all) => Coefficient::of_fraction(tower, &all[index]),
        };
        (0..self.len()).map(move |point| {
            (point * self.variables..(point + 1) * self.variables).map(coordinate)
        })
    }
}

impl fmt::Debug for Points {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut list = f.debug_list();
        for point in self.iter() {
            let coordinates: Vec<String> = point.map(|value| value.to_string()).collect();
            list.entry(&format_args!("[{}]", coordinates.join(", ")));
        }
        list.finish()
    }
}

impl Basis {
    /// The solutions whose coordinates are all in the ring's field. It is an error if that is infinite, or if
    /// the ideal has positive dimension.
    pub fn points(&self, options: &Options) -> Result<Points> {
        let ring = self.ideal().ring();
        ring.require_scalars("finding points")?;
        if !ring.field().is_finite() {
            return Err(Error::invalid(
                "points are found only over a prime field or its finite extension",
            ));
        }
        let control = options.control(Phase::Query)?;
        if let Some(dimension @ 1..) = self.dimension_under(&control)? {
            return Err(Error::invalid(format!(
                "the ideal has dimension {dimension}, and points are found only in dimension 0"
            )));
        }
        // Neither a raw nor a truncated basis would do.
        let plain = Options::new();
        let lex = self.convert_under(&Order::Lex, &plain, &control)?;
        control.advance(Phase::Query, 0, 0);
        let variables = ring.variables().len();
        let coordinates = match &*lex.ideal().list {
            AnyList::Prime(field, list) => {
                Coordinates::Residues(sorted(&field.points(list, &control)?, variables, &control)?)
            }
            AnyList::Tower(tower, list) => Coordinates::Tower(
                tower.clone(),
                sorted(&tower.points(list, &control)?, variables, &control)?,
            ),
            AnyList::Rational(_) => unreachable!("the field is finite"),
        };
        Ok(Points {
            coordinates: Arc::new(coordinates),
            variables,
        })
    }
}
