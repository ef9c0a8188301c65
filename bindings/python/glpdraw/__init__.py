"""Draws a graph on a circle, line or grid, or as a diagram.

A graph is a NetworkX graph, a square sparse or dense matrix, edges in a list, an array or a
DataFrame, or the path of a file.
"""

from __future__ import annotations

import json
import os
from collections.abc import Sequence
from typing import Any

from . import _positions
from ._figure import Figure
from ._job import LAYOUT, POSITIONS, Job
from ._messages import GlpdrawError, GlpdrawWarning, warn
from ._options import normalised
from ._source import GraphLike

__all__ = ["Figure", "GlpdrawError", "GlpdrawWarning", "draw", "layout"]


def draw(
    graph: GraphLike,
    host: str | None = None,
    objective: str | Sequence[str] | None = None,
    **options: object,
) -> Figure:
    """Lays a graph out and draws it.

    `host`, `objective` and any further option are the command's flags, with `_` for `-`: as in
    `theme="dark"`, `time_limit=5` or `bundle=True`. `pin`, `start` and `highlight` take the graph's
    own nodes, and `node_color`, `node_size` and `edge_color` are as in NetworkX.

    Raises `TypeError` for what is no graph, `ValueError` for a wrong option, `FileNotFoundError`
    for a missing file, and `GlpdrawError` for a graph that cannot be read or drawn.
    """
    return Figure(Job(graph, _gathered(host, objective, options)))


def layout(
    graph: GraphLike,
    host: str | None = None,
    objective: str | Sequence[str] | None = None,
    **options: object,
) -> dict[Any, tuple[float, float]]:
    """The position of each node, as NetworkX's layouts give it: from -1 to 1, with y running up.

    It takes and raises what `draw` does.
    """
    wanted = _gathered(host, objective, options)
    if wanted.get("view", "layout") not in ("layout", False) and "output" not in wanted:
        warn("view has no effect here: positions are those of the layout view")
    # Without labels and sizes a circle is round. A diagram is made for its labels.
    is_diagram = str(host).lower() == "auto" or str(wanted.get("objective")).lower() == "diagram"
    job = Job(graph, wanted if is_diagram else {"labels": "none", "size_by": False, **wanted})
    files = job.search([POSITIONS]).files
    # A file may turn out to be a diagram.
    is_file = isinstance(graph, (str, os.PathLike))
    if is_file and not is_diagram and json.loads(files[LAYOUT])["objective"] == "diagram":
        as_given = {name: wanted.get(name) for name in ("labels", "size_by")}
        files = job.run([POSITIONS], **as_given).files
    return _positions.read(files[POSITIONS], job.ids)


def _gathered(host: object, objective: object, options: dict[str, object]) -> dict[str, Any]:
    start = options.get("start")
    earlier = start._as_start() if isinstance(start, Figure) else start
    return normalised({"host": host, "objective": objective, **options, "start": earlier})
