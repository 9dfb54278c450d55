#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Run the tests beside this file, inside the guest, and print a line for each."""

import argparse
import importlib
import sys
import traceback
import unittest
from collections.abc import Iterator
from pathlib import Path


def each_case(suite: unittest.TestSuite) -> Iterator[unittest.TestCase]:
    for test in suite:
        if isinstance(test, unittest.TestSuite):
            yield from each_case(test)
        else:
            yield test


def report(name: str, problems: list[str], skipped: str = "") -> None:
    for line in "".join(problems).splitlines():
        print(f"# {line}")
    verdict = "not ok" if problems else "ok"
    print(f"{verdict} - {name}" + (f" # SKIP {skipped}" if skipped and not problems else ""),
          flush=True)


class Result(unittest.TestResult):
    """Reports whatever unittest has gathered each time that a test ends."""

    def __init__(self) -> None:
        super().__init__()
        self.failed = False

    def drain(self, name: str) -> None:
        problems = [f"{test}\n{text}" for test, text in self.errors + self.failures]
        problems += [f"{test} was expected to fail\n" for test in self.unexpectedSuccesses]
        problems += [f"{test} is known to fail\n{text}" for test, text in self.expectedFailures]
        report(name.removeprefix("test_").replace(".test_", "."), problems,
               "; ".join(why for _, why in self.skipped))
        self.failed |= bool(problems)
        for gathered in self.errors, self.failures, self.skipped, self.expectedFailures:
            gathered.clear()
        self.unexpectedSuccesses.clear()

    def drain_fixtures(self) -> None:
        """setUpClass() and its kin fail or skip between tests."""
        if self.errors or self.skipped:
            self.drain((self.errors + self.skipped)[0][0].id())

    def startTest(self, test: unittest.TestCase) -> None:
        self.drain_fixtures()
        super().startTest(test)

    def stopTest(self, test: unittest.TestCase) -> None:
        super().stopTest(test)
        self.drain(test.id())


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME[/PART]",
                        help="test_NAME.py, or only its tests that have PART in their name")
    names = parser.parse_args().names
    names = names or sorted(path.stem for path in Path(__file__).parent.glob("test_*.py"))
    result = Result()

    # /dev/lcd pins the driver, so its tests come last.
    for name in sorted(names, key=lambda name: "charlcd" in name):
        stem, _, part = name.partition("/")
        stem = "test_" + stem.removesuffix(".py").removeprefix("test_")
        try:
            suite = unittest.defaultTestLoader.loadTestsFromModule(importlib.import_module(stem))
            cases = [case for case in each_case(suite) if part in case.id()]
            if not cases:
                raise LookupError(f"no test matches {name}")
        except Exception:
            report(name, [traceback.format_exc()])
            result.failed = True
            continue
        unittest.TestSuite(cases).run(result)
        result.drain_fixtures()

    return int(result.failed)


if __name__ == "__main__":
    sys.exit(main())
