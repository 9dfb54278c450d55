# SPDX-License-Identifier: GPL-2.0
"""A model of what a Raspberry Pi does with a dtoverlay line, or the dtoverlay command.

It follows the behaviour of dtmerge/dtoverlay.c and dtoverlay_main.c in raspberrypi/utils
(commit 1117a75ae1bf), for the kinds of parameter that dts/ uses, and refuses the others.

As a command: firmware.py TREE.dtb OVERLAY.dtbo [PARAMETER,...] prints the tree's source.
"""

import contextlib
import re
import struct
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import fdt
from fdt import Node

WORDS = {"y": 1, "yes": 1, "on": 1, "true": 1, "n": 0, "no": 0, "off": 0, "false": 0}
TARGET = re.compile(r"(?P<name>[^.;:#?![{=]+)(?P<kind>\?|:0|)"
                    r"(=(?P<literal>.*)|\{(?P<table>.*)\})?")


class Refused(Exception):
    """The firmware would log an error."""


def integer(value: str) -> int:
    try:
        return WORDS[value] if value in WORDS else int(value, 0)
    except ValueError:
        raise Refused(f"'{value}' is not a number") from None


def look_up(table: str, key: str) -> str:
    # Only a leading comma lets other keys through: a value swallows the one after it.
    pairs = dict(entry.split("=") for entry in table.split(",") if entry)
    if key not in pairs and not table.startswith(","):
        raise Refused(f"'{key}' is not in {{{table}}}")
    return pairs.get(key, key)


def by_phandle(tree: Node, phandle: int) -> Node | None:
    return next((node for node in tree.walk()
                 if node.properties.get("phandle") == fdt.cell(phandle)), None)


def patch(node: Node, name: str, offset: int, value: int) -> None:
    old = node.properties.get(name, b"")
    node.properties[name] = old[:offset] + fdt.cell(value) + old[offset + 4:]


class Reference(NamedTuple):
    """A cell of an overlay that holds a phandle."""

    label: str  # of the tree; empty for one of the overlay's own nodes
    node: Node
    name: str
    offset: int


def take_references(overlay: Node) -> list[Reference]:
    """Take the overlay's two tables of references out of it."""
    local, outer = overlay.make("__local_fixups__"), overlay.make("__fixups__")
    overlay.children = [node for node in overlay.children if node not in (local, outer)]
    found = [Reference("", overlay[path], name, offset)
             for path, node in local.paths() for name, offsets in node.properties.items()
             for offset, in struct.iter_unpack(">I", offsets)]
    for label in outer.properties:
        for place in outer.strings(label):
            path, name, at = place.split(":")
            found.append(Reference(label, overlay[path], name, int(at)))
    return found


def put_references(overlay: Node, references: list[Reference]) -> None:
    """Make those tables again, after nodes were renamed and properties deleted."""
    paths = {id(node): path for path, node in overlay.paths()}
    for label, node, name, offset in references:
        if name not in node.properties:
            continue
        if label:
            table, key = overlay.make("__fixups__"), label
            entry = fdt.string(f"{paths[id(node)]}:{name}:{offset}")
        else:
            table, key = overlay.make(f"__local_fixups__{paths[id(node)]}"), name
            entry = fdt.cell(offset)
        table.properties[key] = table.properties.get(key, b"") + entry


def resolve(tree: Node, overlay: Node) -> None:
    """Move the overlay's phandles past the tree's, and fill in the tree's labels."""
    shift = max((n.number("phandle") for n in tree.walk() if "phandle" in n.properties), default=0)
    for node in overlay.walk():
        if "phandle" in node.properties:
            patch(node, "phandle", 0, node.number("phandle") + shift)
    for label, node, name, offset in take_references(overlay):
        if not label:
            phandle = int.from_bytes(node.properties[name][offset:offset + 4], "big") + shift
        elif label in tree["__symbols__"].properties:
            phandle = tree[tree["__symbols__"].strings(label)[0]].number("phandle")
        else:
            raise Refused(f"the tree has no label {label}")
        patch(node, name, offset, phandle)


def targets(data: bytes) -> Iterator[tuple[int, str]]:
    """Each phandle of a parameter, with what to do there."""
    while data:
        phandle = int.from_bytes(data[:4], "big")
        action, _, data = data[4:].partition(b"\0")
        if action.endswith(b":0="):
            action, data = action + b"%d" % int.from_bytes(data[:4], "big"), data[4:]
        yield phandle, action.decode()


def switch_fragments(overlay: Node, action: str, on: bool) -> None:
    if not re.fullmatch(r"([-+=!](0|[1-9]\d*))+", action):
        raise Refused(f"'{action}' is not a list of fragments")
    for sign, number in re.findall(r"(\D)(\d+)", action):
        fragment = overlay.child(f"fragment@{number}")
        if fragment is None:
            raise Refused(f"there is no fragment {number}")
        wake = {"+": True, "-": False, "=": on, "!": not on}[sign]
        fragment.children[0].name = "__overlay__" if wake else "__dormant__"


def assign(node: Node, action: str, value: str) -> None:
    match = TARGET.fullmatch(action)
    if not match:
        raise NotImplementedError(action)
    name = match["name"]
    if match["literal"] is not None:
        value = match["literal"]
    elif match["table"] is not None:
        value = look_up(match["table"], value)

    if not match["kind"]:
        node.properties[name] = fdt.string(value)
    elif match["kind"] == ":0":
        patch(node, name, 0, integer(value))
        if name == "reg":
            node.name = f"{node.name.partition('@')[0]}@{integer(value):x}"
    elif integer(value):
        node.properties[name] = b""
    else:
        node.properties.pop(name, None)


def set_parameter(overlay: Node, parameter: str) -> None:
    name, equals, value = parameter.partition("=")
    value = value if equals else "true"
    if name not in overlay["__overrides__"].properties:
        raise Refused(f"there is no parameter {name}")
    for phandle, action in targets(overlay["__overrides__"].properties[name]):
        if not phandle:
            switch_fragments(overlay, action, bool(integer(value)))
        elif node := by_phandle(overlay, phandle):
            assign(node, action, value)
        else:
            raise Refused(f"{name} points at no node")


def merge(into: Node, fragment: Node) -> None:
    for path, node in fragment["__overlay__"].paths():
        into.make(path).properties.update(
            (name, value) for name, value in node.properties.items() if path or name != "phandle")


def active(overlay: Node) -> list[Node]:
    return [node for node in overlay.children
            if node.name.startswith("fragment@") and node.child("__overlay__")]


def target_in(tree: Node, fragment: Node) -> Node:
    """Of two targets, the firmware takes the path."""
    if "target-path" in fragment.properties:
        path = fragment.strings("target-path")[0]
        with contextlib.suppress(KeyError):
            return tree[path if path.startswith("/") else tree["aliases"].strings(path)[0]]
    elif node := by_phandle(tree, fragment.number("target")):
        return node
    raise Refused(f"the tree lacks the target of {fragment.name}")


def configure(overlay: Node, parameters: str) -> None:
    """Set the parameters, then spend the fragments that change the overlay itself."""
    for parameter in filter(None, parameters.split(",")):
        set_parameter(overlay, parameter)
    for fragment in active(overlay):
        if "target-path" in fragment.properties:
            continue
        if "target" not in fragment.properties:
            raise Refused(f"{fragment.name} has no target yet")
        if node := by_phandle(overlay, fragment.number("target")):
            merge(node, fragment)
            fragment["__overlay__"].name = "__dormant__"


def apply(tree: Node, dtbo: Path, parameters: str = "") -> None:
    """What the firmware does at boot."""
    overlay = fdt.read(dtbo)
    resolve(tree, overlay)
    configure(overlay, parameters)
    for fragment in active(overlay):
        merge(target_in(tree, fragment), fragment)


def for_kernel(dtbo: Path, parameters: str = "") -> Node:
    """The overlay that the dtoverlay command hands to the running kernel."""
    overlay = fdt.read(dtbo)
    references = take_references(overlay)
    configure(overlay, parameters)
    put_references(overlay, references)
    return overlay


def main(base: str, dtbo: str, parameters: str = "") -> None:
    tree = fdt.read(Path(base))
    apply(tree, Path(dtbo), parameters)
    print("/dts-v1/;", tree.source())


if __name__ == "__main__":
    main(*sys.argv[1:])
