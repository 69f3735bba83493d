//! The two lines that name the variables and the characteristic, and the one that makes a free module.

use super::lexer::{Kind, Lexer};
use crate::control::Control;
use crate::error::Result;
use crate::poly::{
    MAX_RANK, MAX_SHIFT, MAX_VARIABLES, ModuleOrder, Order, Ring, check_characteristic,
};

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
    let ring = Ring::new(names(), characteristic, order)?;
    if lexer.accept_keyword("rank")? {
        return free_module(&ring, lexer, control);
    }
    Ok(ring)
}

fn count(lexer: &mut Lexer, what: &str, most: u32) -> Result<u32> {
    let token = lexer.next()?;
    let count = token.text.parse().ok().filter(|&count| count <= most);
    count.ok_or_else(|| lexer.expected(token, &format!("{what} from 0 to {most}")))
}

/// What follows `rank`, as in `rank 3 pot shifts 0,1,1`.
fn free_module(ring: &Ring, lexer: &mut Lexer, control: &Control) -> Result<Ring> {
    let mut shifts = control.filled(count(lexer, "a rank", MAX_RANK as u32)? as usize, 0)?;
    let mut order = ModuleOrder::TermOverPosition;
    while !lexer.peek()?.starts_line {
        let word = lexer.next()?;
        match word.text {
            "top" => order = ModuleOrder::TermOverPosition,
            "pot" => order = ModuleOrder::PositionOverTerm,
            "shifts" => {
                for (component, shift) in shifts.iter_mut().enumerate() {
                    if component > 0 && !lexer.accept(Kind::Comma)? {
                        return Err(lexer.error(word, "there must be a shift for each component"));
                    }
                    *shift = count(lexer, "a shift", MAX_SHIFT)?;
                }
            }
            _ => return Err(lexer.expected(word, "`top`, `pot`, `shifts` or the end of the line")),
        }
    }
    ring.free_module(&shifts, order)
}

/// The header of the canonical output.
pub(super) fn write(ring: &Ring, mut sink: impl FnMut(&str) -> Result<()>) -> Result<()> {
    for (index, name) in ring.variables().iter().enumerate() {
        sink(if index > 0 { "," } else { "" })?;
        sink(name)?;
    }
    sink(&format!("\n{}\n", ring.characteristic()))?;
    let Some((shifts, order)) = ring.shifts_and_order() else {
        return Ok(());
    };
    sink(&format!("rank {}", shifts.len()))?;
    if order == ModuleOrder::PositionOverTerm {
        sink(" pot")?;
    }
    if shifts.iter().any(|&shift| shift > 0) {
        for (index, shift) in shifts.iter().enumerate() {
            sink(&format!(
                "{}{shift}",
                if index > 0 { "," } else { " shifts " }
            ))?;
        }
    }
    sink("\n")
}
