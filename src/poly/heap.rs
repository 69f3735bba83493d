//! A binary heap whose order is given with each call, since comparing monomials needs their table.

use crate::control::{Buf, Control};
use crate::error::Result;

/// The largest item is on top. Every call must be given the same `is_less`.
pub(crate) struct Heap<T>(Buf<T>);

impl<T: Copy> Heap<T> {
    pub fn new(control: &Control) -> Self {
        Self(control.buf())
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn peek(&self) -> Option<&T> {
        self.0.first()
    }

    #[inline]
    fn rise(&mut self, mut place: usize, item: T, is_less: impl Fn(T, T) -> bool) {
        while place > 0 {
            let parent = (place - 1) / 2;
            if !is_less(self.0[parent], item) {
                break;
            }
            self.0[place] = self.0[parent];
            place = parent;
        }
        self.0[place] = item;
    }

    #[inline]
    pub fn push(&mut self, item: T, is_less: impl Fn(T, T) -> bool) -> Result<()> {
        self.0.push(item)?;
        self.rise(self.0.len() - 1, item, is_less);
        Ok(())
    }

    #[inline]
    pub fn pop(&mut self, is_less: impl Fn(T, T) -> bool) -> Option<T> {
        let last = self.0.pop()?;
        let Some(&top) = self.0.first() else {
            return Some(last);
        };
        // The hole sinks to a leaf, and `last` rises from there. It is small, so that takes fewer comparisons.
        let mut hole = 0;
        while 2 * hole + 1 < self.0.len() {
            let left = 2 * hole + 1;
            let right = (left + 1).min(self.0.len() - 1);
            let larger = left + (right - left) * usize::from(is_less(self.0[left], self.0[right]));
            self.0[hole] = self.0[larger];
            hole = larger;
        }
        self.rise(hole, last, is_less);
        Some(top)
    }
}
