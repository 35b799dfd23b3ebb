//! Buckets of no width, for where shortest paths form a chain.
//!
//! A step of a vertex or two has nothing to share or to overlap, and a wider bucket only repeats work.
//! So the caller takes the vertices strictly in order, from a heap, until the frontier widens again.
//! The labels fall as they would in any other order, and the answer is the same.

use edgework_core::internal::arithmetic::DistanceOps;
use edgework_core::internal::heap::IndexedHeap;
use edgework_core::internal::masked::Mask;
use edgework_core::internal::rows::Adjacency;

use super::label::{Full, Label, Length};
use super::tree::{Offer, Tree};
use crate::primitives::tuned;
use crate::{Vertex, Weight};

/// Vertices that are settled between two looks at the frontier, or edges.
const STRETCH: (usize, usize) = (tuned(1024, 2), 1 << 20);
/// It has widened if so many vertices could have been settled together, on average.
const WIDE: usize = tuned(12, 2);
/// It is a chain if no more than so many were, over so many rounds.
const THIN: usize = tuned(4, 1);
const THIN_ROUNDS: usize = tuned(160, 2);

/// Watches the rounds for a chain.
pub(super) struct ChainWatch {
    rounds: usize,
    scanned: usize,
    /// It grows with each chain, since each moves all that waits to a heap and back.
    rounds_needed: usize,
}

impl Default for ChainWatch {
    fn default() -> Self {
        ChainWatch { rounds: 0, scanned: 0, rounds_needed: THIN_ROUNDS }
    }
}

impl ChainWatch {
    /// Notes some rounds, and says whether a chain has been found.
    pub(super) fn is_chain_after(&mut self, rounds: usize, scanned: usize) -> bool {
        (self.rounds, self.scanned) = (self.rounds + rounds, self.scanned + scanned);
        let is_thin = self.scanned <= THIN * self.rounds.max(THIN_ROUNDS);
        let is_chain = is_thin && self.rounds >= self.rounds_needed;
        if is_chain {
            self.rounds_needed = self.rounds_needed.saturating_mul(4);
        }
        if is_chain || !is_thin {
            (self.rounds, self.scanned) = (0, 0);
        }
        is_chain
    }
}

pub(super) struct InOrder<'a, L: Label> {
    pub heap: IndexedHeap<'a>,
    pub tree: Tree<'a, L>,
    pub mask: Mask<'a>,
    pub ceiling: L::Length,
    pub goal: Option<Vertex>,
    pub saw_overflow: bool,
    pub scanned: usize,
}

impl<L: Label> InOrder<'_, L> {
    /// Settles a stretch of vertices, outside any phase. Says whether the chain goes on.
    pub(super) fn settle<W: Weight<Distance = Full<L>>>(&mut self, rows: Adjacency<'_, W>) -> bool {
        let (tree, ceiling) = (self.tree, self.ceiling);
        // A round ends with the first vertex that may owe its length to that round.
        let (mut settled, mut edges, mut rounds, mut round_end) = (0, 0, 1, L::Length::NONE);
        while settled < STRETCH.0 && edges < STRETCH.1 {
            if self.goal.is_some_and(|goal| self.is_final(goal)) {
                return false;
            }
            let Some(vertex) = self.heap.pop(|_, _| false) else { return false };
            let length = tree.length(vertex);
            if length >= round_end {
                (rounds, round_end) = (rounds + 1, Length::NONE);
            }
            (settled, edges) = (settled + 1, edges + rows.degree(vertex));
            for (target, weight) in rows.edges(vertex) {
                let offered = length.after(weight);
                let offer = Offer { vertex: target, length: offered, parent: vertex };
                if tree.may_take(offer)
                    && offered <= ceiling
                    && self.mask.keeps(vertex, target)
                    && tree.lower_alone(offer)
                {
                    if length < offered && offered < round_end {
                        round_end = offered;
                    }
                    self.queue(target, offered);
                }
            }
        }
        self.scanned += settled;
        settled < WIDE * rounds
    }

    #[inline(always)]
    pub(super) fn queue(&mut self, vertex: Vertex, length: L::Length) {
        match length.overflows() {
            true => self.saw_overflow = true,
            false => self.heap.insert_or_decrease(vertex, Length::widen(length).bits()),
        }
    }

    fn is_final(&self, vertex: Vertex) -> bool {
        let key = Length::widen(self.tree.length(vertex)).bits();
        self.heap.least_key().is_some_and(|least| least > key)
    }
}
