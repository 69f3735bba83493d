//! The queue of critical pairs, each kept as its multiple of larger signature.

use super::basis::SignatureBasis;
use crate::bits::{full, ones};
use crate::control::{Buf, Control, Counter, Counts};
use crate::engine::colon::ColonIdeals;
use crate::error::Result;
use crate::matrix::Store;
use crate::poly::{Monomials, Table};
use std::cmp::Ordering;

#[derive(Clone, Copy)]
struct Pair {
    degree: u64,
    larger: u32,
    smaller: u32,
}

pub(super) struct Queue {
    colons: ColonIdeals,
    pending: Buf<Pair>,
}

/// Multiples to reduce, one per signature.
pub(super) struct Rows {
    pub leads: Monomials,
    pub polynomials: Buf<u32>,
}

impl Queue {
    pub fn new(basis: &SignatureBasis, store: &Store, control: &Control) -> Result<Self> {
        let mut colons = ColonIdeals::new(&store.packing, control);
        (0..basis.old).try_for_each(|_| colons.push_element(control))?;
        Ok(Self { colons, pending: control.buf() })
    }

    /// Adds the pairs of the basis's newest member. Of those that multiply one polynomial, only the ones with
    /// minimal multipliers are kept: whatever comes of them rewrites the others.
    pub fn update(&mut self, basis: &SignatureBasis, store: &Store, control: &Control) -> Result<()> {
        let (packing, leads, newest) =
            (&store.packing, &basis.divisors.leads.members, basis.divisors.len() - 1);
        let (mut scratch, mut smaller, mut larger) =
            (control.filled(packing.words(), 0)?, control.buf(), control.buf());
        self.colons.push_element(control)?;
        let (lead, ratio, index) = (&leads[newest], &basis.ratios[newest], &basis.divisors.leads);
        let exponents = control.collect(packing.unpack(lead))?;
        for word in (0..newest.div_ceil(64) as usize).rev() {
            let before =
                |end: u32| (end as usize).checked_sub(64 * word + 1).map_or(0, |last| full(last.min(63) + 1));
            let closed = self.colons.closed_for_newest(word, &exponents, index)
                & (before(basis.old) | self.colons.closed_for_partners(word, &exponents, index));
            for member in ones(before(newest) & !closed).rev().map(|place| (64 * word + place) as u32) {
                let (other, colons) = (&leads[member], &mut self.colons);
                match basis.ratios[member].cmp(ratio) {
                    Ordering::Less
                        if !colons.has_variable_of(newest, other, lead)
                            && colons.propose(member, other, lead, &mut scratch)? =>
                    {
                        smaller.push(member)?
                    }
                    Ordering::Greater
                        if !colons.has_variable_of(member, lead, other)
                            && colons.offer(member, lead, other, &mut scratch)? =>
                    {
                        larger.push(member)?
                    }
                    _ => {}
                }
            }
        }
        self.colons.settle(&mut smaller, control)?;
        for (larger, smaller) in smaller
            .iter()
            .map(|&member| (newest, member))
            .chain(larger.iter().map(|&member| (member, newest)))
        {
            packing.lcm(&leads[larger], &leads[smaller], &mut scratch)?;
            let degree = packing.degree(&scratch) + basis.falls[larger as usize] as u64;
            self.pending.push(Pair { degree, larger, smaller })?;
        }
        control.check()
    }

    pub fn next_degree(&self) -> Option<u64> {
        self.pending.iter().map(|pair| pair.degree).min()
    }

    pub fn remove(&mut self, degree: u64) {
        self.pending.retain(|pair| pair.degree != degree);
    }

    /// The rows of the pairs of a degree that pass the criteria.
    pub fn select(
        &self,
        degree: u64,
        basis: &SignatureBasis,
        counts: &mut Counts,
        store: &Store,
        control: &Control,
    ) -> Result<Rows> {
        let (packing, leads, width) = (&store.packing, &basis.divisors.leads.members, store.packing.words());
        let selected = control.collect(self.pending.iter().copied().filter(|pair| pair.degree == degree))?;
        // For each signature, the pair of largest ratio, which has the smallest lead.
        let (mut signatures, mut best) = (Table::new(width + 1, control)?, control.buf::<Pair>());
        let (mut lcm, mut signature, mut pace) =
            (control.filled(width, 0)?, control.filled(width + 1, 0)?, control.pace());
        for &pair in selected.iter() {
            pace.tick(100 + 8 * packing.variables())?;
            packing.lcm(&leads[pair.larger], &leads[pair.smaller], &mut lcm)?;
            let index =
                basis.signature(basis.divisors.polynomials[pair.larger as usize], &lcm, &mut signature);
            signature[width] = index.unwrap_or_default().into();
            packing.check(&signature[..width])?;
            match best.get_mut(signatures.intern(&signature, control)? as usize) {
                None => best.push(pair)?,
                Some(best) if basis.ratios[pair.larger] > basis.ratios[best.larger] => *best = pair,
                Some(_) => {}
            }
        }
        counts[Counter::Pairs] += selected.len() as u64;
        counts[Counter::RewrittenCriterion] += (selected.len() - best.len()) as u64;
        let mut verdicts = control.filled(best.len(), None)?;
        control.for_each(verdicts.chunks_mut(256).enumerate(), |(piece, verdicts)| {
            let (mut lcm, mut scratch, mut pace) =
                (control.filled(width, 0)?, control.filled(width, 0)?, control.pace());
            for (verdict, id) in verdicts.iter_mut().zip(256 * piece..) {
                pace.tick(basis.criterion_cost())?;
                let signature = &signatures[id as u32];
                packing.lcm(&leads[best[id].larger], &leads[best[id].smaller], &mut lcm)?;
                *verdict = basis.criterion(&signature[..width], signature[width] as u32, &lcm, &mut scratch);
            }
            Ok(())
        })?;
        let mut rows = Rows { leads: Monomials::new(width, control), polynomials: control.buf() };
        for (pair, verdict) in best.iter().zip(verdicts.iter()) {
            if let &Some(criterion) = verdict {
                counts[criterion] += 1;
                continue;
            }
            pace.tick(100 + 8 * packing.variables())?;
            packing.lcm(&leads[pair.larger], &leads[pair.smaller], &mut lcm)?;
            rows.leads.push(&lcm)?;
            rows.polynomials.push(basis.divisors.polynomials[pair.larger as usize])?;
        }
        Ok(rows)
    }
}
