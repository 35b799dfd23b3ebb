//! A tree's lightest edge, as ranks send it.

use core::hint::select_unpredictable;

use edgework_core::internal::mst::pack;

use crate::mpi::ranks::{Pair, WireEdge};
use crate::{Edge, NO_VERTEX, Vertex, Weight};

/// The edge, after the tree that it leads to. That is [`NO_VERTEX`] if there is none.
pub(super) type Choice<W> = Pair<Vertex, WireEdge<W>>;

impl<W: Weight> Choice<W> {
    #[inline]
    pub(super) fn new(other: Vertex, edge: Edge<W>) -> Self {
        Pair(other, edge.into())
    }

    pub(super) fn none() -> Self {
        Self::new(NO_VERTEX, Edge::default())
    }

    #[inline]
    pub(super) fn other(self) -> Vertex {
        self.0
    }

    #[inline]
    pub(super) fn beats(self, rival: Self) -> bool {
        let is_lighter = pack(self.1.edge()) < pack(rival.1.edge());
        (self.other() != NO_VERTEX) & ((rival.other() == NO_VERTEX) | is_lighter)
    }

    /// The better of the two.
    #[inline]
    pub(super) fn or(self, rival: Self) -> Self {
        select_unpredictable(rival.beats(self), rival, self)
    }
}
