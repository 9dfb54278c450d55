# SPDX-License-Identifier: GPL-2.0
"""The commands of seglcd.service, without root, against the driver.

tests/stages/package-boot.sh runs the unit itself, under systemd.
"""

import contextlib
import grp
import os
import re
import shlex
import shutil
import signal
import subprocess
import tempfile
import time
from pathlib import Path

import rig

INSTALL = rig.TOP / "tools/install"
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


def settings_in(text):
    return dict(word.split("=", 1) for word in shlex.split(text, comments=True))


def processes(mark):
    """The state of each live process that has this NAME=VALUE, by its id"""
    found = {}
    for path in Path("/proc").glob("[0-9]*"):
        with contextlib.suppress(OSError):
            if mark.encode() in (path / "environ").read_bytes().split(b"\0"):
                found[int(path.name)] = (path / "stat").read_text().rpartition(")")[2].split()[0]
    return found


SHIPPED = settings_in((INSTALL / "seglcd.default").read_text())


class Case(rig.TestCase):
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

    def service(self, action, base=SHIPPED, **settings):
        env = {"PATH": "/usr/bin:/bin", "TEST": str(self.bin)} | base | settings
        with open(self.bin / "errors", "w") as errors:
            process = subprocess.Popen(
                [self.bin / "service", action], env=env,
                user=NOBODY, group=NOBODY, extra_groups=[grp.getgrnam("video").gr_gid], cwd="/",
                stderr=errors, start_new_session=True)
        self.addCleanup(self.kill, process)
        return process

    def kill(self, process):
        def send(number):
            found = processes(f"TEST={self.bin}")
            for pid in found:
                with contextlib.suppress(ProcessLookupError):
                    os.kill(pid, number)
            return set(found.values())

        # User-Mode Linux 6.12 panics if a process is killed while it forks.
        self.until(lambda: send(signal.SIGSTOP) <= set("TZD"))
        send(signal.SIGKILL)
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


class Service(Case):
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
        for name, value in ("EVERY", "0"), ("BLINK", "1s"), ("TIMEOUT", "2m"):
            self.assertEqual(self.service("start", **{name: value}).wait(), 78)
            self.assertIn(f"{name} must be a whole number", self.errors())
        self.assertEqual(self.service("start", OVERFLOW="pages").wait(), 78)
        self.assertIn("OVERFLOW must be fit, page or scroll", self.errors())


class Slow(Case):
    """tests/stages/service.sh runs these. A command waits for the test at "gate"."""

    def setUp(self):
        super().setUp()
        (self.bin / "sleep").unlink()
        os.mkfifo(self.bin / "gate")
        (self.bin / "gate").chmod(0o666)
        self.line = self.granted(PLAIN).line()
        # It notes what seglcd is given.
        (self.bin / "seglcd").rename(self.bin / "tool")
        self.script("seglcd", f"""#!/bin/bash
            [[ $* != *--keep-going* ]] || exec < <(exec tee -a {self.bin}/lines)
            exec tool "$@"
            """)

    def start(self, command, **settings):
        settings = {"START_TEXT": "", "EVERY": "999999999"} | settings
        return self.service("start", COMMAND=f"cd {self.bin}; {command}", **settings)

    def open_gate(self):
        (self.bin / "gate").write_text("")

    def lines(self):
        return (self.bin / "lines").read_text().splitlines()

    def test_a_hung_command_gives_dashes_and_is_ended_and_run_again(self):
        self.start("""[ -e go ] && exec echo 22.5; [ -e hung ] && exec sleep 1h
                      touch hung; echo 21.5; printf 2; trap '' TERM
                      export HUNG=yes; (sleep 1h &); exec >&-; sleep 1h""", TIMEOUT="5")
        self.shows(self.line, "21.5")
        self.until(lambda: processes("HUNG=yes"))
        self.shows(self.line, "-" * 8)
        self.until(lambda: "no line for 5 s" in self.errors() and not processes("HUNG=yes"))
        (self.bin / "go").touch()
        self.shows(self.line, "22.5")
        self.assertEqual(self.lines(), ["21.5", "22.5"])

    def test_the_wait_for_the_next_run_is_no_time_out(self):
        self.start("echo 7", TIMEOUT="2")
        self.shows(self.line, "7")
        time.sleep(5)
        self.assertEqual(self.line["message"], "7")

    def test_lines_that_cannot_be_shown_end_in_dashes(self):
        self.start(r"echo 7; cat gate; while :; do printf '1\0002\n'; sleep 0.5; done",
                   TIMEOUT="3", EVERY="1")
        self.shows(self.line, "7")
        self.open_gate()
        self.until(lambda: self.line["message"] != "7" and "showing dashes" in self.errors())
        self.assertEqual(self.line["message"], "-" * 8)

    def test_buffered_programs_show_each_line_at_once(self):
        self.start("""python3 -c 'print(1); open("gate").read()' | cut -c 1-9 | cat
                      sed 's/^/2/' - gate <<END\n1\nEND""")
        self.shows(self.line, "1")
        self.open_gate()
        self.shows(self.line, "21")

    def test_a_trailing_empty_line_blanks_nothing(self):
        process = self.start(r"""printf '1\n\n'; cat gate; printf '2\r\n \r\n'; cat gate
                                 printf '3\r'; cat gate; exec echo""", TIMEOUT="0")
        for text in "123":
            self.shows(self.line, text)
            time.sleep(1)
            self.open_gate()
        time.sleep(2)
        self.assertEqual((self.lines(), process.poll()), (["1", "2", "3"], None))

    def test_a_command_that_goes_on_can_blank_the_glass(self):
        self.start("echo 1; cat gate; echo; cat gate", TIMEOUT="0")
        self.shows(self.line, "1")
        time.sleep(1)
        self.open_gate()
        self.shows(self.line, "")

    def test_an_empty_reading_is_none(self):
        self.start('echo "$(cat missing)"')
        self.shows(self.line, "Err")

    def test_half_a_line_of_a_failed_command_is_not_shown(self):
        self.start("printf 12; false")
        self.shows(self.line, "Err")
        self.assertEqual(self.lines(), ["Err"])
        self.until(lambda: "COMMAND failed" in self.errors())

    def test_the_released_settings_mean_what_they_did(self):
        released = settings_in((rig.TOP / "tests/released/install/seglcd.default").read_text())
        self.line["overflow"] = "scroll"
        self.service("start", base=released)
        self.shows(self.line, "On")
        self.shows(self.line, "09.41")
        self.assertEqual(self.line["overflow"], "scroll")
        self.assertNotIn("TIMEOUT", released)

    def test_the_shipped_settings_give_pages(self):
        self.service("start")
        self.shows(self.line, "09.41")
        self.assertEqual(self.line["overflow"], "page")

    def test_the_manuals_temperature_fails_honestly(self):
        page = (rig.TOP / "Documentation/install.rst").read_text()
        command = settings_in(re.search("COMMAND=.*thermal.*", page)[0])["COMMAND"]
        sensor = self.bin / "temp"
        sensor.write_text("48312\n")
        self.start(command.replace("/sys/class/thermal/thermal_zone0/", ""), EVERY="1")
        self.until(lambda: (self.line.path / "message").read_bytes().startswith(b"CPU 48.3"))
        sensor.write_text("")
        self.shows(self.line, "Err")
        self.assertEqual(set(self.lines()), {"CPU 48.3°C", "Err"})


def load_tests(loader, _tests, _pattern):
    return loader.loadTestsFromTestCase(Slow if os.environ.get("SEGLCD_SLOW") else Service)
