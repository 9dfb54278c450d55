# SPDX-License-Identifier: GPL-2.0
"""A display, through the files that its users have."""

from pathlib import Path

from .board import DEVICES, HOOKS
from .emulator import Emulator
from .image import Cells, to_cells
from .kernel import write

DRIVER = Path("/sys/bus/i2c/drivers/nxp-seglcd")


class Directory:
    """directory["name"] reads a file, without its line end; assigning writes it."""

    def __init__(self, path: Path) -> None:
        self.path = path

    def __getitem__(self, name: str) -> str:
        return (self.path / name).read_bytes().decode(errors="replace").removesuffix("\n")

    def __setitem__(self, name: str, value: str | bytes | int) -> None:
        write(self.path / name, value)


class Line(Directory):
    def show(self, text: str | bytes) -> None:
        """As echo would: with a line end, so that empty text is a write too."""
        self["message"] = (text if isinstance(text, bytes) else text.encode()) + b"\n"


class Display(Directory):
    def __init__(self, address: int = 0x38) -> None:
        super().__init__(DEVICES / f"{Emulator().bus}-{address:04x}")

    @property
    def bound(self) -> bool:
        return (self.path / "driver").exists()

    def line(self, label: str = "main") -> Line:
        return Line(self.path / "lines" / label)

    def icon(self, name: str) -> Directory:
        return Directory(self.path / "icons" / name)

    def ram(self) -> bytes:
        return (self.path / "ram").read_bytes()

    def cells(self) -> Cells:
        """What the driver wants to show."""
        return to_cells(self.ram())

    def flush(self) -> None:
        status = self["status"]
        if status != "ok":
            raise AssertionError(f"status is {status}")

    def lit(self) -> Cells:
        """What the emulated glass shows once everything has been sent."""
        self.flush()
        return Emulator().cells()

    def unbind(self) -> None:
        write(DRIVER / "unbind", self.path.name)

    def bind(self) -> None:
        write(DRIVER / "bind", self.path.name)

    def suspend(self) -> None:
        write(HOOKS / "suspend", self.path.name)

    def resume(self) -> None:
        write(HOOKS / "resume", self.path.name)

    def shutdown(self) -> None:
        write(HOOKS / "shutdown", self.path.name)
