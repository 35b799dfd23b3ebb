#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use crate::graph::reader::{RowReader, lightest_weight};
use crate::util::buffer::Buffer;
use crate::{Distance, Error, Result, Vertex};
#[cfg(feature = "alloc")]
use crate::{Edge, Graph, search::parents::edges_along};

/// A path that visits no vertex twice. From a vertex to itself, it is that vertex alone.
#[derive(Clone, Debug, PartialEq)]
pub struct Route<'a, D> {
    vertices: Buffer<'a, Vertex>,
    distances: Buffer<'a, D>,
}

impl<'a, D: Distance> Route<'a, D> {
    #[doc(hidden)]
    pub fn new(
        vertices: impl Into<Buffer<'a, Vertex>>,
        distances: impl Into<Buffer<'a, D>>,
    ) -> Self {
        Route { vertices: vertices.into(), distances: distances.into() }
    }

    /// Its length.
    pub fn distance(&self) -> D {
        self.distances[self.distances.len() - 1]
    }

    /// Its vertices, from the source to the target.
    pub fn vertices(&self) -> &[Vertex] {
        &self.vertices
    }

    /// Its length up to each of them.
    pub fn distances(&self) -> &[D] {
        &self.distances
    }
}

#[cfg(feature = "alloc")]
impl<D: Distance> Route<'_, D> {
    /// Its edges in the graph that was searched. Of parallel edges, it takes the lightest.
    pub fn edges<G: Graph>(&self, graph: &G) -> Option<Vec<Edge<G::Weight>>> {
        edges_along(graph, &self.vertices)
    }

    /// The same route, no longer tied to a workspace.
    pub fn into_owned(self) -> Route<'static, D> {
        Route { vertices: self.vertices.into_owned(), distances: self.distances.into_owned() }
    }

    /// The route through `vertices`.
    #[doc(hidden)]
    pub fn along(graph: &dyn RowReader<D>, vertices: Vec<Vertex>) -> Result<Route<'static, D>> {
        let mut distances = alloc::vec![D::ZERO; vertices.len()];
        measure(graph, &vertices, &mut distances)?;
        Ok(Route::new(vertices, distances))
    }
}

/// Sums the lightest edges along `vertices`.
pub(super) fn measure<D: Distance>(
    graph: &dyn RowReader<D>,
    vertices: &[Vertex],
    distances: &mut [D],
) -> Result<()> {
    distances[0] = D::ZERO;
    for (at, step) in vertices.windows(2).enumerate() {
        let (source, target) = (step[0], step[1]);
        let weight = lightest_weight(graph, source, target);
        distances[at + 1] =
            distances[at].plus(weight.ok_or(Error::UnmatchedEdge { source, target })?);
        if distances[at + 1].is_clamped() {
            return Err(Error::Overflow { vertex: target });
        }
    }
    Ok(())
}
