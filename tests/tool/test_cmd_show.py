# SPDX-License-Identifier: GPL-2.0
import fcntl
import re
import select
import termios
import time
import unicodedata

from fakesys import ToolTest
from wiring import Glass, overlay_source, released_glass


class Show(ToolTest):
    def setUp(self):
        super().setUp()
        self.display = self.add(overlay_source(""))

    def message(self):
        return self.display.get("lines/main/message")

    def send(self, process, data):
        """Returns once the tool has read it, so that the next piece comes by itself."""
        process.stdin.write(data)
        process.stdin.flush()
        self.wait_for(lambda: not any(fcntl.ioctl(process.stdin, termios.FIONREAD, bytes(4))))

    def test_arguments(self):
        for args, shown in [(["-12.5"], "-12.5"), (["--:--"], "--:--"), (["a", "b"], "a b"),
                            (["--", "-h", "--"], "-h --"), ([b"5\xb0\x80"], "5°EUR"), ([""], "")]:
            self.seglcd("show", *args)
            self.assertEqual(self.message(), shown)
        self.assertEqual((self.display.dir / "lines/main/message").read_bytes(), b"\n")

    def test_transliteration_in_any_locale(self):
        text = "5€ Łódź œ … ™ １２ 21℃ 3μA m² | café 21°C „a“ — | 10² 10⁻³ 温 𝄞"
        for self.env["LC_ALL"] in "C.UTF-8", "C", "xx_XX":
            self.seglcd("show", text)
            self.assertEqual(self.message(), "5EUR Lódz oe ... (TM) 12 21°C 3µA m² | "
                                             "café 21°C „a“ — | 10² 10⁻³ 温 𝄞")

    def test_no_spelling_makes_or_changes_a_number(self):
        for text in "1½", "①", "Ⅱ", "±5", "←5", "\xad5", "2·3", "1…5", "5₹", "5 Ş", "│ 5", "m²5", \
                "2e³", "1ē5", "m²e5", "1,23⁴":
            self.seglcd("show", text)
            self.assertEqual(self.message(), text)
        for text, shown in ("－１．５", "-1.5"), ("−𝟓", "-5"), ("１²", "1²"), ("CO₂", "CO2"):
            self.seglcd("show", text)
            self.assertEqual(self.message(), shown)

    def spelled(self, texts):
        """Many at once, as a start of the tool is slow."""
        for at in range(0, len(texts), 130):
            self.seglcd("show", "--", "\1".join(texts[at:at + 130]))
            yield from self.message().split("\1")

    def test_no_character_at_all_makes_or_changes_a_number(self):
        def numbers(text):
            """Wide and mathematical forms are the same characters, and so are dashes."""
            plain = "".join(unicodedata.normalize("NFKC", c) if c.isdecimal()
                            or "<wide>" in unicodedata.decomposition(c) else c
                            for c in text
                            if unicodedata.category(c) not in ("Cf", "Mc", "Me", "Mn"))
            return re.findall(r"[-+]?[0-9.,:]*[0-9](?:[eE][-+]?[0-9]+)?",
                              re.sub("[\u2010-\u2015\u2212]", "-", plain))

        characters = [chr(code) for code in range(0xa0, 0x1fc00) if not 0x3400 <= code < 0xf900
                      and unicodedata.category(chr(code)) != "Cn"
                      and (code < 0x3400 or unicodedata.decomposition(chr(code)))]
        risky = {}
        for c, shown in zip(characters, self.spelled([f"7{c}7" for c in characters]), strict=True):
            self.assertEqual(numbers(shown), numbers(f"7{c}7"), ascii(c))
            if "<wide>" not in unicodedata.decomposition(c):
                self.assertNotRegex(shown[1:-1], "^[IOSZ]|[IOSZ]$", ascii(c))
            if re.search(r"[-+.,0-9−]|^[eE]$", unicodedata.normalize("NFKD", c)[-1]):
                risky[unicodedata.normalize("NFKD", c)[-1], unicodedata.category(c)] = c

        texts = [form.format(c) for c in [*risky.values(), *"±·←×‰ē\u0435"] for form in (
            "7e{}", "7.5E{}", "7e{}7", "7e-{}", "7{}-7", "7{}–7", "7{}777", "7,77{}", "7{},777")]
        for text, shown in zip(texts, self.spelled(texts), strict=True):
            self.assertEqual(numbers(shown), numbers(text), ascii(text))

    def test_a_reading_that_may_not_fit_keeps_a_unit_that_the_driver_knows_for_one(self):
        self.add(released_glass("tm001-half-digit"), bus=2)
        for text, wide, narrow in [("1234 m²", "1234 m2", "1234 m²"), ("1234€", *["1234EUR"] * 2),
                                   ("１234€/kg ", "1234EUR/kg ", "1234€/kg "),
                                   ("5€ per m²", "5EUR per m2", "5EUR per m²"),
                                   ("CO₂ high", *["CO2 high"] * 2),
                                   ("1234 € each", *["1234 EUR each"] * 2)]:
            for name, shown in ("1-0038", wide), ("2-0038", narrow):
                self.seglcd("show", "-d", name, text)
                self.assertEqual((self.display.dir.parent / name / "lines/main/message")
                                 .read_text(encoding="utf-8"), shown + "\n")

    def test_blank_lines_at_the_end_clear_on_a_pipe_but_not_in_a_file(self):
        path = self.home / "text"
        for encoding in "utf-8", "utf-16", "cp1252":
            for text, shown in [("12.5\n\n", "12.5"), ("1\r\n\r\n2\r\n \t\r\n\xa0", "2"),
                                ("\n", "old")]:
                path.write_bytes(text.encode(encoding))
                self.display.set("lines/main/message", "old")
                with path.open() as file:
                    self.assertEqual(self.start("show", stdin=file).wait(), 0)
                self.assertEqual(self.message(), shown)
                self.seglcd("show", stdin=path.read_bytes())
                self.assertEqual(self.message().strip(), "")

        path.write_bytes(b"1\n\n2\x003\n")
        with path.open() as file:
            self.assertEqual((self.start("show", stdin=file).wait(), self.message()), (1, ""))

    def test_encodings(self):
        for encoding in ("utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-16-le", "utf-16-be",
                         "utf-32"):
            for text in "–21.5°C 5€", "1\r\n\r\n–21.5°C 5€\r\n", "\n2\r–21.5°C 5€\n":
                with self.subTest(encoding=encoding, text=text):
                    self.display.set("lines/main/message", "old")
                    self.seglcd("show", stdin=text.encode(encoding))
                    self.assertEqual(self.message(), "–21.5°C 5EUR")

    def test_each_line_is_shown_as_it_arrives_and_never_a_part(self):
        for encoding, mark in ("utf-8", ""), ("utf-16-le", "\ufeff"), ("utf-16-be", ""):
            process = self.start("show")
            self.send(process, mark.encode(encoding))
            for line in "1", "21.5°C", "", "3":
                before = self.message()
                for byte in line.encode(encoding):
                    self.send(process, bytes([byte]))
                self.assertEqual(self.message(), before)
                self.send(process, "\n".encode(encoding))
                file = self.display.dir / "lines/main/message"
                self.wait_for(lambda: file.read_bytes() == f"{line}\n".encode())
            process.stdin.close()
            self.assertEqual(process.wait(), 0)

    def test_the_limit_is_2048_bytes_as_the_driver_gets_them(self):
        for text in "8" * 2048, "°" * 1024:
            self.seglcd("show", text)
            self.assertEqual(self.message(), text)
        self.seglcd("show", stdin=("１" * 2048).encode("utf-16"))
        for text in "8" * 2049, "°" * 1025, "€" * 683:
            self.seglcd("show", text, status=1)
            self.assertIn("2048 bytes", self.stderr)
            self.assertEqual(self.message(), "1" * 2048)

    def test_a_bad_line_is_skipped(self):
        self.seglcd("show", stdin=b"1\n" + b"8" * 300_000 + b"\n2\n12.5\x0034\n", status=1)
        self.assertRegex(self.stderr, r"line 2 .*2048 bytes\n.*line 4 .*NUL")
        self.assertEqual(self.message(), "2")

    def test_a_nul_at_either_end_is_dropped(self):
        for data in b"12.5\0", b"12.5\0\n", b"1\n\x0012.5\n\0", b"12.5\r\n\x1a", b"12.5\0\0\0\0\n":
            self.display.set("lines/main/message", "old")
            self.seglcd("show", stdin=data)
            self.assertEqual(self.message(), "12.5", data)

    def test_no_input_changes_nothing(self):
        self.display.set("lines/main/message", "old")
        self.seglcd("show")
        self.assertEqual(self.message(), "old")

    def test_a_bus_error_ends_it_unless_told_to_keep_going(self):
        self.display.set("status", "error")
        self.seglcd("show", stdin=b"1\n2\n", status=1)
        self.assertRegex(self.stderr, r"pcf8533 at 0x38.*\n.*dmesg")
        self.assertEqual(self.message(), "1")
        self.seglcd("show", "-k", stdin=b"1\n2\n", status=1)
        self.assertEqual((self.stderr.count("bus error"), self.message()), (1, "2"))


class Timeout(ToolTest):
    DASHES = "----"

    def setUp(self):
        super().setUp()
        self.display = self.add(overlay_source("nxp,backplanes = <1>;", "pcf8562"))

    def shows(self, text):
        self.wait_for(lambda: self.display.get("lines/main/message") == text)

    def test_each_silence_gives_dashes_and_one_message_and_a_line_ends_it(self):
        process = self.start("show", "--timeout", "0.05", bufsize=0)
        for _ in range(2):
            self.assertEqual(process.stderr.readline(),
                             b"seglcd: no line for 0.05 s: showing dashes\n")
            self.shows(self.DASHES)
            self.display.set("lines/main/message", "untouched")
            time.sleep(0.12)
            self.shows("untouched")
            process.stdin.write(b"21.5\r\n")
        self.assertIn(b"dashes", process.stderr.readline())
        self.assertEqual(process.communicate()[1], b"")

    def test_a_reading_stands_until_then_whatever_blank_lines_follow(self):
        for seconds in "1000", "3000000000":
            process = self.start("show", "-t", seconds, bufsize=0)
            for reading in "1", "21.5":
                process.stdin.write(f"{reading}\r\n\r\n \n12\0003\n".encode())
                self.assertIn(b"NUL", process.stderr.readline())
                self.shows(reading)

    def test_what_is_not_shown_is_no_sign_of_life(self):
        for noise in b"\n", b"\r\n", b"1", b"1\x002\n":
            self.display.set("lines/main/message", "old")
            process = self.start("show", "-t", "0.05", bufsize=0)

            def noisy_until_dashes():
                process.stdin.write(noise)
                if select.select([process.stderr], [], [], 0)[0]:
                    process.stderr.read(4096)
                return self.display.get("lines/main/message") == self.DASHES
            self.wait_for(noisy_until_dashes)
            process.kill()

    def test_it_ends_with_its_input(self):
        for seconds in "0", "1000":
            self.seglcd("show", "-t", seconds, stdin=f"{seconds}\n".encode())
            self.assertEqual((self.display.get("lines/main/message"), self.stderr), (seconds, ""))

    def test_a_program_that_ends_without_a_line_leaves_no_old_reading(self):
        start = time.monotonic()
        self.seglcd("show", "-t", "0.2")
        self.assertGreater(time.monotonic() - start, 0.19)
        self.assertEqual(self.display.get("lines/main/message"), self.DASHES)


class Lines(ToolTest):
    def test_the_first_line_stands_in_for_main(self):
        display = self.add(released_glass("lxd-h4235-two-chips"))
        self.seglcd("show", "1")
        self.seglcd("show", "-l", "bottom", "2")
        self.seglcd("show", "-l", "../../mode", "3", status=1)
        self.assertIn("top, bottom", self.stderr)
        self.assertEqual([display.get(f"lines/{label}/message") for label in ("top", "bottom")],
                         ["1", "2"])

    def test_a_glass_of_icons_has_none(self):
        self.add(Glass(icons={"bell": [(0, 0)]}).source())
        self.seglcd("show", "1", status=1)
        self.assertIn("only icons", self.stderr)
