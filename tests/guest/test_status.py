# SPDX-License-Identifier: GPL-2.0
"""What a program learns about an outage, and what an idle display costs."""

import itertools
import os
import select
import time

import rig
from tracing import Trace

# "1" in the data sheets' 1:4 wiring: segments b and c of the first digit
ONE = {(0, 1), (0, 2)}
PATIENCE_MS = 30_000


class Watcher:
    """Waits on status as a program would: read it, then poll()."""

    def __init__(self, test, display):
        self.fd = os.open(display.path / "status", os.O_RDONLY)
        test.addCleanup(os.close, self.fd)
        self.poll = select.poll()
        self.poll.register(self.fd, select.POLLPRI)

    def read(self):
        return os.pread(self.fd, 16, 0).decode().strip()

    def wakes(self, ms=PATIENCE_MS):
        return bool(self.poll.poll(ms))


class Outage(rig.TestCase):
    def setUp(self):
        super().setUp()
        self.lcd = self.display()
        self.watcher = Watcher(self, self.lcd)
        self.assertEqual(self.watcher.read(), "ok")

    def break_the_bus(self):
        self.emu.control("unplug")
        self.lcd.line().show("1")

    def wait_for_errors(self, count):
        rig.wait_for(lambda: self.emu.counters()["errors"] >= count, f"{count} attempts")

    def test_poll_wakes_on_the_error_and_on_the_recovery(self):
        self.break_the_bus()
        self.assertTrue(self.watcher.wakes())
        self.assertEqual(self.watcher.read(), "error")

        self.emu.control("plug")
        self.assertTrue(self.watcher.wakes())
        # Before reading status, which would send the picture itself
        self.assertEqual(self.emu.cells(), ONE)
        self.assertEqual(self.watcher.read(), "ok")

    def test_poll_sleeps_through_updates_and_retries(self):
        self.lcd.line().show("2")
        self.lcd.flush()
        self.assertFalse(self.watcher.wakes(30))

        self.break_the_bus()
        self.assertTrue(self.watcher.wakes())
        self.assertEqual(self.watcher.read(), "error")
        self.wait_for_errors(self.emu.counters()["errors"] + 1)
        self.assertFalse(self.watcher.wakes(30))

    def test_poll_wakes_when_a_refresh_finds_the_chip_gone(self):
        self.emu.control("unplug")
        self.lcd["refresh_ms"] = 100
        self.assertTrue(self.watcher.wakes())
        self.assertEqual(self.watcher.read(), "error")

    def test_poll_wakes_on_unbind(self):
        self.lcd.unbind()
        self.assertTrue(self.watcher.wakes())
        self.assertRaises(OSError, self.watcher.read)

    def test_an_outage_is_one_line_in_the_log(self):
        for _ in range(2):
            self.log.clear()
            self.emu.control("clear")
            self.lcd.line().show("")
            self.lcd.flush()
            self.break_the_bus()
            self.wait_for_errors(3)
            self.lcd.line().show("12")
            self.assertEqual(self.lcd["status"], "error")
            self.emu.control("plug")
            self.lcd.flush()
            lines = self.log.lines("nxp-seglcd")
            self.assertEqual(len(lines), 1, lines)
            self.assertRegex(lines[0], "0x38.*(EREMOTEIO|-121)")

    def test_retries_back_off(self):
        self.emu.control("clear")
        self.break_the_bus()
        self.wait_for_errors(5)
        times = [each.microseconds for each in self.emu.trace()]
        # Lower bounds only, less a tick: a busy host makes every wait longer.
        for index, ms in enumerate((20, 40, 80, 160)):
            self.assertGreaterEqual(times[index + 1] - times[index], (ms - 10) * 1000, times)

    def test_the_back_off_has_a_limit(self):
        self.break_the_bus()
        # Each doubles the wait, which would now be hours.
        for _ in range(20):
            self.assertEqual(self.lcd["status"], "error")
        self.emu.control("plug")
        rig.wait_for(lambda: self.emu.cells() == ONE, "the next retry")

    def test_a_write_after_the_recovery_does_not_wait_for_a_retry(self):
        self.break_the_bus()
        for _ in range(8):
            self.assertEqual(self.lcd["status"], "error")
        trace = Trace(self, "workqueue/workqueue_queue_work")
        self.emu.control("plug")
        self.lcd.flush()
        self.lcd.line().show("2")
        self.assertTrue([event for event in trace.take() if "[nxp_seglcd]" in event])


class Idle(rig.TestCase):
    def test_a_change_after_a_quiet_spell_waits_for_no_timer(self):
        display = self.display()
        trace = Trace(self, "timer/timer_expire_entry", "timer/timer_expire_exit",
                      "workqueue/workqueue_queue_work", "i2c/i2c_write")
        start = time.monotonic()
        display.line().show("8")
        display.flush()
        # A busy host makes an update long, and the pause after it too.
        time.sleep(0.05 + 4 * (time.monotonic() - start))
        trace.take()
        display.line().show("1")
        rig.wait_for(lambda: self.emu.cells() == ONE, "the picture")

        in_timer, queued = False, []
        for event in itertools.takewhile(lambda event: "i2c_write" not in event, trace.take()):
            if event.startswith("timer_expire"):
                in_timer = event.startswith("timer_expire_entry")
            elif "[nxp_seglcd]" in event:
                queued.append("by a timer" if in_timer else "by the write")
        self.assertEqual(queued, ["by the write"])

    def test_nothing_is_sent_and_nothing_wakes(self):
        display = self.display()
        line = display.line()
        trace = Trace(self, "timer/timer_start", "timer/timer_expire_entry",
                      "workqueue/workqueue_queue_work")

        def ours():
            return [event for event in trace.take()
                    if "[nxp_seglcd]" in event or "[line_display]" in event]

        # Start every timer that there is, and stop them again.
        line["scroll_step_ms"] = 50
        line.show("8" * 50)
        display["blink"] = 100
        display["refresh_ms"] = 100
        self.assertTrue(ours())
        display["refresh_ms"] = 0
        display["blink"] = 500
        line.show("1")
        self.assertEqual(display.lit(), ONE)
        self.assertTrue(self.emu.settings()["blink"])

        self.emu.control("clear")
        trace.take()
        time.sleep(0.4)
        self.assertEqual(ours(), [])
        self.assertEqual(display["status"], "ok")
        self.assertEqual(self.emu.counters()["bytes"], 0)
