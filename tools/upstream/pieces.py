# SPDX-License-Identifier: GPL-2.0
"""Cut C in the kernel's style into definitions, statements and members, by whole lines."""

import re
import textwrap
from dataclasses import dataclass
from functools import cache, cached_property

NOT_CODE = re.compile(r"""/\*.*?\*/|//[^\n]*|(["'])(?:\\.|[^\\])*?\1""", re.S)
NAME = re.compile(r"(?:struct |enum |\.|->)?\b[A-Za-z_]\w*")
# container_of() and its kin name a member without a dot.
BARE_MEMBER = re.compile(r"(?:_of|_entry\w*|offsetof\w*)\([^;{]*?, (\w+)[.\w]*\)|OPTION\((\w+)")
MEMBER = re.compile(r"\(\*(\w+)\)\(|BITMAP\((\w+)|^[^,]*?(\w+)(?:\[.*\])?;\s*$")
# Macros that paste names together: what each defines, and what it uses
PASTED = {
    "DEVICE_ATTR": ("dev_attr_%s", "%s_show", "%s_store"),
    "BIN_ATTR": ("bin_attr_%s", "%s_read", "%s_write"),
    "ATTRIBUTE_GROUPS": ("%s_groups", "%s_attrs"),
    "DEFINE_SHOW_ATTRIBUTE": ("%s_fops", "%s_show"),
    "SEGLCD_ATTR": ("dev_attr_%s", "seglcd_store_%s"),
}
PASTING = re.compile(rf"^(?:static )?(?:const )?({'|'.join(PASTED)})\w*\((\w+)")
DEFINITIONS = [re.compile(pattern) for pattern in (
    r"#define +(\w+)",
    r"((?:struct|enum) \w+) \{",
    r"typedef [^(]*?(\w+)\(",
    r"static (?:const )?[A-Z\d_]+\((\w+)",
    r"(?:static )?(?:const )?struct \{[^}]*\} (\w+)",
    r"[^#(=]*?(\w+)(?:\[[^]]*\])* =",
    r"(?:__printf\(.*?\)\s)?[^#(=]*?(\w+)\([^{;]*\)\n\{",
    r"[^#(={]* \**(\w+)(?:\[[^]]*\])*;",
)]


def mask(text: str) -> str:
    """The same lines without their comments and strings"""
    return NOT_CODE.sub(lambda match: "\n" * match[0].count("\n"), text)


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
        """Members read ".name", and types "struct name"."""
        return ({name.replace("->", ".") for name in NAME.findall(self.code)} | set(self.pasted) |
                {"." + "".join(name) for name in BARE_MEMBER.findall(self.code)})

    def first(self, pattern: str) -> str:
        match = re.match(pattern, self.text)
        return match[match.lastindex or 0] if match else ""

    @cached_property
    def includes(self) -> str:
        """The header, with its brackets or quotes"""
        return self.first(r"#include (\S+)")

    @cached_property
    def exports(self) -> str:
        return self.first(r"EXPORT_SYMBOL\w*\((\w+)")

    @cached_property
    def declares(self) -> str:
        """The name in a prototype or the like"""
        return self.first(r"(struct \w+);|extern [^,]*?(\w+)(?:\[\w*\])*;|"
                          r"(?:__printf\(.*?\) )?(?!typedef)\w+ [\w *]*?\b([a-z]\w+)\([^{;]*\);")

    @cached_property
    def is_guard(self) -> bool:
        return bool(self.first(r"#ifndef|#define \w+_H\n|#endif"))

    @cached_property
    def is_global(self) -> bool:
        return not self.first(r"static|#|struct \w+ \{|enum (?:\w+ )?\{")

    @cached_property
    def defines(self) -> set[str]:
        """For a piece at the top of a file. A prototype defines nothing."""
        if self.is_guard or self.declares:
            return set()
        if self.pasted:
            return {self.pasted[0]}
        found = next(({match[1]} for pattern in DEFINITIONS if (match := pattern.match(self.code))),
                     set[str]())
        return found | self.constants

    @cached_property
    def constants(self) -> set[str]:
        inside = re.match(r"enum (?:\w+ )?(\{[^}]*)", self.code)
        return set(re.findall(r"[{,]\s*(\w+)", inside[1])) if inside else set()

    @cached_property
    def members(self) -> dict[str, "Piece"]:
        if not re.match(r"struct \w+ \{\n", self.code):
            return {}
        return {"." + match[match.lastindex or 0]: member for member in split(self.parts[1])
                if (match := MEMBER.search(member.code.strip().split("\n")[-1]) or
                    MEMBER.search(member.code))}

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

    @cached_property
    def is_function(self) -> bool:
        return len(self.parts) == 3 and self.parts[0].endswith(")\n{\n")

    def as_static(self) -> "Piece":
        head, rest = self.text.split("\n{\n", 1)
        name, _, parameters = head.partition("(")
        column = len(f"static {name}(")
        lines = textwrap.wrap(re.sub(r"(?<!,) ", "\0", " ".join(parameters.split())), 100 - column,
                              break_long_words=False)
        indent = "\n" + "\t" * (column // 8) + " " * (column % 8)
        head = f"static {name}(" + indent.join(lines).replace("\0", " ")
        return Piece(self.lead, head + "\n{\n" + rest)

    def keeping(self, members: set[str]) -> "Piece":
        """A structure with only those of its members"""
        gone = [member for name, member in self.members.items() if name not in members]
        if not gone:
            return self
        head, body, tail = self.parts
        body = join(split(body), ["" if each in gone else each.text for each in split(body)])
        return Piece(self.lead, head + body + tail)


def nesting(code: str) -> int:
    return sum(map(code.count, "({")) - sum(map(code.count, ")}"))


@cache
def split(text: str) -> list[Piece]:
    """Joined, the pieces give the text back."""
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
                    bool(re.search(r"[;}]$|^(case .*|\w+):$", code)))
        if ends:
            pieces.append(Piece(lead, body))
            lead = body = ""
    return pieces + [Piece(lead, body)] * bool(lead or body)


def join(pieces: list[Piece], texts: list[str]) -> str:
    """A piece with no text left goes with its comment, and hands on its blank line."""
    out, gap = "", False
    for piece, text in zip(pieces, texts):
        gap |= piece.lead.startswith("\n")
        if text or not piece.text:
            out += "\n" * (gap and bool(out)) + piece.lead.removeprefix("\n") + text
            gap = False
    return out
