//! Borůvka's rounds on the lightest edges only.
//!
//! A sample gives the weight below which there are a few edges for each tree. Those nearly always
//! build a giant tree, and the next pass then reads only the rows of the vertices outside it. A
//! graph with few edges needs no filter, and takes its first round straight from the rows.

use alloc::vec::Vec;

use edgework_core::internal::{Adjacency, EdgeRank, as_csr, memory, rank};

use super::Forest;
use super::contraction::{Contraction, Merge};
use super::links::{Link, Links};
use crate::primitives::{Pile, Team, commonest, cutoff, sample_positions};
use crate::{Csr, Direction, Edge, Executor, Graph, Result, Vertex, Weight};

const SAMPLES: usize = 1024;
const EVERYTHING: EdgeRank = (u64::MAX, Vertex::MAX, Vertex::MAX);

/// Solves the lightest edges, drops those that became internal, and repeats.
///
/// It takes O(m + n log n) work on random weights, and O(m log n) at worst.
pub fn filter<G: Graph>(graph: &G, executor: &dyn Executor) -> Result<Forest<'static, G::Weight>> {
    solve(&as_csr(graph)?, Team::on(graph, executor))
}

fn solve<W: Weight>(csr: &Csr<'_, W>, team: Team<'_>) -> Result<Forest<'static, W>> {
    let count = csr.vertex_count();
    let mut contraction = Contraction::new(count, Merge::Pointers, team);
    let Some(range) = csr.survey().range else { return Ok(contraction.into_forest()) };
    let directed = csr.direction() == Direction::Directed;
    let mut budget = count as usize * cutoff(3) / 2 + 1;
    if !directed && csr.edge_count() <= 2 * budget {
        contraction.join(|vertex| lightest_at(csr.forward(), vertex))?;
    }
    let mut limit = (0, 0, 0);
    while limit != EVERYTHING && contraction.tree_count() > 1 {
        let pass = Pass::new(csr, contraction.trees());
        let expected;
        (limit, expected) = pass.limit_for(budget);
        let links = pass.collect(limit, expected, team);
        contraction.absorb(links, range)?;
        // Growing bounds the number of passes when filtering drops little.
        budget = budget.saturating_mul(2);
    }
    Ok(contraction.into_forest())
}

/// In an undirected row, the order of edges is that of weight and then of the other end.
#[inline]
fn lightest_at<W: Weight>(rows: Adjacency<'_, W>, vertex: Vertex) -> Option<(Vertex, Edge<W>)> {
    let key = |&(other, weight): &(Vertex, W)| {
        let key = u128::from(weight.order_key()) << 32 | u128::from(other);
        core::hint::select_unpredictable(other == vertex, u128::MAX, key)
    };
    let (other, weight) =
        rows.edges(vertex).min_by_key(key).filter(|&(other, _)| other != vertex)?;
    Some((other, Edge { source: vertex.min(other), target: vertex.max(other), weight }))
}

/// One look at the edges that still join two trees.
struct Pass<'a, W> {
    csr: &'a Csr<'a, W>,
    trees: Option<&'a [u32]>,
    /// A tree whose rows are not read, since each of its edges is also listed from the other end.
    giant: Option<u32>,
}

impl<'a, W: Weight> Pass<'a, W> {
    fn new(csr: &'a Csr<'a, W>, trees: Option<&'a [u32]>) -> Self {
        let skippable = trees.filter(|_| csr.backward().is_some());
        let giant =
            skippable.and_then(|trees| commonest(csr.vertex_count(), |v| trees[v as usize]));
        Pass { csr, trees, giant }
    }

    #[inline(always)]
    fn tree(&self, vertex: Vertex) -> u32 {
        self.trees.map_or(vertex, |trees| trees[vertex as usize])
    }

    #[inline(always)]
    fn edge(&self, source: Vertex, target: Vertex, weight: W) -> Edge<W> {
        match self.csr.direction() {
            Direction::Directed => Edge { source, target, weight },
            Direction::Undirected => {
                Edge { source: source.min(target), target: source.max(target), weight }
            }
        }
    }

    /// The rank up to which there are about `budget` joining edges, and how many that is.
    fn limit_for(&self, budget: usize) -> (EdgeRank, usize) {
        let (rows, samples) = (self.csr.forward(), SAMPLES.min(self.csr.edge_count() / 8 + 8));
        let sampled = sample_positions(rows.targets.len(), samples);
        let edges =
            sampled.map(|at| self.edge(rows.row_at(at), rows.targets[at], rows.weights[at]));
        let joining = edges.filter(|edge| self.tree(edge.source) != self.tree(edge.target));
        let mut ranks: Vec<_> = joining.map(|edge| rank(&edge)).collect();
        let per_sample = self.csr.edge_count().div_ceil(samples);
        match budget / per_sample {
            wanted if 2 * wanted >= ranks.len() => (EVERYTHING, ranks.len() * per_sample),
            wanted => (*ranks.select_nth_unstable(wanted).1, budget),
        }
    }

    fn collect(&self, limit: EdgeRank, expected: usize, team: Team<'_>) -> Links<W> {
        let (forward, directed) = (self.csr.forward(), self.csr.direction() == Direction::Directed);
        let entering = self.csr.backward().filter(|_| directed && self.giant.is_some());
        let pieces = team.row_pieces(forward);
        let capacity = 2 * expected / pieces.len();
        Links(team.map(pieces, |piece| {
            let (mut links, mut light) =
                (memory::with_capacity(capacity), Pile::<(Vertex, Vertex, W)>::default());
            for vertex in piece.clone() {
                if Some(self.tree(vertex)) != self.giant {
                    // An edge is taken from one end: its source, unless that is in the giant.
                    let offered = forward.edges(vertex).map(|(other, weight)| {
                        let may_count = directed | (vertex < other) | self.giant.is_some();
                        ((vertex, other, weight), may_count & (weight.order_key() <= limit.0))
                    });
                    light.extend_if(forward.degree(vertex), offered);
                    let from_giant = entering.into_iter().flat_map(|rows| rows.edges(vertex));
                    from_giant
                        .filter(|&(other, _)| Some(self.tree(other)) == self.giant)
                        .for_each(|(other, weight)| light.push((other, vertex, weight)));
                }
                if light.len() >= 512 || vertex + 1 == piece.end {
                    self.keep_joining(&light, limit, &mut links);
                    light.clear();
                }
            }
            links
        }))
    }

    fn keep_joining(
        &self,
        light: &[(Vertex, Vertex, W)],
        limit: EdgeRank,
        links: &mut Vec<Link<W>>,
    ) {
        let directed = self.csr.direction() == Direction::Directed;
        let mut kept = links.len();
        links.resize(kept + light.len(), Link::default());
        for &(from, to, weight) in light {
            let link =
                Link { trees: [self.tree(from), self.tree(to)], edge: self.edge(from, to, weight) };
            let counts = directed | (from < to) | (Some(link.trees[1]) == self.giant);
            let is_light = weight.order_key() < limit.0 || rank(&link.edge) <= limit;
            links[kept] = link;
            kept += usize::from(counts & is_light & (link.trees[0] != link.trees[1]));
        }
        links.truncate(kept);
    }
}
