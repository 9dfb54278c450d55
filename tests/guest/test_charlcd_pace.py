# SPDX-License-Identifier: GPL-2.0
"""/dev/lcd hands the driver a character at a time, so the driver waits for the rest."""

import os
import time

import rig
from model import judge, reader
from model.case import display_node
from model.glass import Glass

DEVICE = "/dev/lcd"
WAIT_S = 0.020
DIGITS = Glass(display_node(part="pcf8533")).lines["main"].digits(4)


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

    def test_a_stream_leaves_no_half_written_row_unmarked(self):
        """The writer is held up after each character in turn, for a good part of the wait."""
        text = b"12.34"

        def stream_in_time():
            self.picture(text)
            self.emu.control("watch")
            for at in [*range(len(text))] * 4:
                start = time.monotonic()
                os.write(self.fd, b"\f" + text[:at])
                time.sleep(WAIT_S / 5)
                os.write(self.fd, text[at:])
                if time.monotonic() - start >= WAIT_S / 2:
                    return False
            return True

        rig.wait_for(stream_in_time, "a stream that the host did not hold up")
        self.lcd.flush()
        for lit in self.emu.history(passing=False):
            seen = reader.read(DIGITS, lit)
            self.assertNotEqual(judge.verdict([text.decode()], seen), "wrong", seen)
        self.assertEqual(seen.strip(), "12.34")

    def test_a_stream_that_stops_short_ends_in_the_mark_unless_the_row_is_ended(self):
        def stream(last, looks):
            """What the glass shows once the stream is over, and when it has lost its doubt."""
            self.picture(b"\n")
            self.rest()
            for _ in range(15):
                os.write(self.fd, b"\f12.34")
                time.sleep(WAIT_S / 5)
            os.write(self.fd, b"\f" + last)
            for pause in [3 * WAIT_S, 0.3][:looks]:
                time.sleep(pause)
                yield reader.read(DIGITS, self.emu.cells()).strip()

        for last, seen in {b"12": ["12≡", "12≡"], b"7": ["7≡", "7"], b"12\n": ["12"]}.items():
            rig.wait_for(lambda: list(stream(last, len(seen))) == seen, f"{last!r} to show {seen}")

    def test_a_row_that_waits_goes_with_its_display(self):
        """KASAN would see a timer that outlived it."""
        for leave, come_back in ((self.lcd.unbind, self.lcd.bind),
                                 (self.lcd.suspend, self.lcd.resume)):
            os.write(self.fd, b"\f12")
            leave()
            self.rest()
            self.assertEqual(self.emu.cells(), set())
            come_back()
        self.assertEqual(reader.read(DIGITS, self.lcd.lit()).strip(), "12")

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
