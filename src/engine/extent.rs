//! How much of a basis a run has to find.

use super::reducers::Reducers;
use super::{DegreeBound, Problem};
use crate::control::Control;
use crate::error::Result;
use crate::poly::{Monomials, Packing};
use std::sync::Arc;

#[derive(Clone)]
pub(super) struct Extent {
    pub bound: DegreeBound,
    /// [`Problem::wanted_leads`], packed.
    wanted: Option<Arc<Monomials>>,
}

impl Extent {
    pub const WHOLE: Self = Self {
        bound: DegreeBound::NONE,
        wanted: None,
    };

    pub fn new(problem: &Problem, packing: &Packing, control: &Control) -> Result<Self> {
        let mut wanted = None;
        if let Some(shape) = &problem.wanted_leads {
            let mut packed = Monomials::new(packing.words(), control);
            for lead in shape.leads() {
                let id = packed.push_one()?;
                packing.pack(lead, packed.get_mut(id))?;
            }
            wanted = Some(Arc::new(packed));
        }
        Ok(Self {
            bound: problem.bound,
            wanted,
        })
    }

    /// Whether a basis needs no further member, whatever pairs are left: its newest is a constant, or it has all
    /// the leads that are wanted.
    pub fn is_reached_by<P>(&self, basis: &Reducers<P>) -> bool {
        let is_unit =
            basis.len() > 0 && basis.leads.packing().degree(basis.lead(basis.newest())) == 0;
        // The largest leads mostly come last, so they are the soonest to say no.
        let has_all = |wanted: &Arc<Monomials>| {
            wanted
                .iter()
                .rev()
                .all(|lead| basis.leads.has_divisor(lead))
        };
        is_unit || self.wanted.as_ref().is_some_and(has_all)
    }
}
