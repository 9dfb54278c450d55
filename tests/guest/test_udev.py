# SPDX-License-Identifier: GPL-2.0
"""The udev rule, as udev itself reads it.

The guest has no netlink, so udevd cannot run there. "udevadm test" evaluates the
rule against the real device, and these tests run the commands that it lists.
"""

import ctypes
import fnmatch
import grp
import os
import re
import subprocess
import unittest
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import rig
from rig.kernel import MODULES, TOP

INSTALL = TOP / "tools/install"
UDEVADM = os.environ.get("SEGLCD_UDEVADM", "")
GLASS = """
    line@0 { reg = <0>; label = "main"; nxp,num-digits = <4>; };
    line@1 { reg = <1>; label = ".two words"; nxp,num-digits = <2>; nxp,first-output = <10>;
             nxp,fourteen-segment; };
    gauge@2 { reg = <2>; label = "signal"; nxp,segments = <31 0>, <31 1>, <31 2>; };
    leds {
        #address-cells = <2>;
        #size-cells = <0>;
        led@1e,3 { reg = <30 3>; function = "power"; };
    };
"""
NOBODY = 65534


@contextmanager
def user(*groups: str) -> Iterator[None]:
    before = os.getgroups()
    os.setgroups([grp.getgrnam(name).gr_gid for name in groups])
    os.setegid(NOBODY)
    os.seteuid(NOBODY)
    try:
        yield
    finally:
        os.seteuid(0)
        os.setegid(0)
        os.setgroups(before)


def shared(directory: Path) -> set[str]:
    """The files that more than their owner may write"""
    return {str(path.relative_to(directory)) for path in directory.rglob("*")
            if not path.is_symlink() and path.stat().st_mode & 0o022}


class Udev(rig.TestCase):
    @classmethod
    def setUpClass(cls):
        if not UDEVADM:
            raise unittest.SkipTest("there is no udevadm")
        # Hide the host's own rules, and make room for ours.
        libc = ctypes.CDLL(None, use_errno=True)
        for place in filter(os.path.isdir, [b"/run", b"/etc/udev", b"/lib/udev/rules.d"]):
            if libc.mount(b"none", place, b"tmpfs", 0, None):
                raise OSError(ctypes.get_errno(), f"cannot mount on {place.decode()}")
            cls.addClassCleanup(libc.umount, place)
        rules = (INSTALL / "60-nxp-seglcd.rules.in").read_text().replace("@LIBEXEC@", "/run")
        Path("/run/grant").symlink_to(INSTALL / "grant")
        Path("/run/udev/rules.d").mkdir(parents=True)
        Path("/run/udev/rules.d/60-nxp-seglcd.rules").write_text(rules)

    def event(self, action, path):
        """Returns how many commands the rule ran."""
        output = subprocess.run([UDEVADM, "test", f"--action={action}", path.resolve()],
                                stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
                                check=True).stdout
        # Up to systemd 255, and after
        commands = re.findall(r"^(?:run: '|\s*RUN\{program\} *: )([^'\n]+)", output, re.M)
        for command in commands:
            subprocess.run(command.split(), check=True)
        return len(commands)

    def test_a_member_writes_everything_after_bind(self):
        display = self.display(GLASS, part="pcf85132")
        with user("video"), self.assertRaises(PermissionError):
            display.line().show("8")
        self.assertEqual(self.event("bind", display.path), 1)

        with user("video"):
            for name in ("mode", "bias", "enable", "blink", "blink_mode", "bank", "input_bank",
                         "frame_rate", "refresh_ms"):
                display[name] = display[name]
            display["ram"] = display.ram()
            for label, glyphs in ("main", "map_seg7"), (".two words", "map_seg14"):
                line = display.line(label)
                for name in "message", "scroll_step_ms", "align", "blink_digits":
                    line[name] = "right" if name == "align" else "1"
                line["overflow"] = "scroll"
                line[glyphs] = (line.path / glyphs).read_bytes()
                line.show("")
            display.line()["align"] = "left"
            display.line().show("1")
            display.icon("power")["trigger"] = "none"
            display.icon("power")["brightness"] = 1
            display.icon("signal")["trigger"] = "none"
            display.icon("signal")["brightness"] = 2
        self.assertEqual(display.lit(), {(0, 1), (0, 2), (30, 3), (31, 0), (31, 1)})

        with user(), self.assertRaises(PermissionError):
            display.line().show("8")
        forbidden = re.compile(r"(^|/)(uevent|driver_override|power/.*|status|outputs|name)$")
        self.assertEqual(list(filter(forbidden.search, shared(display.path))), [])

    def test_a_parts_own_settings_need_no_list(self):
        display = self.display(part="ht16c21")
        self.event("bind", display.path)
        with user("video"):
            display["contrast"] = 7
        self.assertEqual(display["contrast"], "7")
        self.assertNotIn("max_contrast", shared(display.path))

    def test_a_display_from_before_udev_started_gets_only_add(self):
        display = self.new_device()
        self.event("add", display.path)
        with user("video"):
            display.line().show("1")
        self.assertEqual(display.lit(), {(0, 1), (0, 2)})

    def test_the_files_of_a_trigger_follow(self):
        display = self.display(GLASS)
        for led in display.icon("power"), display.icon("signal"):
            led["trigger"] = "timer"
            self.event("change", led.path)
            with user("video"):
                led["delay_on"] = 123
            self.assertEqual(led["delay_on"], "123")

    def test_the_manuals_rule_makes_settings_last(self):
        page = (TOP / "Documentation/install.rst").read_text()
        rule = Path("/run/udev/rules.d/61-seglcd.rules")
        rule.write_text(re.search(r"^   ACTION==(.+\n)+", page, re.M)[0])
        self.addCleanup(rule.unlink)
        display = self.display(GLASS)
        for action in "bind", "add":
            display["refresh_ms"], display.line()["align"] = 0, "left"
            self.event(action, display.path)
            self.assertEqual((display["refresh_ms"], display.line()["align"]), ("10000", "right"))

    def test_a_chip_without_our_driver_is_left_alone(self):
        display = self.display()
        display.unbind()
        self.assertEqual(self.event("add", display.path), 0)

    def test_a_missing_group_is_named_and_changes_nothing(self):
        display = self.display()
        result = subprocess.run([INSTALL / "grant", "no-such-group", display.path],
                                capture_output=True, text=True, check=False)
        self.assertEqual(result.returncode, 1)
        self.assertIn("no group 'no-such-group'", result.stderr)
        self.assertEqual(shared(display.path), set())

    def test_the_device_asks_for_the_module(self):
        wanted = re.search("^MODALIAS=(.*)", self.display()["uevent"], re.M)[1]
        aliases = re.findall(rb"\0alias=([^\0]+)", (MODULES / "nxp-seglcd.ko").read_bytes())
        self.assertTrue(any(fnmatch.fnmatchcase(wanted, alias.decode()) for alias in aliases),
                        wanted)
