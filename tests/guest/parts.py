# SPDX-License-Identifier: GPL-2.0
"""Every part, from the binding and the emulator's tables, so that no test keeps a list."""

import re
from pathlib import Path
from typing import NamedTuple

TOP = Path(__file__).resolve().parents[2]
BINDING = (TOP / "Documentation/devicetree/bindings/auxdisplay/nxp,pcf8533.yaml").read_text()


class Part(NamedTuple):
    compatible: str
    fallback: str  # a compatible, or empty
    address: int  # the lowest
    outputs: int
    model: str  # equal for parts that the emulator does not tell apart


def _read() -> dict[str, Part]:
    section = BINDING.partition("\n  compatible:\n")[2].partition("\n  reg:\n")[0]
    named: dict[str, tuple[str, str]] = {}
    for choice in re.split(r"^ {6}- ", section, flags=re.M):
        found = re.findall(r"(\w+,(\w+))$", choice, re.M)
        fallback = found.pop()[0] if "items:" in choice else ""
        named |= {name: (compatible, fallback) for compatible, name in found}

    rows = {name: (int(address, 16), int(outputs), " ".join([path.stem, *row.split()]))
            for path in TOP.glob("kunit/emulator/*.c")
            for name, row, address, outputs in re.findall(
                r'^\t\{ "(\w+)", ((0x\w+), \d, (\d+),[^}]*)\}', path.read_text(), re.M)}
    if odd := named.keys() ^ rows.keys():
        raise ValueError(f"only one of the binding and kunit/emulator/ has {sorted(odd)}")
    return {name: Part._make(named[name] + rows[name]) for name in sorted(named)}


PARTS = _read()
