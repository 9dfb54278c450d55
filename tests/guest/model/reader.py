# SPDX-License-Identifier: GPL-2.0
"""Someone who looks at a glass, and knows nothing of how text gets there.

It takes no figure from a map and no rule from a layout, be it the driver's or the model's.
"""

from rig import Cells

from . import glyphs
from .glass import Digit

# OTHER is a shape that is no part of a number. NARROW is a dark place that is no whole digit:
# the eye may take it for a blank, or pass over it.
MARK, OTHER, NARROW = "≡", "?", "_"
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
SEVEN = glyphs.segments("a b c d e f g")


def _lit(digit: Digit, lit: Cells) -> glyphs.Segments:
    return frozenset(name for name, cells in digit.items() if cells <= lit)


def read_digit(digit: Digit, lit: Cells, whole: bool = True) -> str:
    on = _lit(digit, lit)
    sign = "+" if "plus" in on else "-" if "minus" in on else ""
    glyph = SHAPES.get(on & glyphs.STROKES, OTHER)
    after = OTHER if on & {"apostrophe", "degree"} else ""
    # A point that is the lower dot of a lit colon is not seen as a point.
    colon = digit["colon"] if "colon" in on else set()
    after += ":" * bool(colon) + "." * any(digit[name] - colon for name in on & {"dp", "comma"})
    if glyph == " " and (after or not whole):
        glyph = NARROW
    return sign + glyph + after


def whole_digits(digits: list[Digit]) -> list[int]:
    """Those that have every stroke found on the line, and none tied to one of the usual seven."""
    strokes = SEVEN | glyphs.STROKES & frozenset().union(*digits)
    return [index for index, digit in enumerate(digits) if strokes <= digit.keys() and not any(
        digit[one] & digit[other] for one in SEVEN for other in strokes - {one}
        if {one, other} != {"g1", "g2"})]


def read(digits: list[Digit], lit: Cells) -> str:
    """Such as "-12.5??"."""
    whole = whole_digits(digits)
    return "".join(read_digit(digit, lit, index in whole) for index, digit in enumerate(digits))


def _shows_letter(digit: Digit, lit: Cells, letter: str) -> bool:
    """In either case and font, with the strokes that its cells cannot help lighting."""
    small = letter.lower()
    shapes = [glyphs.font(glyphs.default_map(fourteen))[each] for fourteen in (False, True)
              for each in (letter, small, {"s": "ś", "z": "ź"}.get(small, small))]
    on = _lit(digit, lit) & glyphs.STROKES
    return any(on == _lit(digit, set().union(*(digit[name] for name in shape))) & glyphs.STROKES
               for shape in shapes if shape <= digit.keys())


def spells(digits: list[Digit], lit: Cells, letters: str) -> bool:
    return any(all(_shows_letter(digit, lit, letter) for digit, letter in zip(digits[at:], letters))
               for at in range(len(digits) - len(letters) + 1))
