//! Groups of options that several commands share.

mod file;
mod graph;
mod loader;
mod size;

pub use file::FileFlags;
pub use graph::GraphFlags;
pub use loader::LoaderFlags;
