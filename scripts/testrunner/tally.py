# SPDX-License-Identifier: GPL-2.0
"""Counting results in what the tests print. Whatever is not a clear pass fails."""

import re
from dataclasses import dataclass, field

SKIP_STATUS = 4
CONTEXT_LINES = 12

RESULT = re.compile(r"(not )?ok\b")
PLAN = re.compile(r"1\.\.(\d+)")
SKIP = re.compile(r"#\s*SKIP\b", re.IGNORECASE)


@dataclass
class Tally:
    passed: int = 0
    skipped: int = 0
    failures: list[str] = field(default_factory=list)

    def add(self, other: "Tally") -> None:
        self.passed += other.passed
        self.skipped += other.skipped
        self.failures += other.failures

    def fail(self, title: str, context: list[str]) -> None:
        shown = [line for line in context if line][-CONTEXT_LINES:]
        self.failures.append("\n    ".join([title, *shown]))

    def __str__(self) -> str:
        return f"{self.passed} passed, {len(self.failures)} failed"


def count_program(name: str, lines: list[str], status: int | None) -> Tally:
    """Judge one or more TAP streams. A status of None means that the program never ended."""
    tally = Tally()
    planned: list[int] = []
    results, since = 0, 0
    for index, line in enumerate(lines):
        if plan := PLAN.match(line):
            planned.append(int(plan[1]))
            tally.skipped += bool(SKIP.search(line))
        elif result := RESULT.match(line):
            if result[1]:
                tally.fail(f"{name}: {line}", lines[since:index])
            elif SKIP.search(line):
                tally.skipped += 1
            else:
                tally.passed += 1
            results, since = results + 1, index + 1

    if status is None:
        tally.fail(f"{name}: did not end", lines[since:])
    elif any(line.startswith("Bail out!") for line in lines):
        tally.fail(f"{name}: gave up", lines[since:])
    elif not planned or sum(planned) != results or not (results or tally.skipped):
        tally.fail(f"{name}: {results} results for a plan of {sum(planned)}, exit status {status}",
                   lines[since:])
    elif status and not tally.failures and not (status == SKIP_STATUS and tally.skipped):
        tally.fail(f"{name}: exit status {status}", lines[since:])
    return tally


def count_boot(name: str, lines: list[str], errors: list[str], status: int | None) -> Tally:
    """Judge the output of the selftests' `run` script, and the rig's own verdict."""
    tally = Tally()
    program, start, expected_status = None, 0, 0
    for index, line in enumerate(lines):
        if program is None and line.startswith("# run: "):
            program, start = line.removeprefix("# run: "), index + 1
        elif program is not None and (end := re.fullmatch(r"# exit: (\d+)", line)):
            tally.add(count_program(f"{name}: {program}", lines[start:index], int(end[1])))
            expected_status |= int(end[1]) not in (0, SKIP_STATUS)
            program = None

    if program is not None:
        tally.add(count_program(f"{name}: {program}", lines[start:] + errors, None))
    elif not start or not lines[-1].startswith("# programs that failed: "):
        tally.fail(f"{name}: the boot did not run its tests to the end", lines + errors)
    elif status != expected_status:
        tally.fail(f"{name}: the rig's exit status is {status}", errors)
    elif tally.failures and errors:
        tally.failures[-1] += "\n    ".join(["", *errors[-CONTEXT_LINES:]])
    return tally


def count_status(name: str, lines: list[str], status: int | None) -> Tally:
    """Judge a command that tells its result by its exit status alone."""
    tally = Tally(passed=int(status == 0))
    if status != 0:
        tally.fail(f"{name}: " + ("did not end" if status is None else f"exit status {status}"),
                   lines)
    return tally
