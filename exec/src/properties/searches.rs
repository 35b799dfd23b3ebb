use alloc::vec::Vec;

use super::case::{Case, TestWeight};
use super::executors::for_each_run;
use super::oracle::{self, UNBOUNDED, UNREACHED};
use super::{check, for_each_weight};
use crate::{Catalog, Csr, Distance, Error, NO_VERTEX, Search, bfs, dfs, sssp};

fn search_of<D>(case: &Case, limit: Option<D>) -> Search<'_, D> {
    let mut search = Search::from(&case.sources[..]);
    search = if let Some(target) = case.target { search.target(target) } else { search };
    search = if let Some(limit) = limit { search.limit(limit) } else { search };
    if case.seed.is_multiple_of(5) { search.distances_only() } else { search }
}

/// With a target, any other vertex may be left unreached.
fn assert_matches<D: PartialEq + core::fmt::Debug>(
    case: &Case,
    found: &[D],
    truth: &[D],
    unreached: D,
    name: &str,
) {
    assert_eq!(found.len(), truth.len());
    for (vertex, (found, truth)) in (0..).zip(found.iter().zip(truth)) {
        let is_excused = *found == unreached && case.target.is_some_and(|target| target != vertex);
        assert!(found == truth || is_excused, "{name} at {vertex}: {found:?} should be {truth:?}");
    }
}

#[test]
fn depths_are_right() {
    check(300, |case| {
        let limit = case.limit.map(|limit| limit.unsigned_abs() as u32 % 5);
        let depth = |&units: &i64| {
            u32::try_from(units).ok().filter(|&d| limit.is_none_or(|most| d <= most))
        };
        let truth = oracle::distances(&case, &case.units::<()>(), &case.sources);
        let truth: Vec<_> =
            truth.iter().map(|units| depth(units).unwrap_or(bfs::UNREACHED)).collect();
        let search = search_of(&case, limit);
        case.with_graph::<()>(|graph| {
            for_each_run(case.seed, |algorithm: bfs::Algorithm, executor| {
                let (levels, _) = algorithm.run(graph, search, executor).unwrap();
                assert_matches(&case, levels.distances(), &truth, bfs::UNREACHED, algorithm.name());
                assert_eq!(bfs::verify(graph, search, &levels), Ok(()), "{algorithm:?}");
                levels
            });
        });
    });
}

#[test]
fn traversals_have_their_shape() {
    check(200, |case| {
        let sources = case.target.map(|_| &case.sources[..]);
        case.with_graph::<()>(|graph| {
            for_each_run(case.seed, |algorithm: dfs::Algorithm, executor| {
                let outcome = algorithm.run(graph, sources, executor);
                match &outcome {
                    Ok((traversal, _)) => {
                        assert_eq!(dfs::verify(graph, sources, traversal), Ok(()), "{algorithm:?}")
                    }
                    Err(error) => assert_eq!(
                        (algorithm, *error),
                        (dfs::Algorithm::Clustered, Error::TakesNoSources)
                    ),
                }
                outcome
            });
        });
    });
}

fn takes_negative_weights(algorithm: sssp::Algorithm) -> bool {
    ["auto", "bellman-ford", "disassembly"]
        .iter()
        .any(|family| algorithm.name().starts_with(family))
}

for_each_weight!(distances_are_right, 80);
fn distances_are_right<W: TestWeight>(case: Case) {
    let edges = case.units::<W>();
    let limit = case.limit::<W>();
    let truth = oracle::distances(&case, &edges, &case.sources);
    let limited: Vec<_> = truth.iter().map(|&units| oracle::within::<W>(units, limit)).collect();
    let search = search_of(&case, limit.map(W::distance));
    let is_negative = edges.iter().any(|edge| edge.weight < 0);
    case.with_graph::<W>(|graph| {
        for_each_run(case.seed, |algorithm: sssp::Algorithm, executor| {
            let outcome = algorithm.run(graph, search, executor).map(|(paths, _)| paths);
            if is_negative && !takes_negative_weights(algorithm) {
                assert!(matches!(outcome, Err(Error::NegativeWeight { .. })), "{algorithm:?}");
            } else if algorithm == sssp::Algorithm::Bfs && outcome == Err(Error::NeedsEqualWeights)
            {
                assert!(
                    W::FLOAT
                        || edges
                            .iter()
                            .any(|edge| edge.weight != edges[0].weight.clamp(1, (1 << 31) - 1))
                );
            } else if algorithm == sssp::Algorithm::Bidirectional && case.target.is_none() {
                assert_eq!(outcome, Err(Error::NeedsTarget));
            } else {
                let paths = outcome.as_ref().unwrap();
                assert_matches(
                    &case,
                    paths.distances(),
                    &limited,
                    Distance::UNREACHED,
                    algorithm.name(),
                );
                assert_eq!(
                    paths.negative_cycle().is_some(),
                    truth.contains(&UNBOUNDED),
                    "{algorithm:?}"
                );
                assert_eq!(sssp::verify(graph, search, paths), Ok(()), "{algorithm:?}");
                if paths.has_parents() {
                    let root = |vertex| paths.path_to(vertex).map_or(NO_VERTEX, |path| path[0]);
                    assert_eq!(paths.nearest_sources(), Vec::from_iter((0..case.count).map(root)));
                }
            }
            outcome
        });
        let everywhere = oracle::distances(&case, &edges, &(0..case.count).collect::<Vec<_>>());
        assert_eq!(sssp::negative_cycle(graph).unwrap().is_some(), everywhere.contains(&UNBOUNDED));
    });
}

/// Tenths are inexact, so cycles that sum to zero come out a little above or below it.
#[test]
fn rounding_makes_no_negative_cycle() {
    check(400, |case| {
        let truth = oracle::distances(&case, &case.units::<i32>(), &case.sources);
        let tenths =
            case.edges.iter().map(|&(source, target, small)| (source, target, small as f64 / 10.0));
        let graph = Csr::from_edges(case.count, case.direction, tenths).unwrap();
        let search = Search::from(&case.sources[..]);
        for_each_run(case.seed, |algorithm: sssp::Algorithm, executor| {
            let (paths, _) = takes_negative_weights(algorithm)
                .then(|| algorithm.run(&graph, search, executor).unwrap())?;
            for (&found, &truth) in paths.distances().iter().zip(&truth) {
                match truth {
                    UNREACHED | UNBOUNDED => {
                        assert_eq!(found, oracle::as_distance::<f64>(truth), "{algorithm:?}")
                    }
                    _ => assert!((found - truth as f64 / 10.0).abs() < 1e-10, "{algorithm:?}"),
                }
            }
            assert_eq!(sssp::verify(&graph, search, &paths), Ok(()), "{algorithm:?}");
            Some(paths)
        });
    });
}

/// Pushing and pulling, with narrow labels or wide, must all pick the same parent.
#[test]
fn a_parent_is_the_lowest_that_fits() {
    check(200, |case| {
        let edges = case
            .edges
            .iter()
            .map(|&(from, to, small)| (from, to, 1 + small.unsigned_abs() as u32 % 3));
        let scale = if case.seed.is_multiple_of(4) { 1 << 26 } else { 1 };
        let edges = edges.map(|(from, to, weight)| (from, to, weight * scale));
        let graph = Csr::from_edges(case.count, case.direction, edges).unwrap();
        let lowest = |vertex, fits: &dyn Fn(u32, u32) -> bool| {
            graph
                .backward()
                .unwrap()
                .edges(vertex)
                .find(|&(from, weight)| fits(from, weight))
                .map(|edge| edge.0)
        };
        super::executors::on_executors(case.seed, |executor| {
            let executor = executor.unwrap_or(&crate::executor::Serial);
            let levels = bfs::direction(&graph, &case.sources[..], executor).unwrap();
            let paths = sssp::delta(&graph, &case.sources[..], executor).unwrap();
            for vertex in 0..case.count {
                let descends = |from, _| {
                    levels.distance(from).is_some_and(|d| Some(d + 1) == levels.distance(vertex))
                };
                assert_eq!(levels.parent(vertex), lowest(vertex, &descends));
                let is_tight = |from, weight: u32| {
                    paths
                        .distance(from)
                        .is_some_and(|d| Some(d + u64::from(weight)) == paths.distance(vertex))
                };
                assert_eq!(paths.parent(vertex), lowest(vertex, &is_tight));
            }
        });
    });
}

/// The textbook designs find parents in a pass over the final distances.
#[test]
fn float_parents_are_those_of_the_final_distances() {
    check(400, |case| {
        // Tenths tie only at times, and beside a huge weight the others are lost in rounding.
        let weight = |small: i64| match small.abs() % 7 {
            6 if case.seed.is_multiple_of(3) => 1e17,
            tenths => tenths as f64 / 10.0,
        };
        let edges = case.edges.iter().map(|&(from, to, small)| (from, to, weight(small)));
        let graph = Csr::from_edges(case.count, case.direction, edges).unwrap();
        let search = search_of(&case, case.limit.map(|limit| limit as f64 / 10.0));
        let expected = sssp::textbook::crauser(&graph, search, &crate::executor::Serial).unwrap();
        super::executors::on_executors(case.seed, |executor| {
            let paths = sssp::delta(&graph, search, executor.unwrap_or(&crate::executor::Serial));
            assert_eq!(paths.as_ref(), Ok(&expected));
        });
    });
}
