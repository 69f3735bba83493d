//! Quotients, saturations and intersections. Each is the kernel of a map into a sum of quotient modules.
//!
//! `M : (f_1, ..., f_k)` is the kernel of `v -> (f_1 v, ..., f_k v)` modulo `M` in each place, and `M ∩ N` that of
//! `v -> (v, v)` modulo `M` and `N`. The bases of the submodules go into the graph as known, so for an ideal one
//! signature step with one generator finds the result, and there is no further variable.

use super::graph::{Setting, shift_for};
use crate::control::Control;
use crate::engine::{ListOf, Operation, Problem, Solver};
use crate::error::Result;
use crate::field::Field;
use crate::poly::{List, ModuleOrder, Space, VectorBuilder};

/// A saturation squares its divisors after so many quotients, so that a high power takes few.
const ROUNDS_PER_SQUARING: usize = 3;
/// Only divisors with at most so many terms are squared.
const SQUARED_TERMS: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    /// By scalars, which stand in the first component.
    Quotient,
    Saturation,
    /// The scalars that take some vectors into the submodule.
    Annihilator,
    Intersection,
}

/// The input is the generators of the first operand, and then those of the second. The result is a reduced basis.
pub(crate) struct Colon<'a> {
    pub setting: &'a Setting,
    pub first: usize,
    pub kind: Kind,
}

/// One place of the sum that a map goes into.
struct Place<'a, C> {
    /// That of the submodule that is divided out.
    basis: &'a List<C>,
    /// The member of the factors that the map multiplies by.
    factor: usize,
}

/// A map into a sum of quotients of `target`. Either the source or the factors are scalars.
struct Map<'a, C> {
    source: &'a Space,
    target: &'a Setting,
    factors: &'a List<C>,
    places: &'a [Place<'a, C>],
    /// A basis of a part of the kernel.
    known: Option<&'a List<C>>,
}

impl<C: Clone> Map<'_, C> {
    /// With shifts under which the graph is homogeneous if the operands are.
    fn graph_space(&self, control: &Control) -> Result<Space> {
        let target = &self.target.space;
        let own_shift = if self.source.module.is_some() {
            target.shifts().first().copied().unwrap_or(0)
        } else {
            0
        };
        let degree = |place: &Place<C>| {
            shift_for(&self.factors.shape, place.factor, target).saturating_sub(own_shift)
        };
        let highest = self.places.iter().map(degree).max().unwrap_or(0);
        let mut shifts = control.buf();
        for place in self.places {
            shifts.extend(
                target
                    .shifts()
                    .iter()
                    .map(|shift| shift + highest - degree(place)),
            )?;
        }
        let upper = shifts.len();
        shifts.extend(self.source.shifts().iter().map(|shift| shift + highest))?;
        target.in_blocks(shifts[..].into(), ModuleOrder::TermOverPosition, upper)
    }

    /// Its reduced basis.
    fn kernel<S: Solver<Field: Field<Element = C>>>(
        &self,
        solver: &mut S,
        control: &Control,
    ) -> Result<List<C>> {
        let field = solver.field();
        let target = &self.target.space;
        let upper = self.places.len() * target.rank();
        let space = self.graph_space(control)?;
        let mut rows = VectorBuilder::new(&space, field, control)?;
        for (index, place) in self.places.iter().enumerate() {
            rows.append(place.basis, target, index * target.rank())?;
        }
        if let Some(known) = self.known {
            rows.append(known, self.source, upper)?;
        }
        for component in 0..self.source.rank() {
            for (index, place) in self.places.iter().enumerate() {
                rows.add(self.factors, place.factor, target, |own| {
                    Some(index * target.rank() + component + own)
                })?;
            }
            rows.term([], upper + component, field.small(1))?;
            rows.end_vector()?;
        }
        let rows = rows.finish()?;
        let problem = Problem {
            known: rows.len() - self.source.rank(),
            ..self.target.problem.in_order(space.order.clone())
        };
        let basis = solver.basis(&problem, &rows)?;

        let mut kernel = VectorBuilder::new(self.source, field, control)?;
        for (member, _) in basis
            .shape
            .leads()
            .enumerate()
            .filter(|(_, lead)| space.component(lead) >= upper)
        {
            kernel.add(&basis, member, &space, |component| Some(component - upper))?;
            kernel.end_vector()?;
        }
        kernel.finish()
    }
}

/// The quotient of a basis by some factors, as a basis in `source`.
fn quotient<S: Solver>(
    basis: &ListOf<S>,
    factors: &ListOf<S>,
    source: &Space,
    setting: &Setting,
    solver: &mut S,
    control: &Control,
) -> Result<ListOf<S>> {
    let has_scalar_source = source.module.is_none();
    // Then the factors live where the basis does, and only their remainders matter.
    let remainders = has_scalar_source
        .then(|| solver.normal_forms(basis, factors, &setting.space.order))
        .transpose()?;
    let factors = remainders.as_ref().unwrap_or(factors);
    let nonzero = (0..factors.len()).filter(|&factor| !factors.shape.range(factor).is_empty());
    let places = control.collect(nonzero.map(|factor| Place { basis, factor }))?;
    let known = (*source == setting.space).then_some(basis);
    Map {
        source,
        target: setting,
        factors,
        places: &places,
        known,
    }
    .kernel(solver, control)
}

/// Scalars in the first component, with the short ones squared. They have the same radical.
pub(super) fn squared<F: Field>(
    factors: &List<F::Element>,
    space: &Space,
    field: F,
    control: &Control,
) -> Result<List<F::Element>> {
    let mut squares = VectorBuilder::new(space, field, control)?;
    let mut pace = control.pace();
    for factor in 0..factors.len() {
        if factors.terms(factor).len() > SQUARED_TERMS || factors.shape.degree(factor) > 1 << 28 {
            squares.add(factors, factor, space, Some)?;
        } else {
            for (left, a) in factors.terms(factor) {
                for (right, b) in factors.terms(factor) {
                    squares.term(
                        left.iter().zip(right).map(|(a, b)| a + b),
                        0,
                        field.mul(a, b, &mut pace)?,
                    )?;
                }
            }
        }
        squares.end_vector()?;
    }
    squares.finish()
}

fn saturation<S: Solver>(
    mut basis: ListOf<S>,
    mut factors: ListOf<S>,
    setting: &Setting,
    solver: &mut S,
    control: &Control,
) -> Result<ListOf<S>> {
    for round in 1.. {
        let larger = quotient(&basis, &factors, &setting.space, setting, solver, control)?;
        if larger.shape.leads().eq(basis.shape.leads()) {
            break;
        }
        basis = larger;
        if round % ROUNDS_PER_SQUARING == 0 {
            factors = squared(&factors, &setting.space, solver.field(), control)?;
        }
    }
    Ok(basis)
}

impl Operation for Colon<'_> {
    fn run<S: Solver>(
        &self,
        input: &ListOf<S>,
        solver: &mut S,
        control: &Control,
    ) -> Result<ListOf<S>> {
        let field = solver.field();
        let graded = self.setting.graded()?;
        let space = &graded.space;
        let basis = graded.basis_of(input, 0..self.first, solver, control)?;
        let second = input.select(self.first..input.len(), field, &space.order, control)?;
        let result = match self.kind {
            Kind::Quotient => quotient(&basis, &second, space, &graded, solver, control)?,
            Kind::Saturation => saturation(basis, second, &graded, solver, control)?,
            Kind::Annihilator => {
                let ideal = quotient(&basis, &second, &space.scalars(), &graded, solver, control)?;
                let scalars = self.setting.in_space(self.setting.space.scalars());
                return scalars.converted(ideal, &space.scalar_order, solver, control);
            }
            Kind::Intersection if space.rank() == 0 => basis,
            Kind::Intersection => {
                let other = solver.basis(&graded.problem, &second)?;
                let mut one = VectorBuilder::new(space, field, control)?;
                one.term([], 0, field.small(1))?;
                one.end_vector()?;
                let places = [&basis, &other].map(|basis| Place { basis, factor: 0 });
                Map {
                    source: space,
                    target: &graded,
                    factors: &one.finish()?,
                    places: &places,
                    known: None,
                }
                .kernel(solver, control)?
            }
        };
        self.setting
            .converted(result, &space.order, solver, control)
    }
}
