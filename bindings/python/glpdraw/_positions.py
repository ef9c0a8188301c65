"""Reads the vertices' places and sizes from Graphviz's JSON."""

from __future__ import annotations

import json
import math
from typing import Any

from ._ids import Ids

#: In inches. The JSON rounds sizes to a tenth of this.
SIZE_TOLERANCE = 0.001


def read(graphviz: bytes, ids: Ids) -> dict[Any, tuple[float, float]]:
    """Centred, and scaled alike in both directions to reach from -1 to 1."""
    vertices = _vertices(graphviz)
    points = [[float(part) for part in vertex["pos"].split(",")] for vertex in vertices]
    middle = [(min(axis) + max(axis)) / 2 for axis in zip(*points)]
    reach = max((abs(it[axis] - middle[axis]) for it in points for axis in (0, 1)), default=0) or 1
    return {
        ids.node(vertex["name"]): ((x - middle[0]) / reach, (y - middle[1]) / reach)
        for vertex, (x, y) in zip(vertices, points)
    }


def has_height(graphviz: bytes, inches: float) -> bool:
    """Whether any vertex is so high, or there is none."""
    heights = [float(vertex["height"]) for vertex in _vertices(graphviz)]
    return not heights or any(math.isclose(it, inches, abs_tol=SIZE_TOLERANCE) for it in heights)


def _vertices(graphviz: bytes) -> list[Any]:
    """The subgraphs come first among the objects."""
    document = json.loads(graphviz)
    return list(document.get("objects", [])[document["_subgraph_cnt"] :])
