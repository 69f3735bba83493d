//! From a reduced basis to the relations of `chains`, and from those to a basis in shape position:
//! `f(x)`, and `y - g(x)` for each other variable `y`.

use super::chains::{Chain, ChainId, Chains, Place, Relation, State};
use crate::control::{Buf, Control, Log, Phase, boxed};
use crate::engine::normal_forms;
use crate::engine::way::{BoxedWay, Progress, Turn, Way};
use crate::error::{Error, Result, Retry};
use crate::field::Field;
use crate::index::{Id, IdVec};
use crate::matrix::FiniteField;
use crate::matrix::kernel::{Element, Kernel, KernelTask};
use crate::poly::{
    ExponentTable, ExponentVectors, List, ListBuilder, MonomialId, Shape, TermOrder,
};
use std::sync::Arc;

/// Relations are dense and are set up at once. They may have so many coefficients, and so many more for each term
/// of the input, so that a sparse basis cannot make a way that is losing take much memory.
const MOST_COEFFICIENTS: usize = 1 << 25;
const COEFFICIENTS_PER_TERM: usize = 16;

/// Where a relation keeps the coefficient of a standard monomial.
#[derive(Clone, Copy)]
enum Coordinate {
    Main(usize),
    Other(Place),
}

/// Where the normal form of a monomial comes from.
#[derive(Clone, Copy)]
enum Form {
    Standard(Coordinate),
    /// It is the lead of this member of the basis.
    Member(usize),
    /// It is this one of the monomials that have to be divided.
    Divided(usize),
}

/// All of a conversion that depends only on the monomials, and so serves every prime.
pub(in crate::engine) struct Plan {
    input: Arc<Shape>,
    source: TermOrder,
    /// The variables by increasing size in the target order.
    variables: Buf<usize>,
    standard: ExponentTable,
    coordinates: IdVec<MonomialId, Coordinate>,
    /// By monomial of the input, its coordinate if it is standard.
    of_input: IdVec<MonomialId, Option<Coordinate>>,
    main_length: usize,
    chains: IdVec<ChainId, Buf<Place>>,
    /// Of the monomial beyond the main chain, then beyond each other chain, and then of each other variable.
    forms: Buf<Form>,
    divided: ExponentVectors,
}

fn power(
    variable: usize,
    exponent: usize,
    order: &TermOrder,
    control: &Control,
) -> Result<Buf<u32>> {
    let mut exponents = control.filled(order.variables, 0)?;
    exponents[variable] = exponent as u32;
    Ok(exponents)
}

/// The variables by increasing size, if the second is above the first's powers below `degree`.
fn variables_for_shape(
    order: &TermOrder,
    degree: usize,
    control: &Control,
) -> Result<Option<Buf<usize>>> {
    let mut singles = control.buf();
    for variable in 0..order.variables {
        singles.push(power(variable, 1, order, control)?)?;
    }
    let mut variables = control.collect(0..order.variables)?;
    control.sort(&mut variables, &|&a, &b| {
        order.compare(&singles[a], &singles[b])
    })?;
    let top = power(variables[0], degree, order, control)?;
    let is_above = |&second: &usize| order.compare(&singles[second], &top).is_gt();
    Ok(variables.get(1).is_none_or(is_above).then_some(variables))
}

impl Plan {
    /// For a reduced basis in `source` with these standard monomials, 1 first. None if the target order has no
    /// bases in shape position, or if the relations would be too large.
    pub fn new(
        input: &Arc<Shape>,
        source: &TermOrder,
        monomials: &ExponentVectors,
        target: &TermOrder,
        control: &Control,
    ) -> Result<Option<Self>> {
        let Some(variables) = variables_for_shape(target, monomials.len(), control)? else {
            return Ok(None);
        };
        let mut plan = Self {
            input: input.clone(),
            source: source.clone(),
            variables,
            standard: ExponentTable::new(source.variables, control)?,
            coordinates: control.filled(monomials.len(), Coordinate::Main(0))?.into(),
            of_input: control.buf().into(),
            main_length: 0,
            chains: control.buf().into(),
            forms: control.buf(),
            divided: ExponentVectors::new(source.variables, control),
        };
        let mut pace = control.pace();
        for monomial in monomials.iter() {
            pace.tick(32 + 4 * monomial.len())?;
            plan.standard.intern(monomial, control)?;
        }
        let mut wanted = plan.lay_out_chains(monomials, control)?;
        for &variable in &plan.variables[1..] {
            wanted.push(&power(variable, 1, source, control)?)?;
        }
        if wanted.len() * monomials.len()
            > MOST_COEFFICIENTS + COEFFICIENTS_PER_TERM * input.terms.len()
        {
            return Ok(None);
        }
        plan.of_input = plan.coordinates_of(input, control)?;
        plan.find_forms(&wanted, control)?;
        Ok(Some(plan))
    }

    /// Gives each standard monomial its coordinate, and returns the monomials just beyond the chains.
    fn lay_out_chains(
        &mut self,
        monomials: &ExponentVectors,
        control: &Control,
    ) -> Result<ExponentVectors> {
        let x = self.variables[0];
        let mut beyond = ExponentVectors::new(monomials.width(), control);
        let mut next_place = 0;
        let mut pace = control.pace();
        for foot in monomials.iter().filter(|monomial| monomial[x] == 0) {
            let is_main = beyond.len() == 0;
            let mut places = control.buf();
            let mut link = control.collect(foot.iter().copied())?;
            while let Some(id) = self.standard.find(&link) {
                pace.tick(32 + 4 * link.len())?;
                if is_main {
                    self.coordinates[id] = Coordinate::Main(self.main_length);
                    self.main_length += 1;
                } else {
                    self.coordinates[id] = Coordinate::Other(Place::new(next_place));
                    places.push(Place::new(next_place))?;
                    next_place += 1;
                }
                link[x] += 1;
            }
            if !is_main {
                self.chains.push(places)?;
            }
            beyond.push(&link)?;
        }
        Ok(beyond)
    }

    fn coordinate(&self, monomial: &[u32]) -> Option<Coordinate> {
        self.standard.find(monomial).map(|id| self.coordinates[id])
    }

    fn coordinates_of(
        &self,
        shape: &Shape,
        control: &Control,
    ) -> Result<IdVec<MonomialId, Option<Coordinate>>> {
        let mut coordinates = control.buf();
        let mut pace = control.pace();
        for monomial in shape.monomials.iter() {
            pace.tick(32 + 4 * monomial.len())?;
            coordinates.push(self.coordinate(monomial))?;
        }
        Ok(coordinates.into())
    }

    fn find_forms(&mut self, wanted: &ExponentVectors, control: &Control) -> Result<()> {
        let mut leads = ExponentTable::new(wanted.width(), control)?;
        for lead in self.input.leads() {
            leads.intern(lead, control)?;
        }
        for monomial in wanted.iter() {
            let form = match (self.coordinate(monomial), leads.find(monomial)) {
                (Some(coordinate), _) => Form::Standard(coordinate),
                (_, Some(member)) => Form::Member(member.index()),
                _ => Form::Divided(self.divided.push(monomial)?.index()),
            };
            self.forms.push(form)?;
        }
        Ok(())
    }

    fn remainders<F: FiniteField>(
        &self,
        basis: &List<F::Element>,
        field: F,
        control: &Control,
    ) -> Result<Option<List<F::Element>>> {
        if self.divided.len() == 0 {
            return Ok(None);
        }
        let mut dividends = ListBuilder::new(field, self.source.variables, control)?;
        for monomial in self.divided.iter() {
            dividends.term(monomial, field.small(1))?;
            dividends.end_polynomial()?;
        }
        normal_forms(
            basis,
            &dividends.finish(&self.source)?,
            field,
            &self.source,
            control,
        )
        .map(Some)
    }

    /// The relation of each of the forms.
    fn relations<K: Kernel>(
        &self,
        basis: &List<Element<K>>,
        kernel: K,
        control: &Control,
    ) -> Result<Buf<Relation<K>>> {
        let remainders = match self.remainders(basis, kernel.field(), control)? {
            Some(list) => Some((self.coordinates_of(&list.shape, control)?, list)),
            None => None,
        };
        let mut relations = control.buf();
        let mut pace = control.pace();
        for &form in self.forms.iter() {
            pace.tick(100 + 4 * self.standard.len())?;
            let mut relation = Relation::<K> {
                main: control.filled(self.main_length, K::Coef::default())?,
                others: control
                    .filled(self.standard.len() - self.main_length, K::Coef::default())?
                    .into(),
            };
            let mut set = |coordinate: Option<Coordinate>, value| match coordinate
                .expect("a tail is reduced")
            {
                Coordinate::Main(power) => relation.main[power] = value,
                Coordinate::Other(place) => relation.others[place] = value,
            };
            match form {
                Form::Standard(coordinate) => set(Some(coordinate), kernel.negative(kernel.one())),
                Form::Member(member) => {
                    for term in self.input.range(member).skip(1) {
                        set(
                            self.of_input[self.input.terms[term]],
                            kernel.encode(basis.coefficients[term]),
                        );
                    }
                }
                Form::Divided(index) => {
                    let (coordinates, list) = remainders.as_ref().expect("there were dividends");
                    for term in list.shape.range(index) {
                        set(
                            coordinates[list.shape.terms[term]],
                            kernel.negative(kernel.encode(list.coefficients[term])),
                        );
                    }
                }
            }
            relations.push(relation)?;
        }
        Ok(relations)
    }

    /// The way to the tails of the new basis. It ends with None if the ideal is not in shape position.
    pub(super) fn start<'c, F: FiniteField>(
        &self,
        basis: &List<F::Element>,
        field: F,
        control: &'c Control,
    ) -> Result<BoxedWay<'c, Option<Tails<F::Element>>>> {
        struct Start<'a, 'c, C>(&'a Plan, &'a List<C>, &'c Control);

        impl<'c, F: FiniteField> KernelTask<F> for Start<'_, 'c, F::Element> {
            type Output = Result<BoxedWay<'c, Option<Tails<F::Element>>>>;

            fn run<K: Kernel<Field = F>>(self, kernel: K) -> Self::Output {
                let Self(plan, basis, control) = self;
                let mut relations = plan.relations(basis, kernel, control)?;
                let riders = control.collect(relations.drain(1 + plan.chains.len()..))?;
                let mut chains = control.buf();
                for (places, relation) in plan.chains.iter().zip(relations.drain(1..)) {
                    chains.push(Chain {
                        places: control.collect(places.iter().copied())?,
                        relation,
                    })?;
                }
                let main = relations.pop().expect("the main relation is the first");
                let chains = Chains::new(kernel, main, chains.into(), riders, control)?;
                Ok(boxed(Exchanges {
                    chains,
                    kernel,
                    control,
                })?)
            }
        }

        field.with_kernel(Start(self, basis, control))
    }

    /// The new basis.
    pub(super) fn list<F: Field>(
        &self,
        tails: &Tails<F::Element>,
        field: F,
        target: &TermOrder,
        control: &Control,
    ) -> Result<List<F::Element>> {
        let x = self.variables[0];
        let mut basis = ListBuilder::new(field, target.variables, control)?;
        let mut exponents = control.filled(target.variables, 0)?;
        for (&variable, tail) in self.variables.iter().zip(tails.iter()) {
            let degree = if variable == x { tail.len() } else { 1 };
            basis.term(&power(variable, degree, target, control)?, field.small(1))?;
            for (power, value) in tail.iter().enumerate().rev() {
                exponents[x] = power as u32;
                basis.term(&exponents, value.clone())?;
            }
            basis.end_polynomial()?;
        }
        basis.finish(target)
    }

    /// The new basis at another prime, which must have the recorded terms.
    pub fn replay<F: FiniteField>(
        &self,
        input: &List<F::Element>,
        output: &Arc<Shape>,
        field: F,
        control: &Control,
    ) -> Result<List<F::Element>> {
        let other_prime = || Error::retry(Retry::OtherPrime);
        if !input.shape.same_as(&self.input) {
            return Err(other_prime());
        }
        let tails = self
            .start(input, field, control)?
            .finish(&mut (), &mut Log::silent(control))?;
        let mut coefficients = control.buf();
        for (terms, tail) in output.ranges().zip(tails.ok_or_else(other_prime)?.iter()) {
            let nonzero = tail
                .iter()
                .enumerate()
                .rev()
                .filter(|(_, value)| !field.is_zero(value));
            let powers = terms
                .skip(1)
                .map(|term| output.exponents(term)[self.variables[0]] as usize);
            if !nonzero.clone().map(|(power, _)| power).eq(powers) {
                return Err(other_prime());
            }
            coefficients.push(field.small(1))?;
            coefficients.extend(nonzero.map(|(_, &value)| value))?;
        }
        Ok(List::new(output.clone(), coefficients, control))
    }
}

/// For each variable, by increasing size, the tail of its member by power of the least.
pub(super) type Tails<C> = Buf<Buf<C>>;

struct Exchanges<'c, K: Kernel> {
    chains: Chains<'c, K>,
    kernel: K,
    control: &'c Control,
}

impl<K: Kernel> Way for Exchanges<'_, K> {
    type Output = Option<Tails<Element<K>>>;

    fn advance(&mut self, (): &mut (), _: &mut Turn) -> Result<Progress<Self::Output>> {
        let Self {
            chains,
            kernel,
            control,
        } = self;
        let done = chains.main.main.len();
        control.advance(Phase::ChangeOfOrder, done, done + chains.main.others.len());
        match chains.advance()? {
            State::Unfinished => Ok(Progress::Unfinished),
            State::NotInShapePosition => Ok(Progress::Finished(None)),
            State::Finished => {
                let mut tails = control.buf();
                for relation in [&chains.main].into_iter().chain(chains.riders.iter()) {
                    tails.push(
                        control.collect(relation.main.iter().map(|&value| kernel.decode(value)))?,
                    )?;
                }
                Ok(Progress::Finished(Some(tails)))
            }
        }
    }
}
