# SPDX-License-Identifier: GPL-2.0
"""A compiled device tree, read into nodes that can be changed and written as source."""

from __future__ import annotations

import struct
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

MAGIC = 0xd00dfeed
BEGIN_NODE, END_NODE, PROPERTY, NOP = 1, 2, 3, 4


def cell(value: int) -> bytes:
    return value.to_bytes(4, "big")


def string(value: str) -> bytes:
    return value.encode() + b"\0"


@dataclass
class Node:
    name: str
    properties: dict[str, bytes] = field(default_factory=dict)
    children: list[Node] = field(default_factory=list)

    def child(self, name: str) -> Node | None:
        return next((node for node in self.children if node.name == name), None)

    def __getitem__(self, path: str) -> Node:
        node = self
        for name in filter(None, path.split("/")):
            child = node.child(name)
            if child is None:
                raise KeyError(path)
            node = child
        return node

    def make(self, path: str) -> Node:
        """The node at this path, added if it is missing."""
        node = self
        for name in filter(None, path.split("/")):
            if node.child(name) is None:
                node.children.append(Node(name))
            node = node[name]
        return node

    def paths(self, path: str = "") -> Iterator[tuple[str, Node]]:
        yield path, self
        for node in self.children:
            yield from node.paths(f"{path}/{node.name}")

    def walk(self) -> Iterator[Node]:
        return (node for _, node in self.paths())

    def number(self, name: str) -> int:
        return int.from_bytes(self.properties[name], "big")

    def strings(self, name: str) -> list[str]:
        return self.properties[name].decode().split("\0")[:-1]

    def source(self) -> str:
        lines = [f"{self.name or '/'} {{"]
        lines += [f"{name} = [{value.hex()}];" for name, value in self.properties.items()]
        lines += [node.source() for node in self.children]
        return "\n".join(lines + ["};"])


def read(path: Path) -> Node:
    blob = path.read_bytes()
    magic, _, offset, names = struct.unpack_from(">4I", blob)
    if magic != MAGIC:
        raise ValueError(f"{path} is not a compiled device tree")

    def text(start: int) -> str:
        return blob[start:blob.index(0, start)].decode()

    stack = [Node("")]
    while True:
        token, = struct.unpack_from(">I", blob, offset)
        offset += 4
        if token == BEGIN_NODE:
            node = Node(text(offset))
            stack[-1].children.append(node)
            stack.append(node)
            offset += len(node.name) + 1
        elif token == PROPERTY:
            size, name = struct.unpack_from(">2I", blob, offset)
            stack[-1].properties[text(names + name)] = blob[offset + 8:offset + 8 + size]
            offset += 8 + size
        elif token == END_NODE:
            stack.pop()
        elif token != NOP:
            return stack[0].children[0]
        offset += -offset % 4
