//! The primes that a system over the rationals is reduced by.

use crate::control::{Buf, Control};
use crate::error::{Error, ErrorKind, Result};
use crate::field::{Field, Fraction, PrimeField, Rationals, Term, Tower, is_prime};
use crate::poly::{List, Table};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;
use sha2::{Digest, Sha256};

/// Two thirds of the primes between 2^30 and 2^31. Beyond that, drawing an unused one would slow to a halt.
const MOST_PRIMES: usize = 1 << 25;

/// The size of a prime.
#[derive(Clone, Copy)]
pub(crate) enum Bits {
    /// The most that 32-bit multipliers take.
    ThirtyOne = 31,
    /// The most that 52-bit multipliers take.
    Fifty = 50,
    SixtyThree = 63,
}

/// Distinct primes, drawn by SHA-256 from the seed and the input.
///
/// The hash is one-way, so an input cannot be computed from the primes that it should meet.
pub(crate) struct Primes {
    key: [u8; 32],
    /// How many blocks of random words have been made from the key.
    blocks: u64,
    /// What is left of the last block.
    words: Buf<u64>,
    #[cfg(test)]
    planted: Vec<u64>,
    used: Table,
}

fn absorb_count(hash: &mut Sha256, count: usize) {
    hash.update((count as u64).to_le_bytes());
}

fn absorb_integer(hash: &mut Sha256, value: &BigInt) {
    let digits = value.iter_u64_digits();
    absorb_count(hash, 2 * digits.len() + usize::from(value.is_negative()));
    for digit in digits {
        hash.update(digit.to_le_bytes());
    }
}

fn absorb_polynomial(hash: &mut Sha256, polynomial: &[Term]) {
    absorb_count(hash, polynomial.len());
    for term in polynomial {
        absorb_integer(hash, &term.value);
        term.exponents
            .iter()
            .for_each(|exponent| hash.update(exponent.to_le_bytes()));
    }
}

/// Whatever varies in length is preceded by its length, so that no two lists give the same bytes.
fn key_of<F: Field>(
    mut hash: Sha256,
    seed: u64,
    list: &List<F::Element>,
    field: F,
    absorb: impl Fn(&mut Sha256, &F::Element),
    control: &Control,
) -> Result<[u8; 32]> {
    let mut pace = control.pace();
    hash.update(seed.to_le_bytes());
    absorb_count(&mut hash, list.len());
    for polynomial in 0..list.len() {
        absorb_count(&mut hash, list.terms(polynomial).len());
        for (exponents, value) in list.terms(polynomial) {
            pace.tick(200 + 4 * exponents.len() + 2 * field.heap_bytes(value))?;
            absorb(&mut hash, value);
            absorb_count(&mut hash, exponents.len());
            for exponent in exponents {
                hash.update(exponent.to_le_bytes());
            }
        }
    }
    Ok(hash.finalize().into())
}

impl Primes {
    pub fn new(seed: u64, list: &List<BigRational>, control: &Control) -> Result<Self> {
        let absorb = |hash: &mut Sha256, value: &BigRational| {
            absorb_integer(hash, value.numer());
            absorb_integer(hash, value.denom());
        };
        Self::of_key(
            key_of(Sha256::new(), seed, list, Rationals, absorb, control)?,
            control,
        )
    }

    pub fn over_tower(
        seed: u64,
        list: &List<Fraction>,
        tower: &Tower,
        control: &Control,
    ) -> Result<Self> {
        let mut hash = Sha256::new();
        absorb_integer(&mut hash, &tower.characteristic);
        absorb_polynomial(
            &mut hash,
            tower.minimal_polynomial.as_deref().unwrap_or_default(),
        );
        let absorb = |hash: &mut Sha256, value: &Fraction| {
            absorb_polynomial(hash, &value.numerator);
            absorb_polynomial(hash, tower.denominator(value));
        };
        Self::of_key(key_of(hash, seed, list, tower, absorb, control)?, control)
    }

    fn of_key(key: [u8; 32], control: &Control) -> Result<Self> {
        Ok(Self {
            key,
            blocks: 0,
            words: control.buf(),
            #[cfg(test)]
            planted: Vec::new(),
            used: Table::new(1, control)?,
        })
    }

    /// An odd number of so many bits.
    fn next_candidate(&mut self, bits: Bits) -> Result<u64> {
        #[cfg(test)]
        if let Some(prime) = self.planted.pop() {
            return Ok(prime);
        }
        Ok((self.next_word()? | 1 << 63) >> (64 - bits as u32) | 1)
    }

    pub fn next_word(&mut self) -> Result<u64> {
        if self.words.is_empty() {
            let block = Sha256::new()
                .chain_update(self.key)
                .chain_update(self.blocks.to_le_bytes())
                .finalize();
            self.words.extend(
                block
                    .as_chunks()
                    .0
                    .iter()
                    .map(|&bytes| u64::from_le_bytes(bytes)),
            )?;
            self.blocks += 1;
        }
        Ok(self.words.pop().expect("a block has words"))
    }

    /// Makes these primes of 31 bits come next, whatever size is asked for.
    #[cfg(test)]
    pub fn plant(&mut self, primes: &[u64]) {
        self.planted.extend(primes.iter().rev());
    }

    /// The list modulo the next prime that divides none of its numerators and denominators.
    pub fn next_image(
        &mut self,
        list: &List<BigRational>,
        bits: Bits,
        control: &Control,
    ) -> Result<(PrimeField, List<u64>)> {
        loop {
            let field = self.next(bits, control)?;
            if let Some(image) = list.modulo(field, control)? {
                return Ok((field, image));
            }
        }
    }

    pub fn next(&mut self, bits: Bits, control: &Control) -> Result<PrimeField> {
        control.pace().tick(400 * bits as usize)?;
        while self.used.len() < MOST_PRIMES {
            let p = self.next_candidate(bits)?;
            if is_prime(p) && self.used.find(&[p]).is_none() {
                self.used.intern(&[p], control)?;
                return Ok(PrimeField { p });
            }
        }
        Err(Error::new(
            ErrorKind::Overflow,
            "the basis needs more than 2^25 primes",
        ))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::{AnyList, Order};

    fn first_prime(polynomials: &str, seed: u64) -> u64 {
        let control = Control::unlimited();
        let text = format!("x,y\n0\n{polynomials}");
        let (_, list) = crate::text::read_system(
            text.as_bytes(),
            &Order::GrevLex,
            |_, _, _| unreachable!(),
            &control,
        )
        .unwrap();
        let AnyList::Rational(list) = list else {
            unreachable!()
        };
        Primes::new(seed, &list, &control)
            .unwrap()
            .next_image(&list, Bits::ThirtyOne, &control)
            .unwrap()
            .0
            .p
    }

    #[test]
    fn every_part_of_the_input_changes_the_primes() {
        let inputs = [
            "x+2*y+3",
            "x-2*y+3",
            "x+2*y, 3",
            "x, 2*y+3",
            "x+2*y+3, 0",
            "x+y/2+3",
            "x^2+2*y+3",
        ];
        let mut primes: Vec<u64> = inputs.iter().map(|input| first_prime(input, 0)).collect();
        assert_eq!(first_prime(inputs[0], 0), primes[0]);
        primes.push(first_prime(inputs[0], 1));
        primes.sort_unstable();
        primes.dedup();
        assert_eq!(primes.len(), inputs.len() + 1);
    }
}
