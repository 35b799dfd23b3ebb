//! Which algorithm `auto` picks. The choice never depends on the executor.

use edgework_core::internal::{WeightOps, as_csr, has_negative_weight};

use super::answer::answer_with_negatives;
use super::{Algorithm, ShortestPaths, delta, dijkstra, disassembly, frontier};
use crate::catalog::is_for_one_thread;
use crate::primitives::Team;
use crate::{DistanceOf, Executor, Graph, Result, Search};

/// Passes over the graph after which frontier rounds are taken to have met a hard case.
const PATIENCE: usize = 24;

/// The fastest search for the graph at hand, with the same answer on any executor.
///
/// It takes about O(n + m) work on most graphs, and O(nm) at worst if weights are negative.
pub fn auto<'s, G: Graph>(
    graph: &G,
    search: impl Into<Search<'s, DistanceOf<G>>>,
    executor: &dyn Executor,
) -> Result<ShortestPaths<'static, DistanceOf<G>>> {
    Ok(pick(graph, search.into(), executor)?.0)
}

pub(super) fn pick<G: Graph>(
    graph: &G,
    search: Search<'_, DistanceOf<G>>,
    executor: &dyn Executor,
) -> Result<(ShortestPaths<'static, DistanceOf<G>>, Algorithm)> {
    // A search that stops early cannot know that no negative edge lies beyond, so all are checked.
    if G::Weight::SIGNED && has_negative_weight(graph)? {
        with_negative_weights(graph, search, executor)
    } else if is_for_one_thread(graph) {
        Ok((dijkstra(graph, search)?, Algorithm::Dijkstra))
    } else {
        Ok((delta(graph, search, executor)?, Algorithm::Delta))
    }
}

fn with_negative_weights<G: Graph>(
    graph: &G,
    search: Search<'_, DistanceOf<G>>,
    executor: &dyn Executor,
) -> Result<(ShortestPaths<'static, DistanceOf<G>>, Algorithm)> {
    // Rounded or clamped sums depend on the order of relaxations, so those keep to one schedule.
    let longest = graph.inside().range.map_or(0.0, |range| range.largest_size())
        * f64::from(graph.vertex_count());
    if G::Weight::FLOAT || longest > 4e18 || is_for_one_thread(graph) {
        return Ok((disassembly(graph, search)?, Algorithm::Disassembly));
    }
    let (csr, team) = (as_csr(graph)?, Team::on(graph, executor));
    search.check(csr.vertex_count())?;
    if let Some(paths) = frontier::solve(&csr, &search, PATIENCE, team)? {
        return Ok((paths, Algorithm::BellmanFordFrontier));
    }
    // Whether patience ran out depends on the schedule, so the parents must be found as above.
    let distances = disassembly(graph, search.whole().distances_only())?.distances().to_vec();
    Ok((answer_with_negatives(&csr, &search, distances, true, team)?, Algorithm::Disassembly))
}
