"""Answers that have a value for each vertex, and routes.

Arrays are indexed by the numbers of vertices, and hold numbers, with -1 for none. Methods take and
give names.
"""

import math
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._arrays import Array, Vertices
from ._names import Names


def as_number(distances: Array, *at: int) -> float:
    """One distance, with the marks of an integer array as infinities."""
    value: float = distances.item(*at)
    if distances.dtype.kind != "f":
        bounds = np.iinfo(distances.dtype)
        if value == bounds.max or value == bounds.min < 0:
            return math.copysign(math.inf, value)
    return value


@dataclass(frozen=True, eq=False)
class Answer:
    _names: Names = field(repr=False)

    def _frame(self, columns: dict[str, Any]) -> Any:
        import pandas as pd

        return pd.DataFrame(columns, index=self._names.index("vertex"))


@dataclass(frozen=True, eq=False)
class ShortestPaths(Answer):
    """Shortest paths from the nearest of some sources."""

    distances: Array
    """`inf` where no path leads, and `-inf` where a negative cycle does."""
    parents: Vertices | None
    nearest_sources: Vertices | None
    negative_cycle: list[Any] | None
    """The names along one that the sources reach."""

    def distance(self, name: Hashable) -> float:
        return as_number(self.distances, self._names.vertex(name))

    def path_to(self, name: Hashable) -> list[Any] | None:
        """The names from a source to `name`, or None if there is no shortest path."""
        if self.parents is None:
            raise ValueError("the search kept no parents")
        if math.isinf(self.distance(name)):
            return None
        return self._names.path(self.parents, self._names.vertex(name))

    def to_pandas(self) -> Any:
        """A data frame of `distance`, `parent` and `source`, as far as they were asked for."""
        links = {"parent": self.parents, "source": self.nearest_sources}
        named = {key: self._names.optional(it) for key, it in links.items() if it is not None}
        return self._frame({"distance": self.distances, **named})


@dataclass(frozen=True, eq=False)
class Traversal(Answer):
    """The vertices in the order of their visits, and the parent of each vertex."""

    order: Vertices
    parents: Vertices

    @property
    def names(self) -> list[Any]:
        """The order, by name."""
        return self._names.of(self.order)

    def to_pandas(self) -> Any:
        """A data frame of `parent`, in order."""
        return self._frame({"parent": self._names.optional(self.parents)}).iloc[self.order]


@dataclass(frozen=True, eq=False)
class Schedule(Traversal):
    """An order of tasks, and the longest path to each."""

    distances: Array

    def distance(self, name: Hashable) -> float:
        """The earliest time at which the task can start."""
        return as_number(self.distances, self._names.vertex(name))

    def path_to(self, name: Hashable) -> list[Any]:
        """The critical path to the task."""
        return self._names.path(self.parents, self._names.vertex(name))

    def to_pandas(self) -> Any:
        """A data frame of `distance` and `parent`, in order."""
        columns = {"distance": self.distances, "parent": self._names.optional(self.parents)}
        return self._frame(columns).iloc[self.order]


@dataclass(frozen=True, eq=False)
class Components(Answer):
    """The component of each vertex, numbered from zero."""

    count: int
    labels: Vertices

    def label(self, name: Hashable) -> int:
        return int(self.labels[self._names.vertex(name)])

    def names_of(self, label: int) -> list[Any]:
        """The names that have `label`."""
        return self._names.of(np.flatnonzero(self.labels == label).tolist())

    def to_pandas(self) -> Any:
        """A data frame of `component`."""
        return self._frame({"component": self.labels})


@dataclass(frozen=True, eq=False)
class Coloring(Answer):
    """The colour of each vertex, numbered from zero."""

    count: int
    colors: Vertices

    def color(self, name: Hashable) -> int:
        return int(self.colors[self._names.vertex(name)])

    def to_pandas(self) -> Any:
        """A data frame of `color`."""
        return self._frame({"color": self.colors})


@dataclass(frozen=True, eq=False)
class IndependentSet(Answer):
    """Vertices of which no two are neighbours."""

    members: NDArray[np.bool_]

    def __contains__(self, name: Hashable) -> bool:
        return self._names.has(name) and bool(self.members[self._names.vertex(name)])

    @property
    def names(self) -> list[Any]:
        return self._names.of(np.flatnonzero(self.members).tolist())

    def to_pandas(self) -> Any:
        """A data frame of `member`."""
        return self._frame({"member": self.members})


@dataclass(frozen=True, eq=False)
class Route(Answer):
    """One path, with the distance from its start to each of its vertices."""

    vertices: Vertices
    distances: Array

    @property
    def names(self) -> list[Any]:
        return self._names.of(self.vertices)

    @property
    def distance(self) -> float:
        return as_number(self.distances, -1)

    def to_pandas(self) -> Any:
        """A data frame of `distance`, with a row for each step."""
        import pandas as pd

        steps = self._names.index("vertex", self.vertices)
        return pd.DataFrame({"distance": self.distances}, index=steps)


@dataclass(frozen=True, eq=False)
class Reachability(Answer):
    """Which vertices reach which. Each reaches itself."""

    _bits: _native.Reachability = field(repr=False)
    _find_again: Callable[[], "Reachability"] = field(repr=False)

    def __reduce__(self) -> tuple[Any, ...]:
        # The graph is far smaller than its closure.
        return self._find_again, ()

    def reaches(self, source: Hashable, target: Hashable) -> bool:
        return self._bits.reaches(self._names.vertex(source), self._names.vertex(target))

    def reached_from(self, source: Hashable) -> list[Any]:
        return self._names.of(self._bits.reached_from(self._names.vertex(source)))

    def pair_count(self) -> int:
        return self._bits.pair_count()

    def to_pandas(self) -> Any:
        """A data frame of `source` and `target`, with a row for each pair."""
        import pandas as pd

        # Each end is held as a number, and then as a name.
        _native.require_memory(self.pair_count() * 2 * 12, "a list of the pairs")
        names = self._names.all
        rows = [self._bits.reached_from(source) for source in range(len(names))]
        sources = names.repeat([len(row) for row in rows])
        return pd.DataFrame({"source": sources, "target": names[np.concatenate(rows or [names])]})
