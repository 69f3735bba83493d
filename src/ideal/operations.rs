//! New ideals and submodules from old ones.

use super::solving::{self, Outcome, perform};
use super::{Basis, Ideal, Options};
use crate::control::{Control, Phase};
use crate::error::{Error, Result};
use crate::operation::{
    Colon, ColonKind, RadicalMembership, RingMapKernel, Setting, Syzygies, space_of_tags,
};
use crate::poly::{Ring, VectorBuilder, map_lists};
use std::time::Instant;

/// A result, and whether it is proved rather than probable.
#[derive(Clone, Debug)]
pub struct Assured<T> {
    value: T,
    proved: bool,
}

impl<T> Assured<T> {
    /// The result.
    pub fn value(&self) -> &T {
        &self.value
    }

    /// False if the result was lifted from primes and not certified.
    pub fn is_proved(&self) -> bool {
        self.proved
    }
}

/// Where a second operand must live.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Operand {
    Alike,
    /// In the ring of scalars. It goes into the first component.
    Scalars,
    /// In the ring of scalars. It goes into each component in turn.
    Relations,
}

pub(super) fn setting(ring: &Ring, options: &Options) -> Result<Setting> {
    if options.max_degree.is_some() {
        return Err(Error::invalid("this operation takes no degree bound"));
    }
    Ok(Setting {
        space: ring.space().clone(),
        problem: solving::problem(ring, options),
    })
}

impl Basis {
    fn of_outcome(ring: &Ring, outcome: Outcome, start: Instant) -> Self {
        Self::new(
            Ideal::new(ring, outcome.list),
            outcome.is_proved,
            outcome.log,
            start,
        )
    }
}

impl Ideal {
    /// This list followed by another.
    pub(super) fn followed_by(
        &self,
        other: &Self,
        operand: Operand,
        control: &Control,
    ) -> Result<Self> {
        let ring = self.ring();
        match operand {
            Operand::Alike => ring.require_same(other.ring())?,
            _ => ring.scalars().require_same(other.ring())?,
        }
        let space = ring.space();
        let copies = if operand == Operand::Relations {
            space.rank()
        } else {
            space.rank().min(1)
        };
        let list = map_lists!(&*self.list, &*other.list, |field, own, others| {
            let mut joined = VectorBuilder::new(space, field, control)?;
            joined.append(own, space, 0)?;
            for component in 0..if operand == Operand::Alike { 1 } else { copies } {
                joined.append(others, other.ring().space(), component)?;
            }
            joined.finish()?
        });
        Ok(Self::new(ring, list))
    }

    pub(super) fn followed_by_any(
        &self,
        other: Option<&Self>,
        operand: Operand,
        control: &Control,
    ) -> Result<Self> {
        other.map_or_else(
            || Ok(self.clone()),
            |other| self.followed_by(other, operand, control),
        )
    }

    fn is_scalar_for(&self, other: &Self) -> bool {
        other.ring().rank().is_some() && self.ring().rank().is_none()
    }

    /// These generators followed by those of `other`. If these are vectors and those are polynomials, each of
    /// those comes in every component. That makes a submodule over the quotient ring by `other`.
    pub fn sum(&self, other: &Self, options: &Options) -> Result<Self> {
        let operand = if other.is_scalar_for(self) {
            Operand::Relations
        } else {
            Operand::Alike
        };
        self.followed_by(other, operand, &options.control(Phase::Query)?)
    }

    fn colon(&self, other: &Self, kind: ColonKind, options: &Options) -> Result<Basis> {
        let start = Instant::now();
        let control = options.control(Phase::Basis)?;
        let (operand, ring) = match kind {
            ColonKind::Quotient | ColonKind::Saturation => (Operand::Scalars, self.ring().clone()),
            ColonKind::Annihilator => (Operand::Alike, self.ring().scalars()),
            ColonKind::Intersection => (Operand::Alike, self.ring().clone()),
        };
        let input = self.followed_by(other, operand, &control)?;
        let operation = Colon {
            setting: &setting(self.ring(), options)?,
            first: self.len(),
            kind,
        };
        Ok(Basis::of_outcome(
            &ring,
            perform(&operation, &input.list, options, &control)?,
            start,
        ))
    }

    /// The basis of the quotient. By polynomials, that is all that they multiply into this ideal or submodule. By
    /// vectors, it is the ideal of the polynomials that multiply them into this submodule.
    pub fn quotient(&self, divisor: &Self, options: &Options) -> Result<Basis> {
        let kind = if divisor.ring().rank().is_some() {
            ColonKind::Annihilator
        } else {
            ColonKind::Quotient
        };
        self.colon(divisor, kind, options)
    }

    /// The basis of all that some power of the ideal `divisor` multiplies into this ideal or submodule.
    pub fn saturation(&self, divisor: &Self, options: &Options) -> Result<Basis> {
        self.colon(divisor, ColonKind::Saturation, options)
    }

    /// The basis of the intersection with another ideal of this ring, or submodule of this free module.
    pub fn intersection(&self, other: &Self, options: &Options) -> Result<Basis> {
        self.colon(other, ColonKind::Intersection, options)
    }

    /// Whether each of the polynomials has a power in this ideal.
    pub fn radical_contains(&self, polynomials: &Self, options: &Options) -> Result<Assured<bool>> {
        self.ring().require_scalars("a radical")?;
        let control = options.control(Phase::Basis)?;
        let input = self.followed_by(polynomials, Operand::Alike, &control)?;
        let operation = RadicalMembership {
            setting: &setting(self.ring(), options)?,
            generators: self.len(),
        };
        let outcome = perform(&operation, &input.list, options, &control)?;
        Ok(Assured {
            value: outcome.list.shape().len() > 0,
            proved: outcome.is_proved,
        })
    }

    /// Generators of the vectors `s` with `Σ s_i f_i = 0`, in the quotient ring by `relations` if there are any.
    /// They are minimal if the input is homogeneous. Their free module has a component for each `f_i`, under term
    /// over position, and for homogeneous input its shifts are the degrees of the `f_i`.
    pub fn syzygies(&self, relations: Option<&Self>, options: &Options) -> Result<Assured<Self>> {
        let control = options.control(Phase::Basis)?;
        let input = self.followed_by_any(relations, Operand::Scalars, &control)?;
        let graded = setting(self.ring(), options)?.graded()?;
        let space = space_of_tags(input.shape(), self.len(), self.ring().space(), &control)?;
        let operation = Syzygies {
            setting: &graded,
            generators: self.len(),
            space: &space,
        };
        let input = super::select(&input.list, 0..input.len(), &graded.space.order, &control)?;
        let outcome = perform(&operation, &input, options, &control)?;
        Ok(Assured {
            value: Self::new(&self.ring().with_space(space), outcome.list),
            proved: outcome.is_proved,
        })
    }

    /// The basis of the kernel of the map that takes each variable of `source` to one of these polynomials. With
    /// `relations`, the map goes to the quotient ring by them, so the result is their ideal's preimage.
    pub fn kernel(
        &self,
        source: &Ring,
        relations: Option<&Self>,
        options: &Options,
    ) -> Result<Basis> {
        let start = Instant::now();
        self.ring().require_scalars("a ring map")?;
        source.require_scalars("a ring map")?;
        if !source.has_field_of(self.ring()) {
            return Err(Error::invalid("the two rings of a map need the same field"));
        }
        if source.variables().len() != self.len() {
            return Err(Error::invalid(format!(
                "the map has {} images for {} variables",
                self.len(),
                source.variables().len()
            )));
        }
        let control = options.control(Phase::Basis)?;
        let input = self.followed_by_any(relations, Operand::Alike, &control)?;
        let operation = RingMapKernel {
            source: &setting(source, options)?,
        };
        Ok(Basis::of_outcome(
            source,
            perform(&operation, &input.list, options, &control)?,
            start,
        ))
    }
}
