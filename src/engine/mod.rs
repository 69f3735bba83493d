//! Gröbner bases over a finite field.
//!
//! There are several *ways* to a basis, and none is the fastest on every input. Each is a [`way::Way`], which works
//! piece by piece, and `race` decides which of them run and how they share the work. The reduced basis is unique,
//! so the choice changes only the time.
//!
//! | Module | Job |
//! |---|---|
//! | `f5c` | Eder and Perry's main loop. **Start here.** |
//! | `signature` | The step that it calls, with the two criteria |
//! | `f4` | Faugère's F4 |
//! | `buchberger` | Buchberger's algorithm, term by term |
//! | `interreduce` | From a Gröbner basis to the reduced one |
//! | `run` | F5C or F4 on a list of polynomials, in one order |
//! | `convert` | From a basis in one order to that in another |
//! | `race` | The choice among them, and every threshold of that choice |
//! | `pairs`, `reducers` | Critical pairs and the choice of reducers, which several ways use |
//! | `legs`, `widening` | Ways that are made of other ways |
//! | `tape` | The record of a computation, to be replayed at other primes |
//! | `points` | The solutions in a prime field |
//! | `questions` | Normal forms, and the test for a Gröbner basis |
//!
//! The engine is generic over a [`FiniteField`], and never looks at a coefficient itself.

mod buchberger;
mod convert;
mod f4;
mod f5c;
mod interreduce;
mod legs;
mod pairs;
mod points;
mod questions;
mod race;
mod reducers;
mod run;
mod signature;
mod tape;
mod way;
mod widening;

pub(crate) use f4::{Difference, Selection};
pub(crate) use pairs::Pairs;
pub(crate) use points::points;
pub(crate) use questions::is_groebner;
pub(crate) use race::normal_forms;
pub(crate) use reducers::{Reducers, minimal_inputs};
pub(crate) use tape::Tape;

use crate::control::{Algorithm, Control, Log};
use crate::error::Result;
use crate::matrix::FiniteField;
use crate::poly::hilbert::WrappedNumerator;
use crate::poly::{List, TermOrder};
use std::sync::Arc;
use tape::{Course, Taping};

/// The degree past which nothing is computed, if there is one. The generators must then be homogeneous.
#[derive(Clone, Copy)]
pub(crate) struct DegreeBound(pub Option<u32>);

impl DegreeBound {
    pub const NONE: Self = Self(None);

    pub fn admits(self, degree: u64) -> bool {
        self.0.is_none_or(|most| degree <= most.into())
    }
}

/// What is asked of some generators.
#[derive(Clone)]
pub(crate) struct Problem {
    pub order: TermOrder,
    pub algorithm: Algorithm,
    /// How many of the first generators are a Gröbner basis already.
    pub known: usize,
    /// Another order in which all the generators are a Gröbner basis, if one is known.
    pub basis_in: Option<TermOrder>,
    /// If only the members that are free of some variables are wanted: by variable, whether it is one of those.
    /// The order must eliminate them.
    pub eliminated: Option<Arc<[bool]>>,
    pub bound: DegreeBound,
    /// The numerator of the ideal's Hilbert series, if it is homogeneous and that is known.
    pub hilbert: Option<Arc<WrappedNumerator>>,
}

impl Problem {
    /// The whole basis in this order, by whatever way.
    pub fn new(order: TermOrder) -> Self {
        Self {
            order,
            algorithm: Algorithm::Auto,
            known: 0,
            basis_in: None,
            eliminated: None,
            bound: DegreeBound::NONE,
            hilbert: None,
        }
    }

    /// The same in another order, in which no generators are known to be a basis.
    pub fn in_order(&self, order: TermOrder) -> Self {
        Self {
            order,
            known: 0,
            basis_in: None,
            eliminated: None,
            hilbert: None,
            ..*self
        }
    }
}

/// The reduced basis, by increasing lead.
pub(crate) fn basis<F: FiniteField>(
    problem: &Problem,
    input: &List<F::Element>,
    field: F,
    log: &mut Log,
    control: &Control,
) -> Result<List<F::Element>> {
    let start = Course::new(input.copy(control)?, field, Taping::Off, control);
    Ok(race::solve(problem, start, log)?.into_parts()?.0)
}

/// The reduced basis, and the tape of its computation.
pub(crate) fn taped_basis<F: FiniteField>(
    problem: &Problem,
    input: &List<F::Element>,
    field: F,
    log: &mut Log,
    control: &Control,
) -> Result<(List<F::Element>, Tape)> {
    let start = Course::new(input.copy(control)?, field, Taping::On, control);
    race::solve(problem, start, log)?.into_parts()
}
