"""The one map between Python's nodes and the command's vertex ids."""

from __future__ import annotations

from collections.abc import Hashable, Iterable

from ._values import native


def name_of(node: object) -> str:
    """What a figure calls a node."""
    return str(tuple(map(native, node)) if type(node) is tuple else node)


class Ids:
    """An id is the node's name, with a number after it if another node has that name too.

    `is_open` if a file may hold further vertices. The node of such a vertex is its id.
    """

    def __init__(self, nodes: Iterable[Hashable], is_open: bool) -> None:
        self.is_open = is_open
        self._ids: dict[Hashable, str] = {}
        self._nodes: dict[str, Hashable] = {}
        self._repeats: dict[str, int] = {}
        # Strings go first, so that each is its own id.
        for node in sorted(nodes, key=lambda node: not isinstance(node, str)):
            self.add(node)

    def add(self, node: Hashable) -> str:
        """The id of a node, which is given one if it is new."""
        if node not in self._ids:
            # The command takes neither a NUL nor an empty id.
            free = name = name_of(node).replace("\0", "\ufffd") or " "
            while free in self._nodes:
                self._repeats[name] = self._repeats.get(name, 1) + 1
                free = f"{name}#{self._repeats[name]}"
            self._ids[node], self._nodes[free] = free, node
        return self._ids[node]

    def id(self, node: Hashable) -> str:
        """Raises `ValueError` for a node that the graph cannot have."""
        if node in self._ids:
            return self._ids[node]
        if self.is_open and name_of(node) not in self._nodes:
            return name_of(node)
        raise ValueError(f"the graph has no node {node!r}")

    def node(self, id: str) -> Hashable:
        return self._nodes.get(id, id)

    def copy(self) -> Ids:
        return Ids(self._ids, self.is_open)

    def has_id(self, id: str) -> bool:
        return id in self._nodes

    def __contains__(self, node: object) -> bool:
        return isinstance(node, Hashable) and node in self._ids
