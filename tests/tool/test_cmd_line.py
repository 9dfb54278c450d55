# SPDX-License-Identifier: GPL-2.0
"""What all commands share: usage, finding the display, the manual page."""
import re
import subprocess

from fakesys import ToolTest
from wiring import TOP, overlay_source, released_glass

COMMANDS = ["list", "show", "icon", "set", "draw", "test", "map"]


class Usage(ToolTest):
    def test_the_manual_page_has_every_option_of_the_help(self):
        page = subprocess.run(["groff", "-man", "-ww", "-Tascii", "-P-cbou",
                               TOP / "tools/seglcd/seglcd.1"], capture_output=True, text=True)
        self.assertEqual(page.stderr, "")
        overview = self.seglcd("--help")
        self.assertRegex(overview, r"(?s)seglcd-keep.*seglcd\.service")
        for command in COMMANDS:
            self.assertIn(f"  {command} ", overview)
            text = self.seglcd(command, "--help")
            self.assertTrue(text.startswith(f"Usage: seglcd {command} "))
            for option in re.findall(r"(?m)^ +((?:-\w, )?--[\w-]+)", text):
                self.assertIn(option, page.stdout)

    def test_the_version_is_the_packages(self):
        version, = re.findall(r'PACKAGE_VERSION="(.+)"', (TOP / "dkms.conf").read_text())
        self.assertEqual(self.seglcd("--version"), f"seglcd {version}\n")

    def test_a_wrong_command_line_is_status_2(self):
        for line, cause in [("", "Usage"), ("shw", "unknown command 'shw'"),
                            ("-d x list", "command comes first"), ("list x", "argument 'x'"),
                            ("list -x", "'-x'"), ("draw --nope", "'--nope'"),
                            ("show --line", "--line needs a value"),
                            ("draw --width 3", "20 to 10000"), ("draw --color=red", "'red'"),
                            ("draw -ws", "--watch"), ("test -t 1s", "'1s'"),
                            ("show -t 1s", "'1s'"), ("show -t -1", "'-1'"), ("show -t .", "'.'"),
                            ("show -t 1 x", "TEXT"), ("set a b c", "argument 'c'"),
                            ("map ../x", "NAME"), ("map a b", "argument 'b'")]:
            with self.subTest(line):
                self.assertEqual(self.seglcd(*line.split(), status=2), "")
                self.assertIn(cause, self.stderr)

    def test_output_that_is_lost_is_a_failure(self):
        self.add(overlay_source(""))
        with open("/dev/full", "w") as full:
            self.seglcd("draw", "--svg", stdout=full, status=1)
        self.assertIn("standard output", self.stderr)


class Finding(ToolTest):
    def test_several_displays_need_a_name_or_a_label(self):
        plain = self.add(overlay_source(""))
        gauge = self.add(released_glass("gauge-4plus6-units"), bus=11)
        for args in [], ["--line", "main"], ["--line", "none"], ["-d", "-0038"]:
            self.seglcd("show", *args, "0", status=1)
            self.assertIn("1-0038 11-0038", self.stderr)

        self.seglcd("show", "-d", "1-0038", "1")
        self.seglcd("show", "-d", f"{gauge.dir}/", "2")
        self.seglcd("show", "3", "--line", "small")
        self.assertEqual([plain.get("lines/main/message"), gauge.get("lines/main/message"),
                          gauge.get("lines/small/message")], ["1", "2", "3"])

    def test_files_that_make_no_sense_are_named(self):
        display = self.add(overlay_source(""))
        for name, value in ("outputs", 9999), ("outputs", "x"), ("mode", "1:5"), ("ram", ""):
            before = (display.dir / name).read_bytes()
            display.set(name, value)
            self.seglcd("draw", status=1)
            self.assertIn(f"1-0038/{name} ", self.stderr)
            (display.dir / name).write_bytes(before)
