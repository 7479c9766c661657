"""Each command is a function, and each flag a keyword."""

import doctest
import inspect
import json
import math
import pickle
import re
import subprocess
import sys
from decimal import Decimal

import pytest

import arbcut
from arbcut import _commands, _keywords, _process

SQUARE = [(0, 1), (1, 2), (2, 3), (3, 0)]


def offered(*words):
    out = subprocess.run([_process.EXECUTABLE, "__complete", *words], capture_output=True, text=True, check=True).stdout
    return set(re.findall(r"(?m)^(?:--)?([a-z][\w-]*)\t", out))


def test_every_command_is_a_function_and_every_flag_a_keyword():
    commands = offered("") - {"help", "completion"}
    assert commands == {name for name in arbcut.__all__ if name.islower()}
    for command in commands:
        parameters = inspect.signature(getattr(arbcut, command)).parameters
        shared = getattr(_commands, re.fullmatch(r"Unpack\[(\w+)]", parameters["options"].annotation)[1])
        keywords = {name.rstrip("_").replace("_", "-") for name in [*parameters, *shared.__annotations__]}
        assert offered(command, "-") - keywords <= {"help", "json", "full", "csv"}, command
        _keywords.normalize(dict.fromkeys(shared.__annotations__))


def test_manual(nx, pd, repository, tmp_path, monkeypatch):
    page = (repository / "docs/python.md").read_text(encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    examples = doctest.DocTestParser().get_doctest(page.replace("```", ""), {}, "python.md", None, 0)
    failed, tried = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert tried and not failed
    assert doctest.testmod(arbcut).failed == 0


def test_pack_gives_disjoint_arborescences(nx):
    graph = nx.MultiGraph(nx.grid_2d_graph(3, 3))
    graph.add_edges_from(list(graph.edges()), delay=2)
    result = arbcut.pack(graph, root=(0, 0))
    assert result.k == len(result.trees) == 4 and result.roots == [(0, 0)] * 4
    for tree in result.trees:
        assert nx.is_arborescence(tree) and set(tree) == set(graph)
        assert tree.graph["depth"] == nx.dag_longest_path_length(tree)
        assert all(row.get("delay", 0) == 2 * row["key"] for _, _, row in tree.edges(data=True))
    assert len({arc for arcs in result.arcs for arc in arcs}) == 4 * 8


def test_without_networkx_or_pandas():
    script = ("import sys; sys.modules.update(networkx=None, pandas=None, numpy=None); import arbcut;"
              "print(arbcut.pack([(0, 1), (1, 2)], root=0).trees)")
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "[[(0, 1), (1, 2)]]\n"


def test_partial_trees_and_routes():
    edges = [(0, 1, 1), (1, 2, 0.25), (2, 0, 5), (2, "stub", 1)]
    packed = arbcut.pack(edges, root=0, partial=True, undirected=True, length="ms")
    assert sorted(map(len, packed.arcs)) == [2, 3] and (1, {"stub"}) in packed.limits
    result = arbcut.routes(edges, undirected=True, length="ms")
    assert result.destinations == 4 and result.short == {}
    found = {(r.next_hop, r.key, r.hops, r.length) for r in result.routes if (r.node, r.destination) == (2, 0)}
    assert found == {(1, 1, 2, Decimal("1.25")), (0, 2, 1, 5)}
    assert arbcut.verify(edges, result).valid and arbcut.verify(edges, packed).valid


def test_costs_come_with_their_proofs():
    edges = [("r", 1, {"c": 1}), ("r", 1, {"c": 4}), (1, 2, {"c": -0.5})]
    packed = arbcut.pack(edges, 1, root="r", cost="c")
    assert packed.min_cost == Decimal("0.5") and {1, 2} == set().union(*(entry.nodes for entry in packed.dual))
    assert sorted(arbcut.block(edges, 1, root="r", cost="c").before.arcs[0], key=str) == [("r", 1), (1, 2)]


def test_top_and_profile():
    top = arbcut.block(SQUARE, 1, undirected=True, top=5, distinct=True).top
    assert sorted(edge for blocker in top for edge in blocker.remove) == SQUARE
    rows = arbcut.profile(SQUARE, root=0, undirected=True).rows
    assert [(row.k, row.value, len(row.remove)) for row in rows] == [(1, 2, 2), (2, 1, 1)]


def test_failing_nodes(nx):
    graph = nx.cycle_graph(4)
    nx.set_node_attributes(graph, {0: 1, 1: 0.5, 2: 7, 3: 2}, "id")
    result = arbcut.block(graph, 1, fail="nodes", node_weight="id")
    assert result.value == Decimal("2.5") and result.fail == {1: [(0, 1), (1, 2)], 3: [(0, 3), (2, 3)]}
    assert arbcut.verify(graph, result).valid
    assert arbcut.block(graph, 1, fail="nodes", node_weight={0: 9, 1: None}, default_weight=3).value == 6


@pytest.mark.parametrize("value, group", [
    ("x; duct", "duct"), (["duct", None], "duct"), ({7, "7"}, 7), ({7, "7"}, "7"), (7, 7), (["a;b"], "a;b"),
    ("nan", "nan"), ("[a]", "[a]"), ([(1, 2)], (1, 2)), ("'q'", "'q'"),
])
def test_shared_risks(value, group):
    edges = [(0, 1, {"srlg": value}), (1, 2, {"srlg": math.nan}), (2, 0, {"srlg": value})]
    result = arbcut.block(edges, 1, undirected=True, risk="srlg", risk_weights={group: 0.5})
    assert result.value == Decimal("0.5") and result.fail == {group: [(0, 1), (2, 0)]}
    assert arbcut.verify(edges, result).valid


def test_harden_repairs_a_copy(nx):
    graph = nx.path_graph([(0, 0), 1, "1"])
    result = arbcut.harden(graph, 1, survive=1)
    assert type(result.repaired) is nx.Graph and nx.edge_connectivity(result.repaired) == 2
    assert set(result.add[0]) == {(0, 0), "1"} and graph.number_of_edges() == 2
    doubled = arbcut.harden(nx.DiGraph([(0, 1, {"w": 5})]), 3, root=0, weight="w", default_weight=2)
    assert doubled.add == [(0, 1)] * 2
    assert list(doubled.repaired.edges(data="w")) == [(0, 1, 5), (0, 1, 2), (0, 1, 2)]


@pytest.mark.parametrize("place", [
    lambda lon: {"Longitude": lon, "Latitude": 0}, lambda lon: {"pos": (lon, 0.0)}, lambda lon: {"x": lon, "y": 0},
])
def test_harden_by_distance(nx, place):
    graph = nx.Graph(crs="EPSG:4326")
    graph.add_nodes_from((lon, place(lon)) for lon in (0, 1, 10))
    result = arbcut.harden(graph, 1, price="distance")
    assert sorted(new.price for new in result.additions) == [111, 1001]
    assert arbcut.verify(graph, result).valid


def test_candidates_of_every_kind(nx, pd, tmp_path):
    offers = [(0, 3, 9), (0, 2, 1.5), (1, 3, 2)]
    table = pd.DataFrame(offers, columns=["from", "to", "euros"], index=list("abc"))
    table.to_csv(tmp_path / "offers.csv", index=False)
    (tmp_path / "path.txt").write_text("0 1\n1 2\n2 3\n")
    for graph in nx.path_graph(4), tmp_path / "path.txt":
        for candidates in offers, nx.from_pandas_edgelist(table, "from", "to", True), tmp_path / "offers.csv", table:
            result = arbcut.harden(graph, 1, survive=1, undirected=True, candidates=candidates, price="euros")
            assert result.value == Decimal("3.5")
        assert [new.key for new in result.additions] == ["b", "c"]
        assert arbcut.verify(graph, result).valid and "arbcut-" not in result.json
    repaired = arbcut.harden(table[:1], 1, root=3, candidates=[(3, 0, 4)], price="euros").repaired
    assert repaired.values.tolist() == [[0, 3, 9], [3, 0, 4]]


def test_candidates_with_counts_or_none_at_all():
    offers = [(0, 1, {"n": 0, "p": 1}), (0, 1, {"n": 5, "p": 2})]
    result = arbcut.harden([(0, 1, {"n": 1})], 3, root=0, count="n", candidates=offers, price="p")
    assert result.repaired == [(0, 1, {"n": 1}), (0, 1, {"n": 2, "p": 2})] and result.additions[0].key == 1
    result = arbcut.harden([(0, 1)], 2, root=0, candidates=[])
    assert (result.status, result.value, result.repaired, result.sets) == ("infeasible", None, None, [{1}])


def test_written_files_have_the_callers_names(nx, tmp_path):
    graph = nx.Graph([("Bern", (1, 2), {"capacity": 4})], name="Alpine ring")
    graph.add_nodes_from([("Bern", {"lon": 7.4, "lat": 46.9}), ((1, 2), {"lon": 8.5, "lat": 47.4})])
    page = arbcut.report(graph, output=tmp_path / "page.html")
    assert page.proved and page.html == (tmp_path / "page.html").read_bytes().decode() == arbcut.report(graph).html
    assert all(text in page.html for text in ("Alpine ring", "Bern", "(1, 2)"))
    assert re.fullmatch(r'<iframe [^<>]*srcdoc="[^"<>]+"[^<>]*></iframe>', page._repr_html_())
    arbcut.block(graph, 1, dot=tmp_path / "cut.dot")
    assert "(1, 2)" in (tmp_path / "cut.dot").read_text()
    arbcut.harden(graph, 3, weight="capacity", output=tmp_path / "repaired.gml")
    assert "46.9" in (tmp_path / "repaired.gml").read_text()
    assert arbcut.block(tmp_path / "repaired.gml", 1, weight="capacity").value == 5


def test_verify_takes_saved_results_and_rejects_wrong_ones(tmp_path):
    edges = [(0, 1, {"Mb/s": 2.5}), (1, 0, {"Mb/s": 1})]
    result = arbcut.block(edges, 1, root=0, weight="Mb/s", stats=True)
    assert result.stats["edges"] == 2 and pickle.loads(pickle.dumps(result)).remove == [(0, 1)]
    (tmp_path / "result.json").write_text(result.json)
    assert "the removal weighs 2.5" in arbcut.verify(edges, tmp_path / "result.json").proved
    with pytest.raises(arbcut.ArbcutError, match="^result: rejected: the value is 2,"):
        arbcut.verify(edges, json.dumps({**json.loads(result.json), "value": 2, "lower_bound": 2}))
    with pytest.raises(arbcut.ArbcutError, match="rejected"):
        arbcut.verify(edges + edges, result)
    with pytest.raises(AttributeError):
        result.value = 2


def test_info_solid_and_subpartition():
    edges = [(0, 1, {"w": 5, "kind": "x"}), (1, 0, {"w": 5}), (2, 0, {"w": 1}), (1, 2, {"w": 9})]
    info = arbcut.info(edges)
    assert (info.format, info.nodes, info.attributes, info.numeric_attributes) == ("list", 3, ["w", "kind"], ["w"])
    assert {node for pair in arbcut.solid(edges).tree for node in pair} == {0, 1, 2}
    subset = arbcut.solid(edges, weight="w", set={0, 1})
    assert (subset.set, subset.in_degree) == ({0, 1}, 1)
    assert arbcut.subpartition(edges, members=3, weight="w").value == 20
