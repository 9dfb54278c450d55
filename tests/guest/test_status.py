# SPDX-License-Identifier: GPL-2.0
"""What a program learns about an outage, and what an idle display costs."""

import contextlib
import itertools
import os
import select
import signal
import time
from pathlib import Path

import rig
from tracing import Trace

# "1" in the data sheets' 1:4 wiring: segments b and c of the first digit
ONE = {(0, 1), (0, 2)}
PATIENCE_MS = 30_000
POWER = Path("/sys/power")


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


class Readers(rig.TestCase):
    """Anyone may read status, so a reader must be able to hold up nothing."""

    def setUp(self):
        super().setUp()
        self.lcd = self.display()
        self.running = set()
        self.addCleanup(self.end_readers)

    def open(self):
        fd = os.open(self.lcd.path / "status", os.O_RDONLY)
        self.addCleanup(os.close, fd)
        return fd

    def start_reader(self, fd):
        """A process that waits in a read, and ends with 0 if that gives "error"."""
        pid = os.fork()
        if not pid:
            answer = b""
            with contextlib.suppress(OSError):
                answer = os.pread(fd, 16, 0)
            os._exit(answer != b"error\n")
        self.running.add(pid)
        stat = Path(f"/proc/{pid}/stat")
        rig.wait_for(lambda: stat.read_text().rpartition(") ")[2][0] != "R", "the read")
        return pid

    def exit_code(self, pid):
        flags = os.WEXITED | os.WNOHANG | os.WNOWAIT
        rig.wait_for(lambda: os.waitid(os.P_PID, pid, flags), "the reader's end")
        self.running.remove(pid)
        return os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])

    def end_readers(self):
        self.emu.configure(hold=False)
        for pid in list(self.running):
            os.kill(pid, signal.SIGKILL)
            self.exit_code(pid)

    def stall(self):
        self.emu.configure(hold=True)
        self.lcd.line().show("1")
        rig.wait_for(lambda: self.emu.counters()["waiting"], "the transfer")

    def test_one_can_be_killed_while_the_bus_hangs(self):
        self.stall()
        pid = self.start_reader(self.open())
        os.kill(pid, signal.SIGTERM)
        self.assertEqual(self.exit_code(pid), -signal.SIGTERM)

    def test_they_freeze_while_the_bus_hangs_even_if_they_share_a_file(self):
        if not (POWER / "pm_test").exists():
            self.skipTest("this guest cannot suspend")
        self.stall()
        self.emu.configure(jam=True)
        readers = [self.start_reader(fd) for fd in [self.open()] * 2]
        rig.write(Path("/sys/module/suspend/parameters/pm_test_delay"), 0)
        rig.write(POWER / "sync_on_suspend", 0)
        rig.write(POWER / "pm_test", "freezer")
        rig.write(POWER / "state", "mem")
        self.emu.configure(hold=False)
        self.assertEqual([self.exit_code(pid) for pid in readers], [0, 0])

    def test_they_share_attempts_and_are_answered_at_suspend_and_unbind(self):
        for action in self.lcd.suspend, self.lcd.unbind:
            self.emu.configure(jam=True)
            self.lcd.line().show("1")
            # So that the driver's own retries are far off
            for _ in range(6):
                self.assertEqual(self.lcd["status"], "error")
            self.emu.configure(hold=True)
            readers = [self.start_reader(self.open())]
            rig.wait_for(lambda: self.emu.counters()["waiting"], "the transfer")
            # These wait for the next attempt, which is three times as far off as this one takes.
            readers += [self.start_reader(self.open()) for _ in range(3)]
            time.sleep(0.05)
            self.emu.control("clear")
            self.emu.configure(hold=False)
            rig.wait_for(lambda: self.emu.counters()["errors"], "its end")
            action()
            self.assertEqual([self.exit_code(pid) for pid in readers], [0] * 4)
            # The one that hung, perhaps one for all readers, and the blank
            self.assertLessEqual(self.emu.counters()["transfers"], 3)
            self.emu.configure(jam=False)
            if self.lcd.bound:
                self.lcd.resume()
                self.lcd.line().show("")
                self.lcd.flush()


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
