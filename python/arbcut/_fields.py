"""How the members of the command's JSON become the attributes of a result."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from decimal import Decimal
from operator import itemgetter
from typing import Any, Generic, NamedTuple, Optional, TypeVar, overload

from ._call import Call, collector_paused

T = TypeVar("T")
Decoder = Callable[[Call, Any], T]
Edge = tuple[Any, ...]


class Record:
    """A read-only view of one JSON object, in the caller's terms."""

    _summary: tuple[str, ...] = ()  # the attributes that repr shows, where they are not empty

    def __init__(self, call: Call, data: Optional[Mapping[str, Any]] = None) -> None:
        self._call = call
        self._data = call.data if data is None else data

    def __setattr__(self, name: str, value: object) -> None:
        if not name.startswith("_"):
            raise AttributeError(f"cannot set {name}: a result is read-only")
        super().__setattr__(name, value)

    def __repr__(self) -> str:
        values = ((name, getattr(self, name)) for name in self._summary)
        shown = [f"{name}={_brief(value)}" for name, value in values if value not in (None, [], {})]
        return f"{type(self).__name__}({', '.join(shown)})"


def _brief(value: Any, most: int = 6) -> str:
    if isinstance(value, (list, set, dict)) and len(value) > most:
        return f"<{type(value).__name__} of {len(value)}>"
    return f"[{', '.join(map(_brief, value))}]" if isinstance(value, list) else repr(value)


class Field(Generic[T]):
    """An attribute of a Record. It is decoded on first use, since a large answer is seldom all wanted."""

    def __init__(self, decode: Decoder[T], member: str = "") -> None:
        self.decode, self.member = decode, member

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    @overload
    def __get__(self, record: None, owner: type) -> Field[T]: ...

    @overload
    def __get__(self, record: Record, owner: type) -> T: ...

    def __get__(self, record: Optional[Record], owner: type) -> Any:
        if record is None:
            return self
        with collector_paused():
            value = self.decode(record._call, record._data.get(self.member or self.name))
        vars(record)[self.name] = value
        return value


def each(decode: Decoder[T]) -> Decoder[list[T]]:
    return lambda call, values: [decode(call, value) for value in values or ()]


def optional(decode: Decoder[T]) -> Decoder[Optional[T]]:
    return lambda call, value: None if value is None else decode(call, value)


def as_is(call: Call, value: Any) -> Any:
    return value


def text(call: Call, value: Any) -> str:
    return str(value)


def whole(call: Call, value: Any) -> int:
    return int(value)


def truth(call: Call, value: Any) -> bool:
    return bool(value)


def number(call: Call, value: Any) -> Optional[Decimal]:
    return None if value is None else Decimal(value)


def node(call: Call, name: Optional[str]) -> Any:
    return None if name is None else call.network.node(name)


def roots(call: Call, trees: Any) -> list[Any]:
    return [node(call, tree["root"]) for tree in trees or ()]


def node_set(call: Call, names: list[str]) -> set[Any]:
    return set(map(call.network.node, names))


def ends(call: Call, arc: Any) -> tuple[Any, Any]:
    return call.network.node(arc["from"]), call.network.node(arc["to"])


def edge(call: Call, arc: Any) -> Edge:
    return call.network.arc(arc["edge"], *ends(call, arc))


def failures(call: Call, entries: Any) -> dict[Any, list[Any]]:
    def failed(entry: Any) -> Any:
        if entry["kind"] == "node":
            return call.network.node(entry["name"])
        return call.groups.objects[entry["name"]] if call.groups else entry["name"]

    return {failed(entry): list(map(call.network.edge, entry["edges"])) for entry in entries or ()}


def tree_arcs(call: Call, tree: Any) -> list[Edge]:
    return [edge(call, arc) for arc in tree["arcs"]]


def tree(call: Call, data: Any) -> Any:
    """Return a networkx.DiGraph or, without NetworkX, the list of its arcs."""
    try:
        import networkx
    except ImportError:
        return tree_arcs(call, data)
    root, network = node(call, data["root"]), call.network
    graph = networkx.DiGraph(root=root, count=data["count"], depth=data.get("depth"),
                             length=number(call, data.get("length")))
    graph.add_node(root)
    positions = [arc["edge"] for arc in data["arcs"]]
    rows = map(network.attributes, positions)
    if network.has_parallels:
        rows = map(lambda row, position: {**row, "key": network.key(position)}, rows, positions)
    tails, heads = (map(network.node, map(itemgetter(end), data["arcs"])) for end in ("from", "to"))
    graph.add_edges_from(zip(tails, heads, rows))
    return graph


class Removal(NamedTuple):
    """So many copies of an edge, for weight each. link says that both directions fail."""

    source: Any
    target: Any
    key: Any
    weight: Decimal
    copies: int
    link: bool


def removal(call: Call, entry: Any) -> Removal:
    return Removal(*ends(call, entry), call.network.key(entry["edge"]), Decimal(entry["weight"]), entry["count"],
                   entry.get("link", False))


class Addition(NamedTuple):
    """So many copies of a new edge, for price each. key is that of its candidate, and mends holds weak sets."""

    source: Any
    target: Any
    key: Any
    price: Decimal
    copies: int
    mends: list[set[Any]]


class Route(NamedTuple):
    """The first step of a node's path to a destination in one tree, and the hops and length of the whole path."""

    destination: Any
    tree: int
    node: Any
    next_hop: Any
    key: Any
    hops: int
    length: Optional[Decimal]


def route_rows(call: Call, tables: Any) -> list[Route]:
    name, key = call.network.node, call.network.key
    return [Route(name(table["destination"]), route["tree"], name(route["node"]), name(route["next_hop"]),
                  key(route["edge"]), route["hops"], number(call, route.get("length")))
            for table in tables or () for route in table["routes"]]


class Shortage(NamedTuple):
    """A node that lies in fewer trees than it has disjoint paths."""

    trees: int
    paths: int


def shortages(call: Call, entries: Any) -> dict[Any, Shortage]:
    return {node(call, entry["node"]): Shortage(entry["trees"], entry["paths"]) for entry in entries or ()}


class Limit(NamedTuple):
    """A set of nodes, none of which has more disjoint paths than this."""

    paths: int
    nodes: set[Any]


def limit(call: Call, entry: Any) -> Limit:
    return Limit(entry["paths"], node_set(call, entry["nodes"]))


class DualSet(NamedTuple):
    """A set of a laminar family. It also holds the nodes of each set whose parent is its index."""

    nodes: set[Any]
    parent: int
    value: Decimal


def dual_set(call: Call, entry: Any) -> DualSet:
    return DualSet(node_set(call, entry["nodes"] or []), entry["parent"], Decimal(entry["value"]))
