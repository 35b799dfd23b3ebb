//! The labels of all vertices, and the parents that do not fit in them.
//!
//! A length of 64 bits leaves no room for a parent, so the two are words of their own that must change
//! together. A task takes the parent's word by writing the vertex's own id there, which no parent has.
//! Nobody waits for it: an offer that finds it taken is made again after the step.

use edgework_core::internal::sync::atomic::{Ordering, fence};

use super::label::Label;
use crate::primitives::Atom;
use crate::{NO_VERTEX, Vertex};

/// A way to a vertex.
#[derive(Clone, Copy)]
pub(super) struct Offer<K> {
    pub vertex: Vertex,
    pub length: K,
    pub parent: Vertex,
}

/// What became of an offer.
pub(super) enum Outcome<K> {
    /// It replaced this length.
    Shorter(K),
    /// At most the parent changed.
    NoShorter,
    /// Another task was changing the vertex.
    Contended,
}

#[derive(Clone, Copy)]
pub(super) struct Tree<'a, L: Label> {
    pub labels: &'a [Atom<L>],
    /// Empty unless parents are wanted and the labels are [wide](Label::IS_WIDE).
    pub parents: &'a [Atom<Vertex>],
}

impl<L: Label> Tree<'_, L> {
    #[inline(always)]
    pub(super) fn length(self, vertex: Vertex) -> L::Length {
        self.labels[vertex as usize].get().length()
    }

    #[inline(always)]
    pub(super) fn has_parents_apart(self) -> bool {
        L::IS_WIDE && !self.parents.is_empty()
    }

    /// A quick test, which every offer passes that would change something.
    #[inline(always)]
    pub(super) fn may_take(self, Offer { vertex, length, parent }: Offer<L::Length>) -> bool {
        let (offered, held) = (L::new(length, parent), self.labels[vertex as usize].get());
        if L::IS_WIDE { offered <= held } else { offered < held }
    }

    /// Keeps the shorter way, and of two as short that from the lower parent.
    #[inline(always)]
    pub(super) fn lower(self, offer: Offer<L::Length>) -> Outcome<L::Length> {
        let Offer { vertex, length, parent } = offer;
        let old = if self.has_parents_apart() {
            let slot = &self.parents[vertex as usize];
            let Some(held) = slot.improve(vertex, |held| held != vertex) else {
                return Outcome::Contended;
            };
            // The two fences pair, so that the label is the one that goes with `held`.
            fence(Ordering::Acquire);
            let (old, parent) = self.merge(offer, held);
            fence(Ordering::Release);
            slot.set(parent);
            Some(old)
        } else {
            self.labels[vertex as usize].lower(L::new(length, parent)).map(L::length)
        };
        old.filter(|&old| length < old).map_or(Outcome::NoShorter, Outcome::Shorter)
    }

    /// The same for an offer that it [may take](Self::may_take), where no other task makes one to
    /// that vertex. Says whether it was shorter.
    #[inline(always)]
    pub(super) fn lower_alone(self, offer: Offer<L::Length>) -> bool {
        let Offer { vertex, length, parent } = offer;
        let old = self.length(vertex);
        if self.has_parents_apart() {
            let slot = &self.parents[vertex as usize];
            slot.set(self.merge(offer, slot.get()).1);
        } else {
            self.labels[vertex as usize].set(L::new(length, parent));
        }
        length < old
    }

    /// Lowers a wide label whose parent is `held`. Gives its old length, and the parent to keep.
    #[inline(always)]
    fn merge(self, offer: Offer<L::Length>, held: Vertex) -> (L::Length, Vertex) {
        let Offer { vertex, length, parent } = offer;
        // Level edges, of weight zero or lost in rounding, could close a loop. They give no parent.
        let from = self.labels.get(parent as usize);
        let parent =
            if from.is_some_and(|from| from.get().length() < length) { parent } else { NO_VERTEX };
        let old = self.length(vertex);
        if length < old {
            self.labels[vertex as usize].set(L::new(length, parent));
            return (old, parent);
        }
        (old, if length == old { held.min(parent) } else { held })
    }
}
