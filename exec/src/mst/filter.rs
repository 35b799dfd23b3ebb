//! Borůvka's rounds on the lightest edges only.
//!
//! A sample gives the weight below which there are a few edges for each tree. Those nearly always
//! build a giant tree, and the next pass then reads only the rows of the vertices outside it. A
//! graph with few edges needs no filter, and takes its first round straight from the rows.

use alloc::vec::Vec;
use core::hint::select_unpredictable;
use core::ops::Range;

use edgework_core::internal::{Adjacency, EdgeRank, as_csr, memory, rank};

use super::Forest;
use super::contraction::{Contraction, Merge};
use super::links::{Link, Links};
use crate::primitives::{Team, commonest, cutoff, sample_positions, select, select_in};
use crate::{Csr, Direction, Edge, Executor, Graph, NO_VERTEX, Result, Vertex, Weight};

const SAMPLES: usize = 1024;
const SHORT_ROW: usize = 4;
/// Edges whose trees are looked up together.
const BATCH: usize = 512;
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
#[inline(always)]
fn lightest_at<W: Weight>(rows: Adjacency<'_, W>, vertex: Vertex) -> Option<(Vertex, Edge<W>)> {
    let span = rows.span(vertex);
    let last = span.clone().next_back()?;
    let lighter = |best: (u64, Vertex, usize), at: usize| {
        let (key, other) = (rows.weights[at].order_key(), rows.targets[at]);
        let wins = (other != vertex) & ((key < best.0) | ((key == best.0) & (other < best.1)));
        select_unpredictable(wins, (key, other, at), best)
    };
    // Most rows are short. Reading their last edge again is cheaper than a branch on their length.
    let head = (0..SHORT_ROW).map(|index| (span.start + index).min(last));
    let best = head.fold((u64::MAX, NO_VERTEX, last), lighter);
    let (_, other, at) = (span.start + SHORT_ROW..span.end).fold(best, lighter);
    let edge =
        Edge { source: vertex.min(other), target: vertex.max(other), weight: rows.weights[at] };
    (other != NO_VERTEX).then_some((other, edge))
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
        let pieces = team.row_pieces(self.csr.forward());
        let capacity = 2 * expected / pieces.len();
        Links(team.map(pieces, |piece| {
            let (mut links, mut light) = (memory::with_capacity(capacity), Vec::new());
            let mut gather = |vertices| {
                self.gather_light(vertices, limit.0, &mut light);
                if light.len() >= BATCH {
                    self.keep_joining(&mut light, limit, &mut links);
                }
            };
            match self.giant {
                Some(giant) => select_in(piece, |v| self.tree(v) != giant, |v| gather(v..v + 1)),
                None => piece
                    .clone()
                    .step_by(64)
                    .for_each(|v| gather(v..piece.end.min(v.saturating_add(64)))),
            }
            self.keep_joining(&mut light, limit, &mut links);
            links
        }))
    }

    /// Lists the edges of some consecutive rows that are light enough, and those that enter them
    /// from the giant.
    #[inline(always)]
    fn gather_light(&self, vertices: Range<Vertex>, heaviest: u64, light: &mut Vec<Edge<W>>) {
        let rows = self.csr.forward();
        let (mut source, span) =
            (vertices.start, rows.start(vertices.start)..rows.start(vertices.end));
        select(
            &rows.weights[span.clone()],
            |weight| weight.order_key() <= heaviest,
            |index| {
                let at = span.start + index;
                while rows.start(source + 1) <= at {
                    source += 1;
                }
                light.push(Edge { source, target: rows.targets[at], weight: rows.weights[at] });
            },
        );
        if let (Some(giant), Direction::Directed) = (self.giant, self.csr.direction()) {
            let turned =
                self.csr.backward().into_iter().flat_map(|rows| rows.entries(vertices.clone()));
            let from_giant = turned.filter(|edge| self.tree(edge.target) == giant);
            light
                .extend(from_giant.map(|edge| Edge::from((edge.target, edge.source, edge.weight))));
        }
    }

    fn keep_joining(&self, light: &mut Vec<Edge<W>>, limit: EdgeRank, links: &mut Vec<Link<W>>) {
        let directed = self.csr.direction() == Direction::Directed;
        // An undirected edge counts from its lower end, unless its other end is in the giant.
        let joins = |Edge { source, target, .. }| {
            let (from, to) = (self.tree(source), self.tree(target));
            (from != to) & (directed | (source < target) | (Some(to) == self.giant))
        };
        select(light, joins, |at| {
            let Edge { source, target, weight } = light[at];
            let edge = self.edge(source, target, weight);
            if weight.order_key() < limit.0 || rank(&edge) <= limit {
                links.push(Link { trees: [self.tree(source), self.tree(target)], edge });
            }
        });
        light.clear();
    }
}
