//! From the bytes of a file to UTF-8.

use crate::control::{Buf, Control};
use crate::error::Result;

pub(super) enum Text<'a> {
    Borrowed(&'a str),
    Converted(Buf<u8>),
}

impl<'a> Text<'a> {
    /// Bytes that are no character become U+FFFD, which is harmless in a comment and an error elsewhere.
    pub fn decode(bytes: &'a [u8], control: &Control) -> Result<Self> {
        let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
            let (units, odd) = bytes.as_chunks();
            let units = units
                .iter()
                .map(|&pair| unit(pair))
                .chain(odd.iter().map(|_| 0xfffd));
            Self::of_characters(
                char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)),
                control,
            )
        };
        match bytes {
            [0xff, 0xfe, ..] | [1..=255, 0, ..] => utf16(bytes, u16::from_le_bytes),
            [0xfe, 0xff, ..] | [0, 1..=255, ..] => utf16(bytes, u16::from_be_bytes),
            _ => std::str::from_utf8(bytes).map(Self::Borrowed).or_else(|_| {
                let characters = bytes.utf8_chunks().flat_map(|chunk| {
                    chunk
                        .valid()
                        .chars()
                        .chain(chunk.invalid().first().map(|_| char::REPLACEMENT_CHARACTER))
                });
                Self::of_characters(characters, control)
            }),
        }
    }

    fn of_characters(characters: impl Iterator<Item = char>, control: &Control) -> Result<Self> {
        let mut bytes = control.buf();
        let mut pace = control.pace();
        for character in characters {
            pace.tick(8)?;
            bytes.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes())?;
        }
        Ok(Self::Converted(bytes))
    }

    pub fn as_str(&self) -> &str {
        let text = match self {
            Self::Borrowed(text) => text,
            Self::Converted(bytes) => std::str::from_utf8(bytes).expect("characters were encoded"),
        };
        text.trim_start_matches('\u{feff}')
    }
}
