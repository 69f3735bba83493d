//! Faugère, Gianni, Lazard and Mora's change of order for zero-dimensional ideals.
//!
//! Monomials are tried upwards in the new order. One whose normal form depends on those before it gives a member of
//! the new basis. Any other joins the new staircase, and its multiples by the variables become candidates.

use super::quotient::{Dense, Quotient};
use crate::control::{Buf, Control, Log, Phase, boxed};
use crate::engine::tape::{Course, Stage};
use crate::engine::way::{Progress, Turn, Way};
use crate::error::{Error, Result, Retry};
use crate::field::Field;
use crate::matrix::FiniteField;
use crate::matrix::kernel::{Element, Kernel, KernelTask};
use crate::poly::{
    ExponentTable, ExponentVectors, List, ListBuilder, MonomialId, Shape, TermOrder,
};
use std::sync::Arc;

/// What a conversion is given besides the basis.
struct Conversion {
    source: TermOrder,
    /// The standard monomials in the source order.
    standard: ExponentVectors,
    target: TermOrder,
}

/// A conversion on a tape.
pub(in crate::engine) struct FglmStage {
    conversion: Box<Conversion>,

    output: Arc<Shape>,
}

type BoxedSearch<'c, C> = Box<dyn Way<Output = List<C>> + 'c>;

impl Conversion {
    fn search<'c, F: FiniteField>(
        &self,
        basis: &List<F::Element>,
        field: F,
        control: &'c Control,
    ) -> Result<BoxedSearch<'c, F::Element>> {
        struct Start<'a, 'c, C> {
            conversion: &'a Conversion,
            basis: List<C>,
            control: &'c Control,
        }

        impl<'c, F: FiniteField> KernelTask<F> for Start<'_, 'c, F::Element> {
            type Output = Result<BoxedSearch<'c, F::Element>>;

            fn run<K: Kernel<Field = F>>(self, kernel: K) -> Self::Output {
                let Conversion {
                    source,
                    standard,
                    target,
                } = self.conversion;
                let quotient =
                    Quotient::new(kernel, self.basis, source.clone(), standard, self.control)?;
                Ok(boxed(Search::new(
                    kernel,
                    quotient,
                    target.clone(),
                    self.control,
                )?)?)
            }
        }

        field.with_kernel(Start {
            conversion: self,
            basis: basis.copy(control)?,
            control,
        })
    }
}

impl FglmStage {
    pub fn replay<F: FiniteField>(
        &self,
        input: &List<F::Element>,
        field: F,
        control: &Control,
    ) -> Result<List<F::Element>> {
        let basis = self
            .conversion
            .search(input, field, control)?
            .finish(&mut (), &mut Log::silent(control))?;
        if !basis.shape.same_as(&self.output) {
            return Err(Error::retry(Retry::OtherPrime));
        }
        Ok(List {
            shape: self.output.clone(),
            ..basis
        })
    }
}

pub(super) struct Fglm<'c, F: FiniteField> {
    search: BoxedSearch<'c, F::Element>,
    /// There until the search has finished.
    start: Option<(Course<'c, F>, Box<Conversion>)>,
}

impl<'c, F: FiniteField> Fglm<'c, F> {
    /// From a course whose list is the reduced basis in `source`, with these standard monomials.
    pub fn new(
        course: Course<'c, F>,
        source: TermOrder,
        standard: ExponentVectors,
        target: TermOrder,
    ) -> Result<Self> {
        let conversion = boxed(Conversion {
            source,
            standard,
            target,
        })?;
        let search = conversion.search(&course.list, course.field, course.control)?;
        Ok(Self {
            search,
            start: Some((course, conversion)),
        })
    }
}

impl<'c, F: FiniteField> Way for Fglm<'c, F> {
    type Output = Course<'c, F>;

    fn advance(&mut self, (): &mut (), turn: &mut Turn) -> Result<Progress<Course<'c, F>>> {
        let Progress::Finished(basis) = self.search.advance(&mut (), turn)? else {
            return Ok(Progress::Unfinished);
        };
        let (course, conversion) = self.start.take().expect("the search finishes once");
        let stage = FglmStage {
            conversion,

            output: basis.shape.clone(),
        };
        Ok(Progress::Finished(
            course.proceed(basis, Some(Stage::Fglm(stage))),
        ))
    }
}

/// A monomial to try.
#[derive(Clone, Copy)]
struct Candidate {
    monomial: MonomialId,
    /// Unless it is 1, it is a variable times the monomial at this place of the staircase.
    factors: Option<(usize, usize)>,
}

/// A monomial of the new staircase.
struct Stair<K: Kernel> {
    monomial: MonomialId,
    normal_form: Dense<K>,
    /// That reduced by the earlier stairs' and made monic, followed by the combination of stairs that it is.
    echelon_row: Dense<K>,
}

struct Search<'c, K: Kernel> {
    kernel: K,
    quotient: Quotient<'c, K>,
    order: TermOrder,
    control: &'c Control,
    seen: ExponentTable,
    /// By decreasing monomial.
    candidates: Buf<Candidate>,
    staircase: Buf<Stair<K>>,
    leads: Buf<MonomialId>,
    /// There until the search has finished.
    basis: Option<ListBuilder<'c, K::Field>>,
}

impl<'c, K: Kernel> Search<'c, K> {
    fn new(
        kernel: K,
        quotient: Quotient<'c, K>,
        order: TermOrder,
        control: &'c Control,
    ) -> Result<Self> {
        let mut seen = ExponentTable::new(order.variables, control)?;
        let one = seen.intern(&control.filled(order.variables, 0)?, control)?;
        Ok(Self {
            kernel,
            quotient,
            control,
            seen,
            candidates: control.collect([Candidate {
                monomial: one,
                factors: None,
            }])?,
            staircase: control.buf(),
            leads: control.buf(),
            basis: Some(ListBuilder::new(kernel.field(), order.variables, control)?),
            order,
        })
    }

    fn is_reducible(&self, monomial: MonomialId) -> bool {
        let divides = |&lead: &MonomialId| {
            self.seen[lead]
                .iter()
                .zip(&self.seen[monomial])
                .all(|(a, b)| a <= b)
        };
        self.leads.iter().any(divides)
    }

    /// Adds the member of the basis that has this lead, and this combination of stairs as its tail.
    fn push_member(
        &mut self,
        lead: MonomialId,
        first_stair: usize,
        values: &[K::Coef],
    ) -> Result<()> {
        let basis = self.basis.as_mut().expect("the search has not finished");
        basis.term(&self.seen[lead], self.kernel.field().small(1))?;
        for (stair, &value) in self.staircase[first_stair..].iter().zip(values).rev() {
            basis.term(&self.seen[stair.monomial], self.kernel.decode(value))?;
        }
        basis.end_polynomial()?;
        self.leads.push(lead)
    }

    fn push_stair(&mut self, stair: Stair<K>) -> Result<()> {
        let mut exponents = self
            .control
            .collect(self.seen[stair.monomial].iter().copied())?;
        let mut pace = self.control.pace();
        for variable in 0..self.order.variables {
            pace.tick(16 * self.order.variables + self.candidates.len() / 4)?;
            exponents[variable] += 1;
            if self.seen.find(&exponents).is_none() {
                let is_larger = |other: &Candidate| {
                    self.order
                        .compare(&self.seen[other.monomial], &exponents)
                        .is_gt()
                };
                let place = self.candidates.partition_point(is_larger);
                let monomial = self.seen.intern(&exponents, self.control)?;
                let factors = Some((variable, self.staircase.len()));
                self.candidates
                    .insert(place, Candidate { monomial, factors })?;
            }
            exponents[variable] -= 1;
        }
        self.staircase.push(stair)
    }

    fn try_candidate(&mut self, Candidate { monomial, factors }: Candidate) -> Result<()> {
        let Self {
            kernel, control, ..
        } = *self;
        let dimension = self.quotient.dimension();
        control.advance(Phase::ChangeOfOrder, self.staircase.len(), dimension);
        let mut sums = control.filled(dimension + self.staircase.len() + 1, K::Sum::default())?;
        match factors {
            Some((variable, stair)) => {
                self.quotient
                    .multiply(variable, &self.staircase[stair].normal_form, &mut sums)?
            }
            None => sums[0] = kernel.to_sum(kernel.one()),
        }
        let normal_form = Dense::new(kernel, &sums[..dimension], control)?;

        sums[dimension + self.staircase.len()] = kernel.to_sum(kernel.one());
        let mut pace = control.pace();
        pace.tick(4 * sums.len())?;
        for Stair { echelon_row, .. } in self.staircase.iter() {
            let factor = kernel.reduce(sums[echelon_row.start]);
            echelon_row.subtract_from(kernel, &mut sums, factor, &mut pace)?;
        }
        let mut echelon_row = Dense::new(kernel, &sums, control)?;
        if let Some(first_stair) = echelon_row.start.checked_sub(dimension) {
            return self.push_member(monomial, first_stair, &echelon_row.values);
        }
        let inverse = kernel.reciprocal(echelon_row.values[0]);
        kernel.scale(&mut echelon_row.values, inverse);
        self.push_stair(Stair {
            monomial,
            normal_form,
            echelon_row,
        })
    }
}

impl<K: Kernel> Way for Search<'_, K> {
    type Output = List<Element<K>>;

    fn advance(&mut self, (): &mut (), _: &mut Turn) -> Result<Progress<Self::Output>> {
        let Some(candidate) = self.candidates.pop() else {
            let basis = self.basis.take().expect("the search finishes once");
            return basis.finish(&self.order).map(Progress::Finished);
        };
        self.control.pace().tick(64 + 4 * self.leads.len())?;
        if !self.is_reducible(candidate.monomial) {
            self.try_candidate(candidate)?;
        }
        Ok(Progress::Unfinished)
    }
}
