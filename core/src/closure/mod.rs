//! Transitive closure: which vertices reach which. Every vertex reaches itself.
//!
//! ```
//! use edgework_core::{Csr, Direction, closure};
//!
//! let graph = Csr::from_edges(3, Direction::Directed, [(0, 1), (1, 2)])?;
//! let reach = closure::condensed(&graph)?;
//! assert!(reach.reaches(0, 2) && !reach.reaches(2, 0));
//! assert_eq!(reach.pair_count(), 6);
//! assert_eq!(reach, closure::warshall(&graph)?);
//! # Ok::<(), edgework_core::Error>(())
//! ```

pub(crate) mod condensed;
mod reachability;
mod verify;
pub(crate) mod warshall;

pub use condensed::condensed;
pub use reachability::Reachability;
pub use verify::verify;
pub use warshall::warshall;
