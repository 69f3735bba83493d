//! Handing a problem to the algorithm that the options name, over the list's field.

use super::Options;
use crate::control::{Buf, Control, Log};
use crate::engine::{self, DegreeBound, Operation, Problem};
use crate::error::{Error, Result};
use crate::field::Rationals;
use crate::modular::{self, Assurance};
use crate::paper;
use crate::poly::{AnyList, Ring, TermOrder};

pub(super) struct Solution {
    pub basis: AnyList,
    /// The indices and the monomials of the signatures of a raw basis.
    pub signatures: Option<(Buf<u32>, AnyList)>,
    pub is_proved: bool,
    pub log: Log,
}

/// The whole basis in a ring, as far as the options ask for it.
pub(super) fn problem(ring: &Ring, options: &Options) -> Problem {
    let offset = ring.space().degree_offset();
    Problem {
        algorithm: options.algorithm,
        bound: DegreeBound(
            options
                .max_degree
                .map(|degree| degree.saturating_add(offset)),
        ),
        ..Problem::new(ring.order().clone())
    }
}

/// The terms of the input are in the problem's order.
pub(super) fn solve(
    input: &AnyList,
    problem: &Problem,
    options: &Options,
    control: &Control,
) -> Result<Solution> {
    if options.max_degree.is_some() && !input.shape().is_homogeneous(control)? {
        return Err(Error::invalid(
            "a degree bound needs homogeneous generators",
        ));
    }
    if options.algorithm.is_paper() && problem.order.slots.is_some() {
        return Err(Error::invalid(
            "the paper's variants need polynomials, not vectors",
        ));
    }
    if options.algorithm.is_paper() {
        return as_printed(input, &problem.order, options, control);
    }
    if options.raw {
        return Err(Error::invalid(
            "only paper-f5, paper-f5r and paper-f5c give a raw basis",
        ));
    }
    let mut log = Log::new(control);
    let (basis, is_proved) = match input {
        &AnyList::Prime(field, ref input) => {
            let basis = engine::perform(problem, input, field, &mut log, control)?;
            (AnyList::Prime(field, basis), true)
        }
        AnyList::Rational(input) => {
            let basis = modular::basis(
                problem,
                input,
                options.seed,
                assurance(options),
                &mut log,
                control,
            )?;
            (AnyList::Rational(basis), options.certify)
        }
    };
    Ok(Solution {
        basis,
        signatures: None,
        is_proved,
        log,
    })
}

/// The result of an operation.
pub(super) struct Outcome {
    pub list: AnyList,
    pub is_proved: bool,
    pub log: Log,
}

fn assurance(options: &Options) -> Assurance {
    if options.certify {
        Assurance::Proved
    } else {
        Assurance::Probable
    }
}

pub(super) fn perform(
    operation: &impl Operation,
    input: &AnyList,
    options: &Options,
    control: &Control,
) -> Result<Outcome> {
    if options.algorithm.is_paper() || options.raw {
        return Err(Error::invalid(
            "the paper's variants, and raw results, are only for bases",
        ));
    }
    let mut log = Log::new(control);
    let (list, is_proved) = match input {
        &AnyList::Prime(field, ref input) => (
            AnyList::Prime(
                field,
                engine::perform(operation, input, field, &mut log, control)?,
            ),
            true,
        ),
        AnyList::Rational(input) => (
            AnyList::Rational(modular::perform(
                operation,
                input,
                options.seed,
                assurance(options),
                &mut log,
                control,
            )?),
            options.certify,
        ),
    };
    Ok(Outcome {
        list,
        is_proved,
        log,
    })
}

/// By one of the paper's algorithms.
fn as_printed(
    input: &AnyList,
    order: &TermOrder,
    options: &Options,
    control: &Control,
) -> Result<Solution> {
    let task = paper::Task {
        order,
        variant: options.algorithm,
        raw: options.raw,
        max_degree: options.max_degree,
    };
    let mut log = Log::new(control);
    let (basis, signatures) = match input {
        &AnyList::Prime(field, ref input) => {
            let (basis, labels) = paper::basis(&task, input, field, &mut log, control)?;
            let labels = labels.map(|(indices, list)| (indices, AnyList::Prime(field, list)));
            (AnyList::Prime(field, basis), labels)
        }
        AnyList::Rational(input) => {
            let (basis, labels) = paper::basis(&task, input, Rationals, &mut log, control)?;
            let labels = labels.map(|(indices, list)| (indices, AnyList::Rational(list)));
            (AnyList::Rational(basis), labels)
        }
    };
    Ok(Solution {
        basis,
        signatures,
        is_proved: true,
        log,
    })
}
