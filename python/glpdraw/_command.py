"""Runs the command that the wheel holds."""

from __future__ import annotations

import functools
import importlib.metadata
import os
import subprocess
import warnings
from collections.abc import Mapping

from ._source import Source

WRONG_USAGE = 2


class GlpdrawError(ValueError):
    """A graph that cannot be read or drawn, or a figure that cannot be written."""


class GlpdrawWarning(UserWarning):
    """Something that was guessed, or is not drawn."""


@functools.cache
def _command() -> str:
    """The wheel's own, whether or not its folder is on the path."""
    files = importlib.metadata.files("glpdraw") or []
    own = (str(file.locate()) for file in files if file.name in ("glpdraw", "glpdraw.exe"))
    return next((path for path in own if os.path.isfile(path)), "glpdraw")


def flags(options: Mapping[str, object]) -> list[str]:
    """Options as flags. `None` and `False` give none, and a list repeats its flag."""
    words = []
    for name, given in options.items():
        flag = "--" + name.replace("_", "-")
        for value in given if isinstance(given, (list, tuple)) else [given]:
            if value is not None and value is not False:
                text = os.fspath(value) if isinstance(value, os.PathLike) else value
                words.append(flag if value is True else f"{flag}={text}")
    return words


def run(source: Source, arguments: list[str]) -> None:
    """Turns the command's warnings and errors into Python's."""
    done = subprocess.run(
        [_command(), *source.flags, *arguments, "--", source.path or "-"],
        input=source.data,
        capture_output=True,
        check=False,
    )
    said = done.stderr.decode(errors="replace").replace("<stdin>: ", "")
    before, _, error = ("\n" + said).partition("\nerror: ")
    for line in before.splitlines():
        if line.startswith("warning: "):
            warnings.warn(line.removeprefix("warning: "), GlpdrawWarning, stacklevel=4)
    if done.returncode == WRONG_USAGE:
        raise ValueError(error.split("\n\nUsage:")[0].split("\n\nFor more")[0].strip())
    if done.returncode:
        raise GlpdrawError(error.strip() or f"glpdraw ended with status {done.returncode}")
