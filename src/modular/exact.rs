//! Division over the rationals themselves, free of fractions, on the matrices of symbolic preprocessing.

use crate::control::{Buf, Charge, Control, Pace};
use crate::engine::{Pairs, minimise};
use crate::error::Result;
use crate::field::{Rationals, gcd, integer_bytes, limbs};
use crate::matrix::{Matrix, Preprocessing, Role, Row, Store};
use crate::poly::{List, ListBuilder, NONE, TermOrder, with_widening};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

/// A polynomial times the lcm of its denominators.
struct Integral {
    lead: BigInt,
    /// By place in the support.
    tail: Buf<(u32, BigInt)>,
    denominator: BigInt,
}

/// Columns and their coefficients.
type Remainder = (Buf<(u32, BigRational)>, Charge);

struct Exact<'a> {
    store: Store,
    polynomials: Buf<Integral>,
    digits: Charge,
    control: &'a Control,
}

fn common(a: &BigInt, b: &BigInt, pace: &mut Pace) -> Result<BigInt> {
    gcd(a.magnitude(), b.magnitude(), pace).map(BigInt::from)
}

impl<'a> Exact<'a> {
    fn new(store: Store, control: &'a Control) -> Self {
        Self { store, polynomials: control.buf(), digits: control.charge(), control }
    }

    fn import(&mut self, list: &List<BigRational>, role: Role) -> Result<Buf<u32>> {
        let (first, control, mut pace) = (self.store.len(), self.control, self.control.pace());
        let import = self.store.import(&list.shape, role, control)?;
        for row in import.layout.rows.iter() {
            let (mut terms, mut denominator) = (list.shape.range(row.source as usize), BigInt::one());
            for value in &list.coefficients[terms.clone()] {
                denominator *= value.denom() / common(&denominator, value.denom(), &mut pace)?;
            }
            let scaled = |term: usize| {
                list.coefficients[term].numer() * (&denominator / list.coefficients[term].denom())
            };
            let lead = if row.lead == NONE { None } else { terms.next() }.map_or(BigInt::ZERO, scaled);
            let mut tail = control.buf();
            for term in terms {
                let (column, value) = (import.columns[list.shape.terms[term] as usize], scaled(term));
                pace.tick(200 + limbs(&value).pow(2))?;
                self.digits.add(integer_bytes(&value))?;
                tail.push((import.layout.tail(row).partition_point(|&other| other < column) as u32, value))?;
            }
            self.polynomials.push(Integral { lead, tail, denominator })?;
        }
        control.collect(first..self.store.len())
    }

    /// The remainder of a row, or only its first term.
    fn remainder(&self, matrix: &Matrix, row: &Row, whole: bool) -> Result<Remainder> {
        let (control, mut pace, own) =
            (self.control, self.control.pace(), &self.polynomials[row.polynomial as usize]);
        let mut values = std::collections::BTreeMap::new();
        let (mut denominator, mut working, mut longest) = (own.denominator.clone(), control.charge(), 0);
        let (mut remainder, mut digits) = (control.buf(), control.charge());
        let entry_bytes = |value: &BigInt| 96 + integer_bytes(value);
        working.add(own.tail.iter().map(|entry| entry_bytes(&entry.1)).sum())?;
        values.extend(
            own.tail
                .iter()
                .map(|(place, value)| (matrix.groups.get(row.group)[*place as usize], value.clone())),
        );
        values.extend((row.lead != NONE).then(|| (row.lead, own.lead.clone())));
        while let Some((column, value)) = values.pop_last() {
            if value.is_zero() {
                continue;
            }
            longest = longest.max(entry_bytes(&value));
            let Some(reducer) = matrix.reducers.get(matrix.pivots[column as usize] as usize) else {
                digits.add(integer_bytes(&value) + integer_bytes(&denominator))?;
                remainder.push((column, Rationals::fraction(value, denominator.clone(), &mut pace)?))?;
                if whole { continue } else { break }
            };
            let (divisor, columns) =
                (&self.polynomials[reducer.polynomial as usize], &matrix.groups.get(reducer.group));
            working
                .raise_to((values.len() + divisor.tail.len()) * (longest + integer_bytes(&divisor.lead)))?;
            let shared = common(&value, &divisor.lead, &mut pace)?;
            let (scale, factor) = (&divisor.lead / &shared, value / shared);
            if !scale.is_one() {
                for value in values.values_mut().chain([&mut denominator]) {
                    pace.tick(64 + limbs(value) * limbs(&scale))?;
                    *value *= &scale;
                }
            }
            for (place, value) in divisor.tail.iter() {
                pace.tick(128 + limbs(value) * limbs(&factor))?;
                *values.entry(columns[*place as usize]).or_default() -= value * &factor;
            }
        }
        Ok((remainder, digits))
    }

    fn all_vanish(&self, matrix: &Matrix) -> Result<bool> {
        for rows in matrix.rows.chunks(16 * self.control.threads()) {
            if self
                .control
                .map(rows.iter(), |row| Ok(self.remainder(matrix, row, false)?.0.is_empty()))?
                .contains(&false)
            {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

pub(crate) fn normal_forms(
    basis: &List<BigRational>,
    dividends: &List<BigRational>,
    order: &TermOrder,
    control: &Control,
) -> Result<List<BigRational>> {
    with_widening(order, basis.shape.largest_exponent().max(dividends.shape.largest_exponent()), |packing| {
        let mut exact = Exact::new(Store::new(packing.clone(), control)?, control);
        let (basis, dividends) =
            (exact.import(basis, Role::Divisor)?, exact.import(dividends, Role::Dividend)?);
        let ((divisors, _), mut preprocessing) =
            (minimise(&basis, &exact.store, control)?, Preprocessing::new(&exact.store, u64::MAX, control)?);
        dividends.iter().try_for_each(|&dividend| preprocessing.add_row(dividend, None))?;
        preprocessing.close(&|monomial| divisors.choose(monomial), usize::MAX)?;
        let (matrix, columns) = preprocessing.finish()?;
        let mut builder = ListBuilder::new(Rationals, order.variables, control)?;
        for (mut remainder, _digits) in
            control.map(matrix.rows.iter(), |row| exact.remainder(&matrix, row, true))?.drain(..)
        {
            for (column, value) in remainder.drain(..) {
                builder.term(&control.collect(packing.unpack(columns.monomial(column)))?, value)?;
            }
            builder.end_polynomial()?;
        }
        builder.finish(order)
    })
}

/// Buchberger's test. With a degree bound, the order must start with the total degree.
pub(crate) fn is_groebner(
    list: &List<BigRational>,
    order: &TermOrder,
    max_degree: Option<u32>,
    control: &Control,
) -> Result<bool> {
    with_widening(order, list.shape.largest_exponent(), |packing| {
        let mut exact = Exact::new(Store::new(packing, control)?, control);
        let (polynomials, store) = (exact.import(list, Role::Divisor)?, &exact.store);
        let ((minimal, mut rest), mut pairs) =
            (minimise(&polynomials, store, control)?, Pairs::new(store, control));
        for &polynomial in minimal.polynomials.iter() {
            pairs.insert(polynomial, 0, |_, _| false, store, control)?;
            control.check()?;
        }
        while let Some(degree) = pairs
            .next_degree()
            .filter(|&degree| max_degree.is_none_or(|most| degree <= most.into()))
            .or((!rest.is_empty()).then_some(0))
        {
            let mut preprocessing = Preprocessing::new(store, u64::MAX, control)?;
            pairs.select(degree, store, control)?.add_to(&mut preprocessing)?;
            rest.drain(..).try_for_each(|polynomial| {
                preprocessing.add_row(polynomial, Some(&store.leads[polynomial]))
            })?;
            preprocessing.close(&|monomial| minimal.choose(monomial), usize::MAX)?;
            if !exact.all_vanish(&preprocessing.finish()?.0)? {
                return Ok(false);
            }
        }
        Ok(true)
    })
}
