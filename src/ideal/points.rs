//! The solutions of an ideal in its prime field.

use super::{Basis, Coefficient, Options};
use crate::control::{Buf, Phase};
use crate::engine;
use crate::error::{Error, Result};
use crate::poly::{AnyList, Order};
use std::fmt;
use std::sync::Arc;

/// Different points, in increasing lexicographic order of their residues. Clones are cheap.
#[derive(Clone)]
pub struct Points {
    coordinates: Arc<Buf<u64>>,
    variables: usize,
}

impl Points {
    /// The number of points.
    pub fn len(&self) -> usize {
        self.coordinates.len() / self.variables
    }

    /// Whether there is no point.
    pub fn is_empty(&self) -> bool {
        self.coordinates.is_empty()
    }

    /// Each point's coordinates, one for each variable of the ring.
    pub fn iter(
        &self,
    ) -> impl ExactSizeIterator<Item = impl ExactSizeIterator<Item = Coefficient<'_>>> {
        let points = self.coordinates.chunks(self.variables);
        points.map(|point| point.iter().map(|&residue| residue.into()))
    }
}

impl fmt::Debug for Points {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list()
            .entries(self.coordinates.chunks(self.variables))
            .finish()
    }
}

impl Basis {
    /// The solutions whose coordinates are all in the ring's prime field. It is an error if the field is Q, or if
    /// the ideal has positive dimension.
    pub fn points(&self, options: &Options) -> Result<Points> {
        let ring = self.ideal().ring();
        ring.require_scalars("finding points")?;
        if ring.characteristic() == 0 {
            return Err(Error::invalid("points are found only over a prime field"));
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
        let AnyList::Prime(field, list) = &*lex.ideal().list else {
            unreachable!("the characteristic is a prime");
        };
        control.advance(Phase::Query, 0, 0);
        let variables = ring.variables().len();
        let coordinates = engine::points(list, *field, &control)?;
        let mut points = control.collect(coordinates.chunks(variables))?;
        control.sort(&mut points, &|a, b| a.cmp(b))?;
        Ok(Points {
            coordinates: Arc::new(control.collect(points.iter().copied().flatten().copied())?),
            variables,
        })
    }
}
