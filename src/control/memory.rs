//! Memory that is counted against the call's limit and whose exhaustion is an error, not an abort.

use crate::error::{Error, ErrorKind, Result};
use std::alloc::{Layout, alloc, alloc_zeroed};
use std::fs::File;
use std::io::Read;
use std::ops::{Deref, DerefMut};
use std::ptr::NonNull;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Growth between two checks that the system still has [`HEADROOM`] to give.
const PROBE_INTERVAL: usize = 256 << 10;
/// Room for the allocations that cannot fail gracefully: big integers, handles and messages.
const HEADROOM: usize = 2 << 20;
/// Where glibc cannot map a heap for a worker, it gives each of its blocks a page, however small the block.
const WORKER_HEADROOM: usize = PROBE_INTERVAL / 32 * 4096;

const ALLOCATOR_OVERHEAD: usize = 16;

struct Account {
    used: AtomicUsize,
    since_probe: AtomicUsize,
    /// Freed since the last trim, and so perhaps still resident.
    stale: AtomicUsize,
    limit: usize,
    has_workers: bool,
}

/// The running total of one call's memory.
#[derive(Clone)]
pub(crate) struct Meter(Arc<Account>);

pub(crate) fn out_of_memory() -> Error {
    Error::new(ErrorKind::OutOfMemory, "out of memory")
}

/// `Box::new`, but exhaustion is an error.
pub(crate) fn boxed<T>(value: T) -> Result<Box<T>> {
    const { assert!(size_of::<T>() > 0) };
    // SAFETY: the layout is not empty.
    let place = unsafe { alloc(Layout::new::<T>()) }.cast::<T>();
    if place.is_null() {
        return Err(out_of_memory());
    }
    // SAFETY: `place` is a fresh block of the global allocator with the layout of `T`, as a box requires.
    unsafe {
        place.write(value);
        Ok(Box::from_raw(place))
    }
}

/// Checks that `bytes`, and the headroom, could be allocated now.
fn probe(bytes: usize) -> Result<()> {
    let mut block = Vec::<u8>::new();
    block
        .try_reserve_exact(bytes.saturating_add(HEADROOM))
        .map_err(|_| out_of_memory())?;
    std::hint::black_box(&block);
    Ok(())
}

/// What `RLIMIT_AS` leaves, if it is set and the system tells the size of the process.
fn spare_address_space() -> Option<usize> {
    let mut limit = libc::rlimit {
        rlim_cur: libc::RLIM_INFINITY,
        rlim_max: 0,
    };
    // SAFETY: `limit` is writable for the length of the call.
    unsafe { libc::getrlimit(libc::RLIMIT_AS, &mut limit) };
    let limit = usize::try_from(limit.rlim_cur)
        .ok()
        .filter(|_| limit.rlim_cur != libc::RLIM_INFINITY)?;
    let mut sizes = [0; 32];
    let length = File::open("/proc/self/statm").ok()?.read(&mut sizes).ok()?;
    let pages: usize = str::from_utf8(&sizes[..length])
        .ok()?
        .split(' ')
        .next()?
        .parse()
        .ok()?;
    // SAFETY: this only reads a setting.
    let page = unsafe { libc::sysconf(libc::_SC_PAGESIZE) } as usize;
    Some(limit.saturating_sub(pages * page))
}

/// [`probe`] for a call with workers. Under `RLIMIT_AS` it calculates, because a trial allocation would for a
/// moment take the room that the other threads rely on.
pub(super) fn probe_among_workers(bytes: usize) -> Result<()> {
    match spare_address_space() {
        Some(spare) if spare < bytes + HEADROOM + WORKER_HEADROOM => Err(out_of_memory()),
        Some(_) => Ok(()),
        None => probe(bytes),
    }
}

/// Large blocks are swept at random and first touched all at once, and both go faster on huge pages.
fn prefer_huge_pages(block: *mut u8, bytes: usize) {
    const HUGE_PAGE: usize = 2 << 20;
    #[cfg(target_os = "linux")]
    if bytes >= 2 * HUGE_PAGE {
        let start = block.map_addr(|address| address & !4095);
        // SAFETY: this advice changes no contents, and is refused for a range that does not suit it.
        unsafe {
            libc::madvise(
                start.cast(),
                block.addr() - start.addr() + bytes,
                libc::MADV_HUGEPAGE,
            )
        };
    }
}

impl Meter {
    pub fn new(limit: usize, threads: usize) -> Self {
        Self(Arc::new(Account {
            used: AtomicUsize::new(0),
            since_probe: AtomicUsize::new(0),
            stale: AtomicUsize::new(0),
            limit,
            has_workers: threads > 1,
        }))
    }

    pub fn used(&self) -> usize {
        self.0.used.load(Relaxed)
    }

    fn take(&self, bytes: usize) -> Result<()> {
        if bytes > isize::MAX as usize / 2 {
            return Err(out_of_memory());
        }
        if self.0.used.fetch_add(bytes, Relaxed) + bytes > self.0.limit {
            self.give_back(bytes);
            return Err(Error::new(
                ErrorKind::MemoryLimit,
                "the memory limit was reached",
            ));
        }
        if self.0.since_probe.fetch_add(bytes, Relaxed) + bytes > PROBE_INTERVAL {
            self.0.since_probe.store(0, Relaxed);
            self.trim_near_limit();
            let room = if self.0.has_workers {
                probe_among_workers(bytes)
            } else {
                probe(bytes)
            };
            room.inspect_err(|_| self.give_back(bytes))?;
        }
        Ok(())
    }

    fn give_back(&self, bytes: usize) {
        self.0.used.fetch_sub(bytes, Relaxed);
        self.note_freed(bytes);
    }

    fn note_freed(&self, bytes: usize) {
        if self.0.limit != usize::MAX {
            self.0.stale.fetch_add(bytes, Relaxed);
        }
    }

    /// glibc keeps freed blocks resident, which must not carry the process past the limit.
    fn trim_near_limit(&self) {
        let room = self.0.limit.saturating_sub(self.0.used.load(Relaxed));
        if self.0.stale.load(Relaxed) > room.saturating_add(self.0.limit / 16) {
            self.0.stale.store(0, Relaxed);
            #[cfg(all(target_os = "linux", target_env = "gnu"))]
            // SAFETY: this only returns free pages to the system.
            unsafe {
                libc::malloc_trim(0);
            }
        }
    }
}

/// Memory counted for as long as this lives. On its own it stands for the digits of big integers.
pub(crate) struct Charge {
    meter: Meter,
    bytes: usize,
}

impl Charge {
    pub fn new(meter: &Meter) -> Self {
        Self {
            meter: meter.clone(),
            bytes: 0,
        }
    }

    #[inline]
    pub fn add(&mut self, bytes: usize) -> Result<()> {
        if bytes > 0 {
            self.meter.take(bytes)?;
            self.bytes += bytes;
        }
        Ok(())
    }

    pub fn raise_to(&mut self, bytes: usize) -> Result<()> {
        self.add(bytes.saturating_sub(self.bytes))
    }
}

impl Drop for Charge {
    fn drop(&mut self) {
        if self.bytes > 0 {
            self.meter.give_back(self.bytes);
        }
    }
}

/// A vector whose growth is metered and fallible.
pub(crate) struct Buf<T> {
    items: Vec<T>,
    charge: Charge,
}

impl<T> Buf<T> {
    pub fn new(meter: &Meter) -> Self {
        Self {
            items: Vec::new(),
            charge: Charge::new(meter),
        }
    }

    #[inline]
    pub fn reserve(&mut self, extra: usize) -> Result<()> {
        if self.items.capacity() - self.items.len() < extra {
            self.grow(extra)
        } else {
            Ok(())
        }
    }

    #[inline(never)]
    fn grow(&mut self, extra: usize) -> Result<()> {
        let len = self.items.len();
        let capacity = self.items.capacity();
        let wanted = len
            .saturating_add(extra)
            .max(capacity + capacity / 2)
            .max(64 / size_of::<T>().max(1));
        self.charge.raise_to(
            wanted
                .saturating_mul(size_of::<T>())
                .saturating_add(ALLOCATOR_OVERHEAD),
        )?;
        self.items
            .try_reserve_exact(wanted - len)
            .map_err(|_| out_of_memory())?;
        self.charge.meter.note_freed(capacity * size_of::<T>());
        self.advise();
        Ok(())
    }

    fn advise(&mut self) {
        // Huge pages are resident in whole, and outlast the block.
        if self.charge.meter.0.limit > 512 << 20 {
            prefer_huge_pages(
                self.items.as_mut_ptr().cast(),
                self.items.capacity() * size_of::<T>(),
            );
        }
    }

    #[inline]
    pub fn push(&mut self, item: T) -> Result<()> {
        self.reserve(1)?;
        self.items.push(item);
        Ok(())
    }

    #[inline]
    pub fn extend(&mut self, items: impl IntoIterator<Item = T>) -> Result<()> {
        let mut items = items.into_iter();
        match items.size_hint() {
            (least, Some(most)) if least == most => {
                self.reserve(most)?;
                self.items.extend(items);
                Ok(())
            }
            _ => items.try_for_each(|item| self.push(item)),
        }
    }

    pub fn insert(&mut self, index: usize, item: T) -> Result<()> {
        self.reserve(1)?;
        self.items.insert(index, item);
        Ok(())
    }

    pub fn pop(&mut self) -> Option<T> {
        self.items.pop()
    }

    pub fn truncate(&mut self, len: usize) {
        self.items.truncate(len);
    }

    pub fn clear(&mut self) {
        self.items.clear();
    }

    pub fn retain(&mut self, keep: impl FnMut(&T) -> bool) {
        self.items.retain(keep);
    }

    pub fn dedup_by(&mut self, same: impl FnMut(&mut T, &mut T) -> bool) {
        self.items.dedup_by(same);
    }

    pub fn drain(&mut self, range: impl std::ops::RangeBounds<usize>) -> std::vec::Drain<'_, T> {
        self.items.drain(range)
    }

    /// Moves the contents out and leaves an empty buffer.
    pub fn take(&mut self) -> Self {
        let empty = Self::new(&self.charge.meter);
        std::mem::replace(self, empty)
    }
}

impl Buf<u64> {
    /// Zeros whose pages, if they are many, are left for the threads that write them to fetch.
    pub fn zeros(len: usize, meter: &Meter) -> Result<Self> {
        let mut buf = Self::new(meter);
        let layout = Layout::array::<u64>(len).map_err(|_| out_of_memory())?;
        if len > 0 {
            buf.charge.add(layout.size() + ALLOCATOR_OVERHEAD)?;
            // SAFETY: the layout is not empty.
            let block = NonNull::new(unsafe { alloc_zeroed(layout) }).ok_or_else(out_of_memory)?;
            // SAFETY: the block is the global allocator's, has the layout of `len` words, and they are zero.
            buf.items = unsafe { Vec::from_raw_parts(block.as_ptr().cast(), len, len) };
            buf.advise();
        }
        Ok(buf)
    }
}

impl<T: Clone> Buf<T> {
    #[inline]
    pub fn extend_from_slice(&mut self, items: &[T]) -> Result<()> {
        self.reserve(items.len())?;
        self.items.extend_from_slice(items);
        Ok(())
    }

    #[inline]
    pub fn resize(&mut self, len: usize, value: T) -> Result<()> {
        self.reserve(len.saturating_sub(self.items.len()))?;
        self.items.resize(len, value);
        Ok(())
    }
}

impl<T> Deref for Buf<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        &self.items
    }
}

impl<T> DerefMut for Buf<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.items
    }
}

/// Narrows a count to the 32 bits that indices have, keeping `u32::MAX` free to mean "none".
#[inline]
pub(crate) fn index32(count: usize) -> Result<u32> {
    if count < u32::MAX as usize {
        Ok(count as u32)
    } else {
        Err(Error::new(
            ErrorKind::Overflow,
            "a table has more than 4294967294 entries",
        ))
    }
}
