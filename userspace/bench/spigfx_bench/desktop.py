# SPDX-License-Identifier: GPL-2.0
"""An X server without a monitor, whose programs can be prodded and whose screen can be read."""

import json
import os
import re
import shutil
import signal
import struct
import subprocess
import time
from contextlib import ExitStack, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TextIO

import numpy as np

from . import HERE, BenchError
from .traces import Frame, Size

MEDIA = Path("/usr/lib/python3/dist-packages/imageio/resources/images")
POLL_SECONDS = 0.03
PATIENCE_SECONDS = 120
BROWSER_FLAGS = [
    "--kiosk", "--test-type", "--no-first-run", "--window-position=0,0", "--disable-gpu",
    "--disable-lcd-text", "--disable-background-networking", "--disable-component-update",
    "--disable-sync", "--disable-quic", "--disable-features=Translate", "--password-store=basic",
    "--host-resolver-rules=MAP * ~NOTFOUND",
]


def stop(process: subprocess.Popen[bytes]) -> None:
    with suppress(ProcessLookupError):
        os.killpg(process.pid, signal.SIGTERM)
    process.wait()


class Desktop(ExitStack):
    """Leaving the `with` block ends every program that it started."""

    def __init__(self, size: Size) -> None:
        super().__init__()
        self.size = size
        self.folder = Path(self.enter_context(TemporaryDirectory(ignore_cleanup_errors=True)))
        self.environment = {"PATH": os.environ["PATH"], "HOME": str(self.folder),
                            "LANG": "C.UTF-8"}
        server = self.start("Xvfb", "-displayfd", "1", "-nocursor", "-nolisten", "tcp", "-noreset",
                            "-fbdir", str(self.folder), "-screen", "0", "%dx%dx24" % size)
        assert server.stdout
        number = server.stdout.readline().decode().strip()
        if not number:
            self.close()
            raise BenchError("Xvfb does not start")
        self.environment["DISPLAY"] = ":" + number
        self.last = self.screen()

    def start(self, *command: str) -> subprocess.Popen[bytes]:
        process = subprocess.Popen(command, env=self.environment, stdin=subprocess.DEVNULL,
                                   stdout=subprocess.PIPE, stderr=subprocess.DEVNULL,
                                   start_new_session=True)
        self.callback(stop, process)
        return process

    def xdotool(self, *words: object) -> None:
        subprocess.run(["xdotool", *map(str, words)], env=self.environment, check=True,
                       timeout=PATIENCE_SECONDS)

    def screen(self) -> Frame:
        width, height = self.size
        dump = (self.folder / "Xvfb_screen0").read_bytes()
        fields = struct.unpack_from(">20I", dump)
        # An XWD file: its header's size comes first, and the number of colours at the end.
        pixels = np.frombuffer(dump, "<u4", width * height, fields[0] + 12 * fields[19])
        return pixels.reshape(height, width) & np.uint32(0xFFFFFF)

    def next_frame(self, quiet_seconds: float = 0.15) -> Frame:
        """Wait until the screen has changed and come to rest."""
        seen, since = self.last, time.monotonic()
        deadline = since + PATIENCE_SECONDS
        while time.monotonic() < deadline:
            time.sleep(POLL_SECONDS)
            now = self.screen()
            if not np.array_equal(now, seen):
                seen, since = now, time.monotonic()
            elif (time.monotonic() - since >= quiet_seconds and now.min() != now.max()
                  and not np.array_equal(now, self.last)):
                self.last = now
                return now
        raise BenchError("the program being recorded draws nothing new")

    def terminal(self, *options: str) -> TextIO:
        """Start xterm, and return a file whose text it shows."""
        pipe = self.folder / "terminal"
        os.mkfifo(pipe)
        self.start("xterm", "-bw", "0", *options, "-e", "cat", str(pipe))
        return self.enter_context(open(os.open(pipe, os.O_RDWR), "w", encoding="utf-8"))

    def browser(self, scene: str, text: str) -> None:
        site = shutil.copytree(HERE / "pages", self.folder / "site")
        for name in ("astronaut.png", "chelsea.png", "realshort.mp4"):
            shutil.copy(MEDIA / name, site)
        paragraphs = [" ".join(re.sub("[<>&]", "", part).split()) for part in text.split("\n\n")]
        (site / "text.js").write_text(
            f"const paragraphs = {json.dumps([part for part in paragraphs if len(part) > 200])};")
        self.xdotool("mousemove", self.size[0] - 4, self.size[1] // 2)
        # Chromium will not start as root with its sandbox on.
        self.start("chromium", *BROWSER_FLAGS, *(["--no-sandbox"] if os.geteuid() == 0 else []),
                   f"--user-data-dir={self.folder}/profile",
                   f"--window-size={self.size[0] + 1},{self.size[1] + 1}",
                   f"{(site / 'page.html').as_uri()}#{scene}")
