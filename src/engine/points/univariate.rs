//! Dense polynomials in one variable over a prime field, and their roots.

use crate::control::{Buf, Control};
use crate::error::Result;
use crate::field::PrimeField;
use crate::matrix::kernel::Kernel;
use crate::random::Random;

/// Coefficients from the constant up. The last is not zero, so the zero polynomial has none.
pub(super) type Polynomial<K> = Buf<<K as Kernel>::Coef>;

#[derive(Clone, Copy)]
pub(super) struct Univariate<'c, K> {
    pub kernel: K,
    pub control: &'c Control,
}

struct Division<K: Kernel> {
    quotient: Polynomial<K>,
    remainder: Polynomial<K>,
}

impl<K: Kernel<Field = PrimeField>> Univariate<'_, K> {
    pub fn of_sums(self, sums: &[K::Sum]) -> Result<Polynomial<K>> {
        let mut values = self
            .control
            .collect(sums.iter().map(|&sum| self.kernel.reduce(sum)))?;
        let last = values.iter().rposition(|&value| !K::is_zero(value));
        values.truncate(last.map_or(0, |last| last + 1));
        Ok(values)
    }

    /// At least `len` sums.
    fn to_sums(self, polynomial: &[K::Coef], len: usize) -> Result<Buf<K::Sum>> {
        let mut sums = self
            .control
            .collect(polynomial.iter().map(|&value| self.kernel.to_sum(value)))?;
        sums.resize(len.max(polynomial.len()), K::Sum::default())?;
        Ok(sums)
    }

    fn divide(self, mut sums: Buf<K::Sum>, monic: &[K::Coef]) -> Result<Division<K>> {
        let degree = monic.len() - 1;
        let mut quotient = self
            .control
            .filled(sums.len().saturating_sub(degree), K::Coef::default())?;
        let mut pace = self.control.pace();
        for (power, factor) in quotient.iter_mut().enumerate().rev() {
            pace.tick(16 + degree)?;
            *factor = self.kernel.reduce(sums[power + degree]);
            self.kernel
                .subtract_multiple(&mut sums[power..], *factor, &monic[..degree]);
        }
        sums.truncate(degree);
        Ok(Division {
            quotient,
            remainder: self.of_sums(&sums)?,
        })
    }

    fn product_modulo(
        self,
        a: &[K::Coef],
        b: &[K::Coef],
        monic: &[K::Coef],
    ) -> Result<Polynomial<K>> {
        let mut sums = self.to_sums(&[], a.len() + b.len())?;
        let mut pace = self.control.pace();
        for (power, &factor) in a.iter().enumerate() {
            pace.tick(16 + b.len())?;
            self.kernel
                .subtract_multiple(&mut sums[power..], self.kernel.negative(factor), b);
        }
        Ok(self.divide(sums, monic)?.remainder)
    }

    /// `(x + shift)^exponent - x^less` modulo a monic polynomial, though `x^less` is not reduced.
    fn power_less(
        self,
        shift: K::Coef,
        exponent: u64,
        less: usize,
        monic: &[K::Coef],
    ) -> Result<Polynomial<K>> {
        let one = self.kernel.one();
        let mut power = self.control.collect([one])?;
        for bit in (0..=exponent.ilog2()).rev() {
            power = self.product_modulo(&power, &power, monic)?;
            if exponent >> bit & 1 == 1 {
                power = self.product_modulo(&[shift, one], &power, monic)?;
            }
        }
        let mut sums = self.to_sums(&power, less + 1)?;
        sums[less] = self.kernel.subtract_product(sums[less], one, one);
        self.of_sums(&sums)
    }

    /// It is monic, unless `b` is zero and `a` is not monic.
    pub fn gcd(self, mut a: Polynomial<K>, mut b: Polynomial<K>) -> Result<Polynomial<K>> {
        while let Some(&lead) = b.last() {
            self.kernel.scale(&mut b, self.kernel.reciprocal(lead));
            let remainder = self.divide(self.to_sums(&a, 0)?, &b)?.remainder;
            a = std::mem::replace(&mut b, remainder);
        }
        Ok(a)
    }

    /// The different roots of a polynomial that is zero, or monic and of a degree below `p`, by Cantor and Zassenhaus's method. Chance decides only how soon
    /// a factor splits.
    pub fn roots(self, monic: Polynomial<K>) -> Result<Buf<K::Coef>> {
        let Self { kernel, control } = self;
        let p = kernel.field().p;
        if monic.is_empty() {
            return control.collect((0..p).map(|root| kernel.encode(root)));
        }
        let zero = K::Coef::default();
        let distinct = if monic.len() > 2 {
            let field_equation = self.power_less(zero, p, 1, &monic)?;
            self.gcd(monic, field_equation)?
        } else {
            monic
        };

        let mut roots = control.buf();
        let mut unsplit = control.collect([distinct])?;
        let mut random = Random::new(0);
        while let Some(factor) = unsplit.pop() {
            match factor[..] {
                [_] => {}
                [constant, _] => roots.push(kernel.negative(constant))?,
                _ => {
                    // This vanishes at the roots that the shift takes to nonzero squares, which are about half.
                    let shift = kernel.encode(random.next() % p);
                    let sieve = self.power_less(shift, p / 2, 0, &factor)?;
                    let part = self.gcd(control.collect(factor.iter().copied())?, sieve)?;
                    unsplit.push(self.divide(self.to_sums(&factor, 0)?, &part)?.quotient)?;
                    unsplit.push(part)?;
                }
            }
        }
        Ok(roots)
    }
}
