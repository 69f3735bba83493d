//! Skipping the pairs that a known Hilbert series shows to reduce to zero (Traverso).
//!
//! The leads so far have a Hilbert series of their own. The lowest degree in which it differs from the ideal's is
//! the next in which leads are missing, and the difference there is their number. A new lead `m` changes the
//! numerator by `t^deg(m)` times that of the colon ideal by `m`, whose generators its pairs have found anyway.

use super::DegreeQueue;
use crate::control::Control;
use crate::error::Result;
use crate::poly::Packing;
use crate::poly::hilbert::{Splitter, WrappedNumerator};
use std::num::Wrapping;

/// What the series says about a degree.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Need {
    /// The basis is complete in every degree.
    Complete,
    /// So many leads are missing in this degree.
    Exactly(usize),
    Unknown,
}

/// For a homogeneous ideal.
pub(super) struct HilbertDriver {
    /// Terms that add up to the leads' numerator less the ideal's. The lowest sum is a count of polynomials, so
    /// arithmetic modulo 2^64 gives it exactly.
    difference: DegreeQueue<Wrapping<i64>>,
    splitter: Splitter,
}

impl HilbertDriver {
    pub fn new(target: &WrappedNumerator, control: &Control) -> Result<Self> {
        let mut difference = DegreeQueue::new(control);
        difference.push(0, Wrapping(1), control)?;
        for &(degree, coefficient) in target.iter() {
            difference.push(degree, -coefficient, control)?;
        }
        Ok(Self {
            difference,
            splitter: Splitter::new(control),
        })
    }

    /// Takes in a new lead of this degree, given the generators of its colon ideal.
    pub fn add_lead<'a>(
        &mut self,
        degree: u64,
        colon: impl Iterator<Item = &'a [u64]>,
        packing: &Packing,
        control: &Control,
    ) -> Result<()> {
        let colon = colon.map(|multiplier| packing.unpack(multiplier));
        for &(shift, coefficient) in self
            .splitter
            .wrapped_numerator(colon, packing.grading(), control)?
            .iter()
        {
            self.difference
                .push(degree + shift, -coefficient, control)?;
        }
        Ok(())
    }

    /// What is needed of a degree, once all lower ones are complete.
    pub fn need(&mut self, degree: u64) -> Need {
        while let Some(lowest) = self.difference.lowest_degree() {
            let missing: Wrapping<i64> = self.difference.up_to(lowest).sum();
            if missing.0 != 0 {
                return Need::Exactly(if lowest == degree {
                    missing.0 as usize
                } else {
                    0
                });
            }
            self.difference.remove_up_to(lowest);
        }
        Need::Complete
    }
}
