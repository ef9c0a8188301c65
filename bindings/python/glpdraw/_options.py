"""Keywords as the command's flags."""

from __future__ import annotations

import os
from collections.abc import Mapping
from typing import Any

from ._command import flag_kinds
from ._values import in_order, is_list, native

#: Flags whose one value has parts, and what stands between those.
PARTED = {"objective": ",", "columns": ",", "page": "x"}
#: Flags that are on by default, and that `none` turns off.
TAKE_NONE = ("labels", "caption", "wrap", "flow", "weight", "missing", "merge")
#: Flags under which the command would not write the files that the module reads.
REFUSED = (
    *("to", "named_after_input", "check", "watch", "depfile"),
    *("help", "help_all", "list_flags", "version", "man", "completions"),
)


def normalised(options: Mapping[str, Any]) -> dict[str, Any]:
    """Without those that are `None`, and with one spelling for each name and each `False`."""
    kept: dict[str, Any] = {}
    for keyword, given in options.items():
        name, value = keyword.replace("-", "_").rstrip("_"), native(given)
        if value is False and name == "header":
            name, value = "no_header", True
        elif value is False and name in TAKE_NONE:
            value = "none"
        elif value is False and name not in flag_kinds():
            raise ValueError(f"unexpected argument '{_flag(name)}' found")
        elif value is not None and value is not False and name in REFUSED:
            raise ValueError(f"{keyword} is only for the command line")
        if is_list(value) and (name in PARTED or flag_kinds().get(name) == "list"):
            value = PARTED.get(name, ",").join(map(str, in_order(name, value))) or None
        if value is not None:
            kept[name] = value
    return kept


def values_of(name: str, given: Any) -> list[Any]:
    """One value for each time that the flag is given."""
    values = in_order(name, given) if is_list(given) else [given]
    if len(values) > 1 and flag_kinds().get(name) != "repeated":
        raise ValueError(f"{name} takes one value, not {len(values)}")
    return [value for value in values if value is not None and value is not False]


def flags(options: Mapping[str, Any]) -> list[str]:
    words = []
    for name, given in options.items():
        for value in values_of(name, given):
            text = os.fspath(value) if isinstance(value, os.PathLike) else value
            words.append(_flag(name) if value is True else f"{_flag(name)}={text}")
    return words


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")
