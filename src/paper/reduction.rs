//! `Reduction`, `Top_Reduction` and `Find_Reductor`.

use super::division::Divisors;
use super::records::{Labelled, Records};
use crate::control::{Buf, Counter};
use crate::error::Result;
use crate::field::Field;

/// The paper's pair of sets, `completed` and `to_do`.
enum TopReduction {
    Zero,
    Completed,
    Redo { with: Option<usize> },
}

impl<F: Field> Records<'_, F> {
    /// Keeps `to_do` by decreasing signature.
    fn insert_by_signature(&mut self, to_do: &mut Buf<usize>, j: usize) -> Result<()> {
        self.algebra.pace.tick(256 + to_do.len())?;
        to_do.insert(
            to_do.partition_point(|&k| self.compare(&self.r[k].sig, &self.r[j].sig).is_gt()),
            j,
        )
    }

    /// `Reduction`.
    pub fn reduction(
        &mut self,
        s: &[usize],
        b: &Divisors<F>,
        g_prev: &[usize],
        g_curr: &[usize],
    ) -> Result<Buf<usize>> {
        let mut to_do = self.algebra.control.buf();
        let mut completed = self.algebra.control.buf();
        for &k in s.iter() {
            self.insert_by_signature(&mut to_do, k)?;
        }
        while let Some(k) = to_do.pop() {
            self.r[k].poly = self.algebra.normal_form(&self.r[k].poly, b)?;
            match self.top_reduction(k, g_prev, [g_curr, &completed])? {
                TopReduction::Zero => self.counts[Counter::ZeroReductions] += 1,
                TopReduction::Completed => completed.push(k)?,
                TopReduction::Redo { with } => {
                    for j in with.into_iter().chain([k]) {
                        self.insert_by_signature(&mut to_do, j)?;
                    }
                }
            }
        }
        Ok(completed)
    }

    /// `Top_Reduction`.
    fn top_reduction(
        &mut self,
        k: usize,
        g_prev: &[usize],
        g_curr: [&[usize]; 2],
    ) -> Result<TopReduction> {
        if self.r[k].poly.is_zero() {
            return Ok(TopReduction::Zero);
        }
        let Some(j) = self.find_reductor(k, g_prev, g_curr)? else {
            self.r[k].poly = self.algebra.monic(&self.r[k].poly)?;
            return Ok(TopReduction::Completed);
        };
        let sig = self.multiplied(&self.algebra.quotient(self.lt(k), self.lt(j))?, j)?;
        let p = self.algebra.top_reduce(&self.r[k].poly, &self.r[j].poly)?;
        let poly = self.algebra.monic(&p)?;
        if self.compare(&sig, &self.r[k].sig).is_lt() {
            self.r[k].poly = poly;
            return Ok(TopReduction::Redo { with: None });
        }
        self.add_rule(&sig, self.r.len())?;
        self.r.push(Labelled { sig, poly })?;
        Ok(TopReduction::Redo {
            with: Some(self.r.len() - 1),
        })
    }

    /// `Find_Reductor`.
    fn find_reductor(
        &mut self,
        k: usize,
        g_prev: &[usize],
        g_curr: [&[usize]; 2],
    ) -> Result<Option<usize>> {
        for &j in g_curr.into_iter().flatten() {
            self.algebra.pace.tick(8)?;
            if self.algebra.packing.divides(self.lt(j), self.lt(k)) {
                let u = self.algebra.quotient(self.lt(k), self.lt(j))?;
                let sig = self.multiplied(&u, j)?;
                if self.compare(&sig, &self.r[k].sig).is_ne()
                    && !self.is_rewritable(&u, j)?
                    && !self.is_top_reducible(&sig.multiplier, g_prev)
                {
                    return Ok(Some(j));
                }
            }
        }
        Ok(None)
    }
}
