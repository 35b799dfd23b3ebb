"""Reads graph files and indexes."""

import os
import warnings

from . import _native
from ._graph import Graph
from ._hierarchy import Hierarchy
from ._names import Names


class ReadingWarning(UserWarning):
    """A file may have been meant otherwise than it was read."""


def read(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    directed: bool | None = None,
    columns: tuple[str | int, str | int] | None = None,
    weight: str | int | None = None,
    unweighted: bool = False,
    header: bool | None = None,
    decimal_comma: bool | None = None,
    encoding: str | None = None,
    missing: str | None = None,
    default_weight: float | None = None,
    normalize: bool | None = None,
    labels: bool = False,
    strict: bool = False,
    max_memory: int | None = None,
    max_vertices: int | None = None,
    max_nesting: int | None = None,
    max_line: int | None = None,
    max_unpacked: int | None = None,
    workers: int | None = None,
) -> Graph:
    """The graph in a file of any format that the `edgework` program reads.

    The options follow the program's flags, so columns count from 1, and sizes are in bytes.
    `Graph.notes` says how the file was understood. A doubt about that is a `ReadingWarning`, or
    with `strict` a ValueError.
    """
    options = {
        "format": format,
        "directed": directed,
        "columns": None if columns is None else tuple(map(str, columns)),
        "weight": None if weight is None else str(weight),
        "unweighted": unweighted,
        "header": header,
        "decimal_comma": decimal_comma,
        "encoding": encoding,
        "missing": missing,
        "default_weight": default_weight,
        "normalize": normalize,
        "labels": labels,
        "strict": strict,
        "max_memory": max_memory,
        "max_vertices": max_vertices,
        "max_nesting": max_nesting,
        "max_line": max_line,
        "max_unpacked": max_unpacked,
    }
    os.stat(path)  # Its error has the number and the file's name.
    rows, names, notes, doubts = _native.read(path, options, workers)
    for doubt in doubts:
        warnings.warn(f"{os.fspath(path)}: {doubt}", ReadingWarning, stacklevel=2)
    graph = Graph._of(rows, Names.listed(names))
    graph.notes = tuple(notes)
    return graph


def read_index(path: str | os.PathLike[str], *, labels: bool = False) -> Hierarchy:
    """The hierarchy that `Hierarchy.write` or the program's `index` command has stored.

    With `labels`, vertices go by the labels of the graph's file, if the index has those.
    """
    os.stat(path)
    index, names = _native.read_index(path, labels)
    return Hierarchy._of(index, Names.listed(names))
