"""Every file of a figure shows that figure."""

import pickle

import networkx as nx
import pytest

import glpdraw

GRAPH = nx.petersen_graph()


@pytest.mark.parametrize(
    "options",
    [
        {"objective": "cutwidth", "view": "routes"},
        {"objective": "cutwidth", "caption": "{value} of at least {bound}"},
        {"objective": ["crossings", "cbs"], "view": ["layout", "front"]},
        {"view": "steps"},
        {"time_limit": 0.05, "pin": {3: 2}, "highlight": (0, 1), "node_color": "C1"},
        {"start": list(reversed(list(GRAPH))), "stable": True, "node_size": 1600},
    ],
)
def test_another_format_holds_the_same_figure(options, tmp_path):
    figure = glpdraw.draw(GRAPH, theme="light", **options)
    figure.save(tmp_path / "f.html")
    figure.save(tmp_path / "f.order")
    assert figure.svg in (tmp_path / "f.html").read_text()
    assert (tmp_path / "f.order").read_text().split() == list(map(str, figure.order))


def test_a_search_against_the_clock_is_saved_as_it_went(tmp_path):
    graph = nx.gnm_random_graph(40, 120, seed=1)
    figure = glpdraw.draw(graph, view="convergence", time_limit=0.1, output=tmp_path / "a.png")
    figure.save(tmp_path / "b.png")
    assert (tmp_path / "a.png").read_bytes() == (tmp_path / "b.png").read_bytes()


def test_later_changes_do_not_reach_a_figure(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "theme.toml").write_text('base = "dark"\n')
    graph, captions = GRAPH.copy(), ["before"]
    glpdraw.draw(graph, effort="none").save("start.json")
    figure = glpdraw.draw(
        graph, theme="theme.toml", start="start.json", view="steps", caption=captions
    )
    figure.save("start.json")
    graph.clear()
    captions[0] = "after"
    monkeypatch.chdir(tmp_path.parent)
    pickle.loads(pickle.dumps(figure)).save(tmp_path / "f.html")
    assert figure.svg in (tmp_path / "f.html").read_text()


def test_a_file_that_has_changed_gives_no_other_figure(tmp_path):
    (tmp_path / "g.dot").write_text("graph { a -- b }")
    figure = glpdraw.draw(tmp_path / "g.dot", view="matrix")
    (tmp_path / "g.dot").write_text("graph { a -- b -- c }")
    with pytest.raises(glpdraw.GlpdrawError, match="has changed"):
        figure.save(tmp_path / "f.png")
    assert not (tmp_path / "f.png").exists()
    with pytest.raises(glpdraw.GlpdrawError, match="has changed"):
        list(figure.positions)


def test_dot_warns_of_the_views_that_it_lacks(tmp_path):
    with pytest.warns(glpdraw.GlpdrawWarning, match="layout alone"):
        glpdraw.draw(GRAPH, view="matrix").save(tmp_path / "f.dot")


@pytest.mark.parametrize(("name", "text"), [("g.dot", "graph { a -- b }"), ("g.json", "[[1, 2]]")])
def test_the_input_is_never_overwritten(name, text, tmp_path):
    (tmp_path / name).write_text(text)
    with pytest.raises(ValueError, match="never overwritten"):
        glpdraw.draw(tmp_path / name).save(tmp_path / name)
    assert (tmp_path / name).read_text() == text


def test_an_image_is_read_from_beside_the_file_and_never_overwritten(tmp_path):
    logo, other = tmp_path / "logo.png", tmp_path / "other.png"
    for path in logo, other:
        glpdraw.draw([(1, 2)]).save(path)
    before = logo.read_bytes()
    (tmp_path / "g.dot").write_text('digraph { a [image="logo.png"]; a -> b }')
    figure = glpdraw.draw(tmp_path / "g.dot")
    assert "data:image/png" in figure.svg
    with pytest.raises(ValueError, match="never overwritten"):
        figure.save(logo)
    figure.save(other)
    assert logo.read_bytes() == before != other.read_bytes()


def test_a_folder_that_is_missing_is_an_error(tmp_path):
    with pytest.raises(glpdraw.GlpdrawError, match="cannot write"):
        glpdraw.draw(GRAPH).save(tmp_path / "none" / "f.png")
