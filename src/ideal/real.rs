//! The real solutions of an ideal over the rationals.

use super::{Coefficient, Ideal, Options, Solutions};
use crate::control::{Buf, Phase};
use crate::error::{Error, Result};
use crate::field::Rationals;
use crate::poly::{AnyList, ListBuilder};
use crate::real;
use std::fmt;
use std::sync::Arc;

/// Closed boxes that do not meet, with one real solution in each and none outside. They are in increasing
/// lexicographic order of their lower corners. Clones are cheap.
#[derive(Clone)]
pub struct RealSolutions {
    /// As constants: box by box and variable by variable, the lower and the upper bound.
    pub(crate) bounds: Ideal,
    pub(crate) multiplicities: Arc<Buf<u64>>,
}

/// One box of some [`RealSolutions`].
#[derive(Clone, Copy)]
pub struct RealSolution<'a> {
    all: &'a RealSolutions,
    index: usize,
}

impl RealSolutions {
    /// The number of different real solutions.
    pub fn len(&self) -> usize {
        self.multiplicities.len()
    }

    /// Whether there is no real solution.
    pub fn is_empty(&self) -> bool {
        self.multiplicities.is_empty()
    }

    /// The solutions, in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = RealSolution<'_>> {
        (0..self.len()).map(|index| RealSolution { all: self, index })
    }
}

impl<'a> RealSolution<'a> {
    /// The solution's multiplicity.
    pub fn multiplicity(&self) -> u64 {
        self.all.multiplicities[self.index]
    }

    /// The lower and the upper bound of each coordinate. Their denominators are powers of two.
    pub fn intervals(&self) -> impl ExactSizeIterator<Item = [Coefficient<'a>; 2]> + use<'a> {
        let bounds = &self.all.bounds;
        let variables = bounds.ring().variables().len();
        let bound = |index: usize| {
            let constant = bounds.get(index).and_then(|bound| bound.terms().next());
            constant.map_or(0u64.into(), |(_, value)| value)
        };
        (self.index * variables..(self.index + 1) * variables)
            .map(move |side| [2 * side, 2 * side + 1].map(bound))
    }
}

impl fmt::Debug for RealSolution<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut list = f.debug_list();
        for [low, high] in self.intervals() {
            list.entry(&format_args!("{low}..={high}"));
        }
        list.finish()
    }
}

impl fmt::Debug for RealSolutions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}

impl Solutions {
    /// Over Q, a box around each real solution, with sides of at most `2^-bits`. The boxes are proved if the parts
    /// are.
    pub fn real(&self, bits: u32, options: &Options) -> Result<RealSolutions> {
        if !self.ring.is_rational() {
            return Err(Error::invalid(
                "real solutions are found only over the rationals",
            ));
        }
        let control = options.control(Phase::Query)?;
        let mut lists = control.buf();
        for part in self.parts() {
            lists.push(part.polynomials().rational_list()?)?;
        }
        let mut boxes = control.buf();
        for found in real::boxes(&lists, bits, &control)?.iter() {
            boxes.push((
                found.bounds(&control)?,
                self.parts()[found.part].multiplicity(),
            ))?;
        }
        control.sort(&mut boxes, &|a, b| {
            a.0.iter().step_by(2).cmp(b.0.iter().step_by(2))
        })?;
        let variables = self.ring.variables().len();
        let one = control.filled(variables, 0)?;
        let mut bounds = ListBuilder::new(Rationals, variables, &control)?;
        for bound in boxes.iter_mut().flat_map(|(bounds, _)| bounds.drain(..)) {
            bounds.term(&one, bound)?;
            bounds.end_polynomial()?;
        }
        Ok(RealSolutions {
            bounds: Ideal::new(
                &self.ring,
                AnyList::Rational(bounds.finish(self.ring.order())?),
            ),
            multiplicities: Arc::new(
                control.collect(boxes.iter().map(|&(_, multiplicity)| multiplicity))?,
            ),
        })
    }
}
