# SPDX-License-Identifier: GPL-2.0
"""Finding the jobs, and running one under a time limit."""

import contextlib
import os
import re
import shlex
import shutil
import signal
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from .plan import Line, read_plan
from .tally import Tally, count_boot, count_program, count_status

GUEST_RUN = "/usr/libexec/spigfx/selftests/run"
HOST_SECONDS = 40
LINT_SECONDS = 180
GRACE_SECONDS = 5
# The limits only catch a hang, so they leave room for a machine that is busy.
LIMIT_BASE_SECONDS = 300
PROGRAM_SECONDS = 600
LIMIT_FACTOR = 20

running: set[int] = set()


@dataclass(frozen=True)
class Settings:
    root: Path
    build: Path
    logs: Path
    plan: str
    kernel: str | None
    extra: list[str]


@dataclass(frozen=True)
class Job:
    name: str
    seconds: int
    kind: Literal["boot", "tap", "status"]
    command: list[str]
    cwd: Path
    output: Path
    kernel: str | None = None

    @property
    def limit(self) -> int:
        return LIMIT_BASE_SECONDS + LIMIT_FACTOR * self.seconds


def boot_job(settings: Settings, area: Path, line: Line) -> Job:
    name = f"{area.name}/{line.name}"
    output = settings.logs / name
    if line.on_host:
        return Job(name, line.seconds, "tap", [str(area / line.words[0]), *line.words[1:]], area,
                   output)

    options = [*line.options, *settings.extra]
    if settings.kernel and "--kernel" not in options:
        options += ["--kernel", settings.kernel]
    if "--share" not in options:
        options += ["--share", str(output / "share")]
    if "--timeout" not in options:
        options += ["--timeout", "0"]
    words = [f"{area.name}/{word}" if before == ";" and word != ";" and "/" not in word else word
             for before, word in zip([";", *line.words], line.words)]
    kernel = dict(zip(options, options[1:])).get("--kernel")
    limit = os.environ.get("SELFTEST_TIMEOUT", PROGRAM_SECONDS + LIMIT_FACTOR * line.seconds)
    command = [str(settings.root / "scripts/rig"), *options, "--",
               "env", f"SELFTEST_TIMEOUT={limit}", GUEST_RUN, *words]
    return Job(name, line.seconds, "boot", command, area, output, kernel)


def host_jobs(settings: Settings) -> Iterator[Job]:
    top = settings.root / "userspace"
    for makefile in sorted(top.rglob("Makefile")):
        if re.search(r"^check\s*:", makefile.read_text(), re.MULTILINE):
            name = "host/" + "-".join(makefile.parent.relative_to(top).parts)
            command = ["make", "-s", "--no-print-directory", "-C", str(makefile.parent), "check",
                       f"O={settings.build / name}"]
            yield Job(name, HOST_SECONDS, "tap", command, settings.root, settings.logs / name)
    yield Job("lint", LINT_SECONDS, "tap", [str(settings.root / "scripts/lint")],
              settings.root, settings.logs / "lint")


def find_jobs(settings: Settings) -> list[Job]:
    """Everything that can be run, longest first."""
    jobs = [boot_job(settings, path.parent, line)
            for path in sorted(settings.root.glob(f"userspace/selftests/*/{settings.plan}"))
            for line in read_plan(path)]
    if settings.plan == "plan" and not settings.kernel:
        jobs += host_jobs(settings)
    return sorted(jobs, key=lambda job: -job.seconds)


def signal_group(group: int, number: int) -> None:
    with contextlib.suppress(ProcessLookupError):
        os.killpg(group, number)


def wait(process: subprocess.Popen[bytes], limit: float) -> int | None:
    """The exit status, or None after the time limit. Nothing that it started outlives it."""
    running.add(process.pid)
    try:
        return process.wait(limit)
    except subprocess.TimeoutExpired:
        signal_group(process.pid, signal.SIGTERM)
        with contextlib.suppress(subprocess.TimeoutExpired):
            process.wait(GRACE_SECONDS)
        return None
    finally:
        signal_group(process.pid, signal.SIGKILL)
        process.wait()
        running.discard(process.pid)


def run_job(job: Job, limit: float) -> Tally:
    shutil.rmtree(job.output, ignore_errors=True)
    (job.output / "share").mkdir(parents=True)
    (job.output / "command").write_text(f"cd {shlex.quote(str(job.cwd))} && "
                                        f"{shlex.join(job.command)}\n")
    # A make above this program must not hand its variables and jobs to those below.
    environment = {key: value for key, value in os.environ.items()
                   if key not in ("MAKEFLAGS", "MFLAGS", "MAKELEVEL")}
    environment["SELFTEST_OUTPUT"] = str(job.output / "share")
    out, err = job.output / "stdout", job.output / "stderr"
    with out.open("wb") as stdout, err.open("wb") as stderr:
        try:
            status = wait(subprocess.Popen(job.command, cwd=job.cwd, env=environment,
                                           stdin=subprocess.DEVNULL, stdout=stdout, stderr=stderr,
                                           start_new_session=True), limit)
        except OSError as error:
            return count_status(job.name, [str(error)], 127)

    lines, errors = (path.read_text(errors="replace").splitlines() for path in (out, err))
    if status is None:
        errors.append(f"stopped after {limit:.0f} s")
    if job.kind == "boot":
        return count_boot(job.name, lines, errors, status)
    if job.kind == "tap":
        return count_program(job.name, lines + [f"# {line}" for line in errors], status)
    return count_status(job.name, lines + errors, status)
