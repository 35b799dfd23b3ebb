//! `mst`, `components`, `scc`, `mis` and `color`.

use edgework_exec::components::Components;
use edgework_exec::{Direction, Graph, color, components, mis, mst, scc};
use edgework_harness::internal::Number;
use edgework_harness::write_edges_to;

use super::{Asked, Report, Run};
use crate::failure::{Outcome, note};
use crate::table::Form;
use crate::total::Total;

pub fn mst(graph: &(impl Graph + Sync), asked: &Asked<'_>, mut run: Run<'_>) -> Outcome<Report> {
    let (forest, report) =
        asked.solve(&run, |algorithm: mst::Algorithm, executor| algorithm.run(graph, executor))?;
    asked.verify(&run, || mst::verify(graph, &forest))?;
    let edges = forest.edges();
    if let Some((Form::Graph(format), out)) = &mut run.out {
        let listed = edges.iter().copied();
        let written = write_edges_to(out, *format, asked.names, Direction::Undirected, listed)?;
        run.watch.aside(|| written.losses().iter().for_each(note));
    }
    asked.write(run, &["source", "target", "weight"], |table| {
        edges.iter().try_for_each(|edge| {
            table.vertex(edge.source).vertex(edge.target).number(Number::of(edge.weight)).end_row()
        })
    })?;
    let weight = Total::of_weights(edges.iter().map(|edge| edge.weight));
    Ok(report.with("edges", edges.len()).with("weight", weight))
}

pub fn components(graph: &(impl Graph + Sync), asked: &Asked<'_>, run: Run<'_>) -> Outcome<Report> {
    let (parts, report) = asked
        .solve(&run, |algorithm: components::Algorithm, executor| algorithm.run(graph, executor))?;
    asked.verify(&run, || components::verify(graph, &parts))?;
    write_parts(&parts, asked, run, report)
}

pub fn scc(graph: &(impl Graph + Sync), asked: &Asked<'_>, run: Run<'_>) -> Outcome<Report> {
    let (parts, report) =
        asked.solve(&run, |algorithm: scc::Algorithm, executor| algorithm.run(graph, executor))?;
    asked.verify(&run, || scc::verify(graph, &parts))?;
    write_parts(&parts, asked, run, report)
}

fn write_parts(
    parts: &Components<'_>,
    asked: &Asked<'_>,
    run: Run<'_>,
    report: Report,
) -> Outcome<Report> {
    asked.write(run, &["vertex", "component"], |table| {
        let mut labels = (0..).zip(parts.labels());
        labels.try_for_each(|(vertex, &label)| table.vertex(vertex).vertex(label).end_row())
    })?;
    let largest = parts.sizes().into_iter().max().unwrap_or(0);
    Ok(report.with("count", parts.count()).with("largest", largest))
}

pub fn mis(graph: &(impl Graph + Sync), asked: &Asked<'_>, run: Run<'_>) -> Outcome<Report> {
    let (set, report) = asked.solve(&run, |algorithm: mis::Algorithm, executor| {
        algorithm.run(graph, asked.question.seed, executor)
    })?;
    asked.verify(&run, || mis::verify(graph, &set))?;
    asked.write(run, &["vertex"], |table| {
        set.vertices().try_for_each(|vertex| table.vertex(vertex).end_row())
    })?;
    Ok(report.with("size", set.count()))
}

pub fn color(graph: &(impl Graph + Sync), asked: &Asked<'_>, run: Run<'_>) -> Outcome<Report> {
    let (coloring, report) = asked.solve(&run, |algorithm: color::Algorithm, executor| {
        algorithm.run(graph, asked.question.seed, executor)
    })?;
    asked.verify(&run, || color::verify(graph, &coloring))?;
    asked.write(run, &["vertex", "color"], |table| {
        let mut colors = (0..).zip(coloring.colors());
        colors.try_for_each(|(v, &color)| table.vertex(v).number(Number::of(color)).end_row())
    })?;
    Ok(report.with("colors", coloring.count()))
}
