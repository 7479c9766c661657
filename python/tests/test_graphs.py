"""Every kind of graph, node and number reaches the command as it is, and comes back so."""

import itertools
import math
import random
from decimal import Decimal
from fractions import Fraction

import pytest

import arbcut


class Twin:
    def __repr__(self):
        return "twin"


AWKWARD = [1, "1", "'1'", (0, 0), "(0, 0)", "", " a", "a", "a,b", 'say "x"', "line\nbreak", "\0", "\ud800",
           "Zürich", "-k", "@file", "#go", "%s", "\\", 2.5, frozenset([3]), b"a", "nan",
           "x" * 300, "x" * 301, Twin(), Twin(), "twin #2"]


def ring(nodes):
    return list(zip(nodes, nodes[1:] + nodes[:1]))


def test_awkward_nodes_come_back_as_they_are():
    packed = arbcut.pack(ring(AWKWARD), root="1")
    assert packed.root == "1" and packed.k == 1
    assert set(packed.arcs[0]) == set(ring(AWKWARD)) - {(1, "1")}


def test_awkward_nodes_can_be_named_in_keywords():
    spokes = [("hub", node) for node in AWKWARD]
    assert arbcut.subpartition(spokes, 2, within=AWKWARD).dual == dict.fromkeys(AWKWARD, 1)
    weights = {node: Fraction(i + 1, 8) for i, node in enumerate(AWKWARD)}
    relayed = spokes + [(node, "end") for node in AWKWARD]
    result = arbcut.block(relayed, 1, root="hub", terminals=["end"], fail="nodes", node_weight=weights,
                          default_weight=math.inf)
    assert set(result.fail) == set(AWKWARD) and result.value == sum(weights.values())


def test_equal_nodes_of_other_types_are_one():
    assert arbcut.pack([(0, 1), (True, 2), (2.0, 3)], root=0).arcs == [[(0, 1), (1, 2), (2, 3)]]


def test_many_terminals():
    edges = [(0, node, 2) for node in AWKWARD + list(range(3, 300))] + [(0, "last", 1), (0, "other", 0)]
    result = arbcut.block(edges, 1, root=0, weight="w", terminals=[head for _, head, _ in edges[:-1]])
    assert result.remove == [(0, "last")]


@pytest.mark.parametrize("kind", ["Graph", "DiGraph", "MultiGraph", "MultiDiGraph"])
def test_block_agrees_with_networkx(nx, kind):
    rng = random.Random(kind)
    for _ in range(4):
        graph = getattr(nx, kind)()
        nodes = rng.sample(AWKWARD, 6)
        for u, v in ring(nodes) + [rng.choices(nodes, k=2) for _ in range(16)]:
            key = {"key": ("key", rng.random())} if graph.is_multigraph() else {}
            graph.add_edge(u, v, capacity=rng.randint(1, 9), **key)

        def cut(side):
            edges = graph.edges(data="capacity")
            return sum(c for u, v, c in edges if (u in side) != (v in side) and (v in side or not graph.is_directed()))

        sides = [side for size in range(1, 6) for side in itertools.combinations(nodes[1:], size)]
        result = arbcut.block(graph, k=1, root=nodes[0], weight="capacity")
        assert result.value == min(map(cut, sides)) == cut(result.sets[0])
        assert result.value == sum(graph.edges[edge]["capacity"] for edge in result.remove)
        graph.remove_edges_from(result.remove)
        assert not result.sets[0] & nx.descendants(graph, nodes[0])


def test_an_isolated_node_counts(nx):
    graph = nx.cycle_graph(3)
    graph.add_node("alone")
    assert arbcut.block(graph, 1, root=0).sets == [{"alone"}]
    kept = arbcut.block(graph, 1, largest_scc=True)
    assert kept.value == 2 and kept.dropped == {"nodes": 1, "edges": 0}
    assert arbcut.block(nx.empty_graph(1), 1, weight="w").status == "unblockable"


@pytest.mark.parametrize("a, b, total", [
    (0.1, 0.2, "0.3"), (1e-7, 2, "2.0000001"), (1e22, 0, "1e22"), (2**53 + 1, 0, str(2**53 + 1)),
    (Decimal("1.250"), Fraction(1, 80), "1.2625"), ("2.5", Decimal("1E+2"), "102.5"),
])
@pytest.mark.filterwarnings("ignore:.*the answer is exact")
def test_numbers_are_exact(a, b, total):
    value = arbcut.block([(0, 1, a), (0, 1, b)], 1, root=0, weight="weight").value
    assert isinstance(value, Decimal) and value == Decimal(total)


def test_infinite_and_missing_weights():
    assert arbcut.block([(0, 1, math.inf), (1, 2, Decimal("inf"))], 1, weight="w").value is None
    edges = [(0, 1, {"w": 1}), (0, 1, {"w": None}), (0, 1, {"w": math.nan}), (0, 1)]
    assert arbcut.block(edges, 1, root=0, weight="w", default_weight=0.1).value == Decimal("1.3")


def test_numpy_scalars():
    np = pytest.importorskip("numpy")
    edges = [(np.int64(0), 1, weight) for weight in (np.float32(0.1), np.float64(0.2), np.uint8(3), np.float16(0.3))]
    assert arbcut.block(edges, np.int32(1), root=0, weight="w", reverse=np.False_).value == Decimal("3.6")


@pytest.mark.parametrize("name", ["source", "To", "directed", "data", "", "a\nb", "50%", 3, ("a", 1), "COST"])
def test_any_attribute_name(name):
    edges = [(0, 1, {name: 0, "cost": 1}), (0, 1, {name: 5, "cost": 1}), (0, 1, {name: 7, "cost": 2})]
    result = arbcut.block(edges, 1, weight=name, cost="cost")
    assert (result.value, result.min_cost, result.min_cost_after) == (5, 1, 2)
    assert arbcut.verify(edges, result).valid


def test_lists_of_edges(nx):
    graph = nx.MultiDiGraph([(0, 1, "x", {"w": 2}), (0, 1, "y", {"w": 3})])
    keyed = arbcut.block(graph.edges(keys=True, data=True), 2, root=0, weight="w")
    assert keyed.remove == [(0, 1, "x")]
    assert arbcut.block(iter(ring([0, 1, 2])), 1, root=0).value == 1
    assert arbcut.block(nx.cycle_graph(3).edges, 1, root=0, undirected=True).value == 2


def test_tables(pd):
    table = pd.DataFrame({"km": pd.array([0.1, 0.2, 9], "float32"), "Target": [1, 1, "1"], "Source": [(0, 0)] * 3,
                          "n": pd.array([2, None, 1], "Int64")}, index=["p", "q", "r"])
    result = arbcut.block(table, 1, root=(0, 0), weight="km")
    assert result.value == Decimal("0.3") and result.remove == [((0, 0), 1)] * 2
    assert [removal.key for removal in result.removals] == ["p", "q"]
    assert arbcut.block(table, 1, weight="n", default_weight=5).sets in ([{"1"}, {(0, 0)}], [{(0, 0)}, {"1"}])

    swapped = arbcut.block(table, 1, source="Target", target="Source", weight="km", undirected=True)
    assert swapped.remove == [(1, (0, 0))] * 2
    assert arbcut.verify(table, swapped.json).valid
    with pytest.warns(arbcut.ArbcutWarning, match="from column 'a' to column 'b'; source and target settle it"):
        assert arbcut.info(pd.DataFrame({"a": [1], "b": [2], "c": [3]})).nodes == 2


def test_files(repository, tmp_path, monkeypatch):
    result = arbcut.block(repository / "examples/triangle.csv", 4, count="copies")
    assert result.value == 2 == sum(removal.copies for removal in result.removals)
    monkeypatch.chdir(tmp_path)
    for name in "-", "--help":
        (tmp_path / name).write_bytes("1;é;1,5\né;2;3\n".encode("cp1252"))
        reading = dict(encoding="windows-1252", header=False, delimiter=";", decimal="comma")
        assert arbcut.block(name, 1, root=1, weight=3, **reading).remove == [("1", "é")]
    failed = arbcut.block("-", 1, root=1, fail="nodes", node_weights={1: 1, "é": 1.125, 2: 9}, **reading)
    assert failed.value == Decimal("1.125") and failed.fail == {"é": [0, 1]}
