//! Elimination ideals.

use super::{Basis, Ideal, Options};
use crate::control::{Buf, Control, Log, Phase};
use crate::error::{Error, Result};
use crate::poly::{TermOrder, staircase};
use std::time::Instant;

/// The variables that are to go.
struct Eliminated {
    /// By variable, 1 if it goes and otherwise 0.
    weights: Vec<i32>,
}

impl Eliminated {
    fn new(variables: &[usize], count: usize) -> Result<Self> {
        let mut weights = vec![0; count];
        for &variable in variables {
            let missing =
                || Error::invalid(format!("the ring has no variable of index {variable}"));
            *weights.get_mut(variable).ok_or_else(missing)? = 1;
        }
        Ok(Self { weights })
    }

    fn occurs_in(&self, exponents: &[u32]) -> bool {
        exponents
            .iter()
            .zip(&self.weights)
            .any(|(&exponent, &weight)| exponent > 0 && weight > 0)
    }

    /// The members of a Gröbner basis whose leads are free of the variables, if their tails are free too.
    ///
    /// They are then a Gröbner basis of the elimination ideal, whatever the order: the lead of any member of
    /// that ideal is free, and so is the lead that divides it.
    fn free_members(&self, basis: &Ideal, control: &Control) -> Result<Option<Buf<usize>>> {
        let shape = basis.shape();
        let mut members = control.buf();
        let mut pace = control.pace();
        for (member, terms) in shape.ranges().enumerate() {
            if terms.is_empty() || self.occurs_in(shape.exponents(terms.start)) {
                continue;
            }
            for term in terms {
                pace.tick(shape.variables())?;
                if self.occurs_in(shape.exponents(term)) {
                    return Ok(None);
                }
            }
            members.push(member)?;
        }
        Ok(Some(members))
    }
}

/// Whether a Gröbner basis without zeros is monic, reduced and by increasing lead.
fn is_canonical(basis: &Ideal, control: &Control) -> Result<bool> {
    let order = basis.ring().order();
    let mut leading_terms = basis
        .polynomials()
        .filter_map(|polynomial| polynomial.terms().next());
    Ok(
        leading_terms.all(|(_, coefficient)| coefficient.to_u64() == Some(1))
            && basis
                .shape()
                .leads()
                .is_sorted_by(|a, b| order.compare(a, b).is_lt())
            && staircase::is_reduced(basis.shape(), order, control)?,
    )
}

impl Basis {
    /// The basis, in the same ring, of the ideal of those members in which none of `variables` (indices from
    /// 0) occurs. It is proved only if this one is.
    pub fn eliminate(&self, variables: &[usize], options: &Options) -> Result<Self> {
        self.require_complete()?;
        let start = Instant::now();
        let order = self.ideal().ring().order();
        let control = options.control(Phase::Basis)?;
        let eliminated = Eliminated::new(variables, order.variables)?;
        let mut basis = match eliminated.free_members(self.ideal(), &control)? {
            Some(members) => {
                let free = self
                    .ideal()
                    .select(members.iter().copied(), order, &control)?;
                if options.max_degree.is_none() && !options.raw && is_canonical(&free, &control)? {
                    Basis::new(free, true, Log::silent(&control), start)
                } else {
                    free.solve(free.len(), options, &control)?
                }
            }
            None => self.eliminate_in_other_order(&eliminated, options, &control)?,
        };
        basis.proved &= self.proved;
        Ok(basis)
    }

    fn eliminate_in_other_order(
        &self,
        eliminated: &Eliminated,
        options: &Options,
        control: &Control,
    ) -> Result<Self> {
        let order = self.ideal().ring().order();
        let grevlex = TermOrder::grevlex(order.variables);
        let elimination_order = grevlex.refining(eliminated.weights.clone());
        let reordered = self
            .ideal()
            .select(0..self.ideal().len(), &elimination_order, control)?;
        let converted = reordered.solve(0, options, control)?;
        let members = eliminated.free_members(converted.ideal(), control)?;
        let members = members.expect("in an elimination order, a free lead has a free tail");
        let free = converted
            .ideal()
            .select(members.iter().copied(), order, control)?;
        let known = if *order == grevlex { free.len() } else { 0 };
        free.solve(known, options, control)
    }
}
