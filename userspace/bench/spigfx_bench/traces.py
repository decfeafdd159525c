# SPDX-License-Identifier: GPL-2.0
"""Trace files: whole XRGB8888 frames under zstd, named NAME-WIDTHxHEIGHT.xrgb.zst."""

import re
import subprocess
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from . import BenchError

SUFFIX = ".xrgb.zst"
MAX_SIDE = 2048

Frame = NDArray[np.uint32]
Size = tuple[int, int]


@dataclass(frozen=True)
class Trace:
    path: Path
    size: Size

    @property
    def name(self) -> str:
        return self.path.name.removesuffix(SUFFIX)

    def frames(self) -> Iterator[Frame]:
        width, height = self.size
        with self.path.open("rb") as packed, subprocess.Popen(
            ["zstd", "-dcq", "--long=27"], stdin=packed, stdout=subprocess.PIPE
        ) as zstd:
            assert zstd.stdout
            while data := zstd.stdout.read(4 * width * height):
                if len(data) < 4 * width * height:
                    raise BenchError(f"{self.path} ends inside a {width}x{height} frame")
                yield np.frombuffer(data, "<u4").reshape(height, width)
        if zstd.returncode:
            raise BenchError(f"{self.path} is not a whole zstd file")

    def write(self, frames: Iterable[Frame]) -> None:
        """The file appears only once it is complete."""
        partial = self.path.with_suffix(".partial")
        with partial.open("wb") as packed, subprocess.Popen(
            ["zstd", "-cq", "--long=27"], stdin=subprocess.PIPE, stdout=packed
        ) as zstd:
            assert zstd.stdin
            for frame in frames:
                zstd.stdin.write(frame.astype("<u4").tobytes())
        if zstd.returncode:
            raise BenchError(f"cannot write {partial}")
        partial.rename(self.path)


def split_name(name: str) -> tuple[str, Size]:
    """The kind of content and the size, from a trace's name."""
    kind, _, size = name.rpartition("-")
    width, _, height = size.partition("x")
    return kind, (int(width), int(height))


def trace_at(path: Path) -> Trace:
    match = re.fullmatch(r".+-([0-9]+)x([0-9]+)" + re.escape(SUFFIX), path.name)
    if not match or not all(0 < int(side) <= MAX_SIDE for side in match.groups()):
        raise BenchError(f"{path} is not named NAME-WIDTHxHEIGHT{SUFFIX}, up to {MAX_SIDE} a side")
    return Trace(path, (int(match[1]), int(match[2])))


def find_traces(folder: Path) -> list[Trace]:
    if not folder.is_dir():
        raise BenchError(f"{folder} is not a folder")
    traces = [trace_at(path) for path in sorted(folder.glob("*" + SUFFIX))]
    if not traces:
        raise BenchError(f"{folder} holds no file named NAME-WIDTHxHEIGHT{SUFFIX}")
    return traces
