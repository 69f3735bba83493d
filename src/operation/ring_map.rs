//! The kernel of a map between polynomial rings, by eliminating from the ideal of its graph.

use super::graph::Setting;
use crate::control::Control;
use crate::engine::{ListOf, Operation, Problem, Solver};
use crate::error::Result;
use crate::field::Field;
use crate::poly::{ListBuilder, TermOrder};

/// The input is the image of each variable of the source, and then what is zero in the target. The result is a
/// reduced basis in the source.
pub(crate) struct RingMapKernel<'a> {
    pub source: &'a Setting,
}

impl Operation for RingMapKernel<'_> {
    fn run<S: Solver>(
        &self,
        input: &ListOf<S>,
        solver: &mut S,
        control: &Control,
    ) -> Result<ListOf<S>> {
        let field = solver.field();
        let gone = input.shape.variables();
        let kept = self.source.space.variables();
        let is_gone = || (0..gone + kept).map(|variable| variable < gone);
        let order = TermOrder::grevlex(gone + kept).refining(is_gone().map(i32::from).collect());

        let mut graph = ListBuilder::new(field, order.variables, control)?;
        for index in 0..input.len() {
            if index < kept {
                let variable =
                    (0..order.variables).map(|variable| u32::from(variable == gone + index));
                graph.term(&control.collect(variable)?, field.neg(&field.small(1)))?;
            }
            graph.append_embedded(input, [index])?;
        }
        let graph = graph.finish(&order)?;
        let problem = Problem {
            eliminated: Some(is_gone().collect()),
            ..self.source.problem.in_order(order)
        };
        let free = solver.basis(&problem, &graph)?;

        let mut kernel = ListBuilder::new(field, kept, control)?;
        for member in 0..free.len() {
            for (exponents, value) in free.terms(member) {
                kernel.term(&exponents[gone..], value.clone())?;
            }
            kernel.end_polynomial()?;
        }
        let grevlex = TermOrder::grevlex(kept);
        self.source
            .converted(kernel.finish(&grevlex)?, &grevlex, solver, control)
    }
}
