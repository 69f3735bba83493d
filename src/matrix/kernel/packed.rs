//! The kernel of large prime fields and of extensions, whose own arithmetic delays the reduction already.

use super::{FiniteField, Kernel, KernelTask, LaneSet, Update, dots, has_ifma, settle_portably};
use crate::control::{Buf, Control};
use crate::error::Result;
use crate::field::PackedField;

impl<const N: usize> FiniteField for PackedField<N>
where
    [u64; N]: Default,
{
    fn with_kernel<T: KernelTask<Self>>(self, task: T) -> T::Output {
        task.run(Packed {
            field: self,
            ifma: has_ifma(),
        })
    }

    fn zeros(self, len: usize, control: &Control) -> Result<Buf<[u64; N]>> {
        control.filled(len, [0; N])
    }
}

#[derive(Clone, Copy)]
pub(super) struct Packed<const N: usize> {
    pub field: PackedField<N>,
    #[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
    pub ifma: bool,
}

impl<const N: usize> Kernel for Packed<N>
where
    [u64; N]: Default,
{
    type Field = PackedField<N>;
    type Coef = [u64; N];
    type Sum = [u64; N];

    fn field(self) -> PackedField<N> {
        self.field
    }

    fn weight(self) -> usize {
        self.field.cost()
    }

    fn encode(self, element: [u64; N]) -> [u64; N] {
        element
    }

    fn decode(self, a: [u64; N]) -> [u64; N] {
        a
    }

    #[inline]
    fn negative(self, a: [u64; N]) -> [u64; N] {
        self.field.difference([0; N], a)
    }

    #[inline]
    fn product(self, a: [u64; N], b: [u64; N]) -> [u64; N] {
        self.field.product(&a, &b)
    }

    fn to_sum(self, a: [u64; N]) -> [u64; N] {
        a
    }

    fn reduce(self, sum: [u64; N]) -> [u64; N] {
        sum
    }

    #[inline]
    fn subtract_product(self, sum: [u64; N], a: [u64; N], b: [u64; N]) -> [u64; N] {
        self.field.difference(sum, self.field.product(&a, &b))
    }

    fn to_multiplier(a: [u64; N]) -> [u64; N] {
        a
    }

    fn of_multiplier(multiplier: [u64; N]) -> [u64; N] {
        multiplier
    }

    fn settle(self, sums: &mut [[u64; N]]) -> LaneSet {
        settle_portably(self, sums)
    }

    unsafe fn subtract(self, panel: *mut [u64; N], update: &Update<[u64; N]>) {
        #[cfg(target_arch = "x86_64")]
        // SAFETY: the instructions were detected, and the caller's promises are passed on.
        if self.ifma && unsafe { super::packed_ifma::subtract(&self.field, panel, update) } {
            return;
        }
        // SAFETY: the caller's promises are passed on.
        unsafe {
            dots::subtract::<Self>(panel, update, |sum, a, b| {
                self.field.difference(sum, self.field.dot(a, b))
            })
        }
    }
}
