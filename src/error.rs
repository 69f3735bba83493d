//! The one error type of the crate.

use std::borrow::Cow;
use std::fmt;

/// The result of anything that can fail.
pub type Result<T> = std::result::Result<T, Error>;

/// What kind of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An argument makes no sense, such as a composite characteristic.
    InvalidArgument,
    /// Text could not be read; [`Error::position`] says where.
    Parse,
    /// A degree or a count is past what the library represents.
    Overflow,
    /// The cancel token or the progress callback stopped the call.
    Cancelled,
    /// The call used up its time limit.
    TimeLimit,
    /// The call would have passed its memory limit.
    MemoryLimit,
    /// The system refused memory.
    OutOfMemory,
    /// The writer that the caller gave failed.
    Io,
    /// A bug in the library.
    Internal,
}

/// Why an inner computation gave up in a way that its caller can recover from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Retry {
    /// An exponent outgrew its field in the packed monomials.
    WiderExponents,
    /// A piece of work passed its limit on the work clock, and left its way as it was.
    Later,
    /// A replayed run took another course than the recorded one.
    OtherPrime,
    /// A rival way has the result already.
    Overtaken,
}

/// A failure, with a message for people.
#[derive(Clone, Debug)]
pub struct Error {
    kind: ErrorKind,
    message: Cow<'static, str>,
    position: Option<(u64, u64)>,
    retry: Option<Retry>,
}

impl Error {
    #[cold]
    pub(crate) fn new(kind: ErrorKind, message: impl Into<Cow<'static, str>>) -> Self {
        Self {
            kind,
            message: message.into(),
            position: None,
            retry: None,
        }
    }

    pub(crate) fn invalid(message: impl Into<Cow<'static, str>>) -> Self {
        Self::new(ErrorKind::InvalidArgument, message)
    }

    pub(crate) fn degree_overflow() -> Self {
        Self::new(ErrorKind::Overflow, "a degree exceeds 2147483647")
    }

    pub(crate) fn retry(reason: Retry) -> Self {
        let error = match reason {
            Retry::WiderExponents => Self::degree_overflow(),
            _ => Self::new(
                ErrorKind::Internal,
                "an attempt was abandoned and not repeated",
            ),
        };
        Self {
            retry: Some(reason),
            ..error
        }
    }

    pub(crate) fn asks_for(&self, reason: Retry) -> bool {
        self.retry == Some(reason)
    }

    pub(crate) fn at(self, line: u64, column: u64) -> Self {
        Self {
            kind: ErrorKind::Parse,
            position: Some((line, column)),
            ..self
        }
    }

    /// The kind of failure.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The cause, without the position. The wording may change between releases.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The line and the column, both from 1 and the latter in characters, of an error in text.
    pub fn position(&self) -> Option<(u64, u64)> {
        self.position
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some((line, column)) = self.position {
            write!(f, "line {line}, column {column}: ")?;
        }
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
