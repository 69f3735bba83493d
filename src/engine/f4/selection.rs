//! From the critical pairs of a degree to the rows of a matrix.

use crate::control::{Buf, Control};
use crate::engine::pairs::Pairs;
use crate::engine::reducers::Reducers;
use crate::error::Result;
use crate::matrix::Preprocessing;
use crate::poly::{Member, MonomialId, Monomials, Table};

/// The multiple of a member whose lead is an lcm.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Multiple {
    lcm: MonomialId,
    member: Member,
}

/// An S-polynomial: the multiples of two members that have one lead.
#[derive(Clone, Copy)]
pub(crate) struct Difference<'a> {
    pub lcm: &'a [u64],
    pub row: Member,
    pub reducer: Member,
}

/// The multiples whose differences are the S-polynomials of some pairs.
pub(crate) struct Selection {
    lcms: Monomials,
    /// By lcm, and for each the best reducer first.
    multiples: Buf<Multiple>,
    pub pairs: u64,
    /// Those that the chain criterion removed.
    pub chained: u64,
}

impl Selection {
    /// Of the pairs up to a degree, or of a `slice` of so many first ones. They stay in their queue.
    pub fn new<P>(
        pairs: &Pairs,
        degree: u64,
        slice: Option<usize>,
        basis: &Reducers<P>,
        control: &Control,
    ) -> Result<Self> {
        let packing = basis.leads.packing();
        let all = pairs.pending.count_up_to(degree);
        let count = slice.map_or(all, |slice| slice.min(all));
        let mut lcms: Table = Table::new(packing.words(), control)?;
        let mut lcm = control.filled(packing.words(), 0)?;
        let mut multiples = control.buf();
        let mut chained = 0;
        let mut pace = control.pace();
        for pair in pairs.pending.up_to(degree).take(count) {
            pace.tick(100 + 2 * basis.leads.query_cost())?;
            packing.lcm(basis.lead(pair.older), basis.lead(pair.newer), &mut lcm)?;
            if pair.is_chained(&lcm, basis) {
                chained += 1;
                continue;
            }
            let lcm = lcms.intern(&lcm, control)?;
            multiples.push(Multiple {
                lcm,
                member: pair.older,
            })?;
            multiples.push(Multiple {
                lcm,
                member: pair.newer,
            })?;
        }
        let lcms = lcms.monomials;
        let preference = |multiple: &Multiple| (basis.is_retired(multiple.member), multiple.member);
        control.sort_inlined(&mut multiples, &|a, b| {
            packing
                .compare(&lcms[a.lcm], &lcms[b.lcm])
                .then_with(|| preference(a).cmp(&preference(b)))
        })?;
        multiples.dedup_by(|a, b| a == b);
        Ok(Self {
            lcms,
            multiples,
            pairs: count as u64,
            chained,
        })
    }

    /// How many rows there are to reduce. One multiple of each lcm is the reducer of the others.
    pub fn rows(&self) -> usize {
        self.multiples.len() - self.lcms.len()
    }

    /// Keeps only so many rows, those of the least lcms.
    pub fn truncate(&mut self, rows: usize) {
        let is_row = |&place: &usize| self.multiples[place - 1].lcm == self.multiples[place].lcm;
        if let Some(last) = (1..self.multiples.len()).filter(is_row).nth(rows - 1) {
            self.multiples.truncate(last + 1);
        }
    }

    pub fn differences(&self) -> impl Iterator<Item = Difference<'_>> {
        self.multiples
            .chunk_by(|a, b| a.lcm == b.lcm)
            .flat_map(|multiples| {
                multiples[1..].iter().map(|multiple| Difference {
                    lcm: &self.lcms[multiple.lcm],
                    row: multiple.member,
                    reducer: multiples[0].member,
                })
            })
    }

    pub fn add_to(&self, matrix: &mut Preprocessing, basis: &Reducers) -> Result<()> {
        for multiples in self.multiples.chunk_by(|a, b| a.lcm == b.lcm) {
            let lcm = &self.lcms[multiples[0].lcm];
            matrix.add_reducer(basis.polynomials[multiples[0].member], lcm)?;
            for multiple in &multiples[1..] {
                matrix.add_row(basis.polynomials[multiple.member], lcm)?;
            }
        }
        Ok(())
    }
}
