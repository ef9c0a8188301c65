"""DataFrames of edges, of vertices, and as matrices."""

import io

import pandas as pd
import pytest

import glpdraw
from glpdraw import GlpdrawWarning

PATH = [(0, 1), (1, 2), (2, 3)]


def test_edges_keep_their_types_beside_weights(edges):
    frame = pd.DataFrame({"weight": [0.5, 2], "To": [2, 3], "From": [1, 2]})
    figure = glpdraw.draw(frame, directed=True)
    assert edges(figure) == [("1", "2", 0.5), ("2", "3", 2)]
    assert [(node, type(node)) for node in figure.slots] == [(1, int), (2, int), (3, int)]
    day = pd.Timestamp("2020-01-01")
    assert list(glpdraw.layout(pd.DataFrame({"a": [day], "b": [(0, 1)]}))) == [day, (0, 1)]


def test_a_third_column_without_a_name_holds_weights(edges):
    assert edges(glpdraw.draw(pd.DataFrame([("a", "b", 3)]))) == [("a", "b", 3)]


def test_columns_settle_a_guess(edges):
    frame = pd.DataFrame({"year": [1999], "who": ["a"], "whom": ["b"]})
    with pytest.raises(ValueError, match="columns="):
        glpdraw.draw(frame)
    for columns in ("whom", "who"), "whom,who", [3, 2]:
        assert edges(glpdraw.draw(frame, columns=columns, weight="year")) == [("b", "a", 1999)]
    with pytest.raises(ValueError, match="must name two"):
        glpdraw.draw(frame, columns=("who", "what"))


@pytest.mark.parametrize("dtype", ["float", "Int64"])
def test_a_missing_end_makes_no_edge(dtype, edges):
    frame = pd.DataFrame({"source": [1, 7, 2], "target": pd.Series([2, None, 3], dtype=dtype)})
    with pytest.warns(GlpdrawWarning, match="row 1"):
        figure = glpdraw.draw(frame)
    assert edges(figure) == [("1", "2", None), ("2", "3", None)]
    assert list(figure.slots) == [1, 2, 7, 3]


def test_a_missing_weight_stays_missing(edges):
    frame = pd.DataFrame({"source": [1, 2], "target": [2, 3], "value": [1.5, None]})
    for options in {}, {"weight": "value"}:
        assert edges(glpdraw.draw(frame, **options)) == [("1", "2", 1.5), ("2", "3", None)]


@pytest.mark.parametrize(
    "columns",
    [
        {"who": ["a", "b"], "whom": ["b", "c"], "date": ["May", "June"]},
        {"who": ["a", "b"], "whom": ["b", "c"], "km": [3, 4]},
        {"to": ["b", "c"], "who": ["a", "b"]},
    ],
)
def test_columns_that_are_in_no_doubt_need_no_names(columns, edges):
    assert edges(glpdraw.draw(pd.DataFrame(columns))) == [("a", "b", None), ("b", "c", None)]


def test_a_frame_whose_index_names_its_columns_is_a_matrix(edges):
    frame = pd.DataFrame([[2, 0], [0, 3]], index=["a", "b"], columns=["b", "a"])
    assert edges(glpdraw.draw(frame, directed=True)) == [("a", "b", 2), ("b", "a", 3)]
    read = pd.read_csv(io.StringIO(",5,7\n5,0,1\n7,1,0\n"), index_col=0)
    assert list(glpdraw.layout(read)) == [5, 7]


def test_a_pivot_table_is_not_taken_for_edges_in_silence():
    with pytest.raises(ValueError, match="columns="):
        glpdraw.draw(pd.crosstab(pd.Series(list("abc")), pd.Series(list("xyx"))))


PEOPLE = pd.DataFrame({"label": list("dcba"), "id": [3, 2, 1, 0], "team": list("xyxy")})


@pytest.mark.parametrize(
    "table",
    [PEOPLE, PEOPLE.set_index("id"), PEOPLE.set_index("id").sort_index().reset_index(drop=True)],
)
def test_vertices_are_joined_by_node(table):
    named = glpdraw.draw(PATH, "path", vertices=table, effort="none").svg
    assert sorted("abcd", key=lambda label: named.index(f">{label}<")) == list("abcd")
    slots = glpdraw.draw(PATH, "path", vertices=table, group_by="team").slots
    assert abs(slots[0] - slots[2]) == abs(slots[1] - slots[3]) == 1


def test_vertices_that_only_the_table_has_keep_their_type():
    with pytest.warns(GlpdrawWarning, match="only vertices has 9"):
        figure = glpdraw.draw([(1, 2)], vertices=pd.DataFrame({"id": [9, 1, 2]}), pin={9: 0})
    assert list(figure.slots) == [1, 2, 9]


def test_doubtful_tables_of_vertices_are_not_joined_in_silence():
    with pytest.raises(ValueError, match="'person' and the index could hold the nodes"):
        glpdraw.draw(PATH, vertices=PEOPLE.rename(columns={"id": "person"}))
    with pytest.warns(GlpdrawWarning, match="no row for 0"):
        glpdraw.draw(PATH, vertices=PEOPLE[:3])
    with pytest.raises(ValueError, match="repeats"):
        glpdraw.draw(PATH, vertices=pd.concat([PEOPLE, PEOPLE]))
    with pytest.raises(ValueError, match="holds nodes such as '0'"):
        glpdraw.draw([("0", "1")], vertices=PEOPLE)


def test_a_frame_of_vertices_serves_a_file(tmp_path):
    (tmp_path / "g.csv").write_text("source,target\n1,2\n")
    table = pd.DataFrame({"label": ['é, "x"', "b"], "color": ["C1", None]}, index=[2, 1])
    svg = glpdraw.draw(tmp_path / "g.csv", vertices=table, encoding="windows-1251").svg
    assert svg.index('data-id="2"') < svg.index("#ff7f0e") < svg.rindex("é, ")
