use edgework_exec::executor::Serial;
use edgework_exec::mpi::apsp::Algorithm;
use edgework_exec::{Catalog, Direction, Error, Weight, apsp};
use rand::RngExt;

use crate::Setting;
use crate::case::{Case, cases, height, pushed};

pub fn every_form_matches_floyd(setting: &Setting) {
    let is_small = |count| count < 100;
    check::<u32>(setting, &Case::new(0, Direction::Directed, []));
    for case in cases(|random, _, _| random.random_range(0..9u32)).filter(|it| is_small(it.count)) {
        check(setting, &case);
    }
    // Quarters add exactly, so that any order of sums gives the same floats.
    let shifted =
        cases(|random, u, v| f64::from(random.random_range(0..4) + height(u) - height(v)) / 4.0);
    shifted.filter(|it| is_small(it.count)).for_each(|case| check(setting, &case));
}

fn check<W: Weight>(Setting { ranks, .. }: &Setting, case: &Case<W>) {
    let (graph, truth) = (case.spread(ranks), apsp::floyd(&case.whole));
    let is_negative = case.whole.edges().any(|edge| edge.weight < W::default());
    for &algorithm in Algorithm::ALL {
        let refuses = matches!(algorithm, Algorithm::DijkstraLazy | Algorithm::SourceParallel);
        let (part, truth) = match (algorithm.run(&graph, &Serial), &truth) {
            (Err(Error::NegativeWeight { .. }), _) if refuses && is_negative => continue,
            (Err(Error::NegativeCycle { .. }), Err(Error::NegativeCycle { .. })) => continue,
            (found, truth) => (found.unwrap().0, truth.as_ref().unwrap()),
        };
        let targets = part.targets().start as usize..part.targets().end as usize;
        for source in part.sources() {
            assert_eq!(
                part.row(source),
                Some(&truth.row(source)[targets.clone()]),
                "{algorithm:?}"
            );
        }
        let cells = ranks.sum((part.sources().len() * targets.len()) as u64);
        assert_eq!(cells, u64::from(case.count).pow(2));

        let sources: Vec<_> =
            (0..case.count).rev().step_by(2).chain(0..case.count.min(1)).collect();
        let mut rows = Vec::new();
        let keep = |source, row: &[_]| pushed(&mut rows, (source, row.to_vec()));
        algorithm.stream(&graph, Some(&sources), &Serial, keep).unwrap();
        let wanted = sources.iter().filter(|_| ranks.rank() == 0);
        assert_eq!(
            rows,
            Vec::from_iter(wanted.map(|&source| (source, truth.row(source).to_vec())))
        );
    }
}
