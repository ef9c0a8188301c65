"""Python's graphs as input for the command."""

from __future__ import annotations

import errno
import json
import math
import numbers
import os
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Protocol, Union

Edge = tuple[Hashable, Hashable, Mapping[Any, object]]


class SparseMatrix(Protocol):
    """What is used of SciPy's matrices and arrays."""

    def tocoo(self) -> Any: ...


#: A NetworkX graph is an iterable too.
GraphLike = Union[str, "os.PathLike[str]", SparseMatrix, Iterable[Any]]


@dataclass(frozen=True)
class Source:
    """A file, or node-link JSON for standard input with the nodes that it stands for."""

    path: str | None = None
    data: bytes = b""
    own_nodes: tuple[Hashable, ...] = ()
    flags: tuple[str, ...] = ()

    @staticmethod
    def of(graph: Any, wants_values: bool) -> Source:
        """A matrix's values are weights only if `wants_values`, as in a Matrix Market file."""
        if isinstance(graph, (str, os.PathLike)):
            if not os.path.exists(graph):
                raise FileNotFoundError(errno.ENOENT, os.strerror(errno.ENOENT), os.fspath(graph))
            return Source(path=os.path.abspath(graph))
        if hasattr(graph, "is_directed") and hasattr(graph, "nodes"):
            nodes = dict(graph.nodes(data=True))
            return _node_link(nodes, list(graph.edges(data=True)), graph.is_directed())
        if hasattr(graph, "tocoo"):
            return _of_matrix(graph.tocoo(), wants_values)
        if isinstance(graph, (bytes, Mapping)) or not isinstance(graph, Iterable):
            raise TypeError(
                "a graph is a NetworkX graph, a SciPy sparse matrix, a list of edges or a path, "
                f"not {type(graph).__name__}"
            )
        edges = [_edge(edge) for edge in graph]
        return _node_link({end: {} for edge in edges for end in edge[:2]}, edges, False)

    def nodes(self, layout: Mapping[str, Any]) -> list[Hashable]:
        """The nodes in the order of a layout's vertices: the graph's own, then any others by name."""
        names = [vertex["id"] for vertex in layout["vertices"]]
        return [*self.own_nodes, *names[len(self.own_nodes) :]]


def _edge(edge: object) -> Edge:
    is_sequence = isinstance(edge, Iterable) and not isinstance(edge, (str, bytes, Mapping))
    parts = list(edge) if is_sequence and isinstance(edge, Iterable) else []
    if len(parts) == 2:
        return parts[0], parts[1], {}
    if len(parts) == 3 and isinstance(parts[2], (Mapping, numbers.Real)):
        values = parts[2] if isinstance(parts[2], Mapping) else {"weight": parts[2]}
        return parts[0], parts[1], values
    raise TypeError(f"an edge is (a, b), (a, b, weight) or (a, b, attributes), not {edge!r}")


def _of_matrix(matrix: Any, wants_values: bool) -> Source:
    """Of an entry and its mirror image the larger makes the edge, and the diagonal makes none."""
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"an adjacency matrix must be square, and this one is {matrix.shape}")
    summed = matrix.tocsr().tocoo()
    values: dict[tuple[int, int], float] = {}
    for row, column, entry in zip(summed.row.tolist(), summed.col.tolist(), summed.data.tolist()):
        ends = (min(row, column), max(row, column))
        value = abs(entry) if isinstance(entry, complex) else float(entry)
        if row != column and not abs(value) <= abs(values.get(ends, 0)):
            values[ends] = value
    edges: list[Edge] = [
        (a, b, {"weight": value} if wants_values else {}) for (a, b), value in values.items()
    ]
    return _node_link({node: {} for node in range(matrix.shape[0])}, edges, False)


def _plain(values: Mapping[Any, object]) -> dict[str, object]:
    """Those that JSON can hold."""
    plain: dict[str, object] = {}
    for name, value in values.items():
        if isinstance(value, (str, bool)):
            plain[str(name)] = value
        elif isinstance(value, numbers.Integral):
            plain[str(name)] = int(value)
        elif isinstance(value, numbers.Real) and math.isfinite(value):
            plain[str(name)] = float(value)
        elif name == "weight" and value is not None:
            raise ValueError(f"a weight must be a finite number, not {value!r}")
    return plain


def _node_link(
    nodes: Mapping[Hashable, Mapping[Any, object]], edges: list[Edge], directed: bool
) -> Source:
    names = {node: str(node) for node in nodes}
    # Nodes such as 1 and "1" get numbers as ids, and keep their names as labels.
    are_ids = len({name.strip() for name in names.values()} - {""}) == len(names)
    ids = names if are_ids else {node: str(number) for number, node in enumerate(nodes)}
    document = {
        "directed": directed,
        "multigraph": True,
        "nodes": [
            {**({} if are_ids else {"label": names[node]}), **_plain(values), "id": ids[node]}
            for node, values in nodes.items()
        ],
        "links": [{**_plain(values), "source": ids[a], "target": ids[b]} for a, b, values in edges],
    }
    return Source(None, json.dumps(document).encode(), tuple(nodes), ("--from=json",))
