# SPDX-License-Identifier: GPL-2.0
"""Suspend, unbind and shutdown."""

import time
from pathlib import Path

import rig

INPUTS = ("vdd", "vlcd", "clock")
POWER = Path("/sys/power")
# "1" in the data sheets' 1:4 wiring: segments b and c of the first digit
ONE = {(0, 1), (0, 2)}


def enabled():
    return {name for name in (*INPUTS, "rail") if rig.Input(name).enabled}


class Case(rig.TestCase):
    def showing_one(self, **options):
        display = self.display(**options)
        display.line().show("1")
        self.assertEqual(display.lit(), ONE)
        return display

    def assert_silent(self, display):
        self.emu.control("clear")
        display.line().show("8888")
        self.assertEqual(display["status"], "error")
        self.assertEqual(self.emu.counters()["transfers"], 0)


class Suspend(Case):
    def sleep(self, display):
        """A system suspend as far as the devices, or else just the driver's calls."""
        if not (POWER / "pm_test").exists():
            display.suspend()
            display.resume()
            return
        rig.write(Path("/sys/module/suspend/parameters/pm_test_delay"), 0)
        rig.write(POWER / "sync_on_suspend", 0)
        rig.write(POWER / "pm_test", "devices")
        self.emu.control("forget")
        rig.write(POWER / "state", "mem")

    def test_picture_and_settings_come_back(self):
        for part, inputs in ("pcf85132", ()), ("pcf85132", ("vdd", "vlcd")), \
                            ("pcf8533", INPUTS), ("pca85276", INPUTS):
            with self.subTest(part=part, inputs=inputs):
                display = self.display(part=part, inputs=inputs)
                try:
                    self.check_sleep(display, part)
                finally:
                    self.applied.remove()

    def check_sleep(self, display, part):
        for name, value in {"mode": "1:2", "bias": "1/2", "input_bank": 1, "bank": 1}.items():
            display[name] = value
        if part == "pcf85132":
            display["frame_rate"] = 90
        display["blink"] = 700 if part == "pcf85132" else 500
        display.line().show("12.34")
        picture, settings = display.lit(), self.emu.settings()
        self.assertTrue(picture and settings["blink"])

        self.emu.control("watch")
        self.sleep(display)
        # Without reading status, which would send what the resume had left out
        seen = self.emu.history()
        # A part without a power-on reset may show anything until it is told not to.
        self.assertEqual((seen[:2], seen[-2:]), ([picture, set()], [set(), picture]))
        for name in "enabled", "backplanes", "bias_divider", "output_bank", "blink", "frequency":
            self.assertEqual(self.emu.settings()[name], settings[name], name)

    def test_a_chip_that_lost_power_meanwhile_starts_afresh(self):
        display = self.showing_one(part="pce85133aug")
        display.suspend()
        self.assertEqual(self.emu.cells(), set())
        self.emu.control("unplug")
        self.emu.control("plug")
        display.resume()
        self.assertEqual(self.emu.cells(), ONE)

    def test_a_chip_that_is_late_is_waited_for(self):
        display = self.showing_one()
        display.suspend()
        self.emu.control("unplug")
        display.resume()
        self.emu.control("plug")
        rig.wait_for(lambda: self.emu.cells() == ONE, "the picture")

    def test_writes_wait_for_the_resume(self):
        display = self.showing_one(inputs=INPUTS)
        display.suspend()
        self.assertEqual(enabled(), set())
        self.assert_silent(display)
        display.resume()
        self.assertEqual(len(self.emu.cells()), 4 * 7)

    def test_refreshing_pauses_and_goes_on(self):
        display = self.showing_one()
        display["refresh_ms"] = 100
        display.suspend()
        self.emu.control("clear")
        time.sleep(0.15)
        self.assertEqual(self.emu.counters()["transfers"], 0)
        display.resume()
        self.emu.control("brown_out")
        rig.wait_for(lambda: self.emu.cells() == ONE, "a refresh")


class Ending(Case):
    def test_unbind_blanks_every_address(self):
        display = self.showing_one(addresses=(0x38, 0x39))
        display.unbind()
        self.assertEqual([self.emu.settings(each)["enabled"] for each in (0x38, 0x39)], [0, 0])

    def test_unbind_after_suspend_switches_nothing_off_twice(self):
        display = self.showing_one(inputs=INPUTS)
        display.suspend()
        display.unbind()
        display.bind()
        self.assertEqual(enabled(), set(INPUTS))

    def test_shutdown_sends_the_last_text_and_leaves_it(self):
        display = self.display(inputs=("vdd", "vlcd"))
        # In an outage, so that the text is sure to be waiting still
        self.emu.configure(jam=True)
        display.line().show("1")
        for _ in range(8):
            self.assertEqual(display["status"], "error")
        self.emu.configure(jam=False)
        display.shutdown()
        self.assertEqual(self.emu.cells(), ONE)
        self.assertEqual(enabled(), {"vdd", "vlcd"})
        self.assert_silent(display)

    def test_shutdown_blanks_if_the_clock_is_external(self):
        display = self.showing_one(inputs=("clock",))
        display.shutdown()
        self.assertEqual(self.emu.settings()["enabled"], 0)

    def test_shutdown_does_not_end_in_the_dark_half_of_a_blink(self):
        for mode in "all", "digits":
            with self.subTest(mode):
                display = self.showing_one()
                try:
                    display.line()["blink_digits"] = 0
                    display["blink_mode"] = mode
                    display["blink"] = 300
                    rig.wait_for(lambda: not self.emu.cells(), "the dark half")
                    display.shutdown()
                    self.assertEqual(self.emu.cells(), ONE)
                finally:
                    self.applied.remove()
