# SPDX-License-Identifier: GPL-2.0
"""A scripted user of `seglcd map`, who reads its prompts and looks at the glass."""
import os
import random
import re
import select
import subprocess
from typing import AbstractSet, Callable

from wiring import Cell, Glass

# What can be seen: (digit from 1 on, segment), or (0, icon).
Part = tuple[int, str]

PROMPT = re.compile(r"^\[(\d+)\] (.*) > \Z", re.MULTILINE)
MOST_NAMES = 10  # more than these are "many"
SLIPS = ["", "3", "3x", "b3", "dp", "999b", "0a", "nothign", "udno", "1/2", '"open', "\x1b[A",
         "2 battery", "t", "3b," * 3000, "1\0b"]


def quote(name: str) -> str:
    return '"' + name.replace("\\", "\\\\").replace('"', '\\"') + '"'


def read_parts(text: str) -> set[Part]:
    """Reads a list such as: 1-3 a b, 4 dp, "battery"."""
    parts: set[Part] = set()
    for icon, first, last, names in re.findall(
            r'"((?:[^"\\]|\\.)*)"|(\d+)(?:-(\d+))?((?: [a-z]\w*)+)', text):
        if icon:
            parts.add((0, re.sub(r"\\(.)", r"\1", icon)))
        else:
            parts |= {(digit, name) for digit in range(int(first), int(last or first) + 1)
                      for name in names.split()}
    return parts


class Person:
    """`look` gives the cells that are on; all that the person takes from it is what they light."""

    def __init__(self, glass: Glass, look: Callable[[], AbstractSet[Cell]]) -> None:
        self.look = look
        self.wrong: set[Part] = set()
        self.layout = " ".join(f"{quote(label)}={len(digits)}"
                               for label, digits in glass.lines.items()) or "0"
        digits = [digit for line in glass.lines.values() for digit in line]
        self.elements = [(cell, (number, name)) for number, digit in enumerate(digits, 1)
                         for name, cell in digit]
        bars = {(cell, number) for cell, (number, name) in self.elements if name == "minus"}
        # Those whose plus is the minus and an upright. The bar by itself looks like a minus.
        self.shared = {number for cell, (number, name) in self.elements
                       if name == "plus" and (cell, number) in bars}
        self.elements = [(cell, (number, name)) for cell, (number, name) in self.elements
                         if name != "plus" or (cell, number) not in bars]
        self.gauges = [set(cells) for cells in glass.gauges.values()]
        self.elements += [(cell, (0, name)) for name, cells in glass.icons.items()
                          for cell in cells]
        self.questions = 0
        self.names = 0
        self.transcript = ""

    def seen(self) -> set[Part]:
        lit = self.look()
        return {part for cell, part in self.elements if cell in lit}

    def say(self, parts: set[Part]) -> str:
        words = [f"{digit}{'' if len(name) == 1 else ' '}{name}" if digit else
                 name if re.fullmatch(r"[a-z]{3,}-[a-z0-9]+", name) else quote(name)
                 for digit, name in sorted(parts)]
        self.names += len(words)
        return ", ".join(words) or "n"

    def differences(self, screen: str) -> set[Part]:
        return read_parts(screen.rsplit("That is: ", 1)[1].split("\n")[0]) ^ self.seen()

    def answer(self, prompt: str) -> str:
        if "backplanes?" in prompt:
            return "find"
        if "digits?" in prompt:
            return self.layout
        if "Is anything lit?" in prompt:
            return "y" if self.seen() else "n"
        if "what is lit?" in prompt:
            seen = self.seen()
            return "many" if "'many'" in prompt and len(seen) > MOST_NAMES else self.say(seen)
        if "plus whole" in prompt:
            (digit, _), = self.seen()
            return "n" if digit in self.shared else "y"
        if "Add a gauge" in prompt:
            return "y" if self.look() in self.gauges else "n"
        if "the drawing lacks?" in prompt:
            return "y" if self.seen() & self.wrong else "n"
        assert "show just this?" in prompt, prompt
        self.wrong = self.differences(self.transcript)
        return ", ".join(sorted({str(digit or quote(name)) for digit, name in self.wrong})) or "y"

    def next_prompt(self, process: "subprocess.Popen[bytes]") -> str | None:
        """None once the program has ended."""
        assert process.stdout
        screen = b""
        while not (match := PROMPT.search(screen.decode(errors="replace"))):
            assert select.select([process.stdout], [], [], 120)[0], self.transcript[-2000:]
            data = os.read(process.stdout.fileno(), 65536)
            if not data:
                break
            screen += data
        self.transcript += screen.decode()
        self.number = int(match[1]) if match else 0
        return match[2] if match else None

    def type(self, process: "subprocess.Popen[bytes]", text: str) -> None:
        assert process.stdin
        self.transcript += text[:200] + "\n"
        process.stdin.write(text.encode() + b"\n")
        process.stdin.flush()

    def work(self, process: "subprocess.Popen[bytes]", most: int | None = None) -> bool:
        """Answers until the program ends, and returns True; or only `most` questions."""
        while prompt := self.next_prompt(process):
            if most == 0:
                return False
            most = most and most - 1
            self.questions += "Add a gauge" not in prompt
            assert self.questions < 20 * len(self.elements) + 300, self.transcript[-3000:]
            self.type(process, self.answer(prompt))
        return True


class Clumsy(Person):
    """Mistypes, takes answers back, and now and then gives a wrong one without noticing."""

    def __init__(self, glass: Glass, look: Callable[[], AbstractSet[Cell]], rng: random.Random,
                 unnoticed: int = 0) -> None:
        super().__init__(glass, look)
        self.rng = rng
        self.unnoticed = unnoticed
        self.undos = 0
        self.same_question = 0

    def answer(self, prompt: str) -> str:
        assert self.same_question in (0, self.number), self.transcript[-1000:]
        self.same_question = 0
        if self.undos:
            self.undos -= 1
            return "undo"

        luck = self.rng.random()
        if "what is lit?" not in prompt or luck > 0.25:
            return super().answer(prompt)
        if luck < 0.1:
            self.same_question = self.number
            return self.rng.choice(SLIPS)
        if luck < 0.15:
            self.undos = self.rng.randint(1, 3)
        elif self.unnoticed:
            self.unnoticed -= 1
            # In a group, one part's name for another's is a swap that no check can see.
            if "'many'" in prompt:
                return self.rng.choice(["n", "stray-icon"])
        else:
            return super().answer(prompt)
        return self.rng.choice(["n", "stray-icon", self.say({self.rng.choice(self.elements)[1]})])
