//! Strongly connected components.
//!
//! ```
//! use edgework_core::{Csr, Direction, scc};
//!
//! let graph = Csr::from_edges(3, Direction::Directed, [(1, 2), (2, 1), (2, 0)])?;
//! let (parts, order) = scc::topological(&graph)?;
//! assert_eq!(parts.labels(), [0, 1, 1]);
//! assert_eq!(order, [1, 0]);
//! # Ok::<(), edgework_core::Error>(())
//! ```

pub(crate) mod tarjan;
mod verify;

pub use tarjan::{tarjan, topological};
pub use verify::verify;

pub use crate::components::Components;
