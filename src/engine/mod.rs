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
//! | `pairs`, `reducers`, `extent` | Critical pairs, the choice of reducers and when to stop, which several ways use |
//! | `legs`, `widening` | Ways that are made of other ways |
//! | `tape` | The record of a computation, to be replayed at other primes |
//! | `solver` | Operations that are made of bases, and their recording |
//! | `points`, `univariate` | The solutions in a finite field, and polynomials in one variable |
//! | `questions` | Normal forms, and the test for a Gröbner basis |
//!
//! The engine is generic over a `FiniteField`, and never looks at a coefficient itself.

mod buchberger;
mod convert;
mod extent;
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
mod solver;
mod tape;
mod univariate;
mod way;
mod widening;

pub(crate) use f4::{Difference, Selection};
pub(crate) use pairs::Pairs;
pub(crate) use points::points;
pub(crate) use questions::is_groebner;
pub(crate) use race::normal_forms;
pub(crate) use reducers::{Reducers, minimal_inputs, useful_divisors};
pub(crate) use solver::{ListOf, Operation, Recording, Solver, perform};
pub(crate) use univariate::{Dense, DenseArithmetic, Univariate, matrix_product};

use crate::control::Algorithm;

use crate::poly::hilbert::WrappedNumerator;
use crate::poly::{Shape, TermOrder};
use std::sync::Arc;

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
    /// If the run may stop once each lead of this list is a multiple of a lead that it has found.
    pub wanted_leads: Option<Arc<Shape>>,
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
            wanted_leads: None,
            hilbert: None,
        }
    }

    /// Those members of the whole basis that are asked for.
    pub fn wanted_members<'a>(&'a self, basis: &'a Shape) -> impl Iterator<Item = usize> + 'a {
        let eliminated = self.eliminated.as_deref().unwrap_or_default();
        let is_free = move |lead: &[u32]| {
            lead.iter()
                .zip(eliminated)
                .all(|(&exponent, &is_gone)| exponent == 0 || !is_gone)
        };
        basis
            .leads()
            .enumerate()
            .filter(move |(_, lead)| is_free(lead))
            .map(|(member, _)| member)
    }

    /// The same in another order, in which no generators are known to be a basis.
    pub fn in_order(&self, order: TermOrder) -> Self {
        Self {
            order,
            known: 0,
            basis_in: None,
            eliminated: None,
            hilbert: None,
            wanted_leads: None,
            ..*self
        }
    }
}
