//! Building graphs, and refusing bad ones by name.

use edgework_core::Direction::{Directed, Undirected};
use edgework_core::{Csr, Direction, Edge, EdgeList, Error, Graph, Matrix, Vertex, bfs, mst, sssp};

#[test]
fn loops_and_parallel_edges_are_kept_and_sorted() {
    let graph = Csr::from_edges(2, Undirected, [(1, 0, 7), (0, 0, 3), (0, 1, 2)]).unwrap();
    assert_eq!(graph.edge_count(), 3);
    assert!(graph.outgoing(0).eq([(0, 3), (1, 2), (1, 7)]));
    assert!(graph.outgoing(1).eq([(0, 2), (0, 7)]));
    assert!(graph.edges().eq([(0, 0, 3), (0, 1, 2), (0, 1, 7)].map(Edge::from)));
}

#[test]
fn a_builder_names_the_bad_edge() {
    let build = |edge: (u32, u32, f32)| Csr::from_edges(2, Directed, [edge]).err();
    assert_eq!(build((0, 2, 1.0)), Some(Error::EdgeOutOfRange { source: 0, target: 2 }));
    for weight in [f32::NAN, f32::INFINITY, f32::NEG_INFINITY] {
        assert_eq!(build((1, 0, weight)), Some(Error::NonFiniteWeight { source: 1, target: 0 }));
    }
}

#[test]
fn a_view_names_the_bad_offset() {
    let flaw = |offsets: &[u64]| Csr::view(offsets, &[0, 1]).err();
    assert_eq!(flaw(&[0, 1, 2]), None);
    let cases: [(&[u64], _); 5] =
        [(&[], 0), (&[1, 1, 2], 0), (&[0, 2, 1, 2], 1), (&[0, 1, 1], 1), (&[0, 1 << 32, 2], 0)];
    for (offsets, vertex) in cases {
        assert_eq!(flaw(offsets), Some(Error::BadOffsets { vertex }), "{offsets:?}");
    }
    assert_eq!(flaw(&[0, 2]), Some(Error::EdgeOutOfRange { source: 0, target: 1 }));
    let short = Csr::weighted_view(&[0_usize, 1][..], &[0], &[1_u32, 2]);
    assert_eq!(short.err(), Some(Error::WrongLength { expected: 1, found: 2 }));
}

#[test]
fn a_false_claim_of_symmetry_names_the_edge() {
    let view = |targets: &'static [u32], weights| {
        Csr::weighted_view(&[0_u32, 1, 2, 3][..], targets, weights).unwrap()
    };
    assert!(view(&[1, 0, 2], &[4_u32, 4, 9]).into_undirected().is_ok());
    let unmatched = |source, target| Some(Error::UnmatchedEdge { source, target });
    assert_eq!(view(&[1, 0, 1], &[4, 4, 9]).into_undirected().err(), unmatched(2, 1));
    assert_eq!(view(&[1, 0, 2], &[4, 5, 9]).into_undirected().err(), unmatched(0, 1));

    let ring = || view(&[1, 2, 0], &[1, 2, 3]);
    assert!(ring().incoming(0).is_none());
    let both = ring().with_transpose(view(&[2, 0, 1], &[3, 1, 2])).unwrap();
    assert!(both.incoming(0).unwrap().eq([(2, 3)]));
    assert_eq!(ring().with_transpose(ring()).err(), unmatched(0, 1));
}

#[test]
fn a_matrix_tells_zero_from_no_edge_and_keeps_the_lightest() {
    let mut matrix = Matrix::<u32>::new(70, Undirected).unwrap();
    [(0, 69, 5), (69, 0, 0), (0, 69, 8)].into_iter().for_each(|edge| matrix.insert(edge).unwrap());
    assert_eq!(
        [(0, 69), (69, 0), (0, 1), (0, 70)].map(|(s, t)| matrix.weight(s, t)),
        [Some(0), Some(0), None, None]
    );
    assert_eq!(sssp::dijkstra(&matrix, 69).unwrap().distance(0), Some(0));
    assert!(matches!(Matrix::<u64>::new(u32::MAX, Directed), Err(Error::OutOfMemory { .. })));
}

#[test]
fn answers_name_their_edges() {
    let mut list = EdgeList::new(3, Directed);
    [(2, 1, 1), (0, 1, 9), (0, 1, 2), (1, 2, -4)]
        .into_iter()
        .for_each(|edge| list.push(edge).unwrap());
    let graph = list.to_csr();
    let cycle = sssp::negative_cycle(&graph).unwrap().unwrap().edges(&graph).unwrap();
    let mut positions = list.positions(&cycle).unwrap();
    positions.sort_unstable();
    assert_eq!(positions, [0, 3]);
    assert_eq!(list.positions(mst::kruskal(&graph).unwrap().edges()), Some(vec![3, 2]));
    assert_eq!(list.positions(&[(1, 0, 2).into()]), None);
    assert_eq!(graph.position((0, 1, 9).into()), Some(1));
}

/// Vertex 0 has the one edge that this holds.
struct Own(Vertex, f64);

impl Graph for Own {
    type Weight = f64;

    fn vertex_count(&self) -> u32 {
        2
    }

    fn direction(&self) -> Direction {
        Directed
    }

    fn outgoing(&self, vertex: Vertex) -> impl Iterator<Item = (Vertex, f64)> {
        (vertex == 0).then_some((self.0, self.1)).into_iter()
    }
}

#[test]
fn a_graph_of_the_callers_own_is_checked_as_it_is_met() {
    let flaw = |graph, source| sssp::dijkstra(&graph, source).err();
    assert_eq!(flaw(Own(5, 1.0), 0), Some(Error::EdgeOutOfRange { source: 0, target: 5 }));
    assert_eq!(flaw(Own(1, f64::NAN), 0), Some(Error::NonFiniteWeight { source: 0, target: 1 }));
    assert_eq!(flaw(Own(1, -1.0), 0), Some(Error::NegativeWeight { source: 0, target: 1 }));
    assert_eq!(flaw(Own(1, -1.0), 1), None);
    assert_eq!(flaw(Own(1, 1.0), 2), Some(Error::VertexOutOfRange { vertex: 2, vertex_count: 2 }));
    assert_eq!(
        bfs::queue(&Own(5, 1.0), 0).err(),
        Some(Error::EdgeOutOfRange { source: 0, target: 5 })
    );
    assert_eq!(mst::prim(&Own(1, 2.5)).unwrap().weight(), Ok(2.5));
}

#[test]
fn a_message_can_use_the_callers_names() {
    let error = Error::NegativeWeight { source: 1, target: 0 };
    assert!(
        error
            .naming(|vertex| ["Aachen", "Köln"][vertex as usize])
            .to_string()
            .starts_with("the edge from Köln to Aachen")
    );
}
