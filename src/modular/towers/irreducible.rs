//! Whether a minimal polynomial is irreducible. Over Q that is decided by Zassenhaus's method: the factors modulo a
//! prime are lifted to a high power of it, and no product of some of them may divide the polynomial.

use crate::control::{Buf, Control};
use crate::engine::{Dense, Univariate};
use crate::error::{Error, Result};
use crate::field::{Field, LONG, PackedField, PrimeField, Term, Tower, is_prime};
use crate::matrix::FiniteField;
use crate::modular::substitution::{add_product, is_multiple};
use crate::poly::Integers;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

/// The test takes at least the cube of the degree.
pub(crate) const MOST_DEGREE: u32 = 1024;
/// Of so many primes, the one with the fewest factors is lifted from.
const PRIMES: usize = 8;

fn image<F: FiniteField>(polynomial: &[BigInt], ring: Univariate<F>) -> Result<Dense<F>> {
    Ok(ring.trimmed(
        ring.control
            .collect(polynomial.iter().map(|value| ring.field.integer(value)))?,
    ))
}

fn is_irreducible_over<F: FiniteField>(
    polynomial: &[BigInt],
    field: F,
    control: &Control,
) -> Result<bool> {
    let ring = Univariate { field, control };
    let size = field.cardinality().expect("the field is finite");
    Ok(ring
        .proper_factor(&image(polynomial, ring)?, &size)?
        .is_none())
}

/// The monic irreducible factors modulo a prime, unless the degree falls or a factor is repeated.
fn factors(polynomial: &[BigInt], ring: Univariate<PrimeField>) -> Result<Option<Buf<Buf<u64>>>> {
    let monic = ring.monic(image(polynomial, ring)?)?;
    if monic.len() < polynomial.len() || ring.gcd(&monic, &ring.derivative(&monic)?)?.len() > 1 {
        return Ok(None);
    }
    let size = ring.field.cardinality().expect("the field is finite");
    let mut factors = ring.control.buf();
    let mut unsplit = ring.control.collect([monic])?;
    while let Some(product) = unsplit.pop() {
        match ring.proper_factor(&product, &size)? {
            Some(factor) => unsplit.extend([ring.quotient(&product, &factor)?, factor])?,
            None => factors.push(product)?,
        }
    }
    Ok(Some(factors))
}

/// A number times some polynomials, modulo a number, with coefficients around zero.
fn product<'a>(
    lead: &BigInt,
    factors: impl IntoIterator<Item = &'a Integers>,
    modulus: &BigInt,
    control: &Control,
) -> Result<Integers> {
    let centred = |value: &BigInt| (value + (modulus >> 1u8)).mod_floor(modulus) - (modulus >> 1u8);
    let mut product = Integers::collect([lead.clone()], control)?;
    for factor in factors {
        let mut next = Integers::collect([], control)?;
        add_product(&mut next, &product, factor, control)?;
        product = Integers::collect(next.iter().map(centred), control)?;
    }
    Ok(product)
}

/// Hensel's lifting, one power of the prime at a time, until that passes `bound`. Returns the power too.
fn lifted(
    polynomial: &[BigInt],
    factors: &[Buf<u64>],
    bound: &BigInt,
    ring: Univariate<PrimeField>,
) -> Result<(Buf<Integers>, BigInt)> {
    let Univariate { field, control } = ring;
    let whole = image(polynomial, ring)?;
    let mut lifted = control.buf();
    let mut inverses = control.buf();
    for factor in factors {
        lifted.push(Integers::collect(
            factor.iter().map(|&value| value.into()),
            control,
        )?)?;
        // The residues modulo a factor are a field, where the inverse is a power.
        let exponent = BigInt::from(field.p).pow(factor.len() as u32 - 1) - 2u8;
        inverses.push(ring.power_modulo(
            &ring.quotient(&whole, factor)?,
            exponent.magnitude(),
            factor,
        )?)?;
    }
    let mut modulus = BigInt::from(field.p);
    while modulus <= *bound {
        let next = &modulus * field.p;
        let approximation = product(
            &polynomial[polynomial.len() - 1],
            lifted.iter(),
            &next,
            control,
        )?;
        let error = polynomial
            .iter()
            .zip(approximation.iter())
            .map(|(a, b)| (a - b) / &modulus);
        let error = image(&Integers::collect(error, control)?, ring)?;
        for ((own, factor), inverse) in lifted.iter_mut().zip(factors).zip(inverses.iter()) {
            for (value, &correction) in own
                .iter_mut()
                .zip(ring.product_modulo(&error, inverse, factor)?.iter())
            {
                *value += &modulus * correction;
            }
        }
        modulus = next;
    }
    Ok((lifted, modulus))
}

/// Whether the product of up to half of the lifted factors divides the polynomial.
fn has_factor(
    polynomial: &[BigInt],
    lifted: &[Integers],
    modulus: &BigInt,
    control: &Control,
) -> Result<bool> {
    let lead = &polynomial[polynomial.len() - 1];
    let mut chosen = control.collect([0])?;
    while let Some(&last) = chosen.last() {
        let candidate = product(
            lead,
            chosen.iter().map(|&index| &lifted[index]),
            modulus,
            control,
        )?;
        // The constant terms rule out nearly all.
        if (lead * &polynomial[0]).is_multiple_of(&candidate[0]) {
            let content = candidate
                .iter()
                .fold(BigInt::zero(), |content, value| content.gcd(value));
            let primitive =
                Integers::collect(candidate.iter().map(|value| value / &content), control)?;
            if is_multiple(
                Integers::collect(polynomial.iter().cloned(), control)?,
                &primitive,
                control,
            )? {
                return Ok(true);
            }
        }
        if 2 * (chosen.len() + 1) <= lifted.len() && last + 1 < lifted.len() {
            chosen.push(last + 1)?;
            continue;
        }
        while let Some(last) = chosen.pop() {
            if last + 1 < lifted.len() {
                chosen.push(last + 1)?;
                break;
            }
        }
    }
    Ok(false)
}

fn is_irreducible_over_rationals(polynomial: &[BigInt], control: &Control) -> Result<bool> {
    let degree = polynomial.len() - 1;
    let norm: BigInt = polynomial
        .iter()
        .map(|value| BigInt::from(value.magnitude().clone()))
        .sum();
    // Unless a factor is repeated, so many primes cannot all divide the discriminant times the lead.
    let most_bad = 2 * degree * (norm.bits() as usize + degree.ilog2() as usize + 1) / 10;
    let mut fewest: Option<(PrimeField, Buf<Buf<u64>>)> = None;
    let mut good = 0;
    for p in (1 << 10..).filter(|&p| is_prime(p)).take(most_bad + PRIMES) {
        let field = PrimeField { p };
        let Some(factors) = factors(polynomial, Univariate { field, control })? else {
            continue;
        };
        if factors.len() == 1 {
            return Ok(true);
        }
        if fewest
            .as_ref()
            .is_none_or(|(_, fewest)| factors.len() < fewest.len())
        {
            fewest = Some((field, factors));
        }
        good += 1;
        if good == PRIMES {
            break;
        }
    }
    let Some((field, factors)) = fewest else {
        return Ok(false);
    };
    // Mignotte's bound on the coefficients of a factor, times the lead, and twice that for the sign.
    let bound = (&norm * &norm) << (degree + 1);
    let (lifted, modulus) = lifted(polynomial, &factors, &bound, Univariate { field, control })?;
    Ok(!has_factor(polynomial, &lifted, &modulus, control)?)
}

/// Fails if a tower has a root whose polynomial is not irreducible.
pub(crate) fn require_field(tower: &Tower, control: &Control) -> Result<()> {
    let Some(minimal) = &tower.minimal_polynomial else {
        return Ok(());
    };
    let degree = minimal[0].exponents[0];
    if degree > MOST_DEGREE {
        return Err(Error::invalid(format!(
            "the minimal polynomial has degree {degree}, and the limit is {MOST_DEGREE}"
        )));
    }
    let mut dense = Integers::collect((0..=degree).map(|_| BigInt::zero()), control)?;
    for Term { exponents, value } in minimal {
        dense[exponents[0] as usize] = value.clone();
    }
    let is_irreducible = match tower.characteristic.to_u64() {
        _ if degree.is_one() => true,
        Some(0) => is_irreducible_over_rationals(&dense, control)?,
        Some(p) => is_irreducible_over(&dense, PrimeField { p }, control)?,
        None => {
            let field = PackedField::<LONG>::prime(tower.characteristic.magnitude());
            is_irreducible_over(&dense, field.expect("a ring's prime fits"), control)?
        }
    };
    is_irreducible.then_some(()).ok_or_else(|| {
        Error::invalid("the minimal polynomial is reducible, so its root gives no field")
    })
}
