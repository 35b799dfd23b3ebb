//! Graph types, sequential kernels and union-find that need no operating system.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test, loom))]
extern crate std;

mod error;
mod graph;
#[doc(hidden)]
pub mod internal;
mod monitor;
mod weight;

pub use error::{Error, Result};
pub use graph::{Csr, Direction, Edge, Graph, NO_VERTEX, Offsets, Vertex};
#[cfg(feature = "alloc")]
pub use graph::{EdgeList, Matrix};
pub use monitor::{Monitor, Progress, Watched};
pub use weight::{Distance, Weight};
