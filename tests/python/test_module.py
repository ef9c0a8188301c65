"""The installed wheel. Run it outside the checkout, so that nothing else can be imported."""

import math
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest
import scipy.sparse

import glpdraw


def test_the_wheel_has_the_command_and_the_types():
    command = Path(sys.executable).with_name("glpdraw")
    assert subprocess.check_output([command, "-V"], text=True).startswith("glpdraw ")
    assert Path(glpdraw.__file__).with_name("py.typed").exists()


def test_positions_are_keyed_by_the_graphs_own_nodes_and_lie_on_a_circle():
    nodes = [1, "1", (0, 1), "", 'a "b"\nnode c 1 2', "back\\", 2.5, frozenset({3})]
    positions = glpdraw.layout(nx.cycle_graph(nodes))
    assert list(positions) == nodes
    assert all(math.hypot(*at) == pytest.approx(1, abs=0.01) for at in positions.values())
    steps = [math.dist(positions[a], positions[b]) for a, b in zip(nodes, nodes[1:])]
    assert steps == pytest.approx([2 * math.sin(math.pi / 8)] * 7, abs=0.01)


def test_a_diagram_runs_down():
    positions = glpdraw.layout(nx.DiGraph([("a", "b"), ("b", "c")]), objective="diagram")
    assert positions["a"][1] > positions["b"][1] > positions["c"][1]


def test_each_kind_of_graph_gives_the_same_value(tmp_path):
    graph = nx.petersen_graph()
    nx.write_edgelist(graph, tmp_path / "g.txt", data=False)
    for given in graph, nx.to_scipy_sparse_array(graph), list(graph.edges), tmp_path / "g.txt":
        figure = glpdraw.draw(given, host="path", objective="bandwidth")
        assert (figure.value, figure.optimal) == (5, True)
        assert sorted(figure.slots.values()) == list(range(10))
    assert set(glpdraw.layout(str(tmp_path / "g.txt"))) == set(map(str, graph))


def test_small_graphs():
    assert glpdraw.layout(nx.Graph()) == glpdraw.layout([]) == {}
    assert glpdraw.layout(nx.empty_graph(1)) == {0: (0, 0)}


def test_weights_count_when_asked():
    edges = [("a", "b", 10), ("b", "c", 1), ("c", "a", {"weight": 1})]
    assert glpdraw.draw(edges, "path", "bandwidth-sum").value == 4
    assert glpdraw.draw(edges, "path", "bandwidth-sum", weighted=True).value == 13


@pytest.mark.parametrize("options", [{}, {"host": "auto"}, {"objective": "diagram"}])
def test_every_format_shows_the_one_layout(tmp_path, options):
    figure = glpdraw.draw(nx.gn_graph(12, seed=1), theme="light", **options)
    for name in "f.svg", "f.png", "f.pdf", "f.html":
        figure.save(tmp_path / name)
    assert (tmp_path / "f.svg").read_text() == figure._repr_svg_()
    assert figure.svg in (tmp_path / "f.html").read_text()
    assert (tmp_path / "f.png").read_bytes()[1:4] == b"PNG"
    assert (tmp_path / "f.pdf").read_bytes()[:4] == b"%PDF"


def test_mistakes_raise_clear_exceptions(tmp_path):
    (tmp_path / "bad.dot").write_text("graph {\n a -> b }")
    for error, words, graph, options in [
        (TypeError, "not int", 7, {}),
        (TypeError, "an edge is", ["ab"], {}),
        (ValueError, "square", scipy.sparse.eye(2, 3), {}),
        (ValueError, "finite", [(1, 2, math.inf)], {}),
        (ValueError, "moon", [(1, 2)], {"host": "moon"}),
        (ValueError, "--colour", [(1, 2)], {"colour": "red"}),
        (FileNotFoundError, "none.dot", tmp_path / "none.dot", {}),
        (glpdraw.GlpdrawError, "bad.dot:2", tmp_path / "bad.dot", {}),
    ]:
        with pytest.raises(error, match=words):
            glpdraw.draw(graph, **options)
    with pytest.raises(ValueError, match="unknown extension"):
        glpdraw.draw([(1, 2)]).save(tmp_path / "f.bmp")


def test_warnings_are_pythons():
    with pytest.warns(glpdraw.GlpdrawWarning, match='; labels="all" shows'):
        glpdraw.draw(nx.star_graph(300), effort="none")
