//! Parallel graph algorithms that run on any thread pool, or on none.

#![no_std]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

pub mod executor;
#[doc(hidden)]
pub mod primitives;

pub use edgework_core::*;
pub use executor::Executor;
