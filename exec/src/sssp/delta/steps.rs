//! The loop of delta-stepping: find the lowest bucket, relax it, and adapt the width.

use alloc::vec::Vec;

use crossbeam_utils::CachePadded;
use edgework_core::internal::heap::IndexedHeap;

use super::buckets::Window;
use super::edges::Edges;
use super::in_order::{ChainWatch, InOrder};
use super::label::{Full, Label, Length};
use super::pruning::Pruning;
use super::tree::{Offer, Tree};
use super::width::{self, StepCounts, WidthControl};
use super::worker::{Step, Worker};
use crate::primitives::{Atom, BLOCK, Density, LIGHT, Scheduler, cutoff, mask_of, tuned};
use crate::sssp::answer::sources_within;
use crate::sssp::relax::Entry;
use crate::{Csr, Distance, Graph, NO_VERTEX, Result, Search, Vertex};

/// Edges that are worth a task.
const GRAIN: usize = cutoff(200);
/// Vertices for each task that repay the barrier of a step.
const FULL_STEP: usize = cutoff(1500);
/// Steps over which they must have been missing for buckets to widen.
const THIN_STEPS: usize = cutoff(24);
/// A bucket with this share of the vertices is taken in order of id.
const DENSE: Density = Density::one_in(tuned(12, 8));
/// Entries whose degrees stand for those of a bucket.
const SAMPLES: usize = 256;

/// The labels, which are final up to that of the target, and what goes with them.
pub(super) struct Found<L> {
    pub labels: Vec<L>,
    /// Those of a [`Tree`].
    pub parents: Vec<Vertex>,
    pub saw_overflow: bool,
}

#[inline(never)]
pub(super) fn find_labels<L: Label>(
    edges: &dyn Edges<L>,
    search: &Search<'_, Full<L>>,
    scheduler: Scheduler<'_>,
) -> Result<Found<L>> {
    let shape = edges.shape();
    let labels = scheduler.atoms(shape.vertex_count(), L::new(Length::NONE, NO_VERTEX));
    let is_apart = L::IS_WIDE && search.wants_parents();
    let parents =
        if is_apart { scheduler.atoms(shape.vertex_count(), NO_VERTEX) } else { Vec::new() };
    let (rows, weights) = (shape.forward(), edges.sample_weights());
    let degrees = width::sample_degrees(rows);
    let (mut shift, bias) = width::first_guess::<Full<L>>(&weights, &degrees);
    let (zero, limit) = (L::Length::default(), search.bound().map(Length::at_most));
    let window = Window { floor: zero.key(bias), shift };
    let mut workers: Workers<L> = scheduler.spare();
    workers.resize_with(scheduler.width(), Default::default);
    let mut steps = Steps {
        step: Step {
            edges,
            rows,
            tree: Tree { labels: &labels, parents: &parents },
            mask: scheduler.mask,
            ceiling: limit,
            bias,
            window,
            bucket: 0,
            last_key: 0,
        },
        workers,
        current: alloc::vec![Vec::new(); scheduler.width()],
        pruning: Pruning::plan(&shape, &weights, &degrees),
        shape: &shape,
        grain: GRAIN.div_ceil(rows.targets.len() / labels.len().max(1) + 1),
        limit,
        scheduler,
    };
    for &vertex in sources_within(search) {
        let queue = &mut steps.workers[0].queue;
        queue.deferred.push(Offer { vertex, length: zero, parent: NO_VERTEX });
        queue.commit_deferred(&steps.step);
    }

    let mut widths = WidthControl::new(scheduler.width() * FULL_STEP, THIN_STEPS);
    let (mut chains, mut scanned) = (ChainWatch::default(), 0);
    while let Some((bucket, start)) = steps.next_bucket(shift, search) {
        scheduler.reporter.report(scanned, labels.len())?;
        let counts = steps.relax_bucket(bucket, start);
        scanned += counts.scanned;
        match widths.after_step(counts, shift) {
            Some(next) => shift = next,
            None => steps.drop_bias(),
        }
        let rounds =
            steps.workers.iter_mut().map(|worker| core::mem::take(&mut worker.fused_rounds));
        if chains.is_chain_after(1 + rounds.fold(0, usize::max), counts.scanned) {
            scanned = steps.follow_chain(search, scanned)?;
        }
    }
    let (Steps { mut workers, current, .. }, mut saw_overflow) = (steps, false);
    for (worker, list) in workers.iter_mut().zip(current) {
        saw_overflow |= core::mem::take(&mut worker.queue.saw_overflow);
        worker.queue.counts = StepCounts::default();
        worker.queue.buckets.recycle(list);
        worker.queue.buckets.clear();
    }
    scheduler.keep(workers);
    Ok(Found {
        labels: Atom::into_values(labels),
        parents: Atom::into_values(parents),
        saw_overflow,
    })
}

type Workers<L> = Vec<CachePadded<Worker<<L as Label>::Length>>>;

struct Steps<'a, L: Label> {
    step: Step<'a, L>,
    workers: Workers<L>,
    /// The bucket that is being relaxed, as each worker had it.
    current: Vec<Vec<Entry<L::Length>>>,
    pruning: Pruning<L::Length>,
    shape: &'a Csr<'a>,
    grain: usize,
    limit: Option<L::Length>,
    scheduler: Scheduler<'a>,
}

impl<L: Label> Steps<'_, L> {
    /// The lowest bucket with entries, in a window of this shift, and its lowest key. There is none
    /// once the target is final.
    fn next_bucket(&mut self, shift: u32, search: &Search<'_, Full<L>>) -> Option<(usize, u64)> {
        loop {
            let Step { window, bucket: from, bias, .. } = self.step;
            let firsts =
                self.workers.iter().filter_map(|worker| worker.queue.buckets.first_from(from));
            let bucket = firsts.min();
            let start = bucket.map(|at| window.start_of(at).unwrap_or_else(|| self.lowest_key(at)));
            let is_passed = |length: L::Length| start.is_none_or(|start| start > length.key(bias));
            let bound = if let Pruning::Past(bound) = self.pruning { Some(bound) } else { None };
            let goal = search.goal().map(|goal| self.step.length(goal));
            if goal.is_some_and(|goal| is_passed(goal) && bound.is_none_or(|bound| goal <= bound)) {
                return None;
            } else if let Some(bound) = bound.filter(|&bound| is_passed(bound)) {
                self.make_up_past(bound);
            } else if window.start_of(bucket?).is_some() && window.shift == shift {
                return bucket.zip(start);
            } else {
                let next = Window { floor: start?, shift };
                self.move_window(next, window.last_changed_by(next));
            }
        }
    }

    fn relax_bucket(&mut self, bucket: usize, start: u64) -> StepCounts {
        let is_first_visit = start > self.step.last_key;
        (self.step.bucket, self.step.last_key) =
            (bucket, start | ((1 << self.step.window.shift) - 1));
        for (list, worker) in self.current.iter_mut().zip(&mut self.workers) {
            let used = core::mem::replace(list, worker.queue.buckets.take(bucket));
            worker.queue.buckets.recycle(used);
        }
        let (rows, lists) = (self.step.rows, &self.current);
        let count: usize = lists.iter().map(Vec::len).sum();
        let edges = || {
            let stride = count.div_ceil(SAMPLES);
            let sample = lists.iter().flat_map(|list| list.iter().step_by(stride));
            stride * sample.map(|entry| rows.degree(entry.vertex)).sum::<usize>()
        };
        if let Some(front) = lists.iter().find_map(|list| list.first())
            && let Some(bound) = self.pruning.before_step(edges, front.label)
        {
            // A limit within the bound prunes as much, and leaves nothing to make up for.
            match self.limit {
                Some(limit) if limit <= bound => self.pruning = Pruning::Off,
                _ => self.step.ceiling = Some(bound),
            }
        }

        let (step, scheduler) = (self.step, self.scheduler);
        if is_first_visit && DENSE.is_reached(count as u64, rows.vertex_count().into(), false) {
            scheduler.for_each_with(
                &mut self.workers,
                scheduler.row_pieces(rows),
                |worker, piece| {
                    worker.sweep(&step, piece, start);
                },
            );
        } else {
            scheduler.for_each_run(&mut self.workers, lists, self.grain, move |worker, entries| {
                worker.work(&step, entries);
            });
        }
        let finish = |Worker { queue, .. }: &mut Worker<_>| {
            if step.tree.has_parents_apart() {
                queue.commit_deferred(&step);
            }
            core::mem::take(&mut queue.counts)
        };
        self.workers.iter_mut().map(|worker| finish(worker)).sum()
    }

    /// Moves all that waits to a heap, settles vertices [in order](super::in_order), and moves the
    /// rest back. It goes on counting from `scanned`.
    #[inline(never)]
    fn follow_chain(&mut self, search: &Search<'_, Full<L>>, scanned: usize) -> Result<usize> {
        if let Pruning::Past(bound) = self.pruning {
            self.make_up_past(bound);
        }
        let (step, count) = (self.step, self.step.tree.labels.len());
        let (mut keys, mut items) = (self.scheduler.zeroed(count), self.scheduler.zeroed(count));
        let mut slots = self.scheduler.zeroed(count);
        let (heap, ceiling) = (
            IndexedHeap::new(&mut keys, &mut items, &mut slots),
            self.limit.unwrap_or(Length::NONE),
        );
        let mut chain = InOrder {
            heap,
            tree: step.tree,
            mask: step.mask,
            ceiling,
            goal: search.goal(),
            saw_overflow: false,
            scanned,
        };
        for worker in &mut self.workers {
            for bucket in step.bucket..=Window::LAST_BUCKET {
                let list = worker.queue.buckets.take(bucket);
                for entry in list.iter().filter(|entry| step.is_live(entry)) {
                    chain.queue(entry.vertex, entry.label);
                }
                worker.queue.buckets.recycle(list);
            }
        }
        while step.edges.settle(&mut chain) {
            self.scheduler.reporter.report(chain.scanned, count)?;
        }
        let queue = &mut self.workers[0].queue;
        queue.saw_overflow |= chain.saw_overflow;
        for &vertex in chain.heap.waiting() {
            let label = step.length(vertex);
            queue.buckets.push(step.bucket_of(label), Entry { vertex, label });
        }
        let scanned = chain.scanned;
        self.scheduler.keep_vec(keys);
        [items, slots].into_iter().for_each(|words| self.scheduler.keep_vec(words));
        Ok(scanned)
    }

    /// Ends the pruning, and makes the offers that it dropped.
    fn make_up_past(&mut self, bound: L::Length) {
        (self.pruning, self.step.ceiling) = (Pruning::Off, self.limit);
        let (step, scheduler) = (&self.step, self.scheduler);
        if let Some(backward) = self.shape.backward() {
            let pieces = scheduler.row_pieces(backward);
            return scheduler.for_each_with(&mut self.workers, pieces, |worker, piece| {
                worker.pull(step, backward, piece, bound);
            });
        }
        let labels = step.tree.labels;
        let word = |index: usize| {
            mask_of(labels[index * BLOCK..].iter().map(|label| label.get().length() > bound))
        };
        let words = scheduler.pieces(labels.len().div_ceil(BLOCK), LIGHT);
        let words = words.map(|piece| (piece.len(), piece.map(word)));
        let beyond: Vec<u64> = scheduler.gather_into(scheduler.spare(), words);
        let pieces = scheduler.row_pieces(step.rows);
        scheduler.for_each_with(&mut self.workers, pieces, |worker, piece| {
            worker.push_into(&beyond, step, piece);
        });
        self.workers.iter_mut().for_each(|worker| worker.queue.commit_deferred(step));
        scheduler.keep(beyond);
    }

    fn lowest_key(&mut self, bucket: usize) -> u64 {
        let bias = self.step.bias;
        self.scheduler.each_of(&mut self.workers, |worker| {
            let entries = worker.queue.buckets.entries(bucket).iter();
            worker.lowest_key = entries.fold(u64::MAX, |low, entry| entry.label.key(bias).min(low));
        });
        self.workers.iter().fold(u64::MAX, |lowest, worker| worker.lowest_key.min(lowest))
    }

    /// Where floats are so far below the bias that it rounds them together, their own bits are keys.
    fn drop_bias(&mut self) {
        if self.step.bias != Distance::ZERO {
            (self.step.bias, self.step.last_key) = (Distance::ZERO, 0);
            self.move_window(Window::UNBIASED, Window::LAST_BUCKET);
        }
    }

    /// Sorts the entries up to bucket `last` into their new buckets, and drops the stale ones.
    #[inline(never)]
    fn move_window(&mut self, window: Window, last: usize) {
        let affected = self.step.bucket..=last;
        (self.step.window, self.step.bucket) = (window, 0);
        let step = &self.step;
        self.scheduler.each_of(&mut self.workers, |worker| {
            let (buckets, is_live) = (&mut worker.queue.buckets, |entry| step.is_live(&entry));
            buckets.refile(affected.clone(), is_live, |entry| step.bucket_of(entry.label));
        });
    }
}
