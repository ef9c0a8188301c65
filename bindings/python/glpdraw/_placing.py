"""The options that name nodes, in terms of ids: `pin`, `highlight` and `start`."""

from __future__ import annotations

import json
from typing import Any

from ._ids import Ids
from ._values import in_order, is_keyed, is_list, native


def pins(given: Any, ids: Ids) -> list[str]:
    """From a dictionary of places, or from the flag's own `NAME=SLOT`."""
    if is_keyed(given):
        return [f"{ids.id(node)}={_place(place)}" for node, place in given.items()]
    texts = list(given) if is_list(given) else [given]
    if not all(isinstance(text, str) for text in texts):
        raise TypeError("pin is a dictionary from nodes to slots, or to (row, column)")
    return texts


def _place(place: Any) -> str:
    parts = [native(part) for part in (place if is_list(place) else [place])]
    if len(parts) not in (1, 2) or not all(type(part) is int and part >= 0 for part in parts):
        raise ValueError(f"a pin is a slot or (row, column), counted from 0, not {place!r}")
    return ",".join(map(str, parts))


def highlights(given: Any, ids: Ids) -> list[str]:
    """From one edge or several, each a pair of nodes or the flag's own `A,B`."""
    items = list(given) if is_list(given) else [given]
    is_one_edge = len(items) == 2 and any(not is_list(it) and "," not in str(it) for it in items)
    if is_one_edge or (len(items) == 2 and all(item in ids for item in items)):
        items = [items]
    return [item if isinstance(item, str) else _edge(item, ids) for item in items]


def _edge(edge: Any, ids: Ids) -> str:
    ends = list(edge) if is_list(edge) else []
    if len(ends) != 2:
        raise TypeError(f"highlight takes an edge (a, b) or a list of them, not {edge!r}")
    a, b = map(ids.id, ends)
    # Ids may hold commas, and the command splits at the first comma that gives an edge.
    for first, second in (a, b), (b, a):
        text = f"{first},{second}"
        earlier = ((text[:at], text[at + 1 :]) for at, mark in enumerate(first) if mark == ",")
        if not any(all(ids.has_id(it) or ids.has_id(it.strip()) for it in two) for two in earlier):
            return text
    raise ValueError(f"highlight cannot tell {edge!r} from another pair, for the commas in names")


def start_of_order(given: Any, ids: Ids) -> tuple[bytes, dict[str, Any]]:
    """The layout JSON with these nodes in consecutive slots, and the nodes by id."""
    known, nodes = ids.copy(), in_order("start", given)
    order = [known.add(node) for node in nodes]
    vertices = [{"id": id, "slot": slot} for slot, id in enumerate(order)]
    return json.dumps({"format": 1, "vertices": vertices}).encode(), dict(zip(order, nodes))


def start_of_layout(saved: bytes, earlier: Ids, ids: Ids) -> bytes:
    """An earlier graph's layout JSON, with the ids that its nodes have in this graph."""
    layout, known = json.loads(saved), ids.copy()
    for items, key in ("vertices", "id"), ("edges", "source"), ("edges", "target"):
        for item in layout[items]:
            item[key] = known.add(earlier.node(item[key]))
    return json.dumps(layout).encode()
