"""Adjacency matrices: their entries, their edges, and their Matrix Market form."""

from __future__ import annotations

import cmath
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from math import isclose
from typing import Any

from ._values import is_missing, is_number, native


@dataclass(frozen=True)
class Matrix:
    #: The node of each row, and of the column with that number.
    nodes: Sequence[Hashable]
    #: By row and column.
    entries: dict[tuple[int, int], Any]
    #: Whether the values are weights even if no option asks for weights.
    shows_values: bool = False
    is_sparse: bool = False

    @staticmethod
    def of_sparse(matrix: Any) -> Matrix:
        if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
            raise ValueError(f"an adjacency matrix must be square, and this one is {matrix.shape}")
        summed = matrix.tocoo().tocsr().tocoo()
        cells = zip(summed.row.tolist(), summed.col.tolist())
        entries = dict(sorted(zip(cells, summed.data.tolist())))
        return Matrix(range(matrix.shape[0]), entries, is_sparse=True)

    @staticmethod
    def of_rows(rows: Iterable[Any], nodes: Sequence[Hashable], has_names: bool = False) -> Matrix:
        entries = {}
        for row, given in enumerate(rows):
            values = given.tolist() if hasattr(given, "tolist") else list(given)
            if len(values) != len(nodes):
                shape = (len(nodes), len(values))
                raise ValueError(f"an adjacency matrix must be square, and this one is {shape}")
            for column, value in enumerate(values):
                if type(value) in (int, float, bool) and value == 0:
                    continue
                if is_missing(value):
                    entries[row, column] = cmath.nan
                elif not is_entry(value):
                    raise ValueError(
                        f"the matrix has {value!r} at {[nodes[row], nodes[column]]}; "
                        "an entry is a number, and 0 where there is no edge"
                    )
                elif value != 0:
                    entries[row, column] = native(value)
        matrix = Matrix(nodes, entries)
        return replace(matrix, shows_values=has_names and matrix.has_values())

    def weights(self) -> dict[tuple[int, int], float]:
        """By row and column. As in `scipy.sparse.csgraph`, infinity and NaN are no edge."""
        return {
            cell: abs(entry) if isinstance(entry, complex) else float(entry)
            for cell, entry in self.entries.items()
            if entry != 0 and cmath.isfinite(entry)
        }

    def has_values(self) -> bool:
        return any(weight != 1 for weight in self.weights().values())

    def is_symmetric(self) -> bool:
        weights = self.weights()
        return all(isclose(it, weights.get((b, a), 0)) for (a, b), it in weights.items())

    def is_triangle(self) -> bool:
        return len({row < column for row, column in self.weights() if row != column}) < 2

    def edges(self, directed: bool) -> list[tuple[Hashable, Hashable, float]]:
        """Each with its weight, from row to column. The diagonal makes none.

        Without direction, the larger of an entry and its mirror image makes the edge.
        """
        weights: dict[tuple[int, int], float] = {}
        for (row, column), weight in self.weights().items():
            ends = (row, column) if directed or row < column else (column, row)
            if row != column and abs(weight) > abs(weights.get(ends, 0)):
                weights[ends] = weight
        return [(self.nodes[a], self.nodes[b], weight) for (a, b), weight in weights.items()]

    def loops(self) -> list[tuple[Hashable, Hashable, float]]:
        """The diagonal, as edges."""
        weights = self.weights().items()
        return [(self.nodes[a], self.nodes[a], weight) for (a, b), weight in weights if a == b]

    def matrix_market(self, order: Sequence[Hashable]) -> str:
        """The matrix with the rows and columns of these nodes, in this order."""
        place = {node: number for number, node in enumerate(order, 1)}
        places = [place.get(node, 0) for node in self.nodes]
        moved = ((places[b], places[a], value) for (a, b), value in self.entries.items())
        kept = sorted(entry for entry in moved if entry[0] and entry[1])
        if any(isinstance(value, complex) for value in self.entries.values()):
            field, texts = "complex", [f"{float(it.real)} {float(it.imag)}" for *_, it in kept]
        elif all(isinstance(value, int) for value in self.entries.values()):
            field, texts = "integer", [str(int(it)) for *_, it in kept]
        else:
            field, texts = "real", [str(float(it)) for *_, it in kept]
        lines = [
            f"%%MatrixMarket matrix coordinate {field} general",
            f"{len(order)} {len(order)} {len(kept)}",
            *(f"{row} {column} {text}" for (column, row, _), text in zip(kept, texts)),
        ]
        return "\n".join(lines) + "\n"


def is_entry(value: object) -> bool:
    return is_number(value) or isinstance(native(value), complex)
