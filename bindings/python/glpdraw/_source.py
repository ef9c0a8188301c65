"""Tells what kind of graph the caller has given, and reads it."""

from __future__ import annotations

import math
import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Protocol, Union

from . import _frames, _networkx
from ._graph import Graph
from ._matrix import Matrix, is_entry
from ._messages import warn
from ._values import is_frame, is_list, is_missing, is_number, whole

#: An edge is two ends and perhaps a weight.
EDGE_WIDTHS = (2, 3)
SETTLE = "say what it is with from_='matrix' or from_='edges'"


class SparseMatrix(Protocol):
    """What is used of SciPy's matrices and arrays."""

    def tocoo(self) -> Any: ...


#: NetworkX's graphs, NumPy's arrays and pandas's DataFrames are iterables too.
GraphLike = Union[str, "os.PathLike[str]", SparseMatrix, Iterable[Any]]


def read(graph: Any, options: dict[str, Any]) -> Graph | Matrix:
    """Anything but a file. It takes the options that it uses out of `options`."""
    form = options.pop("from", None)
    if form not in (None, "edges", "matrix", "json"):
        raise ValueError(f"from_ is 'edges' or 'matrix' for a graph that is no file, not {form!r}")
    if _networkx.is_graph(graph) or _networkx.is_edge_view(graph):
        return _of_networkx(graph, form, options.get("weight"))
    if hasattr(graph, "tocoo"):
        _refuse(form, ("edges",), "a sparse matrix")
        return Matrix.of_sparse(graph)
    if is_frame(graph):
        return _of_frame(graph, form, options.pop("columns", None))
    # Another library's table would be read column by column.
    if not is_list(graph) or isinstance(graph, Mapping) or hasattr(graph, "columns"):
        raise TypeError(
            "a graph is a NetworkX graph, a SciPy sparse matrix, a NumPy array, a pandas "
            f"DataFrame, a list of edges or a path, not {type(graph).__name__}"
        )
    if hasattr(graph, "tolist") and len(getattr(graph, "shape", ())) == 2:
        # The rows of a `numpy.matrix` are matrices, and its `A` is a plain array.
        return _of_array(getattr(graph, "A", graph), form)
    rows = list(graph)
    if form == "matrix":
        return Matrix.of_rows(rows, range(len(rows)))
    if form is None and _resembles_matrix(rows):
        raise ValueError(f"this list could be a matrix or edges; {SETTLE}")
    return _of_edges(_networkx.keyed(rows))


def _refuse(form: str | None, wrong: Sequence[str], kind: str) -> None:
    if form in wrong:
        raise ValueError(f"from_={form!r} does not apply to {kind}")


def _of_networkx(given: Any, form: str | None, weight: object) -> Graph:
    if _networkx.is_graph(given):
        _refuse(form, ("edges", "matrix"), "a NetworkX graph")
        graph = _of_edges(_networkx.rows(given.edges))
        graph.nodes = {node: dict(values) for node, values in given.nodes(data=True)}
        graph.directed = given.is_directed()
    else:
        _refuse(form, ("matrix",), "the edges of a NetworkX graph")
        graph = _of_edges(_networkx.rows(given))
        graph.directed = _networkx.has_directions(given)
    _networkx.fill_weights(graph, weight)
    return graph


def _of_frame(frame: Any, form: str | None, columns: object) -> Graph | Matrix:
    square = _frames.square(frame) if form != "edges" and columns is None else None
    if square is not None:
        nodes = square.index.tolist()
        has_names = nodes != list(range(len(nodes)))
        rows = square.to_numpy(dtype=object)
        if has_names or form == "matrix" or _is_matrix(rows):
            return Matrix.of_rows(rows, nodes, has_names)
    if form == "matrix":
        raise ValueError(
            "a DataFrame is a matrix only if its index and columns name the same nodes"
        )
    is_unnamed = list(frame.columns) == [0, 1, 2] and columns is None
    if is_unnamed and _networkx.have_keys(frame.itertuples(index=False)):
        frame = frame.iloc[:, :2]
    return _frames.edges(frame, columns)


def _of_array(array: Any, form: str | None) -> Graph | Matrix:
    height, width = array.shape
    if form == "matrix" or (form != "edges" and height == width and _is_matrix(array)):
        return Matrix.of_rows(array, range(height))
    if width not in EDGE_WIDTHS:
        raise ValueError(
            "an array is a square matrix, or edges in 2 or 3 columns, "
            f"and this one is {(height, width)}"
        )
    # `tolist` would turn dates into integers.
    is_dates = getattr(array.dtype, "kind", "") in ("m", "M")
    rows = [list(row) for row in array] if is_dates else array.tolist()
    ends = whole([end for row in rows for end in row[:2]])
    edges = [(a, b, *row[2:]) for a, b, row in zip(ends[::2], ends[1::2], rows)]
    return _of_edges(_networkx.keyed(edges))


def _is_matrix(square: Any) -> bool:
    """Whether a square array is a matrix, with a warning if it could well be edges."""
    if len(square) not in EDGE_WIDTHS:
        return True
    rows = square.tolist()
    if not all(is_entry(value) or is_missing(value) for row in rows for value in row):
        return False
    ends = [end for row in rows for end in row[:2]]
    has_whole_ends = all(is_number(end) and math.isfinite(end) and end % 1 == 0 for end in ends)
    if has_whole_ends and not _is_plainly_matrix(rows):
        warn(f"this {len(rows)}x{len(rows)} array is read as a matrix; {SETTLE}")
    return True


def _resembles_matrix(rows: list[Any]) -> bool:
    """Two tuples, such as `(0, 1)` and `(1, 0)`, are too usual as edges to be doubted."""
    kinds = (list,) if len(rows) == 2 else (list, tuple)
    return (
        len(rows) in EDGE_WIDTHS
        and all(isinstance(row, kinds) and len(row) == len(rows) for row in rows)
        and all(is_number(value) for row in rows for value in row)
        and (_is_plainly_matrix(rows) or (len(rows) == 3 and _is_symmetric(rows)))
    )


def _is_plainly_matrix(rows: list[Any]) -> bool:
    """Whether it is all 0 and 1, or symmetric with a diagonal of zeros."""
    if all(is_number(value) and value in (0, 1) for row in rows for value in row):
        return True
    return _is_symmetric(rows) and all(row[at] == 0 for at, row in enumerate(rows))


def _is_symmetric(rows: list[Any]) -> bool:
    return list(map(tuple, rows)) == list(zip(*rows))


def _of_edges(rows: Iterable[Any]) -> Graph:
    graph = Graph({}, [])
    for row in rows:
        _add_edge(graph, row)
    graph.nodes = {end: {} for edge in graph.edges for end in edge[:2]}
    if any(is_missing(node) for node in graph.nodes if node is not None):
        raise ValueError("an end of an edge is NaN or NA, which is no node")
    return graph


def _add_edge(graph: Graph, edge: Any) -> None:
    parts = list(edge) if is_list(edge) and not isinstance(edge, Mapping) else []
    if len(parts) == 4 and isinstance(parts[3], Mapping):
        graph.keys.append(parts.pop(2))
    if len(parts) == 2:
        graph.edges.append((parts[0], parts[1], {}))
    elif len(parts) == 3 and isinstance(parts[2], Mapping):
        graph.edges.append((parts[0], parts[1], dict(parts[2])))
    elif len(parts) == 3 and (is_number(parts[2]) or is_missing(parts[2])):
        graph.edges.append((parts[0], parts[1], {"weight": parts[2]}))
    else:
        hint = "; for the rows of a matrix, give from_='matrix'" if len(parts) > 3 else ""
        shapes = "(a, b), (a, b, weight), (a, b, attributes) or (a, b, key, attributes)"
        raise TypeError(f"an edge is {shapes}, not {edge!r}{hint}")
