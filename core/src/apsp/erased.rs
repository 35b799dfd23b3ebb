//! The two ends of an all-pairs kernel without their types, so that its middle is compiled once.
//!
//! Lengths and distances pass as bits: those of a float, or of an unsigned integer.

use alloc::vec::Vec;
use core::marker::PhantomData;

use super::reduced::Reduced;
use crate::util::vectors::refill;
use crate::weight::arithmetic::DistanceOps;
use crate::{Csr, Direction, Distance, Graph, Result, Vertex, Weight};

/// A graph with no negative weight.
pub trait Lengths: Sync {
    /// The graph without its weights.
    fn shape(&self) -> Csr<'_>;

    /// The far ends and the lengths of the edges that leave `vertex`, or that enter it. `None` if
    /// there is no transpose for that.
    fn row(&self, vertex: Vertex, enters: bool) -> Option<(&[Vertex], Vec<u64>)>;
}

impl<W: Weight> Lengths for Reduced<'_, Csr<'_, W>> {
    fn shape(&self) -> Csr<'_> {
        self.graph.unweighted()
    }

    fn row(&self, vertex: Vertex, enters: bool) -> Option<(&[Vertex], Vec<u64>)> {
        let rows = if enters { self.graph.backward()? } else { self.graph.forward() };
        let (ends, mut lengths) = (rows.neighbours(vertex), Vec::new());
        let length = move |(&other, &weight)| {
            let (source, target) = if enters { (other, vertex) } else { (vertex, other) };
            self.reduce(source, target, weight).bits()
        };
        refill(&mut lengths, ends.iter().zip(&rows.weights[rows.span(vertex)]).map(length));
        Some((ends, lengths))
    }
}

/// Those lengths as a [`Graph`], for work that reads each row about once.
pub struct LengthGraph<'a, D> {
    lengths: &'a dyn Lengths,
    shape: Csr<'a>,
    is_reversed: bool,
    distance: PhantomData<D>,
}

impl<'a, D: Distance> LengthGraph<'a, D> {
    /// Reads the bits as a `D`.
    pub fn new(lengths: &'a dyn Lengths) -> Self {
        LengthGraph { lengths, shape: lengths.shape(), is_reversed: false, distance: PhantomData }
    }

    /// The same with every edge turned round, if there is a transpose.
    pub(super) fn reversed(self) -> Option<Self> {
        self.shape.backward()?;
        Some(LengthGraph { is_reversed: !self.is_reversed, ..self })
    }

    fn edges(&self, vertex: Vertex, enters: bool) -> Option<impl Iterator<Item = (Vertex, D)>> {
        let (ends, lengths) = self.lengths.row(vertex, enters != self.is_reversed)?;
        Some(ends.iter().copied().zip(lengths.into_iter().map(D::with_bits)))
    }
}

impl<D: Distance> Graph for LengthGraph<'_, D> {
    type Weight = D;

    fn vertex_count(&self) -> u32 {
        self.shape.vertex_count()
    }

    fn direction(&self) -> Direction {
        self.shape.direction()
    }

    fn outgoing(&self, vertex: Vertex) -> impl Iterator<Item = (Vertex, D)> {
        self.edges(vertex, false).expect("only a graph with a transpose is reversed")
    }

    fn incoming(&self, vertex: Vertex) -> Option<impl Iterator<Item = (Vertex, D)>> {
        self.edges(vertex, true)
    }
}

/// Asks the monitor whether to go on.
pub type Report<'a> = &'a dyn Fn() -> Result<()>;

/// Something from which rows of distances can be read off.
pub trait RowSource: Sync {
    /// How many sources it takes at a time, at most.
    fn group(&self) -> usize;

    /// Writes the row of each source. A task keeps its scratch memory from call to call. Work of
    /// more than a few passes over the graph must `report`.
    fn write(
        &self,
        sources: &[Vertex],
        rows: &mut [u64],
        scratch: &mut Vec<u128>,
        report: Report<'_>,
    ) -> Result<()>;
}

/// Turns bits that a [`RowSource`] wrote into distances, where their marks differ.
pub(super) fn fit_marks<D: Distance>(rows: &mut [u64]) {
    if const { D::SIGNED && !D::FLOAT } {
        for bits in rows {
            let clamped = D::TOO_FAR.bits().min(*bits);
            *bits = if *bits == u64::UNREACHED { D::UNREACHED.bits() } else { clamped };
        }
    }
}
