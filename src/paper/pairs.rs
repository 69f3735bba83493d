//! `Critical_Pair` and `Compute_SPols`.

use super::polynomial::Monomial;
use super::records::{Labelled, Records};
use crate::control::{Buf, Counter};
use crate::error::Result;
use crate::field::Field;

/// `t` is the lcm, and `u Sig(k)` is not below `v Sig(l)`.
pub(super) struct CriticalPair {
    pub t: Monomial,
    k: usize,
    u: Monomial,
    l: usize,
    v: Monomial,
}

impl<F: Field> Records<'_, F> {
    /// `Critical_Pair`.
    pub fn critical_pair(
        &mut self,
        k: usize,
        l: usize,
        i: usize,
        g_prev: &[usize],
    ) -> Result<Option<CriticalPair>> {
        let t = self.algebra.lcm(self.lt(k), self.lt(l))?;
        let u1 = self.algebra.quotient(&t, self.lt(k))?;
        let u2 = self.algebra.quotient(&t, self.lt(l))?;
        let sig1 = self.multiplied(&u1, k)?;
        let sig2 = self.multiplied(&u2, l)?;
        self.algebra.pace.tick(256 + 2 * g_prev.len() * t.len())?;
        if [&sig1, &sig2]
            .iter()
            .any(|sig| sig.index == i && self.is_top_reducible(&sig.multiplier, g_prev))
        {
            self.counts[Counter::SyzygyCriterion] += 1;
            return Ok(None);
        }
        Ok(Some(match self.compare(&sig1, &sig2).is_lt() {
            true => CriticalPair {
                t,
                k: l,
                u: u2,
                l: k,
                v: u1,
            },
            false => CriticalPair {
                t,
                k,
                u: u1,
                l,
                v: u2,
            },
        }))
    }

    /// `Compute_SPols`. Pairs with the same lcm keep their sequence. `Reduction` sorts the result.
    pub fn compute_spols(&mut self, pairs: &[CriticalPair]) -> Result<Buf<usize>> {
        let control = self.algebra.control;
        let field = self.algebra.field;
        let mut sorted = control.collect(pairs.iter().enumerate())?;
        let mut s = control.buf();
        control.sort(&mut sorted, &|a, b| {
            self.algebra
                .packing
                .compare(&a.1.t, &b.1.t)
                .then(a.0.cmp(&b.0))
        })?;
        for &(
            _,
            &CriticalPair {
                k, ref u, l, ref v, ..
            },
        ) in sorted.iter()
        {
            if self.is_rewritable(u, k)? || self.is_rewritable(v, l)? {
                self.counts[Counter::RewrittenCriterion] += 1;
                continue;
            }
            let zero = self.algebra.zero();
            let one = field.small(1);
            let multiple = self.algebra.add_multiple(&zero, &one, u, &self.r[k].poly)?;
            let poly =
                self.algebra
                    .add_multiple(&multiple, &field.neg(&one), v, &self.r[l].poly)?;
            let sig = self.multiplied(u, k)?;
            self.add_rule(&sig, self.r.len())?;
            if poly.is_zero() {
                self.counts[Counter::ZeroReductions] += 1;
            } else {
                s.push(self.r.len())?;
            }
            self.r.push(Labelled { sig, poly })?;
        }
        Ok(s)
    }
}
