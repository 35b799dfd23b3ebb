//! Depth-first search.
//!
//! With `None` for its sources a search visits every vertex, starting a tree at each that is still
//! unvisited, lowest first. With `Some`, it visits what the sources reach.
//!
//! ```
//! use edgework_core::{Csr, Direction, dfs};
//!
//! let graph = Csr::from_edges(4, Direction::Directed, [(0, 1), (0, 2), (1, 3)])?;
//! let traversal = dfs::ordered(&graph, None)?;
//! assert_eq!(traversal.order(), [0, 1, 3, 2]);
//! assert_eq!(traversal.postorder(), Some(&[3, 1, 2, 0][..]));
//! # Ok::<(), edgework_core::Error>(())
//! ```

mod ordered;
mod traversal;
#[cfg(feature = "alloc")]
mod verify;

#[cfg(feature = "alloc")]
pub use ordered::ordered;
pub use ordered::{ordered_in, ordered_needs};
pub use traversal::{Shape, Traversal};
#[cfg(feature = "alloc")]
pub use verify::verify;
