"""Draws a graph on a circle, line or grid, or as a diagram.

A graph is a NetworkX graph, a square SciPy sparse matrix, a list of edges, or the path of a file.
"""

from __future__ import annotations

import json
import os
import re
import tempfile
from collections.abc import Hashable
from pathlib import Path
from typing import Any, Union

from ._command import GlpdrawError, GlpdrawWarning, flags, run
from ._source import GraphLike, Source

__all__ = ["Figure", "GlpdrawError", "GlpdrawWarning", "draw", "layout"]

_Option = Union[str, int, float, bool, "os.PathLike[str]", list[str], tuple[str, ...], None]


class Figure:
    """A finished figure, as `draw` gives it. A notebook shows it."""

    #: The objective's value, a proven bound on the best value, and whether this one is the best.
    value: float
    bound: float
    optimal: bool
    #: The slot of each node on the host, from 0.
    slots: dict[Hashable, int]
    svg: str

    def __init__(self, source: Source, options: dict[str, _Option]) -> None:
        self._source, self._options = source, options
        self.svg, self._saved = _search(source, options, "svg")
        found = json.loads(self._saved)
        self.value, self.bound, self.optimal = found["value"], found["bound"], found["optimal"]
        self.slots = dict(zip(source.nodes(found), (it["slot"] for it in found["vertices"])))
        self._summary = f"{found['objective']} {self.value} on a {found['host']['kind']}"

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the figure in the format of the path's extension, such as .svg, .png or .pdf."""
        kept = {".svg": self.svg, ".json": self._saved}.get(Path(path).suffix.lower())
        if kept is not None:
            Path(path).write_bytes(kept.encode())
        elif {"steps", "convergence", "front"} & set(str(self._options.get("view")).split(",")):
            # These views show the search itself, so it runs again.
            run(self._source, flags({**self._options, "output": path}))
        else:
            with tempfile.TemporaryDirectory() as folder:
                start = Path(folder, "start.json")
                start.write_bytes(self._saved.encode())
                again = {"start": start, "effort": "none", "time_limit": None, "output": path}
                run(self._source, flags({**self._options, **again}))

    def _repr_svg_(self) -> str:
        return self.svg

    def __repr__(self) -> str:
        return f"<glpdraw.Figure: {self._summary}>"


def draw(
    graph: GraphLike, host: str | None = None, objective: str | None = None, **options: _Option
) -> Figure:
    """Lays a graph out and draws it.

    `host`, `objective` and any further option are the command's flags, with `_` for `-`: as in
    `theme="dark"`, `time_limit=5` or `bundle=True`.

    Raises `TypeError` for what is no graph, `ValueError` for a wrong option, `FileNotFoundError`
    for a missing file, and `GlpdrawError` for a graph that cannot be read or drawn.
    """
    source = Source.of(graph, wants_values=bool(options.get("weighted") or options.get("weight")))
    return Figure(source, {"host": host, "objective": objective, **options})


def layout(
    graph: GraphLike, host: str | None = None, objective: str | None = None, **options: _Option
) -> dict[Any, tuple[float, float]]:
    """The position of each node, as NetworkX's layouts give it: from -1 to 1, with y running up.

    It takes and raises what `draw` does.
    """
    source = Source.of(graph, wants_values=bool(options.get("weighted") or options.get("weight")))
    # Without labels a circle is round, whatever the names are. A diagram is made for its labels.
    labels = None if host == "auto" or objective == "diagram" else "none"
    wanted = {"host": host, "objective": objective, "labels": labels, **options}
    plain, saved = _search(source, wanted, "plain")
    points = _centres(plain)
    middle = [(min(axis) + max(axis)) / 2 for axis in zip(*points)]
    reach = max((abs(it[axis] - middle[axis]) for it in points for axis in (0, 1)), default=0) or 1
    scaled = (((x - middle[0]) / reach, (y - middle[1]) / reach) for x, y in points)
    return dict(zip(source.nodes(json.loads(saved)), scaled))


def _search(source: Source, options: dict[str, _Option], form: str) -> tuple[str, str]:
    """One output, and the layout JSON of the same search."""
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, f"figure.{it}") for it in (form, "json")]
        run(source, [*flags(options), *(f"--output={path}" for path in paths)])
        output, saved = (path.read_bytes().decode() for path in paths)
    return output, saved


def _centres(plain: str) -> list[tuple[float, float]]:
    """From the lines `node NAME X Y ...` of Graphviz's plain format."""
    words = re.findall(r'(?s)"(?:[^"\\]|\\.)*"|[^\s"]+|\n', plain)
    starts = (at for at in range(1, len(words)) if words[at - 1 : at + 1] == ["\n", "node"])
    return [(float(words[at + 2]), float(words[at + 3])) for at in starts]
