//! What the command was asked for: a basis, an elimination ideal or points.

use crate::arguments::Arguments;
use crate::{BAD_INPUT, BROKEN, Failure};
use f5c::{Basis, Ideal, Options, Points, Ring};
use std::io::{self, BufWriter, Write};
use std::time::Instant;

pub struct Answer {
    pub basis: Basis,
    points: Option<Points>,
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

fn write_points(points: &Points, ring: &Ring, output: impl Write) -> io::Result<()> {
    let mut output = BufWriter::new(output);
    writeln!(
        output,
        "{}\n{}",
        ring.variables().join(","),
        ring.characteristic()
    )?;
    for point in points.iter() {
        let coordinates: Vec<String> = point.map(|value| value.to_string()).collect();
        writeln!(output, "{}", coordinates.join(","))?;
    }
    output.flush()
}

impl Answer {
    /// The time limit counts from `start`.
    pub fn new(
        ideal: &Ideal,
        arguments: &Arguments,
        mut options: Options,
        start: Instant,
    ) -> Result<Self, Failure> {
        if arguments.points && ideal.ring().characteristic() == 0 {
            let message = "--points needs a prime field".into();
            return Err(Failure {
                status: BAD_INPUT,
                message,
            });
        }
        let time_left = || {
            arguments
                .timeout
                .map(|limit| limit.saturating_sub(start.elapsed()))
        };
        options.time_limit(time_left());
        let basis = match &arguments.eliminate {
            Some(names) => ideal.eliminate(&indices(names, ideal.ring())?, &options)?,
            None => ideal.groebner(&options)?,
        };
        options.time_limit(time_left());
        let points = arguments
            .points
            .then(|| basis.points(&options))
            .transpose()?;
        Ok(Self { basis, points })
    }

    pub fn write(&self, output: impl Write) -> Result<(), Failure> {
        let ideal = self.basis.ideal();
        let Some(points) = &self.points else {
            return Ok(ideal.write(output, &Options::new())?);
        };
        write_points(points, ideal.ring(), output).map_err(|cause| Failure {
            status: BROKEN,
            message: format!("writing failed: {cause}"),
        })
    }
}
