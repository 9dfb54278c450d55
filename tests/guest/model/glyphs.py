# SPDX-License-Identifier: GPL-2.0
"""Segments and glyphs. A 7-segment digit's g counts as both g1 and g2."""

import functools
import re
from pathlib import Path

Segments = frozenset[str]
Font = dict[str, Segments]

FOURTEEN_NAMES = "a b c d e f g1 g2 h i j k l m".split()
MARK_NAMES = {".": "dp", ",": "comma", ":": "colon", "-": "minus", "+": "plus",
              "'": "apostrophe", "°": "degree"}
UNKNOWN = "≡"
BLANK: Segments = frozenset()


def segments(names: str) -> Segments:
    return frozenset(half for name in names.split()
                     for half in (("g1", "g2") if name == "g" else (name,)))


STROKES = frozenset(FOURTEEN_NAMES)
OWN_GLYPHS = {UNKNOWN: segments("a g d"), "°": segments("a b f g"), "µ": segments("b e f g"),
              # What seven segments show for an S or a Z that would pass for a figure
              "ś": segments("a c d f"), "ź": segments("a b d e")}


@functools.cache
def kernel_map(fourteen: bool) -> bytes:
    """From the kernel's public headers."""
    size = 14 if fourteen else 7
    header = Path(f"/usr/include/linux/map_to_{size}segment.h").read_text()
    rows = re.findall(r"_SEG\d+\('\\?.',([01, ]+)\)", header)
    assert len(rows) == ord("~") - ord(" ")
    values = [0] * 33 + [int(re.sub("[, ]", "", row)[::-1], 2) for row in rows] + [0]
    return b"".join(value.to_bytes(size // 7, "big") for value in values)


@functools.cache
def default_map(fourteen: bool) -> bytes:
    """What map_seg7 or map_seg14 holds at first."""
    table = bytearray(kernel_map(fourteen))
    if not fourteen:
        for char in "BDQRY":
            table[ord(char)] = table[ord(char.lower())]
        for chars, strokes in {"Gg": "acdef", "?": "abeg", "$&": "adg"}.items():
            for char in chars:
                table[ord(char)] = sum(1 << "abcdefg".index(stroke) for stroke in strokes)
    return bytes(table)


@functools.cache
def font(glyph_map: bytes) -> Font:
    size = len(glyph_map) // 128
    names = FOURTEEN_NAMES if size == 2 else list("abcdefg")
    glyphs = dict(OWN_GLYPHS)
    for code in range(128):
        value = int.from_bytes(glyph_map[code * size:(code + 1) * size], "big")
        glyph = segments(" ".join(name for bit, name in enumerate(names) if value >> bit & 1))
        visible = code >= 32 and code != 127 and chr(code) not in ".,:-"
        glyphs[chr(code)] = glyph if glyph or visible else OWN_GLYPHS[UNKNOWN]
    return glyphs


def bars(shown: str) -> str:
    """From "-1.5", as the manual writes a picture, to "-|1.|5"."""
    return "|".join(re.findall(r".\.?", shown))


def spell(picture: str, glyphs: Font, count: int) -> list[Segments]:
    """Read "1-|2.| :": each digit's glyph, then its marks. Missing digits are blank."""
    digits = [glyphs[digit[:1] or " "] | {MARK_NAMES[mark] for mark in digit[1:]}
              for digit in picture.split("|")]
    assert len(digits) <= count
    return digits + [BLANK] * (count - len(digits))
