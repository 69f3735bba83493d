//! Polynomials and their fractions from values.

use super::{Dense, DenseArithmetic, Univariate};
use crate::control::Buf;
use crate::error::Result;

/// A fraction is believed if a quotient of Euclid's algorithm has this many coefficients. It then has two values
/// to spare.
const TELLING_QUOTIENT: usize = 4;

impl<F: DenseArithmetic> Univariate<'_, F> {
    pub fn with_roots(self, roots: &[F::Element]) -> Result<Dense<F>> {
        let mut product = self.one()?;
        for root in roots {
            product = self.product(&[self.field.neg(root), self.field.small(1)], &product)?;
        }
        Ok(product)
    }

    /// For each node, the polynomial that is 1 there and 0 at the others. None if a node is repeated.
    pub fn lagrange_basis(self, nodes: &[F::Element]) -> Result<Option<Buf<Dense<F>>>> {
        let vanishing = self.with_roots(nodes)?;
        let mut basis = self.control.buf();
        for node in nodes {
            let linear = [self.field.neg(node), self.field.small(1)];
            let mut others = self.quotient(&vanishing, &linear)?;
            let Some(value) = self.divide(self.copy(&others)?, &linear)?.remainder.pop() else {
                return Ok(None);
            };
            self.divide_each(&mut others, &value)?;
            basis.push(others)?;
        }
        Ok(Some(basis))
    }

    /// A numerator and a denominator whose quotient is `residue` modulo a monic polynomial of higher degree, if
    /// their degrees are telling.
    pub fn reconstruct(
        self,
        modulus: &[F::Element],
        residue: Dense<F>,
    ) -> Result<Option<[Dense<F>; 2]>> {
        let mut larger = [self.copy(modulus)?, self.control.buf()];
        let mut smaller = [residue, self.one()?];
        while larger[0].len() + 1 < smaller[0].len() + TELLING_QUOTIENT {
            let Some(lead) = smaller[0].last().cloned() else {
                return Ok(None);
            };
            let inverse = self.field.inverse(&lead);
            for polynomial in &mut smaller {
                self.scale(polynomial, &inverse)?;
            }
            let [remainder, cofactor] = larger;
            let division = self.divide(remainder, &smaller[0])?;
            let cofactor =
                self.difference(cofactor, &self.product(&division.quotient, &smaller[1])?)?;
            larger = std::mem::replace(&mut smaller, [division.remainder, cofactor]);
        }
        Ok(Some(smaller))
    }
}
