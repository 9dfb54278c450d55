# SPDX-License-Identifier: GPL-2.0
"""Random text, random glasses, and the slips that people make in describing them."""

from collections.abc import Iterator
from contextlib import suppress
from random import Random
from typing import Any

from rig import Cell

from . import awkward
from .case import SEVEN, display_node
from .glass import FOURTEEN, PARTS
from .tree import Node, digit, gauge, led, leds, line

NUMBERS = "0123456789111...,:--+  "
ODD = [piece.encode() for piece in ["°", "µ", "€", "é", "ß", "\u0301", "\u2212", "\ufeff", "\xa0",
                                    "😀", "\r\n", "\n", "\t", "C", "i", "x", "'", "B", "$"]]
STROKES = [SEVEN] * 6 + ["b c"] * 2 + ["a b c d e g", "g"]
WIDE_STROKES = [FOURTEEN.removesuffix(" dp none"), "a1 a2 b c d1 d2 e f g h i j k l m", "b c j"]


def message(random: Random, digits: int) -> bytes:
    """Mostly what might be a number, about as long as the line; sometimes any bytes."""
    length = random.randint(0, digits + 2)
    if random.random() < 0.15:
        return random.randbytes(length)
    if random.random() < 0.3:
        # The model knows no tied strokes, of which a G on a bar in one piece would be a case.
        return awkward.text(random, max(digits, 1)).replace("G", "H").encode()
    return b"".join(random.choice(ODD) if random.random() < 0.1 else random.choice(NUMBERS).encode()
                    for _ in range(length))


def names(random: Random, wide: bool) -> str:
    chances = {"dp": 0.6, "comma": 0.15, "colon": 0.2, "minus": 0.25, "plus": 0.15,
               "apostrophe": 0.1, "degree": 0.1, "none": 0.1}
    chosen = random.choice(WIDE_STROKES if wide else STROKES).split()
    chosen += [name for name, chance in chances.items() if random.random() < chance]
    random.shuffle(chosen)
    return " ".join(chosen)


def described_line(random: Random, reg: int, cells: Iterator[Cell], most: int) -> Node:
    wide = random.random() < 0.2
    lists = [names(random, wide) for _ in range(random.randint(1, most // 2 if wide else most))]
    digits = [digit(2 * index, [next(cells) for _ in each.split()], each)
              for index, each in enumerate(lists)]
    random.shuffle(digits)
    return line(reg, *digits)


def counted_line(random: Random, reg: int, first: int) -> Node:
    kind = random.randrange(4)
    return line(reg, num_digits=random.randint(1, 2 if kind < 2 else 4), first_output=first,
                right_to_left=random.random() < 0.3, fourteen_segment=kind == 0,
                names=names(random, wide=False) if kind == 1 else "")


def cascade(random: Random, every_mode: bool = False) -> Node:
    """A right description: 120 or more outputs, of which each counted line has 40 to itself."""
    part = random.choice(["pcf8533", "pcf85132", "pca85276"])
    outputs, subaddresses, *_ = PARTS[part]
    chips = sorted(random.sample(range(subaddresses), 160 // outputs))
    backplanes = 4 if every_mode else random.choice([1, 2, 2, 3, 4, 4, 4])
    rows = 1 if every_mode else random.choice([1, backplanes])
    free = [(column, row) for column in range(80) for row in range(rows)]
    cells = iter(random.sample(free, len(free)))
    children = [described_line(random, 1, cells, most=4), counted_line(random, 0, 80),
                counted_line(random, 5, 120), gauge(2, [next(cells) for _ in range(3)]),
                leds(led(next(cells), function="bell"),
                     led(next(cells), next(cells), function="bar", function_enumerator=2))]
    return display_node(*random.sample(children, 5 if every_mode else random.randint(2, 5)),
                        part=part, backplanes=backplanes, bias_divider=random.choice([2, 3]),
                        subaddresses=chips)


def lone_chip(random: Random, part: str) -> Node:
    """A counted line on the upper half of the outputs, and on the lower whatever fits."""
    half = PARTS[part].outputs // 2
    backplanes = max(random.choice([1, 2, 3, 4, 4, 4]), PARTS[part].least_backplanes)
    rows = random.choice([1, backplanes, backplanes])
    free = [(column, row) for column in range(half) for row in range(rows)]
    cells = iter(random.sample(free, len(free)))
    children = [line(0, first_output=half), gauge(2, [next(cells) for _ in range(3)]),
                leds(led(next(cells), function="bell"))]
    with suppress(StopIteration):
        children.append(described_line(random, 1, cells, most=3))
    return display_node(*children, part=part, backplanes=backplanes,
                        bias_divider=random.choice(PARTS[part].biases))


def display(random: Random, part: str) -> Node:
    """A right description, with a part that has the command set of this one."""
    if PARTS[part].banks:
        return cascade(random)
    return lone_chip(random, random.choice([name for name, each in PARTS.items()
                                            if (name[0], each[1:]) == (part[0], PARTS[part][1:])]))


def _walk(tree: Node) -> Iterator[Node]:
    yield tree
    for child in tree.children:
        yield from _walk(child)


def _changed(random: Random, values: list[Any], wrong: list[Any]) -> list[Any]:
    at = random.randrange(len(values))
    new = random.choice([[], [random.choice(wrong)], [random.choice(wrong)], [values[at]] * 2])
    return values[:at] + new + values[at + 1:] or values


def spoil(random: Random, tree: Node) -> None:
    """Make one slip. Now and then it is harmless."""
    victim = random.choice(list(_walk(tree)))
    given = victim.properties
    number = random.choice([0, 1, 2, 3, 4, 5, 39, 159, 160, 256, 2 ** 16, 2 ** 31, 2 ** 32 - 1])
    cells = [(number, 0), (0, number), (random.randrange(4), random.randrange(80))]
    words = ["", ".", "a/b", "bell", "bar-2", "line0", "line1", "gauge2",
             "n" * 40, "n" * 41]
    segment_names = _changed(random, given.get("segment_names", ["g"]), ["", "B", "x", "m", "dp"])
    by_node: dict[str, dict[str, Any]] = {
        "display": {"backplanes": number, "bias_divider": number,
                    "subaddresses": _changed(random, given.get("subaddresses", [0]), [number])},
        "line": {"label": random.choice(words), "reg": number, "num_digits": number,
                 "first_output": number, "segment_names": segment_names},
        "digit": {"reg": number, "segment_names": segment_names,
                  "segments": _changed(random, given.get("segments", cells), cells)},
        "gauge": {"label": random.choice(words), "reg": number,
                  "segments": _changed(random, given.get("segments", cells), cells)},
        "led": {"function": random.choice(words), "reg": random.sample(cells, 2)},
    }
    slips = by_node.get(victim.name.partition("@")[0], {})
    if slips:
        key = random.choice(list(slips))
        given[key] = slips[key]
        if random.random() < 0.1 and key != "subaddresses":
            del given[key]
