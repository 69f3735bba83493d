//! Elimination ideals.

use super::solving::{self, solve};
use super::{Basis, Ideal, Options, select};
use crate::control::{Buf, Control, Log, Phase};
use crate::error::{Error, Result};
use crate::poly::{Ring, Shape, TermOrder, staircase};
use std::time::Instant;

/// The variables that are to go.
struct Eliminated {
    /// By variable, 1 if it goes and otherwise 0.
    weights: Vec<i32>,
}

impl Eliminated {
    fn new(variables: &[usize], ring: &Ring) -> Result<Self> {
        let mut weights = vec![0; ring.variables().len()];
        for &variable in variables {
            let missing =
                || Error::invalid(format!("the ring has no variable of index {variable}"));
            *weights.get_mut(variable).ok_or_else(missing)? = 1;
        }
        weights.resize(ring.order().variables, 0);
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
    fn free_members(&self, shape: &Shape, control: &Control) -> Result<Option<Buf<usize>>> {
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
        let eliminated = Eliminated::new(variables, self.ideal().ring())?;
        let mut basis = match eliminated.free_members(self.ideal().shape(), &control)? {
            Some(members) => {
                let free = select(&self.ideal().list, members.iter().copied(), order, &control)?;
                let free = Ideal::new(self.ideal().ring(), free);
                if options.max_degree.is_none() && !options.raw && is_canonical(&free, &control)? {
                    Basis::new(free, true, Log::silent(&control), start)
                } else {
                    free.basis_under(free.len(), options, &control)?
                }
            }
            None => self
                .ideal()
                .eliminate_under(&eliminated, Some(order), options, &control)?,
        };
        basis.proved &= self.proved;
        Ok(basis)
    }
}

impl Ideal {
    /// The basis, in the same ring, of the ideal of those members in which none of `variables` (indices from 0)
    /// occurs. This needs no basis of the whole ideal in the ring's order, and over Q only the result is lifted.
    pub fn eliminate(&self, variables: &[usize], options: &Options) -> Result<Basis> {
        let eliminated = Eliminated::new(variables, self.ring())?;
        self.eliminate_under(&eliminated, None, options, &options.control(Phase::Basis)?)
    }

    /// `basis_in` is an order in which the generators are a Gröbner basis, if one is known.
    fn eliminate_under(
        &self,
        eliminated: &Eliminated,
        basis_in: Option<&TermOrder>,
        options: &Options,
        control: &Control,
    ) -> Result<Basis> {
        let start = Instant::now();
        let order = self.ring().order();
        // An order without a degree is far dearer, so it is left until the variables are gone.
        let rest = if order.is_graded() {
            order.clone()
        } else {
            order.grevlex_like()
        };
        let mut problem = solving::problem(self.ring(), options)
            .in_order(rest.refining(eliminated.weights.clone()));
        problem.basis_in = basis_in.cloned();
        // A proof needs the whole basis.
        if !options.certify {
            problem.eliminated = Some(
                eliminated
                    .weights
                    .iter()
                    .map(|&weight| weight > 0)
                    .collect(),
            );
        }
        let input = select(&self.list, 0..self.len(), &problem.order, control)?;
        let mut solution = solve(&input, &problem, options, control)?;
        let members = eliminated.free_members(solution.basis.shape(), control)?;
        let members = members.expect("in an elimination order, a free lead has a free tail");
        solution.basis = select(&solution.basis, members.iter().copied(), order, control)?;
        if rest != *order || options.raw {
            let last = solve(
                &solution.basis,
                &solving::problem(self.ring(), options),
                options,
                control,
            )?;
            solution.basis = last.basis;
            solution.signatures = last.signatures;
            solution.is_proved &= last.is_proved;
            solution.log.steps.extend_from_slice(&last.log.steps)?;
            solution.log.primes += last.log.primes;
        }
        Ok(Basis::of_solution(self.ring(), solution, options, start))
    }
}
