//! `apsp` and `closure`.

use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};
use std::io;
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use edgework_exec::internal::{WeightOps, check_graph};
use edgework_exec::{Distance, DistanceOf, Error, Graph, Vertex, apsp, closure, scc, sssp};

use super::npy::Npy;
use super::{Asked, Report, Run};
use crate::failure::{Failure, Outcome, note};
use crate::table::{Form, Table};
use crate::total::Total;

/// Rows are summed, verified and written as they come. Only the summing counts as kernel time.
pub fn apsp<G: Graph + Sync>(graph: &G, asked: &Asked<'_>, mut run: Run<'_>) -> Outcome<Report> {
    let (side, sources) = (graph.vertex_count(), asked.question.sources.as_deref());
    if run.algorithm::<apsp::Algorithm>().holds_matrix() {
        asked.check_square(&format!("{}, unlike auto,", run.algo), side, 64)?;
    }
    let mut sink = match run.out.take() {
        Some((Form::Table(escape), out)) => {
            Sink::Table(Table::new(out, escape, asked.names, &["source", "target", "distance"]))
        }
        Some((_, out)) => {
            let as_floats = fits_floats(graph);
            if !as_floats {
                note("floats might round these distances: the largest integer marks unreached");
            }
            let shape = [sources.map_or(side as usize, <[_]>::len), side as usize];
            Sink::Npy(Npy::new::<DistanceOf<G>>(out, shape, as_floats))
        }
        None => Sink::None,
    };
    let limit = asked.question.limit::<DistanceOf<G>>()?;
    let only_sums = !run.verify && limit.is_none() && matches!(sink, Sink::None);
    let (mut total, mut within, mut aside) = (Total::default(), Vec::new(), Duration::ZERO);
    let mut take = |source, row: &[DistanceOf<G>]| -> Outcome {
        if only_sums {
            total.add(row);
            return Ok(());
        }
        let start = Instant::now();
        if run.verify {
            let verifier = || apsp::verify_row(graph, source, row);
            asked.passed.check(source, row, verifier).map_err(|error| asked.failure(error))?;
            run.watch.postpone(start.elapsed());
        }
        if let Some(limit) = limit {
            within.clear();
            within.extend(row.iter().map(|&d| if d <= limit { d } else { Distance::UNREACHED }));
        }
        let row = if limit.is_some() { &within } else { row };
        sink.row(source, row)?;
        aside += start.elapsed();
        total.add(row);
        Ok(())
    };

    let mut taken = Ok(());
    let outcome = run.timed(|algorithm: apsp::Algorithm, executor| {
        let receive = |source, row: &[_]| {
            taken = take(source, row);
            taken.is_ok()
        };
        Ok(((), algorithm.stream(graph, sources, executor, receive)?))
    });
    taken?;
    let ((), report) = outcome.map_err(|error| match error {
        Error::NegativeCycle { .. } => Failure::negative_cycle(match sssp::negative_cycle(graph) {
            Ok(Some(cycle)) => asked.describe(graph, &cycle),
            _ => error.naming(|vertex| asked.name(vertex)).to_string(),
        }),
        _ => asked.failure(error),
    })?;
    sink.finish()?;
    Ok(Report { seconds: report.seconds - aside.as_secs_f64(), result: total.summary(), ..report })
}

/// Hashes of the rows that have passed the verifier. Checking a row can cost far more than finding
/// it, and repeated runs give the same rows again.
#[derive(Default)]
pub struct PassedRows {
    hasher: RandomState,
    hashes: Mutex<HashSet<u64>>,
}

impl PassedRows {
    fn check<D: Distance>(
        &self,
        source: Vertex,
        row: &[D],
        verifier: impl FnOnce() -> Result<(), Error>,
    ) -> Result<(), Error> {
        let hash = self.hasher.hash_one((source, bytemuck::cast_slice::<D, u8>(row)));
        let mut hashes = self.hashes.lock().unwrap_or_else(PoisonError::into_inner);
        if !hashes.contains(&hash) {
            verifier()?;
            hashes.insert(hash);
        }
        Ok(())
    }
}

/// Whether every distance is sure to be a float, or an integer that a float holds.
fn fits_floats<G: Graph>(graph: &G) -> bool {
    let largest = check_graph(graph).ok().flatten().map_or(0.0, |range| {
        range.heaviest.as_f64().abs().max(range.lightest.weight.as_f64().abs())
    });
    G::Weight::FLOAT || largest * f64::from(graph.vertex_count()) < (1u64 << 53) as f64
}

enum Sink<'a> {
    None,
    Table(Table<'a>),
    Npy(Npy<'a>),
}

impl Sink<'_> {
    fn row<D: Distance>(&mut self, source: Vertex, row: &[D]) -> io::Result<()> {
        match self {
            Sink::None => Ok(()),
            Sink::Npy(npy) => npy.row(row),
            Sink::Table(table) => {
                let mut reached = (0..).zip(row).filter(|(_, distance)| distance.is_finite());
                reached.try_for_each(|(target, &distance)| {
                    table.vertex(source).vertex(target).distance(distance).end_row()
                })
            }
        }
    }

    fn finish(self) -> io::Result<()> {
        match self {
            Sink::None => Ok(()),
            Sink::Npy(mut npy) => npy.finish(),
            Sink::Table(table) => table.finish(),
        }
    }
}

pub fn closure(graph: &(impl Graph + Sync), asked: &Asked<'_>, run: Run<'_>) -> Outcome<Report> {
    let side = graph.vertex_count();
    match run.algorithm() {
        closure::Algorithm::Floyd => asked.check_square(run.algo, side, 65)?,
        closure::Algorithm::Warshall => asked.check_square(run.algo, side, 1)?,
        // The others need a row only for each strong component.
        _ if asked.check_square(run.algo, side, 1).is_err() => {
            let parts = scc::tarjan(graph).map_err(|error| asked.failure(error))?;
            asked.check_square("the closure", parts.count() as u32, 1)?;
        }
        _ => {}
    }
    let (reach, report) = asked
        .solve(&run, |algorithm: closure::Algorithm, executor| algorithm.run(graph, executor))?;
    asked.verify(&run, || closure::verify(graph, &reach))?;
    asked.write(run, &["source", "target"], |table| {
        (0..side).try_for_each(|source| {
            let mut targets = reach.reached_from(source);
            targets.try_for_each(|target| table.vertex(source).vertex(target).end_row())
        })
    })?;
    Ok(report.with("pairs", reach.pair_count()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_same_row_of_the_same_source_is_spared_the_verifier() {
        let (passed, wrong) = (PassedRows::default(), || Err(Error::Cancelled));
        assert_eq!(passed.check(0, &[0u64, 4], || Ok(())), Ok(()));
        assert_eq!(passed.check(0, &[0u64, 4], wrong), Ok(()));
        for (source, row) in [(0, [0u64, 5]), (0, [0, 5]), (1, [0, 4])] {
            assert_eq!(passed.check(source, &row, wrong), wrong());
        }
    }
}
