"""Finds the command and runs it."""

from __future__ import annotations

import functools
import importlib.metadata
import json
import os
import shutil
import subprocess
from collections.abc import Mapping, Sequence
from pathlib import Path

from ._messages import GlpdrawError

WRONG_USAGE = 2
PROGRAM = "glpdraw.exe" if os.name == "nt" else "glpdraw"


@functools.cache
def _of_wheel() -> str | None:
    """The installed command, unless it came with another copy of this module."""
    try:
        files = [Path(str(it.locate())) for it in importlib.metadata.files("glpdraw") or []]
    except importlib.metadata.PackageNotFoundError:
        return None
    own = Path(__file__).resolve()
    if any(it.name == own.name and it.resolve() != own for it in files):
        return None
    return next((str(it) for it in files if it.name == PROGRAM and it.is_file()), None)


def _find() -> str:
    if own := _of_wheel():
        return own
    if named := os.environ.get("GLPDRAW"):
        if found := shutil.which(named):
            return os.path.abspath(found)
        raise FileNotFoundError(f"GLPDRAW is {named!r}, which is no program")
    checkout = Path(__file__).resolve().parent.parent.parent.parent
    builds = [str(checkout / "target" / profile / PROGRAM) for profile in ("release", "debug")]
    for candidate in [*builds, PROGRAM] if (checkout / "Cargo.toml").exists() else [PROGRAM]:
        if found := shutil.which(candidate):
            return os.path.abspath(found)
    raise FileNotFoundError(
        "the glpdraw command was not found; install the wheel, set GLPDRAW to the command's path, "
        "run `cargo build --release` in the checkout, or put the command on the PATH"
    )


@functools.cache
def flag_kinds() -> Mapping[str, str]:
    """What the flag of each keyword takes: `switch`, `value`, `list` or `repeated`."""
    listed = subprocess.run([_find(), "--list-flags"], capture_output=True, check=True).stdout
    return {name.replace("-", "_"): kind for name, kind in json.loads(listed).items()}


def run(arguments: Sequence[str], data: bytes, cwd: str | None, scratch: str) -> list[str]:
    """Gives the command's warnings, and raises its error. Neither names the folder `scratch`."""
    done = subprocess.run(
        [_find(), "--keywords", *arguments], input=data, cwd=cwd, capture_output=True, check=False
    )
    said = done.stderr.decode(errors="replace").replace("<stdin>: ", "")
    before, _, error = ("\n" + said.replace(scratch + os.sep, "")).partition("\nerror: ")
    lines = before.split("\n")
    warnings = [it.removeprefix("warning: ") for it in lines if it.startswith("warning: ")]
    if done.returncode == WRONG_USAGE:
        raise ValueError(error.split("\n\nUsage:")[0].split("\n\nFor more")[0].strip())
    if done.returncode:
        cause = error.strip() or f"glpdraw ended with status {done.returncode}"
        raise GlpdrawError("\nwarning: ".join([cause, *warnings]))
    return warnings
