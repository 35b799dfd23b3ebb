//! Walks over an array of parents.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

#[cfg(feature = "alloc")]
use crate::graph::reader::{RowReader, each_entry};
use crate::util::buffer::Buffer;
#[cfg(feature = "alloc")]
use crate::{Edge, Graph, Result, graph::walks::lightest_edge, verdict::require};
use crate::{NO_VERTEX, Vertex};

#[track_caller]
pub(crate) fn asked_for<'a>(parents: &'a Option<Buffer<'_, Vertex>>) -> &'a [Vertex] {
    parents.as_deref().expect("the search asked for distances only")
}

#[inline]
pub(crate) fn parent(parents: &[Vertex], vertex: Vertex) -> Option<Vertex> {
    parents.get(vertex as usize).copied().filter(|&parent| parent != NO_VERTEX)
}

/// `start`, its parent, and so on up to a root.
pub(crate) fn climb(parents: &[Vertex], start: Option<Vertex>) -> impl Iterator<Item = Vertex> {
    core::iter::successors(start, |&vertex| parent(parents, vertex))
}

/// The vertices of a climb in the other order; `None` if there are none.
#[cfg(feature = "alloc")]
pub(crate) fn descend(climb: impl Iterator<Item = Vertex>) -> Option<Vec<Vertex>> {
    let mut path: Vec<_> = climb.collect();
    path.reverse();
    (!path.is_empty()).then_some(path)
}

/// The root of the tree of each vertex that `is_reached`, in O(n).
#[cfg(feature = "alloc")]
pub fn roots(parents: &[Vertex], is_reached: &dyn Fn(Vertex) -> bool) -> Vec<Vertex> {
    let (mut roots, mut unknown) = (alloc::vec![NO_VERTEX; parents.len()], Vec::new());
    for start in (0..parents.len() as Vertex).filter(|&start| is_reached(start)) {
        let mut root = start;
        for vertex in climb(parents, Some(start)) {
            if roots[vertex as usize] != NO_VERTEX {
                root = roots[vertex as usize];
                break;
            }
            unknown.push(vertex);
            root = vertex;
        }
        unknown.drain(..).for_each(|vertex| roots[vertex as usize] = root);
    }
    // With negative weights, a path may pass through vertices beyond the limit.
    (0..).zip(&mut roots).filter(|it| !is_reached(it.0)).for_each(|it| *it.1 = NO_VERTEX);
    roots
}

/// The lightest edge from each vertex of a walk to the next.
#[cfg(feature = "alloc")]
pub(crate) fn edges_along<G: Graph>(graph: &G, walk: &[Vertex]) -> Option<Vec<Edge<G::Weight>>> {
    let mut edges = Vec::with_capacity(walk.len());
    for step in walk.windows(2) {
        edges.push(lightest_edge(graph, step[0], step[1])?);
    }
    Some(edges)
}

/// Checks that every climb ends, and that each parent has an edge to its child that `fits`.
#[cfg(feature = "alloc")]
pub(crate) fn verify<D: Copy>(
    graph: &dyn RowReader<D>,
    parents: &[Vertex],
    either_way: bool,
    fits: impl Fn(Edge<D>) -> bool,
) -> Result<()> {
    crate::verdict::check_length(graph.outline().vertex_count, parents)?;
    let mut joined = alloc::vec![false; parents.len()];
    each_entry(graph, |edge @ Edge { source, target, .. }| {
        joined[target as usize] |= parents[target as usize] == source && fits(edge);
        joined[source as usize] |= either_way && parents[source as usize] == target;
    });
    verify_climbs(parents, &joined)
}

#[cfg(feature = "alloc")]
fn verify_climbs(parents: &[Vertex], joined: &[bool]) -> Result<()> {
    for (vertex, (&parent, &joined)) in (0..).zip(parents.iter().zip(joined)) {
        require(joined || parent == NO_VERTEX, vertex, "no fitting edge joins it to its parent")?;
    }
    let mut climber = alloc::vec![NO_VERTEX; parents.len()];
    for start in 0..parents.len() as Vertex {
        for vertex in climb(parents, Some(start)) {
            let earlier = core::mem::replace(&mut climber[vertex as usize], start);
            require(earlier != start, vertex, "the parents form a loop")?;
            if earlier != NO_VERTEX {
                break;
            }
        }
    }
    Ok(())
}
