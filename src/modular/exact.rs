//! Division over the rationals themselves, term by term and free of fractions.

use crate::control::{Buf, Charge, Control, Pace};
use crate::engine::{DegreeBound, Difference, Pairs, Reducers, Selection, minimal_inputs};
use crate::error::Result;
use crate::field::{Rationals, gcd, integer_bytes, limbs};
use crate::index::Id;
use crate::poly::{
    Accumulator, Hashed, List, ListBuilder, MonomialId, Monomials, Packing, TermOrder, set_hash,
    unhashed, with_widening,
};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};
use std::sync::Arc;

/// A polynomial times the lcm of its denominators.
struct Integral {
    /// They are [`Hashed`].
    monomials: Monomials,
    values: Buf<BigInt>,
    denominator: BigInt,
    _digits: Charge,
}

type Basis = Reducers<Integral>;

fn common_factor(a: &BigInt, b: &BigInt, pace: &mut Pace) -> Result<BigInt> {
    gcd(a.magnitude(), b.magnitude(), pace).map(BigInt::from)
}

impl Integral {
    /// One polynomial of a list.
    fn import(
        list: &List<BigRational>,
        index: usize,
        packing: &Packing,
        control: &Control,
    ) -> Result<Self> {
        let mut pace = control.pace();
        let mut denominator = BigInt::one();
        for (_, value) in list.terms(index) {
            denominator *= value.denom() / common_factor(&denominator, value.denom(), &mut pace)?;
        }
        let mut monomials = Monomials::new(1 + packing.words(), control);
        let mut values = control.buf();
        let mut digits = control.charge();
        for (exponents, value) in list.terms(index) {
            let id = monomials.push_one()?;
            let monomial = monomials.get_mut(id);
            packing.pack(exponents, &mut monomial[1..])?;
            set_hash(monomial, packing);
            let value = value.numer() * (&denominator / value.denom());
            pace.tick(200 + limbs(&value).pow(2))?;
            digits.add(integer_bytes(&value))?;
            values.push(value)?;
        }
        Ok(Self {
            monomials,
            values,
            denominator,
            _digits: digits,
        })
    }

    fn lead(&self) -> &Hashed {
        &self.monomials[MonomialId::new(0)]
    }

    fn terms(&self) -> impl Iterator<Item = (&Hashed, &BigInt)> {
        self.monomials.iter().zip(self.values.iter())
    }
}

fn push_member(basis: &mut Basis, polynomial: Integral, control: &Control) -> Result<()> {
    let lead = control.collect(unhashed(polynomial.lead()).iter().copied())?;
    let length = polynomial.values.len() - 1;
    basis.push(polynomial, &lead, length).map(drop)
}

/// A division under way. What remains to be divided is the sum over the denominator.
struct Division<'a> {
    basis: &'a Basis,
    control: &'a Control,
    sum: Accumulator<BigInt>,
    denominator: BigInt,
    /// The term that was last taken from the sum.
    monomial: Buf<u64>,
    multiplier: Buf<u64>,
    /// The bytes of the longest number that has been in the sum, and a charge for as many of those as it holds.
    longest: usize,
    digits: Charge,
}

impl<'a> Division<'a> {
    fn new(basis: &'a Basis, packing: &Arc<Packing>, control: &'a Control) -> Result<Self> {
        Ok(Self {
            basis,
            control,
            sum: Accumulator::new(packing, control)?,
            denominator: BigInt::one(),
            monomial: control.filled(1 + packing.words(), 0)?,
            multiplier: control.filled(1 + packing.words(), 0)?,
            longest: 0,
            digits: control.charge(),
        })
    }

    /// Adds `factor * multiplier * polynomial` to the sum, from the term `first` on.
    fn add(&mut self, factor: &BigInt, polynomial: &Integral, first: usize) -> Result<()> {
        let longest = polynomial
            .values
            .iter()
            .map(integer_bytes)
            .max()
            .unwrap_or(0);
        self.longest = self.longest.max(longest + integer_bytes(factor));
        self.digits
            .raise_to((self.sum.len() + polynomial.values.len()) * self.longest)?;
        let mut pace = self.control.pace();
        for (monomial, value) in polynomial.terms().skip(first) {
            pace.tick(100 + limbs(value) * limbs(factor))?;
            *self.sum.entry(monomial, &self.multiplier, self.control)? += value * factor;
        }
        Ok(())
    }

    /// Starts with the multiple of a polynomial that has this lead, or with the polynomial itself.
    fn start(&mut self, polynomial: &Integral, lead: Option<&[u64]>) -> Result<()> {
        self.multiplier.fill(0);
        if let Some(lead) = lead {
            let packing = self.basis.leads.packing();
            self.monomial[1..].copy_from_slice(lead);
            set_hash(&mut self.monomial, packing);
            packing.divide(&self.monomial, polynomial.lead(), &mut self.multiplier);
        }
        self.denominator = polynomial.denominator.clone();
        self.add(&BigInt::one(), polynomial, 0)
    }

    /// Replaces the term that was last taken by a multiple of a divisor's tail.
    fn reduce_by(&mut self, value: BigInt, divisor: &Integral) -> Result<()> {
        let mut pace = self.control.pace();
        let shared = common_factor(&value, &divisor.values[0], &mut pace)?;
        let scale = &divisor.values[0] / &shared;
        if !scale.is_one() {
            self.longest = self
                .longest
                .max(integer_bytes(&value) + integer_bytes(&scale));
            self.digits.raise_to(self.sum.len() * self.longest)?;
            for value in self
                .sum
                .sums_mut()
                .iter_mut()
                .chain([&mut self.denominator])
            {
                pace.tick(16 + limbs(value) * limbs(&scale))?;
                *value *= &scale;
            }
        }
        let packing = self.basis.leads.packing();
        packing.divide(&self.monomial, divisor.lead(), &mut self.multiplier);
        self.add(&(-value / shared), divisor, 1)
    }

    /// Divides up to the next term of the remainder, and returns its numerator.
    fn next_term(&mut self) -> Result<Option<BigInt>> {
        let basis = self.basis;
        let mut pace = self.control.pace();
        while let Some(value) = self.sum.pop(&mut self.monomial)? {
            pace.tick(100 + basis.leads.query_cost())?;
            if value.is_zero() {
                continue;
            }
            match basis.shortest_divisor(unhashed(&self.monomial)) {
                Some(member) => self.reduce_by(value, &basis.polynomials[member])?,
                None => return Ok(Some(value)),
            }
        }
        Ok(None)
    }

    fn remainder(mut self) -> Result<Remainder> {
        let mut remainder = Remainder {
            monomials: Monomials::new(self.monomial.len() - 1, self.control),
            values: self.control.buf(),
            digits: self.control.charge(),
        };
        while let Some(numerator) = self.next_term()? {
            let denominator = self.denominator.clone();
            remainder
                .digits
                .add(integer_bytes(&numerator) + integer_bytes(&denominator))?;
            remainder.monomials.push(unhashed(&self.monomial))?;
            remainder.values.push(Rationals::fraction(
                numerator,
                denominator,
                &mut self.control.pace(),
            )?)?;
        }
        Ok(remainder)
    }
}

struct Remainder {
    monomials: Monomials,
    values: Buf<BigRational>,
    digits: Charge,
}

pub(crate) fn normal_forms(
    divisors: &List<BigRational>,
    dividends: &List<BigRational>,
    order: &TermOrder,
    control: &Control,
) -> Result<List<BigRational>> {
    let largest_exponent = divisors
        .shape
        .largest_exponent()
        .max(dividends.shape.largest_exponent());
    // A lead that is above every dividend divides nothing.
    let largest = dividends.shape.leads().max_by(|a, b| order.compare(a, b));
    let may_divide =
        |lead: &[u32]| largest.is_some_and(|largest| order.compare(lead, largest).is_le());
    with_widening(order, largest_exponent, |packing| {
        let mut basis = Basis::new(&packing, control);
        for &index in minimal_inputs(
            &divisors.shape,
            divisors.len(),
            may_divide,
            &packing,
            control,
        )?
        .iter()
        {
            push_member(
                &mut basis,
                Integral::import(divisors, index, &packing, control)?,
                control,
            )?;
        }
        let mut remainders = control.map(0..dividends.len(), |index| {
            let mut division = Division::new(&basis, &packing, control)?;
            division.start(
                &Integral::import(dividends, index, &packing, control)?,
                None,
            )?;
            division.remainder()
        })?;
        let mut builder = ListBuilder::new(Rationals, order.variables, control)?;
        for mut remainder in remainders.drain(..) {
            for (monomial, value) in remainder.monomials.iter().zip(remainder.values.drain(..)) {
                builder.term(&control.collect(packing.unpack(monomial))?, value)?;
            }
            builder.end_polynomial()?;
        }
        builder.finish(order)
    })
}

/// Whether every division that `start` sets up for an item leaves no remainder.
fn all_vanish<T: Sync>(
    items: &[T],
    start: impl Fn(&mut Division, &T) -> Result<()> + Sync,
    basis: &Basis,
    packing: &Arc<Packing>,
    control: &Control,
) -> Result<bool> {
    let vanishes = |item| {
        let mut division = Division::new(basis, packing, control)?;
        start(&mut division, item)?;
        Ok(division.next_term()?.is_none())
    };
    for items in items.chunks(16 * control.threads()) {
        if control.map(items.iter(), vanishes)?.contains(&false) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Buchberger's test. With a degree bound, the order must start with the total degree.
pub(crate) fn is_groebner(
    list: &List<BigRational>,
    order: &TermOrder,
    bound: DegreeBound,
    control: &Control,
) -> Result<bool> {
    with_widening(order, list.shape.largest_exponent(), |packing| {
        let mut basis = Basis::new(&packing, control);
        let mut pairs = Pairs::new(&packing, None, control)?;
        let mut is_member = control.filled(list.len(), false)?;
        for &index in minimal_inputs(&list.shape, list.len(), |_| true, &packing, control)?.iter() {
            is_member[index] = true;
            push_member(
                &mut basis,
                Integral::import(list, index, &packing, control)?,
                control,
            )?;
            pairs.update(&mut basis, 0, |_, _| false, control)?;
        }

        let redundant = control.collect((0..list.len()).filter(|&index| !is_member[index]))?;
        let start = |division: &mut Division, &index: &usize| {
            division.start(&Integral::import(list, index, &packing, control)?, None)
        };
        if !all_vanish(&redundant, start, &basis, &packing, control)? {
            return Ok(false);
        }

        while let Some(degree) = pairs
            .pending
            .lowest_degree()
            .filter(|&degree| bound.admits(degree))
        {
            let selection = Selection::new(&pairs, degree, usize::MAX, &basis, control)?;
            pairs.pending.remove_up_to(degree);
            let differences = control.collect(selection.differences())?;
            let start = |division: &mut Division, difference: &Difference| {
                division.start(&basis.polynomials[difference.row], Some(difference.lcm))?;
                let lead = division.sum.pop(&mut division.monomial)?;
                let lead = lead.expect("a member is not zero");
                division.reduce_by(lead, &basis.polynomials[difference.reducer])
            };
            if !all_vanish(&differences, start, &basis, &packing, control)? {
                return Ok(false);
            }
        }
        Ok(true)
    })
}
