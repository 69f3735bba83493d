//! The monomials that the chains of the new staircase may start from.
//!
//! A *foot* is free of the least variable. Its relation has to ride along from the start of the exchanges, so the
//! feet are guessed: at first 1 and the other variables, which is right in shape position. A foot whose chain turns
//! out empty is a lead of the new basis. If such leads do not fence the others in, the guess is widened.

use crate::control::{Buf, Control};
use crate::error::Result;
use crate::index::{Id, IdVec, id_type};
use crate::poly::{ExponentTable, ExponentVectors, Monomials, Table, TermOrder, total_degree};

id_type! {
    /// A foot. They increase in the new order, from 1.
    pub(super) struct Foot;
}

/// By foot, the length of its chain. None for a multiple of a lead, which is passed over.
pub(super) type Lengths = IdVec<Foot, Option<usize>>;

/// Each divisor of a foot is a foot.
pub(super) struct Feet {
    pub least_variable: usize,
    pub monomials: Monomials<Foot, u32>,
    /// By foot, its quotients by single variables.
    parents: IdVec<Foot, Buf<Foot>>,
}

/// What `find` says of each quotient of a monomial by a variable, unless it fails on one.
fn quotients<T>(
    monomial: &[u32],
    find: impl Fn(&[u32]) -> Option<T>,
    control: &Control,
) -> Result<Option<Buf<T>>> {
    let mut quotient = control.collect(monomial.iter().copied())?;
    let mut found = control.buf();
    let mut pace = control.pace();
    for variable in (0..monomial.len()).filter(|&variable| monomial[variable] > 0) {
        pace.tick(64 + 4 * monomial.len())?;
        quotient[variable] -= 1;
        let Some(item) = find(&quotient) else {
            return Ok(None);
        };
        found.push(item)?;
        quotient[variable] += 1;
    }
    Ok(Some(found))
}

impl Feet {
    fn new(
        least_variable: usize,
        monomials: &ExponentVectors,
        order: &TermOrder,
        control: &Control,
    ) -> Result<Self> {
        let mut sorted = control.collect(monomials.iter())?;
        control.sort(&mut sorted, &|a, b| order.compare(a, b))?;
        let mut table: Table<Foot, u32> = Table::new(order.variables, control)?;
        let mut parents = control.buf();
        for monomial in sorted.iter() {
            table.intern(monomial, control)?;
            let own = quotients(monomial, |quotient| table.find(quotient), control)?;
            parents.push(own.expect("the divisors of a foot are smaller feet"))?;
        }
        Ok(Self {
            least_variable,
            monomials: table.monomials,
            parents: parents.into(),
        })
    }

    /// The first guess. None unless all other variables are above the least one's powers up to `degree`.
    pub fn for_shape_position(
        order: &TermOrder,
        degree: usize,
        control: &Control,
    ) -> Result<Option<Self>> {
        let mut singles = ExponentVectors::new(order.variables, control);
        let mut pace = control.pace();
        for variable in 0..order.variables {
            pace.tick(8 * order.variables)?;
            let single = singles.push_one()?;
            singles.get_mut(single)[variable] = 1;
        }
        let least = singles
            .ids()
            .min_by(|&a, &b| order.compare(&singles[a], &singles[b]));
        let least = least.expect("a ring has a variable");
        singles.get_mut(least)[least.index()] = degree as u32;
        if singles
            .iter()
            .any(|single| order.compare(single, &singles[least]).is_lt())
        {
            return Ok(None);
        }
        singles.get_mut(least).fill(0);
        Self::new(least.index(), &singles, order, control).map(Some)
    }

    /// The length of the shortest chain among a foot's parents, which must have had their turn. None for 1.
    pub fn shortest_parent(&self, foot: Foot, lengths: &Lengths) -> Option<usize> {
        self.parents[foot]
            .iter()
            .map(|&parent| lengths[parent].unwrap_or(0))
            .min()
    }

    pub fn degree(&self) -> u64 {
        self.monomials.iter().map(total_degree).max().unwrap_or(0)
    }

    /// A wider guess, with about `budget` new feet or more, unless this one has given the whole staircase. Only
    /// the feet that are sure to be needed pass `most_degree`.
    pub fn next_guess(
        &self,
        lengths: &Lengths,
        budget: usize,
        most_degree: u64,
        order: &TermOrder,
        control: &Control,
    ) -> Result<Option<Self>> {
        let mut all = ExponentTable::new(order.variables, control)?;
        // Those that are not known to be leads.
        let mut open = ExponentTable::new(order.variables, control)?;
        for (foot, &length) in lengths.entries().filter(|(_, length)| length.is_some()) {
            all.intern(&self.monomials[foot], control)?;
            if length != Some(0) {
                open.intern(&self.monomials[foot], control)?;
            }
        }
        let known = all.len();
        let known_open = open.len();
        let wanted = known + known.max(budget / 2);
        let mut pace = control.pace();
        let mut next = 0;
        while next < open.len() && (next < known_open || all.len() < wanted) {
            let mut multiple = control.collect(open[Id::new(next)].iter().copied())?;
            let is_needed = next < known_open;
            next += 1;
            if !is_needed && total_degree(&multiple) >= most_degree {
                continue;
            }
            for variable in (0..order.variables).filter(|&variable| variable != self.least_variable)
            {
                pace.tick(64 + 4 * order.variables)?;
                multiple[variable] += 1;
                if all.find(&multiple).is_none()
                    && quotients(&multiple, |quotient| open.find(quotient), control)?.is_some()
                {
                    all.intern(&multiple, control)?;
                    open.intern(&multiple, control)?;
                }
                multiple[variable] -= 1;
            }
        }
        if all.len() == known {
            return Ok(None);
        }
        Self::new(self.least_variable, &all.monomials, order, control).map(Some)
    }

    /// Whether each chain, and the monomial beyond it, is below the next foot. In lex it always is.
    pub fn chains_increase(
        &self,
        lengths: &Lengths,
        order: &TermOrder,
        control: &Control,
    ) -> Result<bool> {
        let mut beyond = control.filled(order.variables, 0)?;
        let mut pace = control.pace();
        for (foot, &length) in lengths.entries() {
            let Some(length) = length else { continue };
            pace.tick(16 * order.variables)?;
            if order.compare(&beyond, &self.monomials[foot]).is_gt() {
                return Ok(false);
            }
            beyond.copy_from_slice(&self.monomials[foot]);
            beyond[self.least_variable] = length as u32;
        }
        Ok(true)
    }
}
