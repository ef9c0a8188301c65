"""Values mean what they mean in NetworkX."""

import math

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import glpdraw

MULTI = nx.MultiGraph([("a", "b"), ("a", "b"), ("b", "c")])


@pytest.mark.parametrize(
    "given",
    [
        MULTI,
        MULTI.edges,
        MULTI.edges(),
        MULTI.edges("abc", keys=True),
        MULTI.edges(keys=True, data=True),
        MULTI.edges(keys=True, data="weight"),
        list(MULTI.edges),
        list(MULTI.edges(keys=True, data=True)),
        pd.DataFrame(list(MULTI.edges)),
        nx.MultiGraph([("a", "b", 7, {}), ("a", "b", "x", {}), ("b", "c", 3, {})]).edges,
    ],
)
def test_a_multigraph_s_keys_are_no_weights(given, edges):
    assert edges(glpdraw.draw(given)) == [("a", "b", None), ("a", "b", None), ("b", "c", None)]


def test_a_view_of_edges_keeps_their_weights_and_directions(saved, edges):
    graph = nx.DiGraph([(2, 1, {"weight": 5}), (2, 3, {"weight": 7})])
    for view in graph.edges, graph.in_edges, graph.edges(data=True), graph.edges(data="weight"):
        figure = glpdraw.draw(view)
        assert edges(figure) == [("2", "1", 5), ("2", "3", 7)]
        assert saved(figure)["directed"]
    assert not saved(glpdraw.draw(graph.to_undirected().edges))["directed"]


def test_views_of_nodes_give_sizes_and_colours():
    star = nx.star_graph(3)
    nx.set_node_attributes(star, {0: "red", 1: "blue"}, "side")
    wanted = glpdraw.draw(star, node_size=[3, 1, 1, 1], node_color={0: "red", 1: "blue"}).svg
    for sizes in star.degree, list(star.degree)[::-1]:
        assert glpdraw.draw(star, node_size=sizes, node_color=star.nodes(data="side")).svg == wanted


def test_parallel_edges_take_colours_by_their_keys():
    by_key = glpdraw.draw(MULTI, edge_color={("b", "a", 1): "red", ("b", "c"): "blue"})
    assert by_key.svg == glpdraw.draw(MULTI, edge_color=[None, "red", "blue"]).svg


@pytest.mark.parametrize("kind", [bool, np.bool_])
def test_true_and_false_weigh_1_and_0(kind, edges):
    given = [("a", "b", kind(True)), ("b", "c", kind(False))]
    for graph in given, pd.DataFrame(given, columns=["source", "target", "weight"]):
        assert edges(glpdraw.draw(graph, weighted=True)) == [("a", "b", 1), ("b", "c", 0)]


def test_an_edge_without_the_attribute_weighs_1(edges):
    graph = nx.Graph([("a", "b", {"weight": 5}), ("b", "c")])
    assert edges(glpdraw.draw(graph, weighted=True)) == [("a", "b", 5), ("b", "c", 1)]


@pytest.mark.parametrize("missing", [None, math.nan, pd.NA])
def test_a_missing_weight_is_not_made_up(missing, edges):
    given = [("a", "b", 0.002), ("b", "c", missing), ("c", "d", 0.004)]
    assert edges(glpdraw.draw(given, top=2)) == [("a", "b", 0.002), ("c", "d", 0.004)]
    with pytest.raises(glpdraw.GlpdrawError, match="weight"):
        glpdraw.draw(given, objective="bandwidth-sum", weighted=True)
