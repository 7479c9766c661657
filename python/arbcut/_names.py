"""The names by which the command knows the caller's nodes and risk groups."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterable
from typing import Any

_LONGEST = 200


def _node_name(node: Any) -> str:
    """Return a name that survives a command line, a line of a file and a cell of a table."""
    name = str(node)
    if not name or not name.isprintable() or name.strip() != name:
        name = repr(name)
    return name if len(name) <= _LONGEST else name[:_LONGEST] + "…"


def group_name(group: Any) -> str:
    """Return a name that the command reads as one group, and not as a list or as no value."""
    name = _node_name(group).replace(";", ",")
    return f"<{name}>" if re.fullmatch(r"(?i)\[.*|[-+]?nan|null|none|_networkx_list_start", name) else name


class Names:
    """Distinct texts for distinct objects, each as like its object as can be.

    Reports and written files show these texts. Where two objects print alike,
    as 1 and "1" do, the string gets its quotes; if that is not enough, the later
    ones get a number.
    """

    def __init__(self, objects: Iterable[Any], name: Callable[[Any], str] = _node_name) -> None:
        distinct = list(dict.fromkeys(objects))
        texts = list(map(name, distinct))
        self.objects = dict(zip(texts, distinct))
        if len(self.objects) < len(distinct):
            texts = _tell_apart(distinct, texts)
            self.objects = dict(zip(texts, distinct))
        self.texts: dict[Any, str] = dict(zip(distinct, texts))


def _tell_apart(objects: list[Any], texts: list[str]) -> list[str]:
    uses, taken = Counter(texts), set(texts)
    numbers: Counter[str] = Counter()  # the last that each text was given
    apart = []
    for thing, text in zip(objects, texts):
        quoted = repr(text)
        if uses[text] > 1 and isinstance(thing, str) and quoted not in taken:
            name = quoted
        elif not numbers[text]:
            name, numbers[text] = text, 1
        else:
            name = text
            while name in taken:
                numbers[text] += 1
                name = f"{text} #{numbers[text]}"
        taken.add(name)
        apart.append(name)
    return apart
