#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Runs the test_*.py beside it and prints TAP. "make check" puts the programs on PATH."""

import os
import sys
import unittest
from typing import Iterator


def cases(suite: unittest.TestSuite) -> Iterator[unittest.TestCase]:
    for item in suite:
        if isinstance(item, unittest.TestSuite):
            yield from cases(item)
        else:
            yield item


def main() -> int:
    sys.dont_write_bytecode = True
    pattern = f"test_{os.environ.get('ONLY', '')}*.py"
    found = list(cases(unittest.TestLoader().discover(os.path.dirname(__file__), pattern)))
    failed = 0
    print(f"TAP version 13\n1..{len(found)}")
    for number, case in enumerate(found, 1):
        result = unittest.TestResult()
        case.run(result)
        for part, trace in result.errors + result.failures:
            print("\n".join(f"# {line}" for line in f"{part}\n{trace}".splitlines()))
        name = case.id().rsplit(".test_", 1)[-1].replace("_", " ")
        print(f"{'ok' if result.wasSuccessful() else 'not ok'} {number} - {name}", flush=True)
        failed += not result.wasSuccessful()
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main())
