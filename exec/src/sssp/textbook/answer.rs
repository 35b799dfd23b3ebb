//! The textbook designs keep only distances. Parents take a pass of their own.

use alloc::vec::Vec;
use core::hint::select_unpredictable;

use edgework_core::internal::rows::{Adjacency, GROUP};

use crate::primitives::{Scheduler, select_span};
use crate::sssp::answer::{Labels, settled};
use crate::sssp::parents::{cross_level_edges, is_tight};
use crate::{Csr, Distance, Edge, NO_VERTEX, Result, Search, Vertex, Weight};

/// The [`settled`] labels, with parents if they are wanted. No weight is negative.
#[inline(never)]
pub(super) fn answer<W: Weight>(
    csr: &Csr<'_, W>,
    search: &Search<'_, W::Distance>,
    labels: Vec<W::Distance>,
    scheduler: Scheduler<'_>,
) -> Result<Labels<W::Distance>> {
    let distances = settled(labels, search, true, scheduler)?;
    let parents =
        search.wants_parents().then(|| climbing_tree(csr, search.sources(), &distances, scheduler));
    Ok(Labels { distances, parents: parents.unwrap_or_default() })
}

fn climbing_tree<W: Weight>(
    csr: &Csr<'_, W>,
    sources: &[Vertex],
    distances: &[W::Distance],
    scheduler: Scheduler<'_>,
) -> Vec<Vertex> {
    // Edges that strictly lengthen a path can form no loop.
    let climbs = |edge: Edge<W>| {
        let (from, to) = (distances[edge.source as usize], distances[edge.target as usize]);
        (from < to) & to.is_finite() & is_tight(distances, edge)
    };
    let mut parents = match csr.backward() {
        Some(backward) => scheduler.by_rows(backward.unweighted(), &|vertices, parents| {
            for (target, parent) in vertices.zip(parents) {
                *parent = lowest_parent(backward, target, distances[target as usize], climbs);
            }
        }),
        None => {
            scheduler.lowest_sources(csr.forward(), |v| distances[v as usize].is_finite(), climbs)
        }
    };
    cross_level_edges(csr, sources, distances, &mut parents, scheduler);
    parents
}

#[inline(always)]
fn lowest_parent<W: Weight>(
    backward: Adjacency<'_, W>,
    target: Vertex,
    distance: W::Distance,
    fits: impl Fn(Edge<W>) -> bool,
) -> Vertex {
    let offer = |source, weight| {
        select_unpredictable(fits(Edge { source, target, weight }), source, NO_VERTEX)
    };
    if !distance.is_finite() {
        return NO_VERTEX;
    } else if backward.degree(target) <= 2 * GROUP {
        return backward.least_offer(target, NO_VERTEX, offer);
    }
    // Where rows are long, paths are short, and most edges weigh more than the whole path.
    let mut lowest = NO_VERTEX;
    select_span(
        backward.weights,
        backward.span(target),
        |weight| weight.widen() <= distance,
        |at| {
            lowest = offer(backward.targets[at], backward.weights[at]).min(lowest);
        },
    );
    lowest
}
