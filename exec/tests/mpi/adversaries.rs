//! Graphs built to make delta-stepping repeat its work. Counts bound it, so nothing is timed.

use std::sync::atomic::{AtomicU32, Ordering};

use edgework_exec::Direction::Directed;
use edgework_exec::executor::Serial;
use edgework_exec::mpi::{self, Ranks};
use edgework_exec::{Progress, Search, Vertex, Weight, sssp};

use crate::Setting;
use crate::case::Case;

/// The distances are Dijkstra's, and take no more than `most` steps. A step ends once its repeats
/// are many, so few steps are little work.
fn check<W: Weight>(case: &Case<W>, source: Vertex, most: u32) {
    // These graphs are too large for the tiny batches of the other tests.
    let ranks = Ranks::new(&::mpi::topology::SimpleCommunicator::world());
    // Relaxed: there is one thread.
    let steps = AtomicU32::new(0);
    let monitor = |_: Progress| steps.fetch_add(1, Ordering::Relaxed) < most;
    let mut graph = case.spread(&ranks);
    graph.set_monitor(Some(&monitor));
    let paths = mpi::sssp::delta(&graph, Search::from(source).distances_only(), &Serial).unwrap();
    let truth = sssp::dijkstra(&case.whole, source).unwrap();
    assert!(paths.block().all(|vertex| paths.distance(vertex) == truth.distance(vertex)));
}

pub fn a_hub_that_keeps_improving_is_not_rescanned_each_time(_: &Setting) {
    let (chain, leaves) = (3000, 60_000);
    let to_leaves = (1..=leaves).map(|leaf| (0, chain + leaf, 1_000_000_000u32));
    let along = (1..chain).flat_map(|v| [(v, v + 1, 1), (v, 0, 2 * (chain - v))]);
    check(&Case::new(chain + leaves + 1, Directed, to_leaves.chain(along)), 1, 300);
}

pub fn small_floats_among_huge_ones_are_kept_apart(_: &Setting) {
    let (chain, penalties) = (4000, 400_000);
    // Step i of the chain is vertex `chain - i`, so the source's row lists the far end first.
    let along = (1..chain)
        .flat_map(|i| [(chain, chain - i, 2.0 * f64::from(i)), (chain - i, chain - i - 1, 1.0)]);
    let closed = (0..penalties).map(|i| (chain + 1 + i % 1000, chain + 1, 1e18));
    check(&Case::new(chain + 1001, Directed, along.chain(closed)), chain, chain / 10);
}
