//! Bellman-Ford that relaxes only from vertices whose label has changed since their last scan.
//!
//! Where the weights allow it, the first rounds have 32-bit labels, of which twice as many fit in a
//! cache. Every few passes' worth of work, it [hunts](hunt) for a cycle among the parents, and sinks
//! all that a negative one feeds.

mod hunt;
mod label;
mod rounds;

use alloc::vec::Vec;

use edgework_core::internal::as_csr;

use self::label::{Label, Narrow};
use self::rounds::Rounds;
use super::ShortestPaths;
use super::answer::answer_with_negatives;
use crate::primitives::{Atom, Team, cutoff};
use crate::{Csr, DistanceOf, Executor, Graph, Result, Search, Weight};

/// Passes' worth of work before the first look at the parents. A graph of low diameter needs fewer.
const PASSES_BEFORE_HUNTS: usize = cutoff(12);
/// Passes' worth of work between two looks.
const PASSES_BETWEEN_HUNTS: usize = cutoff(4);

/// Frontier Bellman-Ford, for any weights: O(nm) work at worst, and a few passes on a graph of low
/// diameter. It finds a negative cycle long before round n.
pub fn bellman_ford_frontier<'s, G: Graph>(
    graph: &G,
    search: impl Into<Search<'s, DistanceOf<G>>>,
    executor: &dyn Executor,
) -> Result<ShortestPaths<'static, DistanceOf<G>>> {
    let search = search.into();
    search.check(graph.vertex_count())?;
    let paths = solve(&as_csr(graph)?, &search, usize::MAX, Team::on(graph, executor))?;
    Ok(paths.expect("the patience is endless"))
}

/// `None` if the rounds take more than `patience` passes' worth of work.
pub(super) fn solve<W: Weight>(
    csr: &Csr<'_, W>,
    search: &Search<'_, W::Distance>,
    patience: usize,
    team: Team<'_>,
) -> Result<Option<ShortestPaths<'static, W::Distance>>> {
    let (mut passes, is_narrow) =
        (0, const { !W::FLOAT } && csr.survey().range.is_some_and(label::is_narrow));
    let mut rounds = if is_narrow {
        let mut rounds = Rounds::<W, Narrow>::from_sources(csr, search.sources(), team);
        let converged = rounds.run(PASSES_BEFORE_HUNTS)? && !rounds.has_dropped_an_offer();
        let widen = |vertex: usize| Label::<W>::distance(rounds.labels[vertex].get());
        if converged {
            let distances = team.tabulate(rounds.labels.len(), widen);
            return answer_with_negatives(csr, search, distances, true, team).map(Some);
        }
        passes = rounds.passes();
        Rounds::from_labels(
            csr,
            team.tabulate(rounds.labels.len(), |vertex| Atom::new(widen(vertex))),
            team,
        )
    } else {
        Rounds::<W, W::Distance>::from_sources(csr, search.sources(), team)
    };

    let mut stretch = PASSES_BEFORE_HUNTS.saturating_sub(passes);
    let converged = loop {
        if rounds.run(stretch)? {
            break true;
        } else if rounds.is_past_round_n() || !hunt::sink_parent_cycles(csr, &rounds.labels, team) {
            break false;
        } else if passes + rounds.passes() >= patience {
            return Ok(None);
        }
        stretch = PASSES_BETWEEN_HUNTS;
    };
    let distances: Vec<_> = Atom::into_values(rounds.labels);
    answer_with_negatives(csr, search, distances, converged, team).map(Some)
}
