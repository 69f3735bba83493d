//! Many rational functions of the parameters from their values, after Cuyt and Lee.
//!
//! 1. On one random line each function is reconstructed in one variable. That gives its degrees, and shows which
//!    functions share a denominator.
//! 2. Each denominator `D` is found from its restrictions `D(s + z u)` to lines through one point, scaled to 1
//!    there. The top coefficient in `z` is the top form of `D` at `u`, whatever `s` is, and so is as sparse as `D`.
//!    Once that form is known it is subtracted, and the next is on top.
//! 3. Times their denominators the functions are polynomials, and each point takes only one evaluation.

use super::sparse::{Rows, Samples, Tracks, random_point, unlucky};
use crate::control::{Buf, Control};
use crate::engine::{Dense, Univariate, matrix_product};
use crate::error::Result;
use crate::matrix::FiniteField;
use crate::poly::{ExponentVectors, List, ListBuilder, TermOrder};
use crate::random::Random;
use std::sync::OnceLock;

/// The values beyond those that determine a function on a line. They show that it is the right one.
const SPARE_POINTS: usize = 2;

type Values<'a, C> = &'a (dyn Fn(&[C]) -> Result<Buf<C>> + Sync);

/// What the functions are known by.
#[derive(Clone, Copy)]
pub(super) struct Probe<'a, C> {
    /// The values of all the functions at a point.
    pub at: Values<'a, C>,
    /// Is called between batches of points, while no other thread evaluates any.
    pub pause: &'a (dyn Fn() -> Result<()> + Sync),
}

struct Denominator {
    /// The function with the least numerator among those that have it, and that numerator's degree.
    function: usize,
    numerator_degree: usize,
    /// The monomials of each degree, up to its own.
    forms: Buf<OnceLock<ExponentVectors>>,
}

/// Functions with one denominator, whose numerators have one degree.
struct Class {
    denominator: usize,
    degree: usize,
    functions: Buf<usize>,
    monomials: OnceLock<ExponentVectors>,
}

/// What is the same about the functions at every lucky prime.
pub(super) struct Structure {
    parameters: usize,
    denominators: Buf<Denominator>,
    classes: Buf<Class>,
    /// By function, its class and its place in that.
    places: Buf<(usize, usize)>,
}

/// A polynomial in the parameters.
struct Terms<C> {
    monomials: ExponentVectors,
    values: Buf<C>,
}

/// Lines through one point, each with its values at the same nodes.
struct Pencil<'a, F: FiniteField> {
    ring: Univariate<'a, F>,
    probe: Probe<'a, F::Element>,
    centre: Buf<F::Element>,
}

/// Each denominator on a line, less so many of its terms as have been found.
struct Line<F: FiniteField> {
    direction: Buf<F::Element>,
    restrictions: Buf<(Dense<F>, usize)>,
}

/// The means to interpolate at some nodes.
struct Nodes<F: FiniteField> {
    vanishing: Dense<F>,
    lagrange: Rows<F::Element>,
}

impl<F: FiniteField> Nodes<F> {
    fn new(nodes: &[F::Element], ring: Univariate<F>) -> Result<Self> {
        Ok(Self {
            vanishing: ring.with_roots(nodes)?,
            lagrange: ring.lagrange_basis(nodes)?.ok_or_else(unlucky)?,
        })
    }

    /// One function of the rows, as the degree of its numerator and a denominator with the constant term 1.
    fn reconstruct(
        &self,
        rows: &Rows<F::Element>,
        function: usize,
        ring: Univariate<F>,
    ) -> Result<Option<(usize, Dense<F>)>> {
        let values = ring.control.collect(rows.iter().map(|row| row[function]))?;
        let mut polynomial = matrix_product(&[values], &self.lagrange, ring.field, ring.control)?;
        let Some([numerator, mut denominator]) =
            ring.reconstruct(&self.vanishing, ring.trimmed(polynomial[0].take()))?
        else {
            return Ok(None);
        };
        let constant = Some(denominator[0])
            .filter(|constant| !ring.field.is_zero(constant))
            .ok_or_else(unlucky)?;
        ring.divide_each(&mut denominator, &constant)?;
        Ok(Some((numerator.len().saturating_sub(1), denominator)))
    }
}

impl<F: FiniteField> Pencil<'_, F> {
    fn values(&self, direction: &[F::Element], nodes: &[F::Element]) -> Result<Rows<F::Element>> {
        let Univariate { field, control } = self.ring;
        control.map(nodes.iter(), |node| {
            let mut pace = control.pace();
            let mut point = control.buf();
            for (centre, direction) in self.centre.iter().zip(direction) {
                point.push(field.add(
                    centre,
                    &field.mul(node, direction, &mut pace)?,
                    &mut pace,
                )?)?;
            }
            (self.probe.at)(&point)
        })
    }

    /// A term on a line.
    fn restricted(
        &self,
        value: F::Element,
        monomial: &[u32],
        direction: &[F::Element],
    ) -> Result<Dense<F>> {
        let mut product = self.ring.copy(&[value])?;
        for ((&centre, &direction), &exponent) in self.centre.iter().zip(direction).zip(monomial) {
            for _ in 0..exponent {
                product = self.ring.product(&[centre, direction], &product)?;
            }
        }
        Ok(product)
    }
}

impl Structure {
    /// From one random line.
    pub fn survey<F: FiniteField>(
        parameters: usize,
        probe: Probe<F::Element>,
        ring: Univariate<F>,
        random: &mut Random,
    ) -> Result<Self> {
        let Univariate { field, control } = ring;
        let pencil = Pencil {
            ring,
            probe,
            centre: random_point(parameters, field, random, control)?,
        };
        let direction = random_point(parameters, field, random, control)?;
        let mut structure = Self {
            parameters,
            denominators: control.buf(),
            classes: control.buf(),
            places: control.buf(),
        };
        let mut restrictions = control.buf::<Dense<F>>();
        let mut nodes = control.buf();
        let mut rows = control.buf::<Buf<F::Element>>();
        while rows
            .first()
            .is_none_or(|row| structure.places.len() < row.len())
        {
            (probe.pause)()?;
            let further = random_point(
                1 + SPARE_POINTS.max(nodes.len() / 3),
                field,
                random,
                control,
            )?;
            rows.extend(pencil.values(&direction, &further)?.drain(..))?;
            nodes.extend_from_slice(&further)?;
            let nodes = Nodes::new(&nodes, ring)?;
            while structure.places.len() < rows[0].len()
                && let Some((degree, restriction)) =
                    nodes.reconstruct(&rows, structure.places.len(), ring)?
            {
                control
                    .pace()
                    .tick(4 * (restrictions.len() + structure.classes.len()))?;
                let denominator = restrictions
                    .iter()
                    .position(|known| known[..] == restriction[..]);
                structure.push(degree, denominator, restriction.len() - 1, control)?;
                restrictions.extend(denominator.is_none().then_some(restriction))?;
            }
        }
        Ok(structure)
    }

    /// Takes in the next function, whose denominator may be a new one.
    fn push(
        &mut self,
        degree: usize,
        denominator: Option<usize>,
        denominator_degree: usize,
        control: &Control,
    ) -> Result<()> {
        let function = self.places.len();
        let denominator = denominator.unwrap_or(self.denominators.len());
        if denominator == self.denominators.len() {
            let forms = control.collect((0..=denominator_degree).map(|_| OnceLock::new()))?;
            self.denominators.push(Denominator {
                function,
                numerator_degree: degree,
                forms,
            })?;
        } else if degree < self.denominators[denominator].numerator_degree {
            self.denominators[denominator].function = function;
            self.denominators[denominator].numerator_degree = degree;
        }
        let class = self
            .classes
            .iter()
            .position(|class| (class.denominator, class.degree) == (denominator, degree));
        let class = class.unwrap_or(self.classes.len());
        if class == self.classes.len() {
            self.classes.push(Class {
                denominator,
                degree,
                functions: control.buf(),
                monomials: OnceLock::new(),
            })?;
        }
        self.places
            .push((class, self.classes[class].functions.len()))?;
        self.classes[class].functions.push(function)
    }

    /// The places in an [interpolated](Self::interpolate) list of each function's numerator and denominator.
    pub fn fractions(&self) -> impl Iterator<Item = [usize; 2]> {
        let places = self.places.iter().enumerate();
        places.map(|(function, &(class, _))| {
            [
                self.denominators.len() + function,
                self.classes[class].denominator,
            ]
        })
    }

    fn line<F: FiniteField>(
        &self,
        direction: Buf<F::Element>,
        pencil: &Pencil<F>,
        at: &[F::Element],
        nodes: &Nodes<F>,
    ) -> Result<Line<F>> {
        let rows = pencil.values(&direction, at)?;
        let mut restrictions = pencil.ring.control.buf();
        for denominator in self.denominators.iter() {
            let found = nodes.reconstruct(&rows, denominator.function, pencil.ring)?;
            let (_, restriction) = found
                .filter(|(_, own)| own.len() == denominator.forms.len())
                .ok_or_else(unlucky)?;
            restrictions.push((restriction, 0))?;
        }
        Ok(Line {
            direction,
            restrictions,
        })
    }

    /// They are monic in lex.
    fn find_denominators<F: FiniteField>(
        &self,
        probe: Probe<F::Element>,
        ring: Univariate<F>,
        random: &mut Random,
    ) -> Result<Buf<Terms<F::Element>>> {
        let Univariate { field, control } = ring;
        let pencil = Pencil {
            ring,
            probe,
            centre: random_point(self.parameters, field, random, control)?,
        };
        let tracks = Tracks::new(self.parameters, ring, random)?;
        let needed = self
            .denominators
            .iter()
            .map(|own| own.numerator_degree + own.forms.len())
            .max();
        let at = random_point(needed.unwrap_or(0) + SPARE_POINTS, field, random, control)?;
        let nodes = Nodes::new(&at, ring)?;
        let mut lines = Samples::new(self.parameters, control)?;
        let mut all = control.buf();
        for (index, denominator) in self.denominators.iter().enumerate() {
            let mut found = Terms {
                monomials: ExponentVectors::new(self.parameters, control),
                values: control.buf(),
            };
            if denominator.forms.len() == 1 {
                found.monomials.push_one()?;
                found.values.push(field.small(1))?;
                all.push(found)?;
                continue;
            }
            for (degree, known) in denominator.forms.iter().enumerate().rev() {
                let form =
                    tracks.interpolate(
                        known,
                        degree as u32..=degree as u32,
                        &mut |track, count| {
                            (probe.pause)()?;
                            let mut rows = control.buf();
                            for line in lines.first(count, track, &tracks, |direction| {
                                self.line(direction, &pencil, &at, &nodes)
                            })? {
                                let (rest, subtracted) = &mut line.restrictions[index];
                                for (monomial, &value) in found
                                    .monomials
                                    .iter()
                                    .zip(found.values.iter())
                                    .skip(*subtracted)
                                {
                                    *rest = ring.difference(
                                        rest.take(),
                                        &pencil.restricted(value, monomial, &line.direction)?,
                                    )?;
                                }
                                *subtracted = found.values.len();
                                rows.push(control.collect([
                                    rest.get(degree).copied().unwrap_or(field.small(0)),
                                ])?)?;
                            }
                            Ok(rows)
                        },
                    )?;
                for (monomial, row) in form.monomials.iter().zip(form.coefficients.iter()) {
                    found.monomials.push(monomial)?;
                    found.values.push(row[0])?;
                }
            }
            let (_, &lead) = found
                .monomials
                .iter()
                .zip(found.values.iter())
                .max_by_key(|term| term.0)
                .ok_or_else(unlucky)?;
            ring.divide_each(&mut found.values, &lead)?;
            all.push(found)?;
        }
        Ok(all)
    }

    /// The denominators, and then the numerator of each function, in lex.
    pub fn interpolate<F: FiniteField>(
        &self,
        probe: Probe<F::Element>,
        ring: Univariate<F>,
        random: &mut Random,
    ) -> Result<List<F::Element>> {
        let Univariate { field, control } = ring;
        let denominators = self.find_denominators(probe, ring, random)?;
        let numerators_at = |point: Buf<F::Element>| {
            let mut pace = control.pace();
            let mut factors = control.filled(denominators.len(), field.small(0))?;
            for (factor, terms) in factors.iter_mut().zip(denominators.iter()) {
                for (monomial, &value) in terms.monomials.iter().zip(terms.values.iter()) {
                    *factor = field.add(
                        factor,
                        &field.times_powers(value, &point, monomial, &mut pace)?,
                        &mut pace,
                    )?;
                }
            }
            let mut values = (probe.at)(&point)?;
            for (value, [_, denominator]) in values.iter_mut().zip(self.fractions()) {
                if self.denominators[denominator].forms.len() > 1 {
                    *value = field.mul(value, &factors[denominator], &mut pace)?;
                }
            }
            Ok(values)
        };
        let tracks = Tracks::new(self.parameters, ring, random)?;
        let mut samples = Samples::new(self.parameters, control)?;
        let mut classes = control.buf();
        for class in self.classes.iter() {
            classes.push(tracks.interpolate(
                &class.monomials,
                0..=class.degree as u32,
                &mut |track, count| {
                    (probe.pause)()?;
                    let mut rows = control.buf();
                    for values in samples.first(count, track, &tracks, numerators_at)? {
                        rows.push(
                            control.collect(
                                class.functions.iter().map(|&function| values[function]),
                            )?,
                        )?;
                    }
                    Ok(rows)
                },
            )?)?;
        }
        drop(samples);

        let mut list = ListBuilder::new(field, self.parameters, control)?;
        for terms in denominators.iter() {
            for (monomial, &value) in terms.monomials.iter().zip(terms.values.iter()) {
                list.term(monomial, value)?;
            }
            list.end_polynomial()?;
        }
        for &(class, place) in self.places.iter() {
            let terms = classes[class]
                .monomials
                .iter()
                .zip(classes[class].coefficients.iter());
            control.pace().tick(4 * terms.len())?;
            for (monomial, row) in terms.filter(|(_, row)| !field.is_zero(&row[place])) {
                list.term(monomial, row[place])?;
            }
            list.end_polynomial()?;
        }
        list.finish(&TermOrder::lex(self.parameters))
    }
}
