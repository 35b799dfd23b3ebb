//! `auto` on graphs just large enough for the cut-offs that ship, which the properties shrink.

mod shapes;

use std::fmt::Debug;

use edgework_exec::Direction::Directed;
use edgework_exec::executor::{Pool, Serial, WithTasks};
use edgework_exec::{Csr, Executor, Graph, Weight, bfs, color, components, mis, mst, scc, sssp};

use self::shapes::{below, even, shapes, tilted, weighed};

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
        assert_eq!(levels.distances(), bfs::queue(&graph, source).unwrap().distances(), "{name}");
        assert_eq!(bfs::verify(&graph, source, &levels), Ok(()), "{name}");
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
        let colors = everywhere(name, |executor| color::batched(&graph, executor));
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

        let mut offsets = vec![0];
        for vertex in 0..graph.vertex_count() {
            offsets.push(offsets[vertex as usize] + graph.outgoing(vertex).count());
        }
        let view = Csr::weighted_view(&offsets, graph.targets(), graph.weights()).unwrap();
        let without_transpose = everywhere(name, |executor| sssp::auto(&view, source, executor));
        assert!(without_transpose == paths, "{name} differs without its transpose");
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
        let graph = weighed(&shape, |index, ends| i64::from(tilted(index, ends) - dip) * scale);
        let paths = everywhere("negative", |executor| sssp::auto(&graph, 0, executor));
        assert_eq!(paths.negative_cycle().is_some(), dip > 0);
        assert_eq!(paths.distances(), sssp::disassembly(&graph, 0).unwrap().distances());
        assert_eq!(sssp::verify(&graph, 0, &paths), Ok(()));
    }
}

#[test]
fn negative_floats_are_searched_in_parallel_with_one_answer() {
    let shape = ("negative", 9000, Directed, even(9000, 140_000));
    let graph = weighed(&shape, |index, ends| f64::from(1 + tilted(index, ends)) / 10.0);
    let run = |executor: &dyn Executor| sssp::Algorithm::Auto.run(&graph, 0, Some(executor));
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
