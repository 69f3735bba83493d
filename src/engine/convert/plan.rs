//! From a reduced basis to the relations of `chains`.

use super::chains::{Chain, ChainId, Chains, Place, Relation};
use super::feet::Feet;
use crate::control::{Buf, Control};
use crate::engine::normal_forms;
use crate::error::Result;
use crate::index::{Id, IdVec};
use crate::matrix::FiniteField;
use crate::matrix::kernel::{Element, Kernel};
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
pub(super) struct Plan {
    input: Arc<Shape>,
    source: TermOrder,
    pub feet: Arc<Feet>,
    standard: ExponentTable,
    coordinates: IdVec<MonomialId, Coordinate>,
    /// By monomial of the input, its coordinate if it is standard.
    of_input: IdVec<MonomialId, Option<Coordinate>>,
    main_length: usize,
    pub chains: IdVec<ChainId, Buf<Place>>,
    /// Of the monomial beyond the main chain, then beyond each other chain, and then of each foot but 1.
    forms: Buf<Form>,
    divided: ExponentVectors,
}

impl Plan {
    /// For a reduced basis in `source` with these standard monomials, 1 first. None if the relations would be too
    /// large.
    pub fn new(
        input: &Arc<Shape>,
        source: &TermOrder,
        monomials: &ExponentVectors,
        feet: Feet,
        control: &Control,
    ) -> Result<Option<Self>> {
        let mut plan = Self {
            input: input.clone(),
            source: source.clone(),
            feet: Arc::new(feet),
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
        for foot in plan.feet.monomials.iter().skip(1) {
            wanted.push(foot)?;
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
        let x = self.feet.least_variable;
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

    /// The chains of a basis that has the planned shape.
    pub fn chains_of<'c, K: Kernel>(
        &self,
        basis: &List<Element<K>>,
        kernel: K,
        control: &'c Control,
    ) -> Result<Chains<'c, K>> {
        let mut relations = self.relations(basis, kernel, control)?;
        let riders = control.collect(relations.drain(1 + self.chains.len()..).rev())?;
        let mut chains = control.buf();
        for (places, relation) in self.chains.iter().zip(relations.drain(1..)) {
            chains.push(Chain {
                places: control.collect(places.iter().copied())?,
                relation,
            })?;
        }
        let main = relations.pop().expect("the main relation is the first");
        Chains::new(kernel, main, chains.into(), riders, control)
    }
}
