//! Monomial orders: as a caller describes them.

use super::TermOrder;
use crate::error::{Error, Result};
use std::str::FromStr;

/// A global monomial order. The first variable is the largest.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Order {
    /// Degree, then reverse lexicographic (Singular's `dp`).
    #[default]
    GrevLex,
    /// Lexicographic (`lp`).
    Lex,
    /// Degree, then lexicographic (`Dp`).
    DegLex,
    /// Weighted degree, with a positive weight per variable, then reverse lexicographic (`wp`).
    Weighted(Vec<i32>),
    /// Consecutive groups of variables, each with its size and an order that is not `Blocks`.
    Blocks(Vec<(usize, Order)>),
    /// Rows of weights, compared in turn. They must have full rank, and the first nonzero entry of every
    /// column must be positive.
    Matrix(Vec<Vec<i32>>),
}

fn numbers<T: FromStr>(list: &str) -> Result<Vec<T>> {
    let number = |item: &str| {
        item.trim()
            .parse()
            .map_err(|_| Error::invalid(format!("`{item}` is not a valid number in an order")))
    };
    list.split(',').map(number).collect()
}

fn block(text: &str) -> Result<(usize, Order)> {
    let text = text.trim();
    let (name, size) = text.split_at(text.trim_end_matches(|c: char| c.is_ascii_digit()).len());
    let order = match name {
        "" | "grevlex" => Order::GrevLex,
        "lex" => Order::Lex,
        "deglex" => Order::DegLex,
        _ => {
            return Err(Error::invalid(format!(
                "`{text}` is not a block such as 3, lex3 or deglex3"
            )));
        }
    };
    Ok((numbers(size)?[0], order))
}

/// Reads `grevlex`, `lex`, `deglex`, `weight:1,2,3`, `block:2,3`, `block:lex2,deglex3` or `matrix:1,1;0,-1`.
impl FromStr for Order {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text.split_once(':').unwrap_or((text, "")) {
            ("grevlex", "") => Ok(Self::GrevLex),
            ("lex", "") => Ok(Self::Lex),
            ("deglex", "") => Ok(Self::DegLex),
            ("weight", list) => numbers(list).map(Self::Weighted),
            ("block", list) => list
                .split(',')
                .map(block)
                .collect::<Result<_>>()
                .map(Self::Blocks),
            ("matrix", rows) => rows
                .split(';')
                .map(numbers)
                .collect::<Result<_>>()
                .map(Self::Matrix),
            _ => Err(Error::invalid(format!(
                "unknown order `{text}`: use grevlex, lex, deglex, weight:1,2,3, block:2,3 or matrix:1,1;0,-1"
            ))),
        }
    }
}

/// Takes the next piece of an order's text.
type Sink<'a> = &'a mut dyn FnMut(&str) -> Result<()>;

fn write_numbers(numbers: impl IntoIterator<Item = i32>, sink: Sink) -> Result<()> {
    for (position, number) in numbers.into_iter().enumerate() {
        if position > 0 {
            sink(",")?;
        }
        sink(&number.to_string())?;
    }
    Ok(())
}

fn write_matrix(
    rows: impl Iterator<Item = impl IntoIterator<Item = i32>>,
    sink: Sink,
) -> Result<()> {
    for (position, row) in rows.enumerate() {
        sink(if position == 0 { "matrix:" } else { ";" })?;
        write_numbers(row, sink)?;
    }
    Ok(())
}

fn write_blocks(blocks: &[(usize, Order)], sink: Sink) -> Result<()> {
    let is_named = |order: &Order| matches!(order, Order::GrevLex | Order::Lex | Order::DegLex);
    if blocks.iter().all(|(_, order)| is_named(order)) {
        for (position, (size, order)) in blocks.iter().enumerate() {
            sink(if position == 0 { "block:" } else { "," })?;
            order.write_to(sink)?;
            sink(&size.to_string())?;
        }
        return Ok(());
    }
    if let [(_, only)] = blocks {
        return only.write_to(sink);
    }
    // The syntax has no block with weights. A row for each comparison reads back as the same comparisons.
    let variables = blocks.iter().map(|(size, _)| size).sum();
    let order = TermOrder::new(&Order::Blocks(blocks.to_vec()), variables)?;
    let rows = order
        .stages
        .iter()
        .map(|stage| (0..variables).map(|variable| stage.weight_of(variable)));
    write_matrix(rows, sink)
}

impl Order {
    /// Writes text that `from_str` reads as an order that makes the same ring. It comes in pieces, because a
    /// matrix on many variables is large.
    pub(crate) fn write_to(&self, sink: Sink) -> Result<()> {
        match self {
            Self::GrevLex => sink("grevlex"),
            Self::Lex => sink("lex"),
            Self::DegLex => sink("deglex"),
            Self::Weighted(weights) => {
                sink("weight:")?;
                write_numbers(weights.iter().copied(), sink)
            }
            Self::Matrix(rows) => write_matrix(rows.iter().map(|row| row.iter().copied()), sink),
            Self::Blocks(blocks) => write_blocks(blocks, sink),
        }
    }
}
