"""A graph held in Python, and its node-link JSON."""

from __future__ import annotations

import json
import math
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from typing import Any

from ._ids import Ids, name_of
from ._values import is_missing, is_number, native

Attributes = dict[Any, Any]
Edge = tuple[Hashable, Hashable, Attributes]

#: The attributes that hold weights unless the caller names another, the likeliest first.
USUAL_WEIGHTS = ("weight", "value", "count")


@dataclass
class Graph:
    """The attributes are copies, so changing them leaves the caller's graph alone."""

    nodes: dict[Hashable, Attributes]
    edges: list[Edge]
    directed: bool = False
    #: By edge, its key in a multigraph, if it came with one.
    keys: list[Hashable] = field(default_factory=list)

    def weight_name(self, named: object) -> Hashable:
        """The attribute that the command takes for weights, if any. `named` is the option."""
        present = {str(name).lower(): name for _, _, values in self.edges for name in values}
        wanted = [str(named).lower()] if named else USUAL_WEIGHTS
        return next((present[name] for name in wanted if name in present), None)

    def spell_weights(self, named: object) -> None:
        """True and False are 1 and 0. What is no number goes as text, for the command to judge."""
        name = self.weight_name(named)
        for a, b, values in self.edges:
            weight = native(values.get(name))
            if isinstance(weight, bool):
                values[name] = int(weight)
            elif is_number(weight) and math.isinf(weight):
                raise ValueError(f"a weight must be finite, not {weight!r} as on {(a, b)!r}")
            elif not is_number(weight) and not is_missing(weight):
                values[name] = str(weight)

    def node_link(self, ids: Ids, decimal_comma: bool) -> bytes:
        nodes = []
        for node, values in self.nodes.items():
            # `name` is drawn in place of the id, unless there is a `label`.
            name = {} if ids.id(node) == name_of(node) else {"name": name_of(node)}
            nodes.append({**name, **plain(values, decimal_comma), "id": ids.id(node)})
        links = [
            {**plain(values, decimal_comma), "source": ids.id(a), "target": ids.id(b)}
            for a, b, values in self.edges
        ]
        return json.dumps({"directed": self.directed, "nodes": nodes, "links": links}).encode()


def plain(values: Mapping[Any, object], decimal_comma: bool) -> dict[str, object]:
    """Attributes as numbers and text. Missing values and containers such as lists are left out."""
    kept: dict[str, object] = {}
    for name, given in values.items():
        value: Any = native(given)
        if isinstance(value, (str, int)):
            kept[str(name)] = value
        elif is_missing(value) or type(value).__hash__ is None:
            continue
        elif not is_number(value):
            kept[str(name)] = name_of(value)
        else:
            number = float(value)
            kept[str(name)] = str(number).replace(".", ",") if decimal_comma else number
    return kept
