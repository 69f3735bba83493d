//! Lists of polynomials: making them, looking at them, and printing them.

use super::fields::rooted;
use super::{Coefficient, Options};
use crate::control::{Control, Pace, Phase};
use crate::error::{Error, ErrorKind, Result};
use crate::field::{Field, Rationals};
use crate::poly::{AnyList, GroundField, List, Order, Ring, Shape, VectorBuilder};
use crate::text;
use num_rational::BigRational;
use std::borrow::Cow;
use std::sync::Arc;
use std::{fmt, io};

/// A list of polynomials of one ring, usually the generators of an ideal, or of vectors of one free module. It
/// never changes, and clones are cheap. Zero and repeated polynomials keep their places.
#[derive(Clone)]
pub struct Ideal {
    ring: Ring,
    pub(super) list: Arc<AnyList>,
}

/// One polynomial of an [`Ideal`]. It displays as in the canonical output.
#[derive(Clone, Copy)]
pub struct Polynomial<'a> {
    ideal: &'a Ideal,
    index: usize,
}

fn build<'a, F: Field, E: AsRef<[u32]>>(
    (ring, field): (&Ring, F),
    polynomials: impl IntoIterator<Item = impl IntoIterator<Item = (usize, E, Coefficient<'a>)>>,
    convert: impl Fn(Coefficient<'a>, &mut Pace) -> Result<F::Element>,
    control: &Control,
) -> Result<List<F::Element>> {
    let mut pace = control.pace();

    let mut builder = VectorBuilder::new(ring.space(), field, control)?;
    for terms in polynomials {
        for (component, exponents, coefficient) in terms {
            ring.require_term(component, exponents.as_ref())?;
            builder.term(
                exponents.as_ref().iter().copied(),
                component,
                convert(coefficient, &mut pace)?,
            )?;
        }
        builder.end_vector()?;
    }
    builder.finish()
}

impl Ideal {
    pub(super) fn new(ring: &Ring, list: AnyList) -> Self {
        Self {
            ring: ring.clone(),
            list: Arc::new(list),
        }
    }

    /// Makes polynomials from their terms, each an exponent per variable and a coefficient. The terms may be
    /// unsorted, repeated or zero.
    pub fn from_terms<'a, E: AsRef<[u32]>>(
        ring: &Ring,
        polynomials: impl IntoIterator<Item = impl IntoIterator<Item = (E, Coefficient<'a>)>>,
        options: &Options,
    ) -> Result<Self> {
        if ring.rank().is_some() {
            return Err(Error::invalid(
                "the terms of vectors need their components: use from_vector_terms",
            ));
        }
        let in_first = |(exponents, coefficient)| (0, exponents, coefficient);
        Self::from_vector_terms(
            ring,
            polynomials
                .into_iter()
                .map(|terms| terms.into_iter().map(in_first)),
            options,
        )
    }

    /// [`Self::from_terms`] for a free module. Each term starts with the index of its component, from 0.
    pub fn from_vector_terms<'a, E: AsRef<[u32]>>(
        ring: &Ring,
        polynomials: impl IntoIterator<Item = impl IntoIterator<Item = (usize, E, Coefficient<'a>)>>,
        options: &Options,
    ) -> Result<Self> {
        let control = options.control(Phase::Reading)?;
        let list = match ring.field() {
            &GroundField::Prime(field) => {
                let residue = |value: Coefficient, pace: &mut Pace| value.into_residue(field, pace);
                AnyList::Prime(field, build((ring, field), polynomials, residue, &control)?)
            }
            GroundField::Rationals => AnyList::Rational(build(
                (ring, Rationals),
                polynomials,
                Coefficient::into_rational,
                &control,
            )?),
            GroundField::Tower(tower) => {
                let fraction =
                    |value: Coefficient, pace: &mut Pace| value.into_fraction(tower, pace);
                AnyList::Tower(
                    tower.clone(),
                    build((ring, &**tower), polynomials, fraction, &control)?,
                )
            }
        };
        Ok(Self::new(ring, list))
    }

    /// Reads polynomials separated by commas, or in a free module vectors like `[x, 0, y-1]`.
    pub fn parse(ring: &Ring, text: impl AsRef<[u8]>, options: &Options) -> Result<Self> {
        Ok(Self::new(
            ring,
            text::read_polynomials(ring, text.as_ref(), &options.control(Phase::Reading)?)?,
        ))
    }

    /// Reads a system: a line of variables, a line with the characteristic, and the polynomials.
    pub fn parse_system(text: impl AsRef<[u8]>, order: &Order, options: &Options) -> Result<Self> {
        let (ring, list) = text::read_system(
            text.as_ref(),
            order,
            rooted,
            &options.control(Phase::Reading)?,
        )?;
        Ok(Self::new(&ring, list))
    }

    /// Writes the system in the canonical form, which [`Self::parse_system`] reads back.
    pub fn write(&self, mut writer: impl io::Write, options: &Options) -> Result<()> {
        let mut sink = |bytes: &[u8]| {
            writer.write_all(bytes).map_err(|cause| match cause.kind() {
                io::ErrorKind::OutOfMemory => Error::new(ErrorKind::OutOfMemory, "out of memory"),
                _ => Error::new(ErrorKind::Io, cause.to_string()),
            })
        };
        self.write_to(&mut sink, &options.control(Phase::Writing)?)
    }

    /// [`Self::write`] for a sink whose own memory counts against the call's limit.
    pub(crate) fn write_to(
        &self,
        sink: &mut dyn FnMut(&[u8]) -> Result<()>,
        control: &Control,
    ) -> Result<()> {
        text::write_system(&self.ring, &self.list, sink, control)
    }

    /// The ring of the polynomials.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The number of polynomials.
    pub fn len(&self) -> usize {
        self.shape().len()
    }

    /// Whether there is no polynomial at all.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The polynomial at `index`, counted from 0.
    pub fn get(&self, index: usize) -> Option<Polynomial<'_>> {
        (index < self.len()).then_some(Polynomial { ideal: self, index })
    }

    /// The polynomials, in order.
    pub fn polynomials(&self) -> impl ExactSizeIterator<Item = Polynomial<'_>> {
        (0..self.len()).map(|index| Polynomial { ideal: self, index })
    }

    pub(super) fn rational_list(&self) -> Result<&List<BigRational>> {
        match &*self.list {
            AnyList::Rational(list) => Ok(list),
            _ => Err(Error::invalid("this needs an ideal over the rationals")),
        }
    }

    pub(super) fn shape(&self) -> &Shape {
        self.list.shape()
    }
}

impl<'a> Polynomial<'a> {
    /// The nonzero terms, from the largest down, as exponents and coefficient.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&'a [u32], Coefficient<'a>)> + use<'a> {
        let list = &*self.ideal.list;
        let shape = self.ideal.shape();
        let variables = self.ideal.ring.variables().len();
        shape.range(self.index).map(move |term| {
            let coefficient = match list {
                AnyList::Prime(_, list) => list.coefficients[term].into(),
                AnyList::Tower(tower, list) => {
                    Coefficient::of_fraction(tower, &list.coefficients[term])
                }
                AnyList::Rational(list) => {
                    Coefficient::of_rational(Cow::Borrowed(&list.coefficients[term]))
                }
            };
            (&shape.exponents(term)[..variables], coefficient)
        })
    }

    /// The index of each term's component, from 0, in the sequence of [`Self::terms`]. All are 0 for a polynomial.
    pub fn components(&self) -> impl ExactSizeIterator<Item = usize> + use<'a> {
        let shape = self.ideal.shape();
        let space = self.ideal.ring.space();
        shape
            .range(self.index)
            .map(|term| space.component(shape.exponents(term)))
    }

    /// Whether there are no terms.
    pub fn is_zero(&self) -> bool {
        self.terms().len() == 0
    }
}

impl fmt::Display for Polynomial<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Ideal { ring, list } = self.ideal;
        text::display(f, |sink, control| {
            text::write_polynomial(ring, list, self.index, sink, control)
        })
    }
}

impl fmt::Debug for Polynomial<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Debug for Ideal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.polynomials()).finish()
    }
}
