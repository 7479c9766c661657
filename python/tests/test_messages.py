"""Faults and warnings speak of the caller's objects and keywords."""

from fractions import Fraction

import pytest

import arbcut

EDGES = [((0, 0), 1, {"w": 1, "low": -1, "word": "n/a", "third": Fraction(1, 3), "flag": True,
                      "quote": '1"\n2'}),
         (1, "1", {"w": 2, "some": 1}), ("--top", (0, 0), {"w": 3})]


@pytest.mark.parametrize("keywords, start", [
    (dict(k=0), "k cannot be '0': want a whole number, 1 or more"),
    (dict(k=1.5), "k cannot be '1.5'"),
    (dict(k=None), "k is missing: say how many trees to block, or run arbcut.profile to try every k"),
    (dict(root=(0, 1)), "root: there is no node (0, 1); the nearest are (0, 0)"),
    (dict(root=[1]), "root: there is no node [1]"),
    (dict(root="--top", largest_scc=True), "node '--top' was dropped"),
    (dict(weight="W", default_weight=1), "there is no attribute 'W'; give weight one of 'w', 'low',"),
    (dict(weight="low"), "edge ((0, 0), 1): the weight '-1' in 'low' is negative"),
    (dict(weight="word"), "edge ((0, 0), 1): the weight 'n/a' in 'word' is not a number"),
    (dict(weight="flag"), "edge ((0, 0), 1): the weight 'True' in 'flag' is not a number"),
    (dict(weight="third"), "edge ((0, 0), 1): the weight '1/3' in 'third' is not an exact decimal; round it"),
    (dict(weight="some"), "edge ((0, 0), 1): the weight is missing: the edge from (0, 0) to 1 has no value for 'some'; "
                          "add one, or give default_weight"),
    (dict(weight="quote"), "edge ((0, 0), 1): the weight '1\"\\n2' in 'quote' is not a number"),
    (dict(weight=len), "weight cannot be a builtin_function_or_method"),
    (dict(weight=("w", [])), "weight cannot be a tuple"),
    (dict(top=2, cost="w"), "top does not work with cost"),
    (dict(node_weight={1: 2}), "weights of nodes need fail='nodes'"),
    (dict(fail="nodes", node_weight={1: 2, "1": -2}), "node_weights['1']: the weight '-2' is negative"),
    (dict(fail="nodes", node_weight="w"), "there is no node attribute 'w'"),
    (dict(root=1, terminals="1"), "terminals cannot be '1': want a list of nodes"),
    (dict(root=1, terminals=[]), "terminals is empty"),
    (dict(reverse="no"), "reverse cannot be 'no': want True or False"),
    (dict(directed=True, undirected=True), "undirected contradicts"),
    (dict(header=True), "header says how to read a file, and there is none"),
    (dict(time_limit=-1), "time_limit cannot be '-1'"),
    (dict(wieght="w"), "there is no keyword 'wieght'"),
    (dict(survive=1), "this function has no keyword survive"),
])
def test_bad_keywords(keywords, start):
    with pytest.raises(arbcut.ArbcutError) as raised:
        arbcut.block(EDGES, **{"k": 1, **keywords})
    assert str(raised.value).startswith(start)


@pytest.mark.parametrize("graph, start", [
    (None, "want a NetworkX graph"),
    ({(0, 1): 5}, "want a NetworkX graph"),
    ([], "the graph is empty"),
    (["ab"], "edge 0 is 'ab'; want (u, v)"),
    ([(0, [1])], "a node must be hashable"),
    ([(0, 1), (0, None)], "edge (0, None): an end of the edge is missing"),
    ("no --such -k.csv", "no --such -k.csv: "),
    ("nul\0", "cannot run the command"),
])
def test_bad_graphs(graph, start):
    with pytest.raises(arbcut.ArbcutError) as raised:
        arbcut.profile(graph)
    assert str(raised.value).startswith(start)


def test_matrices_and_tables_that_would_be_misread(nx, pd):
    triangle = nx.cycle_graph(3)
    for graph, keywords, message in [
        (nx.to_numpy_array(triangle), {}, "not ndarray"),
        (nx.to_pandas_adjacency(triangle), {}, "an edge in each row"),
        (nx.to_pandas_adjacency(nx.path_graph("ab")), {}, "an edge in each row"),
        (triangle, dict(directed=True), "no direction"),
        (pd.DataFrame({"u": [1, 2], "v": [2, None]}, index=["p", "q"]), {}, "^row 'q': an end"),
        (pd.DataFrame({"u": [1], "v": [2], "w": [-1]}, index=["p"]), dict(weight="w"), "^row 'p': the weight"),
    ]:
        with pytest.raises(arbcut.ArbcutError, match=message):
            arbcut.block(graph, 1, **keywords)


def test_bad_candidates(nx):
    for keywords, message in [
        (dict(candidates=[(0, "1")]), "^candidates: there is no node '1'; the nearest are 1"),
        (dict(candidates=[(0, 1, -1)], price="euros"), r"^candidates: edge \(0, 1\): the price '-1' in 'euros'"),
        (dict(candidates=nx.path_graph(2)), "^the candidates are undirected"),
        (dict(price="distance"), r"^distances need a latitude .* lack: 0, 1; .*\(candidates\)"),
    ]:
        with pytest.raises(arbcut.ArbcutError, match=message):
            arbcut.harden(nx.path_graph(2, nx.DiGraph), 2, **keywords)


def test_warnings_point_at_the_caller():
    with pytest.warns(arbcut.ArbcutWarning) as caught:
        arbcut.block([(0, 1, {"g": [5]})], 1, risk="g", risk_weights={(6, 7): 1})
        arbcut.harden([(0, 1)], 2, candidates=[(0, 1, 30)])
    assert [str(warning.message) for warning in caught] == [
        "no edge lies in these groups of risk_weights: (6, 7)",
        "every candidate costs 1; price could name one of their attributes",
    ]
    assert {warning.filename for warning in caught} == {__file__}
