//! Products and divisions of dense polynomials in one variable: on its kernel for a finite field, and otherwise
//! one element at a time.

use crate::control::{Buf, Control};
use crate::error::Result;
use crate::field::{Field, Rationals};
use crate::matrix::FiniteField;
use crate::matrix::kernel::{Element, Kernel, KernelTask};

/// Coefficients go from the constant up.
pub(crate) trait DenseArithmetic: Field {
    /// Neither factor is empty.
    fn convolve(
        self,
        a: &[Self::Element],
        b: &[Self::Element],
        control: &Control,
    ) -> Result<Buf<Self::Element>> {
        let mut product = control.filled(a.len() + b.len() - 1, self.small(0))?;
        let mut pace = control.pace();
        for (power, factor) in a
            .iter()
            .enumerate()
            .filter(|(_, factor)| !self.is_zero(factor))
        {
            for (sum, value) in product[power..].iter_mut().zip(b) {
                *sum = self.add(sum, &self.mul(factor, value, &mut pace)?, &mut pace)?;
            }
        }
        Ok(product)
    }

    /// Divides by the monic polynomial with this tail. Afterwards the values are the remainder, as long as the
    /// tail, and then the quotient.
    fn divide_in_place(
        self,
        values: &mut [Self::Element],
        tail: &[Self::Element],
        control: &Control,
    ) -> Result<()> {
        let mut pace = control.pace();
        for top in (tail.len()..values.len()).rev() {
            let factor = self.neg(&values[top]);
            for (sum, value) in values[top - tail.len()..].iter_mut().zip(tail) {
                *sum = self.add(sum, &self.mul(&factor, value, &mut pace)?, &mut pace)?;
            }
        }
        Ok(())
    }
}

impl DenseArithmetic for Rationals {}

fn encoded<K: Kernel>(kernel: K, values: &[Element<K>], control: &Control) -> Result<Buf<K::Coef>> {
    control.collect(values.iter().map(|&value| kernel.encode(value)))
}

struct Convolution<'a, C>(&'a [C], &'a [C], &'a Control);

impl<F: FiniteField> KernelTask<F> for Convolution<'_, F::Element> {
    type Output = Result<Buf<F::Element>>;

    fn run<K: Kernel<Field = F>>(self, kernel: K) -> Self::Output {
        let Self(a, b, control) = self;
        let b = encoded(kernel, b, control)?;
        let mut sums = control.filled(a.len() + b.len() - 1, K::Sum::default())?;
        let mut pace = control.pace();
        for (power, factor) in a.iter().map(|&factor| kernel.encode(factor)).enumerate() {
            pace.tick(16)?;
            if !K::is_zero(factor) {
                pace.tick(b.len())?;
                kernel.subtract_multiple(&mut sums[power..], kernel.negative(factor), &b);
            }
        }
        control.collect(sums.iter().map(|&sum| kernel.decode(kernel.reduce(sum))))
    }
}

struct Division<'a, C>(&'a mut [C], &'a [C], &'a Control);

impl<F: FiniteField> KernelTask<F> for Division<'_, F::Element> {
    type Output = Result<()>;

    fn run<K: Kernel<Field = F>>(self, kernel: K) -> Self::Output {
        let Self(values, tail, control) = self;
        let tail = encoded(kernel, tail, control)?;
        let mut sums = control.collect(
            values
                .iter()
                .map(|&value| kernel.to_sum(kernel.encode(value))),
        )?;
        let mut pace = control.pace();
        for (top, value) in values.iter_mut().enumerate().rev() {
            pace.tick(16)?;
            let factor = kernel.reduce(sums[top]);
            *value = kernel.decode(factor);
            if top >= tail.len() && !K::is_zero(factor) {
                pace.tick(tail.len())?;
                kernel.subtract_multiple(&mut sums[top - tail.len()..], factor, &tail);
            }
        }
        Ok(())
    }
}

impl<F: FiniteField> DenseArithmetic for F {
    fn convolve(
        self,
        a: &[F::Element],
        b: &[F::Element],
        control: &Control,
    ) -> Result<Buf<F::Element>> {
        self.with_kernel(Convolution(a, b, control))
    }

    fn divide_in_place(
        self,
        values: &mut [F::Element],
        tail: &[F::Element],
        control: &Control,
    ) -> Result<()> {
        self.with_kernel(Division(values, tail, control))
    }
}
