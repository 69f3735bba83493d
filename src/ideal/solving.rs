//! Handing a problem to the algorithm that the options name, over the list's field.

use super::Options;
use crate::control::{Buf, Control, Log};
use crate::engine::{DegreeBound, Operation, Problem};
use crate::error::{Error, Result};
use crate::field::Field;
use crate::modular::{Assurance, Domain, Request};
use crate::paper;
use crate::poly::{AnyList, Ring, TermOrder, map_list, with_list};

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
    let basis = map_list!(input, |field, input| field.basis(
        problem,
        input,
        request(options),
        &mut log,
        control
    )?);
    Ok(Solution {
        is_proved: is_proved(input, options),
        basis,
        signatures: None,
        log,
    })
}

/// The result of an operation.
pub(super) struct Outcome {
    pub list: AnyList,
    pub is_proved: bool,
    pub log: Log,
}

pub(super) fn request(options: &Options) -> Request {
    let assurance = if options.certify {
        Assurance::Proved
    } else {
        Assurance::Probable
    };
    Request {
        seed: options.seed,
        assurance,
    }
}

fn is_proved(input: &AnyList, options: &Options) -> bool {
    options.certify || with_list!(input, |field, _list| field.cardinality().is_some())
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
    let list = map_list!(input, |field, input| field.perform(
        operation,
        input,
        request(options),
        &mut log,
        control
    )?);
    Ok(Outcome {
        list,
        is_proved: is_proved(input, options),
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
    let (basis, signatures) = with_list!(input, |field, input, wrap| {
        let (basis, labels) = paper::basis(&task, input, field, &mut log, control)?;
        (
            wrap(basis),
            labels.map(|(indices, list)| (indices, wrap(list))),
        )
    });
    Ok(Solution {
        basis,
        signatures,
        is_proved: true,
        log,
    })
}
