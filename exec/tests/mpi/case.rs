//! Seeded graphs, which every rank makes whole and then holds its part of.

use edgework_exec::mpi::{DistributedGraph, Ranks};
use edgework_exec::{Csr, Direction, Edge, Result, Vertex, Weight};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

pub type Random = Xoshiro256PlusPlus;

pub struct Case<W: Weight> {
    pub count: u32,
    direction: Direction,
    edges: Vec<Edge<W>>,
    pub whole: Csr<'static, W>,
}

impl<W: Weight> Case<W> {
    pub fn new(
        count: u32,
        direction: Direction,
        edges: impl IntoIterator<Item = (Vertex, Vertex, W)>,
    ) -> Self {
        let edges: Vec<_> = edges.into_iter().map(Edge::from).collect();
        let whole = Csr::from_edges(count, direction, edges.iter().copied()).unwrap();
        Case { count, direction, edges, whole }
    }

    pub fn random(
        seed: u64,
        [count, edges]: [u32; 2],
        weight: impl Fn(&mut Random, Vertex, Vertex) -> W,
    ) -> Self {
        let random = &mut Random::seed_from_u64(seed);
        let direction = [Direction::Directed, Direction::Undirected][seed as usize % 2];
        let edge = |_| {
            let [source, target] = [(); 2].map(|()| random.random_range(0..count));
            (source, target, weight(random, source, target))
        };
        Case::new(count, direction, (0..edges).map(edge))
    }

    /// The edges are dealt out with no regard to their owners.
    pub fn spread<'r>(&self, ranks: &'r Ranks) -> DistributedGraph<'r, W> {
        let dealt = self.edges.iter().copied().skip(ranks.rank()).step_by(ranks.count());
        DistributedGraph::from_edges(ranks, self.count, self.direction, dealt).unwrap()
    }
}

/// From fewer vertices than ranks up, sparse and dense, each directed and then undirected.
pub fn cases<W: Weight>(
    weight: impl Fn(&mut Random, Vertex, Vertex) -> W + Copy,
) -> impl Iterator<Item = Case<W>> {
    let sizes = [[1, 1], [2, 3], [5, 0], [9, 14], [31, 400], [70, 90], [300, 12]];
    let twice = sizes.into_iter().flat_map(|size| [size; 2]);
    (0..).zip(twice).map(move |(seed, size)| Case::random(seed, size, weight))
}

/// What a vertex adds to the edges that leave it, and takes from those that enter. Such weights can
/// be negative, and leave every cycle as it was.
pub fn height(vertex: Vertex) -> i32 {
    (vertex * 7919 % 101) as i32
}

/// Every vertex's value on rank 0, and nothing on the others.
pub fn listed<T>(stream: impl FnOnce(&mut dyn FnMut(Vertex, T) -> bool) -> Result<()>) -> Vec<T> {
    let mut values = Vec::new();
    let streamed = stream(&mut |vertex, value| {
        assert_eq!(vertex as usize, values.len());
        pushed(&mut values, value)
    });
    streamed.unwrap();
    values
}

/// The same for the distances and the parents of a search.
pub fn labels<D>(
    stream: impl FnOnce(&mut dyn FnMut(Vertex, D, Vertex) -> bool) -> Result<()>,
) -> (Vec<D>, Vec<Vertex>) {
    let rows =
        listed(|keep| stream(&mut |vertex, distance, parent| keep(vertex, (distance, parent))));
    rows.into_iter().unzip()
}

pub fn pushed<T>(items: &mut Vec<T>, item: T) -> bool {
    items.push(item);
    true
}
