//! Items that wait by degree.

use crate::control::{Buf, Control};
use crate::error::Result;

struct Bucket<T> {
    degree: u64,
    items: Buf<T>,
}

pub(crate) struct DegreeQueue<T> {
    /// By decreasing degree, and none empty.
    buckets: Buf<Bucket<T>>,
}

impl<T> DegreeQueue<T> {
    pub fn new(control: &Control) -> Self {
        Self {
            buckets: control.buf(),
        }
    }

    pub fn push(&mut self, degree: u64, item: T, control: &Control) -> Result<()> {
        let place = self.higher_buckets(degree);
        if self
            .buckets
            .get(place)
            .is_none_or(|bucket| bucket.degree != degree)
        {
            self.buckets.insert(
                place,
                Bucket {
                    degree,
                    items: control.buf(),
                },
            )?;
        }
        self.buckets[place].items.push(item)
    }

    fn higher_buckets(&self, degree: u64) -> usize {
        self.buckets
            .partition_point(|bucket| bucket.degree > degree)
    }

    pub fn lowest_degree(&self) -> Option<u64> {
        self.buckets.last().map(|bucket| bucket.degree)
    }

    /// The items up to a degree, by degree and then in order of arrival.
    pub fn up_to(&self, degree: u64) -> impl Iterator<Item = &T> {
        self.buckets[self.higher_buckets(degree)..]
            .iter()
            .rev()
            .flat_map(|bucket| bucket.items.iter())
    }

    pub fn count_up_to(&self, degree: u64) -> usize {
        self.buckets[self.higher_buckets(degree)..]
            .iter()
            .map(|bucket| bucket.items.len())
            .sum()
    }

    pub fn remove_up_to(&mut self, degree: u64) {
        self.buckets.truncate(self.higher_buckets(degree));
    }
}
