//! `index`.

use edgework_exec::hierarchy::{self, Hierarchy};
use edgework_exec::table::{self, Request};
use edgework_exec::{Distance, Executor, Graph, Vertex};
use edgework_harness::internal::IndexFile;
use edgework_harness::{Names, with_hierarchy};

use super::{Asked, Report, Run, or_serial};
use crate::failure::{Failure, Outcome, note};
use crate::summary::Summary;

/// `--verify` proves all distances from so many vertices.
const VERIFIED_ROWS: u32 = 8;

#[inline(never)]
pub fn index(graph: &(impl Graph + Sync), asked: &Asked<'_>, run: Run<'_>) -> Outcome<Report> {
    let like = asked.question.like.as_ref();
    like.map_or(Ok(()), |old| check_names(old, asked.names))?;
    let build = |executor: &dyn Executor| match like {
        Some(old) => {
            with_hierarchy!(&old.hierarchy, old => hierarchy::rebuild(graph, old, executor))
        }
        None => hierarchy::build(graph, executor),
    };
    let (count, executor) = (graph.vertex_count(), run.engine.executor);
    let sources = Vec::from_iter((0..count).step_by(count.div_ceil(VERIFIED_ROWS).max(1) as usize));
    let request = Request::new(&sources);
    let (built, report) = asked.solve_by(
        &run,
        &|executor| Ok((build(or_serial(executor))?, "hierarchy")),
        &|built| table::verify(graph, request, &hierarchy::table(built, request, executor)?),
    )?;
    store(built, asked, run, report)
}

/// The old order is one of numbers, so these must stand for the same vertices.
fn check_names(old: &IndexFile, names: &Names) -> Outcome {
    let (old, new) = (old.names.ids(), names.ids());
    let differs = |&vertex: &Vertex| old.name(vertex) != new.name(vertex);
    match (0..new.count()).filter(|_| old.count() == new.count()).find(differs) {
        Some(vertex) => Err(Failure::new(format!(
            "--like: the index is of other roads: it has vertex {} where the graph has {}",
            old.name(vertex),
            new.name(vertex)
        ))),
        None => Ok(()),
    }
}

fn store<D: Distance>(
    built: Hierarchy<'_, D>,
    asked: &Asked<'_>,
    run: Run<'_>,
    report: Report,
) -> Outcome<Report> {
    let named = asked.names.add_to_index(built)?;
    if let Some((_, out)) = run.out {
        run.watch.after_kernel("writing");
        out.write_all(named.as_bytes())?;
        if let core @ 1.. = named.core_count() {
            run.watch.hide();
            note(format_args!(
                "this is no road map: {core} of its {} vertices were too costly to contract, and \
                 each query searches those",
                named.vertex_count()
            ));
        }
    }
    let add = |summary: Summary, (key, size)| summary.with(key, size);
    Ok(Report { result: sizes(&named).into_iter().fold(Summary::default(), add), ..report })
}

pub fn sizes<D: Distance>(index: &Hierarchy<'_, D>) -> [(&'static str, usize); 3] {
    [
        ("arcs", index.arc_count()),
        ("core", index.core_count() as usize),
        ("bytes", index.as_bytes().len()),
    ]
}
