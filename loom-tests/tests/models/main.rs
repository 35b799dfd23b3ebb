//! loom models of the concurrent code that ships. They exist only under `--cfg loom`.

#![cfg(loom)]

mod barriers;
mod board;
mod handout;
mod kernels;
mod pool;
mod relaxation;
mod teams;
mod union_find;
