use core::fmt;
use core::sync::atomic::{AtomicBool, Ordering};

use crate::internal::{Inside, Pace};
use crate::{Direction, Graph, Vertex};

/// How far a kernel has come, in units of its own choosing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The units done, at most `total`.
    pub done: u64,
    /// An upper bound: a kernel may finish sooner, or start again for a further stage.
    pub total: u64,
}

/// Hears of a kernel's progress, and can cancel it. Attach one with [`Graph::watched`].
///
/// It is called often and from any task, so it should be quick. A closure from [`Progress`] to
/// `bool` is a monitor, and so is an [`AtomicBool`], which cancels once it is set.
pub trait Monitor: Sync {
    /// Returns `false` to end the kernel with [`Error::Cancelled`](crate::Error::Cancelled).
    fn proceed(&self, progress: Progress) -> bool;
}

impl<F: Fn(Progress) -> bool + Sync> Monitor for F {
    fn proceed(&self, progress: Progress) -> bool {
        self(progress)
    }
}

impl Monitor for AtomicBool {
    fn proceed(&self, _: Progress) -> bool {
        // Relaxed: the flag publishes nothing but itself.
        !self.load(Ordering::Relaxed)
    }
}

/// A graph with a [`Monitor`], which every kernel run on it reports to. See [`Graph::watched`].
pub struct Watched<'a, G: ?Sized> {
    pub(crate) graph: &'a G,
    pub(crate) pace: Pace<'a>,
}

impl<G: ?Sized> Clone for Watched<'_, G> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<G: ?Sized> Copy for Watched<'_, G> {}

impl<G: fmt::Debug + ?Sized> fmt::Debug for Watched<'_, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Watched").field("graph", &self.graph).finish_non_exhaustive()
    }
}

impl<G: Graph + ?Sized> Graph for Watched<'_, G> {
    type Weight = G::Weight;

    #[inline]
    fn vertex_count(&self) -> u32 {
        self.graph.vertex_count()
    }

    #[inline]
    fn direction(&self) -> Direction {
        self.graph.direction()
    }

    #[inline]
    fn outgoing(&self, vertex: Vertex) -> impl Iterator<Item = (Vertex, G::Weight)> {
        self.graph.outgoing(vertex)
    }

    #[inline]
    fn incoming(&self, vertex: Vertex) -> Option<impl Iterator<Item = (Vertex, G::Weight)>> {
        self.graph.incoming(vertex)
    }

    #[inline]
    fn inside(&self) -> Inside<'_, G::Weight> {
        Inside { pace: self.pace, ..self.graph.inside() }
    }
}
