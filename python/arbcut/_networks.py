"""The kinds of graph that the functions take, behind one interface.

NetworkX and pandas are never imported here: a caller who has their objects has
imported them already.
"""

from __future__ import annotations

import difflib
import os
import sys
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain
from typing import Any, Optional

from . import _numbers
from ._errors import ArbcutError, listing
from ._names import Names

NewEdge = tuple[Any, Any, dict[Any, Any]]


class Network:
    """Translates between the caller's nodes and edges and the command's names and positions."""

    has_parallels = True  # whether its kind of graph can have parallel edges

    def name(self, node: Any, keyword: str) -> str:
        """Return the command's name for a node that a keyword gives."""
        return str(node)

    def node(self, name: str) -> Any:
        return name

    def key(self, position: int) -> Any:
        """Return what tells an edge from its parallels: its key, its row's label, or its position."""
        return position

    def arc(self, position: int, tail: Any, head: Any) -> tuple[Any, ...]:
        """Return an edge as the caller's graph takes it, in the given direction."""
        return (tail, head)

    def edge(self, position: int) -> Any:
        return position

    def attributes(self, position: int) -> Mapping[Any, Any]:
        return {}

    def extended(self, edges: list[NewEdge]) -> Any:
        """Return a copy of the caller's graph with more edges."""
        raise ArbcutError("a file is not repaired in memory; give harden an output to write")


class File(Network):
    """A graph that the command reads itself. Its nodes are strings."""

    def __init__(self, path: Any) -> None:
        self.path = file_path(path)


def is_path(value: object) -> bool:
    return isinstance(value, (str, bytes, os.PathLike))


def file_path(path: Any) -> str:
    if not is_path(path):
        raise ArbcutError(f"{path!r} is not a path")
    name: str = os.fsdecode(path)
    return os.path.join(os.curdir, name) if name == "-" else name


class Memory(Network):
    """A graph in memory, as it was at the call: parallel lists with an entry for each edge."""

    kind: str
    tails: list[Any]
    heads: list[Any]
    rows: list[Mapping[Any, Any]]
    keys: Optional[list[Any]] = None
    directed: Optional[bool] = None  # None if the graph does not say
    node_rows: Mapping[Any, Mapping[Any, Any]] = {}
    title = "network"
    x_is_longitude = False
    warnings: Sequence[str] = ()
    names: Names

    def _name_ends(self) -> None:
        try:
            self.names = Names(chain.from_iterable(zip(self.tails, self.heads)))
        except TypeError as error:
            raise ArbcutError(f"a node must be hashable: {error}") from None
        for node in filter(_numbers.is_missing, self.names.texts):
            position = next(i for i, ends in enumerate(zip(self.tails, self.heads)) if any(e is node for e in ends))
            raise ArbcutError(f"{self.locate(position)}: an end of the edge is missing ({node!r})")

    def name(self, node: Any, keyword: str) -> str:
        try:
            return self.names.texts[node]
        except (KeyError, TypeError):
            nearest = [self.node(name) for name in difflib.get_close_matches(str(node), self.names.objects, 5)]
            hint = f"; the nearest are {listing(nearest)}" if nearest else ""
            raise ArbcutError(f"{keyword}: there is no node {node!r}{hint}") from None

    def node(self, name: str) -> Any:
        return self.names.objects[name]

    def key(self, position: int) -> Any:
        return position if self.keys is None else self.keys[position]

    def arc(self, position: int, tail: Any, head: Any) -> tuple[Any, ...]:
        return (tail, head) if self.keys is None else (tail, head, self.keys[position])

    def edge(self, position: int) -> tuple[Any, ...]:
        return self.arc(position, self.tails[position], self.heads[position])

    def locate(self, position: int) -> str:
        """Say where an edge is, for a message."""
        return f"edge {self.edge(position)!r}"

    def attributes(self, position: int) -> Mapping[Any, Any]:
        return self.rows[position]

    def attribute_names(self) -> list[Any]:
        return list(dict.fromkeys(chain.from_iterable(self.rows)))

    def has(self, attribute: Any) -> bool:
        return any(attribute in row for row in self.rows)

    def column(self, attribute: Any) -> list[Any]:
        return [row.get(attribute) for row in self.rows]


class NetworkXGraph(Memory):
    kind = "networkx"

    def __init__(self, graph: Any) -> None:
        # A list of tuples would keep the garbage collector busy for longer than all of this takes.
        self.tails, self.heads, self.rows = [], [], []
        tails, heads, rows = self.tails, self.heads, self.rows
        self.has_parallels = graph.is_multigraph()
        if self.has_parallels:
            self.keys = []
            for tail, head, key, row in graph.edges(keys=True, data=True):
                tails.append(tail)
                heads.append(head)
                rows.append(row)
                self.keys.append(key)
        else:
            for tail, head, row in graph.edges(data=True):
                tails.append(tail)
                heads.append(head)
                rows.append(row)
        self.node_rows = dict(graph.nodes(data=True))
        self.names = Names(self.node_rows)
        self.directed = graph.is_directed()
        self.settings = dict(graph.graph)
        self.title = str(graph.name or self.title)
        self.x_is_longitude = str(self.settings.get("crs")).lower() == "epsg:4326"  # as in OSMnx

    def extended(self, edges: list[NewEdge]) -> Any:
        import networkx

        def build(kind: Any, old: Iterable[Any]) -> Any:
            graph = kind()
            graph.graph.update(self.settings)
            graph.add_nodes_from(self.node_rows.items())
            graph.add_edges_from(old)
            graph.add_edges_from(edges)
            return graph

        multigraph = networkx.MultiDiGraph if self.directed else networkx.MultiGraph
        if self.keys is not None:
            return build(multigraph, zip(self.tails, self.heads, self.keys, self.rows))
        graph = build(networkx.DiGraph if self.directed else networkx.Graph, zip(self.tails, self.heads, self.rows))
        if graph.number_of_edges() < len(self.rows) + len(edges):
            return build(multigraph, zip(self.tails, self.heads, self.rows))
        return graph


class EdgeList(Memory):
    """Edges (u, v), (u, v, attributes), (u, v, key, attributes) or (u, v, value)."""

    kind = "list"

    def __init__(self, edges: Iterable[Any], asked: Sequence[Any]) -> None:
        bare = asked[0] if len(asked) == 1 else "weight"
        none: Mapping[Any, Any] = {}
        self.edges = list(edges)
        self.tails, self.heads, self.rows, keys = [], [], [], []
        for position, edge in enumerate(self.edges):
            size = len(edge) if isinstance(edge, (tuple, list)) else 0
            if size == 2:
                self.rows.append(none)
            elif size in (3, 4) and isinstance(edge[-1], Mapping):
                self.rows.append(edge[-1])
                keys += edge[2:-1]
            elif size == 3:
                self.rows.append({bare: edge[2]})
            else:
                raise ArbcutError(f"edge {position} is {edge!r}; want (u, v), (u, v, value), (u, v, attributes) "
                                  "or (u, v, key, attributes)")
            self.tails.append(edge[0])
            self.heads.append(edge[1])
        if 0 < len(keys) < len(self.edges):
            raise ArbcutError("some edges have a key and some have none; give all or none of them one")
        self.keys = keys or None
        self._name_ends()

    def extended(self, edges: list[NewEdge]) -> list[Any]:
        if self.keys is None:
            return self.edges + [edge if edge[2] else edge[:2] for edge in edges]
        taken = set(self.keys)
        unused = (key for key in range(len(taken) + len(edges)) if key not in taken)
        return self.edges + [(tail, head, key, row) for (tail, head, row), key in zip(edges, unused)]


class Table(Memory):
    """A pandas DataFrame with an edge in each row."""

    kind = "pandas"
    _END_NAMES = [("source", "target"), ("from", "to"), ("src", "dst"), ("tail", "head"), ("origin", "destination"),
                  ("u", "v")]

    def __init__(self, frame: Any, asked: Sequence[Any], source: Any, target: Any) -> None:
        if not frame.columns.is_unique:
            raise ArbcutError(f"the columns {listing(frame.columns)} repeat a name; rename one")
        self.frame = frame.copy()
        self.ends = self._find_ends(asked) if source is None and target is None else (source, target)
        for keyword, column in zip(("source", "target"), self.ends):
            if column is None:
                raise ArbcutError(f"{keyword} is missing; give both source and target, or neither")
            if column not in list(frame.columns):
                raise ArbcutError(f"there is no column {column!r}; give {keyword} one of {listing(frame.columns)}")
        if self.ends[0] == self.ends[1]:
            raise ArbcutError("source and target are the same column")
        self.labels = frame.index.tolist()
        self.others = [column for column in frame.columns if column not in self.ends]
        self.columns: dict[Any, list[Any]] = {}
        self.tails, self.heads = map(self.column, self.ends)
        self._name_ends()

    def _find_ends(self, asked: Sequence[Any]) -> tuple[Any, Any]:
        columns = list(self.frame.columns)
        by_name = {str(column).lower(): column for column in columns}
        for source, target in self._END_NAMES:
            if source in by_name and target in by_name:
                return by_name[source], by_name[target]
        spare = [column for column in columns if column not in asked]
        is_matrix = self.frame.index.tolist() == spare == columns
        if len(spare) < 2 or is_matrix:
            raise ArbcutError("the table should have an edge in each row; name the columns of its ends "
                              "with source and target")
        if len(spare) > 2:
            self.warnings = [f"the edges were taken to run from column {spare[0]!r} to column {spare[1]!r}; "
                             "source and target settle it"]
        return spare[0], spare[1]

    def key(self, position: int) -> Any:
        return self.labels[position]

    def locate(self, position: int) -> str:
        return f"row {self.labels[position]!r}"

    def attributes(self, position: int) -> Mapping[Any, Any]:
        return {name: self.column(name)[position] for name in self.others}

    def attribute_names(self) -> list[Any]:
        return self.others

    def has(self, attribute: Any) -> bool:
        return attribute in self.others

    def column(self, attribute: Any) -> list[Any]:
        if attribute not in self.columns:
            series = self.frame[attribute]
            # tolist would widen the float32 0.1 to 0.10000000149011612.
            narrow = str(series.dtype).lower() in ("float32", "float16")
            self.columns[attribute] = list(series.array) if narrow else series.tolist()
        return self.columns[attribute]

    def extended(self, edges: list[NewEdge]) -> Any:
        import pandas

        if not edges:
            return self.frame.copy()
        rows = [{**row, self.ends[0]: tail, self.ends[1]: head} for tail, head, row in edges]
        return pandas.concat([self.frame, pandas.DataFrame(rows)], ignore_index=True)


def _is_instance(value: object, module: str, kind: str) -> bool:
    return isinstance(value, getattr(sys.modules.get(module), kind, ()))


def open_network(graph: Any, asked: Sequence[Any], source: Any, target: Any) -> Network:
    """Wrap a graph, of whose edges some attributes are asked for."""
    if is_path(graph):
        return File(graph)
    if _is_instance(graph, "networkx", "Graph"):
        return NetworkXGraph(graph)
    if _is_instance(graph, "pandas", "DataFrame"):
        return Table(graph, asked, source, target)
    # The rows of a matrix may look like edges, and so may the keys of a dict. NetworkX's edge views are sets too.
    is_dict = isinstance(graph, Mapping) and not hasattr(graph, "isdisjoint")
    if not isinstance(graph, Iterable) or is_dict or hasattr(graph, "shape"):
        raise ArbcutError("want a NetworkX graph, a pandas table of edges, a list of edges or a path, "
                          f"not {type(graph).__name__}")
    return EdgeList(graph, asked)
