//! Division over the rationals themselves, free of fractions, on the matrices of symbolic preprocessing.

use crate::control::{Buf, Charge, Control, Pace};
use crate::engine::{DegreeBound, Minimal, Pairs, Reducers, Selection};
use crate::error::Result;
use crate::field::{Rationals, gcd, integer_bytes, limbs};
use crate::index::IdVec;
use crate::matrix::{Column, Columns, Matrix, PolyId, Preprocessing, Role, Row, Store};
use crate::poly::{List, ListBuilder, Packing, TermOrder, with_widening};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};
use std::collections::BTreeMap;
use std::sync::Arc;

/// A polynomial times the lcm of its denominators.
struct Integral {
    lead: BigInt,
    /// Each coefficient with its place in the support.
    tail: Buf<(usize, BigInt)>,
    denominator: BigInt,
}

struct Remainder {
    terms: Buf<(Column, BigRational)>,
    digits: Charge,
}

/// How much of a remainder is wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Extent {
    Whole,
    FirstTerm,
}

struct Exact<'a> {
    store: Store,
    polynomials: IdVec<PolyId, Integral>,
    digits: Charge,
    control: &'a Control,
}

fn common_factor(a: &BigInt, b: &BigInt, pace: &mut Pace) -> Result<BigInt> {
    gcd(a.magnitude(), b.magnitude(), pace).map(BigInt::from)
}

/// An estimate of the memory of one entry of a row that is being divided.
fn entry_bytes(value: &BigInt) -> usize {
    96 + integer_bytes(value)
}

impl<'a> Exact<'a> {
    fn new(packing: Arc<Packing>, control: &'a Control) -> Result<Self> {
        let store = Store::new(packing, control)?;
        Ok(Self {
            store,
            polynomials: control.buf().into(),
            digits: control.charge(),
            control,
        })
    }

    fn import(&mut self, list: &List<BigRational>, role: Role) -> Result<Buf<PolyId>> {
        let control = self.control;
        let known = self.store.len();
        let import = self.store.import(&list.shape, role, control)?;
        let mut pace = control.pace();
        for row in import.layout.rows.iter() {
            let mut terms = list.shape.range(row.source);
            let mut denominator = BigInt::one();
            for value in &list.coefficients[terms.clone()] {
                denominator *=
                    value.denom() / common_factor(&denominator, value.denom(), &mut pace)?;
            }
            let scaled = |term: usize| {
                let value = &list.coefficients[term];
                value.numer() * (&denominator / value.denom())
            };
            let lead = if row.lead.is_some() {
                terms.next()
            } else {
                None
            };
            let lead = lead.map_or(BigInt::ZERO, scaled);
            let mut tail = control.buf();
            for term in terms {
                let column = import.columns[list.shape.terms[term]];
                let place = import
                    .layout
                    .tail(row)
                    .partition_point(|&other| other < column);
                let value = scaled(term);
                pace.tick(200 + limbs(&value).pow(2))?;
                self.digits.add(integer_bytes(&value))?;
                tail.push((place, value))?;
            }
            self.polynomials.push(Integral {
                lead,
                tail,
                denominator,
            })?;
        }
        control.collect(self.store.since(known))
    }

    /// The matrix of the rows that `add_rows` gives, with reducers from a basis.
    fn matrix(
        &self,
        basis: &Reducers,
        add_rows: impl FnOnce(&mut Preprocessing) -> Result<()>,
    ) -> Result<(Matrix, Columns)> {
        let mut matrix = Preprocessing::new(&self.store, self.control.buf(), self.control)?;
        add_rows(&mut matrix)?;
        matrix.close(&|monomial| basis.choose(monomial), usize::MAX)?;
        matrix.finish()
    }

    fn remainder(&self, matrix: &Matrix, row: &Row, extent: Extent) -> Result<Remainder> {
        let control = self.control;
        let own = &self.polynomials[row.polynomial];
        let mut working = control.charge();
        working.add(own.tail.iter().map(|(_, value)| entry_bytes(value)).sum())?;
        // The row is these values over the denominator.
        let mut denominator = own.denominator.clone();
        let mut values = BTreeMap::new();
        for (place, value) in own.tail.iter() {
            values.insert(matrix.groups.get(row.group)[*place], value.clone());
        }
        if let Some(lead) = row.lead.get() {
            values.insert(lead, own.lead.clone());
        }

        let mut remainder = Remainder {
            terms: control.buf(),
            digits: control.charge(),
        };
        let mut longest = 0;
        let mut pace = control.pace();
        while let Some((column, value)) = values.pop_last() {
            if value.is_zero() {
                continue;
            }
            longest = longest.max(entry_bytes(&value));
            let Some(reducer) = matrix.reducer_at[column].get() else {
                remainder
                    .digits
                    .add(integer_bytes(&value) + integer_bytes(&denominator))?;
                remainder.terms.push((
                    column,
                    Rationals::fraction(value, denominator.clone(), &mut pace)?,
                ))?;
                if extent == Extent::FirstTerm {
                    break;
                }
                continue;
            };
            let reducer = &matrix.reducers[reducer];
            let divisor = &self.polynomials[reducer.polynomial];
            let columns = matrix.groups.get(reducer.group);
            working.raise_to(
                (values.len() + divisor.tail.len()) * (longest + integer_bytes(&divisor.lead)),
            )?;
            let shared = common_factor(&value, &divisor.lead, &mut pace)?;
            let scale = &divisor.lead / &shared;
            let factor = value / shared;
            if !scale.is_one() {
                for value in values.values_mut().chain([&mut denominator]) {
                    pace.tick(64 + limbs(value) * limbs(&scale))?;
                    *value *= &scale;
                }
            }
            for (place, value) in divisor.tail.iter() {
                pace.tick(128 + limbs(value) * limbs(&factor))?;
                *values.entry(columns[*place]).or_default() -= value * &factor;
            }
        }
        Ok(remainder)
    }

    fn all_vanish(&self, matrix: &Matrix) -> Result<bool> {
        let vanishes = |row| {
            Ok(self
                .remainder(matrix, row, Extent::FirstTerm)?
                .terms
                .is_empty())
        };
        for rows in matrix.rows.chunks(16 * self.control.threads()) {
            if self.control.map(rows.iter(), vanishes)?.contains(&false) {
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
    let largest_exponent = basis
        .shape
        .largest_exponent()
        .max(dividends.shape.largest_exponent());
    with_widening(order, largest_exponent, |packing| {
        let mut exact = Exact::new(packing.clone(), control)?;
        let basis = exact.import(basis, Role::Divisor)?;
        let dividends = exact.import(dividends, Role::Dividend)?;
        let basis = Minimal::new(&basis, &exact.store, control)?.basis;
        let (matrix, columns) = exact.matrix(&basis, |matrix| {
            for &dividend in dividends.iter() {
                matrix.add_dividend(dividend)?;
            }
            Ok(())
        })?;
        let mut remainders = control.map(matrix.rows.iter(), |row| {
            exact.remainder(&matrix, row, Extent::Whole)
        })?;
        let mut builder = ListBuilder::new(Rationals, order.variables, control)?;
        for mut remainder in remainders.drain(..) {
            for (column, value) in remainder.terms.drain(..) {
                builder.term(
                    &control.collect(packing.unpack(columns.monomial(column)))?,
                    value,
                )?;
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
    bound: DegreeBound,
    control: &Control,
) -> Result<bool> {
    with_widening(order, list.shape.largest_exponent(), |packing| {
        let mut exact = Exact::new(packing.clone(), control)?;
        let polynomials = exact.import(list, Role::Divisor)?;
        let store = &exact.store;
        let minimal = Minimal::new(&polynomials, store, control)?;
        let (redundant, _) = exact.matrix(&minimal.basis, |matrix| {
            for &polynomial in minimal.redundant.iter() {
                matrix.add_row(polynomial, &store.leads[polynomial])?;
            }
            Ok(())
        })?;
        if !exact.all_vanish(&redundant)? {
            return Ok(false);
        }

        let mut basis = Reducers::new(&packing, control);
        let mut pairs = Pairs::new(&packing, None, control)?;
        for &polynomial in minimal.basis.polynomials.iter() {
            basis.push_stored(polynomial, store)?;
            pairs.update(&mut basis, 0, |_, _| false, control)?;
        }
        while let Some(degree) = pairs
            .pending
            .lowest_degree()
            .filter(|&degree| bound.admits(degree))
        {
            let selection = Selection::new(&pairs, degree, &basis, control)?;
            pairs.pending.remove_up_to(degree);
            let (matrix, _) = exact.matrix(&basis, |matrix| selection.add_to(matrix, &basis))?;
            if !exact.all_vanish(&matrix)? {
                return Ok(false);
            }
        }
        Ok(true)
    })
}
