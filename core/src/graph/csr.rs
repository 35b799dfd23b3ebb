use super::rows::no_weights;
use crate::graph::access::Internals;
use crate::graph::checks::check_vertex;
use crate::graph::rows::{Adjacency, Rows};
use crate::graph::stats::EdgeStats;
use crate::util::hash::mix;
use crate::{Direction, Edge, Error, Graph, Offsets, Result, Vertex, Weight};

/// A graph in compressed sparse rows, which owns its arrays or borrows the caller's.
///
/// Loops and parallel edges are kept. A graph that is built here is a `Csr<'static, W>`, has its
/// rows sorted by target and then by weight, and holds its transpose if it is directed.
///
/// ```
/// use edgework_core::{Csr, Direction};
///
/// let built = Csr::from_edges(3, Direction::Directed, [(0, 1, 5u32), (0, 2, 7)])?;
///
/// let (offsets, targets, weights) = ([0u32, 2, 2, 2], [1, 2], [5u32, 7]);
/// let viewed = Csr::weighted_view(&offsets, &targets, &weights)?;
/// assert!(built.edges().eq(viewed.edges()));
/// # Ok::<(), edgework_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Csr<'a, W = ()> {
    outgoing: Rows<'a, W>,
    /// Only a directed graph has one.
    transpose: Option<Rows<'a, W>>,
    direction: Direction,
    stats: EdgeStats<W>,
}

impl<'a> Csr<'a> {
    /// A directed, unweighted graph over the caller's arrays. See [`Csr::weighted_view`].
    pub fn view(offsets: impl Into<Offsets<'a>>, targets: &'a [Vertex]) -> Result<Self> {
        Csr::weighted_view(offsets, targets, no_weights(targets.len()))
    }
}

impl<'a, W: Weight> Csr<'a, W> {
    /// A directed graph over the caller's arrays, checked in O(n + m) and not copied.
    ///
    /// The edges of vertex `v` are at `offsets[v]..offsets[v + 1]`, in any order.
    pub fn weighted_view(
        offsets: impl Into<Offsets<'a>>,
        targets: &'a [Vertex],
        weights: &'a [W],
    ) -> Result<Self> {
        let (targets, weights) = (targets.into(), weights.into());
        Csr::checked(Rows { offsets: offsets.into(), targets, weights })
    }

    /// A directed graph, if the rows make one.
    pub(super) fn checked(rows: Rows<'a, W>) -> Result<Self> {
        let adjacency = rows.adjacency();
        adjacency.check_shape()?;
        let stats = EdgeStats::of(adjacency, 0..adjacency.vertex_count())?;
        Ok(Csr::from_rows(rows, None, Direction::Directed, stats))
    }

    /// The same directed graph, with sorted rows that are known to be its transpose.
    #[cfg(feature = "alloc")]
    pub(super) fn trusting(self, transpose: Rows<'a, W>) -> Self {
        Csr { transpose: Some(transpose), ..self }
    }

    /// The edges by target, if they are at hand and not the same as by source.
    pub(super) fn transpose(&self) -> Option<Adjacency<'_, W>> {
        self.transpose.as_ref().map(Rows::adjacency)
    }

    /// Declares that the arrays list every edge from both ends, and a loop once.
    ///
    /// That is checked in O(n + m), by a 64-bit checksum.
    pub fn into_undirected(self) -> Result<Self> {
        check_mirrored(self.forward(), self.forward())?;
        Ok(Csr { transpose: None, direction: Direction::Undirected, ..self })
    }

    /// Adds the same edges listed by target, which lets kernels follow edges backwards.
    ///
    /// That is checked in O(n + m), by a 64-bit checksum.
    pub fn with_transpose(self, transpose: Self) -> Result<Self> {
        let (expected, found) = (self.vertex_count() as usize, transpose.vertex_count() as usize);
        if expected != found {
            return Err(Error::WrongLength { expected: expected + 1, found: found + 1 });
        }
        check_mirrored(self.forward(), transpose.forward())?;
        if self.direction == Direction::Undirected {
            return Ok(self);
        }
        let stats = EdgeStats { sorted: self.stats.sorted && transpose.stats.sorted, ..self.stats };
        Ok(Csr { transpose: Some(transpose.outgoing), stats, ..self })
    }

    /// How many edges there are. An undirected edge counts once.
    pub fn edge_count(&self) -> usize {
        let entries = self.outgoing.targets.len();
        match self.direction {
            Direction::Directed => entries,
            Direction::Undirected => (entries + self.stats.loops) / 2,
        }
    }

    /// Every edge, by source. An undirected edge comes once, from its lower end.
    pub fn edges(&self) -> impl Iterator<Item = Edge<W>> {
        let directed = self.direction == Direction::Directed;
        let entries = self.forward().entries(0..self.vertex_count());
        entries.filter(move |edge| directed || edge.source <= edge.target)
    }

    /// The far end of each edge, row after row. An undirected edge is listed from both ends.
    pub fn targets(&self) -> &[Vertex] {
        &self.outgoing.targets
    }

    /// The weight that goes with each of the [`targets`](Self::targets).
    pub fn weights(&self) -> &[W] {
        &self.outgoing.weights
    }

    /// Where an edge of a path, cycle or forest stands among the [`targets`](Self::targets).
    ///
    /// It scans the row of the edge's source.
    pub fn position(&self, edge: Edge<W>) -> Option<usize> {
        check_vertex(self.vertex_count(), edge.source).ok()?;
        let rows = self.forward();
        let within = rows.edges(edge.source).position(|entry| entry == (edge.target, edge.weight));
        Some(rows.start(edge.source) + within?)
    }

    /// The same graph without its weights, in O(1).
    pub fn unweighted(&self) -> Csr<'_> {
        Csr {
            outgoing: self.forward().unweighted().borrowed(),
            transpose: self.transpose.as_ref().map(|rows| rows.adjacency().unweighted().borrowed()),
            direction: self.direction,
            stats: self.stats.map(|_| ()),
        }
    }
}

#[doc(hidden)]
impl<'a, W: Weight> Csr<'a, W> {
    /// Trusts its arguments. No `unsafe` code relies on them: a lie costs a panic or a wrong answer.
    pub fn from_rows(
        outgoing: Rows<'a, W>,
        transpose: Option<Rows<'a, W>>,
        direction: Direction,
        stats: EdgeStats<W>,
    ) -> Self {
        Csr { outgoing, transpose, direction, stats }
    }

    #[inline]
    pub fn forward(&self) -> Adjacency<'_, W> {
        self.outgoing.adjacency()
    }

    /// The edges by target, if they are at hand.
    #[inline]
    pub fn backward(&self) -> Option<Adjacency<'_, W>> {
        match self.direction {
            Direction::Directed => self.transpose.as_ref().map(Rows::adjacency),
            Direction::Undirected => Some(self.forward()),
        }
    }

    pub fn stats(&self) -> EdgeStats<W> {
        self.stats
    }

    /// The same graph with the bits of its weights read as another type, in which they keep their order.
    pub fn cast<U: Weight>(&self) -> Csr<'_, U> {
        let transpose = self.transpose.as_ref().map(|rows| rows.adjacency().cast().borrowed());
        Csr::from_rows(
            self.forward().cast().borrowed(),
            transpose,
            self.direction,
            self.stats.map(bytemuck::cast),
        )
    }

    /// The same graph with a copy of its weights in a wider type.
    #[cfg(feature = "alloc")]
    pub fn widened<U: Weight + From<W>>(&self) -> Csr<'_, U> {
        let widen = |rows| {
            let Rows { offsets, targets, weights } = Adjacency::<W>::borrowed(rows);
            let weights: alloc::vec::Vec<_> = weights.iter().copied().map(U::from).collect();
            Rows { offsets, targets, weights: weights.into() }
        };
        let transpose = self.transpose().map(widen);
        Csr::from_rows(widen(self.forward()), transpose, self.direction, self.stats.map(U::from))
    }

    /// A graph that borrows this one's arrays.
    pub fn borrowed(&self) -> Csr<'_, W> {
        let transpose = self.transpose.as_ref().map(|rows| rows.adjacency().borrowed());
        Csr::from_rows(self.forward().borrowed(), transpose, self.direction, self.stats)
    }
}

impl<W: Weight> Graph for Csr<'_, W> {
    type Weight = W;

    #[inline]
    fn vertex_count(&self) -> u32 {
        self.forward().vertex_count()
    }

    #[inline]
    fn direction(&self) -> Direction {
        self.direction
    }

    #[inline(always)]
    fn outgoing(&self, vertex: Vertex) -> impl Iterator<Item = (Vertex, W)> {
        self.forward().edges(vertex)
    }

    #[inline]
    fn incoming(&self, vertex: Vertex) -> Option<impl Iterator<Item = (Vertex, W)>> {
        self.backward().map(|rows| rows.edges(vertex))
    }

    #[inline]
    fn internals(&self) -> Internals<'_, W> {
        Internals {
            csr: Some(self),
            checked: true,
            range: self.stats.range,
            ..Internals::default()
        }
    }
}

/// A hash, in any order, of the edges whose packed ends are at most `last` after this rotation.
#[inline(never)]
fn fingerprint<W: Weight>(rows: Adjacency<'_, W>, rotation: u32, last: u64) -> u64 {
    let mut sum = 0_u64;
    for vertex in 0..rows.vertex_count() {
        for (other, weight) in rows.edges(vertex) {
            let ends = (u64::from(vertex) << Vertex::BITS | u64::from(other)).rotate_left(rotation);
            if ends <= last {
                sum = sum.wrapping_add(mix(mix(ends) ^ weight.order_key()));
            }
        }
    }
    sum
}

/// Checks that `backward` holds exactly the edges of `forward`, each turned round.
fn check_mirrored<W: Weight>(forward: Adjacency<'_, W>, backward: Adjacency<'_, W>) -> Result<()> {
    let differ_up_to =
        |last| fingerprint(forward, 0, last) != fingerprint(backward, Vertex::BITS, last);
    if !differ_up_to(u64::MAX) {
        return Ok(());
    }
    // Bisection finds the first pair of ends that disagrees, without memory or a quadratic search.
    let first = (0..u64::BITS).rev().fold(u64::MAX, |last, bit| {
        let lower = last & !(1 << bit);
        if differ_up_to(lower) { lower } else { last }
    });
    let (source, target) = ((first >> 32) as Vertex, first as Vertex);
    let is_listed = forward.neighbours(source).contains(&target);
    let (source, target) = if is_listed { (source, target) } else { (target, source) };
    Err(Error::UnmatchedEdge { source, target })
}
