# SPDX-License-Identifier: GPL-2.0
"""The commands of seglcd.service, without root, against the driver.

tests/stages/package-boot.sh runs the unit itself, under systemd.
"""

import contextlib
import grp
import os
import shlex
import shutil
import signal
import subprocess
import tempfile
import time
from pathlib import Path

import rig

INSTALL = rig.TOP / "tools/install"
SHIPPED = dict(word.split("=", 1)
               for word in shlex.split((INSTALL / "seglcd.default").read_text(), comments=True))
NOBODY = 65534
PLAIN = 'line@0 { reg = <0>; label = "main"; nxp,num-digits = <8>; };'
# "clock" has a colon after each digit; COLON is that of the second.
BOTH = """
    nxp,backplanes = <2>;
    line@0 { reg = <0>; label = "main"; nxp,num-digits = <4>; nxp,first-output = <40>; };
    line@1 { reg = <1>; label = "clock"; #address-cells = <1>; #size-cells = <0>;
             nxp,segment-names = "a", "b", "c", "d", "e", "f", "g", "colon"; %s };
""" % " ".join("digit@%d { reg = <%d>; nxp,segments = <%s>; };"
               % (n, n, " ".join(f"{4 * n + i // 2} {i % 2}" for i in range(8))) for n in range(4))
COLON = (7, 1)
# The time stands still, and the wait for the next run is recorded and never ends.
STAND_INS = {"date": 'exec /bin/date -u -d 09:41 "$@"',
             "sleep": 'case $1 in *e-6) echo $(/bin/date +%s.%N) $1 >"$0.log"; set -- 1h;;'
                      ' *) set -- 0.05;; esac; exec /bin/sleep "$1"'}


def states(group):
    """Those of the processes in a group"""
    found = set()
    for path in Path("/proc").glob("[0-9]*/stat"):
        with contextlib.suppress(OSError):
            state, _, its_group, *_ = path.read_text().rpartition(")")[2].split()
            if int(its_group) == group:
                found.add(state)
    return found


class Service(rig.TestCase):
    def setUp(self):
        super().setUp()
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.bin = Path(scratch.name)
        self.bin.chmod(0o777)
        shutil.copy(rig.TOOL, self.bin)
        self.script("service", (INSTALL / "service.in").read_text().replace("@BIN@", str(self.bin)))
        for name, text in STAND_INS.items():
            self.script(name, f"#!/bin/sh\n{text}\n")

    def script(self, name, text):
        (self.bin / name).write_text(text)
        (self.bin / name).chmod(0o755)

    def granted(self, glass):
        display = self.display(glass)
        subprocess.run([INSTALL / "grant", "video", display.path], check=True)
        return display

    def service(self, action, **settings):
        with open(self.bin / "errors", "w") as errors:
            process = subprocess.Popen(
                [self.bin / "service", action], env={"PATH": "/usr/bin:/bin"} | SHIPPED | settings,
                user=NOBODY, group=NOBODY, extra_groups=[grp.getgrnam("video").gr_gid], cwd="/",
                stderr=errors, start_new_session=True)
        self.addCleanup(self.kill, process)
        return process

    def kill(self, process):
        if process.poll() is None:
            # User-Mode Linux 6.12 panics if a process is killed while it forks.
            os.killpg(process.pid, signal.SIGSTOP)
            self.until(lambda: states(process.pid) <= set("TZD"))
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()

    def errors(self):
        return (self.bin / "errors").read_text()

    def until(self, condition):
        deadline = time.monotonic() + 120
        while not condition():
            self.assertLess(time.monotonic(), deadline, self.errors())
            time.sleep(0.05)

    def shows(self, line, text):
        self.until(lambda: line["message"] == text)

    def test_the_clock_blinks_its_colon_and_sleeps_until_the_minute(self):
        display = self.granted(BOTH)
        process = self.service("start", LINE="clock")
        self.shows(display.line("clock"), "09:41")
        self.assertEqual(display["blink_mode"], "colons")
        self.assertEqual(display.lit() - self.emu.cells("glass_off"), {COLON})

        log = self.bin / "sleep.log"
        self.until(lambda: log.exists() and log.read_text())
        now, wait = map(float, log.read_text().split())
        self.assertLessEqual(wait, 60)
        # "now" is taken a little after the wait was worked out.
        self.assertLess((now + wait) % 60, 10)

        self.kill(process)
        self.assertEqual(self.service("stop", LINE="clock").wait(), 0)
        self.assertEqual(display.line("clock")["message"], "OFF")
        self.assertEqual((display["blink"], display["blink_mode"]), ("0", "all"))

    def test_a_line_without_a_colon_gets_a_point_and_no_blinking(self):
        display = self.granted(BOTH)
        self.service("start")
        self.shows(display.line(), "09.41")
        self.assertEqual(display["blink"], "0")

    def test_it_waits_for_the_display_and_texts_stay_text(self):
        start, halt = "-d 5% $HOME `id` \\n *", "--help"
        self.service("start", START_TEXT=start, COMMAND="/bin/sleep 1h")
        self.until(lambda: "waiting for the display" in self.errors())
        said = self.errors()
        line = self.granted(PLAIN).line()
        self.shows(line, start)
        self.assertEqual(self.errors(), said)
        self.service("stop", HALT_TEXT=halt).wait()
        self.assertEqual(line["message"], halt)

    def test_a_reading_needs_no_line_end_and_does_not_outlive_its_command(self):
        line = self.granted(PLAIN).line()
        self.script("sleep", "#!/bin/sh\nexec /bin/sleep 0.2\n")
        sensor = self.bin / "sensor"
        sensor.write_text("-5")
        self.service("start", COMMAND=f"cat {sensor}")
        self.shows(line, "-5")
        sensor.unlink()
        self.shows(line, "Err")

    def test_a_bad_number_is_named_and_not_retried(self):
        for name, value in ("EVERY", "0"), ("BLINK", "1s"):
            self.assertEqual(self.service("start", **{name: value}).wait(), 78)
            self.assertIn(f"{name} must be a whole number", self.errors())
