# SPDX-License-Identifier: GPL-2.0
"""Reading an area's plan, whose format is in Documentation/testing.rst."""

import re
import shlex
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path


class PlanError(Exception):
    """A plan that cannot be followed."""


@dataclass(frozen=True)
class Line:
    """One boot of the rig, or one command on the host."""

    name: str
    seconds: int
    options: list[str]
    words: list[str]

    @property
    def on_host(self) -> bool:
        return self.options == ["host"]


def logical_lines(text: str) -> Iterator[tuple[int, str]]:
    """Join each indented line to the one before it, and drop comments."""
    start = 0
    parts: list[str] = []
    for number, line in enumerate(text.splitlines(), 1):
        if not line.strip() or line.lstrip().startswith("#"):
            continue
        if not line[0].isspace() and parts:
            yield start, " ".join(parts)
            parts = []
        if not parts:
            start = number
        parts.append(line)
    if parts:
        yield start, " ".join(parts)


def expand(words: list[str], variables: dict[str, list[str]]) -> list[str]:
    result = []
    for word in words:
        if not re.fullmatch(r"\$\w+", word):
            result.append(word)
        elif word[1:] in variables:
            result += variables[word[1:]]
        else:
            raise ValueError(f"{word} is not defined")
    return result


def parse_line(words: list[str]) -> Line:
    if "--" not in words[2:-1] or not words[1].isdecimal():
        raise ValueError("expected NAME SECONDS [OPTION...] -- TEST...")
    if not re.fullmatch(r"\w[\w.-]*", words[0]):
        raise ValueError(f"{words[0]!r} cannot be a name")
    split = words.index("--", 2)
    return Line(words[0], int(words[1]), words[2:split], words[split + 1:])


def read_plan(path: Path) -> list[Line]:
    variables: dict[str, list[str]] = {}
    lines: dict[str, Line] = {}
    for number, text in logical_lines(path.read_text(encoding="utf-8-sig")):
        try:
            words = expand(shlex.split(text), variables)
            if words[1:2] == ["="]:
                variables[words[0]] = words[2:]
                continue
            line = parse_line(words)
            if lines.setdefault(line.name, line) is not line:
                raise ValueError(f"{line.name} is used twice")
        except ValueError as error:
            raise PlanError(f"{path}:{number}: {error}") from None
    return list(lines.values())
