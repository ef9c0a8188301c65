"""Tells Python's, NumPy's and pandas's values apart, without importing the latter two."""

from __future__ import annotations

import math
import numbers
from collections.abc import Iterable
from decimal import Decimal
from typing import Any


def native(value: Any) -> Any:
    """A NumPy number, truth value or string as Python's own, and anything else as it is."""
    kind = getattr(getattr(value, "dtype", None), "kind", "O")
    return value.item() if kind in "biufcU" and getattr(value, "shape", None) == () else value


def is_number(value: object) -> bool:
    return isinstance(native(value), (numbers.Real, Decimal))


def is_missing(value: Any) -> bool:
    """`None`, NaN, or pandas's `NA` or `NaT`."""
    if value is None or type(value).__name__ in ("NAType", "NaTType"):
        return True
    return is_number(value) and not isinstance(value, int) and math.isnan(value)


def is_keyed(value: object) -> bool:
    """A dictionary or a pandas Series."""
    return hasattr(value, "items")


def is_list(value: object) -> bool:
    """Whether it holds several values, as a list, a tuple, an array or a generator does."""
    return isinstance(native(value), Iterable) and not isinstance(value, (str, bytes))


def is_frame(value: object) -> bool:
    return hasattr(value, "iloc") and hasattr(value, "columns")


def in_order(name: str, values: Any) -> list[Any]:
    """The items of an option in which their order counts."""
    if isinstance(values, (set, frozenset, dict)) or is_frame(values):
        raise TypeError(f"{name} does not take a {type(values).__name__}")
    return [native(value) for value in values]


def whole(values: list[Any]) -> list[Any]:
    """As integers, if all are whole floats. A weight or a NaN beside integers makes them floats."""
    known = (value for value in values if not is_missing(value))
    if all(isinstance(value, float) and value.is_integer() for value in known):
        return [value if is_missing(value) else int(value) for value in values]
    return values
