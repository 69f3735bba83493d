//! Monomial orders: as a caller describes them, and as a sequence of comparisons.

use crate::error::{Error, Result};
use crate::field::PrimeField;
use std::cmp::Ordering;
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

/// One comparison of an order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Stage {
    /// The larger weighted degree wins. The weights are those of the variables from `start` on.
    Weights { start: usize, weights: Vec<i32> },
    /// The larger exponent wins, or the smaller if `reversed`.
    Variable { index: usize, reversed: bool },
}

impl Stage {
    /// A variable's entry in the row of a matrix that makes this comparison.
    fn weight_of(&self, variable: usize) -> i32 {
        match *self {
            Self::Weights { start, ref weights } if variable >= start => {
                weights.get(variable - start).copied().unwrap_or(0)
            }
            Self::Variable { index, reversed } if variable == index => {
                if reversed {
                    -1
                } else {
                    1
                }
            }
            _ => 0,
        }
    }
}

pub(crate) fn weigh(start: usize, weights: &[i32], exponents: &[u32]) -> i128 {
    weights
        .iter()
        .zip(&exponents[start..])
        .map(|(&w, &e)| i128::from(i64::from(w) * i64::from(e)))
        .sum()
}

/// A checked order, in which every variable has exactly one `Variable` stage.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct TermOrder {
    pub variables: usize,
    pub stages: Vec<Stage>,
}

/// Full rank modulo a prime proves full rank. Two primes that both divide every minor are not expected.
fn has_full_rank(rows: &[Vec<i32>], columns: usize) -> bool {
    [(1 << 61) - 1, u64::MAX - 58].into_iter().any(|p| {
        let field = PrimeField { p };
        let mut pivots: Vec<Vec<(usize, u64)>> = vec![Vec::new(); columns];
        // Rows with one entry are taken first, so that the usual matrices cause no fill.
        let sparse = |row: &&Vec<i32>| row.iter().filter(|&&w| w != 0).count() == 1;
        for row in rows
            .iter()
            .filter(sparse)
            .chain(rows.iter().filter(|row| !sparse(row)))
        {
            let mut row: Vec<u64> = row
                .iter()
                .map(|&w| i128::from(w).rem_euclid(p.into()) as u64)
                .collect();
            for column in 0..columns {
                if row[column] != 0 && pivots[column].is_empty() {
                    let scale = field.negative(field.reciprocal(row[column]));
                    let nonzero = (column..columns).filter(|&c| row[c] != 0);
                    pivots[column] = nonzero.map(|c| (c, field.product(row[c], scale))).collect();
                    break;
                }
                let factor = row[column];
                for &(c, value) in pivots[column].iter().filter(|_| factor != 0) {
                    row[c] = field.sum(row[c], field.product(factor, value));
                }
            }
        }
        pivots.iter().all(|pivot| !pivot.is_empty())
    })
}

fn push_matrix(
    rows: &[Vec<i32>],
    start: usize,
    size: usize,
    stages: &mut Vec<Stage>,
) -> Result<()> {
    if rows.iter().any(|row| row.len() != size) {
        return Err(Error::invalid(format!(
            "every row of the order's matrix needs {size} entries"
        )));
    }
    if !has_full_rank(rows, size) {
        return Err(Error::invalid(
            "the order's matrix does not have full rank, so it is not a total order",
        ));
    }
    if let Some(column) =
        (0..size).find(|&c| rows.iter().map(|row| row[c]).find(|&w| w != 0) < Some(0))
    {
        let variable = start + column + 1;
        return Err(Error::invalid(format!(
            "the order is not a well-order: variable {variable} is below 1"
        )));
    }
    stages.extend(rows.iter().map(|row| Stage::Weights {
        start,
        weights: row.clone(),
    }));
    Ok(())
}

fn push_block(order: &Order, start: usize, size: usize, stages: &mut Vec<Stage>) -> Result<()> {
    let (weights, reversed) = match order {
        Order::GrevLex => (Some(vec![1; size]), true),
        Order::DegLex => (Some(vec![1; size]), false),
        Order::Lex => (None, false),
        Order::Weighted(weights) if weights.len() != size => {
            return Err(Error::invalid(format!(
                "the order has {} weights for {size} variables",
                weights.len()
            )));
        }
        Order::Weighted(weights) if weights.iter().any(|&w| w <= 0) => {
            return Err(Error::invalid(
                "the order is not a well-order: weights must be positive",
            ));
        }
        Order::Weighted(weights) => (Some(weights.clone()), true),
        Order::Matrix(rows) => return push_matrix(rows, start, size, stages),
        Order::Blocks(_) => return Err(Error::invalid("blocks of an order do not nest")),
    };
    // After the degree, the block's other variables determine the last one compared.
    let compared = size - usize::from(weights.is_some());
    stages.extend(weights.map(|weights| Stage::Weights { start, weights }));
    let index = |k| {
        if reversed {
            start + size - 1 - k
        } else {
            start + k
        }
    };
    stages.extend((0..compared).map(|k| Stage::Variable {
        index: index(k),
        reversed,
    }));
    Ok(())
}

impl TermOrder {
    pub fn new(order: &Order, variables: usize) -> Result<Self> {
        let mut stages = Vec::new();
        if let Order::Blocks(blocks) = order {
            let covered = blocks
                .iter()
                .fold(0usize, |sum, block| sum.saturating_add(block.0));
            if covered != variables || blocks.iter().any(|block| block.0 == 0) {
                let message =
                    format!("the order's blocks must be nonempty and cover {variables} variables");
                return Err(Error::invalid(message));
            }
            let mut start = 0;
            for (size, order) in blocks {
                push_block(order, start, *size, &mut stages)?;
                start += size;
            }
        } else {
            push_block(order, 0, variables, &mut stages)?;
        }
        Ok(Self::normalised(stages, variables))
    }

    /// Gives the common orders one form, whether they came by name or as a matrix.
    fn normalised(stages: impl IntoIterator<Item = Stage>, variables: usize) -> Self {
        let mut compared = vec![false; variables];
        let unlisted = (0..variables).map(|index| Stage::Variable {
            index,
            reversed: false,
        });
        let simplify = |stage| {
            let stage = match stage {
                Stage::Weights { start, weights } => {
                    let first = weights.iter().position(|&w| w != 0)?;
                    let last = weights.iter().rposition(|&w| w != 0)?;
                    if first < last {
                        return Some(Stage::Weights {
                            start: start + first,
                            weights: weights[first..=last].into(),
                        });
                    }
                    Stage::Variable {
                        index: start + first,
                        reversed: weights[first] < 0,
                    }
                }
                variable => variable,
            };
            let repeated = matches!(stage, Stage::Variable { index, .. } if std::mem::replace(&mut compared[index], true));
            (!repeated).then_some(stage)
        };
        Self {
            variables,
            stages: stages
                .into_iter()
                .chain(unlisted)
                .filter_map(simplify)
                .collect(),
        }
    }

    pub fn grevlex(variables: usize) -> Self {
        let degree = Stage::Weights {
            start: 0,
            weights: vec![1; variables],
        };
        let reversed = (1..variables).rev().map(|index| Stage::Variable {
            index,
            reversed: true,
        });
        Self::normalised(std::iter::once(degree).chain(reversed), variables)
    }

    pub fn lex(variables: usize) -> Self {
        Self::normalised([], variables)
    }

    /// Lex with one variable moved to the end.
    pub fn lex_ending_with(variables: usize, last: usize) -> Self {
        let others = (0..variables).filter(|&index| index != last);
        Self::normalised(
            others.map(|index| Stage::Variable {
                index,
                reversed: false,
            }),
            variables,
        )
    }

    /// Compares by `weights` first, and by this order on a tie. Further weights bring further variables.
    pub fn refining(&self, weights: Vec<i32>) -> Self {
        let variables = weights.len();
        let first = Stage::Weights { start: 0, weights };
        let rest = self.stages.iter().filter(|&stage| *stage != first).cloned();
        Self::normalised(std::iter::once(first.clone()).chain(rest), variables)
    }

    /// The order on one more variable, the last, under which homogenising keeps leading terms.
    pub fn homogenised(&self) -> Self {
        if *self == Self::grevlex(self.variables) {
            return Self::grevlex(self.variables + 1);
        }
        self.refining(vec![1; self.variables + 1])
    }

    /// Whether the order starts with a degree in which every variable counts.
    pub fn is_graded(&self) -> bool {
        match &self.stages[0] {
            Stage::Weights { weights, .. } => {
                weights.len() == self.variables && weights.iter().all(|&w| w > 0)
            }
            Stage::Variable { .. } => self.variables == 1,
        }
    }

    pub fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        let by = |stage: &Stage| match *stage {
            Stage::Weights { start, ref weights } => {
                weigh(start, weights, a).cmp(&weigh(start, weights, b))
            }
            Stage::Variable {
                index,
                reversed: false,
            } => a[index].cmp(&b[index]),
            Stage::Variable {
                index,
                reversed: true,
            } => b[index].cmp(&a[index]),
        };
        self.stages
            .iter()
            .map(by)
            .find(|ordering| ordering.is_ne())
            .unwrap_or(Ordering::Equal)
    }
}
