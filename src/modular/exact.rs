//! Division over the rationals themselves, term by term and free of fractions.

use super::running_sum::{Digits, RunningSum};
use crate::control::{Buf, Charge, Control};
use crate::engine::{Difference, Reducers, useful_divisors};
use crate::error::Result;
use crate::field::{PrimeField, Rationals, common_denominator, gcd, integer_bytes, limbs};
use crate::index::Id;
use crate::poly::{
    Accumulator, Hashed, Integers, List, ListBuilder, Member, MonomialId, Monomials, Packing,
    TermOrder, set_hash, unhashed, with_widening,
};
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use std::ops::Range;
use std::sync::Arc;

/// A polynomial times the lcm of its denominators.
pub(super) struct Integral {
    /// Its place in its list.
    source: usize,
    /// They are [`Hashed`].
    monomials: Monomials,
    /// By term, whether it is negative, and where its words are.
    values: Buf<(bool, Range<usize>)>,
    words: Buf<u64>,
    lead: BigInt,
    denominator: BigInt,
}

impl Integral {
    fn import(
        list: &List<BigRational>,
        source: usize,
        packing: &Packing,
        control: &Control,
    ) -> Result<Self> {
        let fractions = &list.coefficients[list.shape.range(source)];
        let denominator = common_denominator(fractions, &mut control.pace())?;
        let integers = Integers::of_fractions(fractions, &denominator, control)?;
        let mut monomials = Monomials::new(1 + packing.words(), control);
        let mut values = control.buf();
        let mut words = control.buf();
        let mut pace = control.pace();
        for ((exponents, _), integer) in list.terms(source).zip(integers.iter()) {
            pace.tick(50 + 8 * exponents.len() + limbs(integer))?;
            let id = monomials.push_one()?;
            let monomial = monomials.get_mut(id);
            packing.pack(exponents, &mut monomial[1..])?;
            set_hash(monomial, packing);
            let start = words.len();
            words.extend(integer.iter_u64_digits())?;
            values.push((integer.is_negative(), start..words.len()))?;
        }
        let lead = integers.first().cloned().unwrap_or_default();
        Ok(Self {
            source,
            monomials,
            values,
            words,
            lead,
            denominator,
        })
    }

    fn leading_monomial(&self) -> &Hashed {
        &self.monomials[MonomialId::new(0)]
    }

    fn terms(&self) -> impl Iterator<Item = (&Hashed, Digits<'_>)> {
        let digits = |(is_negative, words): &(bool, Range<usize>)| Digits {
            is_negative: *is_negative,
            words: &self.words[words.clone()],
        };
        self.monomials.iter().zip(self.values.iter().map(digits))
    }
}

pub(super) struct Divisors {
    pub members: Reducers<Integral>,
    packing: Arc<Packing>,
}

#[derive(Clone, Copy)]
pub(super) enum Dividend<'a> {
    Listed(&'a List<BigRational>, usize),
    /// An S-polynomial of the divisors.
    Difference(Difference<'a>),
}

impl Divisors {
    pub fn new(packing: Arc<Packing>, control: &Control) -> Self {
        Self {
            members: Reducers::new(&packing, control),
            packing,
        }
    }

    pub fn packing(&self) -> &Packing {
        &self.packing
    }

    /// A member's place in the list that it came from.
    pub fn source(&self, member: Member) -> usize {
        self.members.polynomials[member].source
    }

    pub fn push(
        &mut self,
        list: &List<BigRational>,
        source: usize,
        control: &Control,
    ) -> Result<()> {
        let polynomial = Integral::import(list, source, &self.packing, control)?;
        let lead = control.collect(unhashed(polynomial.leading_monomial()).iter().copied())?;
        let length = polynomial.values.len() - 1;
        self.members.push(polynomial, &lead, length).map(drop)
    }

    /// The constant quotients of a division that leaves no remainder, each with its member. They are modulo a prime
    /// that divides no denominator, and are all times one number that is not zero.
    pub fn constant_quotients(
        &self,
        dividend: Dividend,
        field: PrimeField,
        control: &Control,
    ) -> Result<Option<Buf<(Member, u64)>>> {
        let mut division = Division::new(dividend, self, control)?;
        let mut quotients = control.buf();
        while let Some((value, member)) = division.take_term()? {
            let Some(member) = member else {
                return Ok(None);
            };
            if unhashed(&division.monomial) == self.members.lead(member) {
                let inverse = field.reciprocal(field.of_integer(&division.denominator));
                quotients.push((member, field.product(field.of_integer(&value), inverse)))?;
            }
            division.reduce_by(&value, &self.members.polynomials[member])?;
        }
        Ok(Some(quotients))
    }

    /// Whether no dividend leaves a remainder.
    pub fn divide_all(&self, dividends: &[Dividend], control: &Control) -> Result<bool> {
        let vanishes = |&dividend| {
            Ok(Division::new(dividend, self, control)?
                .next_term()?
                .is_none())
        };
        for dividends in dividends.chunks(16 * control.threads()) {
            if control.map(dividends.iter(), vanishes)?.contains(&false) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// A division under way. What remains to be divided is the sum over the denominator.
struct Division<'a> {
    divisors: &'a Divisors,
    control: &'a Control,
    sum: Accumulator<RunningSum>,
    denominator: BigInt,
    /// The term that was last taken from the sum.
    monomial: Buf<u64>,
    multiplier: Buf<u64>,
    factor: Buf<u64>,
    /// The words of the longest number that has been in the sum, and a charge for as many of those as it holds.
    longest: usize,
    digits: Charge,
}

impl<'a> Division<'a> {
    fn new(dividend: Dividend, divisors: &'a Divisors, control: &'a Control) -> Result<Self> {
        let packing = &divisors.packing;
        let mut division = Self {
            divisors,
            control,
            sum: Accumulator::new(packing, control)?,
            denominator: BigInt::one(),
            monomial: control.filled(1 + packing.words(), 0)?,
            multiplier: control.filled(1 + packing.words(), 0)?,
            factor: control.buf(),
            longest: 0,
            digits: control.charge(),
        };
        match dividend {
            Dividend::Listed(list, index) => {
                let polynomial = Integral::import(list, index, packing, control)?;
                division.add(&BigInt::one(), &polynomial, 0)?;
                division.denominator = polynomial.denominator;
            }
            Dividend::Difference(Difference { lcm, row, reducer }) => {
                let row = &divisors.members.polynomials[row];
                division.monomial[1..].copy_from_slice(lcm);
                set_hash(&mut division.monomial, packing);
                packing.divide(
                    &division.monomial,
                    row.leading_monomial(),
                    &mut division.multiplier,
                );
                division.add(&BigInt::one(), row, 1)?;
                division.reduce_by(&row.lead, &divisors.members.polynomials[reducer])?;
            }
        }
        Ok(division)
    }

    fn set_factor(&mut self, factor: &BigInt) -> Result<()> {
        self.factor.clear();
        self.factor.extend(factor.iter_u64_digits())
    }

    fn count_digits(&mut self) -> Result<()> {
        self.digits
            .raise_to((self.sum.len() * (16 * self.longest + 16)).next_multiple_of(4096))
    }

    /// Adds `factor * multiplier * polynomial` to the sum, from the term `first` on.
    fn add(&mut self, factor: &BigInt, polynomial: &Integral, first: usize) -> Result<()> {
        self.set_factor(factor)?;
        let is_negative = factor.is_negative();
        let mut pace = self.control.pace();
        for (monomial, value) in polynomial.terms().skip(first) {
            pace.tick(30 + value.words.len() * self.factor.len())?;
            let sum = self.sum.entry(monomial, &self.multiplier, self.control)?;
            let was_empty = sum.len() == 0;
            sum.add_product(
                value,
                Digits {
                    is_negative,
                    words: &self.factor,
                },
            );
            if was_empty || sum.len() > self.longest {
                self.longest = self.longest.max(sum.len());
                self.count_digits()?;
            }
        }
        Ok(())
    }

    fn scale(&mut self, scale: &BigInt) -> Result<()> {
        self.set_factor(scale)?;
        self.denominator *= scale;
        let mut pace = self.control.pace();
        let mut longest = 0;
        self.longest += self.factor.len() + 2;
        self.count_digits()?;
        for sum in self.sum.sums_mut() {
            pace.tick(30 + sum.len() * self.factor.len())?;
            sum.scale(&self.factor);
            longest = longest.max(sum.len());
        }
        self.longest = longest;
        Ok(())
    }

    /// Replaces the term that was last taken by a multiple of a divisor's tail.
    fn reduce_by(&mut self, value: &BigInt, divisor: &Integral) -> Result<()> {
        let mut pace = self.control.pace();
        pace.tick(200 + limbs(value) * limbs(&divisor.lead))?;
        let (mut quotient, rest) = value.div_rem(&divisor.lead);
        if !rest.is_zero() {
            let shared = BigInt::from(gcd(rest.magnitude(), divisor.lead.magnitude(), &mut pace)?);
            self.scale(&(divisor.lead.abs() / &shared))?;
            quotient = value / shared * divisor.lead.signum();
        }
        self.divisors.packing.divide(
            &self.monomial,
            divisor.leading_monomial(),
            &mut self.multiplier,
        );
        self.add(&-quotient, divisor, 1)
    }

    /// Takes the largest term from the sum. Returns its numerator, and the member to reduce it by if there is one.
    fn take_term(&mut self) -> Result<Option<(BigInt, Option<Member>)>> {
        let members = &self.divisors.members;
        let mut pace = self.control.pace();
        while let Some(sum) = self.sum.pop(&mut self.monomial)? {
            pace.tick(100 + members.leads.query_cost())?;
            let value = sum.value();
            if !value.is_zero() {
                return Ok(Some((
                    value,
                    members.shortest_divisor(unhashed(&self.monomial)),
                )));
            }
        }
        Ok(None)
    }

    /// Divides up to the next term of the remainder, and returns its numerator.
    fn next_term(&mut self) -> Result<Option<BigInt>> {
        while let Some((value, member)) = self.take_term()? {
            let Some(member) = member else {
                return Ok(Some(value));
            };
            self.reduce_by(&value, &self.divisors.members.polynomials[member])?;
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

/// Runs `work` on those members of a list that may divide some dividends.
fn with_divisors<T>(
    list: &List<BigRational>,
    dividends: &List<BigRational>,
    order: &TermOrder,
    control: &Control,
    work: impl Fn(&Divisors, &[Dividend]) -> Result<T>,
) -> Result<T> {
    let largest_exponent = list
        .shape
        .largest_exponent()
        .max(dividends.shape.largest_exponent());
    let all =
        control.collect((0..dividends.len()).map(|index| Dividend::Listed(dividends, index)))?;
    with_widening(order, largest_exponent, |packing| {
        let mut divisors = Divisors::new(packing.clone(), control);
        for &index in
            useful_divisors(&list.shape, &dividends.shape, order, &packing, control)?.iter()
        {
            divisors.push(list, index, control)?;
        }
        work(&divisors, &all)
    })
}

pub(super) fn reduces_to_zero(
    dividends: &List<BigRational>,
    basis: &List<BigRational>,
    order: &TermOrder,
    control: &Control,
) -> Result<bool> {
    with_divisors(basis, dividends, order, control, |divisors, dividends| {
        divisors.divide_all(dividends, control)
    })
}

pub(crate) fn normal_forms(
    basis: &List<BigRational>,
    dividends: &List<BigRational>,
    order: &TermOrder,
    control: &Control,
) -> Result<List<BigRational>> {
    with_divisors(basis, dividends, order, control, |divisors, dividends| {
        let mut remainders = control.map(dividends.iter(), |&dividend| {
            Division::new(dividend, divisors, control)?.remainder()
        })?;
        let mut builder = ListBuilder::new(Rationals, order.variables, control)?;
        for mut remainder in remainders.drain(..) {
            for (monomial, value) in remainder.monomials.iter().zip(remainder.values.drain(..)) {
                builder.term(&control.collect(divisors.packing.unpack(monomial))?, value)?;
            }
            builder.end_polynomial()?;
        }
        builder.finish(order)
    })
}
