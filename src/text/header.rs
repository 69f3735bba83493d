//! The two lines that name the variables and the characteristic.

use super::lexer::{Kind, Lexer};
use crate::control::Control;
use crate::error::Result;
use crate::poly::{MAX_VARIABLES, Order, Ring, check_characteristic};

const LAYOUT: &str = "the first line lists the variables with commas between them, and a title needs a `#` before it";

pub(super) fn ring(lexer: &mut Lexer, order: &Order, control: &Control) -> Result<Ring> {
    let first = lexer.peek()?;
    let mut names = control.buf();
    let mut copies = control.charge();
    while names.len() <= MAX_VARIABLES {
        let name = lexer.next()?;
        if name.kind != Kind::Name {
            return Err(lexer.error(
                name,
                format!("expected a variable, found {}: {LAYOUT}", name.quoted()),
            ));
        }
        copies.add(name.text.len() + 64)?;
        names.push(name.text)?;
        let comma = lexer.accept(Kind::Comma)?;
        let next = lexer.peek()?;
        if next.starts_line && !(comma && next.kind == Kind::Name) {
            break;
        }
        if !comma {
            return Err(lexer.error(
                next,
                format!("expected a comma, found {}: {LAYOUT}", next.quoted()),
            ));
        }
    }
    let names = || names.iter().copied();
    Ring::new(names(), 0, &Order::GrevLex).map_err(|error| lexer.locate(first.offset, error))?;
    let number = lexer.next()?;
    if number.kind != Kind::Number || number.text.contains('.') {
        return Err(lexer.error(
            number,
            format!(
                "expected the characteristic, a prime or 0, found {}: {LAYOUT}",
                number.quoted()
            ),
        ));
    }
    let too_large = |_| {
        lexer.error(
            number,
            format!(
                "the characteristic {} is too large: the limit is 2^64",
                number.quoted()
            ),
        )
    };
    let characteristic = number.text.parse().map_err(too_large)?;
    lexer.accept(Kind::Comma)?;
    let next = lexer.peek()?;
    if !next.starts_line {
        return Err(lexer.expected(
            next,
            "the characteristic to stand alone on its line, in plain digits",
        ));
    }
    check_characteristic(characteristic).map_err(|error| lexer.locate(number.offset, error))?;
    Ring::new(names(), characteristic, order)
}
