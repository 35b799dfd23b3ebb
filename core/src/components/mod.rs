//! Connected components. Direction is ignored.
//!
//! ```
//! use edgework_core::{Csr, Direction, components};
//!
//! let graph = Csr::from_edges(4, Direction::Directed, [(3, 1), (2, 1)])?;
//! let parts = components::union_find(&graph)?;
//! assert_eq!(parts.labels(), [0, 1, 1, 1]);
//! assert_eq!(parts.count(), 2);
//! # Ok::<(), edgework_core::Error>(())
//! ```

mod dfs;
mod labels;
pub(crate) mod union_find;
#[cfg(feature = "alloc")]
pub(crate) mod verify;

pub use dfs::{dfs_in, dfs_needs};
pub use labels::Components;
pub use union_find::{union_find_in, union_find_needs};
#[cfg(feature = "alloc")]
pub use {dfs::dfs, union_find::union_find, verify::verify};
