# SPDX-License-Identifier: GPL-2.0
"""What the host tests share."""

import subprocess
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
TOP = HERE.parents[2]
PANEL = HERE / "data/panel.txt"

Word = str | Path


def run(*command: Word, stdin: bytes = b"") -> subprocess.CompletedProcess[bytes]:
    return subprocess.run(command, input=stdin, capture_output=True, timeout=600, check=False)


def output(*command: Word, stdin: bytes = b"") -> bytes:
    done = run(*command, stdin=stdin)
    if done.returncode:
        raise AssertionError(f"{command} gave {done.returncode}: {done.stderr.decode()}")
    return done.stdout


def spigfx(*words: Word) -> str:
    return output("spigfx", *words).decode()


class Case(unittest.TestCase):
    def setUp(self) -> None:
        self.scratch = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def refused(self, message: str, *words: Word, status: int = 2) -> None:
        with self.subTest(words):
            done = run("spigfx", *words)
            self.assertIn(message, done.stderr.decode(errors="replace"))
            self.assertEqual((done.returncode, done.stdout), (status, b""))
