//! Dijkstra's algorithm on the queues that textbooks compare with the indexed heap.

use alloc::collections::{BTreeSet, BinaryHeap};
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::ShortestPaths;
use super::dijkstra::{Queue, solve_with};
use crate::{DistanceOf, Graph, Result, Search, Vertex};

/// Dijkstra's algorithm with a binary heap that keeps stale entries: O(m log m) time, O(m) space.
pub fn dijkstra_lazy<'s, G: Graph>(
    graph: &G,
    search: impl Into<Search<'s, DistanceOf<G>>>,
) -> Result<ShortestPaths<'static, DistanceOf<G>>> {
    solve_with(graph, search.into(), &mut LazyHeap::default())
}

/// Dijkstra's algorithm with an ordered set, from which an old entry is removed first: O(m log n).
pub fn dijkstra_set<'s, G: Graph>(
    graph: &G,
    search: impl Into<Search<'s, DistanceOf<G>>>,
) -> Result<ShortestPaths<'static, DistanceOf<G>>> {
    solve_with(graph, search.into(), &mut OrderedSet::default())
}

/// Dijkstra's algorithm that scans all vertices for the nearest, in O(n² + m).
pub fn dijkstra_scan<'s, G: Graph>(
    graph: &G,
    search: impl Into<Search<'s, DistanceOf<G>>>,
) -> Result<ShortestPaths<'static, DistanceOf<G>>> {
    solve_with(graph, search.into(), &mut Scan::new(graph.vertex_count() as usize))
}

/// A heap that gets a new entry for every improvement.
#[derive(Default)]
pub struct LazyHeap(BinaryHeap<Reverse<(u64, Vertex)>>);

impl Queue for LazyHeap {
    #[inline]
    fn insert(&mut self, vertex: Vertex, key: u64) {
        self.0.push(Reverse((key, vertex)));
    }

    #[inline]
    fn decrease(&mut self, vertex: Vertex, _: u64, key: u64) {
        self.insert(vertex, key);
    }

    #[inline]
    fn pop(&mut self, keys: &[u64]) -> Option<Vertex> {
        let mut entries = core::iter::from_fn(|| self.0.pop());
        entries.find_map(|Reverse((key, vertex))| (key == keys[vertex as usize]).then_some(vertex))
    }
}

/// A search tree with one entry for each vertex.
#[derive(Default)]
pub struct OrderedSet(BTreeSet<(u64, Vertex)>);

impl Queue for OrderedSet {
    fn insert(&mut self, vertex: Vertex, key: u64) {
        self.0.insert((key, vertex));
    }

    fn decrease(&mut self, vertex: Vertex, old_key: u64, key: u64) {
        self.0.remove(&(old_key, vertex));
        self.insert(vertex, key);
    }

    fn pop(&mut self, _: &[u64]) -> Option<Vertex> {
        self.0.pop_first().map(|(_, vertex)| vertex)
    }
}

/// No queue at all: a key for each vertex, which is the maximum unless the vertex is waiting.
pub struct Scan(Vec<u64>);

impl Scan {
    /// For so many vertices.
    pub fn new(len: usize) -> Self {
        Scan(alloc::vec![u64::MAX; len])
    }

    /// The least key and its vertex, which stays.
    pub fn nearest(&self) -> Option<(u64, Vertex)> {
        let key = self.0.iter().copied().min().filter(|&key| key != u64::MAX)?;
        Some((key, self.0.iter().position(|&other| other == key)? as Vertex))
    }

    /// Takes a vertex out.
    pub fn remove(&mut self, vertex: Vertex) {
        self.0[vertex as usize] = u64::MAX;
    }
}

impl Queue for Scan {
    #[inline]
    fn insert(&mut self, vertex: Vertex, key: u64) {
        self.0[vertex as usize] = key;
    }

    #[inline]
    fn decrease(&mut self, vertex: Vertex, _: u64, key: u64) {
        self.insert(vertex, key);
    }

    fn pop(&mut self, _: &[u64]) -> Option<Vertex> {
        let (_, vertex) = self.nearest()?;
        self.remove(vertex);
        Some(vertex)
    }
}
