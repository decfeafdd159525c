# SPDX-License-Identifier: GPL-2.0
"""The drivers and buses that are compared, and the rig boots that measure them."""

import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from . import HERE, TOP, boards
from .traces import Size, Trace

MAIN_SIZE = (800, 480)
PLAYER = "/usr/libexec/spigfx/selftests/display/play"
TERMINALS = ["fbcon", "xorg"]
SCROLL_TEXT = Path("/usr/share/common-licenses/GPL-3")
# Every frame costs the same without hints, so a few tell as much as all.
UNHINTED_FRAMES = 10

Figures = dict[str, float]


@dataclass(frozen=True)
class Run:
    name: str
    family: str  # "eve", "lt7381", "dbi" or "spans"
    description: str
    settings: tuple[str, ...] = ()
    clips: bool = False
    scrolls: bool = False

    @property
    def variant(self) -> bool:
        """Whether it changes one thing in a run of spigfx. These play only the main size."""
        return bool(self.settings) or (self.clips and self.family != "dbi")

    def takes(self, size: Size) -> bool:
        return size == MAIN_SIZE if self.variant else boards.fits(self.family, size)


SLOW_BUS = ("spi-hz=10000000",)
SLOW_ENGINES = ("engine-speed=25",)
RUNS = [
    Run("eve", "eve", "spigfx on EVE", scrolls=True),
    Run("lt7381", "lt7381", "spigfx on LT7381", scrolls=True),
    Run("dbi", "dbi", "mainline MIPI DBI, no hints", scrolls=True),
    Run("dbi-clips", "dbi", "mainline MIPI DBI, perfect clips", clips=True),
    Run("spans-computed", "spans", "span diff (computed, not run)"),
    Run("eve-10mhz", "eve", "spigfx on EVE at 10 MHz", SLOW_BUS),
    Run("lt7381-10mhz", "lt7381", "spigfx on LT7381 at 10 MHz", SLOW_BUS),
    Run("eve-quad", "eve", "spigfx on EVE, four lanes", ("lanes=4",)),
    Run("eve-slow", "eve", "spigfx on EVE, engines at 25%", SLOW_ENGINES),
    Run("lt7381-slow", "lt7381", "spigfx on LT7381, engine at 25%", SLOW_ENGINES),
    Run("eve-clips", "eve", "spigfx on EVE, perfect clips", clips=True),
    Run("lt7381-clips", "lt7381", "spigfx on LT7381, perfect clips", clips=True),
]


def parse_blocks(text: str, key: str) -> dict[str, Figures]:
    """Lines of KEY=VALUE, in which each line of @key starts the block that it names."""
    blocks: dict[str, Figures] = {}
    block: Figures = {}
    for line in text.splitlines():
        name, _, value = line.partition("=")
        if name == key:
            block = blocks.setdefault(value, {})
        elif value.lstrip("-").replace(".", "", 1).isdecimal():
            block[name] = float(value)
    return blocks


def boot(run: Run, size: Size, files: dict[str, Path], command: list[str]) -> tuple[str, bool]:
    """Returns what the command printed, and whether the rig passed the run."""
    with TemporaryDirectory() as name:
        share = Path(name, "share")
        share.mkdir()
        for copy, original in files.items():
            shutil.copy(original, share / copy)
        if run.family == "dbi":
            command = ["env", "SELFTEST_DRIVER=panel-mipi-dbi*", *command]
        done = subprocess.run(
            [TOP / "scripts/rig", "--virtual-time", "--share", share,
             *boards.options(run.family, size, Path(name)), *boards.set_keys(*run.settings),
             "--", *command],
            capture_output=True, text=True, errors="replace", check=False)
    if done.returncode:
        print(done.stderr, end="", file=sys.stderr)
    return done.stdout + done.stderr, done.returncode == 0


def play(run: Run, traces: list[Trace], frames: int | None) -> tuple[dict[str, Figures], str, bool]:
    """Play traces of one size. Returns each one's figures, the raw output, and the verdict."""
    copies = {"%d-%dx%d.xrgb.zst" % (i, *trace.size): trace for i, trace in enumerate(traces)}
    if run.family == "dbi" and not run.clips:
        frames = min(frames or UNHINTED_FRAMES, UNHINTED_FRAMES)
    command = [PLAYER, *(["--clips"] if run.clips else []),
               *(["--frames", str(frames)] if frames else []),
               *(f"/share/{copy}" for copy in copies)]
    output, passed = boot(run, traces[0].size,
                          {copy: trace.path for copy, trace in copies.items()}, command)
    for copy, trace in copies.items():
        output = output.replace(f"trace=/share/{copy}\n", f"trace={trace.name}\n")
    results = parse_blocks(output, "trace")
    for figures in results.values():
        # A trace in which nothing changes has no time to the panel.
        if not figures.get("latency_ms"):
            figures.pop("latency_ms", None)
    return results, output, passed and len(results) == len(traces)


def scroll(run: Run) -> tuple[dict[str, Figures], str, bool]:
    output, passed = boot(run, MAIN_SIZE, {"scroll.sh": HERE / "scroll.sh", "text": SCROLL_TEXT},
                          ["sh", "/share/scroll.sh", "/share/text"])
    results = parse_blocks(output, "scroll")
    for figures in results.values():
        figures["updates_per_s"] = round(1000 * figures["updates"] / max(figures["shown_ms"], 1), 1)
    return results, output, passed
