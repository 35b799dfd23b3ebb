//! Designs that exist to be studied. For speed, use the kernels of the parent module.

mod locked_heap;
mod prim_locked_heap;
mod prim_scan;

#[doc(hidden)]
pub use locked_heap::LockedHeap;
pub use prim_locked_heap::prim_locked_heap;
pub use prim_scan::prim_scan;

/// The sequential forms of algorithms that also have a parallel one.
pub mod sequential {
    pub use edgework_core::mst::textbook::prim_scan;
}
