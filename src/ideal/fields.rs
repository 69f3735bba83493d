//! Rings over large prime fields, extensions and parameters, and the coefficients of their polynomials.

use super::{Coefficient, Ideal, Options};
use crate::control::{Control, Phase};
use crate::error::{Error, Result};
use crate::field::{Field, Fraction, Polynomial, Term, Tower, constant, integer_from_words};
use crate::modular;
use crate::poly::{
    AnyList, GroundField, List, ListBuilder, Order, Ring, VectorBuilder, with_field,
};
use num_rational::BigRational;
use std::borrow::Cow;
use std::ops::Range;

/// Two polynomials of a list in lex over a field without parameters, times one number.
pub(super) fn integral_pair(
    list: &AnyList,
    indices: [usize; 2],
    control: &Control,
) -> Result<[Polynomial; 2]> {
    Ok(match list {
        AnyList::Rational(list) => return list.integral_pair(indices, control),
        AnyList::Prime(_, list) => indices.map(|index| {
            list.in_parameters(index, list.terms(index).map(|(_, &value)| value.into()))
        }),
        AnyList::Tower(_, list) => indices.map(|index| {
            list.in_parameters(
                index,
                list.terms(index)
                    .map(|(_, value)| value.numerator[0].value.clone()),
            )
        }),
    })
}

/// Polynomials in the parameters of a ring that has some, as a list of its [`Ring::parameters`].
fn in_parameters<'a>(
    polynomials: impl IntoIterator<Item = &'a [Term]>,
    ring: &Ring,
    control: &Control,
) -> Result<Ideal> {
    let ring = ring
        .parameters()
        .ok_or_else(|| Error::invalid("the ring has no parameters"))?;
    let list = with_field!(ring.field(), |field| {
        let mut list = ListBuilder::new(field, ring.variables().len(), control)?;
        for polynomial in polynomials {
            polynomial
                .iter()
                .try_for_each(|term| list.term(&term.exponents, field.integer(&term.value)))?;
            list.end_polynomial()?;
        }
        list.finish(ring.order())?
    });
    Ok(Ideal::new(&ring, list))
}

impl Ring {
    /// [`Self::new`] for a characteristic of any length, in little-endian words. A prime has at most 1,024 bits.
    pub fn with_characteristic(
        variables: impl IntoIterator<Item = impl Into<String>>,
        characteristic: &[u64],
        order: &Order,
    ) -> Result<Self> {
        Self::over_field(
            variables,
            GroundField::of_characteristic(integer_from_words(characteristic))?,
            order,
        )
    }

    /// The ring whose coefficients are the rational functions in the variables of `parameters`, which is a ring
    /// over Q or a prime field.
    pub fn with_parameters(
        variables: impl IntoIterator<Item = impl Into<String>>,
        parameters: &Self,
        order: &Order,
    ) -> Result<Self> {
        Self::over_field(variables, parameters.tower_of_variables()?.into(), order)
    }

    /// The ring over Q(a) or GF(p^k). `minimal_polynomial` is one irreducible polynomial in the one variable `a`,
    /// over Q or a prime field.
    pub fn with_root(
        variables: impl IntoIterator<Item = impl Into<String>>,
        minimal_polynomial: &Ideal,
        order: &Order,
        options: &Options,
    ) -> Result<Self> {
        let control = options.control(Phase::Reading)?;
        let tower = rooted(
            minimal_polynomial.ring(),
            &minimal_polynomial.list,
            &control,
        )?;
        Self::over_field(variables, tower.into(), order)
    }

    /// The characteristic, whatever its length.
    pub fn whole_characteristic(&self) -> Coefficient<'static> {
        Coefficient::of_rational(Cow::Owned(BigRational::from_integer(
            self.field().characteristic().into(),
        )))
    }

    /// That of the field's root, if it has one, in the ring of [`Self::parameters`]. It is monic modulo a prime,
    /// and otherwise has coprime integers for coefficients.
    pub fn minimal_polynomial(&self, options: &Options) -> Result<Option<Ideal>> {
        let minimal = self
            .field()
            .tower()
            .and_then(|tower| tower.minimal_polynomial.as_deref());
        minimal
            .map(|minimal| in_parameters([minimal], self, &options.control(Phase::Query)?))
            .transpose()
    }
}

/// The field with a root of the one polynomial of a list.
pub(super) fn rooted(ring: &Ring, list: &AnyList, control: &Control) -> Result<Tower> {
    let tower = ring.tower_of_variables()?;
    if tower.parameters.len() != 1 || list.shape().len() != 1 || list.shape().degree(0) == 0 {
        return Err(Error::invalid(
            "a minimal polynomial is one polynomial of positive degree, in one parameter",
        ));
    }
    let [minimal, _] = integral_pair(list, [0, 0], control)?;
    let tower = tower.with_root_of(&minimal, &mut control.pace())?;
    modular::require_field(&tower, control)?;
    Ok(tower)
}

impl Ideal {
    fn over_tower(&self) -> Result<(&Tower, &List<Fraction>)> {
        match &*self.list {
            AnyList::Tower(tower, list) => Ok((tower, list)),
            _ => Err(Error::invalid("the ring has no parameters")),
        }
    }

    /// The coefficients in a ring with parameters or a root, as polynomials in the ring of [`Ring::parameters`]:
    /// a numerator and then a denominator for each term of each polynomial in turn. The two are coprime, and over Q
    /// have integer coefficients. With a root, the denominator is a number.
    pub fn fractions(&self, options: &Options) -> Result<Self> {
        self.fractions_of(0..self.len(), options)
    }

    /// [`Self::fractions`] for some of the polynomials.
    pub(crate) fn fractions_of(
        &self,
        polynomials: Range<usize>,
        options: &Options,
    ) -> Result<Self> {
        let (tower, list) = self.over_tower()?;
        let both = polynomials
            .flat_map(|index| &list.coefficients[list.shape.range(index)])
            .flat_map(|value| [&value.numerator[..], tower.denominator(value)]);
        in_parameters(both, self.ring(), &options.control(Phase::Query)?)
    }

    /// The different denominators of the [fractions](Self::fractions) in which a parameter occurs, without their
    /// numerical factors. These polynomials have a value wherever none of them vanishes.
    pub fn denominators(&self, options: &Options) -> Result<Self> {
        let (tower, list) = self.over_tower()?;
        let control = options.control(Phase::Query)?;
        let mut pace = control.pace();
        let mut all = control.buf();
        let mut digits = control.charge();
        for value in list
            .coefficients
            .iter()
            .filter(|value| constant(tower.denominator(value)).is_none())
        {
            digits.add(tower.heap_bytes(value))?;
            all.push(tower.primitive(tower.denominator(value), &mut pace)?)?;
        }
        control.sort(&mut all, &Ord::cmp)?;
        all.dedup_by(|a, b| a == b);
        in_parameters(all.iter().map(Vec::as_slice), self.ring(), &control)
    }

    /// Makes polynomials or vectors in a ring with parameters or a root. Each term is the index of its component (0
    /// in a polynomial) and its exponents, and its coefficient is the next two of `fractions`, which are as
    /// [`Self::fractions`] gives them but need not be in lowest terms.
    pub fn from_fractions<E: AsRef<[u32]>>(
        ring: &Ring,
        polynomials: impl IntoIterator<Item = impl IntoIterator<Item = (usize, E)>>,
        fractions: &Self,
        options: &Options,
    ) -> Result<Self> {
        let control = options.control(Phase::Reading)?;
        let (Some(parameters), GroundField::Tower(tower)) = (ring.parameters(), ring.field())
        else {
            return Err(Error::invalid("the ring has no parameters"));
        };
        parameters.require_same(fractions.ring())?;
        let mismatch =
            || Error::invalid("there must be a numerator and a denominator for each term");
        let field = &**tower;
        let mut pace = control.pace();
        let mut list = VectorBuilder::new(ring.space(), field, &control)?;
        let mut used = 0;
        for terms in polynomials {
            for (component, exponents) in terms {
                ring.require_term(component, exponents.as_ref())?;
                used = Some(used + 2)
                    .filter(|&used| used <= fractions.len())
                    .ok_or_else(mismatch)?;
                let [numerator, denominator] =
                    integral_pair(&fractions.list, [used - 2, used - 1], &control)?;
                let value = field.quotient(numerator, denominator, &mut pace)?;
                list.term(exponents.as_ref().iter().copied(), component, value)?;
            }
            list.end_vector()?;
        }
        if used < fractions.len() {
            return Err(mismatch());
        }
        Ok(Self::new(
            ring,
            AnyList::Tower(tower.clone(), list.finish()?),
        ))
    }
}
