//! Lists of polynomials as people write them. Brackets go on a stack of their own, not the thread's.

use super::expansion::{Expansion, Sum, Term};
use super::lexer::{Kind, Lexer, SUPERSCRIPTS, Token};
use super::monomials::Power;
use super::vectors::from_entries;
use crate::control::{Buf, Control};
use crate::error::{Error, Result};
use crate::field::Field;
use crate::poly::{List, MAX_DEGREE, Ring};
use std::collections::HashMap;

const MAX_NESTING: usize = 1000;

enum Operand<F: Field> {
    Constant(F::Element),
    Variable(u32),
    Bracket(Sum<F>),
}

/// A sum that is being read, and the factors so far of its last term.
struct Frame<F: Field> {
    sum: Sum<F>,
    negative: bool,
    coefficient: Option<F::Element>,
    powers: Buf<Power>,
    brackets: Option<Sum<F>>,
    dividing: bool,
}

impl<F: Field> Frame<F> {
    fn new(control: &Control) -> Self {
        Self {
            sum: Sum::new(control),
            negative: false,
            coefficient: None,
            powers: control.buf(),
            brackets: None,
            dividing: false,
        }
    }

    fn multiply(
        &mut self,
        operand: Operand<F>,
        exponent: u32,
        expansion: &mut Expansion<F>,
    ) -> Result<()> {
        let dividing = std::mem::take(&mut self.dividing);
        let operand = match operand {
            Operand::Bracket(sum) => expansion
                .as_constant(&sum)
                .map_or(Operand::Bracket(sum), Operand::Constant),
            simple => simple,
        };
        match operand {
            Operand::Constant(value) => {
                let value = if exponent == 1 {
                    value
                } else {
                    expansion.numbers.constant_power(&value, exponent)?
                };
                let value = if dividing {
                    expansion.numbers.inverse(&value)?
                } else {
                    value
                };
                self.coefficient = Some(match &self.coefficient {
                    Some(before) => expansion.numbers.times(before, &value)?,
                    None => value,
                });
            }
            _ if dividing => return Err(Error::invalid("only a constant can divide")),
            Operand::Variable(variable) => self.powers.push(Power { variable, exponent })?,
            Operand::Bracket(sum) => {
                let sum = if exponent == 1 {
                    sum
                } else {
                    expansion.power(&sum, exponent)?
                };
                self.brackets = Some(match &self.brackets {
                    Some(before) => expansion.product(&before.terms, &sum.terms)?,
                    None => sum,
                });
            }
        }
        Ok(())
    }

    fn end_term(&mut self, expansion: &mut Expansion<F>) -> Result<()> {
        let field = expansion.field;
        let coefficient = self.coefficient.take().unwrap_or_else(|| field.small(1));
        let coefficient = if std::mem::take(&mut self.negative) {
            field.neg(&coefficient)
        } else {
            coefficient
        };
        let monomial = expansion.monomials.of_powers(&self.powers)?;
        self.powers.clear();
        let term = Term {
            monomial,
            coefficient,
        };
        let Some(brackets) = self.brackets.take() else {
            return self.sum.push(field, term);
        };
        for term in expansion.product(&brackets.terms, &[term])?.terms.drain(..) {
            self.sum.push(field, term)?;
        }
        Ok(())
    }
}

struct Parser<'a, F: Field> {
    lexer: Lexer<'a>,
    /// The parameters count on after the variables.
    names: HashMap<&'a str, u32>,
    variables: u32,
    expansion: Expansion<'a, F>,
    control: &'a Control,
}

impl<'a, F: Field> Parser<'a, F> {
    /// The exponent after an operand, or 1.
    fn exponent(&mut self) -> Result<u32> {
        let mut token = self.lexer.peek()?;
        let digit = |c: char| {
            c.to_digit(10).or(SUPERSCRIPTS
                .chars()
                .position(|own| own == c)
                .map(|digit| digit as u32))
        };
        if self.lexer.accept(Kind::Power)? {
            let bracketed = self.lexer.accept(Kind::Open)?;
            token = self.lexer.next()?;
            if token.kind != Kind::Number
                || token.text.contains('.')
                || (bracketed && !self.lexer.accept(Kind::Close)?)
            {
                return Err(self
                    .lexer
                    .error(token, "an exponent must be a whole number, 0 or more"));
            }
        } else if !self.lexer.accept(Kind::Superscript)? {
            return Ok(1);
        }
        let exponent = token.text.chars().try_fold(0u32, |value, c| {
            value.checked_mul(10)?.checked_add(digit(c)?)
        });
        let too_large = || {
            self.lexer.error(
                token,
                format!("the exponent {} exceeds {MAX_DEGREE}", token.quoted()),
            )
        };
        exponent
            .filter(|&exponent| u64::from(exponent) <= MAX_DEGREE)
            .ok_or_else(too_large)
    }

    fn operand(&mut self, token: Token) -> Result<Operand<F>> {
        match token.kind {
            Kind::Number => self
                .expansion
                .numbers
                .number(token.text)
                .map(Operand::Constant)
                .map_err(|error| self.lexer.locate(token.offset, error)),
            Kind::Name => match self.names.get(token.text) {
                Some(&variable) if variable < self.variables => Ok(Operand::Variable(variable)),
                Some(&name) => self
                    .expansion
                    .field
                    .parameter((name - self.variables) as usize, &mut self.control.pace())
                    .map(Operand::Constant),
                None => Err(self.lexer.error(
                    token,
                    format!("{} is not one of the variables", token.quoted()),
                )),
            },
            _ => Err(self.lexer.expected(token, "a number, a variable or `(`")),
        }
    }

    fn unexpected(&self, token: Token) -> Error {
        match token.kind {
            Kind::Number | Kind::Name | Kind::Open => self.lexer.error(
                token,
                format!(
                    "an operator or a comma is missing before {}",
                    token.quoted()
                ),
            ),
            Kind::Power | Kind::Superscript => {
                self.lexer.error(token, "a power of a power needs brackets")
            }
            Kind::Close => self.lexer.error(token, "this `)` closes no bracket"),
            _ => self.lexer.expected(token, "an operator or a comma"),
        }
    }

    /// Reads a polynomial, or an equation, which stands for its left side less its right side.
    fn polynomial(&mut self) -> Result<Sum<F>> {
        let mut sum = self.sum()?;
        if !self.lexer.accept(Kind::Equals)? {
            return Ok(sum);
        }
        let field = self.expansion.field;
        for term in self.sum()?.terms.drain(..) {
            let coefficient = field.neg(&term.coefficient);
            sum.push(
                field,
                Term {
                    coefficient,
                    ..term
                },
            )?;
        }
        let next = self.lexer.peek()?;
        if next.kind == Kind::Equals {
            return Err(self
                .lexer
                .error(next, "an equation has one `=`, and a comma ends it"));
        }
        Ok(sum)
    }

    /// Reads the entries of a vector whose `[` has been taken.
    fn vector(&mut self, rank: usize) -> Result<()> {
        let first = self.lexer.peek()?;
        let mut entries = 0;
        while !self.lexer.accept(Kind::CloseList)? {
            if entries > 0 && !self.lexer.accept(Kind::Comma)? {
                let token = self.lexer.next()?;
                return Err(self
                    .lexer
                    .expected(token, "a comma or the `]` that ends the vector"));
            }
            let sum = self.sum()?;
            self.expansion.end_polynomial(sum)?;
            entries += 1;
        }
        if entries != rank {
            return Err(self.lexer.error(
                first,
                format!("this vector has {entries} entries, and the rank is {rank}"),
            ));
        }
        Ok(())
    }

    fn is_at_end_of_list(&mut self) -> Result<bool> {
        Ok(matches!(
            self.lexer.peek()?.kind,
            Kind::CloseList | Kind::Stop | Kind::End
        ))
    }

    /// Reads vectors and returns their number. The first one's `[` may have been taken.
    fn vectors(&mut self, rank: usize, mut is_open: bool) -> Result<usize> {
        let mut count = 0;
        while is_open || !self.is_at_end_of_list()? {
            if !is_open && !self.lexer.accept(Kind::OpenList)? {
                let token = self.lexer.next()?;
                return Err(self.lexer.expected(token, "a vector such as `[x, 0]`"));
            }
            self.vector(rank)?;
            self.lexer.accept(Kind::Comma)?;
            is_open = false;
            count += 1;
        }
        Ok(count)
    }

    /// Reads a sum, up to the token that ends it.
    fn sum(&mut self) -> Result<Sum<F>> {
        let mut frame = Frame::new(self.control);
        let mut outer = self.control.buf::<(Frame<F>, Token)>();
        loop {
            let mut token = self.lexer.next()?;
            let mut operand = match token.kind {
                Kind::Plus | Kind::Minus => {
                    frame.negative ^= token.kind == Kind::Minus;
                    continue;
                }
                Kind::Open if outer.len() == MAX_NESTING => {
                    return Err(self
                        .lexer
                        .error(token, format!("brackets nest more than {MAX_NESTING} deep")));
                }
                Kind::Open => {
                    outer.push((
                        std::mem::replace(&mut frame, Frame::new(self.control)),
                        token,
                    ))?;
                    continue;
                }
                _ => self.operand(token)?,
            };
            loop {
                let exponent = self.exponent()?;
                let next = self.lexer.peek()?;
                let locate = |error| self.lexer.locate(token.offset, error);
                frame
                    .multiply(operand, exponent, &mut self.expansion)
                    .map_err(locate)?;
                if matches!(next.kind, Kind::Times | Kind::Divide) {
                    frame.dividing = self.lexer.next()?.kind == Kind::Divide;
                    break;
                }
                frame.end_term(&mut self.expansion).map_err(locate)?;
                if matches!(next.kind, Kind::Plus | Kind::Minus) {
                    break;
                }
                match (next.kind, outer.pop()) {
                    (Kind::Close, Some((enclosing, open))) => {
                        operand = Operand::Bracket(
                            self.expansion.close_bracket(frame.sum).map_err(locate)?,
                        );
                        frame = enclosing;
                        token = open;
                        self.lexer.next()?;
                    }
                    (kind, None) if kind.ends_sum() => return Ok(frame.sum),
                    (kind, Some((_, open))) if kind.ends_sum() => {
                        return Err(self.lexer.error(open, "this `(` is not closed"));
                    }
                    _ => return Err(self.unexpected(next)),
                }
            }
        }
    }
}

pub(super) fn list<'a, F: Field>(
    ring: &'a Ring,
    field: F,
    lexer: Lexer<'a>,
    control: &'a Control,
) -> Result<List<F::Element>> {
    let mut table = control.charge();
    table.add(64 * ring.variables().len())?;
    let names = ring
        .variables()
        .iter()
        .chain(ring.field().parameters())
        .map(String::as_str)
        .zip(0..)
        .collect();
    let expansion = Expansion::new(field, ring.variables().len(), lexer.len(), control)?;
    let mut parser = Parser {
        lexer,
        names,
        variables: ring.variables().len() as u32,
        expansion,
        control,
    };
    let mut bracketed = parser.lexer.accept(Kind::OpenList)?;
    let mut vectors = None;
    if let Some(rank) = ring.rank() {
        let next = parser.lexer.peek()?.kind;
        let opens_vector =
            bracketed && next != Kind::OpenList && (next != Kind::CloseList || rank == 0);
        bracketed &= !opens_vector;
        vectors = Some(parser.vectors(rank, opens_vector)?);
    }
    while !parser.is_at_end_of_list()? {
        let sum = parser.polynomial()?;
        parser.expansion.end_polynomial(sum)?;
        parser.lexer.accept(Kind::Comma)?;
    }
    let Parser {
        mut lexer,
        expansion,
        ..
    } = parser;
    if bracketed && !lexer.accept(Kind::CloseList)? {
        let token = lexer.next()?;
        return Err(lexer.expected(token, "the `]` that ends the list"));
    }
    lexer.accept(Kind::Stop)?;
    match lexer.next()? {
        Token {
            kind: Kind::End, ..
        } => {
            let list = expansion.finish(&ring.space().scalar_order)?;
            match vectors {
                Some(count) => from_entries(&list, count, ring.space(), field, control),
                None => Ok(list),
            }
        }
        token => Err(lexer.error(
            token,
            format!(
                "found {} after the end of the list: polynomials are separated by commas",
                token.quoted()
            ),
        )),
    }
}
