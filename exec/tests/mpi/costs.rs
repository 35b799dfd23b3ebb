//! The counts that docs/mpi.md works from.

use edgework_exec::executor::Serial;
use edgework_exec::mpi::{self, DistributedGraph, Ranks, apsp};
use edgework_exec::{Direction, Search};

use crate::Setting;

/// The rounds that a kernel takes, and the bytes that all ranks send.
fn cost<T>(ranks: &Ranks, kernel: impl FnOnce() -> edgework_exec::Result<T>) -> (u64, u64) {
    let before = ranks.traffic();
    kernel().unwrap();
    let after = ranks.traffic();
    (after.rounds - before.rounds, ranks.sum(after.bytes_sent - before.bytes_sent))
}

pub fn counts_match_the_formulas(Setting { ranks, .. }: &Setting) {
    let p = ranks.count() as u64;
    let stripes = (1..=p.isqrt()).rfind(|stripes| p.is_multiple_of(*stripes)).unwrap();
    let edgeless =
        |n| DistributedGraph::<u32>::from_edges(ranks, n, Direction::Directed, [(0, 0, 0); 0]);
    // What a kernel costs on no vertices is the same for any number.
    let (n, graphs) = (48, [edgeless(0).unwrap(), edgeless(48).unwrap()]);
    let beyond_the_fixed = |kernel: &dyn Fn(&DistributedGraph<'_, u32>) -> (u64, u64)| {
        let [fixed, all] = graphs.each_ref().map(kernel);
        (all.0 - fixed.0, all.1 - fixed.1)
    };
    let floyd =
        |form: apsp::Algorithm| beyond_the_fixed(&|graph| cost(ranks, || form.run(graph, &Serial)));
    let on_a_grid = 8 * n * n * (p / stripes + stripes - 2);
    assert_eq!(floyd(apsp::Algorithm::FloydRows), (n, 8 * n * n * (p - 1)));
    assert_eq!(floyd(apsp::Algorithm::FloydGrid), (2 * n, on_a_grid));
    assert_eq!(floyd(apsp::Algorithm::FloydPipelined), (n, on_a_grid));
    assert_eq!(floyd(apsp::Algorithm::DijkstraLazy), (0, 0));

    let prim =
        beyond_the_fixed(&|graph| cost(ranks, || mpi::mst::textbook::prim_scan(graph, &Serial)));
    assert_eq!(prim, (n, 2 * 18 * n * (p - 1)));
    let scan = beyond_the_fixed(&|graph| {
        let all = Vec::from_iter(0..graph.vertex_count());
        let search = Search::from(&all[..]).distances_only();
        cost(ranks, || mpi::sssp::textbook::dijkstra_scan(graph, search, &Serial))
    });
    assert_eq!(scan, (n, 2 * 13 * n * (p - 1)));
}
