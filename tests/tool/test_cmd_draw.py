# SPDX-License-Identifier: GPL-2.0
import os
import pty
import random
import re
import signal
import unicodedata

from drawing import lit_in_svg, lit_on_glass
from fakesys import MODES, ToolTest
from glasses import AWKWARD_NAMES, SEED, SIGNS
from wiring import REFERENCE, Glass, overlay_source, pack, real_glasses, released_glass

COUNTED = """#address-cells = <1>; #size-cells = <0>;
    line@10 { reg = <16>; nxp,num-digits = <2>; nxp,fourteen-segment; nxp,first-output = <30>; };
    line@2 { reg = <2>; nxp,num-digits = <3>; nxp,right-to-left; };
    line@11 { reg = <17>; nxp,first-output = <70>; nxp,segment-names = "b", "none", "c"; };"""


def columns(row):
    return sum(1 + (unicodedata.east_asian_width(c) == "W") for c in row)


def showing(display, *digits):
    line, = display.glass.lines.values()
    return {cell for digit, names in zip(line, digits) for name, cell in digit
            if name in names.split()}


class Wiring(ToolTest):
    def test_random_cells_light_their_segments(self):
        rng = random.Random(SEED)
        sources = [*real_glasses().values(), SIGNS.source()] + [
            overlay_source(f"nxp,backplanes = <{n}>; {body}") for n in MODES
            for body in ("", COUNTED)]
        for bus, source in enumerate(sources):
            display = self.add(source, bus=bus)
            cells = {cell for cell in sorted(display.glass.cells()) if rng.random() < 0.5}
            display.light(cells)
            self.assertEqual(lit_in_svg(self.seglcd("draw", "--svg", "-d", display.name)),
                             lit_on_glass(display.glass, cells), f"seed {SEED}, glass {bus}")

    def test_a_counted_line_follows_the_mode(self):
        display = self.add(overlay_source(""), in_tree=False)
        display.light([(1, 0)])
        for backplanes, mode in MODES.items():
            display.set("mode", mode)
            self.assertEqual(lit_in_svg(self.seglcd("draw", "-s")),
                             {(0, 0, REFERENCE[backplanes].split()[backplanes])})

    def test_bank_and_enable_count_unless_the_cells_come_from_a_file(self):
        display = self.add(overlay_source("nxp,backplanes = <2>;"))
        display.light([(0, 0), (0, 3)])
        (self.home / "glass").write_bytes(pack([(1, 0), (1, 3)], 80))
        self.assertEqual(lit_in_svg(self.seglcd("draw", "-s")), {(0, 0, "a")})
        display.set("bank", 1)
        self.assertEqual(lit_in_svg(self.seglcd("draw", "-s")), {(0, 0, "b")})
        display.set("enable", 0)
        self.assertEqual(lit_in_svg(self.seglcd("draw", "-s")), set())
        self.assertIn("disabled", self.seglcd("draw"))
        self.assertEqual(lit_in_svg(self.seglcd("draw", "-s", "--from", "glass")), {(0, 0, "f")})

    def test_a_file_of_another_size_is_refused(self):
        self.add(overlay_source(""))
        for path, cause in ("/dev/null", "has 0 bytes"), ("/dev/zero", "large"), ("x", "No such"):
            self.seglcd("draw", "--from", path, status=1)
            self.assertIn(cause, self.stderr)

    def test_a_shared_bar_alone_is_a_minus(self):
        display = self.add(SIGNS.source())
        for cells, names in ([(0, 0)], ["minus"]), ([(0, 0), (0, 1)], ["minus", "plus"]):
            display.light(cells)
            self.assertEqual(lit_in_svg(self.seglcd("draw", "-s")), {(0, 0, n) for n in names})
        shapes = re.findall(r'plus" d="(.*)"', self.seglcd("draw", "-s"))
        self.assertEqual([shape.count("M") for shape in shapes], [1, 2])

    def test_names_stay_text_in_svg(self):
        glass = Glass(lines={name: [[("a", (0, 0))]] for name in AWKWARD_NAMES},
                      icons={name: [(i, 1)] for i, name in enumerate(AWKWARD_NAMES)},
                      gauges={f"{name}+": [(0, 0)] for name in AWKWARD_NAMES[:5]})
        self.add(glass.source()).light(glass.cells())
        self.assertEqual(lit_in_svg(self.seglcd("draw", "--svg")),
                         lit_on_glass(glass, glass.cells()))


class Terminal(ToolTest):
    def test_seven_segments_in_ascii(self):
        display = self.add(released_glass("tm001-half-digit"))
        display.light(showing(display, "b minus", "a b g e d colon", "a b g c d dp", "f g b c")
                      | {(27, 0), (39, 0)})
        self.env["LC_ALL"] = "C"
        self.assertEqual("\n" + self.seglcd("draw"), """
+- main -----------------------------+
|            ___     ___             |
|       |       | o     |   |   |    |
|  ___  |    ___|    ___|   |___|    |
|       |   |     o     |       |    |
|       |   |___     ___| o     |    |
|                                    |
+------------------------------------+
|  [x] low-battery                   |
|  [ ] plus-vertical                 |
+------------------------------------+
Also lit: 1 cell of no digit or icon.
""")

    def test_signs_marks_and_a_gauge(self):
        display = self.add(SIGNS.source())
        display.light([(0, 0), (0, 2), (2, 1), (2, 2), (3, 0), (3, 1), (5, 0), (4, 1)])
        display.set("blink", 1000)
        display.set("blink_mode", "colons")
        self.assertEqual("\n" + self.seglcd("draw", "--ascii"), """
+- main --------------+
|        '         *  |
|                |    |
|  ___      _|_  |    |
|            |   |    |
|                |    |
|                     |
+- signal ------------+
|  ##.                |
+---------------------+
Blinking, which is not drawn: colons.
""")
        display.light([(0, 0), (0, 1), (2, 0)])
        self.assertIn("│  ▄█▄      ▄▄▄       │\n│   ▀     ", self.seglcd("draw"))

    def test_sixteen_segments_in_utf8(self):
        names = "a1 a2 b c d1 d2 e f g1 g2 h i j k l m dp comma".split()
        display = self.add(Glass(lines={"x": [
            [(name, (20 * i + s, 0)) for s, name in enumerate(names)] for i in range(3)]}).source())
        display.light(showing(display, "e f g1 j m dp", "a1 i l d2 comma", "a2 b c d1 g2 h k"))
        self.assertEqual("\n" + self.seglcd("draw"), """
╭─ x ──────────────────────────╮
│            ━━          ━━    │
│  ┃    ╱      ┃      ╲    ┃   │
│  ┃   ╱       ┃       ╲   ┃   │
│   ━━                   ━━    │
│  ┃   ╲       ┃       ╱   ┃   │
│  ┃    ╲      ┃      ╱    ┃   │
│         ▪     ━━    ━━       │
│                  ╱           │
╰──────────────────────────────╯
""")

    def test_wrapping_keeps_the_frame_and_every_digit(self):
        glass = Glass.from_source(overlay_source(""))
        glass.lines = {AWKWARD_NAMES[-1]: glass.lines["main"][:37]}
        glass.icons = {name: [(76 + i // 4, i % 4)] for i, name in enumerate(AWKWARD_NAMES)}
        glass.gauges = {"long": sorted(glass.cells())[:128]}
        self.add(glass.source()).light(glass.cells())
        for width in 20, 41, 80, 400:
            self.env["COLUMNS"] = str(width)
            plain = self.seglcd("draw")
            widths = set(map(columns, plain.splitlines()))
            self.assertEqual(len(widths), 1, plain)
            self.assertLessEqual(widths.pop(), width)
            self.assertEqual((plain.count("▀▄▄▄▀ ▄"), plain.count("●")), (37, len(glass.icons)))
            self.assertEqual(plain.count("▮"), 128)
            self.assertEqual(re.sub(r"\x1b\[[\d;]*m", "", self.seglcd("draw", "--color=always")),
                             plain)

    def on_terminal(self, *args):
        master, slave = pty.openpty()
        self.addCleanup(os.close, master)
        self.env["TERM"] = "xterm"
        process = self.start("draw", *args, stdout=slave)
        self.addCleanup(os.close, slave)
        os.set_blocking(master, False)
        screen = bytearray()

        def shows(text):
            try:
                screen.extend(os.read(master, 65536))
            except BlockingIOError:
                pass
            return text.encode() in screen
        return process, shows

    def test_colour_is_for_terminals_that_want_it(self):
        self.add(released_glass("tm001-half-digit"))
        for self.env["NO_COLOR"], coloured in ("", True), ("1", False):
            _, shows = self.on_terminal()
            self.wait_for(lambda: shows("╯"))
            self.assertEqual((shows("\x1b["), shows("█")), (coloured, coloured))

    def test_watch_follows_the_picture_and_gives_the_cursor_back(self):
        self.add(released_glass("tm001-half-digit"))
        (self.home / "glass").write_bytes(pack([], 40))
        process, shows = self.on_terminal("--watch", "--from", "glass")
        self.wait_for(lambda: shows("○ low-battery"))
        (self.home / "next").write_bytes(pack([(27, 0)], 40))
        (self.home / "next").rename(self.home / "glass")
        self.wait_for(lambda: shows("● low-battery"))
        process.send_signal(signal.SIGTERM)
        self.assertEqual(process.wait(), -signal.SIGTERM)
        self.wait_for(lambda: shows("\x1b[?25h"))
