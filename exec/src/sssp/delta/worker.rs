//! One task's share of a step of delta-stepping.

use alloc::vec::Vec;
use core::ops::Range;

use edgework_core::internal::bits::{has_bit, ones};
use edgework_core::internal::masked::Mask;
use edgework_core::internal::prefetch::{prefetch_far, stays_cached};
use edgework_core::internal::rows::Adjacency;

use super::buckets::{Buckets, Window};
use super::edges::{Edges, Pulled};
use super::label::{Full, Label, Length};
use super::tree::{Offer, Outcome, Tree};
use super::width::StepCounts;
use crate::Vertex;
use crate::primitives::{BLOCK, cutoff, mask_of, select, select_in};
use crate::sssp::relax::{BATCH, Entry, Relaxer};

/// A task goes on with what it adds to the current bucket, without a barrier, while there are fewer
/// vertices than this at a time, and fewer edges than that in all. GraphIt calls it bucket fusion.
const FUSED_AT_A_TIME: usize = cutoff(2048);
const FUSED_IN_ALL: usize = cutoff(32 * 1024);

/// After so many rounds, the step ends so that a chain is noticed.
const MOST_FUSED_ROUNDS: usize = 256;

/// Vertices whose rows are loaded together for a pull.
const PULLED_AT_A_TIME: usize = 4 * BATCH;
/// Edges that are searched together for those that were pruned.
const REREAD_AT_A_TIME: usize = 8 * BATCH;

/// What all tasks know during a step.
#[derive(Clone, Copy)]
pub(super) struct Step<'a, L: Label> {
    pub edges: &'a dyn Edges<L>,
    pub rows: Adjacency<'a>,
    pub mask: Mask<'a>,
    pub tree: Tree<'a, L>,
    /// Offers above this are dropped before any label is read.
    pub ceiling: Option<L::Length>,
    pub bias: Full<L>,
    pub window: Window,
    pub bucket: usize,
    /// The highest key of that bucket.
    pub last_key: u64,
}

impl<L: Label> Step<'_, L> {
    #[inline(always)]
    pub(super) fn length(&self, vertex: Vertex) -> L::Length {
        self.tree.length(vertex)
    }

    #[inline(always)]
    pub(super) fn bucket_of(&self, length: L::Length) -> usize {
        self.window.bucket(length.key(self.bias))
    }

    /// An entry is stale once its vertex has come nearer, since that queued another.
    #[inline(always)]
    pub(super) fn is_live(&self, entry: &Entry<L::Length>) -> bool {
        self.length(entry.vertex) == entry.label
    }
}

#[derive(Default)]
pub(super) struct Worker<K: Copy> {
    pub(super) queue: Queue<K>,
    live: Vec<Entry<K>>,
    relaxer: Relaxer<K>,
    fused: Vec<Entry<K>>,
    /// Offers that were pruned, each with the position of its edge.
    late: Vec<(usize, Offer<K>)>,
    /// How often it has gone on without a barrier.
    pub(super) fused_rounds: usize,
    /// Its part of the answer to a question that all were asked.
    pub(super) lowest_key: u64,
}

/// Where a task's improvements go.
#[derive(Default)]
pub(super) struct Queue<K> {
    pub(super) buckets: Buckets<Entry<K>>,
    pub(super) counts: StepCounts,
    pub(super) saw_overflow: bool,
    /// Offers that wait for the end of the step.
    pub(super) deferred: Vec<Offer<K>>,
}

impl<K: Length> Worker<K> {
    /// Relaxes the edges of `entries`, and then of what that adds to the current bucket.
    pub(super) fn work<L: Label<Length = K>>(&mut self, step: &Step<'_, L>, entries: &[Entry<K>]) {
        let mut fused = core::mem::take(&mut self.fused);
        self.relax(step, entries);
        let enough = self.queue.counts.edges + FUSED_IN_ALL;
        while (1..FUSED_AT_A_TIME).contains(&self.queue.buckets.entries(step.bucket).len())
            && self.queue.counts.edges < enough
            && self.fused_rounds < MOST_FUSED_ROUNDS
        {
            self.queue.buckets.exchange(step.bucket, &mut fused);
            self.relax(step, &fused);
            self.fused_rounds += 1;
        }
        self.fused = fused;
    }

    #[inline(never)]
    fn relax<L: Label<Length = K>>(&mut self, step: &Step<'_, L>, entries: &[Entry<K>]) {
        for batch in entries.chunks(BATCH) {
            for entry in if stays_cached(step.tree.labels) { &[] } else { batch } {
                prefetch_far(step.tree.labels, entry.vertex as usize);
                step.rows.prefetch_span(entry.vertex);
            }
            select(batch, |entry| step.is_live(&entry), |at| self.live.push(batch[at]));
            self.relax_live(step);
        }
    }

    /// Relaxes the edges of those `vertices` whose keys are in the bucket, which starts at `start`.
    /// In order of id, rows share pages and cache lines.
    pub(super) fn sweep<L: Label<Length = K>>(
        &mut self,
        step: &Step<'_, L>,
        vertices: Range<Vertex>,
        start: u64,
    ) {
        let is_due = |vertex| {
            let length = step.length(vertex);
            (start..=step.last_key).contains(&length.key(step.bias))
                & (length != K::NONE)
                & !length.overflows()
        };
        select_in(vertices, is_due, |vertex| {
            step.rows.prefetch_span(vertex);
            self.live.push(Entry { vertex, label: step.length(vertex) });
            if self.live.len() == BATCH {
                self.relax_live(step);
            }
        });
        self.relax_live(step);
    }

    #[inline(never)]
    fn relax_live<L: Label<Length = K>>(&mut self, step: &Step<'_, L>) {
        let Worker { queue, live, relaxer, .. } = self;
        let edges = step.edges.push(live, step.ceiling, relaxer, &mut |offers| {
            let step = *step;
            offers.for_each_passing(
                (step.tree.labels, if L::IS_WIDE { step.tree.parents } else { &[] }),
                step.mask,
                |parent, vertex, length| step.tree.may_take(Offer { vertex, length, parent }),
                #[inline(always)]
                |parent, vertex, length| queue.commit(&step, Offer { vertex, length, parent }),
            );
        });
        queue.counts.scanned += live.len();
        queue.counts.edges += edges;
        live.clear();
    }

    /// Has each of `vertices` that lies past `bound` take the best offer of its incoming edges.
    pub(super) fn pull<L: Label<Length = K>>(
        &mut self,
        step: &Step<'_, L>,
        backward: Adjacency<'_>,
        vertices: Range<Vertex>,
        bound: K,
    ) {
        let (mut beyond, mut pulled) = (Vec::new(), Vec::new());
        for first in vertices.clone().step_by(BLOCK) {
            let block = first..vertices.end.min(first.saturating_add(BLOCK as Vertex));
            let is_last = block.end == vertices.end;
            let are_beyond = mask_of(block.clone().map(|vertex| step.length(vertex) > bound))
                & backward.mask_by_degree(block, |degree| degree > 0);
            beyond.extend(ones(are_beyond).map(|bit| first + bit));
            if beyond.len() < PULLED_AT_A_TIME && !is_last {
                continue;
            }
            step.edges.pull(&beyond, step.tree, step.mask, bound, &mut pulled);
            beyond.clear();
            for Pulled { offer, may_improve_others } in pulled.drain(..) {
                let length = offer.length;
                if step.ceiling.is_some_and(|limit| length > limit) {
                    continue;
                }
                // A chain ends the pruning early, so a pull may find a vertex within the bound.
                if may_improve_others || length <= bound || length.overflows() {
                    self.queue.commit(step, offer);
                } else if step.tree.may_take(offer) {
                    step.tree.lower_alone(offer);
                }
            }
        }
    }

    /// Relaxes those edges of `vertices` that lead into the set `beyond`.
    pub(super) fn push_into<L: Label<Length = K>>(
        &mut self,
        beyond: &[u64],
        step: &Step<'_, L>,
        vertices: Range<Vertex>,
    ) {
        let (rows, mut parent) = (step.rows, vertices.start);
        let (start, end) = (rows.start(vertices.start), rows.start(vertices.end));
        for first in (start..end).step_by(REREAD_AT_A_TIME) {
            let targets = &rows.targets[first..end.min(first + REREAD_AT_A_TIME)];
            let list = |at: usize| {
                while rows.start(parent + 1) <= first + at {
                    parent += 1;
                }
                let (vertex, length) = (targets[at], step.length(parent));
                if length != K::NONE && !length.overflows() {
                    prefetch_far(step.tree.labels, vertex as usize);
                    self.late.push((first + at, Offer { vertex, length, parent }));
                }
            };
            select(targets, |target| has_bit(beyond, target as usize), list);
            step.edges.lengthen(&mut self.late);
            for (_, offer) in self.late.drain(..) {
                if step.ceiling.is_none_or(|limit| offer.length <= limit)
                    && step.tree.may_take(offer)
                    && step.mask.keeps(offer.parent, offer.vertex)
                {
                    self.queue.commit(step, offer);
                }
            }
        }
    }
}

impl<K: Length> Queue<K> {
    #[inline(always)]
    pub(super) fn commit<L: Label<Length = K>>(&mut self, step: &Step<'_, L>, offer: Offer<K>) {
        let Offer { vertex, length, .. } = offer;
        let old = match step.tree.lower(offer) {
            Outcome::Shorter(old) => old,
            Outcome::NoShorter => return,
            Outcome::Contended => return self.deferred.push(offer),
        };
        if old.key(step.bias) <= step.last_key {
            self.counts.repeated += 1 + step.rows.degree(vertex);
        }
        if length.overflows() {
            self.saw_overflow = true;
        } else {
            self.buckets.push(step.bucket_of(length), Entry { vertex, label: length });
        }
    }

    /// Between steps, when nothing contends.
    #[inline(never)]
    pub(super) fn commit_deferred<L: Label<Length = K>>(&mut self, step: &Step<'_, L>) {
        while let Some(offer) = self.deferred.pop() {
            self.commit(step, offer);
        }
    }
}
