//! Monomials packed into 64-bit words, so that a product is a sum of words and a comparison is
//! lexicographic on words.
//!
//! A word holds either one weighted degree or several exponents, in the sequence in which the order looks
//! at them. The top bit of each exponent's field is a guard that is clear in a valid monomial.

use super::Slots;
use super::term_order::{Stage, TermOrder, weigh};
use crate::bits::ones;
use crate::error::{Error, ErrorKind, Result, Retry};
use std::cmp::Ordering;
use std::sync::Arc;

/// Weighted degrees stay within this, so that a sum of two cannot wrap.
const WEIGHT_BOUND: u64 = 1 << 61;

fn weight_overflow() -> Error {
    Error::new(
        ErrorKind::Overflow,
        "a weighted degree in the order reaches 2^61",
    )
}

pub(crate) struct Packing {
    bits: u32,
    /// Per word, the bits to invert before comparing.
    flips: Vec<u64>,
    /// Per word, its guard bits; 0 for a weighted degree.
    guards: Vec<u64>,
    /// Per variable, its word and its shift.
    fields: Vec<(u32, u32)>,
    /// Per word and field, its variable.
    variables_at: Vec<[u16; 8]>,
    /// The word, first variable and weights of each weighted degree.
    weights: Vec<(usize, usize, Vec<i32>)>,
    graded: bool,
    /// Multiplying by this gathers the lowest bits of a word's fields in its top byte.
    gather: u64,
    slots: Option<Slots>,
}

/// Runs `attempt` on the narrowest packing that holds `largest_exponent`, and again on wider ones if an
/// exponent outgrows it.
pub(crate) fn with_widening<T>(
    order: &TermOrder,
    largest_exponent: u32,
    mut attempt: impl FnMut(Arc<Packing>) -> Result<T>,
) -> Result<T> {
    let mut packing = Packing::narrowest(order, largest_exponent);
    loop {
        match attempt(packing.clone()) {
            Err(error) => packing = packing.widened(order, error)?,
            outcome => return outcome,
        }
    }
}

impl Packing {
    /// The narrowest packing with room to double `largest_exponent`.
    pub fn narrowest(order: &TermOrder, largest_exponent: u32) -> Arc<Self> {
        let bits = [8, 16]
            .into_iter()
            .find(|bits| largest_exponent < 1 << (bits - 2));
        Arc::new(Self::new(order, bits.unwrap_or(32)))
    }

    /// The next wider packing if `error` asks for one and there is one, and otherwise the error.
    pub fn widened(&self, order: &TermOrder, error: Error) -> Result<Arc<Self>> {
        if !error.asks_for(Retry::WiderExponents) || self.bits == 32 {
            return Err(error);
        }
        Ok(Arc::new(Self::new(order, 2 * self.bits)))
    }

    pub fn new(order: &TermOrder, bits: u32) -> Self {
        let fields = vec![(0, 0); order.variables];
        let graded = order.is_graded();
        let mut packing = Self {
            bits,
            flips: vec![],
            guards: vec![],
            fields,
            variables_at: vec![],
            weights: vec![],
            graded,
            slots: order.slots,
            gather: (0..64 / bits)
                .map(|field| 1 << (56 + field - field * bits))
                .sum(),
        };
        let starts_with_degree = graded && order.variables > 1;
        if graded && !starts_with_degree {
            packing.push_weights(0, vec![1]);
        }
        let mut free_bits = 0;
        for stage in &order.stages {
            match *stage {
                Stage::Weights { start, ref weights } => {
                    packing.push_weights(start, weights.clone());
                    free_bits = 0;
                }
                Stage::Variable { index, reversed } => {
                    if free_bits == 0 {
                        packing.flips.push(0);
                        packing.guards.push(0);
                        free_bits = 64;
                    }
                    free_bits -= bits;
                    let word = packing.flips.len() - 1;
                    packing.fields[index] = (word as u32, free_bits);
                    packing.guards[word] |= 1 << (free_bits + bits - 1);
                    packing.flips[word] |= if reversed {
                        ((1 << bits) - 1) << free_bits
                    } else {
                        0
                    };
                }
            }
        }
        if !graded {
            packing.push_weights(0, vec![1; order.variables]);
        }
        packing.variables_at = vec![[0; 8]; packing.words()];
        for variable in 0..order.variables {
            let (word, field) = packing.place_of(variable);
            packing.variables_at[word][field] = variable as u16;
        }
        packing
    }

    fn push_weights(&mut self, start: usize, weights: Vec<i32>) {
        self.weights.push((self.flips.len(), start, weights));
        self.flips.push(1 << 63);
        self.guards.push(0);
    }

    #[inline]
    pub fn words(&self) -> usize {
        self.flips.len()
    }

    #[inline]
    pub fn variables(&self) -> usize {
        self.fields.len()
    }

    pub fn is_graded(&self) -> bool {
        self.graded
    }

    #[inline]
    pub fn guards(&self) -> &[u64] {
        &self.guards
    }

    pub fn flips(&self) -> &[u64] {
        &self.flips
    }

    /// The degree that a graded order starts with, or else the total degree.
    #[inline]
    pub fn degree(&self, monomial: &[u64]) -> u64 {
        monomial[if self.graded { 0 } else { self.words() - 1 }]
    }

    /// The degree of a lead as if it were in a module's upper block. Its pairs belong among those of that degree.
    pub fn sugar(&self, lead: &[u64]) -> u64 {
        let missing = self.slots.map_or(0, |slots| {
            let lacking = slots.block_exponent - self.exponent(lead, slots.block());
            u64::from(lacking) * (self.grading()[slots.block()] as u64 - 1)
        });
        self.degree(lead) + missing
    }

    #[inline]
    pub fn have_one_component(&self, a: &[u64], b: &[u64]) -> bool {
        self.slots.is_none_or(|slots| {
            self.exponent(a, slots.position) == self.exponent(b, slots.position)
        })
    }

    /// For a module, writes exponents that divide just the monomials of the same component, and no degrees.
    pub fn component_of(&self, monomial: &[u64], component: &mut [u64]) -> Option<()> {
        let slots = self.slots?;
        component.fill(0);
        for slot in [slots.position, slots.index()] {
            let (word, shift) = self.fields[slot];
            component[word as usize] |= u64::from(self.exponent(monomial, slot)) << shift;
        }
        Some(())
    }

    /// [`Self::degree`] of an exponent vector.
    pub fn degree_of(&self, exponents: &[u32]) -> u64 {
        weigh(0, self.grading(), exponents) as u64
    }

    /// The weights of [`Self::degree`].
    pub fn grading(&self) -> &[i32] {
        &self.weights[if self.graded {
            0
        } else {
            self.weights.len() - 1
        }]
        .2
    }

    #[inline]
    pub fn exponent(&self, monomial: &[u64], variable: usize) -> u32 {
        let (word, shift) = self.fields[variable];
        (monomial[word as usize] >> shift & ((1 << self.bits) - 1)) as u32
    }

    pub fn unpack<'a>(&'a self, monomial: &'a [u64]) -> impl ExactSizeIterator<Item = u32> + 'a {
        let mask = (1 << self.bits) - 1;
        self.fields
            .iter()
            .map(move |&(word, shift)| (monomial[word as usize] >> shift & mask) as u32)
    }

    pub fn pack(&self, exponents: &[u32], monomial: &mut [u64]) -> Result<()> {
        monomial.fill(0);
        for (&exponent, &(word, shift)) in exponents.iter().zip(&self.fields) {
            if exponent >> (self.bits - 1) != 0 {
                return Err(Error::retry(Retry::WiderExponents));
            }
            monomial[word as usize] |= u64::from(exponent) << shift;
        }
        for (word, start, weights) in &self.weights {
            monomial[*word] = Self::bounded(weigh(*start, weights, exponents))?;
        }
        Ok(())
    }

    fn bounded(weight: i128) -> Result<u64> {
        if weight.unsigned_abs() < WEIGHT_BOUND.into() {
            Ok(weight as u64)
        } else {
            Err(weight_overflow())
        }
    }

    /// Fails if a product of two valid monomials is not valid.
    #[inline]
    pub fn check(&self, monomial: &[u64]) -> Result<()> {
        let excess = |(&word, &guard): (&u64, &u64)| match guard {
            0 => word.wrapping_add(WEIGHT_BOUND) >> 62,
            _ => word & guard,
        };
        match monomial
            .iter()
            .zip(&self.guards)
            .map(excess)
            .fold(0, |all, one| all | one)
        {
            0 => Ok(()),
            _ => Err(self.fault_of(monomial)),
        }
    }

    #[cold]
    fn fault_of(&self, invalid: &[u64]) -> Error {
        let has_wide_exponent = invalid
            .iter()
            .zip(&self.guards)
            .any(|(word, guard)| word & guard != 0);
        if has_wide_exponent {
            Error::retry(Retry::WiderExponents)
        } else {
            weight_overflow()
        }
    }

    #[inline]
    pub fn compare(&self, a: &[u64], b: &[u64]) -> Ordering {
        match a.iter().zip(b).zip(&self.flips).find(|((a, b), _)| a != b) {
            Some(((a, b), flip)) => (a ^ flip).cmp(&(b ^ flip)),
            None => Ordering::Equal,
        }
    }

    /// Words that compare lexicographically as the fractions `a / b` do in the order.
    #[inline]
    pub fn ratio_key<'a>(
        &'a self,
        a: &'a [u64],
        b: &'a [u64],
    ) -> impl ExactSizeIterator<Item = u64> + 'a {
        (0..self.words())
            .map(|word| (a[word] | self.guards[word]).wrapping_sub(b[word]) ^ self.flips[word])
    }

    /// Words that compare lexicographically as the products `a b` do.
    pub fn product_key<'a>(&'a self, a: &'a [u64], b: &'a [u64]) -> impl Iterator<Item = u64> + 'a {
        (0..self.words()).map(|word| a[word].wrapping_add(b[word]) ^ self.flips[word])
    }

    #[inline]
    pub fn divides(&self, divisor: &[u64], multiple: &[u64]) -> bool {
        let fits = |((d, m), g): ((&u64, &u64), &u64)| (m | g).wrapping_sub(*d) & g == *g;
        divisor.iter().zip(multiple).zip(&self.guards).all(fits)
    }

    /// One word of `a / gcd(a, b)`. Weighted degrees come out as 0.
    #[inline]
    pub fn colon_word(&self, a: u64, b: u64, guard: u64) -> u64 {
        let difference = (a | guard).wrapping_sub(b);
        difference & self.fields_under(difference & guard)
    }

    /// The exponent bits of the fields whose guard bit is in `guards`.
    #[inline]
    pub fn fields_under(&self, guards: u64) -> u64 {
        guards - (guards >> (self.bits - 1))
    }

    /// The fields whose guard bit is in `guards`, as the bits of a number. Field 0 is the lowest of its word.
    #[inline]
    pub fn field_set(&self, guards: u64) -> usize {
        ((guards >> (self.bits - 1)).wrapping_mul(self.gather) >> 56) as usize
    }

    /// The exponent in one field of a word.
    #[inline]
    pub fn field(&self, word: u64, field: usize) -> u32 {
        (word >> (field as u32 * self.bits) & ((1 << self.bits) - 1)) as u32
    }

    /// A variable's word and field.
    #[inline]
    pub fn place_of(&self, variable: usize) -> (usize, usize) {
        let (word, shift) = self.fields[variable];
        (
            word as usize,
            (shift >> self.bits.trailing_zeros()) as usize,
        )
    }

    /// Whether all exponents are below a power of two.
    #[inline]
    pub fn are_below(&self, monomial: &[u64], bound: u32) -> bool {
        let allowed = |guards: u64| (guards >> (self.bits - 1)) * u64::from(bound - 1);
        monomial
            .iter()
            .zip(&self.guards)
            .all(|(word, &guards)| guards == 0 || word & !allowed(guards) == 0)
    }

    /// The guard bits of the nonzero exponents in one word.
    #[inline]
    pub fn support_word(&self, word: u64, guard: u64) -> u64 {
        word.wrapping_add(self.fields_under(guard)) & guard
    }

    /// The guard bits of the exponents in one word that are 1.
    #[inline]
    pub fn ones_word(&self, word: u64, guard: u64) -> u64 {
        guard & !self.support_word(word ^ guard >> (self.bits - 1), guard)
    }

    pub fn lcm(&self, a: &[u64], b: &[u64], lcm: &mut [u64]) -> Result<()> {
        for (word, &guard) in self.guards.iter().enumerate() {
            lcm[word] = self.colon_word(a[word], b[word], guard);
        }
        // Those are the exponents that `a` adds to `b`. They are mostly few, so the degrees go by them.
        for (degree_word, start, weights) in &self.weights {
            let mut degree = i128::from(b[*degree_word] as i64);
            for (word, &guard) in self.guards.iter().enumerate() {
                for field in ones(self.field_set(self.support_word(lcm[word], guard)) as u64) {
                    let variable = self.variables_at[word][field] as usize;
                    let weight = weights
                        .get(variable.wrapping_sub(*start))
                        .copied()
                        .unwrap_or(0);
                    degree +=
                        i128::from(i64::from(weight) * i64::from(self.field(lcm[word], field)));
                }
            }
            lcm[*degree_word] = Self::bounded(degree)?;
        }
        for ((lcm, b), &guard) in lcm.iter_mut().zip(b).zip(&self.guards) {
            *lcm += if guard == 0 { 0 } else { *b };
        }
        Ok(())
    }

    /// Whether `lcm(a, b)` is `multiple`, which both divide.
    pub fn is_lcm(&self, a: &[u64], b: &[u64], multiple: &[u64]) -> bool {
        let same = |(w, &guard): (usize, &u64)| {
            guard == 0 || b[w] + self.colon_word(a[w], b[w], guard) == multiple[w]
        };
        self.guards.iter().enumerate().all(same)
    }

    pub fn are_coprime(&self, a: &[u64], b: &[u64]) -> bool {
        let apart = |((a, b), g): ((&u64, &u64), &u64)| {
            self.support_word(*a, *g) & self.support_word(*b, *g) == 0
        };
        a.iter().zip(b).zip(&self.guards).all(apart)
    }

    #[inline]
    pub fn multiply(&self, a: &[u64], b: &[u64], product: &mut [u64]) -> Result<()> {
        for (word, (a, b)) in product.iter_mut().zip(a.iter().zip(b)) {
            *word = a.wrapping_add(*b);
        }
        self.check(product)
    }

    /// The quotient of a monomial by one of its divisors.
    #[inline]
    pub fn divide(&self, multiple: &[u64], divisor: &[u64], quotient: &mut [u64]) {
        for (word, (m, d)) in quotient.iter_mut().zip(multiple.iter().zip(divisor)) {
            *word = m.wrapping_sub(*d);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;

    #[test]
    fn packed_operations_agree_with_exponent_vectors() {
        let mut random = Random::new(3);
        let orders = [
            "grevlex",
            "lex",
            "deglex",
            "weight:3,1,4,1,5,9,2,6,5",
            "block:2,lex3,deglex4",
        ];
        for (order, bits) in orders
            .iter()
            .flat_map(|order| [8, 16, 32].map(|bits| (order, bits)))
        {
            let order = TermOrder::new(&order.parse().unwrap(), 9).unwrap();
            let packing = Packing::new(&order, bits);
            let pack = |exponents: &[u32]| {
                let mut monomial = vec![0; packing.words()];
                packing.pack(exponents, &mut monomial).map(|()| monomial)
            };
            for _ in 0..500 {
                let top = (1 << (bits - 1)) - 1;
                let mut draw =
                    || [(); 9].map(|()| [0, 0, 0, 1, 2, top][random.next() as usize % 6]);
                let a = draw();
                let b = draw();
                let x = pack(&a).unwrap();
                let y = pack(&b).unwrap();
                let mut z = vec![0; packing.words()];
                let both = |f: fn(u32, u32) -> u32| -> Vec<u32> {
                    (0..9).map(|v| f(a[v], b[v])).collect()
                };
                assert_eq!(packing.compare(&x, &y), order.compare(&a, &b));
                assert_eq!(packing.divides(&x, &y), both(u32::max) == b);
                assert_eq!(packing.are_coprime(&x, &y), both(u32::min) == [0; 9]);
                packing.lcm(&x, &y, &mut z).unwrap();
                assert!(packing.is_lcm(&x, &y, &z) && z == pack(&both(u32::max)).unwrap());
                assert_eq!(
                    packing.multiply(&x, &y, &mut z).ok().map(|()| z),
                    pack(&both(|a, b| a + b)).ok()
                );
            }
        }
    }
}
