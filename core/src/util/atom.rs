//! Relaxed atomics, with claims and minima.

use alloc::vec::Vec;

use super::sync::atomic::{self, Ordering::Relaxed};

/// A number that tasks read and write at once.
///
/// Every access is relaxed. Without a fence, an atom publishes nothing but its own value, and the end of a phase
/// orders it before all that follows.
pub struct Atom<T: Word>(T::Cell);

/// A value that fits an atomic.
pub trait Word: Copy + PartialOrd + Send + Sync + 'static {
    /// That atomic.
    type Cell: Cell;
    /// The bits to store.
    fn to_raw(self) -> <Self::Cell as Cell>::Raw;
    /// The value of stored bits.
    fn from_raw(raw: <Self::Cell as Cell>::Raw) -> Self;
}

/// What the atomic integers have in common.
pub trait Cell: Send + Sync {
    /// The integer.
    type Raw: Send + Sync + 'static;
    /// `new`.
    fn wrap(raw: Self::Raw) -> Self;
    /// `into_inner`.
    fn unwrap(self) -> Self::Raw;
    /// A relaxed load.
    fn read(&self) -> Self::Raw;
    /// A relaxed store.
    fn write(&self, raw: Self::Raw);
    /// A relaxed compare-and-swap.
    fn exchange(&self, expected: Self::Raw, raw: Self::Raw) -> Result<Self::Raw, Self::Raw>;
}

macro_rules! cell {
    ($atomic:ident($raw:ty) holds $([$($generics:tt)*] $word:ty),*) => {
        $(impl<$($generics)*> Word for $word {
            type Cell = atomic::$atomic;

            #[inline(always)]
            fn to_raw(self) -> $raw {
                bytemuck::cast(self)
            }

            #[inline(always)]
            fn from_raw(raw: $raw) -> Self {
                bytemuck::cast(raw)
            }
        })*

        impl Cell for atomic::$atomic {
            type Raw = $raw;

            #[inline(always)]
            fn wrap(raw: $raw) -> Self {
                Self::new(raw)
            }

            #[inline(always)]
            fn unwrap(self) -> $raw {
                self.into_inner()
            }

            #[inline(always)]
            fn read(&self) -> $raw {
                self.load(Relaxed)
            }

            #[inline(always)]
            fn write(&self, raw: $raw) {
                self.store(raw, Relaxed);
            }

            #[inline(always)]
            fn exchange(&self, expected: $raw, raw: $raw) -> Result<$raw, $raw> {
                self.compare_exchange(expected, raw, Relaxed, Relaxed)
            }
        }
    };
}
cell!(AtomicU8(u8) holds [] u8);
cell!(AtomicU32(u32) holds [] u32, [] i32);
#[cfg(target_has_atomic = "64")]
cell!(AtomicU64(u64) holds [D: crate::Distance] D);

impl<T: Word> Atom<T> {
    /// Wraps a value.
    #[inline(always)]
    pub fn new(value: T) -> Self {
        Atom(Cell::wrap(value.to_raw()))
    }

    /// The current value.
    #[inline(always)]
    pub fn get(&self) -> T {
        T::from_raw(self.0.read())
    }

    /// Overwrites the value.
    #[inline(always)]
    pub fn set(&self, value: T) {
        self.0.write(value.to_raw());
    }

    /// Replaces `expected` by `value`. Of racing calls, one returns `true`.
    #[inline(always)]
    pub fn claim(&self, expected: T, value: T) -> bool {
        // Reading first keeps the cache line shared when the claim is hopeless.
        self.get() == expected && self.0.exchange(expected.to_raw(), value.to_raw()).is_ok()
    }

    /// Stores `value` if it `beats` what is there, and then returns what it replaced.
    #[inline(always)]
    pub fn improve(&self, value: T, beats: impl Fn(T) -> bool) -> Option<T> {
        let mut current = self.get();
        while beats(current) {
            match self.0.exchange(current.to_raw(), value.to_raw()) {
                Ok(_) => return Some(current),
                Err(newer) => current = T::from_raw(newer),
            }
        }
        None
    }

    /// The atomic minimum. Returns what `value` replaced, if it was less.
    #[inline(always)]
    pub fn lower(&self, value: T) -> Option<T> {
        self.improve(value, |current| value < current)
    }

    /// The values, in the same allocation.
    pub fn into_values(atoms: Vec<Self>) -> Vec<T> {
        atoms.into_iter().map(|atom| T::from_raw(atom.0.unwrap())).collect()
    }
}
