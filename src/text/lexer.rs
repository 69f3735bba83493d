//! Tokens, and the places of errors.

use crate::control::{Control, Pace};
use crate::error::{Error, ErrorKind, Result};
use crate::poly::name_length;

pub(super) const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Number,
    Name,
    Plus,
    Minus,
    Times,
    Divide,
    Power,
    Superscript,
    Open,
    Close,
    OpenList,
    CloseList,
    Comma,
    /// `=` or `==`.
    Equals,
    /// A semicolon, or the colon that ends msolve's output.
    Stop,
    Other,
    End,
}

impl Kind {
    pub fn ends_sum(self) -> bool {
        matches!(
            self,
            Self::Comma | Self::Equals | Self::CloseList | Self::Stop | Self::End
        )
    }
}

#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub offset: usize,
    pub starts_line: bool,
}

impl Token<'_> {
    /// The token as a message shows it.
    pub fn quoted(&self) -> String {
        match self.text.chars().next() {
            None => "the end of the input".into(),
            Some(char::REPLACEMENT_CHARACTER) => "bytes that are neither UTF-8 nor UTF-16".into(),
            Some(first) if self.kind == Kind::Other && !first.is_ascii_graphic() => {
                format!("the character U+{:04X}", u32::from(first))
            }
            _ => match self.text.char_indices().nth(40) {
                Some((end, _)) => format!("`{}...`", &self.text[..end]),
                None => format!("`{}`", self.text),
            },
        }
    }
}

pub(super) struct Lexer<'a> {
    text: &'a str,
    offset: usize,
    peeked: Option<Token<'a>>,
    pace: Pace<'a>,
}

fn is_line_end(character: char) -> bool {
    matches!(character, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

fn digits(bytes: &[u8]) -> usize {
    bytes
        .iter()
        .take_while(|byte| byte.is_ascii_digit())
        .count()
}

/// The length of digits with at most one point. An exponent needs the point, since `2e1` may lack a `*`.
fn number_length(bytes: &[u8]) -> usize {
    let whole = digits(bytes);
    if bytes.get(whole) != Some(&b'.') {
        return whole;
    }
    let end = whole + 1 + digits(&bytes[whole + 1..]);
    match bytes[end..] {
        [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => end + 2 + digits(&bytes[end + 2..]),
        [b'e' | b'E', b'0'..=b'9', ..] => end + 1 + digits(&bytes[end + 1..]),
        _ => end,
    }
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, control: &'a Control) -> Self {
        Self {
            text,
            offset: 0,
            peeked: None,
            pace: control.pace(),
        }
    }

    pub fn len(&self) -> usize {
        self.text.len()
    }

    /// Skips spaces and comments, and says whether a line ended.
    fn skip(&mut self) -> Result<bool> {
        let mut new_line = false;
        let mut in_comment = false;
        for character in self.text[self.offset..].chars() {
            if is_line_end(character) {
                new_line = true;
                in_comment = false;
            } else if character == '#' {
                in_comment = true;
            } else if !(in_comment
                || character.is_whitespace()
                || matches!(character, '\u{200b}' | '\u{feff}' | '\u{1a}'))
            {
                break;
            }
            self.offset += character.len_utf8();
            self.pace.tick(2)?;
        }
        Ok(new_line)
    }

    pub fn next(&mut self) -> Result<Token<'a>> {
        if let Some(token) = self.peeked.take() {
            return Ok(token);
        }
        let starts_line = self.skip()?;
        let rest = &self.text[self.offset..];
        let Some(first) = rest.chars().next() else {
            return Ok(Token {
                kind: Kind::End,
                text: "",
                offset: self.text.trim_end().len(),
                starts_line: true,
            });
        };
        let single = |kind| (kind, first.len_utf8());
        let (kind, len) = match first {
            '0'..='9' => (Kind::Number, number_length(rest.as_bytes())),
            '.' if digits(&rest.as_bytes()[1..]) > 0 => {
                (Kind::Number, number_length(rest.as_bytes()))
            }
            '*' if rest.starts_with("**") => (Kind::Power, 2),
            '*' | '·' | '×' | '⋅' | '∗' => single(Kind::Times),
            '+' => single(Kind::Plus),
            '-' | '−' | '–' | '‐' | '‑' => single(Kind::Minus),
            '/' => single(Kind::Divide),
            '^' => single(Kind::Power),
            '(' => single(Kind::Open),
            ')' => single(Kind::Close),
            '[' => single(Kind::OpenList),
            ']' => single(Kind::CloseList),
            ',' => single(Kind::Comma),
            '=' if rest.starts_with("==") => (Kind::Equals, 2),
            '=' => single(Kind::Equals),
            ';' | ':' => single(Kind::Stop),
            _ => match name_length(rest) {
                0 if SUPERSCRIPTS.contains(first) => (
                    Kind::Superscript,
                    rest.find(|c| !SUPERSCRIPTS.contains(c))
                        .unwrap_or(rest.len()),
                ),
                0 => single(Kind::Other),
                len => (Kind::Name, len),
            },
        };
        let token = Token {
            kind,
            text: &rest[..len],
            offset: self.offset,
            starts_line,
        };
        self.offset += len;
        self.pace.tick(32 + len)?;
        Ok(token)
    }

    pub fn peek(&mut self) -> Result<Token<'a>> {
        let token = self.next()?;
        Ok(*self.peeked.insert(token))
    }

    /// Takes a word that starts a line of the header. A name or a number must follow it, as none can follow a
    /// variable in a polynomial.
    pub fn accept_keyword(&mut self, word: &str) -> Result<bool> {
        let first = self.peek()?;
        if first.kind != Kind::Name || first.text != word {
            return Ok(false);
        }
        let offset = self.offset;
        self.peeked = None;
        let second = self.peek()?;
        let is_keyword = matches!(second.kind, Kind::Name | Kind::Number) && !second.starts_line;
        if !is_keyword {
            self.offset = offset;
            self.peeked = Some(first);
        }
        Ok(is_keyword)
    }

    /// Takes the rest of the line, after a token that has been taken, and returns a lexer of that alone.
    pub fn take_rest_of_line(&mut self, control: &'a Control) -> Self {
        let start = self.offset;
        self.offset = self.text[start..]
            .find(is_line_end)
            .map_or(self.text.len(), |len| start + len);
        Self {
            offset: start,
            ..Self::new(&self.text[..self.offset], control)
        }
    }

    /// Takes the next token if it is of this kind.
    pub fn accept(&mut self, kind: Kind) -> Result<bool> {
        self.peek()?;
        Ok(self.peeked.take_if(|token| token.kind == kind).is_some())
    }

    /// Gives a fault of the text its place. Other failures, such as a limit of the call, pass unchanged.
    pub fn locate(&self, offset: usize, error: Error) -> Error {
        if !matches!(
            error.kind(),
            ErrorKind::InvalidArgument | ErrorKind::Overflow
        ) {
            return error;
        }
        let mut line = 1;
        let mut column = 1;
        let mut previous = ' ';
        for character in self.text[..offset].chars() {
            line += u64::from(is_line_end(character) && (previous, character) != ('\r', '\n'));
            column = if is_line_end(character) {
                1
            } else {
                column + 1
            };
            previous = character;
        }
        error.at(line, column)
    }

    #[cold]
    pub fn error(&self, token: Token, message: impl Into<String>) -> Error {
        self.locate(token.offset, Error::invalid(message.into()))
    }

    #[cold]
    pub fn expected(&self, token: Token, what: &str) -> Error {
        self.error(token, format!("expected {what}, found {}", token.quoted()))
    }
}
