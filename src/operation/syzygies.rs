//! Generators of the relations among some vectors, in a ring or in its quotient by an ideal.

use super::graph::{Graph, Setting};
use crate::control::{Buf, Control};
use crate::engine::{DegreeBound, ListOf, Operation, Problem, Solver};
use crate::error::Result;
use crate::field::Field;
use crate::poly::{Shape, Space, VectorBuilder, hilbert};

/// The input is the generators and then, in the first component, the scalars that are zero in the quotient ring.
pub(crate) struct Syzygies<'a> {
    /// That of the input, with a degree.
    pub setting: &'a Setting,
    pub generators: usize,
    /// That of the result.
    pub space: &'a Space,
}

/// Those of some members whose leads are no multiples of a lead of `lower`.
fn with_new_leads(
    shape: &Shape,
    members: impl Iterator<Item = usize>,
    lower: &Shape,
    control: &Control,
) -> Result<Buf<usize>> {
    let mut new = control.buf();
    let mut pace = control.pace();
    for member in members {
        pace.tick(16 + 8 * lower.len())?;
        let own = shape.exponents(shape.range(member).start);
        if !lower
            .leads()
            .any(|lead| lead.iter().zip(own).rev().all(|(a, b)| a <= b))
        {
            new.push(member)?;
        }
    }
    Ok(new)
}

impl Syzygies<'_> {
    /// Koszul's `f_j e_i - f_i e_j`, if they are all: that is so if the codimension is the number of generators.
    fn of_regular_sequence<S: Solver>(
        &self,
        input: &ListOf<S>,
        solver: &mut S,
        control: &Control,
    ) -> Result<Option<ListOf<S>>> {
        let space = &self.setting.space;
        let count = self.generators;
        if space.module.is_some() || input.len() > count || count > space.variables() {
            return Ok(None);
        }
        let basis = solver.basis(&self.setting.problem, input)?;
        if hilbert::dimension(&basis.shape, space, control)? != Some(space.variables() - count) {
            return Ok(None);
        }
        let field = solver.field();
        let mut syzygies = VectorBuilder::new(self.space, field, control)?;
        for later in 1..count {
            for earlier in 0..later {
                syzygies.add(input, later, space, |_| Some(earlier))?;
                for (exponents, value) in input.terms(earlier) {
                    syzygies.term(exponents.iter().copied(), later, field.neg(value))?;
                }
                syzygies.end_vector()?;
            }
        }
        syzygies.finish().map(Some)
    }

    /// Minimal generators among the members of a homogeneous basis, modulo what `trivial` generates. Those of a
    /// degree are the ones whose leads the lower generators do not give.
    fn minimal<S: Solver>(
        basis: &ListOf<S>,
        trivial: ListOf<S>,
        problem: &Problem,
        solver: &mut S,
        control: &Control,
    ) -> Result<Buf<usize>> {
        let field = solver.field();
        let shape = &basis.shape;
        let mut by_degree =
            control.collect((0..shape.len()).map(|member| (shape.degree(member), member)))?;
        control.sort(&mut by_degree, &Ord::cmp)?;
        let mut chosen = control.buf();
        let mut generators = trivial;
        for alike in by_degree.chunk_by(|a, b| a.0 == b.0) {
            let bound = DegreeBound(Some(alike[0].0 as u32));
            let lower = solver.basis(
                &Problem {
                    bound,
                    ..problem.clone()
                },
                &generators,
            )?;
            let new = with_new_leads(
                shape,
                alike.iter().map(|&(_, member)| member),
                &lower.shape,
                control,
            )?;
            chosen.extend_from_slice(&new)?;
            let new = basis.select(new.iter().copied(), field, &problem.order, control)?;
            generators = generators.joined(&new, field, &problem.order, control)?;
        }
        Ok(chosen)
    }
}

impl Operation for Syzygies<'_> {
    fn run<S: Solver>(
        &self,
        input: &ListOf<S>,
        solver: &mut S,
        control: &Control,
    ) -> Result<ListOf<S>> {
        if let Some(koszul) =
            solver.attempt(|solver| self.of_regular_sequence(input, solver, control))?
        {
            return Ok(koszul);
        }
        let field = solver.field();
        let image = &self.setting.space;
        let scalars = self.setting.in_space(image.scalars());
        let mut relations = VectorBuilder::new(&scalars.space, field, control)?;
        for relation in self.generators..input.len() {
            relations.add(input, relation, image, Some)?;
            relations.end_vector()?;
        }
        let relations = solver.basis(&scalars.problem, &relations.finish()?)?;

        let graph = Graph::new(&input.shape, self.generators, image, control)?;
        let mut rows = VectorBuilder::new(&graph.space, field, control)?;
        for component in 0..image.rank() {
            rows.append(&relations, &scalars.space, component)?;
        }
        graph.push_tags_times(&mut rows, &relations)?;
        graph.push_generators(&mut rows, input, field)?;
        let rows = rows.finish()?;
        let problem = self.setting.problem.in_order(graph.space.order.clone());
        let known = rows.len() - self.generators;
        let basis = solver.basis(
            &Problem {
                known,
                ..problem.clone()
            },
            &rows,
        )?;

        let order = &problem.order;
        let lower = basis
            .shape
            .leads()
            .enumerate()
            .filter(|(_, lead)| !graph.is_upper(lead));
        let kernel = basis.select(lower.map(|(member, _)| member), field, order, control)?;
        let trivial = rows.select(image.rank() * relations.len()..known, field, order, control)?;
        let chosen = if input.shape.is_homogeneous(control)? {
            Self::minimal(&kernel, trivial, &problem, solver, control)?
        } else {
            with_new_leads(&kernel.shape, 0..kernel.len(), &trivial.shape, control)?
        };
        graph.tags(
            &kernel.select(chosen.iter().copied(), field, order, control)?,
            self.space,
            field,
            control,
        )
    }
}
