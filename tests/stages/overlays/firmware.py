# SPDX-License-Identifier: GPL-2.0
"""A model of what a Raspberry Pi's firmware does with a dtoverlay line.

It follows the behaviour of dtmerge/dtoverlay.c in raspberrypi/utils (commit
1117a75ae1bf), for the kinds of parameter that dts/ uses, and refuses the others.

As a command: firmware.py TREE.dtb OVERLAY.dtbo [PARAMETER,...] prints the tree's source.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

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


def resolve(tree: Node, overlay: Node) -> None:
    """Move the overlay's phandles past the tree's, and fill in the tree's labels."""
    shift = max((n.number("phandle") for n in tree.walk() if "phandle" in n.properties), default=0)

    def move(node: Node, fixups: Node) -> None:
        for name, offsets in fixups.properties.items():
            for i in range(0, len(offsets), 4):
                at = int.from_bytes(offsets[i:i + 4], "big")
                old = int.from_bytes(node.properties[name][at:at + 4], "big")
                patch(node, name, at, old + shift)
        for child in fixups.children:
            move(node[child.name], child)

    for node in overlay.walk():
        if "phandle" in node.properties:
            patch(node, "phandle", 0, node.number("phandle") + shift)
    move(overlay, overlay["__local_fixups__"])
    for label in overlay["__fixups__"].properties:
        if label not in tree["__symbols__"].properties:
            raise Refused(f"the tree has no label {label}")
        phandle = tree[tree["__symbols__"].strings(label)[0]].number("phandle")
        for place in overlay["__fixups__"].strings(label):
            path, name, offset = place.split(":")
            patch(overlay[path], name, int(offset), phandle)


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
        active = {"+": True, "-": False, "=": on, "!": not on}[sign]
        fragment.children[0].name = "__overlay__" if active else "__dormant__"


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


def merge(into: Node, node: Node) -> None:
    into.properties.update(node.properties)
    for child in node.children:
        if into.child(child.name) is None:
            into.children.append(Node(child.name))
        merge(into[child.name], child)


def target_in(tree: Node, fragment: Node) -> Node | None:
    if "target-path" not in fragment.properties:
        return by_phandle(tree, fragment.number("target"))
    path = fragment.strings("target-path")[0]
    try:
        return tree[path if path.startswith("/") else tree["aliases"].strings(path)[0]]
    except KeyError:
        return None


def apply(tree: Node, dtbo: Path, parameters: str = "") -> None:
    overlay = fdt.read(dtbo)
    resolve(tree, overlay)
    for parameter in filter(None, parameters.split(",")):
        set_parameter(overlay, parameter)

    # Fragments that change the overlay itself go first.
    outward = []
    for fragment in overlay.children:
        if not fragment.name.startswith("fragment@") or not fragment.child("__overlay__"):
            continue
        if "target-path" not in fragment.properties and (node := target_in(overlay, fragment)):
            merge(node, fragment["__overlay__"])
        else:
            outward.append(fragment)
    for fragment in outward:
        # At run time the kernel merges instead, and it prefers target to target-path.
        if {"target", "target-path"} <= fragment.properties.keys():
            raise Refused(f"{fragment.name} has two targets")
        node = target_in(tree, fragment)
        if node is None:
            raise Refused(f"the tree lacks the target of {fragment.name}")
        merge(node, fragment["__overlay__"])


def main(base: str, dtbo: str, parameters: str = "") -> None:
    tree = fdt.read(Path(base))
    apply(tree, Path(dtbo), parameters)
    print("/dts-v1/;", tree.source())


if __name__ == "__main__":
    main(*sys.argv[1:])
