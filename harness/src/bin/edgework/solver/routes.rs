//! `route`.

use edgework_exec::route::{self, Route, Routes, Trips};
use edgework_exec::{Distance, Edge, Error, Graph, Search};
use edgework_harness::internal::Number;

use super::asked::visit_all;
use super::question::Alternatives;
use super::searches::widened;
use super::{Asked, Report, Run};
use crate::failure::{Outcome, note};
use crate::total::Total;

#[inline(never)]
pub fn route(graph: &(impl Graph + Sync), asked: &Asked<'_>, run: Run<'_>) -> Outcome<Report> {
    if let Some(wanted) = asked.question.alternatives {
        let (source, target) = asked.question.pairs[0];
        let trip = Search::from(source).target(target);
        return write_alternatives(wanted, asked, run, &|count| match wanted.only_ties {
            true => first(&mut route::ties(graph, trip)?, count),
            false => first(&mut route::alternatives(graph, trip)?, count),
        });
    }
    let trips = asked.trips();
    let (routes, report) = asked.solve(
        &run,
        &|algorithm: route::Algorithm, executor| algorithm.run(graph, trips, executor),
        &|routes| route::verify(graph, trips, routes),
    )?;
    let cycle = routes.negative_cycle().map(|it| widened(it.edges(graph).unwrap_or_default()));
    write_routes(&routes, cycle, asked, run, report)
}

type Found<D> = Result<Vec<Route<'static, D>>, Error>;

fn first<D: Distance>(
    routes: &mut dyn Iterator<Item = Result<Route<'static, D>, Error>>,
    count: usize,
) -> Found<D> {
    routes.take(count).collect()
}

impl Asked<'_> {
    pub fn trips(&self) -> Trips<'_> {
        let trips = Trips::from(&self.question.pairs);
        if self.question.has_steps { trips } else { trips.distances_only() }
    }
}

fn write_alternatives<D: Distance>(
    Alternatives { most, only_ties }: Alternatives,
    asked: &Asked<'_>,
    run: Run<'_>,
    find: &dyn Fn(usize) -> Found<D>,
) -> Outcome<Report> {
    // One more shows whether the cap cuts.
    let count = most.saturating_add(only_ties.into());
    let (mut routes, report) = asked.solve_by(&run, &|_| Ok((find(count)?, "yen")), &|_| {
        unreachable!("alternatives refuse --verify")
    })?;
    if routes.len() > most && run.out.is_some() {
        run.watch.hide();
        note(format_args!("more than {most} paths tie; -k raises that cap"));
    }
    routes.truncate(most);
    let distances = Vec::from_iter(routes.iter().map(Route::distance));
    write_steps(routes.len(), &|number| routes.get(number), asked, run)?;
    Ok(Report { result: Total::of(&distances).summary(), ..report })
}

pub fn write_routes<D: Distance>(
    routes: &Routes<D>,
    negative_cycle: Option<Vec<Edge<D>>>,
    asked: &Asked<'_>,
    run: Run<'_>,
    report: Report,
) -> Outcome<Report> {
    let rows = || asked.question.pairs.iter().copied().zip(routes.distances().iter().copied());
    let fed = rows().find(|row| row.1.is_unbounded()).map(|((_, target), _)| target);
    let cycle = negative_cycle.map(|edges| asked.describe(&edges, fed));
    match asked.question.has_steps {
        true => write_steps(routes.distances().len(), &|trip| routes.route(trip), asked, run)?,
        false => asked.write(
            run,
            &["source", "target", "distance"],
            &|visit| visit_all(rows(), visit),
            |table, ((source, target), distance)| {
                _ = table.vertex(source).vertex(target).distance(distance)
            },
            |_| {},
        )?,
    }
    Ok(Report { cycle, result: Total::of(routes.distances()).summary(), ..report })
}

/// Routes are counted from 1, and one that does not exist has no rows.
fn write_steps<'r, D: Distance>(
    count: usize,
    route: &dyn Fn(usize) -> Option<&'r Route<'static, D>>,
    asked: &Asked<'_>,
    run: Run<'_>,
) -> Outcome {
    if run.out.is_none() {
        return Ok(());
    }
    if let ([(source, target)], None) = (&asked.question.pairs[..], route(0)) {
        run.watch.hide();
        note(format_args!(
            "no shortest route leads from {} to {}",
            asked.name(*source),
            asked.name(*target)
        ));
    }
    let steps = |number: usize| {
        let steps =
            route(number).into_iter().flat_map(|it| it.vertices().iter().zip(it.distances()));
        steps.map(move |(&vertex, &distance)| (number as u64 + 1, vertex, distance))
    };
    asked.write(
        run,
        &["route", "vertex", "distance"],
        &|visit| visit_all((0..count).flat_map(steps), visit),
        |table, (number, vertex, distance)| {
            _ = table.number(Number::of(number)).vertex(vertex).distance(distance)
        },
        |_| {},
    )
}
