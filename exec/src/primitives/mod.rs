//! The parts that parallel kernels are made of. They are public only for the other Edgework
//! crates, and no promise of compatibility covers them.

mod handout;
mod split;
mod team;

pub use handout::Handout;
pub use split::{cutoff, share, split_by_lengths};
pub use team::{LIGHT, Team};
