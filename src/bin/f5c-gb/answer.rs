//! What the command was asked for: a basis, an elimination ideal or solutions.

use crate::arguments::Arguments;
use crate::{BAD_INPUT, BROKEN, Failure};
use f5c::{Basis, Ideal, Options, Points, RealSolutions, Ring, Solutions};
use std::io::{self, BufWriter, Write};
use std::time::Instant;

pub enum Answer {
    Basis(Basis),
    Points(Basis, Points),
    Solutions(Ring, Solutions),
    Real(Ring, RealSolutions),
}

/// The indices of some variables. A comma inside brackets belongs to a name, as in `x[1,2]`.
fn indices(names: &str, ring: &Ring) -> Result<Vec<usize>, Failure> {
    let mut is_inside = false;
    let separates = |character| {
        is_inside =
            matches!(character, '(' | '[') || (is_inside && !matches!(character, ')' | ']'));
        character == ',' && !is_inside
    };
    let index = |name: &str| {
        let index = ring
            .variables()
            .iter()
            .position(|variable| variable == name);
        index.ok_or_else(|| Failure {
            status: BAD_INPUT,
            message: format!("--eliminate: the system has no variable `{name}`"),
        })
    };
    names.split(separates).map(str::trim).map(index).collect()
}

fn write_points(points: &Points, output: &mut dyn Write) -> io::Result<()> {
    for point in points.iter() {
        let coordinates: Vec<String> = point.map(|value| value.to_string()).collect();
        writeln!(output, "{}", coordinates.join(","))?;
    }
    Ok(())
}

fn write_solutions(solutions: &Solutions, ring: &Ring, output: &mut dyn Write) -> io::Result<()> {
    for part in solutions.parts() {
        writeln!(output, "multiplicity: {}", part.multiplicity())?;
        let variables = ring.variables().iter().map(String::as_str);
        let labels = ["separator", "eliminant", "denominator"]
            .into_iter()
            .chain(variables);
        let polynomials = part
            .separator()
            .polynomials()
            .chain(part.polynomials().polynomials());
        for (label, polynomial) in labels.zip(polynomials) {
            writeln!(output, "{label}: {polynomial}")?;
        }
    }
    Ok(())
}

fn write_boxes(solutions: &RealSolutions, output: &mut dyn Write) -> io::Result<()> {
    for solution in solutions.iter() {
        let sides: Vec<String> = solution
            .intervals()
            .map(|[low, high]| format!("[{low},{high}]"))
            .collect();
        writeln!(output, "{} {}", sides.join(","), solution.multiplicity())?;
    }
    Ok(())
}

/// That of the canonical output, which for no polynomials is followed only by a `0`.
fn header(ring: &Ring) -> Result<Vec<u8>, Failure> {
    let mut text = Vec::new();
    Ideal::parse(ring, "", &Options::new())?.write(&mut text, &Options::new())?;
    text.truncate(text.len() - "0\n".len());
    Ok(text)
}

fn write_with_header(
    ring: &Ring,
    output: impl Write,
    body: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Failure> {
    let mut output = BufWriter::new(output);
    output
        .write_all(&header(ring)?)
        .and_then(|()| body(&mut output))
        .and_then(|()| output.flush())
        .map_err(|cause| Failure {
            status: BROKEN,
            message: format!("writing failed: {cause}"),
        })
}

impl Answer {
    /// The time limit counts from `start`.
    pub fn new(
        ideal: &Ideal,
        arguments: &Arguments,
        mut options: Options,
        start: Instant,
    ) -> Result<Self, Failure> {
        let ring = ideal.ring().clone();
        let is_infinite = ring.characteristic() == 0;
        if arguments.points && is_infinite {
            return Err(Failure {
                status: BAD_INPUT,
                message: "--points needs a prime field or its finite extension".into(),
            });
        }
        let mut in_time_left = || {
            options
                .time_limit(
                    arguments
                        .timeout
                        .map(|limit| limit.saturating_sub(start.elapsed())),
                )
                .clone()
        };
        if arguments.solve || arguments.real.is_some() {
            let solutions = ideal.solve(&in_time_left())?;
            return Ok(match arguments.real {
                Some(bits) => Self::Real(ring, solutions.real(bits, &in_time_left())?),
                None => Self::Solutions(ring, solutions),
            });
        }
        let basis = match (&arguments.eliminate, &arguments.from) {
            (Some(names), _) => ideal.eliminate(&indices(names, &ring)?, &in_time_left())?,
            (_, Some(_)) => ideal
                .assume_groebner(&in_time_left())?
                .convert(&arguments.order, &in_time_left())?,
            _ => ideal.groebner(&in_time_left())?,
        };
        if !arguments.points {
            return Ok(Self::Basis(basis));
        }
        let points = basis.points(&in_time_left())?;
        Ok(Self::Points(basis, points))
    }

    pub fn basis(&self) -> Option<&Basis> {
        match self {
            Self::Basis(basis) | Self::Points(basis, _) => Some(basis),
            Self::Solutions(..) | Self::Real(..) => None,
        }
    }

    pub fn write(&self, output: impl Write) -> Result<(), Failure> {
        match self {
            Self::Basis(basis) => Ok(basis.ideal().write(output, &Options::new())?),
            Self::Points(basis, points) => {
                write_with_header(basis.ideal().ring(), output, |output| {
                    write_points(points, output)
                })
            }
            Self::Solutions(ring, solutions) => write_with_header(ring, output, |output| {
                write_solutions(solutions, ring, output)
            }),
            Self::Real(ring, solutions) => {
                write_with_header(ring, output, |output| write_boxes(solutions, output))
            }
        }
    }
}
