//! The rounds. One with few changed vertices follows a list. In one with many, every vertex takes
//! the best of its incoming edges, which needs no atomic minimum.
//!
//! No offer is made of a label that changes in the same phase. So each round ends the same on any
//! executor, even where sums are rounded. A round that pulls goes in stages, so that later vertices
//! still take up the changes of earlier ones.

use alloc::vec::Vec;

use core::hint::select_unpredictable;
use core::ops::Range;

use edgework_core::internal::rows::Adjacency;
use edgework_core::internal::select::blocks;
use edgework_core::internal::vectors::vectorised;

use super::label::Label;
use crate::primitives::{
    Atom, BLOCK, Density, EdgeMap, Frontier, PushBuffer, PushPull, Scheduler, Word, cutoff, select,
    share, tuned,
};
use crate::sssp::relax::{BATCH, Entry, Offers, Relaxer};
use crate::{Csr, Graph, Result, Vertex, Weight};

/// What a round costs beyond its edges.
const ROUND_COST: usize = 16;
/// Vertices that are worth a task: to pull for, and to test for staleness.
const PULL_GRAIN: usize = cutoff(256);
const FILTER_GRAIN: usize = cutoff(1024);
/// Offers that a pull makes at a time, which stay in the first-level cache.
const OFFERS: usize = tuned(2048, 7);
/// The offers that are compared at once, and those of a row that take no further branch.
const LANES: usize = 8;
const WINDOW: usize = 3 * LANES;
/// A pull has up to so many stages, each of at least so many edges.
const STAGE_EDGES: usize = cutoff(1 << 16);
const STAGES: usize = tuned(32, 2);

pub(super) struct Rounds<'a, W: Weight, L: Label<W>> {
    pub(super) labels: Vec<Atom<L>>,
    csr: &'a Csr<'a, W>,
    changed: PushPull<Entry<L>, Scratch<L>>,
    count: u32,
    work: u64,
    scheduler: Scheduler<'a>,
}

#[derive(Default)]
struct Scratch<L: Copy> {
    /// How many of the entries that this task has pulled are in the labels.
    stored: usize,
    relaxer: Relaxer<L>,
    offers: Vec<L>,
    work: usize,
    has_dropped_an_offer: bool,
}

impl<'a, W: Weight, L: Label<W>> Rounds<'a, W, L> {
    pub(super) fn new(csr: &'a Csr<'a, W>, sources: &[Vertex], scheduler: Scheduler<'a>) -> Self {
        let labels = scheduler.atoms(csr.vertex_count(), L::NONE);
        sources.iter().for_each(|&source| labels[source as usize].set(L::default()));
        let entries = sources.iter().map(|&vertex| Entry { vertex, label: L::default() });
        Rounds {
            labels,
            csr,
            changed: PushPull::new(scheduler, entries),
            count: 0,
            work: 0,
            scheduler,
        }
    }

    /// How many rounds have run.
    pub(super) fn count(&self) -> u32 {
        self.count
    }

    /// How many vertices the last round changed.
    pub(super) fn changed_count(&self) -> usize {
        self.changed.count()
    }

    /// The labels as they stand.
    pub(super) fn distances(&self) -> Vec<W::Distance> {
        let labels = &self.labels[..];
        self.scheduler.tabulate(labels.len(), |vertex| labels[vertex].get().distance())
    }

    fn pass(&self) -> u64 {
        (self.csr.forward().targets.len() + self.labels.len() + 1) as u64
    }

    /// The work so far, in passes over the graph.
    pub(super) fn passes(&self) -> usize {
        (self.work / self.pass()) as usize
    }

    /// Without a negative cycle, nothing changes after that.
    pub(super) fn is_past_round_n(&self) -> bool {
        self.count >= self.csr.vertex_count()
    }

    /// Whether a better offer did not fit a label.
    pub(super) fn has_dropped_an_offer(&mut self) -> bool {
        self.changed.lists.scratch().any(|scratch| scratch.has_dropped_an_offer)
    }

    /// Runs so many passes' worth of rounds, but no more than `most`. Says whether nothing changes any more.
    #[inline(never)]
    pub(super) fn run(&mut self, passes: usize, most: u32) -> Result<bool> {
        let enough = self.work.saturating_add(self.pass().saturating_mul(passes as u64));
        let last = self.count.saturating_add(most).min(self.csr.vertex_count());
        while self.changed.count() > 0 && self.work < enough && self.count < last {
            self.scheduler
                .reporter
                .report((self.work % self.pass()) as usize, self.pass() as usize)?;
            self.run_round();
            let work =
                self.changed.lists.scratch().map(|scratch| core::mem::take(&mut scratch.work));
            self.work += (work.sum::<usize>() + ROUND_COST) as u64;
            self.count += 1;
        }
        Ok(self.changed.count() == 0)
    }

    fn run_round(&mut self) {
        let (labels, scheduler) = (&self.labels[..], self.scheduler);
        if !self.changed.advance(&mut Relaxation { csr: self.csr, labels }, scheduler) {
            drop_stale(&mut self.changed.lists, labels, scheduler);
        }
    }
}

/// A push lists a vertex once for each time that it improved.
fn drop_stale<L: Word + Default>(
    changed: &mut Changed<L>,
    labels: &[Atom<L>],
    scheduler: Scheduler<'_>,
) {
    let is_live = |entry: Entry<_>| labels[entry.vertex as usize].get() == entry.label;
    changed.advance(scheduler, FILTER_GRAIN, |entries, next, _| {
        select(entries, is_live, |at| next.push(entries[at]));
    });
}

fn store_pulled<L: Word + Default>(
    changed: &mut Changed<L>,
    labels: &[Atom<L>],
    scheduler: Scheduler<'_>,
) {
    scheduler.for_each(changed.prepared(), |(next, scratch)| {
        let new = &next[core::mem::replace(&mut scratch.stored, next.len())..];
        new.iter().for_each(|entry| labels[entry.vertex as usize].set(entry.label));
    });
}

type Changed<L> = Frontier<Entry<L>, Scratch<L>>;

/// It samples no degrees, so the choice between pushing and pulling depends on no schedule.
struct Relaxation<'a, W, L: Word> {
    csr: &'a Csr<'a, W>,
    labels: &'a [Atom<L>],
}

impl<W: Weight, L: Label<W>> EdgeMap for Relaxation<'_, W, L> {
    type Item = Entry<L>;
    type Scratch = Scratch<L>;

    /// A pull reads an edge about five times as fast as a push.
    const DENSITY: Density = Density { fraction: 5, fraction_while_growing: tuned(24, 5) };
    const GRAIN: usize = cutoff(1024);

    fn size(&self) -> (usize, usize) {
        (self.labels.len(), self.csr.targets().len())
    }

    fn should_pull(&self, _: usize) -> bool {
        self.csr.backward().is_some()
    }

    fn push(
        &self,
        entries: &[Entry<L>],
        next: &mut PushBuffer<Entry<L>>,
        scratch: &mut Scratch<L>,
    ) {
        entries
            .chunks(BATCH)
            .for_each(|batch| scratch.push(self.csr.forward(), self.labels, batch, next));
    }

    fn pull(
        &mut self,
        changed: &mut Changed<L>,
        _: bool,
        scheduler: Scheduler<'_>,
    ) -> Option<usize> {
        let (backward, labels) = (self.csr.backward()?, self.labels);
        let stages = (backward.targets.len() / STAGE_EDGES).clamp(1, STAGES);
        changed.scratch().for_each(|scratch| scratch.stored = 0);
        for stage in (0..stages).map(|stage| share(labels.len(), stages, stage)) {
            changed.prepare(
                scheduler,
                scheduler.pieces(stage.len(), PULL_GRAIN),
                |piece, next, scratch| {
                    let vertices =
                        (stage.start + piece.start) as Vertex..(stage.start + piece.end) as Vertex;
                    scratch.pull(backward, labels, vertices, next);
                },
            );
            store_pulled(changed, labels, scheduler);
        }
        changed.turn();
        None
    }
}

impl<L: Copy + Default> Scratch<L> {
    #[inline(never)]
    fn pull<W: Weight>(
        &mut self,
        backward: Adjacency<'_, W>,
        labels: &[Atom<L>],
        vertices: Range<Vertex>,
        next: &mut PushBuffer<Entry<L>>,
    ) where
        L: Label<W>,
    {
        self.work += vertices.len() + backward.start(vertices.end) - backward.start(vertices.start);
        let (room, mut kept) = (next.room(vertices.len()), 0);
        self.offers.resize(OFFERS + WINDOW, L::NONE);
        for block in blocks(vertices) {
            let (mut least, end) = ([L::NONE; BLOCK], backward.start(block.end));
            for first in (backward.start(block.start)..end).step_by(OFFERS) {
                // All offers come first, so that no branch on a degree holds up their cache misses.
                let part = first..end.min(first + OFFERS);
                let edges = backward.targets[part.clone()].iter().zip(&backward.weights[first..]);
                for (offer, (&source, &weight)) in self.offers.iter_mut().zip(edges) {
                    *offer = labels[source as usize].get().after(weight);
                }
                lower_by_rows(
                    (backward.unweighted(), block.clone()),
                    (part, &self.offers),
                    &mut least,
                );
            }
            for (vertex, &label) in block.zip(&least) {
                let (is_better, fits) = (label < labels[vertex as usize].get(), label.fits());
                self.has_dropped_an_offer |= is_better & (fits == Some(false));
                room[kept] = Entry { vertex, label };
                kept += usize::from(is_better & (fits == Some(true)));
            }
        }
        next.keep(kept);
    }

    #[inline(never)]
    fn push<W: Weight>(
        &mut self,
        rows: Adjacency<'_, W>,
        labels: &[Atom<L>],
        batch: &[Entry<L>],
        next: &mut PushBuffer<Entry<L>>,
    ) where
        L: Label<W>,
    {
        let Scratch { relaxer, work, has_dropped_an_offer, .. } = self;
        batch.iter().for_each(|entry| rows.prefetch_span(entry.vertex));
        let mut commit = |_, vertex: Vertex, label: L| match label.fits() {
            Some(true) => next
                .push_if(labels[vertex as usize].lower(label).is_some(), Entry { vertex, label }),
            Some(false) => *has_dropped_an_offer |= label < labels[vertex as usize].get(),
            None => {}
        };
        let take = |offers: Offers<'_, L>| {
            let improves = |_, vertex: Vertex, label| label < labels[vertex as usize].get();
            offers.for_each_passing((labels, &[(); 0]), Default::default(), improves, &mut commit)
        };
        *work += batch.len() + relaxer.offer_all(rows, batch, L::after, take);
    }
}

/// Lowers the `least` of each of `vertices` by the values of its edges in `part`. A spare window
/// follows those.
#[inline(never)]
fn lower_by_rows<L: Copy + PartialOrd>(
    (rows, vertices): (Adjacency<'_>, Range<Vertex>),
    (part, values): (Range<usize>, &[L]),
    least: &mut [L; BLOCK],
) {
    let lesser = |a: L, b: L| select_unpredictable(b < a, b, a);
    let place = |at: usize| at.max(part.start).min(part.end) - part.start;
    vectorised(
        #[inline(always)]
        || {
            for (vertex, least) in vertices.zip(least) {
                let (span, old) = (rows.span(vertex), *least);
                let (mut start, end, mut lanes) =
                    (place(span.start), place(span.end), [old; LANES]);
                loop {
                    let (window, len) = (&values[start..][..WINDOW], (end - start) as i32);
                    for at in 0..WINDOW {
                        let value = select_unpredictable((at as i32) < len, window[at], old);
                        lanes[at % LANES] = lesser(lanes[at % LANES], value);
                    }
                    start += WINDOW;
                    if start >= end {
                        break;
                    }
                }
                *least = lanes.into_iter().fold(old, lesser);
            }
        },
    );
}
