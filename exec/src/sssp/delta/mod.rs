//! Delta-stepping (Meyer and Sanders, 2003).
//!
//! Gives the distances and a tree of shortest paths, for weights that are not negative. Vertices wait
//! in [buckets] by distance, and all those of the lowest bucket are relaxed at once. Every task has
//! its own buckets, so the labels are all that tasks share. The [width] of a bucket adapts, down
//! to [none](in_order) along a chain, and a small world's heavy edges are [pruned](pruning).
//!
//! The trick: where the weights allow it, a distance has 32 bits and shares one word with its parent.
//! An atomic minimum then finds the tree as well, the same on any schedule. If a distance does not
//! fit, the search runs again with 64 bits, as floats and zeros do at once, with parents [apart](tree).

pub(crate) mod buckets;
mod edges;
mod in_order;
mod label;
mod pruning;
mod steps;
mod tree;
pub(crate) mod width;
mod worker;

use alloc::vec::Vec;

use self::edges::Edges;
use self::label::{Label, Length, NARROW_WEIGHTS, Narrow, WithParent};
use self::steps::{Found, find_labels};
use super::ShortestPaths;
use super::answer::{Labels, NonNegative, settled};
use super::bare::Bare;
use super::parents::{cross_level_edges, forget_unreached};
use crate::primitives::{LIGHT, Scheduler};
use crate::{Csr, Distance, DistanceOf, Executor, Graph, NO_VERTEX, Result, Search, Weight};

/// Delta-stepping, which chooses and adapts its own bucket width: about O(n + m) work.
pub fn delta<'s, G: Graph + Sync>(
    graph: &G,
    search: impl Into<Search<'s, DistanceOf<G>>>,
    executor: &dyn Executor,
) -> Result<ShortestPaths<'static, DistanceOf<G>>> {
    Delta::run(graph, search.into(), executor)
}

pub(super) struct Delta;

impl NonNegative for Delta {
    const TAKES_MASKS: bool = true;

    #[inline(never)]
    fn solve<W: Weight>(
        csr: &Csr<'_, W>,
        search: &Search<'_, W::Distance>,
        scheduler: Scheduler<'_>,
    ) -> Result<Labels<W::Distance>> {
        let Found { labels, mut parents, saw_overflow } =
            find_labels::<W::Distance>(csr, search, scheduler)?;
        let distances = settled(labels, search, saw_overflow, scheduler)?;
        if search.wants_parents() {
            if search.goal().is_some() {
                forget_unreached(&mut parents, &distances, scheduler);
            }
            cross_level_edges(csr, search.sources(), &distances, &mut parents, scheduler);
        }
        Ok(Labels { distances, parents })
    }

    fn solve_integers<W: Weight<Distance = u64>>(
        csr: &Csr<'_, W>,
        search: &Search<'_, u64>,
        scheduler: Scheduler<'_>,
    ) -> Result<Labels<u64>> {
        let range = csr.stats().range;
        let (lightest, heaviest) =
            range.map_or((1, 1), |it| (it.lightest.weight.widen(), it.heaviest.widen()));
        let narrow = match search.wants_parents() {
            _ if heaviest >= NARROW_WEIGHTS.into() => None,
            false => narrow_distances(csr, search, scheduler)?,
            // Along edges of weight zero, the lowest parents could form a loop.
            true if lightest == 0 => None,
            true => narrow_tree(csr, search, scheduler)?,
        };
        narrow.map_or_else(|| Self::solve(csr, search, scheduler), Ok)
    }
}

/// The labels and the length up to which they are final; `None` if one up to there did not fit.
fn narrow_labels<L: Label<Length = Narrow>>(
    edges: &dyn Edges<L>,
    search: &Search<'_, u64>,
    scheduler: Scheduler<'_>,
) -> Result<Option<(Vec<L>, Narrow)>> {
    let Found { labels, saw_overflow, .. } = find_labels(edges, search, scheduler)?;
    let last = search.goal().map_or(Narrow::NONE, |goal| labels[goal as usize].length());
    let overflows = |vertex: usize| labels[vertex].length().overflows();
    let fits = !saw_overflow
        || (last != Narrow::NONE && !last.overflows())
        || scheduler.find(labels.len(), overflows).is_none();
    if fits {
        return Ok(Some((labels, last)));
    }
    scheduler.keep_vec(labels.into_iter().map(L::to_raw).collect());
    Ok(None)
}

fn narrow_distances(
    edges: &dyn Edges<Narrow>,
    search: &Search<'_, u64>,
    scheduler: Scheduler<'_>,
) -> Result<Option<Labels<u64>>> {
    let Some((labels, last)) = narrow_labels(edges, search, scheduler)? else { return Ok(None) };
    let distance = move |label| if label <= last { Length::widen(label) } else { u64::UNREACHED };
    let distances = scheduler.converted(&labels, distance);
    scheduler.keep_vec::<u32>(labels.into_iter().map(|label| label.0).collect());
    Ok(Some(Labels { distances, parents: Vec::new() }))
}

/// The labels become the distances where they are.
fn narrow_tree(
    edges: &dyn Edges<WithParent>,
    search: &Search<'_, u64>,
    scheduler: Scheduler<'_>,
) -> Result<Option<Labels<u64>>> {
    let Some((labels, last)) = narrow_labels(edges, search, scheduler)? else { return Ok(None) };
    let mut distances: Vec<u64> = labels.into_iter().map(|label| label.0).collect();
    let split = move |word: &mut u64| {
        let (length, parent) = (Bare(*word).length(), Bare(*word).parent());
        *word = if length <= last { Length::widen(length) } else { u64::UNREACHED };
        if length <= last { parent } else { NO_VERTEX }
    };
    let (spare, pieces) =
        (scheduler.spare_vec(distances.len()), scheduler.pieces_of(&mut distances, LIGHT));
    let parts = pieces.map(|(_, words)| (words.len(), words.iter_mut().map(split)));
    let parents = scheduler.gather_into(spare, parts);
    Ok(Some(Labels { distances, parents }))
}
