#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""leftovers.py KERNEL TREE...: look for what a patch has without need, or speaks of too early.

Each TREE has our files as a patch leaves them, and is named SENDING/NUMBER-STEP. The last is the
whole. Names are counted in the text, and not followed as the pruner follows them.
"""

import re
import sys
from collections import Counter
from collections.abc import Iterator
from functools import cache
from pathlib import Path

UPSTREAM = Path(__file__).resolve().parents[3] / "tools/upstream"
sys.path.append(str(UPSTREAM))

from headers import declared_by  # noqa: E402
from pieces import mask  # noqa: E402

DEFINED = re.compile(r"^#define +(?!\w+_H$)(\w+)|^(?:struct|enum) (\w+) \{|^\t([A-Z][A-Z\d_]+),|"
                     r"^\w[^(=\n]*?(\w+)(?:\([^{;]*\)\n\{|(?:\[\w*\])* =)", re.M)
NO_USE = re.compile(r"^(?:#include|EXPORT_SYMBOL|extern ).*|^[a-z_][^(=\n]* \**[a-z]\w+\([^{;]*\);",
                    re.M)
FUNCTION = re.compile(r"^\w[^(=\n]*?(\w+)\(([^{;]*)\)\n\{\n(.*?)^\}", re.M | re.S)
VENDORS_NAME = r"(?:nxp|rohm|holtek|vinka),[a-z][\w-]+"
SCARS = {
    "an empty table": r"\[\] = \{\s*(NULL|\{ ?\})?,?\s*\};",
    "an empty block": r"[)e]\s\{\s*\}",
    "a check that changes nothing": r"\n\tif \(ret\)\n\t\treturn ret;\s*return (0|ret);",
    "a needless variable": r"\n\tret = [^;]*;\s*return ret;",
}


@cache
def code_of(text: str) -> str:
    return mask(text)


@cache
def words_of(code: str) -> Counter[str]:
    return Counter(re.findall(r"\w+", NO_USE.sub("", code)))


@cache
def accesses(code: str) -> set[tuple[str, str]]:
    """Which members are set, and which are read. A pointer or an array may be passed for either."""
    found = set()
    for match in re.finditer(r"(?:\.|->)(\w+)(?=(?:\[[^]]*\])?( = | [-+|&^]= |\+\+|--)?)", code):
        before = code[max(match.start() - 60, 0):match.start()]
        if match[2] or re.search(r"(&|WRITE_ONCE\()[\w>.\[\]-]+$", before):
            found.add(("set", match[1]))
        if not match[2] and not re.search(r"WRITE_ONCE\([\w>.-]+$", before):
            found.add(("read", match[1]))
    return found


class Tree:
    def __init__(self, path: Path, kernel: Path) -> None:
        self.path, self.kernel = path, kernel
        names = [str(file.relative_to(path)) for file in sorted(path.rglob("*")) if file.is_file()]
        self.texts = {name: (path / name).read_text() for name in names
                      if re.search("nxp-seglcd|nxp,pcf", name)}
        self.code = {name: code_of(text) for name, text in self.texts.items()
                     if name.endswith((".c", ".h"))}
        self.words: Counter[str] = Counter()
        for code in self.code.values():
            self.words.update(words_of(code))
        self.accesses = {each for code in self.code.values() for each in accesses(code)}

    def text(self, end: str) -> str:
        return "".join(text for name, text in self.texts.items()
                       if name.endswith(end) and "/tests/" not in name)

    def unused_names(self) -> Iterator[str]:
        for name, code in self.code.items():
            words = words_of(code)
            for match in DEFINED.finditer(code):
                word = match[match.lastindex or 0]
                local = name.endswith(".c") and not re.match(r"(?!static)\w.*[(=]", match[0])
                pasted = re.search(r"_(show|store|read|write|attrs)$|^seglcd_store_", word)
                # The emulator's enumerations are the values of its options.
                if "/tests/" in name and (match[2] or match[3]) or pasted:
                    continue
                if (words if local else self.words)[word] < 2:
                    yield f"{name}: nothing uses {word}"

    def idle_members(self) -> Iterator[str]:
        for name, code in self.code.items():
            for line in "".join(re.findall(r"(?ms)^struct \w+ \{\n(.*?)^\}", code)).splitlines():
                match = re.match(r"\t(?:.*?\(\*|[^(]*?)(\w+)(?:\)\(|(?:\[.*\])?;)", line)
                if not match:
                    continue
                idle = [access for access in ("set", "read")
                        if (access, match[1]) not in self.accesses]
                # Some are filled without being named. The emulator's are set and read by tests.
                if re.match(r"\t(struct \w+ \w|u32 |.*\];)", line):
                    idle = [access for access in idle if access == "read"]
                if idle and ("/tests/" not in name or
                             "/emulator/" in name and self.words[match[1]] < 2):
                    yield f"{name}: .{match[1]} is never {' or '.join(idle)}"

    def idle_parameters(self) -> Iterator[str]:
        for name, code in self.code.items():
            for function, parameters, body in FUNCTION.findall(code):
                for parameter in re.findall(r"(\w+)(?:\[\w*\])?(?:,|$)", parameters):
                    if not re.search(rf"(?<![.>])\b{parameter}\b", body) and \
                            f"= {function}," not in code:
                        yield f"{name}: {function}() does not use {parameter}"

    def idle_includes(self) -> Iterator[str]:
        for name, code in self.code.items():
            rest = re.sub("#include.*", "", code)
            words = set(re.findall(r"(?:struct |enum )?(?<![.>])\b\w+", rest))
            for header in re.findall(r"#include <(.*)>", code):
                if not declared_by(self.kernel, header) & words:
                    yield f"{name}: nothing needs <{header}>"

    def scars(self) -> Iterator[str]:
        return (f"{name}: {what}" for name, text in self.texts.items() if name in self.code
                for what, pattern in SCARS.items() if re.search(pattern, text))

    def promises(self, ends_sending: bool) -> Iterator[str]:
        """A binding comes before its code, but in the same sending."""
        driver = self.text(".c")
        binding = self.text(".yaml")
        for name in sorted(set(re.findall(rf"(?<![/\w]){VENDORS_NAME}", binding))):
            if ends_sending and f'"{name}"' not in driver:
                yield f"the binding has {name}, and the driver does not"
        for name in sorted(set(re.findall(f'"({VENDORS_NAME})"', driver))):
            if name not in binding:
                yield f"the driver has {name}, and the binding does not"
        for part in re.findall(r"\b(?:PC[AEF]|BU|HT|VK)\d\w+", self.text("/Kconfig")):
            if f',{part.lower()}"' not in driver:
                yield f"Kconfig names the {part}, and the driver does not"

    def early_words(self, words: set[str], step: str) -> Iterator[str]:
        for name, text in self.texts.items():
            lower = "" if step.startswith("dt-bindings") and ".yaml" in name else text.lower()
            for word in sorted(words):
                if word.lower() in lower and (
                        found := re.search(rf"(?im)^.*(?<![a-z]){re.escape(word)}.*", text)):
                    yield f'{name}: "{word}" comes in a later patch: {found[0].strip()}'

    def idle(self) -> set[str]:
        return {*self.unused_names(), *self.idle_members(), *self.idle_parameters(),
                *self.idle_includes()}


def step_of(tree: Path) -> Path:
    name = tree.name.partition("-")[2]
    return next(step for step in (UPSTREAM / "series" / tree.parent.name).iterdir()
                if step.stem.partition("-")[2] == name)


def main() -> None:
    kernel, *paths = map(Path, sys.argv[1:])
    # Callbacks, and what macros reach, look idle in the whole too. The driver's names
    # and includes must all be in use there.
    whole = Tree(paths[-1], kernel)
    excused = whole.idle() - {each for each in (*whole.unused_names(), *whole.idle_includes())
                              if "/tests/" not in each}
    words: set[str] = set()
    sending = Path()

    for path in reversed(paths):
        tree, step = Tree(path, kernel), step_of(path).read_text()
        found = [*sorted(tree.idle() - excused), *tree.scars(), *tree.early_words(words, step),
                 *tree.promises(ends_sending=path.parent != sending)]
        sending = path.parent
        for each in found:
            print("#", each.removeprefix("drivers/auxdisplay/nxp-seglcd/"))
        print(f"{'not ' * bool(found)}ok - nothing idle or early: {path.parent.name}/{path.name}")
        words.update(*map(str.split, re.findall(r"(?m)^words: (.*)", step)))


if __name__ == "__main__":
    main()
