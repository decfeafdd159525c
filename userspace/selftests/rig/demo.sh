#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# scripts/demo leaves a picture of Weston's terminal, and the sound that was played.

# shellcheck source=userspace/selftests/rig/support/host.sh
. "$(dirname "$0")/support/host.sh"

folder=${SELFTEST_OUTPUT:-$scratch}
"$top/scripts/demo" --no-window --output "$folder" >"$out" 2>"$err"
status=$?
tap_check "the demo runs" ended 0
tap_check "the picture has the terminal's greeting" \
	/usr/bin/python3 "$area/support/look.py" greeting "$folder/demo.png"
tap_check "the sound has over a second of speech" \
	/usr/bin/python3 "$area/support/look.py" speech "$folder/demo.wav"

tap_done
