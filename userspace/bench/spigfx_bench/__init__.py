# SPDX-License-Identifier: GPL-2.0
"""The benchmark that scripts/bench runs; Documentation/performance.rst gives its method."""

from pathlib import Path

HERE = Path(__file__).resolve().parent.parent
TOP = HERE.parent.parent


class BenchError(Exception):
    """A failure whose message is all that the user needs."""
