//! The two lines that name the variables and the characteristic, and those that bring parameters, a root or a
//! free module.

use super::decimal::Decimals;
use super::fractions::push_polynomial;
use super::lexer::{Kind, Lexer};
use super::{Adjoin, read_list};
use crate::control::{Buf, Control};
use crate::error::Result;
use crate::poly::{GroundField, MAX_RANK, MAX_SHIFT, MAX_VARIABLES, ModuleOrder, Order, Ring};

/// No characteristic within the limit is as long, so a longer one is not converted.
const MOST_DIGITS: usize = 400;
const LAYOUT: &str = "the first line lists the variables with commas between them, and a title needs a `#` before it";

pub(super) fn ring<'a>(
    lexer: &mut Lexer<'a>,
    order: &Order,
    adjoin: Adjoin,
    control: &'a Control,
) -> Result<Ring> {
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
    lexer.accept(Kind::Comma)?;
    let next = lexer.peek()?;
    if !next.starts_line {
        return Err(lexer.expected(
            next,
            "the characteristic to stand alone on its line, in plain digits",
        ));
    }
    let digits =
        Some(number.text.trim_start_matches('0')).filter(|digits| digits.len() < MOST_DIGITS);
    let mut field = digits
        .ok_or_else(GroundField::too_large)
        .and_then(|digits| GroundField::of_characteristic(digits.parse().unwrap_or_default()))
        .map_err(|error| lexer.locate(number.offset, error))?;
    if lexer.accept_keyword("parameters")? {
        field = with_parameters(field, lexer, adjoin, control)?;
        Ring::over_field(names(), field.clone(), &Order::GrevLex)
            .map_err(|error| lexer.locate(first.offset, error))?;
    }
    let ring = Ring::over_field(names(), field, order)?;
    if lexer.accept_keyword("rank")? {
        return free_module(&ring, lexer, control);
    }
    Ok(ring)
}

/// What follows `parameters`: their names, and then perhaps a line like `minpoly a^2-2`.
fn with_parameters<'a>(
    base: GroundField,
    lexer: &mut Lexer<'a>,
    adjoin: Adjoin,
    control: &'a Control,
) -> Result<GroundField> {
    let first = lexer.peek()?;
    let mut names = control.buf();
    while names.is_empty() || lexer.accept(Kind::Comma)? {
        let name = lexer.next()?;
        if name.kind != Kind::Name {
            return Err(lexer.expected(name, "the name of a parameter"));
        }
        names.push(name.text)?;
    }
    let next = lexer.peek()?;
    if !next.starts_line {
        return Err(lexer.expected(next, "a comma or the end of the line"));
    }
    let ring = Ring::over_field(names.iter().copied(), base, &Order::Lex)
        .map_err(|error| lexer.locate(first.offset, error))?;
    if next.text != "minpoly" {
        return Ok(ring.tower_of_variables()?.into());
    }
    lexer.next()?;
    let list = read_list(&ring, lexer.take_rest_of_line(control), control)?;
    adjoin(&ring, &list, control)
        .map(GroundField::from)
        .map_err(|error| lexer.locate(next.offset, error))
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
pub(super) fn text(ring: &Ring, control: &Control) -> Result<Buf<u8>> {
    let mut out = control.buf();
    let mut push_list = |before: &str, items: &mut dyn Iterator<Item = String>| {
        items.enumerate().try_for_each(|(index, item)| {
            out.extend(
                if index > 0 { "," } else { before }
                    .bytes()
                    .chain(item.bytes()),
            )
        })
    };
    push_list("", &mut ring.variables().iter().cloned())?;
    push_list(
        "\n",
        &mut [ring.field().characteristic().to_string()].into_iter(),
    )?;
    push_list(
        "\nparameters ",
        &mut ring.field().parameters().iter().cloned(),
    )?;
    if let Some(tower) = ring.field().tower()
        && let Some(minimal) = &tower.minimal_polynomial
    {
        out.extend_from_slice(b"\nminpoly ")?;
        push_polynomial(minimal, tower, &mut Decimals::new(control), &mut out)?;
    }
    if let Some((shifts, order)) = ring.shifts_and_order() {
        out.extend(format!("\nrank {}", shifts.len()).bytes())?;
        if order == ModuleOrder::PositionOverTerm {
            out.extend_from_slice(b" pot")?;
        }
        if shifts.iter().any(|&shift| shift > 0) {
            for (index, shift) in shifts.iter().enumerate() {
                out.extend(format!("{}{shift}", if index > 0 { "," } else { " shifts " }).bytes())?;
            }
        }
    }
    out.push(b'\n')?;
    Ok(out)
}
