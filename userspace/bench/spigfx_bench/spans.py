# SPDX-License-Identifier: GPL-2.0
"""What sending only the changed runs of each row would cost, as fbcp does. Nothing is run."""

from collections.abc import Iterable
from itertools import pairwise

import numpy as np

from . import BenchError
from .traces import Frame

RGB565_BITS = 0xF8FCF8
SPAN_BYTES = 11  # set the column, set the page, start writing
PIXEL_BYTES = 2
REFRESH_MS = 1000 / 60


def span_bytes(old: Frame, new: Frame) -> int:
    """Two runs of a row are merged where the pixels between them cost less than a new span."""
    rows, columns = np.nonzero((old ^ new) & RGB565_BITS)
    if not rows.size:
        return 0
    gaps = np.minimum((np.diff(columns) - 1) * PIXEL_BYTES, SPAN_BYTES)
    gaps[np.diff(rows) != 0] = SPAN_BYTES
    return SPAN_BYTES + PIXEL_BYTES * rows.size + int(gaps.sum())


def estimate(name: str, frames: Iterable[Frame], hz: int) -> dict[str, float]:
    costs = [span_bytes(old, new) for old, new in pairwise(frames)]
    if not costs:
        raise BenchError(f"{name} has fewer than two frames")
    bus_ms = np.array(costs) * 8000 / hz
    return {
        "frames": len(costs),
        "fps": round(1000 / float(np.maximum(bus_ms, REFRESH_MS).mean()), 2),
        "bus_ms": round(float(bus_ms.mean()), 3),
    }
