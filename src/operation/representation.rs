//! Rouillier's rational univariate representation of finitely many solutions.
//!
//! A *separator* is a polynomial `t` with another value at each solution. The solutions are then
//! `(v_1(t), ..., v_n(t)) / f'(t)` at the roots of a squarefree `f`. The `v_i` are read from a lex basis in shape
//! position with `t` as its last variable, and their numbers are far shorter than those of that basis.
//!
//! ```text
//!   try the last variable, then random linear forms
//!   no shape position?  ->  take the radical, and try further forms on that
//!   no separator in a small field?  ->  split the ideal, and treat each component alike
//! ```
//!
//! The result has a *part* for each multiplicity in each component. Chance only picks the separators.

use super::triangular::{Triangular, push_dense};
use crate::control::{Buf, Control};
use crate::engine::{Dense, ListOf, Operation, Problem, Solver, Univariate};
use crate::error::{Error, Result};
use crate::field::{Cardinality, Field};
use crate::poly::{ExponentVectors, ListBuilder, Space, TermOrder, hilbert, staircase};
use crate::random::Random;

/// The linear forms that are tried before the radical is taken.
const FORMS_BEFORE_RADICAL: u32 = 2;
/// A finite field's algebra may have no linear separator, so after so many forms they take all standard monomials.
const LINEAR_FORMS: u32 = 6;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Splitting {
    Allowed,
    /// Factors modulo a prime are no images of factors over Q.
    Forbidden,
    /// The same for functions in this characteristic, which must leave room for a separator.
    ForbiddenModulo(usize),
}

/// Its result is in the ring's variables and then `t`, in lex, and is laid out as [`Rows`] says.
pub(crate) struct Representation {
    /// That of the first basis, in the order of the generators' terms.
    pub problem: Problem,
    pub splitting: Splitting,
}

/// Where the polynomials of a part are, among its rows.
pub(crate) struct Rows;

impl Rows {
    /// The multiplicity is the degree of this monomial.
    pub const MULTIPLICITY: usize = 0;
    pub const SEPARATOR: usize = 1;
    /// `f`, followed by `f'` and each `v_i`.
    pub const ELIMINANT: usize = 2;

    pub fn per_part(variables: usize) -> usize {
        variables + 4
    }
}

struct Search<'a, S: Solver> {
    operation: &'a Representation,
    ring: Univariate<'a, S::Field>,
    variables: usize,
    random: Random,
    parts: ListBuilder<'a, S::Field>,
    /// The components that are still to be treated.
    components: Buf<ListOf<S>>,
}

/// A lex basis whose last variable stands for the separator.
struct Separated<'a, S: Solver> {
    separator: ListOf<S>,
    lex: Triangular<'a, S::Field>,
}

impl<'a, S: Solver> Search<'a, S> {
    fn order(&self) -> &'a TermOrder {
        &self.operation.problem.order
    }

    /// The basis in a lex order of an ideal that is given by its basis in the ring's order.
    fn converted(&self, basis: &ListOf<S>, order: TermOrder, solver: &mut S) -> Result<ListOf<S>> {
        let input = solver.select(basis, 0..basis.len(), &order)?;
        if order == *self.order() {
            return Ok(input);
        }
        solver.basis(
            &Problem {
                basis_in: Some(self.order().clone()),
                ..self.operation.problem.in_order(order)
            },
            &input,
        )
    }

    fn variables_as_monomials(&self) -> Result<ExponentVectors> {
        let mut monomials = ExponentVectors::new(self.variables, self.ring.control);
        for variable in 0..self.variables {
            let monomial = monomials.push_one()?;
            monomials.get_mut(monomial)[variable] = 1;
        }
        Ok(monomials)
    }

    fn by_last_variable(&self, basis: &ListOf<S>, solver: &mut S) -> Result<Separated<'a, S>> {
        let mut separator = ListBuilder::new(self.ring.field, self.variables, self.ring.control)?;
        push_dense(
            &mut separator,
            &self.ring.variable()?,
            self.variables - 1,
            self.ring.control,
        )?;
        let basis = self.converted(basis, TermOrder::lex(self.variables), solver)?;
        Ok(Separated {
            separator: separator.finish(self.order())?,
            lex: Triangular {
                basis,
                ring: self.ring,
            },
        })
    }

    /// A combination of monomials whose coefficients grow with the attempt, as small ones keep the result short.
    fn random_form(&mut self, monomials: &ExponentVectors, attempt: u32) -> Result<ListOf<S>> {
        let field = self.ring.field;
        let range = (self.variables as u64) << (2 * attempt + 1).min(40);
        let mut form = ListBuilder::new(field, self.variables, self.ring.control)?;
        for monomial in monomials.iter() {
            let coefficient = match self.operation.splitting {
                Splitting::Allowed => field.random(&mut self.random),
                _ => field.small(1 + self.random.next() % range),
            };
            form.term(monomial, coefficient)?;
        }
        form.end_polynomial()?;
        form.finish(self.order())
    }

    /// With a further variable that equals the separator.
    fn by_form(
        &self,
        generators: &ListOf<S>,
        separator: &ListOf<S>,
        solver: &mut S,
    ) -> Result<Triangular<'a, S::Field>> {
        let Univariate { field, control } = self.ring;
        let order = TermOrder::lex(self.variables + 1);
        let mut input = ListBuilder::new(field, order.variables, control)?;
        input.append_embedded(generators, 0..generators.len())?;
        let mut t = control.filled(order.variables, 0)?;
        t[self.variables] = 1;
        input.term(&t, field.neg(&field.small(1)))?;
        input.append_embedded(separator, [0])?;
        let input = input.finish(&order)?;
        let basis = solver.basis(&self.operation.problem.in_order(order), &input)?;
        Ok(Triangular {
            basis,
            ring: self.ring,
        })
    }

    /// Seidenberg's: the ideal with the squarefree part of each variable's minimal polynomial.
    fn radical(&self, basis: &ListOf<S>, solver: &mut S) -> Result<ListOf<S>> {
        let Univariate { field, control } = self.ring;
        let mut radical = basis.in_order(field, self.order(), control)?;
        for variable in (0..self.variables).rev() {
            let lex = self.converted(
                &radical,
                TermOrder::lex_ending_with(self.variables, variable),
                solver,
            )?;
            let minimal = self.ring.of_terms(lex.terms(0), variable)?;
            let squarefree = self.ring.squarefree_part(&minimal)?;
            if squarefree.len() < minimal.len() {
                let mut input = ListBuilder::new(field, self.variables, control)?;
                input.append(&radical)?;
                push_dense(&mut input, &squarefree, variable, control)?;
                let problem = Problem {
                    known: radical.len(),
                    ..self.operation.problem.clone()
                };
                radical = solver.basis(&problem, &input.finish(self.order())?)?;
            }
        }
        Ok(radical)
    }

    /// Writes the parts for a basis in shape position, given the characteristic polynomial of the whole component.
    fn push_parts(
        &mut self,
        separated: &Separated<S>,
        characteristic: &Dense<S::Field>,
    ) -> Result<()> {
        let ring = self.ring;
        let t = self.variables;
        let coordinates = separated.lex.coordinates(self.variables)?;
        for layer in ring.layers(characteristic)?.iter() {
            let mut power = ring.control.filled(t + 1, 0)?;
            power[t] = layer.multiplicity as u32;
            self.parts.term(&power, ring.field.small(1))?;
            self.parts.end_polynomial()?;
            self.parts.append_embedded(&separated.separator, [0])?;
            let derivative = ring.derivative(&layer.polynomial)?;
            push_dense(&mut self.parts, &layer.polynomial, t, ring.control)?;
            push_dense(&mut self.parts, &derivative, t, ring.control)?;
            for coordinate in coordinates.iter() {
                let numerator = ring.product_modulo(coordinate, &derivative, &layer.polynomial)?;
                push_dense(&mut self.parts, &numerator, t, ring.control)?;
            }
        }
        Ok(())
    }

    /// Splits a component by the values of a form that does not separate its solutions. `radical` and `whole` are
    /// the bases with that form. False if all its values are conjugate.
    fn split(
        &mut self,
        radical: &Triangular<S::Field>,
        whole: &Triangular<S::Field>,
        size: &Cardinality,
        solver: &mut S,
    ) -> Result<bool> {
        let ring = self.ring;
        // The values that only one solution has are taken together, so that few solutions remain for the next form.
        let mut layers = ring.layers(&radical.characteristic_polynomial()?)?;
        let factor = match layers.len() {
            1 => ring.proper_factor(&layers[0].polynomial, size)?,
            _ => Some(layers[0].polynomial.take()),
        };
        let Some(factor) = factor else {
            return Ok(false);
        };
        let minimal = whole.minimal_polynomial()?;
        let mut others = ring.copy(&minimal)?;
        let mut shared = factor;
        while shared.len() > 1 {
            others = ring.quotient(&others, &shared)?;
            shared = ring.gcd(&others, &shared)?;
        }
        for primary in [ring.quotient(&minimal, &others)?, others] {
            let component = self.component(whole, &primary, solver)?;
            self.components.push(component)?;
        }
        Ok(true)
    }

    /// The basis in the ring of the component on which a polynomial in the separator vanishes.
    fn component(
        &self,
        whole: &Triangular<S::Field>,
        polynomial: &Dense<S::Field>,
        solver: &mut S,
    ) -> Result<ListOf<S>> {
        let Univariate { field, control } = self.ring;
        let t = self.variables;
        let mut input = ListBuilder::new(field, t + 1, control)?;
        input.append(&whole.basis)?;
        push_dense(&mut input, polynomial, t, control)?;
        let lex = TermOrder::lex(t + 1);
        let problem = Problem {
            known: whole.basis.len(),
            ..self.operation.problem.in_order(lex.clone())
        };
        let with_t = solver.basis(&problem, &input.finish(&lex)?)?;
        let order = self
            .order()
            .refining((0..=t).map(|variable| i32::from(variable == t)).collect());
        let input = with_t.in_order(field, &order, control)?;
        let basis = solver.basis(
            &Problem {
                basis_in: Some(lex),
                ..problem.in_order(order)
            },
            &input,
        )?;
        let free = basis.shape.leads().take_while(|lead| lead[t] == 0).count();
        let mut component = ListBuilder::new(field, t, control)?;
        component.append_embedded(&basis, 0..free)?;
        component.finish(self.order())
    }

    /// A separator that puts the component itself in shape position, if one of the first few does.
    fn shape_position(
        &mut self,
        generators: &ListOf<S>,
        basis: &ListOf<S>,
        solver: &mut S,
    ) -> Result<Option<Separated<'a, S>>> {
        let accept = |separated: Separated<'a, S>| {
            Ok(separated.lex.is_in_shape_position().then_some(separated))
        };
        let mut found = solver.attempt(|solver| accept(self.by_last_variable(basis, solver)?))?;
        for attempt in 0..FORMS_BEFORE_RADICAL {
            if found.is_some() {
                break;
            }
            let separator = self.random_form(&self.variables_as_monomials()?, attempt)?;
            found = solver.attempt(|solver| {
                let lex = self.by_form(generators, &separator, solver)?;
                accept(Separated { separator, lex })
            })?;
        }
        Ok(found)
    }

    /// Writes the parts of a component, or splits it.
    fn treat(&mut self, generators: &ListOf<S>, basis: &ListOf<S>, solver: &mut S) -> Result<()> {
        if let Some(separated) = self.shape_position(generators, basis, solver)? {
            return self.push_parts(&separated, &separated.lex.minimal_polynomial()?);
        }
        let radical = self.radical(basis, solver)?;
        let size = self
            .ring
            .field
            .cardinality()
            .filter(|_| self.operation.splitting == Splitting::Allowed);
        for attempt in FORMS_BEFORE_RADICAL.. {
            let monomials = match size {
                Some(_) if attempt >= LINEAR_FORMS => staircase::standard_monomials(
                    &radical.shape,
                    self.order(),
                    usize::MAX,
                    self.ring.control,
                )?
                .expect("the solutions are finitely many"),
                _ => self.variables_as_monomials()?,
            };
            let separator = self.random_form(&monomials, attempt)?;
            let done = solver.attempt(|solver| {
                let lex = self.by_form(&radical, &separator, solver)?;
                if lex.is_in_shape_position() {
                    let characteristic = self
                        .by_form(generators, &separator, solver)?
                        .characteristic_polynomial()?;
                    return self
                        .push_parts(&Separated { separator, lex }, &characteristic)
                        .map(Some);
                }
                let Some(size) = &size else { return Ok(None) };
                let whole = self.by_form(generators, &separator, solver)?;
                Ok(self.split(&lex, &whole, size, solver)?.then_some(()))
            })?;
            if done.is_some() {
                break;
            }
        }
        Ok(())
    }
}

impl Operation for Representation {
    fn run<S: Solver>(
        &self,
        input: &ListOf<S>,
        solver: &mut S,
        control: &Control,
    ) -> Result<ListOf<S>> {
        let field = solver.field();
        let variables = self.problem.order.variables;
        let basis = solver.basis(&self.problem, input)?;
        let mut search = Search::<S> {
            operation: self,
            ring: Univariate { field, control },
            variables,
            random: Random::new(0),
            parts: ListBuilder::new(field, variables + 1, control)?,
            components: control.buf(),
        };
        if !staircase::is_finite(&basis.shape, control)? {
            let dimension = hilbert::dimension(
                &basis.shape,
                &Space::of_scalars(self.problem.order.clone()),
                control,
            )?
            .unwrap_or(0);
            return Err(Error::invalid(format!(
                "the ideal has dimension {dimension}, and is solved only in dimension 0"
            )));
        }
        if let Splitting::ForbiddenModulo(p) = self.splitting
            && staircase::standard_monomials(&basis.shape, &self.problem.order, p.isqrt(), control)?
                .is_none()
        {
            return Err(Error::invalid(
                "with parameters, the characteristic must exceed the square of the number of solutions",
            ));
        }
        if !staircase::is_unit(&basis.shape) {
            search.treat(input, &basis, solver)?;
        }
        while let Some(component) = search.components.pop() {
            search.treat(&component, &component, solver)?;
        }
        search.parts.finish(&TermOrder::lex(variables + 1))
    }
}
