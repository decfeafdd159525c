# SPDX-License-Identifier: GPL-2.0
"""Help, the man page, completion, and errors that need no display."""

import json
import re

from support import HERE, PANEL, TOP, Case, output, run, spigfx

COMMANDS = "probe modules overlay status calibrate pattern show screenshot selftest".split()


def complete(*words: str) -> list[str]:
    script = """. "$1"; shift; COMP_WORDS=(spigfx "$@"); COMP_CWORD=$#
                _spigfx; printf '%s\\n' "${COMPREPLY[@]}" """
    return output("bash", "-c", script, "-", HERE.parent / "completion.bash",
                  *words).decode().split()


class CommandLine(Case):
    def test_calibration_arithmetic(self) -> None:
        done = run("test-affine")
        self.assertEqual(done.returncode, 0, done.stdout.decode())

    def test_help_lists_every_command(self) -> None:
        self.assertEqual(re.findall(r"^  (\w+)  ", spigfx("--help"), re.M), COMMANDS)
        self.assertEqual(spigfx("help", "probe"), spigfx("probe", "--help"))

    def test_the_man_page_has_every_option_and_no_other(self) -> None:
        page = HERE.parent / "spigfx.1"
        self.assertEqual(run("groff", "-man", "-ww", "-z", page).stderr, b"")
        helps = spigfx("--help") + "".join(spigfx(name, "--help") for name in COMMANDS)
        option = r"--[a-z][a-z-]+"
        self.assertEqual(set(re.findall(option, page.read_text().replace("\\-", "-"))),
                         set(re.findall(option, helps)))

    def test_completion(self) -> None:
        self.assertEqual(complete("s"), ["status", "show", "screenshot", "selftest"])
        self.assertEqual(complete("status", "--w"), ["--watch"])
        self.assertEqual(complete("overlay", "--rotation", ""), ["0", "90", "180", "270"])
        self.assertEqual(complete("overlay", "-m", "riverdi-rvt7"), ["riverdi-rvt70h"])
        self.assertEqual(complete("probe", "--module", "riverdi-rvt7"), ["riverdi-rvt70h"])
        self.assertEqual(complete("overlay", "--chip", "l"), ["lt7381"])
        self.assertEqual(len(complete("overlay", "--chip", "")), 16)
        self.assertEqual(complete("overlay", "--timings", str(PANEL)[:-2]), [str(PANEL)])
        self.assertEqual(complete("pattern", "gr"), ["grid", "green"])

    def test_mistakes_are_named(self) -> None:
        self.refused("Usage: spigfx")
        self.refused("unknown command 'prob'", "prob")
        self.refused("unknown option '--fast'", "probe", "--fast")
        self.refused("unknown option '-x'", "status", "-x")
        self.refused("--module needs a value", "overlay", "--module")
        self.refused("unexpected 'now'", "status", "now")
        self.refused("show needs FILE.png", "show")
        self.refused("unknown pattern 'plaid'", "pattern", "plaid")
        self.refused("--seconds: '-1'", "pattern", "--seconds", "-1")
        self.refused("--max-speed: '30'", "probe", "--max-speed", "30")
        self.refused("did you mean riverdi-rvt70h", "overlay", "RVT70")

    def test_files_of_the_wrong_kind_are_named(self) -> None:
        self.refused("is not a readable PNG", "show", PANEL)
        self.refused("No such file", "show", self.scratch / "gone.png")
        self.refused("is not a spidev device", "probe", "/dev/null", status=1)

    def test_a_full_disk_is_an_error(self) -> None:
        for command in ("modules", "overlay gameduino-3"):
            done = run("sh", "-c", f"spigfx {command} >/dev/full")
            self.assertEqual(done.returncode, 1)
            self.assertIn(b"No space left", done.stderr)

    def test_modules_as_a_table_and_as_json(self) -> None:
        names = [module["name"] for module in json.loads(spigfx("modules", "--json"))]
        self.assertEqual([row.split()[0] for row in spigfx("modules").splitlines()[1:]], names)
        self.assertEqual(len(set(names)), len(names))
        self.assertEqual({m["chip"] for m in json.loads(spigfx("modules", "--json", "BT817"))},
                         {"bt817"})
        self.refused("no known module matches", "modules", "ili9341", status=1)

    def test_modules_have_their_makers_register_values(self) -> None:
        # OFFSET and CYCLE, horizontal and then vertical. A table that starts its cycle with
        # the front porch has that taken off its offsets.
        published = {
            "bridgetek-vm800b35a": (70, 408, 13, 263),
            "gameduino-2": (43, 548, 12, 292),
            "matrixorbital-eve2-35g": (70, 408, 18, 262),
            "bridgetek-me813a": (88, 928, 32, 525),
            "crystalfontz-cfaf480128a0": (41 - 24, 1042, 8 - 4, 137),
            "riverdi-rvt50-bt815": (46, 1056, 23, 525),
            "riverdi-rvt50h": (8, 816, 8, 496),
            "riverdi-rvt70h": (160, 1344, 23, 635),
            "riverdi-rvt101h": (88, 1440, 23, 838),
            "crystalfontz-cfaf1024600b0": (177 - 16, 1344, 25 - 1, 626),
            "matrixorbital-eve4-101g": (158 - 78, 1440, 22 - 11, 823),
        }
        modules = {m["name"]: m for m in json.loads(spigfx("modules", "--json"))}
        for name, expected in published.items():
            m = modules[name]
            h, v = m["horizontal"], m["vertical"]
            self.assertEqual((h["sync"] + h["back_porch"], m["width"] + sum(h.values()),
                              v["sync"] + v["back_porch"], m["height"] + sum(v.values())),
                             expected, name)

    def test_the_modules_overlays_match_the_table(self) -> None:
        output("mkoverlays", self.scratch)
        done = run("diff", "-ru", TOP / "dts/modules", self.scratch)
        self.assertEqual(done.stdout.decode(), "", "run: make -C userspace/spigfx overlays")
