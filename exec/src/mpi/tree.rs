//! What the answers of `bfs` and `sssp` share.

use alloc::vec::Vec;

use super::layout::Layout;
use super::portion::Portion;
use super::ranks::{Pair, Ranks, Triple};
use crate::{NO_VERTEX, Result, Vertex, Weight};

/// A search's distances and parents, for one rank's block.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Tree<D> {
    pub distances: Portion<D>,
    pub parents: Option<Vec<Vertex>>,
    /// The marks for "unreached" and "unbounded".
    marks: [D; 2],
}

impl<D: Weight> Tree<D> {
    pub fn new(
        layout: &Layout,
        distances: Vec<D>,
        parents: Option<Vec<Vertex>>,
        marks: [D; 2],
    ) -> Self {
        Tree { distances: Portion { block: layout.own.clone(), values: distances }, parents, marks }
    }

    pub fn distance(&self, vertex: Vertex) -> Option<D> {
        Some(self.distances.values[self.distances.at(vertex)]).filter(|d| !self.marks.contains(d))
    }

    pub fn parents(&self) -> &[Vertex] {
        self.parents.as_deref().expect("the search asked for distances only")
    }

    pub fn parent(&self, vertex: Vertex) -> Option<Vertex> {
        let parent = self.parents()[self.distances.at(vertex)];
        self.distance(vertex).and((parent != NO_VERTEX).then_some(parent))
    }

    pub fn stream(
        &self,
        ranks: &Ranks,
        mut receive: impl FnMut(Vertex, D, Vertex) -> bool,
    ) -> Result<()> {
        let parents = self.parents.iter().flatten().copied().chain(core::iter::repeat(NO_VERTEX));
        let rows = self.distances.values.iter().zip(parents).map(|(&d, parent)| Pair(d, parent));
        ranks.stream_numbered(rows, |vertex, Pair(distance, parent)| {
            receive(vertex, distance, parent)
        })
    }

    pub fn path(&self, ranks: &Ranks, target: Vertex) -> Option<Vec<(Vertex, D)>> {
        let _guard = ranks.abort_on_panic();
        let step = |vertex: Vertex| {
            let at = self.distances.block.contains(&vertex).then(|| self.distances.at(vertex))?;
            Some(Triple(vertex, self.distances.values[at], self.parents()[at]))
        };
        let (mut path, mut next) = (Vec::new(), target);
        while next != NO_VERTEX {
            let own = core::iter::successors(step(next), |last| step(last.2));
            let stretch = ranks.concatenate(own.collect());
            next = stretch.last()?.2;
            path.extend(stretch.iter().map(|&Triple(vertex, distance, _)| (vertex, distance)));
        }
        path.reverse();
        (!self.marks.contains(&path.last()?.1)).then_some(path)
    }
}

/// The public methods of an answer whose field `tree` is a [`Tree`].
macro_rules! tree_methods {
    ($distance:ty) => {
        /// The vertices that this rank owns.
        pub fn block(&self) -> core::ops::Range<Vertex> {
            self.tree.distances.block.clone()
        }

        /// The length of a shortest path to `vertex`, if there is one.
        ///
        /// # Panics
        /// If it is not in this rank's block.
        pub fn distance(&self, vertex: Vertex) -> Option<$distance> {
            self.tree.distance(vertex)
        }

        /// The distance of each vertex of the block, or a mark as in shared memory.
        pub fn distances(&self) -> &[$distance] {
            &self.tree.distances.values
        }

        /// Whether the search kept parents, so that paths can be asked for.
        pub fn has_parents(&self) -> bool {
            self.tree.parents.is_some()
        }

        /// The vertex before `vertex` on a shortest path.
        ///
        /// # Panics
        /// If it is not in this rank's block, or the search kept no parents.
        pub fn parent(&self, vertex: Vertex) -> Option<Vertex> {
            self.tree.parent(vertex)
        }

        /// The parent of each vertex of the block, or [`NO_VERTEX`](crate::NO_VERTEX).
        ///
        /// # Panics
        /// If the search kept no parents.
        pub fn parents(&self) -> &[Vertex] {
            self.tree.parents()
        }

        /// A shortest path from a source to `target`, on every rank. It takes a round each time
        /// that the path changes rank.
        ///
        /// # Panics
        /// If the search kept no parents.
        pub fn path_to(&self, ranks: &Ranks, target: Vertex) -> Option<Vec<Vertex>> {
            Some(self.tree.path(ranks, target)?.into_iter().map(|(vertex, _)| vertex).collect())
        }

        /// [`path_to`](Self::path_to) with the distance of each vertex, which other ranks may own.
        ///
        /// # Panics
        /// If the search kept no parents.
        pub fn path_with_distances_to(
            &self,
            ranks: &Ranks,
            target: Vertex,
        ) -> Option<Vec<(Vertex, $distance)>> {
            self.tree.path(ranks, target)
        }

        /// Hands `receive` on rank 0 each vertex in order, with its entries in the two slices.
        /// Without parents, each is [`NO_VERTEX`](crate::NO_VERTEX).
        ///
        /// # Errors
        /// [`Cancelled`](crate::Error::Cancelled) if `receive` returns `false`.
        pub fn stream(
            &self,
            ranks: &Ranks,
            receive: impl FnMut(Vertex, $distance, Vertex) -> bool,
        ) -> Result<()> {
            self.tree.stream(ranks, receive)
        }
    };
}
pub(super) use tree_methods;
