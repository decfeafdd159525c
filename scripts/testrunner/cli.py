# SPDX-License-Identifier: GPL-2.0
"""The command line of scripts/test."""

import argparse
import signal
import sys
import time
from concurrent.futures import ThreadPoolExecutor, as_completed
from fnmatch import fnmatchcase
from pathlib import Path

from .jobs import Job, Settings, find_jobs, run_job, running, signal_group
from .plan import PlanError
from .tally import Tally

ROOT = Path(__file__).resolve().parents[2]
PREPARE_LIMIT_SECONDS = 4 * 3600


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="scripts/test",
        description="Run the host tests, the linters and the rig boots in the selftests' plans.")
    parser.add_argument("filters", nargs="*", metavar="FILTER",
                        help="AREA, AREA/LINE, host, lint, or a glob pattern (default: all)")
    parser.add_argument("-j", "--jobs", type=int, default=2, help="jobs at a time (default: 2)")
    parser.add_argument("-l", "--list", action="store_true", help="only name the jobs")
    parser.add_argument("--kernel", help="run the plans alone, on this kernel of the rig's")
    parser.add_argument("--set", action="append", default=[], metavar="KEY=VALUE",
                        help="pass a further setting to every boot")
    parser.add_argument("--plan", default="plan", metavar="NAME",
                        help="run the plans in files of this name, and nothing else")
    parser.add_argument("--logs", type=Path, default=ROOT / "out/test", metavar="DIR",
                        help="where each job's output is kept (default: out/test)")
    parser.add_argument("--build", type=Path, default=ROOT / "build/check", metavar="DIR",
                        help="where the host tests are built (default: in the cache)")
    parser.add_argument("--root", type=Path, default=ROOT, metavar="DIR",
                        help="the source tree to test (default: this one)")
    return parser


def select(jobs: list[Job], filters: list[str]) -> list[Job]:
    def matches(job: Job, pattern: str) -> bool:
        return fnmatchcase(job.name, pattern) or fnmatchcase(job.name, f"{pattern.rstrip('/')}/*")

    for pattern in filters or ["*"]:
        if not any(matches(job, pattern) for job in jobs):
            raise PlanError(f"no job matches {pattern!r}; --list names them")
    return [job for job in jobs if not filters or any(matches(job, each) for each in filters)]


def prepare(settings: Settings, jobs: list[Job]) -> Tally:
    """Have the rig build each kernel's files, outside any test's time limit."""
    tally = Tally()
    for kernel in {job.kernel for job in jobs if job.kind == "boot"}:
        name = f"prepare/{kernel or 'default'}"
        command = [str(settings.root / "scripts/rig"), *(["--kernel", kernel] if kernel else []),
                   "--prepare"]
        print(f"Preparing the rig; progress is in {settings.logs / name}/stderr", flush=True)
        job = Job(name, 0, "status", command, settings.root, settings.logs / name)
        tally.failures += run_job(job, PREPARE_LIMIT_SECONDS).failures
    return tally


def timed(job: Job) -> tuple[Tally, float]:
    start = time.monotonic()
    tally = run_job(job, job.limit)
    return tally, time.monotonic() - start


def run_all(jobs: list[Job], workers: int) -> Tally:
    total = Tally()
    pool = ThreadPoolExecutor(workers)
    try:
        futures = {pool.submit(timed, job): job for job in jobs}
        for count, future in enumerate(as_completed(futures), 1):
            tally, seconds = future.result()
            verdict = "FAIL" if tally.failures else "ok"
            skipped = f", {tally.skipped} skipped" if tally.skipped else ""
            print(f"[{count}/{len(jobs)}] {verdict:4} {futures[future].name} "
                  f"({tally}{skipped}; {seconds:.0f} s)", flush=True)
            total.add(tally)
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
        for group in running.copy():
            signal_group(group, signal.SIGTERM)
    return total


def main() -> int:
    parser = make_parser()
    args = parser.parse_args()
    if args.jobs < 1:
        parser.error("--jobs must be at least 1")
    root = args.root.resolve()
    settings = Settings(root, args.build.resolve(), args.logs.resolve(), args.plan, args.kernel,
                        [word for setting in args.set for word in ("--set", setting)])
    try:
        jobs = select(find_jobs(settings), args.filters)
    except PlanError as error:
        print(f"{parser.prog}: {error}", file=sys.stderr, flush=True)
        print(Tally(failures=[str(error)]))
        return 2
    if args.list:
        print("\n".join(f"{job.name} ({job.seconds} s)" for job in jobs))
        return 0

    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        total = prepare(settings, jobs)
        if total.failures:
            jobs = [job for job in jobs if job.kind != "boot"]
        total.add(run_all(jobs, args.jobs))
    except KeyboardInterrupt:
        print(f"{parser.prog}: interrupted", file=sys.stderr)
        return 130

    for failure in total.failures:
        print(f"\nFAIL {failure}")
    print(f"\nLogs are in {settings.logs}\n{total.skipped} skipped\n{total}")
    return 1 if total.failures else 0
