//! Monomial orders
//!
//! The first variable is the largest. An order is checked against the variables when a ring is made from it,
//! and one that is not a well-order is refused then.

use super::error::{f5c_error, f5c_status};
use super::guard::{guard, guard_with_room, require_room};
use super::heap_text::HeapText;
use super::options::{f5c_options, settings};
use super::pointer::{array, hand_over, required, string};
use super::ring::BYTES_PER_VARIABLE;
use crate::poly::MAX_VARIABLES;
use crate::{Error, Order, Phase, Result};
use std::ffi::c_char;
use std::mem::MaybeUninit;

/// The order within one block of variables.
pub type f5c_block = i32;

/// Degree, then reverse lexicographic (Singular's dp). It takes no weights.
pub const F5C_BLOCK_GREVLEX: f5c_block = 0;
/// Lexicographic (lp). It takes no weights.
pub const F5C_BLOCK_LEX: f5c_block = 1;
/// Degree, then lexicographic (Dp). It takes no weights.
pub const F5C_BLOCK_DEGLEX: f5c_block = 2;
/// Weighted degree, then reverse lexicographic (wp). It takes a positive weight per variable.
pub const F5C_BLOCK_WEIGHTED: f5c_block = 3;
/// Rows of weights, compared in turn (M). It takes the rows one after another, and there may be more rows
/// than variables. They must have full rank, and the first nonzero entry of every column must be positive.
pub const F5C_BLOCK_MATRIX: f5c_block = 4;

/// The description of a global monomial order. Wherever one is read, NULL stands for grevlex.
pub struct f5c_order(Order);

impl f5c_order {
    pub(super) fn copy_of(order: &Order) -> Result<Self> {
        require_room(numbers_in(order).saturating_mul(BYTES_PER_NUMBER))?;
        Ok(Self(order.clone()))
    }
}

/// What checking an order allocates at most, for each number that describes it.
const BYTES_PER_NUMBER: usize = 64;

fn numbers_in(order: &Order) -> usize {
    match order {
        Order::Weighted(weights) => weights.len(),
        Order::Matrix(rows) => rows.iter().map(|row| row.len() + 2).sum(),
        Order::Blocks(blocks) => blocks.iter().map(|block| 2 + numbers_in(&block.1)).sum(),
        _ => 0,
    }
}

/// The order that a handle describes, once there is room to check it.
pub(super) fn described(order: Option<&f5c_order>) -> Result<&Order> {
    match order.map(|order| &order.0) {
        None => Ok(&Order::GrevLex),
        Some(Order::Blocks(blocks)) if blocks.is_empty() => Ok(&Order::GrevLex),
        Some(order) => {
            require_room(numbers_in(order).saturating_mul(BYTES_PER_NUMBER))?;
            Ok(order)
        }
    }
}

/// Writing blocks as a matrix checks them as a ring would, but there is no ring to bound their sizes.
fn require_room_for_blocks(order: &Order) -> Result<()> {
    let Order::Blocks(blocks) = order else {
        return Ok(());
    };
    let variables = blocks
        .iter()
        .fold(0usize, |sum, block| sum.saturating_add(block.0));
    if variables > MAX_VARIABLES {
        return Err(Error::invalid(format!(
            "blocks cover at most {MAX_VARIABLES} variables"
        )));
    }
    require_room(variables * BYTES_PER_VARIABLE + numbers_in(order) * BYTES_PER_NUMBER)
}

fn block_of(kind: f5c_block, variables: usize, weights: &[i32]) -> Result<Order> {
    match kind {
        F5C_BLOCK_GREVLEX | F5C_BLOCK_LEX | F5C_BLOCK_DEGLEX if !weights.is_empty() => Err(
            Error::invalid("a grevlex, lex or deglex block takes no weights"),
        ),
        F5C_BLOCK_GREVLEX => Ok(Order::GrevLex),
        F5C_BLOCK_LEX => Ok(Order::Lex),
        F5C_BLOCK_DEGLEX => Ok(Order::DegLex),
        F5C_BLOCK_WEIGHTED if weights.len() == variables => Ok(Order::Weighted(weights.to_vec())),
        F5C_BLOCK_WEIGHTED => Err(Error::invalid(
            "a weighted block takes one weight per variable",
        )),
        F5C_BLOCK_MATRIX if !weights.is_empty() && weights.len().is_multiple_of(variables) => Ok(
            Order::Matrix(weights.chunks(variables).map(<[i32]>::to_vec).collect()),
        ),
        F5C_BLOCK_MATRIX => Err(Error::invalid(
            "a matrix block takes whole rows, of one weight per variable",
        )),
        _ => Err(Error::invalid("`kind` is not an F5C_BLOCK constant")),
    }
}

/// Makes an order with no blocks yet, which stands for grevlex. The caller frees it with `f5c_order_free`.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_order_new(
    out: Option<&mut MaybeUninit<Box<f5c_order>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard(error, || {
        hand_over(required!(out), f5c_order(Order::Blocks(Vec::new())))
    })
}

/// Appends a block of the next `variable_count` variables to an order from `f5c_order_new`. Earlier blocks
/// are compared first, and together the blocks must cover the ring's variables. The weights are copied. No
/// other thread may be using the order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn f5c_order_add_block(
    order: Option<&mut f5c_order>,
    kind: f5c_block,
    variable_count: u64,
    weights: *const i32,
    weight_count: u64,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        let Order::Blocks(blocks) = &mut required!(order).0 else {
            return Err(Error::invalid(
                "this order covers all variables already, so it takes no block",
            ));
        };
        if !(1..=MAX_VARIABLES as u64).contains(&variable_count) || blocks.len() >= MAX_VARIABLES {
            return Err(Error::invalid(format!(
                "blocks are nonempty and cover at most {MAX_VARIABLES} variables"
            )));
        }
        // SAFETY: the caller passes `weight_count` weights.
        let weights = unsafe { array(weights, weight_count, "weights") }?;
        require_room((weights.len() + blocks.len()).saturating_mul(BYTES_PER_NUMBER))?;
        blocks.push((
            variable_count as usize,
            block_of(kind, variable_count as usize, weights)?,
        ));
        Ok(())
    })
}

/// Reads "grevlex", "lex", "deglex", "weight:1,2,3", "block:2,3", "block:lex2,deglex3" or "matrix:1,1;0,-1"
/// from a NUL-terminated string. The caller frees the order with `f5c_order_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn f5c_order_parse(
    text: *const c_char,
    out: Option<&mut MaybeUninit<Box<f5c_order>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        // SAFETY: the caller passes a C string.
        let text = unsafe { string(text, "`text`") }?;
        require_room(text.len().saturating_mul(BYTES_PER_NUMBER))?;
        hand_over(required!(out), f5c_order(text.parse()?))
    })
}

/// Gives NUL-terminated text that `f5c_order_parse` reads as an order that makes the same ring.
///
/// The syntax has no weighted or matrix block, so an order with one among several blocks is written as one
/// matrix, and is an error if no ring could have it. `length`, which may be NULL, gets the number of bytes
/// before the NUL. The caller frees the text with `f5c_text_free`.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_order_to_text(
    order: Option<&f5c_order>,
    options: Option<&f5c_options>,
    out: Option<&mut MaybeUninit<*mut c_char>>,
    length: Option<&mut MaybeUninit<u64>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        let out = required!(out);
        let order = described(order)?;
        require_room_for_blocks(order)?;
        let control = settings(options).control(Phase::Writing)?;
        let mut pace = control.pace();
        let mut text = HeapText::new(&control);
        order.write_to(&mut |piece| {
            pace.tick(32)?;
            text.append(piece.as_bytes())
        })?;
        text.hand_over(out, length)
    })
}

/// Releases an order. No other thread may be using it.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_order_free(order: Option<Box<f5c_order>>) {
    drop(order);
}
