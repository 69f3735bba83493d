//! The real solutions of a rational univariate representation over Q, in boxes that are certain to hold them.
//!
//! ```text
//!   isolate   an interval around each real root of f
//!   root      narrows such an interval
//!   evaluate  bounds a polynomial's values on it, and so the coordinates v_i / f'
//! ```
//!
//! All arithmetic is on integers, and every rounding is counted in an error bound.

mod evaluate;
mod isolate;
mod root;

use crate::control::{Buf, Charge, Control};
use crate::error::Result;
use crate::field::{Rationals, integer_bytes};
use crate::poly::{Integers, List};
use evaluate::{Ball, enclose};
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed};
use root::Root;

/// Bounds are rounded outwards to this many bits more than the width has.
const GUARD_BITS: u64 = 3;

/// A part of a representation, with integer coefficients.
struct Part {
    /// `f` without the roots that are known exactly.
    eliminant: Integers,
    denominator: Integers,
    numerators: Buf<Integers>,
}

/// A closed box with one real solution.
pub(crate) struct RealBox {
    /// The index of its part.
    pub part: usize,
    root: Root,
    /// Each side is at most `2^-bits` long.
    bits: u64,
    /// The lower and the upper bound of each coordinate, in units of `2^-(bits + GUARD_BITS)`.
    sides: Buf<[BigInt; 2]>,
    digits: Charge,
}

/// Bounds on a quotient, in units of `2^-bits`. The denominator's ball does not hold zero.
fn quotient(numerator: &Ball, denominator: &Ball, bits: u64) -> [BigInt; 2] {
    let shift = numerator.unit - denominator.unit + bits as i64;
    let tops = numerator.ends().map(|end| end << shift.max(0));
    let bottoms = denominator.ends().map(|end| end << (-shift).max(0));
    let mut floors =
        [(0, 0), (0, 1), (1, 0), (1, 1)].map(|(top, bottom)| tops[top].div_floor(&bottoms[bottom]));
    floors.sort();
    let [low, _, _, high] = floors;
    [low, high + 1]
}

impl RealBox {
    /// Sets the sides from the root's interval, unless they would be too long.
    fn try_sides(&mut self, part: &Part, control: &Control) -> Result<bool> {
        let denominator = enclose(&part.denominator, &self.root.interval, control)?;
        if denominator.centre.abs() <= &denominator.radius << self.bits {
            return Ok(false);
        }
        self.sides.clear();
        self.digits = control.charge();
        for numerator in part.numerators.iter() {
            let numerator = enclose(numerator, &self.root.interval, control)?;
            let [low, high] = quotient(&numerator, &denominator, self.bits + GUARD_BITS);
            if &high - &low > BigInt::one() << GUARD_BITS {
                return Ok(false);
            }
            self.digits
                .add(integer_bytes(&low) + integer_bytes(&high))?;
            self.sides.push([low, high])?;
        }
        Ok(true)
    }

    fn narrow_to(&mut self, bits: u64, part: &Part, control: &Control) -> Result<()> {
        self.bits = bits;
        // An evaluation loses about a bit for each degree.
        let mut precision =
            (bits + 64 + part.denominator.len() as u64).max(self.root.interval.precision());
        loop {
            self.root.narrow_to(precision, &part.eliminant, control)?;
            if self.try_sides(part, control)? {
                return Ok(());
            }
            precision += precision / 2;
        }
    }

    /// Narrows the box further. It stays inside the old one, so that it comes to meet no other.
    fn narrow_within(&mut self, part: &Part, control: &Control) -> Result<()> {
        let further = self.bits + 16;
        let old = self.sides.take();
        self.narrow_to(self.bits + further, part, control)?;
        for ([low, high], [old_low, old_high]) in self.sides.iter_mut().zip(old.iter()) {
            *low = (old_low << further).max(low.clone());
            *high = (old_high << further).min(high.clone());
        }
        Ok(())
    }

    fn meets(&self, other: &Self) -> bool {
        let finest = self.bits.max(other.bits);
        let own = |bound: &BigInt| bound << (finest - self.bits);
        let others = |bound: &BigInt| bound << (finest - other.bits);
        let overlap = |(a, b): (&[BigInt; 2], &[BigInt; 2])| {
            own(&a[0]) <= others(&b[1]) && others(&b[0]) <= own(&a[1])
        };
        self.sides.iter().zip(other.sides.iter()).all(overlap)
    }

    /// The lower and then the upper bound of each coordinate.
    pub fn bounds(&self, control: &Control) -> Result<Buf<BigRational>> {
        let mut bounds = control.buf();
        for bound in self.sides.iter().flatten() {
            let unit = BigInt::one() << (self.bits + GUARD_BITS);
            bounds.push(Rationals::fraction(
                bound.clone(),
                unit,
                &mut control.pace(),
            )?)?;
        }
        Ok(bounds)
    }
}

/// Disjoint boxes, at most `2^-bits` wide, for all real solutions of some parts. Each part is the list of `f`, `f'`
/// and the `v_i`, in one variable. No two parts share a solution.
pub(crate) fn boxes(
    lists: &[&List<BigRational>],
    bits: u32,
    control: &Control,
) -> Result<Buf<RealBox>> {
    let mut parts = control.buf();
    let mut boxes = control.buf();
    for (part, list) in lists.iter().enumerate() {
        let mut eliminant = Integers::of_univariate(list, 0..1, control)?
            .pop()
            .expect("there is one");
        for root in isolate::roots(&mut eliminant, control)?.drain(..) {
            boxes.push(RealBox {
                part,
                root,
                bits: 0,
                sides: control.buf(),
                digits: control.charge(),
            })?;
        }
        let mut numerators = Integers::of_univariate(list, 1..list.len(), control)?;
        let denominator = numerators.drain(..1).next().expect("it is the first");
        parts.push(Part {
            eliminant,
            denominator,
            numerators,
        })?;
    }
    control.for_each(boxes.iter_mut(), |own| {
        own.narrow_to(bits.into(), &parts[own.part], control)
    })?;
    let mut pace = control.pace();
    for later in 1..boxes.len() {
        for earlier in 0..later {
            pace.tick(200)?;
            while boxes[earlier].meets(&boxes[later]) {
                for own in boxes
                    .get_disjoint_mut([earlier, later])
                    .expect("they differ")
                {
                    own.narrow_within(&parts[own.part], control)?;
                }
            }
        }
    }
    Ok(boxes)
}
