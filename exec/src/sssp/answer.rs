//! From the labels of a parallel search to its answer.
//!
//! Parents are found from the final distances, not from the races that set them, so they are the
//! same on every run.

use alloc::vec::Vec;
use core::ops::Range;

use edgework_core::internal::{
    DistanceOps, as_csr, check_stored_signs, conclude, extend, paced, prefetch,
};

use super::ShortestPaths;
use crate::primitives::{Frontier, LIGHT, LOOKAHEAD, Team, cutoff, prefetch_rows};
use crate::{Csr, Distance, Edge, Error, Graph, NO_VERTEX, Result, Search, Vertex, Weight};

/// The graph as a CSR, once the search and the signs of the weights have been checked.
pub(super) fn checked_csr<'g, G: Graph, D: Distance>(
    graph: &'g G,
    search: &Search<'_, D>,
) -> Result<Csr<'g, G::Weight>> {
    search.check(graph.vertex_count())?;
    let csr = as_csr(graph)?;
    check_stored_signs(&csr)?;
    Ok(csr)
}

/// The sources that are within the limit, which is all or none.
pub(super) fn sources_within<'s, D: Distance>(search: &'s Search<'_, D>) -> &'s [Vertex] {
    if search.bound().is_none_or(|limit| limit >= D::ZERO) { search.sources() } else { &[] }
}

/// Makes an answer of labels that are final up to that of the target, if there is one.
pub(super) fn answer<W: Weight>(
    csr: &Csr<'_, W>,
    search: &Search<'_, W::Distance>,
    label: impl Fn(usize) -> W::Distance + Sync,
    may_be_clamped: bool,
    team: Team<'_>,
) -> Result<ShortestPaths<'static, W::Distance>> {
    let count = csr.vertex_count() as usize;
    let horizon = search.goal().map_or(Distance::UNREACHED, |goal| label(goal as usize));
    let within = |distance| if distance <= horizon { distance } else { Distance::UNREACHED };
    let distances = team.tabulate(count, |vertex| within(label(vertex)));
    if may_be_clamped && let Some(vertex) = team.find(count, |v| distances[v].is_clamped()) {
        return Err(Error::Overflow { vertex: vertex as Vertex });
    }
    let parents =
        search.wants_parents().then(|| parents(csr, search.sources(), &distances, team).into());
    Ok(ShortestPaths::new(distances, parents))
}

/// Makes an answer of what rounds of Bellman-Ford left, after round n or one without a change.
pub(super) fn answer_with_negatives<W: Weight>(
    csr: &Csr<'_, W>,
    search: &Search<'_, W::Distance>,
    mut distances: Vec<W::Distance>,
    converged: bool,
    team: Team<'_>,
) -> Result<ShortestPaths<'static, W::Distance>> {
    let is_odd = |vertex: usize| distances[vertex].is_clamped() || distances[vertex].is_unbounded();
    if !converged || team.find(distances.len(), is_odd).is_some() {
        return conclude(&paced(csr, team.pace), search, &mut distances, converged);
    }
    // Rounded sums stand only if a tree of tight edges proves them.
    let mut parents = None;
    if search.wants_parents() || W::FLOAT {
        let is_root = |&source: &Vertex| distances[source as usize] == Distance::ZERO;
        let roots = Frontier::new(team, search.sources().iter().copied().filter(is_root));
        let tree = parents.insert(team.filled(distances.len(), NO_VERTEX));
        let reached = adopt(csr, roots, |edge| is_tight(&distances, edge), tree, team);
        let finite =
            |piece: Range<usize>| distances[piece].iter().filter(|d| d.is_finite()).count();
        if reached < team.map(team.pieces(distances.len(), LIGHT), finite).into_iter().sum() {
            return conclude(&paced(csr, team.pace), search, &mut distances, converged);
        }
    }
    // Negative weights allow no pruning by the limit.
    if let Some(limit) = search.bound() {
        team.for_each(team.pieces_of(&mut distances, LIGHT), |(_, distances)| {
            distances
                .iter_mut()
                .filter(|far| **far > limit)
                .for_each(|far| *far = Distance::UNREACHED);
        });
    }
    Ok(ShortestPaths::new(distances, parents.and_then(|parents| search.keep(parents))))
}

#[inline(always)]
fn is_tight<W: Weight>(distances: &[W::Distance], edge: Edge<W>) -> bool {
    extend(distances[edge.source as usize], edge.weight) == distances[edge.target as usize]
}

/// For non-negative weights.
fn parents<W: Weight>(
    csr: &Csr<'_, W>,
    sources: &[Vertex],
    distances: &[W::Distance],
    team: Team<'_>,
) -> Vec<Vertex> {
    let distance = |vertex: Vertex| distances[vertex as usize];
    // Edges that strictly lengthen a path can form no loop.
    let climbs =
        |edge: Edge<W>| distance(edge.source) < distance(edge.target) && is_tight(distances, edge);
    let mut parents = team.first_parents(csr, |vertex| distance(vertex).is_finite(), climbs);

    // The rest are behind level edges: of weight zero, or lost in rounding.
    sources.iter().for_each(|&source| parents[source as usize] = source);
    let is_orphan = |v: usize| parents[v] == NO_VERTEX && distances[v].is_finite();
    if team.find(parents.len(), is_orphan).is_some() {
        let mut placed = Frontier::new(team, []);
        placed.refill(team, team.vertex_pieces(csr.vertex_count()), |piece, placed, _| {
            piece.for_each(|v| {
                placed.push_if(parents[v as usize] != NO_VERTEX && distance(v).is_finite(), v)
            });
        });
        let is_level = |edge: Edge<W>| {
            distance(edge.source) == distance(edge.target) && is_tight(distances, edge)
        };
        adopt(csr, placed, is_level, &mut parents, team);
    }
    sources.iter().for_each(|&source| parents[source as usize] = NO_VERTEX);
    parents
}

/// Searches level by level from the `placed` vertices, along the edges that `fit`, and gives each
/// other vertex that it reaches a parent on the level before. So parents form no loop. Returns how
/// many vertices it has seen.
fn adopt<W: Weight>(
    csr: &Csr<'_, W>,
    mut placed: Frontier<Vertex>,

    fits: impl Fn(Edge<W>) -> bool + Sync,
    parents: &mut [Vertex],
    team: Team<'_>,
) -> usize {
    const UNSEEN: u32 = u32::MAX;
    let (levels, mut level) = (team.atoms(csr.vertex_count(), UNSEEN), 0);
    let level_of = |vertex: Vertex| levels[vertex as usize].get();
    placed.advance(team, LIGHT, |vertices, next, ()| {
        vertices
            .iter()
            .for_each(|&vertex| next.push_if(levels[vertex as usize].claim(UNSEEN, 0), vertex));
    });
    let mut seen = 0;
    while placed.count() > 0 {
        (level, seen) = (level + 1, seen + placed.count());
        placed.advance(team, cutoff(64), |vertices, next, ()| {
            for (index, &source) in vertices.iter().enumerate() {
                prefetch_rows(csr.forward(), vertices, index);
                if let Some(&soon) = vertices.get(index + LOOKAHEAD) {
                    prefetch(csr.forward().weights, csr.forward().start(soon));
                }
                for (target, weight) in csr.forward().edges(source) {
                    if fits(Edge { source, target, weight })
                        && levels[target as usize].claim(UNSEEN, level)
                    {
                        next.push(target);
                    }
                }
            }
        });
    }
    let is_adopted = |vertex| (1..UNSEEN).contains(&level_of(vertex));
    let descends = |edge: Edge<W>| level_of(edge.source) == level_of(edge.target) - 1 && fits(edge);
    let adopted = team.first_parents(csr, is_adopted, descends);
    team.for_each(team.pieces_of(parents, LIGHT), |(first, parents)| {
        parents
            .iter_mut()
            .zip(&adopted[first..])
            .for_each(|(parent, &new)| *parent = new.min(*parent));
    });
    seen
}
