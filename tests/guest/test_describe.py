# SPDX-License-Identifier: GPL-2.0
"""Lines and digits in the device tree, and descriptions that cannot be right."""

import os

import rig
from model.case import SEVEN, GlassCase, display_node
from model.tree import digit, gauge, led, leds, line, node, wired

ONE = [(0, 0), (0, 1)]


def bar(reg, **properties):
    """A line with one digit of one segment."""
    return line(reg, digit(0, [divmod(reg, 4)], "g"), **properties)


def bars(count):
    return line(0, *wired(*["g"] * count), label="main")


def icons(count):
    return leds(*[led(divmod(index, 4), function=f"i{index}") for index in range(count)])


class Wiring(GlassCase):
    def assert_lights(self, table, label="main"):
        for text, cells in table.items():
            self.lcd.line(label).show(text)
            self.assertEqual(self.lit(), cells, text)

    def test_a_clock_beside_counted_digits_and_an_icon(self):
        lcd = self.display("""
            line@0 { reg = <0>; label = "main"; nxp,num-digits = <8>; };
            line@1 {
                reg = <1>;
                label = "clock";
                nxp,segment-names = "a", "b", "c", "d", "e", "f", "g";
                #address-cells = <1>;
                #size-cells = <0>;
                digit@0 {
                    reg = <0>;
                    nxp,segment-names = "b", "c", "minus";
                    nxp,segments = <20 0>, <20 0>, <20 1>;
                };
                digit@1 {
                    reg = <1>;
                    nxp,segments = <21 0>, <22 0>, <22 2>, <22 3>, <21 2>, <21 1>, <22 1>;
                };
            };
            leds {
                #address-cells = <2>;
                #size-cells = <0>;
                led@1e,3 { reg = <30 3>; function = "battery"; };
            };""")
        self.assertEqual(sorted(os.listdir(lcd.path / "lines")), ["clock", "main"])
        self.assert_lights({"-17": {(20, 0), (20, 1), (21, 0), (22, 0), (22, 2)},
                            "4": {(21, 1), (22, 0), (22, 1), (22, 2)}, "1": {(20, 0)}}, "clock")
        lcd.icon("battery")["brightness"] = 1
        self.assert_lights({"       1": {(14, 1), (14, 2), (20, 0), (30, 3)},
                            "": {(20, 0), (30, 3)}})

    def test_a_line_without_a_label_is_named_by_its_reg(self):
        lcd = self.describe(bar(12), bar(3))
        self.assertEqual(sorted(os.listdir(lcd.path / "lines")), ["line12", "line3"])
        self.assert_lights({"-": {(3, 0)}}, "line12")

    def test_digits_are_ordered_by_reg(self):
        self.describe(line(0, *[digit(reg, [(reg, 0)], "g") for reg in (2, 17, 0, 5)],
                           label="main"))
        self.assert_lights({"-": {(0, 0)}, " -": {(2, 0)}, "  -": {(5, 0)}, "   -": {(17, 0)}})

    def test_first_output_and_right_to_left(self):
        self.describe(line(0, label="main", num_digits=3, first_output=5, right_to_left=True))
        self.assert_lights({"1": {(9, 1), (9, 2)}, "  1.": {(5, 1), (5, 2), (5, 3)}})
        self.describe(line(0, label="main", first_output=73, right_to_left=True))
        self.assert_lights({"1": {(77, 1), (77, 2)}, "  1": {(73, 1), (73, 2)}})

    def test_none_skips_a_cell_and_leaves_it_alone(self):
        self.describe(line(0, label="main", num_digits=2, names="g none f e d c b a none dp"),
                      backplanes=3)
        self.lcd["ram"] = rig.to_image({(0, 0), (0, 1), (2, 2)}, 80)
        self.assert_lights({"1-.": {(0, 1), (2, 2), (1, 2), (2, 0), (3, 1), (6, 1)}})
        self.lcd["ram"] = bytes(40)
        self.lcd["mode"] = "static"
        self.assertEqual(self.lit(), {(5, 0), (6, 0), (10, 0), (19, 0)})

    def test_fourteen_segments(self):
        self.describe(line(0, label="main", num_digits=2, fourteen_segment=True))
        self.assert_lights({"X": {(2, 0), (2, 2), (2, 3), (3, 1)}, " /.": {(6, 2), (6, 3), (7, 2)},
                            "-": {(1, 2), (1, 3)}, "€": {(0, 0), (0, 3), (1, 2), (1, 3)},
                            "°": {(0, 0), (0, 1), (1, 1), (1, 2), (1, 3)}})

    def test_sixteen_segments(self):
        main = self.describe_digits("a1 a2 d1 d2 b c e f g1 g2 h i j k l m")
        self.assertTrue((main.path / "map_seg14").exists())
        self.assert_lights({"T": {(0, 0), (0, 1), (2, 3), (3, 2)}, "_": {(0, 2), (0, 3)}})

    def test_one_fourteen_segment_name_sets_the_map_of_the_whole_line(self):
        main = self.describe_digits(SEVEN, SEVEN + " i l")
        self.assertTrue((main.path / "map_seg14").exists())
        self.assert_lights({"-": {(1, 2)}, "T": {(1, 3), (3, 2), (3, 3)},
                            "F": {(0, 0), (1, 0), (1, 1), (1, 2)}})

    def test_a_cell_under_several_names_and_a_name_on_several_cells(self):
        self.describe(line(0, digit(0, [(0, 0), (0, 0), (1, 0), (2, 0), (3, 0)],
                                    "b c colon colon dp"),
                           digit(1, [(4, 0), (4, 1), (3, 0)], "b c dp"), label="main"))
        self.assert_lights({"1:": {(0, 0), (1, 0), (2, 0)}, "i": {(4, 1)}, "`": {(4, 0)},
                            "1.1": {(0, 0), (3, 0), (4, 0), (4, 1)},
                            "11.": {(0, 0), (3, 0), (4, 0), (4, 1)}, "": set()})

    def test_tied_segments_never_make_another_figure(self):
        """A 24-hour clock's first digit: a, d and g are one cell, so a 7 would be a 3."""
        tens = digit(0, [(0, 0), (0, 1), (0, 2), (0, 0), (0, 3), (0, 0)], "a b c d e g")
        self.describe(line(0, tens, digit(1, [(1 + i, 0) for i in range(7)], SEVEN), label="main"))
        self.assert_lights({"2": {(0, 0), (0, 1), (0, 3)}, "3": {(0, 0), (0, 1), (0, 2)},
                            "1": {(0, 1), (0, 2)}, "7": {(1, 0), (2, 0), (3, 0)}})
        self.lcd.line()["scroll_step_ms"] = 0
        self.assert_shows({"77": "|≡"})

    def test_a_digit_on_two_chips(self):
        self.describe(line(0, label="main", num_digits=1, first_output=39), part="pca85276",
                      subaddresses=[1, 3])
        self.assert_lights({"4": {(39, 1), (39, 2), (40, 0), (40, 2)}})

    def test_only_icons_means_no_lines(self):
        lcd = self.describe(icons(1))
        self.assertEqual(list(lcd.path.glob("line*/*")), [])

    def test_a_disabled_node_is_left_out(self):
        lcd = self.describe(bar(0))
        self.assertTrue(self.probe(display_node(bar(0), bar(1, status="disabled"), leds(
            led((999, 0), function="absent", status="disabled")))))
        self.assertEqual(os.listdir(lcd.path / "lines"), ["line0"])


class Limits(GlassCase):
    def test_the_most_lines(self):
        lcd = self.describe(*map(bar, range(32)))
        self.assertEqual(len(os.listdir(lcd.path / "lines")), 32)
        lcd.line("line31").show("-")
        self.assertEqual(self.lit(), {(7, 3)})

    def test_the_most_digits(self):
        self.describe(bars(128))
        self.assert_shows({"-" * 128: "|".join("-" * 128)})

    def test_the_most_icons(self):
        lcd = self.describe(icons(512), part="pcf85132")
        self.assertEqual(len(os.listdir(lcd.path / "icons")), 512)
        lcd.icon("i511")["brightness"] = 1
        self.assertEqual(self.lit(), {(127, 3)})

    def test_the_longest_names_and_the_oddest(self):
        for name in "n" * 40, "é" * 20, "n", "...", "a b", "%s%n":
            # "multicolor" is the longest colour.
            lcd = self.describe(bar(0, label=name), leds(led((1, 0), function=name, color=8)))
            lcd.line(name).show("-")
            lcd.icon(name)["brightness"] = 1
            self.assertEqual(self.lit(), {(0, 0), (1, 0)}, name)
            self.describe(gauge(0, ONE, label=name)).icon(name)["brightness"] = 1
            self.assertEqual(self.lit(), {(0, 0)}, name)


class Wrong(GlassCase):
    def test_settings(self):
        for backplanes in 0, 5, 260:
            self.assert_refused("display@38", "nxp,backplanes", backplanes=backplanes)
        self.assert_refused("display@38", "nxp,backplanes", backplanes=True)
        for divider in 1, 4:
            self.assert_refused("display@38", "nxp,bias-divider", bias_divider=divider)
        self.assert_refused("display@38", "nxp,frame-rate-hz", frame_rate_hz=75)
        self.assert_refused("display@38", "nxp,frame-rate-hz", frame_rate_hz=62, part="pcf85132")

    def test_subaddresses(self):
        for part, chips in [("pcf8533", [8]), ("pca85276", [0, 4]), ("pce85133aug", [1]),
                            ("pcf8533", [1, 0]), ("pcf8533", [1, 1]), ("pcf8533", [256]),
                            ("pcf8533", [*range(9)]), ("pcf8533", True)]:
            self.assert_refused("display@38", "subaddress", part=part, subaddresses=chips)
        self.assert_refused("display@38", "secondary", secondary_subaddresses=[0])

    def test_the_8_bit_spelling_of_the_address(self):
        for written, meant in (0x70, "0x38"), (0x72, "0x39"):
            self.assert_refused(f"{written:04x}", meant, address=written)

    def test_addresses(self):
        self.assert_refused("0020", "0x38 or 0x39", address=0x20)
        for reg, cause in ((0x38, 0x38), "two that differ"), ((0x38, 0x72), "0x39"):
            self.log.clear()
            applied = self.overlay(rig.display_dts(addresses=reg))
            self.assertFalse(rig.Display().bound)
            self.assertEqual(len(self.log.lines(cause)), 1, self.log.lines())
            applied.remove()

    def test_a_frame_rate_beside_an_external_clock(self):
        self.overlay(rig.display_dts("nxp,frame-rate-hz = <80>;", "pcf85132", inputs=("clock",)))
        self.assertFalse(self.lcd.bound)
        self.assertEqual(len(self.log.lines("the external clock sets it")), 1)

    def test_an_adapter_whose_writes_are_too_short(self):
        self.emu.configure(max_write_len=1)
        self.assert_refused("0038", "adapter")

    def test_a_lone_chip_on_another_subaddress(self):
        self.allow_faults()
        for part in "pcf8533", "pca85276":
            self.assert_refused("0038", "commands.*data.*nxp,subaddresses", part=part,
                                fit=f"{part} 0x38:1")

    def test_cells(self):
        for cause, cell, backplanes in [("80", (80, 0), 4), ("backplane", (9, 2), 2),
                                        ("backplane", (9, 4), 4), ("65536", (65536, 0), 4),
                                        ("256", (9, 256), 4), ("swapped", (2, 17), 4)]:
            self.assert_refused("digit@1", cause, line(0, digit(0, ONE, "b c"),
                                                       digit(1, [(0, 0), cell], "b c")),
                                backplanes=backplanes)
            self.assert_refused("led@", cause, leds(led((0, 0), cell, function="x")),
                                backplanes=backplanes)
            self.assert_refused("gauge@3", cause, gauge(3, [(0, 0), cell]), backplanes=backplanes)

    def test_gauges(self):
        for segments in None, True, [(0, 0), (1,)]:
            self.assert_refused("gauge@0", "nxp,segments",
                                node("gauge@0", reg=0, segments=segments))
        self.assert_refused("gauge@0", "twice", gauge(0, [(0, 0), (1, 0), (0, 0)]))
        self.assert_refused("gauge", "reg", node("gauge", segments=ONE))
        self.assert_refused("(gauge|line)@1", "reg", bar(1), gauge(1, ONE))
        self.assert_refused("gauge@", "reg", gauge(0, ONE, label="a"),
                            node("gauge@1", reg=0, segments=ONE, label="b"))
        self.assert_refused("gauge@0", "(child|node)",
                            node("gauge@0", digit(0, ONE, "b c"), reg=0, segments=ONE))

    def test_a_swap_is_suggested_only_if_it_would_help(self):
        self.assert_refused("digit@0", "", line(0, digit(0, [(9, 17)], "g")))
        self.assertEqual(self.log.lines("swap"), [])

    def test_segment_names(self):
        for name in "n", "A", "DP", "g3":
            self.assert_refused("digit@0", f'"{name}"', line(0, digit(0, ONE, f"b {name}")))
            self.assert_refused("line@0", f'"{name}"', line(0, names=f"b {name}", num_digits=1))
        self.assert_refused("digit@0", "nxp,segment-names", line(0, digit(0, ONE)))
        self.assert_refused("line@0", "segment", line(0, names="none none"))

    def test_lists_of_unequal_length(self):
        self.assert_refused("digit@0", "nxp,segments", line(0, digit(0, ONE, "b")))
        self.assert_refused("digit@0", "nxp,segments", line(0, digit(0, ONE), names="a b c"))
        self.assert_refused("digit@0", "nxp,segments", line(0, digit(0, [(0, 0), (1,)], "b")))
        self.assert_refused("digit@0", "nxp,segments", line(0, node("digit@0", reg=0), names="b"))
        self.assert_refused("led@0,0", "reg", leds(led((0, 0), (1,), function="x")))

    def test_counted_digits(self):
        for count in 0, 41, 2 ** 29 + 1, 2 ** 32 - 1:
            self.assert_refused("line@0", "digits", line(0, num_digits=count))
        self.assert_refused("line@0", "digits", line(0, num_digits=11), backplanes=1)
        self.assert_refused("line@0", "digits", line(0, num_digits=2, first_output=77))
        for first in 79, 80, 2 ** 30, 2 ** 32 - 1:
            self.assert_refused("line@0", "(fit|output)", line(0, first_output=first))
        self.assert_refused("line@0", "nxp,num-digits", line(0, digit(0, ONE, "b c"), num_digits=1))

    def test_nodes_and_properties_in_the_wrong_place(self):
        self.assert_refused("digit@0", "line@N", digit(0, ONE, "b c"))
        self.assert_refused("led@0,0", "leds", led((0, 0), function="x"))
        self.assert_refused("line@0", "digit@N", line(0, segments=ONE, names="b c"))
        self.assert_refused("line@0", '"x"', line(0, digit(0, ONE, "b c"), names="b x"))

    def test_reg(self):
        self.assert_refused("line", "reg", node("line", num_digits=1))
        self.assert_refused("line@", "reg", bar(0, label="a"), node("line@1", reg=0, label="b"))
        twin = node("digit@1", reg=0, segments=ONE)
        self.assert_refused("line@0", "reg", line(0, digit(0, ONE), twin, names="b c"))

    def test_names(self):
        self.assert_refused("line@", "twin", bar(0, label="twin"), bar(1, label="twin"))
        self.assert_refused("line@", "line1", bar(0, label="line1"), bar(1))
        self.assert_refused("led@", "x-1", leds(led((0, 0), function="x-1"),
                                                led((0, 1), function="x", function_enumerator=1)))
        self.assert_refused("led@0,0", "function", leds(led((0, 0))))
        self.assert_refused("led@0,0", "40", leds(led((0, 0), function="n" * 39,
                                                      function_enumerator=1)))
        self.assert_refused("gauge@", "twin", gauge(0, ONE, label="twin"),
                            gauge(1, ONE, label="twin"))
        self.assert_refused("gauge@", "gauge1", gauge(0, ONE, label="gauge1"), gauge(1, ONE))
        twins = [gauge(0, ONE, label="twin"), leds(led((1, 0), function="twin"))]
        for children in twins, twins[::-1]:
            self.assert_refused("(gauge|led)@", "twin", *children)
        for name in "", ".", "..", "km/h", "n" * 41, "é" * 21:
            self.assert_refused("gauge@0", "40", gauge(0, ONE, label=name))
            self.assert_refused("line@0", "40", bar(0, label=name))
            self.assert_refused("led@0,0", "40", leds(led((0, 0), function=name)))

    def test_one_past_each_limit(self):
        self.assert_refused("display@38", "32", *map(bar, range(33)))
        self.assert_refused("line@0", "128", bars(129))
        self.assert_refused("display@38", "32", *[gauge(reg, ONE) for reg in range(33)])
        self.assert_refused("gauge@0", "128", gauge(0, [divmod(at, 4) for at in range(129)]))
        self.assert_refused("leds", "512", icons(513), part="pcf85132")
