"""NetworkX's colours and sizes, as attributes and options that the command draws."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import Any

from ._colours import is_rgb, spelled
from ._graph import Attributes, Graph
from ._values import in_order, is_keyed, is_list, is_missing, is_number

KEYWORDS = ("node_color", "node_size", "edge_color")
POINTS_AN_INCH = 72


def apply(graph: Graph, options: dict[str, Any]) -> float | None:
    """Takes the `KEYWORDS` out of `options`. Gives the diameter in inches, if all nodes have one."""
    colour, size, edge_colour = (options.pop(keyword, None) for keyword in KEYWORDS)
    diameter = None
    if colour is not None:
        _claim(options, "color_by", "node_color")
        _colour_nodes(graph, colour, options)
    if size is not None:
        _claim(options, "size_by", "node_size")
        diameter = _size_nodes(graph, size, options)
    if edge_colour is not None:
        _colour_edges(graph, edge_colour)
    show_attributes(list(graph.nodes.values()), options)
    _spell_colours(values for _, _, values in graph.edges)
    return diameter


def show_attributes(nodes: Sequence[Attributes], options: dict[str, Any]) -> None:
    """Has `color` and `size` drawn, unless an option says otherwise."""
    for name in "color", "size":
        if _are_numbers(values.get(name) for values in nodes):
            options.setdefault(f"{name}_by", name)
    # A legend shows the values as they were given.
    if "color" not in (options.get("color_by"), options.get("group_by")):
        _spell_colours(nodes)


def _spell_colours(items: Iterable[Attributes]) -> None:
    for values in items:
        for name in values.keys() & ("color", "colour"):
            if not is_missing(values[name]) and not is_number(values[name]):
                values[name] = spelled(values[name])


def _claim(options: dict[str, Any], flag: str, keyword: str) -> None:
    if options.get(flag):
        raise ValueError(f"give {keyword} or {flag}, not both")
    options[flag] = False


def _colour_nodes(graph: Graph, given: Any, options: dict[str, Any]) -> None:
    nodes = list(graph.nodes.values())
    colours = _of_nodes("node_color", _one_if_rgb(given, len(nodes)), graph)
    if _are_numbers(colours):
        options["color_by"] = "node_color"
        return _set(nodes, "node_color", colours)
    if "vertices" in options:
        raise ValueError("a file of vertices may override node_color; give it as a DataFrame")
    if options.get("group_by") == "color":
        raise ValueError("node_color would replace the attribute that group_by names")
    _set(nodes, "color", _spelled("node_color", colours))


def _size_nodes(graph: Graph, given: Any, options: dict[str, Any]) -> float | None:
    if is_number(given) and 0 < given < math.inf:
        # NetworkX's size is the square of the diameter in points.
        return math.sqrt(given) / POINTS_AN_INCH
    sizes = _of_nodes("node_size", given, graph) if is_list(given) else []
    if not _are_numbers(sizes) and graph.nodes:
        raise ValueError("node_size is a positive number, or a list or dictionary of numbers")
    if sizes:
        options["size_by"] = "node_size"
        _set(graph.nodes.values(), "node_size", sizes)
    return None


def _colour_edges(graph: Graph, given: Any) -> None:
    # A column of the table of edges is a list in their order.
    if is_keyed(given) and getattr(getattr(given, "index", None), "nlevels", 2) > 1:
        by_ends = dict(given.items())
        keys: list[list[tuple[Any, ...]]] = [
            [(a, b)] if graph.directed else [(a, b), (b, a)] for a, b, _ in graph.edges
        ]
        if len(graph.keys) == len(keys):
            keys = [[(*ends, key) for ends in own] + own for own, key in zip(keys, graph.keys)]
        _check_keys("edge_color", by_ends, {key for own in keys for key in own}, "edge")
        colours = [next((by_ends[key] for key in own if key in by_ends), None) for own in keys]
    else:
        colours = _listed("edge_color", _one_if_rgb(given, len(graph.edges)), len(graph.edges))
    if _are_numbers(colours):
        raise ValueError("edge_color takes colours; to show numbers on edges, make them weights")
    _set((values for _, _, values in graph.edges), "color", _spelled("edge_color", colours))


def _one_if_rgb(given: Any, count: int) -> Any:
    """A tuple of fractions is one colour. So is such a list, unless it has one for each item."""
    is_colour = is_rgb(given) and not is_keyed(given) and max(given) <= 1
    is_one = is_colour and (isinstance(given, tuple) or len(given) != count)
    return spelled(given) if is_one else given


def _of_nodes(keyword: str, given: Any, graph: Graph) -> list[Any]:
    if is_keyed(given):
        by_node = dict(given.items())
    else:
        items = in_order(keyword, given) if is_list(given) else [given]
        # Such are `G.degree` and `G.nodes(data="size")`. No colour has two parts.
        if not items or not all(isinstance(item, tuple) and len(item) == 2 for item in items):
            return _listed(keyword, items, len(graph.nodes))
        by_node = dict(items)
    _check_keys(keyword, by_node, set(graph.nodes), "node")
    return [by_node.get(node) for node in graph.nodes]


def _check_keys(keyword: str, keys: Iterable[Any], known: set[Any], kind: str) -> None:
    for key in keys:
        if key not in known:
            raise ValueError(f"{keyword}: the graph has no {kind} {key!r}")


def _listed(keyword: str, given: Any, count: int) -> list[Any]:
    values = in_order(keyword, given) if is_list(given) else [given]
    if len(values) not in (1, count):
        raise ValueError(f"{keyword} has {len(values)} values, and needs 1 or {count}")
    return values if len(values) == count else values * count


def _spelled(keyword: str, colours: list[Any]) -> list[str | None]:
    for colour in colours:
        if not (is_missing(colour) or isinstance(colour, str) or is_rgb(colour)):
            raise ValueError(f"{keyword} has {colour!r} among its colours")
    return [None if is_missing(colour) else spelled(colour) for colour in colours]


def _are_numbers(values: Iterable[Any]) -> bool:
    known = [value for value in values if not is_missing(value)]
    return bool(known) and all(map(is_number, known))


def _set(items: Iterable[Attributes], name: str, values: Iterable[Any]) -> None:
    for attributes, value in zip(items, values):
        if not is_missing(value):
            attributes[name] = value
