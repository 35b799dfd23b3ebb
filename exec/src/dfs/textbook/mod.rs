//! Designs that exist to be studied. For speed, use the kernels of the parent module.

mod semaphore;
mod shared_stack;

pub use shared_stack::{shared_stack, shared_stack_trees};
