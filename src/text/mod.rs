//! Reading and writing systems.
//!
//! ```text
//!   bytes -> encoding -> lexer -> header, parser -> expansion -> a list -> writer -> bytes
//! ```
//!
//! The parser multiplies out as it goes, within a budget (`numbers`), so that a short text cannot ask for an
//! endless expansion. Every fault of the text is given its line and column.

mod decimal;
mod encoding;
mod expansion;
mod fractions;
mod header;
mod lexer;
mod monomials;
mod numbers;
mod parser;
mod vectors;
mod writer;

pub(crate) use fractions::write_fraction;
pub(crate) use writer::{display, write_polynomial, write_system};

use crate::control::Control;
use crate::error::Result;
use crate::field::Tower;
use crate::poly::{AnyList, Order, Ring, with_field};
use encoding::Text;
use lexer::Lexer;

/// Makes the field with a root of the one polynomial of a list. Testing that takes more than this layer has.
type Adjoin = fn(&Ring, &AnyList, &Control) -> Result<Tower>;

fn read_list(ring: &Ring, lexer: Lexer, control: &Control) -> Result<AnyList> {
    Ok(with_field!(ring.field(), |field| parser::list(
        ring, field, lexer, control
    )?))
}

pub(crate) fn read_polynomials(ring: &Ring, bytes: &[u8], control: &Control) -> Result<AnyList> {
    read_list(
        ring,
        Lexer::new(Text::decode(bytes, control)?.as_str(), control),
        control,
    )
}

pub(crate) fn read_system(
    bytes: &[u8],
    order: &Order,
    adjoin: Adjoin,
    control: &Control,
) -> Result<(Ring, AnyList)> {
    let text = Text::decode(bytes, control)?;
    let mut lexer = Lexer::new(text.as_str(), control);
    let ring = header::ring(&mut lexer, order, adjoin, control)?;
    let list = read_list(&ring, lexer, control)?;
    Ok((ring, list))
}
