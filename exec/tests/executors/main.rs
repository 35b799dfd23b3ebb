//! What the executors and barriers promise, on real threads.

#![cfg(feature = "std")]

mod allocation;
mod barriers;
mod owned_threads;
mod pool;
mod promises;
#[cfg(feature = "rayon")]
mod rayon_adapter;
mod support;
