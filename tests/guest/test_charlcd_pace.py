# SPDX-License-Identifier: GPL-2.0
"""/dev/lcd hands the driver a character at a time, so the driver waits for the rest."""

import os
import time

import rig

DEVICE = "/dev/lcd"
WAIT_S = 0.020


class Lcd(rig.TestCase):
    def setUp(self):
        super().setUp()
        if not os.path.exists(DEVICE):
            rig.load_driver("charlcd=1")
        self.lcd = self.display()
        self.fd = os.open(DEVICE, os.O_WRONLY)
        self.addCleanup(os.close, self.fd)

    def picture(self, text):
        os.write(self.fd, b"\f" + text)
        return self.lcd.lit()

    def rest(self):
        time.sleep(2 * WAIT_S)
        self.emu.control("clear")
        self.emu.control("watch")

    def test_a_change_after_a_quiet_spell_waits(self):
        self.picture(b"")
        self.rest()
        start = time.monotonic()
        os.write(self.fd, b"1")
        rig.wait_for(self.emu.cells, "the picture")
        self.assertGreaterEqual(self.emu.trace()[0].microseconds / 1e6 - start, WAIT_S)

    def test_a_new_reading_over_a_cleared_one_is_one_picture(self):
        new = self.picture(b"12.35")

        def write_in_time():
            old = self.picture(b"12.34")
            self.rest()
            start = time.monotonic()
            os.write(self.fd, b"\f")
            # The worker gets its turn, as it does on a second processor.
            time.sleep(0.001)
            os.write(self.fd, b"12.35")
            if time.monotonic() - start >= WAIT_S:
                return False
            rig.wait_for(lambda: self.emu.cells() == new, "the picture")
            self.assertEqual(self.emu.history(), [old, new])
            return True

        rig.wait_for(write_in_time, "a write that the host did not hold up")
