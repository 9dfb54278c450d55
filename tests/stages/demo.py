# SPDX-License-Identifier: GPL-2.0
"""Type into "make demo" on a terminal; fail unless it answers as a user expects."""

import os
import pty
import re
import select
import sys


class Terminal:
    def __init__(self, *command: str) -> None:
        self.pid, self.fd = pty.fork()
        if not self.pid:
            os.execvp(command[0], command)

    def until(self, pattern: str) -> str:
        seen = b""
        while not re.search(pattern.encode(), seen):
            if not select.select([self.fd], [], [], 300)[0]:
                sys.exit(f"no {pattern!r} in:\n{seen.decode(errors='replace')}")
            seen += os.read(self.fd, 4096)
        return seen.decode()

    def prompt(self) -> str:
        return self.until(r"guest:\S+[#$] $")

    def type(self, keys: str) -> None:
        os.write(self.fd, keys.encode())

    def glass_after(self, command: str) -> str:
        self.type(command + "\n")
        return glass(self.prompt())


def glass(output: str) -> str:
    found = re.search("╭.*╯", output, re.DOTALL)
    return found[0] if found else ""


def expect(holds: object, what: str) -> None:
    if not holds:
        sys.exit(f"expected that {what}")


def main() -> None:
    terminal = Terminal("make", "-C", os.environ["TOP"], "demo")
    first = glass(terminal.prompt())
    expect(first, "the glass is drawn at the start")
    expect(terminal.glass_after("echo 56 > message") not in ("", first), "echo redraws it")
    expect(not terminal.glass_after("true"), "an unchanged glass is not drawn again")
    expect(terminal.glass_after("echo 12.34 > message") == first, "it first showed 12.34")

    rounded = terminal.glass_after("echo 3.14159265358 > message")
    # With a step of 0 the text is cut, so that the picture stands still. "$" is the mark.
    cut = terminal.glass_after("echo 0 > scroll_step_ms; echo 1234567890123 > message")
    expect(rounded and terminal.glass_after("echo 3.1415927 > message") == rounded, "it rounds")
    expect(cut and terminal.glass_after("echo '1234567$' > message") == cut, "it marks a cut")

    pages = [terminal.glass_after(f"echo {word} > message") for word in ("CPU", "48.25°C")]
    first_page = terminal.glass_after("echo 3600000 > scroll_step_ms; echo page > overflow; "
                                      "echo 'CPU 48.25°C' > message")
    second_page = terminal.glass_after("shown=$(picture); echo 1000 > scroll_step_ms; next_page")
    expect(all(pages) and [first_page, second_page] == pages, "a label and its value take turns")

    terminal.type("watch\n")
    terminal.until("╯")
    terminal.type("\x03")
    terminal.prompt()

    terminal.type("false; exit\n")
    expect(os.waitpid(terminal.pid, 0)[1] == 0, "it ends well")


if __name__ == "__main__":
    main()
