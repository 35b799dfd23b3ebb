//! Picks the weight type, and makes the graph from numbered edges.

use edgework_exec::internal::build::{self, EdgeBatches};
use edgework_exec::internal::rows::Rows;
use edgework_exec::internal::stats::EdgeStats;
use edgework_exec::primitives::{LIGHT, Scheduler};
use edgework_exec::{Csr, Direction, Vertex, Weight};

use super::batch::{Batch, Bits};
use crate::graph::number::EXACT_IN_FLOAT;
use crate::{AnyGraph, Error, Result};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum WeightType {
    None,
    U32,
    I32,
    U64,
    I64,
    F64,
}

impl WeightType {
    /// The narrowest type for all the weights, and whether it rounds an integer.
    pub fn narrowest(batches: &[Batch]) -> (WeightType, bool) {
        let signed = || batches.iter().filter(|batch| batch.bits == Bits::Signed);
        let least = signed().map(|batch| batch.weights.least).min().unwrap_or(0);
        let most = signed().map(|batch| batch.weights.most).max().unwrap_or(0);
        let any = |bits| batches.iter().any(|batch| batch.bits == bits);
        let narrowest = match (least < 0, any(Bits::Unsigned)) {
            _ if any(Bits::Float) => WeightType::F64,
            (true, true) => WeightType::F64,
            (false, false) if u32::try_from(most).is_ok() => WeightType::U32,
            (false, _) => WeightType::U64,
            _ if i32::try_from(least).and(i32::try_from(most)).is_ok() => WeightType::I32,
            _ => WeightType::I64,
        };
        let is_large = any(Bits::Unsigned)
            || least.unsigned_abs().max(most.unsigned_abs()) > EXACT_IN_FLOAT
            || batches.iter().any(|batch| batch.rounded);
        (narrowest, narrowest == WeightType::F64 && is_large)
    }

    pub fn bytes(self) -> u64 {
        match self {
            WeightType::None => 0,
            WeightType::U32 | WeightType::I32 => 4,
            WeightType::U64 | WeightType::I64 | WeightType::F64 => 8,
        }
    }
}

pub(super) struct Assembly<'a> {
    pub batches: Vec<Batch>,
    pub vertex_count: u32,
    pub direction: Direction,
    pub scheduler: Scheduler<'a>,
}

impl Assembly<'_> {
    #[inline(never)]
    pub fn into_graph(self, weights: WeightType) -> Result<AnyGraph> {
        Ok(match weights {
            WeightType::None => AnyGraph::Unweighted(self.typed(weights)?),
            WeightType::U32 => AnyGraph::U32(self.typed(weights)?),
            WeightType::I32 => AnyGraph::I32(self.typed(weights)?),
            WeightType::U64 => AnyGraph::U64(self.typed(weights)?),
            WeightType::I64 => AnyGraph::I64(self.typed(weights)?),
            WeightType::F64 => AnyGraph::F64(self.typed(weights)?),
        })
    }

    fn typed<W: Weight>(self, weights: WeightType) -> Result<Csr<'static, W>> {
        let edges = Box::new(Numbered { batches: self.batches, weights });
        build::csr(self.vertex_count, self.direction, edges, &self.scheduler)
            .map_err(Error::malformed)
    }
}

/// The sorted targets of each source, without weights.
pub(crate) fn source_rows(
    batches: Vec<Batch>,
    vertex_count: u32,
    scheduler: Scheduler<'_>,
) -> Result<Rows<'static, ()>> {
    let edges = Box::new(Numbered { batches, weights: WeightType::None });
    build::rows(vertex_count, vertex_count, edges, &scheduler).map_err(Error::malformed)
}

/// Batches whose ends are vertices and whose weights are finite, as the builder reads them.
pub(crate) struct Numbered {
    pub batches: Vec<Batch>,
    pub weights: WeightType,
}

impl EdgeBatches for Numbered {
    fn batch_count(&self) -> usize {
        self.batches.len()
    }

    fn edge_count(&self) -> usize {
        self.batches.iter().map(Batch::len).sum()
    }

    fn check(&self, batch: usize, _: u32) -> edgework_exec::Result<Option<(i64, i64)>> {
        let Batch { weights, bits, .. } = &self.batches[batch];
        let are_integers = !matches!(self.weights, WeightType::None | WeightType::F64);
        Ok((are_integers && *bits == Bits::Signed).then_some((weights.least, weights.most)))
    }

    fn read_ends(&self, batch: usize, sources: &mut Vec<Vertex>, targets: &mut Vec<Vertex>) {
        let batch = &self.batches[batch];
        for (column, ends) in [(&batch.sources, sources), (&batch.targets, targets)] {
            column.unpack(ends, low_bits);
        }
    }

    fn read_weights(&self, batch: usize, out: &mut [u8]) {
        let Batch { weights, bits, .. } = &self.batches[batch];
        if self.weights.bytes() == 4 {
            return weights.write_to(bytemuck::cast_slice_mut(out), low_bits);
        }
        let out = bytemuck::cast_slice_mut(out);
        weights.copy_to(out);
        if self.weights == WeightType::F64 && *bits != Bits::Float {
            out.iter_mut()
                .for_each(|weight| *weight = bits.number(*weight).to_float().to_bits() as i64);
        }
    }
}

fn low_bits(value: i64) -> u32 {
    value as u32
}

/// Checks and surveys all rows, in pieces that have about as many edges each.
pub(crate) fn survey<W: Weight>(
    rows: &Rows<'_, W>,
    scheduler: Scheduler<'_>,
) -> Result<EdgeStats<W>> {
    let rows = rows.adjacency();
    let pieces = scheduler.pieces(rows.targets.len(), LIGHT);
    let parts = scheduler
        .map(pieces, |piece| EdgeStats::of(rows, rows.row_at(piece.start)..rows.row_at(piece.end)));
    let whole = parts
        .into_iter()
        .try_fold(EdgeStats::default(), |all, part| part.map(|part| all.merge(part)));
    whole.map_err(Error::malformed)
}
