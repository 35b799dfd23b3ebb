//! `apsp` and `closure`.

use edgework_exec::internal::arithmetic::WeightOps;
use edgework_exec::internal::checks::{check_graph, has_negative_weight};
use edgework_exec::table::{self, Request, Table};
use edgework_exec::{Catalog, DistanceOf, Edge, Error, Executor, Graph, Vertex};
use edgework_exec::{apsp, closure, scc, sssp};

use super::asked::visit_all;
use super::matrix::{AllPairs, AnyOrder, InOrder, Weights, write_matrix};
use super::searches::widened;
use super::tables::{Tables, write_table};
use super::{Asked, Report, Run, named};
use crate::failure::Outcome;

pub fn apsp<G: Graph + Sync>(graph: &G, asked: &Asked<'_>, run: Run<'_>) -> Outcome<Report> {
    check_room_for_apsp(asked, run.algo)?;
    write_matrix(&Whole(graph), asked, run)
}

/// `apsp` with targets, at the last of which `auto` ends each search.
#[inline(never)]
pub fn table<G: Graph + Sync>(graph: &G, asked: &Asked<'_>, run: Run<'_>) -> Outcome<Report> {
    if run.algo == "auto" {
        write_table(&Whole(graph), asked, run)
    } else {
        apsp(graph, asked, run)
    }
}

pub fn closure(graph: &(impl Graph + Sync), asked: &Asked<'_>, run: Run<'_>) -> Outcome<Report> {
    check_room_for_closure(asked, run.algo, &|| Ok(scc::tarjan(graph)?.count()))?;
    let (reach, report) = asked.solve(
        &run,
        &|algorithm: closure::Algorithm, executor| algorithm.run(graph, executor),
        &|reach| closure::verify(graph, reach),
    )?;
    write_pairs(&reach, asked, run, report)
}

/// A graph that this process holds whole.
pub struct Whole<'a, G>(pub &'a G);

impl<G: Graph + Sync> AllPairs<DistanceOf<G>> for Whole<'_, G> {
    fn rows_in_order(
        &self,
        algo: &str,
        sources: Option<&[Vertex]>,
        executor: Option<&dyn Executor>,
        receive: InOrder<'_, DistanceOf<G>>,
    ) -> Result<&'static str, Error> {
        named::<apsp::Algorithm>(algo).stream(self.0, sources, executor, receive).map(Catalog::name)
    }

    fn rows_in_any_order(
        &self,
        algo: &str,
        sources: Option<&[Vertex]>,
        executor: Option<&dyn Executor>,
        visit: AnyOrder<'_, DistanceOf<G>>,
    ) -> Result<&'static str, Error> {
        let algorithm = named::<apsp::Algorithm>(algo);
        algorithm.stream_unordered(self.0, sources, executor, visit).map(Catalog::name)
    }

    fn verify_row(&self, source: Vertex, row: &[DistanceOf<G>]) -> Result<(), Error> {
        apsp::verify_row(self.0, source, row)
    }
}

impl<G: Graph + Sync> Tables<DistanceOf<G>> for Whole<'_, G> {
    fn table(
        &self,
        request: Request<'_, DistanceOf<G>>,
        executor: &dyn Executor,
    ) -> Result<(Table<DistanceOf<G>>, &'static str), Error> {
        let ran = if has_negative_weight(self.0)? { "johnson" } else { "dijkstra" };
        Ok((table::auto(self.0, request, executor)?, ran))
    }

    fn verify(
        &self,
        request: Request<'_, DistanceOf<G>>,
        table: &Table<DistanceOf<G>>,
    ) -> Result<(), Error> {
        table::verify(self.0, request, table)
    }
}

impl<G: Graph> Weights<DistanceOf<G>> for Whole<'_, G> {
    fn negative_cycle(&self, _: &dyn Executor) -> Option<Vec<Edge<DistanceOf<G>>>> {
        sssp::negative_cycle(self.0).ok()??.edges(self.0).map(widened)
    }

    fn largest_weight(&self) -> f64 {
        check_graph(self.0).ok().flatten().map_or(0.0, |range| {
            range.heaviest.as_f64().abs().max(range.lightest.weight.as_f64().abs())
        })
    }
}

fn check_room_for_apsp(asked: &Asked<'_>, algo: &str) -> Outcome {
    if !named::<apsp::Algorithm>(algo).holds_matrix() {
        return Ok(());
    }
    asked.check_square(&format!("{algo}, unlike auto,"), asked.names.count(), 64)
}

fn check_room_for_closure(
    asked: &Asked<'_>,
    algo: &str,
    count_strong_components: &dyn Fn() -> Result<usize, Error>,
) -> Outcome {
    let side = asked.names.count();
    match named(algo) {
        closure::Algorithm::Floyd => asked.check_square(algo, side, 65),
        closure::Algorithm::Warshall => asked.check_square(algo, side, 1),
        // The others need a row only for each strong component.
        _ => asked.check_square(algo, side, 1).or_else(|_| {
            let count = count_strong_components().map_err(|error| asked.failure(error))?;
            asked.check_square("the closure", count as u32, 1)
        }),
    }
}

fn write_pairs(
    reach: &closure::Reachability,
    asked: &Asked<'_>,
    run: Run<'_>,
    report: Report,
) -> Outcome<Report> {
    // Counting the pairs takes far less than listing them.
    if run.out.is_none() {
        return Ok(report.with("pairs", reach.pair_count()));
    }
    asked.write(
        run,
        &["source", "target"],
        &|visit| {
            (0..asked.names.count()).try_for_each(|source| {
                visit_all(reach.reached_from(source).map(|target| (source, target)), visit)
            })
        },
        |table, (source, target)| _ = table.vertex(source).vertex(target),
        |_| {},
    )?;
    Ok(report)
}
