# SPDX-License-Identifier: GPL-2.0
"""Take out of C sources what belongs to later patches, by two rules.

1. What names something absent goes: an include, a prototype, a member, a row of a table, or a
   statement. A variable that this would have set is absent until it is set again, and a last
   "return f();" becomes "return 0;". A definition that cannot stand without the name goes
   whole, and is then absent too.
2. What has lost its last user goes: a definition, a member or a local variable.
"""

import re
from collections import Counter
from collections.abc import Iterable

from pieces import Piece, mask, names_in, split

Sources = dict[str, str]

# The suites come whole: they reach much by macros, and fill their records by position.
SUITES = re.compile(r"/tests/[^/]*$")
DECLARATION = re.compile(r"\s*(?!return|else|goto)(?:\w+ )+\**(\w+)(?:\[.*\])?(?: = [^;]*)?;\s*$")


class CannotStand(Exception):
    pass


def join(pieces: list[Piece], texts: list[str]) -> str:
    """A piece with no text left goes with its comment, and hands on its blank line."""
    out, gap = "", False
    for piece, text in zip(pieces, texts):
        gap |= piece.lead.startswith("\n")
        if text or not piece.text:
            out += "\n" * (gap and bool(out)) + piece.lead.removeprefix("\n") + text
            gap = False
    return out


def prune_rows(text: str, absent: set[str]) -> str:
    rows = split(text, rows=True)
    texts = [prune_block(row, absent) for row in rows]
    # A table can lose any row, but the first field of a record says what it is.
    if not texts[0] and not re.match(r"\s*[{&]", rows[0].code):
        raise CannotStand
    return join(rows, texts)


def prune_statements(text: str, absent: set[str], returns_int: bool = False) -> str:
    statements, texts, unset = split(text), [], set[str]()

    for index, statement in enumerate(statements):
        target = set(re.findall(r"\A\s*(\w+) = ", statement.code))
        missing = absent | unset - target
        if statement.names & missing and re.match(r"\s*return\b", statement.code):
            if not returns_int or not index:
                raise CannotStand
            texts.append("\treturn 0;\n")
        else:
            texts.append(prune_block(statement, missing))
        unset = unset - target if texts[-1] else unset | target
    return join(statements, texts)


def prune_block(piece: Piece, absent: set[str]) -> str:
    """What is left of a definition, statement or row"""
    if not piece.names & absent:
        return piece.text

    parts = list(piece.parts)
    head = mask(parts[0])
    if names_in(mask("".join(parts[::2]))) & absent:
        return ""

    for index in range(1, len(parts), 2):
        if re.search(r"= \{\s*$", head):
            parts[index] = prune_rows(parts[index], absent)
        else:
            parts[index] = prune_statements(parts[index], absent,
                                            bool(re.match(r"(static )?int ", head)))
    if len(parts) == 3 and ")\n{" in head:
        parts[1] = without_unused_locals(parts[1])
    return "".join(parts) if any(parts[1::2]) else ""


def without_unused_locals(body: str) -> str:
    statements = split(body)
    uses = Counter(name for statement in statements for name in statement.names)
    locals_ = [DECLARATION.match(statement.code) for statement in statements]
    left = join(statements, ["" if local and uses[local[1]] == 1 else statement.text
                             for statement, local in zip(statements, locals_)])
    return body if left == body else without_unused_locals(left)


def members(piece: Piece) -> dict[str, Piece]:
    """Only of the driver's structures, as the emulator too fills some by position"""
    if not re.match(r"struct seglcd\w* \{\n", piece.code):
        return {}
    name = re.compile(r"\(\*(\w+)\)\(|BITMAP\((\w+)|(\w+)(?:\[.*\])?;\s*$")
    return {"." + match[match.lastindex or 0]: member for member in split(piece.parts[1])
            if (match := name.search(member.code))}


def keep_members(piece: Piece, unwanted: set[str], absent: set[str]) -> Piece:
    gone = [member for name, member in members(piece).items()
            if name in unwanted or member.names & absent]
    if not gone:
        return piece

    head, body, tail = piece.parts
    body = join(split(body), ["" if each in gone else each.text for each in split(body)])
    return Piece(piece.lead, head + body + tail)


def prune_file(text: str, absent: set[str], unused: set[str]) -> str:
    pieces = [keep_members(piece, unused | absent, absent) for piece in split(text)]
    texts = []

    for piece in pieces:
        try:
            if piece.defines and piece.defines <= unused:
                texts.append("")
            else:
                texts.append(prune_block(piece, absent))
        except CannotStand:
            texts.append("")
    return join(pieces, texts)


def defined(text: str) -> set[str]:
    return {name for piece in split(text) for name in piece.defines}


def shared(sources: Sources) -> set[str]:
    """The names that one file offers to others, its own among them"""
    names = {f'"{path.rpartition("/")[2]}"' for path in sources}
    for path, text in sources.items():
        for piece in split(text):
            if path.endswith(".h") or not re.match("static|#|struct \\w+ {|enum", piece.code):
                names |= piece.defines
    return names


def used(texts: Iterable[str]) -> set[str]:
    names = set()
    for text in texts:
        for piece in split(text):
            if piece.defines:
                names |= piece.names - piece.defines
            elif not re.match(r"extern |\w+ [^=]*\);", piece.code):
                names |= piece.names
            # container_of() and its kin name a member without a dot.
            names |= {"." + name for name in re.findall(r"(?:_of|_entry)\(.*, (\w+)", piece.code)}
    return names


def prune(whole: Sources, present: set[str], later: set[str], early: set[str]) -> Sources:
    """The present files, without the names in later. Those in early stay without a user."""
    sources = {path: text for path, text in whole.items() if path in present}
    all_shared, all_used = shared(whole), used(whole.values())

    while True:
        absent = later | all_shared - shared(sources)
        unused = all_used - used(sources.values()) - early
        pruned = {}
        for path, text in sources.items():
            here = defined(text)
            missing = absent - (here - later) | defined(whole[path]) - here
            pruned[path] = text if SUITES.search(path) else prune_file(text, missing, unused)
        if pruned == sources:
            return sources
        sources = pruned
