# SPDX-License-Identifier: GPL-2.0
"""A glass as the tests know it: read from an overlay, or written as one."""
import functools
import struct
import subprocess
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Iterable, Iterator

from parts import PARTS

TOP = Path(__file__).resolve().parents[2]

Cell = tuple[int, int]
Digit = list[tuple[str, Cell]]

OUTPUTS = {name: part.outputs for name, part in PARTS.items()}
REFERENCE = {1: "c b a f g e d dp", 2: "a b f g e c d dp", 3: "b dp c a d g f e none",
             4: "a c b dp f e g d"}
FOURTEEN = "a b c d e f g1 g2 h i j k l m dp none"


@dataclass
class Node:
    properties: dict[str, bytes] = field(default_factory=dict)
    children: dict[str, "Node"] = field(default_factory=dict)

    def numbers(self, name: str, *default: int) -> list[int]:
        if name not in self.properties:
            return list(default)
        return [n for n, in struct.iter_unpack(">I", self.properties[name])]

    def strings(self, name: str, *default: str) -> list[str]:
        if name not in self.properties:
            return list(default)
        return self.properties[name].decode(errors="surrogateescape").split("\0")[:-1]

    def cells(self, name: str) -> list[Cell]:
        numbers = self.numbers(name)
        return list(zip(numbers[::2], numbers[1::2]))

    def named(self, prefix: str) -> list["Node"]:
        nodes = [node for name, node in self.children.items() if name.split("@")[0] == prefix]
        return sorted(nodes, key=lambda node: node.numbers("reg"))

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children.values():
            yield from child.walk()

    def save(self, path: Path) -> None:
        """Writes the node as sysfs shows it."""
        path.mkdir(parents=True)
        for name, value in self.properties.items():
            (path / name).write_bytes(value)
        for name, child in self.children.items():
            child.save(path / name)


def parse_blob(blob: bytes) -> Node:
    at, strings = struct.unpack_from(">II", blob, 8)
    stack = [Node()]
    while True:
        token, = struct.unpack_from(">I", blob, at)
        at += 4
        if token == 1:
            name = blob[at:blob.index(0, at)]
            stack.append(stack[-1].children.setdefault(name.decode(), Node()))
            at += len(name) + 4 & ~3
        elif token == 2:
            stack.pop()
        elif token == 3:
            size, offset = struct.unpack_from(">II", blob, at)
            name = blob[strings + offset:blob.index(0, strings + offset)]
            stack[-1].properties[name.decode()] = blob[at + 8:at + 8 + size]
            at += 8 + size + 3 & ~3
        elif token == 9:
            return stack[0].children[""]


@functools.cache
def compile_overlay(source: str) -> bytes:
    """Fails on a warning too."""
    done = subprocess.run(["dtc", "-i", TOP / "dts", "-I", "dts", "-O", "dtb"], capture_output=True,
                          input=source.encode(errors="surrogateescape"))
    assert not done.returncode and not done.stderr, done.stderr.decode()
    return done.stdout


def display_node(blob: bytes) -> Node:
    return next(node for node in parse_blob(blob).walk()
                if node.strings("compatible", "")[0].partition(",")[2] in PARTS)


def real_glasses() -> dict[str, str]:
    """The source of each glass's overlay in dts/, by name."""
    return {path.name[len("nxp-seglcd-"):-len("-overlay.dts")]: path.read_text()
            for path in sorted(TOP.glob("dts/nxp-seglcd-*-overlay.dts"))}


def released_glass(name: str) -> bytes:
    """An overlay that never changes, for tests that spell out what is on it."""
    return (TOP / f"tests/released/overlays/nxp-seglcd-{name}.dtbo").read_bytes()


def quoted(text: str) -> str:
    return '"' + "".join(f"\\x{byte:02x}" for byte in text.encode(errors="surrogateescape")) + '"'


def cell_list(cells: Iterable[Cell]) -> str:
    return ", ".join(f"<{s} {bp}>" for s, bp in cells)


def overlay_source(body: str, chip: str = "pcf8533", addresses: Iterable[int] = (0x38,)) -> str:
    reg = [f"<{address:#x}>" for address in addresses]
    return f"""/dts-v1/; /plugin/;
        &i2c1 {{
            #address-cells = <1>; #size-cells = <0>;
            display@{reg[0][3:-1]} {{
                compatible = "{PARTS[chip].compatible}"; reg = {", ".join(reg)};
                {body}
            }};
        }};"""


@dataclass
class Glass:
    chip: str = "pcf8533"
    backplanes: int = 4
    bias: int = 3
    addresses: list[int] = field(default_factory=lambda: [0x38])
    subaddresses: list[int] = field(default_factory=lambda: [0])
    secondary: list[int] = field(default_factory=list)
    lines: dict[str, list[Digit]] = field(default_factory=dict)
    icons: dict[str, list[Cell]] = field(default_factory=dict)
    gauges: dict[str, list[Cell]] = field(default_factory=dict)

    @property
    def outputs(self) -> int:
        return OUTPUTS[self.chip] * (len(self.subaddresses) + len(self.secondary))

    @classmethod
    def from_node(cls, node: Node) -> "Glass":
        glass = cls(node.strings("compatible")[0].partition(",")[2],
                    node.numbers("nxp,backplanes", 4)[0], node.numbers("nxp,bias-divider", 3)[0],
                    node.numbers("reg"), node.numbers("nxp,subaddresses", 0))
        if len(glass.addresses) > 1:
            glass.secondary = node.numbers("nxp,secondary-subaddresses", 0)
        if not node.children:
            glass.lines["main"] = glass.counted(Node())
        for line in node.named("line"):
            names = line.strings("nxp,segment-names")
            label = line.strings("label", f"line{line.numbers('reg')[0]}")[0]
            glass.lines[label] = [
                list(zip(digit.strings("nxp,segment-names", *names), digit.cells("nxp,segments")))
                for digit in line.named("digit")] or glass.counted(line)
        for leds in node.named("leds"):
            for led in leds.named("led"):
                parts = led.strings("function", *led.strings("label"))
                parts += map(str, led.numbers("function-enumerator"))
                glass.icons["-".join(parts)] = led.cells("reg")
        for gauge in node.named("gauge"):
            label = gauge.strings("label", f"gauge{gauge.numbers('reg')[0]}")[0]
            glass.gauges[label] = gauge.cells("nxp,segments")
        return glass

    @classmethod
    def from_source(cls, source: str | bytes) -> "Glass":
        blob = compile_overlay(source) if isinstance(source, str) else source
        return cls.from_node(display_node(blob))

    def counted(self, line: Node) -> list[Digit]:
        usual = FOURTEEN if "nxp,fourteen-segment" in line.properties else \
            REFERENCE[self.backplanes]
        names = line.strings("nxp,segment-names", *usual.split())
        cells = [(s, bp) for s in range(line.numbers("nxp,first-output", 0)[0], self.outputs)
                 for bp in range(self.backplanes)]
        last = max(i for i, name in enumerate(names) if name != "none")
        count = min(line.numbers("nxp,num-digits", 1024)[0],
                    len(range(last, len(cells), len(names))))
        digits = [[wire for wire in zip(names, cells[i * len(names):]) if wire[0] != "none"]
                  for i in range(count)]
        return digits[::-1] if "nxp,right-to-left" in line.properties else digits

    def parts(self) -> set[tuple[str, int, str, Cell]]:
        """Everything that a cell lights: (label, digit, segment, cell), or ("", 0, icon, cell)."""
        segments = {(label, i, name, cell) for label, digits in self.lines.items()
                    for i, digit in enumerate(digits) for name, cell in digit}
        return segments | {("", 0, name, cell) for name, cells in self.icons.items()
                           for cell in cells}

    def cells(self) -> set[Cell]:
        return {part[3] for part in self.parts()}

    def as_seen(self) -> "Glass":
        """With one name for each thing that lights: a segment's, an icon's, or else a step's."""
        named = replace(self, icons={}).cells()
        icons = {name: cells for name, cells in self.icons.items() if not named.issuperset(cells)}
        named = self.cells()
        icons |= {f"{label}-{n}": [cell] for label, cells in self.gauges.items()
                  for n, cell in enumerate(cells, 1) if cell not in named}
        return replace(self, icons=icons)

    def board(self) -> str:
        """The properties that say which chips there are."""
        text = ""
        if self.subaddresses != [0]:
            text += f"nxp,subaddresses = <{' '.join(map(str, self.subaddresses))}>;"
        if self.secondary:
            text += f"nxp,secondary-subaddresses = <{' '.join(map(str, self.secondary))}>;"
        return text

    def generic_source(self) -> str:
        """The overlay of somebody who knows the chips, and nothing about the glass."""
        return overlay_source(self.board(), self.chip, self.addresses)

    def source(self) -> str:
        sizes = "#address-cells = <{}>; #size-cells = <0>;".format
        body = self.board() + f"nxp,backplanes = <{self.backplanes}>;"
        body += sizes(1) if self.lines or self.gauges else ""
        for n, (label, digits) in enumerate(self.lines.items()):
            body += f"line@{n:x} {{ reg = <{n}>; label = {quoted(label)}; {sizes(1)}"
            for i, digit in enumerate(digits):
                body += f"""digit@{i:x} {{ reg = <{i}>;
                    nxp,segment-names = {", ".join(quoted(name) for name, _ in digit)};
                    nxp,segments = {cell_list(cell for _, cell in digit)}; }};"""
            body += "};"
        for n, (label, cells) in enumerate(self.gauges.items(), len(self.lines)):
            body += f"""gauge@{n:x} {{ reg = <{n}>; label = {quoted(label)};
                nxp,segments = {cell_list(cells)}; }};"""
        if self.icons:
            body += "leds {" + sizes(2)
            for name, cells in self.icons.items():
                body += f"""led@{cells[0][0]:x},{cells[0][1]} {{
                    reg = {cell_list(cells)}; function = {quoted(name)}; }};"""
            body += "};"
        return overlay_source(body, self.chip, self.addresses)


def pack(cells: Iterable[Cell], outputs: int) -> bytes:
    """The contents of `ram` with just these cells set."""
    stride = (outputs + 7) // 8
    ram = bytearray(4 * stride)
    for s, row in cells:
        ram[row * stride + s // 8] |= 0x80 >> s % 8
    return bytes(ram)


def unpack(ram: bytes) -> set[Cell]:
    stride = len(ram) // 4
    return {(at % stride * 8 + bit, at // stride) for at, byte in enumerate(ram) if byte
            for bit in range(8) if byte & 0x80 >> bit}
