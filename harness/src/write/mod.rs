//! Writes a graph in any format, and says what the format could not hold.

mod documents;
mod gap;
mod lists;
mod networks;
mod numbered;
mod tables;

use std::io::{self, Write};

use edgework_exec::primitives::Scheduler;
use edgework_exec::{Direction, Edge, Vertex, Weight};

use crate::build::Draft;
use crate::error::counted;
use crate::graph::number::Number;
use crate::{AnyGraph, Error, Format, Name, Names, Result};

/// How writing a graph went.
#[derive(Clone, Debug)]
#[must_use = "the format may have lost part of the graph"]
pub struct Written {
    losses: Vec<String>,
}

impl Written {
    /// A sentence for each thing that the format could not hold, such as direction, names, parallel
    /// edges or isolated vertices. Show these to the user.
    pub fn losses(&self) -> &[String] {
        &self.losses
    }
}

/// Writes `graph` to `out`, which needs no buffer.
///
/// ```
/// use edgework_exec::executor::Serial;
/// use edgework_harness::{Format, ReadOptions, read_from, write_to};
///
/// let file = read_from(&b"a b 5\n"[..], &ReadOptions::new(), &Serial)?;
/// let mut text = Vec::new();
/// let written = write_to(&mut text, Format::Dimacs, file.names(), file.graph())?;
/// assert_eq!(text, b"p sp 2 1\na 1 2 5\n");
/// assert!(written.losses()[0].contains("names"));
/// # Ok::<(), edgework_harness::Error>(())
/// ```
///
/// # Errors
/// If `out` fails, if there is not one name for each vertex, or if the format cannot hold a weight
/// or would give two vertices one name. Part of the graph may have been written by then.
pub fn write_to(
    mut out: impl Write,
    format: Format,
    names: &Names,
    graph: &AnyGraph,
) -> Result<Written> {
    write_for_extension(&mut out, format, "", names, graph)
}

/// [`write_to`], in the form that the usual reader of a file with this `extension` takes.
pub fn write_for_extension(
    out: &mut dyn Write,
    format: Format,
    extension: &str,
    names: &Names,
    graph: &AnyGraph,
) -> Result<Written> {
    if names.count() != graph.vertex_count() {
        let (names, vertices) = (names.count(), graph.vertex_count());
        return Err(Error::request(format!("there are {names} names for {vertices} vertices")));
    }
    let mut writer = Writer {
        graph,
        names,
        format,
        extension,
        out,
        text: String::new(),
        start: None,
        losses: Vec::new(),
    };
    let write: fn(&mut Writer<'_>) -> Result<()> = match format {
        Format::EdgeList => tables::edge_list,
        Format::Csv | Format::Tsv => tables::table,
        Format::Dimacs => numbered::dimacs,
        Format::Metis => numbered::metis,
        Format::MatrixMarket => numbered::matrix_market,
        Format::Matrix => numbered::matrix,
        Format::GraphMl => documents::graphml,
        Format::Gexf => documents::gexf,
        Format::Gml => documents::gml,
        Format::Dot => documents::dot,
        Format::Json => documents::json,
        Format::Gap | Format::WeightedGap => gap::gap,
        Format::AdjacencyList => lists::adjacency,
        Format::Sif => lists::sif,
        Format::Counted => numbered::counted,
        Format::JsonLines => documents::json_lines,
        Format::Pajek => networks::pajek,
        Format::Tntp => networks::tntp,
        Format::Tsplib => networks::tsplib,
    };
    write(&mut writer)?;
    writer.out.write_all(writer.text.as_bytes())?;
    writer.out.flush()?;
    Ok(Written { losses: writer.losses })
}

/// [`write_to`] for any edges among the vertices of `names`, such as those of a spanning forest.
///
/// ```
/// use edgework_exec::{Direction, Edge};
/// use edgework_harness::{Format, Names, write_edges_to};
///
/// let (names, mut text) = (Names::consecutive(1, 2)?, Vec::new());
/// let edges = [Edge::from((0, 1, 5u32))];
/// let written = write_edges_to(&mut text, Format::Dimacs, &names, Direction::Directed, edges)?;
/// assert!(text == b"p sp 2 1\na 1 2 5\n" && written.losses().is_empty());
/// # Ok::<(), edgework_harness::Error>(())
/// ```
///
/// # Errors
/// As [`write_to`], and if an edge has an end without a name, or a weight that is NaN or infinite.
pub fn write_edges_to<W: Weight>(
    out: impl Write,
    format: Format,
    names: &Names,
    direction: Direction,
    edges: impl IntoIterator<Item = Edge<W>>,
) -> Result<Written> {
    write_to(out, format, names, &graph_of(names.count(), direction, edges)?)
}

/// The graph of any edges among `count` vertices.
pub fn graph_of<W: Weight>(
    count: u32,
    direction: Direction,
    edges: impl IntoIterator<Item = Edge<W>>,
) -> Result<AnyGraph> {
    let mut draft = Draft::unlimited(count)?;
    draft.weighted = !W::UNIT;
    for Edge { source, target, weight } in edges {
        edgework_exec::internal::checks::check_edge(count, source, target, weight)
            .map_err(Error::request)?;
        draft.edge(source, target, Number::of(weight))?;
    }
    let file = draft.finish(Some(direction), Scheduler::new(&edgework_exec::executor::Serial))?;
    Ok(file.graph)
}

struct Writer<'a> {
    graph: &'a AnyGraph,
    names: &'a Names,
    format: Format,
    extension: &'a str,
    out: &'a mut dyn Write,
    /// What has not been handed to `out` yet.
    text: String,
    /// The first whole rows that have been.
    start: Option<String>,
    losses: Vec<String>,
}

impl Writer<'_> {
    fn is_directed(&self) -> bool {
        self.graph.direction() == Direction::Directed
    }

    fn is_weighted(&self) -> bool {
        self.graph.weight_type().is_some()
    }

    fn has_floats(&self) -> bool {
        matches!(self.graph, AnyGraph::F64(_))
    }

    #[inline]
    fn spill(&mut self) -> io::Result<()> {
        if self.text.len() >= 64 << 10 {
            self.out.write_all(self.text.as_bytes())?;
            self.start.get_or_insert_with(|| self.text.clone());
            self.text.clear();
        }
        Ok(())
    }

    fn vertices(&mut self, mut line: impl FnMut(&mut String, Vertex)) -> Result<()> {
        for vertex in 0..self.graph.vertex_count() {
            line(&mut self.text, vertex);
            self.spill()?;
        }
        Ok(())
    }

    /// An undirected edge comes once, from its lower end.
    fn edges(
        &mut self,
        mut line: impl FnMut(&mut String, Vertex, Vertex, Option<Number>),
    ) -> Result<()> {
        let (is_directed, is_weighted, mut row) =
            (self.is_directed(), self.is_weighted(), Vec::new());
        for source in 0..self.graph.vertex_count() {
            self.graph.row(source, &mut row);
            for &(target, weight) in row.iter().filter(|entry| is_directed || source <= entry.0) {
                line(&mut self.text, source, target, is_weighted.then_some(weight));
                self.spill()?;
            }
        }
        Ok(())
    }

    /// Each edge from each end that it leaves, so an undirected one twice, unless it is a loop.
    fn arcs(&mut self, mut line: impl FnMut(&mut String, Vertex, Vertex, Number)) -> Result<()> {
        let (graph, mut row) = (self.graph, Vec::new());
        self.vertices(|text, source| {
            graph.row(source, &mut row);
            row.iter().for_each(|&(target, weight)| line(text, source, target, weight));
        })
    }

    fn arc_count(&self) -> usize {
        let edges = self.graph.edge_count();
        if self.is_directed() { edges } else { 2 * edges - self.graph.loop_count() }
    }

    fn lose_weights(&mut self) {
        if self.is_weighted() {
            self.lose("weights", "they are left out");
        }
    }

    fn lose_direction(&mut self) {
        if !self.is_directed() {
            self.lose("direction", "read the file with --undirected");
        }
    }

    fn lose(&mut self, what: &str, outcome: impl AsRef<str>) {
        self.losses.push(format!(
            "the {} format holds no {what}: {}",
            self.format,
            outcome.as_ref()
        ));
    }

    /// Reports that `count` things were left out, unless that is none.
    fn leave_out(&mut self, what: &str, count: usize) {
        if count > 0 {
            self.lose(what, counted(count, "is left out", "are left out"));
        }
    }

    /// Reports the names lost, unless they are the numbers that the format gives.
    fn number_from(&mut self, first: i64) {
        if !self.names.iter().zip(first..).all(|(name, number)| name == Name::Integer(number)) {
            self.lose("names", format!("the vertices are numbered from {first}, in order"));
        }
    }

    /// Reports the names that `is_changed`, and refuses if two then become the same.
    fn change_names(
        &mut self,
        what: &str,
        is_changed: fn(&str) -> bool,
        change: fn(Name<'_>) -> String,
    ) -> Result<()> {
        let changed = self
            .names
            .iter()
            .filter(|name| matches!(name, Name::Text(text) if is_changed(text)))
            .count();
        if changed == 0 {
            return Ok(());
        }
        if Names::from_texts(self.names.iter().map(change)).is_err() {
            let format = self.format;
            return Err(Error::request(format!(
                "the {format} format holds no {what}, so two vertices would get one name"
            )));
        }
        self.lose(what, counted(changed, "name is changed", "names are changed"));
        Ok(())
    }
}

#[inline]
fn push_integer(text: &mut String, value: impl itoa::Integer) {
    text.push_str(itoa::Buffer::new().format(value));
}

/// Appends the weight between `before` and `after`, if there is one.
#[inline]
fn push_weight(text: &mut String, before: &str, weight: Option<Number>, after: &str) {
    if let Some(weight) = weight {
        text.push_str(before);
        weight.push_to(text);
        text.push_str(after);
    }
}
