# SPDX-License-Identifier: GPL-2.0
"""Awkward texts, and awkward lines to show them on."""

import re
from random import Random
from typing import Any

from rig import Cell

from .case import SEVEN
from .glass import FOURTEEN
from .tree import Node, line, wired

UNITS = ["°", "°C", "°F", "V", "A", "mA", "W", "kWh", "hPa", "%", "%rH", "bar", "dB", "g", "kg",
         "min", "'", "''", "µF", "rpm", "km/h", "U", "N", "y", "Ry", "D", "Q", "G", "$", "?", "€",
         ".", ",-", "-", ":", "b.", "in", "deg C", "kWh/day", "mmHg", "m2", "E", "eV",
         "s", "ms", "S", "Hz", "oz", "Ohm", "µSv/h", "m/s", "psi", "IU", "!", "|", "+"]
LABELS = ["t", "P", "CPU", "LoAd", "Err", "Humidity", "CH1", "T2", "PM2.5", "2nd", "No.", "#", "$",
          "--", "SEt", "StOP", "OFF", "In", "I", "SOS", "O2", "CO2", "Z", "A+"]
# Only on seven segments does the driver keep these from passing for figures.
ALIKE = re.compile(r"[OISsZz!|+]")
WIDE = FOURTEEN.removesuffix(" dp none")
HALVES = ["b c", "b=c", "b c g", "b=c g", "b=c g=minus", "g", "e f"]
TIED = ["a=d=g b c e", "a=d b c e f g", "a=d=e=g b c", "a=d=g b c e f", "a b=c d e f g",
        "a b c d e=f g", "a b c d e g"]
WIDE_ODD = [WIDE.replace("i j k l", "i=l j k"), WIDE.replace("g1 g2", "g1=g2"),
            WIDE.replace("h i j k l m", "h=m i=l j=k"), WIDE.replace("a b c d", "a=d b c"),
            SEVEN + " i l", SEVEN, "b c j", "b c"]
# A point may be the lower dot of a colon too, or the head of a comma.
POINTS = ["dp"] * 8 + ["dp=colon colon", "dp=comma comma"]
SIGNS = ["minus", "minus", "plus", "minus plus", "minus=plus plus"]


def _figures(random: Random, count: int) -> str:
    """Runs of 9 make carries, and runs of 0 a zero; a 1 suits half digits."""
    pool = random.choice(["0123456789"] * 4 + ["9", "9995", "0", "0004", "0005", "1", "45", "17"])
    return "".join(random.choices(pool, k=count))


def _spelt(random: Random, pattern: str) -> str:
    return re.sub("#+", lambda run: _figures(random, len(run[0])), pattern)


def number(random: Random, digits: int) -> str:
    """About as long as a line of so many digits. Now and then it is an address or the like."""
    sign = random.choice(["", "", "", "-", "-", "+"])
    kind = random.random()
    if kind > 0.96:
        return _spelt(random, random.choice(["-$###", "-€##.##"]))
    if kind < 0.06:
        return _spelt(random, random.choice(["##.#.##.##", "####-##-##", "##:##", "#:##:##"]))
    if kind < 0.1:
        return _spelt(random, random.choice(["##-##", "#.#-#.#", "##.#,##.#", "#:##.#", "#/##"]))
    if kind < 0.18:
        return sign + _spelt(random, random.choice(["#,###", "##,###.#", "#,###,###", "#,###.##"]))
    if kind < 0.26:
        return sign + _spelt(random, random.choice(["#e-##", "#.#e+##", "#.###E#", "##e##"]))
    whole = random.choice([0, 1, 1, random.randint(1, digits), digits, digits + 1])
    decimals = random.choice([0, 1, 2, 3, random.randint(1, digits + 1)]) or int(not whole)
    point = random.choice("..,") if decimals else ""
    return sign + _figures(random, whole) + point + _figures(random, decimals)


def frame(random: Random, alike: bool = True) -> str:
    """What stands around one or more numbers, each of which goes in place of a "{}"."""
    def word(words: list[str], chance: float) -> str:
        allowed = [each for each in words if alike or not ALIKE.search(each)]
        return random.choice(allowed) if random.random() < chance else ""

    def reading() -> str:
        label, unit = word(LABELS, 0.35), word(UNITS, 0.5)
        # A number that touched a label's figure would be another, and "#,5" may be a list.
        gaps = [" ", " ", "=", ":", ": ", " " if re.search(r"[\d.#]$", label) else ""]
        return ((label and label + random.choice(gaps)) + "{}" +
                (unit and random.choice(["", " "]) + unit))

    readings = [reading() for _ in range(random.choice([1, 1, 1, 2, 2, 3]))]
    before, after = (" " * random.choice([0, 0, 0, 0, 1, 3]) for _ in range(2))
    return before + random.choice([" ", " ", " ", "  ", ", ", "/"]).join(readings) + after


def filled(random: Random, around: str, digits: int) -> str:
    count = around.count("{}")
    return around.format(*(number(random, max(digits // count, 1)) for _ in range(count)))


def text(random: Random, digits: int, alike: bool = True) -> str:
    return filled(random, frame(random, alike), digits)


def long_text(random: Random, alike: bool = True) -> str:
    whole, decimals = (random.choice([1, 2, 20, 40, 900]) for _ in range(2))
    value = random.choice(["", "-"]) + _figures(random, whole) + "." + _figures(random, decimals)
    return filled(random, frame(random, alike).replace("{}", value, 1), 4)


def _strokes(random: Random, wide: bool, odd: float) -> str:
    if random.random() >= odd:
        return WIDE if wide else SEVEN
    if random.random() < 0.3:
        one, other, *rest = random.sample((WIDE if wide else SEVEN).split(), 14 if wide else 7)
        return " ".join([random.choice([one, f"{one}={other}"]), *rest])
    return random.choice(WIDE_ODD if wide else random.choice([HALVES, TIED]))


def _marks(random: Random, points: float, first: bool) -> list[str]:
    chances = {random.choice(POINTS): points, "comma": 0.08, "colon": 0.12, "degree": 0.06,
               "apostrophe": 0.06, random.choice(SIGNS): 0.4 if first else 0.06}
    return [names for names, chance in chances.items() if random.random() < chance]


def awkward_line(random: Random) -> Node:
    wide, count = random.random() < 0.25, random.choice([1, 2, 2, 3, 3, 4, 4, 4, 5, 6, 8])
    odd, points = random.choice([0, 0.3, 0.3, 1]), random.choice([0, 0.3, 0.7, 1])
    digits = [" ".join([_strokes(random, wide, odd), *_marks(random, points, first=not index)])
              for index in range(count)]
    kind = random.random()
    if kind < 0.25 and "=" not in digits[0]:
        return line(0, names=digits[0], num_digits=count)
    return line(0, *wired(*digits[:1] * count if kind < 0.35 else digits))


def moved(node: Node, reg: int, first: int) -> tuple[Node, int]:
    """The same line on four backplanes from output "first" on, and the next free output."""
    given: dict[str, Any] = node.properties | {"reg": reg, "label": f"line{reg}"}
    if not node.children:
        size = len(given.get("segment_names", FOURTEEN.split()))
        return (Node(f"line@{reg:x}", given | {"first_output": first}, []),
                first + (size * given["num_digits"] + 3) // 4)
    places: dict[Cell, Cell] = {}
    digits = [Node(each.name, each.properties | {"segments": [
        places.setdefault(cell, divmod(4 * first + len(places), 4))
        for cell in each.properties["segments"]]}, []) for each in node.children]
    return Node(f"line@{reg:x}", given, digits), first + (len(places) + 3) // 4
