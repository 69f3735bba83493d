//! The canonical output. Each monomial is formatted once, and the text leaves in large pieces.

use super::decimal::{self, Decimals, WORD_ROOM};
use super::fractions::push_fraction;
use super::{header, vectors};
use crate::control::{Buf, Control, Limits, Pace, Phase};
use crate::error::{Error, ErrorKind, Result};
use crate::field::{Fraction, Tower};
use crate::index::Id;
use crate::poly::{AnyList, List, Ring, Shape, map_list};
use num_bigint::BigInt;
use num_traits::{One, Signed};
use std::fmt;
use std::ops::Range;

const PIECE: usize = 1 << 16;
/// Monomials up to this length are copied as one fixed block.
const SHORT: usize = 48;

pub(super) type Sink<'a> = &'a mut dyn FnMut(&[u8]) -> Result<()>;

/// The text of monomials, each with a `*` before every variable.
struct Names {
    text: Buf<u8>,
    ends: Buf<usize>,
    longest: usize,
}

impl Names {
    fn new<'m>(
        ring: &Ring,
        monomials: impl Iterator<Item = &'m [u32]>,
        control: &Control,
    ) -> Result<Self> {
        let mut text = control.buf();
        let mut ends = control.collect([0])?;
        let mut pace = control.pace();
        for exponents in monomials {
            pace.tick(16 * exponents.len())?;
            for (name, &exponent) in ring
                .variables()
                .iter()
                .zip(exponents)
                .filter(|power| *power.1 > 0)
            {
                let mut digits = [b'^'; WORD_ROOM];
                let len = if exponent == 1 {
                    0
                } else {
                    1 + decimal::word(exponent.into(), &mut digits[1..])
                };
                for part in [b"*", name.as_bytes(), &digits[..len]] {
                    text.extend_from_slice(part)?;
                }
            }
            ends.push(text.len())?;
        }
        text.extend([0; SHORT])?;
        let longest = ends
            .windows(2)
            .map(|pair| pair[1] - pair[0])
            .max()
            .unwrap_or(0);
        Ok(Self {
            text,
            ends,
            longest,
        })
    }

    /// The place of a monomial's text. After a coefficient of 1, which is not written, it has no first `*`.
    #[inline]
    fn range(&self, monomial: usize, is_one: bool) -> Range<usize> {
        let start = self.ends[monomial];
        let end = self.ends[monomial + 1];
        start + usize::from(is_one && start < end)..end
    }
}

/// Which monomials a writer formats.
#[derive(Clone, Copy)]
enum Scope {
    /// All of the list's, once each.
    List,
    /// Those of one polynomial's terms, in their sequence, since the list may have far more.
    Polynomial(usize),
}

struct Writer<'a> {
    shape: &'a Shape,
    scope: Scope,
    names: Names,
    sink: Sink<'a>,
    out: Buf<u8>,
    decimals: Decimals<'a>,
    denominator: BigInt,
    denominator_digits: Buf<u8>,
    pace: Pace<'a>,
}

impl<'a> Writer<'a> {
    fn new(
        ring: &Ring,
        shape: &'a Shape,
        scope: Scope,
        sink: Sink<'a>,
        control: &'a Control,
    ) -> Result<Self> {
        let names = match scope {
            Scope::List => Names::new(ring, shape.monomials.iter(), control)?,
            Scope::Polynomial(index) => Names::new(
                ring,
                shape.range(index).map(|term| shape.exponents(term)),
                control,
            )?,
        };
        Ok(Self {
            shape,
            scope,
            names,
            sink,
            out: control.buf(),
            decimals: Decimals::new(control),
            denominator: BigInt::ZERO,
            denominator_digits: control.buf(),
            pace: control.pace(),
        })
    }

    fn flush(&mut self, above: usize) -> Result<()> {
        if self.out.len() > above {
            self.pace.tick(2 * self.out.len())?;
            (self.sink)(&self.out)?;
            self.out.clear();
        }
        Ok(())
    }

    fn residues(&mut self, list: &List<u64>, terms: Range<usize>) -> Result<()> {
        const TERMS: usize = 64;
        for first in terms.clone().step_by(TERMS) {
            // Terms are put in place, in room for the longest, and the next overwrites what one has too much.
            let mut end = self.out.len();
            self.out.resize(
                end + TERMS.min(terms.end - first) * (WORD_ROOM + self.names.longest) + SHORT,
                0,
            )?;
            for term in first..terms.end.min(first + TERMS) {
                let residue = list.coefficients[term];
                let name = self.names.range(self.monomial(term), residue == 1);
                self.out[end] = b'+';
                end += usize::from(term > terms.start);
                if residue != 1 || name.is_empty() {
                    end += decimal::word(residue, &mut self.out[end..]);
                }
                if name.len() <= SHORT {
                    self.out[end..][..SHORT]
                        .copy_from_slice(&self.names.text[name.start..][..SHORT]);
                } else {
                    self.out[end..][..name.len()].copy_from_slice(&self.names.text[name.clone()]);
                }
                end += name.len();
            }
            self.out.truncate(end);
            self.flush(PIECE)?;
        }
        Ok(())
    }

    /// The number among the names of a term's monomial.
    #[inline]
    fn monomial(&self, term: usize) -> usize {
        match self.scope {
            Scope::List => self.shape.terms[term].index(),
            Scope::Polynomial(index) => term - self.shape.range(index).start,
        }
    }

    /// A term whose coefficient is a number. The last denominator is kept, since the next is often the same.
    fn number(
        &mut self,
        [numerator, denominator]: [&BigInt; 2],
        term: usize,
        is_first: bool,
    ) -> Result<()> {
        let is_one = denominator.is_one() && numerator.magnitude().is_one();
        let name = self.names.range(self.monomial(term), is_one);
        self.out.extend(if numerator.is_negative() {
            Some(b'-')
        } else {
            (!is_first).then_some(b'+')
        })?;
        if !is_one || name.is_empty() {
            self.decimals.write(numerator.magnitude(), &mut self.out)?;
        }
        if !denominator.is_one() {
            if self.denominator != *denominator {
                self.denominator.clone_from(denominator);
                self.denominator_digits.clear();
                self.denominator_digits.push(b'/')?;
                self.decimals
                    .write(denominator.magnitude(), &mut self.denominator_digits)?;
            }
            self.out.extend_from_slice(&self.denominator_digits)?;
        }
        self.out.extend_from_slice(&self.names.text[name])?;
        self.flush(PIECE)
    }

    fn fraction(
        &mut self,
        value: &Fraction,
        tower: &Tower,
        term: usize,
        is_first: bool,
    ) -> Result<()> {
        if let Some(number) = value.as_number() {
            return self.number(number.each_ref(), term, is_first);
        }
        self.out.extend((!is_first).then_some(b'+'))?;
        push_fraction(value, tower, &mut self.decimals, &mut self.out)?;
        let name = self.names.range(self.monomial(term), false);
        self.out.extend_from_slice(&self.names.text[name])?;
        self.flush(PIECE)
    }

    fn polynomial(&mut self, list: &AnyList, terms: Range<usize>) -> Result<()> {
        match list {
            _ if terms.is_empty() => {
                self.out.push(b'0')?;
                self.flush(PIECE)
            }
            AnyList::Prime(_, list) => self.residues(list, terms),
            AnyList::Rational(list) => terms.clone().try_for_each(|term| {
                let value = &list.coefficients[term];
                self.number([value.numer(), value.denom()], term, term == terms.start)
            }),
            AnyList::Tower(tower, list) => terms.clone().try_for_each(|term| {
                self.fraction(&list.coefficients[term], tower, term, term == terms.start)
            }),
        }
    }
}

/// All polynomials of a list in the ring of scalars, with a separator between them.
fn write_list(
    ring: &Ring,
    list: &AnyList,
    separator: &[u8],
    sink: Sink,
    control: &Control,
) -> Result<()> {
    let mut writer = Writer::new(ring, list.shape(), Scope::List, sink, control)?;
    for (index, terms) in list.shape().ranges().enumerate() {
        writer
            .out
            .extend_from_slice(if index > 0 { separator } else { b"" })?;
        writer.polynomial(list, terms)?;
    }
    writer.flush(0)
}

pub(crate) fn write_system(
    ring: &Ring,
    list: &AnyList,
    sink: Sink,
    control: &Control,
) -> Result<()> {
    sink(&header::text(ring, control)?)?;
    match (ring.rank(), list.shape().len()) {
        (None, 0) => sink(b"0")?,
        (None, _) => write_list(ring, list, b",\n", sink, control)?,
        (Some(_), 0) => return Ok(()),
        (Some(_), count) => {
            for index in 0..count {
                if index > 0 {
                    sink(b",\n")?;
                }
                write_polynomial(ring, list, index, sink, control)?;
            }
        }
    }
    sink(b"\n")
}

pub(crate) fn write_polynomial(
    ring: &Ring,
    list: &AnyList,
    index: usize,
    sink: Sink,
    control: &Control,
) -> Result<()> {
    if ring.rank().is_some() {
        let entries = map_list!(list, |field, list| vectors::entries(
            list,
            index,
            ring.space(),
            field,
            control
        )?);
        sink(b"[")?;
        write_list(ring, &entries, b",", sink, control)?;
        return sink(b"]");
    }
    let mut writer = Writer::new(ring, list.shape(), Scope::Polynomial(index), sink, control)?;
    writer.polynomial(list, list.shape().range(index))?;
    writer.flush(0)
}

/// Passes what `write` writes to a formatter.
pub(crate) fn display(
    f: &mut fmt::Formatter,
    write: impl FnOnce(Sink, &Control) -> Result<()>,
) -> fmt::Result {
    let mut sink = |bytes: &[u8]| {
        let written = std::str::from_utf8(bytes).is_ok_and(|text| f.write_str(text).is_ok());
        written
            .then_some(())
            .ok_or_else(|| Error::new(ErrorKind::Io, "the formatter failed"))
    };
    write(&mut sink, &Control::new(&Limits::default(), Phase::Writing)).map_err(|_| fmt::Error)
}
