//! Putting many fractions with one denominator in lowest terms, without a long gcd for each.

use crate::control::{Buf, Control};
use crate::error::Result;
use crate::field::{gcd, limbs};
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::One;

/// Moves `numerators / denominator` to `fractions`, and returns their least common denominator.
pub(super) fn cancel(
    numerators: &mut Buf<BigInt>,
    denominator: &BigUint,
    fractions: &mut Buf<BigRational>,
    control: &Control,
) -> Result<BigUint> {
    let mut pace = control.pace();
    // Whatever a numerator shares with the denominator, their product shares too.
    let mut product = BigUint::one();
    for numerator in numerators.iter() {
        pace.tick(100 + 4 * limbs(numerator).pow(2))?;
        product = product * numerator.magnitude() % denominator;
    }
    let (shared, mut content) = (gcd(&product, denominator, &mut pace)?, denominator.clone());
    for numerator in numerators.drain(..) {
        let common = gcd(numerator.magnitude(), &shared, &mut pace)?;
        content = gcd(&content, &common, &mut pace)?;
        fractions.push(match common.is_one() {
            true => BigRational::new_raw(numerator, denominator.clone().into()),
            false => {
                BigRational::new_raw(numerator / BigInt::from(common.clone()), (denominator / common).into())
            }
        })?;
    }
    Ok(denominator / content)
}
