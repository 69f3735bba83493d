//! Proving that a lifted basis lies in a homogeneous ideal, with one exact division for each member.
//!
//! No `r <= n` forms generate more in any degree than a regular sequence of their degrees does. Where the leads of
//! the candidate have that many multiples, this therefore replaces Buchberger's test, which takes a division for
//! each pair. docs/algorithm.md has the argument.

use super::exact::{Dividend, Divisors};
use crate::control::{Buf, Control};
use crate::engine;
use crate::error::Result;
use crate::field::{Field, PrimeField};
use crate::index::Id;
use crate::poly::hilbert::Numerator;
use crate::poly::{ExponentTable, List, ListBuilder, Shape, Space, TermOrder, total_degree};
use num_rational::BigRational;
use std::ops::Range;

/// Ranks are found by dense elimination, so a degree with more members than this is left to Buchberger's test.
const MOST_MEMBERS: usize = 1024;

/// Rows in echelon form, each with the column where it is 1.
struct Echelon {
    field: PrimeField,
    width: usize,
    pivots: Buf<(usize, Buf<u64>)>,
}

impl Echelon {
    fn is_full(&self) -> bool {
        self.pivots.len() == self.width
    }

    /// Takes a row by its nonzero entries, and returns whether it is independent of the others.
    fn insert(
        &mut self,
        entries: impl Iterator<Item = (usize, u64)>,
        control: &Control,
    ) -> Result<bool> {
        let field = self.field;
        let mut row = control.filled(self.width, 0)?;
        let mut pace = control.pace();
        for (column, value) in entries {
            pace.tick(32)?;
            row[column] = value;
        }
        for (column, pivot) in self.pivots.iter() {
            let factor = field.negative(row[*column]);
            for (own, value) in row.iter_mut().zip(pivot.iter()).filter(|_| factor != 0) {
                *own = field.sum(*own, field.mul(&factor, value, &mut pace)?);
            }
        }
        let Some(column) = row.iter().position(|&value| value != 0) else {
            return Ok(false);
        };
        let inverse = field.reciprocal(row[column]);
        row.iter_mut()
            .for_each(|value| *value = field.product(*value, inverse));
        self.pivots.push((column, row))?;
        Ok(true)
    }
}

/// The lowest degree in which the leads of a basis do not show an ideal as large as these homogeneous generators,
/// none of them zero, can give.
pub(super) fn first_irregular_degree(
    generators: &Shape,
    basis: &Shape,
    order: &TermOrder,
    control: &Control,
) -> Result<Option<u64>> {
    let variables = generators.variables();
    if order.slots.is_some() || generators.len() > variables {
        return Ok(Some(0));
    }
    let power = |own: usize| {
        (0..variables).map(move |variable| {
            if variable == own {
                generators.degree(own) as u32
            } else {
                0
            }
        })
    };
    let regular = Numerator::of_monomials(
        (0..generators.len()).map(power),
        &control.filled(variables, 1)?,
        control,
    )?;
    Ok(regular.lowest_difference(&Numerator::of_leads(
        basis,
        &Space::of_scalars(order.clone()),
        control,
    )?))
}

pub(super) struct Containment<'a> {
    pub generators: &'a List<BigRational>,
    order: &'a TermOrder,

    field: PrimeField,
    /// The generators and the candidate over that field.
    images: [List<u64>; 2],
}

impl<'a> Containment<'a> {
    /// For homogeneous generators, none of them zero, and a monic reduced candidate whose degrees increase. None if
    /// the prime divides one of the numbers.
    pub fn new(
        generators: &'a List<BigRational>,
        candidate: &List<BigRational>,
        order: &'a TermOrder,
        field: PrimeField,
        control: &Control,
    ) -> Result<Option<Self>> {
        let Some(images) = generators
            .modulo(field, control)?
            .zip(candidate.modulo(field, control)?)
        else {
            return Ok(None);
        };
        Ok(Some(Self {
            generators,
            order,
            field,
            images: images.into(),
        }))
    }

    fn images_of(
        &self,
        dividends: &[Dividend],
        divisors: &Divisors,
        control: &Control,
    ) -> Result<List<u64>> {
        let mut list = ListBuilder::new(self.field, self.order.variables, control)?;
        let mut product = control.filled(self.order.variables, 0)?;
        for dividend in dividends {
            let difference = match dividend {
                &Dividend::Listed(_, index) => {
                    list.append_embedded(&self.images[0], [index])?;
                    continue;
                }
                Dividend::Difference(difference) => difference,
            };
            let lcm = control.collect(divisors.packing().unpack(difference.lcm))?;
            for (member, is_subtracted) in [(difference.row, false), (difference.reducer, true)] {
                let mut terms = self.images[1].terms(divisors.source(member));
                let (lead, _) = terms.next().expect("a member is not zero");
                for (exponents, &value) in terms {
                    for (variable, exponent) in product.iter_mut().enumerate() {
                        *exponent = exponents[variable] + lcm[variable] - lead[variable];
                    }
                    list.term(
                        &product,
                        if is_subtracted {
                            self.field.neg(&value)
                        } else {
                            value
                        },
                    )?;
                }
            }
            list.end_polynomial()?;
        }
        list.finish(self.order)
    }

    /// Moves to the front those dividends that bring a new member modulo the prime. It returns their number.
    fn promising_first(
        &self,
        dividends: &mut [Dividend],
        members: Range<usize>,
        divisors: &Divisors,
        control: &Control,
    ) -> Result<usize> {
        let Self { field, order, .. } = *self;
        let candidate = &self.images[1];
        let mut leads = ExponentTable::new(order.variables, control)?;
        for lead in candidate
            .shape
            .leads()
            .take(members.end)
            .skip(members.start)
        {
            leads.intern(lead, control)?;
        }
        let lower = candidate.select(0..members.start, field, order, control)?;
        let remainders = engine::normal_forms(
            &lower,
            &self.images_of(dividends, divisors, control)?,
            field,
            order,
            control,
        )?;
        let mut echelon = Echelon {
            field,
            width: members.len(),
            pivots: control.buf(),
        };
        for index in 0..dividends.len() {
            let entries = remainders
                .terms(index)
                .filter_map(|(exponents, &value)| Some((leads.find(exponents)?.index(), value)));
            if !echelon.is_full() && echelon.insert(entries, control)? {
                dividends.swap(echelon.pivots.len() - 1, index);
            }
        }
        Ok(echelon.pivots.len())
    }

    /// Whether the candidate's members of a degree are shown to be in the ideal, given that all lower ones are.
    ///
    /// The generators and S-polynomials of the degree are in the ideal. Each that leaves no remainder shows that a
    /// combination of the new members is too, and enough independent combinations show it of them all.
    pub fn holds_in(
        &self,
        degree: u64,
        differences: &[Dividend],
        divisors: &Divisors,
        control: &Control,
    ) -> Result<bool> {
        let leads = &self.images[1].shape;
        let below = |degree: u64| {
            leads
                .leads()
                .take_while(|lead| total_degree(lead) < degree)
                .count()
        };
        let members = below(degree)..below(degree + 1);
        if members.len() > MOST_MEMBERS {
            return Ok(false);
        }
        if members.is_empty() {
            return Ok(true);
        }
        let generators = (0..self.generators.len())
            .filter(|&index| self.generators.shape.degree(index) == degree);
        let mut dividends =
            control.collect(generators.map(|index| Dividend::Listed(self.generators, index)))?;
        dividends.extend_from_slice(differences)?;
        let promising = self.promising_first(&mut dividends, members.clone(), divisors, control)?;
        let (first, rest) = dividends.split_at(promising);
        let mut echelon = Echelon {
            field: self.field,
            width: members.len(),
            pivots: control.buf(),
        };
        for wave in std::iter::once(first).chain(rest.chunks(control.threads())) {
            for quotients in control
                .map(wave.iter(), |&dividend| {
                    divisors.constant_quotients(dividend, self.field, control)
                })?
                .iter()
            {
                let Some(quotients) = quotients else {
                    return Ok(false);
                };
                let entries = quotients
                    .iter()
                    .map(|&(member, value)| (divisors.source(member) - members.start, value));
                echelon.insert(entries, control)?;
            }
            if echelon.is_full() {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
