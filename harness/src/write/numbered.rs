//! The text formats whose vertices are numbers in a row.

use edgework_exec::Vertex;

use super::{Writer, push_integer, push_weight};
use crate::Result;
use crate::graph::number::Number;
use crate::read::dimacs::{BOTH_WAYS, NO_WEIGHTS};
use crate::read::is_symmetric;

pub(super) fn push_edge(text: &mut String, ends: [Vertex; 2], weight: Option<Number>) {
    push_integer(text, u64::from(ends[0]) + 1);
    text.push(' ');
    push_integer(text, u64::from(ends[1]) + 1);
    push_weight(text, " ", weight, "");
    text.push('\n');
}

/// The readers of a `.gr` take only arcs, and those of a `.col` only edges.
pub(super) fn dimacs(writer: &mut Writer<'_>) -> Result<()> {
    let extension = writer.extension;
    writer.number_from(1);
    let (vertices, is_directed) = (writer.graph.vertex_count(), writer.is_directed());
    if !is_directed && extension != "gr" {
        writer.text = format!("p edge {vertices} {}\n", writer.graph.edge_count());
        return writer.edges(|text, source, target, weight| {
            text.push_str("e ");
            push_edge(text, [source, target], weight);
        });
    }
    if ["col", "clq"].contains(&extension) {
        let advice = format!("readers of .{extension} take no arcs; --undirected writes edges");
        writer.losses.push(advice);
    }
    if !is_directed {
        let unweighted = (!writer.is_weighted()).then_some(NO_WEIGHTS);
        [BOTH_WAYS].into_iter().chain(unweighted).for_each(|line| writer.text.extend([line, "\n"]));
    }
    writer.text += &format!("p sp {vertices} {}\n", writer.arc_count());
    writer.arcs(|text, source, target, weight| {
        text.push_str("a ");
        push_edge(text, [source, target], Some(weight));
    })
}

/// As a contest gives it: the two counts on one line, and vertices from 1.
pub(super) fn counted(writer: &mut Writer<'_>) -> Result<()> {
    writer.number_from(1);
    writer.lose_direction();
    writer.text = format!("{} {}\n", writer.graph.vertex_count(), writer.graph.edge_count());
    writer.edges(|text, source, target, weight| push_edge(text, [source, target], weight))
}

pub(super) fn matrix_market(writer: &mut Writer<'_>) -> Result<()> {
    writer.number_from(1);
    let repeats = writer.graph.repeated_edge_count();
    if repeats > 0 {
        writer.lose(
            "parallel edges",
            format!("{repeats} are written as repeated entries, which other programs add up"),
        );
    }
    let field = match writer.is_weighted() {
        true if writer.has_floats() => "real",
        true if matches!(writer.graph.weight_range(), Some((_, Number::Unsigned(_)))) => {
            "unsigned-integer"
        }
        true => "integer",
        false => "pattern",
    };
    let is_directed = writer.is_directed();
    let symmetry = if is_directed { "general" } else { "symmetric" };
    let (vertices, edges) = (writer.graph.vertex_count(), writer.graph.edge_count());
    writer.text = format!(
        "%%MatrixMarket matrix coordinate {field} {symmetry}\n{vertices} {vertices} {edges}\n"
    );
    // A symmetric matrix lists its lower triangle.
    writer.edges(|text, source, target, weight| {
        push_edge(text, if is_directed { [source, target] } else { [target, source] }, weight);
    })
}

/// Keeps the lightest of each run of parallel edges.
fn simplify(row: &mut Vec<(Vertex, Number)>) {
    row.sort_by(|a, b| a.0.cmp(&b.0).then_with(|| a.1.order(b.1)));
    row.dedup_by_key(|entry| entry.0);
}

pub(super) fn metis(writer: &mut Writer<'_>) -> Result<()> {
    writer.number_from(1);
    let both_ways;
    let mut graph = writer.graph;
    if writer.is_directed() {
        writer.lose("direction", "every edge now leads both ways");
        both_ways = crate::build::redirected(graph, edgework_exec::Direction::Undirected)?;
        graph = &both_ways;
    }
    let mut row = Vec::new();
    let simple_row = |vertex, row: &mut Vec<_>| {
        graph.row(vertex, row);
        row.retain(|entry| entry.0 != vertex);
        simplify(row);
    };
    let vertices = graph.vertex_count();
    let degree = |vertex| {
        simple_row(vertex, &mut row);
        row.len()
    };
    let edges = (0..vertices).map(degree).sum::<usize>() / 2;
    writer.leave_out("loops", graph.loop_count());
    writer.leave_out(
        "parallel edges, but for the lightest",
        graph.edge_count() - graph.loop_count() - edges,
    );
    let is_weighted = writer.is_weighted();
    if writer.has_floats() || graph.weight_range().is_some_and(|(least, _)| least.to_float() <= 0.0)
    {
        writer.lose(
            "weights but positive integers",
            "they are written as they are, and METIS itself will refuse them",
        );
    }
    writer.text = format!("{vertices} {edges}{}\n", if is_weighted { " 1" } else { "" });
    writer.vertices(|text, vertex| {
        simple_row(vertex, &mut row);
        for (index, &(target, weight)) in row.iter().enumerate() {
            text.push_str(if index > 0 { " " } else { "" });
            push_integer(text, u64::from(target) + 1);
            push_weight(text, " ", is_weighted.then_some(weight), "");
        }
        text.push('\n');
    })
}

/// Absent edges are 0, unless an edge weighs that; then they are `inf`.
pub(super) fn matrix(writer: &mut Writer<'_>) -> Result<()> {
    writer.number_from(0);
    let (graph, mut row) = (writer.graph, Vec::new());
    let vertices = graph.vertex_count();
    writer.leave_out("parallel edges, but for the lightest", graph.repeated_edge_count());
    let (mut zero_loops, mut zero_edges, mut entries) = (0, 0, Vec::new());
    for source in 0..vertices {
        graph.row(source, &mut row);
        simplify(&mut row);
        zero_loops += row.extract_if(.., |entry| *entry == (source, Number::ZERO)).count();
        zero_edges += row.iter().filter(|entry| entry.1 == Number::ZERO).count();
        entries.push(row.clone());
    }
    writer.leave_out("loops of weight 0", zero_loops);
    let is_full = entries.iter().all(|row| row.len() == vertices as usize);
    if is_full && zero_edges > 0 {
        writer.leave_out("edges of weight 0 unless some edge is absent", zero_edges);
    }
    if writer.is_directed() && is_symmetric(&entries) {
        writer.lose("direction where it is symmetric", "read the file with --directed");
    }
    let absent = if zero_edges > 0 { "inf" } else { "0" };
    writer.text = format!("{vertices}\n");
    writer.vertices(|text, source| {
        let mut row = entries[source as usize].iter().peekable();
        for target in 0..vertices {
            match row.next_if(|entry| entry.0 == target) {
                Some(entry) => entry.1.push_to(text),
                None => text.push_str(absent),
            }
            text.push(if target + 1 < vertices { ' ' } else { '\n' });
        }
    })
}
