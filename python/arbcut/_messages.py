"""The command's messages in the caller's terms: their objects and keywords, for names, lines and flags."""

from __future__ import annotations

import ast
import re
from collections.abc import Callable, Mapping
from typing import Any

_QUOTED = r'"(?:[^"\\]|\\.)*"'
_FLAG = r"(?<![\w-])(?:--[a-z]+(?:-[a-z]+)*|-[ko]\b)"
_WORD = r"(?: (?:nodes|arcs|links|paper|fast|distance|point|comma)\b)?"
_KEYWORDS = {"o": "output", "from": "source", "to": "target", "directed": "directed=True",
             "undirected": "undirected=True", "header": "header=True", "no-header": "header=False"}
_PHRASES = [
    (rf'^invalid argument ({_QUOTED}) for "(?:-\w, )?(--[\w-]+)" flag', r"\2 cannot be \1"),
    (r"^unknown flag: (--[\w-]+)", r"this function has no keyword \1"),
    (r'("-?\d+/\d+".*) is not a number; .*', r"\1 is not an exact decimal; round it"),
    (r': the node-weight "', ': the weight "'),
]


class Wording:
    """What the files and the quoted names of one call stand for."""

    def __init__(self) -> None:
        self.files: dict[str, Callable[[int], str]] = {}  # what to call a line of a temporary file; 0 is the whole
        self.paths: list[str] = []  # the caller's own, which stay as they are
        self.objects: list[Mapping[str, Any]] = []

    def reword(self, message: str) -> str:
        for phrase, replacement in _PHRASES:
            message = re.sub(phrase, replacement, message)
        if message.startswith(tuple(self.files)):
            message = message.replace(' in "column 2"', "", 1)  # of a file that was a dict
        paths = "|".join(map(re.escape, sorted([*self.files, *self.paths], key=len, reverse=True))) or "$^"
        pattern = (rf"(?<!\S)(?P<path>{paths})(?![^\s:,;])(?P<after>: (?:line (?P<line>\d+): )?)?"
                   rf"|(?P<quoted>{_QUOTED})|(?P<flag>{_FLAG}{_WORD})|\barbcut (?P<command>[a-z]+) (?=to|takes)")
        return re.sub(pattern, self._reword, message)

    def _reword(self, match: re.Match[str]) -> str:
        if match["quoted"]:
            return self._object(match["quoted"])
        if match["command"]:
            return f"arbcut.{match['command']} "
        if match["flag"]:
            flag, _, word = match["flag"].lstrip("-").partition(" ")
            keyword = _KEYWORDS.get(flag, flag.replace("-", "_"))
            return f"{keyword}={word!r}" if word else keyword
        if match["path"] not in self.files:
            return match[0]
        place = self.files[match["path"]](int(match["line"] or 0))
        if not match["after"]:
            return place or "the graph"
        return place and place + ": "

    def _object(self, quoted: str) -> str:
        try:
            text = ast.literal_eval(quoted)  # Go's escapes are Python's too.
        except (SyntaxError, ValueError):
            return quoted
        return repr(next((objects[text] for objects in self.objects if text in objects), text))
