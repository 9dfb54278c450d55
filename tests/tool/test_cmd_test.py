# SPDX-License-Identifier: GPL-2.0
import signal

from fakesys import ToolTest
from glasses import SIGNS
from wiring import released_glass


class Tour(ToolTest):
    def setUp(self):
        super().setUp()
        self.display = self.add(released_glass("tm001-half-digit"))
        self.display.light([(3, 0), (5, 2)])
        for name, value in {"enable": 0, "bank": 1, "blink": 1000,
                            "lines/main/message": "scrolling text"}.items():
            self.display.set(name, value)
        self.before = self.display.files()

    def pictures(self, *args):
        process = self.start("test", "--enter", *args)
        seen = {}
        for line in process.stdout:
            seen[line.decode().strip()] = self.display.lit()
            self.assertEqual([self.display.get(name) for name in
                              ("enable", "bank", "blink", "lines/main/scroll_step_ms")],
                             ["1", "0", "0", "0"])
            process.stdin.write(b"\n")
            process.stdin.flush()
        self.assertEqual(process.wait(), 0)
        self.assertEqual(self.display.files(), self.before)
        return seen

    def test_all_none_digits_icons(self):
        digits = self.display.glass.lines["main"]
        self.assertEqual(list(self.pictures().items()), [
            ("all on", {(s, 0) for s in range(40)}), ("all off", set()),
            *((f"line main, digit {i}", {cell for _, cell in digit})
              for i, digit in enumerate(digits, 1)),
            ("icon low-battery", {(27, 0)}), ("icon plus-vertical", {(31, 0)})])

    def test_segment_by_segment(self):
        seen = self.pictures("--segments")
        for label, digit, name, cell in self.display.glass.parts():
            self.assertEqual(seen[f"line main, digit {digit + 1}, {name}" if label else
                                  f"icon {name}"], {cell})

    def test_signs_and_gauges(self):
        self.display = self.add(SIGNS.source(), bus=2)
        for name, value in {"blink": 1000, "blink_mode": "colons"}.items():
            self.display.set(name, value)
        self.before = self.display.files()
        steps = SIGNS.gauges["signal"]
        self.assertEqual(self.pictures("-d", "2-0038").popitem(),
                         ("gauge signal, 3 of 3", set(steps)))
        seen = self.pictures("-d", "2-0038", "--segments")
        self.assertEqual([seen[f"line main, digit 1, {name}"] for name in ("minus", "plus")],
                         [{(0, 0)}, {(0, 0), (0, 1)}])
        for n in 1, 2, 3:
            self.assertEqual(seen[f"gauge signal, {n} of 3"], set(steps[:n]))

    def test_a_signal_puts_everything_back(self):
        for number in signal.SIGINT, signal.SIGTERM, signal.SIGHUP:
            process = self.start("test", "--time", "60000",
                                 preexec_fn=lambda: signal.signal(number, signal.SIG_DFL))
            self.assertEqual(process.stdout.readline(), b"all on\n")
            process.send_signal(number)
            self.assertEqual(process.wait(), -number)
            self.assertEqual(self.display.files(), self.before)

    def test_a_closed_pipe_puts_everything_back(self):
        process = self.start("test", "--enter")
        process.stdout.readline()
        process.stdout.close()
        process.stdin.write(b"\n")
        process.stdin.flush()
        self.assertEqual(process.wait(), -signal.SIGPIPE)
        self.assertEqual(self.display.files(), self.before)

    def test_a_bus_error_puts_everything_back(self):
        self.display.set("status", "error")
        self.seglcd("test", status=1)
        self.assertIn("bus error", self.stderr)
        self.display.set("status", "ok")
        self.assertEqual(self.display.files(), self.before)
