# SPDX-License-Identifier: GPL-2.0
"""Take passages out of a text. Each function raises Mismatch unless it finds its passage."""

import re
from collections.abc import Callable

Lines = list[str]
Span = tuple[int, int]


class Mismatch(Exception):
    pass


def depth(line: str) -> int:
    return len(line.expandtabs()) - len(line.expandtabs().lstrip())


def block_at(lines: Lines, first: int) -> Span:
    """A line with the comment above it, with what is indented below it, and with its braces"""
    end, own = first + 1, depth(lines[first])
    for index in range(end, len(lines)):
        line = lines[index]
        if not line.strip():
            continue
        goes_on = index == end and re.match(r"\s*(\}|\{$|else\b)", line)
        if depth(line) < own or depth(line) == own and not goes_on:
            break
        end = index + 1
    while first and re.match(r"\s*(/\*.*|\*( .*|/)?)$", lines[first - 1]):
        first -= 1
    return first, end


def paragraph_at(lines: Lines, index: int) -> Span:
    """The lines around one, up to a blank line, or the brace or heading that they are under"""
    def belongs(other: int) -> bool:
        line = lines[other] if 0 <= other < len(lines) else ""
        outer = depth(line) < depth(lines[index]) and re.search(r"^\S|^\s*\}|\{$", line)
        return bool(line.strip()) and not outer

    first, end = index, index + 1
    while belongs(first - 1):
        first -= 1
    while belongs(end):
        end += 1
    return first, end


def section_at(lines: Lines, first: int) -> Span:
    """An entry of an ABI file, or a section of the manual"""
    for end in range(first + 2, len(lines) - 1):
        if lines[end - 1] == "\n" and (lines[end].startswith("What:") or
                                       re.fullmatch(r"=+\n", lines[end + 1])):
            return first, end
    return first, len(lines)


def pattern_of(text: str) -> str:
    """Literal, but that "..." stands for anything within a line"""
    return ".*".join(map(re.escape, text.split("...")))


def without(text: str, start: str, extent: Callable[[Lines, int], Span]) -> str:
    """Take out the extent of every line that starts so."""
    lines = text.splitlines(True)
    pattern = re.compile(r"\s*" + pattern_of(start) + r"\b" * bool(re.search(r"\w$", start)))
    spans = [extent(lines, index) for index, line in enumerate(lines) if pattern.match(line)]
    if not spans:
        raise Mismatch("no line starts so")
    return "".join(line for index, line in enumerate(lines)
                   if not any(first <= index < end for first, end in spans))


def before_change(text: str, change: str) -> str:
    """Undo "OLD => NEW" wherever NEW stands."""
    old, _, new = (part.strip() for part in change.partition("=>"))
    if not new or new not in text:
        raise Mismatch("the text after => is not there")
    return text.replace(new, old)


def before_hunk(text: str, hunk: Lines) -> str:
    """Undo a hunk as of a diff. It has no line numbers, so it must match in just one place."""
    pattern = "".join(r"((?:.*\n)*?)" if line[1:] == "..." else
                      rf"({pattern_of(line[1:])}\n)"
                      for line in hunk if line[0] != "-")
    matches = list(re.finditer("(?m)^" + pattern, text))
    if len(matches) != 1:
        raise Mismatch(f"the hunk matches in {len(matches)} places")

    found, old = iter(matches[0].groups()), ""
    for line in hunk:
        piece = line[1:] + "\n" if line[0] == "-" else next(found)
        old += piece * (line[0] != "+")
    return text[:matches[0].start()] + old + text[matches[0].end():]


def tidy(text: str) -> str:
    """Close the gaps that passages leave."""
    text = re.sub(r"\n{3,}", "\n\n", text)
    text = re.sub(r"(?<=\{\n)\n|(?<=\n)\n(?=[ \t]*(\}|\{ \}\n))", "", text)
    text = re.sub(r"(?m)^(\w+:\n)\n(?=  )", r"\1", text)
    return text.rstrip("\n") + "\n"
