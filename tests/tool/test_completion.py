# SPDX-License-Identifier: GPL-2.0
"""The completion as make install leaves it, with the Tab key in an interactive bash."""
import os
import pty
import select
import subprocess
from pathlib import Path

from fakesys import ToolTest
from wiring import TOP, Glass, released_glass


class Completion(ToolTest):
    def make(self, target):
        subprocess.run(["make", "-s", "-C", TOP / "tools/seglcd", "-o", self.tool, target,
                        f"O={Path(self.tool).parent}", f"PREFIX={self.home}/usr"], check=True)

    def setUp(self):
        super().setUp()
        self.make("install")
        self.terminal, other_end = pty.openpty()
        self.addCleanup(os.close, self.terminal)
        # Ctrl-T prints the line as it stands.
        (self.home / "rc").write_text("""PATH=$PWD/usr/bin:$PATH
            . usr/share/bash-completion/completions/seglcd
            bind -x '"\\C-t": printf "<<%s>%s" "$READLINE_LINE" ">"'""")
        bash = subprocess.Popen(["bash", "--rcfile", "rc", "-i"], cwd=self.home,
                                env=self.env | {"TERM": "dumb", "INPUTRC": "/dev/null",
                                                "HISTFILE": ""},
                                stdin=other_end, stdout=other_end, stderr=other_end,
                                start_new_session=True)
        os.close(other_end)
        self.addCleanup(bash.wait)
        self.addCleanup(bash.kill)
        self.read_until(b"$ " if os.geteuid() else b"# ")

    def read_until(self, end):
        seen = b""
        while end not in seen:
            self.assertTrue(select.select([self.terminal], [], [], 60)[0], seen)
            seen += os.read(self.terminal, 4096)
        return seen.decode()

    def check(self, *cases):
        for typed, added in cases:
            with self.subTest(typed):
                os.write(self.terminal, f"\x15seglcd {typed}\t\x14".encode())
                line = self.read_until(b">>").split("<<")[1].split(">>")[0]
                self.assertEqual(line, f"seglcd {typed}{added}")

    def test_with_no_display(self):
        self.check(("ic", "on "), ("--v", "ersion "), ("help dr", "aw "), ("show --ti", "meout "),
                   ("draw --as", "cii "), ("draw --color n", "ever "), ("draw -f r", "c "),
                   ("show r", ""), ("show -d ", ""), ("icon ", ""), ("set ", ""))
        self.make("uninstall")
        self.assertEqual([path for path in (self.home / "usr").rglob("*") if path.is_file()], [])

    def test_displays_lines_icons_and_settings(self):
        self.add(released_glass("lxd-h4235-two-chips"))
        self.check(("list -d ", "1-0039 "), ("show --line b", "ottom "), ("set ov", "erflow "),
                   ("set -l top overflow p", "age "), ("set mode 1:3", " "), ("set con", ""))

        names = "lcd:bell", "low battery", "$(id)"
        other = self.add(Glass(icons={name: [(i, 0)] for i, name in enumerate(names)}).source(),
                         bus=2)
        other.set("contrast", 15)
        self.check(("show --display=2", "-0038 "), ("show -k -d 2-0038 -l b", ""),
                   ("set --display=2-0038 con", "trast "), ("set bl", "ink"),
                   ("icon lcd:", "bell "), ("icon low", "\\ battery "),
                   ("icon low\\ b", "attery "), ("icon low\\ battery of", "f "),
                   ("icon \\$", "\\(id\\) "), ("icon -d 1-0039 low", ""))
