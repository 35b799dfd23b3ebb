//! What every algorithm does with its executor and its monitor.

use core::sync::atomic::{AtomicUsize, Ordering};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use super::executors::{Awkward, on_executors};
use crate::executor::Serial;
use crate::hierarchy::{self, Hierarchy};
use crate::{
    Catalog, Csr, Direction, Error, Executor, Graph, Progress, Result, Search, Watched, Workspace,
    apsp, bfs, closure, color, components, dfs, mis, mst, order, route, scc, sssp, table,
};

type Run<'a> = &'a dyn Fn(&Watched<'_, Csr<'_, ()>>, Option<&dyn Executor>) -> Result<()>;

/// Calls `test` with the name of every algorithm, whether it is parallel, and a way to run it.
fn for_each_algorithm(test: impl Fn(&str, bool, Run<'_>)) {
    macro_rules! problems {
        ($($problem:ident($($argument:expr),*)),*) => {$(
            for &algorithm in &$problem::Algorithm::ALL[1..] {
                let name = std::format!("{} {}", stringify!($problem), algorithm.name());
                test(&name, algorithm.is_parallel(), &|graph, executor| {
                    algorithm.run(graph, $($argument,)* executor).map(drop)
                });
            }
        )*};
    }
    let far = || Search::from(0).target(65);
    problems!(
        bfs(0),
        dfs(None),
        sssp(far()),
        apsp(),
        closure(),
        mst(),
        components(),
        scc(),
        mis(1),
        color(1),
        route(&[(0, 65), (3, 60), (64, 2)])
    );
    fn or_serial(executor: Option<&dyn Executor>) -> &dyn Executor {
        executor.unwrap_or(&Serial)
    }
    let stops = || table::Request::new(&[0, 9, 30]).targets(&[65, 1, 20]);
    test("table", true, &|graph, on| table::auto(graph, stops(), or_serial(on)).map(drop));
    test("astar", false, &|graph, _| route::astar(graph, far(), |_| 0).map(drop));
    test("alternatives", false, &|graph, _| {
        route::alternatives(graph, far())?.take(9).try_for_each(|it| it.map(drop))
    });
    test("ties", false, &|graph, _| {
        route::ties(graph, far())?.take(9).try_for_each(|it| it.map(drop))
    });
    test("order", false, &|graph, _| order::cycle(graph).map(drop));

    let map = hierarchy::build(&grid(), &Serial).unwrap();
    let watched = |graph: &Watched<'_, Csr<'_>>,
                   query: &dyn Fn(&Hierarchy<'_, u64>) -> Result<()>| {
        query(&map.reporting_to(graph.internals().reporter))
    };
    test("rebuild", true, &|graph, on| hierarchy::rebuild(graph, &map, or_serial(on)).map(drop));
    test("hierarchy table", true, &|graph, on| {
        let all = alloc::vec::Vec::from_iter(0..72);
        watched(graph, &|map| {
            hierarchy::table(map, table::Request::new(&all), or_serial(on)).map(drop)
        })
    });
    test("hierarchy sweep", false, &|graph, _| {
        watched(graph, &|map| map.sssp_in(&[0], &mut Workspace::new()).map(drop))
    });
}

fn grid() -> Csr<'static> {
    // Two pieces, so that the graph of components has more than one vertex.
    let edges = (0..60).flat_map(|vertex| [(vertex, vertex + 1), (vertex, vertex + 6)]);
    Csr::from_edges(72, Direction::Undirected, edges).unwrap()
}

#[test]
fn small_graphs_take_the_parallel_paths() {
    for_each_algorithm(|name, is_parallel, run| {
        let executor = Awkward::new(3, 1);
        run(&grid().watched(&|_| true), Some(&executor)).unwrap();
        assert_eq!(executor.phases.get() > 0, is_parallel, "{name}");
    });
}

#[test]
fn every_algorithm_can_be_cancelled_at_any_report() {
    for_each_algorithm(|name, _, run| {
        for allowed in [0, 1, 4, 20] {
            on_executors(allowed as u64 * 0x1_0101, |executor| {
                let reports = AtomicUsize::new(0);
                let monitor = |progress: Progress| {
                    assert!(progress.done <= progress.total);
                    reports.fetch_add(1, Ordering::Relaxed) < allowed
                };
                let outcome = run(&grid().watched(&monitor), executor);
                let was_refused = reports.into_inner() > allowed;
                assert!(was_refused || allowed > 0, "{name} never reports");
                assert_eq!(
                    outcome,
                    if was_refused { Err(Error::Cancelled) } else { Ok(()) },
                    "{name}"
                );
            });
        }
    });
}

#[test]
fn a_panic_inside_a_kernel_reaches_the_caller_and_strands_no_task() {
    for_each_algorithm(|name, _, run| {
        for fatal in [0, 3] {
            on_executors(5 << 16, |executor| {
                let reports = AtomicUsize::new(0);
                let monitor = |_| {
                    reports.fetch_add(1, Ordering::Relaxed) != fatal
                        || resume_unwind(std::boxed::Box::new(()))
                };
                let outcome =
                    catch_unwind(AssertUnwindSafe(|| run(&grid().watched(&monitor), executor)));
                assert_eq!(outcome.is_err(), reports.into_inner() > fatal, "{name}");
            });
        }
    });
}

#[test]
fn one_long_group_of_bellman_ford_rows_can_be_cancelled() {
    // Against the order of the ids, a path takes a round for each vertex.
    let path = Csr::from_edges(200, Direction::Directed, (1..200).map(|it| (it, it - 1, 1_u32)));
    let (path, reports) = (path.unwrap(), AtomicUsize::new(0));
    let monitor = |_| reports.fetch_add(1, Ordering::Relaxed) < 100;
    let rows =
        apsp::Algorithm::BellmanFord
            .stream(&path.watched(&monitor), Some(&[199]), None, |_, _| true);
    assert_eq!(rows, Err(Error::Cancelled));
}

#[test]
fn a_kept_matrix_reports_its_rows_as_they_come() {
    let first_half = |progress: Progress| progress.done < progress.total / 2;
    assert_eq!(apsp::johnson(&grid().watched(&first_half), &Serial), Err(Error::Cancelled));
}
