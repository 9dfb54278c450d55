# SPDX-License-Identifier: GPL-2.0
"""Where characters go on a line. Slow and plain: it tries every start."""

import re
from typing import NamedTuple

from .glyphs import BLANK, STROKES, UNKNOWN, Font, Segments, segments

Picture = list[Segments]
MARKS = {".": ["dp"], ",": ["comma", "dp"], ":": ["colon"], "'": ["apostrophe"], "°": ["degree"]}
GAP = "␣␣"
# Stands for a "+" that starts a number. A font says what it lights.
SIGN = "⊕"


class Placed(NamedTuple):
    lit: Picture
    ends: list[int]  # for each digit, the characters taken so far
    score: tuple[int, int]  # marks that share a digit; marks on their very own segment


def with_signs(text: str) -> str:
    return re.sub(r"(?<![0-9])(?<![0-9][.,:'°eE])\+(?=[.,]?[0-9])", SIGN, text)


def first_glyph(text: str, has: Segments, glyphs: Font) -> tuple[Segments, int]:
    """What the start of a text lights on a digit, and how many characters that takes."""
    char, after = text[0], text[1:2]
    figure = glyphs[after] if after.isdigit() and glyphs[after] <= has else None
    if char in MARKS and char != ":" and MARKS[char][-1] in has:
        return frozenset(MARKS[char][-1:]), 1
    if "plus" in has and (char == SIGN or char == "+" and after.isdigit()):
        return (figure or BLANK) | {"plus"}, 1 + (figure is not None)
    if char == SIGN and SIGN not in glyphs:
        minus, taken = first_glyph("-" + after, has, glyphs)
        return (minus if not minus <= has else figure or BLANK if taken == 2 else BLANK), taken
    if char == "-" and "minus" in has and (figure is not None or not glyphs[char] <= has):
        return (figure or BLANK) | {"minus"}, 1 + (figure is not None)
    return glyphs[char], 1


def place(text: str, digits: list[Segments], glyphs: Font, insist: bool = False) -> Placed:
    """As much as these digits take. Insisting, what one cannot show is the unknown mark."""
    lit: Picture = []
    ends = []
    at = shared = exact = 0
    for has in digits:
        if at == len(text):
            break
        char = text[at]
        now, taken = first_glyph(text[at:at + 2], has, glyphs)
        if not now <= has:
            if not insist:
                break
            now = glyphs[UNKNOWN] & has
        exact += char in MARKS and MARKS[char][-1] in now
        at += taken
        while char not in GAP and (
                free := [name for name in MARKS.get(text[at:at + 1], []) if name in has - now]):
            now |= {free[0]}
            shared += 1
            exact += free[0] == MARKS[text[at]][0]
            at += 1
        lit.append(now)
        ends.append(at)
    return Placed(lit, ends, (shared, exact))


def fit(text: str, digits: list[Segments], glyphs: Font, right: bool) -> Picture | None:
    if not text:
        return [BLANK] * len(digits)
    starts = {start: placed for start in range(len(digits))
              if len(text) in (placed := place(text, digits[start:], glyphs)).ends}
    if not starts:
        return None
    best = max(starts, key=lambda start: (starts[start].score, start if right else -start))
    return ([BLANK] * best + starts[best].lit + [BLANK] * len(digits))[:len(digits)]


def complete(digits: list[Segments], marks: bool) -> list[int]:
    """Those with every stroke found on the line; if none has, those with the usual seven.

    A text that has figures also needs the unknown mark.
    """
    for strokes in STROKES & BLANK.union(*digits), segments("a b c d e f g"):
        if found := [index for index, has in enumerate(digits) if strokes <= has]:
            break
    return [index for index in found if not marks or segments("a d g") <= digits[index]]


def window(text: str, start: int, indices: list[int], digits: list[Segments], glyphs: Font,
           numbers: list[range]) -> tuple[Picture, int, int]:
    """One step, marked where a number is split; the next step's start; and this one's end."""
    if not indices:
        return [BLANK] * len(digits), len(text), len(text)
    placed = place(text[start:], [digits[index] for index in indices], glyphs | {GAP[0]: BLANK},
                   insist=True)
    edges = [any(start + end in number[1:] for number in numbers) for end in [0, *placed.ends]]
    lit = {index: glyphs[UNKNOWN] if split and index - 1 not in indices else shown
           for index, shown, split in zip(indices, placed.lit, edges)}
    if edges[-1]:
        lit[indices[-1]] = glyphs[UNKNOWN]
    return ([lit.get(index, BLANK) for index in range(len(digits))], start + placed.ends[0],
            start + placed.ends[-1])
