//! What the other Edgework crates share with this one. No promise of compatibility covers it.

mod arithmetic;
mod bits;
mod buffer;
mod hash;
#[cfg(feature = "alloc")]
pub mod memory;
mod pace;
mod prefetch;
pub mod sync;

pub use arithmetic::{DistanceOps, WeightOps, extend};
pub use bits::{ones, set_bits};
pub use buffer::Buffer;
pub use hash::mix;
pub use pace::{Pace, Ticker};
pub use prefetch::prefetch;

pub use crate::graph::access::*;
pub use crate::graph::rows::{Adjacency, Rows};
pub use crate::graph::survey::{Survey, WeightRange};
