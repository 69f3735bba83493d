//! Ideals to arrays
//!
//! These functions take the `polynomial_count` polynomials from index `first` on, in the layout above. Terms
//! are nonzero, and go from the largest down. The buffers are the caller's, sized by `f5c_ideal_measure`, and
//! must not overlap: `term_counts` has an entry per polynomial, and the others have room for `term_capacity`
//! terms. Too little room is an error that writes nothing. A call that is cancelled or out of time may have
//! written part of the buffers.
//!
//! Vectors need the functions with `vector` in their names. These also fill `components`, which may be NULL
//! in a polynomial ring. The terms of a vector are in the order of its module, so components may alternate.
//!
//! A ring with parameters or a root needs `f5c_ideal_to_fractions`.

use super::error::{f5c_error, f5c_status};
use super::fields::{has_parameters, has_residues};
use super::guard::{guard, guard_with_room, refuse_vectors, require_room};
use super::ideal::f5c_ideal;
use super::options::{f5c_options, settings};
use super::pointer::{buffer, required};
use crate::{Coefficient, Error, Ideal, Options, Phase, Polynomial, Result};
use std::mem::MaybeUninit;
use std::ops::Range;

/// Consecutive polynomials of an ideal.
pub(super) struct Selection<'a> {
    ideal: &'a Ideal,
    range: Range<usize>,
}

/// Fills the front of a buffer, and leaves the rest in `buffer`.
fn append<T>(
    buffer: &mut &mut [MaybeUninit<T>],
    values: impl ExactSizeIterator<Item = T>,
) -> Result<()> {
    let front = buffer
        .split_off_mut(..values.len())
        .ok_or_else(|| Error::invalid("a buffer is too small"))?;
    for (place, value) in front.iter_mut().zip(values) {
        place.write(value);
    }
    Ok(())
}

impl<'a> Selection<'a> {
    pub(super) fn new(ideal: Option<&'a f5c_ideal>, first: u64, count: u64) -> Result<Self> {
        let ideal = &required!(ideal).0;
        match first.checked_add(count) {
            Some(end) if end <= ideal.len() as u64 => Ok(Self {
                ideal,
                range: first as usize..end as usize,
            }),
            _ => Err(Error::invalid(
                "the ideal has fewer than `first` + `polynomial_count` polynomials",
            )),
        }
    }

    fn polynomials(&self) -> impl Iterator<Item = Polynomial<'a>> {
        self.range.clone().filter_map(|index| self.ideal.get(index))
    }

    fn term_total(&self) -> u64 {
        self.polynomials()
            .map(|polynomial| polynomial.terms().len() as u64)
            .sum()
    }

    pub(super) fn fractions(&self, options: &Options) -> Result<Ideal> {
        self.ideal.fractions_of(self.range.clone(), options)
    }

    fn require_numbers(&self) -> Result<()> {
        if has_parameters(self.ideal.ring()) {
            return Err(Error::invalid(
                "coefficients with parameters or a root are not numbers: use f5c_ideal_to_fractions",
            ));
        }
        Ok(())
    }

    fn word_total(&self) -> Result<u64> {
        self.require_numbers()?;
        if has_residues(self.ideal.ring()) {
            return Ok(2 * self.term_total());
        }
        let coefficients = self
            .polynomials()
            .flat_map(|polynomial| polynomial.terms())
            .map(|term| term.1);
        Ok(coefficients
            .map(|value| (value.numerator().len() + value.denominator().len()) as u64)
            .sum())
    }

    /// Writes the term counts, the exponents and the components, and passes each coefficient to `store`.
    ///
    /// # Safety
    /// The buffers have the room that the header states.
    pub(super) unsafe fn write(
        &self,
        term_counts: *mut u64,
        (exponents, components, term_capacity): (*mut u32, *mut u32, u64),
        mut store: impl FnMut(&Coefficient) -> Result<()>,
        options: Option<&f5c_options>,
    ) -> Result<()> {
        if term_capacity < self.term_total() {
            return Err(Error::invalid(
                "`term_capacity` is less than the number of terms",
            ));
        }
        let width = self.ideal.ring().variables().len();
        // SAFETY: there is room for a count per polynomial.
        let mut term_counts =
            unsafe { buffer(term_counts, self.range.len() as u64, "term_counts") }?;
        // SAFETY: there is room for an exponent per term and variable.
        let mut exponents = unsafe {
            buffer(
                exponents,
                term_capacity.saturating_mul(width as u64),
                "exponents",
            )
        }?;
        let mut components = if components.is_null() && self.ideal.ring().rank().is_none() {
            None
        } else {
            // SAFETY: there is room for a component per term.
            Some(unsafe { buffer(components, term_capacity, "components") }?)
        };
        let control = settings(options).control(Phase::Writing)?;
        let mut pace = control.pace();
        for (done, polynomial) in self.polynomials().enumerate() {
            control.advance(Phase::Writing, done, self.range.len());
            pace.tick(32)?;
            append(
                &mut term_counts,
                [polynomial.terms().len() as u64].into_iter(),
            )?;
            for ((monomial, coefficient), component) in
                polynomial.terms().zip(polynomial.components())
            {
                pace.tick(
                    16 + 2
                        * (width + coefficient.numerator().len() + coefficient.denominator().len()),
                )?;
                append(&mut exponents, monomial.iter().copied())?;
                if let Some(components) = &mut components {
                    append(components, [component as u32].into_iter())?;
                }
                store(&coefficient)?;
            }
        }
        Ok(())
    }
}

/// Counts the terms, and the words that `f5c_ideal_to_rationals` needs. Either output may be NULL. In a ring
/// with parameters or a root there are no such words, so `word_total` must be NULL.
#[unsafe(no_mangle)]
pub extern "C" fn f5c_ideal_measure(
    ideal: Option<&f5c_ideal>,
    first: u64,
    polynomial_count: u64,
    term_total: Option<&mut MaybeUninit<u64>>,
    word_total: Option<&mut MaybeUninit<u64>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard(error, || {
        let selection = Selection::new(ideal, first, polynomial_count)?;
        if let Some(word_total) = word_total {
            // Looking at a residue of a large prime copies it.
            if selection.ideal.ring().field().tower().is_some() {
                require_room(0)?;
            }
            word_total.write(selection.word_total()?);
        }
        if let Some(term_total) = term_total {
            term_total.write(selection.term_total());
        }
        Ok(())
    })
}

/// Writes polynomials modulo a prime below 2^64, with one coefficient from 1 to p-1 per term. Over any other
/// field it is an error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn f5c_ideal_to_residues(
    ideal: Option<&f5c_ideal>,
    first: u64,
    polynomial_count: u64,
    term_counts: *mut u64,
    term_capacity: u64,
    exponents: *mut u32,
    coefficients: *mut u64,
    options: Option<&f5c_options>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    if ideal.is_some_and(|ideal| ideal.0.ring().rank().is_some()) {
        return refuse_vectors(error, "f5c_ideal_to_vector_residues");
    }
    // SAFETY: the caller's promises are the same, and polynomials need no components.
    unsafe {
        f5c_ideal_to_vector_residues(
            ideal,
            first,
            polynomial_count,
            term_counts,
            term_capacity,
            exponents,
            std::ptr::null_mut(),
            coefficients,
            options,
            error,
        )
    }
}

/// Writes polynomials over the rationals or any prime field, with coefficients as `f5c_ideal_from_rationals`
/// reads them: in lowest terms, with a positive denominator and no leading zero word. A residue has the
/// denominator 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn f5c_ideal_to_rationals(
    ideal: Option<&f5c_ideal>,
    first: u64,
    polynomial_count: u64,
    term_counts: *mut u64,
    term_capacity: u64,
    exponents: *mut u32,
    sizes: *mut i64,
    word_capacity: u64,
    words: *mut u64,
    options: Option<&f5c_options>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    if ideal.is_some_and(|ideal| ideal.0.ring().rank().is_some()) {
        return refuse_vectors(error, "f5c_ideal_to_vector_rationals");
    }
    // SAFETY: the caller's promises are the same, and polynomials need no components.
    unsafe {
        f5c_ideal_to_vector_rationals(
            ideal,
            first,
            polynomial_count,
            term_counts,
            term_capacity,
            exponents,
            std::ptr::null_mut(),
            sizes,
            word_capacity,
            words,
            options,
            error,
        )
    }
}

/// `f5c_ideal_to_residues` with the component of each term.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn f5c_ideal_to_vector_residues(
    ideal: Option<&f5c_ideal>,
    first: u64,
    polynomial_count: u64,
    term_counts: *mut u64,
    term_capacity: u64,
    exponents: *mut u32,
    components: *mut u32,
    coefficients: *mut u64,
    options: Option<&f5c_options>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        let selection = Selection::new(ideal, first, polynomial_count)?;
        selection.require_numbers()?;
        if !has_residues(selection.ideal.ring()) {
            return Err(Error::invalid(
                "rationals and numbers past 2^64 are not residues: use f5c_ideal_to_rationals or f5c_ideal_to_vector_rationals",
            ));
        }
        // SAFETY: there is room for a coefficient per term.
        let mut coefficients = unsafe { buffer(coefficients, term_capacity, "coefficients") }?;
        let store = |residue: &Coefficient| append(&mut coefficients, residue.to_u64().into_iter());
        // SAFETY: the caller passes buffers with the stated room.
        unsafe {
            selection.write(
                term_counts,
                (exponents, components, term_capacity),
                store,
                options,
            )
        }
    })
}

/// `f5c_ideal_to_rationals` with the component of each term.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn f5c_ideal_to_vector_rationals(
    ideal: Option<&f5c_ideal>,
    first: u64,
    polynomial_count: u64,
    term_counts: *mut u64,
    term_capacity: u64,
    exponents: *mut u32,
    components: *mut u32,
    sizes: *mut i64,
    word_capacity: u64,
    words: *mut u64,
    options: Option<&f5c_options>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        let selection = Selection::new(ideal, first, polynomial_count)?;
        if word_capacity < selection.word_total()? {
            return Err(Error::invalid(
                "`word_capacity` is less than the number of words",
            ));
        }
        // SAFETY: there is room for two sizes per term.
        let mut sizes = unsafe { buffer(sizes, term_capacity.saturating_mul(2), "sizes") }?;
        // SAFETY: there is room for `word_capacity` words.
        let mut words = unsafe { buffer(words, word_capacity, "words") }?;
        let store = |value: &Coefficient| {
            let above = value.numerator().len() as i64;
            let below = value.denominator().len() as i64;
            append(
                &mut sizes,
                [if value.is_negative() { -above } else { above }, below].into_iter(),
            )?;
            append(&mut words, value.numerator())?;
            append(&mut words, value.denominator())
        };
        // SAFETY: the caller passes buffers with the stated room.
        unsafe {
            selection.write(
                term_counts,
                (exponents, components, term_capacity),
                store,
                options,
            )
        }
    })
}
