"""Matplotlib's colours in the command's spelling."""

from __future__ import annotations

import re
from typing import Any

from ._values import is_list, is_number, native

#: In the order of the default cycle, which `C0` to `C9` count through.
TABLEAU = {
    "tab:blue": "#1f77b4",
    "tab:orange": "#ff7f0e",
    "tab:green": "#2ca02c",
    "tab:red": "#d62728",
    "tab:purple": "#9467bd",
    "tab:brown": "#8c564b",
    "tab:pink": "#e377c2",
    "tab:gray": "#7f7f7f",
    "tab:olive": "#bcbd22",
    "tab:cyan": "#17becf",
}
NAMES = {
    **TABLEAU,
    "tab:grey": TABLEAU["tab:gray"],
    "b": "#0000ff",
    "g": "#008000",
    "r": "#ff0000",
    "c": "#00bfbf",
    "m": "#bf00bf",
    "y": "#bfbf00",
    "k": "#000000",
    "w": "#ffffff",
    # The command knows these too, but as X11's other shades.
    "gray": "#808080",
    "grey": "#808080",
    "green": "#008000",
    "maroon": "#800000",
    "purple": "#800080",
}


def is_rgb(value: Any) -> bool:
    """Three or four fractions, or as many integers up to 255."""
    if not is_list(value) or not hasattr(value, "__len__") or len(value) not in (3, 4):
        return False
    limit = 255 if all(isinstance(native(part), int) for part in value) else 1
    return all(is_number(part) and 0 <= part <= limit for part in value)


def spelled(colour: Any) -> str:
    """The command warns of what this leaves as it is, unless that is a colour of its own."""
    if is_rgb(colour):
        scale = 255 if max(colour) <= 1 else 1
        return "#" + "".join(f"{round(scale * float(part)):02x}" for part in colour)
    text = str(colour)
    if re.fullmatch(r"C[0-9]+", text):
        return list(TABLEAU.values())[int(text[1:]) % len(TABLEAU)]
    if re.fullmatch(r"0?\.[0-9]+|1\.0+", text):
        return spelled([float(text)] * 3)
    return NAMES.get(text.lower(), text)
