# SPDX-License-Identifier: GPL-2.0
"""What the tests inside the guest are written with."""

from .board import (DTBS, TOOL, Input, Overlay, compile_dts, delete_device, display_dts,
                    first_address, new_device)
from .case import TestCase
from .display import Display, Line
from .emulator import Emulator, Transfer
from .image import Cell, Cells, to_cells, to_image
from .kernel import (MODULES, PROVIDER, SERIES, TOP, KernelLog, insmod, load_driver, load_modules,
                     loaded, rmmod, wait_for, write)

__all__ = [
    "Cell", "Cells", "DTBS", "Display", "Emulator", "Input", "KernelLog", "Line", "MODULES",
    "Overlay", "PROVIDER", "SERIES", "TOOL", "TOP", "TestCase", "Transfer", "compile_dts",
    "delete_device", "display_dts", "first_address", "insmod", "load_driver", "load_modules",
    "loaded", "new_device", "rmmod", "to_cells", "to_image", "wait_for", "write",
]
