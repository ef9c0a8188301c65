"""The result of a search, and its files."""

from __future__ import annotations

import json
import os
from collections.abc import Hashable
from pathlib import Path
from typing import Any

from . import _positions
from ._job import LAYOUT, POSITIONS, Earlier, File, Job
from ._messages import GlpdrawError, warn

SVG = "figure.svg"
#: The views that show the search itself.
SEARCH_VIEWS = ("steps", "convergence", "front")


class Figure:
    """A finished figure, as `draw` gives it. A notebook shows it."""

    #: The objective's value, a proven bound on the best value, and whether this one is the best.
    value: float
    bound: float
    optimal: bool
    #: The slot of each node on the host, from 0.
    slots: dict[Hashable, int]
    #: The nodes in order of slot.
    order: list[Any]
    svg: str

    def __init__(self, job: Job) -> None:
        output = job.search(_first_files(job.options))
        self._job, self._files, self._warned = job, output.files, output.warnings
        self._saved, self.svg = output.files[LAYOUT], output.files[SVG].decode()
        found = json.loads(self._saved)
        self.value, self.bound, self.optimal = found["value"], found["bound"], found["optimal"]
        self.slots = job.slots(self._saved)
        self.order = sorted(self.slots, key=self.slots.__getitem__)
        self._summary = f"{found['objective']} {self.value} on a {found['host']['kind']}"
        self._positions: dict[Any, tuple[float, float]] | None = None

    @property
    def positions(self) -> dict[Any, tuple[float, float]]:
        """The centre of each node in the `layout` view: from -1 to 1, with y running up."""
        if self._positions is None:
            files = self._files
            if POSITIONS not in files:
                files = self._job.run([POSITIONS, LAYOUT], **self._replay(), strict=False).files
                if self._job.slots(files[LAYOUT]) != self._job.slots(self._saved):
                    raise GlpdrawError("a file that this figure was read from has changed")
            self._positions = _positions.read(files[POSITIONS], self._job.ids)
        return self._positions

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the figure in the format of the path's extension, such as .svg, .png or .pdf."""
        file, job = Path(path), self._job
        suffix = file.suffix.lower()
        if job.reads(file):
            raise ValueError(f"{file} is also an input, which is never overwritten")
        if suffix in (".svg", ".json"):
            file.write_bytes(self.svg.encode() if suffix == ".svg" else self._saved)
            return
        if suffix in (".dot", ".gv") and job.options.get("view") not in (None, False, "layout"):
            warn("DOT holds the layout alone; other views need SVG, PNG, PDF or TikZ")
        kept = self._files.get("figure" + suffix) or job.own_matrix(file, self._saved)
        content = kept or self._draw_again(file.name)
        try:
            file.write_bytes(content)
        except OSError as error:
            raise GlpdrawError(f"cannot write {file}: {error.strerror}") from error

    def _draw_again(self, name: str) -> bytes:
        """Another format, from a run that gives the very same SVG and placement.

        Drawing the saved layout is quick, but knows neither the search's course nor its proof.
        Where the figure shows those, the search runs again.
        """
        slots = self._job.slots(self._saved)
        for changes in self._replay(), {"output": None}:
            output = self._job.run([name, SVG, LAYOUT], **changes)
            svg, saved = output.files[SVG], output.files[LAYOUT]
            if svg.decode() == self.svg and self._job.slots(saved) == slots:
                for warning in output.warnings:
                    if warning not in self._warned:
                        warn(warning)
                return output.files[name]
        raise GlpdrawError(
            "this figure cannot be drawn again: a file that it was read from has changed, or it "
            f"shows a search under time_limit; give output={name!r} to draw()"
        )

    def _replay(self) -> dict[str, Any]:
        """The changes to the options under which the command draws the saved layout."""
        start = File(LAYOUT, self._saved)
        return {"start": start, "effort": "none", "time_limit": None, "output": None}

    def _as_start(self) -> Earlier:
        return Earlier(self._saved, self._job.ids)

    def _repr_svg_(self) -> str:
        return self.svg

    def __repr__(self) -> str:
        return f"<glpdraw.Figure: {self._summary}>"


def _first_files(options: dict[str, Any]) -> list[str]:
    """What is written along with the search."""
    if "view" not in options:
        # Beside another view, positions would have the layout view drawn, and warned of.
        return [SVG, POSITIONS]
    if options.get("time_limit") and any(it in str(options["view"]).lower() for it in SEARCH_VIEWS):
        # A search against the clock cannot be repeated.
        return [SVG, "figure.png", "figure.pdf"]
    return [SVG]
