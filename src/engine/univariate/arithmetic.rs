//! Products and divisions of dense polynomials in one variable: on its kernel for a finite field, and otherwise
//! one element at a time.

use crate::control::{Buf, Control};
use crate::error::Result;
use crate::field::{Field, Rationals};
use crate::matrix::FiniteField;
use crate::matrix::kernel::{Element, Kernel, KernelTask};

/// The multiply-adds from which threads share a product of matrices.
const SHARED_PRODUCTS: usize = 1 << 18;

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
                pace.tick(b.len() * (1 + 2 * kernel.weight()))?;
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
                pace.tick(tail.len() * (1 + 2 * kernel.weight()))?;
                kernel.subtract_multiple(&mut sums[top - tail.len()..], factor, &tail);
            }
        }
        Ok(())
    }
}

struct MatrixProduct<'a, C>(&'a [Buf<C>], &'a [Buf<C>], &'a Control);

impl<F: FiniteField> KernelTask<F> for MatrixProduct<'_, F::Element> {
    type Output = Result<Buf<Buf<F::Element>>>;

    fn run<K: Kernel<Field = F>>(self, kernel: K) -> Self::Output {
        let Self(left, right, control) = self;
        let width = right.first().map_or(0, |row| row.len());
        let right = control.map_if(false, right.iter(), |row| encoded(kernel, row, control))?;
        control.map_if(
            left.len() * right.len() * width > SHARED_PRODUCTS,
            left.iter(),
            |factors| {
                let mut sums = control.filled(width, K::Sum::default())?;
                let mut pace = control.pace();
                for (&factor, row) in factors.iter().zip(right.iter()) {
                    pace.tick(8 + width * (1 + 2 * kernel.weight()))?;
                    kernel.subtract_multiple(
                        &mut sums,
                        kernel.negative(kernel.encode(factor)),
                        row,
                    );
                }
                control.collect(sums.iter().map(|&sum| kernel.decode(kernel.reduce(sum))))
            },
        )
    }
}

/// The product of two matrices, which are given by rows.
pub(crate) fn matrix_product<F: FiniteField>(
    left: &[Buf<F::Element>],
    right: &[Buf<F::Element>],
    field: F,
    control: &Control,
) -> Result<Buf<Buf<F::Element>>> {
    field.with_kernel(MatrixProduct(left, right, control))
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
