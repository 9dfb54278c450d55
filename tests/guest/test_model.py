# SPDX-License-Identifier: GPL-2.0
"""Random text, descriptions and operations, against the model. SEGLCD_ROUNDS scales them."""

import re

import rig
from model import charset, invent
from model.case import HOUR, PART, GlassCase
from model.display import Display
from model.glass import MODES, Glass, Refused
from rig.kernel import ROUNDS

VALUES = {"mode": [*MODES, *MODES, "1:5"], "bias": ["1/2", "1/3", "1/1"],
          "enable": ["0", "1", "1", "1", "2"], "blink": ["0", "0", "2000", "60000", "50"],
          "blink_mode": ["all", "alternate", "digits", "digits", "colons", "some"],
          "bank": ["0", "1", "2"], "input_bank": ["0", "1", "2"],
          "refresh_ms": ["0", "60000", "10"]}


class Model(GlassCase):
    scrolled_elsewhere = False  # than in the input bank

    def start(self, node):
        self.apply(node)
        self.reset()

    def reset(self):
        self.model = Display(self.glass)
        self.lines = {label: self.lcd.line(label) for label in self.glass.lines}
        for label, line in self.model.lines.items():
            self.lines[label]["scroll_step_ms"] = line.step = self.random.choice([0, HOUR])

    def both(self, predict, directory, name, value):
        """Write to the model and to the driver, which must agree on whether to refuse."""
        self.done.append((directory.path.name, name, value))
        try:
            predict()
        except Refused:
            with self.refused():
                directory[name] = value
        else:
            directory[name] = value

    def show(self, label):
        count = len(self.glass.lines[label].digits(self.model.backplanes))
        message = invent.message(self.random, min(count, 12)) + b"\n"
        # A text like the one before may wait for the next round; test_numbers.py judges that.
        old = self.model.lines[label].texts[int(self.model.files["input_bank"])]
        if len({re.sub("[^A-Za-z]", "", text) for text in (old, charset.decode(message))}) == 1:
            self.lines[label].show("")
        self.both(lambda: self.model.show(label, message), self.lines[label], "message", message)

    def align(self, label):
        side = self.random.choice(["left", "right", "right", "up"])
        self.both(lambda: self.model.align(label, side), self.lines[label], "align", side)

    def overflow(self, label):
        rule = self.random.choice(["fit", "fit", "page", "page", "scroll", "cut"])
        self.both(lambda: self.model.overflow(label, rule), self.lines[label], "overflow", rule)

    def blink_digits(self, label):
        indices = self.random.sample(range(4), self.random.randrange(3))
        self.both(lambda: self.model.blink_digits(label, indices), self.lines[label],
                  "blink_digits", ",".join(map(str, indices)) + "\n")

    def swap_glyphs(self, label):
        line = self.model.lines[label]
        size = len(line.glyph_map) // 128
        table = [line.glyph_map[code * size:(code + 1) * size] for code in range(128)]
        one, other = self.random.sample(b"0123456789.,:-x\x01", 2)
        table[one], table[other] = table[other], table[one]
        self.model.glyph_map(label, b"".join(table))
        self.done.append((label, "swap", chr(one), chr(other)))
        self.lines[label][f"map_seg{7 * size}"] = line.glyph_map
        self.show(label)

    def scroll(self, label):
        """Let the line's texts move, each in its own bank; then take them back to their start."""
        line, model = self.model.lines[label], self.model
        self.done.append((label, "scroll"))
        model.align(label, line.align)
        self.lines[label]["align"] = line.align
        step, line.step = line.step, 10
        steps = {bank: model.steps(line, bank) for bank in line.banks}
        to_move = {bank for bank in steps if any(each != steps[bank][0] for each in steps[bank])}
        self.scrolled_elsewhere |= bool(to_move - {int(model.files["input_bank"])})

        def moved():
            rest = self.lcd.cells()
            for bank in steps:
                cells = rest & model.owned(line, bank)
                self.assertIn(cells, steps[bank])
                if cells != steps[bank][0]:
                    to_move.discard(bank)
                rest -= cells
            self.assertEqual(rest, model.ram.difference(*(model.owned(line, at) for at in steps)))
            return not to_move

        self.set_step(label, 10)
        rig.wait_for(moved, "a step")
        self.set_step(label, 0)
        self.set_step(label, step)
        model.align(label, line.align)

    def set_step(self, label, step):
        self.lines[label]["scroll_step_ms"] = self.model.lines[label].step = step

    def setting(self):
        name = self.random.choice([*VALUES, "mode", "mode"])
        self.write(name, self.random.choice(VALUES[name]))

    def write(self, name, value):
        self.both(lambda: self.model.write(name, value), self.lcd, name, value)
        for each in name, "bank", "input_bank", "blink_mode":
            # At 2000 ms a chip may use a rate of its own.
            if (each, self.model.files[each]) != ("blink", "2000"):
                self.assertEqual(self.lcd[each], self.model.files[each], each)

    def icon(self):
        names = [*self.glass.icons, *self.glass.gauges]
        for name in self.random.sample(names, min(len(names), 1)):
            level = self.random.choice([0, 0, 1, 2, 3, 200])
            self.both(lambda: self.model.brightness(name, level), self.lcd.icon(name), "brightness",
                      level)

    def raw(self):
        image = bytearray(rig.to_image(self.model.ram, self.glass.width))
        offset = self.random.randrange(len(image))
        data = self.random.randbytes(self.random.randint(1, 12))[:len(image) - offset]
        image[offset:offset + len(data)] = data
        self.model.ram = {cell for cell in rig.to_cells(image) if cell[0] < self.glass.width}
        self.done.append(("ram", offset, data))
        rig.write(self.lcd.path / "ram", data, offset)

    def sleep(self):
        self.done.append("suspend and resume")
        self.lcd.suspend()
        self.emu.control("brown_out")
        self.lcd.resume()

    def rebind(self):
        self.done.append("unbind and bind")
        self.lcd.unbind()
        self.lcd.bind()
        self.reset()

    def operate(self):
        choices = {self.setting: 30, self.icon: 6, self.raw: 6, self.sleep: 2, self.rebind: 0.5}
        on_a_line = {self.show: 20, self.align: 4, self.overflow: 3, self.blink_digits: 6,
                     self.swap_glyphs: 2, self.scroll: 3}
        if self.lines:
            choices |= on_a_line
        [operation] = self.random.choices(list(choices), list(choices.values()))
        if operation in on_a_line:
            operation(self.random.choice(list(self.lines)))
        else:
            operation()

    def check_glass(self):
        phases = self.model.phases()

        def agrees():
            """The chip may show both phases by itself, or the driver be between them."""
            seen = self.lit(), self.emu.cells("glass_off")
            return seen == phases or seen[0] == seen[1] and seen[0] in phases

        if self.model.files["blink"] == "0":
            self.assertTrue(agrees(), f"wrong cells: {self.lit() ^ phases[0]}")
        else:
            self.assertTrue(any(agrees() for _ in range(5)), f"neither phase: {self.lit()}")

    def test_any_text_on_any_glass(self):
        for _ in range(6 * ROUNDS):
            node, self.done = invent.display(self.random, PART), []
            with self.seeded((node, self.done)):
                self.start(node)
                for label in self.lines:
                    for _ in range(40 if self.glass.lines[label].described else 10):
                        self.done.clear()
                        self.random.choice([self.show] * 12 + [self.align, self.overflow])(label)
                        self.assertEqual(self.lcd.cells(), self.model.ram)
                self.check_glass()

    def test_any_sequence_of_operations(self):
        for _ in range(5 * ROUNDS):
            node, self.done = invent.display(self.random, PART), []
            with self.seeded((node, self.done)):
                self.start(node)
                for _ in range(50):
                    self.operate()
                    self.assertEqual(self.lcd.cells(), self.model.ram)
                    if self.random.random() < 0.6:
                        self.check_glass()

    def test_any_use_of_the_banks(self):
        """Operations at random seldom fill both banks before they leave static or 1:2."""
        for _ in range(2 * ROUNDS):
            node, self.done = invent.cascade(self.random, every_mode=True), []
            with self.seeded((node, self.done)):
                self.start(node)
                for shown in "010":
                    self.write("mode", self.random.choice(["static", "1:2"]))
                    for bank in self.random.sample("01", 2):
                        self.write("input_bank", bank)
                        for label in self.random.sample(list(self.lines), 2):
                            self.show(label)
                        self.icon()
                        self.icon()
                    self.write("bank", shown)
                    for label in self.lines:
                        self.scroll(label)
                    for modes in ["static", "1:2"], ["1:3", "1:4"]:
                        self.write("mode", self.random.choice(modes))
                        self.assertEqual(self.lcd.cells(), self.model.ram)
                    self.check_glass()
        self.assertTrue(self.scrolled_elsewhere)

    def test_any_description(self):
        verdicts = set()
        for _ in range(40 * ROUNDS):
            node, self.done = invent.display(self.random, PART), []
            for _ in range(self.random.randint(1, 3)):
                invent.spoil(self.random, node)
            with self.seeded((node, self.done)):
                try:
                    Glass(node)
                except Refused as cause:
                    verdicts.add("refused")
                    part = node.properties["compatible"].partition(",")[2]
                    fit = f"{part} {node.properties['reg']:#x}"
                    self.assertFalse(self.probe(node, fit), cause)
                    self.assertEqual(len(self.complaints()), 1, self.complaints())
                    self.assertIn(node.name, self.complaints()[0])
                    continue
                verdicts.add("accepted")
                self.start(node)
                for label in self.lines:
                    self.show(label)
                self.check_glass()
        self.assertEqual(verdicts, {"accepted", "refused"})
