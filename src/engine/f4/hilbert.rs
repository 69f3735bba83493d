//! Skipping the rows that a known Hilbert series shows to reduce to zero (Traverso).

use crate::control::{Control, Work};
use crate::engine::reducers::Reducers;
use crate::error::Result;
use crate::poly::hilbert::Numerator;
use num_traits::ToPrimitive;
use std::rc::Rc;

/// From this many pairs, a round is worth a new Hilbert series.
const MANY_PAIRS: usize = 32;
/// About what a Hilbert series costs for each lead. Smaller rounds, of which there may be thousands, do without
/// until they have cost as much.
const WORK_PER_LEAD: Work = Work::microseconds(10);

/// What the series says about a degree.
pub(super) enum Need {
    /// The basis is complete in every degree.
    Complete,
    /// So many leads are missing in this degree.
    Exactly(usize),
    Unknown,
}

/// The lowest degree in which the leads fall short, and by how many monomials.
#[derive(Clone, Copy)]
struct Deficit {
    degree: u64,
    count: usize,
}

/// For a homogeneous ideal.
pub(super) struct HilbertDriver {
    target: Rc<Numerator>,
    deficit: Option<Deficit>,
    /// The work clock when that was found.
    found_at: Work,
}

impl HilbertDriver {
    pub fn new(target: Rc<Numerator>) -> Self {
        Self {
            target,
            deficit: None,
            found_at: Work::ZERO,
        }
    }

    /// What is needed of the lowest degree that is left, which has so many pairs.
    pub fn need(
        &mut self,
        degree: u64,
        pairs: usize,
        basis: &Reducers,
        control: &Control,
    ) -> Result<Need> {
        let is_stale = self.deficit.is_none_or(|deficit| deficit.degree < degree);
        let pays = pairs >= MANY_PAIRS
            || control.work() - self.found_at >= WORK_PER_LEAD * basis.len() as u64;
        if is_stale && pays {
            let packing = basis.leads.packing();
            let leads = basis.leads.members.iter().map(|lead| packing.unpack(lead));
            let own = Numerator::of_monomials(leads, packing.grading(), control)?;
            let Some((degree, count)) = own.first_difference(&self.target, control)? else {
                return Ok(Need::Complete);
            };
            self.deficit = Some(Deficit {
                degree,
                count: count.to_usize().unwrap_or(usize::MAX),
            });
            self.found_at = control.work();
        }
        Ok(match self.deficit {
            Some(deficit) if deficit.degree == degree => Need::Exactly(deficit.count),
            Some(deficit) if deficit.degree > degree => Need::Exactly(0),
            _ => Need::Unknown,
        })
    }
}
