use alloc::vec::Vec;

use crate::mpi::Ranks;
use crate::mpi::layout::Layout;
use crate::mpi::tree::{Tree, tree_methods};
use crate::sssp::Cycle;
use crate::{Distance, Result, Vertex};

/// One rank's block of [`ShortestPaths`](crate::sssp::ShortestPaths). The slices start at its
/// first vertex.
#[derive(Clone, Debug, PartialEq)]
pub struct ShortestPaths<D> {
    tree: Tree<D>,
    cycle: Option<Cycle<'static>>,
}

impl<D: Distance> ShortestPaths<D> {
    pub(super) fn new(
        layout: &Layout,
        distances: Vec<D>,
        parents: Option<Vec<Vertex>>,
        cycle: Vec<Vertex>,
    ) -> Self {
        let marks = [D::UNREACHED, if D::SIGNED { D::UNBOUNDED } else { D::UNREACHED }];
        ShortestPaths { tree: Tree::new(layout, distances, parents, marks), cycle: cycle_of(cycle) }
    }

    tree_methods!(D);

    /// Whether a negative cycle feeds `vertex`, so that its distance is minus infinity.
    ///
    /// # Panics
    /// If it is not in this rank's block.
    pub fn is_unbounded(&self, vertex: Vertex) -> bool {
        self.distances()[self.tree.distances.at(vertex)].is_unbounded()
    }

    /// A negative cycle that the sources reach, if there is one. Every rank has it whole.
    pub fn negative_cycle(&self) -> Option<&Cycle<'static>> {
        self.cycle.as_ref()
    }
}

/// `None` without vertices. The core makes a cycle only as part of an answer.
pub(super) fn cycle_of(vertices: Vec<Vertex>) -> Option<Cycle<'static>> {
    let carrier = crate::sssp::ShortestPaths::<i64>::new(Vec::new(), None).with_cycle(vertices);
    carrier.negative_cycle().cloned()
}
