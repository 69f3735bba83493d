//! Monomial orders as a sequence of comparisons.

use super::{ModuleOrder, Order, Slots};
use crate::error::{Error, Result};
use crate::field::PrimeField;
use std::cmp::Ordering;

/// With a heavier variable, the blocks of a module are a comparison of their own, and the order has no degree.
const HEAVIEST_FOR_BLOCKS: i32 = 1 << 16;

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
    pub(super) fn weight_of(&self, variable: usize) -> i32 {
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
    /// Only for the monomials of a free module.
    pub slots: Option<Slots>,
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
            slots: None,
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
        Self {
            slots: self.slots,
            ..Self::normalised(std::iter::once(first.clone()).chain(rest), variables)
        }
    }

    /// The order on one more variable, the last, under which homogenising keeps leading terms.
    pub fn homogenised(&self) -> Self {
        if *self == self.grevlex_like() {
            return self.grevlex_on(self.variables + 1);
        }
        self.refining(vec![1; self.variables + 1])
    }

    /// Grevlex on the same monomials, and for a module then the position.
    pub fn grevlex_like(&self) -> Self {
        self.grevlex_on(self.variables)
    }

    fn grevlex_on(&self, variables: usize) -> Self {
        let Some(slots) = self.slots else {
            return Self::grevlex(variables);
        };
        let is_slot = |stage: &Stage| matches!(stage, Stage::Variable { index, .. } if (slots.position..=slots.block()).contains(index));
        let stages = Self::grevlex(variables)
            .stages
            .into_iter()
            .filter(|stage| !is_slot(stage));
        Self {
            slots: self.slots,
            ..Self::normalised(stages, variables)
        }
    }

    /// The weights of the degree that a graded order starts with, and its further stages.
    fn split_degree(&self) -> Option<(Vec<i32>, &[Stage])> {
        match &self.stages[0] {
            _ if !self.is_graded() => None,
            Stage::Weights { weights, .. } => Some((weights.clone(), &self.stages[1..])),
            Stage::Variable { .. } => Some((vec![1], &self.stages)),
        }
    }

    /// A graded order on one more variable, the last, of degree 1. The other monomials compare as before.
    pub fn with_further_variable(&self) -> Self {
        let (mut weights, rest) = self.split_degree().expect("the order is graded");
        weights.push(1);
        let first = [
            Stage::Weights { start: 0, weights },
            Stage::Variable {
                index: self.variables,
                reversed: true,
            },
        ];
        Self::normalised(
            first.into_iter().chain(rest.iter().cloned()),
            self.variables + 1,
        )
    }

    /// The order on the monomials of a free module, with or without an upper block.
    pub fn on_module(&self, order: ModuleOrder, has_blocks: bool) -> Self {
        let mut slots = Slots {
            position: self.variables,
            block_exponent: has_blocks.into(),
        };
        let by = |index| Stage::Variable {
            index,
            reversed: false,
        };
        let mut stages = Vec::from_iter(has_blocks.then(|| by(slots.block())));
        match (order, self.split_degree()) {
            (ModuleOrder::TermOverPosition, Some((mut weights, rest))) => {
                // The upper block outweighs every degree that a monomial can have, and yet the order is graded.
                let heaviest = weights.iter().copied().max().unwrap_or(1);
                let is_weighed = has_blocks && heaviest <= HEAVIEST_FOR_BLOCKS;
                slots.block_exponent *= if is_weighed { heaviest as u32 } else { 1 };
                weights.extend([1, 1, 1, if is_weighed { i32::MAX } else { 1 }]);
                stages.insert(
                    usize::from(has_blocks && !is_weighed),
                    Stage::Weights { start: 0, weights },
                );
                stages.extend_from_slice(rest);
            }
            (ModuleOrder::TermOverPosition, None) => stages.extend_from_slice(&self.stages),
            (ModuleOrder::PositionOverTerm, _) => {
                stages.push(by(slots.position));
                stages.extend_from_slice(&self.stages);
            }
        }
        // The position is the first of the variables that are left, so it breaks the ties.
        Self {
            slots: Some(slots),
            ..Self::normalised(stages, self.variables + Slots::COUNT)
        }
    }

    /// The order on further variables that compares the old ones first.
    pub fn followed_by_grevlex(&self, further: usize) -> Self {
        let mut stages = self.stages.clone();
        push_block(&Order::GrevLex, self.variables, further, &mut stages)
            .expect("grevlex is an order");
        Self {
            slots: self.slots,
            ..Self::normalised(stages, self.variables + further)
        }
    }

    pub fn has_blocks(&self) -> bool {
        self.slots.is_some_and(|slots| slots.block_exponent > 0)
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
