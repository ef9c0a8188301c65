"""A call's graph and options as a run of the command, which can be repeated."""

from __future__ import annotations

import errno
import json
import math
import os
import re
import tempfile
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from . import _frames, _placing, _positions, _source, _style
from ._command import run
from ._graph import Graph
from ._ids import Ids
from ._matrix import Matrix
from ._messages import some, warn
from ._options import flags, values_of
from ._values import is_frame, is_list

#: The options that name files to read, but for the start, which a layout may replace.
INPUTS = ("vertices", "host_file", "theme", "font")
NEED_WEIGHTS = ("weighted", "weight", "top", "min_weight")
#: The objectives that read the signs of weights, with their short names.
SEATING = re.compile("seating|minsa|mmsa", re.IGNORECASE)
MATRIX_VIEWS = {"matrix", "reordered"}
LAYOUT = "layout.json"
#: `Job.run` writes Graphviz's JSON to a file of this name.
POSITIONS = "positions.json"


@dataclass(frozen=True)
class Earlier:
    """What a figure gives to a search that starts from it."""

    saved: bytes
    ids: Ids


@dataclass(frozen=True)
class File:
    """An option's file, which is written for each run."""

    name: str
    content: bytes


@dataclass(frozen=True)
class Output:
    #: By name.
    files: dict[str, bytes]
    warnings: list[str]


class Job:
    """It holds copies of all that the caller gave, so later changes to those do not reach it."""

    def __init__(self, graph: Any, options: dict[str, Any]) -> None:
        self.options = options
        self._path: str | None = None
        self._matrix: Matrix | None = None
        self._cwd, self._data, self._flags = os.getcwd(), b"", ["--from=json"]
        self._start_order: dict[str, Any] | None = None
        self._diameter: float | None = None
        self._keep_start_file()
        if isinstance(graph, (str, os.PathLike)):
            self.ids = self._take_file(os.fspath(graph))
        else:
            self.ids = self._take_graph(graph)
        self._name_nodes()
        # This copies lists, and keeps what a generator gives.
        for name, value in options.items():
            if is_list(value):
                options[name] = values_of(name, value)

    def _keep_start_file(self) -> None:
        """Saving the figure may replace it. Under `output` the command itself may do so."""
        start = self.options.get("start")
        if not isinstance(start, (str, os.PathLike)) or "output" in self.options:
            return
        if os.path.isfile(start):
            self.options["start"] = File(os.path.basename(start), Path(start).read_bytes())

    def _take_file(self, path: str) -> Ids:
        if not os.path.exists(path):
            raise FileNotFoundError(errno.ENOENT, os.strerror(errno.ENOENT), path)
        self._path, self._flags = os.path.abspath(path), []
        for keyword in self.options.keys() & _style.KEYWORDS:
            raise ValueError(f"{keyword} is not for a file; give vertices=, color_by= or size_by=")
        if is_frame(self.options.get("vertices")):
            table = _frames.rows(self.options["vertices"])
            _style.show_attributes(table, self.options)
            self.options["vertices"] = File(
                "vertices.csv", _frames.as_csv(table, self._has_comma())
            )
        return Ids([], is_open=True)

    def _take_graph(self, given: Any) -> Ids:
        options = self.options
        graph = _source.read(given, options)
        if isinstance(graph, Matrix):
            self._matrix, graph = graph, self._of_matrix(graph)
        graph.directed = graph.directed or bool(options.get("directed"))
        if is_frame(options.get("vertices")):
            _frames.join_vertices(graph, options.pop("vertices"))
        graph.spell_weights(options.get("weight"))
        self._diameter = inches = _style.apply(graph, options)
        if inches:
            self._flags += ["-Nfixedsize=true", f"-Nwidth={inches}", f"-Nheight={inches}"]
        ids = Ids(graph.nodes, is_open="vertices" in options)
        self._data = graph.node_link(ids, self._has_comma())
        return ids

    def _has_comma(self) -> bool:
        return str(self.options.get("decimal")).lower() == "comma"

    def _of_matrix(self, matrix: Matrix) -> Graph:
        options = self.options
        views = set(str(options.get("view")).lower().split(","))
        # A sparse matrix is shown as its pattern, as one from a file is.
        by_value = views & ({"chord"} if matrix.is_sparse else {"chord", *MATRIX_VIEWS})
        has_weights = matrix.shows_values or self._asks_for_weights()
        has_weights = has_weights or bool(by_value and matrix.has_values())
        # One triangle stands for both in a chord diagram, as it does in a table.
        shows_entries = views <= MATRIX_VIEWS or (views == {"chord"} and not matrix.is_triangle())
        if shows_entries and not matrix.is_symmetric():
            options.setdefault("directed", True)
        edges, loops = matrix.edges(bool(options.get("directed"))), matrix.loops()
        # Everything correlates with itself, which would only swell a chord diagram.
        is_trivial = len(loops) == len(matrix.nodes) and all(math.isclose(it[2], 1) for it in loops)
        shows_diagonal = views & MATRIX_VIEWS or ("chord" in views and not is_trivial)
        if shows_diagonal and not options.keys() & ("top", "min_weight"):
            edges += loops
        return Graph(
            {node: {} for node in matrix.nodes},
            [(a, b, {"weight": weight} if has_weights else {}) for a, b, weight in edges],
        )

    def _asks_for_weights(self) -> bool:
        """By an option, or by the objectives that a JSON start supplies."""
        options, start = self.options, self.options.get("start")
        if any(options.get(name, False) is not False for name in NEED_WEIGHTS):
            return True
        if "objective" in options or not isinstance(start, (File, Earlier)):
            return bool(SEATING.search(str(options.get("objective"))))
        try:
            layout = dict(json.loads(start.content if isinstance(start, File) else start.saved))
        except (TypeError, ValueError):
            return False
        objectives = str(layout.get("objectives", layout.get("objective")))
        return bool(layout.get("weighted") or SEATING.search(objectives))

    def _name_nodes(self) -> None:
        options, start = self.options, self.options.get("start")
        for name, translate in ("pin", _placing.pins), ("highlight", _placing.highlights):
            if options.get(name, False) is not False:
                options[name] = translate(options[name], self.ids)
        if isinstance(start, Earlier):
            options["start"] = File(
                "start", _placing.start_of_layout(start.saved, start.ids, self.ids)
            )
        elif is_list(start):
            content, self._start_order = _placing.start_of_order(start, self.ids)
            options["start"] = File("start", content)

    def run(self, names: Sequence[str], **changes: Any) -> Output:
        """Makes files of these names, in the formats of their extensions, from one search."""
        options = {**self.options, **changes}
        with tempfile.TemporaryDirectory() as scratch:
            for name, value in options.items():
                if isinstance(value, File):
                    options[name] = Path(scratch, "given " + value.name)
                    options[name].write_bytes(value.content)
            paths = [Path(scratch, name) for name in names]
            arguments = [*self._flags, *flags(options)]
            for path in paths:
                arguments += ["--to=json0"] * (path.name == POSITIONS) + [f"--output={path}"]
            cwd = self._cwd if os.path.isdir(self._cwd) else None
            warnings = run([*arguments, "--", self._path or "-"], self._data, cwd, scratch)
            return Output({path.name: path.read_bytes() for path in paths}, warnings)

    def search(self, names: Sequence[str]) -> Output:
        """The first run, with its warnings. `LAYOUT` is among its files."""
        needed = [LAYOUT, POSITIONS] if self._diameter else [LAYOUT]
        output = self.run(list(dict.fromkeys([*names, *needed])))
        saved = output.files[LAYOUT]
        for warning in output.warnings:
            warn(warning)
        if self.options.get("directed") is False and json.loads(saved)["directed"]:
            warn("directed=False does not take away a graph's own directions")
        if self._start_order is not None:
            self._compare_start(self._start_order, json.loads(saved)["vertices"])
        if self._diameter and not _positions.has_height(output.files[POSITIONS], self._diameter):
            warn("node_size is not drawn: a shape grows to fit its label, and a dot keeps its size")
        for path in map(Path, values_of("output", self.options.get("output"))):
            if content := self.own_matrix(path, saved):
                path.write_bytes(content)
        return output

    def _compare_start(self, listed: dict[str, Any], vertices: list[Any]) -> None:
        placed = dict.fromkeys(vertex["id"] for vertex in vertices)
        if gone := [node for id, node in listed.items() if id not in placed]:
            warn(f"start: the graph has no node {some(gone)}")
        if new := [self.ids.node(id) for id in placed if id not in listed]:
            warn(f"start leaves out {some(new)}, which the search fits in")

    def slots(self, saved: bytes) -> dict[Hashable, int]:
        """By node, from a layout JSON."""
        return {self.ids.node(it["id"]): it["slot"] for it in json.loads(saved)["vertices"]}

    def own_matrix(self, path: Path, saved: bytes) -> bytes | None:
        """The content of a matrix's .mtx file. The command knows only the matrix's edges."""
        if self._matrix is None or path.suffix.lower() != ".mtx":
            return None
        slots = self.slots(saved)
        return self._matrix.matrix_market(sorted(slots, key=slots.__getitem__)).encode()

    def reads(self, path: Path) -> bool:
        """Whether a file is one of the inputs, other than the start."""
        named = [it for name in INPUTS for it in values_of(name, self.options.get(name))]
        files = [it for it in [self._path, *named] if isinstance(it, (str, os.PathLike))]
        inputs = (Path(self._cwd, file) for file in files)
        if not path.exists():
            return False
        return any(it.exists() and it.samefile(path) for it in inputs) or self._is_image(path)

    def _is_image(self, path: Path) -> bool:
        """Only the command knows a file's images. It refuses one as an output before any work."""
        if self._path is None:
            return False
        probe = {"check": True, "to": "order", "output": path.absolute(), "effort": "none"}
        try:
            self.run([], **probe, time_limit=None, start=None, stable=None)
        except ValueError as error:
            return "never overwritten" in str(error)
        return False
