"""NetworkX's graphs and its views of their edges, without importing it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

from ._graph import Graph
from ._values import native


def is_graph(value: object) -> bool:
    return hasattr(value, "is_directed") and hasattr(value, "nodes")


def is_edge_view(value: object) -> bool:
    """Such as `G.edges`, `G.in_edges` and `G.edges(data=True)`."""
    kind = type(value)
    return kind.__module__.startswith("networkx.") and "Edge" in kind.__name__


def has_directions(view: object) -> bool:
    return type(view).__name__.startswith(("Out", "In"))


def rows(view: Any) -> list[Sequence[Any]]:
    """The edges of a view with whatever data it has: after their keys, if it has those."""
    if isinstance(view, Mapping):
        return [(*edge, values) for edge, values in view.items()]
    if getattr(view, "keys", False) is True:
        return [(*edge[:3], _attributes(*edge[3:])) for edge in view]
    return [(*edge[:2], _attributes(*edge[2:])) for edge in view]


def _attributes(data: Any = None) -> Any:
    """A view gives all of them, or one, which is then the weight."""
    if isinstance(data, Mapping):
        return data
    return {} if data is None else {"weight": data}


def have_keys(edges: Iterable[Any]) -> bool:
    """Whether a third item counts each pair's edges from 0, as in `list(multigraph.edges)`."""
    counts: Counter[tuple[Hashable, ...]] = Counter()
    for edge in edges:
        if not isinstance(edge, (tuple, list)) or len(edge) != 3:
            return False
        if type(native(edge[2])) is not int or edge[2] != counts[edge[0], edge[1]]:
            return False
        counts[edge[0], edge[1]] += 1
    return True


def keyed(edges: list[Any]) -> list[Any]:
    """With empty attributes after their keys, if they have keys, which would pass for weights."""
    return [(*edge, {}) for edge in edges] if have_keys(edges) else edges


def fill_weights(graph: Graph, named: object) -> None:
    """To NetworkX, an edge that lacks the attribute weighs 1."""
    name = graph.weight_name(named)
    if name is not None and str(name).lower() in ("weight", str(named).lower()):
        for _, _, values in graph.edges:
            if all(str(own).lower() != str(name).lower() for own in values):
                values[name] = 1
