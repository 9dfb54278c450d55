# SPDX-License-Identifier: GPL-2.0
"""Putting devices on the guest's board, and taking them off."""

import functools
import os
import subprocess
from pathlib import Path

from parts import PARTS

from .emulator import Emulator
from .kernel import DEBUGFS, TOP, write

DTBS = TOP / "build/dtbs"
TOOL = TOP / "build/tool/seglcd"
HOOKS = DEBUGFS / "nxp-seglcd-hooks"
DEVICES = Path("/sys/bus/i2c/devices")
# The properties that name each input. The rail feeds both of a chip's supply pins.
INPUTS = {"vdd": ["vdd-supply"], "vlcd": ["vlcd-supply"], "clock": ["clocks"],
          "rail": ["vdd-supply", "vlcd-supply"]}


@functools.cache
def compile_dts(source: str) -> bytes:
    """/dts-v1/ and /plugin/ may be left out."""
    if "/dts-v1/" not in source:
        source = "/dts-v1/;\n/plugin/;\n" + source
    result = subprocess.run(["dtc", "-q", "-I", "dts", "-O", "dtb"], input=source.encode(),
                            capture_output=True, check=False)
    if result.returncode:
        raise ValueError(result.stderr.decode())
    return result.stdout


class Input:
    """One of INPUTS. While its node exists, the chips depend on it."""

    def __init__(self, name: str) -> None:
        self.name = name

    @property
    def node(self) -> str:
        cells = "#clock-cells = <0>;" if self.name == "clock" else ""
        compatible = f'compatible = "test,nxp-seglcd-{self.name}";'
        return f"{self.name}: {self.name} {{ {compatible} {cells} }};"

    @property
    def reference(self) -> str:
        return " ".join(f"{name} = <&{self.name}>;" for name in INPUTS[self.name])

    @property
    def enabled(self) -> bool:
        return (HOOKS / self.name / "enabled").read_text().strip() == "Y"

    def fail(self, refuse: bool = True) -> None:
        write(HOOKS / self.name / "fail", int(refuse))


def first_address(part: str) -> int:
    return PARTS[part].address


def display_dts(body: str = "", part: str = "pcf8533", addresses: tuple[int, ...] = (),
                inputs: tuple[str, ...] = ()) -> str:
    """An overlay with one display. The body is its further properties, then its children."""
    addresses = addresses or (first_address(part),)
    wired = [Input(name) for name in inputs]
    providers = f"&{{/}} {{ {' '.join(each.node for each in wired)} }};" if wired else ""
    return f"""{providers}
&i2c1 {{
    #address-cells = <1>;
    #size-cells = <0>;
    display@{addresses[0]:x} {{
        compatible = "{PARTS[part].compatible}";
        reg = {", ".join(f"<{address:#x}>" for address in addresses)};
        #address-cells = <1>;
        #size-cells = <0>;
        {" ".join(each.reference for each in wired)}
        {body}
    }};
}};
"""


class Overlay:
    """Applies a .dtbo file, its bytes, or source text. Remove the newest first."""

    def __init__(self, overlay: Path | bytes | str) -> None:
        if isinstance(overlay, Path):
            overlay = overlay.read_bytes()
        elif isinstance(overlay, str):
            overlay = compile_dts(overlay)
        fd = os.open(HOOKS / "apply", os.O_RDWR)
        try:
            os.write(fd, overlay)
            self._id = int(os.read(fd, 32))
        finally:
            os.close(fd)

    def remove(self) -> None:
        if self._id:
            write(HOOKS / "remove", self._id)
        self._id = 0


def new_device(part: str, address: int = 0x38) -> None:
    write(DEVICES / f"i2c-{Emulator().bus}/new_device", f"{part} {address:#x}")


def delete_device(address: int = 0x38) -> None:
    bus = Emulator().bus
    if (DEVICES / f"{bus}-{address:04x}").exists():
        write(DEVICES / f"i2c-{bus}/delete_device", f"{address:#x}")
