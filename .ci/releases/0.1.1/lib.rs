//! Each module holds what its feature adds to the API.

#![allow(warnings)]

#[cfg(feature = "all")]
mod all;
#[cfg(any(feature = "alloc", feature = "std"))]
mod alloc;
mod bare;
#[cfg(feature = "std")]
#[path = "std.rs"]
mod with_std;
