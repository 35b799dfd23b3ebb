//! Breadth-first search: the fewest edges from the sources to each vertex.
//!
//! ```
//! use edgework_core::{Csr, Direction, bfs};
//!
//! let graph = Csr::from_edges(4, Direction::Directed, [(0, 1), (1, 2), (0, 2)])?;
//! let levels = bfs::queue(&graph, 0)?;
//! assert_eq!((levels.distance(2), levels.distance(3)), (Some(1), None));
//! assert_eq!(levels.path_to(2), Some(vec![0, 2]));
//! # Ok::<(), edgework_core::Error>(())
//! ```

mod levels;
mod queue;
#[cfg(feature = "alloc")]
mod verify;

pub use levels::{Levels, UNREACHED};
#[cfg(feature = "alloc")]
pub use queue::queue;
pub use queue::{queue_in, queue_needs};
#[cfg(feature = "alloc")]
pub use verify::verify;
