# SPDX-License-Identifier: GPL-2.0
"""What users saved from the first release still works, and its behaviour can be had back."""

import rig
from model.case import HOUR, GlassCase
from model.tree import led, leds, line

SAVED = rig.TOP / "tests/released/driver"
SETTINGS = [("left", 0), ("left", HOUR), ("right", HOUR)]


def recorded():
    """For each glass: its digits, and for each text the cells under each of SETTINGS."""
    for paragraph in (SAVED / "pictures").read_text().split("\n\n"):
        digits, *rows = paragraph.splitlines()
        yield digits.split("|"), {
            text: [{divmod(bit, 4) for bit in range(48) if int(picture, 16) >> bit & 1}
                   for picture in pictures]
            for *pictures, text in (row.split(" ", 3) for row in rows)}


class Released(GlassCase):
    def restore_map(self, main):
        [path] = main.path.glob("map_seg*")
        saved = (SAVED / path.name).read_bytes()
        main[path.name] = saved
        self.assertEqual(path.read_bytes(), saved)

    def check(self, overflow, applies):
        checked = 0
        for digits, texts in recorded():
            main = self.describe_digits(*digits)
            self.restore_map(main)
            main["overflow"] = overflow
            for index, (main["align"], main["scroll_step_ms"]) in enumerate(SETTINGS):
                for text, pictures in texts.items():
                    if applies(text, pictures):
                        main.show(text)
                        self.assertEqual(self.lcd.cells(), pictures[index], (digits, text, index))
                        checked += 1
        self.assertGreater(checked, 100)

    def test_overflow_scroll_and_a_saved_map_give_the_same_pictures(self):
        self.check("scroll", lambda text, pictures: True)

    def test_text_that_fits_looks_the_same_but_for_a_plus(self):
        """Only a text that fits is not cut by a step of 0."""
        self.check("fit", lambda text, pictures: pictures[0] == pictures[1] and text[0] != "+")

    def test_a_saved_ram_image(self):
        lcd = self.describe(line(0, label="main", num_digits=4),
                            leds(led((79, 1), function="bell")), backplanes=2)
        lcd["ram"] = image = (SAVED / "ram").read_bytes()
        self.assertEqual(lcd.ram(), image)
        self.assertEqual(self.lit(), self.cells("1|2.|3|4") | {(79, 1)})
        self.assertEqual(lcd.icon("bell")["brightness"], "1")
        lcd["bank"] = 1
        self.assert_picture("-|5.|6")
