# SPDX-License-Identifier: GPL-2.0
"""The rig's options for a panel of a given size, on each family of chips."""

import subprocess
from functools import cache
from pathlib import Path

from . import HERE, TOP
from .traces import Size

# The last of each family also stands in for other sizes, up to LARGEST.
BOARDS = {
    "eve": {(480, 272): "bt881", (800, 480): "bt815", (1280, 800): "bt817a",
            (1024, 600): "bt817a"},
    "lt7381": {(800, 480): "lt7381", (1024, 600): "lt7381"},
}
LARGEST = {"eve": (1280, 800), "lt7381": (1024, 768)}
# The driver's file format, then: leave sleep, 16 bits a pixel, display on.
DBI_FIRMWARE = b"MIPI DBI".ljust(15, b"\0") + bytes([1, 0x11, 0, 0x3A, 1, 0x55, 0x29, 0])


def landscape(size: Size) -> Size:
    return max(size), min(size)


def fits(family: str, size: Size) -> bool:
    return family not in LARGEST or all(
        side <= limit for side, limit in zip(landscape(size), LARGEST[family]))


def set_keys(*settings: str) -> list[str]:
    return [word for setting in settings for word in ("--set", setting)]


def resize(template: str, size: Size, scratch: Path) -> list[str]:
    overlay = scratch / template
    overlay.write_text("#define WIDTH %d\n#define HEIGHT %d\n" % size
                       + (HERE / template).read_text())
    return ["--overlay", str(overlay), *set_keys(f"width={size[0]}", f"height={size[1]}")]


@cache
def baseline_modules() -> list[Path]:
    folder = subprocess.run([TOP / "scripts/bench", "--provide", "baseline"], check=True,
                            stdout=subprocess.PIPE, text=True).stdout.strip()
    return sorted(Path(folder).glob("*.ko"))


def baseline_options(size: Size, scratch: Path) -> list[str]:
    firmware = scratch / "panel-mipi-dbi-spi.bin"
    firmware.write_bytes(DBI_FIRMWARE)
    return [
        "--board", "spidev", "--firmware", str(firmware), *resize("baseline.dtso", size, scratch),
        *(word for module in baseline_modules() for word in ("--module", str(module))),
        # Its buffers are contiguous, and the player makes one for every frame.
        *set_keys("chip=dbi", "append=cma=640M", "memory=2048", "preload=panel-mipi-dbi"),
        # It may send straight from such a buffer, which is mapped outside the linear range.
        *set_keys("dma-check=0"),
    ]


def options(family: str, size: Size, scratch: Path) -> list[str]:
    """The options may name files, which this leaves in @scratch."""
    if family == "dbi":
        return baseline_options(size, scratch)
    boards, panel = BOARDS[family], landscape(size)
    base = panel if panel in boards else list(boards)[-1]
    return ["--board", "%s-%dx%d" % (boards[base], *base),
            *(resize("timing.dtso", panel, scratch) if panel != base else []),
            *(set_keys("rotation=90") if panel != size else [])]
