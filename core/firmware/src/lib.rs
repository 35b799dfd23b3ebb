//! What the firmware programs share: a map that is never stored, and a way to end.

#![no_std]

mod board;
mod floor;

pub use board::finish;
pub use floor::Floor;
