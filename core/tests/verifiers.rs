//! Each verifier is handed wrong answers.

use edgework_core::Direction::{Directed, Undirected};
use edgework_core::apsp::DistanceMatrix;
use edgework_core::bfs::Levels;
use edgework_core::color::Coloring;
use edgework_core::components::Components;
use edgework_core::dfs::{Shape, Traversal};
use edgework_core::mis::IndependentSet;
use edgework_core::mst::Forest;
use edgework_core::sssp::ShortestPaths;
use edgework_core::{
    Csr, Edge, Error, NO_VERTEX as NONE, Result, Search, apsp, bfs, closure, color, components,
    dfs, mis, mst, scc, sssp,
};

const FAR: i64 = i64::MAX;
const SUNK: i64 = i64::MIN;

/// The first answer is right, and all others are wrong.
#[track_caller]
fn accepts_only_the_first<A: std::fmt::Debug>(answers: &[A], verify: impl Fn(&A) -> Result<()>) {
    assert_eq!(verify(&answers[0]), Ok(()));
    for wrong in &answers[1..] {
        assert!(matches!(verify(wrong), Err(Error::WrongAnswer { .. })), "accepted {wrong:?}");
    }
}

/// A triangle with a tail, and a vertex by itself.
fn kite() -> Csr<'static> {
    Csr::from_edges(5, Undirected, [(0, 1), (1, 2), (0, 2), (2, 3)]).unwrap()
}

#[test]
fn levels() {
    let answers = [
        ([0, 1, 1, 2, NONE], [NONE, 0, 0, 2, NONE]),
        ([0, 1, 2, 3, NONE], [NONE, 0, 1, 2, NONE]),
        ([0, 1, 1, 1, NONE], [NONE, 0, 0, 0, NONE]),
        ([0, 1, 1, NONE, NONE], [NONE, 0, 0, NONE, NONE]),
        ([0, 1, 1, 2, 0], [NONE, 0, 0, 2, NONE]),
        ([0, 1, 1, 2, NONE], [NONE, 0, 0, 1, NONE]),
        ([0, 1, 1, 2, NONE], [NONE, 0, 0, 77, NONE]),
        ([0, 1, 1, 2, NONE], [NONE, 0, NONE, 2, NONE]),
    ];
    accepts_only_the_first(&answers, |(depths, parents)| {
        bfs::verify(&kite(), 0, &Levels::new(&depths[..], Some(parents[..].into())))
    });
    let answers = [[0, 1, 1, NONE, NONE], [0, 1, 1, 2, NONE], [0, 1, NONE, NONE, NONE]];
    accepts_only_the_first(&answers, |depths| {
        bfs::verify(&kite(), Search::from(0).limit(1), &Levels::new(&depths[..], None))
    });
}

#[test]
fn shortest_paths() {
    let graph = Csr::from_edges(4, Directed, [(0, 1, 5), (1, 2, 0), (2, 1, 0), (0, 2, 9)]).unwrap();
    let answers = [
        ([0, 5, 5, FAR], [NONE, 0, 1, NONE]),
        ([0, 5, 9, FAR], [NONE, 0, 0, NONE]),
        ([0, 4, 4, FAR], [NONE, 2, 1, NONE]),
        ([0, 5, 5, FAR], [NONE, 2, 1, NONE]),
        ([0, 5, 5, FAR], [NONE, 0, 0, NONE]),
        ([0, 5, 5, FAR], [NONE, 0, NONE, NONE]),
        ([0, 5, 5, 0], [NONE, 0, 1, NONE]),
        ([0, 5, FAR, FAR], [NONE, 0, NONE, NONE]),
        ([0, SUNK, SUNK, FAR], [NONE; 4]),
    ];
    accepts_only_the_first(&answers, |(distances, parents)| {
        sssp::verify(&graph, 0, &ShortestPaths::new(&distances[..], Some(parents[..].into())))
    });
    let answers = [[0, FAR, 5, FAR], [0, FAR, 9, FAR], [0, 5, FAR, FAR]];
    accepts_only_the_first(&answers, |distances| {
        sssp::verify(&graph, Search::from(0).target(2), &ShortestPaths::new(&distances[..], None))
    });
}

#[test]
fn negative_cycles() {
    let edges = [(0, 1, 1), (1, 1, -1), (1, 2, 1), (0, 3, 1), (3, 3, 0), (4, 4, -1)];
    let graph = Csr::from_edges(5, Directed, edges).unwrap();
    let answers = [
        ([0, SUNK, SUNK, 1, FAR], &[1][..]),
        ([0, SUNK, SUNK, 1, FAR], &[]),
        ([0, SUNK, SUNK, 1, FAR], &[1, 2]),
        ([0, SUNK, 2, 1, FAR], &[1]),
        ([0, 1, 2, 1, FAR], &[]),
        ([0, SUNK, SUNK, SUNK, FAR], &[1]),
        ([0, SUNK, SUNK, SUNK, FAR], &[3]),
        ([0, SUNK, SUNK, 1, SUNK], &[4]),
    ];
    accepts_only_the_first(&answers, |(distances, cycle)| {
        sssp::verify(&graph, 0, &ShortestPaths::new(&distances[..], None).with_cycle(*cycle))
    });
}

#[test]
fn matrices_and_closures() {
    let graph = Csr::from_edges(2, Directed, [(0, 1, -3)]).unwrap();
    let answers = [
        [0, -3, FAR, 0],
        [0, -4, FAR, 0],
        [0, -2, FAR, 0],
        [0, -3, 3, 0],
        [0, FAR, FAR, 0],
        [0, -3, FAR, 1],
    ];
    accepts_only_the_first(&answers, |rows| {
        apsp::verify(&graph, &DistanceMatrix::new(2, &rows[..]))
    });

    let others = [&[(0, 1)][..], &[], &[(1, 0)], &[(0, 1), (1, 0)]];
    accepts_only_the_first(&others, |edges| {
        closure::verify(
            &graph,
            &closure::warshall(&Csr::from_edges(2, Directed, edges.iter().copied())?)?,
        )
    });
}

#[test]
fn traversals() {
    let (chain, fan) = ([NONE, 0, 1, 2, NONE], [NONE, 0, 0, 2, NONE]);
    let answers = [
        (Shape::DepthFirst, &[0, 1, 2, 3, 4][..], chain),
        (Shape::DepthFirst, &[0, 1, 2, 3, 4], fan),
        (Shape::DepthFirst, &[0, 2, 1, 3, 4], chain),
        (Shape::Forest, &[0, 1, 2, 3, 4], [NONE, 0, 1, NONE, NONE]),
        (Shape::UndirectedForest, &[0, 1, 2, 3, 4], [2, 0, 1, 2, NONE]),
        (Shape::VisitOrder, &[0, 1, 2, 3], chain),
        (Shape::VisitOrder, &[0, 1, 2, 3, 4, 4], chain),
        (Shape::VisitOrder, &[0, 1, 2, 3, 4], [NONE, 0, 1, 0, NONE]),
    ];
    accepts_only_the_first(&answers, |(shape, order, parents)| {
        dfs::verify(&kite(), None, &Traversal::new(*shape, *order, &parents[..]))
    });
}

#[test]
fn partitions() {
    let answers = [[0, 0, 0, 0, 4], [0; 5], [0, 0, 0, 3, 4], [1, 1, 1, 1, 4], [0, 0, 0, 0, 9]];
    accepts_only_the_first(&answers, |labels| {
        components::verify(&kite(), &Components::new(&labels[..]))
    });

    let graph = Csr::from_edges(4, Directed, [(0, 1), (1, 2), (2, 0), (2, 3)]).unwrap();
    let answers = [[0, 0, 0, 3], [0; 4], [0, 1, 2, 3], [0, 0, 2, 3]];
    accepts_only_the_first(&answers, |labels| scc::verify(&graph, &Components::new(&labels[..])));
}

#[test]
fn forests() {
    let graph =
        Csr::from_edges(4, Undirected, [(0, 1, 1), (1, 2, 2), (0, 2, 3), (2, 3, 4)]).unwrap();
    let answers = [
        &[(0, 1, 1), (2, 1, 2), (2, 3, 4)][..],
        &[(0, 1, 1), (0, 2, 3), (2, 3, 4)],
        &[(0, 1, 1), (1, 2, 2)],
        &[(0, 1, 1), (1, 2, 2), (0, 2, 3), (2, 3, 4)],
        &[(0, 1, 1), (1, 2, 2), (2, 3, 3)],
        &[(0, 1, 1), (1, 2, 2), (0, 3, 4)],
    ];
    accepts_only_the_first(&answers, |edges| {
        mst::verify(&graph, &Forest::new(edges.iter().copied().map(Edge::from).collect::<Vec<_>>()))
    });
}

#[test]
fn sets_and_colourings() {
    let answers = [[1, 0, 0, 1, 1], [1, 1, 0, 1, 1], [1, 0, 0, 0, 1], [1, 0, 0, 1, 0]];
    accepts_only_the_first(&answers, |flags| {
        mis::verify(&kite(), &IndependentSet::new(flags.map(|flag| flag == 1).to_vec()))
    });

    let answers = [[0, 1, 2, 0, 0], [0, 1, 1, 0, 0], [0, 1, 2, 0, 1]];
    accepts_only_the_first(&answers, |colors| {
        color::verify(&kite(), &Coloring::new(colors.to_vec()))
    });
}
