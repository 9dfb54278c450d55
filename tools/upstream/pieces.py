# SPDX-License-Identifier: GPL-2.0
"""Cut C in the kernel's style into definitions, statements, members and rows, by whole lines."""

import re
from dataclasses import dataclass
from functools import cache, cached_property

NOT_CODE = re.compile(r"""(#include "[^"]*")|/\*.*?\*/|//[^\n]*|(["'])(?:\\.|[^\\])*?\2""", re.S)
NAME = re.compile(r'"[^"]+"|(?:struct |enum |\.|->)?\b[A-Za-z_]\w*')
# The kernel's macros that paste names together: what each defines, and what it uses
PASTED = {
    "DEVICE_ATTR": ("dev_attr_%s", "%s_show", "%s_store"),
    "BIN_ATTR": ("bin_attr_%s", "%s_read", "%s_write"),
    "ATTRIBUTE_GROUPS": ("%s_groups", "%s_attrs"),
}
PASTING = re.compile(rf"^(?:static )?({'|'.join(PASTED)})\w*\((\w+)")
DEFINITIONS = [re.compile(pattern) for pattern in (
    r"#define (\w+)",
    r"((?:struct|enum) \w+) \{",
    r"static [A-Z_]+\((\w+)",
    r"(?:static )?(?:const )?struct \{[^}]*\} (\w+)",
    r"[^#(=]*?(\w+)(?:\[[^]]*\])* =",
    r"[^#(=]*?(\w+)\([^{;]*\)\n\{",
)]


def mask(text: str) -> str:
    """The same lines without their comments and strings"""
    return NOT_CODE.sub(lambda match: match[1] or "\n" * match[0].count("\n"), text)


def names_in(code: str) -> set[str]:
    """Members read ".name", types "struct name", and included files have their quotes."""
    return {name.replace("->", ".") for name in NAME.findall(code)}


@dataclass(frozen=True)
class Piece:
    lead: str  # the blank lines and comments before it
    text: str

    @cached_property
    def code(self) -> str:
        return mask(self.text)

    @cached_property
    def pasted(self) -> list[str]:
        match = PASTING.match(self.code)
        return [form % match[2] for form in PASTED[match[1]]] if match else []

    @cached_property
    def names(self) -> set[str]:
        return names_in(self.code) | set(self.pasted)

    @cached_property
    def defines(self) -> set[str]:
        """For a piece at the top of a file. A prototype defines nothing."""
        if self.pasted:
            return {self.pasted[0]}
        found = next(({match[1]} for pattern in DEFINITIONS if (match := pattern.match(self.code))),
                     set[str]())
        return found | (self.names - {"enum"} if re.match(r"enum (\w+ )?\{", self.code) else set())

    @cached_property
    def parts(self) -> list[str]:
        """Its own lines and the insides of its braces, in turn"""
        parts, depth = [""], 0
        for line, code in zip(self.text.splitlines(True), self.code.split("\n")):
            if len(parts) % 2 == 0 and depth == 1 and code.lstrip().startswith("}"):
                parts.append("")
            parts[-1] += line
            depth += nesting(code)
            if len(parts) % 2 and depth == 1 and code.rstrip().endswith("{"):
                parts.append("")
        return parts if len(parts) % 2 else [self.text]


def nesting(code: str) -> int:
    return sum(map(code.count, "({")) - sum(map(code.count, ")}"))


@cache
def split(text: str, rows: bool = False) -> list[Piece]:
    """Joined, the pieces give the text back. Only rows end with a comma."""
    pieces, lead, body, depth = [], "", "", 0
    codes = [code.strip() for code in mask(text).split("\n")]

    for line, code, after in zip(text.splitlines(True), codes, codes[1:]):
        if not body and not code:
            lead += line
            continue
        body += line
        depth += nesting(code)
        if body.startswith("#"):
            ends = not code.endswith("\\")
        else:
            ends = (not depth and not re.match(r"else\b", after) and
                    bool(re.search(",$" if rows else r"[;}]$|^(case .*|\w+):$", code)))
        if ends:
            pieces.append(Piece(lead, body))
            lead = body = ""
    return pieces + [Piece(lead, body)] * bool(lead or body)
