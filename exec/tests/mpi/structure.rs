use edgework_exec::executor::{Pool, Serial};
use edgework_exec::internal::rank;
use edgework_exec::mpi::{self, DistributedGraph};
use edgework_exec::{
    Catalog, Direction, Edge, Executor, Weight, apsp, bfs, color, components, mis, mst, sssp,
};
use rand::RngExt;

use crate::Setting;
use crate::case::{Case, cases, labels, listed, pushed};

fn forest<W: Weight>(
    algorithm: mpi::mst::Algorithm,
    graph: &DistributedGraph<'_, W>,
    executor: &dyn Executor,
) -> Vec<Edge<W>> {
    let (portion, mut edges) = (algorithm.run(graph, executor).unwrap().0, Vec::new());
    portion.stream(graph.ranks(), |edge| pushed(&mut edges, edge)).unwrap();
    edges
}

fn sorted<W: Weight>(edges: &[Edge<W>]) -> Vec<Edge<W>> {
    let mut edges = edges.to_vec();
    edges.sort_by_key(rank);
    edges
}

pub fn forests_match_kruskal(Setting { ranks, alone }: &Setting) {
    let chain = Case::new(200, Direction::Undirected, (0..199).map(|v| (v, v + 1, v as i32)));
    for case in cases(|random, _, _| random.random_range(-2..3)).chain([chain]) {
        let (graph, truth) = (case.spread(ranks), mst::kruskal(&case.whole).unwrap());
        for &algorithm in mpi::mst::Algorithm::ALL {
            let edges = forest(algorithm, &graph, &Serial);
            if ranks.rank() == 0 {
                assert_eq!(sorted(&edges), sorted(truth.edges()));
                if algorithm == mpi::mst::Algorithm::Auto {
                    assert_eq!(edges, forest(algorithm, &case.spread(alone), &Serial));
                }
            }
        }
    }
}

fn check_labels<W: Weight>(
    case: &Case<W>,
    graph: &DistributedGraph<'_, W>,
    executor: &dyn Executor,
) {
    let (ranks, whole) = (graph.ranks(), &case.whole);
    let expect = |portion, truth: &[u32]| {
        assert_eq!(listed(ranks, &portion), if ranks.rank() == 0 { truth } else { &[] });
    };
    for algorithm in mpi::components::Algorithm::ALL {
        expect(algorithm.run(graph, executor).unwrap().0, components::dfs(whole).unwrap().labels());
    }
    let seed = case.count.into();
    let members: Vec<_> = mis::luby(whole, seed, &Serial).unwrap().vertices().collect();
    expect(mpi::mis::luby(graph, seed, executor).unwrap(), &members);
    let coloring = color::jones_plassmann(whole, seed, &Serial).unwrap();
    expect(mpi::color::jones_plassmann(graph, seed, executor).unwrap(), coloring.colors());
}

pub fn labels_match_shared_memory(Setting { ranks, .. }: &Setting) {
    for case in cases(|_, _, _| ()).chain([Case::new(0, Direction::Directed, [])]) {
        let graph = case.spread(ranks);
        assert_eq!(graph.edge_count(), case.whole.edge_count() as u64);
        let gathered = graph.gather().unwrap().map(|whole| whole.edges().eq(case.whole.edges()));
        assert_eq!(gathered, (ranks.rank() == 0).then_some(true));
        check_labels(&case, &graph, &Serial);
    }
}

/// On graphs large enough for a rank to share its loops out, with another width on each rank.
pub fn threads_inside_ranks_change_nothing(_: &Setting) {
    let ranks = &mpi::Ranks::new(&::mpi::topology::SimpleCommunicator::world());
    let pool = &Pool::new(2 + ranks.rank() % 2).unwrap();
    let case = Case::random(1, [12_000, 70_000], |random, _, _| random.random_range(0..20u32));
    let (graph, whole) = (case.spread(ranks), &case.whole);
    check_labels(&case, &graph, pool);
    let levels = labels(ranks, &mpi::bfs::auto(&graph, 0, pool).unwrap());
    let paths = mpi::sssp::auto(&graph, 0, pool).unwrap();
    assert_eq!(paths, mpi::sssp::auto(&graph, 0, &Serial).unwrap());
    assert_eq!(
        paths.distances(),
        mpi::sssp::bellman_ford_frontier(&graph, 0, pool).unwrap().distances()
    );
    let (paths, edges) = (labels(ranks, &paths), forest(mpi::mst::Algorithm::Auto, &graph, pool));
    if ranks.rank() == 0 {
        assert_eq!(levels.0, bfs::queue(whole, 0).unwrap().distances());
        assert_eq!(paths.0, sssp::dijkstra(whole, 0).unwrap().distances());
        assert_eq!(sorted(&edges), sorted(mst::kruskal(whole).unwrap().edges()));
    }

    let case = Case::random(2, [280, 500], |random, _, _| random.random_range(0..20u32));
    let (graph, truth) = (case.spread(ranks), apsp::johnson(&case.whole, &Serial).unwrap());
    for algorithm in [mpi::apsp::Algorithm::FloydPipelined, mpi::apsp::Algorithm::Johnson] {
        algorithm.stream(&graph, None, pool, |source, row| row == truth.row(source)).unwrap();
    }
}
