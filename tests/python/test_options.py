"""Keywords as flags."""

from decimal import Decimal

import networkx as nx
import numpy as np
import pytest

import glpdraw
from glpdraw import GlpdrawWarning

PATH = [(1, 2), (2, 3)]


def test_a_list_of_objectives_keeps_them_all(saved):
    figure = glpdraw.draw(PATH, objective=["crossings", "cbs"])
    assert saved(figure)["objectives"] == ["crossings", "bandwidth-sum"]


@pytest.mark.parametrize(
    ("name", "values", "text"),
    [("view", ["layout", "routes"], "layout,routes"), ("page", (100, 90), "100x90")],
)
def test_a_list_is_the_flags_own_list(name, values, text):
    graph = nx.cycle_graph(30)
    assert glpdraw.draw(graph, **{name: values}).svg == glpdraw.draw(graph, **{name: text}).svg
    assert glpdraw.draw(graph, **{name: values}).svg != glpdraw.draw(graph).svg


def test_lists_say_how_a_table_is_read(tmp_path):
    (tmp_path / "g.csv").write_text("x,who,whom\n1,a,A\n2,2,2.0\n3,a,?\n4,-,2\n")
    lists = {"columns": ("who", "whom"), "missing": ["?", "-"], "merge": ["case", "numbers"]}
    found = glpdraw.layout(tmp_path / "g.csv", **lists)
    assert list(found) == ["a", "2"]


def test_a_list_repeats_a_caption():
    svg = glpdraw.draw(PATH, view=["layout", "routes"], caption=["one, two", "three"]).svg
    assert svg.index("one, two<") < svg.index("three<")


def test_numpy_scalars_and_decimals_are_pythons(edges):
    graph = [(np.int64(1), 2, np.float32(0.5)), (2, np.str_("c"), Decimal("1.125"))]
    figure = glpdraw.draw(graph, weighted=np.True_, bundle=np.False_, seed=np.int64(2))
    assert edges(figure) == [("1", "2", 0.5), ("2", "c", 1.125)]
    assert edges(glpdraw.draw(graph, decimal="comma")) == edges(figure)


def test_attributes_of_any_type_can_group():
    graph = nx.path_graph(4)
    nx.set_node_attributes(graph, {0: np.True_, 1: (1, 2), 2: np.True_, 3: (1, 2)}, "side")
    svg = glpdraw.draw(graph, group_by="side").svg
    assert svg.count('class="cluster"') == 2


def test_false_turns_off_what_is_on_by_default(tmp_path):
    assert "<text" not in glpdraw.draw(PATH, labels=False).svg
    (tmp_path / "g.csv").write_text("source,target\na,b\n")
    assert len(glpdraw.layout(tmp_path / "g.csv", header=False)) == 4
    with pytest.warns(GlpdrawWarning, match="directed=False"):
        glpdraw.draw(nx.DiGraph(PATH), directed=False)


@pytest.mark.parametrize(
    ("options", "error", "words"),
    [
        ({"theme": ["dark", "print"]}, ValueError, "theme takes one value"),
        ({"host": ["path", "cycle"]}, ValueError, "host takes one value"),
        ({"objective": {"crossings", "cbs"}}, TypeError, "does not take a set"),
        ({"title": {1: "a"}}, TypeError, "does not take a dict"),
        ({"start": {1: 0}}, TypeError, "does not take a dict"),
        ({"with_labels": False}, ValueError, "--with-labels"),
        ({"to": "png"}, ValueError, "command line"),
        ({"pin": {1: 0.5}}, ValueError, "a pin is"),
        ({"pin": [(1, 0)]}, TypeError, "dictionary"),
        ({"from_": "dot"}, ValueError, "no file"),
    ],
)
def test_an_option_that_cannot_be_heeded_is_refused(options, error, words):
    with pytest.raises(error, match=words):
        glpdraw.draw(PATH, **options)


def test_a_flow_in_a_file_is_a_diagram_and_one_in_python_a_circle(saved, tmp_path):
    (tmp_path / "g.dot").write_text("digraph { a -> b -> c }")
    assert saved(glpdraw.draw(tmp_path / "g.dot"))["objective"] == "diagram"
    (tmp_path / "g.dot").write_text('digraph { a -> b; a -> "a name that is long" }')
    assert glpdraw.layout(tmp_path / "g.dot") == glpdraw.draw(tmp_path / "g.dot").positions
    held = glpdraw.draw([("a", "b"), ("b", "c")], directed=True)
    assert saved(held)["host"]["kind"] == "cycle"


def test_one_of_a_file_s_graphs_is_picked(tmp_path):
    (tmp_path / "g.dot").write_text("graph one { a -- b } graph two { c -- d }")
    with pytest.raises(ValueError, match="graph_="):
        glpdraw.draw(tmp_path / "g.dot")
    for which in 2, "two":
        assert set(glpdraw.layout(tmp_path / "g.dot", graph_=which)) == {"c", "d"}


def test_a_page_holds_the_attributes_that_are_named(tmp_path):
    given = [("a", "b", {"note": "owes money", "year": 1987, "code": "x91234"})]
    glpdraw.draw(given, show=["note", "year"]).save(tmp_path / "f.html")
    page = (tmp_path / "f.html").read_text()
    assert "owes money" in page and "1987" in page and "x91234" not in page
