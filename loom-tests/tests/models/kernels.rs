//! Whole kernels whose tasks talk to each other within a phase, on graphs of a few vertices.

use std::cell::Cell;

use edgework_exec::mst::textbook::LockedHeap;
use edgework_exec::{Csr, Direction, Executor, Search, Workspace};
use edgework_exec::{apsp, bfs, color, components, dfs, hierarchy, mis, mst, sssp};
use edgework_loom_tests::{LoomThreads, explore, together};

/// loom's own first thread has too little stack for an unoptimised build of a hierarchy.
const STACK_WORDS: usize = 1 << 15;

/// Runs one phase on two loom threads, and all others as a loop. loom has too few threads for
/// more, and phases are independent: each starts from what the last one's return published.
struct OnePhase {
    chosen: usize,
    phases: Cell<usize>,
}

impl Executor for OnePhase {
    fn width(&self) -> usize {
        2
    }

    fn run(&self, tasks: usize, task: &(dyn Fn(usize) + Sync)) {
        match self.phases.replace(self.phases.get() + 1) == self.chosen {
            true => LoomThreads(2).run(tasks, task),
            false => (0..tasks).for_each(task),
        }
    }
}

/// Explores each phase of a kernel in turn.
fn explore_phases(
    preemptions: usize,
    kernel: impl Fn(&dyn Executor) + Copy + Send + Sync + 'static,
) {
    let seen = std::sync::Arc::new(std::sync::atomic::AtomicUsize::new(0));
    for chosen in 0.. {
        let phases = seen.clone();
        explore(preemptions, move || {
            let run = move || {
                let executor = OnePhase { chosen, phases: Cell::new(0) };
                kernel(&executor);
                executor.phases.get()
            };
            let caller = loom::thread::Builder::new().stack_size(STACK_WORDS).spawn(run).unwrap();
            phases.store(caller.join().unwrap(), std::sync::atomic::Ordering::Relaxed);
        });
        let phases = seen.load(std::sync::atomic::Ordering::Relaxed);
        assert!(phases > 0, "the kernel ran no phase");
        if chosen + 1 >= phases {
            break;
        }
    }
}

/// Two routes to vertex 3, of which the one through the other block is shorter.
fn diamond(direction: Direction) -> Csr<'static, u32> {
    Csr::from_edges(4, direction, [(0, 1, 5), (0, 2, 1), (2, 1, 1), (1, 3, 1), (2, 3, 5)]).unwrap()
}

macro_rules! shortest_paths {
    ($($name:ident: $kernel:path, $preemptions:literal;)*) => {$(
        #[test]
        fn $name() {
            explore_phases($preemptions, |executor| {
                let search = Search::from(0).distances_only();
                let paths = $kernel(&diamond(Direction::Directed), search, executor).unwrap();
                assert_eq!(paths.distances(), [0, 2, 1, 3]);
            });
        }
    )*};
}
shortest_paths! {
    queues_end_only_when_all_mail_is_read: sssp::textbook::queues, 3;
    speculative_ends_with_final_labels: sssp::textbook::speculative, 3;
    crauser_queues_each_vertex: sssp::textbook::crauser, 3;
    delta_loses_no_entry: sssp::delta, 1;
    frontier_rounds_lose_no_change: sssp::bellman_ford_frontier, 1;
    vertex_locks_do_not_deadlock: sssp::textbook::bellman_ford_locks, 3;
    atomic_rounds_lose_no_change: sssp::textbook::bellman_ford_atomic, 2;
    buffered_rounds_lose_no_change: sssp::textbook::bellman_ford_buffered, 2;
}

#[test]
fn pipelined_blocks_see_each_segment() {
    explore_phases(2, |executor| {
        let ring =
            Csr::from_edges(3, Direction::Directed, [(0, 2, 1u32), (2, 1, 2), (1, 0, 4)]).unwrap();
        let matrix = apsp::textbook::floyd_pipelined(&ring, executor).unwrap();
        assert_eq!(matrix.distances(), [0, 3, 1, 4, 0, 5, 6, 2, 0]);
    });
}

macro_rules! traversals {
    ($($name:ident: $kernel:expr;)*) => {$(
        #[test]
        fn $name() {
            explore_phases(2, |executor| {
                // A fork, so that there is work to share, and a second tree.
                let graph = Csr::from_edges(5, Direction::Undirected, [(0, 1), (0, 2), (1, 3)]).unwrap();
                dfs::verify(&graph, None, &$kernel(&graph, None, executor).unwrap()).unwrap();
            });
        }
    )*};
}
traversals! {
    the_shared_stack_ends_when_all_are_counted: dfs::textbook::shared_stack;
    the_shared_stack_finishes_each_tree: dfs::textbook::shared_stack_trees;
    split_stacks_finish_each_tree: dfs::stealing;
    clustered_pieces_join_once: |graph, _: Option<()>, executor| dfs::clustered(graph, executor);
}

#[test]
fn racing_top_down_steps_agree() {
    explore_phases(1, |executor| {
        let graph = Csr::view(&[0u32, 2, 3, 4, 5, 5][..], &[1, 2, 3, 3, 4]).unwrap();
        let levels = bfs::direction(&graph, Search::from(0).distances_only(), executor).unwrap();
        assert_eq!(levels.distances(), [0, 1, 1, 2, 3]);
    });
}

#[test]
fn the_lowest_of_racing_top_down_parents_wins() {
    explore_phases(2, |executor| {
        let graph = Csr::view(&[0u32, 1, 2, 2][..], &[2, 2]).unwrap();
        let levels = bfs::direction(&graph, &[0, 1], executor).unwrap();
        assert_eq!((levels.distance(2), levels.parent(2)), (Some(1), Some(0)));
    });
}

#[test]
fn of_equal_offers_the_lowest_parent_wins() {
    explore_phases(2, |executor| {
        let graph = Csr::weighted_view(&[0u32, 1, 2, 2][..], &[2, 2], &[3u32, 3]).unwrap();
        let paths = sssp::delta(&graph, &[0, 1], executor).unwrap();
        assert_eq!((paths.distance(2), paths.parent(2)), (Some(3), Some(0)));
    });
}

#[test]
fn a_float_label_and_its_parent_change_together() {
    for (weights, parent) in [([3.0f64, 3.0], 0), ([3.0, 4.0], 0), ([4.0, 3.0], 1)] {
        explore_phases(2, move |executor| {
            let graph = Csr::weighted_view(&[0u32, 1, 2, 2][..], &[2, 2], &weights).unwrap();
            let paths = sssp::delta(&graph, &[0, 1], executor).unwrap();
            assert_eq!((paths.distance(2), paths.parent(2)), (Some(3.0), Some(parent)));
        });
    }
}

#[test]
fn racing_adoptions_take_the_lowest_parent() {
    explore_phases(2, |executor| {
        let graph = Csr::weighted_view(&[0u32, 1, 2, 2][..], &[2, 2], &[0.0f64, 0.0]).unwrap();
        assert_eq!(sssp::delta(&graph, &[0, 1], executor).unwrap().parent(2), Some(0));
    });
}

#[test]
fn vertices_of_one_round_do_not_witness_for_each_other() {
    explore_phases(1, |executor| {
        // Each of 0 and 1 lies on a shortest path between 2 and 3, and both go first.
        let ring = [(2, 0), (0, 3), (3, 1), (1, 2)];
        let sides = [(2, 4), (2, 5), (4, 5), (3, 6), (3, 7), (6, 7)];
        let far = [(4, 6), (4, 7), (5, 6), (5, 7)].map(|(from, to)| (from, to, 9u32));
        let edges = ring.into_iter().chain(sides).map(|(from, to)| (from, to, 1)).chain(far);
        let graph = Csr::from_edges(8, Direction::Undirected, edges).unwrap();
        let index = hierarchy::build(&graph, executor).unwrap();
        assert_eq!(index.distance_in(&[2], &[3], &mut Workspace::new()), Ok(Some(2)));
    });
}

#[test]
fn racing_claims_and_parents_agree() {
    explore_phases(2, |executor| {
        // Without a transpose, vertices 1 and 2 race to be the parent of 3.
        let graph = Csr::view(&[0u32, 2, 3, 4, 4][..], &[1, 2, 3, 3]).unwrap();
        let levels = bfs::levels(&graph, 0, executor).unwrap();
        assert_eq!((levels.distance(3), levels.parent(3)), (Some(2), Some(1)));
    });
}

#[test]
fn parents_behind_edges_of_weight_zero_form_no_loop() {
    explore_phases(1, |executor| {
        let edges = [(0, 1, 1u32), (0, 2, 1), (1, 3, 0), (2, 3, 0), (3, 1, 0)];
        let graph = Csr::from_edges(4, Direction::Directed, edges).unwrap();
        let paths = sssp::delta(&graph, 0, executor).unwrap();
        assert_eq!(paths.path_to(3), Some(vec![0, 1, 3]));
    });
}

#[test]
fn pointer_jumping_tells_a_tree_of_parents_from_a_loop() {
    // In the first graph, the first tight edges close a cycle. In the second they form a tree, which
    // a search from the source would not give.
    for last_edge in [(2, 1, 0), (3, 2, -1)] {
        explore_phases(1, move |executor| {
            let edges = [(3, 1, -1i32), (1, 2, 0), last_edge];
            let graph = Csr::from_edges(4, Direction::Directed, edges).unwrap();
            let paths = sssp::bellman_ford_frontier(&graph, 3, executor).unwrap();
            assert_eq!(paths.path_to(2), Some(vec![3, 1, 2]));
        });
    }
}

#[test]
fn the_last_of_two_neighbours_releases_a_vertex() {
    // Under some of these seeds the middle of the path waits for both ends.
    for seed in 0..4 {
        explore_phases(2, move |executor| {
            let path = Csr::from_edges(3, Direction::Undirected, [(0, 1), (1, 2)]).unwrap();
            color::verify(&path, &color::jones_plassmann(&path, seed, executor).unwrap()).unwrap();
        });
    }
}

#[test]
fn edges_through_the_union_find_join() {
    explore_phases(1, |executor| {
        let graph = Csr::from_edges(4, Direction::Directed, [(0, 3), (2, 3)]).unwrap();
        assert_eq!(components::union_find(&graph, executor).unwrap().labels(), [0, 1, 0, 0]);
    });
}

#[test]
fn sampled_components_join() {
    explore_phases(1, |executor| {
        let graph = Csr::from_edges(5, Direction::Undirected, [(0, 4), (1, 3), (3, 4)]).unwrap();
        assert_eq!(components::sampled(&graph, executor).unwrap().labels(), [0, 0, 2, 0, 0]);
    });
}

#[test]
fn boruvka_picks_the_lightest_edge_and_breaks_ties_one_way() {
    explore_phases(1, |executor| {
        let triangle =
            Csr::from_edges(3, Direction::Undirected, [(0, 1, 2u32), (0, 2, 2), (1, 2, 1)]);
        let mut edges = mst::boruvka(&triangle.unwrap(), executor).unwrap().edges().to_vec();
        edges.sort_by_key(|edge| edge.source);
        assert_eq!(edges, [(0, 1, 2).into(), (1, 2, 1).into()]);
    });
}

#[test]
fn of_equal_parallel_edges_one_is_taken() {
    explore_phases(1, |executor| {
        let edges = [(0, 1, 1u32), (2, 3, 1), (1, 2, 5), (1, 2, 5)];
        let graph = Csr::from_edges(4, Direction::Directed, edges).unwrap();
        let forest = mst::boruvka(&graph, executor).unwrap();
        assert_eq!((forest.edges().len(), forest.weight()), (3, Ok(7)));
    });
}

#[test]
fn filtering_keeps_one_of_two_trees_that_chose_each_other() {
    explore_phases(2, |executor| {
        let path = Csr::from_edges(3, Direction::Undirected, [(0, 1, 2u32), (1, 2, 1)]).unwrap();
        let forest = mst::filter(&path, executor).unwrap();
        assert_eq!(forest.edges(), [(0, 1, 2).into(), (1, 2, 1).into()]);
    });
}

#[test]
fn replayed_colours_are_those_of_the_order() {
    explore_phases(1, |executor| {
        // The last two vertices of the order get colours that have no code of their own.
        let clique = (0..5).flat_map(|a| (0..a).map(move |b| (a, b)));
        let graph = Csr::from_edges(5, Direction::Undirected, clique).unwrap();
        assert_eq!(color::batched(&graph, executor).unwrap().colors(), [0, 3, 2, 1, 4]);
    });
}

#[test]
fn neighbours_in_one_batch_do_not_both_join() {
    explore_phases(2, |executor| {
        // An edge within each of two segments, and one between them.
        let graph =
            Csr::from_edges(34, Direction::Undirected, [(0, 1), (0, 32), (32, 33)]).unwrap();
        let set = mis::batched(&graph, executor).unwrap();
        assert_eq!([0, 1, 32, 33].map(|vertex| set.contains(vertex)), [true, false, false, true]);
    });
}

#[test]
fn neighbours_in_one_batch_get_different_colours() {
    explore_phases(1, |executor| {
        let graph = Csr::from_edges(33, Direction::Undirected, [(0, 32)]).unwrap();
        let colors = color::batched(&graph, executor).unwrap();
        assert_eq!((colors.color(0), colors.color(32)), (0, 1));
    });
}

#[test]
fn concurrent_inserts_leave_a_heap() {
    for (before, racing) in
        [(&[][..], [2, 1]), (&[5, 6], [2, 1]), (&[5, 6, 7], [1, 2]), (&[5, 6, 7, 8, 9, 10], [1, 2])]
    {
        explore(3, move || {
            let mut heap = LockedHeap::default();
            heap.reserve(before.len() + racing.len());
            before.iter().for_each(|&item| heap.insert(item));
            together(2, |thread| heap.insert(racing[thread]));
            let popped: Vec<u32> = std::iter::from_fn(|| heap.pop()).collect();
            assert_eq!(popped, [&[1, 2], before].concat());
        });
    }
}

#[test]
fn an_insert_waits_beneath_one_that_is_still_rising() {
    explore(3, || {
        let mut heap = LockedHeap::default();
        heap.reserve(6);
        heap.insert(9);
        together(2, |thread| {
            [&[1][..], &[8, 3]][thread].iter().for_each(|&item| heap.insert(item))
        });
        // Otherwise the first removal would lift a misplaced last item to safety.
        [10, 11].into_iter().for_each(|item| heap.insert(item));
        assert_eq!(std::iter::from_fn(|| heap.pop()).collect::<Vec<u32>>(), [1, 3, 8, 9, 10, 11]);
    });
}
