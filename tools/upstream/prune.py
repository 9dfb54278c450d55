# SPDX-License-Identifier: GPL-2.0
"""Take out of C sources what has lost its last user.

That is a definition with its prototype and export, a member, a local variable, an include, or a
whole file. A function of the driver that only its own file still calls becomes static. No
statement is touched.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cache
from pathlib import Path, PurePath

from headers import declared_by
from passages import Mismatch
from pieces import Piece, join, split

Sources = dict[str, str]
Place = tuple[str, Piece]

LOCAL = re.compile(r"\s*(?!return|else|goto)(?:(?:\w+ )+\**(\w+)(?:\[.*\])?(?: = [^;]*)?|"
                   r"DECLARE_BITMAP\((\w+),[^;]*);\s*$")
# A record that is filled by position must keep all its members.
BY_POSITION = re.compile(r"(struct \w+) \w+(?:\[\w*\])? = \{\s*(?:\[\w+\] = )?\{?\s*[^.\s{}\[]")


def module_of(path: str) -> str:
    """The driver, the suites, or the emulator"""
    return str(PurePath(path).parent) if "/tests/" in path else ""


@cache
def without_unused_locals(piece: Piece) -> Piece:
    if not piece.is_function:
        return piece

    head, body, tail = piece.parts
    statements = split(body)
    uses = Counter(name for statement in statements for name in statement.names)
    locals_ = [LOCAL.match(statement.code) for statement in statements]
    left = join(statements, ["" if local and uses[local[1] or local[2]] == 1 else statement.text
                             for statement, local in zip(statements, locals_)])
    return piece if left == body else without_unused_locals(Piece(piece.lead, head + left + tail))


class Program:
    """Which pieces of some sources can be reached from what registers a module or a suite"""

    def __init__(self, sources: Sources, whole: "Program | None" = None) -> None:
        self.files = {path: [without_unused_locals(piece) for piece in split(text)]
                      for path, text in sources.items() if path.endswith((".c", ".h"))}
        self.homes: dict[str, list[Place]] = defaultdict(list)
        for path, piece in self.places():
            for name in piece.defines:
                self.homes[name].append((path, piece))
        self.by_position = {name for text in sources.values() for name in BY_POSITION.findall(text)}
        self.whole = whole or self
        self.live: set[Place] = set()
        self.users: dict[str, set[str]] = defaultdict(set)
        self.reach([place for place in self.places() if self.is_root(*place)])

    def places(self) -> Iterator[Place]:
        return ((path, piece) for path, pieces in self.files.items() for piece in pieces)

    def is_root(self, path: str, piece: Piece) -> bool:
        if piece.declares or piece.exports or piece.includes:
            return False
        return not piece.defines or path.endswith("-test.c")

    def find(self, name: str, user: str) -> list[Place]:
        homes = self.homes.get(name, [])
        return ([(path, piece) for path, piece in homes if path == user] or
                [(path, piece) for path, piece in homes if path.endswith(".h") or piece.is_global])

    def members(self, piece: Piece) -> dict[str, Piece]:
        """Those that can go, by their names"""
        if piece.defines & self.whole.by_position:
            return {}
        return {name: member for name, member in piece.members.items()
                if self.whole is not self and name in self.whole.users}

    def reach(self, todo: list[Place]) -> None:
        waiting: dict[str, list[Place]] = defaultdict(list)

        while todo:
            path, piece = place = todo.pop()
            if place in self.live:
                continue
            self.live.add(place)
            members = self.members(piece)
            for name, member in members.items():
                (todo if name in self.users else waiting[name]).append((path, member))
            for name in piece.keeping(set(piece.members) - set(members)).names:
                self.users[name].add(path)
                todo += self.find(name, path) + waiting.pop(name, [])

    def check_names(self) -> None:
        for name, users in self.users.items():
            for path in users:
                if not self.find(name, path) and self.whole.find(name, path):
                    raise Mismatch(f"before this step, {path} still uses {name}")

    def has_code(self, path: str) -> bool:
        return any(self.left_of(path, piece).text and not piece.is_guard
                   for piece in self.files.get(path, []))

    def has_become_local(self, function: str) -> bool:
        homes = {path for path, piece in self.homes.get(function, [])
                 if piece.is_global and piece.is_function and not module_of(path)}
        return self.users.get(function) == homes and self.whole.users.get(function) != homes

    def left_of(self, path: str, piece: Piece) -> Piece:
        """Nothing is left of what is only there for the file's other pieces."""
        if piece.exports:
            stays = any(module_of(user) != module_of(path) or user.endswith("/emulator.h")
                        for user in self.users.get(piece.exports, ()))
        elif piece.declares:
            stays = (not piece.declares.startswith("struct ") and
                     not self.has_become_local(piece.declares) and
                     any(place in self.live for place in self.find(piece.declares, path)))
        else:
            stays = (path, piece) in self.live
        if stays and piece.is_global and any(map(self.has_become_local, piece.defines)):
            return piece.as_static()
        gone = {name for name in self.members(piece) if name not in self.users}
        return piece.keeping(set(piece.members) - gone) if stays else Piece("", "")

    def is_needed(self, path: str, piece: Piece, names: set[str], kernel: Path) -> bool:
        """An include or a forward declaration goes with the last name that it was there for."""
        if piece.includes.startswith("<"):
            offered = declared_by(kernel, piece.includes[1:-1])
            return bool(offered & names) or not any(
                offered & each.names for each in self.whole.files[path] if not each.includes)
        if piece.includes:
            end = "/" + piece.includes[1:-1].removeprefix("../")
            ours = [header for header in self.whole.files if header.endswith(end)]
            return not ours or any(map(self.has_code, ours))
        return piece.declares.startswith("struct ") and piece.declares in names

    def text_of(self, path: str, kernel: Path) -> str:
        pieces = self.files[path]
        left = [self.left_of(path, piece) for piece in pieces]
        names = {name for piece in left for name in piece.names}
        texts = [piece.text if self.is_needed(path, piece, names, kernel) else rest.text
                 for piece, rest in zip(pieces, left)]
        # What leads the first piece is the file's own heading.
        return pieces[0].lead + join([Piece("", pieces[0].text), *pieces[1:]], texts)


def prune(sources: Sources, whole: Program, kernel: Path) -> Sources:
    program = Program(sources, whole)
    program.check_names()
    return {path: program.text_of(path, kernel) if path in program.files else text
            for path, text in sources.items()
            if path not in program.files or program.has_code(path)}
