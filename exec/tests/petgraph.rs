//! The petgraph adapter, against petgraph's own algorithms on graphs with holes, loops and
//! parallel edges.

use edgework_exec::executor::{Serial, WithTasks};
use edgework_exec::{Catalog, Csr, Edge, Error, Graph, NO_VERTEX, Petgraph};
use edgework_exec::{components, dfs, mis, mst, scc, sssp};
use petgraph::data::Element;
use petgraph::stable_graph::{NodeIndex, StableGraph};
use petgraph::{Directed, EdgeType, Undirected, algo};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

type Host<Ty> = StableGraph<(), u32, Ty>;

fn hosts<Ty: EdgeType + Sync>() -> impl Iterator<Item = Host<Ty>> {
    (0..60).map(|seed| {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        let mut host = Host::default();
        let nodes: Vec<_> = (0..random.random_range(1..16)).map(|_| host.add_node(())).collect();
        for _ in 0..random.random_range(0..40) {
            let [source, target] = [(); 2].map(|()| nodes[random.random_range(0..nodes.len())]);
            host.add_edge(source, target, random.random_range(0..6));
        }
        host.retain_nodes(|_, _| random.random_bool(0.75));
        host.retain_edges(|_, _| random.random_bool(0.9));
        host
    })
}

fn paths_agree<Ty: EdgeType + Sync>(host: Host<Ty>) {
    let view = Petgraph::new(&host, |edge| *edge.weight());
    for start in host.node_indices() {
        let expected = algo::dijkstra(&host, start, None, |edge| u64::from(*edge.weight()));
        let paths = sssp::auto(&view, view.vertex(start).unwrap(), &Serial).unwrap();
        assert_eq!(view.by_node(paths.distances()).count(), host.node_count());
        for (node, distance) in view.by_node(paths.distances()) {
            assert_eq!(distance, expected.get(&node).copied().unwrap_or(u64::MAX));
            let end = view.vertex(node).unwrap();
            let Some(legs) = paths.edges_to(&view, end) else { continue };
            let stops: Vec<_> = view.nodes(paths.path_to(end).unwrap()).collect();
            assert_eq!(view.edges(&legs).map(|id| u64::from(host[id])).sum::<u64>(), distance);
            for (id, pair) in view.edges(&legs).zip(stops.windows(2)) {
                let (from, to) = host.edge_endpoints(id).unwrap();
                assert!(pair == [from, to] || (!Ty::is_directed() && pair == [to, from]));
            }
        }
    }
}

#[test]
fn paths_come_in_the_hosts_indices() {
    hosts::<Directed>().for_each(paths_agree);
    hosts::<Undirected>().for_each(paths_agree);
}

fn forests_agree<Ty: EdgeType + Sync>(host: Host<Ty>) {
    let view = Petgraph::new(&host, |edge| *edge.weight());
    assert_eq!(Csr::from_graph(&view).unwrap().edge_count(), host.edge_count());
    let weight = |element| match element {
        Element::Edge { weight, .. } => Some(weight),
        Element::Node { .. } => None,
    };
    let expected: Vec<u32> = algo::min_spanning_tree(&host).filter_map(weight).collect();
    for algorithm in mst::Algorithm::ALL {
        let (forest, _) = algorithm.run(&view, Some(&WithTasks::new(Serial, 3))).unwrap();
        let mut weights: Vec<_> = view.edges(forest.edges()).map(|id| host[id]).collect();
        weights.sort();
        assert_eq!(weights, expected, "{algorithm:?}");
    }
    let groups = view.groups(&components::auto(&view, &Serial).unwrap());
    assert_eq!(groups.len(), host.node_count() - expected.len());
}

#[test]
fn forests_come_in_the_hosts_indices() {
    hosts::<Directed>().for_each(forests_agree);
    hosts::<Undirected>().for_each(forests_agree);
}

#[test]
fn holes_are_in_no_answer() {
    for host in hosts::<Directed>() {
        let view = Petgraph::new(&host, |_| ());
        let mut expected = algo::kosaraju_scc(&host);
        expected.iter_mut().for_each(|group| group.sort());
        expected.sort();
        assert_eq!(view.groups(&scc::forward_backward(&view, &Serial).unwrap()), expected);

        let mut visited: Vec<_> = view.nodes(dfs::ordered(&view, None).unwrap().order()).collect();
        visited.sort();
        assert!(host.node_indices().eq(visited));
        let set = mis::greedy(&view).unwrap();
        assert!(view.nodes(set.vertices()).all(|node| host.contains_node(node)));
    }
}

#[test]
fn what_the_host_lacks_has_no_translation() {
    let mut host = Host::<Directed>::from_edges([(0, 1, 5), (0, 2, 6)]);
    host.remove_node(NodeIndex::new(1));
    let view = Petgraph::new(&host, |edge| *edge.weight());
    let missing = |vertex| Err(Error::VertexOutOfRange { vertex, vertex_count: 3 });
    let vertices = [1, 2, 3].map(|index| view.vertex(NodeIndex::new(index)));
    assert_eq!(vertices, [missing(1), Ok(2), missing(3)]);
    assert_eq!([1, NO_VERTEX].map(|vertex| view.node(vertex)), [None, None]);
    let edges = [(0, 2, 6), (0, 2, 5), (2, 0, 6), (0, 1, 5)].map(Edge::from);
    assert_eq!(edges.map(|edge| view.edge(edge)), [Some(1.into()), None, None, None]);
}

#[test]
fn a_narrow_index_does_not_wrap() {
    let host = petgraph::Graph::<(), (), Undirected, u8>::from_edges([(0, 0), (0, 1)]);
    let view = Petgraph::new(&host, |_| ());
    assert_eq!((view.outgoing(0).count(), view.node(256)), (2, None));
}
