# SPDX-License-Identifier: GPL-2.0
"""Seeded, made-up glass, in the kinds of wiring that real glass has and worse."""
import os
import random

from wiring import OUTPUTS, Cell, Glass

SEED = int(os.environ.get("SEGLCD_SEED", "1"), 0)
ROUNDS = int(os.environ.get("SEGLCD_ROUNDS", "1"))

SHAPES = ["a b c d e f g", "a b c d e f g", "a b c d e f g1 g2 h i j k l m",
          "a1 a2 b c d1 d2 e f g1 g2 h i j k l m"]

KINDS = {
    "shuffled": "any cell anywhere, on adjacent outputs",
    "gaps": "the same, on outputs with unused ones between",
    "scattered": "any cell anywhere in a RAM up to 8 times the size",
    "bit-order": "digit after digit, each with its own order of segments",
    "nearly-regular": "equal digits, but for a few pairs of cells that have changed places",
}

# Each is syntax somewhere.
AWKWARD_NAMES = ['"; }; evil { x = "', "<b>&amp;'", "back\\slash\\", "%s%n $(id) `id`", "°C 温度",
                 "undo", "3b", "A", "a, b", "]]> --> *" + "x" * 31]

# The first digit's plus shares its bar with the minus; the second's is a sign of its own.
SIGNS = Glass(
    lines={"main": [
        [("minus", (0, 0)), ("plus", (0, 0)), ("plus", (0, 1)), ("apostrophe", (0, 2)),
         ("b", (1, 0)), ("c", (1, 1))],
        [("minus", (2, 0)), ("plus", (2, 1)), ("degree", (2, 2)), ("b", (3, 0)), ("c", (3, 1))]]},
    gauges={"signal": [(5, 0), (4, 1), (4, 0)]})

# What one cell lights: (label, digit, segment), or ("", 0, icon).
Element = list[tuple[str, int, str]]


def make_elements(rng: random.Random, glass: Glass) -> list[list[Element]]:
    """Gives the glass its lines, and returns the elements of each digit and then of the icons."""
    groups = []
    for label in ["main", "small", "clock"][:rng.choice([1, 1, 2, 3])]:
        names = rng.choice(SHAPES).split() + ["dp"] * rng.randint(0, 1)
        glass.lines[label] = [[] for _ in range(rng.randint(2, 8))]
        for i in range(len(glass.lines[label])):
            extras = [name for name in ("colon", "comma", "minus") if rng.random() < 0.08]
            if i == 0 and rng.random() < 0.3:
                groups.append([[(label, 0, "b"), (label, 0, "c")], [(label, 0, "minus")]])
            else:
                groups.append([[(label, i, name)] for name in names + extras])
    icons = [f"icon-{n}" for n in range(rng.choice([0, 3, 10, 20, 86]))]
    return groups + [[[("", 0, name)] for name in icons + icons[:rng.randint(0, 2)]]]


def choose_cells(rng: random.Random, glass: Glass, kind: str, count: int) -> list[Cell]:
    """Fits chips, and picks the cells to use, in rising order."""
    used = -(-count // glass.backplanes)
    room = {"gaps": used * 3 // 2, "scattered": used * rng.choice([2, 3, 5, 8])}.get(kind, used)
    glass.chip = rng.choice([chip for chip in ("pcf8576", "pcf85134", "pcf8533")
                             if 16 * OUTPUTS[chip] >= min(room, 1280)])
    chips = min(-(-room // OUTPUTS[glass.chip]), 16)
    glass.subaddresses = sorted(rng.sample(range(8), min(chips, 8)))
    if chips > 8:
        glass.addresses, glass.secondary = [0x38, 0x39], sorted(rng.sample(range(8), chips - 8))

    room = min(room, glass.outputs)
    first = rng.choice([0, rng.randint(0, glass.outputs - room)])
    outputs = sorted(rng.sample(range(first, first + room), used if kind == "gaps" else room))
    cells = [(s, bp) for s in outputs for bp in range(glass.backplanes)]
    return sorted(rng.sample(cells, count)) if kind == "scattered" else cells[:count]


def random_glass(kind: str, seed: int) -> Glass:
    rng = random.Random(f"{kind} {seed}")
    glass = Glass(backplanes=rng.randint(1, 4))
    groups = make_elements(rng, glass)

    if kind == "bit-order":
        for group in groups:
            rng.shuffle(group)
    if rng.random() < 0.5:
        groups.reverse()
    elements = [element for group in groups for element in group]
    if kind == "nearly-regular":
        for _ in range(rng.randint(1, 3)):
            i = rng.randrange(len(elements))
            j = (i + rng.choice([1, 2, 7, 8, 15])) % len(elements)
            elements[i], elements[j] = elements[j], elements[i]
    elif kind != "bit-order":
        rng.shuffle(elements)

    for element, cell in zip(elements, choose_cells(rng, glass, kind, len(elements)), strict=True):
        for label, digit, name in element:
            if label:
                glass.lines[label][digit].append((name, cell))
            else:
                glass.icons.setdefault(name, []).append(cell)
    return glass
