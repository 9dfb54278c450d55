# SPDX-License-Identifier: GPL-2.0
"""Device-tree nodes, made into an overlay without dtc: an exec is slow in the guest."""

import struct
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from rig import Cell

PLAIN = {"reg", "label", "compatible", "status", "function", "function_enumerator",
         "default_state", "color", "target_path"}
BEGIN_NODE, END_NODE, PROPERTY, END = 1, 2, 3, 9


@dataclass
class Node:
    name: str
    properties: dict[str, Any]
    children: list["Node"]


def node(name: str, *children: Node, **properties: Any) -> Node:
    """num_digits=4 is "nxp,num-digits = <4>". A property that is None or False is left out."""
    return Node(name, {key: value for key, value in properties.items()
                       if value is not None and value is not False}, list(children))


def line(reg: int, *digits: Node, names: str = "", **properties: Any) -> Node:
    return node(f"line@{reg:x}", *digits, reg=reg, segment_names=names.split() or None,
                **properties)


def digit(reg: int, cells: Sequence[Cell], names: str = "") -> Node:
    return node(f"digit@{reg:x}", reg=reg, segments=list(cells),
                segment_names=names.split() or None)


def gauge(reg: int, cells: Sequence[Cell], **properties: Any) -> Node:
    return node(f"gauge@{reg:x}", reg=reg, segments=list(cells), **properties)


def led(*cells: Cell, **properties: Any) -> Node:
    return node(f"led@{cells[0][0]:x},{cells[0][1]:x}", reg=list(cells), **properties)


def leds(*icons: Node) -> Node:
    return node("leds", *icons)


def wired(*digits: str) -> list[Node]:
    """A digit for each list of names, on the next free cells of four backplanes.

    Names that "=" joins share a cell.
    """
    cells = (divmod(index, 4) for index in range(1 << 16))
    return [digit(reg, [cell for word, cell in zip(names.split(), cells) for _ in word.split("=")],
                  names.replace("=", " ")) for reg, names in enumerate(digits)]


def read_line(path: Path) -> Node:
    """A line of the kernel's live tree, or a digit of one."""
    properties: dict[str, Any] = {}
    for file in path.iterdir():
        key = file.name.removeprefix("nxp,").replace("-", "_")
        if key in ("label", "segment_names"):
            words = file.read_text().split("\0")[:-1]
            properties[key] = words[0] if key == "label" else words
        elif key == "segments":
            properties[key] = list(struct.iter_unpack(">II", file.read_bytes()))
        elif key == "reg" or file.name.startswith("nxp,"):
            data = file.read_bytes()
            properties[key] = int.from_bytes(data, "big") if data else True
    return Node(path.name, properties, [read_line(child) for child in path.glob("digit@*")])


def _property_name(key: str) -> str:
    if key == "default_trigger":
        return "linux,default-trigger"
    return ("" if key in PLAIN else "nxp,") + key.replace("_", "-")


def _encode(value: Any) -> bytes:
    if value is True:
        return b""
    if isinstance(value, int):
        return struct.pack(">I", value)
    if isinstance(value, str):
        return value.encode() + b"\0"
    return b"".join(map(_encode, value))


def _padded(data: bytes) -> bytes:
    return data + bytes(-len(data) % 4)


def _structure(tree: Node, strings: bytearray) -> Iterator[bytes]:
    yield _encode(BEGIN_NODE) + _padded(_encode(tree.name))
    properties = {_property_name(key): value for key, value in tree.properties.items()}
    if any("reg" in child.properties for child in tree.children) and tree.name != "__overlay__":
        properties |= {"#address-cells": 2 if tree.name == "leds" else 1, "#size-cells": 0}
    for key, value in properties.items():
        name, data = _encode(key), _encode(value)
        if name not in strings:
            strings += name
        yield _encode([PROPERTY, len(data), strings.index(name)]) + _padded(data)
    for child in tree.children:
        yield from _structure(child, strings)
    yield _encode(END_NODE)


def overlay(*devices: Node) -> bytes:
    """Puts the devices on the emulated bus."""
    root = node("", node("fragment@0", node("__overlay__", *devices), target_path="/i2c-emulated"))
    strings = bytearray()
    structure = b"".join(_structure(root, strings)) + _encode(END)
    start = 40 + 16  # the header, and an empty list of reserved memory
    end = start + len(structure)
    header = [0xd00dfeed, end + len(strings), start, end, 40, 17, 16, 0, len(strings),
              len(structure)]
    return _encode(header) + bytes(16) + structure + strings
