//! Chinese remaindering of many numbers with the same word-sized moduli.
//!
//! A number is the sum, over the moduli, of a weighted residue times the product of the other moduli.

use crate::control::{Buf, Charge, Control, Pace};
use crate::error::Result;
use crate::field::{Field, PrimeField, WideSum, integer_from_words};
use num_bigint::{BigInt, BigUint, Sign};

/// Up to this many moduli, the products of all but one are kept. More are split in halves.
const LEAF: usize = 128;
/// The words that [`Remainders::combine`] works in.
pub(super) const ROOM: usize = LEAF + 2;

/// A factor with the quotient that makes products with it cheap (Shoup).
#[derive(Clone, Copy)]
pub(super) struct Factor {
    value: u64,
    quotient: u64,
    modulus: u64,
}

impl Factor {
    pub fn new(value: u64, modulus: u64) -> Self {
        Self {
            value,
            quotient: ((u128::from(value) << 64) / u128::from(modulus)) as u64,
            modulus,
        }
    }

    #[inline]
    pub fn times(self, other: u64) -> u64 {
        let other = u128::from(other);
        let modulus = u128::from(self.modulus);
        let rest =
            other * u128::from(self.value) - ((other * u128::from(self.quotient)) >> 64) * modulus;
        rest.min(rest.wrapping_sub(modulus)) as u64
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scaling {
    None,
    ByCofactor,
}

enum Node {
    /// By word, then by modulus, the products of the other moduli.
    Leaf(Buf<u64>),
    Halves(Box<[Remainders; 2]>),
}

pub(super) struct Remainders {
    pub modulus: BigUint,
    count: usize,
    node: Node,
    _digits: Charge,
}

impl Remainders {
    pub fn new(moduli: &[u64], control: &Control) -> Result<Self> {
        let count = moduli.len();
        let mut digits = control.charge();
        control.check()?;
        digits.add(32 * count)?;
        if count > LEAF {
            let (left, right) = moduli.split_at(count / 2);
            let halves = [Self::new(left, control)?, Self::new(right, control)?];
            return Ok(Self {
                modulus: &halves[0].modulus * &halves[1].modulus,
                count,
                node: Node::Halves(Box::new(halves)),
                _digits: digits,
            });
        }
        let modulus = moduli.iter().product::<BigUint>();
        let mut cofactors = control.filled(count * count, 0)?;
        for (index, &own) in moduli.iter().enumerate() {
            for (word, digit) in (&modulus / own).iter_u64_digits().enumerate() {
                cofactors[word * count + index] = digit;
            }
        }
        Ok(Self {
            modulus,
            count,
            node: Node::Leaf(cofactors),
            _digits: digits,
        })
    }

    /// The sum of the weighted residues times their cofactors, in two words more than there are moduli.
    fn accumulate(&self, cofactors: &[u64], weighted: &[u64], words: &mut [u64]) {
        let mut sum = WideSum::default();
        for (word, cofactors) in words.iter_mut().zip(cofactors.chunks_exact(self.count)) {
            sum.add_products(cofactors, weighted);
            *word = sum.take_word();
        }
        words[self.count] = sum.take_word();
        words[self.count + 1] = sum.take_word();
    }

    /// Appends the residues of a number, each times the product of the other moduli if that is asked for.
    pub fn residues(
        &self,
        number: &BigUint,
        scaling: Scaling,
        moduli: &[u64],
        residues: &mut Buf<u64>,
        pace: &mut Pace,
    ) -> Result<()> {
        pace.tick(100 + 64 * self.count)?;
        let number = number % &self.modulus;
        match &self.node {
            Node::Halves(halves) => {
                let (low, high) = moduli.split_at(halves[0].count);
                for (own, other, moduli) in [
                    (&halves[0], &halves[1], low),
                    (&halves[1], &halves[0], high),
                ] {
                    let number = match scaling {
                        Scaling::None => number.clone(),
                        Scaling::ByCofactor => &number * &other.modulus,
                    };
                    own.residues(&number, scaling, moduli, residues, pace)?;
                }
            }
            Node::Leaf(_) => {
                for (index, &p) in moduli.iter().enumerate() {
                    pace.tick(12 * self.count)?;
                    let ring = PrimeField { p };
                    let others = moduli
                        .iter()
                        .enumerate()
                        .filter(|&(other, _)| scaling == Scaling::ByCofactor && other != index);
                    residues.push(
                        others.fold(ring.natural(number.clone()), |product, (_, &other)| {
                            ring.product(product, other)
                        }),
                    )?;
                }
            }
        }
        Ok(())
    }

    /// That sum less a multiple of the modulus. `words` is room for the work.
    pub fn combine(
        &self,
        weighted: &[u64],
        multiple: u64,
        words: &mut [u64; ROOM],
        pace: &mut Pace,
    ) -> Result<BigInt> {
        pace.tick(100 + self.count * self.count)?;
        match &self.node {
            Node::Halves(halves) => {
                let [left, right] = &**halves;
                let (low, high) = weighted.split_at(halves[0].count);
                let low =
                    left.combine(low, multiple, words, pace)? * BigInt::from(right.modulus.clone());
                Ok(low + right.combine(high, 0, words, pace)? * BigInt::from(left.modulus.clone()))
            }
            Node::Leaf(cofactors) => {
                let words = &mut words[..self.count + 2];
                let mut borrow = 0u128;
                self.accumulate(cofactors, weighted, words);
                let mut digits = self.modulus.iter_u64_digits();
                for word in words.iter_mut() {
                    let less =
                        u128::from(digits.next().unwrap_or(0)) * u128::from(multiple) + borrow;
                    let (difference, under) = word.overflowing_sub(less as u64);
                    *word = difference;
                    borrow = (less >> 64) + u128::from(under);
                }
                if borrow != 0 {
                    let mut carry = true;
                    for word in words.iter_mut() {
                        (*word, carry) = (!*word).overflowing_add(carry.into());
                    }
                }
                let sign = if borrow == 0 { Sign::Plus } else { Sign::Minus };
                Ok(BigInt::from_biguint(sign, integer_from_words(words)))
            }
        }
    }
}

/// Residues of a list of numbers. Small primes share a word.
pub(super) struct Residues {
    pub moduli: Buf<u64>,

    pub values: Buf<Buf<u64>>,
}

impl Residues {
    pub fn new(control: &Control) -> Self {
        Self {
            moduli: control.buf(),

            values: control.buf(),
        }
    }

    pub fn add(
        &mut self,
        field: PrimeField,
        mut values: Buf<u64>,
        control: &Control,
    ) -> Result<()> {
        control.check()?;
        let mut modulus = field.p;
        let mut pace = control.pace();
        // Nothing changes until nothing can fail, so that an interrupted call leaves the residues consistent.
        self.moduli.reserve(1)?;

        self.values.reserve(1)?;
        if let Some((last, both)) = self
            .moduli
            .last()
            .and_then(|&last| Some((last, last.checked_mul(field.p)?)))
        {
            let inverse = Factor::new(field.reciprocal(last % field.p), field.p);
            for (values, old) in values
                .chunks_mut(1 << 12)
                .zip(self.values[self.values.len() - 1].chunks(1 << 12))
            {
                pace.tick(8 * values.len())?;
                for (new, &old) in values.iter_mut().zip(old) {
                    *new = old
                        + last * field.sum(inverse.times(*new), field.negative(inverse.times(old)));
                }
            }
            modulus = both;
            self.moduli.pop();

            self.values.pop();
        }
        self.moduli.push(modulus)?;
        self.values.push(values)
    }
}
