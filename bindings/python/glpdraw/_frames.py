"""pandas DataFrames as tables of edges and of vertices.

They are read column by column, since a row would turn its integers into floats.
"""

from __future__ import annotations

import csv
import io
import itertools
from collections.abc import Hashable, Sequence
from typing import Any

from ._graph import USUAL_WEIGHTS, Attributes, Graph, plain
from ._messages import some, warn
from ._values import in_order, is_list, is_missing, whole

SOURCES = ("source", "src", "from", "origin")
TARGETS = ("target", "dst", "to", "destination")
#: Columns that describe an edge, and so hold none of its ends.
PROPERTIES = (*USUAL_WEIGHTS, "label", "color", "colour")
#: Headings of a column of nodes, the likeliest first. An index with names ranks between the two.
ID_HEADINGS = ("id", "node", "node_id", "vertex", "vertex_id")
NAME_HEADINGS = ("key", "name", "label")


def square(frame: Any) -> Any:
    """The frame with its columns in the order of its index, if both name the same nodes."""
    if frame.shape[0] != frame.shape[1]:
        return None
    # `read_csv` gives numbers in the index, and their text in the columns.
    for spell in (lambda label: label), str:
        rows, columns = ([spell(it) for it in axis] for axis in (frame.index, frame.columns))
        if set(rows) == set(columns):
            place = {label: at for at, label in enumerate(columns)}
            if len(place) < len(rows):
                raise ValueError("the matrix has two rows for one node")
            return frame.iloc[:, [place[label] for label in rows]]
    return None


def edges(frame: Any, named: object) -> Graph:
    """A row with one end missing gives a node without an edge."""
    labels = list(frame.columns)
    ends = _guess_ends(frame) if named is None else _named_ends(labels, named)
    others = [at for at in range(len(labels)) if at not in ends]
    names = ["weight"] if labels == [0, 1, 2] else [labels[at] for at in others]
    graph, incomplete = Graph({}, []), []
    columns = [_nodes(frame.iloc[:, at]) for at in ends] + _columns(frame, others)
    for row, (a, b, *values) in zip(frame.index, zip(*columns)):
        known = [end for end in (a, b) if not is_missing(end)]
        for end in known:
            graph.nodes.setdefault(end, {})
        if len(known) == 2:
            graph.edges.append((a, b, dict(zip(names, values))))
        else:
            incomplete.append(row)
    if incomplete:
        warn(f"an end is missing in row {some(incomplete)}; such a row makes no edge")
    return graph


def _named_ends(labels: list[Any], named: object) -> list[int]:
    """By label, or else by number from 1."""
    wanted = in_order("columns", named) if is_list(named) else str(named).split(",")
    places = {str(at + 1): at for at in range(len(labels))}
    places.update({str(label).strip(): at for at, label in enumerate(labels)})
    ends = [places.get(str(name).strip(), -1) for name in wanted]
    if len(ends) != 2 or -1 in ends or ends[0] == ends[1]:
        raise ValueError(f"columns must name two of {labels}, not {named!r}")
    return ends


def _guess_ends(frame: Any) -> list[int]:
    labels = list(frame.columns)
    sources, targets = _headed(labels, SOURCES), _headed(labels, TARGETS)
    if sources and targets:
        return [sources[0], targets[0]]
    free = [at for at in range(len(labels)) if at not in _headed(labels, PROPERTIES)]
    if len(free) < 2:
        raise ValueError(f"edges need a source and a target column, and the columns are {labels}")
    is_numeric = [frame.iloc[:, at].dtype.kind in "biuf" for at in free]
    # Such are a pivot table, and a matrix whose rows and columns differ.
    is_table = all(is_numeric) and (frame.columns.name is not None or _has_names(frame.index))
    has_no_rival = (
        len(free) == 2
        or labels == [0, 1, 2]
        or (not any(is_numeric[:2]) and all(is_numeric[2:]))
        or _share_most(frame, free)
    )
    if is_table or not has_no_rival or not set(sources + targets) <= set(free[:2]):
        raise ValueError(f"which two of {labels} are the ends of edges? Name them with columns=")
    return free[1::-1] if free[0] in targets or free[1] in sources else free[:2]


def _share_most(frame: Any, places: list[int]) -> bool:
    """Whether the first two of these columns have more values in common than any other two."""
    values = [{it for it in own if isinstance(it, Hashable)} for own in _columns(frame, places)]
    first, *others = (len(a & b) for a, b in itertools.combinations(values, 2))
    return first > max(others)


def join_vertices(graph: Graph, frame: Any) -> None:
    """Gives the nodes the values in their rows, and adds those that only the table has."""
    labels = list(frame.columns)
    place, nodes = _node_column(graph, frame)
    listed = set(nodes)
    if len(listed) < len(nodes) or any(map(is_missing, nodes)):
        raise ValueError(f"in vertices, {_describe(labels, place)} lacks a node or repeats one")
    if unlisted := [node for node in graph.nodes if node not in listed]:
        warn(f"vertices has no row for {some(unlisted)}")
    if added := [node for node in nodes if node not in graph.nodes]:
        warn(f"only vertices has {some(added)}, without edges")
    others = [at for at in range(len(labels)) if at != place]
    for node, *values in zip(nodes, *_columns(frame, others)):
        known = {labels[at]: value for at, value in zip(others, values) if not is_missing(value)}
        graph.nodes.setdefault(node, {}).update(known)


def _node_column(graph: Graph, frame: Any) -> tuple[int | None, list[Hashable]]:
    """The place of the column that holds the nodes, or `None` for the index, and those nodes."""
    labels = list(frame.columns)
    columns: dict[int | None, list[Any]] = {
        **{at: _nodes(frame.iloc[:, at]) for at in range(len(labels))},
        None: frame.index.tolist(),
    }
    matches = {
        place: len(graph.nodes.keys() & (it for it in values if isinstance(it, Hashable)))
        for place, values in columns.items()
    }
    best = max(matches.values())
    if graph.nodes and len(frame) and not best:
        example = next(iter(graph.nodes))
        raise ValueError(f"no column of vertices, nor its index, holds nodes such as {example!r}")
    index = [None] if _has_names(frame.index) else []
    for place in [*_headed(labels, ID_HEADINGS), *index, *_headed(labels, NAME_HEADINGS)]:
        # A column of measurements, or the rows' numbers, may match more nodes by chance.
        if matches[place] or not best:
            return place, columns[place]
    likely = [place for place, values in columns.items() if matches[place] and _is_unique(values)]
    place = max(likely or columns, key=lambda place: matches[place])
    # One that matches fewer nodes holds something else.
    likely = [other for other in likely if matches[other] == matches[place]]
    if any(columns[other] != columns[place] for other in likely):
        rivals = " and ".join(_describe(labels, other) for other in likely)
        raise ValueError(f"in vertices, {rivals} could hold the nodes; name theirs 'id'")
    return place, columns[place]


def rows(frame: Any) -> list[Attributes]:
    """With the index as a first column, unless it only counts the rows."""
    labels = list(frame.columns)
    columns = _columns(frame, range(len(labels)))
    if _has_names(frame.index) or frame.index.tolist() != list(range(len(frame))):
        labels, columns = [frame.index.name or "", *labels], [frame.index.tolist(), *columns]
    return [dict(zip(labels, values)) for values in zip(*columns)]


def as_csv(table: list[Attributes], decimal_comma: bool) -> bytes:
    """With a byte-order mark, which wins over the encoding that is named for the graph's file."""
    text = io.StringIO()
    headings = list(dict.fromkeys(str(name) for row in table for name in row))
    writer = csv.DictWriter(text, headings, quoting=csv.QUOTE_ALL)
    writer.writeheader()
    writer.writerows(plain(row, decimal_comma) for row in table)
    return text.getvalue().encode("utf-8-sig")


def _columns(frame: Any, places: Sequence[int]) -> list[list[Any]]:
    return [frame.iloc[:, at].tolist() for at in places]


def _nodes(column: Any) -> list[Any]:
    return whole(column.tolist()) if column.hasnans else list(column.tolist())


def _headed(labels: list[Any], words: Sequence[str]) -> list[int]:
    """The places of the columns that these words head, in the order of the words."""
    headings = [str(label).strip().lower() for label in labels]
    return [headings.index(word) for word in words if word in headings]


def _has_names(index: Any) -> bool:
    return index.name is not None or (len(index) > 0 and index.dtype.kind not in "iu")


def _is_unique(values: list[Any]) -> bool:
    return len({value for value in values if isinstance(value, Hashable)}) == len(values)


def _describe(labels: list[Any], place: int | None) -> str:
    return "the index" if place is None else f"the column {labels[place]!r}"
