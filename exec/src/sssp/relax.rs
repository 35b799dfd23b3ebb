//! The inner loop of the tuned searches: which edges of some vertices improve a label.
//!
//! Rows are first copied end to end, with the label that each edge offers. The passes that follow
//! then have long, regular loops whatever the degrees, and their cache misses overlap.

use alloc::vec;
use alloc::vec::Vec;

use edgework_core::internal::{Adjacency, ones, prefetch, prefetch_far};

use crate::primitives::{Atom, BLOCK, Word, mask_of, select};
use crate::{Vertex, Weight};

/// Vertices that a caller should offer at a time.
pub(super) const BATCH: usize = 256;
/// Edges a pass, few enough for the lists to stay in the first-level cache.
const PASS: usize = 512;
/// Rows are copied in groups of this many edges. The next row overwrites the excess.
const GROUP: usize = 4;
/// How many vertices ahead rows are prefetched.
const AHEAD: usize = 16;

/// A vertex with the label that it had when it was queued.
#[derive(Clone, Copy, Default)]
pub(super) struct Entry<L> {
    pub(super) vertex: Vertex,
    pub(super) label: L,
}

/// The edges of one pass: each one's target, the label that it offers, and a note of its source.
pub(super) struct Relaxer<L, T = ()> {
    targets: Vec<Vertex>,
    offered: Vec<L>,
    notes: Vec<T>,
}

impl<L: Copy + Default, T: Copy + Default> Default for Relaxer<L, T> {
    fn default() -> Self {
        let len = 2 * PASS + GROUP;
        Relaxer {
            targets: vec![0; len],
            offered: vec![L::default(); len],
            notes: vec![T::default(); len],
        }
    }
}

/// What to relax against.
#[derive(Clone, Copy)]
pub(super) struct Field<'a, W, L: Word> {
    pub(super) rows: Adjacency<'a, W>,
    pub(super) labels: &'a [Atom<L>],
    /// Offers above this are dropped before any label is read.
    pub(super) ceiling: Option<L>,
}

impl<L: Word + Default, T: Copy + Default> Relaxer<L, T> {
    /// Calls `commit` for each edge of `batch` that beat its target's label when that was read.
    /// Returns how many edges there were.
    #[inline(always)]
    pub(super) fn relax<W: Weight>(
        &mut self,
        field: Field<'_, W, L>,
        batch: &[Entry<L>],
        extend: impl Fn(L, W) -> L,
        note: impl Fn(Vertex) -> T,
        mut commit: impl FnMut(Entry<L>, T),
    ) -> usize {
        let (rows, mut edges) = (field.rows, 0);
        batch.iter().take(AHEAD).for_each(|entry| prefetch_row(rows, entry.vertex));
        let (mut index, mut skipped) = (0, 0);
        while index < batch.len() {
            let cursor = (&mut index, &mut skipped);
            let (len, read) = self.copy_rows(field, batch, cursor, &extend, &note);
            edges += read;
            let (targets, offered) = (&self.targets[..len], &self.offered[..len]);
            let mut masks = [0; 2 * PASS / BLOCK];
            for (mask, (targets, offered)) in
                masks.iter_mut().zip(targets.chunks(BLOCK).zip(offered.chunks(BLOCK)))
            {
                let offers = targets.iter().zip(offered);
                *mask =
                    mask_of(offers.map(|(&to, &label)| label < field.labels[to as usize].get()));
            }
            for (block, &mask) in masks[..len.div_ceil(BLOCK)].iter().enumerate() {
                for at in ones(mask).map(|bit| block * BLOCK + bit as usize) {
                    commit(Entry { vertex: targets[at], label: offered[at] }, self.notes[at]);
                }
            }
        }
        edges
    }

    /// Copies a pass's worth of edges, from `skipped` edges into the row of `batch[index]`, and
    /// moves both on. Returns how many it copied, and how many it read.
    #[inline(never)]
    fn copy_rows<W: Weight>(
        &mut self,
        Field { rows, ceiling, .. }: Field<'_, W, L>,
        batch: &[Entry<L>],
        (next_index, next_skipped): (&mut usize, &mut usize),
        extend: impl Fn(L, W) -> L,
        note: impl Fn(Vertex) -> T,
    ) -> (usize, usize) {
        const LEN: usize = 2 * PASS + GROUP;
        let (targets, offered, notes) =
            (&mut self.targets[..LEN], &mut self.offered[..LEN], &mut self.notes[..LEN]);
        let weights = &rows.weights[..rows.targets.len()];
        let (mut index, mut skipped, mut len, mut read) = (*next_index, *next_skipped, 0, 0);
        while len < PASS
            && let Some(&Entry { vertex, label }) = batch.get(index)
        {
            if let Some(soon) = batch.get(index + AHEAD) {
                prefetch_row(rows, soon.vertex);
            }
            let span = rows.span(vertex);
            let (start, left) = (span.start + skipped, span.end - span.start - skipped);
            let count = left.min(PASS);
            (index, skipped) = if left > PASS { (index, skipped + PASS) } else { (index + 1, 0) };
            read += count;
            if let Some(ceiling) = ceiling {
                let (ends, weights) = (&rows.targets[start..][..count], &weights[start..][..count]);
                select(
                    weights,
                    |weight| extend(label, weight) <= ceiling,
                    |at| {
                        (targets[len], offered[len], notes[len]) =
                            (ends[at], extend(label, weights[at]), note(vertex));
                        len += 1;
                    },
                );
                continue;
            }
            let mut done = 0;
            loop {
                let (from, to) = (start + done, len + done);
                let (Some(ends), Some(weights)) = (
                    rows.targets[from..].first_chunk::<GROUP>(),
                    weights[from..].first_chunk::<GROUP>(),
                ) else {
                    // The last group of the arrays has nothing after it to copy.
                    for at in 0..count - done {
                        targets[to + at] = rows.targets[from + at];
                        (offered[to + at], notes[to + at]) =
                            (extend(label, weights[from + at]), note(vertex));
                    }
                    break;
                };
                let labels = weights.map(|weight| extend(label, weight));
                targets[to..to + GROUP].copy_from_slice(ends);
                offered[to..to + GROUP].copy_from_slice(&labels);
                notes[to..to + GROUP].fill(note(vertex));
                done += GROUP;
                if done >= count {
                    break;
                }
            }
            len += count;
        }
        (*next_index, *next_skipped) = (index, skipped);
        (len, read)
    }
}

/// Starts to load the first lines of a row. The hardware follows a longer one by itself.
#[inline(always)]
fn prefetch_row<W: Weight>(rows: Adjacency<'_, W>, vertex: Vertex) {
    let span = rows.span(vertex);
    if span.end - span.start <= 2 * GROUP {
        prefetch(rows.targets, span.start);
        prefetch(rows.weights, span.start);
        return;
    }
    for ahead in [0, 16, 32, 48] {
        prefetch_far(rows.targets, (span.start + ahead).min(span.end));
        prefetch_far(rows.weights, (span.start + ahead).min(span.end));
    }
}
