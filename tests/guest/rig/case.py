# SPDX-License-Identifier: GPL-2.0
"""The base of every test in the guest."""

import unittest
from pathlib import Path

from .board import INPUTS, Input, Overlay, delete_device, display_dts, first_address, new_device
from .display import Display
from .emulator import Emulator
from .kernel import KernelLog, load_modules


class TestCase(unittest.TestCase):
    """Starts with one idle PCF8533, takes away what it added, and fails on a wire fault."""

    maxDiff = None
    needs_driver = True

    def setUp(self) -> None:
        load_modules(self.needs_driver)
        self.emu = Emulator()
        self.emu.control("defaults")
        self.emu.fit("pcf8533 0x38:0")
        self.emu.control("clear")
        self.emu.control("clear_faults")
        for name in INPUTS:
            Input(name).fail(False)
        self.log = KernelLog()
        self._whole_log = KernelLog()
        self._lenient = False
        self.addCleanup(self.log.close)
        self.addCleanup(self._whole_log.close)
        self.addCleanup(self._check_wire)

    def _check_wire(self) -> None:
        if not self._lenient:
            self.assertEqual(self.emu.faults(), [])
        self.assertEqual(self._whole_log.lines("adapter quirk"), [])

    def allow_faults(self) -> None:
        """For tests that mislead the driver on purpose, about which chips are fitted."""
        self._lenient = True
        self.emu.configure(lenient=True)

    def overlay(self, overlay: Path | bytes | str) -> Overlay:
        applied = Overlay(overlay)
        self.addCleanup(applied.remove)
        self.addCleanup(self.emu.configure, hold=False)
        return applied

    def bound(self, address: int = 0x38) -> Display:
        display = Display(address)
        self.assertTrue(display.bound, self.log.lines())
        return display

    def display(self, body: str = "", part: str = "pcf8533", addresses: tuple[int, ...] = (),
                inputs: tuple[str, ...] = (), fit: str = "") -> Display:
        """Fit the chips, by default one at each address, describe them, and expect a probe."""
        addresses = addresses or (first_address(part),)
        self.emu.fit(fit or " ".join([part, *map(hex, addresses)]))
        self.applied = self.overlay(display_dts(body, part, addresses, inputs))
        return self.bound(addresses[0])

    def new_device(self, part: str = "pcf8533", address: int = 0x38) -> Display:
        """The same without a device tree."""
        self.emu.fit(f"{part} {address:#x}")
        new_device(part, address)
        self.addCleanup(delete_device, address)
        self.addCleanup(self.emu.configure, hold=False)
        return self.bound(address)
