//! `Basis` in its three variants, `Incremental_Basis` and `Setup_Reduced_Basis`.

use super::division::Divisors;
use super::pairs::CriticalPair;
use super::polynomial::{Algebra, Polynomial};
use super::records::{PHANTOM, Records, Signature};
use crate::control::{Buf, Counter, Counts, Log, Phase};
use crate::error::Result;
use crate::field::Field;

/// What happens between two generators, which is all that the variants differ in.
#[derive(Clone, Copy)]
pub(super) enum Variant {
    F5,
    /// Normal forms are taken by the reduced basis.
    F5r,
    /// The reduced basis replaces everything. The paper proves that its rules need not be rebuilt.
    F5c {
        rebuild_rules: bool,
    },
}

pub(super) struct Run<'a, F: Field> {
    pub records: Records<'a, F>,
    pub log: &'a mut Log,
    max_degree: u64,
    generator: u64,
}

impl<'a, F: Field> Run<'a, F> {
    pub fn new(algebra: Algebra<'a, F>, max_degree: u64, log: &'a mut Log) -> Self {
        let r = algebra.control.buf();
        let rules = algebra.control.buf();
        Self {
            records: Records {
                algebra,
                r,
                rules,
                counts: Counts::default(),
            },
            log,
            max_degree,
            generator: 0,
        }
    }

    fn take_counts(&mut self) -> Counts {
        self.records.counts[Counter::Reductions] =
            std::mem::take(&mut self.records.algebra.reductions);
        std::mem::take(&mut self.records.counts)
    }

    fn close(&mut self, basis_size: usize) -> Result<()> {
        let counts = self.take_counts();
        self.log.close(
            counts,
            self.generator,
            basis_size,
            self.records.algebra.control,
        )
    }

    /// `Basis`, for homogeneous generators under a degree order. Returns the positions of the basis.
    pub fn basis(&mut self, generators: &[Polynomial<F>], variant: Variant) -> Result<Buf<usize>> {
        let Algebra {
            packing, control, ..
        } = self.records.algebra;
        let mut sorted = control.collect(
            generators
                .iter()
                .enumerate()
                .filter(|(_, f)| packing.degree(f.lt()) <= self.max_degree),
        )?;
        control.sort(&mut sorted, &|a, b| {
            packing.compare(a.1.lt(), b.1.lt()).then(a.0.cmp(&b.0))
        })?;
        let mut g_prev = control.buf();
        let mut b = Divisors::new(&self.records.algebra);
        for (done, (_, f)) in sorted.iter().enumerate() {
            control.advance(Phase::Basis, done, sorted.len());
            self.generator += 1;
            let f = self.records.algebra.monic(f)?;
            let i = self.records.append_generator(f)?;
            let g_curr = self.incremental_basis(i, &b, &g_prev)?;
            if let Some(&one) = g_curr
                .iter()
                .find(|&&k| packing.degree(self.records.lt(k)) == 0)
            {
                self.close(1)?;
                return control.collect([one]);
            }
            g_prev = match variant {
                Variant::F5c { rebuild_rules } => {
                    self.setup_reduced_basis(&g_curr, rebuild_rules)?
                }
                _ => g_curr,
            };
            let Records { algebra, r, .. } = &mut self.records;
            let polynomials = g_prev.iter().map(|&k| &r[k].poly);
            b = match variant {
                Variant::F5r => algebra.interreduction(polynomials)?,
                _ => {
                    let mut b = Divisors::new(algebra);
                    for p in polynomials {
                        b.push(p, algebra)?;
                    }
                    b
                }
            };
            self.close(g_prev.len())?;
        }
        Ok(g_prev)
    }

    /// `Incremental_Basis`.
    fn incremental_basis(
        &mut self,
        i: usize,
        b: &Divisors<F>,
        g_prev: &[usize],
    ) -> Result<Buf<usize>> {
        let Algebra {
            packing, control, ..
        } = self.records.algebra;
        let mut g_curr = control.collect(g_prev.iter().copied())?;
        let mut p = control.buf::<CriticalPair>();
        let extend = |records: &mut Records<F>,
                      p: &mut Buf<CriticalPair>,
                      g_curr: &mut Buf<usize>,
                      k: usize| {
            for &j in g_curr.iter() {
                p.extend(records.critical_pair(k, j, i, g_prev)?)?;
            }
            g_curr.push(k)
        };
        let curr_idx = self.records.r.len() - 1;
        extend(&mut self.records, &mut p, &mut g_curr, curr_idx)?;
        while let Some(d) = p
            .iter()
            .map(|pair| packing.degree(&pair.t))
            .min()
            .filter(|&d| d <= self.max_degree)
        {
            let mut p_d = control.buf();
            let made = self.records.r.len();
            for pair in p.take().drain(..) {
                if packing.degree(&pair.t) == d {
                    p_d.push(pair)
                } else {
                    p.push(pair)
                }?;
            }
            let s = self.records.compute_spols(&p_d)?;
            for &k in self.records.reduction(&s, b, g_prev, &g_curr)?.iter() {
                extend(&mut self.records, &mut p, &mut g_curr, k)?;
            }
            let mut counts = self.take_counts();
            counts[Counter::Generator] = self.generator;
            counts[Counter::Degree] = d;
            counts[Counter::Pairs] = p_d.len() as u64;
            counts[Counter::Polynomials] = (self.records.r.len() - made) as u64;
            counts[Counter::BasisSize] = g_curr.len() as u64;
            self.log.record(counts, control)?;
        }
        Ok(g_curr)
    }

    /// `Setup_Reduced_Basis`.
    fn setup_reduced_basis(&mut self, g_prev: &[usize], rebuild_rules: bool) -> Result<Buf<usize>> {
        let records = &mut self.records;
        let mut b = records
            .algebra
            .interreduction(g_prev.iter().map(|&k| &records.r[k].poly))?
            .polynomials;
        let size = b.len();
        records.r.clear();
        records.rules.clear();
        for poly in b.drain(..) {
            records.append_generator(poly)?;
        }
        for (j, k) in (0..size)
            .filter(|_| rebuild_rules)
            .flat_map(|j| (j + 1..size).map(move |k| (j, k)))
        {
            records.algebra.pace.tick(200)?;
            let u = records.algebra.quotient(
                &records.algebra.lcm(records.lt(j), records.lt(k))?,
                records.lt(k),
            )?;
            records.add_rule(
                &Signature {
                    multiplier: u,
                    index: k,
                },
                PHANTOM,
            )?;
        }
        records.algebra.control.collect(0..size)
    }
}
