//! The inner loop of the tuned searches: which edges of some vertices improve a label.
//!
//! Rows are first copied end to end, with the label that each edge offers. The passes that follow
//! then have long, regular loops whatever the degrees, and their cache misses overlap.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use edgework_core::internal::bits::ones;
use edgework_core::internal::masked::Mask;
use edgework_core::internal::prefetch::{prefetch, prefetch_each, prefetch_far, stays_cached};
use edgework_core::internal::rows::{Adjacency, GROUP};

use crate::primitives::{BLOCK, mask_of, select_span};
use crate::{Vertex, Weight};

/// Vertices that a caller should offer at a time.
pub(super) const BATCH: usize = 256;
/// Edges a pass, few enough for the lists to stay in the first-level cache.
const PASS: usize = 512;
/// A pass can end with a whole pass's worth from one row.
const LEN: usize = 2 * PASS + GROUP;
/// With no more edges than this, as along a path, there is nothing for passes to overlap.
const FEW: usize = 8;
/// How many weights of a row are prefetched.
const HEAD: usize = 256;
/// How many vertices ahead long rows are prefetched.
const AHEAD: usize = 16;

/// A vertex with the label that it had when it was queued.
#[derive(Clone, Copy, Default)]
pub(super) struct Entry<L> {
    pub(super) vertex: Vertex,
    pub(super) label: L,
}

/// Room for the edges of one pass.
pub(super) struct Relaxer<L> {
    sources: Vec<Vertex>,
    targets: Vec<Vertex>,
    offered: Vec<L>,
    positions: Vec<usize>,
}

impl<L: Copy + Default> Default for Relaxer<L> {
    fn default() -> Self {
        let (sources, targets) = (vec![0; LEN], vec![0; LEN]);
        Relaxer { sources, targets, positions: vec![0; LEN], offered: vec![L::default(); LEN] }
    }
}

/// The edges of one pass: the ends of each, and what it offers.
#[derive(Clone, Copy)]
pub(super) struct Offers<'a, L> {
    sources: &'a [Vertex],
    targets: &'a [Vertex],
    offered: &'a [L],
}

impl<K: Copy> Offers<'_, K> {
    /// Calls `commit` with the source, the target and the offer of each open edge that `passes`, and
    /// perhaps of others. The test reads the target's element of `labels`, and `commit` that of `written`.
    #[inline(always)]
    pub(super) fn for_each_passing<L, T>(
        self,
        (labels, written): (&[L], &[T]),
        mask: Mask<'_>,
        passes: impl Fn(Vertex, Vertex, K) -> bool,
        mut commit: impl FnMut(Vertex, Vertex, K),
    ) {
        let Offers { sources, targets, offered } = self;
        let (sources, offered) = (&sources[..targets.len()], &offered[..targets.len()]);
        let is_open = |&at: &usize| mask.keeps(sources[at], targets[at]);
        if targets.len() <= FEW {
            return (0..targets.len())
                .filter(is_open)
                .for_each(|at| commit(sources[at], targets[at], offered[at]));
        }
        prefetch_each(labels, targets);
        let mut masks = [0; 2 * PASS / BLOCK];
        for (passed, first) in masks.iter_mut().zip((0..targets.len()).step_by(BLOCK)) {
            let offers = targets[first..].iter().zip(&offered[first..]).zip(&sources[first..]);
            *passed = mask_of(offers.map(|((&to, &length), &from)| passes(from, to, length)));
            if !stays_cached(written) {
                ones(*passed)
                    .for_each(|bit| prefetch(written, targets[first + bit as usize] as usize));
            }
        }
        for (block, &passed) in masks[..targets.len().div_ceil(BLOCK)].iter().enumerate() {
            for at in ones(passed).map(|bit| block * BLOCK + bit as usize).filter(is_open) {
                commit(sources[at], targets[at], offered[at]);
            }
        }
    }
}

impl<L: Copy + PartialOrd> Relaxer<L> {
    /// Shows `take` the edges of `batch`, a pass at a time. Returns how many there were.
    #[inline(always)]
    pub(super) fn offer_all<W: Weight>(
        &mut self,
        rows: Adjacency<'_, W>,
        batch: &[Entry<L>],
        extend: impl Fn(L, W) -> L,
        mut take: impl FnMut(Offers<'_, L>),
    ) -> usize {
        let (mut rest, mut edges) = (Cursor::new(rows, batch, true), 0);
        while !rest.batch.is_empty() {
            let len = self.copy_rows(&mut rest, &extend);
            edges += len;
            take(self.first(len));
        }
        edges
    }

    /// The same, but edges that offer more than the ceiling are only counted.
    #[inline(always)]
    pub(super) fn offer_within<W: Weight>(
        &mut self,
        ceiling: L,
        rows: Adjacency<'_, W>,
        batch: &[Entry<L>],
        extend: impl Fn(L, W) -> L,
        mut take: impl FnMut(Offers<'_, L>),
    ) -> usize {
        let (mut rest, mut edges) = (Cursor::new(rows, batch, false), 0);
        while !rest.batch.is_empty() {
            let (len, read) = self.copy_within(ceiling, &mut rest, &extend);
            edges += read;
            take(self.first(len));
        }
        edges
    }

    #[inline(always)]
    fn first(&self, len: usize) -> Offers<'_, L> {
        Offers { sources: &self.sources, targets: &self.targets[..len], offered: &self.offered }
    }

    /// Copies those of some edges that offer no more than the ceiling. Returns how many it copied,
    /// and how many it read.
    #[inline(never)]
    fn copy_within<W: Weight>(
        &mut self,
        ceiling: L,
        rest: &mut Cursor<'_, W, L>,
        extend: impl Fn(L, W) -> L,
    ) -> (usize, usize) {
        let (positions, offered) = (&mut self.positions[..LEN], &mut self.offered[..LEN]);
        let sources = &mut self.sources[..LEN];
        let (mut cursor, rows, mut len, mut read) = (*rest, rest.rows, 0, 0);
        while len < PASS
            && let Some((Entry { vertex, label }, span)) = cursor.next_span()
        {
            read += span.len();
            // The targets are read last, since few are needed and their lines take time to arrive.
            select_span(
                rows.weights,
                span,
                |weight| extend(label, weight) <= ceiling,
                |at| {
                    prefetch_far(rows.targets, at);
                    (positions[len], offered[len]) = (at, extend(label, rows.weights[at]));
                    sources[len] = vertex;
                    len += 1;
                },
            );
        }
        self.targets
            .iter_mut()
            .zip(&positions[..len])
            .for_each(|(target, &at)| *target = rows.targets[at]);
        *rest = cursor;
        (len, read)
    }

    /// The same for all edges.
    #[inline(never)]
    fn copy_rows<W: Weight>(
        &mut self,
        rest: &mut Cursor<'_, W, L>,
        extend: impl Fn(L, W) -> L,
    ) -> usize {
        let (targets, offered) = (&mut self.targets[..LEN], &mut self.offered[..LEN]);
        let sources = &mut self.sources[..LEN];
        let (mut cursor, rows, mut len) = (*rest, rest.rows, 0);
        let weights = &rows.weights[..rows.targets.len()];
        while len < PASS
            && let Some((Entry { vertex, label }, span)) = cursor.next_span()
        {
            let (start, count) = (span.start, span.end - span.start);
            // Rows are copied in whole groups. The next row overwrites the excess.
            let mut done = 0;
            loop {
                let (from, to) = (start + done, (len + done).min(LEN - GROUP));
                let (Some(ends), Some(weights)) = (
                    rows.targets[from..].first_chunk::<GROUP>(),
                    weights[from..].first_chunk::<GROUP>(),
                ) else {
                    // The last group of the arrays has nothing after it to copy.
                    for at in 0..count - done {
                        (sources[to + at], targets[to + at]) = (vertex, rows.targets[from + at]);
                        offered[to + at] = extend(label, weights[from + at]);
                    }
                    break;
                };
                let labels = weights.map(|weight| extend(label, weight));
                sources[to..to + GROUP].fill(vertex);
                targets[to..to + GROUP].copy_from_slice(ends);
                offered[to..to + GROUP].copy_from_slice(&labels);
                done += GROUP;
                if done >= count {
                    break;
                }
            }
            len += count;
        }
        *rest = cursor;
        len
    }
}

/// The rows of a batch that have not been read yet. It loads them ahead.
#[derive(Clone, Copy)]
struct Cursor<'a, W, L> {
    rows: Adjacency<'a, W>,
    batch: &'a [Entry<L>],
    /// How much of the first row has been read.
    skipped: usize,
    needs_all_targets: bool,
}

impl<'a, W: Weight, L: Copy> Cursor<'a, W, L> {
    #[inline(always)]
    fn new(rows: Adjacency<'a, W>, batch: &'a [Entry<L>], needs_all_targets: bool) -> Self {
        let cursor = Cursor { rows, batch, skipped: 0, needs_all_targets };
        let distant = if stays_cached(rows.targets) { &[] } else { batch };
        for span in distant.iter().map(|entry| rows.span(entry.vertex)).filter(is_short) {
            for at in [span.start, span.start + GROUP - 1] {
                prefetch_far(rows.targets, at);
                prefetch_far(rows.weights, at);
            }
        }
        batch.iter().take(AHEAD).for_each(|entry| cursor.prefetch_long_row(entry.vertex));
        cursor
    }

    /// The next entry, and up to a pass's worth of its edges.
    #[inline(always)]
    fn next_span(&mut self) -> Option<(Entry<L>, Range<usize>)> {
        let (&entry, later) = self.batch.split_first()?;
        let span = self.rows.span(entry.vertex);
        let start = span.start + self.skipped;
        if span.end - start > PASS {
            self.skipped += PASS;
            self.prefetch_weights(start + PASS..span.end.min(start + PASS + HEAD));
            return Some((entry, start..start + PASS));
        }
        (self.batch, self.skipped) = (later, 0);
        if let Some(soon) = later.get(AHEAD - 1) {
            self.prefetch_long_row(soon.vertex);
        }
        Some((entry, start..span.end))
    }

    /// Short rows are loaded in one burst, but a batch of long ones would overrun the cache.
    #[inline(always)]
    fn prefetch_long_row(&self, vertex: Vertex) {
        let span = self.rows.span(vertex);
        if !is_short(&span) {
            self.prefetch_weights(span.start..span.end.min(span.start + HEAD));
            if self.needs_all_targets {
                self.rows.unweighted().prefetch_row(vertex);
            }
        }
    }

    #[inline(always)]
    fn prefetch_weights(&self, Range { mut start, end }: Range<usize>) {
        let line = 64 / size_of::<W>().max(4);
        while start < end + line - 1 {
            prefetch_far(self.rows.weights, start);
            start += line;
        }
    }
}

#[inline(always)]
fn is_short(span: &Range<usize>) -> bool {
    span.end - span.start <= 2 * GROUP
}
