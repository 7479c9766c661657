"""The files through which the command gets what the caller has in memory.

A graph is node-link JSON that declares its direction and every node, and has one
edge on a line, so that a line's number in a message tells the edge. It holds only
the attributes that the question needs. Every file starts with a byte-order mark,
which overrides any encoding that the caller gave for a file of their own.
"""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Mapping
from itertools import chain, islice
from typing import Any, TextIO

from . import _numbers
from ._errors import ArbcutError, listing
from ._names import Names, group_name
from ._networks import Memory

FIRST_EDGE_LINE = 2
FIRST_WEIGHT_LINE = 3

# The keys that mean something of their own to the command.
_EDGE_KEYS = r"source|target|from|to|\d+"
_NODE_KEYS = r"id|pos|key|name|label|@.*|.*\.csv"
_COORDINATES = {"longitude", "lon", "long", "lng", "latitude", "lat", "x", "y"}

quote = json.JSONEncoder().encode


def create(path: str) -> TextIO:
    return open(path, "w", encoding="utf-8-sig", errors="backslashreplace", newline="\n")


def attribute_keys(asked: Mapping[str, Any]) -> dict[str, str]:
    """Choose a key for the attribute that each keyword names: the caller's own, if the command takes it as it is."""
    keys: dict[str, str] = {}
    owners: dict[str, Any] = {}
    for keyword, attribute in asked.items():
        key = str(attribute)
        reserved = _NODE_KEYS if keyword == "node_weight" else "" if keyword in ("source", "target") else _EDGE_KEYS
        if not key.isprintable() or re.fullmatch(f"(?i)|{reserved}", key):
            key = keyword
        while owners.setdefault(key.casefold(), attribute) != attribute:
            key += "_"
        keys[keyword] = key
    return keys


def numbers(values: list[Any]) -> Iterable[object]:
    """Return for each value what prints as its text, fit to stand between JSON's quotes."""
    kinds = set(map(type, values))
    if kinds <= {int, float}:
        return values
    spellers = {kind: _numbers.speller(kind) for kind in kinds}
    texts = [spellers[type(value)](value) for value in values]
    return texts if _is_plain("".join(texts)) else [quote(text)[1:-1] for text in texts]


def _is_plain(text: str) -> bool:
    """Tell whether JSON holds a text without escapes."""
    return text.isprintable() and '"' not in text and "\\" not in text


def risks(values: list[Any], weighed: Iterable[Any]) -> tuple[Names, Iterable[str]]:
    """Name the groups in each edge's value, and those that have a weight."""
    lists = list(map(_groups, values))
    try:
        names = Names(chain(chain.from_iterable(lists), weighed), group_name)
    except TypeError as error:
        raise ArbcutError(f"risk: a group must be hashable: {error}") from None
    return names, (quote(";".join([names.texts[group] for group in groups]))[1:-1] for groups in lists)


def _groups(value: Any) -> list[Any]:
    if isinstance(value, str):
        return [name for name in map(str.strip, value.split(";")) if name]
    if isinstance(value, (set, frozenset)):
        value = sorted(value, key=repr)  # the order of a set changes from run to run
    return [group for group in (value if isinstance(value, Iterable) else [value]) if not _numbers.is_missing(group)]


def column(network: Memory, keyword: str, attribute: Any) -> list[Any]:
    if network.tails and not network.has(attribute):
        raise _no_attribute("attribute", keyword, attribute, network.attribute_names())
    return network.column(attribute) if network.tails else []


def node_column(network: Memory, keyword: str, attribute: Any) -> list[Any]:
    rows = network.node_rows.values()
    if not any(attribute in row for row in rows):
        raise _no_attribute("node attribute", keyword, attribute, list(dict.fromkeys(chain.from_iterable(rows))))
    return [row.get(attribute) for row in rows]


def _no_attribute(what: str, keyword: str, attribute: Any, known: list[Any]) -> ArbcutError:
    fix = f"give {keyword} one of {listing(known)}" if known else f"leave out {keyword}, as there are none"
    return ArbcutError(f"there is no {what} {attribute!r}; {fix}")


def _appearance(row: Mapping[Any, Any], x_is_longitude: bool) -> str:
    """Return the members of a node's object that give its label and coordinates."""
    shown: dict[str, Any] = {}
    for attribute, value in row.items():
        key = attribute.lower() if isinstance(attribute, str) else ""
        if key in ("label", "name") and isinstance(value, str):
            shown[key] = value[:1000]
        elif key in _COORDINATES:
            shown[{"x": "lon", "y": "lat"}.get(key, key) if x_is_longitude else key] = _numbers.spell(value)
        elif key == "pos" and isinstance(value, Iterable):
            shown[key] = value if isinstance(value, str) else ",".join(map(_numbers.spell, value))
    return "," + json.dumps(shown)[1:-1] if shown else ""


def write_graph(path: str, network: Memory, ids: Mapping[Any, str], ends: tuple[str, str],
                columns: Mapping[str, Iterable[object]], node_columns: Mapping[str, Iterable[object]],
                shown: bool) -> None:
    """Write a graph. ids names its nodes, and shown asks for their labels and coordinates."""
    looks = [_appearance(network.node_rows.get(node, {}), network.x_is_longitude) if shown else "" for node in ids]
    slot, (nodes, tails, heads) = _node_slots(ids, ids, network.tails, network.heads)
    with create(path) as file:
        file.write(f'{{"directed":{json.dumps(network.directed is not False)},"edges":[')
        edge = f"\n{{{_member(ends[0])}{slot},{_member(ends[1])}{slot}{_members(columns)}}}"
        _write_list(file, edge, zip(tails, heads, *columns.values()))
        file.write('\n],"nodes":[')
        node = f'\n{{"id":{slot}%s{_members(node_columns)}}}'
        _write_list(file, node, zip(nodes, looks, *node_columns.values()))
        file.write("]}\n")


def _node_slots(ids: Mapping[Any, str], *lists: Iterable[Any]) -> tuple[str, Iterable[Iterable[object]]]:
    """Return a template for a node's id, and what fills it for the nodes of each list.

    Nodes that print as their ids fill it themselves, since looking up each end of a large graph is slow.
    """
    kinds = set(map(type, ids))
    if kinds in ({int}, {str}) and list(map(str, ids)) == list(ids.values()) and _is_plain("".join(ids.values())):
        return '"%d"' if kinds == {int} else '"%s"', lists
    quoted = {node: quote(name) for node, name in ids.items()}
    return "%s", [map(quoted.__getitem__, nodes) for nodes in lists]


def _member(key: str) -> str:
    return quote(key).replace("%", "%%") + ":"


def _members(columns: Iterable[str]) -> str:
    return "".join(f',{_member(key)}"%s"' for key in columns)


def _write_list(file: TextIO, template: str, rows: Iterable[tuple[object, ...]]) -> None:
    items, comma = map(template.__mod__, rows), ""
    try:
        while chunk := ",".join(islice(items, 1 << 14)):
            file.write(comma + chunk)
            comma = ","
    except ValueError:  # Python refuses to print an int of thousands of digits.
        raise ArbcutError("a number has too many digits; round it") from None


def write_weights(path: str, weights: Iterable[tuple[str, Any]]) -> None:
    with create(path) as file:
        file.write("sep=,\nname,weight\n")
        for name, weight in weights:
            file.write(f"{csv_cell(name)},{csv_cell(_numbers.without_mark(_numbers.spell(weight)))}\n")


def csv_cell(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'
