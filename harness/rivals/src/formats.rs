//! The forms in which the contenders load a graph.

use std::io::Write;

use anyhow::Result;
use edgework_harness::{AnyGraph, Format, Names, write_to};

use crate::input::{Facts, assemble, entries, simple_edges};

/// `--floats` divides each weight by this. Few tenths are exact in binary.
pub const FLOAT_DIVISOR: f64 = 10.0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Gap,
    WeightedGap,
    /// Numbers its vertices from 1.
    MatrixMarket,
    /// Matrix Market, with the weights of `--floats`.
    Floats,
    /// Leaves out isolated vertices.
    EdgeList,
    Gbbs,
    WeightedGbbs,
    /// GBBS has no binary form for a directed graph with weights.
    WeightedGbbsText,
    /// Source, target and weight as little-endian doubles, for NumPy.
    Triples,
}

impl Form {
    pub fn file_name(self) -> &'static str {
        match self {
            Form::Gap => "graph.sg",
            Form::WeightedGap => "graph.wsg",
            Form::MatrixMarket => "graph.mtx",
            Form::Floats => "floats.mtx",
            Form::EdgeList => "graph.wel",
            Form::Gbbs => "graph.gbbs",
            Form::WeightedGbbs => "weighted.gbbs",
            Form::WeightedGbbsText => "weighted.adj",
            Form::Triples => "triples.f64",
        }
    }

    pub fn first_name(self) -> u32 {
        matches!(self, Form::MatrixMarket | Form::Floats).into()
    }

    pub fn write(self, out: &mut impl Write, graph: &AnyGraph, facts: &Facts) -> Result<()> {
        let names = Names::consecutive(self.first_name().into(), facts.vertices)?;
        let mut standard =
            |format, graph| Ok(write_to(&mut *out, format, &names, graph).map(drop)?);
        match self {
            Form::Gap => standard(Format::Gap, graph),
            Form::WeightedGap => standard(Format::WeightedGap, graph),
            Form::MatrixMarket => standard(Format::MatrixMarket, graph),
            Form::EdgeList => standard(Format::EdgeList, graph),
            Form::Floats => {
                let mut edges = simple_edges(graph);
                edges.iter_mut().for_each(|edge| edge.2 /= FLOAT_DIVISOR);
                standard(Format::MatrixMarket, &assemble(facts, edges, false)?)
            }
            Form::Gbbs | Form::WeightedGbbs => gbbs(out, graph, facts, self == Form::WeightedGbbs),
            Form::WeightedGbbsText => gbbs_text(out, graph),
            Form::Triples => {
                let cells = simple_edges(graph).into_iter();
                let mut cells = cells.flat_map(|(u, v, weight)| [u.into(), v.into(), weight]);
                Ok(cells.try_for_each(|cell| out.write_all(&cell.to_le_bytes()))?)
            }
        }
    }
}

/// What GBBS maps with `-b`, when it is built with 64-bit offsets and 32-bit vertices: the counts
/// of vertices, entries and bytes, the offsets, and the entries. A transpose follows in kind.
fn gbbs(out: &mut impl Write, graph: &AnyGraph, facts: &Facts, has_weights: bool) -> Result<()> {
    let mut entries = entries(graph);
    for side in 0..1 + u8::from(facts.is_directed) {
        if side == 1 {
            entries.iter_mut().for_each(|edge| *edge = (edge.1, edge.0, edge.2));
            entries.sort_unstable_by_key(|edge| (edge.0, edge.1));
        }
        let (vertices, count) = (facts.vertices as usize, entries.len());
        let bytes = 8 * (4 + vertices) + count * if has_weights { 8 } else { 4 };
        let offsets = (0..=facts.vertices).map(|v| entries.partition_point(|edge| edge.0 < v));
        for word in [vertices, count, bytes].into_iter().chain(offsets) {
            out.write_all(&(word as u64).to_le_bytes())?;
        }
        for &(_, target, weight) in &entries {
            // An entry is a `std::tuple`, which libstdc++ lays out last member first.
            if has_weights {
                out.write_all(&(weight as i32).to_le_bytes())?;
            }
            out.write_all(&target.to_le_bytes())?;
        }
    }
    Ok(())
}

fn gbbs_text(out: &mut impl Write, graph: &AnyGraph) -> Result<()> {
    let (entries, shape) = (entries(graph), graph.unweighted());
    writeln!(out, "WeightedAdjacencyGraph\n{}\n{}", graph.vertex_count(), entries.len())?;
    (0..graph.vertex_count()).try_for_each(|v| writeln!(out, "{}", shape.forward().start(v)))?;
    entries.iter().try_for_each(|edge| writeln!(out, "{}", edge.1))?;
    Ok(entries.iter().try_for_each(|edge| writeln!(out, "{}", edge.2 as i32))?)
}
