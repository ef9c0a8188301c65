"""The module's error and warning."""

from __future__ import annotations

import inspect
import os
import warnings
from collections.abc import Sequence


class GlpdrawError(ValueError):
    """A graph that cannot be read or drawn, or a figure that cannot be written."""


class GlpdrawWarning(UserWarning):
    """Something that was guessed, or is not drawn."""


def warn(message: str) -> None:
    """Warns at the line that called the module."""
    level, frame, package = 1, inspect.currentframe(), os.path.dirname(__file__)
    while frame and os.path.dirname(frame.f_code.co_filename) == package:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, GlpdrawWarning, stacklevel=level)


def some(items: Sequence[object]) -> str:
    """The first item, and a count of the others."""
    return repr(items[0]) + (f" and {len(items) - 1} more" if len(items) > 1 else "")
