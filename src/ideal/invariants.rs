//! What the leading monomials of a basis say about its ideal.

use super::{Basis, Coefficient, Ideal, Options};
use crate::control::{Control, Phase};
use crate::error::{Error, Result};
use crate::field::{Field, Rationals};
use crate::poly::hilbert::{self, Numerator};
use crate::poly::{
    AnyList, ExponentVectors, ListBuilder, MAX_DEGREE, Order, Ring, map_list, staircase,
};
use num_rational::BigRational;
use std::borrow::Cow;

impl Basis {
    fn monomial_ideal(&self, monomials: &ExponentVectors, control: &Control) -> Result<Ideal> {
        let order = self.ideal().ring().order();
        let list = map_list!(&*self.ideal().list, |field, _list| {
            let mut builder = ListBuilder::new(field, order.variables, control)?;
            for exponents in monomials.iter() {
                builder.term(exponents, field.small(1))?;
                builder.end_polynomial()?;
            }
            builder.finish(order)?
        });
        Ok(Ideal::new(self.ideal().ring(), list))
    }

    /// The minimal generators of the leading ideal, increasing.
    pub fn leading_ideal(&self, options: &Options) -> Result<Ideal> {
        let control = options.control(Phase::Query)?;
        let corners =
            staircase::corners(self.ideal().shape(), self.ideal().ring().order(), &control)?;
        self.monomial_ideal(&corners, &control)
    }

    /// The monomials outside the leading ideal, increasing. It is an error if they are infinitely many.
    pub fn standard_monomials(&self, options: &Options) -> Result<Ideal> {
        self.require_complete()?;
        let shape = self.ideal().shape();
        let control = options.control(Phase::Query)?;
        let monomials =
            staircase::all_standard_monomials(shape, self.ideal().ring().space(), &control)?;
        let infinite = || {
            Error::invalid("the ideal is not zero-dimensional, so its standard monomials never end")
        };
        self.monomial_ideal(&monomials.ok_or_else(infinite)?, &control)
    }

    fn numerator(&self, control: &Control) -> Result<Numerator> {
        self.require_complete()?;
        Numerator::of_leads(self.ideal().shape(), self.ideal().ring().space(), control)
    }

    pub(super) fn dimension_under(&self, control: &Control) -> Result<Option<usize>> {
        self.require_complete()?;
        hilbert::dimension(self.ideal().shape(), self.ideal().ring().space(), control)
    }

    /// The Krull dimension of the quotient ring, or `None` for the unit ideal.
    pub fn dimension(&self, options: &Options) -> Result<Option<usize>> {
        self.dimension_under(&options.control(Phase::Query)?)
    }

    /// The degree of the leading ideal; 0 for the unit ideal. In dimension 0 it is the number of solutions,
    /// with multiplicity. Under a degree order, or for homogeneous generators, it is the ideal's own degree.
    pub fn degree(&self, options: &Options) -> Result<Coefficient<'static>> {
        let control = options.control(Phase::Query)?;
        let figures = self.numerator(&control)?.codimension_and_degree(&control)?;
        let degree = figures.unwrap_or_default().1;
        Ok(Coefficient::of_rational(Cow::Owned(
            BigRational::from_integer(degree),
        )))
    }

    /// The polynomial `N` in `Q[t]` for which `N / (1 - t)^n` is the Hilbert series of the quotient by the
    /// leading ideal, where all `n` variables have degree 1, and a component has the degree of its shift.
    pub fn hilbert_numerator(&self, options: &Options) -> Result<Ideal> {
        let ring = Ring::new(["t"], 0, &Order::GrevLex)?;
        let control = options.control(Phase::Query)?;
        let mut builder = ListBuilder::new(Rationals, 1, &control)?;
        for (degree, coefficient) in self.numerator(&control)?.terms.drain(..) {
            builder.term(
                &[degree.min(MAX_DEGREE + 1) as u32],
                BigRational::from_integer(coefficient),
            )?;
        }
        builder.end_polynomial()?;
        Ok(Ideal::new(
            &ring,
            AnyList::Rational(builder.finish(ring.order())?),
        ))
    }
}
