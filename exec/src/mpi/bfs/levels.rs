use alloc::vec::Vec;

use crate::bfs::UNREACHED;
use crate::mpi::Ranks;
use crate::mpi::layout::Layout;
use crate::mpi::tree::{Tree, tree_methods};
use crate::{Result, Vertex};

/// One rank's block of [`Levels`](crate::bfs::Levels). The slices start at its first vertex.
#[derive(Clone, Debug, PartialEq)]
pub struct Levels {
    tree: Tree<u32>,
}

impl Levels {
    pub(super) fn new(layout: &Layout, depths: Vec<u32>, parents: Option<Vec<Vertex>>) -> Self {
        Levels { tree: Tree::new(layout, depths, parents, [UNREACHED; 2]) }
    }

    tree_methods!(u32);
}
