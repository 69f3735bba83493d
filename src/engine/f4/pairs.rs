//! Critical pairs under Gebauer and Möller's criteria.

use crate::bits::{full, ones};
use crate::control::{Buf, Control};
use crate::engine::colon::ColonIdeals;
use crate::engine::divisors::Divisors;
use crate::error::Result;
use crate::matrix::Store;
use crate::poly::Monomials;

#[derive(Clone, Copy)]
struct Pair {
    older: u32,
    newer: u32,
    sugar: u64,
}

/// A basis and its pairs that remain to be treated.
pub(crate) struct Pairs {
    pub basis: Divisors,
    /// By member, how far its sugar is above its degree. Graded orders do without.
    excess: Buf<u64>,
    colons: ColonIdeals,
    pending: Buf<Pair>,
}

/// The multiples whose differences are the S-polynomials of one degree.
pub(crate) struct Selection {
    pub lcms: Monomials,
    /// An lcm and a polynomial, grouped by lcm, with the best reducer first.
    pub multiples: Buf<(u32, u32)>,
    pub pairs: u64,
    pub removed: u64,
}

impl Pairs {
    pub fn new(store: &Store, control: &Control) -> Self {
        let (basis, colons) =
            (Divisors::new(&store.packing, control), ColonIdeals::new(&store.packing, control));
        Self { basis, excess: control.buf(), colons, pending: control.buf() }
    }

    /// Adds a polynomial whose lead no member divides, and its pairs, but for those that `is_done` recognises
    /// from the partner and the degree.
    pub fn insert(
        &mut self,
        polynomial: u32,
        sugar: u64,
        is_done: impl Fn(u32, u64) -> bool,
        store: &Store,
        control: &Control,
    ) -> Result<()> {
        let (packing, lead, newer) = (&store.packing, &store.leads[polynomial], self.basis.len());
        let (mut lcm, mut partners) = (control.filled(packing.words(), 0)?, control.buf());
        self.colons.push_element(control)?;
        let (leads, exponents) = (&self.basis.leads, control.collect(packing.unpack(lead))?);
        for word in 0..leads.len().div_ceil(64) {
            let open = full((leads.len() - 64 * word).min(64))
                & !self.colons.closed_for_newest(word, &exponents, leads);
            for older in ones(open).map(|place| (64 * word + place) as u32) {
                let other = &leads.members[older];
                if !self.colons.has_variable_of(newer, other, lead)
                    && !self.basis.retired[older as usize]
                    && self.colons.propose(older, other, lead, &mut lcm)?
                {
                    partners.push(older)?;
                }
            }
        }
        self.colons.settle(&mut partners, control)?;
        self.colons.forget(newer);
        let excess = if packing.is_graded() { 0 } else { sugar.saturating_sub(packing.degree(lead)) };
        for &older in partners.iter() {
            let other = &self.basis.leads.members[older];
            if !packing.are_coprime(other, lead) {
                packing.lcm(other, lead, &mut lcm)?;
                let sugar = packing.degree(&lcm).saturating_add(excess.max(self.excess[older as usize]));
                self.pending.extend(
                    (!is_done(self.basis.polynomials[older as usize], sugar)).then_some(Pair {
                        older,
                        newer,
                        sugar,
                    }),
                )?;
            }
        }
        for older in 0..newer {
            let other = &self.basis.leads.members[older];
            if packing.degree(other) > packing.degree(lead) && packing.divides(lead, other) {
                self.basis.retired[older as usize] = true;
            }
        }
        self.excess.push(excess)?;
        self.basis.push(polynomial, store)?;
        control.check()
    }

    pub fn next_degree(&self) -> Option<u64> {
        self.pending.iter().map(|pair| pair.sugar).min()
    }

    /// How many pairs there are up to a degree.
    pub fn count(&self, degree: u64) -> usize {
        self.pending.iter().filter(|pair| pair.sugar <= degree).count()
    }

    /// Takes out the pairs up to a degree, less those that a later member makes unnecessary by the chain criterion.
    pub fn select(&mut self, degree: u64, store: &Store, control: &Control) -> Result<Selection> {
        let (packing, basis, mut pace) = (&store.packing, &self.basis, control.pace());
        let (mut lcms, mut lcm) =
            (crate::poly::Table::new(packing.words(), control)?, control.filled(packing.words(), 0)?);
        let (mut multiples, mut pairs, mut removed) = (control.buf(), 0, 0);
        let leads = &basis.leads.members;
        for &Pair { older, newer, .. } in self.pending.iter().filter(|pair| pair.sugar <= degree) {
            pace.tick(2 * basis.leads.query_cost())?;
            packing.lcm(&leads[older], &leads[newer], &mut lcm)?;
            let is_proper = |link: u32, end: u32| !packing.is_lcm(&leads[link], &leads[end], &lcm);
            pairs += 1;
            if basis
                .leads
                .any_divisor(&lcm, |link| link > newer && is_proper(link, older) && is_proper(link, newer))
            {
                removed += 1;
            } else {
                let lcm = lcms.intern(&lcm, control)?;
                multiples.extend([(lcm, older), (lcm, newer)])?;
            }
        }
        self.pending.retain(|pair| pair.sugar > degree);
        let lcms = lcms.into_monomials();
        let preference = |member: u32| (basis.retired[member as usize], member);
        control.sort(&mut multiples, &|a, b| {
            packing.compare(&lcms[a.0], &lcms[b.0]).then(preference(a.1).cmp(&preference(b.1)))
        })?;
        multiples.dedup_by(|a, b| a == b);
        multiples.iter_mut().for_each(|multiple| multiple.1 = basis.polynomials[multiple.1 as usize]);
        Ok(Selection { lcms, multiples, pairs, removed })
    }
}

impl Selection {
    pub fn add_to(&self, matrix: &mut crate::matrix::Preprocessing) -> Result<()> {
        for multiples in self.multiples.chunk_by(|a, b| a.0 == b.0) {
            let lcm = &self.lcms[multiples[0].0];
            matrix.add_reducer(multiples[0].1, lcm)?;
            multiples[1..].iter().try_for_each(|multiple| matrix.add_row(multiple.1, Some(lcm)))?;
        }
        Ok(())
    }
}
