//! Disjoint sets: sixteen sequential forms in one type, and a lock-free one.
//!
//! ```
//! use edgework_core::union_find::{UnionFind, compress, link};
//!
//! let mut sets = UnionFind::new(4);
//! assert!(sets.unite(0, 3));
//! assert!(!sets.unite(3, 0));
//! assert!(sets.same_set(0, 3) && !sets.same_set(0, 1));
//!
//! let mut by_rank = UnionFind::<link::Rank, compress::Splitting>::with_rules(4);
//! assert_eq!(by_rank.find(2), 2);
//! ```

pub mod compress;
pub mod link;
#[cfg(target_has_atomic = "32")]
mod lock_free;
mod sequential;

#[cfg(target_has_atomic = "32")]
pub use lock_free::LockFreeUnionFind;
pub use sequential::UnionFind;

/// A fixed pseudo-random order on elements. It is one to one, so there are no ties.
#[inline]
fn priority(element: u32) -> u32 {
    let spread = element.wrapping_mul(0x9e37_79b1);
    (spread ^ (spread >> 15)).wrapping_mul(0x85eb_ca6b)
}
