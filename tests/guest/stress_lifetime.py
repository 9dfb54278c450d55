# SPDX-License-Identifier: GPL-2.0
"""Take a display away, in every way that there is, while everything else goes on."""

import os
import time
from collections.abc import Callable
from pathlib import Path

import rig
from rig.kernel import ROUNDS
from stress_storm import VALUES, Storm
from stress_support import CHIPS, ONE, OVERLAY, enabled_inputs, leaks, leftovers, main

LINES = ("main", "line1", "wired")
# An icon, and a gauge that shares a cell with it
LEDS = ("bar-1", "level")


def writable(directory: Path) -> list[Path]:
    return sorted(path for path in directory.iterdir() if path.name != "uevent" and
                  path.is_file() and path.stat().st_mode & 0o200)


class Guest(rig.TestCase):
    def test_has_two_processors_and_the_checkers(self) -> None:
        self.assertEqual(len(os.sched_getaffinity(0)), 2)
        config = (rig.MODULES / "kernel/.config").read_text().splitlines()
        for name in "KASAN", "PROVE_LOCKING", "DEBUG_OBJECTS_TIMERS", "DEBUG_OBJECTS_WORK":
            self.assertIn(f"CONFIG_{name}=y", config)
        self.assertRegex(Path("/proc/lockdep_stats").read_text(), r"debug_locks: +1")


class Case(rig.TestCase):
    terminal = False

    def setUp(self) -> None:
        super().setUp()
        if self.terminal and not Path("/dev/lcd").exists():
            rig.load_driver("charlcd=1")
        self.emu.fit(CHIPS)
        self.applied = self.overlay(OVERLAY)
        self.lcd = self.bound()
        # So that the worker is often in the middle of a transfer
        self.emu.configure(delay_us=200)

    def storm(self) -> Storm:
        settings = writable(self.lcd.path)
        lines = [path for label in LINES for path in writable(self.lcd.line(label).path)]
        icons = [self.lcd.icon(led).path / name for led in LEDS
                 for name in ("brightness", "trigger", "trigger", "delay_on", "delay_off")]
        self.assertEqual({path.name for path in settings + lines} - set(VALUES), set())

        storm = Storm(settings + [self.lcd.path / "status"], lines, icons,
                      settings + lines,
                      *[[Path("/dev/lcd")]] * self.terminal)
        self.addCleanup(storm.stop)
        storm.reach_every_file()
        return storm

    def start_every_timer(self) -> None:
        """The writers stop them as often as they start them."""
        self.lcd["blink_mode"] = "digits"
        self.lcd.line()["blink_digits"] = "0"
        self.lcd["blink"] = 100
        self.lcd["refresh_ms"] = 100

    def cycle(self, times: int, leave: Callable[[], None], come_back: Callable[[], None]) -> None:
        storm = self.storm()
        for turn in range(times * ROUNDS):
            # Every third time in an outage, with a retry waiting
            self.emu.configure(jam=turn % 3 == 2)
            storm.rage()
            self.start_every_timer()
            leave()
            self.assertEqual(enabled_inputs(), set())
            self.emu.configure(jam=False)
            come_back()
        storm.rage()
        storm.stop()
        self.assert_still_works()

    def assert_still_works(self) -> None:
        for led in "beat", *LEDS:
            self.lcd.icon(led)["trigger"] = "none"
        for name, value in {"mode": "1:4", "blink": "0", "enable": "1"}.items():
            self.lcd[name] = value
        for label in LINES:
            self.lcd.line(label).show("")
        self.lcd["ram"] = bytes(len(self.lcd.ram()))
        self.lcd.line()["align"] = "left"
        # The writers' map lights, for each character, the bits of its code.
        self.lcd.line()["map_seg7"] = bytes(range(128))
        self.lcd.line().show("\x06")
        rig.wait_for(lambda: self.emu.cells() == ONE, "the last picture")

    def gone(self, leave: Callable[[], None]) -> Callable[[], None]:
        def checked() -> None:
            leave()
            self.assertEqual(leftovers(), [])
            # Long enough for a timer that was left behind to fire
            self.emu.control("clear")
            time.sleep(0.06)
            self.assertEqual(self.emu.counters()["transfers"], 0)
        return checked


class Module(Case):
    def test_unload(self) -> None:
        self.cycle(6, self.gone(lambda: rig.rmmod("nxp-seglcd")), rig.load_driver)


class Device(Case):
    """With /dev/lcd open. The module stays from here on."""

    terminal = True

    def test_unbind(self) -> None:
        self.cycle(21, self.gone(self.lcd.unbind), self.lcd.bind)

    def test_suspend(self) -> None:
        self.cycle(21, self.lcd.suspend, self.lcd.resume)

    def test_remove_the_overlay(self) -> None:
        def apply() -> None:
            self.applied = self.overlay(OVERLAY)
            self.bound()

        self.cycle(9, self.gone(lambda: self.applied.remove()), apply)


class Afterwards(rig.TestCase):
    def test_nothing_has_leaked(self) -> None:
        self.assertEqual(leaks(), "")


if __name__ == "__main__":
    main(Guest, Module, Device, Afterwards)
