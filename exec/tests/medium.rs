//! `auto` on graphs just large enough for the cut-offs that ship, which the properties shrink.

use std::fmt::Debug;

use edgework_exec::Direction::{self, Directed, Undirected};
use edgework_exec::executor::{Pool, Serial, WithTasks};
use edgework_exec::internal::mix;
use edgework_exec::{Csr, Executor, Weight, bfs, color, components, mis, mst, scc, sssp};

type Pairs = Vec<(u32, u32)>;

fn below(bound: u32, draw: u32) -> u32 {
    (mix(draw.into()) % u64::from(bound)) as u32
}

fn even(count: u32, edges: u32) -> Pairs {
    (0..edges).map(|edge| (below(count, 2 * edge), below(count, 2 * edge + 1))).collect()
}

/// Hubs, leaves and isolated vertices, with ids in no order.
fn skewed(count: u32, edges: u32) -> Pairs {
    let end = |draw| below(count, below(1 + below(1 + below(count, draw), !draw), draw ^ 1 << 30));
    (0..edges).map(|edge| (end(2 * edge), end(2 * edge + 1))).collect()
}

fn mesh(count: u32, steps: &[u32]) -> Pairs {
    steps.iter().flat_map(|&step| (step..count).map(move |end| (end - step, end))).collect()
}

/// Needs more colours than a byte has.
fn clique_with_a_fringe(clique: u32, count: u32) -> Pairs {
    let within = (0..clique).flat_map(|a| (0..a).map(move |b| (a * 7, b * 7)));
    within.chain(even(count, count)).collect()
}

fn shapes() -> impl Iterator<Item = (&'static str, u32, Direction, Pairs)> {
    [
        ("even", 6000, Undirected, even(6000, 70_000)),
        ("sparse", 40_000, Undirected, even(40_000, 50_000)),
        ("skewed", 20_000, Undirected, skewed(20_000, 100_000)),
        ("skewed, directed", 10_000, Directed, skewed(10_000, 100_000)),
        // Its long step leads into the same batch of another stripe.
        ("mesh", 30_000, Undirected, mesh(30_000, &[1, 150, 15 * 256])),
        ("clique", 9000, Undirected, clique_with_a_fringe(300, 9000)),
    ]
    .into_iter()
}

fn weighed<W: Weight>(
    (_, count, direction, pairs): &(&str, u32, Direction, Pairs),
    weight: impl Fn(u32, (u32, u32)) -> W,
) -> Csr<'static, W> {
    let edges = (0..).zip(pairs).map(|(index, &ends)| (ends.0, ends.1, weight(index, ends)));
    Csr::from_edges(*count, *direction, edges).unwrap()
}

/// The answer, which must be the same on one task, on threads, and on many tasks in turn.
fn everywhere<T: PartialEq + Debug>(
    name: &str,
    solve: impl Fn(&dyn Executor) -> edgework_exec::Result<T>,
) -> T {
    let answer = solve(&Serial).unwrap();
    assert!(solve(&Pool::new(3).unwrap()).unwrap() == answer, "{name} differs on threads");
    assert!(solve(&WithTasks::new(Serial, 9)).unwrap() == answer, "{name} differs on many tasks");
    answer
}

#[test]
fn unweighted_answers_verify() {
    for shape in shapes() {
        let name = shape.0;
        let (graph, source) = (weighed(&shape, |_, _| ()), shape.3[0].0);
        let levels = everywhere(name, |executor| bfs::auto(&graph, source, executor));
        assert_eq!(levels.depths(), bfs::queue(&graph, source).unwrap().depths(), "{name}");
        let parts = everywhere(name, |executor| components::auto(&graph, executor));
        assert_eq!(parts, components::dfs(&graph).unwrap(), "{name}");
        let parts = everywhere(name, |executor| scc::auto(&graph, executor));
        assert_eq!(parts, scc::tarjan(&graph).unwrap(), "{name}");
        let set = everywhere(name, |executor| mis::batched(&graph, executor));
        assert_eq!(mis::verify(&graph, &set), Ok(()), "{name}");
    }
}

#[test]
fn colourings_verify_and_use_few_colours() {
    for shape in shapes() {
        let name = shape.0;
        let graph = weighed(&shape, |_, _| ());
        let colors = everywhere(name, |executor| color::auto(&graph, executor));
        assert_eq!(color::verify(&graph, &colors), Ok(()), "{name}");
        let greedy = color::greedy(&graph).unwrap().count();
        assert!(colors.count() <= greedy + 2, "{name}: {} against {greedy}", colors.count());
    }
}

fn forests_and_paths_verify<W: Weight>(weight: impl Fn(u32) -> W) {
    for shape in shapes() {
        let name = shape.0;
        let (graph, source) = (weighed(&shape, |index, _| weight(index)), shape.3[0].0);
        let forest = everywhere(name, |executor| mst::auto(&graph, executor));
        assert_eq!(mst::verify(&graph, &forest), Ok(()), "{name}");
        let paths = everywhere(name, |executor| sssp::auto(&graph, source, executor));
        assert_eq!(sssp::verify(&graph, source, &paths), Ok(()), "{name}");
    }
}

#[test]
fn small_integers_with_zeros_verify() {
    forests_and_paths_verify(|index| below(40, !index));
}

#[test]
fn floats_verify() {
    forests_and_paths_verify(|index| f64::from(below(1 << 20, !index)) / 64.0);
}

#[test]
fn negative_weights_verify_with_and_without_a_cycle() {
    let shape = ("negative", 6000, Directed, even(6000, 70_000));
    // The second scale outgrows 32-bit labels along a path, and the third at once.
    for (scale, dip) in [(1, 0), (200_000, 0), (1 << 40, 0), (1, 9)] {
        let height = |vertex| i64::from(below(1000, vertex));
        let graph = weighed(&shape, |index, (source, target)| {
            (i64::from(below(300, !index)) - dip + height(source) - height(target)) * scale
        });
        let paths = everywhere("negative", |executor| sssp::auto(&graph, 0, executor));
        assert_eq!(paths.negative_cycle().is_some(), dip > 0);
        assert_eq!(paths.distances(), sssp::disassembly(&graph, 0).unwrap().distances());
        assert_eq!(sssp::verify(&graph, 0, &paths), Ok(()));
    }
}

#[test]
fn negative_floats_are_searched_in_parallel_with_one_answer() {
    let shape = ("negative", 9000, Directed, even(9000, 140_000));
    let height = |vertex| f64::from(below(1000, vertex)) / 10.0;
    let graph = weighed(&shape, |index, (source, target)| {
        f64::from(1 + below(300, !index)) / 10.0 + height(source) - height(target)
    });
    let run = |executor: &dyn Executor| sssp::Algorithm::Auto.run(&graph, 0.into(), Some(executor));
    let (paths, ran) = everywhere("negative floats", run);
    assert_eq!(
        (ran, sssp::verify(&graph, 0, &paths)),
        (sssp::Algorithm::BellmanFordFrontier, Ok(()))
    );
}

#[test]
fn equal_weights_verify() {
    forests_and_paths_verify(|_| 7_i32);
}
