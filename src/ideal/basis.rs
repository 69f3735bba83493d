//! Gröbner bases: computing, extending and dividing by them.

use super::operations::Operand;
use super::solving::{Solution, problem, request, solve};
use super::{Ideal, Options, Statistics, select};
use crate::control::{Buf, Control, Log, Phase};
use crate::engine::Problem;
use crate::error::{Error, Result};
use crate::modular::Domain;
use crate::poly::{Order, Ring, map_lists, with_list};
use std::fmt;
use std::sync::Arc;
use std::time::Instant;

/// A Gröbner basis. It never changes, and clones are cheap.
#[derive(Clone)]
pub struct Basis {
    ideal: Ideal,
    pub(super) proved: bool,
    truncation: Option<u32>,
    statistics: Statistics,
    signatures: Option<Signatures>,
}

/// The signatures of a raw basis: element `k` has monomial `k` times the module generator `indices()[k]`.
#[derive(Clone)]
pub struct Signatures {
    indices: Arc<Buf<u32>>,
    monomials: Ideal,
}

impl Signatures {
    /// The index of each signature, from 1, as the paper's algorithm numbers them.
    pub fn indices(&self) -> &[u32] {
        &self.indices
    }

    /// The monomial of each signature. A homogenising variable is set to 1.
    pub fn monomials(&self) -> &Ideal {
        &self.monomials
    }
}

impl Ideal {
    /// The reduced Gröbner basis: monic, by increasing leading monomial, and empty for the zero ideal.
    pub fn groebner(&self, options: &Options) -> Result<Basis> {
        self.basis_under(0, options, &options.control(Phase::Basis)?)
    }

    /// Whether these polynomials are a Gröbner basis, reduced or not. The answer is exact over any field.
    pub fn is_groebner(&self, options: &Options) -> Result<bool> {
        let order = self.ring().order();
        let control = options.control(Phase::Query)?;
        with_list!(&*self.list, |field, list| field
            .is_groebner(list, order, &control))
    }

    /// Takes these polynomials for a Gröbner basis without checking. If they are not one, the answers that
    /// come from it are wrong, so it does not count as proved.
    pub fn assume_groebner(&self, options: &Options) -> Result<Basis> {
        let control = options.control(Phase::Basis)?;
        Ok(Basis::new(
            self.clone(),
            false,
            Log::silent(&control),
            Instant::now(),
        ))
    }

    /// The basis of this ideal, whose first `known` generators are a basis of theirs.
    pub(super) fn basis_under(
        &self,
        known: usize,
        options: &Options,
        control: &Control,
    ) -> Result<Basis> {
        let start = Instant::now();
        let problem = Problem {
            known,
            ..problem(self.ring(), options)
        };
        let solution = solve(&self.list, &problem, options, control)?;
        Ok(Basis::of_solution(self.ring(), solution, options, start))
    }
}

impl Basis {
    pub(super) fn new(ideal: Ideal, proved: bool, log: Log, start: Instant) -> Self {
        let statistics = Statistics {
            log: Arc::new(log),
            elapsed: start.elapsed(),
        };
        Self {
            ideal,
            proved,
            truncation: None,
            statistics,
            signatures: None,
        }
    }

    pub(super) fn of_solution(
        ring: &Ring,
        solution: Solution,
        options: &Options,
        start: Instant,
    ) -> Self {
        let signatures = solution.signatures.map(|(indices, monomials)| Signatures {
            indices: Arc::new(indices),
            monomials: Ideal::new(ring, monomials),
        });
        Self {
            truncation: options.max_degree,
            signatures,
            ..Self::new(
                Ideal::new(ring, solution.basis),
                solution.is_proved,
                solution.log,
                start,
            )
        }
    }

    /// The polynomials of the basis.
    pub fn ideal(&self) -> &Ideal {
        &self.ideal
    }

    /// Whether the basis is proved, rather than probable (lifted from primes and not certified) or assumed.
    pub fn is_proved(&self) -> bool {
        self.proved
    }

    /// The degree bound that the basis was computed under. Elements of higher degree may be missing.
    pub fn truncation(&self) -> Option<u32> {
        self.truncation
    }

    /// What the computation took.
    pub fn statistics(&self) -> &Statistics {
        &self.statistics
    }

    /// The signatures, if the basis was asked for [raw](Options::raw).
    pub fn signatures(&self) -> Option<&Signatures> {
        self.signatures.as_ref()
    }

    pub(super) fn require_complete(&self) -> Result<()> {
        self.truncation.map_or(Ok(()), |degree| {
            Err(Error::invalid(format!(
                "the basis is truncated at degree {degree}, so it cannot answer this"
            )))
        })
    }

    /// The basis of this ideal and further generators, without redoing the work on this one. It is proved
    /// only if this one is.
    pub fn extend(&self, generators: &Ideal, options: &Options) -> Result<Self> {
        let control = options.control(Phase::Basis)?;
        if options.max_degree.is_none() || options.max_degree > self.truncation {
            self.require_complete()?;
        }
        let joined = self
            .ideal
            .followed_by(generators, Operand::Alike, &control)?;
        let basis = joined.basis_under(self.ideal.len(), options, &control)?;
        Ok(Self {
            proved: basis.proved && self.proved,
            ..basis
        })
    }

    /// The basis of the same ideal in another order, and so in another ring. It is proved only if this one is.
    pub fn convert(&self, order: &Order, options: &Options) -> Result<Self> {
        self.convert_under(order, options, &options.control(Phase::Basis)?)
    }

    pub(super) fn convert_under(
        &self,
        order: &Order,
        options: &Options,
        control: &Control,
    ) -> Result<Self> {
        self.require_complete()?;
        let start = Instant::now();
        let source = self.ideal.ring().order();
        let ring = self.ideal.ring().with_order(order)?;
        let mut problem = problem(&ring, options);
        if source == ring.order() {
            problem.known = self.ideal.len();
        } else {
            problem.basis_in = Some(source.clone());
        }
        let input = select(&self.ideal.list, 0..self.ideal.len(), ring.order(), control)?;
        let mut solution = solve(&input, &problem, options, control)?;
        solution.is_proved &= self.proved;
        Ok(Self::of_solution(&ring, solution, options, start))
    }

    /// The remainder of each polynomial on division by the basis. A polynomial is in the ideal exactly if its
    /// remainder is zero. A truncated basis answers up to its degree. The division is exact, except that over Q(a)
    /// and with parameters it is probable unless `options` ask to certify.
    pub fn normal_forms(&self, polynomials: &Ideal, options: &Options) -> Result<Ideal> {
        self.normal_forms_under(polynomials, options, &options.control(Phase::Query)?)
    }

    pub(super) fn require_answer_for(&self, dividends: &Ideal) -> Result<()> {
        let ring = self.ideal.ring();
        ring.require_same(dividends.ring())?;
        let is_beyond = |bound: u32| {
            dividends
                .shape()
                .monomials
                .iter()
                .any(|monomial| ring.space().degree(monomial) > bound.into())
        };
        if self.truncation.is_some_and(is_beyond) {
            self.require_complete()?;
        }
        Ok(())
    }

    pub(super) fn normal_forms_under(
        &self,
        polynomials: &Ideal,
        options: &Options,
        control: &Control,
    ) -> Result<Ideal> {
        self.require_answer_for(polynomials)?;
        let ring = self.ideal.ring();
        let list = map_lists!(
            &*self.ideal.list,
            &*polynomials.list,
            |field, basis, dividends| field.normal_forms(
                basis,
                dividends,
                ring.order(),
                request(options),
                control
            )?
        );
        Ok(Ideal::new(ring, list))
    }

    /// Whether all the polynomials are in the ideal.
    pub fn contains(&self, polynomials: &Ideal, options: &Options) -> Result<bool> {
        Ok(self
            .normal_forms(polynomials, options)?
            .shape()
            .terms
            .is_empty())
    }
}

impl fmt::Debug for Basis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.ideal.fmt(f)
    }
}
