# SPDX-License-Identifier: GPL-2.0
"""Where characters go on a line. Slow and plain: it tries every start."""

from typing import NamedTuple

from .glyphs import BLANK, STROKES, UNKNOWN, Font, Segments, segments

Picture = list[Segments]
MARKS = {".": ["dp"], ",": ["comma", "dp"], ":": ["colon"]}
GAP = "␣␣"


class Placed(NamedTuple):
    lit: Picture
    taken: int  # characters
    score: tuple[int, int]  # marks that share a digit; marks on their very own segment


def own_digit(char: str, has: Segments, glyphs: Font) -> Segments:
    if char in ".," and "dp" in has:
        return frozenset(["dp"])
    if char == "-" and "minus" in has and not glyphs[char] <= has:
        return frozenset(["minus"])
    return glyphs[char]


def place(text: str, digits: list[Segments], glyphs: Font, insist: bool = False) -> Placed:
    """As much as these digits take. Insisting, what one cannot show is the unknown mark."""
    lit: Picture = []
    at = shared = exact = 0
    for has in digits:
        if at == len(text):
            break
        char, after = text[at], text[at + 1:at + 2]
        if char == "-" and after.isdigit() and glyphs[after] | {"minus"} <= has:
            now = glyphs[after] | {"minus"}
            at += 2
        else:
            now = own_digit(char, has, glyphs)
            if not now <= has:
                if not insist:
                    break
                now = glyphs[UNKNOWN] & has
            exact += "dp" in now
            at += 1
        while char not in GAP and (
                free := [name for name in MARKS.get(text[at:at + 1], []) if name in has - now]):
            now |= {free[0]}
            shared += 1
            exact += free[0] == MARKS[text[at]][0]
            at += 1
        lit.append(now)
    return Placed(lit, at, (shared, exact))


def fit(text: str, digits: list[Segments], glyphs: Font, right: bool) -> Picture | None:
    if not text:
        return [BLANK] * len(digits)
    starts = {start: placed for start in range(len(digits))
              if (placed := place(text, digits[start:], glyphs)).taken == len(text)}
    if not starts:
        return None
    best = max(starts, key=lambda start: (starts[start].score, start if right else -start))
    return ([BLANK] * best + starts[best].lit + [BLANK] * len(digits))[:len(digits)]


def complete(digits: list[Segments]) -> list[int]:
    """Those with every stroke found on the line; if none has, those with the usual seven."""
    for strokes in STROKES & BLANK.union(*digits), segments("a b c d e f g"):
        if found := [index for index, has in enumerate(digits) if strokes <= has]:
            break
    return found


def window(text: str, digits: list[Segments], glyphs: Font) -> Picture:
    """The start of a text, on the complete digits."""
    indices = complete(digits)
    placed = place(text, [digits[index] for index in indices], glyphs, insist=True)
    lit = dict(zip(indices, placed.lit))
    return [lit.get(index, BLANK) for index in range(len(digits))]


def scroll(text: str, digits: list[Segments], glyphs: Font) -> Picture:
    """Before the first step. No mark shares a blank of the gap."""
    return window((text + GAP) * len(digits), digits, glyphs | {GAP[0]: BLANK})


def cut(text: str, digits: list[Segments], glyphs: Font) -> Picture:
    picture = window(text, digits, glyphs)
    for last in complete(digits)[-1:]:
        picture[last] = glyphs[UNKNOWN] & digits[last]
    return picture
