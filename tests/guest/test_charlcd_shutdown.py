# SPDX-License-Identifier: GPL-2.0
"""Shutdown with /dev/lcd, which pins the driver and so cannot be in test_power.py."""

import os

import rig
from test_power import ONE


class Shutdown(rig.TestCase):
    def test_it_does_not_wait_for_the_end_of_an_edit(self):
        if not os.path.exists("/dev/lcd"):
            rig.load_driver("charlcd=1")
        display = self.display()
        with open("/dev/lcd", "wb", buffering=0) as device:
            device.write(b"\f")
            display.flush()
            device.write(b"1")
            display.shutdown()
        self.assertEqual(self.emu.cells(), ONE)
