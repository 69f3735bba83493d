//! Items that wait by degree.

use crate::control::{Buf, Control};
use crate::engine::way::Backlog;
use crate::error::Result;

struct Bucket<T> {
    degree: u64,
    items: Buf<T>,
}

pub(crate) struct DegreeQueue<T> {
    /// By decreasing degree, and none empty.
    buckets: Buf<Bucket<T>>,
    len: usize,
    removed: usize,
}

impl<T> DegreeQueue<T> {
    pub fn new(control: &Control) -> Self {
        Self {
            buckets: control.buf(),
            len: 0,
            removed: 0,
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
        self.len += 1;
        self.buckets[place].items.push(item)
    }

    fn higher_buckets(&self, degree: u64) -> usize {
        self.buckets
            .partition_point(|bucket| bucket.degree > degree)
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub(in crate::engine) fn backlog(&self) -> Backlog {
        Backlog {
            done: self.removed as u64,
            waiting: self.len as u64,
            degree: self.lowest_degree(),
        }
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

    /// Removes the first items of the lowest degree, which must have more than that.
    pub fn remove_first(&mut self, count: usize) {
        self.len -= count;
        self.removed += count;
        let lowest = self.buckets.last_mut().expect("there are items");
        lowest.items.drain(..count);
    }

    pub fn remove_up_to(&mut self, degree: u64) {
        let count = self.count_up_to(degree);
        self.len -= count;
        self.removed += count;
        self.buckets.truncate(self.higher_buckets(degree));
    }
}
