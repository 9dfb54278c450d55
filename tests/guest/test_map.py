# SPDX-License-Identifier: GPL-2.0
"""seglcd map with a user who sees only the emulated glass; then its overlay in the driver."""

import json
import random
import signal

import rig
from parts import PARTS
from tool import ToolCase, slow

from drawing import lit_in_svg
from glasses import AWKWARD_NAMES, KINDS, ROUNDS, SEED, SIGNS, random_glass
from person import Clumsy, Person
from wiring import OUTPUTS, Glass, compile_overlay, overlay_source, real_glasses


class Map(ToolCase):
    def connect(self, glass):
        self.glass = glass
        self.emu.fit(" ".join([glass.chip] + [
            f"{address:#x}:{','.join(map(str, chips))}"
            for address, chips in zip(glass.addresses, (glass.subaddresses, glass.secondary))]))
        self.load(glass.generic_source())
        return Person(glass, self.emu.cells)

    def load(self, source):
        self.applied = self.overlay(source)
        self.lcd = self.bound(self.glass.addresses[0])

    def picture_book(self):
        """What the driver lights for each icon, and for text that tells all segments apart."""
        book = []
        for label, digits in self.glass.lines.items():
            line = self.lcd.line(label)
            line["scroll_step_ms"] = 0
            for text in ("-1.2,3:4.5,6:7", "+1'2°", "KXNW*T", "2" * len(digits), "7." * len(digits),
                         ""):
                line.show(text)
                book.append(self.lcd.lit())
        for name, cells in self.glass.gauges.items():
            for self.lcd.icon(name)["brightness"] in range(len(cells), -1, -1):
                book.append(self.lcd.lit())
        for name in self.glass.icons:
            self.lcd.icon(name)["brightness"] = 1
            book.append(self.lcd.lit())
        return book

    def finish(self, person, original=None):
        """The overlay that comes out must make the driver light what the original does."""
        process = self.start("map")
        person.work(process)
        self.assertEqual(process.wait(), 0, process.stderr.read())
        overlay = self.home / "nxp-seglcd-custom-overlay.dts"
        books = []
        for source in overlay.read_text(), original or self.glass.source():
            self.applied.remove()
            self.load(source)
            books.append(self.picture_book())
        self.applied.remove()
        self.assertEqual(*books)
        self.assertTrue(any(books[0]))
        self.assertEqual(Glass.from_source(overlay.read_text()).parts(), self.glass.parts())
        overlay.unlink()

    def test_real_glass(self):
        manual = (rig.TOP / "Documentation/mapping.rst").read_text()
        for name, source in real_glasses().items():
            if ROUNDS == 1 and name not in ("flowmeter-triplex", "lxd-h4235-two-chips"):
                continue
            with self.subTest(name):
                person = self.connect(Glass.from_source(source).as_seen())
                self.finish(person, compile_overlay(source))
                self.assertRegex(manual, rf"\n{name} +\d+ +{person.questions}\b")

    def test_a_shared_plus_and_a_gauge(self):
        self.finish(self.connect(SIGNS.as_seen()))

    def test_the_last_outputs_of_a_part_of_each_command_set(self):
        for chip in ["pca8561", "vk2c22"] if ROUNDS == 1 else PARTS:
            one_mode, last = not PARTS[chip].compatible.startswith("nxp"), OUTPUTS[chip] - 1
            with self.subTest(chip):
                person = self.connect(Glass(
                    chip, 4 if one_mode else 2, addresses=[PARTS[chip].address],
                    lines={"main": [[("b", (last - 1, 0)), ("c", (last, 0))]]},
                    icons={"bell": [(last, 1)]}))
                self.assertIn(f"{chip} at {self.glass.addresses[0]:#x}, {last + 1} outputs",
                              self.seglcd("list"))
                self.seglcd("show", "1")
                self.assertEqual(lit_in_svg(self.seglcd("draw", "--svg")),
                                 {(0, 0, "b"), (0, 0, "c")})
                self.seglcd("test", "--time", "0")
                self.finish(person)
                self.assertEqual("How many backplanes?" in person.transcript, not one_mode)

    @slow
    def test_a_board_that_supplies_vlcd(self):
        self.glass = Glass("ht16c21", lines={"main": [[("b", (17, 0)), ("c", (18, 3))]]})
        self.emu.fit("ht16c21 0x38")
        self.load(overlay_source("holtek,external-vlcd;", "ht16c21"))
        listed, = json.loads(self.seglcd("list", "--json"))
        self.assertEqual(listed["lines"][0]["digits"], int(self.lcd.line()["num_chars"]))
        process = self.start("map")
        Person(self.glass, self.emu.cells).work(process)
        self.assertEqual(process.wait(), 0)
        self.applied.remove()
        self.load((self.home / "nxp-seglcd-custom-overlay.dts").read_text())
        self.lcd.line().show("1")
        self.assertEqual(self.lcd.lit(), self.glass.cells())
        self.assertNotIn("contrast", self.seglcd("set"))

    def test_random_glass_and_a_clumsy_user(self):
        # The one that always runs is small; the seed varies the user.
        glasses = [random_glass("gaps", 4)]
        glasses += [random_glass(kind, SEED + n) for n in range(ROUNDS - 1) for kind in KINDS]
        for n, glass in enumerate(glasses):
            with self.subTest(seed=SEED, glass=n):
                self.connect(glass)
                self.finish(Clumsy(glass, self.emu.cells, random.Random(SEED + n)))

    def test_interruptions_and_awkward_names(self):
        person = self.connect(Glass(
            backplanes=2, lines={AWKWARD_NAMES[0]: [[("b", (0, 0)), ("c", (0, 1))]]},
            icons={name: [(1 + i // 2, i % 2)] for i, name in enumerate(AWKWARD_NAMES)}))
        self.lcd.line().show("12.34")
        before = self.lcd.lit()

        process = self.start("map")
        person.work(process, most=6)
        self.assertEqual(self.emu.settings()["backplanes"], 2)
        process.send_signal(signal.SIGTERM)
        self.assertEqual(process.wait(), -signal.SIGTERM)
        self.assertEqual((self.emu.cells(), self.lcd["mode"]), (before, "1:4"))

        process = self.start("map")
        prompt = person.next_prompt(process)
        answer = person.answer(prompt)
        self.emu.control("unplug")
        person.type(process, answer)
        self.assertEqual(process.wait(), 1)
        self.assertIn(b"bus error", process.stderr.read())
        self.emu.control("plug")

        person.transcript = ""
        self.finish(person)
        self.assertIn("Going on after the 7 answers", person.transcript)
