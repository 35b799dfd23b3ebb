//! The parts that parallel kernels are made of. They are public only for the other Edgework
//! crates, and no promise of compatibility covers them.

#[cfg(feature = "std")]
mod board;
mod frontier;
mod handout;
mod pile;
mod pointer_forest;
mod rows;
mod team;
mod turns;

pub use crate::split::{cutoff, owner_of, share, split_by_lengths};
#[cfg(feature = "std")]
pub use board::{Board, OnExit};
#[cfg(feature = "std")]
pub use edgework_core::internal::sync::{lock, wait};
pub use edgework_core::internal::{Atom, Word};
pub use edgework_core::internal::{BLOCK, mask_of, select, select_in, select_span};
pub use frontier::Frontier;
pub use handout::Handout;
pub use pile::Pile;
pub use pointer_forest::PointerForest;
pub use rows::{LOOKAHEAD, commonest, entries_at, sample_positions, sources_of};
pub use team::{LIGHT, Team};
pub use turns::Turn;
