//! The canonical output. Each monomial is formatted once, and the text leaves in large pieces.

use super::decimal::{self, WORD_ROOM};
use crate::control::{Buf, Control, Pace};
use crate::error::Result;
use crate::poly::{AnyList, List, Ring, Shape};
use num_rational::BigRational;
use num_traits::{One, Signed};
use std::ops::Range;

const PIECE: usize = 1 << 16;
/// Monomials up to this length are copied as one fixed block.
const SHORT: usize = 48;

type Sink<'a> = &'a mut dyn FnMut(&[u8]) -> Result<()>;

/// The text of monomials, each with a `*` before every variable.
struct Names {
    text: Buf<u8>,
    ends: Buf<usize>,
    longest: usize,
}

impl Names {
    fn new<'m>(ring: &Ring, monomials: impl Iterator<Item = &'m [u32]>, control: &Control) -> Result<Self> {
        let (mut text, mut ends, mut pace) = (control.buf(), control.collect([0])?, control.pace());
        for exponents in monomials {
            pace.tick(16 * exponents.len())?;
            for (name, &exponent) in ring.variables().iter().zip(exponents).filter(|power| *power.1 > 0) {
                let mut digits = [b'^'; WORD_ROOM];
                let len =
                    if exponent == 1 { 0 } else { 1 + decimal::word(exponent.into(), &mut digits[1..]) };
                [b"*", name.as_bytes(), &digits[..len]]
                    .into_iter()
                    .try_for_each(|part| text.extend_from_slice(part))?;
            }
            ends.push(text.len())?;
        }
        text.extend([0; SHORT])?;
        let longest = ends.windows(2).map(|pair| pair[1] - pair[0]).max().unwrap_or(0);
        Ok(Self { text, ends, longest })
    }

    /// The place of a monomial's text. After a coefficient of 1, which is not written, it has no first `*`.
    #[inline]
    fn range(&self, monomial: usize, is_one: bool) -> Range<usize> {
        let (start, end) = (self.ends[monomial], self.ends[monomial + 1]);
        start + usize::from(is_one && start < end)..end
    }
}

struct Writer<'a> {
    names: Names,
    /// By term, the number of its name. Without these, the names are those of the terms from `first` on.
    numbers: &'a [u32],
    first: usize,
    sink: Sink<'a>,
    out: Buf<u8>,
    words: Buf<u64>,
    pace: Pace<'a>,
}

impl<'a> Writer<'a> {
    fn new(names: Names, numbers: &'a [u32], first: usize, sink: Sink<'a>, control: &'a Control) -> Self {
        Self { names, numbers, first, sink, out: control.buf(), words: control.buf(), pace: control.pace() }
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
            self.out
                .resize(end + TERMS.min(terms.end - first) * (WORD_ROOM + self.names.longest) + SHORT, 0)?;
            for term in first..terms.end.min(first + TERMS) {
                let residue = list.coefficients[term];
                let name = self.names.range(self.monomial(term), residue == 1);
                self.out[end] = b'+';
                end += usize::from(term > terms.start);
                if residue != 1 || name.is_empty() {
                    end += decimal::word(residue, &mut self.out[end..]);
                }
                if name.len() <= SHORT {
                    self.out[end..][..SHORT].copy_from_slice(&self.names.text[name.start..][..SHORT]);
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
        self.numbers.get(term).map_or_else(|| term - self.first, |&number| number as usize)
    }

    fn fractions(&mut self, list: &List<BigRational>, terms: Range<usize>, control: &Control) -> Result<()> {
        let (mut denominator, mut digits) = (None, control.buf());
        for term in terms.clone() {
            let value = &list.coefficients[term];
            let is_one = value.is_integer() && value.numer().magnitude().is_one();
            let name = self.names.range(self.monomial(term), is_one);
            self.out.extend(if value.is_negative() {
                Some(b'-')
            } else {
                (term > terms.start).then_some(b'+')
            })?;
            if !is_one || name.is_empty() {
                decimal::natural(value.numer().magnitude(), &mut self.words, &mut self.out, &mut self.pace)?;
            }
            if !value.is_integer() {
                if denominator.replace(value.denom()) != Some(value.denom()) {
                    digits.clear();
                    digits.push(b'/')?;
                    decimal::natural(
                        value.denom().magnitude(),
                        &mut self.words,
                        &mut digits,
                        &mut self.pace,
                    )?;
                }
                self.out.extend_from_slice(&digits)?;
            }
            self.out.extend_from_slice(&self.names.text[name])?;
            self.flush(PIECE)?;
        }
        Ok(())
    }

    fn polynomial(&mut self, list: &AnyList, terms: Range<usize>, control: &Control) -> Result<()> {
        match list {
            _ if terms.is_empty() => self.out.push(b'0').and_then(|()| self.flush(PIECE)),
            AnyList::Prime(_, list) => self.residues(list, terms),
            AnyList::Rational(list) => self.fractions(list, terms, control),
        }
    }
}

pub(crate) fn write_system(ring: &Ring, list: &AnyList, sink: Sink, control: &Control) -> Result<()> {
    let shape: &Shape = list.shape();
    let mut writer =
        Writer::new(Names::new(ring, shape.monomials.iter(), control)?, &shape.terms, 0, sink, control);
    for (index, name) in ring.variables().iter().enumerate() {
        writer.out.extend_from_slice(if index > 0 { "," } else { "" }.as_bytes())?;
        writer.out.extend_from_slice(name.as_bytes())?;
    }
    writer.out.extend(format!("\n{}\n", ring.characteristic()).bytes())?;
    for (index, terms) in shape.ranges().chain((shape.len() == 0).then_some(0..0)).enumerate() {
        writer.out.extend_from_slice(if index > 0 { b",\n" } else { b"" })?;
        writer.polynomial(list, terms, control)?;
    }
    writer.out.push(b'\n')?;
    writer.flush(0)
}

pub(crate) fn write_polynomial(
    ring: &Ring,
    list: &AnyList,
    index: usize,
    sink: Sink,
    control: &Control,
) -> Result<()> {
    let terms = list.shape().range(index);
    let names = Names::new(ring, terms.clone().map(|term| list.shape().exponents(term)), control)?;
    let mut writer = Writer::new(names, &[], terms.start, sink, control);
    writer.polynomial(list, terms.clone(), control)?;
    writer.flush(0)
}
