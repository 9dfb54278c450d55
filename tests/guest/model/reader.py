# SPDX-License-Identifier: GPL-2.0
"""Someone who looks at a glass, and knows nothing of how text gets there.

It takes no glyph from a map and no rule from a layout, be it the driver's or the model's.
"""

import re
from decimal import MAX_PREC, ROUND_HALF_UP, Context, Decimal

from rig import Cells

MARK, OTHER = "≡", "?"
SHAPES = {
    frozenset(strokes.replace("G", "g1 g2").split()): char for char, ways in {
        "0": ["a b c d e f", "a b c d e f j k"],
        "1": ["b c", "b c j", "e f"],
        "2": ["a b d e G"],
        "3": ["a b c d G", "a b c d g2"],
        "4": ["b c f G"],
        "5": ["a c d f G", "a d f g1 m"],
        "6": ["a c d e f G"],
        "7": ["a b c", "a b c f", "a j l"],
        "8": ["a b c d e f G"],
        "9": ["a b c d f G"],
        "-": ["G"],
        "-1": ["b c G"],
        "+": ["G i l"],
        ".": ["e", "k", "m"],  # a lone stroke at the foot of a digit
        MARK: ["a d G"],
        " ": [""],
    }.items() for strokes in ways}
BESIDE = {"minus", "plus", "dp", "comma", "colon", "apostrophe", "degree"}
SEVEN = {"a", "b", "c", "d", "e", "f", "g1", "g2"}
WRITTEN = re.compile(r" *([-+]?)([0-9]*[.,][0-9]+|[0-9]+) ?[^0-9]{0,4}? *")
SEEN = re.compile(r"(- *)?(\.?[0-9](?:[.:]*[0-9])*)")
THOUSANDS = re.compile(r"[0-9]{1,3},[0-9]{3}")


def read_digit(digit: dict[str, Cells], lit: Cells) -> str:
    on = {name for name, cells in digit.items() if cells <= lit}
    sign = "+" if "plus" in on else "-" if "minus" in on else ""
    glyph = SHAPES.get(frozenset(on - BESIDE), OTHER)
    after = ":" if "colon" in on else "." if on & {"dp", "comma"} else ""
    # The eye passes over a dark place that is less than a digit, and over one before a point.
    if glyph == " " and (after or not SEVEN <= digit.keys()):
        glyph = ""
    return sign + glyph + after


def read(digits: list[dict[str, Cells]], lit: Cells) -> str:
    """Such as "-12.5??", where each "?" is a shape that is no part of a number."""
    return "".join(read_digit(digit, lit) for digit in digits)


def _is_value(written: re.Match[str], sign: str, number: str) -> bool:
    if not re.fullmatch(r"[0-9]*\.?[0-9]+", number):
        return False
    places = len(number.partition(".")[2])
    if THOUSANDS.fullmatch(written[2]) and places != 3:
        return False
    value = Decimal(written[1] + written[2].replace(",", "."))
    rounded = value.quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP, Context(MAX_PREC))
    return rounded == Decimal(sign[:1] + number)


def verdict(reading: str, seen: str) -> str:
    """One of "marked", "no figure", "value" and "wrong"."""
    written = WRITTEN.fullmatch(reading)
    assert written, f"{reading!r} is no reading"
    if MARK in seen:
        return "marked"
    numbers = SEEN.findall(seen)
    if not numbers:
        return "no figure"
    return "value" if all(_is_value(written, *number) for number in numbers) else "wrong"
