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


def _decode(key: str, data: bytes) -> Any:
    if key in ("label", "compatible", "segment_names"):
        words = data.decode().split("\0")[:-1]
        return words if key == "segment_names" else words[0]
    if key == "segments":
        return list(struct.iter_unpack(">II", data))
    if key == "subaddresses":
        return [value for value, in struct.iter_unpack(">I", data)]
    return int.from_bytes(data[:4], "big") if data else True


def read_display(path: Path) -> Node:
    """The display of a compiled overlay, with its lines and no other children."""
    blob = path.read_bytes()
    at, strings = struct.unpack_from(">II", blob, 8)
    stack = [node("")]
    while True:
        token, size, name_at = struct.unpack_from(">III", blob, at)
        at += 4
        if token == BEGIN_NODE:
            name = blob[at:blob.index(0, at)]
            stack.append(node(name.decode()))
            at += len(_padded(name + b"\0"))
        elif token == PROPERTY:
            name = blob[strings + name_at:blob.index(0, strings + name_at)]
            key = name.decode().removeprefix("nxp,").replace("-", "_")
            data = blob[at + 8:at + 8 + size]
            if key in PLAIN or name.startswith(b"nxp,"):
                stack[-1].properties[key] = _decode(key, data)
            at += 8 + len(_padded(data))
        elif (done := stack.pop()).name.startswith("display@"):
            return done
        elif done.name.startswith(("line@", "digit@")):
            stack[-1].children.append(done)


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
