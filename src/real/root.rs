//! A real root in an interval, and Abbott's quadratic refinement of that.

use super::evaluate::{Ball, Interval, shifted, value};
use crate::control::Control;
use crate::error::Result;
use num_bigint::BigInt;
use num_traits::{One, Signed};

pub(super) struct Root {
    pub interval: Interval,
    /// Whether it is the interval's lower end. Otherwise it is the only root inside, and none is at an end.
    pub is_exact: bool,
    /// The next step tries for so many further bits.
    ambition: u64,
    /// See [`value`].
    loss: u64,
}

impl Root {
    pub fn new(interval: Interval, is_exact: bool) -> Self {
        Self {
            interval,
            is_exact,
            ambition: 1,
            loss: 64,
        }
    }

    /// The value at the lower end of an interval. If that is the root, it is noted as exact.
    fn value_at(
        &mut self,
        at: Interval,
        bits: u64,
        polynomial: &[BigInt],
        control: &Control,
    ) -> Result<Option<Ball>> {
        let ball = value(polynomial, &at, bits, &mut self.loss, control)?;
        if ball.is_none() {
            self.interval = at;
            self.is_exact = true;
        }
        Ok(ball)
    }

    /// Moves to the one of `2^bits` pieces in which the secant meets zero, if the sign changes there. With two
    /// pieces it always moves. Returns whether it did.
    fn step(&mut self, bits: u64, polynomial: &[BigInt], control: &Control) -> Result<bool> {
        const ENDS: &str = "no root is at an end";
        let interval = self.interval.clone();
        let left = self
            .value_at(interval.clone(), bits + 4, polynomial, control)?
            .expect(ENDS);
        let right = self
            .value_at(interval.piece(1, 0), bits + 4, polynomial, control)?
            .expect(ENDS);
        let unit = left.unit.min(right.unit);
        let [fall, rise] =
            [&left, &right].map(|ball| shifted(&ball.centre, ball.unit - unit).abs());
        // The nearest of the inner boundaries between pieces.
        let nearest: BigInt = ((&fall << (bits + 1)) / (&fall + rise) + 1) >> 1;
        let nearest = nearest.clamp(BigInt::one(), (BigInt::one() << bits) - 1);
        let mut is_left_of_root = |index: &BigInt| -> Result<Option<bool>> {
            let ball =
                self.value_at(interval.piece(index.clone(), bits), 0, polynomial, control)?;
            Ok(ball.map(|ball| ball.centre.sign() == left.centre.sign()))
        };
        let Some(is_left) = is_left_of_root(&nearest)? else {
            return Ok(true);
        };
        let neighbour = if is_left { &nearest + 1 } else { &nearest - 1 };
        match is_left_of_root(&neighbour)? {
            Some(is_also_left) if is_also_left == is_left => return Ok(false),
            Some(_) => self.interval = interval.piece(nearest.min(neighbour), bits),
            None => {}
        }
        Ok(true)
    }

    /// Narrows the interval until it has this [`Interval::precision`].
    pub fn narrow_to(
        &mut self,
        precision: u64,
        polynomial: &[BigInt],
        control: &Control,
    ) -> Result<()> {
        while !self.is_exact && self.interval.precision() < precision {
            let bits = self.ambition.min(precision - self.interval.precision());
            self.ambition = if self.step(bits, polynomial, control)? {
                2 * bits
            } else {
                bits / 2
            };
        }
        let missing = precision.saturating_sub(self.interval.precision());
        // An exact root gets here at once, however many bits are asked for.
        control.pace().require_scratch((missing / 4) as usize)?;
        self.interval = self.interval.piece(0, missing);
        Ok(())
    }
}
