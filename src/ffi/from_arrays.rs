//! Ideals from arrays
//!
//! `term_counts` has the number of terms of each polynomial, and its sum is `term_total`. The terms follow
//! each other through all polynomials, and each has one entry of `exponents` per variable. So x^2+y, x*y-1 is
//!
//! ```text
//! term_counts {2, 2}    exponents {2,0, 0,1,  1,1, 0,0}    coefficients {1, 1,  1, -1}
//! ```
//!
//! Terms may be unsorted, repeated or zero, and their total degree is below 2^31. Every form of coefficient
//! serves every field, and is reduced modulo a prime characteristic. The arrays are copied. The caller frees
//! the ideal with `f5c_ideal_free`. Coefficients in which a parameter occurs need `f5c_ideal_from_fractions`.
//!
//! Vectors need the functions with `vector` in their names. These also take `components`, with the index from
//! 0 of each term's component. They serve polynomial rings too, where it is all 0, or NULL.

use super::error::{f5c_error, f5c_status};
use super::guard::{guard_with_room, refuse_vectors, require_room};
use super::ideal::f5c_ideal;
use super::options::{f5c_options, settings};
use super::pointer::{array, hand_over, required};
use super::ring::f5c_ring;
use crate::{Coefficient, Error, Ideal, Result, Ring};
use std::cell::RefCell;
use std::mem::MaybeUninit;
use std::ops::Range;

/// The arrays that every form of coefficient shares.
pub(super) struct Monomials<'a> {
    ring: &'a Ring,
    term_counts: &'a [u64],
    exponents: &'a [u32],
    /// Empty if polynomials came without them.
    components: &'a [u32],
}

impl<'a> Monomials<'a> {
    /// # Safety
    /// The arrays have the lengths that the header states.
    pub(super) unsafe fn new(
        ring: Option<&'a f5c_ring>,
        (term_counts, polynomial_count): (*const u64, u64),
        (exponents, components, term_total): (*const u32, *const u32, u64),
    ) -> Result<Self> {
        let ring = &required!(ring).ring;
        // SAFETY: there is a count per polynomial.
        let term_counts = unsafe { array(term_counts, polynomial_count, "term_counts") }?;
        if term_counts
            .iter()
            .try_fold(0u64, |sum, &count| sum.checked_add(count))
            != Some(term_total)
        {
            return Err(Error::invalid(
                "`term_total` is not the sum of `term_counts`",
            ));
        }
        let exponent_count = term_total.saturating_mul(ring.variables().len() as u64);
        // SAFETY: there is an exponent per term and variable.
        let exponents = unsafe { array(exponents, exponent_count, "exponents") }?;
        let components = if components.is_null() && ring.rank().is_none() {
            &[]
        } else {
            // SAFETY: there is a component per term.
            unsafe { array(components, term_total, "components") }?
        };
        Ok(Self {
            components,
            ring,
            term_counts,
            exponents,
        })
    }

    /// The numbers of each polynomial's terms.
    pub(super) fn ranges(&self) -> impl Iterator<Item = Range<usize>> {
        self.term_counts.iter().scan(0, |end, &count| {
            let start = std::mem::replace(end, *end + count as usize);
            Some(start..*end)
        })
    }

    /// The component and the exponents of a term.
    pub(super) fn get(&self, term: usize) -> (usize, &'a [u32]) {
        let width = self.ring.variables().len();
        let component = self.components.get(term).map_or(0, |&index| index as usize);
        (component, &self.exponents[term * width..][..width])
    }

    /// The ideal whose coefficients `next` gives, when asked for each term's number in turn.
    fn with(
        self,
        next: impl FnMut(usize) -> Result<Coefficient<'static>>,
        options: Option<&f5c_options>,
    ) -> Result<f5c_ideal> {
        let next = RefCell::new(next);
        let failure = RefCell::new(None);
        let term = |term: usize| {
            let coefficient = next.borrow_mut()(term)
                .map_err(|error| failure.replace(Some(error)))
                .ok()?;
            let (component, exponents) = self.get(term);
            Some((component, exponents, coefficient))
        };
        let ranges = self.ranges().take_while(|_| failure.borrow().is_none());
        let ideal = Ideal::from_vector_terms(
            self.ring,
            ranges.map(|terms| terms.map_while(term)),
            &settings(options),
        );
        failure.take().map_or(ideal.map(f5c_ideal), Err)
    }
}

/// Takes a fraction off the front of `words`.
fn next_fraction(words: &mut &[u64], [above, below]: [i64; 2]) -> Result<Coefficient<'static>> {
    /// Numbers up to this length fit in the room that every call has.
    const SMALL_WORDS: usize = 1 << 12;
    let mut take = |size: i64| {
        let taken = usize::try_from(size.unsigned_abs())
            .ok()
            .and_then(|length| words.split_off(..length));
        taken.ok_or_else(|| Error::invalid("`sizes` asks for more than `word_total` words"))
    };
    let numerator = take(above)?;
    let denominator = take(below)?;
    if numerator.len() + denominator.len() > SMALL_WORDS {
        require_room((size_of_val(numerator) + size_of_val(denominator)).saturating_mul(8))?;
    }
    Coefficient::from_words((above < 0) != (below < 0), numerator, denominator)
}

/// Makes polynomials with one signed coefficient per term.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn f5c_ideal_from_integers(
    ring: Option<&f5c_ring>,
    polynomial_count: u64,
    term_counts: *const u64,
    term_total: u64,
    exponents: *const u32,
    coefficients: *const i64,
    options: Option<&f5c_options>,
    out: Option<&mut MaybeUninit<Box<f5c_ideal>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    if ring.is_some_and(|ring| ring.ring.rank().is_some()) {
        return refuse_vectors(error, "f5c_ideal_from_vector_integers");
    }
    // SAFETY: the caller's promises are the same, and polynomials need no components.
    unsafe {
        f5c_ideal_from_vector_integers(
            ring,
            polynomial_count,
            term_counts,
            term_total,
            exponents,
            std::ptr::null(),
            coefficients,
            options,
            out,
            error,
        )
    }
}

/// Makes polynomials with one unsigned coefficient per term, as `f5c_ideal_to_residues` gives them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn f5c_ideal_from_residues(
    ring: Option<&f5c_ring>,
    polynomial_count: u64,
    term_counts: *const u64,
    term_total: u64,
    exponents: *const u32,
    coefficients: *const u64,
    options: Option<&f5c_options>,
    out: Option<&mut MaybeUninit<Box<f5c_ideal>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    if ring.is_some_and(|ring| ring.ring.rank().is_some()) {
        return refuse_vectors(error, "f5c_ideal_from_vector_residues");
    }
    // SAFETY: the caller's promises are the same, and polynomials need no components.
    unsafe {
        f5c_ideal_from_vector_residues(
            ring,
            polynomial_count,
            term_counts,
            term_total,
            exponents,
            std::ptr::null(),
            coefficients,
            options,
            out,
            error,
        )
    }
}

/// Makes polynomials whose coefficients are fractions of any size, in lowest terms or not.
///
/// Each term has two entries of `sizes`, for its numerator and its denominator. An entry is the number of
/// 64-bit words of that integer, negated if the integer is negative. `words` has the magnitudes one after
/// another, each least significant word first, `word_total` in all. So -3/4, 2^64 is
///
/// ```text
/// sizes {-1,1, 2,1}    words {3, 4,  0,1, 1}
/// ```
///
/// A denominator that is zero in the ring's field is an error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn f5c_ideal_from_rationals(
    ring: Option<&f5c_ring>,
    polynomial_count: u64,
    term_counts: *const u64,
    term_total: u64,
    exponents: *const u32,
    sizes: *const i64,
    word_total: u64,
    words: *const u64,
    options: Option<&f5c_options>,
    out: Option<&mut MaybeUninit<Box<f5c_ideal>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    if ring.is_some_and(|ring| ring.ring.rank().is_some()) {
        return refuse_vectors(error, "f5c_ideal_from_vector_rationals");
    }
    // SAFETY: the caller's promises are the same, and polynomials need no components.
    unsafe {
        f5c_ideal_from_vector_rationals(
            ring,
            polynomial_count,
            term_counts,
            term_total,
            exponents,
            std::ptr::null(),
            sizes,
            word_total,
            words,
            options,
            out,
            error,
        )
    }
}

/// `f5c_ideal_from_integers` with the component of each term.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn f5c_ideal_from_vector_integers(
    ring: Option<&f5c_ring>,
    polynomial_count: u64,
    term_counts: *const u64,
    term_total: u64,
    exponents: *const u32,
    components: *const u32,
    coefficients: *const i64,
    options: Option<&f5c_options>,
    out: Option<&mut MaybeUninit<Box<f5c_ideal>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        // SAFETY: the caller passes arrays of the stated lengths.
        let monomials = unsafe {
            Monomials::new(
                ring,
                (term_counts, polynomial_count),
                (exponents, components, term_total),
            )
        }?;
        // SAFETY: there is a coefficient per term.
        let coefficients = unsafe { array(coefficients, term_total, "coefficients") }?;
        hand_over(
            required!(out),
            monomials.with(|term| Ok(coefficients[term].into()), options)?,
        )
    })
}

/// `f5c_ideal_from_residues` with the component of each term.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn f5c_ideal_from_vector_residues(
    ring: Option<&f5c_ring>,
    polynomial_count: u64,
    term_counts: *const u64,
    term_total: u64,
    exponents: *const u32,
    components: *const u32,
    coefficients: *const u64,
    options: Option<&f5c_options>,
    out: Option<&mut MaybeUninit<Box<f5c_ideal>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        // SAFETY: the caller passes arrays of the stated lengths.
        let monomials = unsafe {
            Monomials::new(
                ring,
                (term_counts, polynomial_count),
                (exponents, components, term_total),
            )
        }?;
        // SAFETY: there is a coefficient per term.
        let coefficients = unsafe { array(coefficients, term_total, "coefficients") }?;
        hand_over(
            required!(out),
            monomials.with(|term| Ok(coefficients[term].into()), options)?,
        )
    })
}

/// `f5c_ideal_from_rationals` with the component of each term.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn f5c_ideal_from_vector_rationals(
    ring: Option<&f5c_ring>,
    polynomial_count: u64,
    term_counts: *const u64,
    term_total: u64,
    exponents: *const u32,
    components: *const u32,
    sizes: *const i64,
    word_total: u64,
    words: *const u64,
    options: Option<&f5c_options>,
    out: Option<&mut MaybeUninit<Box<f5c_ideal>>>,
    error: Option<&mut MaybeUninit<Option<Box<f5c_error>>>>,
) -> f5c_status {
    guard_with_room(error, || {
        let out = required!(out);
        // SAFETY: the caller passes arrays of the stated lengths.
        let monomials = unsafe {
            Monomials::new(
                ring,
                (term_counts, polynomial_count),
                (exponents, components, term_total),
            )
        }?;
        // SAFETY: there are two sizes per term.
        let sizes = unsafe { array(sizes.cast::<[i64; 2]>(), term_total, "sizes") }?;
        // SAFETY: there are `word_total` words.
        let mut words = unsafe { array(words, word_total, "words") }?;
        let ideal = monomials.with(|term| next_fraction(&mut words, sizes[term]), options)?;
        if !words.is_empty() {
            return Err(Error::invalid(
                "`sizes` asks for fewer than `word_total` words",
            ));
        }
        hand_over(out, ideal)
    })
}
