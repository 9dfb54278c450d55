# SPDX-License-Identifier: GPL-2.0
import itertools
import random
import re
import signal
import statistics
import struct
from pathlib import Path

from fakesys import ToolTest
from glasses import AWKWARD_NAMES, KINDS, ROUNDS, SEED, random_glass
from person import MOST_NAMES, SLIPS, Clumsy, Person
from wiring import (TOP, Glass, Node, compile_overlay, display_node, overlay_source, parse_blob,
                    real_glasses, released_glass)

# Questions beyond one a cell that no seed should reach; 20 for the other kinds.
MOST_EXTRA = {"shuffled": 12, "scattered": 30}


class MapTest(ToolTest):
    def setUp(self):
        super().setUp()
        self.buses = itertools.count(1)
        self.overlay = self.home / "nxp-seglcd-custom-overlay.dts"
        self.journal = self.home / "nxp-seglcd-custom.answers"

    def connect(self, glass, source=None, **options):
        self.glass = glass
        self.display = self.add(source or glass.generic_source(), bus=next(self.buses), **options)
        self.overlay.unlink(missing_ok=True)
        return Person(glass, self.display.lit)

    def real(self, name="tm001-half-digit", **options):
        return self.connect(Glass.from_source(released_glass(name)), **options)

    def map(self, **options):
        return self.start("map", "-d", self.display.name, **options)

    def finish(self, person):
        """Maps to the end; the overlay must describe the very glass."""
        before = self.display.files()
        # Closed at once, or a long run would use up the descriptors that select() takes.
        with self.map() as process:
            person.work(process)
            self.assertEqual(process.wait(), 0, process.stderr.read())
        self.assertEqual(Glass.from_source(self.overlay.read_text()).parts(), self.glass.parts())
        self.assertEqual(self.display.files(), before)
        self.assertFalse(self.journal.exists())

    def script(self, *answers, status=0):
        return self.seglcd("map", stdin="".join(f"{each}\n" for each in answers).encode(),
                           status=status)


class Glasses(MapTest):
    def test_real_glass_takes_the_questions_in_the_manual(self):
        manual = (TOP / "Documentation/mapping.rst").read_text()
        for name, source in real_glasses().items():
            with self.subTest(name):
                person = self.connect(Glass.from_source(source).as_seen())
                self.finish(person)
                found, cells = Glass.from_source(self.overlay.read_text()), len(self.glass.cells())
                self.assertEqual(
                    (found.chip, found.addresses, found.subaddresses, found.backplanes),
                    (self.glass.chip, self.glass.addresses, self.glass.subaddresses,
                     self.glass.backplanes))
                self.assertRegex(manual, rf"\n{name} +{cells} +{person.questions}\b")
                if name in ("vim878-14seg", "flowmeter-triplex"):
                    self.assertLess(2 * person.questions, cells)

    def test_random_glass(self):
        for kind in KINDS:
            extra, plain = [], []
            for seed in range(SEED, SEED + 2 * ROUNDS):
                with self.subTest(kind=kind, seed=seed):
                    person = self.connect(random_glass(kind, seed))
                    self.finish(person)
                    extra.append(person.questions - len(self.glass.cells()))
                    self.assertLessEqual(extra[-1], 100 if kind == "scattered" else 50)
                    second_cells = sum(len(cells) - 1 for cells in self.glass.icons.values())
                    if not second_cells:
                        plain.append(extra[-1])
                    self.assertLessEqual(extra[-1], MOST_EXTRA.get(kind, 20) + 20 * second_cells)
            if ROUNDS > 1:
                print(f"# {kind}: questions beyond one per cell, over {len(extra)} glasses:",
                      f"median {statistics.median_high(extra)},",
                      f"9 in 10 at most {sorted(extra)[len(extra) * 9 // 10]},",
                      f"worst {max(extra)}, or {max(plain, default=0)} with one cell an icon")

    def test_a_dense_random_glass_takes_one_question_a_cell_and_a_few(self):
        for name in "vim878-14seg", "gauge-4plus6-units":
            glass = Glass.from_source(released_glass(name))
            cells = sorted(glass.cells())
            moved = dict(zip(cells, random.Random(1).sample(cells, len(cells))))
            glass.lines = {label: [[(segment, moved[cell]) for segment, cell in digit]
                                   for digit in digits] for label, digits in glass.lines.items()}
            glass.icons = {icon: [moved[cell]] for icon, (cell,) in glass.icons.items()}
            person = self.connect(glass)
            self.finish(person)
            self.assertLessEqual(person.questions, len(cells) + 6)

    def test_an_icon_with_two_cells_is_found_wherever_they_fall_in_a_group(self):
        for first, second in itertools.combinations(range(1, 7), 2):
            with self.subTest(first=first, second=second):
                icons = {f"icon-{s}": [(s, 0)] for s in range(16) if s not in (first, second)}
                icons["twice"] = [(first, 0), (second, 0)]
                person = self.connect(Glass(backplanes=1, icons=icons))
                self.finish(person)
                self.assertIn("Several cells", person.transcript)
                self.assertLessEqual(person.questions, 16 + 20)

    def test_an_icon_s_second_cell_is_sought_only_where_it_can_be(self):
        person = self.connect(random_glass("scattered", 4))
        self.finish(person)
        self.assertLessEqual(person.questions, len(self.glass.cells()) + 25)

    def test_two_swapped_cells_do_not_pass_for_regular(self):
        for (i, a), (j, b) in ((5, 0), (5, 7)), ((3, 2), (7, 2)), ((6, 1), (2, 4)):
            glass = Glass.from_source(released_glass("flowmeter-triplex"))
            line = glass.lines["main"]
            line[i][a], line[j][b] = (line[i][a][0], line[j][b][1]), (line[j][b][0], line[i][a][1])
            self.finish(self.connect(glass))

    def test_a_user_who_never_names_a_group_gets_there_too(self):
        person = self.connect(random_glass("gaps", 4))
        answer = person.answer
        person.answer = lambda prompt: "many" if "'many'" in prompt else answer(prompt)
        self.finish(person)
        self.assertIn("> many", person.transcript)


class Mistakes(MapTest):
    def test_slips_undo_and_wrong_answers(self):
        for seed in range(SEED, SEED + 4 * ROUNDS):
            with self.subTest(seed=seed):
                glass = random_glass(list(KINDS)[seed % len(KINDS)], seed)
                # One wrong cell of several under a name looks the same to this person.
                glass.icons = {name: cells[:1] for name, cells in glass.icons.items()}
                self.connect(glass)
                self.finish(Clumsy(glass, self.display.lit, random.Random(seed), unnoticed=1))

    def test_any_one_wrong_name_is_found(self):
        for wrong in "n", "3a", "2 comma", "bell", "1b":
            with self.subTest(wrong):
                person = self.real()
                lies, answer = [wrong], person.answer
                person.answer = lambda prompt: (
                    lies.pop() if lies and (1, "c") in person.seen() and "what is lit" in prompt
                    else answer(prompt))
                self.finish(person)
                self.assertFalse(lies)

    def overlook(self, glass, which):
        """Leaves out the name of that number among all in groups; False if there is none."""
        glass.icons = {name: cells[:1] for name, cells in glass.icons.items()}
        person = self.connect(glass)
        answer, names = person.answer, []

        def careless(prompt):
            seen = person.seen()
            if "'many'" not in prompt or len(seen) > MOST_NAMES:
                return answer(prompt)
            before = len(names)
            names.extend(sorted(seen))
            return person.say(seen - set(names[which:which + 1] if before <= which else []))

        person.answer = careless
        self.finish(person)
        self.assertLessEqual(person.questions, len(glass.cells()) + 50)
        return which < len(names)

    def test_a_name_that_is_overlooked_in_a_group_is_found(self):
        # A half digit whose strokes share a cell; and many dark cells to search in vain.
        for kind, seed, step in ("gaps", 4, 1), ("scattered", 62, 1 if ROUNDS > 1 else 6):
            which = 0
            while self.overlook(random_glass(kind, seed), which):
                which += step
            self.assertGreater(which, 20)

    def test_a_slip_gets_a_hint_and_the_same_question(self):
        self.real()
        screen = self.script("5", "1", "3.5", "a=1 a=2", "4", *SLIPS, "bell, horn", "quit")
        self.assertEqual(re.findall(r"(?m)^\[(\d+)\] .*? > (\S*)", screen)[-1][0], "3")
        self.assertEqual(len(re.findall(r"\[3\] .* > \S", screen)), len(SLIPS) + 2)
        self.assertEqual([line[9:] for line in self.journal.read_text().splitlines()[1:]],
                         ["1", "4"])

    def test_undo_goes_back_to_the_start(self):
        self.real()
        screen = self.script("1", "4", "4a", "undo", "undo", "UNDO", "undo", "quit")
        self.assertEqual(re.findall(r"\[(\d+)\]", screen), list("12343211"))
        self.assertIn("nothing to undo", screen)
        self.assertFalse(self.journal.exists())


class Interruption(MapTest):
    def test_no_answer_is_lost_or_asked_twice(self):
        straight = self.real("vim878-14seg")
        self.finish(straight)
        person = self.real("vim878-14seg")
        for how, status in ("quit", 0), ("close", 1), (signal.SIGTERM, -15), (signal.SIGKILL, -9):
            before = self.display.files()
            process = self.map()
            self.assertFalse(person.work(process, most=13))
            if how == "quit":
                person.type(process, "quit")
            elif how == "close":
                process.stdin.close()
            else:
                process.send_signal(how)
            self.assertEqual(process.wait(), status)
            if how != signal.SIGKILL:
                self.assertEqual(self.display.files(), before)
        with self.journal.open("a") as journal:
            journal.write("0123abcd torn by a power c")
        self.finish(person)
        self.assertEqual(person.questions, straight.questions)

    def test_answers_for_something_else_are_refused_and_kept(self):
        self.real()
        self.script("1", "4", "4a", "quit")
        good = self.journal.read_text()
        for text, cause in [(good.replace("40 outputs", "80 outputs"), "another display"),
                            ("my notes\n", "damaged"), (good + "00000000 4b\n", "line 5")]:
            self.journal.write_text(text)
            self.script("quit", status=1)
            self.assertIn(cause, self.stderr)
            self.assertEqual(self.journal.read_text(), text)

    def test_one_map_at_a_time(self):
        self.real().work(self.map(), most=1)
        self.script("quit", status=1)
        self.assertIn("in use", self.stderr)

    def test_an_overlay_is_never_replaced(self):
        person = self.real()
        process = self.map()
        person.work(process, most=1)
        self.overlay.write_text("mine")
        person.type(process, person.answer("Is anything lit?"))
        person.work(process)
        self.assertEqual(process.wait(), 1)
        self.script(status=1)
        self.assertIn("exists", self.stderr)
        self.assertEqual(self.overlay.read_text(), "mine")

        self.overlay.unlink()
        questions = person.questions
        self.finish(person)
        self.assertEqual(person.questions, questions)


class Released(MapTest):
    def test_saved_answers_replay_whole(self):
        self.add(overlay_source("", "pcf8576"))
        for name, gauges in ("meter", {"battery", "signal"}), ("starburst", set()):
            saved = TOP / "tests/released/map" / f"nxp-seglcd-{name}"
            answers = saved.with_suffix(".answers").read_text()
            wanted = Glass.from_source(Path(f"{saved}-overlay.dts").read_text())
            for typed in b"", b"y\ny\n" if gauges else b"n\n":
                (self.home / f"{saved.name}.answers").write_text(answers)
                screen = self.seglcd("map", name, stdin=typed)
                self.assertIn(f"after the {len(answers.splitlines()) - 1} answers", screen)
                written = self.home / f"{saved.name}-overlay.dts"
                found = Glass.from_source(written.read_text())
                written.unlink()
                self.assertEqual((found.parts(), set(found.gauges)),
                                 (wanted.parts(), gauges if typed else set()))


class Combining(MapTest):
    def test_a_plus_gets_the_bar_of_the_minus_only_if_it_has_none(self):
        cells = ((s, 0) for s in itertools.count())
        digits = [[(name, next(cells)) for name in names.split()] for names in (
            "minus plus b apostrophe", "minus plus c degree", "plus a")]
        digits[0].append(("plus", (0, 0)))
        person = self.connect(Glass(backplanes=1, lines={"main": digits}))
        self.finish(person)
        self.assertEqual(re.findall(r"Is digit (\d)'s plus.* > (\w)", person.transcript),
                         [("1", "n"), ("2", "y")])

    def test_signs_may_be_typed_as_they_look(self):
        names = {"plus": "+", "apostrophe": "'", "degree": "°"}
        person = self.connect(Glass(backplanes=1, lines={
            "main": [[(name, (s, 0)) for s, name in enumerate(names)]]}))
        person.say = lambda parts: ", ".join(f"{n}{names[name]}" for n, name in parts) or "n"
        self.finish(person)

    def test_numbered_icons_are_offered_as_a_gauge(self):
        names = ["bar-2", "bar-10", *(f"bar-{n}" for n in (1, 3, 4, 5, 6, 7, 8, 9)), "cell",
                 "cell-1", "cell-2", "unit-1", "unit-2", "lone-1", "wide-1", "wide-2"]
        glass = Glass(backplanes=1, icons={name: [(s, 0)] for s, name in enumerate(names)})
        glass.icons["wide-2"].append((len(names), 0))
        glass.gauges = {"bar": [glass.icons[f"bar-{n}"][0] for n in range(1, 11)],
                        "cell-level": glass.icons["cell-1"] + glass.icons["cell-2"]}
        person = self.connect(glass)
        self.finish(person)
        self.assertEqual(Glass.from_source(self.overlay.read_text()).gauges, glass.gauges)
        self.assertEqual(re.findall('Add a gauge "(.*)"', person.transcript),
                         ["bar", "cell-level", "unit"])
        self.assertIn("wide-1 and on: a step has several cells", person.transcript)


class Mode(MapTest):
    def test_nothing_is_lit_before_the_warning_and_a_stated_mode_stays(self):
        person = self.real()
        process = self.map()
        person.next_prompt(process)
        self.assertIn("WARNING", person.transcript)
        self.assertEqual(self.display.lit(), set())
        person.type(process, "static")
        person.next_prompt(process)
        self.assertEqual(self.display.get("mode"), "static")
        person.type(process, "quit")
        self.assertEqual((process.wait(), self.display.get("mode")), (0, "static"))

    def test_no_more_backplanes_than_the_overlay_allows(self):
        self.real(source=overlay_source("nxp,backplanes = <2>;"))
        self.assertIn("allows only 2", self.script("3", "quit"))

    def test_a_dark_glass_gives_no_overlay(self):
        self.real()
        self.script("find", *"nnn", "0", *"n" * 30, "y", status=1)
        self.assertFalse(self.overlay.exists())


class Overlay(MapTest):
    def test_names_stay_text(self):
        icons = {name: [(10 + i, 0)] for i, name in enumerate(AWKWARD_NAMES)}
        self.finish(self.connect(Glass(lines={
            name: [[("g", (i, 0))]] for i, name in enumerate(AWKWARD_NAMES)}, icons=icons)))
        self.finish(self.connect(Glass(icons=icons)))

    def test_it_has_the_parameters_of_the_others(self):
        self.finish(self.real(in_tree=False))
        ours, theirs = (parse_blob(compile_overlay(source)) for source in
                        (self.overlay.read_text(), real_glasses()["tm001-half-digit"]))
        for root in ours, theirs:
            del root.children["fragment@0"], root.children["__local_fixups__"]
        self.assertEqual(ours, theirs)
        self.assertIn('compatible = "nxp,pcf8576c";', self.overlay.read_text())

    def test_a_part_outside_the_tree_gets_its_vendor(self):
        for vendor, chip in ("rohm", "bu9792"), ("holtek", "ht16c21"), ("vinka", "vk2c22"):
            person = self.connect(Glass(chip, icons={"bell": [(19, 3)]}), in_tree=False)
            self.finish(person)
            self.assertIn(f'compatible = "{vendor},{chip}";', self.overlay.read_text())
            self.assertNotIn("How many backplanes?", person.transcript)

    def test_answers_that_begin_with_the_backplanes_fit_a_part_of_one_mode(self):
        glass = Glass("bu9796", icons={"bell": [(19, 3)]})
        person = self.connect(glass, glass.source())
        self.journal.write_text("seglcd map: bu9796, 20 outputs, up to 4 backplanes\n"
                                "c1b82605 4\n")
        self.finish(person)
        self.assertIn("Going on after the 1 answer", person.transcript)

    def test_the_last_words_name_the_bus(self):
        base = self.root / "firmware/devicetree/base"
        aliases = {"i2c0": b"/hard@0\0", "i2c1": b"/hard@1\0", "i2c3": b"/hard@3\0",
                   "i2c_gpio": b"/i2c@0\0"}
        Node(aliases).save(base / "aliases")
        for bus, node, parameter in [(1, "hard@1", ""), (0, "hard@0", " i2c0"),
                                     (3, "i2c@3", " i2c-path=/i2c@3"),
                                     (10, "soc/i2c0mux/i2c@1", " i2c_csi_dsi"),
                                     (11, "i2c@0", " i2c-path=i2c_gpio")]:
            adapter = self.root / f"bus/i2c/devices/i2c-{bus}"
            adapter.mkdir(parents=True)
            (base / node).mkdir(parents=True)
            (adapter / "of_node").symlink_to(base / node)
            self.buses = iter([bus])
            person = self.connect(Glass(backplanes=1, lines={"main": [[("g", (0, 0))]]}))
            self.finish(person)
            self.assertEqual(re.findall(r"(?m)^  (\S.*)", person.transcript)[-3:], [
                f"sudo dtoverlay -d . nxp-seglcd-custom{parameter}", "seglcd show 12.34",
                f"sudo seglcd-keep ./nxp-seglcd-custom.dtbo{parameter}"])

    def test_it_keeps_the_board(self):
        base = self.root / "firmware/devicetree/base"
        Node({}, {"__symbols__": Node({"v33": b"/v33\0", "osc": b"/osc\0"}),
                  "v33": Node({"phandle": struct.pack(">I", 7)}),
                  "osc": Node({"phandle": struct.pack(">I", 8)})}).save(base)
        kept = """nxp,subaddresses = <1 3>; nxp,secondary-subaddresses = <2>; nxp,no-ack;
            nxp,frame-rate-hz = <80>; nxp,backplanes = <2>; nxp,bias-divider = <2>;
            nxp,frame-inversion; nxp,high-drive; holtek,external-vlcd;"""
        source = overlay_source(kept, "pca85132", (0x39, 0x38)).replace(
            '"nxp,pca85132"', '"nxp,pca85132", "nxp,pcf85132"')
        person = self.connect(Glass(icons={"bell": [(479, 1)]}), source)
        for name, value in ("vdd-supply", [7]), ("clocks", [8, 3]), ("vlcd-supply", [9]):
            (self.display.dir / "of_node" / name).write_bytes(
                struct.pack(f">{len(value)}I", *value))
        self.finish(person)

        text = self.overlay.read_text()
        self.assertLessEqual(display_node(compile_overlay(source)).properties.items(),
                             display_node(compile_overlay(text)).properties.items())
        for line in "vdd-supply = <&v33>;", "clocks = <&osc 3>;", "/* Add vlcd-supply here":
            self.assertIn(line, text)

    def test_what_never_lit_is_pointed_out(self):
        person = self.real("flowmeter-triplex")
        person.layout = "9"
        person.elements = [(cell, part) for cell, part in person.elements if part != (2, "e")]
        self.glass.lines["main"][1] = [w for w in self.glass.lines["main"][1] if w[0] != "e"]
        self.finish(person)
        self.assertRegex(person.transcript, "digit 2 has no segment e.\n.*no cell lights digit 9")
