"""Each question to a `Graph`, against NetworkX or SciPy, for each type of weight."""

import itertools
import math

import edgework
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from edgework import Graph
from scipy.sparse import csgraph
from support import assert_tight, grid, random_matrix, shifted

COUNT = 70
NAMES = [f"v{vertex}" for vertex in range(COUNT)]
WEIGHTS = {
    "none": np.ones_like,
    "uint32": lambda whole: whole,
    "uint64": lambda whole: whole << 33,
    "float64": lambda whole: whole / 4,
}


class Case:
    """One graph, as ours, as NetworkX's and as a matrix."""

    def __init__(self, weights="uint32", is_shifted=False):
        self.matrix = random_matrix(COUNT, 2.5, whole=True).astype(np.int64)
        self.matrix.data = WEIGHTS[weights](self.matrix.data)
        self.matrix = shifted(self.matrix) if is_shifted else self.matrix
        self.ours = Graph.from_scipy(self.matrix, vertices=NAMES)
        self.ours = self.ours.reweighted(None) if weights == "none" else self.ours
        numbered = nx.from_scipy_sparse_array(self.matrix, create_using=nx.DiGraph)
        self.theirs = nx.relabel_nodes(numbered, dict(enumerate(NAMES)))
        self.truth = csgraph.johnson(self.matrix)
        self.source = int(np.isfinite(self.truth).sum(axis=1).argmax())
        self.target = int(np.nan_to_num(self.truth[self.source], posinf=-1e9).argmax())
        self.trip = NAMES[self.source], NAMES[self.target]

    def length(self, path):
        return nx.path_weight(self.theirs, path, "weight")


@pytest.fixture(scope="module", params=WEIGHTS)
def case(request):
    return Case(request.param)


@pytest.fixture(scope="module", params=[*WEIGHTS, "negative integers", "negative floats"])
def signed(request):
    if request.param in WEIGHTS:
        return Case(request.param)
    return Case("uint32" if "integers" in request.param else "float64", is_shifted=True)


def test_sssp(signed):
    start, end = signed.trip
    paths, truth = signed.ours.sssp(start), signed.truth[signed.source]
    np.testing.assert_array_equal(paths.distances, truth)
    assert_tight(signed.matrix, True, paths.distances, paths.parents, -1)
    assert signed.length(paths.path_to(end)) == paths.distance(end)
    assert signed.ours.sssp(start, target=end).distance(end) == paths.distance(end)
    limit = np.median(truth[np.isfinite(truth)]) - 0.1
    near = signed.ours.sssp(start, limit=limit, parents=False)
    np.testing.assert_array_equal(near.distances, np.where(truth <= limit, truth, np.inf))
    assert near.parents is None


def test_bfs_and_the_nearest_source(case):
    hops = csgraph.shortest_path(case.matrix, unweighted=True)
    paths = case.ours.bfs(["v3", "v40"], nearest=True)
    np.testing.assert_array_equal(paths.distances, hops[[3, 40]].min(axis=0))
    reached = np.flatnonzero(paths.nearest_sources >= 0)
    assert reached.tolist() == np.flatnonzero(np.isfinite(paths.distances)).tolist()
    assert np.array_equal(hops[paths.nearest_sources[reached], reached], paths.distances[reached])


def test_tables(signed):
    graph, truth = signed.ours, signed.truth
    np.testing.assert_array_equal(graph.table().distances, truth)
    some = graph.table([signed.trip[0], "v1", "v1"], ["v9", signed.trip[1]], parents=True)
    expected = truth[np.ix_([signed.source, 1, 1], [9, signed.target])]
    np.testing.assert_array_equal(some.distances, expected)
    assert (
        signed.length(some.path_between(*signed.trip))
        == some.distance(*signed.trip)
        == expected[0, 1]
    )
    blocks = [block.distances for block in graph.table_blocks(rows=32, limit=40)]
    assert [len(block) for block in blocks] == [32, 32, 6]
    np.testing.assert_array_equal(np.vstack(blocks), np.where(truth <= 40, truth, np.inf))


def test_the_types_of_a_table():
    case = Case()
    out = np.zeros((COUNT, COUNT), np.float32)
    assert case.ours.table(out=out).distances is out
    np.testing.assert_array_equal(out, case.truth)
    assert case.ours.table(dtype="float32").distances.dtype == np.float32
    for options in ({"dtype": np.uint64}, {"out": np.zeros((COUNT, COUNT), np.uint64)}):
        exact = case.ours.table(**options).distances
        np.testing.assert_array_equal(np.where(exact == 2**64 - 1, np.inf, exact), case.truth)


def test_a_sparse_table_has_the_cells_within_the_limit(case):
    limit = np.median(case.truth[np.isfinite(case.truth)])
    near = case.ours.sparse_table(limit=limit)
    np.testing.assert_array_equal([near.sources, near.targets], np.nonzero(case.truth <= limit))
    np.testing.assert_array_equal(near.distances, case.truth[case.truth <= limit])
    assert near.to_scipy().nnz == len(near)
    one = case.ours.sparse_table(*case.trip).to_pandas()
    assert one.values.tolist() == [[*case.trip, case.truth[case.source, case.target]]]
    twice = case.ours.sparse_table([case.trip[0]] * 2, case.trip[1]).to_scipy().toarray()
    assert twice[case.source, case.target] == case.truth[case.source, case.target]


def test_the_size_of_a_block_counts_its_parents(monkeypatch):
    monkeypatch.setattr("edgework._router.BLOCK_BYTES", 10_000)
    graph = Graph.from_edges([0], [1], vertices=1000)
    assert len(next(graph.table_blocks(targets=0, parents=True)).parents) == 2


def test_trips(signed):
    expected = signed.truth[signed.source]
    np.testing.assert_array_equal(signed.ours.distances(signed.trip[0], NAMES), expected)
    routes = signed.ours.routes([signed.trip[0]] * COUNT, NAMES)
    lengths = [signed.length(route.names) if route else np.inf for route in routes]
    assert lengths == [route.distance if route else np.inf for route in routes] == list(expected)


def test_astar_takes_an_array_or_a_function(case):
    left = case.truth[:, case.target]
    for estimate in (left, left / 3, lambda name: left[NAMES.index(name)], lambda name: 0):
        route = case.ours.astar(*case.trip, estimate)
        assert route.distance == case.length(route.names) == left[case.source]
    with pytest.raises(ZeroDivisionError):
        case.ours.astar(*case.trip, lambda name: 1 / 0)


def test_alternatives_come_shortest_first(case):
    paths = nx.shortest_simple_paths(case.theirs, *case.trip, "weight")
    expected = [case.length(path) for path in itertools.islice(paths, 40)]
    lazy = list(itertools.islice(case.ours.alternatives(*case.trip), 40))
    assert [case.length(route.names) for route in lazy] == expected
    assert len({tuple(route.names) for route in lazy}) == len(expected)
    assert [route.distance for route in case.ours.alternatives(*case.trip, k=3)] == expected[:3]


def test_all_ties_across_a_grid():
    graph = Graph.from_networkx(nx.grid_2d_graph(4, 5))
    assert len({tuple(route.names) for route in graph.ties((0, 0), (3, 4))}) == math.comb(7, 3)


def test_structure():
    case = Case()
    graph, theirs, undirected = case.ours, case.theirs, case.theirs.to_undirected()
    for found, expected in [
        (graph.components(), nx.weakly_connected_components(theirs)),
        (graph.scc(), nx.strongly_connected_components(theirs)),
    ]:
        groups = {frozenset(found.names_of(label)) for label in range(found.count)}
        assert groups == set(map(frozenset, expected))
    assert graph.mst().weight == csgraph.minimum_spanning_tree(case.matrix).sum()
    assert graph.dfs(case.trip[0]).names == list(nx.dfs_preorder_nodes(theirs, case.trip[0]))
    colors, chosen = graph.color(), graph.mis()
    proper = [(a, b) for a, b in theirs.edges if a != b]
    assert all(colors.color(a) != colors.color(b) for a, b in proper)
    assert not any(a in chosen and b in chosen for a, b in proper)
    assert nx.is_dominating_set(undirected, chosen.names)
    closure = graph.closure()
    assert closure.pair_count() == np.isfinite(case.truth).sum() == len(closure.to_pandas())
    assert set(closure.reached_from("v3")) == nx.descendants(theirs, "v3") | {"v3"}
    assert closure.reaches(*case.trip)


def test_an_order_of_tasks():
    tasks = Graph.from_edges(["dig", "dig", "pour"], ["build", "pour", "build"], [1, 2, 5])
    order = tasks.order()
    assert order.names == order.path_to("build") == ["dig", "pour", "build"]
    assert order.to_pandas()["distance"].tolist() == [0, 2, 7]
    assert tasks.cycle() is None
    stuck = Graph.from_edges(["a", "b", "c"], ["b", "c", "b"])
    assert sorted(stuck.cycle()) == ["b", "c"]
    with pytest.raises(edgework.CycleError, match="'[bc]'"):
        stuck.order()


def test_a_negative_cycle():
    graph = Graph.from_edges(list("abcd"), list("bcba"), [1, 2, -3, 4])
    paths = graph.sssp("d")
    assert paths.distances.tolist() == [4, -np.inf, -np.inf, 0]
    assert sorted(paths.negative_cycle) == sorted(graph.negative_cycle()) == ["b", "c"]
    assert paths.path_to("c") is None
    with pytest.raises(edgework.NegativeCycleError, match="'[bc]'"):
        graph.table()
    with pytest.raises(ValueError, match="'c' to 'b' has a negative weight"):
        list(graph.alternatives("a", "c"))


def test_integer_sums_are_never_rounded():
    graph = Graph.from_edges([0, 1], [1, 2], [2**60, 1], vertices=4)
    paths = graph.sssp(0)
    assert graph.dtype == paths.distances.dtype == np.uint64
    assert (paths.distance(2), paths.distance(3)) == (2**60 + 1, math.inf)
    assert graph.route(0, 2).distance == graph.table().distance(0, 2) == 2**60 + 1
    with pytest.raises(OverflowError):
        Graph.from_edges([0, 1], [1, 2], np.array([2**63] * 2, np.uint64)).sssp(0)


def test_data_frames_have_names():
    graph = Graph.from_edges(["a", "c"], ["b", "b"], [2, 3])
    frame = graph.sssp("a", nearest=True).to_pandas()
    assert frame.loc["b"].tolist() == [2, "a", "a"]
    assert frame.loc["c", "distance"] == np.inf and pd.isna(frame.loc["c", "parent"])
    assert graph.table(["c"], ["b", "a"]).to_pandas().to_dict("index") == {
        "c": {"b": 3, "a": np.inf}
    }
    assert graph.route("a", "b").to_pandas()["distance"].to_dict() == {"a": 0, "b": 2}
    assert graph.scc().to_pandas()["component"].to_dict() == {"a": 0, "b": 1, "c": 2}
    assert graph.dfs().to_pandas().index.tolist() == ["a", "b", "c"]
    numbered = Graph.from_edges([0], [1]).bfs(0).to_pandas()
    assert numbered["parent"].tolist() == [pd.NA, 0]


def test_arrays_hold_the_kernels_memory():
    graph = Graph.from_scipy(grid(5))
    for array in (graph.sssp(0).distances, graph.components().labels, graph.table().distances.base):
        assert "SliceContainer" in type(array.base).__name__
        assert array.flags.writeable


@pytest.mark.parametrize(
    ("error", "message", "ask"),
    [
        (KeyError, "nearest names are 'Köln'", lambda graph: graph.sssp("Koln")),
        (KeyError, "0", lambda graph: graph.table([0])),
        (ValueError, "limit", lambda graph: graph.sssp("Bonn", limit=-1)),
        (ValueError, "limit", lambda graph: graph.table(limit=np.nan)),
        (TypeError, "limit", lambda graph: graph.bfs("Bonn", limit="far")),
        (ValueError, "workers", lambda graph: graph.components(workers=-2)),
        (TypeError, "dtype", lambda graph: graph.table(dtype=np.int8)),
        (TypeError, "dtype", lambda graph: graph.table(out=np.zeros((2, 2), ">f8"))),
        (TypeError, "dtype", lambda graph: graph.table(out=np.zeros((2, 2)), dtype="f4")),
        (TypeError, "array", lambda graph: graph.table(out=[[0, 0], [0, 0]])),
        (ValueError, "shape", lambda graph: graph.table(out=np.zeros(4))),
        (ValueError, "contiguous", lambda graph: graph.table(out=np.zeros((2, 2), order="F"))),
        (ValueError, "writeable", lambda g: g.table(out=np.frombuffer(bytes(32)).reshape(2, 2))),
        (ValueError, "rows", lambda graph: graph.table_blocks(rows=0)),
        (ValueError, "shape", lambda graph: graph.distances(["Bonn"] * 2, ["Köln"] * 3)),
        (ValueError, "2 elements", lambda graph: graph.astar("Bonn", "Köln", [0])),
        (ValueError, "parents", lambda graph: graph.sssp("Bonn", parents=False).path_to("Köln")),
        (KeyError, "list", lambda graph: graph.table("Bonn").distance("Köln", "Bonn")),
    ],
)
def test_bad_questions_are_refused(error, message, ask):
    with pytest.raises(error, match=message):
        ask(Graph.from_edges(["Bonn"], ["Köln"], [27]))


def test_vertices_without_names_are_indices():
    graph = Graph.from_edges([0], [1])
    for error, source in [(IndexError, 2), (IndexError, [0, -1]), (IndexError, 2**70)]:
        with pytest.raises(error):
            graph.sssp(source)
    for source in ("a", 0.5, np.array([0.0]), np.array([True, False])):
        with pytest.raises(TypeError):
            graph.sssp(source)
