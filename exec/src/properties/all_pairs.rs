use alloc::vec::Vec;

use super::case::{Case, TestWeight};
use super::executors::for_each_run;
use super::oracle::{self, UNBOUNDED, UNREACHED};
use super::{check, for_each_weight};
use crate::apsp::Algorithm;
use crate::{Catalog, Csr, Error, apsp, closure};

fn takes_negative_weights(algorithm: Algorithm) -> bool {
    algorithm == Algorithm::Auto || algorithm.about().ends_with("takes negative weights")
}

/// A tile costs 128³ steps however small the graph, which is slow without optimisation.
fn is_due(algorithm: impl Catalog, case: &Case, tiled: &str) -> bool {
    algorithm.name() != tiled || case.seed.is_multiple_of(4)
}

for_each_weight!(matrices_are_right, 25);
fn matrices_are_right<W: TestWeight>(case: Case) {
    let edges = case.units::<W>();
    let truth: Vec<_> =
        (0..case.count).flat_map(|v| oracle::distances(&case, &edges, &[v])).collect();
    let expected: Vec<_> = truth.iter().map(|&units| oracle::as_distance::<W>(units)).collect();
    let is_negative = edges.iter().any(|edge| edge.weight < 0);
    case.with_graph::<W>(|graph| {
        for_each_run(case.seed, |algorithm: Algorithm, executor| {
            let outcome =
                is_due(algorithm, &case, "floyd-tiled").then(|| algorithm.run(graph, executor))?;
            if algorithm == Algorithm::Bfs && !W::UNIT {
                assert_eq!(outcome, Err(Error::NeedsUnweighted));
            } else if is_negative && !takes_negative_weights(algorithm) {
                assert!(matches!(outcome, Err(Error::NegativeWeight { .. })), "{algorithm:?}");
            } else if truth.contains(&UNBOUNDED) {
                assert!(matches!(outcome, Err(Error::NegativeCycle { .. })), "{algorithm:?}");
            } else {
                let (matrix, _) = outcome.as_ref().unwrap();
                assert_eq!(matrix.distances(), expected, "{algorithm:?}");
                let mut due = case.sources.iter();
                let receive =
                    |source, row: &[_]| Some(&source) == due.next() && row == matrix.row(source);
                algorithm.stream(graph, Some(&case.sources), executor, receive).unwrap();
                assert_eq!(due.next(), None, "{algorithm:?} left out a row");
                if algorithm == Algorithm::Auto {
                    assert_eq!(apsp::verify(graph, matrix), Ok(()));
                }
            }
            Some(outcome)
        });
    });
}

#[test]
fn rounding_makes_no_negative_cycle() {
    check(60, |case| {
        let edges = case.units::<i32>();
        let truth: Vec<_> =
            (0..case.count).flat_map(|v| oracle::distances(&case, &edges, &[v])).collect();
        let tenths =
            case.edges.iter().map(|&(source, target, small)| (source, target, small as f64 / 10.0));
        let graph = Csr::from_edges(case.count, case.direction, tenths).unwrap();
        for &algorithm in Algorithm::ALL
            .iter()
            .filter(|&&a| takes_negative_weights(a) && is_due(a, &case, "floyd-tiled"))
        {
            let outcome = algorithm.run(&graph, None);
            assert_eq!(outcome.is_err(), truth.contains(&UNBOUNDED), "{algorithm:?}");
            let Ok((matrix, _)) = outcome else { continue };
            assert_eq!(apsp::verify(&graph, &matrix), Ok(()), "{algorithm:?}");
            for (&found, &truth) in matrix.distances().iter().zip(&truth) {
                let is_unreached = truth == UNREACHED && found == f64::INFINITY;
                assert!(
                    is_unreached || (found - truth as f64 / 10.0).abs() < 1e-10,
                    "{algorithm:?}"
                );
            }
        }
    });
}

#[test]
fn closures_are_right() {
    check(80, |case| {
        let truth = oracle::reach(&case);
        case.with_graph::<()>(|graph| {
            for_each_run(case.seed, |algorithm: closure::Algorithm, executor| {
                let (reach, _) = is_due(algorithm, &case, "floyd")
                    .then(|| algorithm.run(graph, executor).unwrap())?;
                let row =
                    |source| (0..case.count).map(|target| reach.reaches(source, target)).collect();
                assert_eq!(
                    (0..case.count).map(row).collect::<Vec<Vec<_>>>(),
                    truth,
                    "{algorithm:?}"
                );
                assert_eq!(
                    reach.pair_count(),
                    truth.iter().flatten().filter(|&&r| r).count() as u64
                );
                assert_eq!(closure::verify(graph, &reach), Ok(()));
                Some(reach.pair_count())
            });
        });
    });
}
