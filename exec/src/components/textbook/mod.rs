//! Designs that exist to be studied. For speed, use the kernels of the parent module.

mod forest_merge;

pub use forest_merge::forest_merge;
