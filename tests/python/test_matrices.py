"""Sparse and dense matrices, and arrays of edges."""

import numpy as np
import pandas as pd
import pytest
import scipy.io
import scipy.sparse

import glpdraw
from glpdraw import GlpdrawWarning

UNEVEN = np.array([[9, 0, 0, 2], [0, 0, 0, 0], [0, -3, 4, 0], [5, 7, 0, 0]])
KINDS = [np.array, scipy.sparse.csr_array, scipy.sparse.coo_matrix, scipy.sparse.dok_array]


@pytest.mark.parametrize(
    "kind", [*KINDS, pd.DataFrame, lambda it: scipy.sparse.csr_matrix(it).todense()]
)
def test_an_entry_is_an_edge_from_its_row_to_its_column(kind, edges):
    directed = glpdraw.draw(kind(UNEVEN), directed=True, weighted=True)
    assert edges(directed) == [("0", "3", 2), ("2", "1", -3), ("3", "0", 5), ("3", "1", 7)]
    assert edges(glpdraw.draw(kind(UNEVEN))) == [
        ("0", "3", None),
        ("1", "2", None),
        ("1", "3", None),
    ]


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("matrix", [UNEVEN, UNEVEN / 7, UNEVEN * (1 + 2j), UNEVEN != 0])
@pytest.mark.parametrize("options", [{}, {"directed": True}, {"top": 1}])
def test_the_saved_matrix_is_the_given_one_in_order(kind, matrix, options, tmp_path):
    figure = glpdraw.draw(kind(matrix), "path", "bandwidth", output=tmp_path / "a.mtx", **options)
    figure.save(tmp_path / "b.mtx")
    assert figure.order != [0, 1, 2, 3]
    for name in "a.mtx", "b.mtx":
        found = scipy.io.mmread(tmp_path / name).toarray()
        assert np.array_equal(found, matrix[np.ix_(figure.order, figure.order)])


def test_repeated_entries_add_up_and_stored_zeros_are_no_edges(edges):
    matrix = scipy.sparse.coo_array(([1, 2, 0], ([0, 0, 1], [1, 1, 2])), shape=(3, 3))
    assert edges(glpdraw.draw(matrix, weighted=True)) == [("0", "1", 3)]
    assert matrix.nnz == 3


@pytest.mark.parametrize("kind", [*KINDS, pd.DataFrame, np.ma.masked_invalid])
@pytest.mark.parametrize("none", [np.inf, -np.inf, np.nan])
def test_infinity_and_nan_are_no_edges(kind, none, edges):
    matrix = np.array([[0, none, 2, none], [none, 0, 3, none], [2, 3, none, 0], [none, 4, 0, 0]])
    found = edges(glpdraw.draw(kind(matrix), weighted=True))
    assert found == [("0", "2", 2), ("1", "2", 3), ("1", "3", 4)]


def test_the_views_of_a_matrix_show_its_own_entries(edges):
    entries = [(str(a), str(b), UNEVEN[a, b]) for a, b in zip(*UNEVEN.nonzero())]
    for view in "reordered", "chord":
        assert sorted(edges(glpdraw.draw(UNEVEN, view=view))) == entries
    correlations = np.array([[1, 0.5], [0.5, 1]])
    assert len(edges(glpdraw.draw(correlations, view="matrix"))) == 3
    assert edges(glpdraw.draw(correlations, view="chord")) == [("0", "1", 0.5)]


def test_values_are_weights_for_whatever_needs_them(edges, tmp_path):
    assert edges(glpdraw.draw(UNEVEN, min_weight=6)) == [("1", "3", 7)]
    assert ("1", "2", -3) in edges(glpdraw.draw(UNEVEN, objective="cminsa"))
    first = glpdraw.draw(UNEVEN, "path", "bandwidth-sum", weighted=True)
    first.save(tmp_path / "start.json")
    for start in first, tmp_path / "start.json":
        assert glpdraw.draw(UNEVEN, start=start).value == first.value == 15


@pytest.mark.parametrize(
    "rows",
    [[[0, 1, 1], [0, 0, 1], [0, 0, 0]], [[0, 4, 5], [4, 0, 6], [5, 6, 0]], [[1, 0.5], [0.5, 1]]],
)
def test_a_small_array_that_is_plainly_a_matrix_gets_no_warning(rows):
    assert list(glpdraw.layout(np.array(rows))) == list(range(len(rows)))


@pytest.mark.parametrize("kind", [np.array, pd.DataFrame])
@pytest.mark.parametrize("rows", [[[0, 1], [1, 2]], [[1, 2, 0.5], [2, 3, 1.5], [3, 4, 2.5]]])
def test_a_small_array_that_could_be_edges_gets_a_warning_until_it_is_settled(kind, rows):
    with pytest.warns(GlpdrawWarning, match="read as a matrix") as caught:
        assert len(glpdraw.layout(kind(rows))) == len(rows)
    assert caught[0].filename == __file__
    assert len(glpdraw.layout(kind(rows), from_="matrix")) == len(rows)
    assert len(glpdraw.layout(kind(rows), from_="edges")) == len(rows) + 1


def test_a_nested_list_is_edges_unless_it_resembles_a_matrix():
    rows = [[0, 1, 1], [1, 0, 0], [1, 0, 0]]
    with pytest.raises(ValueError, match="from_='matrix'"):
        glpdraw.layout(rows)
    assert list(glpdraw.layout(rows, from_="edges")) == [0, 1]
    assert list(glpdraw.layout(rows, from_="matrix")) == [0, 1, 2]
    assert list(glpdraw.layout([(0, 1), (1, 0)])) == [0, 1]
    assert list(glpdraw.layout([[0, 1], [1, 2]])) == [0, 1, 2]


def test_an_array_of_edges_has_integers_for_nodes_beside_its_weights(edges):
    figure = glpdraw.draw(np.array([[1, 2, 0.5], [2, 3, 1.5]]))
    assert edges(figure) == [("1", "2", 0.5), ("2", "3", 1.5)]
    assert {type(node) for node in figure.slots} == {int}
    assert list(glpdraw.layout(np.array([["a", "b"], ["b", "c"]]))) == ["a", "b", "c"]


@pytest.mark.parametrize(
    ("graph", "error", "words"),
    [
        (np.ones((2, 5)), ValueError, "2 or 3 columns"),
        (np.full((4, 4), "x"), ValueError, "0 where there is no edge"),
        (np.array([[1, 2], [2, np.nan], [3, 4]]), ValueError, "no node"),
        (UNEVEN.tolist(), TypeError, "from_='matrix'"),
    ],
)
def test_what_is_neither_matrix_nor_edges_is_refused(graph, error, words):
    with pytest.raises(error, match=words):
        glpdraw.draw(graph)
