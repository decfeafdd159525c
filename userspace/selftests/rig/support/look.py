# SPDX-License-Identifier: GPL-2.0
"""Usage: look.py digest|greeting|speech FILE. A picture is a PNG, or Xvfb's screen."""

import array
import hashlib
import struct
import sys
import wave
from pathlib import Path

from PIL import Image


def read_picture(path):
    if path.endswith(".png"):
        return Image.open(path).convert("RGB")
    data = Path(path).read_bytes()
    width, height = struct.unpack_from(">II", data, 16)
    return Image.frombytes("RGB", (width, height), data[-4 * width * height:], "raw", "BGRX")


def digest(path):
    """Print the MD5 that the picture has as a PPM."""
    picture = read_picture(path)
    print(hashlib.md5(b"P6\n%d %d\n255\n" % picture.size + picture.tobytes()).hexdigest())
    return True


def greeting(path):
    """A mostly black terminal, with text in grey and in green."""
    colours = read_picture(path).getcolors(1 << 24)
    total = sum(count for count, _ in colours)
    black = sum(count for count, colour in colours if max(colour) < 24)
    grey = sum(count for count, colour in colours if min(colour) > 100)
    green = sum(count for count, (r, g, b) in colours if g > 150 and g > 2 * max(r, b))
    return black > total / 2 and grey > 1000 and green > 50


def speech(path):
    with wave.open(path) as sound:
        samples = array.array("h", sound.readframes(sound.getnframes()))
        loud = [index for index, sample in enumerate(samples) if abs(sample) > 1000]
        return len(loud) > 5000 and loud[-1] - loud[0] > sound.getframerate()


sys.exit(not {"digest": digest, "greeting": greeting, "speech": speech}[sys.argv[1]](sys.argv[2]))
