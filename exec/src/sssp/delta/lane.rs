//! One task's share of a step of delta-stepping.

use alloc::vec::Vec;

use edgework_core::internal::Adjacency;

use super::buckets::{Buckets, Window};
use super::label::Label;
use super::width::Tally;
use crate::Weight;
use crate::primitives::{Atom, Pile, cutoff};
use crate::sssp::relax::{BATCH, Entry, Offer, collect_offers};

/// A task goes on with what it adds to the current bucket, without a barrier, while there is less
/// than this much at a time and in all.
const DRAIN_AT_A_TIME: usize = cutoff(2048);
const DRAIN_IN_ALL: usize = cutoff(16 * 1024);

/// What all tasks know during a step.
#[derive(Clone, Copy)]
pub(super) struct Step<'a, W: Weight, L: Label<W>> {
    pub(super) rows: Adjacency<'a, W>,
    pub(super) labels: &'a [Atom<L>],
    pub(super) limit: L,
    pub(super) bias: W::Distance,
    pub(super) window: Window,
    pub(super) bucket: usize,
    /// The highest key of that bucket.
    pub(super) last_key: u64,
}

impl<W: Weight, L: Label<W>> Step<'_, W, L> {
    #[inline(always)]
    pub(super) fn bucket_of(&self, label: L) -> usize {
        self.window.bucket(label.key(self.bias))
    }

    /// An entry is stale once its vertex has improved, since that queued another.
    #[inline(always)]
    pub(super) fn is_live(&self, entry: &Entry<L>) -> bool {
        self.labels[entry.vertex as usize].get() == entry.label
    }
}

#[derive(Default)]
pub(super) struct Lane<L> {
    pub(super) buckets: Buckets<Entry<L>>,
    pub(super) tally: Tally,
    pub(super) saw_clamped: bool,
    live: Pile<Entry<L>>,
    offers: Pile<Offer<L, ()>>,
    draining: Vec<Entry<L>>,
}

impl<L: Copy + Default> Lane<L> {
    /// Relaxes the edges of `entries`, and then of what that adds to the current bucket.
    pub(super) fn work<W: Weight>(&mut self, step: &Step<'_, W, L>, entries: &[Entry<L>])
    where
        L: Label<W>,
    {
        self.relax(step, entries);
        let (mut draining, mut drained) = (core::mem::take(&mut self.draining), 0);
        while (1..DRAIN_AT_A_TIME).contains(&self.buckets.entries(step.bucket).len())
            && drained < DRAIN_IN_ALL
        {
            self.buckets.exchange(step.bucket, &mut draining);
            drained += draining.len();
            self.relax(step, &draining);
        }
        self.draining = draining;
    }

    #[inline(always)]
    fn relax<W: Weight>(&mut self, step: &Step<'_, W, L>, entries: &[Entry<L>])
    where
        L: Label<W>,
    {
        match entries {
            // Along a path there is nothing for the passes to overlap.
            [entry] if step.is_live(entry) => {
                self.tally.scanned += 1;
                for (vertex, weight) in step.rows.edges(entry.vertex) {
                    self.commit(step, Entry { vertex, label: entry.label.after(weight) });
                }
            }
            _ => entries.chunks(BATCH).for_each(|batch| self.relax_batch(step, batch)),
        }
    }

    #[inline(never)]
    fn relax_batch<W: Weight>(&mut self, &step: &Step<'_, W, L>, batch: &[Entry<L>])
    where
        L: Label<W>,
    {
        self.live.clear();
        let checked = batch.iter().map(|entry| {
            step.rows.prefetch_span(entry.vertex);
            (*entry, step.is_live(entry))
        });
        self.live.extend_if(batch.len(), checked);
        self.tally.scanned += self.live.len();

        let mut offers = core::mem::take(&mut self.offers);
        collect_offers(step.rows, step.labels, &self.live, &mut offers, L::after, |_| ());
        offers.iter().for_each(|&(offer, ())| self.commit(&step, offer));
        offers.clear();
        self.offers = offers;
    }

    #[inline(always)]
    fn commit<W: Weight>(&mut self, step: &Step<'_, W, L>, offer: Entry<L>)
    where
        L: Label<W>,
    {
        if offer.label <= step.limit
            && let Some(old) = step.labels[offer.vertex as usize].lower(offer.label)
        {
            self.tally.repeated += usize::from(old.key(step.bias) <= step.last_key);
            self.saw_clamped |= offer.label == L::CLAMPED;
            self.buckets.push(step.bucket_of(offer.label), offer);
        }
    }
}
