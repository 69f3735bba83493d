//! Lex bases of ideals with finitely many solutions, read as matrices of polynomials in the last variable.

use crate::control::{Buf, Control};
use crate::engine::{Dense, DenseArithmetic, Univariate};
use crate::error::Result;
use crate::poly::{List, ListBuilder, TermOrder, staircase};

/// The reduced lex basis of an ideal that has finitely many solutions, and at least one.
pub(super) struct Triangular<'c, F: DenseArithmetic> {
    pub basis: List<F::Element>,
    pub ring: Univariate<'c, F>,
}

/// Appends a polynomial in one variable.
pub(super) fn push_dense<F: DenseArithmetic>(
    list: &mut ListBuilder<F>,
    polynomial: &[F::Element],
    variable: usize,
    control: &Control,
) -> Result<()> {
    let mut exponents = control.filled(list.variables(), 0)?;
    for (power, value) in polynomial.iter().enumerate().rev() {
        exponents[variable] = power as u32;
        list.term(&exponents, value.clone())?;
    }
    list.end_polynomial()
}

impl<F: DenseArithmetic> Triangular<'_, F> {
    pub fn last_variable(&self) -> usize {
        self.basis.shape.variables() - 1
    }

    /// Whether every other variable is a polynomial in the last.
    pub fn is_in_shape_position(&self) -> bool {
        let is_variable = |lead: &[u32]| lead.iter().sum::<u32>() == 1;
        self.basis.shape.leads().skip(1).all(is_variable)
    }

    /// That of the last variable.
    pub fn minimal_polynomial(&self) -> Result<Dense<F>> {
        self.ring
            .of_terms(self.basis.terms(0), self.last_variable())
    }

    /// In shape position, the first so many variables as polynomials in the last.
    pub fn coordinates(&self, count: usize) -> Result<Buf<Dense<F>>> {
        let last = self.last_variable();
        let mut coordinates = self.ring.control.buf();
        for variable in 0..count.min(last) {
            let tail = self
                .ring
                .of_terms(self.basis.terms(last - variable).skip(1), last)?;
            coordinates.push(self.ring.difference(self.ring.control.buf(), &tail)?)?;
        }
        if count > last {
            coordinates.push(self.ring.variable()?)?;
        }
        Ok(coordinates)
    }

    /// That of multiplication by the last variable, `t`. Each value of `t` is a root of it as often as the
    /// multiplicities of the solutions with that value add up to.
    ///
    /// The relations among the standard monomials that are free of `t` form a triangular matrix over `K[t]`, and
    /// this is its determinant. The diagonal has the leading coefficients in `K[t]` of members of the basis.
    pub fn characteristic_polynomial(&self) -> Result<Dense<F>> {
        let control = self.ring.control;
        let last = self.last_variable();
        let order = TermOrder::lex(last + 1);
        let standard =
            staircase::standard_monomials(&self.basis.shape, &order, usize::MAX, control)?;
        let mut product = self.ring.one()?;
        for foot in standard
            .expect("the solutions are finitely many")
            .iter()
            .filter(|monomial| monomial[last] == 0)
        {
            control.pace().tick(self.basis.len() * (4 + last))?;
            let leads = self.basis.shape.leads().enumerate();
            let dividing =
                leads.filter(|(_, lead)| lead[..last].iter().zip(foot).all(|(a, b)| a <= b));
            let (member, lead) = dividing
                .min_by_key(|(_, lead)| lead[last])
                .expect("the first member is in `t` alone");
            let initial = self
                .basis
                .terms(member)
                .take_while(|(exponents, _)| exponents[..last] == lead[..last]);
            product = self
                .ring
                .product(&self.ring.of_terms(initial, last)?, &product)?;
        }
        Ok(product)
    }
}
