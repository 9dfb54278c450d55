# SPDX-License-Identifier: GPL-2.0
"""Reading back what `seglcd draw --svg` shows."""
from xml.etree import ElementTree

from wiring import Cell, Glass

# Segments as (line, digit, name), counted from 0; icons as (-1, -1, name);
# the steps of gauges as (-2, step, name).
Parts = set[tuple[int, int, str]]


def lit_in_svg(svg: str) -> Parts:
    root = ElementTree.fromstring(svg)
    parts = {(-1, -1, "".join(icon.itertext())) for icon in root.iterfind("*[@class='icon lit']")}
    for n, line in enumerate(root.iterfind("*[@class='line']")):
        for i, digit in enumerate(line.iterfind("*[@class='digit']")):
            classes = [path.attrib["class"].split() for path in digit]
            parts |= {(n, i, name) for state, name in classes if state == "on"}
    for gauge in root.iterfind("*[@class='gauge']"):
        label, *steps = gauge
        parts |= {(-2, n, label.text or "") for n, step in enumerate(steps)
                  if step.attrib["class"] == "on step"}
    return parts


def lit_on_glass(glass: Glass, cells: set[Cell]) -> Parts:
    labels = list(glass.lines)
    parts = glass.parts()
    # A bar that both signs share is drawn as the minus.
    parts -= {(label, digit, "plus", cell) for label, digit, name, cell in parts if name == "minus"}
    steps = {(-2, n, name) for name, gauge in glass.gauges.items()
             for n, cell in enumerate(gauge) if cell in cells}
    return steps | {(labels.index(label), digit, name) if label else (-1, -1, name)
                    for label, digit, name, cell in parts if cell in cells}
