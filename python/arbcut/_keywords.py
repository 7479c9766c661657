"""The keywords that the functions take between them."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ._errors import ArbcutError

# The keywords, by what their values are.
ATTRIBUTES = ("weight", "cost", "count", "length", "risk", "node_weight", "price")
ENDS = ("source", "target")
SWITCHES = ("reverse", "largest_scc", "distinct", "partial", "quick", "stats")
PLAIN = ("k", "core", "top", "survive", "members", "min_members", "threads", "fail", "method")
FILE_READING = ("format", "encoding", "sheet", "delimiter", "decimal", "header")
OUTPUTS = ("output", "dot")
NODE_LISTS = ("set", "within")
OTHERS = ("root", "terminals", "node_weights", "risk_weights", "candidates", "directed", "default_weight", "time_limit")

# Flags whose own names are keywords too, though another keyword does their work.
_SYNONYMS = {"from_": "source", "to": "target"}
_OPPOSITES = {"undirected": "directed", "no_header": "header"}


def _is_hashable(value: object) -> bool:
    try:
        hash(value)
    except TypeError:
        return False
    return True


def normalize(given: Mapping[str, Any]) -> dict[str, Any]:
    """Return the keywords that were given, each under one name."""
    known = ATTRIBUTES + ENDS + SWITCHES + PLAIN + FILE_READING + OUTPUTS + NODE_LISTS + OTHERS
    keywords: dict[str, Any] = {}
    for name, value in given.items():
        keyword = _SYNONYMS.get(name) or _OPPOSITES.get(name) or name
        if keyword not in known:
            raise ArbcutError(f"there is no keyword {name!r}")
        if value is None:
            continue
        if keyword in SWITCHES or keyword in _OPPOSITES.values():
            if not _is_hashable(value) or value not in (True, False):
                raise ArbcutError(f"{name} cannot be {value!r}: want True or False")
            value = bool(value) != (name in _OPPOSITES)
        elif keyword == "node_weight" and hasattr(value, "items"):
            keyword = "node_weights"
        elif keyword in ATTRIBUTES + ENDS and (not _is_hashable(value) or callable(value)):
            raise ArbcutError(f"{name} cannot be a {type(value).__name__}: want the name of an attribute")
        if keyword in keywords and keywords[keyword] is not value:
            raise ArbcutError(f"{name} contradicts another keyword that sets {keyword}")
        keywords[keyword] = value
    return keywords
