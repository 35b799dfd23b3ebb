//! Answers, of which each rank has a part.

use alloc::vec::Vec;
use core::ops::Range;

use super::graph::Layout;
use super::ranks::{Pair, Ranks, Triple, WireEdge};
use crate::{Distance, Edge, NO_VERTEX, Result, Vertex, Weight};

/// One rank's portion of a list. The portions, in order of rank, make the whole.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Portion<T>(pub(super) Vec<T>);

impl<T> Portion<T> {
    /// This rank's items.
    pub fn items(&self) -> &[T] {
        &self.0
    }
}

impl Portion<u32> {
    /// Hands `receive` on rank 0 the whole list, in order. It cancels with `false`.
    pub fn stream(&self, ranks: &Ranks, receive: impl FnMut(u32) -> bool) -> Result<()> {
        ranks.stream(self.0.iter().copied(), receive)
    }
}

impl<W: Weight> Portion<Edge<W>> {
    /// Hands `receive` on rank 0 the whole list, in order. It cancels with `false`.
    pub fn stream(&self, ranks: &Ranks, mut receive: impl FnMut(Edge<W>) -> bool) -> Result<()> {
        ranks.stream(self.0.iter().copied().map(WireEdge::from), |edge| receive(edge.edge()))
    }
}

/// What a search found for one rank's block. `D` is a [`Distance`], or `u32` for depths.
///
/// The slices are as those of [`ShortestPaths`](crate::sssp::ShortestPaths) and
/// [`Levels`](crate::bfs::Levels), but start at the block's first vertex.
#[derive(Clone, Debug, PartialEq)]
pub struct Paths<D> {
    vertices: Range<Vertex>,
    distances: Vec<D>,
    parents: Option<Vec<Vertex>>,
    cycle: Vec<Vertex>,
    /// The marks for "unreached" and "unbounded".
    marks: [D; 2],
}

impl Paths<u32> {
    pub(super) fn of_depths(
        layout: &Layout,
        depths: Vec<u32>,
        parents: Option<Vec<Vertex>>,
    ) -> Self {
        let (vertices, marks) = (layout.own.clone(), [crate::bfs::UNREACHED; 2]);
        Paths { vertices, distances: depths, parents, cycle: Vec::new(), marks }
    }
}

impl<D: Distance> Paths<D> {
    pub(super) fn new(
        layout: &Layout,
        distances: Vec<D>,
        parents: Option<Vec<Vertex>>,
        cycle: Vec<Vertex>,
    ) -> Self {
        let marks = [D::UNREACHED, if D::SIGNED { D::UNBOUNDED } else { D::UNREACHED }];
        Paths { vertices: layout.own.clone(), distances, parents, cycle, marks }
    }
}

impl<D: Weight> Paths<D> {
    /// This rank's block.
    pub fn vertices(&self) -> Range<Vertex> {
        self.vertices.clone()
    }

    /// The distance of each vertex of the block, or a mark.
    pub fn distances(&self) -> &[D] {
        &self.distances
    }

    /// The parent of each vertex of the block, or [`NO_VERTEX`].
    ///
    /// # Panics
    /// If the search asked for [distances only](crate::Search::distances_only).
    pub fn parents(&self) -> &[Vertex] {
        self.parents.as_deref().expect("the search asked for distances only")
    }

    /// The vertices of a negative cycle that the sources reach, in order. Every rank has it whole.
    pub fn negative_cycle(&self) -> Option<&[Vertex]> {
        (!self.cycle.is_empty()).then_some(&self.cycle)
    }

    /// Hands `receive` on rank 0 each vertex in order, with its entries in the two slices. It
    /// cancels with `false`. Without parents, each is [`NO_VERTEX`].
    pub fn stream(
        &self,
        ranks: &Ranks,
        mut receive: impl FnMut(Vertex, D, Vertex) -> bool,
    ) -> Result<()> {
        let parents = self.parents.iter().flatten().copied().chain(core::iter::repeat(NO_VERTEX));
        let rows = self.distances.iter().zip(parents).map(|(&d, parent)| Pair(d, parent));
        let mut vertices = 0..=Vertex::MAX;
        ranks.stream(rows, |Pair(distance, parent)| {
            vertices.next().is_some_and(|vertex| receive(vertex, distance, parent))
        })
    }

    /// A shortest path from a source to `target`, with each vertex's distance, on every rank. It
    /// takes a round each time that the path changes rank, and needs the parents.
    pub fn path_to(&self, ranks: &Ranks, target: Vertex) -> Option<Vec<(Vertex, D)>> {
        let _guard = ranks.abort_on_panic();
        let step = |vertex: Vertex| {
            let at =
                self.vertices.contains(&vertex).then(|| (vertex - self.vertices.start) as usize)?;
            Some(Triple(vertex, self.distances[at], self.parents()[at]))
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
