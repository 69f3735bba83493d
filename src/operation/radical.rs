//! Membership in the radical of an ideal.

use super::colon::squared;
use super::graph::Setting;
use crate::control::Control;
use crate::engine::{ListOf, Operation, Problem, Solver};
use crate::error::Result;
use crate::field::Field;
use crate::poly::{ListBuilder, staircase};

/// Squaring is tried first if the basis has at least this degree.
const HIGH_DEGREE: u64 = 64;

/// Whether each further member of the input has a power in the ideal of the first ones. The result is 1 if so,
/// and otherwise empty.
pub(crate) struct RadicalMembership<'a> {
    pub setting: &'a Setting,
    pub generators: usize,
}

impl Operation for RadicalMembership<'_> {
    fn run<S: Solver>(
        &self,
        input: &ListOf<S>,
        solver: &mut S,
        control: &Control,
    ) -> Result<ListOf<S>> {
        let field = solver.field();
        let graded = self.setting.graded()?;
        let order = &graded.space.order;
        let basis = graded.basis_of(input, 0..self.generators, solver, control)?;
        let candidates = input.select(self.generators..input.len(), field, order, control)?;
        let remainders = solver.normal_forms(&basis, &candidates, order)?;
        // Rabinowitsch's ideal takes a step for each power of `f` below the one that vanishes, where squaring takes few.
        let highest = (0..basis.len())
            .map(|member| basis.shape.degree(member))
            .max()
            .unwrap_or(0);
        let mut powers = remainders.in_order(field, order, control)?;
        for _ in 0..highest
            .checked_ilog2()
            .filter(|_| highest >= HIGH_DEGREE)
            .map_or(0, |bits| bits + 2)
        {
            let squares = squared(&powers, &graded.space, field, control)?;
            powers = solver.normal_forms(&basis, &squares, order)?;
        }
        // Rabinowitsch: `f` is in the radical exactly if `t f + 1` and the ideal generate 1.
        let t = order.variables;
        let extended = order.with_further_variable();
        let mut verdict = ListBuilder::new(field, t, control)?;
        for candidate in
            (0..remainders.len()).filter(|&candidate| !powers.shape.range(candidate).is_empty())
        {
            let mut rows = ListBuilder::new(field, t + 1, control)?;
            rows.append_embedded(&basis, 0..basis.len())?;
            for (exponents, value) in remainders.terms(candidate) {
                rows.term(
                    &control.collect(exponents.iter().copied().chain([1]))?,
                    value.clone(),
                )?;
            }
            rows.term(&control.filled(t + 1, 0)?, field.small(1))?;
            rows.end_polynomial()?;
            let problem = Problem {
                known: basis.len(),
                ..graded.problem.in_order(extended.clone())
            };
            if !staircase::is_unit(&solver.basis(&problem, &rows.finish(&extended)?)?.shape) {
                return verdict.finish(order);
            }
        }
        verdict.term(&control.filled(t, 0)?, field.small(1))?;
        verdict.end_polynomial()?;
        verdict.finish(order)
    }
}
