//! Plain residues, for primes from 2^31 to 2^64.

use super::{Kernel, LaneSet, Update, settle_portably};
use crate::field::PrimeField;
use crate::index::Id;

#[derive(Clone, Copy)]
pub(crate) struct Word(pub PrimeField);

impl Kernel for Word {
    type Field = PrimeField;
    type Coef = u64;
    type Sum = u64;

    fn field(self) -> PrimeField {
        self.0
    }

    fn encode(self, residue: u64) -> u64 {
        residue
    }

    fn decode(self, a: u64) -> u64 {
        a
    }

    fn negative(self, a: u64) -> u64 {
        self.0.negative(a)
    }

    fn product(self, a: u64, b: u64) -> u64 {
        self.0.product(a, b)
    }

    fn to_sum(self, a: u64) -> u64 {
        a
    }

    fn reduce(self, sum: u64) -> u64 {
        sum
    }

    fn subtract_product(self, sum: u64, a: u64, b: u64) -> u64 {
        self.0.sum(sum, self.0.negative(self.0.product(a, b)))
    }

    fn to_multiplier(a: u64) -> u64 {
        a
    }

    fn of_multiplier(multiplier: u64) -> u64 {
        multiplier
    }

    fn settle(self, sums: &mut [u64]) -> LaneSet {
        settle_portably(self, sums)
    }

    unsafe fn subtract(self, panel: *mut u64, update: &Update<u64>) {
        let lanes = update.lanes;
        let p = u128::from(self.0.p);
        for (&column, index) in update.columns.iter().zip(update.start..) {
            for lane in 0..lanes {
                let mut low = 0u128;
                let mut carries = 0u128;
                for term in update.terms {
                    // SAFETY: the multiplier is in the panel, and nothing writes it.
                    let factor =
                        unsafe { *panel.add(term.multiplier.index() * update.stride + lane) };
                    let (sum, carry) =
                        low.overflowing_add(u128::from(factor) * u128::from(term.values[index]));
                    low = sum;
                    carries += u128::from(carry);
                }
                if carries != 0 {
                    low = ((carries << 64 | low >> 64) % p) << 64 | u128::from(low as u64);
                }
                if low != 0 {
                    // SAFETY: the column is in the panel, and is this thread's alone.
                    let sum = unsafe { &mut *panel.add(column.index() * update.stride + lane) };
                    *sum = self.0.sum(*sum, self.0.negative((low % p) as u64));
                }
            }
        }
    }
}
