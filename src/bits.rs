//! Words as sets of small numbers.

/// The places of the set bits, upwards.
#[inline]
pub(crate) fn ones(bits: impl Into<u64>) -> Ones {
    Ones(bits.into())
}

pub(crate) struct Ones(u64);

impl Iterator for Ones {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        let place = (self.0 != 0).then(|| self.0.trailing_zeros() as usize);
        self.0 &= self.0.wrapping_sub(1);
        place
    }
}

impl DoubleEndedIterator for Ones {
    #[inline]
    fn next_back(&mut self) -> Option<usize> {
        let place = self.0.checked_ilog2()?;
        self.0 ^= 1 << place;
        Some(place as usize)
    }
}

/// A word of `count` ones, from 1 to 64.
#[inline]
pub(crate) fn full(count: usize) -> u64 {
    u64::MAX >> (64 - count)
}
