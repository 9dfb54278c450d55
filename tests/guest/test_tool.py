# SPDX-License-Identifier: GPL-2.0
"""seglcd's commands but map, on the real driver."""

import contextlib
import itertools
import json
import random
import re
import signal
import time
from pathlib import Path

import rig
from parts import PARTS
from rig.board import display_dts
from rig.kernel import ROUNDS, SEED, wait_for
from tool import NOBODY, ToolCase, slow

from drawing import lit_in_svg, lit_on_glass
from wiring import OUTPUTS, Glass, cell_list, display_node, overlay_source, quoted, real_glasses

GLASS_FILE = str(rig.Emulator.path / "glass")


class Plain(ToolCase):
    def setUp(self):
        super().setUp()
        self.lcd = self.new_device("pca85276")

    def test_show_returns_with_the_text_on_the_glass_and_draw_reads_it_in_every_mode(self):
        self.emu.configure(delay_us=2000)
        self.seglcd("show", stdin="1.7°\r\n".encode("utf-16"))
        wanted = {(0, i, name) for i, names in enumerate(["b c dp", "a b c", "a b f g"])
                  for name in names.split()}
        self.assertEqual(lit_in_svg(self.seglcd("draw", "--svg", "--from", GLASS_FILE)), wanted)
        for self.lcd["mode"] in "static", "1:2", "1:3":
            self.assertEqual(lit_in_svg(self.seglcd("draw", "--svg")), wanted)

    def test_list_sees_a_cleared_line_as_empty(self):
        self.lcd.line().show("1")
        self.seglcd("show", "")
        self.assertEqual(self.emu.cells(), set())
        found, = json.loads(self.seglcd("list", "--json"))
        self.assertEqual((found["chip"], found["address"], found["status"], found["lines"]), (
            "pca85276", 0x38, "ok",
            [{"label": "main", "digits": 20, "segments": 7, "message": "", "overflow": "fit",
              "marks": ["dp"]}]))

    def test_the_longest_text_is_the_drivers(self):
        self.seglcd("show", "8" * 2048)
        self.seglcd("show", "1" * 2049, status=1)
        self.assertEqual((self.lcd.line()["message"], self.log.lines("cut")), ("8" * 2048, []))

    def test_an_unplugged_chip(self):
        self.emu.control("unplug")
        self.seglcd("show", "1", status=1)
        self.assertIn("bus error: the pca85276 at 0x38", self.stderr)
        self.seglcd("test", status=1)
        self.assertIn("bus error", self.stderr)
        self.assertIn("bus error", self.seglcd("list"))
        self.emu.control("plug")
        self.assertEqual(self.lcd.lit(), {(0, 1), (0, 2)})

    def test_without_permission_only_looking_works(self):
        nobody = {"user": NOBODY, "group": NOBODY, "extra_groups": []}
        for command in ["show", "1"], ["set", "blink", "0"], ["test"], ["map"]:
            self.seglcd(*command, status=1, **nobody)
            self.assertRegex(self.stderr, "Permission denied\nUse sudo")
        self.assertIn("bus ok", self.seglcd("list", **nobody))
        self.assertIn("main", self.seglcd("draw", **nobody))
        self.assertEqual(list(self.home.iterdir()), [])

    def test_a_display_that_goes_away(self):
        process = self.start("test", "--enter")
        process.stdout.readline()
        self.lcd.unbind()
        errors = process.communicate(b"\n")[1].decode()
        self.assertEqual(process.returncode, 1)
        self.assertIn("has been removed", errors)


class Settings(ToolCase):
    def allowed(self, name, value="?"):
        """What a refusal offers instead."""
        self.seglcd("set", name, value, status=1)
        return re.search(r"it takes (.*)\.\n", self.stderr)[1]

    def accepted(self, lcd, name, values):
        taken = []
        for value in values:
            with contextlib.suppress(OSError):
                lcd[name] = value
                taken.append(value)
        return taken

    def test_every_file_that_can_be_set_is_a_setting(self):
        lcd = self.new_device("pcf85132")
        files = {path.name for folder in (lcd.path, lcd.line().path) for path in folder.iterdir()
                 if path.is_file() and path.stat().st_mode & 0o200}
        listed = {row.split()[0] for row in self.seglcd("set").splitlines()}
        self.assertEqual(files - listed - {"driver_override"},
                         {"uevent", "ram", "message", "map_seg7"})

    def test_an_ordinary_user_is_told_what_is_allowed(self):
        (self.new_device("pcf85132").path / "frame_rate").chmod(0o666)
        self.seglcd("set", "frame_rate", "50", status=1, user=NOBODY, group=NOBODY, extra_groups=[])
        self.assertIn("it takes 60, 65, 70, 75, 80, 85 or 90 Hz.", self.stderr)

    def test_a_setting_has_reached_the_chip_on_return(self):
        lcd = self.new_device("pcf8576")
        lcd.line().show("1")
        self.emu.configure(delay_us=2000)
        self.seglcd("set", "enable", "off")
        self.assertEqual((self.emu.cells(), self.seglcd("set", "enable")), (set(), "0\n"))
        self.emu.control("unplug")
        self.seglcd("set", "enable", "on", status=1)
        self.assertIn("bus error", self.stderr)

    @slow
    def test_the_words_and_limits_in_a_refusal_are_the_drivers(self):
        self.new_device("pcf8576")["mode"] = "1:2"
        for name, values in {"enable": "0 off no 1 on yes", "blink": "100 60000 0",
                             "blink_mode": "alternate digits colons all", "bank": "1 0",
                             "refresh_ms": "100 0", "align": "right left",
                             "overflow": "scroll page fit", "blink_digits": "0-1,3 9"}.items():
            allowed = self.allowed(name)
            for value in values.split():
                self.assertRegex(allowed, rf"\b{value}\b")
                self.seglcd("set", name, value)
        for name, value in (("blink", "99"), ("blink", "60001"), ("refresh_ms", "99"),
                            ("blink_digits", "10"), ("scroll_step_ms", "9" * 11)):
            self.allowed(name, value)

    @slow
    def test_a_refusal_names_just_what_the_part_has(self):
        for chip in PARTS:
            address = PARTS[chip].address
            self.emu.fit(f"{chip} {address:#x}")
            applied, lcd = self.overlay(overlay_source("", chip, [address])), self.bound(address)
            for name, values in (("frame_rate", map(str, range(256))), ("bias", ["1/2", "1/3"]),
                                 ("mode", ["static", "1:2", "1:3", "1:4"])):
                if not (lcd.path / name).exists():
                    continue
                with self.subTest(chip=chip, name=name):
                    self.assertEqual(re.split(", | or ", self.allowed(name).removesuffix(" Hz")),
                                     self.accepted(lcd, name, values))
            applied.remove()

    def test_a_refusal_names_just_the_modes_that_the_glass_allows(self):
        self.display("""nxp,backplanes = <3>;
            gauge@1 { reg = <1>; nxp,segments = <9 0>, <8 1>; };""")
        self.assertEqual(self.allowed("mode", "1:4"), "1:2 or 1:3")

    def test_a_mode_in_which_lines_would_overlap(self):
        self.display("".join(f"""line@{n} {{ reg = <{n}>; nxp,first-output = <{8 * n}>;
            nxp,num-digits = <4>; }};""" for n in range(2)))
        self.assertRegex(self.allowed("mode", "1:2"), "but none in which a line would overlap")

    def test_contrast(self):
        lcd = self.new_device("ht16c21")
        self.seglcd("set", "contrast", "3")
        self.assertEqual((lcd["contrast"], self.allowed("contrast", "16")), ("3", "0 to 15"))
        self.assertIn("contrast 3 of 15", self.seglcd("list"))

    def test_an_icon_and_a_gauge_leave_their_triggers(self):
        lcd = self.display("""gauge@1 { reg = <1>; label = "bar"; nxp,segments = <9 0>, <8 1>; };
            leds { led@0 { reg = <0 0>, <1 0>; function = "bell"; }; };""")
        lcd.icon("bell")["trigger"] = lcd.icon("bar")["trigger"] = "timer"
        self.seglcd("icon", "bell", "on")
        self.seglcd("icon", "bar", "1")
        self.assertEqual(self.emu.cells(), {(0, 0), (1, 0), (9, 0)})
        self.assertNotIn("trigger", self.seglcd("list"))
        self.assertEqual(self.seglcd("icon"), "bell\ton\nbar\t1\n")


class Dashes(ToolCase):
    def dashes(self, lcd, number, label):
        """Which digits show a dash, if nothing else is lit and nothing scrolls."""
        line = lcd.line(label)
        # A text that does not fit is then cut, and marked.
        line["scroll_step_ms"] = 0
        self.seglcd("show", "--line", label, "--timeout", "0.001")
        lit = {part for part in lit_in_svg(self.seglcd("draw", "--svg")) if part[0] == number}
        self.assertLessEqual({name for _, _, name in lit}, {"g", "g1", "g2", "minus"})
        return {digit for _, digit, _ in lit}

    @slow
    def test_they_fill_each_line_of_real_glass(self):
        for name, source in real_glasses().items():
            glass = Glass.from_source(source)
            self.emu.fit(f"{glass.chip} {glass.addresses[0]:#x}:"
                         + ",".join(map(str, glass.subaddresses)))
            applied, lcd = self.overlay(glass.source()), self.bound(glass.addresses[0])
            for number, (label, digits) in enumerate(glass.lines.items()):
                with self.subTest(name, label=label):
                    self.assertEqual(self.dashes(lcd, number, label), {
                        i for i, digit in enumerate(digits)
                        if {"g", "g1", "minus"} & dict(digit).keys()})
            applied.remove()

    def test_they_pass_over_digits_that_have_no_dash(self):
        cells = ((s, bp) for s in range(80) for bp in range(4))
        shapes = ["b c", "a b c d e f g", "b c minus", "b c", "a=d=g b c e", "a b c d e f g minus"]
        digits = [[(name, cell) for tied, cell in zip(shape.split(), cells)
                   for name in tied.split("=")] for shape in shapes]
        self.emu.fit("pcf8533 0x38")
        self.overlay(Glass("pcf8533", lines={"main": digits}).source())
        lcd = self.bound()
        for lcd.line()["overflow"] in "scroll", "fit", "page":
            self.assertEqual(self.dashes(lcd, 0, "main"), {1, 2, 5})

    def test_they_follow_a_change_of_mode(self):
        lcd = self.new_device("pcf8576")
        process = self.start("show", "--timeout", "0.001")
        wait_for(lambda: lcd.line()["message"] == "-" * 20, "the dashes")
        lcd["mode"] = "static"
        process.stdin.write(b"1\n")
        process.stdin.flush()
        wait_for(lambda: lcd.line()["message"] == "-" * 5, "fewer dashes")


class NoDisplay(ToolCase):
    def said(self, **options):
        self.seglcd("show", "1", status=1, **options)
        return self.stderr

    def test_no_node(self):
        self.assertIn("has no node", self.said())

    def test_a_failed_probe_with_its_log_line_and_its_cure(self):
        self.emu.control("unplug")
        self.overlay(display_dts())
        cause = [line for line in self.log.lines("nxp-seglcd") if "with error" not in line][-1]
        self.assertIn(f"failed, or it was unbound\n  {cause}\n", self.said())
        self.emu.control("plug")
        device, path = re.search(r"echo (\S+) \| sudo tee (\S+)", self.stderr).groups()
        Path(path).write_text(device)
        self.seglcd("show", "1")

    def test_a_deferred_probe(self):
        self.overlay('&{/} { late: late { compatible = "test,no-driver"; }; };'
                     + display_dts("vdd-supply = <&late>; vlcd-supply = <&late>;"))
        self.assertIn("is deferred", self.said())

    def test_a_node_on_a_bus_that_is_off(self):
        self.overlay("""&{/} { bus { status = "disabled";
            display { compatible = "nxp,pcf8576"; }; }; };""")
        self.assertIn("/bus/display has no I2C device", self.said())


class Described(ToolCase):
    def setUp(self):
        super().setUp()
        path = rig.DTBS / "nxp-seglcd-tesla-4dr821b.dtbo"
        self.glass = Glass.from_node(display_node(path.read_bytes()))
        self.emu.fit(f"{self.glass.chip} 0x38")
        self.applied = self.overlay(path)
        self.lcd = self.bound()

    def test_draw_shows_what_the_emulated_glass_does(self):
        self.lcd["input_bank"] = 1
        self.lcd.line().show("-12:3.4")
        self.lcd.icon("arrow")["brightness"] = 1
        self.lcd["bank"] = 1
        parts = lit_on_glass(self.glass, self.lcd.lit())
        self.assertLessEqual({(0, 0, "minus"), (0, 1, "colon"), (-1, -1, "arrow")}, parts)
        self.assertEqual(lit_in_svg(self.seglcd("draw", "--svg")), parts)

    def test_the_tour_has_the_glass_to_itself_and_gives_it_back(self):
        line, tilde = self.lcd.line(), self.lcd.icon("tilde")
        line["scroll_step_ms"] = 10
        line.show("a text that scrolls")
        tilde["trigger"] = "timer"
        tilde["delay_on"] = tilde["delay_off"] = 10
        self.lcd.icon("arrow")["brightness"] = 1
        self.lcd["blink"] = 100

        process = self.start("test", "--enter")
        self.assertEqual(process.stdout.readline(), b"all on\n")
        self.emu.control("watch")
        process.stdin.write(b"\n" * 9)
        process.stdin.flush()
        self.assertEqual(process.wait(), 0)
        tour = [set()] + [{cell for _, cell in digit} for digit in self.glass.lines["main"]]
        tour += [set(cells) for _, cells in sorted(self.glass.icons.items())]
        history = self.emu.history(passing=False)
        del history[:history.index(set()) + 1]
        for before, after in zip(tour, tour[1:]):
            # A step may take several transfers.
            while (picture := history.pop(0)) != after:
                self.assertLessEqual(picture, before | after)

        self.assertEqual((line["message"], self.lcd["blink"], tilde["delay_on"],
                          self.lcd.icon("arrow")["brightness"]),
                         ("a text that scrolls", "100", "10", "1"))

    def test_the_tour_stops_a_gauge_and_blinking_colons_and_gives_them_back(self):
        self.applied.remove()
        self.lcd = self.display("""line@0 { reg = <0>; label = "main"; nxp,num-digits = <2>;
                nxp,segment-names = "a", "b", "c", "d", "e", "f", "g", "colon"; };
            gauge@1 { reg = <1>; label = "bar"; nxp,segments = <9 0>, <8 0>; };""")
        self.lcd.line().show("1:2")
        self.lcd["blink_mode"], self.lcd["blink"] = "colons", 100
        bar = self.lcd.icon("bar")
        bar["trigger"] = "timer"
        bar["delay_on"] = bar["delay_off"] = 10
        self.assertRegex(self.seglcd("list"), r"(?s)blinking colons.*bar +. of 2, trigger timer")

        process = self.start("test", "--enter", "--segments")
        while (line := process.stdout.readline()) != b"gauge bar, 1 of 2\n":
            self.assertTrue(line)
            process.stdin.write(b"\n")
            process.stdin.flush()
        self.assertEqual((self.emu.cells(), self.lcd["blink"]), ({(9, 0)}, "0"))
        self.assertIn("[none]", bar["trigger"])
        process.communicate(b"\n\n")
        self.assertEqual((self.lcd["blink_mode"], self.lcd["blink"], bar["delay_on"]),
                         ("colons", "100", "10"))

    def test_each_bank_keeps_its_text_and_none_scrolls_over_the_tour(self):
        line = self.lcd.line()
        line["scroll_step_ms"] = 10
        line.show("a text that scrolls")
        self.lcd["input_bank"] = 1
        line.show("1")
        hidden = {cell for cell in self.lcd.cells() if cell[1] == 2}

        process = self.start("test", "--enter")
        process.stdout.readline()
        time.sleep(0.1)
        self.assertEqual(len(self.lcd.lit()), 40)
        process.communicate()
        self.assertEqual({cell for cell in self.lcd.cells() if cell[1] == 2}, hidden)
        first = self.lcd.lit()
        wait_for(lambda: self.lcd.lit() != first, "the scroll to go on")

    def test_after_ctrl_c_the_picture_is_as_it_was(self):
        self.lcd.line().show("12.34")
        self.lcd["ram"] = bytes(range(100, 120))
        self.lcd["bank"] = 1
        before = self.lcd.lit(), self.lcd.ram()
        process = self.start("test", "--time", "60000",
                             preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
        process.stdout.readline()
        self.assertEqual(len(self.emu.cells()), 40)
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(), -signal.SIGINT)
        self.assertEqual((self.emu.cells(), self.lcd.ram()), before)
        self.assertEqual(self.lcd.line()["message"], "12.34")


class Descriptions(ToolCase):
    """The tool reads the tree by rules of its own. Here the driver is all that it is held to."""

    def names(self):
        wide = self.rng.choice([[], [], ["a1", "d2"], ["g1", "g2", "h", "m"]])
        pool = [*"abcdefg", "dp", "colon", "minus", "none", *wide]
        names = ["g"] + self.rng.sample(pool, self.rng.randint(0, len(pool)))
        self.rng.shuffle(names)
        return names + ["none"] * self.rng.choice([0, 0, 1, 3])

    def maybe(self, text, chance=0.5):
        return text if self.rng.random() < chance else ""

    def counted(self, outputs):
        names = ", ".join(map(quoted, self.names()))
        return (self.maybe(f"nxp,first-output = <{self.rng.randrange(outputs)}>;", 0.8)
                + self.maybe(f"nxp,num-digits = <{self.rng.randint(1, 3)}>;", 0.2)
                + self.maybe(f"nxp,segment-names = {names};", 0.4)
                + self.maybe("nxp,fourteen-segment;", 0.4) + self.maybe("nxp,right-to-left;"))

    def described(self, cells):
        usual = self.names()
        text = f"nxp,segment-names = {', '.join(map(quoted, usual))};"
        for reg in self.rng.sample(range(20), self.rng.randint(1, 2)):
            own = self.maybe(self.names())
            text += f"""digit@{reg:x} {{ reg = <{reg}>;
                nxp,segments = {cell_list(next(cells) for _ in own or usual)};
                {own and f"nxp,segment-names = {', '.join(map(quoted, own))};"} }};"""
        return text

    def description(self, outputs, backplanes):
        everywhere = [(s, bp) for s in range(outputs) for bp in range(backplanes)]
        cells = itertools.cycle(self.rng.sample(everywhere, len(everywhere)))
        nodes = []
        for reg in self.rng.sample(range(20), self.rng.randint(0, 4)):
            start = f"reg = <{reg}>;" + self.maybe(f'label = "name{reg}";')
            start += self.maybe('status = "disabled";', 0.1) or self.maybe('status = "okay";', 0.1)
            steps = cell_list(next(cells) for _ in range(self.rng.randint(1, 5)))
            nodes.append(self.rng.choice([
                *[f"line@{reg:x} {{ {start} {self.counted(outputs)} }};"] * 3,
                f"line@{reg:x} {{ {start} {self.described(cells)} }};",
                f"gauge@{reg:x} {{ {start} nxp,segments = {steps}; }};"]))
        icons = [f"""led@{n} {{ reg = {cell_list([next(cells)])};
            {self.rng.choice(["function", "label"])} = "icon{n}";
            {self.maybe(f"function-enumerator = <{n}>;")}
            {self.maybe('status = "disabled";', 0.2)} }};""" for n in range(self.rng.randint(0, 2))]
        nodes.append(self.maybe(f"leds {{ {''.join(icons)} }};"))
        return f"nxp,backplanes = <{backplanes}>;" + "".join(nodes)

    def drawn(self):
        return lit_in_svg(self.seglcd("draw", "--svg"))

    def compare_line(self, lcd, number, listed, wired):
        line, count = lcd.line(listed["label"]), listed["digits"]
        self.assertEqual((line.path / "map_seg7").exists(), listed["segments"] == 7)
        if (line.path / "num_chars").exists():
            self.assertEqual(int(line["num_chars"]), count)

        # Random strokes in random digits: the tool must see just those in what the driver lit.
        strokes = {"g"} | {name for name in "abcdefhijklm" if self.rng.random() < 0.5
                           and all((number, i, name) in wired for i in range(count))}
        digits = {i for i in range(count) if self.rng.random() < 0.5 or i == count - 1}
        order, size = ("abcdefg", 1) if listed["segments"] == 7 else ("abcdefgghijklm", 2)
        glyph = sum(1 << bit for bit, name in enumerate(order) if name in strokes)
        line[f"map_seg{len(order)}"] = b"".join(
            (glyph * (code == ord("x"))).to_bytes(size, "big") for code in range(128))
        line.show("".join("x" if i in digits else " " for i in range(count)))
        self.assertEqual({(i, name.rstrip("12")) for n, i, name in self.drawn() if n == number},
                         set(itertools.product(digits, strokes)))
        line.show("")

    def compare(self, lcd):
        found, = json.loads(self.seglcd("list", "--json"))
        self.assertCountEqual([line["label"] for line in found["lines"]],
                              [path.name for path in lcd.path.glob("lines/*")])
        self.assertCountEqual([led["name"] for led in found["icons"] + found["gauges"]],
                              [path.name for path in lcd.path.glob("icons/*")])
        lcd["ram"] = b"\xff" * len(lcd.ram())
        wired = self.drawn()
        lcd["ram"] = bytes(len(lcd.ram()))
        for number, line in enumerate(found["lines"]):
            self.compare_line(lcd, number, line, wired)
        wanted = set()
        for icon in found["icons"]:
            lcd.icon(icon["name"])["brightness"] = 1
            wanted.add((-1, -1, icon["name"]))
        for gauge in found["gauges"]:
            led, level = lcd.icon(gauge["name"]), self.rng.randint(1, gauge["steps"])
            self.assertEqual(int(led["max_brightness"]), gauge["steps"])
            led["brightness"] = level
            wanted |= {(-2, step, gauge["name"]) for step in range(level)}
        if wanted:
            self.assertEqual({part for part in self.drawn() if part[0] < 0}, wanted)

    def test_the_tool_and_the_driver_agree(self):
        self.rng = random.Random(SEED)
        cases = [("pcf8576", "nxp,backplanes = <1>; line@0 { reg = <0>; nxp,fourteen-segment; "
                  "nxp,first-output = <9>; };")]
        for _ in range(8 * ROUNDS):
            chip = self.rng.choice(["pcf8576", "pcf85134", "pcf8562"])
            cases.append((chip, self.description(OUTPUTS[chip], self.rng.randint(1, 4))))
        compared = 0
        for chip, body in cases:
            self.emu.fit(f"{chip} 0x38")
            applied, lcd = self.overlay(display_dts(body, chip)), rig.Display()
            with self.subTest(seed=SEED, chip=chip, body=body):
                if lcd.bound:
                    self.compare(lcd)
                    compared += 1
                    # Counted lines follow the mode. One that the glass rules out is refused.
                    with contextlib.suppress(OSError):
                        lcd["mode"] = self.rng.choice(["static", "1:2", "1:3"])
                    self.compare(lcd)
            applied.remove()
        self.assertGreater(compared, len(cases) // 2)
