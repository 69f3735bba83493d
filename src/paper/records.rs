//! The paper's global records, the labelled polynomials `r` and the lists `Rules`, and its rewritten criterion.
//!
//! Positions in `r` and indices of signatures count from 0 here, and from 1 in the paper.

use super::polynomial::{Algebra, Monomial, Polynomial};
use crate::control::{Buf, Counts};
use crate::error::Result;
use crate::field::Field;
use crate::poly::Monomials;
use std::cmp::Ordering;

/// The position of the phantom polynomial, which is zero and never stored.
pub(super) const PHANTOM: usize = usize::MAX;

pub(super) struct Signature {
    pub multiplier: Monomial,
    pub index: usize,
}

pub(super) struct Labelled<F: Field> {
    pub sig: Signature,
    pub poly: Polynomial<F>,
}

pub(super) struct Records<'a, F: Field> {
    pub algebra: Algebra<'a, F>,
    pub r: Buf<Labelled<F>>,
    /// By index, the multipliers of the rules and the positions that they point to.
    pub rules: Buf<(Monomials, Buf<usize>)>,
    pub counts: Counts,
}

impl<F: Field> Records<'_, F> {
    pub fn lt(&self, k: usize) -> &[u64] {
        self.r[k].poly.lt()
    }

    /// `u Sig(k)`.
    pub fn multiplied(&self, u: &[u64], k: usize) -> Result<Signature> {
        let Signature { multiplier, index } = &self.r[k].sig;
        Ok(Signature {
            multiplier: self.algebra.product(u, multiplier)?,
            index: *index,
        })
    }

    pub fn compare(&self, a: &Signature, b: &Signature) -> Ordering {
        a.index
            .cmp(&b.index)
            .then_with(|| self.algebra.packing.compare(&a.multiplier, &b.multiplier))
    }

    /// Appends a generator under the next module generator, with an empty list of rules, and returns its index.
    pub fn append_generator(&mut self, poly: Polynomial<F>) -> Result<usize> {
        let index = self.rules.len();
        let control = self.algebra.control;
        self.rules.push((
            Monomials::new(self.algebra.packing.words(), control),
            control.buf(),
        ))?;
        self.r.push(Labelled {
            sig: Signature {
                multiplier: self.algebra.one()?,
                index,
            },
            poly,
        })?;
        Ok(index)
    }

    /// Faugère's criterion.
    pub fn is_top_reducible(&self, monomial: &[u64], g_prev: &[usize]) -> bool {
        g_prev
            .iter()
            .any(|&j| self.algebra.packing.divides(self.lt(j), monomial))
    }

    /// `Add_Rule`.
    pub fn add_rule(&mut self, sig: &Signature, k: usize) -> Result<()> {
        let (multipliers, positions) = &mut self.rules[sig.index];
        multipliers.push(&sig.multiplier)?;
        positions.push(k)
    }

    /// `Is_Rewritable`.
    pub fn is_rewritable(&mut self, u: &[u64], k: usize) -> Result<bool> {
        Ok(self.find_rewriting(u, k)? != k)
    }

    /// `Find_Rewriting`.
    fn find_rewriting(&mut self, u: &[u64], k: usize) -> Result<usize> {
        let sig = self.multiplied(u, k)?;
        let (multipliers, positions) = &self.rules[sig.index];
        self.algebra.pace.tick(64 + multipliers.flat().len())?;
        let latest = multipliers
            .iter()
            .rposition(|multiplier| self.algebra.packing.divides(multiplier, &sig.multiplier));
        Ok(latest.map_or(k, |rule| positions[rule]))
    }
}
