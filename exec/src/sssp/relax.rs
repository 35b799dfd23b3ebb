//! The inner loop of the tuned searches: which edges of a batch of vertices improve a label.
//!
//! Few edges do, and which is unpredictable. So this pass only reads labels and has no branch that
//! depends on one, which lets many cache misses overlap. The caller then commits the few offers.

use edgework_core::internal::{Adjacency, prefetch};

use crate::primitives::{Atom, Pile, Word};
use crate::{Vertex, Weight};

/// Vertices a batch, so that a batch's lists stay in the first-level cache.
pub(super) const BATCH: usize = 128;
/// Rows are read in groups of this many edges, the last one masked.
const GROUP: usize = 4;
/// How many vertices ahead rows are prefetched.
const AHEAD: usize = 6;

/// A vertex with the label that it had when it was queued.
#[derive(Clone, Copy, Default)]
pub(super) struct Entry<L> {
    pub(super) vertex: Vertex,
    pub(super) label: L,
}

/// A better label for a vertex, and whatever the kernel notes of where it came from.
pub(super) type Offer<L, T> = (Entry<L>, T);

/// Lists in `offers` each edge of `batch` that beats its target's label.
#[inline(always)]
pub(super) fn collect_offers<W: Weight, L: Word + Default, T: Copy + Default>(
    rows: Adjacency<'_, W>,
    labels: &[Atom<L>],
    batch: &[Entry<L>],
    offers: &mut Pile<Offer<L, T>>,
    extend: impl Fn(L, W) -> L,
    note: impl Fn(Vertex) -> T,
) {
    batch.iter().take(AHEAD).for_each(|entry| prefetch_row(rows, entry.vertex));
    for (index, &Entry { vertex, label }) in batch.iter().enumerate() {
        if let Some(soon) = batch.get(index + AHEAD) {
            prefetch_row(rows, soon.vertex);
        }
        let span = rows.span(vertex);
        let degree = span.end - span.start;
        let padded = span.start..span.start + degree.next_multiple_of(GROUP);
        let (room, mut kept) = (offers.room(degree + GROUP), 0);
        let mut consider = |target: Vertex, weight: W, is_in_row: bool| {
            let offered = extend(label, weight);
            room[kept] = (Entry { vertex: target, label: offered }, note(vertex));
            kept += usize::from(is_in_row & (offered < labels[target as usize].get()));
        };
        if let (Some(targets), Some(weights)) =
            (rows.targets.get(padded.clone()), rows.weights.get(padded))
        {
            let groups = targets.as_chunks::<GROUP>().0.iter().zip(weights.as_chunks::<GROUP>().0);
            for (first, (targets, weights)) in (0..).step_by(GROUP).zip(groups) {
                (0..GROUP).for_each(|at| consider(targets[at], weights[at], first + at < degree));
            }
        } else {
            rows.edges(vertex).for_each(|(target, weight)| consider(target, weight, true));
        }
        offers.keep(kept);
    }
}

/// Starts to load the first lines of a row. The hardware follows a longer one by itself.
#[inline(always)]
fn prefetch_row<W: Weight>(rows: Adjacency<'_, W>, vertex: Vertex) {
    let span = rows.span(vertex);
    prefetch(rows.targets, span.start);
    prefetch(rows.weights, span.start);
    if span.end - span.start > 8 {
        for ahead in [16, 32] {
            prefetch(rows.targets, (span.start + ahead).min(span.end));
            prefetch(rows.weights, (span.start + ahead).min(span.end));
        }
    }
}
