"""Time all-pairs shortest paths in SciPy or NetworKit, and print a summary like Edgework's."""

import argparse
import importlib
import json
import time
from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Table = NDArray[np.float64]
T = TypeVar("T")


def repeat(trials: int, call: Callable[[], T]) -> tuple[list[float], T]:
    """Give the seconds of each trial and the last result. Freeing a result is not timed."""
    seconds: list[float] = []
    while True:
        start = time.perf_counter()
        result = call()
        seconds.append(time.perf_counter() - start)
        if len(seconds) == trials:
            return seconds, result
        del result


def scipy(edges: Table, vertices: int, directed: bool, trials: int) -> tuple[list[float], Table]:
    sparse = importlib.import_module("scipy.sparse")
    solve = importlib.import_module("scipy.sparse.csgraph").floyd_warshall
    ends = edges[:, :2].astype(np.int32).T
    graph = sparse.csr_matrix((edges[:, 2], (ends[0], ends[1])), shape=(vertices, vertices))
    return repeat(trials, lambda: solve(graph, directed=directed))


def networkit(
    edges: Table, vertices: int, directed: bool, trials: int
) -> tuple[list[float], Table]:
    package = importlib.import_module("networkit")
    graph = package.Graph(vertices, weighted=True, directed=directed)
    for source, target, weight in edges.tolist():
        graph.addEdge(int(source), int(target), weight)

    def solve() -> Any:
        search = package.distance.APSP(graph)
        search.run()
        return search

    seconds, search = repeat(trials, solve)
    return seconds, search.getDistances(asarray=True)


def main() -> None:
    packages = {"scipy": scipy, "networkit": networkit}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("package", choices=packages)
    parser.add_argument("triples", help="source, target and weight as little-endian doubles")
    parser.add_argument("vertices", type=int)
    parser.add_argument("trials", type=int)
    parser.add_argument("--directed", action="store_true")
    args = parser.parse_args()
    edges = np.fromfile(args.triples, "<f8").reshape(-1, 3)
    seconds, distances = packages[args.package](edges, args.vertices, args.directed, args.trials)
    # NetworKit marks an unreached vertex with the largest double.
    reached = distances < np.finfo(np.float64).max
    result = {"reached": int(reached.sum()), "sum": float(distances.sum(where=reached))}
    print(json.dumps({"seconds": seconds, "result": result}))


if __name__ == "__main__":
    main()
