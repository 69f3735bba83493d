//! Writing members of a submodule as combinations of its generators.
//!
//! The basis is first found without tags, which is far cheaper. That shows which leads the members need, and the
//! graph's basis is then computed only until it has those.

use super::graph::{Graph, Setting};
use crate::control::Control;
use crate::engine::{ListOf, Operation, Problem, Solver};
use crate::error::{Error, Result};
use crate::field::Field;
use crate::poly::VectorBuilder;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Wanted {
    /// Those of the reduced basis.
    Basis,
    /// The members of the input that follow the generators.
    Listed,
}

/// Its result has a `(g | t)` of the graph for each member that is wanted.
pub(crate) struct Cofactors<'a> {
    /// That of the input, with a degree.
    pub setting: &'a Setting,
    pub graph: &'a Graph,
    pub generators: usize,
    pub wanted: Wanted,
}

pub(crate) fn no_member(index: usize) -> Error {
    Error::invalid(format!(
        "the element of index {index} is not a member, so it has no cofactors"
    ))
}

impl Cofactors<'_> {
    /// Members of the graph whose upper blocks have the leads of the first members of the basis.
    fn tagged_basis<S: Solver>(
        &self,
        input: &ListOf<S>,
        basis: &ListOf<S>,
        count: usize,
        solver: &mut S,
        control: &Control,
    ) -> Result<ListOf<S>> {
        let field = solver.field();
        let mut leads = VectorBuilder::new(&self.graph.space, field, control)?;
        for lead in basis.shape.leads().take(count) {
            leads.term(
                lead.iter().copied(),
                self.setting.space.component(lead),
                field.small(1),
            )?;
            leads.end_vector()?;
        }
        let problem = Problem {
            wanted_leads: Some(leads.finish()?.shape),
            ..self
                .setting
                .problem
                .in_order(self.graph.space.order.clone())
        };
        solver.basis(&problem, &self.graph.generators(input, field, control)?)
    }
}

impl Operation for Cofactors<'_> {
    fn run<S: Solver>(
        &self,
        input: &ListOf<S>,
        solver: &mut S,
        control: &Control,
    ) -> Result<ListOf<S>> {
        let field = solver.field();
        let Self { setting, graph, .. } = self;
        let order = &setting.space.order;
        let basis = setting.basis_of(input, 0..self.generators, solver, control)?;
        if self.wanted == Wanted::Basis {
            let tagged = self.tagged_basis(input, &basis, basis.len(), solver, control)?;
            return solver.select(
                &tagged,
                tagged.len() - basis.len()..tagged.len(),
                &graph.space.order,
            );
        }

        let members = input.select(self.generators..input.len(), field, order, control)?;
        let remainders = solver.normal_forms(&basis, &members, order)?;
        if let Some(index) = remainders
            .shape
            .ranges()
            .position(|terms| !terms.is_empty())
        {
            return Err(no_member(index));
        }
        let largest = members.shape.leads().max_by(|a, b| order.compare(a, b));
        let is_needed =
            |lead: &&[u32]| largest.is_some_and(|largest| order.compare(lead, largest).is_le());
        let needed = basis.shape.leads().take_while(is_needed).count();
        let tagged = self.tagged_basis(input, &basis, needed, solver, control)?;

        let mut untagged = VectorBuilder::new(&graph.space, field, control)?;
        untagged.append(&members, &setting.space, 0)?;
        let untagged = untagged.finish()?;
        let remainders = solver.normal_forms(&tagged, &untagged, &graph.space.order)?;
        let mut differences = VectorBuilder::new(&graph.space, field, control)?;
        for member in 0..members.len() {
            differences.add(&untagged, member, &graph.space, Some)?;
            for (exponents, value) in remainders.terms(member) {
                differences.term(
                    exponents.iter().copied(),
                    graph.space.component(exponents),
                    field.neg(value),
                )?;
            }
            differences.end_vector()?;
        }
        differences.finish()
    }
}

/// Division of the rest of the input by its first members. The result has `(remainder | quotients)` for each.
pub(crate) struct Quotients<'a> {
    pub graph: &'a Graph,
    pub divisors: usize,
}

impl Operation for Quotients<'_> {
    fn run<S: Solver>(
        &self,
        input: &ListOf<S>,
        solver: &mut S,
        control: &Control,
    ) -> Result<ListOf<S>> {
        let field = solver.field();
        let Graph { space, image, .. } = self.graph;
        // With its tag negated, a divisor adds to the tags what it takes from the dividend.
        let mut divisors = self.graph.generators(input, field, control)?;
        for (term, value) in divisors.coefficients.iter_mut().enumerate() {
            if !self.graph.is_upper(divisors.shape.exponents(term)) {
                *value = field.neg(value);
            }
        }
        let mut dividends = VectorBuilder::new(space, field, control)?;
        for dividend in self.divisors..input.len() {
            dividends.add(input, dividend, image, Some)?;
            dividends.end_vector()?;
        }
        solver.normal_forms(&divisors, &dividends.finish()?, &space.order)
    }
}
