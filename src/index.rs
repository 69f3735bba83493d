//! A type for each kind of index, so that a polynomial cannot be mistaken for a row or a column.

use crate::control::{Buf, index32};
use crate::error::Result;
use std::marker::PhantomData;
use std::ops::{Deref, DerefMut, Index, IndexMut};

/// A 32-bit index of one kind. `u32::MAX` is never one.
pub(crate) trait Id: Copy + Ord + Send + Sync + 'static {
    /// The index must fit, as it does if it is below the length of an [`IdVec`].
    fn new(index: usize) -> Self;
    fn index(self) -> usize;

    /// The first so many.
    #[inline]
    fn first(count: usize) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
        (0..count).map(Self::new)
    }
}

/// Defines a kind of index.
macro_rules! id_type {
    ($(#[$doc:meta])* $visibility:vis struct $name:ident;) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
        #[repr(transparent)]
        $visibility struct $name(u32);

        impl $crate::index::Id for $name {
            #[inline(always)]
            fn new(index: usize) -> Self {
                Self(index as u32)
            }

            #[inline(always)]
            fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}
pub(crate) use id_type;

/// An `Option` of an index in 32 bits, for long arrays. None sorts after every index.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Maybe<I>(u32, PhantomData<I>);

impl<I: Id> Maybe<I> {
    pub const NONE: Self = Self(u32::MAX, PhantomData);

    #[inline(always)]
    pub fn some(id: I) -> Self {
        Self(id.index() as u32, PhantomData)
    }

    #[inline(always)]
    pub fn get(self) -> Option<I> {
        self.is_some().then_some(I::new(self.0 as usize))
    }

    #[inline(always)]
    pub fn is_some(self) -> bool {
        self.0 != u32::MAX
    }

    #[inline(always)]
    pub fn is_none(self) -> bool {
        !self.is_some()
    }
}

impl<I: Id> From<Option<I>> for Maybe<I> {
    #[inline(always)]
    fn from(id: Option<I>) -> Self {
        id.map_or(Self::NONE, Self::some)
    }
}

/// A [`Buf`] that is indexed by one kind of index.
pub(crate) struct IdVec<I, T>(Buf<T>, PhantomData<I>);

impl<I: Id, T> IdVec<I, T> {
    #[inline]
    pub fn push(&mut self, item: T) -> Result<I> {
        let id = I::new(index32(self.0.len())? as usize);
        self.0.push(item)?;
        Ok(id)
    }

    #[inline(always)]
    pub fn get(&self, id: I) -> Option<&T> {
        self.0.get(id.index())
    }

    /// The index that the next item will have.
    #[inline]
    pub fn next_id(&self) -> I {
        I::new(self.0.len())
    }

    #[inline]
    pub fn entries(&self) -> impl DoubleEndedIterator<Item = (I, &T)> + ExactSizeIterator {
        I::first(self.0.len()).zip(self.0.iter())
    }

    pub fn into_buf(self) -> Buf<T> {
        self.0
    }
}

impl<I, T> From<Buf<T>> for IdVec<I, T> {
    fn from(items: Buf<T>) -> Self {
        Self(items, PhantomData)
    }
}

impl<I, T> Deref for IdVec<I, T> {
    type Target = Buf<T>;

    #[inline(always)]
    fn deref(&self) -> &Buf<T> {
        &self.0
    }
}

impl<I, T> DerefMut for IdVec<I, T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Buf<T> {
        &mut self.0
    }
}

impl<I: Id, T> Index<I> for IdVec<I, T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, id: I) -> &T {
        &self.0[id.index()]
    }
}

impl<I: Id, T> IndexMut<I> for IdVec<I, T> {
    #[inline(always)]
    fn index_mut(&mut self, id: I) -> &mut T {
        &mut self.0[id.index()]
    }
}
