//! Bellman-Ford that relaxes only from vertices whose label has changed since their last scan.
//!
//! A round with few of them follows a list. In a round with many, every vertex takes the best of
//! its incoming edges instead, which needs no atomic minimum and takes up changes of the same round.
//! Every few passes' worth of work, it looks for a cycle among the parents, and sinks all that a
//! negative one feeds.

use alloc::vec;
use alloc::vec::Vec;
use core::hint::select_unpredictable;
use core::ops::Range;

use edgework_core::internal::{
    Adjacency, DistanceOps, as_csr, conclude, is_negative_cycle, lightest_edge, mark_unbounded,
    paced,
};

use super::ShortestPaths;
use super::relax::{BATCH, Entry, Field, Relaxer};
use crate::primitives::{Atom, Frontier, Pile, Team, cutoff, select};
use crate::{
    Csr, Distance, DistanceOf, Executor, Graph, NO_VERTEX, Result, Search, Vertex, Weight,
};

/// Passes' worth of work between two looks at the parents.
const PASSES_BETWEEN_HUNTS: usize = cutoff(6);
/// What a round costs beyond its edges.
const ROUND_COST: usize = 16;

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
    let count = csr.vertex_count();
    let (labels, parents) =
        (team.atoms(count, W::Distance::UNREACHED), team.atoms(count, NO_VERTEX));
    let state = State { csr, labels, parents };
    let sources = search.sources().iter().map(|&vertex| Entry { vertex, label: Distance::ZERO });
    let mut changed = Frontier::new(
        team,
        sources.inspect(|entry| state.labels[entry.vertex as usize].set(entry.label)),
    );

    let pass = csr.forward().targets.len() + count as usize;
    let (mut work, mut next_hunt) = (0_usize, PASSES_BETWEEN_HUNTS * pass);
    for _ in 0..count {
        if changed.count() == 0 {
            break;
        }
        team.pace.report(work % pass, pass)?;
        work = work.saturating_add(state.run_round(&mut changed, team) + ROUND_COST);
        if work >= next_hunt {
            next_hunt = work.saturating_add(PASSES_BETWEEN_HUNTS * pass);
            if !state.sink_parent_cycles() {
                break;
            }
        }
        if work / pass >= patience {
            return Ok(None);
        }
    }

    let converged = changed.count() == 0;
    let mut distances = Atom::into_values(state.labels);
    let is_odd = |vertex: usize| distances[vertex].is_clamped() || distances[vertex].is_unbounded();
    let is_plain = converged && !W::FLOAT && !search.wants_parents() && search.bound().is_none();
    if is_plain && team.find(distances.len(), is_odd).is_none() {
        return Ok(Some(ShortestPaths::new(distances, None)));
    }
    conclude(&paced(csr, team.pace), search, &mut distances, converged).map(Some)
}

/// Whether a label is so far from the ends of its range that no weight can take it there.
#[inline(always)]
fn is_tame<W: Weight>(label: W::Distance) -> bool {
    W::NARROW
        && label.bits().wrapping_add(1 << 60) < 1 << 61
        && (W::SIGNED || label.bits() < 1 << 60)
}

#[inline(always)]
fn extend_wild<W: Weight>(label: W::Distance, weight: W) -> W::Distance {
    if label.is_finite() { label.plus(weight.widen()) } else { Distance::UNREACHED }
}

struct State<'a, W: Weight> {
    csr: &'a Csr<'a, W>,
    labels: Vec<Atom<W::Distance>>,

    /// Not written together with the labels, so only a hint of where cycles are.
    parents: Vec<Atom<Vertex>>,
}

#[derive(Default)]
struct Scratch<D: Copy> {
    due: Vec<Entry<D>>,
    relaxer: Relaxer<D, Vertex>,
    work: usize,
}

impl<W: Weight> State<'_, W> {
    /// Returns the work done.
    fn run_round(
        &self,
        changed: &mut Frontier<Entry<W::Distance>, Scratch<W::Distance>>,
        team: Team<'_>,
    ) -> usize {
        let labels = &self.labels[..];
        match self.csr.backward().filter(|_| changed.count() > labels.len() / 3) {
            Some(backward) => {
                changed.refill(team, team.row_pieces(backward), |piece, next, scratch| {
                    scratch.work +=
                        piece.len() + backward.start(piece.end) - backward.start(piece.start);
                    self.pull(backward, piece, next);
                })
            }
            None => changed.advance(team, cutoff(64), |entries, next, scratch| {
                for batch in entries.chunks(BATCH) {
                    let is_live =
                        |entry: Entry<_>| labels[entry.vertex as usize].get() == entry.label;
                    select(batch, is_live, |at| scratch.due.push(batch[at]));
                    self.scan_due(next, scratch);
                }
            }),
        }
        changed.scratch().map(|scratch| core::mem::take(&mut scratch.work)).sum()
    }

    #[inline(never)]
    fn pull(
        &self,
        backward: Adjacency<'_, W>,
        vertices: Range<Vertex>,
        next: &mut Pile<Entry<W::Distance>>,
    ) {
        let labels = &self.labels[..];
        let offer = |(source, weight): (Vertex, W)| {
            let from = labels[source as usize].get();
            if is_tame::<W>(from) {
                from.plus_in_range(weight.widen())
            } else {
                extend_wild(from, weight)
            }
        };
        for vertex in vertices {
            let old = labels[vertex as usize].get();
            let lesser = |best, offered| select_unpredictable(offered < best, offered, best);
            let label = backward.edges(vertex).map(offer).fold(old, lesser);
            if label < old {
                // Labels only fall, so the edge that gave this offer still gives as good a one.
                let parent = backward.edges(vertex).find(|&edge| offer(edge) <= label);
                labels[vertex as usize].set(label);
                self.parents[vertex as usize].set(parent.map_or(NO_VERTEX, |(source, _)| source));
                next.push(Entry { vertex, label });
            }
        }
    }

    fn scan_due(
        &self,
        next: &mut Pile<Entry<W::Distance>>,
        Scratch { due, relaxer, work }: &mut Scratch<W::Distance>,
    ) {
        let (labels, parents) = (&self.labels[..], &self.parents[..]);
        let field = Field { rows: self.csr.forward(), labels, ceiling: None };

        let commit = |offer: Entry<W::Distance>, from| {
            if labels[offer.vertex as usize].lower(offer.label).is_some() {
                parents[offer.vertex as usize].set(from);
                next.push(offer);
            }
        };

        *work += due.len()
            + match due.iter().all(|entry| is_tame::<W>(entry.label)) {
                true => relaxer.relax(
                    field,
                    due,
                    |label, w| label.plus_in_range(w.widen()),
                    |from| from,
                    commit,
                ),
                false => {
                    relaxer.relax(field, due, |label, w| label.plus(w.widen()), |from| from, commit)
                }
            };
        due.clear();
    }

    /// Returns `false` on a cycle of floats, which the rounds cannot settle.
    fn sink_parent_cycles(&self) -> bool {
        let parent =
            |vertex: Vertex| Some(self.parents[vertex as usize].get()).filter(|&p| p != NO_VERTEX);
        let mut climber = vec![NO_VERTEX; self.labels.len()];
        let mut on_negative_cycles = Vec::new();
        for start in 0..self.csr.vertex_count() {
            let mut climb = core::iter::successors(Some(start), |&vertex| parent(vertex));
            let met = climb.find(|&v| {
                climber[v as usize] != NO_VERTEX || {
                    climber[v as usize] = start;
                    false
                }
            });
            let Some(first) = met.filter(|&vertex| climber[vertex as usize] == start) else {
                continue;
            };
            if W::FLOAT {
                return false;
            }
            let cycle = core::iter::successors(Some(first), |&v| parent(v).filter(|&p| p != first));
            let edges = cycle.filter_map(|vertex| lightest_edge(self.csr, parent(vertex)?, vertex));
            if is_negative_cycle::<W>(edges.map(|edge| edge.weight.widen())) {
                on_negative_cycles.push(first);
            }
        }
        if !on_negative_cycles.is_empty() {
            let mut distances: Vec<_> = self.labels.iter().map(Atom::get).collect();
            on_negative_cycles
                .iter()
                .for_each(|&v| mark_unbounded(self.csr, v, &mut distances, &mut climber));
            for (vertex, &sunk) in distances.iter().enumerate().filter(|(_, d)| d.is_unbounded()) {
                self.labels[vertex].set(sunk);

                self.parents[vertex].set(NO_VERTEX);
            }
        }
        true
    }
}
